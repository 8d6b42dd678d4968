//! Locks and waiting for threads. The model checker substitutes its own version of this module.

pub use core::cell::Cell;
use core::cell::UnsafeCell;
use core::ops::{Deref, DerefMut};
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
pub use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};

/// Blocks the thread while `word` holds `expected`. It may return for no reason.
pub fn futex_wait(word: &AtomicU32, expected: u32) {
    futex(word, libc::FUTEX_WAIT, expected);
}

pub fn futex_wake(word: &AtomicU32, threads: u32) {
    futex(word, libc::FUTEX_WAKE, threads);
}

/// Waits for another thread to finish a short step, which the system may have interrupted.
#[derive(Default)]
pub struct Backoff(u32);

impl Backoff {
    pub fn wait(&mut self) {
        if self.0 < 128 {
            self.0 += 1;
            core::hint::spin_loop();
        } else {
            // SAFETY: no preconditions.
            unsafe { libc::sched_yield() };
        }
    }
}

/// A lock that blocks the thread, and with it the worker.
#[derive(Default)]
pub struct Mutex<T> {
    state: AtomicU32,
    value: UnsafeCell<T>,
}

pub struct Guard<'a, T>(&'a Mutex<T>);

const FREE: u32 = 0;
const HELD: u32 = 1;
const HELD_WITH_SLEEPERS: u32 = 2;

// SAFETY: the lock serialises access, and nothing that the runtime keeps in one is tied to a
// thread.
unsafe impl<T> Sync for Mutex<T> {}

impl<T> Mutex<T> {
    pub const fn new(value: T) -> Self {
        Mutex { state: AtomicU32::new(FREE), value: UnsafeCell::new(value) }
    }

    pub fn lock(&self) -> Guard<'_, T> {
        self.try_lock().unwrap_or_else(|| {
            lock_contended(&self.state);
            Guard(self)
        })
    }

    pub fn try_lock(&self) -> Option<Guard<'_, T>> {
        // Acquire, here and in `lock_contended`, pairs with the release in `drop`.
        self.state.compare_exchange(FREE, HELD, Acquire, Relaxed).is_ok().then(|| Guard(self))
    }
}

impl<T> Deref for Guard<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the guard holds the lock.
        unsafe { &*self.0.value.get() }
    }
}

impl<T> DerefMut for Guard<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the guard holds the lock.
        unsafe { &mut *self.0.value.get() }
    }
}

impl<T> Drop for Guard<'_, T> {
    fn drop(&mut self) {
        if self.0.state.swap(FREE, Release) == HELD_WITH_SLEEPERS {
            futex_wake(&self.0.state, 1);
        }
    }
}

#[cold]
fn lock_contended(state: &AtomicU32) {
    for _ in 0..400 {
        if state.load(Relaxed) == FREE
            && state.compare_exchange(FREE, HELD, Acquire, Relaxed).is_ok()
        {
            return;
        }
        core::hint::spin_loop();
    }
    while state.swap(HELD_WITH_SLEEPERS, Acquire) != FREE {
        futex_wait(state, HELD_WITH_SLEEPERS);
    }
}

fn futex(word: &AtomicU32, operation: i32, value: u32) {
    let no_timeout = core::ptr::null::<libc::timespec>();
    // SAFETY: the kernel only reads the word.
    unsafe {
        libc::syscall(
            libc::SYS_futex,
            word.as_ptr(),
            operation | libc::FUTEX_PRIVATE_FLAG,
            value,
            no_timeout,
        )
    };
}
