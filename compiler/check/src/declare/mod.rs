//! Declarations: entering them, resolving them on demand, and settling whatever is left.
//!
//! A type is made in steps, so that only true cycles are errors:
//!
//! | Step      | Gives                                          | Needs                           |
//! | --------- | ---------------------------------------------- | ------------------------------- |
//! | resolve   | its id                                         | the ends of alias chains        |
//! | define    | its kind, and the ids of the types in it       | nothing but those ids           |
//! | lay out   | array lengths, field types, offsets, its size  | constants, and contained types  |
//! | validate  | method tables, and the rules that relate types | the layout of the whole scope   |

mod enumerations;
mod flags;
mod foreign;
mod layout;
mod methods;
mod procedures;
mod records;
mod signatures;
mod types;
mod variables;

pub use procedures::{ProcedureState, Role};
pub use records::RecordState;
pub use types::TypeState;

use crate::checker::Checker;
use crate::expression::Operand;
use crate::scope::{Meaning, ScopeKind, State, SymbolId};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};
use variables::Storage;

/// What a symbol that is not resolved yet was declared as.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Constant(ast::ExprId),
    Type(ast::TypeId),
    Variable(&'a ast::Variable, Option<ast::TypeId>, Storage),
    /// The import of a template, with its unit.
    Instance(&'a ast::Import, usize),
}

pub enum Work {
    Symbol(SymbolId),
    Type(TypeId),
}

/// How far a step has come that must not depend on itself.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Progress {
    #[default]
    NotStarted,
    Running,
    Done,
}

impl<'a> Checker<'a> {
    /// Enters declarations into the current scope.
    pub fn declare_all(&mut self, declarations: &'a [ast::Declaration]) {
        let mut late = Vec::new();
        for declaration in declarations {
            match declaration {
                ast::Declaration::Const(constant) => {
                    self.declare(constant.name, Source::Constant(constant.value));
                }
                ast::Declaration::Type(ty) => {
                    self.declare(ty.name, Source::Type(ty.ty));
                }
                ast::Declaration::Var(group) => {
                    for variable in &group.variables {
                        let symbol = self.declare_variable(variable, group.ty);
                        let initialiser = variable.initializer.map(|value| (symbol, Some(value)));
                        self.scopes[self.here.scope].initialisers.extend(initialiser);
                    }
                }
                &ast::Declaration::Procedure(id) => {
                    let procedure = &self.here.syntax[id];
                    let is_forward =
                        matches!(procedure.implementation, ast::Implementation::Forward);
                    if is_forward || procedure.receiver.is_some() {
                        late.push((is_forward, id));
                    } else {
                        self.declare_procedure(id);
                    }
                }
            }
        }
        // These look up names of the scope, which must therefore be complete.
        late.sort_by_key(|&(is_forward, _)| is_forward);
        for (is_forward, id) in late {
            if is_forward {
                self.check_forward_declaration(id);
            } else {
                self.declare_bound_procedure(id);
            }
        }
    }

    /// What a symbol stands for. A type, or a procedure's type, is defined.
    pub fn meaning(&mut self, symbol: SymbolId) -> Meaning {
        let meaning = self.resolve(symbol);
        match meaning {
            Meaning::Type(ty) => self.define(ty),
            Meaning::Procedure(procedure) => self.define(self.program.procedures[procedure].ty),
            _ => {}
        }
        meaning
    }

