//! Constants: literals, the types that values take, and arithmetic on them.

use super::Value;
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Span, ast};

const SIGNED: [TypeId; 4] = [TypeId::SIGNED8, TypeId::SIGNED16, TypeId::SIGNED32, TypeId::SIGNED64];
const UNSIGNED: [TypeId; 4] =
    [TypeId::UNSIGNED8, TypeId::UNSIGNED16, TypeId::UNSIGNED32, TypeId::UNSIGNED64];

impl Checker<'_> {
    pub fn constant(&mut self, constant: Constant, ty: TypeId, span: Span) -> Value {
        let is_unrounded =
            matches!(constant, Constant::Float(x) if ty == TypeId::FLOAT32 && round(x) != x);
        let value = self.add(ExprKind::Constant(constant), ty, span);
        if is_unrounded {
            self.unrounded.push(value.id);
        }
        value
    }

    /// A constant of any type that counts as an integer, wrapped into the type's range.
    pub fn ordinal_constant(&mut self, number: i128, ty: TypeId, span: Span) -> Value {
        self.constant(Constant::Integer(self.wrap(number, ty)), ty, span)
    }

    /// An integer of the smallest type that holds it. Beyond 64 bits it wraps.
    pub fn integer(&mut self, number: i128, span: Span) -> Value {
        self.ordinal_constant(number, self.smallest_integer(number), span)
    }

    pub fn boolean(&mut self, truth: bool, span: Span) -> Value {
        self.constant(Constant::Integer(truth.into()), TypeId::BOOLEAN, span)
    }

    /// A real of the type `ty`, or a wider one if it is too large for that. It keeps all its
    /// digits until it is used as a value of that type.
    pub fn real(&mut self, number: f64, ty: TypeId, span: Span) -> Option<Value> {
        if number.is_infinite() {
            return self.refuse(span, "this constant is too large for any real type");
        }
        let ty = if round(number).is_infinite() { TypeId::FLOAT64 } else { ty };
        Some(self.constant(Constant::Float(number), ty, span))
    }

    pub fn string(&mut self, bytes: &[u8], span: Span) -> Value {
        let ty = self.string_types.get(&bytes.len()).copied().unwrap_or_else(|| {
            let length = bytes.len() as u64 + 1;
            let ty = self.add_finished_type(
                TypeKind::Array { element: TypeId::CHAR, length },
                length,
                true,
            );
            self.string_types.insert(bytes.len(), ty);
            ty
        });
        self.constant(Constant::String(bytes.into()), ty, span)
    }

    pub fn integer_literal(&mut self, digits: u64, radix: ast::Radix, span: Span) -> Value {
        let is_longint = radix == ast::Radix::HexSuffix && digits >> 31 == 1;
        match radix {
            _ if is_longint && !self.here.rules.sized_constants => {
                self.ordinal_constant(digits.into(), TypeId::SIGNED32, span)
            }
            ast::Radix::Decimal if digits > i64::MAX as u64 => {
                self.ordinal_constant(digits.into(), TypeId::UNSIGNED64, span)
            }
            _ => self.integer((digits as i64).into(), span),
        }
    }

    pub fn constant_of(&self, value: Value) -> Option<&Constant> {
        match self.node(value) {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The ordinal of a constant integer, Boolean, character, set or enumerator.
    pub fn integer_of(&self, value: Value) -> Option<i128> {
        match self.constant_of(value)? {
            &Constant::Integer(number) => Some(number),
            _ => None,
        }
    }

    pub fn float_of(&self, value: Value) -> Option<f64> {
        match *self.constant_of(value)? {
            Constant::Integer(number) => Some(number as f64),
            Constant::Float(number) => Some(number),
            _ => None,
        }
    }

    /// The character that a string of one character below U+0100 also is.
    pub fn character_of(&self, value: Value) -> Option<u8> {
        match self.constant_of(value)? {
            Constant::String(bytes) => match **bytes {
                [only] => Some(only),
                [lead @ (0xC2 | 0xC3), last @ 0x80..0xC0] => Some(lead << 6 | last & 0x3F),
                _ => None,
            },
            _ => None,
        }
    }

    /// A string of one character as a CHAR. Other values stay as they are.
    pub fn prefer_character(&mut self, value: Value) -> Value {
        match self.character_of(value) {
            Some(code) => self.rewrite(value, Constant::Integer(code.into()), TypeId::CHAR),
            None => value,
        }
    }

    pub fn require_constant(&mut self, value: Value) -> Option<Constant> {
        self.constant_of(value).cloned().or_else(|| {
            self.refuse(
                value.span,
                format!("a constant is needed here, but {} is none", self.quote(value.span)),
            )
        })
    }

    pub fn integer_constant(&mut self, expr: ast::ExprId) -> Option<i128> {
        let value = self.value(expr)?;
        self.require_integer(value)?;
        self.require_constant(value)?;
        self.integer_of(value)
    }

    /// Notes that `derived` has its type from a conversion, if the constant `original` has.
    pub fn keep_stated_type(&mut self, original: ExprId, derived: Value) -> Value {
        if self.converted.contains(&original) {
            self.converted.insert(derived.id);
        }
        derived
    }

    /// Whether the constant `value` has the type `smallest` only because no smaller one holds it.
    pub fn is_typed_by_value(&self, value: Value, smallest: TypeId) -> bool {
        value.ty == smallest && !self.converted.contains(&value.id)
    }

    /// Replaces a constant in its node.
    pub fn rewrite(&mut self, value: Value, constant: Constant, ty: TypeId) -> Value {
        let expr = &mut self.program.exprs[value.id];
        (expr.kind, expr.ty) = (ExprKind::Constant(constant), ty);
        Value { ty, ..value }
    }

    pub fn wrap(&self, number: i128, ty: TypeId) -> i128 {
        let unused = 128 - self.bits(ty);
        match self.is_signed(ty) {
            true => number << unused >> unused,
            false => ((number as u128) << unused >> unused) as i128,
        }
    }

    pub fn holds(&self, ty: TypeId, number: i128) -> bool {
        self.wrap(number, ty) == number
    }

    pub fn smallest_integer(&self, number: i128) -> TypeId {
        let number = self.wrap(number, TypeId::SIGNED64);
        let signed = self.smallest_signed(number);
        let unsigned = UNSIGNED.into_iter().find(|&ty| self.holds(ty, number));
        unsigned
            .filter(|_| self.here.rules.sized_constants)
            .map_or(signed, |unsigned| unsigned.min(signed))
    }

    pub fn smallest_signed(&self, number: i128) -> TypeId {
        SIGNED.into_iter().find(|&ty| self.holds(ty, number)).unwrap_or(TypeId::SIGNED64)
    }

    /// The next smaller or larger number type of the same kind, for SHORT and LONG.
    pub fn neighbour(&self, ty: TypeId, step: isize) -> Option<TypeId> {
        let families = [&SIGNED[..], &UNSIGNED, &[TypeId::FLOAT32, TypeId::FLOAT64]];
        families.into_iter().find_map(|family| {
            let position = family.iter().position(|&member| member == ty)?;
            family.get(position.checked_add_signed(step)?).copied()
        })
    }

    /// The type in which two integer constants are folded, and their values in it.
    pub fn folding_operands(&self, left: Value, right: Value) -> Option<(TypeId, i128, i128)> {
        let is_unsigned = |ty| matches!(ty, TypeId::UNSIGNED64 | TypeId::ADDRESS);
        let ty =
            Some(left.ty.max(right.ty)).filter(|&ty| is_unsigned(ty)).unwrap_or(TypeId::SIGNED64);
        Some((ty, self.wrap(self.integer_of(left)?, ty), self.wrap(self.integer_of(right)?, ty)))
    }

    /// The result of folding in `ty`, typed by its value.
    pub fn folded_integer(&mut self, number: i128, ty: TypeId, span: Span) -> Value {
        if self.holds(ty, number) && !self.holds(TypeId::SIGNED64, number) {
            return self.ordinal_constant(number, ty, span);
        }
        self.integer(number, span)
    }
}

/// Rounds to single precision.
pub fn round(number: f64) -> f64 {
    f64::from(number as f32)
}

/// The divisor of DIV and MOD is not zero.
pub fn fold_integers(operator: BinaryOperator, left: i128, right: i128) -> i128 {
    use BinaryOperator::*;
    let floor = || if right < 0 { (-left).div_euclid(-right) } else { left.div_euclid(right) };
    match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left.wrapping_mul(right),
        Min => left.min(right),
        Max => left.max(right),
        Divide | Div { .. } => floor(),
        Mod { .. } => left - floor() * right,
        And | BitAnd => left & right,
        Or | BitOr => left | right,
        BitXor => left ^ right,
        BitAndNot => left & !right,
    }
}

pub fn fold_reals(operator: BinaryOperator, left: f64, right: f64) -> f64 {
    match operator {
        BinaryOperator::Add => left + right,
        BinaryOperator::Subtract => left - right,
        BinaryOperator::Multiply => left * right,
        BinaryOperator::Min => left.min(right),
        BinaryOperator::Max => left.max(right),
        _ => left / right,
    }
}
