//! x86-64 Linux, where r15 holds the activity.

use crate::{Frames, StackCheck, Target};

pub static TARGET: Target = Target {
    name: "x86_64-linux",
    triple: "x86_64-unknown-linux-gnu",
    cross_compiler: "x86_64-linux-gnu-gcc",
    cross_packages: "gcc-x86-64-linux-gnu libc6-dev-amd64-cross",
    baseline: &["x86-64-v2"],
    reorders_stores: false,
    frames: Frames {
        stack_pointer: 7,
        frame_pointer: 6,
        return_address: 16,
        pushed_by_call: 8,
        // mov rsp, rbp; pop rbp; ret
        exit: [&[0x48, 0x89, 0xec, 0x5d], &[0xc3]],
    },
    stack_check,
    patch_poll: Some(patch_poll),
};

const _: () = assert!(std::mem::offset_of!(aoc_abi::ActivityHeader, stack_limit) == 0);

const JUMP_IF_BELOW: [u8; 2] = [0x0f, 0x82];

/// ```text
///        cmp rsp, [r15]     or   mov r11, -frame; add r11, rsp; jnc slow; cmp r11, [r15]
///        jb slow
/// body:  ...
/// slow:  mov r11, rsp       (small frames only)
///        call aoc_stack_check; jmp body
/// ```
fn stack_check(frame: u64, length: usize, alignment: usize) -> StackCheck {
    let is_small = frame <= aoc_abi::SMALL_FRAME as u64;
    let (mut inserted, mut jumps) = (Vec::new(), Vec::new());
    let mut jump = |code: &mut Vec<u8>, opcode: [u8; 2]| {
        code.extend(opcode);
        code.extend([0; 4]);
        jumps.push(code.len());
    };
    if is_small {
        inserted.extend([0x49, 0x3b, 0x27]);
    } else {
        inserted.extend([0x49, 0xbb]);
        inserted.extend(frame.wrapping_neg().to_le_bytes());
        inserted.extend([0x49, 0x01, 0xe3]);
        jump(&mut inserted, [0x0f, 0x83]);
        inserted.extend([0x4d, 0x3b, 0x1f]);
    }
    jump(&mut inserted, JUMP_IF_BELOW);
    pad(&mut inserted, alignment);
    let slow = inserted.len() + length;
    for end in jumps {
        inserted[end - 4..end].copy_from_slice(&((slow - end) as i32).to_le_bytes());
    }

    let mut appended = if is_small { vec![0x49, 0x89, 0xe3] } else { Vec::new() };
    let call = slow + appended.len() + 1;
    appended.extend([0xe8, 0, 0, 0, 0, 0xe9]);
    appended.extend((-((length + appended.len() + 4) as i32)).to_le_bytes());
    StackCheck { inserted, appended, call }
}

/// ```text
///        cmp rsp, [r15]; jb slow     or, if a move has come between the two calls:   jmp test
/// back:  ...
/// test:  cmp rsp, [r15]; jae back
/// slow:  call aoc_poll; jmp back
/// ```
fn patch_poll(code: &mut Vec<u8>, [first, second]: [usize; 2]) -> usize {
    const COMPARE: [u8; 4] = [0x49, 0x3b, 0x67, 0];
    let back = second + 4;
    let jump_back = |code: &mut Vec<u8>, opcode: &[u8]| {
        code.extend(opcode);
        code.extend((back as i32 - code.len() as i32 - 4).to_le_bytes());
    };
    let distance = (code.len() - back) as i32;
    code[second..back].copy_from_slice(&distance.to_le_bytes());
    if second == first + 5 {
        code[first - 1..second].copy_from_slice(&[&COMPARE[..], &JUMP_IF_BELOW].concat());
    } else {
        code[first - 1..first + 4].copy_from_slice(&[0x0f, 0x1f, 0x44, 0, 0]);
        code[second - 1] = 0xe9;
        code.extend(COMPARE);
        jump_back(code, &[0x0f, 0x83]);
    }
    code.extend([0xe8, 0, 0, 0, 0]);
    let call = code.len() - 4;
    jump_back(code, &[0xe9]);
    call
}

/// Appends no-ops up to a multiple of `alignment`, as few as can be.
fn pad(code: &mut Vec<u8>, alignment: usize) {
    while !code.len().is_multiple_of(alignment) {
        let missing = (alignment - code.len() % alignment).min(8);
        code.extend(std::iter::repeat_n(0x66, missing - 1));
        code.push(0x90);
    }
}
