//! The module `Log`, through which generated programs get their data and show their results, and
//! the same computations for the evaluator.

use crate::types::{Scalar, real};
use std::fmt::Write;

const MULTIPLIER: i64 = 6364136223846793005;
const INCREMENT: i64 = 1442695040888963407;

/// The source of the module. Its procedures for arrays are variables, so that they are not inlined.
pub fn source() -> String {
    let (mut variables, mut procedures, mut body) = (String::new(), String::new(), String::new());
    for scalar in Scalar::all() {
        let (suffix, ty) = (format!("{scalar:?}"), format!("{scalar:?}").to_uppercase());
        let (mix, element) = match scalar {
            Scalar::Boolean => ("IF x THEN Mix(1) ELSE Mix(0) END".into(), "ODD(x)".into()),
            Scalar::Char => ("Mix(ORD(x))".into(), "CHR((97 + x MOD 3) * MIN(x MOD 7, 1))".into()),
            _ if scalar.is_float() => (
                "IF x = x THEN Mix(Bits(x)) ELSE Mix(1) END".into(),
                format!("{ty}(x MOD 2001 - 1000) / 7"),
            ),
            _ => (String::from("Mix(SIGNED64(x))"), format!("{ty}(x)")),
        };
        _ = write!(
            variables,
            "\tmixAll{suffix}*: PROCEDURE (CONST a: ARRAY OF {ty});
\tfill{suffix}*: PROCEDURE (VAR a: ARRAY OF {ty}; seed: SIGNED64);\n"
        );
        _ = write!(
            procedures,
            "PROCEDURE Same{suffix}*(x: {ty}): {ty};
BEGIN RETURN x END Same{suffix};

PROCEDURE Mix{suffix}*(x: {ty});
BEGIN {mix} END Mix{suffix};

PROCEDURE MixAll{suffix}(CONST a: ARRAY OF {ty});
VAR i: SIZE;
BEGIN FOR i := 0 TO LEN(a) - 1 DO Mix{suffix}(a[i]) END END MixAll{suffix};

PROCEDURE Fill{suffix}(VAR a: ARRAY OF {ty}; seed: SIGNED64);
VAR i: SIZE; x: SIGNED64;
BEGIN FOR i := 0 TO LEN(a) - 1 DO x := Datum(seed, i); a[i] := {element} END END Fill{suffix};\n\n"
        );
        _ = writeln!(body, "\tmixAll{suffix} := MixAll{suffix}; fill{suffix} := Fill{suffix};");
    }
    format!(
        "(*$ dialect 2019 *)
MODULE Log;

IMPORT SYSTEM, Runtime;

VAR
\tzero*, hash: SIGNED64;
{variables}
PROCEDURE Mix(x: SIGNED64);
BEGIN hash := ROL(hash, 23) * {MULTIPLIER} + x END Mix;

PROCEDURE Bits(x: FLOAT64): SIGNED64;
BEGIN RETURN SYSTEM.VAL(SIGNED64, x) END Bits;

PROCEDURE Datum(seed, index: SIGNED64): SIGNED64;
VAR x: SIGNED64;
BEGIN
\tx := ROL(ROL((seed * 1000 + index) * {MULTIPLIER}, 32) * {INCREMENT}, 32);
\tCASE seed MOD 3 OF 0: RETURN x MOD 8 | 1: RETURN x MOD 41 - 20 ELSE RETURN x END
END Datum;

PROCEDURE Digits(x: UNSIGNED64);
BEGIN
\tIF x >= 10 THEN Digits(x DIV 10) END;
\tIGNORE Runtime.WriteChar(1, CHR(48 + x MOD 10))
END Digits;

PROCEDURE Report*;
BEGIN Digits(hash); IGNORE Runtime.WriteChar(1, 0AX); hash := 0 END Report;

{procedures}BEGIN
{body}END Log.
"
    )
}

pub fn mix(hash: i64, scalar: Scalar, value: i64) -> i64 {
    let value = if scalar.is_float() && real(value).is_nan() { 1 } else { value };
    hash.rotate_left(23).wrapping_mul(MULTIPLIER).wrapping_add(value)
}

/// What filling an array from `seed` puts at `index`.
pub fn element(scalar: Scalar, seed: i64, index: usize) -> i64 {
    let scrambled = (seed * 1000 + index as i64).wrapping_mul(MULTIPLIER).rotate_left(32);
    let scrambled = scrambled.wrapping_mul(INCREMENT).rotate_left(32);
    let datum = match seed % 3 {
        0 => scrambled.rem_euclid(8),
        1 => scrambled.rem_euclid(41) - 20,
        _ => scrambled,
    };
    match scalar {
        Scalar::Char => (97 + datum.rem_euclid(3)) * datum.rem_euclid(7).min(1),
        _ if scalar.is_float() => scalar.rounded((datum.rem_euclid(2001) - 1000) as f64 / 7.0),
        _ => scalar.value_of(datum.into()),
    }
}
