//! `Runtime.Signal`: a counter whose change activities can wait for, with a time-out.

use super::{EVENTS, READY, Source, WaitList, make_all_ready, wait};
use crate::activity::{Activity, Pause};
use crate::monitor::Ring;
use crate::scheduler;
use crate::support::memory;
use core::cell::UnsafeCell;
use core::sync::atomic::AtomicI64;
use core::sync::atomic::Ordering::{Acquire, Release};

/// All zeroes when new.
#[repr(C)]
pub struct Signal {
    count: AtomicI64,
    pub(super) waits: UnsafeCell<WaitList>,
}

// SAFETY: the events' lock guards the list.
unsafe impl Sync for Signal {}

impl Signal {
    pub const fn new() -> Self {
        Signal {
            count: AtomicI64::new(0),
            waits: UnsafeCell::new(WaitList { first: None, last: None }),
        }
    }

    pub fn count(&self) -> i64 {
        // Acquire pairs with `notify`, so that a waiter sees what it was told about.
        self.count.load(Acquire)
    }

    /// Returns true once the count differs from `seen`, or false after the time-out.
    pub fn wait(
        &'static self,
        me: &'static Activity,
        pause: Pause,
        seen: i64,
        timeout: i64,
    ) -> bool {
        if self.count() != seen || timeout == 0 {
            return self.count() != seen;
        }
        if timeout > 0 {
            scheduler::require_supervisor(me);
        }
        let events = EVENTS.lock();
        self.count() != seen || wait(me, events, Source::Signal(self), pause, timeout) == READY
    }

    /// The supervisor passes no activity.
    pub fn notify(&'static self, me: Option<&'static Activity>) {
        let woken = Ring::default();
        let mut events = EVENTS.lock();
        self.count.fetch_add(1, Release);
        events.settle_all(Source::Signal(self), READY, &woken);
        drop(events);
        match me {
            Some(me) => make_all_ready(me, &woken),
            None => scheduler::inject(&woken),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_wait(
    me: &'static Activity,
    signal: &'static Signal,
    seen: i64,
    timeout: i64,
) -> bool {
    signal.wait(me, Pause::Signal, seen, timeout)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_notify(me: &'static Activity, signal: &'static Signal) {
    // SAFETY: an activity is running, and holds no lock of the runtime.
    unsafe { memory::probe(core::ptr::from_ref(signal).cast(), size_of::<Signal>()) };
    signal.notify(Some(me));
}
