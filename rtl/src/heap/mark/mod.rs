//! Marking, on as many cores as are worth waking.
//!
//! Each marker works from a small stack of its own. It moves half of that to a common pool when it
//! is full, or when another marker has run dry. If the pool cannot grow, cells are marked without
//! being scanned, and found again by scanning all marked cells.

use super::pages::{Page, Pages};
use crate::activity::{self, Activity};
use crate::program::{self, elements};
use crate::support::sync::{Backoff, Mutex};
use crate::support::vector::Vector;
use crate::target;
use aoc_abi::{PointerMap, TypeDescriptor, WORD};
use core::mem::MaybeUninit;
use core::ops::Range;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};

const STACK_LENGTH: usize = 256;
/// How many cells are being fetched into the cache while the one before them is scanned.
const LOOKAHEAD: usize = 16;
/// How many pointers are tested for NIL at once.
const GROUP: usize = 8;
/// How far apart two cells may be for the processor to fetch the second by itself.
const NEARBY: usize = 2048;
/// A large cell is scanned in windows of this size, so that markers can share it.
const WINDOW: usize = super::classes::LARGEST_SMALL_CELL;
/// Set in an item of work that is the start of a later window, not an address to mark.
const LATER_WINDOW: usize = 1;
/// What an activity adds to a collection beyond its stack, in bytes of heap that take as long.
const ACTIVITY_COST: usize = 512;

static POOL: Mutex<Pool> =
    Mutex::new(Pool { items: Vector::new(), vacancies: 0, busy: 0, has_overflowed: false });
// These two are hints. The pool's lock orders everything else between markers.
static HAS_ITEMS: AtomicBool = AtomicBool::new(false);
static HAS_HUNGRY: AtomicBool = AtomicBool::new(false);
static IS_FINISHED: AtomicBool = AtomicBool::new(false);
/// The parts of the activities that nobody has begun to scan.
static PARTS_LEFT: AtomicUsize = AtomicUsize::new(0);
static ROOT_SIZE: AtomicUsize = AtomicUsize::new(0);

struct Pool {
    items: Vector<usize>,
    /// How many more helpers may join.
    vacancies: usize,
    /// The markers that have work of their own.
    busy: usize,
    has_overflowed: bool,
}

pub struct Marker {
    pages: Pages,
    /// The span of the latest marks, and how many of them it has not been told of.
    span: Option<&'static Page>,
    marked: u32,
    total_marked: usize,
    length: usize,
    stack: [MaybeUninit<usize>; STACK_LENGTH],
}

/// Marks all that the roots reach, with up to `helpers` other workers, whom `call_helpers` calls.
/// Returns a measure of the roots' size.
pub fn mark_from_roots(marker: &mut Marker, helpers: usize, call_helpers: impl FnOnce()) -> usize {
    ROOT_SIZE.store(0, Relaxed);
    PARTS_LEFT.store(activity::part_count(), Relaxed);
    IS_FINISHED.store(false, Relaxed);
    let mut pool = POOL.lock();
    (pool.vacancies, pool.busy) = (helpers, 1);
    drop(pool);
    if helpers > 0 {
        call_helpers();
    }
    for variable in program::variables() {
        // SAFETY: for a mapped variable, the descriptor points to the word that holds its address.
        let start = if variable.mapped_size == 0 {
            variable.address as usize
        } else {
            unsafe { *variable.address.cast() }
        };
        let size = extent(&variable.pointers);
        ROOT_SIZE.fetch_add(size, Relaxed);
        for window in (start..start + size).step_by(WINDOW) {
            marker.scan_value(start, &variable.pointers, &(window..window + WINDOW));
            if size > WINDOW {
                marker.drain();
            }
        }
    }
    marker.work();
    marker.finish();
    ROOT_SIZE.load(Relaxed)
}

/// Joins the marking, if it is on and needs help. For workers that are paused.
#[inline(never)]
pub fn help_marking() {
    let mut pool = POOL.lock();
    if pool.vacancies > 0 {
        pool.vacancies -= 1;
        pool.busy += 1;
        drop(pool);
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

    /// Marks until no marker has work left.
    fn work(&mut self) {
        while let Ok(parts) =
            PARTS_LEFT.fetch_update(Relaxed, Relaxed, |parts| parts.checked_sub(1))
        {
            let mut size = 0;
            activity::for_each_in_part(parts - 1, &mut |activity| {
                size += self.scan_activity(activity)
            });
            ROOT_SIZE.fetch_add(size, Relaxed);
            self.drain();
        }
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

    /// Returns a measure of the work.
    fn scan_activity(&mut self, activity: &Activity) -> usize {
        let held = activity.held_monitors().map(|monitor| monitor.address());
        for word in [activity.object.get(), activity.local.get(), activity.inherited.get()]
            .into_iter()
            .chain(held)
        {
            self.visit(word);
        }
        let Some(frame) = activity.stopped_frame() else { return ACTIVITY_COST };
        frame.registers.into_iter().chain([frame.frame_pointer]).for_each(|word| self.visit(word));
        let stack = activity.stack.get();
        // C may call back on a stack of its own making, of which nothing is known.
        let in_use =
            if stack.contains(frame.stack_pointer) { frame.stack_pointer..stack.top } else { 0..0 };
        for address in in_use.clone().step_by(WORD) {
            // SAFETY: the stack is mapped. C may be writing to it, so any value must do.
            self.visit(unsafe { (address as *const usize).read_volatile() });
        }
        ACTIVITY_COST + in_use.len()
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
            if HAS_HUNGRY.load(Relaxed) && self.length >= 2 {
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

    /// Scans one window of a marked cell. Returns the next, and puts it on the stack if
    /// `defers_rest`.
    #[inline(never)]
    fn scan_window(&mut self, cell: usize, start: usize, defers_rest: bool) -> Option<usize> {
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

    fn scan_value(&mut self, start: usize, map: &PointerMap, window: &Range<usize>) {
        self.scan_bits(start, map.bits);
        for run in elements(&map.runs) {
            self.scan_elements(start + run.offset, run.count, run.stride, &run.element, window);
        }
    }

    #[inline(always)]
    fn scan_bits(&mut self, start: usize, mut bits: u64) {
        while bits != 0 {
            // The last field goes first, so that the first is on top of the stack.
            let index = bits.ilog2();
            bits ^= 1 << index;
            // SAFETY: the type's map says that this word is a pointer.
            self.visit(unsafe { (start as *const usize).add(index as usize).read_unaligned() });
        }
    }

    #[inline(always)]
    fn push(&mut self, item: usize) {
        if self.length >= STACK_LENGTH {
            self.share();
        }
        self.stack[self.length % STACK_LENGTH].write(item);
        self.length += 1;
    }

    /// Moves the older half of the stack to the pool.
    #[cold]
    fn share(&mut self) {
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

/// The size of a value up to the end of its last pointer.
fn extent(map: &PointerMap) -> usize {
    let runs = elements(&map.runs).iter().filter(|run| run.count > 0);
    let ends = runs.map(|run| run.offset + (run.count - 1) * run.stride + extent(&run.element));
    ends.fold((u64::BITS - map.bits.leading_zeros()) as usize * WORD, usize::max)
}
