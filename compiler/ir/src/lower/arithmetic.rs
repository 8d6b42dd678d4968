//! Arithmetic, shifts and sets.

use super::Lowerer;
use super::types::Types;
use crate::{Binary, Condition, Type, Unary, Value};
use aoc_abi::TrapKind;
use aoc_check::tree::{BinaryOperator, ExprId, Relation, Shift, TypeId, TypeKind, UnaryOperator};

impl Lowerer<'_, '_> {
    pub(super) fn unary(&mut self, operator: UnaryOperator, operand: ExprId) -> Value {
        let value = self.value(operand);
        let (ty, kind) = (self.code.type_of(value), self.program.kind(self.type_of(operand)));
        match (operator, kind) {
            (UnaryOperator::Negate, TypeKind::Float) => {
                self.code.unary(Unary::FloatNegate, ty, value)
            }
            (UnaryOperator::Not, TypeKind::Boolean) => {
                self.code.compare_constant(Condition::Equal, value, 0)
            }
            (UnaryOperator::Not, _) | (UnaryOperator::Negate, TypeKind::Set) => {
                self.code.unary(Unary::Not, ty, value)
            }
            (UnaryOperator::Negate, _) => self.code.unary(Unary::Negate, ty, value),
            (UnaryOperator::Abs, TypeKind::Float) => self.code.unary(Unary::FloatAbs, ty, value),
            (UnaryOperator::Abs, TypeKind::Integer { signed: false }) => value,
            (UnaryOperator::Abs, _) => self.code.unary(Unary::Abs, ty, value),
            (UnaryOperator::Cap, _) => {
                let letter = self.code.binary_constant(Binary::Subtract, value, b'a'.into());
                let is_small = self.code.compare_constant(Condition::Below, letter, 26);
                let capital = self.code.binary_constant(Binary::Add, letter, b'A'.into());
                self.code.select(is_small, capital, value)
            }
            (UnaryOperator::Odd, _) => {
                let lowest = self.code.binary_constant(Binary::And, value, 1);
                self.code.compare_constant(Condition::NotEqual, lowest, 0)
            }
        }
    }

    pub(super) fn binary(
        &mut self,
        operator: BinaryOperator,
        ty: TypeId,
        left: Value,
        right: Value,
    ) -> Value {
        use BinaryOperator::*;
        let is_float = self.code.type_of(left).is_float();
        let signed = self.program.is_signed(ty);
        let op = match operator {
            Add if is_float => Binary::FloatAdd,
            Subtract if is_float => Binary::FloatSubtract,
            Multiply if is_float => Binary::FloatMultiply,
            Divide => Binary::FloatDivide,
            Add => Binary::Add,
            Subtract => Binary::Subtract,
            Multiply => Binary::Multiply,
            And | BitAnd => Binary::And,
            Or | BitOr => Binary::Or,
            BitXor => Binary::Xor,
            BitAndNot => {
                let others = self.code.unary(Unary::Not, self.code.type_of(right), right);
                return self.code.binary(Binary::And, left, others);
            }
            Min | Max => {
                let relation = if operator == Min { Relation::Less } else { Relation::Greater };
                let wins = self.relate(relation, left, right, signed);
                return self.code.select(wins, left, right);
            }
            Div { strict } | Mod { strict } => {
                self.check_divisor(right, signed && strict);
                let [quotient, remainder] = match (signed, strict) {
                    (false, _) => [Binary::DivUnsigned, Binary::ModUnsigned],
                    (true, true) => [Binary::DivPositive, Binary::ModPositive],
                    (true, false) => [Binary::Div, Binary::Mod],
                };
                if matches!(operator, Div { .. }) { quotient } else { remainder }
            }
        };
        self.code.binary(op, left, right)
    }

    /// Also in an UNCHECKED block, where the processor would fault with less to say.
    fn check_divisor(&mut self, divisor: Value, must_be_positive: bool) {
        if self.code.function.as_constant(divisor).is_some_and(|divisor| divisor > 0) {
            return;
        }
        let not_zero = self.code.compare_constant(Condition::NotEqual, divisor, 0);
        self.code.check(not_zero, TrapKind::DivisionByZero);
        if must_be_positive {
            let zero = self.code.constant(self.code.type_of(divisor), 0);
            let positive = self.code.compare(Condition::Less, zero, divisor);
            self.code.check(positive, TrapKind::NegativeDivisor);
        }
    }

