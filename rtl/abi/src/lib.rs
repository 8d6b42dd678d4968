//! The layouts and entry points that generated code and the runtime share.
//!
//! The compiler takes every offset from these types with `offset_of!`, and the runtime uses the
//! types themselves, so the two cannot drift apart. All targets have 64-bit pointers.
//!
//! Generated code follows the platform's C calling convention and always keeps a frame pointer.
//! One callee-saved register is pinned: it holds the current [`ActivityHeader`].

#![no_std]

mod activity;
mod entry;
mod heap;
mod lines;
mod program;
mod trap;
mod types;

pub use activity::*;
pub use entry::*;
pub use heap::*;
pub use lines::*;
pub use program::*;
pub use trap::*;
pub use types::*;

/// The size of a pointer in bytes.
pub const WORD: usize = 8;

/// A constant array in the program's data.
#[repr(C)]
pub struct Slice<T> {
    pub start: *const T,
    pub length: usize,
}

impl<T> Slice<T> {
    /// # Safety
    /// `start` must point to `length` elements that live as long as the program, unless `length`
    /// is zero. That holds for every slice that the compiler writes.
    pub unsafe fn get(&self) -> &'static [T] {
        if self.length == 0 {
            return &[];
        }
        // SAFETY: the caller's promise.
        unsafe { core::slice::from_raw_parts(self.start, self.length) }
    }
}
