//! What the workers share, and how they fall asleep and are woken.
//!
//! A worker is *running* an activity, *searching* for one, or *idle* and without a thread. One lock
//! guards the idle workers and the shared queues, and every change goes through [`Shared::change`],
//! which restores this invariant before it unlocks:
//!
//! > If a shared queue holds an activity and a worker is idle, then some worker is searching.
//!
//! A searcher looks at the shared queues under the same lock under which it turns idle, so no
//! wake-up is lost. A worker's own queue needs no such care: its owner will get to it in any case.

use super::queue::{RunQueue, rank};
use super::{Thread, Worker, start_thread, wake_supervisor};
use crate::activity::Activity;
use crate::support::sync::{AtomicBool, AtomicU32, AtomicUsize, Guard, Mutex};
use core::sync::atomic::Ordering::Relaxed;

/// The most activities that move between queues at once.
pub const BATCH: u32 = 128;

/// All zeroes at the start. The atomics let hot paths see the state without the lock.
#[repr(C, align(64))]
#[derive(Default)]
pub struct Shared {
    /// Twice the best rank in the shared queues, plus one if that is in `woken`.
    urgency: AtomicU32,
    wants_searcher: AtomicBool,
    is_stopping: AtomicBool,
    locked: Padded,
}

#[repr(C, align(64))]
#[derive(Default)]
struct Padded {
    state: Mutex<State>,
    /// The activities that wait for a time or a descriptor, and thereby keep the program alive.
    pending_events: AtomicUsize,
}

#[derive(Default)]
pub struct State {
    /// Made ready by a thread without a worker. Workers take these at their next switch.
    pub woken: RunQueue,
    /// Given up by a worker for others to take.
    pub offered: RunQueue,
    /// Preempted. Each of these gets a time slice in turn with the workers' own queues.
    pub expired: RunQueue,
    pub worker_count: usize,
    pub idle_count: usize,
    pub searcher_count: usize,
    /// Set to have an idle worker look at the others' queues.
    pub search_requested: bool,
    /// Searching has not paid lately, so a growing queue wakes nobody. The supervisor ends this.
    pub is_quiet: bool,
    /// Someone is stopping the world, or has stopped it.
    pub is_stopping: bool,
    pub stopped_count: usize,
    /// The calls of C that have lost their worker and keep the program alive.
    pub blocked_calls: usize,
    /// The supervisor keeps no time slices until it is woken.
    pub supervisor_sleeps: bool,
    idle_workers: Option<&'static Worker>,
    spare_threads: Option<&'static Thread>,
}

impl Shared {
    /// Runs `change` under the lock, then wakes whoever has become needed.
    pub fn change<R>(&self, change: impl FnOnce(&mut State) -> R) -> R {
        let mut state = self.locked.state.lock();
        let was_at_rest = state.is_at_rest();
        let result = change(&mut state);
        self.commit(state, was_at_rest);
        result
    }

    /// Makes an idle worker search, whatever the state of the queues. Returns false if none is
    /// idle.
    pub fn wake_searcher(&self) -> bool {
        let searcher = self.change(State::take_searcher);
        searcher.map(|(worker, thread)| self.dispatch(worker, thread)).is_some()
    }

    /// Whether a worker whose own queue has this rank should look at the shared queues first.
    #[inline]
    pub fn outranks(&self, own_rank: u32) -> bool {
        self.urgency.load(Relaxed) > 2 * own_rank
    }

    /// Whether a worker that adds to its own queue should request a search.
    #[inline]
    pub fn wants_searcher(&self) -> bool {
        self.wants_searcher.load(Relaxed)
    }

    pub fn is_stopping(&self) -> bool {
        self.is_stopping.load(Relaxed)
    }

    /// Only a running activity changes this, so the lock orders it for [`Shared::is_finished`].
    pub fn pending_events(&self) -> &AtomicUsize {
        &self.locked.pending_events
    }

    /// Whether no activity runs, and none ever will.
    pub fn is_finished(&self, state: &State) -> bool {
        state.is_at_rest() && state.blocked_calls == 0 && self.pending_events().load(Relaxed) == 0
    }

    /// Restores the invariant, unlocks, and wakes.
    #[inline(never)]
    fn commit(&self, mut state: Guard<State>, was_at_rest: bool) {
        let searcher = state.recruit_searcher();
        let is_finished = !was_at_rest && self.is_finished(&state);
        let is_busy_again = state.supervisor_sleeps && !state.is_at_rest();
        state.supervisor_sleeps &= !is_busy_again;
        self.publish(&state);
        drop(state);
        if let Some((worker, thread)) = searcher {
            self.dispatch(worker, thread);
        }
        if is_finished || is_busy_again {
            wake_supervisor();
        }
    }

