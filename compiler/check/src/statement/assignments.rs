//! Assignments, and the other places that copy a value and so call a declared `":="`.

use crate::checker::Checker;
use crate::expression::{Operand, Value};
use crate::tree::*;
use aoc_syntax::{Span, ast};

impl Checker<'_> {
    pub(super) fn assign(
        &mut self,
        target: ast::ExprId,
        value: ast::ExprId,
    ) -> Option<StatementKind> {
        let value = self.value(value);
        let target = match self.here.syntax[target] {
            ast::Expr { kind: ast::ExprKind::Index { base, ref indices }, span } => {
                let element = self.index(base, indices, Some(value?), span)?;
                if let ExprKind::Call { .. } = self.node(element) {
                    return Some(StatementKind::Evaluate(element.id));
                }
                self.value_of(Operand::Value(element), span)
            }
            _ => self.value(target),
        };
        self.assignment(target?, value?)
    }

    /// `target := value`, which a declared operator may take over.
    pub(super) fn assignment(&mut self, target: Value, value: Value) -> Option<StatementKind> {
        let is_fresh = matches!(self.node(value), ExprKind::Call { .. }) && value.ty == target.ty;
        if let Some(operator) = self.find_operator(":=", &[target, value]).filter(|_| !is_fresh) {
            return Some(StatementKind::Evaluate(
                self.call_operator(operator, &[target, value], target.span)?.id,
            ));
        }
        self.writable(target)?;
        self.require_length(target)?;
        let value = self.coerce(value, target.ty, ("assign", "to"), self.declaration_of(target))?;
        Some(StatementKind::Assign { target: self.without_narrowing(target).id, value: value.id })
    }

    pub(super) fn return_value(
        &mut self,
        value: ast::ExprId,
        result: TypeId,
        heading: Span,
    ) -> Option<StatementKind> {
        let value = self.value(value)?;
        if self.operators.contains_key(":=") && !self.is_assignable(value, result) {
            let variable = self.result_variable(value.span)?;
            if self.find_operator(":=", &[variable, value]).is_some() {
                let assignment = self.assignment(variable, value)?;
                let returned = StatementKind::Return(Some(self.result_variable(value.span)?.id));
                let both = [assignment, returned].map(|kind| self.add_statement(kind, value.span));
                return Some(StatementKind::Block(both.into()));
            }
        }
        Some(StatementKind::Return(Some(
            self.coerce(value, result, ("return", "as"), Some(heading))?.id,
        )))
    }

    /// Where the variable or field is declared that `place` is or lies in.
    pub(super) fn declaration_of(&self, place: Value) -> Option<Span> {
        let mut id = place.id;
        loop {
            match self.program.exprs[id].kind {
                ExprKind::Variable(variable) => return Some(self.program.variables[variable].span),
                ExprKind::Field { owner, index, .. } => {
                    return Some(self.record(owner).fields[index as usize].span);
                }
                ExprKind::Index { array: inner, .. } | ExprKind::Dereference(inner) => id = inner,
                _ => return None,
            }
        }
    }
}
