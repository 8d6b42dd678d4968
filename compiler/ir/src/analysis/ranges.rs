//! Intervals of signed integers, and how operations map them.

use crate::{Binary, Type, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
    /// Zero is excluded even if it lies between the two.
    pub not_zero: bool,
}

impl Range {
    pub const BOOLEAN: Range = Range::new(0, 1);

    pub const fn new(low: i64, high: i64) -> Range {
        Range { low, high, not_zero: false }
    }

    pub fn exactly(value: i64) -> Range {
        Range::new(value, value)
    }

    pub fn all(ty: Type) -> Range {
        if ty.is_integer() {
            Range::new(ty.min(), ty.max())
        } else {
            Range::new(i64::MIN, i64::MAX)
        }
    }

    pub fn address() -> Range {
        Range { not_zero: true, ..Range::all(Type::I64) }
    }

    /// `None` if the type cannot hold all of the interval.
    pub fn fitting(ty: Type, low: i128, high: i128) -> Option<Range> {
        (low >= ty.min().into() && high <= ty.max().into())
            .then(|| Range::new(low as i64, high as i64))
    }

    pub fn constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn excludes_zero(self) -> bool {
        self.not_zero || self.low > 0 || self.high < 0
    }

    pub fn is_natural(self) -> bool {
        self.low >= 0
    }

    pub fn fits(self, ty: Type) -> bool {
        self.low >= ty.min() && self.high <= ty.max()
    }

    pub fn union(self, other: Range) -> Range {
        let not_zero = self.excludes_zero() && other.excludes_zero();
        Range { low: self.low.min(other.low), high: self.high.max(other.high), not_zero }
    }

    /// Ranges that have nothing in common describe code that never runs; either will do.
    pub fn intersect(self, other: Range) -> Range {
        let not_zero = self.not_zero || other.not_zero;
        let (mut low, mut high) = (self.low.max(other.low), self.high.min(other.high));
        low += i64::from(not_zero && low == 0);
        high -= i64::from(not_zero && high == 0);
        if low <= high { Range { low, high, not_zero } } else { self }
    }

    /// `None` if the sum may wrap.
    pub fn shifted(self, ty: Type, amount: i64) -> Option<Range> {
        Range::fitting(
            ty,
            i128::from(self.low) + i128::from(amount),
            i128::from(self.high) + i128::from(amount),
        )
    }

    /// `from` is the operand's type.
    pub fn unary(self, op: Unary, from: Type, ty: Type) -> Option<Range> {
        let (low, high) = (i128::from(self.low), i128::from(self.high));
        match op {
            Unary::SignExtend => Some(self),
            Unary::ZeroExtend if self.is_natural() => Some(self),
            Unary::ZeroExtend => Some(Range {
                not_zero: self.excludes_zero(),
                ..Range::new(0, from.unsigned(-1) as i64)
            }),
            Unary::Truncate => self.fits(ty).then_some(self),
            Unary::Negate => Range::fitting(ty, -high, -low),
            Unary::Not => Some(Range::new(!self.high, !self.low)),
            Unary::Abs => Range::fitting(ty, low.max(-high).max(0), high.max(-low)),
            _ => None,
        }
    }

    pub fn binary(self, op: Binary, ty: Type, right: Range) -> Option<Range> {
        let [low, high, least, most] = [self.low, self.high, right.low, right.high].map(i128::from);
        let extremes =
            |results: [i128; 4]| Range::fitting(ty, *results.iter().min()?, *results.iter().max()?);
        let counts = (right.is_natural() && right.high < ty.bits().into())
            .then_some((right.low, right.high));
        let both_natural = self.is_natural() && right.is_natural();
        match op {
            Binary::Add => Range::fitting(ty, low + least, high + most),
            Binary::Subtract => Range::fitting(ty, low - most, high - least),
            Binary::Multiply => extremes([low * least, low * most, high * least, high * most]),
            Binary::Div | Binary::DivPositive if least > 0 || op == Binary::DivPositive => {
                let (least, most) = (least.max(1), most.max(1));
                extremes(
                    [(low, least), (low, most), (high, least), (high, most)]
                        .map(|(a, b)| a.div_euclid(b)),
                )
            }
            Binary::DivUnsigned if both_natural => {
                Range::fitting(ty, low / most.max(1), high / least.max(1))
            }
            Binary::DivUnsigned if least > 1 => {
                Range::fitting(ty, 0, i128::from(ty.unsigned(-1)) / least)
            }
            Binary::Mod | Binary::ModPositive | Binary::ModUnsigned
                if least >= 0 || op == Binary::ModPositive =>
            {
                let below = (most - 1).max(0);
                Range::fitting(ty, 0, if self.is_natural() { below.min(high) } else { below })
            }
            Binary::And if both_natural => Some(Range::new(0, self.high.min(right.high))),
            Binary::And => [self, right]
                .into_iter()
                .find(|it| it.is_natural())
                .map(|it| Range::new(0, it.high)),
            Binary::Or | Binary::Xor if both_natural => {
                let bits = 64 - (self.high | right.high).leading_zeros();
                Range::fitting(ty, 0, (1 << bits) - 1)
            }
            Binary::ShiftLeft => {
                counts.and_then(|(a, b)| extremes([low << a, low << b, high << a, high << b]))
            }
            Binary::ShiftRight if !self.is_natural() => counts.and_then(|(fewest, _)| {
                Range::fitting(ty, 0, i128::from(ty.unsigned(-1)) >> fewest)
            }),
            Binary::ShiftRight | Binary::ShiftRightSigned => {
                let (a, b) = counts.unwrap_or((0, i64::from(ty.bits()) - 1));
                extremes([low >> a, low >> b, high >> a, high >> b])
            }
            _ => None,
        }
    }
}