    fn dispatch(&self, worker: &'static Worker, thread: Option<&'static Thread>) {
        match thread {
            Some(thread) => thread.mailbox.send(worker),
            None if start_thread(worker) => {}
            // The system has no thread for us. The supervisor's next round tries again.
            None => {
                let mut state = self.locked.state.lock();
                state.make_idle(worker);
                state.is_quiet = true;
                self.publish(&state);
            }
        }
    }

    fn publish(&self, state: &State) {
        let woken = if state.woken.rank() == 0 { 0 } else { 2 * state.woken.rank() + 1 };
        let urgency = woken.max(2 * rank(state.offered.levels() | state.expired.levels()));
        let wants_searcher = state.idle_count > 0 && state.searcher_count == 0 && !state.is_quiet;
        // Every switch reads this cache line, so it is written only when it changes.
        let published = (self.urgency.load(Relaxed), self.wants_searcher(), self.is_stopping());
        if published != (urgency, wants_searcher, state.is_stopping) {
            self.urgency.store(urgency, Relaxed);
            self.wants_searcher.store(wants_searcher, Relaxed);
            self.is_stopping.store(state.is_stopping, Relaxed);
        }
    }
}

impl State {
    /// The priorities of the activities in the shared queues, one bit for each.
    pub fn levels(&self) -> u32 {
        self.woken.levels() | self.offered.levels() | self.expired.levels()
    }

    /// Whether no activity runs or is ready.
    pub fn is_at_rest(&self) -> bool {
        self.idle_count == self.worker_count && self.levels() == 0
    }

    /// Moves a worker's share of the woken activities to its queue, and offered ones if they
    /// outrank that queue or `eagerly` is set.
    pub fn replenish(&self, own: &RunQueue, eagerly: bool) {
        self.woken.move_to(own, self.woken.length().div_ceil(self.worker_count as u32).min(BATCH));
        if eagerly || self.offered.rank() > own.rank() {
            self.offered.move_to(own, BATCH);
        }
    }

    /// The next activity for a worker, which then stops searching.
    #[inline(never)]
    pub fn take_for(&mut self, worker: &'static Worker) -> Option<&'static Activity> {
        self.replenish(&worker.queue, false);
        let next = if self.expired.rank() > worker.queue.rank() {
            worker.slice_is_own.set(false);
            self.expired.pop()?
        } else {
            worker.queue.pop()?
        };
        // Where there was work there may be more, so the next worker gets to look.
        self.search_requested |= self.stop_searching(worker) && !self.is_quiet;
        Some(next)
    }

    /// The next activity for a worker, or else `None` with the worker idle and its thread spare.
    pub fn take_or_retire(
        &mut self,
        worker: &'static Worker,
        thread: &'static Thread,
        turn_quiet: bool,
    ) -> Option<&'static Activity> {
        let next = self.take_for(worker);
        if next.is_none() {
            self.is_quiet |= turn_quiet;
            self.make_idle(worker);
            self.add_spare(thread);
        }
        next
    }

    /// Lets a worker that has run out of work search, unless enough others do.
    pub fn start_searching(&mut self, worker: &'static Worker) -> bool {
        if !worker.is_searching.get() && self.searcher_count <= self.worker_count / 8 {
            worker.is_searching.set(true);
            self.searcher_count += 1;
        }
        worker.is_searching.get()
    }

    /// Takes a worker from its thread, and offers what is left in its queue to the others.
    #[inline(never)]
    pub fn make_idle(&mut self, worker: &'static Worker) {
        self.stop_searching(worker);
        worker.queue.move_to(&self.offered, u32::MAX);
        worker.set_idle(true);
        worker.next_idle.set(self.idle_workers.replace(worker));
        self.idle_count += 1;
    }

    pub fn take_idle(&mut self) -> Option<&'static Worker> {
        let worker = self.idle_workers?;
        self.idle_workers = worker.next_idle.get();
        self.idle_count -= 1;
        worker.set_idle(false);
        Some(worker)
    }

    /// Registers a thread that will wait at its mailbox.
    pub fn add_spare(&mut self, thread: &'static Thread) {
        thread.next_spare.set(self.spare_threads.replace(thread));
    }

    fn stop_searching(&mut self, worker: &Worker) -> bool {
        let was_searching = worker.is_searching.replace(false);
        self.searcher_count -= usize::from(was_searching);
        was_searching
    }

    fn recruit_searcher(&mut self) -> Option<(&'static Worker, Option<&'static Thread>)> {
        let is_needed = core::mem::take(&mut self.search_requested) || self.levels() != 0;
        if is_needed && self.searcher_count == 0 && !self.is_stopping {
            self.take_searcher()
        } else {
            None
        }
    }

    fn take_searcher(&mut self) -> Option<(&'static Worker, Option<&'static Thread>)> {
        let worker = self.take_idle()?;
        worker.is_searching.set(true);
        self.searcher_count += 1;
        let thread =
            self.spare_threads.inspect(|thread| self.spare_threads = thread.next_spare.get());
        Some((worker, thread))
    }
}
