//! Assignments, and the other places that copy a value and so call a declared `":="`.

use crate::checker::Checker;
use crate::expression::{Access, Operand, Value};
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
        if let Some(operator) = self.assignment_operator(target, value) {
            let call = self.call_operator(operator, &[target, value], target.span)?;
            return Some(StatementKind::Evaluate(call.id));
        }
        self.writable(target)?;
        self.require_length(target)?;
        let value = self.coerce(value, target.ty, ("assign", "to"), self.declaration_of(target))?;
        Some(StatementKind::Assign { target: self.without_narrowing(target).id, value: value.id })
    }

    /// `RETURN value`. With a declared operator, that is `RESULT := value; RETURN RESULT`.
    pub(super) fn return_value(
        &mut self,
        value: ast::ExprId,
        result: TypeId,
        heading: Span,
    ) -> Option<StatementKind> {
        let value = self.value(value)?;
        if !self.is_result(value) && self.is_assigned_by_operator(result, value) {
            let variable = self.result_variable(value.span)?;
            let assignment = self.assignment(variable, value)?;
            let returned = StatementKind::Return(Some(self.result_variable(value.span)?.id));
            let both = [assignment, returned].map(|kind| self.add_statement(kind, value.span));
            return Some(StatementKind::Block(both.into()));
        }
        let value = self.coerce(value, result, ("return", "as"), Some(heading))?;
        Some(StatementKind::Return(Some(value.id)))
    }

    /// Makes each record that `procedure` takes by value a copy in the sense of its declared
    /// operator: `copy := parameter` by that operator, and then `parameter := copy` bit by bit.
    pub(super) fn copy_parameters(&mut self, procedure: ProcedureId) -> Vec<StatementId> {
        let mut block = Vec::new();
        // The operator's own parameters could only be copied by calling it for ever.
        let is_operator = self.text(self.program.procedures[procedure].name) == ":=";
        if is_operator || !self.operators.contains_key(":=") {
            return block;
        }
        for parameter in self.program.procedures[procedure].parameters.clone() {
            let Variable { ty, span, ref home, .. } = self.program.variables[parameter];
            if !matches!(home, Home::Parameter(_, Mode::Value)) || !self.is_record(ty) {
                continue;
            }
            let original = self.variable(parameter, span);
            if !self.is_assigned_by_operator(ty, original) {
                continue;
            }
            let name = ast::Ident { name: self.names.intern("$copy"), span };
            let copy = self.add_unexported(name, ty, Home::Local(procedure));
            self.program.procedures[procedure].locals.push(copy);
            let target = self.variable(copy, span);
            let call = self.assignment(target, original);
            let (target, value) = (self.variable(parameter, span).id, self.variable(copy, span).id);
            for kind in call.into_iter().chain([StatementKind::Assign { target, value }]) {
                block.push(self.add_statement(kind, span));
            }
        }
        block
    }

    /// What a function returns is a copy already, and is taken as it is.
    fn assignment_operator(&self, target: Value, value: Value) -> Option<ProcedureId> {
        let is_fresh = matches!(self.node(value), ExprKind::Call { .. }) && value.ty == target.ty;
        self.find_operator(":=", &[target, value]).filter(|_| !is_fresh)
    }

    /// Whether a declared operator would assign `value` to a variable of the type `ty`.
    fn is_assigned_by_operator(&mut self, ty: TypeId, value: Value) -> bool {
        self.operators.contains_key(":=") && {
            let stand_in = self.add(ExprKind::Error, ty, value.span);
            self.assignment_operator(Value { access: Access::Writable, ..stand_in }, value)
                .is_some()
        }
    }

    fn is_result(&self, value: Value) -> bool {
        let ExprKind::Variable(variable) = *self.node(value) else { return false };
        let Home::Local(owner) = self.program.variables[variable].home else { return false };
        self.program.procedures[owner].result == Some(variable)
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
