//! The runtime's machine code for AArch64 Linux. The pinned register is x21.
//!
//! The items are those of the x86-64 version, which states their contracts. A switch and a guarded
//! call both leave this on the stack, from the saved stack pointer up:
//!
//! ```text
//! x19 ... x28 | d8 ... d15 | x29 | x30
//! ```

use super::{aoc_activity_entry, aoc_trap_entry};
use crate::activity::Activity;
use crate::trap::FaultRegisters;
use core::arch::asm;

/// x19 to x28, and x0 to x8 with one more for the pairs.
pub const SAVED_REGISTERS: usize = 20;
pub const SWITCH_FRAME: usize = 160;

/// # Safety
/// `top` must be the aligned end of a stack that is not in use.
pub unsafe fn push_first_frame(top: usize, activity: &Activity) -> usize {
    let mut frame = [0; SWITCH_FRAME / 8];
    frame[21 - 19] = activity.address();
    frame[SWITCH_FRAME / 8 - 1] = aoc_activity_entry as *const () as usize;
    // SAFETY: the caller's promise.
    unsafe { ((top - SWITCH_FRAME) as *mut [usize; SWITCH_FRAME / 8]).write(frame) };
    top - SWITCH_FRAME
}

/// # Safety
/// `code` must be an AWAIT condition that takes this environment, and `current` must be running.
#[inline(always)]
pub unsafe fn call_condition(code: usize, environment: usize, current: &Activity) -> bool {
    let result: usize;
    // SAFETY: the caller's promise.
    unsafe {
        asm!(
            "blr {}",
            in(reg) code,
            inlateout("x0") environment => result,
            in("x21") current,
            clobber_abi("C"),
        )
    };
    result as u8 != 0
}

#[inline(always)]
pub fn undefined_instruction() -> ! {
    // SAFETY: the signal handler takes over.
    unsafe { asm!("udf #0", options(noreturn)) }
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch has no effect that a program can see.
    unsafe {
        asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, preserves_flags, readonly))
    };
}

pub fn thread_local() -> *const () {
    // SAFETY: the variable is this thread's own.
    unsafe { *thread_local_address() }
}

pub fn set_thread_local(value: *const ()) {
    // SAFETY: the variable is this thread's own.
    unsafe { *thread_local_address() = value };
}

pub fn fault_registers(context: &libc::ucontext_t) -> FaultRegisters {
    let machine = &context.uc_mcontext;
    FaultRegisters {
        instruction: machine.pc as usize,
        stack_pointer: machine.sp as usize,
        frame_pointer: machine.regs[29] as usize,
        link: machine.regs[30] as usize,
    }
}

pub fn redirect_to_trap(context: &mut libc::ucontext_t, stack_pointer: usize, activity: &Activity) {
    let machine = &mut context.uc_mcontext;
    machine.pc = aoc_trap_entry as *const () as u64;
    machine.sp = stack_pointer as u64;
    machine.regs[0] = activity.address() as u64;
}

fn thread_local_address() -> *mut *const () {
    let address;
    // SAFETY: the variable is defined below.
    unsafe {
        asm!(
            "mrs {0}, tpidr_el0",
            "add {0}, {0}, #:tprel_hi12:aoc_thread, lsl #12",
            "add {0}, {0}, #:tprel_lo12_nc:aoc_thread",
            out(reg) address,
            options(nostack, preserves_flags),
        );
    }
    address
}

