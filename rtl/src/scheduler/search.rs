//! What a worker does when it has run out of activities.
//!
//! It watches the other workers' queues for a moment. An activity that stays in one for a few
//! microseconds is worth moving, so the searcher asks that worker to share. Activities that are
//! picked up sooner are better left where their data is. If a search sees only those, or the
//! activities that it won only fight the other worker for a monitor, the scheduler turns *quiet*,
//! and nobody searches again until the supervisor says so.

use super::switch::pick;
use super::worker::{request, workers};
use super::{SHARED, Worker, world};
use crate::activity::Activity;
use crate::events;
use crate::support::clock::{self, MICROSECOND};

const SEARCH_TIME: u64 = 50 * MICROSECOND;
/// How long an activity stays with the worker that woke it.
const PATIENCE: u64 = 3 * MICROSECOND;
/// So many activities made ready during one fruitless search turn the scheduler quiet.
const BRISK_TRAFFIC: u32 = 16;
/// Collisions on monitors count as a run if each comes this soon after the last.
const COLLISION_GAP: u64 = MICROSECOND;
const CROWDED_RUN: u32 = 6;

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
        let is_futile =
            was_crowded || SHARED.change(|state| state.start_searching(worker)) && search(worker);
        let thread = worker.thread();
        let found = SHARED.change(|state| {
            (!state.is_stopping).then(|| state.take_or_retire(worker, thread, is_futile))
        });
        if let Some(next) = found {
            return next;
        }
    }
}

/// Notes that an activity found a monitor taken on another worker. Returns whether that happens so
/// often that the activities had better share one worker.
pub fn note_collision(worker: &Worker) -> bool {
    let now = clock::now();
    let is_in_run = now - worker.last_collision.replace(now) < COLLISION_GAP;
    let collisions = worker.collisions.get();
    worker.collisions.set(if is_in_run {
        (collisions + 1).min(4 * CROWDED_RUN)
    } else {
        collisions / 2
    });
    worker.collisions.get() >= CROWDED_RUN
}

/// Waits a moment for work to appear. Returns whether the other workers were busy switching, yet
/// had nothing to spare.
fn search(worker: &'static Worker) -> bool {
    let has_work = || SHARED.outranks(0) || SHARED.is_stopping() || worker.queue.length() > 0;
    let traffic =
        || workers().iter().fold(0u32, |sum, other| sum.wrapping_add(other.queue.arrivals()));
    let (start, traffic_before) = (clock::now(), traffic());
    let mut candidates = workers().iter().cycle();
    while !has_work() {
        let others_run = workers().iter().any(|other| other.current().is_some());
        if !events::poll_descriptors_into(&worker.queue) && !others_run {
            return false;
        }
        let victim =
            candidates.by_ref().take(workers().len()).find(|other| other.queue.length() > 0);
        let arrivals = victim.map_or(0, |victim| victim.queue.arrivals());
        let round_start = clock::now();
        while clock::now() < round_start + PATIENCE {
            if has_work() {
                return false;
            }
            core::hint::spin_loop();
        }
        if let Some(victim) = victim.filter(|victim| victim.queue.has_stalled_since(arrivals))
            && !victim.retake()
        {
            victim.request(request::SHARE);
        }
        if round_start > start + SEARCH_TIME {
            return traffic().wrapping_sub(traffic_before) >= BRISK_TRAFFIC;
        }
    }
    false
}
