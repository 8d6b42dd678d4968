//! The fields of an activity that the queues and the lock use.

use crate::sync::{Cell, Semaphore};
use std::sync::atomic::AtomicUsize;

#[derive(Default)]
pub struct Activity {
    /// Only a hint outside the queue's lock, so it is left out of the exploration.
    pub queued_in: AtomicUsize,
    pub next: Cell<Option<&'static Activity>>,
    pub previous: Cell<Option<&'static Activity>>,
    pub times_overtaken: Cell<u8>,
    pub wake_ups: Semaphore,
    pub body: Cell<Option<fn()>>,
}

impl Activity {
    pub fn address(&self) -> usize {
        self as *const Activity as usize
    }

    pub fn prefetch(&self) {}

    pub fn priority(&self) -> u8 {
        2
    }
}
