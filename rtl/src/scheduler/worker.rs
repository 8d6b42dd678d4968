//! Workers, and the requests through which other threads reach them.
//!
//! A worker's queue and caches are private to the thread that holds it. Whoever wants something of
//! it sets a request bit and poisons the stack limit of its current activity, which then polls. A
//! poisoning can miss, if the worker is just switching, so each requester asks again later.

use super::queue::RunQueue;
use super::{SHARED, Thread};
use crate::activity::{self, Activity, context};
use crate::heap::Allocator;
use crate::settings::MOST_WORKERS;
use aoc_abi::POISONED_LIMIT;
use core::cell::Cell;
use core::ptr::null_mut;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32, AtomicUsize};

/// Bits for [`Worker::request`].
pub mod request {
    /// The time slice is over.
    pub const END_SLICE: u32 = 1;
    /// An activity of a higher priority may be ready.
    pub const OUTRANKED: u32 = 2;
    /// Another worker has nothing to do.
    pub const SHARE: u32 = 4;
    /// The world is stopping.
    pub const STOP: u32 = 8;
    /// SIGQUIT came before there was a supervisor.
    pub const SUPERVISE: u32 = 16;
}

/// All zeroes at the start. Other threads use only the atomics.
#[repr(C, align(128))]
pub struct Worker {
    /// First, since generated code finds the allocation cache at the worker's address.
    pub allocator: Allocator,
    pub caches: activity::Caches,
    pub queue: RunQueue,
    pub thread: Cell<Option<&'static Thread>>,
    current: AtomicPtr<Activity>,
    requests: AtomicU32,
    /// The number of calls of C, modulo 2^32.
    pub call_count: AtomicU32,
    /// The worker's thread while that is in C. Whoever clears this has the worker.
    pub thread_in_c: AtomicPtr<Thread>,
    /// The activity that the thread's own loop is to run next.
    pub successor: Cell<Option<&'static Activity>>,
    /// Whether this time slice went to the worker's own queue rather than to an expired activity.
    pub slice_is_own: Cell<bool>,
    /// The slices in a row that passed over an activity for its lower priority.
    pub slices_denied: Cell<u32>,
    /// The priority that last got a slice out of turn.
    pub level_relieved: Cell<u32>,
    /// When an activity last found a monitor taken, and how many times in quick succession.
    pub last_collision: Cell<u64>,
    pub collisions: Cell<u32>,
    pub fruitless_searches: Cell<u32>,
    pub is_searching: Cell<bool>,
    is_idle: AtomicBool,
    pub next_idle: Cell<Option<&'static Worker>>,
    pub started: Counter,
    pub switches: Counter,
    pub preemptions: Counter,
}

/// A statistic with one writer.
pub struct Counter(AtomicUsize);

// SAFETY: the plain fields are used by one thread at a time, as described above.
unsafe impl Sync for Worker {}

// SAFETY: zeroes are a valid worker.
static WORKERS: [Worker; MOST_WORKERS] = unsafe { core::mem::zeroed() };
static WORKER_COUNT: AtomicUsize = AtomicUsize::new(0);

/// All workers. There is only one until the supervisor starts.
pub fn workers() -> &'static [Worker] {
    &WORKERS[..WORKER_COUNT.load(Relaxed)]
}

/// Adds idle workers until there are `count`.
pub fn add_workers(count: usize) {
    SHARED.change(|state| {
        WORKERS[state.worker_count..count].iter().rev().for_each(|worker| state.make_idle(worker));
        state.worker_count = count;
        WORKER_COUNT.store(count, Relaxed);
    });
}

impl Worker {
    /// Makes the activity the current one, just before it goes on.
    #[inline]
    pub fn install(&'static self, activity: &'static Activity) {
        activity.context.store(context::RUNNING, Relaxed);
        activity.worker.set(Some(self));
        self.current.store(core::ptr::from_ref(activity).cast_mut(), Relaxed);
        if self.requests.load(Relaxed) != 0 {
            activity.stack_limit.store(POISONED_LIMIT, Relaxed);
        }
    }

    pub fn clear_current(&self) {
        self.current.store(null_mut(), Relaxed);
    }

    /// The activity that it runs. For other threads, the answer may be out of date.
    pub fn current(&self) -> Option<&'static Activity> {
        // SAFETY: records are never unmapped.
        unsafe { self.current.load(Relaxed).as_ref() }
    }

    pub fn request(&self, bits: u32) {
        self.requests.fetch_or(bits, SeqCst);
        if let Some(activity) = self.current() {
            // SeqCst, here and in `take_requests`: a poll that wipes this poison sees the bits.
            activity.stack_limit.store(POISONED_LIMIT, SeqCst);
        }
    }

    /// Restores the current activity's stack limit and returns the requests made.
    pub fn take_requests(&self, current: &Activity) -> u32 {
        current.stack_limit.store(current.stack.get().limit, SeqCst);
        self.requests.swap(0, SeqCst)
    }

    /// Lets others take the worker while its thread is in C. `aoc_call_c` does the same.
    pub fn enter_c(&self, thread: &'static Thread) {
        self.call_count.store(self.call_count.load(Relaxed).wrapping_add(1), Relaxed);
        // Release pairs with `take_from_c`, and passes on the worker and the thread's saved frame.
        self.thread_in_c.store(core::ptr::from_ref(thread).cast_mut(), Release);
    }

    /// Claims the worker of a thread that is in C, for that thread or for another.
    pub fn take_from_c(&self, thread: &Thread) -> bool {
        self.thread_in_c
            .compare_exchange(core::ptr::from_ref(thread).cast_mut(), null_mut(), Acquire, Relaxed)
            .is_ok()
    }

    pub fn is_in_c(&self) -> bool {
        !self.thread_in_c.load(Relaxed).is_null()
    }

    /// Makes the worker idle if its thread is in C, so that its queue can go on elsewhere.
    pub fn retake(&'static self) -> bool {
        self.is_in_c()
            && SHARED.change(|state| {
                // SAFETY: records of threads are never freed.
                let thread = unsafe { self.thread_in_c.load(Relaxed).as_ref() };
                let Some(thread) = thread.filter(|thread| self.take_from_c(thread)) else {
                    return false;
                };
                // The thread cannot go on before it has had this lock.
                state.blocked_calls += usize::from(
                    thread.caller.get().is_some_and(|caller| !caller.is_background.get()),
                );
                state.make_idle(self);
                true
            })
    }

    pub fn is_idle(&self) -> bool {
        self.is_idle.load(Relaxed)
    }

    pub fn set_idle(&self, is_idle: bool) {
        self.is_idle.store(is_idle, Relaxed);
        self.requests.store(0, Relaxed);
        self.clear_current();
    }
}

impl Counter {
    #[inline]
    pub fn increment(&self) {
        self.0.store(self.get() + 1, Relaxed);
    }

    pub fn get(&self) -> usize {
        self.0.load(Relaxed)
    }
}
