//! Reports on several activities at once: deadlocks, and the answer to SIGQUIT.

use super::backtrace::{self, Backtrace};
use crate::activity::{self, Activity, Pause, context};
use crate::monitor::{self, Monitor};
use crate::program::{self, elements};
use crate::support::text::{Hexadecimal, Piece, Text};
use crate::{exit, heap, output, scheduler};
use core::sync::atomic::Ordering::Relaxed;

/// A deadlock report lists no more activities of one kind than this.
const MOST_LISTED: usize = 40;
const MOST_HELD_LISTED: usize = 20;

/// An activity's number and type.
pub struct Name<'a>(pub &'a Activity);

/// Prints all activities, or returns false if the world cannot be stopped just now.
pub fn print_activities() -> bool {
    let print = || {
        let mut count = 0usize;
        activity::for_each(&mut |_| count += 1);
        output::report(
            None,
            Text::new()
                .put("SIGQUIT: ")
                .put(count)
                .put(if count == 1 { " activity\n" } else { " activities\n" })
                .bytes(),
        );
        activity::for_each(&mut print_activity);
    };
    scheduler::with_world_stopped(None, print).is_some()
}

/// Ends a program in which the main activity waits and nothing can run, unless that has changed.
pub fn report_standstill() {
    scheduler::with_world_stopped(None, || {
        if !scheduler::is_finished() {
            return;
        }
        output::report(None, b"deadlock: the main activity waits, and no other can run\n");
        print_activity(activity::main());
        let mut omitted = 0usize;
        // Those that hold or want a monitor are the likelier cause, so they come first.
        for wants_involved in [true, false] {
            let mut listed = 0;
            activity::for_each(&mut |activity| {
                let is_involved =
                    activity.held.get().is_some() || monitor::blocker(activity).is_some();
                // The library's own services wait for signals, and have no part in it.
                let is_service = !is_involved
                    && (activity.is_background.get() || activity.pause.get() == Pause::Finalizable);
                if is_involved != wants_involved || is_service || activity.is(activity::main()) {
                } else if listed < MOST_LISTED {
                    listed += 1;
                    print_activity(activity);
                } else {
                    omitted += 1;
                }
            });
        }
        end_deadlock_report(omitted)
    });
}

/// Ends a program in which `member` is part of a cycle. The world must be stopped.
#[inline(never)]
pub fn report_cycle(member: &'static Activity) -> ! {
    output::report(None, b"deadlock: activities wait for each other's monitors\n");
    let mut cycle = core::iter::successors(Some(member), |activity| {
        monitor::blocker(activity).filter(|next| !next.is(member))
    });
    cycle.by_ref().take(MOST_LISTED).for_each(print_activity);
    end_deadlock_report(cycle.count())
}

/// Writes the state, the monitors and the backtrace of an activity that has stopped.
pub fn describe<'a>(text: &'a mut Text, activity: &'static Activity) -> &'a mut Text {
    text.put("\n").put(Name(activity));
    // SAFETY: the activity keeps the monitor that it is entering alive.
    let entering = unsafe { activity.entering.load(Relaxed).as_ref() };
    let is_in_c = activity
        .thread
        .get()
        .and_then(|thread| thread.caller.get())
        .is_some_and(|caller| caller.is(activity));
    match (entering, activity.awaiting.get(), activity.pause.get()) {
        _ if activity.queued_in.load(Relaxed) != 0 => text.put(" is ready to run"),
        (Some(monitor), ..) => {
            text.put(" waits to enter the EXCLUSIVE block of ").put(monitor);
            match monitor.owner() {
                Some(owner) => text.put(", held by ").put(Name(owner)),
                None => &mut *text,
            }
        }
        (_, Some(monitor), _) => text.put(" waits in AWAIT of ").put(monitor),
        (.., Pause::Time) => text.put(" sleeps"),
        (.., Pause::Signal) => text.put(" waits for a timer or a signal"),
        (.., Pause::Descriptor) => text.put(" waits for input or output"),
        (.., Pause::Finalizable) => text.put(" waits for objects to finalize"),
        (.., Pause::EndOfProgram) => text.put(" has finished, and waits for the others"),
        (.., Pause::None) => text.put(if is_in_c { " is in a call of C" } else { " is running" }),
    };
    for monitor in activity.held_monitors().take(MOST_HELD_LISTED) {
        text.put("\n  holds ").put(monitor);
    }
    if activity.context.load(Relaxed) == context::FRESH {
        backtrace::put_entry_point(text, activity.body.get());
    } else if let Some(frame) = activity.stopped_frame() {
        let mut backtrace = Backtrace::new();
        backtrace.add_stopped(activity, frame, usize::MAX);
        text.put(&backtrace);
    }
    text.put("\n")
}

impl Piece for Name<'_> {
    fn put_into(self, text: &mut Text) {
        if self.0.is(activity::main()) {
            text.put("the main activity");
            return;
        }
        // SAFETY: an activity keeps its object alive.
        let type_name = unsafe { program::type_name(self.0.object.get()) };
        text.put("activity ").put(self.0.number()).put(" (");
        text.put(if type_name.is_empty() { b"a callback on a thread of C" } else { type_name })
            .put(")");
    }
}

impl Piece for &Monitor {
    fn put_into(self, text: &mut Text) {
        if let Some(object) = heap::object_around(self.address()) {
            // SAFETY: an object is alive while an activity holds or wants its monitor.
            text.put(unsafe { program::type_name(object) }).put(" at ").put(Hexadecimal(object));
        } else if let Some(module) =
            program::modules().find(|module| module.monitor as usize == self.address())
        {
            text.put("module ").put(elements(&module.name));
        } else {
            text.put("a standard stream");
        }
    }
}

fn print_activity(activity: &'static Activity) {
    output::report(None, describe(&mut Text::new(), activity).bytes());
}

fn end_deadlock_report(omitted: usize) -> ! {
    if omitted > 0 {
        output::report(None, Text::new().put("\nand ").put(omitted).put(" more\n").bytes());
    }
    exit::now(exit::DEADLOCK)
}
