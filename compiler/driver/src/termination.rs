//! Holds back the signals that ask aoc to end, while it has children to kill and files to remove.

use std::sync::atomic::{AtomicI32, Ordering};

use libc::c_int;

const SIGNALS: [c_int; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];

/// The signal that has arrived, or 0. It guards no other data.
static RECEIVED: AtomicI32 = AtomicI32::new(0);

/// Runs `work`, which must return soon once [`is_requested`]. The signal then ends the process as
/// it would have at once. The same signal for a second time does not wait.
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    extern "C" fn record(signal: c_int) {
        RECEIVED.store(signal, Ordering::Relaxed);
    }
    let earlier = SIGNALS.map(|signal| {
        let earlier = set_handler(signal, record as *const () as libc::sighandler_t);
        // As under `nohup`, or in the background of a script.
        if earlier == libc::SIG_IGN {
            set_handler(signal, earlier);
        }
        (signal, earlier)
    });
    let result = work();
    for (signal, handler) in earlier {
        set_handler(signal, handler);
    }
    if is_requested() {
        // SAFETY: raising a signal touches no memory.
        unsafe { libc::raise(RECEIVED.load(Ordering::Relaxed)) };
    }
    result
}

pub fn is_requested() -> bool {
    RECEIVED.load(Ordering::Relaxed) != 0
}

/// Gives the handler that was set before.
fn set_handler(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: zeros are a valid `sigaction`, and our only handler just stores to an atomic.
    unsafe {
        let [mut action, mut earlier]: [libc::sigaction; 2] = std::mem::zeroed();
        action.sa_sigaction = handler;
        action.sa_flags = libc::SA_RESTART | libc::SA_RESETHAND;
        libc::sigaction(signal, &action, &mut earlier);
        earlier.sa_sigaction
    }
}
