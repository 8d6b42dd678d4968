//! Size classes: one for each multiple of a word up to 256 bytes, then eight for each doubling.

use super::pages::PAGE;
use aoc_abi::{INLINE_CLASSES, LARGEST_INLINE_CELL, WORD};

/// Larger cells have a span to themselves.
pub const LARGEST_SMALL_CELL: usize = 32 << 10;
pub const CLASS_COUNT: usize = class_of(LARGEST_SMALL_CELL) + 1;

const STEPS_PER_DOUBLING: usize = 8;
const SMALLEST_SPAN: usize = 4;

/// The class for a cell whose size is a multiple of a word.
pub const fn class_of(size: usize) -> usize {
    if size <= LARGEST_INLINE_CELL {
        return size / WORD;
    }
    let doublings = ((size - 1) / LARGEST_INLINE_CELL).ilog2() as usize;
    let floor = LARGEST_INLINE_CELL << doublings;
    INLINE_CLASSES
        + doublings * STEPS_PER_DOUBLING
        + (size - 1 - floor) / (floor / STEPS_PER_DOUBLING)
}

pub const fn cell_size(class: usize) -> usize {
    if class < INLINE_CLASSES {
        return class * WORD;
    }
    let floor = LARGEST_INLINE_CELL << ((class - INLINE_CLASSES) / STEPS_PER_DOUBLING);
    floor + floor / STEPS_PER_DOUBLING * ((class - INLINE_CLASSES) % STEPS_PER_DOUBLING + 1)
}

/// The pages in a span of the class: the fewest of which at most a sixteenth is wasted.
pub fn span_pages(class: usize) -> usize {
    let mut pages = SMALLEST_SPAN;
    while pages * PAGE % cell_size(class) > pages * PAGE / 16 {
        pages += 1;
    }
    pages
}

// Each size gets the smallest class that holds it.
const _: () = {
    let mut size = 2 * WORD;
    while size <= LARGEST_SMALL_CELL {
        assert!(cell_size(class_of(size)) >= size && cell_size(class_of(size) - 1) < size);
        size += WORD;
    }
};
