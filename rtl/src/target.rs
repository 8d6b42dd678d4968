//! The machine code of the target, and the routines that each target's assembly defines.

/// Assembles a target's routines. Their text may name these offsets and functions in braces.
macro_rules! assembly {
    ($text:literal) => {
        mod routines {
            use crate::activity::{self, Activity};
            use crate::scheduler::{self, SavedFrame, Thread, Worker};
            use crate::trap;
            use core::mem::offset_of;

            core::arch::global_asm!(
                $text,
                stack_pointer = const offset_of!(SavedFrame, stack_pointer),
                frame_pointer = const offset_of!(SavedFrame, frame_pointer),
                return_address = const offset_of!(SavedFrame, return_address),
                registers = const offset_of!(SavedFrame, registers),
                activity_worker = const offset_of!(Activity, worker),
                activity_thread = const offset_of!(Activity, thread),
                activity_c_function = const offset_of!(Activity, c_function),
                worker_thread = const offset_of!(Worker, thread),
                worker_call_count = const offset_of!(Worker, call_count),
                worker_thread_in_c = const offset_of!(Worker, thread_in_c),
                thread_caller = const offset_of!(Thread, caller),
                thread_errno = const offset_of!(Thread, errno),
                run_activities = sym activity::run_activities,
                handle_trap = sym trap::handle,
                check_stack = sym scheduler::check_stack,
                poll = sym scheduler::poll,
            );
        }
    };
}

#[cfg_attr(target_arch = "x86_64", path = "../../targets/x86_64-linux/runtime.rs")]
#[cfg_attr(target_arch = "aarch64", path = "../../targets/aarch64-linux/runtime.rs")]
mod processor;

pub use processor::*;

use crate::scheduler::SavedFrame;
use crate::trap::Outcome;
use core::sync::atomic::AtomicUsize;

unsafe extern "C" {
    /// Saves the caller, stores its stack pointer in `saved` with release ordering, and goes on at
    /// a stack pointer that a switch or [`push_first_frame`] left.
    #[link_name = "aoc_switch"]
    pub fn switch(saved: &AtomicUsize, stack_pointer: usize);

    /// Calls `code(argument)` with `activity` pinned, after storing a stack pointer for
    /// [`leave_guarded`] in `saved`.
    #[link_name = "aoc_call_guarded"]
    pub fn call_guarded(
        argument: usize,
        code: usize,
        saved: *mut usize,
        activity: usize,
    ) -> Outcome;

    /// Makes a [`call_guarded`] return `outcome`.
    #[link_name = "aoc_leave_guarded"]
    pub fn leave_guarded(stack_pointer: usize, outcome: Outcome) -> !;

    /// Describes the caller, with its callee-saved registers.
    #[link_name = "aoc_save_frame"]
    pub fn save_frame(frame: *mut SavedFrame);

    fn aoc_activity_entry();
    fn aoc_trap_entry();
}
