//! Heap cells and the inline allocation path.
//!
//! ```text
//!             tag     pointer
//!              v         v
//! record     | descriptor | fields ...
//! open array | descriptor | length 0 | ... | length n-1 | elements ...
//! ```
//!
//! A pointer addresses the word after the tag. Cells are aligned to 8 bytes and hold at least two
//! words. Arrays of a fixed length are laid out like records.

use crate::WORD;

/// Where an object's `*const TypeDescriptor` lies, relative to a pointer to the object.
pub const TAG_OFFSET: i32 = -(WORD as i32);

/// The largest cell, tag included, that generated code allocates inline.
pub const LARGEST_INLINE_CELL: usize = 256;

/// One class for each multiple of a word up to [`LARGEST_INLINE_CELL`], indexed by the cell's size
/// in words. The first two are never used.
pub const INLINE_CLASSES: usize = LARGEST_INLINE_CELL / WORD + 1;

/// A worker's runs of free, zeroed cells.
///
/// ```text
/// cell = run.next; end = cell + cell_size
/// if end > run.end { pointer = aoc_new(activity, descriptor) }
/// else { run.next = end; *cell = descriptor; pointer = cell + 8 }
/// ```
///
/// No poll lies within this sequence. An empty run sends every allocation to the runtime.
#[repr(C)]
pub struct AllocationCache {
    pub runs: [FreeRun; INLINE_CLASSES],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct FreeRun {
    pub next: usize,
    pub end: usize,
}

/// The size of the cell for an object of `payload` bytes.
pub const fn cell_size(payload: usize) -> usize {
    if payload == 0 { 2 * WORD } else { WORD + payload.next_multiple_of(WORD) }
}
