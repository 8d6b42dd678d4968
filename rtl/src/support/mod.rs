//! What the runtime would otherwise take from `std`.

pub mod clock;
pub mod memory;
pub mod sync;
pub mod text;
pub mod vector;

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Computes a value on first use; zero stands for none yet. Threads that race get the same one.
pub fn cached(cache: &AtomicUsize, compute: fn() -> usize) -> usize {
    if cache.load(Relaxed) == 0 {
        cache.store(compute(), Relaxed);
    }
    cache.load(Relaxed)
}

/// The calling thread's `errno`.
// Never inlined, so that no caller keeps the address of one thread's variable across a switch.
#[inline(never)]
pub fn errno() -> i32 {
    // SAFETY: libc returns the address of this thread's variable.
    unsafe { *libc::__errno_location() }
}

/// Starts a detached thread with a small stack, or returns false.
pub fn spawn_thread(
    entry: extern "C" fn(*mut libc::c_void) -> *mut libc::c_void,
    argument: *const (),
) -> bool {
    // The first size suffices unless a C library has very large thread-local variables.
    [256 << 10, 8 << 20].into_iter().any(|stack_size| {
        // SAFETY: the attributes are initialised before use and destroyed after it.
        unsafe {
            let mut attributes = core::mem::zeroed();
            let mut thread = core::mem::zeroed();
            libc::pthread_attr_init(&mut attributes);
            libc::pthread_attr_setstacksize(&mut attributes, stack_size);
            libc::pthread_attr_setdetachstate(&mut attributes, libc::PTHREAD_CREATE_DETACHED);
            let result =
                libc::pthread_create(&mut thread, &attributes, entry, argument.cast_mut().cast());
            libc::pthread_attr_destroy(&mut attributes);
            result == 0
        }
    })
}

/// Moves a new descriptor out of the way of the standard streams, which may have been closed.
pub fn above_standard_streams(descriptor: i32) -> i32 {
    if !(0..=2).contains(&descriptor) {
        return descriptor;
    }
    // SAFETY: the caller owns the descriptor.
    unsafe {
        let moved = libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 3);
        libc::close(descriptor);
        moved
    }
}

/// Waits until a descriptor has one of the `events`, for `milliseconds` or, if negative, forever.
pub fn await_descriptor(descriptor: i32, events: i16, milliseconds: i32) -> bool {
    let mut request = libc::pollfd { fd: descriptor, events, revents: 0 };
    // SAFETY: one valid request.
    unsafe { libc::poll(&mut request, 1, milliseconds) > 0 }
}
