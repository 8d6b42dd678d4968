//! TRACE: values as text on standard output.

use super::stream::OUTPUT;
use crate::activity::Activity;
use crate::strings;
use crate::support::text::{Hexadecimal, Text};
use crate::trap::{self, Cause};
use aoc_abi::TraceKind;

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_trace(
    me: &'static Activity,
    kind: TraceKind,
    value: usize,
    length: usize,
) {
    let mut text = Text::new();
    let bytes = match kind {
        // SAFETY: the entry point's contract.
        TraceKind::Text => unsafe { strings::string(value as *const u8, length) },
        TraceKind::Signed => text.put(value as isize).bytes(),
        TraceKind::Unsigned => text.put(value).bytes(),
        TraceKind::Address => text.put(Hexadecimal(value)).bytes(),
        TraceKind::Float32 => {
            put_real(&mut text, f32::from_bits(value as u32).into(), |real| (real as f32).into())
        }
        TraceKind::Float64 => put_real(&mut text, f64::from_bits(value as u64), |real| real),
        TraceKind::Boolean => text.put(if value as u8 != 0 { "TRUE" } else { "FALSE" }).bytes(),
        TraceKind::Character => text.put(&[value as u8][..]).bytes(),
        TraceKind::Set => put_set(&mut text, value),
    };
    if OUTPUT.write(me, bytes) != 0 {
        trap::raise(me, Cause::Message(b"TRACE cannot write to standard output"));
    }
}

/// Writes the fewest digits that read back as the same real, once `round`ed to its type.
fn put_real(text: &mut Text, real: f64, round: fn(f64) -> f64) -> &[u8] {
    let mut buffer = [0u8; 40];
    // SAFETY: `snprintf` ends what it writes with a zero, within the buffer.
    let digits = unsafe {
        let start = buffer.as_mut_ptr().cast();
        // Starting at six digits keeps ordinary numbers out of the exponent form.
        (6..=17).find(|&precision: &i32| {
            libc::snprintf(start, 40, c"%.*G".as_ptr(), precision, real);
            round(libc::strtod(start, core::ptr::null_mut())) == real
        });
        strings::string(start.cast(), 40)
    };
    let is_whole = digits.iter().all(|&byte| byte == b'-' || byte.is_ascii_digit());
    text.put(digits).put(if is_whole { ".0" } else { "" }).bytes()
}

fn put_set(text: &mut Text, set: usize) -> &[u8] {
    text.put("{");
    for (index, element) in
        (0..usize::BITS as usize).filter(|element| set >> element & 1 != 0).enumerate()
    {
        text.put(if index > 0 { ", " } else { "" }).put(element);
    }
    text.put("}").bytes()
}
