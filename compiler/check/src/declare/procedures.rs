//! Declarations of procedures, methods and operators, and the procedures that stand for bodies.

use super::types::Spelling;
use crate::checker::Checker;
use crate::scope::{Meaning, ScopeId, ScopeKind, State, SymbolId};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

pub struct ProcedureState<'a> {
    pub role: Role<'a>,
    /// The scope around the procedure's own.
    pub outer: ScopeId,
    pub symbol: Option<SymbolId>,
}

#[derive(Clone, Copy)]
pub enum Role<'a> {
    Declared(&'a ast::Procedure),
    ModuleBody,
    ObjectBody(&'a ast::Body),
    FieldInitialiser,
}

impl<'a> Checker<'a> {
    pub fn receiver_mode(&self, method: ProcedureId) -> Mode {
        let method = self.program.procedures[method].method.as_ref();
        match method.map(|method| &self.program.variables[method.receiver].home) {
            Some(&Home::Parameter(_, mode)) => mode,
            _ => Mode::Value,
        }
    }

    pub fn is_initializer(&self, procedure: ProcedureId) -> bool {
        let role = self.procedures[procedure].role;
        matches!(role, Role::Declared(syntax) if syntax.kind == ast::ProcedureKind::Initializer)
    }

    pub fn is_realtime_procedure(&self, procedure: ProcedureId) -> bool {
        self.program.types[self.program.procedures[procedure].ty].realtime
    }

    pub fn is_accessible(&self, procedure: ProcedureId) -> bool {
        let procedure = &self.program.procedures[procedure];
        procedure.export != Export::Private || procedure.module == self.here.module
    }

    /// Gives the current module a body, if it needs one and has none yet.
    pub fn declare_module_body(&mut self) {
        let syntax = self.here.syntax;
        let is_needed =
            syntax.body.is_some() || !self.scopes[self.here.scope].initialisers.is_empty();
        if is_needed && self.program.modules[self.here.module].body.is_none() {
            let name = syntax.name.span;
            let (begin, end) =
                syntax.body.as_ref().map_or((name, name), |body| (body.begin, body.end));
            let body = self.add_unnamed_procedure("BEGIN", Role::ModuleBody, begin, end);
            self.program.modules[self.here.module].body = Some(body);
        }
    }

    pub(super) fn declare_procedure(&mut self, id: ast::ProcedureId) -> ProcedureId {
        let syntax = &self.here.syntax[id];
        let name = syntax.name;
        let is_operator = syntax.kind == ast::ProcedureKind::Operator;
        let path = match is_operator {
            true => self.path_of(&format!("OPERATOR${}", id.index())),
            false => self.path_of(self.text(name.name)),
        };
        let ty = self.add_type(Spelling::Heading(id), None);
        let procedure = self.add_procedure(name.ident(), path, ty, Role::Declared(syntax));
        let is_initializer = syntax.kind == ast::ProcedureKind::Initializer;
        // Even the initializer of a local type may carry a `*`.
        let is_public = name.export == ast::Export::Public || self.here.rules.public_initializers;
        let export =
            if is_initializer && is_public { Export::Public } else { self.export_of(name) };
        let is_abstract = self.has_flag(&syntax.flags, "ABSTRACT");
        let declared = &mut self.program.procedures[procedure];
        (declared.export, declared.inline) = (export, syntax.is_inline);
        if let ast::Implementation::Here { end, .. } = syntax.implementation {
            declared.end = end;
        }
        if is_abstract {
            declared.code = Code::Abstract;
        }
        if is_operator {
            let symbol = self.text(self.names.intern(&self.text(name.name).to_uppercase()));
            self.operators
                .entry(symbol)
                .or_default()
                .entry(self.here.scope)
                .or_default()
                .push(procedure);
        } else {
            let symbol =
                self.enter(name.ident(), export, State::Resolved(Meaning::Procedure(procedure)));
            self.procedures[procedure].symbol = Some(symbol);
        }
        match self.scopes[self.here.scope].kind {
            ScopeKind::Members(record) => self.declare_method(record, procedure, syntax),
            _ => self.declare_free_procedure(procedure, syntax),
        }
        procedure
    }

    /// `PROCEDURE (t: T) P`, which is entered among the members of T.
    pub(super) fn declare_bound_procedure(&mut self, id: ast::ProcedureId) -> Option<()> {
        let syntax = &self.here.syntax[id];
        let receiver = syntax.receiver?;
        let (record, ty) = self.receiver_type(receiver)?;
        let outer = self.here.scope;
        let method =
            self.in_scope(self.types[record].members?, |checker| checker.declare_procedure(id));
        // It sees the module's names, and the record's only through its receiver.
        self.procedures[method].outer = outer;
        let signature = self.program.procedures[method].ty;
        self.types[signature].origin = Some((outer, Spelling::Heading(id)));
        let mode = match (self.target(ty), receiver.mode) {
            (Some(_), _) => Mode::Value,
            (None, ast::ParameterMode::Const) => Mode::Const,
            (None, _) => Mode::Var,
        };
        let variable = self.pass_receiver_as(method, ty, mode)?;
        let variable = &mut self.program.variables[variable];
        (variable.name, variable.span) = (receiver.name.name, receiver.name.span);
        if self.uses_monitor(syntax.span) {
            self.record_state(record).is_lockable = true;
        }
        Some(())
    }

    /// `PROCEDURE ^ P` says nothing that the real declaration does not, but promises that one.
    pub(super) fn check_forward_declaration(&mut self, id: ast::ProcedureId) -> Option<()> {
        let syntax = &self.here.syntax[id];
        let scope = match syntax.receiver {
            Some(receiver) => {
                let (record, _) = self.receiver_type(receiver)?;
                self.types[record].members?
            }
            None => self.here.scope,
        };
        let found = self.scopes[scope].symbols.get(&syntax.name.name);
        let state = found.map(|&symbol| self.symbols[symbol].state);
        if !matches!(state, Some(State::Resolved(Meaning::Procedure(_))))
            && syntax.kind != ast::ProcedureKind::Operator
        {
            let message =
                format!("`{}` is announced but never declared", self.text(syntax.name.name));
            self.error(syntax.name.span, message);
        }
        Some(())
    }

    /// A body, or the procedure that runs the initialisers of fields.
    pub(super) fn add_unnamed_procedure(
        &mut self,
        word: &str,
        role: Role<'a>,
        span: Span,
        end: Span,
    ) -> ProcedureId {
        let signature = Signature {
            parameters: Vec::new(),
            result: None,
            convention: Convention::Oberon,
            delegate: false,
            no_return: false,
        };
        let ty = self.add_finished_type(TypeKind::Procedure(Box::new(signature)), 8, false);
        let name = ast::Ident { name: self.names.intern(word), span };
        let procedure = self.add_procedure(name, self.path_of(word), ty, role);
        self.program.procedures[procedure].end = end;
        procedure
    }

    pub(super) fn pass_receiver_as(
        &mut self,
        method: ProcedureId,
        ty: TypeId,
        mode: Mode,
    ) -> Option<VariableId> {
        let receiver = self.program.procedures[method].method.as_ref()?.receiver;
        let variable = &mut self.program.variables[receiver];
        (variable.ty, variable.home) = (ty, Home::Parameter(method, mode));
        Some(receiver)
    }

    fn add_procedure(
        &mut self,
        name: ast::Ident,
        path: String,
        ty: TypeId,
        role: Role<'a>,
    ) -> ProcedureId {
        let (module, outer) = (self.here.module, self.here.scope);
        let id = self.program.procedures.push(Procedure {
            name: name.name,
            module,
            path,
            span: name.span,
            end: name.span,
            ty,
            parent: None,
            method: None,
            parameters: Vec::new(),
            locals: Vec::new(),
            result: None,
            export: Export::Private,
            inline: false,
            code: Code::Statements(Block::default()),
        });
        self.procedures.push(ProcedureState { role, outer, symbol: None });
        self.program.modules[module].procedures.push(id);
        self.unchecked_bodies.push(id);
        match self.scopes[outer].kind {
            ScopeKind::Procedure(parent) => self.program.procedures[id].parent = Some(parent),
            ScopeKind::Members(record) => {
                let pointer = self.records[&record].pointer;
                let mode = if pointer.is_some() { Mode::Value } else { Mode::Var };
                let name = ast::Ident { name: self.names.intern("SELF"), ..name };
                let receiver =
                    self.add_unexported(name, pointer.unwrap_or(record), Home::Parameter(id, mode));
                let method = Method { record, receiver, slot: None, is_final: false };
                self.program.procedures[id].method = Some(method);
            }
            ScopeKind::Module | ScopeKind::Predeclared => {}
        }
        id
    }

    fn declare_method(&mut self, record: TypeId, procedure: ProcedureId, syntax: &ast::Procedure) {
        let span = syntax.name.span;
        let is_final = self.has_flag(&syntax.flags, "FINAL") || self.records[&record].is_final;
        if let Some(method) = &mut self.program.procedures[procedure].method {
            method.is_final = is_final;
        }
        if syntax.is_const && self.records[&record].pointer.is_none() {
            self.pass_receiver_as(procedure, record, Mode::Const);
        }
        if self.has_flag(&syntax.flags, "ABSTRACT") && is_final {
            self.error(span, "a method cannot be both ABSTRACT and FINAL");
        }
        if syntax.receiver.is_none() && !self.record(record).is_object {
            self.note_modern(span);
        }
        self.record_state(record).methods.push(procedure);
        match syntax.kind {
            ast::ProcedureKind::Initializer => {
                if syntax.signature.result.is_some() {
                    self.error(span, "an initializer cannot have a result");
                }
                if let Some(first) = self.record_state(record).initializer.replace(procedure) {
                    let diagnostic =
                        Diagnostic::error(span, "a type can have only one initializer");
                    self.report(
                        diagnostic
                            .with_secondary(self.program.procedures[first].span, "the first one"),
                    );
                }
            }
            ast::ProcedureKind::Finalizer => {
                self.report(Diagnostic::unsupported(
                    span,
                    "finalizers marked `~` are not supported",
                ));
            }
            ast::ProcedureKind::Plain | ast::ProcedureKind::Operator => {}
        }
    }

    fn declare_free_procedure(&mut self, procedure: ProcedureId, syntax: &ast::Procedure) {
        let (name, span) = (self.text(syntax.name.name), syntax.name.span);
        for word in ["ABSTRACT", "OVERRIDE"] {
            if self.has_flag(&syntax.flags, word) {
                self.error(span, format!("`{name}` is no method and cannot be marked {word}"));
            }
        }
        if matches!(syntax.implementation, ast::Implementation::External(_)) {
            self.program.procedures[procedure].parent = None;
        }
        match syntax.kind {
            ast::ProcedureKind::Initializer | ast::ProcedureKind::Finalizer => {
                self.error(
                    span,
                    format!("`{name}` is no method and cannot be an initializer or a finalizer"),
                );
            }
            ast::ProcedureKind::Operator
                if self.scopes[self.here.scope].kind != ScopeKind::Module =>
            {
                self.error(span, "an operator cannot be local to a procedure");
            }
            ast::ProcedureKind::Operator => {
                self.modules[self.here.module].declares_operators = true
            }
            ast::ProcedureKind::Plain => {}
        }
    }

    /// The record that a receiver stands for, and the receiver's type.
    fn receiver_type(&mut self, receiver: ast::Receiver) -> Option<(TypeId, TypeId)> {
        let span = receiver.ty.span;
        if self.scopes[self.here.scope].kind != ScopeKind::Module {
            return self
                .refuse(span, "a procedure with a receiver must stand at the module's top level");
        }
        let ty = self.resolve_type_name(ast::QualifiedName { module: None, name: receiver.ty })?;
        let name = self.text(receiver.ty.name);
        let problem = match self.record_behind(ty) {
            None => format!("a receiver must be a record or a pointer to one, which {name} is not"),
            Some(record) if self.record(record).module != self.here.module => {
                format!("{name} belongs to another module and cannot get methods here")
            }
            Some(record) if record == ty && receiver.mode == ast::ParameterMode::Value => {
                format!("{name} is a record, so the receiver must be VAR or CONST")
            }
            Some(record) if record != ty && receiver.mode == ast::ParameterMode::Var => {
                format!("{name} is a pointer, so the receiver cannot be VAR")
            }
            Some(record) => return Some((record, ty)),
        };
        self.refuse(span, problem)
    }
}
