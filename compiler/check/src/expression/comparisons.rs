//! The relations `=`, `#`, `<`, `<=`, `>` and `>=`: what they apply to, and how they fold.

use super::Value;
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::Span;
use aoc_syntax::ast::BinaryOperator as Written;
use std::cmp::Ordering;

impl Checker<'_> {
    /// The operands in the form in which they are compared, if they can be.
    pub(super) fn comparable(
        &mut self,
        relation: Relation,
        left: Value,
        right: Value,
    ) -> Option<(Value, Value)> {
        if self.is_number(left.ty) && self.is_number(right.ty) {
            return Some((left, right));
        }
        let left = if self.is_text(right.ty) { self.implicit_text(left)? } else { left };
        let right = if self.is_text(left.ty) { self.implicit_text(right)? } else { right };
        let is_character =
            |value: Value| value.ty == TypeId::CHAR || self.character_of(value).is_some();
        if is_character(left) && is_character(right) {
            return Some((self.prefer_character(left), self.prefer_character(right)));
        }
        for (text, other) in [(left, right), (right, left)] {
            let is_text = self.is_text(other.ty)
                || other.ty == TypeId::CHAR && self.is_assignable(other, text.ty);
            if self.is_text(text.ty) && is_text {
                return Some((self.convert(left, text.ty), self.convert(right, text.ty)));
            }
        }
        let (left, right) = (self.without_narrowing(left), self.without_narrowing(right));
        let ty = self.common_type(left.ty, right.ty)?;
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        let is_ordered = self.is_set(ty) || self.is_enumeration(ty);
        (is_ordered || is_equality && !self.is_structured(ty))
            .then(|| (self.convert(left, ty), self.convert(right, ty)))
    }

    pub(super) fn compare(
        &mut self,
        relation: Relation,
        mut left: Value,
        mut right: Value,
        span: Span,
    ) -> Value {
        if let Some(order) = self.constant_order(left, right) {
            return self.boolean(fold_relation(relation, order), span);
        }
        if self.is_number(left.ty) {
            let ty = left.ty.max(right.ty);
            (left, right) = (self.convert(left, ty), self.convert(right, ty));
        }
        self.add(ExprKind::Compare(relation, left.id, right.id), TypeId::BOOLEAN, span)
    }

    /// `None` unless both are constants. Within that, the order as `fold_relation` takes it.
    fn constant_order(&self, left: Value, right: Value) -> Option<Option<Ordering>> {
        let ty = left.ty.max(right.ty);
        Some(match (self.constant_of(left)?, self.constant_of(right)?) {
            _ if self.is_float(ty) => self.float_of(left)?.partial_cmp(&self.float_of(right)?),
            _ if self.is_integer(ty) => {
                self.folding_operands(left, right).map(|(_, a, b)| a.cmp(&b))
            }
            (Constant::Integer(a), Constant::Integer(b)) if self.is_set(ty) => {
                (a & b == *a.min(b)).then(|| a.cmp(b))
            }
            (Constant::Integer(a), Constant::Integer(b)) => Some(a.cmp(b)),
            (Constant::String(a), Constant::String(b)) => {
                let is_end = |&byte: &u8| byte == 0;
                Some(a.split(is_end).next().cmp(&b.split(is_end).next()))
            }
            _ => Some(Ordering::Equal),
        })
    }
}

pub(super) fn relation(operator: Written) -> Option<Relation> {
    Some(match operator {
        Written::Equal => Relation::Equal,
        Written::NotEqual => Relation::NotEqual,
        Written::Less => Relation::Less,
        Written::LessEqual => Relation::LessOrEqual,
        Written::Greater => Relation::Greater,
        Written::GreaterEqual => Relation::GreaterOrEqual,
        _ => return None,
    })
}

/// An `order` of `None` means that neither operand is less than, equal to or above the other.
fn fold_relation(relation: Relation, order: Option<Ordering>) -> bool {
    let Some(order) = order else { return relation == Relation::NotEqual };
    match relation {
        Relation::Equal => order.is_eq(),
        Relation::NotEqual => order.is_ne(),
        Relation::Less => order.is_lt(),
        Relation::LessOrEqual => order.is_le(),
        Relation::Greater => order.is_gt(),
        Relation::GreaterOrEqual => order.is_ge(),
    }
}
