//! Marking, on as many cores as are worth waking.
//!
//! Each core has a [`Marker`], which works from a small stack of its own. An *item* on it is an
//! address within a cell that may need marking, or the start of a later window of a large cell.

mod objects;
mod pool;
mod roots;

use super::pages::{Page, Pages};
use crate::{scheduler, target};
use aoc_abi::{TypeDescriptor, WORD};
use core::mem::MaybeUninit;
use core::sync::atomic::Ordering::Relaxed;

const STACK_LENGTH: usize = 256;
/// How many cells are being fetched into the cache while the one before them is scanned.
const LOOKAHEAD: usize = 16;
/// How far apart two cells may be for the processor to fetch the second by itself.
const NEARBY: usize = 2048;
/// A large cell is scanned in windows of this size, so that markers can share it.
const WINDOW: usize = super::classes::LARGEST_SMALL_CELL;
/// Set in an item of work that is the start of a later window, not an address to mark.
const LATER_WINDOW: usize = 1;

pub struct Marker {
    pages: Pages,
    /// The span of the latest marks, and how many of them it has not been told of.
    span: Option<&'static Page>,
    marked: u32,
    total_marked: usize,
    length: usize,
    stack: [MaybeUninit<usize>; STACK_LENGTH],
}

/// Marks all that the roots reach, with up to `helpers` other workers. Returns a measure of the
/// roots' size.
pub fn mark_from_roots(marker: &mut Marker, helpers: usize) -> usize {
    roots::reset();
    pool::open(helpers);
    if helpers > 0 {
        scheduler::call_helpers(helpers);
    }
    marker.scan_variables();
    marker.work();
    marker.finish();
    roots::size()
}

/// Joins the marking, if it is on and needs help. For workers that are paused.
#[inline(never)]
pub fn help_marking() {
    if pool::join() {
        Marker::new(Pages::current()).work();
    }
}

impl Marker {
    pub fn new(pages: Pages) -> Marker {
        Marker {
            pages,
            span: None,
            marked: 0,
            total_marked: 0,
            length: 0,
            stack: [MaybeUninit::uninit(); _],
        }
    }

    /// Notes a word that may point into a cell, or just past it.
    #[inline(always)]
    pub fn visit(&mut self, word: usize) {
        let item = word.wrapping_sub(1) & !(WORD - 1);
        if item.wrapping_sub(self.pages.base) < self.pages.size {
            self.push(item);
        }
    }

    /// Whether a pointer leads to a marked cell, or out of the heap.
    pub fn survives(&self, pointer: usize) -> bool {
        self.pages.locate(pointer.wrapping_sub(1)).is_none_or(|(cell, ..)| self.is_marked(cell))
    }

    /// Scans until the marker's own stack is empty.
    ///
    /// Linked structures mostly lie in the order in which they are traversed, so a cell close to
    /// the last one is scanned at once. Others first wait in a short queue while they are fetched.
    fn drain(&mut self) {
        let mut ahead = [0; LOOKAHEAD];
        let (mut fetched, mut scanned, mut last) = (0, 0, 0usize);
        loop {
            let mut item = 0;
            if self.length > 0 {
                self.length -= 1;
                // SAFETY: the items below `length` have been written.
                item = unsafe { self.stack[self.length % STACK_LENGTH].assume_init() };
            }
            if item.abs_diff(last) > NEARBY || item == 0 {
                if item != 0 {
                    target::prefetch(item);
                    target::prefetch(item + 3 * WORD);
                    target::prefetch(self.pages.mark(item).as_ptr() as usize);
                    ahead[fetched % LOOKAHEAD] = item;
                    fetched += 1;
                    if fetched - scanned < LOOKAHEAD {
                        continue;
                    }
                } else if fetched == scanned {
                    return self.count_marks();
                }
                item = ahead[scanned % LOOKAHEAD];
                scanned += 1;
            }
            target::prefetch(if item > last { item + NEARBY } else { item - NEARBY });
            last = item;
            self.scan(item);
            if pool::has_hungry_marker() && self.length >= 2 {
                self.share();
            }
        }
    }

    #[inline(always)]
    fn scan(&mut self, item: usize) {
        if item & LATER_WINDOW != 0 {
            let window = item - LATER_WINDOW;
            self.pages.locate(window).and_then(|(cell, ..)| self.scan_window(cell, window, true));
        } else if let Some(cell) = self.mark(item) {
            // SAFETY: the cell is alive or freshly swept, so it starts with a tag or with zero.
            match unsafe { *(cell as *const Option<&TypeDescriptor>) } {
                Some(tag) if tag.dimensions == 0 && tag.pointers.runs.length == 0 => {
                    self.scan_bits(cell + WORD, tag.pointers.bits)
                }
                _ => _ = self.scan_window(cell, cell, true),
            }
        }
    }

    /// Marks and returns the cell around an address, unless it is dead or marked already.
    #[inline(always)]
    fn mark(&mut self, cell: usize) -> Option<usize> {
        let (start, offset, span) = self.pages.locate(cell)?;
        // With a branch for the rare case, nothing below waits for the page table.
        if start != cell {
            return self.mark_again(start);
        }
        let (mark, epoch) = (self.pages.mark(cell), self.pages.epoch);
        let last_marked = mark.load(Relaxed);
        if last_marked == epoch || last_marked != epoch - 1 && offset >= span.swept.get() as usize {
            return None;
        }
        mark.store(epoch, Relaxed);
        if !self.span.is_some_and(|latest| core::ptr::eq(latest, span)) {
            self.count_marks();
            self.span = Some(span);
        }
        self.marked += 1;
        Some(cell)
    }

    #[cold]
    #[inline(never)]
    fn mark_again(&mut self, cell: usize) -> Option<usize> {
        self.mark(cell)
    }

    #[inline(always)]
    fn push(&mut self, item: usize) {
        if self.length >= STACK_LENGTH {
            self.share();
        }
        self.stack[self.length % STACK_LENGTH].write(item);
        self.length += 1;
    }

    #[inline(always)]
    fn count_marks(&mut self) {
        if let Some(span) = self.span.take() {
            self.total_marked += self.marked as usize;
            span.marked
                .store(span.marked.load(Relaxed) + core::mem::take(&mut self.marked), Relaxed);
        }
    }

    fn is_marked(&self, cell: usize) -> bool {
        self.pages.mark(cell).load(Relaxed) == self.pages.epoch
    }
}
