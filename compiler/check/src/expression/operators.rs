//! Unary and binary operators on the language's own types, and conditional expressions.

use super::comparisons::relation;
use super::constants::{fold_integers, fold_reals};
use super::{Access, Operand, Value};
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};
use ast::BinaryOperator as Written;

impl Checker<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Written,
        operator_span: Span,
        left: ast::ExprId,
        right: ast::ExprId,
        span: Span,
    ) -> Option<Value> {
        let left = self.value(left);
        if operator == Written::Is {
            let operand = self.operand(right)?;
            if let (Some(left), Operand::Value(right)) = (left, operand)
                && let Some(declared) = self.find_operator("IS", &[left, right])
            {
                return self.call_operator(declared, &[left, right], span);
            }
            let target = self.type_of(operand, self.here.syntax[right].span);
            self.refuse_bare_object(right)?;
            return self.type_test(left?, target?, span);
        }
        let right = self.value(right);
        let value = self.apply_binary(operator, operator_span, left?, right?, span)?;
        if self.is_proper_call(value) {
            return self
                .refuse(span, format!("this operator `{}` has no result", operator.symbol()));
        }
        Some(value)
    }

    #[inline(never)]
    pub fn apply_binary(
        &mut self,
        operator: Written,
        operator_span: Span,
        left: Value,
        right: Value,
        span: Span,
    ) -> Option<Value> {
        if let Some(declared) = self.find_operator(operator.symbol(), &[left, right]) {
            return self.call_operator(declared, &[left, right], span);
        }
        let both = |is: fn(&Self, TypeId) -> bool| is(self, left.ty) && is(self, right.ty);
        let (numbers, integers, sets) =
            (both(Self::is_number), both(Self::is_integer), both(Self::is_set));
        let booleans = left.ty == TypeId::BOOLEAN && right.ty == TypeId::BOOLEAN;
        let strict = self.here.rules.negative_divisor_traps;
        if let Some(relation) = relation(operator)
            && let Some((left, right)) = self.comparable(relation, left, right)
        {
            return Some(self.compare(relation, left, right, span));
        }
        let operation = match operator {
            Written::Add if numbers => BinaryOperator::Add,
            Written::Subtract if numbers => BinaryOperator::Subtract,
            Written::Multiply if numbers => BinaryOperator::Multiply,
            Written::Divide if numbers => BinaryOperator::Divide,
            Written::Div if integers => BinaryOperator::Div { strict },
            Written::Mod if integers => BinaryOperator::Mod { strict },
            Written::Add if sets => BinaryOperator::BitOr,
            Written::Subtract if sets => BinaryOperator::BitAndNot,
            Written::Multiply if sets => BinaryOperator::BitAnd,
            Written::Divide if sets => BinaryOperator::BitXor,
            Written::And if booleans => BinaryOperator::And,
            Written::Or if booleans => BinaryOperator::Or,
            Written::In if self.is_integer(left.ty) && self.is_set(right.ty) => {
                return Some(self.membership(left, right, span));
            }
            Written::Add | Written::Subtract if self.is_address_arithmetic(left.ty, right.ty) => {
                let (left, right) =
                    (self.convert(left, TypeId::ADDRESS), self.convert(right, TypeId::ADDRESS));
                return self.apply_binary(operator, operator_span, left, right, span);
            }
            _ => return self.inapplicable(operator, operator_span, left, right),
        };
        if numbers {
            return self.arithmetic(operation, left, right, span);
        }
        // What is left works on the bits of two sets or of two Booleans.
        Some(match (self.integer_of(left), self.integer_of(right)) {
            (Some(a), Some(b)) if sets => self.set_constant(fold_integers(operation, a, b), span),
            (Some(a), Some(b)) => self.boolean(fold_integers(operation, a, b) != 0, span),
            _ => {
                let ty = left.ty.max(right.ty);
                let (left, right) = (self.convert(left, ty), self.convert(right, ty));
                self.add(ExprKind::Binary(operation, left.id, right.id), ty, span)
            }
        })
    }

    /// An operation on two numbers, in the smallest type that includes both.
    pub fn arithmetic(
        &mut self,
        operator: BinaryOperator,
        left: Value,
        right: Value,
        span: Span,
    ) -> Option<Value> {
        let is_division = operator == BinaryOperator::Divide;
        let ty =
            left.ty.max(right.ty).max(if is_division { TypeId::FLOAT32 } else { TypeId::SIGNED8 });
        if self.is_float(ty) {
            let is_zero = self.float_of(right) == Some(0.0);
            if is_division && is_zero && self.float_of(left).is_some() {
                return self.refuse(right.span, "division by zero");
            }
            if let (Some(left), Some(right)) = (self.float_of(left), self.float_of(right)) {
                return self.real(fold_reals(operator, left, right), ty, span);
            }
        } else if let Some((wide, a, b)) = self.folding_operands(left, right)
            && self.check_divisor(operator, b, right.span)?
        {
            return Some(self.folded_integer(fold_integers(operator, a, b), wide, span));
        }
        let (left, right) = (self.convert(left, ty), self.convert(right, ty));
        if let Some(divisor) = self.integer_of(right) {
            self.check_divisor(operator, divisor, right.span)?;
        }
        Some(self.add(ExprKind::Binary(operator, left.id, right.id), ty, span))
    }

    pub(super) fn unary(
        &mut self,
        operator: ast::UnaryOperator,
        operand: ast::ExprId,
        span: Span,
    ) -> Option<Value> {
        use ast::UnaryOperator::*;
        match operator {
            SizeOf => return self.size_function(operand, span),
            AliasOf | Transpose => return self.refuse_extension(span, Extension::MathArrays),
            Plus | Minus | Not | AddressOf => {}
        }
        let value = self.value(operand)?;
        if let Some(declared) = self.find_operator(operator.symbol(), &[value]) {
            return self.call_operator(declared, &[value], span);
        }
        let ty = value.ty;
        match (operator, self.constant_of(value)) {
            (AddressOf, _) => self.address_of(value, span),
            (Plus, _) if self.is_number(ty) => {
                Some(Value { span, access: Access::Computed, ..value })
            }
            (Minus, _) if self.is_set(ty) => Some(self.complement(value, span)),
            (Minus, Some(&Constant::Float(number))) => {
                Some(self.constant(Constant::Float(-number), ty, span))
            }
            (Minus, Some(&Constant::Integer(number))) if self.is_integer(ty) => {
                Some(self.integer(-number, span))
            }
            (Minus, _) if self.is_number(ty) => {
                Some(self.add(ExprKind::Unary(UnaryOperator::Negate, value.id), ty, span))
            }
            (Not, Some(&Constant::Integer(truth))) if ty == TypeId::BOOLEAN => {
                Some(self.boolean(truth == 0, span))
            }
            (Not, _) if ty == TypeId::BOOLEAN => {
                Some(self.add(ExprKind::Unary(UnaryOperator::Not, value.id), ty, span))
            }
            _ => {
                let message =
                    format!("cannot apply `{}` to {}", operator.symbol(), self.describe(value));
                self.fail(self.with_call_advice(Diagnostic::error(span, message), value))
            }
        }
    }

    pub(super) fn conditional(
        &mut self,
        condition: ast::ExprId,
        then: ast::ExprId,
        otherwise: ast::ExprId,
        span: Span,
    ) -> Option<Value> {
        let (then, condition, otherwise) =
            (self.value(then), self.condition(condition), self.value(otherwise));
        let (then, condition, otherwise) = (then?, condition?, otherwise?);
        if let Some(truth) = self.integer_of(condition) {
            return Some(Value {
                span,
                access: Access::Computed,
                ..if truth == 0 { otherwise } else { then }
            });
        }
        let (then, otherwise) = (self.prefer_character(then), self.prefer_character(otherwise));
        let is_wide = |ty| self.is_structured(ty) || self.signature(ty).is_some_and(|s| s.delegate);
        if is_wide(then.ty) || is_wide(otherwise.ty) {
            let message = "a conditional expression on records, arrays, strings or delegates is not supported";
            return self
                .fail(Diagnostic::unsupported(span, message).with_help("use an IF statement"));
        }
        let Some(ty) = self.common_type(then.ty, otherwise.ty) else {
            let (a, b) = (self.describe(then), self.describe(otherwise));
            return self.refuse(
                span,
                format!("the alternatives are {a} and {b}, which have no common type"),
            );
        };
        let (then, otherwise) = (self.convert(then, ty).id, self.convert(otherwise, ty).id);
        Some(self.add(ExprKind::Conditional { condition: condition.id, then, otherwise }, ty, span))
    }

    pub(super) fn common_type(&self, left: TypeId, right: TypeId) -> Option<TypeId> {
        match (self.includes(left, right), self.includes(right, left)) {
            (true, true) if self.is_number(left) && self.is_number(right) => Some(left.max(right)),
            (true, _) => Some(left),
            (_, true) => Some(right),
            _ => None,
        }
    }

    /// Whether the operation succeeds with this right operand. Where it would trap, that is an
    /// error unless the code cannot be reached.
    fn check_divisor(
        &mut self,
        operator: BinaryOperator,
        divisor: i128,
        span: Span,
    ) -> Option<bool> {
        let (BinaryOperator::Div { strict } | BinaryOperator::Mod { strict }) = operator else {
            return Some(true);
        };
        match divisor {
            _ if divisor > 0 || divisor < 0 && !strict => Some(true),
            _ if self.here.unreachable => Some(false),
            0 => self.refuse(span, "division by zero"),
            _ => self.refuse(
                span,
                "the 2019 dialect does not divide by a negative number with DIV or MOD",
            ),
        }
    }

    /// An UNSAFE pointer and an integer, or any pointer and an address.
    fn is_address_arithmetic(&self, left: TypeId, right: TypeId) -> bool {
        [(left, right), (right, left)].into_iter().any(|(pointer, offset)| {
            self.is_unsafe_pointer(pointer) && self.is_integer(offset)
                || self.is_reference(pointer) && offset == TypeId::ADDRESS
        })
    }

    #[cold]
    fn inapplicable<R>(
        &mut self,
        operator: Written,
        span: Span,
        left: Value,
        right: Value,
    ) -> Option<R> {
        use Written::*;
        let is_pointer_to_error = |ty| self.target(ty).is_some_and(|target| self.is_error(target));
        let is_arithmetic_on = |character: Value, other: Value| {
            character.ty == TypeId::CHAR
                && (self.is_integer(other.ty) || matches!(operator, Subtract))
        };
        let help = match operator {
            _ if is_pointer_to_error(left.ty) || is_pointer_to_error(right.ty) => return None,
            Power if self.is_number(left.ty) && self.is_number(right.ty) => {
                Some("Math.power raises to a power")
            }
            DotMultiply | DotDivide | Backslash | Power | ScalarProduct | DotEqual
            | DotNotEqual | DotLess | DotLessEqual | DotGreater | DotGreaterEqual => {
                return self.refuse_extension(span, Extension::MathArrays);
            }
            Send | Receive | TrySend | TryReceive => {
                return self.refuse_extension(span, Extension::ActiveCells);
            }
            And | Or if self.is_integer(left.ty) && self.is_integer(right.ty) => Some(
                "`&` and OR join Booleans; bits are held in a SET, and joined with `*` and `+`",
            ),
            And | Or => Some(
                "`&` and OR bind more tightly than comparisons, so put each comparison in parentheses",
            ),
            Div | Mod if self.is_float(left.ty) || self.is_float(right.ty) => {
                Some("`/` divides reals")
            }
            Add if self.is_text(left.ty) => Some("the module Strings joins strings"),
            Equal | NotEqual if left.ty == right.ty && self.is_structured(left.ty) => Some(
                "records and arrays are compared part by part; only strings compare as a whole",
            ),
            _ if is_arithmetic_on(left, right) || is_arithmetic_on(right, left) => {
                Some("ORD gives the code of a character, and CHR the character with a code")
            }
            _ => None,
        };
        let (a, b) = (self.describe(left), self.describe(right));
        let message = match relation(operator) {
            Some(_) => format!("cannot compare {a} and {b} with `{}`", operator.symbol()),
            None => format!("cannot apply `{}` to {a} and {b}", operator.symbol()),
        };
        let mut diagnostic = Diagnostic::error(span, message)
            .with_secondary(left.span, a)
            .with_secondary(right.span, b);
        diagnostic.help.extend(help.map(String::from));
        self.fail(self.with_call_advice(self.with_call_advice(diagnostic, left), right))
    }
}
