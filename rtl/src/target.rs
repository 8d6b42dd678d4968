//! The machine code of the target, and the routines that each target's assembly defines.

#[cfg_attr(target_arch = "x86_64", path = "../../targets/x86_64-linux/runtime.rs")]
#[cfg_attr(target_arch = "aarch64", path = "../../targets/aarch64-linux/runtime.rs")]
mod machine;

pub use machine::*;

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
