//! The runtime's `support::sync`, made of loom's primitives. Its `Cell` reports data races.

pub use loom::cell::Cell;
pub use loom::sync::MutexGuard as Guard;
pub use loom::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};
use std::sync::atomic::Ordering::Relaxed;

loom::lazy_static! {
    static ref KERNEL: (loom::sync::Mutex<()>, loom::sync::Condvar) = Default::default();
}

pub fn futex_wait(word: &AtomicU32, expected: u32) {
    let kernel = KERNEL.0.lock().unwrap();
    if word.load(Relaxed) == expected {
        drop(KERNEL.1.wait(kernel));
    }
}

pub fn futex_wake(_word: &AtomicU32, _threads: u32) {
    let _kernel = KERNEL.0.lock().unwrap();
    KERNEL.1.notify_all();
}

#[derive(Default)]
pub struct Backoff(u32);

impl Backoff {
    pub fn wait(&mut self) {
        self.0 += 1;
        loom::thread::yield_now();
    }
}

#[derive(Default)]
pub struct Mutex<T>(loom::sync::Mutex<T>);

impl<T> Mutex<T> {
    pub fn lock(&self) -> Guard<'_, T> {
        self.0.lock().unwrap()
    }
}

/// Stands in for parking and waking. Loom reports a wait that never ends as a deadlock.
#[derive(Default)]
pub struct Semaphore {
    count: loom::sync::Mutex<usize>,
    changed: loom::sync::Condvar,
}

impl Semaphore {
    pub fn post(&self) {
        *self.count.lock().unwrap() += 1;
        self.changed.notify_one();
    }

    pub fn wait(&self) {
        let mut count = self.count.lock().unwrap();
        while *count == 0 {
            count = self.changed.wait(count).unwrap();
        }
        *count -= 1;
    }
}
