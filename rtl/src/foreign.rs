//! Calls of C, and calls from C.
//!
//! A call of C runs on the activity's stack and keeps its worker, but leaves the worker free for
//! the taking: the collector takes it at once, and others once the call has lasted. The thread then
//! has to find another when the call returns. A callback is such a return, and its end another
//! call.

use crate::activity::{self, Activity};
use crate::scheduler::{self, SavedFrame, Thread};
use crate::{exit, target};
use aoc_abi::CALLBACK_SCRATCH;
use core::mem::MaybeUninit;

/// The state of the call of C that a callback interrupts. It lies in the callback's frame.
#[repr(C)]
pub struct Callback {
    origin: Origin,
    errno: i32,
    pub outer: *const Callback,
    /// For a thread that C created, this leads nowhere.
    pub frame: SavedFrame,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
enum Origin {
    /// Generated code or a leaf function called the procedure, and the activity never stopped.
    Direct,
    CallOfC,
    ForeignThread,
}

const _: () = assert!(size_of::<Callback>() <= CALLBACK_SCRATCH);

/// Runs `call`, which may block, as a call of C. It must not touch the activity or its worker.
#[inline(never)]
pub fn blocking<R>(me: &'static Activity, call: impl FnOnce() -> R) -> R {
    let thread = me.worker().thread();
    thread.save_frame(me);
    enter_c(me, thread);
    let result = call();
    leave_c(me, thread);
    result
}

/// Ends the thread's call of C, and returns once the activity has a worker.
#[inline]
pub fn leave_c(me: &'static Activity, thread: &'static Thread) {
    if !me.worker().take_from_c(thread) {
        scheduler::acquire_worker(me, thread, !me.is_background.get());
    }
    thread.caller.set(None);
}

fn enter_c(me: &'static Activity, thread: &'static Thread) {
    thread.caller.set(Some(me));
    me.worker().enter_c(thread);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_return_from_c(me: &'static Activity) {
    // SAFETY: `aoc_call_c` set the thread, whose `errno` is that of the caller.
    let thread = unsafe {
        let thread = me.thread.get().unwrap_unchecked();
        me.errno.set(*thread.errno.get());
        thread
    };
    leave_c(me, thread);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_enter_callback(scratch: &mut MaybeUninit<Callback>) -> &'static Activity {
    let thread = Thread::current().unwrap_or_else(Thread::register_foreign);
    // SAFETY: this is the thread's own variable.
    let errno = unsafe { *thread.errno.get() };
    let (me, origin) = match (thread.caller.get(), thread.worker.get()) {
        (Some(caller), _) => {
            leave_c(caller, thread);
            (caller, Origin::CallOfC)
        }
        (None, Some(worker)) => {
            let Some(current) = worker.current() else {
                exit::fail(b"a callback came while no activity was running")
            };
            (current, Origin::Direct)
        }
        (None, None) => (start_on_foreign_thread(thread), Origin::ForeignThread),
    };
    let callback = scratch.write(Callback {
        origin,
        errno,
        outer: me.callback.get(),
        frame: thread.frame.get(),
    });
    if origin != Origin::Direct {
        me.callback.set(callback);
    }
    me
}

#[unsafe(no_mangle)]
extern "C" fn aoc_leave_callback(me: &'static Activity, callback: &Callback) {
    let worker = me.worker();
    let thread = worker.thread();
    me.callback.set(callback.outer);
    match callback.origin {
        Origin::Direct => return,
        Origin::CallOfC => {
            thread.frame.set(callback.frame);
            enter_c(me, thread);
        }
        Origin::ForeignThread => {
            activity::retire_foreign(me);
            scheduler::release_worker(worker);
        }
    }
    // SAFETY: this is the thread's own variable.
    unsafe { *thread.errno.get() = callback.errno };
}

/// Makes the callback an activity of its own, on the stack of the thread that C created.
#[cold]
#[inline(never)]
fn start_on_foreign_thread(thread: &'static Thread) -> &'static Activity {
    exit::finish_if_ending();
    let stack = thread.foreign_stack.get();
    if !stack.exists() || scheduler::workers().is_empty() {
        exit::fail(b"a callback came before the program's start or after its end");
    }
    scheduler::require_supervisor_or_fail();
    // SAFETY: the frame is this thread's own, and the collector does not know the thread yet.
    unsafe { target::save_frame(thread.frame.as_ptr()) };
    thread.frame.set(SavedFrame { frame_pointer: 0, return_address: 0, ..thread.frame.get() });
    let Some(me) = activity::adopt_foreign_thread(thread, stack) else {
        exit::fail(b"out of memory for a callback")
    };
    scheduler::acquire_worker(me, thread, false);
    me
}
