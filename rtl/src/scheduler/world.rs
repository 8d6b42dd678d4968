//! Stopping the world: every worker idle or paused at a safepoint, and every activity's frame
//! saved.

use super::worker::{request, workers};
use super::{SHARED, Worker};
use crate::activity::Activity;
use crate::heap;
use crate::support::sync::{Backoff, futex_wait, futex_wake};
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};

/// The number of stops that have ended.
static RESTARTS: AtomicU32 = AtomicU32::new(0);
/// Changes whenever the paused workers have something new to do.
static NEWS: AtomicU32 = AtomicU32::new(0);
static SLEEPERS: AtomicU32 = AtomicU32::new(0);

/// Runs `task` with the world stopped. If someone else is stopping it already, returns `None`
/// instead, for an activity once that stop is over. The supervisor passes no activity.
#[inline(never)]
pub fn with_world_stopped<R>(me: Option<&'static Activity>, task: impl FnOnce() -> R) -> Option<R> {
    if SHARED.change(|state| core::mem::replace(&mut state.is_stopping, true)) {
        me.inspect(|me| pause(me.worker(), Some(me)));
        return None;
    }
    let thread = me.map(|me| me.worker().thread());
    if let (Some(me), Some(thread)) = (me, thread) {
        thread.save_frame(me);
        thread.is_collecting.set(true);
    }
    stop_others(me.map(Activity::worker));
    let result = task();
    thread.inspect(|thread| thread.is_collecting.set(false));
    SHARED.change(|state| {
        state.is_stopping = false;
        state.stopped_count = 0;
        // Release pairs with the acquire in `pause`, and passes on what the task wrote.
        RESTARTS.fetch_add(1, Release);
    });
    announce();
    Some(result)
}

/// Has the paused workers call [`heap::help_marking`], and wakes idle ones until `count` do.
pub fn call_helpers(count: usize) {
    announce();
    let paused = SHARED.change(|state| state.stopped_count);
    (paused..count).all(|_| SHARED.wake_searcher());
}

/// Waits out the current stop, if there is one.
#[inline(never)]
pub fn pause(worker: &Worker, current: Option<&'static Activity>) {
    let thread = worker.thread();
    if let Some(current) = current {
        thread.save_frame(current);
    }
    let restarts = SHARED.change(|state| {
        state.stopped_count += usize::from(state.is_stopping);
        state.is_stopping.then(|| RESTARTS.load(Relaxed))
    });
    let Some(restarts) = restarts else { return };
    thread.is_collecting.set(true);
    loop {
        let news = NEWS.load(SeqCst);
        if RESTARTS.load(Acquire) != restarts {
            break;
        }
        heap::help_marking();
        await_news(news);
    }
    thread.is_collecting.set(false);
}

fn stop_others(own: Option<&Worker>) {
    let mut backoff = Backoff::default();
    let own_count = usize::from(own.is_some());
    while !SHARED
        .change(|state| state.idle_count + state.stopped_count + own_count == state.worker_count)
    {
        for worker in
            workers().iter().filter(|&worker| !own.is_some_and(|own| core::ptr::eq(own, worker)))
        {
            if !worker.is_idle() && !worker.retake() {
                worker.request(request::STOP);
            }
        }
        (0..16).for_each(|_| backoff.wait());
    }
}

// SeqCst in these two: either the announcer sees the sleeper, or the sleeper's futex sees the news.
fn announce() {
    NEWS.fetch_add(1, SeqCst);
    if SLEEPERS.load(SeqCst) > 0 {
        futex_wake(&NEWS, i32::MAX as u32);
    }
}

fn await_news(seen: u32) {
    // Most pauses are over sooner than a sleeping thread wakes.
    let mut backoff = Backoff::default();
    for _ in 0..400 {
        if NEWS.load(Relaxed) != seen {
            return;
        }
        backoff.wait();
    }
    SLEEPERS.fetch_add(1, SeqCst);
    futex_wait(&NEWS, seen);
    SLEEPERS.fetch_sub(1, Relaxed);
}
