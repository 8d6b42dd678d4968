//! Declared operators: which may be declared, and which one an expression means.

use super::calls::Target;
use super::{Access, Operand, Value, Values};
use crate::checker::Checker;
use crate::scope::ScopeKind;
use crate::tree::*;
use aoc_syntax::{Span, ast};

#[derive(Clone, Copy, PartialEq)]
enum Yields {
    Nothing,
    Boolean,
    Value,
    Either,
}

/// The names that operators may have, with the least and most operands and the kind of result.
const OPERATORS: [(&str, usize, usize, Yields); 10] = [
    ("+ - ASH CAP ENTIER ENTIERH LEN MAX MIN ODD SUM", 1, 2, Yields::Value),
    ("* / DIV MOD & OR ** .* ./ +* \\ .= .# .< .<= .> .>=", 2, 2, Yields::Value),
    ("= # < <= > >= IN IS <<? >>?", 2, 2, Yields::Boolean),
    ("~ ` ABS CHR LONG SHORT", 1, 1, Yields::Value),
    (":=", 2, 2, Yields::Nothing),
    ("INC DEC", 1, 2, Yields::Nothing),
    ("INCL EXCL", 2, 2, Yields::Nothing),
    ("<< >>", 2, 2, Yields::Either),
    ("[]", 2, usize::MAX, Yields::Either),
    ("()", 1, usize::MAX, Yields::Either),
];

