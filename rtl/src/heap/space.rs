//! Which pages and spans have room, how far the heap may grow, and what goes back to the system.
//!
//! Pages become free only in a collection, which lists them anew in order of address. Between
//! collections the lists only shrink.

use super::classes::{self, CLASS_COUNT};
use super::pages::{LARGEST_HEAP, PAGE, Pages};
use crate::support::sync::Mutex;
use crate::{scheduler, settings};
use core::sync::atomic::Ordering::Relaxed;

/// The least that is allocated between two collections, and as much again for each worker.
const SMALLEST_BUDGET: usize = 2 << 20;
const SMALLEST_BUDGET_FOR_ALL: usize = 32 << 20;
/// While memory hardly matters, the heap may also grow by its live size, up to this.
const SMALL_HEAP_BONUS: usize = 16 << 20;
/// Sizes up to this many pages each remember where their search goes on.
const REMEMBERED_SIZES: usize = 32;

// SAFETY: zeroes are the state of an empty heap.
pub static SPACE: Mutex<Space> = Mutex::new(unsafe { core::mem::zeroed() });

pub struct Space {
    /// For each class, the first page of a span that has room, plus one.
    partial: [u32; CLASS_COUNT],
    /// For each size, a page before which no run of that many free pages starts.
    search_from: [usize; REMEMBERED_SIZES],
    /// The bytes in spans, now and after the last collection.
    pub used: usize,
    pub used_after_collection: usize,
    /// The bytes handed out since then, in new spans and in the free cells of older ones.
    allocated: usize,
    /// What `used` and `allocated` may reach before the heap is collected rather than extended.
    /// Zero before the first collection.
    target: usize,
    budget: usize,
    /// The bytes in dirty pages, and how many of them are worth keeping.
    pub resident: usize,
    retained: usize,
    pub live: usize,
}

impl Space {
    /// A span of the class that the last collection left partly free.
    pub fn take_partial(&mut self, class: usize) -> Option<usize> {
        let first = self.partial[class].checked_sub(1)? as usize;
        let span = Pages::current().entry(first);
        self.partial[class] = span.next.get();
        self.allocated += span.usable_size() - span.live_size();
        span.marked.store(0, Relaxed);
        Some(first)
    }

    /// Before marking: drops the spans that no worker has taken, and with them the last counts of
    /// marks.
    pub fn forget_partial(&mut self) {
        for class in 0..CLASS_COUNT {
            while self.take_partial(class).is_some() {}
        }
    }

    /// Makes a span of free pages, and returns its first page. Its pages' `is_dirty` still tell
    /// what they held. Right after a collection, `is_urgent` lets the heap pass its target.
    pub fn take_pages(
        &mut self,
        page_count: usize,
        cell_size: usize,
        is_urgent: bool,
    ) -> Option<usize> {
        let size = page_count * PAGE;
        let (used, allocated) = (self.used + size, self.allocated + size);
        // Where survivors are scattered no span is ever freed, and `target` alone would keep rising.
        let is_collection_due = used > 2 * SMALLEST_BUDGET
            && (used > self.target || allocated > self.budget)
            && !is_urgent;
        if is_collection_due || used > LARGEST_HEAP || settings::has_heap_limit_below(used) {
            return None;
        }
        let first = self.find_free(page_count)?;
        let pages = Pages::current();
        pages.open_span(first, page_count, cell_size);
        (self.used, self.allocated) = (used, allocated);
        self.resident +=
            (first..first + page_count).filter(|&page| !pages.entry(page).is_dirty.get()).count()
                * PAGE;
        Some(first)
    }

    /// After marking: frees the spans without a mark, and lists those with room.
    pub fn reclaim(&mut self, pages: Pages) {
        *self = Space { search_from: [0; _], used: 0, live: 0, ..*self };
        let mut last_partial = [None; CLASS_COUNT];
        for first in pages.spans() {
            let span = pages.entry(first);
            let live = span.live_size();
            span.swept.set(0);
            if live == 0 {
                pages.close_span(first);
                continue;
            }
            self.used += span.size();
            self.live += live;
            // Sweeping a span that is nearly full would cost more than it yields.
            if span.cell_size.get() != 0 && live + span.size() / 16 <= span.usable_size() {
                let class = classes::class_of(span.bytes_per_cell());
                span.next.set(0);
                match last_partial[class].replace(span) {
                    Some(last) => last.next.set(first as u32 + 1),
                    None => self.partial[class] = first as u32 + 1,
                }
            } else {
                span.marked.store(0, Relaxed);
            }
        }
        self.used_after_collection = self.used;
    }

    /// Sets the next collection off by three quarters of what this one had to look at, and returns
    /// what the heap will not need until then. Unless `at_once`, a peak is forgotten gradually.
    pub fn resize(&mut self, pages: Pages, root_size: usize, at_once: bool) {
        let smallest =
            (SMALLEST_BUDGET * (1 + scheduler::workers().len())).min(SMALLEST_BUDGET_FOR_ALL);
        let work = self.live + root_size;
        self.budget = (work / 4 * 3 + work.min(SMALL_HEAP_BONUS)).max(smallest);
        self.target = (self.live + self.budget).max(self.used + self.budget / 2);
        self.allocated = 0;
        let needed = if at_once { self.used + smallest } else { self.target + self.target / 4 };
        self.retained = needed.max(if at_once { 0 } else { self.retained / 4 * 3 });
        // The lowest pages are the first to be used again.
        let mut end = pages.count();
        while self.resident > self.retained && end > 0 {
            let is_spare = |&page: &usize| is_free(pages, page) && pages.entry(page).is_dirty.get();
            let count = (0..end)
                .rev()
                .take((self.resident - self.retained).div_ceil(PAGE))
                .take_while(is_spare)
                .count();
            if count > 0 {
                for page in pages.discard(end - count..end) {
                    pages.entry(page).is_dirty.set(false);
                    self.resident -= PAGE;
                }
            }
            end -= count.max(1);
        }
    }

    /// The lowest run of free pages that is long enough, for which the heap may grow.
    fn find_free(&mut self, page_count: usize) -> Option<usize> {
        let pages = Pages::current();
        let size_index = page_count.min(REMEMBERED_SIZES) - 1;
        let mut start = self.search_from[size_index];
        let mut page = start;
        let mut first_long_run = None;
        while page < pages.count() && page - start < page_count {
            if is_free(pages, page) {
                page += 1;
            } else {
                if page - start >= REMEMBERED_SIZES {
                    first_long_run.get_or_insert(start);
                }
                let first = page - pages.entry(page).offset.get() as usize;
                page = first + pages.entry(first).page_count.get() as usize;
                start = page;
            }
        }
        self.search_from[size_index] = first_long_run.unwrap_or(start);
        (page - start == page_count || pages.grow(page_count - (page - start))).then_some(start)
    }
}

fn is_free(pages: Pages, page: usize) -> bool {
    pages.entry(page).offset.get() == 0 && pages.entry(page).page_count.get() == 0
}
