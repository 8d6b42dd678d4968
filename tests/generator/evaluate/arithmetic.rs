//! The operations on scalars.

use super::{Machine, Outcome};
use crate::tree::{Binary, Dialect, Relation, Shift, Unary};
use crate::types::{Scalar, real};
use std::cmp::Ordering;

impl Machine<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Binary,
        scalar: Scalar,
        left: i64,
        right: i64,
    ) -> Outcome<i64> {
        if scalar.is_float() {
            return Ok(scalar.rounded(self.real_binary(operator, real(left), real(right))?));
        }
        let (left, right) = (scalar.number(left), scalar.number(right));
        Ok(scalar.value_of(match operator {
            Binary::Add if scalar.is_set() => left | right,
            Binary::Subtract if scalar.is_set() => left & !right,
            Binary::Multiply if scalar.is_set() => left & right,
            Binary::Divide => left ^ right,
            Binary::Add => left + right,
            Binary::Subtract => left - right,
            Binary::Multiply => left.wrapping_mul(right),
            Binary::Min | Binary::And => left.min(right),
            Binary::Max | Binary::Or => left.max(right),
            Binary::Div => self.quotient(left, right)?,
            Binary::Mod => left - self.quotient(left, right)? * right,
        }))
    }

    pub(super) fn convert(&mut self, value: i64, from: Scalar, to: Scalar) -> Outcome<i64> {
        if !from.is_float() {
            return Ok(to.value_of(from.number(value)));
        }
        if to.is_float() {
            return Ok(to.rounded(real(value)));
        }
        self.require_usable(real(value).abs() < to.greatest() as f64)?;
        Ok(real(value).floor() as i64)
    }

    fn quotient(&mut self, left: i128, right: i128) -> Outcome<i128> {
        self.require(right != 0, "division by zero")?;
        let is_allowed = right > 0 || self.dialect() == Dialect::Y2004;
        self.require(is_allowed, "DIV or MOD by a negative number")?;
        Ok((left * right.signum()).div_euclid(right.abs()))
    }

    /// Rounding the result again to single precision gives what single precision would.
    fn real_binary(&mut self, operator: Binary, left: f64, right: f64) -> Outcome<f64> {
        Ok(match operator {
            Binary::Add => left + right,
            Binary::Subtract => left - right,
            Binary::Multiply => left * right,
            Binary::Divide => left / right,
            _ => {
                let order = left.total_cmp(&right);
                self.require_usable(left.partial_cmp(&right) == Some(order))?;
                if order.is_lt() == (operator == Binary::Min) { left } else { right }
            }
        })
    }
}

pub fn unary(operator: Unary, scalar: Scalar, value: i64) -> i64 {
    match operator {
        Unary::Negate if scalar.is_float() => scalar.rounded(-real(value)),
        Unary::Abs if scalar.is_float() => scalar.rounded(real(value).abs()),
        Unary::Negate if scalar.is_integer() => scalar.value_of(-scalar.number(value)),
        Unary::Negate | Unary::Not => scalar.value_of((!value).into()),
        Unary::Abs => scalar.value_of(scalar.number(value).abs()),
        Unary::Cap => (value as u8).to_ascii_uppercase().into(),
        Unary::Odd => value & 1,
    }
}

pub fn shift(kind: Shift, scalar: Scalar, value: i64, count: i128) -> i64 {
    let width = i128::from(scalar.bits());
    let (number, bits) = (scalar.number(value), i128::from(value) & ((1 << width) - 1));
    let left = if matches!(kind, Shift::Shr | Shift::Ror) { -count } else { count };
    scalar.value_of(match kind {
        Shift::Rot | Shift::Rol | Shift::Ror => {
            bits << left.rem_euclid(width) | bits >> (width - left.rem_euclid(width))
        }
        _ if left >= 0 => number << left.min(width),
        Shift::Lsh => bits >> (-left).min(width),
        _ => number >> (-left).min(width),
    })
}

pub fn order(scalar: Scalar, left: i64, right: i64) -> Option<Ordering> {
    match scalar {
        _ if scalar.is_float() => real(left).partial_cmp(&real(right)),
        _ if scalar.is_set() && left & right != left && left & right != right => None,
        _ => Some(scalar.number(left).cmp(&scalar.number(right))),
    }
}

pub fn relates(relation: Relation, order: Option<Ordering>) -> bool {
    match relation {
        Relation::Equal => order.is_some_and(Ordering::is_eq),
        Relation::NotEqual => order.is_none_or(Ordering::is_ne),
        Relation::Less => order.is_some_and(Ordering::is_lt),
        Relation::LessOrEqual => order.is_some_and(Ordering::is_le),
        Relation::Greater => order.is_some_and(Ordering::is_gt),
        Relation::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
    }
}