assembly!(
    r#"
    .section .tbss.aoc_thread, "awT", %nobits
    .p2align 3
    .globl aoc_thread
    .hidden aoc_thread
aoc_thread:
    .zero 8

.macro begin name
    .section .text.\name, "ax", %progbits
    .p2align 4
    .globl \name
    .type \name, %function
\name:
    .cfi_startproc
.endm

.macro finish name
    .cfi_endproc
    .size \name, . - \name
.endm

.macro store_pair first, second, offset
    stp \first, \second, [sp, #\offset]
    .cfi_rel_offset \first, \offset
    .cfi_rel_offset \second, \offset + 8
.endm

.macro load_pair first, second, offset
    ldp \first, \second, [sp, #\offset]
    .cfi_restore \first
    .cfi_restore \second
.endm

.macro each_callee_saved action
    \action x19, x20, 0
    \action x21, x22, 16
    \action x23, x24, 32
    \action x25, x26, 48
    \action x27, x28, 64
    \action d8, d9, 80
    \action d10, d11, 96
    \action d12, d13, 112
    \action d14, d15, 128
    \action x29, x30, 144
.endm

.macro push_callee_saved
    sub sp, sp, #160
    .cfi_def_cfa_offset 160
    each_callee_saved store_pair
    add x29, sp, #144
.endm

.macro pop_callee_saved
    each_callee_saved load_pair
    add sp, sp, #160
    .cfi_def_cfa_offset 0
.endm

.macro each_caller_saved action
    \action x0, x1, [sp, #16]
    \action x2, x3, [sp, #32]
    \action x4, x5, [sp, #48]
    \action x6, x7, [sp, #64]
    \action x8, x9, [sp, #80]
    \action x10, x11, [sp, #96]
    \action x12, x13, [sp, #112]
    \action x14, x15, [sp, #128]
    \action x16, x17, [sp, #144]
    \action x18, x19, [sp, #160]
    \action q0, q1, [sp, #176]
    \action q2, q3, [sp, #208]
    \action q4, q5, [sp, #240]
    \action q6, q7, [sp, #272]
    \action q8, q9, [sp, #304]
    \action q10, q11, [sp, #336]
    \action q12, q13, [sp, #368]
    \action q14, q15, [sp, #400]
    \action q16, q17, [sp, #432]
    \action q18, q19, [sp, #464]
    \action q20, q21, [sp, #496]
    \action q22, q23, [sp, #528]
    \action q24, q25, [sp, #560]
    \action q26, q27, [sp, #592]
    \action q28, q29, [sp, #624]
    \action q30, q31, [sp, #656]
.endm

// Calls function(activity, x16) and preserves the registers that a C function may change.
.macro call_preserving_all function
    sub sp, sp, #688
    .cfi_def_cfa_offset 688
    store_pair x29, x30, 0
    mov x29, sp
    each_caller_saved stp
    mov x0, x21
    mov x1, x16
    bl \function
    each_caller_saved ldp
    load_pair x29, x30, 0
    add sp, sp, #688
    .cfi_def_cfa_offset 0
    ret
.endm

// Fills the SavedFrame at `frame` up to the arguments, as the caller sees it. Changes x9.
.macro save_caller frame
    mov x9, sp
    str x9, [\frame, #{stack_pointer}]
    str x29, [\frame, #{frame_pointer}]
    str x30, [\frame, #{return_address}]
    stp x19, x20, [\frame, #{registers}]
    stp x21, x22, [\frame, #{registers} + 16]
    stp x23, x24, [\frame, #{registers} + 32]
    stp x25, x26, [\frame, #{registers} + 48]
    stp x27, x28, [\frame, #{registers} + 64]
.endm

begin aoc_switch
    push_callee_saved
    // Another thread may use the old stack as soon as its pointer is stored.
    mov x9, sp
    mov sp, x1
    stlr x9, [x0]
    pop_callee_saved
    ret
finish aoc_switch

begin aoc_call_guarded
    push_callee_saved
    mov x9, sp
    str x9, [x2]
    mov x21, x3
    blr x1
    mov w0, #0
    pop_callee_saved
    ret
finish aoc_call_guarded

begin aoc_leave_guarded
    mov sp, x0
    .cfi_def_cfa_offset 160
    mov w0, w1
    pop_callee_saved
    ret
finish aoc_leave_guarded

begin aoc_save_frame
    save_caller x0
    .irp offset, 80, 96, 112, 128, 144
    stp xzr, xzr, [x0, #{registers} + \offset]
    .endr
    ret
finish aoc_save_frame

begin aoc_activity_entry
    .cfi_undefined x30
    mov x0, x21
    bl {run_activities}
    udf #0
finish aoc_activity_entry

begin aoc_trap_entry
    .cfi_undefined x30
    mov x29, #0
    bl {handle_trap}
    udf #0
finish aoc_trap_entry

begin aoc_stack_check
    call_preserving_all {check_stack}
finish aoc_stack_check

begin aoc_poll
    call_preserving_all {poll}
finish aoc_poll

begin aoc_call_c
    ldr x10, [x21, #{activity_worker}]
    ldr x11, [x10, #{worker_thread}]
    str x11, [x21, #{activity_thread}]
    save_caller x11
    stp x0, x1, [x11, #{registers} + 80]
    stp x2, x3, [x11, #{registers} + 96]
    stp x4, x5, [x11, #{registers} + 112]
    stp x6, x7, [x11, #{registers} + 128]
    stp x8, xzr, [x11, #{registers} + 144]
    str x21, [x11, #{thread_caller}]
    ldr x9, [x11, #{thread_errno}]
    str wzr, [x9]
    ldr w9, [x10, #{worker_call_count}]
    add w9, w9, #1
    str w9, [x10, #{worker_call_count}]
    ldr x16, [x21, #{activity_c_function}]
    mov x9, #{worker_thread_in_c}
    add x10, x10, x9
    stlr x11, [x10]
    br x16
finish aoc_call_c
    .text
"#
);
