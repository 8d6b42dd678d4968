//! The ways in which a program ends.

use crate::activity::Activity;
use crate::support::clock::MICROSECOND;
use crate::support::sync::Mutex;
use crate::support::text::Text;
use crate::support::vector::Vector;
use crate::trap::{self, Cause, Outcome};
use crate::{heap, output, scheduler, settings};
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize, Ordering::Relaxed};

pub const WRONG_USAGE: i32 = 2;
pub const TRAPPED: i32 = 70;
pub const DEADLOCK: i32 = 71;
/// What a shell reports for a filter whose reader has gone.
pub const BROKEN_PIPE: i32 = 128 + libc::SIGPIPE;

static HANDLERS: Mutex<Vector<usize>> = Mutex::new(Vector::new());
static SOME_ACTIVITY_TRAPPED: AtomicBool = AtomicBool::new(false);
/// The activity that runs the termination handlers.
static ENDING_ACTIVITY: AtomicUsize = AtomicUsize::new(0);
/// The thread that flushes the streams and leaves.
static ENDING_THREAD: AtomicUsize = AtomicUsize::new(0);
static FINAL_STATUS: AtomicI32 = AtomicI32::new(0);

/// Turns a final status of zero into [`TRAPPED`].
pub fn note_unhandled_trap() {
    SOME_ACTIVITY_TRAPPED.store(true, Relaxed);
}

/// Runs the termination handlers and ends the program.
pub fn after_handlers(me: &'static Activity, status: i32) -> ! {
    if !claim(&ENDING_ACTIVITY, me.address()) {
        scheduler::park_until_the_end(me);
    }
    let next_handler = || HANDLERS.lock().pop();
    while let Some(handler) = next_handler() {
        if trap::run_body(me, handler, 0) == Outcome::Trapped {
            note_unhandled_trap();
        }
    }
    now(status)
}

/// Flushes the streams and ends the program.
pub fn now(status: i32) -> ! {
    // SAFETY: no preconditions.
    if !claim(&ENDING_THREAD, unsafe { libc::pthread_self() } as usize) {
        loop {
            // SAFETY: no preconditions.
            unsafe { libc::pause() };
        }
    }
    if settings::prints_statistics() {
        print_statistics();
    }
    let failed = !output::flush_at_exit() || SOME_ACTIVITY_TRAPPED.load(Relaxed);
    FINAL_STATUS.store(if status == 0 && failed { TRAPPED } else { status }, Relaxed);
    // SAFETY: only one thread gets here. `exit` also flushes what C code has printed.
    unsafe { libc::exit(FINAL_STATUS.load(Relaxed)) }
}

/// Leaves at once if this thread is ending the program, and so cannot wait for a worker.
pub fn finish_if_ending() {
    // SAFETY: no preconditions.
    unsafe {
        if ENDING_THREAD.load(Relaxed) == libc::pthread_self() as usize {
            libc::_exit(FINAL_STATUS.load(Relaxed));
        }
    }
}

/// Prints one line and ends the program.
#[inline(never)]
pub fn with_message(message: &[u8], status: i32) -> ! {
    output::report(None, Text::new().put(message).put("\n").bytes());
    now(status)
}

/// Ends the program for a cause that belongs to no activity.
#[cold]
#[inline(never)]
pub fn fail(cause: &[u8]) -> ! {
    with_message(Text::new().put("trap: ").put(cause).bytes(), TRAPPED)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_exit(me: &'static Activity, status: i32) -> ! {
    after_handlers(me, status)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_on_termination(me: &'static Activity, handler: usize) {
    if handler != 0 && !HANDLERS.lock().push(handler) {
        trap::raise(me, Cause::OutOfMemory);
    }
}

/// Whether `claimant` is the first to claim `role`, or already has it.
fn claim(role: &AtomicUsize, claimant: usize) -> bool {
    role.compare_exchange(0, claimant, Relaxed, Relaxed)
        .err()
        .is_none_or(|holder| holder == claimant)
}

#[inline(never)]
fn print_statistics() {
    let (scheduler, heap) = (scheduler::statistics(), heap::statistics());
    let mut text = Text::new();
    for (name, value, unit) in [
        ("workers", settings::workers(), ""),
        ("activities started", scheduler.started, ""),
        ("switches", scheduler.switches, ""),
        ("preemptions", scheduler.preemptions, ""),
        ("collections", heap.collections, ""),
        ("total pause", (heap.total_pause / MICROSECOND) as usize, " us"),
        ("longest pause", (heap.longest_pause / MICROSECOND) as usize, " us"),
        ("heap size", heap.size >> 10, " KiB"),
        ("live after the last collection", heap.live >> 10, " KiB"),
    ] {
        text.put(name).put(": ").put(value).put(unit).put("\n");
    }
    output::report(None, text.bytes());
}
