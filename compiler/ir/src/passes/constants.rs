//! Evaluates operations on constants exactly as the machine would.

use crate::{Binary, Condition, Type, Unary};

pub fn unary(op: Unary, from: Type, ty: Type, bits: i64) -> Option<i64> {
    let real = || to_real(from, bits);
    match op {
        Unary::Negate => Some(bits.wrapping_neg()),
        Unary::Not => Some(!bits),
        Unary::Abs => Some(bits.wrapping_abs()),
        Unary::SignExtend | Unary::Truncate | Unary::Bitcast => Some(bits),
        Unary::ZeroExtend => Some(from.unsigned(bits) as i64),
        Unary::FloatNegate => from_real(ty, -real()),
        Unary::FloatAbs => from_real(ty, real().abs()),
        Unary::SquareRoot => from_real(ty, real().sqrt()),
        Unary::Floor => from_real(ty, real().floor()),
        Unary::FloatConvert => from_real(ty, real()),
        Unary::SignedToFloat if ty == Type::F32 => from_real(ty, (bits as f32).into()),
        Unary::SignedToFloat => from_real(ty, bits as f64),
        Unary::FloatToSigned if ty == Type::I64 => Some(real() as i64),
        _ => None,
    }
}

pub fn binary(op: Binary, ty: Type, left: i64, right: i64) -> Option<i64> {
    let count = right as u32 % ty.bits();
    let (a, b) = (ty.unsigned(left), ty.unsigned(right));
    // A double holds enough bits that rounding its result again gives the single's own.
    let reals =
        |apply: fn(f64, f64) -> f64| from_real(ty, apply(to_real(ty, left), to_real(ty, right)));
    let floor = || {
        let quotient = i128::from(left).checked_div(right.into())?;
        Some(
            (quotient - i128::from(left.wrapping_rem(right) != 0 && (left < 0) != (right < 0)))
                as i64,
        )
    };
    match op {
        Binary::Add => Some(left.wrapping_add(right)),
        Binary::Subtract => Some(left.wrapping_sub(right)),
        Binary::Multiply => Some(left.wrapping_mul(right)),
        Binary::Div | Binary::DivPositive => floor(),
        Binary::Mod | Binary::ModPositive => Some(left.wrapping_sub(floor()?.wrapping_mul(right))),
        Binary::DivUnsigned => Some(a.checked_div(b)? as i64),
        Binary::ModUnsigned => Some(a.checked_rem(b)? as i64),
        Binary::And => Some(left & right),
        Binary::Or => Some(left | right),
        Binary::Xor => Some(left ^ right),
        Binary::ShiftLeft => Some(left << count),
        Binary::ShiftRight => Some((a >> count) as i64),
        Binary::ShiftRightSigned => Some(left >> count),
        Binary::RotateLeft => Some((a << count | a >> ((ty.bits() - count) % ty.bits())) as i64),
        Binary::FloatAdd => reals(|a, b| a + b),
        Binary::FloatSubtract => reals(|a, b| a - b),
        Binary::FloatMultiply => reals(|a, b| a * b),
        Binary::FloatDivide => reals(|a, b| a / b),
    }
}

pub fn compare(test: Condition, ty: Type, left: i64, right: i64) -> bool {
    match test {
        Condition::Equal => left == right,
        Condition::NotEqual => left != right,
        Condition::Less => left < right,
        Condition::LessOrEqual => left <= right,
        Condition::Below => (left as u64) < right as u64,
        Condition::BelowOrEqual => left as u64 <= right as u64,
        Condition::FloatEqual => to_real(ty, left) == to_real(ty, right),
        Condition::FloatNotEqual => to_real(ty, left) != to_real(ty, right),
        Condition::FloatLess => to_real(ty, left) < to_real(ty, right),
        Condition::FloatLessOrEqual => to_real(ty, left) <= to_real(ty, right),
    }
}

/// The reciprocal of a power of two, by which multiplying gives exactly the quotient.
pub fn exact_reciprocal(ty: Type, bits: i64) -> Option<i64> {
    let real = to_real(ty, bits);
    let is_power = real.to_bits() << 12 == 0 && (1e-30..1e30).contains(&real.abs());
    from_real(ty, 1.0 / real).filter(|_| is_power)
}

fn to_real(ty: Type, bits: i64) -> f64 {
    if ty == Type::F32 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits as u64) }
}

/// The bits of a NaN are left to the machine.
fn from_real(ty: Type, real: f64) -> Option<i64> {
    (!real.is_nan()).then(|| {
        if ty == Type::F32 { (real as f32).to_bits().into() } else { real.to_bits() as i64 }
    })
}
