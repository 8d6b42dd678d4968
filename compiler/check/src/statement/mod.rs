//! Statements. One that is in error is left out of its block.

mod assignments;
mod bodies;
mod case;
mod initial_values;
mod predeclared;
mod with;

use crate::checker::{Checker, Here};
use crate::expression::{Operand, Value};
use crate::tree::*;
use crate::universe::Builtin;
use aoc_syntax::{Diagnostic, Span, ast};

impl<'a> Checker<'a> {
    pub fn block(&mut self, statements: &[ast::StatementId]) -> Block {
        let mut block = Vec::with_capacity(statements.len());
        for &statement in statements {
            let statement = &self.here.syntax[statement];
            let kind = self.statement(statement);
            block.extend(kind.map(|kind| self.add_statement(kind, statement.span)));
        }
        block.into()
    }

    pub fn add_statement(&mut self, kind: StatementKind, span: Span) -> StatementId {
        self.program.statements.push(Statement { kind, span })
    }

    fn statement(&mut self, statement: &'a ast::Statement) -> Option<StatementKind> {
        let span = statement.span;
        match statement.kind {
            ast::StatementKind::Assign { target, value } => self.assign(target, value),
            ast::StatementKind::Call(call) => self.call_statement(call),
            ast::StatementKind::Ignore(call) => self.ignore(call),
            ast::StatementKind::Var(ref group) => Some(self.var_statement(group)),
            ast::StatementKind::If { ref branches, ref otherwise } => {
                self.if_statement(branches, otherwise.as_deref())
            }
            ast::StatementKind::Case { selector, ref arms, ref otherwise } => {
                self.case(selector, arms, otherwise.as_deref())
            }
            ast::StatementKind::With { ref arms, ref otherwise } => {
                self.with(arms, otherwise.as_deref())
            }
            ast::StatementKind::While { condition, ref body } => {
                let condition = self.condition(condition);
                let is_skipped =
                    condition.and_then(|condition| self.integer_of(condition)) == Some(0);
                let body = self.block_unless(is_skipped, body);
                Some(StatementKind::While { condition: condition?.id, body })
            }
            ast::StatementKind::Repeat { ref body, condition } => Some(StatementKind::Repeat {
                body: self.block(body),
                condition: self.condition(condition)?.id,
            }),
            ast::StatementKind::For { variable, from, to, step, ref body } => {
                self.for_statement(variable, from, to, step, body)
            }
            ast::StatementKind::Loop(ref body) => Some(StatementKind::Loop(
                self.at(Here { in_loop: true, ..self.here }, |checker| checker.block(body)),
            )),
            ast::StatementKind::Exit if self.here.in_loop => Some(StatementKind::Exit),
            ast::StatementKind::Exit => self.fail(
                Diagnostic::error(span, "EXIT must stand within a LOOP")
                    .with_help("WHILE, REPEAT and FOR end only by their condition, or by RETURN"),
            ),
            ast::StatementKind::Return(value) => self.return_statement(value, span),
            ast::StatementKind::Await(condition) => self.await_statement(condition, span),
            ast::StatementKind::Block { ref flags, ref body } => {
                self.allow_flags(flags, bodies::BLOCK_FLAGS, "a block");
                Some(StatementKind::Block(
                    self.flagged_block(flags, span, |checker| checker.block(body)),
                ))
            }
            ast::StatementKind::Code => self.code(span).map(|()| StatementKind::Machine),
            ast::StatementKind::Communicate { operator, left, right } => {
                let (left, right) = (self.value(left), self.value(right));
                Some(StatementKind::Evaluate(
                    self.apply_binary(operator, span, left?, right?, span)?.id,
                ))
            }
            ast::StatementKind::Error => None,
        }
    }

    fn block_unless(&mut self, is_skipped: bool, body: &[ast::StatementId]) -> Block {
        let unreachable = self.here.unreachable || is_skipped;
        self.at(Here { unreachable, ..self.here }, |checker| checker.block(body))
    }

    fn call_statement(&mut self, call: ast::ExprId) -> Option<StatementKind> {
        let written = self.application(call);
        let result = match self.callee(written)? {
            Operand::Builtin(Builtin::Procedure(procedure)) => {
                return self.predeclared_call(procedure, written);
            }
            Operand::Builtin(Builtin::Function(_)) => None,
            callee => Some(self.call(callee, written)?),
        };
        match result {
            Some(call) if self.is_proper_call(call) => Some(StatementKind::Evaluate(call.id)),
            _ => {
                let diagnostic = Diagnostic::error(
                    written.span,
                    format!("the result of {} is not used", self.quote(written.callee_span)),
                );
                self.fail(
                    diagnostic
                        .with_help("assign it to a variable, or write IGNORE before the call"),
                )
            }
        }
    }

