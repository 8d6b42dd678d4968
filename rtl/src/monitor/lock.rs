//! A monitor's lock word, and its queue of *entrants*: the activities that wait to enter.
//!
//! The word holds the owner's address, or zero, and two flags. `QUEUED` says that there are
//! entrants. `BUSY` is a spin lock on their queue; while it is set, only its holder changes the
//! word. With either flag set, the compare-and-swap of generated code fails and calls the runtime.
//!
//! A release wakes the first entrant only to try again, and a running newcomer may get in first.
//! Handing over to it instead would make every later entry wait for a switch. An entrant that has
//! lost [`MOST_OVERTAKINGS`] times does get the monitor handed over.

use super::Ring;
use crate::activity::Activity;
use crate::support::sync::{AtomicUsize, Backoff, Cell};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

pub const MOST_OVERTAKINGS: u8 = 2;

const QUEUED: usize = 1;
const BUSY: usize = 2;
const OWNER: usize = !(QUEUED | BUSY);

/// The runtime's view of an `aoc_abi::Monitor`. All zeroes when new.
#[derive(Default)]
#[repr(C)]
pub struct Monitor {
    /// Every acquire on this word pairs with the release by its previous owner or holder of `BUSY`.
    pub state: AtomicUsize,
    pub held_before: Cell<Option<&'static Monitor>>,
    /// The activities in AWAIT. Only the owner uses it.
    pub waiters: Ring,
    pub entrants: Ring,
}

impl Monitor {
    pub fn address(&self) -> usize {
        self as *const Monitor as usize
    }

    /// The owner a moment ago. Only the owner itself can rely on the answer.
    #[inline]
    pub fn owner(&self) -> Option<&'static Activity> {
        // SAFETY: the word holds the address of a record, and records are never unmapped.
        unsafe { ((self.state.load(Relaxed) & OWNER) as *const Activity).as_ref() }
    }

    #[inline]
    pub fn is_owned_by(&self, activity: &Activity) -> bool {
        self.state.load(Relaxed) & OWNER == activity.address()
    }

    #[inline]
    pub fn try_acquire(&self, me: &Activity) -> bool {
        let state = self.state.load(Relaxed);
        state & !QUEUED == 0
            && self.state.compare_exchange(state, state | me.address(), Acquire, Relaxed).is_ok()
    }

    /// Returns once `me` owns the monitor. `attempt` returns true with the monitor owned, or false
    /// after `me` has been an entrant and been woken.
    #[inline]
    pub fn acquire_through(&self, me: &Activity, mut attempt: impl FnMut() -> bool) {
        me.times_overtaken.set(0);
        while !attempt() && !self.is_owned_by(me) && !self.try_acquire(me) {
            me.times_overtaken.set(me.times_overtaken.get().saturating_add(1));
        }
    }

    /// Returns true with the monitor owned, or false with `me` among the entrants.
    pub fn acquire_or_enqueue(&self, me: &'static Activity) -> bool {
        let state = self
            .update(Acquire, |state| state | if state & OWNER == 0 { me.address() } else { BUSY });
        if state & OWNER == 0 {
            return true;
        }
        let outranks_first =
            self.entrants.first().is_some_and(|first| me.priority() > first.priority());
        let keeps_place = me.times_overtaken.get() > 0;
        self.entrants.insert_after(
            if outranks_first || keeps_place { None } else { self.entrants.last() },
            me,
        );
        self.state.store(state | QUEUED, Release);
        false
    }

    /// Gives the monitor up, and returns the entrant that the caller must wake.
    #[inline]
    pub fn release(&self, me: &Activity) -> Option<&'static Activity> {
        let state = self.state.load(Relaxed);
        if state == me.address() && self.state.compare_exchange(state, 0, Release, Relaxed).is_ok()
        {
            return None;
        }
        self.release_to_entrant()
    }

    /// Makes a waiter the owner, ahead of all entrants. The caller must wake it.
    #[inline]
    pub fn hand_over(&self, waiter: &Activity) {
        // Relaxed: the waiter sees the owner's writes through being made ready.
        self.update(Relaxed, |state| state & QUEUED | waiter.address());
    }

    fn release_to_entrant(&self) -> Option<&'static Activity> {
        self.update(Acquire, |state| state | BUSY);
        let entrant = self.entrants.pop_front();
        let starving = entrant.filter(|entrant| entrant.times_overtaken.get() >= MOST_OVERTAKINGS);
        let flags = if self.entrants.is_empty() { 0 } else { QUEUED };
        self.state.store(starving.map_or(0, Activity::address) | flags, Release);
        entrant
    }

    /// Changes the word once it is not `BUSY`, and returns what it was.
    #[inline]
    fn update(
        &self,
        ordering: core::sync::atomic::Ordering,
        change: impl Fn(usize) -> usize,
    ) -> usize {
        let mut backoff = Backoff::default();
        loop {
            let state = self.state.load(Relaxed);
            if state & BUSY == 0
                && self.state.compare_exchange(state, change(state), ordering, Relaxed).is_ok()
            {
                return state;
            }
            backoff.wait();
        }
    }
}
