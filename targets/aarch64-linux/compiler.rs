//! AArch64 Linux, where x21 holds the activity.

use crate::{Frames, StackCheck, Target};

pub static TARGET: Target = Target {
    name: "aarch64-linux",
    triple: "aarch64-unknown-linux-gnu",
    cross_compiler: "aarch64-linux-gnu-gcc",
    cross_packages: "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
    baseline: &[],
    reorders_stores: true,
    frames: Frames {
        stack_pointer: 31,
        frame_pointer: 29,
        return_address: 30,
        pushed_by_call: 0,
        // ldp x29, x30, [sp], 16; ret
        exit: [&0xa8c1_7bfd_u32.to_le_bytes(), &0xd65f_03c0_u32.to_le_bytes()],
    },
    stack_check,
    patch_poll: None,
};

const _: () = assert!(std::mem::offset_of!(aoc_abi::ActivityHeader, stack_limit) == 0);

const NOP: u32 = 0xd503_201f;

/// The slow path lies in line, since a conditional branch cannot cross a very large function.
///
/// ```text
///        mov x16, sp        or   mov x17, frame; subs x16, sp, x17; b.lo slow
///        ldr x17, [x21]; cmp x16, x17; b.hs body
/// slow:  bl aoc_stack_check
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
    code.push(0x9400_0000);
    code.resize(code.len().next_multiple_of(alignment.div_ceil(4)), NOP);
    code[slow - 1] |= ((code.len() - slow + 1) as u32) << 5;
    let inserted = code.into_iter().flat_map(u32::to_le_bytes).collect();
    StackCheck { inserted, appended: Vec::new(), call: 4 * slow }
}
