//! A growable array in a mapping of its own. Growing can fail, and takes none of libc's locks.

use super::memory;
use core::ops::{Deref, DerefMut};

/// All zeroes when empty. It is meant for statics, and never gives its mapping up.
pub struct Vector<T: Copy> {
    start: *mut T,
    length: usize,
    mapped_size: usize,
}

impl<T: Copy> Vector<T> {
    pub const fn new() -> Self {
        Vector { start: core::ptr::null_mut(), length: 0, mapped_size: 0 }
    }

    /// Appends the element, or returns false if there is no memory for it.
    #[must_use]
    pub fn push(&mut self, element: T) -> bool {
        if (self.length + 1) * size_of::<T>() > self.mapped_size && !self.grow() {
            return false;
        }
        // SAFETY: the mapping has room for one more element.
        unsafe { self.start.add(self.length).write(element) };
        self.length += 1;
        true
    }

    pub fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.length -= 1;
        Some(last)
    }

    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Keeps the elements for which `keep` returns true, in their order.
    pub fn retain(&mut self, mut keep: impl FnMut(T) -> bool) {
        let mut kept = 0;
        for index in 0..self.length {
            if keep(self[index]) {
                self[kept] = self[index];
                kept += 1;
            }
        }
        self.length = kept;
    }

    /// Returns to the system most of the memory that holds no element.
    pub fn shrink(&mut self) {
        let start = self.start as usize;
        let kept = self.length * size_of::<T>() + 4 * memory::LARGEST_PAGE;
        if kept < self.mapped_size {
            // SAFETY: the range lies in the mapping, past the last element.
            unsafe { memory::discard(start + kept..start + self.mapped_size) };
        }
    }

    #[cold]
    fn grow(&mut self) -> bool {
        let size = (2 * self.mapped_size).max(memory::LARGEST_PAGE);
        let start = if self.start.is_null() {
            memory::map(size)
        } else {
            // SAFETY: the mapping is this vector's, and `&mut self` excludes references into it.
            let moved = unsafe {
                libc::mremap(self.start.cast(), self.mapped_size, size, libc::MREMAP_MAYMOVE)
            };
            (moved != libc::MAP_FAILED).then_some(moved as usize)
        };
        let Some(start) = start else { return false };
        self.start = start as *mut T;
        self.mapped_size = size;
        true
    }
}

impl<T: Copy> Deref for Vector<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: the first `length` elements have been written.
        if self.start.is_null() {
            &[]
        } else {
            unsafe { core::slice::from_raw_parts(self.start, self.length) }
        }
    }
}

impl<T: Copy> DerefMut for Vector<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`.
        if self.start.is_null() {
            &mut []
        } else {
            unsafe { core::slice::from_raw_parts_mut(self.start, self.length) }
        }
    }
}
