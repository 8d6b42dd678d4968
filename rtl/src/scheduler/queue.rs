//! A queue of ready activities: first by priority, then in order of arrival.
//!
//! It has one user at a time and needs no atomic instruction. Other threads only read its counters.

use crate::activity::Activity;
use crate::support::sync::{AtomicU32, Cell};
use core::sync::atomic::Ordering::Relaxed;

const LEVELS: usize = 8;

/// All zeroes when empty.
#[derive(Default)]
#[repr(C)]
pub struct RunQueue {
    /// Bit `p` is set when an activity of priority `p` is here.
    levels: Cell<u32>,
    arrivals: AtomicU32,
    departures: AtomicU32,
    ends: [Ends; LEVELS],
}

/// `previous` means nothing in the first activity of a level, nor `last` in an empty level.
#[derive(Default)]
struct Ends {
    first: Cell<Option<&'static Activity>>,
    last: Cell<Option<&'static Activity>>,
}

/// The rank of the best priority in a set of levels: that priority plus one, or zero for none.
pub fn rank(levels: u32) -> u32 {
    u32::BITS - levels.leading_zeros()
}

impl RunQueue {
    #[inline]
    pub fn push(&self, activity: &'static Activity) {
        let level = usize::from(activity.priority()) % LEVELS;
        let ends = &self.ends[level];
        let last = ends.last.replace(Some(activity));
        activity.next.set(None);
        activity.previous.set(last);
        match (ends.first.get(), last) {
            (Some(_), Some(last)) => last.next.set(Some(activity)),
            _ => ends.first.set(Some(activity)),
        }
        self.levels.set(self.levels.get() | 1 << level);
        activity.queued_in.store(self.address(), Relaxed);
        self.arrivals.store(self.arrivals().wrapping_add(1), Relaxed);
    }

    #[inline]
    pub fn pop(&self) -> Option<&'static Activity> {
        self.pop_level(self.rank().checked_sub(1)?)
    }

    /// Takes the first activity of one priority.
    #[inline]
    pub fn pop_level(&self, level: u32) -> Option<&'static Activity> {
        let ends = &self.ends[level as usize % LEVELS];
        let activity = ends.first.get()?;
        ends.first.set(activity.next.get());
        if activity.next.get().is_none() {
            self.levels.set(self.levels.get() & !(1 << level));
        }
        activity.queued_in.store(0, Relaxed);
        self.departures.store(self.departures().wrapping_add(1), Relaxed);
        Some(activity)
    }

    /// Whether the activity is here. Only the queue's user can rely on the answer.
    pub fn holds(&self, activity: &Activity) -> bool {
        activity.queued_in.load(Relaxed) == self.address()
    }

    /// Takes the activity out of turn, or returns false if it is not here.
    pub fn remove(&self, activity: &'static Activity) -> bool {
        if !self.holds(activity) {
            return false;
        }
        let level = activity.priority();
        let ends = &self.ends[usize::from(level) % LEVELS];
        if ends.first.get().is_some_and(|first| core::ptr::eq(first, activity)) {
            return self.pop_level(level.into()).is_some();
        }
        let (previous, next) = (activity.previous.get(), activity.next.get());
        next.map_or(&ends.last, |next| &next.previous).set(previous);
        previous.map_or(&ends.first, |previous| &previous.next).set(next);
        activity.queued_in.store(0, Relaxed);
        self.departures.store(self.departures().wrapping_add(1), Relaxed);
        true
    }

    /// Moves up to `count` activities, best first, to another queue.
    #[inline(never)]
    pub fn move_to(&self, other: &RunQueue, count: u32) {
        (0..count).map_while(|_| self.pop()).for_each(|activity| other.push(activity));
    }

    pub fn levels(&self) -> u32 {
        self.levels.get()
    }

    pub fn rank(&self) -> u32 {
        rank(self.levels.get())
    }

    /// Exact for the queue's user, and an estimate for other threads.
    pub fn length(&self) -> u32 {
        let departures = self.departures();
        (self.arrivals().wrapping_sub(departures) as i32).max(0) as u32
    }

    /// How many activities have ever been pushed, modulo 2^32.
    pub fn arrivals(&self) -> u32 {
        self.arrivals.load(Relaxed)
    }

    /// Whether, by the count, an activity is still here that was here at the given `arrivals`.
    pub fn has_stalled_since(&self, arrivals: u32) -> bool {
        arrivals.wrapping_sub(self.departures()) as i32 > 0
    }

    fn departures(&self) -> u32 {
        self.departures.load(Relaxed)
    }

    fn address(&self) -> usize {
        self as *const RunQueue as usize
    }
}