    pub(super) fn shift(&mut self, kind: Shift, value: ExprId, count: ExprId) -> Value {
        let keeps_sign = kind != Shift::Logical && self.program.is_signed(self.type_of(value));
        let (value, count) = (self.value(value), self.word_value(count));
        let known = self.code.function.as_constant(count);
        let reverse = match known {
            Some(count) => self.code.word(count.wrapping_neg()),
            None => self.code.unary(Unary::Negate, Type::I64, count),
        };
        let rightwards = if keeps_sign { Binary::ShiftRightSigned } else { Binary::ShiftRight };
        let (forward, backward) = match kind {
            Shift::Rotate => return self.code.binary(Binary::RotateLeft, value, count),
            Shift::RotateRight => return self.code.binary(Binary::RotateLeft, value, reverse),
            Shift::Arithmetic | Shift::Logical => (Binary::ShiftLeft, rightwards),
            Shift::ArithmeticRight => (rightwards, Binary::ShiftLeft),
        };
        match known {
            Some(0..) => self.full_shift(forward, value, count),
            Some(_) => self.full_shift(backward, value, reverse),
            None => {
                let forwards = self.full_shift(forward, value, count);
                let backwards = self.full_shift(backward, value, reverse);
                let is_negative = self.code.compare_constant(Condition::Less, count, 0);
                self.code.select(is_negative, backwards, forwards)
            }
        }
    }

    /// A shift by an unsigned count that is not taken modulo the width.
    fn full_shift(&mut self, op: Binary, value: Value, count: Value) -> Value {
        let ty = self.code.type_of(value);
        let width = i64::from(ty.bits());
        let shifted = self.code.binary(op, value, count);
        if self.code.function.as_constant(count).is_some_and(|count| (0..width).contains(&count)) {
            return shifted;
        }
        let emptied = match op {
            Binary::ShiftRightSigned => self.code.binary_constant(op, value, width - 1),
            _ => self.code.constant(ty, 0),
        };
        let within = self.code.compare_constant(Condition::Below, count, width);
        self.code.select(within, shifted, emptied)
    }

    pub(super) fn set(&mut self, elements: &[(ExprId, Option<ExprId>)], ty: Type) -> Value {
        let (one, all) = (self.code.constant(ty, 1), self.code.constant(ty, -1));
        let empty = self.code.constant(ty, 0);
        elements.iter().fold(empty, |set, &(first, last)| {
            let first = self.set_element(first, ty);
            let bits = match last {
                None => self.code.binary(Binary::ShiftLeft, one, first),
                Some(last) => {
                    let last = self.set_element(last, ty);
                    let from_first = self.code.binary(Binary::ShiftLeft, all, first);
                    let above =
                        self.code.binary_constant(Binary::Xor, last, i64::from(ty.bits()) - 1);
                    let to_last = self.code.binary(Binary::ShiftRight, all, above);
                    self.code.binary(Binary::And, from_first, to_last)
                }
            };
            self.code.binary(Binary::Or, set, bits)
        })
    }

    fn set_element(&mut self, element: ExprId, ty: Type) -> Value {
        let value = self.word_value(element);
        self.move_to(self.program.exprs[element].span);
        let within = self.code.compare_constant(Condition::Below, value, ty.bits().into());
        self.require(within, TrapKind::SetElement);
        value
    }

    pub(super) fn membership(&mut self, element: ExprId, set: ExprId) -> Value {
        let (element, set) = (self.word_value(element), self.value(set));
        let ty = self.code.type_of(set);
        let (empty, one) = (self.code.constant(ty, 0), self.code.constant(ty, 1));
        let within = self.code.compare_constant(Condition::Below, element, ty.bits().into());
        // In this form it becomes the processor's test of one bit.
        let (set, mask) = (
            self.code.select(within, set, empty),
            self.code.binary(Binary::ShiftLeft, one, element),
        );
        let bit = self.code.binary(Binary::And, set, mask);
        self.code.compare_constant(Condition::NotEqual, bit, 0)
    }
}
