//! How markers share their work, and find out that it is done.
//!
//! A marker moves half of its stack to a common pool when the stack is full, or when another marker
//! is *hungry*. Marking ends when the pool is empty and no marker is busy. If the pool cannot grow,
//! cells are marked without being scanned, and found again by scanning all marked cells.

use super::{Marker, STACK_LENGTH};
use crate::support::sync::{Backoff, Mutex};
use crate::support::vector::Vector;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

static POOL: Mutex<Pool> =
    Mutex::new(Pool { items: Vector::new(), vacancies: 0, busy: 0, has_overflowed: false });
// These two are hints. The pool's lock orders everything else between markers.
static HAS_ITEMS: AtomicBool = AtomicBool::new(false);
static HAS_HUNGRY: AtomicBool = AtomicBool::new(false);
static IS_FINISHED: AtomicBool = AtomicBool::new(false);

struct Pool {
    items: Vector<usize>,
    /// How many more helpers may join.
    vacancies: usize,
    /// The markers that have work of their own.
    busy: usize,
    has_overflowed: bool,
}

/// Starts a marking in which the caller is busy, and which so many helpers may join.
pub fn open(helpers: usize) {
    IS_FINISHED.store(false, Relaxed);
    let mut pool = POOL.lock();
    (pool.vacancies, pool.busy) = (helpers, 1);
}

/// Counts the caller as a busy marker, or returns false if no help is wanted.
pub fn join() -> bool {
    let mut pool = POOL.lock();
    let is_wanted = pool.vacancies > 0;
    pool.vacancies -= usize::from(is_wanted);
    pool.busy += usize::from(is_wanted);
    is_wanted
}

#[inline(always)]
pub fn has_hungry_marker() -> bool {
    HAS_HUNGRY.load(Relaxed)
}

impl Marker {
    /// Without helpers, marks all that the words visited so far reach.
    pub fn finish(&mut self) {
        let mut marked_before_rescan = None;
        loop {
            self.drain();
            let mut pool = POOL.lock();
            if self.take_from(&mut pool) {
                continue;
            }
            if !core::mem::take(&mut pool.has_overflowed)
                || marked_before_rescan == Some(self.total_marked)
            {
                return pool.items.shrink();
            }
            drop(pool);
            marked_before_rescan = Some(self.total_marked);
            self.rescan();
        }
    }

    /// Marks until no marker has work left.
    pub(super) fn work(&mut self) {
        self.scan_activities();
        self.drain();
        let mut pool = POOL.lock();
        pool.busy -= 1;
        loop {
            if self.take_from(&mut pool) {
                pool.busy += 1;
                drop(pool);
                self.drain();
                pool = POOL.lock();
                pool.busy -= 1;
            } else if pool.busy == 0 {
                pool.vacancies = 0;
                HAS_HUNGRY.store(false, Relaxed);
                return IS_FINISHED.store(true, Relaxed);
            } else {
                HAS_HUNGRY.store(true, Relaxed);
                drop(pool);
                let mut backoff = Backoff::default();
                while !HAS_ITEMS.load(Relaxed) && HAS_HUNGRY.load(Relaxed) {
                    backoff.wait();
                }
                pool = POOL.lock();
            }
            // The collector may be marking on its own by now, for the finalizers.
            if IS_FINISHED.load(Relaxed) {
                return;
            }
        }
    }

    /// Moves the older half of the stack to the pool.
    #[cold]
    pub(super) fn share(&mut self) {
        let half = self.length / 2;
        let mut pool = POOL.lock();
        for index in 0..half {
            // SAFETY: the items below `length` have been written.
            let item = unsafe { self.stack[index].assume_init() };
            if pool.has_overflowed || !pool.items.push(item) {
                pool.has_overflowed = true;
                self.mark(item);
            }
        }
        HAS_ITEMS.store(!pool.items.is_empty(), Relaxed);
        HAS_HUNGRY.store(false, Relaxed);
        drop(pool);
        self.stack.copy_within(half..self.length, 0);
        self.length -= half;
    }

    /// Fills the empty stack from the pool, or returns false.
    fn take_from(&mut self, pool: &mut Pool) -> bool {
        let left = pool.items.len() - pool.items.len().div_ceil(2).min(STACK_LENGTH / 2);
        for &item in &pool.items[left..] {
            self.stack[self.length].write(item);
            self.length += 1;
        }
        pool.items.truncate(left);
        HAS_ITEMS.store(left > 0, Relaxed);
        self.length > 0
    }

    #[cold]
    fn rescan(&mut self) {
        let pages = self.pages;
        for first in pages.spans() {
            for cell in pages.cells(first) {
                let mut window = Some(cell).filter(|&cell| self.is_marked(cell));
                while let Some(start) = window {
                    window = self.scan_window(cell, start, false);
                    self.drain();
                }
            }
        }
    }
}
