//! Making activities ready, and switching from one straight to the next.

use super::worker::{request, workers};
use super::{SHARED, Thread, Worker};
use crate::activity::{self, Activity, context};
use crate::monitor::Ring;
use crate::target;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

const BACKLOG: u32 = 32;

/// Queues an activity on the worker of the one that woke it, whose caches hold what it will read.
///
/// Under a backlog, a new child and a parent that its child wakes go to the front. A tree of
/// activities then runs depth first, and needs stacks for one path instead of for a whole level.
#[inline]
pub fn make_ready(me: &'static Activity, other: &'static Activity) {
    let worker = me.worker();
    other.was_preempted.set(false);
    let head_starts = other.head_starts.get();
    other.head_starts.set(head_starts.saturating_sub(1));
    if head_starts > 0 && worker.queue.length() > BACKLOG {
        worker.queue.jump(other);
    } else {
        worker.queue.push(other);
    }
    if other.priority() > me.priority() {
        worker.request(request::OUTRANKED);
    }
    if SHARED.wants_searcher() {
        request_search();
    }
}

/// Makes activities ready from a thread that runs none.
pub fn inject(activities: &Ring) {
    if activities.is_empty() {
        return;
    }
    let mut best = 0;
    let has_spare_worker = SHARED.change(|state| {
        while let Some(activity) = activities.pop_front() {
            best = best.max(activity.priority());
            activity.was_preempted.set(false);
            state.woken.push(activity);
        }
        state.idle_count + state.searcher_count > 0
    });
    if !has_spare_worker {
        preempt_below(best);
    }
}

/// Interrupts the worker whose activity has the lowest priority, if that is below `priority`.
pub fn preempt_below(priority: u8) {
    let running =
        workers().iter().filter_map(|worker| Some((worker.current()?.priority(), worker)));
    if let Some((_, worker)) =
        running.min_by_key(|&(lowest, _)| lowest).filter(|&(lowest, _)| lowest < priority)
    {
        worker.request(request::OUTRANKED);
    }
}

/// Takes the activity that the worker should run next.
#[inline]
pub fn pick(worker: &'static Worker) -> Option<&'static Activity> {
    if SHARED.outranks(worker.queue.rank()) { pick_shared(worker) } else { worker.queue.pop() }
}

/// Takes a ready activity out of turn, if it is within this worker's reach.
pub fn claim(worker: &Worker, activity: &'static Activity) -> bool {
    worker.queue.remove(activity)
        || activity.queued_in.load(Relaxed) != 0
            && SHARED.outranks(0)
            && SHARED.change(|state| {
                [&state.expired, &state.woken, &state.offered]
                    .iter()
                    .any(|queue| queue.remove(activity))
            })
}

/// Suspends the activity, which has entered a wait queue, until it is made ready.
#[inline]
pub fn park(me: &'static Activity) {
    switch_to(me, pick(me.worker()));
}

/// Suspends the activity in favour of one that has been taken from its queue.
#[inline]
pub fn switch_to(me: &'static Activity, next: Option<&'static Activity>) {
    if next.is_some_and(|next| next.is(me)) {
        // It was woken before it could park.
    } else if me.callback.get().is_null() {
        leave_stack(&me.context, me.worker(), next);
    } else {
        wait_on_thread(me, next);
    }
}

/// Goes on with `next` after the current activity has ended.
pub fn leave_stack_for_good(worker: &'static Worker, next: Option<&'static Activity>) -> ! {
    leave_stack(&AtomicUsize::new(0), worker, next);
    unreachable!()
}

/// Finds a worker for an activity that must stay on its thread, and whose frame is saved there.
/// `was_blocked_call` says whether it counts among the calls that keep the program alive.
#[cold]
pub fn acquire_worker(me: &'static Activity, thread: &'static Thread, was_blocked_call: bool) {
    let idle = SHARED.change(|state| {
        state.blocked_calls -= usize::from(was_blocked_call);
        let idle = if state.is_stopping { None } else { state.take_idle() };
        if idle.is_none() {
            me.context.store(context::ON_THREAD, Relaxed);
            state.woken.push(me);
        }
        idle
    });
    let worker = idle.unwrap_or_else(|| {
        preempt_below(me.priority());
        thread.mailbox.receive()
    });
    thread.hold(worker);
    worker.install(me);
}

/// Takes the worker from the calling thread.
pub fn release_worker(worker: &'static Worker) {
    worker.thread().worker.set(None);
    SHARED.change(|state| state.make_idle(worker));
}

/// Saves the caller in `saved` and goes on with `next` at its stack pointer.
#[inline]
pub fn resume(
    saved: &AtomicUsize,
    worker: &'static Worker,
    next: &'static Activity,
    stack_pointer: usize,
) {
    worker.switches.increment();
    worker.install(next);
    // SAFETY: the caller took `next` from a queue, so nobody else resumes it.
    unsafe { target::switch(saved, stack_pointer) }
}

#[inline]
fn leave_stack(saved: &AtomicUsize, worker: &'static Worker, next: Option<&'static Activity>) {
    if let Some(next) = next {
        // Acquire pairs with the release that ends a switch.
        match next.context.load(Acquire) {
            // Waiting here for `next` to leave its worker could deadlock, if that worker waits for
            // us.
            context::RUNNING | context::ON_THREAD => worker.successor.set(Some(next)),
            context::FRESH => {
                return resume(saved, worker, next, activity::prepare_first_run(next, worker));
            }
            stack_pointer => return resume(saved, worker, next, stack_pointer),
        }
    }
    worker.clear_current();
    // SAFETY: the thread's own loop is suspended whenever an activity runs on the thread.
    unsafe { target::switch(saved, worker.thread().context.load(Relaxed)) }
}

/// Parks an activity that has frames of C on its stack: the thread waits, and the worker moves on.
#[cold]
#[inline(never)]
fn wait_on_thread(me: &'static Activity, next: Option<&'static Activity>) {
    let worker = me.worker();
    let thread = worker.thread();
    super::require_supervisor_or_fail();
    thread.save_frame(me);
    // Release pairs with the acquire of whoever picks or inspects this activity.
    me.context.store(context::ON_THREAD, Release);
    if let Some(next) = next {
        worker.queue.push(next);
    }
    release_worker(worker);
    let worker = thread.mailbox.receive();
    thread.hold(worker);
    worker.install(me);
}

#[cold]
#[inline(never)]
fn pick_shared(worker: &'static Worker) -> Option<&'static Activity> {
    SHARED.change(|state| state.take_for(worker))
}

#[cold]
#[inline(never)]
fn request_search() {
    SHARED.change(|state| state.search_requested = true);
}
