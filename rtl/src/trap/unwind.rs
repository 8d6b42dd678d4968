//! Unwinding: a jump to the innermost [`Catch`], which then releases the monitors entered since.

use crate::activity::Activity;
use crate::foreign::Callback;
use crate::monitor::{self, Monitor};
use crate::{exit, target};
use core::cell::Cell;

/// A place to unwind to. It lies in the frame of the function that set it up.
pub struct Catch {
    stack_pointer: Cell<usize>,
    kind: Kind,
    outer: *const Catch,
    held: Option<&'static Monitor>,
    callback: *const Callback,
    acting_for: Option<&'static Activity>,
}

/// How guarded code ended.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
pub enum Outcome {
    Returned = 0,
    Trapped,
    /// A body has ended its activity, or a condition has been left to its waiter.
    Abandoned,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Body,
    Finally,
    Conditions,
}

/// Runs the body of an object or a module, or a termination handler.
#[inline]
pub fn run_body(me: &'static Activity, code: usize, argument: usize) -> Outcome {
    guarded(me, Kind::Body, code, argument)
}

/// Runs a closure that evaluates conditions, and sets [`Activity::acting_for`] for each.
#[inline]
pub fn run_conditions<F: Fn()>(me: &'static Activity, evaluate: F) -> Outcome {
    extern "C" fn call<F: Fn()>(evaluate: &F) {
        evaluate();
    }
    guarded(me, Kind::Conditions, call::<F> as *const () as usize, &raw const evaluate as usize)
}

/// Goes on after a trap that has been reported.
pub fn unwind(me: &'static Activity) -> ! {
    jump(catches(me).next(), Outcome::Trapped)
}

/// Ends the current activity.
pub fn terminate(me: &'static Activity) -> ! {
    jump(catches(me).find(|catch| catch.kind == Kind::Body), Outcome::Abandoned)
}

/// If the activity is evaluating another's condition, gives that up, and the waiter does it itself.
#[inline]
pub fn leave_condition_to_waiter(me: &'static Activity) {
    if me.acting_for.get().is_some() {
        jump(conditions_catch(me), Outcome::Abandoned);
    }
}

/// Whether the activity holds monitors of its own, and the condition that it evaluates holds none.
pub fn holds_only_monitors_from_before_condition(me: &'static Activity) -> bool {
    let held = me.held.get().zip(conditions_catch(me).and_then(|catch| catch.held));
    held.is_some_and(|(now, before)| core::ptr::eq(now, before))
}

/// The stack address from which the frames are the activity's own, if it is evaluating a condition.
pub fn end_of_condition(me: &'static Activity) -> usize {
    conditions_catch(me).map_or(usize::MAX, |catch| catch.stack_pointer.get())
}

#[unsafe(no_mangle)]
extern "C" fn aoc_try(me: &'static Activity, body: usize, environment: usize) -> bool {
    guarded(me, Kind::Finally, body, environment) == Outcome::Trapped
}

#[inline(always)]
fn guarded(me: &'static Activity, kind: Kind, code: usize, argument: usize) -> Outcome {
    let (held, callback, acting_for) = (me.held.get(), me.callback.get(), me.acting_for.get());
    let catch = Catch {
        stack_pointer: Cell::new(0),
        kind,
        outer: me.catch.get(),
        held,
        callback,
        acting_for,
    };
    me.catch.set(&catch);
    // SAFETY: the code takes this one argument, and the catch is in the chain only while it runs.
    let outcome =
        unsafe { target::call_guarded(argument, code, catch.stack_pointer.as_ptr(), me.address()) };
    me.catch.set(catch.outer);
    me.acting_for.set(catch.acting_for);
    if outcome != Outcome::Returned {
        recover(me, &catch);
    }
    outcome
}

#[cold]
#[inline(never)]
fn recover(me: &'static Activity, catch: &Catch) {
    me.callback.set(catch.callback);
    while let Some(innermost) =
        me.held.get().filter(|&held| !catch.held.is_some_and(|kept| core::ptr::eq(kept, held)))
    {
        me.held.set(innermost.held_before.get());
        monitor::release(me, innermost);
    }
}

fn catches(me: &Activity) -> impl Iterator<Item = &Catch> {
    // SAFETY: each catch in the chain lies in a frame that is still active.
    core::iter::successors(unsafe { me.catch.get().as_ref() }, |catch| unsafe {
        catch.outer.as_ref()
    })
}

fn conditions_catch(me: &Activity) -> Option<&Catch> {
    me.acting_for.get().and_then(|_| catches(me).find(|catch| catch.kind == Kind::Conditions))
}

fn jump(catch: Option<&Catch>, outcome: Outcome) -> ! {
    // Only a callback on a thread that C created has no catch. There is no way back into that C.
    let Some(catch) = catch else { exit::now(exit::TRAPPED) };
    // SAFETY: the catch's frame is still active, and the frames below it need no dropping.
    unsafe { target::leave_guarded(catch.stack_pointer.get(), outcome) }
}
