//! Arithmetic and comparisons.

use super::Translator;
use aoc_ir::{Binary, Condition, Op, Type, Unary, Value};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};

impl Translator<'_> {
    pub(super) fn unary(&mut self, op: Unary, ty: clif::Type, operand: Value) -> clif::Value {
        let value = self.value(operand);
        let emit = self.cursor.ins();
        match op {
            Unary::Negate => emit.ineg(value),
            Unary::Not => emit.bnot(value),
            Unary::Abs => emit.iabs(value),
            Unary::SignExtend => emit.sextend(ty, value),
            Unary::ZeroExtend => emit.uextend(ty, value),
            Unary::Truncate => emit.ireduce(ty, value),
            Unary::Bitcast => emit.bitcast(ty, MemFlagsData::new(), value),
            Unary::FloatNegate => emit.fneg(value),
            Unary::FloatAbs => emit.fabs(value),
            Unary::SquareRoot => emit.sqrt(value),
            Unary::Floor => emit.floor(value),
            Unary::FloatConvert if ty == types::F64 => emit.fpromote(ty, value),
            Unary::FloatConvert => emit.fdemote(ty, value),
            Unary::SignedToFloat => emit.fcvt_from_sint(ty, value),
            Unary::UnsignedToFloat => emit.fcvt_from_uint(ty, value),
            Unary::FloatToSigned => emit.fcvt_to_sint_sat(ty, value),
            Unary::FloatToUnsigned => emit.fcvt_to_uint_sat(ty, value),
            Unary::Splat => emit.splat(ty, value),
            Unary::Lane(lane) => emit.extractlane(value, lane),
        }
    }

    pub(super) fn binary(&mut self, op: Binary, left: Value, right: Value) -> clif::Value {
        let known = self.function.as_constant(right);
        let (left, right) = (self.value(left), self.value(right));
        let emit = self.cursor.ins();
        match op {
            Binary::Add => emit.iadd(left, right),
            Binary::Subtract => emit.isub(left, right),
            Binary::Multiply => emit.imul(left, right),
            Binary::DivUnsigned => emit.udiv(left, right),
            Binary::ModUnsigned => emit.urem(left, right),
            Binary::And => emit.band(left, right),
            Binary::Or => emit.bor(left, right),
            Binary::Xor => emit.bxor(left, right),
            Binary::ShiftLeft => emit.ishl(left, right),
            Binary::ShiftRight => emit.ushr(left, right),
            Binary::ShiftRightSigned => emit.sshr(left, right),
            Binary::RotateLeft => emit.rotl(left, right),
            Binary::FloatAdd => emit.fadd(left, right),
            Binary::FloatSubtract => emit.fsub(left, right),
            Binary::FloatMultiply => emit.fmul(left, right),
            Binary::FloatDivide => emit.fdiv(left, right),
            Binary::Div | Binary::Mod | Binary::DivPositive | Binary::ModPositive => {
                let wants_quotient = matches!(op, Binary::Div | Binary::DivPositive);
                let known = known.filter(|&divisor| divisor > 0);
                if known.is_some() || matches!(op, Binary::DivPositive | Binary::ModPositive) {
                    self.divide_by_positive(wants_quotient, left, right, known)
                } else {
                    self.divide(wants_quotient, left, right)
                }
            }
        }
    }

    pub(super) fn compare(
        &mut self,
        condition: Condition,
        left: Value,
        right: Value,
    ) -> clif::Value {
        let (left, right) = (self.value(left), self.value(right));
        let emit = self.cursor.ins();
        match condition {
            Condition::Equal => emit.icmp(IntCC::Equal, left, right),
            Condition::NotEqual => emit.icmp(IntCC::NotEqual, left, right),
            Condition::Less => emit.icmp(IntCC::SignedLessThan, left, right),
            Condition::LessOrEqual => emit.icmp(IntCC::SignedLessThanOrEqual, left, right),
            Condition::Below => emit.icmp(IntCC::UnsignedLessThan, left, right),
            Condition::BelowOrEqual => emit.icmp(IntCC::UnsignedLessThanOrEqual, left, right),
            Condition::FloatEqual => emit.fcmp(FloatCC::Equal, left, right),
            Condition::FloatNotEqual => emit.fcmp(FloatCC::NotEqual, left, right),
            // On x86-64, only this direction excludes NaN with a single branch.
            Condition::FloatLess => emit.fcmp(FloatCC::GreaterThan, right, left),
            Condition::FloatLessOrEqual => emit.fcmp(FloatCC::GreaterThanOrEqual, right, left),
        }
    }

    pub(super) fn select(&mut self, operands: &[Value]) -> clif::Value {
        let [mut condition, then, otherwise] = self.operands(operands);
        let test = &self.function[operands[0]];
        // Only in this direction does Cranelift see the minimum or the maximum of two reals.
        if test.op == Op::Compare(Condition::FloatLess)
            && operands[1..].iter().all(|it| test.operands.contains(it))
        {
            let [left, right] = self.operands(&test.operands);
            condition = self.cursor.ins().fcmp(FloatCC::LessThan, left, right);
        }
        self.cursor.ins().select(condition, then, otherwise)
    }

    pub(super) fn element(&mut self, size: i64, base: Value, index: Value) -> clif::Value {
        let base = self.value(base);
        if let Some(index) = self.function.as_constant(index) {
            return self.cursor.ins().iadd_imm_s(base, index.wrapping_mul(size));
        }
        let index = self.value(index);
        let offset = match size {
            1 => index,
            _ if size.count_ones() == 1 => {
                self.cursor.ins().ishl_imm_u(index, i64::from(size.trailing_zeros()))
            }
            _ => self.cursor.ins().imul_imm_s(index, size),
        };
        self.cursor.ins().iadd(base, offset)
    }

    /// Cranelift would rebuild a real constant from an integer in every iteration of a loop. As the
    /// first lane of a vector it is loaded once, ahead of the loop.
    pub(super) fn pooled_real(&mut self, ty: Type, bits: i64) -> clif::Value {
        let data = u128::from(ty.unsigned(bits)).to_le_bytes();
        let constant = self.cursor.func.dfg.constants.insert(data[..].into());
        let vector_type = if ty == Type::F32 { types::F32X4 } else { types::F64X2 };
        let vector = self.cursor.ins().vconst(vector_type, constant);
        self.cursor.ins().extractlane(vector, 0)
    }

    /// Flooring division by any divisor but zero. A negative one is rare.
    fn divide(
        &mut self,
        wants_quotient: bool,
        dividend: clif::Value,
        divisor: clif::Value,
    ) -> clif::Value {
        let is_negative = self.cursor.ins().icmp_imm_s(IntCC::SignedLessThan, divisor, 0);
        let by_negative = |this: &mut Self| {
            let magnitude = this.cursor.ins().ineg(divisor);
            let remainder = this.divide_by_positive(false, dividend, magnitude, None);
            let (exact, inexact) = if wants_quotient {
                let quotient = this.divide_by_positive(true, dividend, magnitude, None);
                (this.cursor.ins().ineg(quotient), this.cursor.ins().bnot(quotient))
            } else {
                (remainder, this.cursor.ins().iadd(remainder, divisor))
            };
            Some(this.cursor.ins().select(remainder, inexact, exact))
        };
        let by_positive = |this: &mut Self| {
            Some(this.divide_by_positive(wants_quotient, dividend, divisor, None))
        };
        self.either(is_negative, by_negative, by_positive).expect("both ways give a value")
    }

    /// Flooring division by an unsigned divisor. For negative x, x DIV d = ~(~x DIV d), and ~x is
    /// not negative, so one unsigned division serves both signs.
    fn divide_by_positive(
        &mut self,
        wants_quotient: bool,
        dividend: clif::Value,
        divisor: clif::Value,
        known: Option<i64>,
    ) -> clif::Value {
        let ty = self.cursor.func.dfg.value_type(dividend);
        if let Some(power) = known.filter(|divisor| divisor.count_ones() == 1) {
            return match wants_quotient {
                true => self.cursor.ins().sshr_imm_u(dividend, i64::from(power.trailing_zeros())),
                false => self.cursor.ins().band_imm_u(dividend, power - 1),
            };
        }
        let sign = self.cursor.ins().sshr_imm_u(dividend, i64::from(ty.bits()) - 1);
        let folded = self.cursor.ins().bxor(dividend, sign);
        if known.is_none() && !wants_quotient {
            let remainder = self.cursor.ins().urem(folded, divisor);
            let (remainder, correction) =
                (self.cursor.ins().bxor(remainder, sign), self.cursor.ins().band(divisor, sign));
            return self.cursor.ins().iadd(remainder, correction);
        }
        let quotient = match known {
            Some(divisor) => self.multiply_by_reciprocal(folded, divisor as u64),
            None => self.cursor.ins().udiv(folded, divisor),
        };
        let quotient = self.cursor.ins().bxor(quotient, sign);
        if wants_quotient {
            return quotient;
        }
        let product = self.cursor.ins().imul(quotient, divisor);
        self.cursor.ins().isub(dividend, product)
    }

    /// Divides a value whose top bit is clear by a constant that is no power of two. The spare bit
    /// makes the reciprocal fit a register (Granlund and Montgomery, theorem 4.2).
    fn multiply_by_reciprocal(&mut self, value: clif::Value, divisor: u64) -> clif::Value {
        let ty = self.cursor.func.dfg.value_type(value);
        let shift = ty.bits() + divisor.ilog2();
        let reciprocal = self.word(((1u128 << shift) / u128::from(divisor) + 1) as i64);
        if ty == types::I64 {
            let high = self.cursor.ins().umulhi(value, reciprocal);
            return self.cursor.ins().ushr_imm_u(high, i64::from(shift - 64));
        }
        let wide = self.cursor.ins().uextend(types::I64, value);
        let product = self.cursor.ins().imul(wide, reciprocal);
        let quotient = self.cursor.ins().ushr_imm_u(product, i64::from(shift));
        self.cursor.ins().ireduce(ty, quotient)
    }
}
