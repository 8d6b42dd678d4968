//! Where the heap, its page table and its marks lie, and the way from an address to its cell.
//!
//! All three start at fixed addresses, far from where the system maps anything, and grow in place.
//! Reserving their largest extent instead would not fit under `ulimit -v`.

use crate::support::memory::{self, HUGE_PAGE, LARGEST_PAGE};
use aoc_abi::WORD;
use core::cell::Cell;
use core::ops::Range;
use core::sync::atomic::{AtomicU8, AtomicU32, AtomicUsize, Ordering::Relaxed};

pub const PAGE: usize = 8 << 10;
/// The bytes of the heap for each mark. No cell is smaller.
pub const GRANULE: usize = 16;
pub const LARGEST_HEAP: usize = 1 << 40;

const TABLE: usize = 0x20_0000_0000;
const MARKS: usize = TABLE + LARGEST_HEAP / PAGE * size_of::<Page>();
const HIGH_BASE: usize = MARKS + LARGEST_HEAP / GRANULE;
/// A heap within this size uses small pages only, so that small programs stay small.
const HUGE_PAGES_FROM: usize = 8 << 20;
const RECIPROCAL_SHIFT: u32 = 40;

static BASE: AtomicUsize = AtomicUsize::new(0);
static SIZE: AtomicUsize = AtomicUsize::new(0);
/// The mark of the cells that the last collection found alive, less one.
static EPOCH: AtomicU8 = AtomicU8::new(0);

/// An entry of the page table; all zeroes, but for `is_dirty`, in a free page. Only the first page
/// of a span has more than `offset` and `is_dirty`. It belongs to the holder of the heap's lock,
/// except that the worker that sweeps a span advances `swept`.
#[repr(C)]
pub struct Page {
    /// How many pages of its span come before it.
    pub offset: Cell<u32>,
    pub page_count: Cell<u32>,
    /// For dividing by the cell size; zero for a large cell.
    reciprocal: Cell<u64>,
    /// The cells that start below this offset have been swept since the last collection.
    pub swept: Cell<u32>,
    /// How many cells are marked, until the span is freed, taken for sweeping or found full. Markers
    /// race on it, so it is exact only in being zero or not.
    pub marked: AtomicU32,
    /// The next span of the class that has room, plus one.
    pub next: Cell<u32>,
    /// Zero for a large cell.
    pub cell_size: Cell<u16>,
    /// Whether it may hold anything but zeroes.
    pub is_dirty: Cell<bool>,
}

/// The heap's extent and epoch at one moment.
#[derive(Clone, Copy)]
pub struct Pages {
    pub base: usize,
    pub size: usize,
    pub epoch: u8,
}

/// Places the heap: at `low_base` if there is one.
pub fn initialise(low_base: Option<usize>) {
    BASE.store(low_base.unwrap_or(HIGH_BASE), Relaxed);
}

/// The pointer to the live object that contains an address, if that lies in the heap.
pub fn object_around(address: usize) -> Option<usize> {
    Pages::current().locate(address).map(|(cell, ..)| cell + WORD)
}

impl Pages {
    #[inline]
    pub fn current() -> Pages {
        Pages { base: BASE.load(Relaxed), size: SIZE.load(Relaxed), epoch: EPOCH.load(Relaxed) + 1 }
    }

    pub fn count(self) -> usize {
        self.size / PAGE
    }

