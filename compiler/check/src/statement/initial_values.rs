//! What gives variables and fields their first values, beyond the zeroes that all start with.
//!
//! An *initialiser* is the expression in `VAR x := 1`. An *initializer* is a method marked `&`.

use crate::checker::Checker;
use crate::expression::{Access, Operand, Value};
use crate::scope::{Meaning, State, SymbolId};
use crate::tree::*;
use aoc_syntax::ast;

impl<'a> Checker<'a> {
    pub(super) fn var_statement(&mut self, group: &'a ast::VarDeclaration) -> StatementKind {
        self.note_modern(group.span);
        let mut block = Vec::new();
        for variable in &group.variables {
            // The initialiser cannot see the variable, so it is checked first.
            let value = variable.initializer.map(|initialiser| self.value(initialiser));
            if group.ty.is_none() && matches!(value, Some(None)) {
                self.enter(variable.name.ident(), Export::Private, State::Resolved(Meaning::Error));
                continue;
            }
            let symbol = self.declare_variable(variable, group.ty);
            self.inferred.extend(value.flatten().map(|value| (symbol, value)));
            self.resolve(symbol);
            self.settle();
            if !matches!(value, Some(None)) {
                block.extend(self.initialise(symbol, variable.initializer));
            }
        }
        StatementKind::Block(block.into())
    }

    /// The statement that gives a variable or a field its first value, if it needs one.
    pub(super) fn initialise(
        &mut self,
        symbol: SymbolId,
        initialiser: Option<ast::ExprId>,
    ) -> Option<StatementId> {
        let span = self.symbols[symbol].span;
        let meaning = self.resolve(symbol);
        self.settle();
        let target = match meaning {
            Meaning::Variable(variable) => self.variable(variable, span),
            Meaning::Field { .. } => {
                let receiver = self.receiver(self.enclosing_method()?.receiver, span);
                let field = self.member(receiver, symbol, span)?;
                self.value_of(field, span)?
            }
            _ => return None,
        };
        let Some(initialiser) = initialiser else { return self.call_initializer(target) };
        let value = self.initial_value(symbol, initialiser)?;
        if matches!(meaning, Meaning::Field { .. }) {
            self.refuse_unreachable_parts(value.id)?;
        }
        let target = self.value_of(Operand::Value(target), span)?;
        let assignment = self.assignment(Value { access: Access::Writable, ..target }, value)?;
        Some(self.add_statement(assignment, span))
    }

    /// Calls the initializer of a record variable, if that needs neither arguments nor a pointer.
    fn call_initializer(&mut self, variable: Value) -> Option<StatementId> {
        let record = Some(variable.ty).filter(|&ty| self.is_record(ty))?;
        let method =
            self.initializer(record).filter(|&it| self.receiver_mode(it) != Mode::Value)?;
        let parameters = &self.signature(self.program.procedures[method].ty)?.parameters;
        let arguments = parameters.iter().map(|it| it.default).collect::<Option<_>>()?;
        let callee = Callee::Super { receiver: variable.id, method };
        let call = self.add(ExprKind::Call { callee, arguments }, TypeId::NIL, variable.span);
        Some(self.add_statement(StatementKind::Evaluate(call.id), variable.span))
    }

    /// A field's initialiser runs without an instance to read, and outside any procedure around
    /// its type. A field stands in it as an `Error` node.
    fn refuse_unreachable_parts(&mut self, value: ExprId) -> Option<()> {
        let mut pending = vec![value];
        while let Some(id) = pending.pop() {
            let Expr { ref kind, span, .. } = self.program.exprs[id];
            let is_local = |home: &Home| matches!(home, Home::Local(_) | Home::Parameter(..));
            let what = match *kind {
                ExprKind::Error => "the field",
                ExprKind::Variable(it) if is_local(&self.program.variables[it].home) => {
                    "the local variable"
                }
                ExprKind::Call { callee: Callee::Procedure(it), .. }
                    if self.program.procedures[it].parent.is_some() =>
                {
                    "the nested call"
                }
                _ => {
                    kind.for_each_operand(|operand| pending.push(operand));
                    continue;
                }
            };
            let message =
                format!("the initializer of a field cannot use {what} {}", self.quote(span));
            return self.refuse(span, message);
        }
        Some(())
    }
}
