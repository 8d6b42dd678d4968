//! What a worker does when it has run out of activities.
//!
//! It watches the other workers' queues for a moment. An activity that stays in one for a few
//! microseconds is worth moving, so the searcher asks that worker to share. Activities that are
//! picked up sooner are better left where their data is. If searches keep finding only those, or
//! the activities won only fight the other worker for a monitor, the scheduler turns *quiet*, and
//! nobody searches again until the supervisor says so.

use super::switch::pick;
use super::worker::{request, workers};
use super::{SHARED, Worker, world};
use crate::activity::Activity;
use crate::events;
use crate::support::clock::{self, MICROSECOND};

const SEARCH_TIME: u64 = 50 * MICROSECOND;
/// How long an activity stays with the worker that woke it.
const PATIENCE: u64 = 3 * MICROSECOND;
/// So many searches in a row that run out of time turn the scheduler quiet.
const FRUITLESS_RUN: u32 = 3;
/// Collisions on monitors count as a run if each comes this soon after the last.
const COLLISION_GAP: u64 = 10 * MICROSECOND;
const CROWDED_RUN: u32 = 4;
/// A monitor is saturated if it is taken at so many of a few looks. The looks lie this many
/// nanoseconds apart, since each takes the cache line from the owner and so slows what it measures.
const LOOKS: u64 = 10;
const LOOKS_TAKEN: usize = 3;
const LOOK_GAP: u64 = 500;

/// The next activity, or else `None`, with the worker idle and its thread among the spare ones.
pub fn find_work(worker: &'static Worker) -> Option<&'static Activity> {
    loop {
        if SHARED.is_stopping() {
            world::pause(worker, None);
        }
        if !worker.is_searching.get()
            && let Some(next) = pick(worker)
        {
            return Some(next);
        }
        super::require_supervisor_or_fail();
        let was_crowded = worker.collisions.take() >= CROWDED_RUN;
        if !was_crowded && SHARED.change(|state| state.start_searching(worker)) {
            let fruitless = worker.fruitless_searches.get().saturating_add(1);
            worker.fruitless_searches.set(if search(worker) { 0 } else { fruitless });
        }
        let is_futile = was_crowded || worker.fruitless_searches.get() >= FRUITLESS_RUN;
        let thread = worker.thread();
        let found = SHARED.change(|state| {
            (!state.is_stopping).then(|| state.take_or_retire(worker, thread, is_futile))
        });
        if let Some(next) = found {
            return next;
        }
    }
}

/// Notes that an activity found a monitor taken on another worker. Returns whether the worker is
/// *crowded*: its activities had better wait, and so move to that other worker.
pub fn note_collision(worker: &Worker, is_taken: impl Fn() -> bool) -> bool {
    let now = clock::now();
    let is_in_run = now - worker.last_collision.replace(now) < COLLISION_GAP;
    let mut run = if is_in_run { worker.collisions.get() + 1 } else { 0 };
    if run == CROWDED_RUN && !is_saturated(now, is_taken) {
        run = 0;
    }
    worker.collisions.set(run.min(CROWDED_RUN));
    run >= CROWDED_RUN
}

/// Whether the others alone keep a monitor so busy that one more worker cannot help.
fn is_saturated(start: u64, is_taken: impl Fn() -> bool) -> bool {
    let look = |&number: &u64| {
        while clock::now() < start + number * LOOK_GAP {
            core::hint::spin_loop();
        }
        is_taken()
    };
    (1..=LOOKS).filter(look).nth(LOOKS_TAKEN - 1).is_some()
}

/// Waits a moment for work to appear. Returns false if the time ran out.
fn search(worker: &'static Worker) -> bool {
    let has_work = || SHARED.outranks(0) || SHARED.is_stopping() || worker.queue.length() > 0;
    let start = clock::now();
    let mut candidates = workers().iter().cycle();
    while !has_work() {
        let others_run = workers().iter().any(|other| other.current().is_some());
        if !events::poll_descriptors_into(&worker.queue) && !others_run {
            return true;
        }
        let victim =
            candidates.by_ref().take(workers().len()).find(|other| other.queue.length() > 0);
        let arrivals = victim.map_or(0, |victim| victim.queue.arrivals());
        let round_start = clock::now();
        while clock::now() < round_start + PATIENCE {
            if has_work() {
                return true;
            }
            core::hint::spin_loop();
        }
        if let Some(victim) = victim.filter(|victim| victim.queue.has_stalled_since(arrivals))
            && !victim.retake()
        {
            victim.request(request::SHARE);
        }
        if round_start > start + SEARCH_TIME {
            return false;
        }
    }
    true
}
