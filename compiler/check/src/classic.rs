//! What the 2004 report forbids but Bluebottle's compiler let through, and its sources rely on.
//!
//! `--address-bits 32` marks a program as written for that system. There, a 2004 module gets a
//! warning for each of these; anywhere else they are errors.

use crate::checker::Checker;
use crate::expression::{Access, Value};
use crate::scope::{Meaning, ScopeKind, State};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Severity, ast};

impl Checker<'_> {
    pub fn is_for_bluebottle(&self) -> bool {
        self.options.address_bits_32 && self.here.rules.classic_leniency
    }

    /// Reports `diagnostic` as a warning in code for Bluebottle, and otherwise fails with it.
    pub fn tolerate(&mut self, mut diagnostic: Diagnostic) -> Option<()> {
        if !self.is_for_bluebottle() {
            return self.fail(diagnostic);
        }
        diagnostic.severity = Severity::Warning;
        self.report(
            diagnostic.with_note("`--address-bits 32` accepts this, as Bluebottle's compiler did"),
        );
        Some(())
    }

    /// A pointer to characters, where the characters are needed.
    pub fn implicit_text(&mut self, value: Value) -> Option<Value> {
        let points_to_text = self.target(value.ty).is_some_and(|target| self.is_text(target));
        if !points_to_text || !self.is_for_bluebottle() {
            return Some(value);
        }
        let message = format!(
            "{} is a pointer, and stands for the characters that it points to",
            self.quote(value.span)
        );
        self.tolerate(Diagnostic::error(value.span, message).with_help("write `^` after it"))?;
        self.through_pointer(value)
    }

    /// Adapts an argument. VAR was how a large array was passed without a copy, read-only or not.
    pub fn classic_argument(&mut self, value: Value, parameter: &Parameter) -> Option<Value> {
        if !self.is_for_bluebottle() || self.element(parameter.ty).is_none() {
            return Some(value);
        }
        if let (Mode::Var, Access::ReadOnly(symbol)) = (parameter.mode, value.access)
            && self.symbols[symbol].export == Export::ReadOnly
            && self.element(value.ty).is_some()
        {
            let message = format!(
                "{} is read-only, but is passed as a VAR parameter",
                self.quote(value.span)
            );
            self.tolerate(Diagnostic::error(value.span, message))?;
            return Some(Value { access: Access::Writable, ..value });
        }
        if self.is_text(parameter.ty) { self.implicit_text(value) } else { Some(value) }
    }

    /// The length and the element type of a local `ARRAY n OF T` whose length is not constant.
    pub fn varying_length(&mut self, written: ast::TypeId) -> Option<(Value, ast::TypeId)> {
        let is_local = matches!(self.scopes[self.here.scope].kind, ScopeKind::Procedure(_));
        let ast::TypeKind::Array { length: Some(length), element, .. } =
            self.here.syntax[written].kind
        else {
            return None;
        };
        if !self.is_for_bluebottle() || !is_local || !self.is_set_on_entry(length) {
            return None;
        }
        let reported = self.diagnostics.len();
        let length =
            self.value(length).filter(|&n| self.is_integer(n.ty) && self.constant_of(n).is_none());
        if length.is_none() {
            // It is an ordinary array, whose length will be checked as such.
            self.diagnostics.truncate(reported);
        }
        Some((length?, element))
    }

    /// The statements that allocate those arrays of the current procedure.
    pub fn allocate_local_arrays(&mut self) -> Vec<StatementId> {
        let symbols = self.scopes[self.here.scope].symbols.values();
        let mut arrays: Vec<_> =
            symbols.filter_map(|s| Some((*s, *self.local_arrays.get(s)?))).collect();
        arrays.sort_by_key(|&(symbol, _)| symbol);
        let allocate = |(symbol, length): (_, Value)| {
            let Meaning::Variable(pointer) = self.resolve(symbol) else { return None };
            let (target, span) = (self.variable(pointer, length.span), length.span);
            let value =
                self.add(ExprKind::NewArray { lengths: Box::new([length.id]) }, target.ty, span);
            Some(self.add_statement(
                StatementKind::New { target: target.id, value: value.id, sets_first: false },
                span,
            ))
        };
        arrays.into_iter().filter_map(allocate).collect()
    }

    /// Whether `expr` names variables, and only such as have a value when the procedure starts.
    fn is_set_on_entry(&mut self, expr: ast::ExprId) -> bool {
        let (mut pending, mut names_variable) = (vec![expr], false);
        while let Some(expr) = pending.pop() {
            let ast::Expr { ref kind, span } = self.here.syntax[expr];
            kind.for_each_operand(|operand| pending.push(operand));
            let &ast::ExprKind::Name(name) = kind else { continue };
            let Some(found) = self.lookup_where(ast::Ident { name, span }, |_| true) else {
                return false;
            };
            let symbol = &self.symbols[found.symbol];
            let is_parameter = matches!(symbol.state, State::Resolved(Meaning::Variable(variable))
                if matches!(self.program.variables[variable].home, Home::Parameter(..)));
            if symbol.is_variable() && symbol.scope == self.here.scope && !is_parameter {
                return false;
            }
            names_variable |= symbol.is_variable();
        }
        names_variable
    }
}
