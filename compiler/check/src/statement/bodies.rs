//! The bodies of procedures, objects and modules, and the modifiers of blocks.

use crate::checker::{Checker, Here};
use crate::declare::Role;
use crate::scope::{Meaning, ScopeId, ScopeKind, State};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

/// UNCOOPERATIVE and UNTRACKED speak to A2's own scheduler and collector, and ask nothing of ours.
const BODY_FLAGS: [&str; 8] = [
    "EXCLUSIVE",
    "UNCHECKED",
    "UNCOOPERATIVE",
    "UNTRACKED",
    "ACTIVE",
    "SAFE",
    "PRIORITY",
    "REALTIME",
];
pub const BLOCK_FLAGS: &[&str] = BODY_FLAGS.split_at(4).0;

impl<'a> Checker<'a> {
    pub fn check_bodies(&mut self) {
        while !self.unchecked_bodies.is_empty() {
            for procedure in std::mem::take(&mut self.unchecked_bodies) {
                let outer = self.procedures[procedure].outer;
                let scope = self.add_scope(
                    Some(outer),
                    self.scopes[outer].module,
                    ScopeKind::Procedure(procedure),
                );
                if let Some(code) =
                    self.in_scope(scope, |checker| checker.procedure_code(procedure, outer))
                {
                    self.program.procedures[procedure].code = code;
                }
            }
        }
    }

    /// Checks `body` under the modifiers of its block, and wraps it in them.
    pub(super) fn flagged_block(
        &mut self,
        flags: &[ast::Flag],
        span: Span,
        body: impl FnOnce(&mut Self) -> Block,
    ) -> Block {
        let exclusive = self.flag(flags, "EXCLUSIVE").map(|flag| flag.name.span);
        let monitor = exclusive.and_then(|exclusive| self.enter_monitor(exclusive));
        let mut block =
            self.at(Here { exclusive: exclusive.or(self.here.exclusive), ..self.here }, body);
        if self.has_flag(flags, "UNCHECKED") {
            block = Box::new([self.add_statement(StatementKind::Unchecked(block), span)]);
        }
        if let Some(monitor) = monitor {
            block = Box::new([
                self.add_statement(StatementKind::Exclusive { monitor, body: block }, span)
            ]);
        }
        block
    }

    /// The monitor that EXCLUSIVE and AWAIT mean here.
    pub(super) fn monitor(&mut self, span: Span) -> Option<Monitor> {
        let Some(&Method { receiver, .. }) = self.enclosing_method() else {
            return Some(Monitor::Module(self.here.module));
        };
        if self.is_record(self.program.variables[receiver].ty) {
            return self
                .refuse(span, "a record has no monitor: only objects, pointers and modules do");
        }
        Some(Monitor::Receiver(receiver))
    }

    pub(super) fn code(&mut self, span: Span) -> Option<()> {
        if self.modules[self.here.module].imports_system {
            return Some(());
        }
        self.refuse(
            Span { end: span.end.min(span.start + 4), ..span },
            "a module with CODE must import SYSTEM",
        )
    }

    fn procedure_code(&mut self, procedure: ProcedureId, outer: ScopeId) -> Option<Code> {
        let (initialised, body) = match self.procedures[procedure].role {
            Role::Declared(syntax) => return self.declared_code(procedure, syntax),
            Role::ModuleBody => (Some(outer), self.here.syntax.body.as_ref()),
            Role::FieldInitialiser => (Some(outer), None),
            Role::ObjectBody(body) => return self.object_body(procedure, body),
        };
        self.body(initialised, body, BLOCK_FLAGS, "a module's body")
    }

    fn declared_code(
        &mut self,
        procedure: ProcedureId,
        syntax: &'a ast::Procedure,
    ) -> Option<Code> {
        self.declare_parameters(procedure, syntax)?;
        let (declarations, body) = match &syntax.implementation {
            ast::Implementation::Here { declarations, body, .. } => (declarations, body.as_ref()),
            &ast::Implementation::External(origin) => return self.extern_code(procedure, origin),
            ast::Implementation::Forward | ast::Implementation::Abstract => return None,
        };
        self.check_callback(procedure);
        self.declare_all(declarations);
        self.settle();

        let realtime = self.is_realtime_procedure(procedure);
        if realtime {
            let Procedure { parameters, locals, .. } = &self.program.procedures[procedure];
            for variable in [&parameters[..], locals].concat() {
                let Variable { ty, span, .. } = self.program.variables[variable];
                self.check_realtime(ty, span)?;
            }
            if let Some(result) = self.signature(self.program.procedures[procedure].ty)?.result {
                self.check_realtime(result, self.here.syntax[syntax.signature.result?].span)?;
            }
        }
        let scope = Some(self.here.scope);
        let code = self.at(Here { realtime, ..self.here }, |checker| {
            checker.body(scope, body, BLOCK_FLAGS, "a procedure's body")
        });
        code.filter(|_| !matches!(self.program.procedures[procedure].code, Code::Abstract))
    }

