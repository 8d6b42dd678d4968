//! `aoc def`: a module's exported declarations with their doc comments, as its author wrote them.

use aoc_syntax::ast::{
    Composite, Declaration, Export, Module, ProcedureKind, QualifiedName, TypeId, TypeKind,
    VarDeclaration,
};
use aoc_syntax::{Dialect, Span};

use crate::load::Store;

const INDENT: &str = "  ";

pub fn interface(module: &Module, store: &Store) -> String {
    let mut printer = Printer { module, store, text: String::new(), depth: 0 };
    printer.declarations(&module.declarations, Scope::Module);
    let declarations = std::mem::take(&mut printer.text);

    printer.documentation(module.heading);
    printer.line(&format!("{};", printer.written(module.heading)));
    printer.imports_used_in(&declarations);
    let (end, name) = (printer.keyword("END"), store.names.get(module.name.name));
    format!("{}{declarations}\n{end} {name}.\n", printer.text)
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Module,
    Object,
    Record,
}

struct Printer<'a> {
    module: &'a Module,
    store: &'a Store,
    text: String,
    depth: usize,
}

impl<'a> Printer<'a> {
    fn imports_used_in(&mut self, declarations: &str) {
        let words = declarations.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let qualifiers: Vec<&str> = words.filter_map(|word| word.strip_suffix('.')).collect();
        let imports = self.module.imports.iter();
        let used =
            imports.filter(|import| qualifiers.contains(&self.store.names.get(import.alias.name)));
        let written = used.map(|import| {
            let arguments: Vec<_> =
                import.arguments.iter().map(|&id| self.written(self.module[id].span)).collect();
            let mut text = self.written(import.alias.span.to(import.module.span));
            if !arguments.is_empty() {
                text += &format!("({})", arguments.join(", "));
            }
            if let Some(context) = import.context {
                text += &format!(" {} {}", self.keyword("IN"), self.written(context.span));
            }
            text
        });
        let list = written.collect::<Vec<_>>().join(", ");
        if !list.is_empty() {
            self.line("");
            self.line(&format!("{} {list};", self.keyword("IMPORT")));
        }
    }

    fn declarations(&mut self, declarations: &[Declaration], scope: Scope) {
        let mut section = None;
        for declaration in declarations {
            if !self.is_visible(declaration) {
                continue;
            }
            let keyword = match declaration {
                Declaration::Const(_) => Some("CONST"),
                Declaration::Type(declared) if !self.is_definition(declared.ty) => Some("TYPE"),
                Declaration::Var(_) if scope != Scope::Record => Some("VAR"),
                _ => None,
            };
            let is_new = keyword.is_none() || keyword != section;
            if scope == Scope::Module && (is_new || keyword == Some("TYPE")) {
                self.line("");
            }
            if let Some(keyword) = keyword.filter(|_| is_new) {
                self.line(&self.keyword(keyword));
            }
            section = keyword;
            self.depth += usize::from(keyword.is_some());
            self.declaration(declaration);
            self.depth -= usize::from(keyword.is_some());
        }
    }

    /// A private type is shown if it has exported members, since they can be reached through others.
    fn is_visible(&self, declaration: &Declaration) -> bool {
        match declaration {
            Declaration::Const(constant) => constant.name.export != Export::Private,
            Declaration::Type(declared) => {
                declared.name.export != Export::Private
                    || self.composite(declared.ty).is_some_and(|(_, composite)| {
                        composite.declarations.iter().any(|member| self.is_visible(member))
                    }) && self.is_named_in_an_export(declared.name.span)
            }
            Declaration::Var(group) => {
                group.variables.iter().any(|variable| variable.name.export != Export::Private)
            }
            Declaration::Procedure(id) => {
                let procedure = &self.module[*id];
                let is_public_initializer = procedure.kind == ProcedureKind::Initializer
                    && self.module.dialect == Dialect::Y2004;
                let is_forward =
                    matches!(procedure.implementation, aoc_syntax::ast::Implementation::Forward);
                (procedure.name.export != Export::Private || is_public_initializer) && !is_forward
            }
        }
    }

    /// Whether an exported type points to or extends the type declared at `name`, or an exported
    /// variable or function has it.
    fn is_named_in_an_export(&self, name: Span) -> bool {
        let is_it = |named: &QualifiedName| {
            named.module.is_none() && self.written(named.name.span) == self.written(name)
        };
        let mentions = |mut ty: TypeId| loop {
            match &self.module[ty].kind {
                TypeKind::Named(named) => return is_it(named),
                TypeKind::Pointer { target: inner, .. }
                | TypeKind::Array { element: inner, .. } => ty = *inner,
                TypeKind::Record(composite) | TypeKind::Object(composite) => {
                    return composite.base.as_ref().is_some_and(is_it);
                }
                _ => return false,
            }
        };
        self.module.declarations.iter().any(|declaration| match declaration {
            Declaration::Const(_) => false,
            Declaration::Type(declared) => {
                declared.name.export != Export::Private && mentions(declared.ty)
            }
            Declaration::Var(group) => {
                self.is_visible(declaration) && group.ty.is_some_and(mentions)
            }
            Declaration::Procedure(id) => {
                self.is_visible(declaration)
                    && self.module[*id].signature.result.is_some_and(mentions)
            }
        })
    }