impl Checker<'_> {
    /// The declared operator that fits `operands` best. Those of basic types have none.
    pub fn find_operator(&self, symbol: &str, operands: &[Value]) -> Option<ProcedureId> {
        self.find_operator_where(symbol, operands, |_| true)
    }

    fn find_operator_where(
        &self,
        symbol: &str,
        operands: &[Value],
        accept: impl Fn(&Signature) -> bool,
    ) -> Option<ProcedureId> {
        if self.operators.is_empty() || operands.iter().all(|operand| self.is_basic(operand.ty)) {
            return None;
        }
        let by_scope = self.operators.get(symbol.to_uppercase().as_str())?;
        let declared_in = |scope| by_scope.get(&scope).into_iter().flatten().copied();
        let imported = &self.modules[self.here.module].operator_modules;
        let modules = std::iter::once(&self.here.module).chain(imported);
        let free = modules.flat_map(|&module| declared_in(self.modules[module].scope));
        let records =
            self.record_behind(operands[0].ty).into_iter().flat_map(|ty| self.lineage(ty));
        let methods = records.filter_map(|record| self.types[record].members).flat_map(declared_in);
        let candidates =
            free.map(|id| (id, operands)).chain(methods.map(|id| (id, &operands[1..])));
        let fitting = candidates.filter_map(|(id, operands)| {
            let signature = self.signature(self.program.procedures[id].ty)?;
            let distance = self.distance(signature, operands)?;
            (self.is_accessible(id) && accept(signature)).then_some((distance, id))
        });
        fitting.min_by_key(|&(distance, _)| distance).map(|(_, operator)| operator)
    }

    pub fn call_operator(
        &mut self,
        operator: ProcedureId,
        operands: &[Value],
        span: Span,
    ) -> Option<Value> {
        let (mut callee, mut operands) = (Callee::Procedure(operator), operands);
        if self.program.procedures[operator].method.is_some()
            && let Operand::Method(bound, _) = self.bind(operands[0], operator)?
        {
            (callee, operands) = (bound, &operands[1..]);
        }
        let values: Vec<_> = operands.iter().copied().map(Some).collect();
        self.call_target(
            Target { callee, ty: self.program.procedures[operator].ty, span },
            &values,
            span,
        )
    }

    /// `base[indices]` on a record, or `base[indices] := stored`.
    pub(super) fn index_operator(
        &mut self,
        base: Value,
        mut operands: Values,
        stored: Option<Value>,
        span: Span,
    ) -> Option<Value> {
        operands.insert(0, base);
        operands.extend(stored);
        // `a[i, j]` and `a[i] := j` have the same operands, and only the result tells them apart.
        let has_role = |signature: &Signature| signature.result.is_none() == stored.is_some();
        let operator = self.find_operator_where("[]", &operands, has_role);
        let Some(operator) = operator.or_else(|| self.find_operator("[]", &operands)) else {
            return self.require(
                base,
                false,
                "an array, or a type with a fitting OPERATOR \"[]\",",
            );
        };
        let call = self.call_operator(operator, &operands, span)?;
        match (stored, self.is_proper_call(call)) {
            (None, true) => self.refuse(span, "this operator `[]` has no result"),
            (Some(_), false) => {
                self.refuse(span, "this operator `[]` has a result, so it reads and cannot store")
            }
            _ => Some(call),
        }
    }

    pub fn validate_operator(&mut self, ty: TypeId, syntax: &ast::Procedure) -> Option<()> {
        let (symbol, span) = (self.text(syntax.name.name), syntax.name.span);
        if self.signature(ty)?.parameters.iter().any(|parameter| self.is_error(parameter.ty)) {
            return None;
        }
        let is_named = |names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(symbol));
        let Some(&(_, least, most, yields)) = OPERATORS.iter().find(|(names, ..)| is_named(names))
        else {
            return self.refuse(span, format!("`{symbol}` is no operator that can be declared"));
        };
        let is_method = syntax.receiver.is_some()
            || matches!(self.scopes[self.here.scope].kind, ScopeKind::Members(_));
        let has_own_operand =
            syntax.signature.parameters.iter().any(|group| self.is_own_type(group.ty));
        let signature = self.signature(ty)?;
        let operands = signature.parameters.len() + usize::from(is_method);
        let problem = match (yields, signature.result) {
            _ if operands == 1 && least > 1 => "cannot have 1 operand".into(),
            _ if !(least..=most).contains(&operands) => format!("cannot have {operands} operands"),
            (Yields::Nothing, Some(_)) => "cannot have a result".into(),
            (Yields::Boolean, result) if result != Some(TypeId::BOOLEAN) => {
                "must give a BOOLEAN".into()
            }
            (Yields::Value, None) => "must have a result".into(),
            _ if !is_method && !has_own_operand => {
                "needs an operand of a type that this module declares".into()
            }
            _ => return Some(()),
        };
        self.refuse(span, format!("the operator `{symbol}` {problem}"))
    }

    /// Whether this module declares the name of the type, or of the elements of the array.
    fn is_own_type(&self, written: ast::TypeId) -> bool {
        match self.here.syntax[written].kind {
            ast::TypeKind::Array { element, .. } => self.is_own_type(element),
            ast::TypeKind::Named(ast::QualifiedName { module: None, name }) => {
                self.scopes[self.modules[self.here.module].scope].symbols.contains_key(&name.name)
            }
            _ => false,
        }
    }

    /// How far the operands are from the parameters' types, if they fit at all.
    fn distance(&self, signature: &Signature, operands: &[Value]) -> Option<usize> {
        const ANY_OTHER: usize = 300;
        if signature.parameters.len() != operands.len() {
            return None;
        }
        let distances = signature.parameters.iter().zip(operands).map(|(parameter, &operand)| {
            let (to, from) = (parameter.ty, operand.ty);
            let is_writable = operand.access == Access::Writable;
            // NIL compares with pointers as it always does.
            if !self.accepts(parameter, operand)
                || parameter.mode == Mode::Var && !is_writable
                || from == TypeId::NIL
            {
                return None;
            }
            let steps = match (self.record_behind(from), self.record_behind(to)) {
                _ if self.same_type(from, to) => 0,
                (Some(from), Some(to)) => self.extension_distance(from, to).unwrap_or(ANY_OTHER),
                _ if self.is_basic(from) && self.is_basic(to) => from.index().abs_diff(to.index()),
                _ if self.element(to) == Some(TypeId::BYTE) => 2 * ANY_OTHER,
                _ if self.is_open_array(to) => 1,
                _ => ANY_OTHER,
            };
            // Of two operators that differ in this alone, a variable takes the one with VAR.
            Some(2 * steps + usize::from(is_writable && parameter.mode != Mode::Var))
        });
        distances.sum()
    }
}
