//! ASH, LSH, ROT, and the directed shifts and rotations.

use super::Value;
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::Span;

impl Checker<'_> {
    /// ASH, which works on at least 32 bits.
    pub(super) fn arithmetic_shift(
        &mut self,
        value: Value,
        count: Value,
        span: Span,
    ) -> Option<Value> {
        self.require_integer(value)?;
        self.require_integer(count)?;
        let ty = if self.bits(value.ty) < 32 { TypeId::SIGNED32 } else { value.ty };
        let (Some(number), Some(by)) = (self.integer_of(value), self.integer_of(count)) else {
            let value = self.convert(value, ty);
            return Some(self.add(
                ExprKind::Shift { kind: Shift::Arithmetic, value: value.id, count: count.id },
                ty,
                span,
            ));
        };
        // A literal that outgrows 32 bits takes the type of its value in either dialect.
        let wide = self.fold_shift(Shift::Arithmetic, number, by, TypeId::SIGNED64);
        let has_outgrown = self.is_typed_by_value(value, self.smallest_integer(number))
            && !matches!(wide >> 32, 0 | -1);
        let width =
            if has_outgrown { TypeId::SIGNED64 } else { self.shift_width(value, number, ty) };
        let result = self.fold_shift(Shift::Arithmetic, number, by, width);
        Some(self.shifted_integer(result, ty, span))
    }

    pub(super) fn shift(
        &mut self,
        kind: Shift,
        value: Value,
        count: Value,
        span: Span,
    ) -> Option<Value> {
        let value = self.prefer_character(value);
        let ty = value.ty;
        let has_bits =
            self.is_integer(ty) || self.is_set(ty) || matches!(ty, TypeId::CHAR | TypeId::BYTE);
        self.require(value, has_bits, "an integer or a set")?;
        self.require_integer(count)?;
        Some(match (self.integer_of(value), self.integer_of(count)) {
            (Some(bits), Some(by)) if self.is_set(ty) => self.set_constant(
                self.fold_shift(kind, bits, by, self.constant_set_width(value, bits)),
                span,
            ),
            (Some(number), Some(by)) => {
                let result = self.fold_shift(kind, number, by, self.shift_width(value, number, ty));
                let shifted = self.shifted_integer(result, ty, span);
                self.keep_stated_type(value.id, shifted)
            }
            _ => self.add(ExprKind::Shift { kind, value: value.id, count: count.id }, ty, span),
        })
    }

    /// The type in which a constant is shifted: `own`, or 64 bits where the dialect folds wide and
    /// the constant has its type from its value alone.
    fn shift_width(&self, value: Value, number: i128, own: TypeId) -> TypeId {
        let is_wide = self.here.rules.wide_shifts
            && self.is_typed_by_value(value, self.smallest_integer(number));
        if is_wide { TypeId::SIGNED64 } else { own }
    }

    fn shifted_integer(&mut self, number: i128, ty: TypeId, span: Span) -> Value {
        let ty = if self.holds(ty, number) { ty } else { self.smallest_integer(number) };
        self.ordinal_constant(number, ty, span)
    }

    fn fold_shift(&self, kind: Shift, number: i128, count: i128, ty: TypeId) -> i128 {
        let width = i128::from(self.bits(ty));
        let bits = number & ((1 << width) - 1);
        let left = if matches!(kind, Shift::ArithmeticRight | Shift::RotateRight) {
            -count
        } else {
            count
        };
        let shifted = match kind {
            Shift::Rotate | Shift::RotateRight => {
                let left = left.rem_euclid(width);
                bits << left | bits >> (width - left)
            }
            _ if left >= 0 => number << left.min(width),
            Shift::Logical => bits >> (-left).min(width),
            Shift::Arithmetic | Shift::ArithmeticRight => number >> (-left).min(width),
        };
        self.wrap(shifted, ty)
    }
}
