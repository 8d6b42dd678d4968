//! The runtime's machine code for x86-64 Linux. The pinned register is r15.
//!
//! A switch and a guarded call both leave this on the stack, from the saved stack pointer up:
//!
//! ```text
//! r15 r14 r13 r12 rbx | rbp | return address
//! ```

use super::{aoc_activity_entry, aoc_trap_entry};
use crate::activity::Activity;
use crate::trap::FaultRegisters;
use core::arch::asm;

/// Five callee-saved registers beside the frame pointer, and six for arguments.
pub const SAVED_REGISTERS: usize = 11;
/// The bytes that a switch pushes. They end with a frame record.
pub const SWITCH_FRAME: usize = 56;

/// Prepares a stack so that a switch to the result runs the activity.
///
/// # Safety
/// `top` must be the aligned end of a stack that is not in use.
pub unsafe fn push_first_frame(top: usize, activity: &Activity) -> usize {
    let frame = [activity.address(), 0, 0, 0, 0, 0, aoc_activity_entry as *const () as usize, 0, 0];
    let stack_pointer = top - size_of_val(&frame);
    // SAFETY: the caller's promise.
    unsafe { (stack_pointer as *mut [usize; 9]).write(frame) };
    stack_pointer
}

/// # Safety
/// `code` must be an AWAIT condition that takes this environment, and `current` must be running.
#[inline(always)]
pub unsafe fn call_condition(code: usize, environment: usize, current: &Activity) -> bool {
    let result: u8;
    // SAFETY: the caller's promise.
    unsafe {
        asm!(
            "call {}",
            in(reg) code,
            in("rdi") environment,
            in("r15") current,
            lateout("al") result,
            clobber_abi("C"),
        )
    };
    result != 0
}

#[inline(always)]
pub fn undefined_instruction() -> ! {
    // SAFETY: the signal handler takes over.
    unsafe { asm!("ud2", options(noreturn)) }
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch has no effect that a program can see.
    unsafe {
        asm!("prefetcht0 [{}]", in(reg) address, options(nostack, preserves_flags, readonly))
    };
}

/// The runtime's one thread-local word.
pub fn thread_local() -> *const () {
    let value;
    // SAFETY: the variable is defined below.
    unsafe {
        asm!("mov {}, fs:[aoc_thread@TPOFF]", out(reg) value, options(nostack, preserves_flags))
    };
    value
}

pub fn set_thread_local(value: *const ()) {
    // SAFETY: the variable is defined below.
    unsafe { asm!("mov fs:[aoc_thread@TPOFF], {}", in(reg) value as usize, options(nostack)) };
}

pub fn fault_registers(context: &libc::ucontext_t) -> FaultRegisters {
    let [instruction, stack_pointer, frame_pointer] = [libc::REG_RIP, libc::REG_RSP, libc::REG_RBP]
        .map(|register| context.uc_mcontext.gregs[register as usize] as usize);
    FaultRegisters { instruction, stack_pointer, frame_pointer, link: 0 }
}

/// Makes the return from the signal handler call [`crate::trap::handle`] on the given stack.
pub fn redirect_to_trap(context: &mut libc::ucontext_t, stack_pointer: usize, activity: &Activity) {
    const DIRECTION_FLAG: i64 = 1 << 10;
    let registers = &mut context.uc_mcontext.gregs;
    registers[libc::REG_RIP as usize] = aoc_trap_entry as *const () as i64;
    registers[libc::REG_RSP as usize] = stack_pointer as i64;
    registers[libc::REG_RDI as usize] = activity.address() as i64;
    registers[libc::REG_EFL as usize] &= !DIRECTION_FLAG;
}

