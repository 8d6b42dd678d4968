//! The pending time-outs: a binary heap in which each wait knows its index.

use super::Wait;
use crate::support::vector::Vector;

type Timer = (u64, &'static Wait);

pub struct Timers(Vector<Timer>);

impl Timers {
    pub const fn new() -> Self {
        Timers(Vector::new())
    }

    /// The earliest deadline and its wait.
    pub(super) fn first(&self) -> Option<Timer> {
        self.0.first().copied()
    }

    /// Returns false if there is no memory.
    pub(super) fn insert(&mut self, deadline: u64, wait: &'static Wait) -> bool {
        let has_room = self.0.push((deadline, wait));
        if has_room {
            self.sift(self.0.len() - 1, (deadline, wait));
        }
        has_room
    }

    /// Does nothing for a wait without a time-out.
    pub(super) fn remove(&mut self, wait: &Wait) {
        if let Some(index) = wait.timer.take()
            && let Some(last) = self.0.pop()
            && index < self.0.len()
        {
            self.sift(index, last);
        }
    }

    /// Moves a hole up or down to where the timer belongs, and fills it.
    fn sift(&mut self, mut hole: usize, timer: Timer) {
        while hole > 0 && self.0[(hole - 1) / 2].0 > timer.0 {
            self.place(hole, self.0[(hole - 1) / 2]);
            hole = (hole - 1) / 2;
        }
        while let Some(child) =
            (2 * hole + 1..self.0.len().min(2 * hole + 3)).min_by_key(|&child| self.0[child].0)
            && self.0[child].0 < timer.0
        {
            self.place(hole, self.0[child]);
            hole = child;
        }
        self.place(hole, timer);
    }

    fn place(&mut self, index: usize, timer: Timer) {
        self.0[index] = timer;
        timer.1.timer.set(Some(index));
    }
}