    fn declaration(&mut self, declaration: &Declaration) {
        match declaration {
            Declaration::Const(constant) => self.as_written(constant.span),
            Declaration::Procedure(id) => self.as_written(self.module[*id].heading),
            Declaration::Var(group) => self.variables(group),
            Declaration::Type(declared) => {
                self.documentation(declared.span);
                let (name, start) =
                    (self.written(declared.name.span), self.module[declared.ty].span.start);
                let head = if start == declared.span.start {
                    String::new()
                } else {
                    format!("{name}{} = ", mark(declared.name.export))
                };
                self.ty(&head, declared.ty, &name);
            }
        }
    }

    fn variables(&mut self, group: &VarDeclaration) {
        let Some(ty) = group.ty else { return self.as_written(group.span) };
        self.documentation(group.span);
        let exported =
            group.variables.iter().filter(|variable| variable.name.export != Export::Private);
        let names: Vec<String> = exported
            .map(|variable| self.written(variable.name.span) + mark(variable.name.export))
            .collect();
        self.ty(&format!("{}: ", names.join(", ")), ty, "");
    }

    /// Prints `head` and a type, leaving out its private members and all bodies.
    fn ty(&mut self, head: &str, ty: TypeId, name: &str) {
        let span = self.module[ty].span;
        let Some((inner, composite)) = self.composite(ty) else {
            return self.line(&format!("{head}{};", self.written(span)));
        };
        let kind = &self.module[inner].kind;
        let mut first =
            head.to_owned() + &self.written(Span { end: self.module[inner].span.start, ..span });
        first += &" "[..usize::from(inner != ty)];
        let base = composite.base.map(|base| self.written(base.span()));
        if self.is_definition(inner) {
            first += &self.keyword("DEFINITION");
            first.extend(head.is_empty().then(|| format!(" {name}")));
            first.extend(base.map(|base| format!(" {} {base}", self.keyword("REFINES"))));
            first += ";";
        } else {
            first += &self.keyword(if matches!(kind, TypeKind::Record(_)) {
                "RECORD"
            } else {
                "OBJECT"
            });
            let flags: Vec<_> =
                composite.flags.iter().map(|flag| self.written(flag.name.span)).collect();
            first.extend((!flags.is_empty()).then(|| format!(" {{{}}}", flags.join(", "))));
            first.extend(base.map(|base| format!(" ({base})")));
        }
        let implemented: Vec<_> =
            composite.implements.iter().map(|named| self.written(named.span())).collect();
        if !implemented.is_empty() {
            first += &format!(" {} {}", self.keyword("IMPLEMENTS"), implemented.join(", "));
        }
        let is_record = matches!(kind, TypeKind::Record(_));
        let last = format!("{} {}", self.keyword("END"), if is_record { "" } else { name });
        if !composite.declarations.iter().any(|member| self.is_visible(member)) {
            return self.line(&format!("{first} {};", last.trim_end()));
        }
        self.line(&first);
        self.depth += 1;
        self.declarations(
            &composite.declarations,
            if is_record { Scope::Record } else { Scope::Object },
        );
        self.depth -= 1;
        self.line(&format!("{};", last.trim_end()));
    }

    /// The record, object or definition that is written out in `ty`, behind any pointers and arrays.
    fn composite(&self, ty: TypeId) -> Option<(TypeId, &'a Composite)> {
        match &self.module[ty].kind {
            TypeKind::Record(composite)
            | TypeKind::Object(composite)
            | TypeKind::Definition(composite) => Some((ty, composite)),
            TypeKind::Pointer { target: inner, .. } | TypeKind::Array { element: inner, .. } => {
                self.composite(*inner)
            }
            _ => None,
        }
    }

    fn is_definition(&self, ty: TypeId) -> bool {
        matches!(self.module[ty].kind, TypeKind::Definition(_))
    }

    fn as_written(&mut self, span: Span) {
        self.documentation(span);
        self.line(&format!("{};", self.written(span)));
    }

    fn documentation(&mut self, span: Span) {
        let Some(text) = self.module.documentation(&self.store.sources, span) else { return };
        for (index, line) in format!("(** {text} *)").lines().enumerate() {
            self.line(&format!(
                "{}{line}",
                if index == 0 || line.is_empty() { "" } else { "    " }
            ));
        }
    }

    /// The source text, on one line.
    fn written(&self, span: Span) -> String {
        self.store.sources.snippet(span).lines().map(str::trim).collect::<Vec<_>>().join(" ")
    }

    fn keyword(&self, word: &str) -> String {
        if self.module.lower_case { word.to_lowercase() } else { word.into() }
    }

    fn line(&mut self, line: &str) {
        if !line.is_empty() {
            self.text += &INDENT.repeat(self.depth);
        }
        self.text += line;
        self.text += "\n";
    }
}

fn mark(export: Export) -> &'static str {
    match export {
        Export::Private => "",
        Export::ReadOnly => "-",
        Export::Public => "*",
    }
}