assembly!(
    r#"
    .section .tbss.aoc_thread, "awT", @nobits
    .p2align 3
    .globl aoc_thread
    .hidden aoc_thread
aoc_thread:
    .zero 8

.macro begin name
    .section .text.\name, "ax", @progbits
    .p2align 4
    .globl \name
    .type \name, @function
\name:
    .cfi_startproc
.endm

.macro finish name
    .cfi_endproc
    .size \name, . - \name
.endm

.macro push_saved register
    push \register
    .cfi_adjust_cfa_offset 8
    .cfi_rel_offset \register, 0
.endm

.macro push_callee_saved
    push_saved rbp
    mov rbp, rsp
    .irp register, rbx, r12, r13, r14, r15
    push_saved \register
    .endr
.endm

.macro pop_callee_saved
    .irp register, r15, r14, r13, r12, rbx, rbp
    pop \register
    .cfi_adjust_cfa_offset -8
    .cfi_restore \register
    .endr
.endm

// Calls function(activity, r11) and preserves the registers that a C function may change.
.macro call_preserving_all function
    push_saved rbp
    mov rbp, rsp
    .cfi_def_cfa_register rbp
    .irp register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
    push \register
    .endr
    sub rsp, 256
    and rsp, -16
    .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movaps [rsp + 16 * \number], xmm\number
    .endr
    mov rdi, r15
    mov rsi, r11
    call \function
    .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movaps xmm\number, [rsp + 16 * \number]
    .endr
    lea rsp, [rbp - 72]
    .irp register, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax, rbp
    pop \register
    .endr
    .cfi_def_cfa rsp, 8
    .cfi_restore rbp
    ret
.endm

// Fills the SavedFrame at `frame` up to the arguments, as the caller sees it. Changes rax.
.macro save_caller frame
    lea rax, [rsp + 8]
    mov [\frame + {stack_pointer}], rax
    mov [\frame + {frame_pointer}], rbp
    mov rax, [rsp]
    mov [\frame + {return_address}], rax
    mov [\frame + {registers}], rbx
    mov [\frame + {registers} + 8], r12
    mov [\frame + {registers} + 16], r13
    mov [\frame + {registers} + 24], r14
    mov [\frame + {registers} + 32], r15
.endm

begin aoc_switch
    push_callee_saved
    // Another thread may use the old stack as soon as its pointer is stored.
    xchg rsi, rsp
    mov [rdi], rsi
    pop_callee_saved
    ret
finish aoc_switch

begin aoc_call_guarded
    push_callee_saved
    mov [rdx], rsp
    push rax
    .cfi_adjust_cfa_offset 8
    mov r15, rcx
    call rsi
    pop rax
    .cfi_adjust_cfa_offset -8
    xor eax, eax
    pop_callee_saved
    ret
finish aoc_call_guarded

begin aoc_leave_guarded
    mov eax, esi
    mov rsp, rdi
    .cfi_def_cfa_offset 56
    pop_callee_saved
    ret
finish aoc_leave_guarded

begin aoc_save_frame
    save_caller rdi
    xorps xmm0, xmm0
    .irp offset, 40, 56, 72
    movups [rdi + {registers} + \offset], xmm0
    .endr
    ret
finish aoc_save_frame

begin aoc_activity_entry
    .cfi_undefined rip
    mov rdi, r15
    call {run_activities}
    ud2
finish aoc_activity_entry

begin aoc_trap_entry
    .cfi_undefined rip
    xor ebp, ebp
    call {handle_trap}
    ud2
finish aoc_trap_entry

begin aoc_stack_check
    call_preserving_all {check_stack}
finish aoc_stack_check

begin aoc_poll
    call_preserving_all {poll}
finish aoc_poll

begin aoc_call_c
    mov r10, [r15 + {activity_worker}]
    mov r11, [r10 + {worker_thread}]
    mov [r15 + {activity_thread}], r11
    save_caller r11
    mov [r11 + {registers} + 40], rdi
    mov [r11 + {registers} + 48], rsi
    mov [r11 + {registers} + 56], rdx
    mov [r11 + {registers} + 64], rcx
    mov [r11 + {registers} + 72], r8
    mov [r11 + {registers} + 80], r9
    mov [r11 + {thread_caller}], r15
    mov rax, [r11 + {thread_errno}]
    mov dword ptr [rax], 0
    inc dword ptr [r10 + {worker_call_count}]
    mov [r10 + {worker_thread_in_c}], r11
    mov eax, 8
    jmp [r15 + {activity_c_function}]
finish aoc_call_c
    .text
"#
);
