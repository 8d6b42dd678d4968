//! Allocation beyond the inline path: sweeping for the next run of free cells, and large objects.

use super::classes::{self, CLASS_COUNT, LARGEST_SMALL_CELL};
use super::collect;
use super::pages::{PAGE, Pages};
use super::space::SPACE;
use crate::activity::Activity;
use crate::program::elements;
use crate::trap::{self, Cause};
use crate::{scheduler, settings};
use aoc_abi::{AllocationCache, FreeRun, INLINE_CLASSES, Slice, TypeDescriptor, WORD};
use core::cell::Cell;
use core::sync::atomic::Ordering::{Relaxed, Release};
use core::sync::atomic::fence;

/// No more is zeroed at once, so that cells are still in the nearest cache when they are used.
const LONGEST_RUN: usize = 8 << 10;
/// A large cell is zeroed in steps of this many pages, with a poll after each.
const ZEROING_STEP: usize = 32;

/// A worker's free cells. All zeroes when it has none.
#[repr(C)]
pub struct Allocator {
    /// It starts with the `AllocationCache` that generated code uses.
    runs: [Cell<FreeRun>; CLASS_COUNT],
    sweeps: [Cell<Sweep>; CLASS_COUNT],
}

/// What is left to sweep of the span that a worker allocates from.
#[derive(Clone, Copy, Default)]
#[repr(C)]
struct Sweep {
    next: usize,
    end: usize,
    first_page: u32,
    has_survivors: bool,
}

const _: () = assert!(size_of::<AllocationCache>() == INLINE_CLASSES * size_of::<Cell<FreeRun>>());

impl Allocator {
    /// Forgets all free cells, before a collection.
    pub fn reset(&self) {
        self.runs.iter().for_each(|run| run.set(FreeRun { next: 0, end: 0 }));
        self.sweeps.iter().for_each(|sweep| sweep.set(Sweep::default()));
    }

    #[inline]
    fn take_cell(&self, class: usize) -> Option<usize> {
        let FreeRun { next: cell, end } = self.runs[class].get();
        let next = cell + classes::cell_size(class);
        (next <= end).then(|| self.runs[class].set(FreeRun { next, end })).map(|()| cell)
    }

    /// Finds and zeroes the next run of free cells in the class's span, or returns false.
    fn sweep(&self, class: usize) -> bool {
        let (pages, size, sweep) =
            (Pages::current(), classes::cell_size(class), self.sweeps[class].get());
        let is_alive = |cell| sweep.has_survivors && pages.mark(cell).load(Relaxed) == pages.epoch;
        let mut start = sweep.next;
        while start < sweep.end && is_alive(start) {
            start += size;
        }
        if start >= sweep.end {
            return false;
        }
        let longest = if settings::stresses_collector() { 1 } else { LONGEST_RUN };
        let limit = (start + longest.next_multiple_of(size)).min(sweep.end);
        let mut end = if sweep.has_survivors { start + size } else { limit };
        while end < limit && !is_alive(end) {
            end += size;
        }
        // SAFETY: these cells are dead, and their span is this worker's.
        unsafe { core::ptr::write_bytes(start as *mut u8, 0, end - start) };
        let first_page = sweep.first_page as usize;
        pages.entry(first_page).swept.set((end - pages.address(first_page)) as u32);
        self.sweeps[class].set(Sweep { next: end, ..sweep });
        self.runs[class].set(FreeRun { next: start, end });
        true
    }

