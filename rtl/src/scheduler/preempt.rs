//! Polls, time slices and priorities.
//!
//! An activity that is preempted twice without waiting in between joins the shared `expired` queue.
//! A worker gives its slices in turn to its own queue as a whole and to one expired activity. So
//! activities that wake each other share one slice and keep their pace beside a spinning one, and
//! all get their turn.
//!
//! The highest ready priority always runs, except that one slice in [`SLICES_BEFORE_RELIEF`] goes
//! to a lower one, which may hold a monitor that the higher ones need.

use super::queue::rank;
use super::shared::{BATCH, State};
use super::switch::{preempt_below, switch_to};
use super::worker::request;
use super::{SHARED, Worker, world};
use crate::activity::Activity;
use crate::trap::{self, Cause};
use aoc_abi::POISONED_LIMIT;
use core::sync::atomic::Ordering::Relaxed;

const SLICES_BEFORE_RELIEF: u32 = 64;

/// A safepoint for long loops in the runtime.
#[inline]
pub fn poll_if_asked(me: &'static Activity) {
    if me.stack_limit.load(Relaxed) == POISONED_LIMIT {
        poll(me);
    }
}

/// What `aoc_stack_check` calls. `frame_end` is where the caller's frame would end.
pub extern "C" fn check_stack(me: &'static Activity, frame_end: isize) {
    if frame_end < me.stack.get().limit as isize {
        trap::leave_condition_to_waiter(me);
        trap::raise(me, Cause::StackOverflow);
    }
    poll(me);
}

/// What `aoc_poll` calls: serves the requests made of the worker.
#[inline(never)]
pub extern "C" fn poll(me: &'static Activity) {
    let worker = me.worker();
    let requests = worker.take_requests(me);
    if requests & request::STOP != 0 {
        world::pause(worker, Some(me));
    }
    if requests & request::SUPERVISE != 0 {
        super::require_supervisor_or_fail();
    }
    if requests & request::SHARE != 0 && worker.queue.length() > 0 {
        SHARED.change(|state| {
            worker.queue.move_to(&state.offered, worker.queue.length().div_ceil(2).min(BATCH))
        });
    }
    if requests & request::END_SLICE != 0 {
        end_slice(me);
    } else if requests & request::OUTRANKED != 0 {
        yield_if_outranked(me);
    }
}

/// Lets the activities of the same or a higher priority go first.
pub fn yield_now(me: &'static Activity) {
    let (worker, priority) = (me.worker(), u32::from(me.priority()));
    // With nobody of its rank in the worker's own queue, the expired activities must get a turn.
    if worker.queue.rank() > priority {
        worker.queue.push(me);
        super::park(me);
    } else if SHARED.outranks(priority) {
        let next = SHARED.change(|state| {
            state.replenish(&worker.queue, false);
            worker.queue.push(me);
            if worker.queue.length() == 1 && state.expired.rank() > priority {
                worker.slice_is_own.set(false);
                state.expired.pop()
            } else {
                state.take_for(worker)
            }
        });
        switch_to(me, next);
    }
    poll_if_asked(me);
}

/// Lets the worker's own queue have the rest of the time slice.
#[cold]
pub fn give_up_slice(me: &'static Activity) {
    let worker = me.worker();
    if worker.queue.rank() > me.priority().into() {
        worker.slice_is_own.set(true);
        SHARED.change(|state| state.expired.push(me));
        switch_to(me, worker.queue.pop());
    }
}

pub fn yield_if_outranked(me: &'static Activity) {
    let (worker, own_rank) = (me.worker(), u32::from(me.priority()) + 1);
    if worker.queue.rank() > own_rank || SHARED.outranks(own_rank) {
        worker.preemptions.increment();
        worker.queue.push(me);
        super::park(me);
    }
}

fn end_slice(me: &'static Activity) {
    let worker = me.worker();
    let next = SHARED.change(|state| {
        state.replenish(&worker.queue, true);
        worker.queue.compensate_for_jumps();
        let next = relieve_lower_priority(state, worker, me)
            .or_else(|| next_in_turn(state, worker, me))?;
        // Once is chance, as somebody has to be running when a slice ends.
        if me.was_preempted.replace(true) { &state.expired } else { &worker.queue }.push(me);
        Some(next)
    });
    if let Some(next) = next {
        worker.preemptions.increment();
        if next.priority() >= me.priority() {
            preempt_below(me.priority());
        }
        switch_to(me, Some(next));
    }
}

fn next_in_turn(state: &State, worker: &Worker, me: &Activity) -> Option<&'static Activity> {
    let (own, expired) = (worker.queue.rank(), state.expired.rank());
    if own.max(expired) <= me.priority().into() {
        return None;
    }
    let is_own_turn = own > expired || own == expired && !worker.slice_is_own.get();
    worker.slice_is_own.set(is_own_turn);
    if is_own_turn { worker.queue.pop() } else { state.expired.pop() }
}

/// An activity of a lower priority, if those have been passed over for long enough.
fn relieve_lower_priority(
    state: &State,
    worker: &Worker,
    me: &Activity,
) -> Option<&'static Activity> {
    let waiting = worker.queue.levels() | state.levels();
    let below = |level: u32| waiting & ((1 << level) - 1);
    let denied = below(rank(waiting | 1 << me.priority()) - 1);
    worker.slices_denied.set(if denied == 0 { 0 } else { worker.slices_denied.get() + 1 });
    if worker.slices_denied.get() < SLICES_BEFORE_RELIEF {
        return None;
    }
    worker.slices_denied.set(0);
    // The lower priorities take turns, from the highest down.
    let not_yet_relieved = denied & below(worker.level_relieved.get());
    let level = rank(if not_yet_relieved != 0 { not_yet_relieved } else { denied }) - 1;
    worker.level_relieved.set(level);
    [&worker.queue, &state.woken, &state.offered, &state.expired]
        .iter()
        .find_map(|queue| queue.pop_level(level))
}
