//! A collection from start to end, and the occasions for one other than a full heap.

use super::mark::{self, Marker};
use super::pages::Pages;
use super::space::SPACE;
use super::weak;
use crate::activity::{self, Activity};
use crate::support::clock::{self, MICROSECOND, NEVER, SECOND};
use crate::support::sync::Mutex;
use crate::{machine, scheduler, settings};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// What `AOC_GC_STRESS` fills dead cells with. As an address, it faults.
const POISON: u8 = 0xDE;
/// Marking gets one helper for each such time that it took in the last collection.
const WORK_PER_HELPER: u64 = 150 * MICROSECOND;
/// A program at rest is collected if its heap has at least this size.
const WORTH_RETURNING: usize = 32 << 20;
const MOST_DOUBLINGS: u32 = 8;

/// `Runtime.HeapStatistics`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Statistics {
    pub size: usize,
    pub live: usize,
    pub limit: usize,
    pub collections: usize,
    pub total_pause: u64,
    pub longest_pause: u64,
}

#[derive(Clone, Copy)]
struct History {
    collections: usize,
    total_pause: u64,
    longest_pause: u64,
    last_pause: u64,
    last_end: u64,
    /// The time that the last marking would have taken on one core.
    last_work: u64,
    /// Whether the last collection returned all spare memory.
    was_thorough: bool,
    /// The collections at rest in a row that returned little. Each doubles the wait for the next.
    vain_attempts: u32,
}

// SAFETY: zeroes are the history of a program that has not collected yet.
static HISTORY: Mutex<History> = Mutex::new(unsafe { core::mem::zeroed() });
/// Under `AOC_GC_STRESS`: the bytes that may be allocated before the next collection.
static STRESS_BUDGET: AtomicUsize = AtomicUsize::new(0);

/// Collects, and calls `allocate` before spare memory is returned. Returns its result, or
/// `None` if someone else stopped the world first. A `thorough` one returns all spare memory.
pub fn collect(
    me: Option<&'static Activity>,
    thorough: bool,
    allocate: &mut dyn FnMut() -> bool,
) -> Option<bool> {
    let start = clock::now();
    let (has_finalizable, result) =
        scheduler::with_world_stopped(me, || run(start, thorough, allocate))?;
    if has_finalizable {
        weak::announce_finalizable(me);
    }
    Some(result)
}

/// Under `AOC_GC_STRESS`, collects if it is time to. The intervals start at one allocation, and
/// grow just enough for long programs and large heaps to finish.
#[inline]
pub fn stress(me: &'static Activity, size: usize) {
    if settings::stresses_collector()
        && STRESS_BUDGET.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(size)).is_err()
    {
        collect(Some(me), false, &mut || true);
    }
}

/// Called by the supervisor while no activity runs: returns the memory of a past peak, at a small
/// share of the time. Says when to call again.
pub fn collect_at_rest(now: u64) -> u64 {
    let history = *HISTORY.lock();
    let space = SPACE.lock();
    let is_settled = history.was_thorough && space.used == space.used_after_collection;
    if is_settled || space.resident < WORTH_RETURNING {
        return NEVER;
    }
    let resident = space.resident;
    drop(space);
    let due = history.last_end + (SECOND.max(20 * history.last_pause) << history.vain_attempts);
    if now >= due && collect(None, true, &mut || true).is_some() {
        let was_in_vain = SPACE.lock().resident > resident / 4 * 3;
        let attempts = if was_in_vain { history.vain_attempts + 1 } else { 0 };
        HISTORY.lock().vain_attempts = attempts.min(MOST_DOUBLINGS);
    }
    due.max(now)
}

pub fn statistics() -> Statistics {
    let History { collections, total_pause, longest_pause, .. } = *HISTORY.lock();
    let limit = settings::heap_limit();
    let space = SPACE.lock();
    Statistics {
        size: space.resident,
        live: space.live,
        limit,
        collections,
        total_pause,
        longest_pause,
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_collect(me: &'static Activity) {
    scrub_stack();
    collect_thoroughly(me);
}

/// Zeroes the stack where the next call's frames will lie. Their gaps would otherwise still hold
/// pointers to just those objects that the program has dropped and wants finalized.
#[inline(never)]
fn scrub_stack() {
    core::hint::black_box(&mut [0usize; 64]);
}

#[inline(never)]
fn collect_thoroughly(me: &'static Activity) {
    while collect(Some(me), true, &mut || true).is_none() {}
    // What was free before the first round is trimmed in the second.
    activity::trim(NEVER);
    activity::trim(NEVER);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_heap_statistics(_: &Activity, result: &mut Statistics) {
    *result = statistics();
}

/// Returns whether there are objects to finalize, and the result of `allocate`.
// Never inlined: the marker must lie below the part of the stack that it scans.
#[inline(never)]
fn run(start: u64, thorough: bool, allocate: &mut dyn FnMut() -> bool) -> (bool, bool) {
    let mut history = *HISTORY.lock();
    scheduler::workers().iter().for_each(|worker| worker.allocator.reset());
    SPACE.lock().forget_partial();
    let pages = Pages::current().advance_epoch();
    let used = SPACE.lock().used;
    let helpers = helpers_for(history.last_work.max(used as u64 / 512));
    let marker = &mut Marker::new(pages);
    let marking_start = clock::now();
    let root_size = mark::mark_from_roots(marker, helpers);
    history.last_work = (clock::now() - marking_start) * (1 + helpers as u64);
    let has_finalizable = weak::process(marker);
    if settings::stresses_collector() {
        poison_dead_cells(pages);
    }
    SPACE.lock().reclaim(pages);
    let has_allocated = allocate();
    let mut space = SPACE.lock();
    space.resize(Pages::current(), root_size, thorough);
    STRESS_BUDGET.store(
        (history.collections.pow(2) / 256).min(1 << 20) + (space.live + root_size) / 16,
        Relaxed,
    );
    drop(space);
    history.last_end = clock::now();
    history.last_pause = history.last_end - start;
    history.total_pause += history.last_pause;
    history.longest_pause = history.longest_pause.max(history.last_pause);
    history.collections += 1;
    history.was_thorough = thorough;
    history.vain_attempts = 0;
    *HISTORY.lock() = history;
    (has_finalizable, has_allocated)
}

fn helpers_for(work: u64) -> usize {
    let wanted = (work / WORK_PER_HELPER) as usize;
    if wanted == 0 || settings::workers() == 1 || !scheduler::start_supervisor() {
        return 0;
    }
    wanted.min(settings::workers().min(machine::cores()) - 1)
}

fn poison_dead_cells(pages: Pages) {
    for first in pages.spans() {
        let span = pages.entry(first);
        let swept_end = pages.address(first) + span.swept.get() as usize;
        for cell in pages.cells(first) {
            let mark = pages.mark(cell).load(Relaxed);
            if mark != pages.epoch && (cell < swept_end || mark == pages.epoch - 1) {
                // SAFETY: nothing reaches the cell. The start of a huge one is enough to show
                // misuse.
                unsafe {
                    core::ptr::write_bytes(
                        cell as *mut u8,
                        POISON,
                        span.bytes_per_cell().min(1 << 20),
                    )
                };
            }
        }
    }
}
