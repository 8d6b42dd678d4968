//! Finding the pointers in a marked cell or a module variable, by the pointer map of its type.

use super::{LATER_WINDOW, Marker, WINDOW};
use crate::program::elements;
use aoc_abi::{PointerMap, TypeDescriptor, WORD};
use core::ops::Range;

/// How many pointers are tested for NIL at once.
const GROUP: usize = 8;

impl Marker {
    /// Scans one window of a marked cell. Returns the next, and puts it on the stack if
    /// `defers_rest`.
    #[inline(never)]
    pub(super) fn scan_window(
        &mut self,
        cell: usize,
        start: usize,
        defers_rest: bool,
    ) -> Option<usize> {
        // SAFETY: the cell starts with zero, or with a tag and the lengths that it calls for.
        let (tag, lengths) = unsafe {
            let tag = (*(cell as *const Option<&TypeDescriptor>))?;
            (
                tag,
                core::slice::from_raw_parts((cell + WORD) as *const usize, tag.dimensions as usize),
            )
        };
        if tag.pointers.bits == 0 && tag.pointers.runs.length == 0 {
            return None;
        }
        let count = lengths.iter().fold(1usize, |count, &length| count.wrapping_mul(length));
        let (first, window) = (cell + WORD + size_of_val(lengths), start..start + WINDOW);
        let next = (first + count * tag.size > window.end).then_some(window.end);
        if let Some(next) = next.filter(|_| defers_rest) {
            self.push(next + LATER_WINDOW);
        }
        self.scan_elements(first, count, tag.size, &tag.pointers, &window);
        next
    }

    pub(super) fn scan_value(&mut self, start: usize, map: &PointerMap, window: &Range<usize>) {
        self.scan_bits(start, map.bits);
        for run in elements(&map.runs) {
            self.scan_elements(start + run.offset, run.count, run.stride, &run.element, window);
        }
    }

    #[inline(always)]
    pub(super) fn scan_bits(&mut self, start: usize, mut bits: u64) {
        while bits != 0 {
            // The last field goes first, so that the first is on top of the stack.
            let index = bits.ilog2();
            bits ^= 1 << index;
            // SAFETY: the type's map says that this word is a pointer.
            self.visit(unsafe { (start as *const usize).add(index as usize).read_unaligned() });
        }
    }

    /// Scans those of the elements that overlap the window.
    fn scan_elements(
        &mut self,
        first: usize,
        count: usize,
        stride: usize,
        map: &PointerMap,
        window: &Range<usize>,
    ) {
        let stride = stride.max(1);
        let indices = if window.start <= first && first + count * stride <= window.end {
            0..count
        } else {
            window.start.saturating_sub(first) / stride
                ..window.end.saturating_sub(first).div_ceil(stride).min(count)
        };
        if map.runs.length == 0 && stride == WORD && map.bits == 1 {
            self.scan_pointers(first + indices.start * WORD, indices.len());
        } else if map.runs.length == 0 {
            indices.for_each(|index| self.scan_bits(first + index * stride, map.bits));
        } else {
            indices.for_each(|index| self.scan_value(first + index * stride, map, window));
        }
    }

    /// Scans an array of pointers, which is often mostly NIL.
    fn scan_pointers(&mut self, start: usize, count: usize) {
        // SAFETY: the type's map says that these words are pointers.
        let word = |index| unsafe { (start as *const usize).add(index).read_unaligned() };
        let mut end = count;
        while let Some(group) = end.checked_sub(GROUP) {
            if (0..GROUP).fold(0, |any, index| any | word(group + index)) != 0 {
                (group..end).rev().for_each(|index| self.visit(word(index)));
            }
            end = group;
        }
        (0..end).rev().for_each(|index| self.visit(word(index)));
    }
}