    fn take_span(&self, class: usize, is_urgent: bool) -> Option<()> {
        let mut space = SPACE.lock();
        let partial = space.take_partial(class);
        let first = match partial {
            Some(first) => first,
            None => space.take_pages(
                classes::span_pages(class),
                classes::cell_size(class),
                is_urgent,
            )?,
        };
        let pages = Pages::current();
        let (span, next) = (pages.entry(first), pages.address(first));
        (first..first + span.page_count.get() as usize)
            .for_each(|page| pages.entry(page).is_dirty.set(true));
        let end = next + span.usable_size();
        self.sweeps[class].set(Sweep {
            next,
            end,
            first_page: first as u32,
            has_survivors: partial.is_some(),
        });
        Some(())
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_new(me: &'static Activity, descriptor: &'static TypeDescriptor) -> usize {
    allocate(me, descriptor, &[], Some(descriptor.size))
}

#[unsafe(no_mangle)]
extern "C" fn aoc_new_vector(
    me: &'static Activity,
    descriptor: &'static TypeDescriptor,
    length: usize,
) -> usize {
    allocate(me, descriptor, &[length], length.checked_mul(descriptor.size))
}

#[unsafe(no_mangle)]
extern "C" fn aoc_new_array(
    me: &'static Activity,
    descriptor: &'static TypeDescriptor,
    lengths: *const usize,
) -> usize {
    let lengths = elements(&Slice { start: lengths, length: descriptor.dimensions as usize });
    let size = lengths.iter().try_fold(descriptor.size, |size, &length| size.checked_mul(length));
    allocate(me, descriptor, lengths, if lengths.contains(&0) { Some(0) } else { size })
}

/// `size` is that of the fields or the elements; `None` if it overflowed.
#[inline(always)]
fn allocate(
    me: &'static Activity,
    descriptor: &TypeDescriptor,
    lengths: &[usize],
    size: Option<usize>,
) -> usize {
    let Some(size) = size.filter(|&size| size < 1 << 60) else {
        trap::raise(me, Cause::OutOfMemory)
    };
    let size = aoc_abi::cell_size(size + size_of_val(lengths));
    let cell = if size <= LARGEST_SMALL_CELL {
        let class = classes::class_of(size);
        me.worker().allocator.take_cell(class).unwrap_or_else(|| refill(me, class))
    } else {
        allocate_large(me, size)
    };
    // SAFETY: the cell is new, and has room for the tag and the lengths.
    unsafe {
        (cell as *mut *const TypeDescriptor).write(descriptor);
        core::ptr::copy_nonoverlapping(
            lengths.as_ptr(),
            (cell + WORD) as *mut usize,
            lengths.len(),
        );
    }
    // A core that sees the pointer, which may be published without a lock, must see the header.
    fence(Release);
    cell + WORD
}

#[inline(never)]
fn refill(me: &'static Activity, class: usize) -> usize {
    collect::stress(me, classes::cell_size(class));
    loop {
        let allocator = &me.worker().allocator;
        if allocator.sweep(class)
            && let Some(cell) = allocator.take_cell(class)
        {
            return cell;
        }
        with_room(me, &mut |is_urgent| me.worker().allocator.take_span(class, is_urgent));
    }
}

#[inline(never)]
fn allocate_large(me: &'static Activity, size: usize) -> usize {
    collect::stress(me, size);
    let page_count = size.div_ceil(PAGE);
    let mut first = 0;
    with_room(me, &mut |is_urgent| {
        SPACE.lock().take_pages(page_count, 0, is_urgent).map(|page| first = page)
    });
    let pages = Pages::current();
    pages.entry(first).swept.set(1);
    // A collection during the polls keeps the cell for this pointer, and sees that it has no tag
    // yet.
    let pointer = pages.address(first) + WORD;
    let pointer = core::hint::black_box(&pointer);
    for page in first..first + page_count {
        if pages.entry(page).is_dirty.replace(true) {
            // SAFETY: the page belongs to the new cell.
            unsafe { core::ptr::write_bytes(pages.address(page) as *mut u8, 0, PAGE) };
        }
        if (page - first) % ZEROING_STEP == ZEROING_STEP - 1 {
            scheduler::poll_if_asked(me);
        }
    }
    *core::hint::black_box(pointer) - WORD
}

/// Repeats an attempt to take pages, with collections in between. Traps if even that fails.
fn with_room(me: &'static Activity, attempt: &mut dyn FnMut(bool) -> Option<()>) {
    while attempt(false).is_none() {
        // The last attempt is made before the others go on, since they could take all that was
        // freed.
        match collect::collect(Some(me), false, &mut || attempt(true).is_some()) {
            Some(true) => return,
            Some(false) => trap::raise(me, Cause::OutOfMemory),
            None => {}
        }
    }
}
