//! Values that advance by the same amount in every iteration.
//!
//! In its own type such a value is always `first + iteration * stride`, wrapped. An extension of it
//! is that too only while it does not wrap, which is for a guard to establish.

use super::Inner;
use crate::analysis::induction::Induction;
use crate::{Binary, Builder, Function, Op, Type, Unary, Value};
use rustc_hash::FxHashSet;

/// With fewer than 2^31 iterations, no product with a stride below this overflows.
pub const STRIDE_LIMIT: i64 = 1 << 30;
const DEEPEST_EXPRESSION: u32 = 8;

/// `constant * factor`, where the factor is invariant and 1 if absent.
#[derive(Clone, Copy, PartialEq)]
pub struct Stride {
    pub constant: i64,
    pub factor: Option<Value>,
}

pub struct Affine<'a> {
    pub it: &'a Inner,
    pub induction: &'a Induction,
    pub varying: &'a FxHashSet<Value>,
}

impl Stride {
    const ZERO: Stride = Stride { constant: 0, factor: None };

    fn plus(self, other: Stride) -> Option<Stride> {
        match (self.constant, other.constant) {
            (0, _) => Some(other),
            (_, 0) => Some(self),
            (a, b) => (self.factor == other.factor).then_some(Stride { constant: a + b, ..self }),
        }
    }

    fn times(self, amount: i64) -> Option<Stride> {
        let constant = self
            .constant
            .checked_mul(amount)
            .filter(|it| it.unsigned_abs() < STRIDE_LIMIT as u64 / 256)?;
        Some(Stride { constant, ..self })
    }

    /// As a word.
    pub fn emit(self, code: &mut Builder) -> Value {
        let Some(factor) = self.factor else { return code.word(self.constant) };
        let factor = code.resize(factor, Type::I64, true);
        code.binary_constant(Binary::Multiply, factor, self.constant)
    }
}

impl Affine<'_> {
    /// Also lists the extensions on which the answer rests, inner ones first.
    pub fn stride(
        &self,
        function: &Function,
        value: Value,
        extensions: &mut Vec<Value>,
    ) -> Option<Stride> {
        self.stride_within(function, value, extensions, DEEPEST_EXPRESSION)
    }

    fn stride_within(
        &self,
        function: &Function,
        value: Value,
        extensions: &mut Vec<Value>,
        depth: u32,
    ) -> Option<Stride> {
        if !self.varying.contains(&value) {
            return Some(Stride::ZERO);
        }
        let (depth, operands) = (depth.checked_sub(1)?, &function[value].operands);
        let mut of =
            |index: usize| self.stride_within(function, operands[index], extensions, depth);
        match function[value].op {
            Op::Parameter => {
                let counter = self.induction.counters.iter().find(|it| it.value == value)?;
                let amount =
                    function[counter.next].operands.iter().find(|it| !self.varying.contains(it))?;
                let factor = Some(*amount).filter(|_| counter.step.is_none());
                Stride { constant: 1, factor }.times(counter.step.unwrap_or(1))
            }
            Op::Unary(Unary::Truncate) => of(0),
            Op::Unary(Unary::Negate) => of(0)?.times(-1),
            Op::Unary(Unary::SignExtend | Unary::ZeroExtend) => {
                let stride = of(0)?;
                extensions.push(value);
                Some(stride)
            }
            Op::Binary(Binary::Add) => of(0)?.plus(of(1)?),
            Op::Binary(Binary::Subtract) => of(0)?.plus(of(1)?.times(-1)?),
            Op::Binary(Binary::ShiftLeft) => {
                let count = function.as_constant(operands[1]).filter(|it| (0..8).contains(it))?;
                of(0)?.times(1 << count)
            }
            Op::Binary(Binary::Multiply) => {
                let moving = usize::from(self.varying.contains(&operands[1]));
                let (stride, factor) = (of(moving)?, operands[1 - moving]);
                match function.as_constant(factor) {
                    Some(amount) => stride.times(amount),
                    None => (stride.factor.is_none() && !self.varying.contains(&factor))
                        .then_some(Stride { factor: Some(factor), ..stride }),
                }
            }
            _ => None,
        }
    }
}