    fn ignore(&mut self, call: ast::ExprId) -> Option<StatementKind> {
        let value = self.value(call)?;
        self.note_modern(value.span);
        if !matches!(
            self.node(value),
            ExprKind::Call { .. } | ExprKind::CompareAndSwap { .. } | ExprKind::New(_)
        ) && !matches!(self.here.syntax[call].kind, ast::ExprKind::Call { .. })
        {
            return self.refuse(
                value.span,
                format!("IGNORE needs a call, which {} is not", self.quote(value.span)),
            );
        }
        Some(StatementKind::Evaluate(value.id))
    }

    fn if_statement(
        &mut self,
        branches: &[ast::Branch],
        otherwise: Option<&[ast::StatementId]>,
    ) -> Option<StatementKind> {
        let mut arms = Vec::with_capacity(branches.len());
        let mut is_decided = false;
        for branch in branches {
            let condition = self.condition(branch.condition);
            let truth = condition.and_then(|condition| self.integer_of(condition));
            let body = self.block_unless(is_decided || truth == Some(0), &branch.body);
            // A branch that can never run is checked, but is not compiled.
            if !is_decided && truth != Some(0) {
                arms.extend(condition.map(|condition| (condition.id, body)));
            }
            is_decided |= truth == Some(1);
        }
        let otherwise = self.block_unless(is_decided, otherwise.unwrap_or_default());
        Some(match arms.is_empty() {
            true => StatementKind::Block(otherwise),
            false if is_decided => {
                StatementKind::If { arms: arms.into(), otherwise: Block::default() }
            }
            false => StatementKind::If { arms: arms.into(), otherwise },
        })
    }

    fn for_statement(
        &mut self,
        variable: ast::ExprId,
        from: ast::ExprId,
        to: ast::ExprId,
        step: Option<ast::ExprId>,
        body: &[ast::StatementId],
    ) -> Option<StatementKind> {
        let counter = self.value(variable).and_then(|counter| {
            self.require_integer(counter)?;
            self.writable(counter)
        });
        let [start, end] = [(from, "from"), (to, "to")].map(|(bound, direction)| {
            let (bound, counter) = (self.value(bound)?, counter?);
            let verb = format!("count {direction}");
            self.coerce(bound, counter.ty, (&verb, "with"), self.declaration_of(counter))
        });
        let step = step.map_or(Some(1), |step| self.step(step, counter));
        let body = self.block(body);
        Some(StatementKind::For {
            counter: counter?.id,
            start: start?.id,
            end: end?.id,
            step: step?,
            end_first: self.here.rules.for_limit_comes_first,
            body,
        })
    }

    fn step(&mut self, step: ast::ExprId, counter: Option<Value>) -> Option<i64> {
        let step = self.value(step)?;
        self.require_integer(step)?;
        self.require_constant(step)?;
        let number = self.integer_of(step)?;
        self.require(step, number != 0, "a step that is not zero")?;
        self.coerce(step, counter?.ty, ("count by", "with"), None)?;
        Some(number as i64)
    }

    fn return_statement(
        &mut self,
        value: Option<ast::ExprId>,
        span: Span,
    ) -> Option<StatementKind> {
        let procedure = &self.program.procedures[self.enclosing_procedures().next()?];
        let (name, heading) = (procedure.name, procedure.span);
        let &Signature { result, no_return, .. } = self.signature(procedure.ty)?;
        let problem = match (value, result) {
            _ if no_return => "is marked NORETURN and cannot return".into(),
            (None, None) => return Some(StatementKind::Return(None)),
            (Some(value), Some(result)) => return self.return_value(value, result, heading),
            (Some(_), None) => "has no result, so RETURN cannot give a value".into(),
            (None, Some(result)) => format!("must return {}", self.a(result)),
        };
        let name = if self.text(name) == "BEGIN" {
            "a body".into()
        } else {
            format!("`{}`", self.text(name))
        };
        self.fail(
            Diagnostic::error(span, format!("{name} {problem}"))
                .with_secondary(heading, "it starts here"),
        )
    }

    fn await_statement(&mut self, condition: ast::ExprId, span: Span) -> Option<StatementKind> {
        let condition = self.condition(condition)?;
        if self.here.realtime {
            return self.refuse(span, "REALTIME code cannot wait with AWAIT");
        }
        if self.here.rules.refuses_certain_failure && self.constant_of(condition).is_some() {
            return self.refuse(
                condition.span,
                "this condition is constant, so there is nothing to wait for",
            );
        }
        Some(StatementKind::Await { monitor: self.monitor(span)?, condition: condition.id })
    }
}
