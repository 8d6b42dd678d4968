//! IS, type guards, and what WITH may narrow.

use super::{Access, Value};
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

impl Checker<'_> {
    pub(super) fn type_test(&mut self, value: Value, target: TypeId, span: Span) -> Option<Value> {
        let nil_is_false = self.here.rules.nil_is_of_no_type && self.is_reference(value.ty);
        let test = ExprKind::Is { value: value.id, target, nil_is_false };
        if self.is_number(value.ty) && self.is_number(target) {
            return Some(match self.keeps_value(value, target) {
                Some(truth) if self.constant_of(value).is_some() => self.boolean(truth, span),
                _ => self.add(test, TypeId::BOOLEAN, span),
            });
        }
        self.check_testable(value, target, span)?;
        let is_same = self.same_type(value.ty, target);
        let is_static = self.is_record(value.ty) && !self.has_dynamic_type(value);
        Some(match self.node(value) {
            ExprKind::Variable(_) if is_static => self.boolean(is_same, span),
            _ => self.add(test, TypeId::BOOLEAN, span),
        })
    }

    pub(super) fn guard(&mut self, value: Value, target: TypeId, span: Span) -> Option<Value> {
        if self.is_number(value.ty) && self.is_number(target) {
            return match self.keeps_value(value, target) {
                Some(true) if value.ty == target => Some(Value { span, ..value }),
                Some(true) => {
                    Some(Value { span, access: Access::Computed, ..self.convert(value, target) })
                }
                Some(false) => self.refuse(
                    span,
                    format!("{} cannot hold {}", self.a(target), self.quote(value.span)),
                ),
                None => Some(self.add(ExprKind::GuardNumber(value.id), target, span)),
            };
        }
        self.check_narrowing(value, target, span)?;
        if self.same_type(value.ty, target) {
            return Some(Value { span, ..value });
        }
        Some(Value { access: value.access, ..self.add(ExprKind::Guard(value.id), target, span) })
    }

    /// Reports a guard or a WITH arm that can never hold.
    pub fn check_narrowing(&mut self, value: Value, target: TypeId, span: Span) -> Option<()> {
        self.check_testable(value, target, span)?;
        if self.is_record(target) && target != value.ty && !self.has_dynamic_type(value) {
            let message =
                format!("{} is always exactly {}", self.quote(value.span), self.a(value.ty));
            let note = "only a VAR or CONST parameter, or what a pointer points to, can be of an extension";
            return self.fail(Diagnostic::error(span, message).with_note(note));
        }
        Some(())
    }

    /// Whether a value of the type `from` might turn out to be of the type `target`.
    pub fn can_test(&self, from: TypeId, target: TypeId) -> bool {
        let pointed_record = |ty| self.target(ty).filter(|&record| self.is_record(record));
        let is_object =
            |ty| pointed_record(ty).is_some() || self.is_definition(ty) || ty == TypeId::OBJECT;
        match (pointed_record(from), pointed_record(target)) {
            (Some(from), Some(target)) => self.extends(target, from),
            _ if self.is_record(from) => self.is_record(target) && self.extends(target, from),
            (Some(_), None) => self.is_definition(target),
            _ if from == TypeId::ANY => is_object(target) || target == TypeId::ANY,
            _ => is_object(from) && is_object(target),
        }
    }

    /// In the 2019 dialect OBJECT is a keyword, which a test or a guard cannot name.
    pub(super) fn refuse_bare_object(&mut self, target: ast::ExprId) -> Option<()> {
        let span = self.here.syntax[target].span;
        if self.here.rules.reserves_predeclared_names && self.sources.snippet(span) == "OBJECT" {
            let diagnostic = Diagnostic::error(
                span,
                "a type test needs the name of a type, and OBJECT is a keyword",
            );
            return self
                .fail(diagnostic.with_help("declare `TYPE AnyObject = OBJECT` and test for that"));
        }
        Some(())
    }

    fn check_testable(&mut self, value: Value, target: TypeId, span: Span) -> Option<()> {
        let from = value.ty;
        if [from, target].into_iter().any(|ty| self.is_error(self.target(ty).unwrap_or(ty))) {
            return None;
        }
        if self.is_unsafe_pointer(from) || self.is_unsafe_pointer(target) {
            return self
                .refuse(span, "what an UNSAFE pointer points to has no type that could be tested");
        }
        let is_extensible = self.record_behind(from).is_some()
            || self.is_definition(from)
            || matches!(from, TypeId::ANY | TypeId::OBJECT);
        self.require(value, is_extensible, "a record or a pointer to one")?;
        if self.is_definition(target) {
            self.require(value, !self.is_record(from), "an object")?;
        }
        if !self.can_test(from, target) {
            let message = format!("{} is no extension of {}", self.spell(target), self.spell(from));
            let diagnostic = Diagnostic::error(span, message)
                .with_secondary(value.span, format!("this is {}", self.a(from)));
            return self.fail(self.with_declaration(diagnostic, target));
        }
        Some(())
    }

    fn has_dynamic_type(&self, record: Value) -> bool {
        match *self.node(record) {
            ExprKind::Variable(variable) => {
                matches!(
                    self.program.variables[variable].home,
                    Home::Parameter(_, Mode::Var | Mode::Const)
                )
            }
            ExprKind::Dereference(pointer) => {
                !self.is_unsafe_pointer(self.program.exprs[pointer].ty)
            }
            ExprKind::Guard(_) => true,
            _ => false,
        }
    }

    /// Whether a number keeps its value in the type `target`, if that is known before it runs.
    fn keeps_value(&self, value: Value, target: TypeId) -> Option<bool> {
        let from = value.ty;
        match self.constant_of(value) {
            Some(&Constant::Integer(number)) if self.is_integer(target) => {
                Some(self.holds(target, number))
            }
            Some(&Constant::Float(number)) if self.is_integer(target) => {
                Some(number.fract() == 0.0 && self.holds(target, number as i128))
            }
            Some(_) if self.includes(target, from) => Some(true),
            Some(_) => self.float_of(value).map(|number| super::constants::round(number) == number),
            None if self.is_integer(from) && self.is_integer(target) => {
                let sign = u32::from(self.is_signed(target) && !self.is_signed(from));
                let keeps_sign = self.is_signed(target) || !self.is_signed(from);
                (keeps_sign && self.bits(target) >= self.bits(from) + sign).then_some(true)
            }
            None => (self.is_float(from) && self.includes(target, from)).then_some(true),
        }
    }
}
