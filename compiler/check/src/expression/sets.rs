//! Set constructors, complements and membership, and the types of constant sets.

use super::Value;
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Span, ast};

impl Checker<'_> {
    pub(super) fn set_constructor(
        &mut self,
        elements: &[ast::ExprId],
        span: Span,
    ) -> Option<Value> {
        let ty = self.here.rules.set;
        let checked: Vec<_> = elements.iter().map(|&element| self.set_range(element, ty)).collect();
        let ranges: Vec<_> = checked.into_iter().collect::<Option<_>>()?;
        let constant = ranges.iter().try_fold(0, |bits, &(first, last)| {
            let (first, last) = (self.integer_of(first)?, self.integer_of(last.unwrap_or(first))?);
            Some(bits | ((2 << last) - (1 << first)).max(0))
        });
        Some(match constant {
            Some(bits) => self.set_constant(bits, span),
            None => {
                let ranges =
                    ranges.iter().map(|(first, last)| (first.id, last.map(|last| last.id)));
                self.add(ExprKind::Set(ranges.collect()), ty, span)
            }
        })
    }

    /// `{element}` as a set of the type `ty`, for INCL and EXCL.
    pub fn singleton(&mut self, element: Value, ty: TypeId) -> Option<Value> {
        self.set_element(element, ty)?;
        Some(match self.integer_of(element) {
            Some(number) => self.ordinal_constant(1 << number, ty, element.span),
            None => self.add(ExprKind::Set(Box::new([(element.id, None)])), ty, element.span),
        })
    }

    pub(super) fn complement(&mut self, set: Value, span: Span) -> Value {
        match self.integer_of(set) {
            Some(bits) => {
                self.set_constant(self.wrap(!bits, self.constant_set_width(set, bits)), span)
            }
            None => self.add(ExprKind::Unary(UnaryOperator::Not, set.id), set.ty, span),
        }
    }

    pub(super) fn membership(&mut self, element: Value, set: Value, span: Span) -> Value {
        match (self.integer_of(element), self.integer_of(set)) {
            (Some(number), Some(bits)) => {
                self.boolean((0..64).contains(&number) && bits >> number & 1 == 1, span)
            }
            _ => self.add(ExprKind::In { element: element.id, set: set.id }, TypeId::BOOLEAN, span),
        }
    }

    /// A constant set of the smallest type that the dialect gives it.
    pub(super) fn set_constant(&mut self, bits: i128, span: Span) -> Value {
        self.ordinal_constant(bits, self.smallest_set(bits), span)
    }

    /// A constant that has its type from its value alone is complemented and shifted as a SET.
    pub(super) fn constant_set_width(&self, set: Value, bits: i128) -> TypeId {
        let is_plain = self.is_typed_by_value(set, self.smallest_set(bits));
        if is_plain { set.ty.max(self.here.rules.set) } else { set.ty }
    }

    fn smallest_set(&self, bits: i128) -> TypeId {
        let sets = [TypeId::SET8, TypeId::SET16, TypeId::SET32];
        let smallest = sets.into_iter().find(|&ty| self.holds(ty, bits)).unwrap_or(TypeId::SET64);
        if self.here.rules.sized_constants { smallest } else { smallest.max(self.here.rules.set) }
    }

    fn set_range(&mut self, element: ast::ExprId, ty: TypeId) -> Option<(Value, Option<Value>)> {
        let ast::Expr { ref kind, span } = self.here.syntax[element];
        let &ast::ExprKind::Range { first, last, step } = kind else {
            let only = self.value(element)?;
            return Some((self.set_element(only, ty)?, None));
        };
        if step.is_some() {
            return self.refuse(span, "a range in a set cannot have a step");
        }
        let mut bound = |written: Option<ast::ExprId>, default: u32| match written {
            Some(written) => self.value(written).and_then(|value| self.set_element(value, ty)),
            None => Some(self.integer(default.into(), span)),
        };
        let greatest = if ty == TypeId::SET32 { 31 } else { 63 };
        let (first, last) = (bound(first, 0), bound(last, greatest));
        Some((first?, Some(last?)))
    }

    fn set_element(&mut self, element: Value, ty: TypeId) -> Option<Value> {
        self.require_integer(element)?;
        let greatest = self.bits(ty) - 1;
        match self.integer_of(element) {
            Some(number) if !(0..=greatest.into()).contains(&number) => self.refuse(
                element.span,
                format!("{number} is out of range: {} holds 0 to {greatest}", self.a(ty)),
            ),
            _ => Some(element),
        }
    }
}
