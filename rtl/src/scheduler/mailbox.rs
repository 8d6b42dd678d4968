//! Where a thread sleeps until it is given a worker.

use super::Worker;
use crate::support::sync::{AtomicU32, Cell, futex_wait, futex_wake};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

const EMPTY: u32 = 0;
const EMPTY_WITH_SLEEPER: u32 = 1;
const FULL: u32 = 2;

/// All zeroes when empty. Whoever takes the thread from a queue earns the right to one `send`.
#[derive(Default)]
pub struct Mailbox {
    state: AtomicU32,
    worker: Cell<Option<&'static Worker>>,
}

impl Mailbox {
    pub fn send(&self, worker: &'static Worker) {
        self.worker.set(Some(worker));
        // Release pairs with the acquire in `receive`, and passes on the worker's private state.
        if self.state.swap(FULL, Release) == EMPTY_WITH_SLEEPER {
            futex_wake(&self.state, 1);
        }
    }

    pub fn receive(&self) -> &'static Worker {
        loop {
            match self.state.compare_exchange(EMPTY, EMPTY_WITH_SLEEPER, Acquire, Acquire) {
                Err(FULL) => {
                    self.state.store(EMPTY, Relaxed);
                    if let Some(worker) = self.worker.take() {
                        return worker;
                    }
                }
                _ => futex_wait(&self.state, EMPTY_WITH_SLEEPER),
            }
        }
    }
}
