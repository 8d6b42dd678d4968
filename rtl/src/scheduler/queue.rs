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
    /// The calls of `jump` since the last compensation, and the arrivals before that.
    jumps: Cell<u32>,
    compensated_arrivals: Cell<u32>,
    last_overdue: Cell<Option<&'static Activity>>,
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
        self.note_arrival(activity);
    }

    /// Adds the activity ahead of the others of its priority, except for those that are overdue.
    pub fn jump(&self, activity: &'static Activity) {
        let ends = &self.ends[usize::from(activity.priority()) % LEVELS];
        let previous =
            self.last_overdue.get().filter(|last| last.priority() == activity.priority());
        let link = previous.map_or(&ends.first, |previous| &previous.next);
        let Some(next) = link.get() else { return self.push(activity) };
        link.set(Some(activity));
        next.previous.set(Some(activity));
        activity.previous.set(previous);
        activity.next.set(Some(next));
        self.note_arrival(activity);
        self.jumps.set(self.jumps.get().wrapping_add(1));
    }

    /// Keeps jumping from holding anyone up for ever. If there has been any since the last call,
    /// the activities that joined the end in that time, and one more, come to the front as
    /// *overdue*.
    pub fn compensate_for_jumps(&self) {
        if self.last_overdue.get().is_some() {
            return;
        }
        let jumps = self.jumps.get();
        let joined =
            self.arrivals().wrapping_sub(self.compensated_arrivals.get()).wrapping_sub(jumps);
        if let (1.., Some(level)) = (jumps, self.rank().checked_sub(1)) {
            let last = &self.ends[level as usize % LEVELS].last;
            let last_overdue = last.get();
            for _ in 0..joined.saturating_add(1).min(self.length()) {
                last.get().filter(|&last| self.remove(last)).inspect(|last| self.jump(last));
            }
            self.last_overdue.set(last_overdue);
        }
        self.jumps.set(0);
        self.compensated_arrivals.set(self.arrivals());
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
        match activity.next.get() {
            Some(following) => following.prefetch(),
            None => self.levels.set(self.levels.get() & !(1 << level)),
        }
        self.note_departure(activity);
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
        self.note_departure(activity);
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

    fn note_arrival(&self, activity: &Activity) {
        activity.queued_in.store(self.address(), Relaxed);
        self.arrivals.store(self.arrivals().wrapping_add(1), Relaxed);
    }

    fn note_departure(&self, activity: &Activity) {
        if self.last_overdue.get().is_some_and(|last| core::ptr::eq(last, activity)) {
            self.last_overdue.set(None);
        }
        activity.queued_in.store(0, Relaxed);
        self.departures.store(self.departures().wrapping_add(1), Relaxed);
    }

    fn departures(&self) -> u32 {
        self.departures.load(Relaxed)
    }

    fn address(&self) -> usize {
        self as *const RunQueue as usize
    }
}