    fn declare_parameters(
        &mut self,
        procedure: ProcedureId,
        syntax: &ast::Procedure,
    ) -> Option<()> {
        if let (Some(written), Some(method)) =
            (syntax.receiver, &self.program.procedures[procedure].method)
        {
            self.enter(
                written.name,
                Export::Private,
                State::Resolved(Meaning::Variable(method.receiver)),
            );
        }
        let written = syntax.signature.each_parameter();
        for (index, written) in written.enumerate() {
            let Parameter { mode, ty, .. } =
                self.signature(self.program.procedures[procedure].ty)?.parameters[index];
            let variable = self.add_unexported(written.name, ty, Home::Parameter(procedure, mode));
            self.program.procedures[procedure].parameters.push(variable);
            self.enter(written.name, Export::Private, State::Resolved(Meaning::Variable(variable)));
        }
        Some(())
    }

    fn object_body(&mut self, procedure: ProcedureId, body: &'a ast::Body) -> Option<Code> {
        let record = self.program.procedures[procedure].method.as_ref()?.record;
        for word in ["SAFE", "PRIORITY"] {
            if let Some(flag) =
                self.flag(&body.flags, word).filter(|_| !self.has_flag(&body.flags, "ACTIVE"))
            {
                self.error(flag.name.span, format!("{word} applies only to an ACTIVE body"));
            }
        }
        if let (Some(priority), Some(body)) =
            (self.flag_value(&body.flags, "PRIORITY"), &mut self.record_mut(record).body)
        {
            body.priority = priority as i64;
        }
        let realtime = self.has_flag(&body.flags, "REALTIME") || self.records[&record].is_realtime;
        self.at(Here { realtime, ..self.here }, |checker| {
            checker.body(None, Some(body), &BODY_FLAGS, "an object's body")
        })
    }

    /// The initialisers of the variables in the scope `initialised`, and then `body`.
    fn body(
        &mut self,
        initialised: Option<ScopeId>,
        body: Option<&'a ast::Body>,
        allowed: &[&str],
        what: &str,
    ) -> Option<Code> {
        let initialisers =
            initialised.map(|scope| self.scopes[scope].initialisers.clone()).unwrap_or_default();
        let mut block: Vec<_> = initialisers
            .into_iter()
            .filter_map(|(symbol, value)| self.initialise(symbol, value))
            .collect();
        block.splice(..0, self.allocate_local_arrays());
        if let ScopeKind::Procedure(procedure) = self.scopes[self.here.scope].kind {
            block.splice(..0, self.copy_parameters(procedure));
        }
        let Some(body) = body else { return Some(Code::Statements(block.into())) };
        if body.is_code {
            return self.code(body.begin).map(|()| Code::Machine);
        }
        self.allow_flags(&body.flags, allowed, what);
        block.extend(self.flagged_block(&body.flags, body.begin, |checker| {
            let statements = checker.block(&body.statements);
            let Some(cleanup) = &body.finally else { return statements };
            let finally =
                StatementKind::Finally { body: statements, cleanup: checker.block(cleanup) };
            Box::new([checker.add_statement(finally, body.begin)])
        }));
        Some(Code::Statements(block.into()))
    }

    fn enter_monitor(&mut self, span: Span) -> Option<Monitor> {
        if let Some(outer) = self.here.exclusive {
            let diagnostic =
                Diagnostic::error(span, "an EXCLUSIVE block cannot stand within another");
            return self
                .fail(diagnostic.with_secondary(outer, "the monitor is already held from here"));
        }
        if self.here.realtime {
            return self.refuse(span, "REALTIME code cannot have an EXCLUSIVE block");
        }
        self.monitor(span)
    }
}