    /// What a symbol stands for, without looking into its type.
    pub fn resolve(&mut self, symbol: SymbolId) -> Meaning {
        let source = match self.symbols[symbol].state {
            State::Resolved(meaning) => return meaning,
            State::Pending(source) => source,
            State::Resolving => {
                let name = self.text(self.symbols[symbol].name);
                self.error(self.symbols[symbol].span, format!("`{name}` is defined by itself"));
                self.symbols[symbol].state = State::Resolved(Meaning::Error);
                return Meaning::Error;
            }
        };
        // Naming a type never resolves a variable, which must stay recognisable as one meanwhile.
        if !matches!(source, Source::Variable(_, Some(_), _)) {
            self.symbols[symbol].state = State::Resolving;
        }
        let (scope, span) = (self.symbols[symbol].scope, self.symbols[symbol].span);
        let resolve = |checker: &mut Self| match source {
            Source::Constant(value) => checker.resolve_constant(value),
            Source::Type(ty) => checker.resolve_declared_type(symbol, ty).map(Meaning::Type),
            Source::Variable(variable, ty, storage) => {
                checker.resolve_variable(symbol, variable, ty, storage)
            }
            Source::Instance(import, unit) => checker.instantiate(import, unit),
        };
        let meaning = self.in_scope(scope, |checker| checker.deeper(span, resolve));
        let meaning = meaning.unwrap_or(Meaning::Error);
        self.symbols[symbol].state = State::Resolved(meaning);
        meaning
    }

    /// Resolves, lays out and validates all that has been entered.
    pub fn settle(&mut self) {
        while !self.unsettled.is_empty() {
            let mut types = Vec::new();
            while let Some(work) = self.unsettled.pop_front() {
                match work {
                    Work::Symbol(symbol) => {
                        let is_exported = self.symbols[symbol].export != Export::Private;
                        match self.meaning(symbol) {
                            Meaning::Type(ty) if is_exported => self.open_to_extension(ty),
                            Meaning::Variable(variable) => self.plan_initializer(symbol, variable),
                            _ => {}
                        }
                    }
                    Work::Type(ty) => {
                        self.lay_out(ty);
                        types.push(ty);
                    }
                }
            }
            for ty in types {
                self.validate(ty);
            }
        }
    }

    /// The export mark of `name`, which is reported if it stands where it cannot.
    pub fn export_of(&mut self, name: ast::IdentDef) -> Export {
        let export = match name.export {
            ast::Export::Private => return Export::Private,
            ast::Export::Public => Export::Public,
            ast::Export::ReadOnly => Export::ReadOnly,
        };
        let is_member = matches!(self.scopes[self.here.scope].kind, ScopeKind::Members(_));
        let is_local = self.enclosing_procedures().next().is_some();
        if is_local && !(is_member && self.here.rules.classic_leniency) {
            let name_text = self.text(name.name);
            self.error(
                name.span,
                format!("`{name_text}` is local to a procedure and cannot be exported"),
            );
        }
        export
    }

    fn declare(&mut self, name: ast::IdentDef, source: Source<'a>) -> SymbolId {
        let export = self.export_of(name);
        if export == Export::ReadOnly && !matches!(source, Source::Variable(..)) {
            self.misplaced_read_only(name.span);
        }
        let symbol = self.enter(name.ident(), export, State::Pending(source));
        // The type of a variable is inferred once calls can be checked, with the body.
        if !matches!(source, Source::Variable(_, None, Storage::Variable)) {
            self.unsettled.push_back(Work::Symbol(symbol));
        }
        symbol
    }

    fn misplaced_read_only(&mut self, span: Span) {
        let message = format!("{} is no variable and cannot be read-only", self.quote(span));
        self.report(Diagnostic::error(span, message).with_help("export it with `*`"));
    }

    fn resolve_constant(&mut self, expr: ast::ExprId) -> Option<Meaning> {
        match self.operand(expr)? {
            Operand::Procedure(procedure) => Some(Meaning::Procedure(procedure)),
            operand => {
                let value = self.value_of(operand, self.here.syntax[expr].span)?;
                self.require_constant(value)?;
                Some(Meaning::Constant(value.id))
            }
        }
    }

    /// `name` within the current procedure or record, as a `path` in the typed tree.
    fn path_of(&self, name: &str) -> String {
        match self.scopes[self.here.scope].kind {
            ScopeKind::Procedure(outer) => {
                format!("{}.{name}", self.program.procedures[outer].path)
            }
            ScopeKind::Members(outer) => match self.kind(outer) {
                TypeKind::Record(record) => format!("{}.{name}", record.path),
                _ => name.into(),
            },
            ScopeKind::Module | ScopeKind::Predeclared => name.into(),
        }
    }
}