    #[inline]
    pub fn entry(self, page: usize) -> &'static Page {
        // SAFETY: callers pass pages of the heap, whose entries are mapped for good.
        unsafe { &*(TABLE as *const Page).add(page) }
    }

    #[inline]
    pub fn address(self, page: usize) -> usize {
        self.base + page * PAGE
    }

    #[inline]
    pub fn mark(self, cell: usize) -> &'static AtomicU8 {
        // SAFETY: callers pass addresses in the heap, whose marks are mapped for good.
        unsafe { &*(MARKS as *const AtomicU8).add((cell - self.base) / GRANULE) }
    }

    /// The cell around an address, its offset in its span, and the span. The cell may be free.
    #[inline]
    pub fn locate(self, address: usize) -> Option<(usize, usize, &'static Page)> {
        let offset = address.wrapping_sub(self.base);
        if offset >= self.size {
            return None;
        }
        let first = offset / PAGE - self.entry(offset / PAGE).offset.get() as usize;
        let span = self.entry(first);
        let index = ((offset - first * PAGE) as u64 * span.reciprocal.get()) >> RECIPROCAL_SHIFT;
        let cell_offset = index as usize * usize::from(span.cell_size.get());
        Some((self.address(first) + cell_offset, cell_offset, span))
    }

    /// The first page of each span in use. The visitor may free the span.
    pub fn spans(self) -> impl Iterator<Item = usize> {
        let mut next = 0;
        core::iter::from_fn(move || {
            let first =
                (next..self.count()).find(|&page| self.entry(page).page_count.get() != 0)?;
            next = first + self.entry(first).page_count.get() as usize;
            Some(first)
        })
    }

    /// The addresses of a span's cells.
    pub fn cells(self, first: usize) -> impl Iterator<Item = usize> {
        let (span, start) = (self.entry(first), self.address(first));
        (start..start + span.usable_size()).step_by(span.bytes_per_cell())
    }

    /// Makes a span of free pages. A `cell_size` of zero makes it one large cell.
    pub fn open_span(self, first: usize, page_count: usize, cell_size: usize) {
        (1..page_count).for_each(|offset| self.entry(first + offset).offset.set(offset as u32));
        let span = self.entry(first);
        span.page_count.set(page_count as u32);
        span.cell_size.set(cell_size as u16);
        span.reciprocal.set(if cell_size == 0 {
            0
        } else {
            (1u64 << RECIPROCAL_SHIFT).div_ceil(cell_size as u64)
        });
    }

    pub fn close_span(self, first: usize) {
        let span = self.entry(first);
        (1..span.page_count.take() as usize)
            .for_each(|offset| self.entry(first + offset).offset.set(0));
        span.cell_size.set(0);
        span.reciprocal.set(0);
    }

    /// Returns free pages to the system with their marks. Gives the pages that are now clean.
    pub fn discard(self, pages: Range<usize>) -> Range<usize> {
        // SAFETY: the pages are free, and the marks of free pages mean nothing.
        let discarded = unsafe {
            memory::discard(
                MARKS + pages.start * PAGE / GRANULE..MARKS + pages.end * PAGE / GRANULE,
            );
            memory::discard(self.address(pages.start)..self.address(pages.end))
        };
        (discarded.start - self.base).div_ceil(PAGE)..(discarded.end - self.base) / PAGE
    }

    /// Extends the heap by at least `page_count` free pages, or returns false.
    pub fn grow(self, page_count: usize) -> bool {
        let needed = (page_count * PAGE).next_multiple_of(HUGE_PAGE);
        let generous = needed.max((self.size / 16).next_multiple_of(HUGE_PAGE));
        self.grow_by(generous) || generous > needed && self.grow_by(needed)
    }

    /// Starts a collection's epoch. Returns the new state, in which `epoch - 1` is the last one.
    pub fn advance_epoch(self) -> Pages {
        let mut last = self.epoch;
        if last == u8::MAX {
            last = 1;
            for mark in (self.base..self.base + self.size)
                .step_by(GRANULE)
                .map(|granule| self.mark(granule))
            {
                if mark.load(Relaxed) != 0 {
                    mark.store(u8::from(mark.load(Relaxed) == u8::MAX), Relaxed);
                }
            }
        }
        EPOCH.store(last, Relaxed);
        Pages::current()
    }

    fn grow_by(self, bytes: usize) -> bool {
        static TABLE_SIZE: AtomicUsize = AtomicUsize::new(0);
        static MARKS_SIZE: AtomicUsize = AtomicUsize::new(0);
        let extend = |start: usize, mapped: &AtomicUsize, wanted: usize| {
            let (old, new) = (mapped.load(Relaxed), wanted.next_multiple_of(LARGEST_PAGE));
            let has_room = new <= old || memory::extend(start + old, new - old);
            mapped.store(if has_room { new.max(old) } else { old }, Relaxed);
            has_room
        };
        let size = self.size + bytes;
        let has_grown = size <= LARGEST_HEAP
            && extend(TABLE, &TABLE_SIZE, size / PAGE * size_of::<Page>())
            && extend(MARKS, &MARKS_SIZE, size / GRANULE)
            && memory::extend(self.base + self.size, bytes);
        if has_grown {
            SIZE.store(size, Relaxed);
            if size > HUGE_PAGES_FROM {
                memory::set_huge_pages(self.base + self.size, bytes, true);
            }
        }
        has_grown
    }
}

impl Page {
    pub fn size(&self) -> usize {
        self.page_count.get() as usize * PAGE
    }

    pub fn bytes_per_cell(&self) -> usize {
        if self.cell_size.get() == 0 { self.size() } else { self.cell_size.get().into() }
    }

    /// About the bytes in marked cells.
    pub fn live_size(&self) -> usize {
        (self.marked.load(Relaxed) as usize * self.bytes_per_cell()).min(self.usable_size())
    }

    /// The bytes that whole cells cover.
    pub fn usable_size(&self) -> usize {
        self.size() - self.size() % self.bytes_per_cell()
    }
}
