//! AArch64 Linux, where x21 holds the activity.

use crate::{StackCheck, Target};

pub static TARGET: Target = Target {
    name: "aarch64-linux",
    triple: "aarch64-unknown-linux-gnu",
    cross_compiler: "aarch64-linux-gnu-gcc",
    cross_packages: "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
    baseline: &[],
    reorders_stores: true,
    stack_check,
};

const _: () = assert!(std::mem::offset_of!(aoc_abi::ActivityHeader, stack_limit) == 0);

const NOP: u32 = 0xd503_201f;

/// The slow path lies in line, since a conditional branch cannot cross a very large function.
///
/// ```text
///        mov x16, sp        or   mov x17, frame; subs x16, sp, x17; b.lo slow
///        ldr x17, [x21]; cmp x16, x17; b.hs body
/// slow:  stp x29, x30, [sp, -16]!; mov x29, sp; bl aoc_stack_check; ldp x29, x30, [sp], 16
/// body:  ...
/// ```
fn stack_check(frame: u64, _length: usize, alignment: usize) -> StackCheck {
    let mut code = Vec::new();
    if frame <= aoc_abi::SMALL_FRAME as u64 {
        code.push(0x9100_03f0);
    } else {
        for part in 0..4 {
            let (opcode, bits) =
                (if part == 0 { 0xd280_0011 } else { 0xf280_0011 }, frame >> (16 * part));
            code.push(opcode | part << 21 | u32::from(bits as u16) << 5);
        }
        code.extend([0xeb31_63f0, 0x5400_0003 | 4 << 5]);
    }
    code.extend([0xf940_02b1, 0xeb11_021f, 0x5400_0002]);
    let slow = code.len();
    code.extend([0xa9bf_7bfd, 0x9100_03fd, 0x9400_0000, 0xa8c1_7bfd]);
    code.resize(code.len().next_multiple_of(alignment.div_ceil(4)), NOP);
    code[slow - 1] |= ((code.len() - slow + 1) as u32) << 5;
    let before = code.into_iter().flat_map(u32::to_le_bytes).collect();
    StackCheck {
        before,
        after: Vec::new(),
        pushed: 4 * slow + 4,
        call: 4 * slow + 8,
        popped: 4 * slow + 16,
    }
}
