//! Waiting for a time, a signal or a descriptor.
//!
//! A wait is a [`Wait`] on the activity's stack. It may be both among the timers and in the list of
//! one signal or descriptor. One lock guards them all, so the first event to come settles it.

mod descriptors;
mod signal;
mod timers;

pub use descriptors::{poll_descriptors_into, poller, wake_ready_descriptors};
pub use signal::Signal;

use crate::activity::{Activity, Pause};
use crate::monitor::Ring;
use crate::scheduler;
use crate::support::clock::{self, NEVER};
use crate::support::sync::{Guard, Mutex};
use crate::support::vector::Vector;
use crate::trap::{self, Cause};
use core::cell::Cell;

/// The outcomes of a wait, as the module `Runtime` numbers them.
const READY: i32 = 0;
const TIMED_OUT: i32 = -1;
const CLOSED: i32 = -2;

static EVENTS: Mutex<Events> = Mutex::new(Events {
    timers: timers::Timers::new(),
    descriptors: Vector::new(),
    planned_wake_up: 0,
});

struct Events {
    timers: timers::Timers,
    /// Indexed by descriptor: those who wait to read, and those who wait to write.
    descriptors: Vector<[WaitList; 2]>,
    /// When the supervisor will look at the timers next.
    planned_wake_up: u64,
}

struct Wait {
    activity: &'static Activity,
    source: Source,
    /// Its index among the timers, if it has a time-out.
    timer: Cell<Option<usize>>,
    previous: Cell<Link>,
    next: Cell<Link>,
    outcome: Cell<i32>,
}

/// The lifetime is that of the wait, which is out of every list before it ends.
type Link = Option<&'static Wait>;

#[derive(Clone, Copy)]
enum Source {
    Time,
    Signal(&'static Signal),
    Descriptor { number: usize, direction: usize },
}

/// All zeroes when empty.
#[derive(Clone, Copy, Default)]
#[repr(C)]
struct WaitList {
    first: Link,
    last: Link,
}

/// Tells when the supervisor means to wake, and returns that or the next time-out if it is sooner.
pub fn plan_wake_up(time: u64) -> u64 {
    let mut events = EVENTS.lock();
    events.planned_wake_up = events.timers.first().map_or(time, |(deadline, _)| deadline.min(time));
    events.planned_wake_up
}

/// Wakes the activities whose time has come.
pub fn wake_due(now: u64) {
    let woken = Ring::default();
    let mut events = EVENTS.lock();
    // The supervisor is awake, and will plan again before it sleeps.
    events.planned_wake_up = 0;
    while let Some((_, wait)) = events.timers.first().filter(|&(deadline, _)| deadline <= now) {
        events.settle(wait, TIMED_OUT, &woken);
    }
    drop(events);
    scheduler::inject(&woken);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_sleep(me: &'static Activity, time: i64) {
    if time <= 0 {
        return scheduler::yield_now(me);
    }
    scheduler::require_supervisor(me);
    wait(me, EVENTS.lock(), Source::Time, Pause::Time, time);
}

/// Parks the activity until the source or the time-out settles its wait, and returns the outcome.
/// Unless the time-out is negative, the supervisor must have been started.
fn wait(
    me: &'static Activity,
    mut events: Guard<Events>,
    source: Source,
    pause: Pause,
    timeout: i64,
) -> i32 {
    let (timer, previous, next, outcome) = Default::default();
    let record = Wait { activity: me, source, timer, previous, next, outcome };
    // SAFETY: `settle` removes all references to the wait before the activity goes on.
    let wait: &'static Wait = unsafe { &*core::ptr::from_ref(&record) };
    let deadline = if timeout < 0 { NEVER } else { clock::now() + timeout as u64 };
    if deadline != NEVER && !events.timers.insert(deadline, wait) {
        drop(events);
        trap::raise(me, Cause::OutOfMemory);
    }
    events.change_list(source, |list| list.push(wait));
    let is_sooner_than_planned = deadline < events.planned_wake_up;
    events.planned_wake_up = events.planned_wake_up.min(deadline);
    drop(events);
    if is_sooner_than_planned {
        scheduler::wake_supervisor();
    }
    me.pause.set(pause);
    if deadline == NEVER && matches!(source, Source::Signal(_)) {
        scheduler::park(me)
    } else {
        scheduler::park_for_event(me)
    }
    me.pause.set(Pause::None);
    wait.outcome.get()
}

fn make_all_ready(me: &'static Activity, woken: &Ring) {
    while let Some(activity) = woken.pop_front() {
        scheduler::make_ready(me, activity);
    }
}

impl Events {
    /// Ends a wait, and adds its activity to those that the caller must make ready.
    fn settle(&mut self, wait: &'static Wait, outcome: i32, woken: &Ring) {
        self.timers.remove(wait);
        self.change_list(wait.source, |list| list.remove(wait));
        wait.outcome.set(outcome);
        woken.push_back(wait.activity);
    }

    fn settle_all(&mut self, source: Source, outcome: i32, woken: &Ring) {
        while let Some(wait) = self.change_list(source, |list| list.first) {
            self.settle(wait, outcome, woken);
        }
    }

    fn change_list<R>(&mut self, source: Source, change: impl FnOnce(&mut WaitList) -> R) -> R {
        match source {
            Source::Time => change(&mut WaitList::default()),
            // SAFETY: the lock, which `&mut self` stands for, guards the list of every signal.
            Source::Signal(signal) => change(unsafe { &mut *signal.waits.get() }),
            Source::Descriptor { number, direction } => {
                change(&mut self.descriptors[number][direction])
            }
        }
    }
}

impl WaitList {
    fn push(&mut self, wait: &'static Wait) {
        wait.previous.set(self.last);
        match self.last.replace(wait) {
            Some(last) => last.next.set(Some(wait)),
            None => self.first = Some(wait),
        }
    }

    fn remove(&mut self, wait: &Wait) {
        let (previous, next) = (wait.previous.get(), wait.next.get());
        match previous {
            Some(previous) => previous.next.set(next),
            None => self.first = next,
        }
        match next {
            Some(next) => next.previous.set(previous),
            None => self.last = previous,
        }
    }
}
