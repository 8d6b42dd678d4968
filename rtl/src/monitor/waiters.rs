//! The activities in a monitor's AWAIT, and the evaluation of their conditions by whoever releases
//! it.
//!
//! Waiters are kept in order of arrival. One whose condition is certain to give the same result as
//! that of the waiter before it becomes a *follower* of that one, and costs a release nothing.

use super::Monitor;
use crate::activity::Activity;
use crate::trap::{self, Outcome};
use crate::{scheduler, target};
use aoc_abi::WORD;
use core::cell::Cell;

#[derive(Clone, Copy)]
pub struct Condition {
    pub code: usize,
    pub environment: usize,
    /// If not zero, the result depends on no more of the waiter than these bytes of the
    /// environment.
    pub shared_size: u32,
    /// After [`Verdict::Undecided`]: how many waiters were ahead of this one.
    pub place: u32,
}

/// Why a waiter has been given the monitor.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Verdict {
    Holds,
    /// The condition trapped. That has been reported, and the waiter must unwind.
    Trapped,
    /// The condition cannot be evaluated on another's behalf, so the waiter must try for itself.
    Undecided,
}

impl Condition {
    #[inline]
    pub fn holds(self, current: &'static Activity) -> bool {
        // SAFETY: the compiler passed a condition with its environment, whose waiter has not gone
        // on.
        unsafe { target::call_condition(self.code, self.environment, current) }
    }

    fn is_same_as(self, other: Condition) -> bool {
        // SAFETY: both environments have this size, and belong to activities that are waiting.
        let word = |condition: Condition, index| unsafe {
            *(condition.environment as *const usize).add(index)
        };
        self.code == other.code
            && self.shared_size != 0
            && (0..self.shared_size as usize / WORD)
                .all(|index| word(self, index) == word(other, index))
    }
}

impl Monitor {
    /// Adds the owner to the waiters: at the end, or back at a place that it had.
    #[inline]
    pub fn add_waiter(&self, me: &'static Activity, place: Option<u32>) {
        match (place, self.waiters.last()) {
            (Some(place), _) => self.waiters.insert_after(self.waiter_before(place), me),
            (None, Some(last)) if last.condition.get().is_same_as(me.condition.get()) => {
                last.followers.push_back(me)
            }
            (None, last) => self.waiters.insert_after(last, me),
        }
    }

    /// Takes out the first waiter from `place` on who is to get the monitor, and sets its verdict.
    #[inline]
    pub fn choose_waiter(&self, me: &'static Activity, place: u32) -> Option<&'static Activity> {
        if self.waiters.is_empty() {
            return None;
        }
        // Cells, since a trap leaves the closure in the middle.
        let (previous, place) = (Cell::new(self.waiter_before(place)), Cell::new(place));
        let outcome = trap::run_conditions(me, || {
            while let Some(waiter) = self.waiters.after(previous.get()) {
                me.acting_for.set(Some(waiter));
                if waiter.condition.get().holds(me) {
                    return;
                }
                previous.set(Some(waiter));
                place.set(place.get() + 1);
                scheduler::poll_if_asked(me);
            }
        });
        let (previous, place) = (previous.get(), place.get());
        self.waiters.after(previous)?;
        let waiter = self.waiters.remove_after(previous)?;
        if let Some(follower) = waiter.followers.pop_front() {
            waiter.followers.move_to(&follower.followers);
            self.waiters.insert_after(previous, follower);
        }
        waiter.verdict.set(match outcome {
            Outcome::Returned => Verdict::Holds,
            Outcome::Trapped => Verdict::Trapped,
            Outcome::Abandoned => {
                waiter.condition.set(Condition { place, ..waiter.condition.get() });
                Verdict::Undecided
            }
        });
        Some(waiter)
    }

    #[inline]
    fn waiter_before(&self, place: u32) -> Option<&'static Activity> {
        (0..place).fold(None, |previous, _| self.waiters.after(previous).or(previous))
    }
}
