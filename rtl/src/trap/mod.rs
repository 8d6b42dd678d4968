//! Traps: finding their cause, reporting them, and unwinding.
//!
//! Every trap starts as a signal, so a debugger stops where it happens; the runtime executes an
//! undefined instruction for its own. The handler only notes the fault and sends the thread on to
//! [`handle`], which runs as ordinary code on the activity's stack.

mod backtrace;
mod cause;
mod signals;
mod survey;
mod unwind;

pub use cause::{Cause, NO_SUPERVISOR};
pub use signals::{Fault, FaultRegisters, install_signal_handlers, use_signal_stack};
pub use survey::{print_activities, report_cycle, report_standstill};
pub use unwind::{
    Catch, Outcome, holds_only_monitors_from_before_condition, leave_condition_to_waiter,
};
pub use unwind::{run_body, run_conditions, terminate, unwind};

use crate::activity::Activity;
use crate::scheduler::Thread;
use crate::support::text::Text;
use crate::{exit, foreign, output, strings, target};
use backtrace::Backtrace;
use core::ffi::c_char;

/// Traps in the current activity.
#[cold]
#[inline(never)]
pub fn raise(me: &'static Activity, cause: Cause) -> ! {
    let thread = me.worker().thread();
    thread.fault.set(Fault { raised: &raw const cause, ..thread.fault.get() });
    target::undefined_instruction()
}

/// Ends the program for lack of a stack for a new activity.
#[cold]
#[inline(never)]
pub fn fail_to_start(activity: &Activity) -> ! {
    let mut text = Text::new();
    text.put("out of memory for the stack of ").put(survey::Name(activity));
    backtrace::put_entry_point(&mut text, activity.body.get());
    exit::fail(text.bytes())
}

/// Where the signal handler sends a thread whose activity has trapped.
pub extern "C" fn handle(me: &'static Activity) -> ! {
    let Some(thread) = Thread::current() else { unreachable!() };
    let fault = thread.fault.get();
    thread.fault.set(Fault { raised: core::ptr::null(), is_being_reported: true, ..fault });
    let frame_of_call = thread.caller.get().map(|_| thread.frame.get());
    if frame_of_call.is_some() {
        foreign::leave_c(me, thread);
    }
    let mut backtrace = Backtrace::new();
    let end = unwind::end_of_condition(me);
    match frame_of_call {
        Some(frame) => backtrace.add_stopped(me, frame, end),
        None => backtrace.add_faulted(me, &fault, end),
    }
    if let Some(waiter) = me.acting_for.get() {
        backtrace.add_parked(waiter);
    }
    let mut text = Text::new();
    text.put("trap: ").put(fault.cause()).put(if frame_of_call.is_some() {
        " in C code"
    } else {
        ""
    });
    text.put("\n  in ").put(survey::Name(me.apparent())).put(&backtrace).put("\n");
    thread.fault.set(Fault { is_being_reported: false, ..thread.fault.get() });
    output::report(Some(me), text.bytes());
    // C gives up like this only when its own state is beyond use.
    if fault.signal == libc::SIGABRT {
        exit::now(exit::TRAPPED);
    }
    unwind(me)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_trap(me: &'static Activity, message: *const c_char) -> ! {
    // SAFETY: the entry point's contract.
    raise(me, Cause::Message(unsafe { strings::string(message.cast(), 1024) }))
}
