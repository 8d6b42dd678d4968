//! Conversions between scalars.

use super::Lowerer;
use super::types::Types;
use crate::{Binary, Condition, Type, Unary, Value};
use aoc_abi::TrapKind;
use aoc_check::tree::{Constant, ExprId, Relation, TypeId, TypeKind};

impl Lowerer<'_, '_> {
    pub(super) fn convert(&mut self, value: Value, from: TypeId, to: TypeId) -> Value {
        let (source, target) = (self.code.type_of(value), self.program.scalar(to));
        let signed = self.program.is_signed(from);
        match (source.is_float(), target.is_float()) {
            (false, false) => self.code.resize(value, target, signed),
            (true, true) if source == target => value,
            (true, true) => self.code.unary(Unary::FloatConvert, target, value),
            (false, true) if source == Type::I64 && !signed => {
                self.code.unary(Unary::UnsignedToFloat, target, value)
            }
            (false, true) => {
                let wide = if signed && source != Type::I64 { Type::I32 } else { Type::I64 };
                let value = self.code.resize(value, wide, signed);
                self.code.unary(Unary::SignedToFloat, target, value)
            }
            (true, false) => {
                let whole = self.code.unary(Unary::Floor, source, value);
                let word = self.code.unary(Unary::FloatToSigned, Type::I64, whole);
                if target != Type::I64 || self.program.is_signed(to) {
                    return self.code.resize(word, target, true);
                }
                let large = self.code.unary(Unary::FloatToUnsigned, Type::I64, whole);
                let is_negative = self.code.compare_constant(Condition::Less, word, 0);
                self.code.select(is_negative, word, large)
            }
        }
    }

    pub(super) fn guard_number(&mut self, operand: ExprId, to: TypeId) -> Value {
        let (converted, unchanged) = self.convert_exactly(operand, to);
        self.move_to(self.program.exprs[operand].span);
        self.require(unchanged, TrapKind::NumberGuard);
        converted
    }

    /// A number as another type, and whether it has kept its value.
    pub(super) fn convert_exactly(&mut self, operand: ExprId, to: TypeId) -> (Value, Value) {
        let from = self.type_of(operand);
        let value = self.value(operand);
        let converted = self.convert(value, from, to);
        let restored = self.convert(converted, to, from);
        let same = self.relate(Relation::Equal, value, restored, true);
        let (before, after) = (self.is_negative(value, from), self.is_negative(converted, to));
        let same_sign = self.code.compare(Condition::Equal, before, after);
        let mut is_exact = self.code.binary(Binary::And, same, same_sign);
        // The real just above a word's range saturates to its maximum, which rounds up to it again.
        for (real, word, ty) in [(value, converted, to), (converted, value, from)] {
            if self.code.type_of(real).is_float() && self.code.type_of(word) == Type::I64 {
                let beyond = 2f64.powi(64 - i32::from(self.program.is_signed(ty)));
                let beyond = self.constant(&Constant::Float(beyond), self.code.type_of(real));
                let fits = self.code.compare(Condition::FloatLess, real, beyond);
                is_exact = self.code.binary(Binary::And, is_exact, fits);
            }
        }
        (converted, is_exact)
    }

    fn is_negative(&mut self, value: Value, ty: TypeId) -> Value {
        let zero = self.code.constant(self.code.type_of(value), 0);
        self.relate(Relation::Less, value, zero, self.program.is_signed(ty))
    }

    pub(super) fn reinterpret(&mut self, operand: ExprId, to: TypeId) -> Value {
        let extends_sign = self.program.is_signed(self.type_of(operand))
            && matches!(self.program.kind(to), TypeKind::Integer { .. });
        let (value, target) = (self.first_word(operand), self.program.scalar(to));
        let bits = self.bitcast(value, Type::integer(self.code.type_of(value).bytes().into()));
        let bits = self.code.resize(bits, Type::integer(target.bytes().into()), extends_sign);
        self.bitcast(bits, target)
    }

    pub(super) fn bitcast(&mut self, value: Value, ty: Type) -> Value {
        if self.code.type_of(value) == ty {
            value
        } else {
            self.code.unary(Unary::Bitcast, ty, value)
        }
    }
}
