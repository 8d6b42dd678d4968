//! Monitors: the slow paths of EXCLUSIVE, and AWAIT.
//!
//! Whoever releases a monitor evaluates the waiters' conditions and hands the monitor to the first
//! that holds, so no newcomer gets in between. The new owner is then ready but not running, and the
//! releaser often wants the monitor again at once. Were it simply to queue, the two would take
//! turns for ever, at two switches for each entry. Instead it *lends* its worker: it switches
//! straight to the owner, which switches straight back when it leaves.

mod lock;
mod ring;
mod waiters;

pub use lock::Monitor;
pub use ring::Ring;
pub use waiters::{Condition, Verdict};

use crate::activity::{Activity, context};
use crate::scheduler;
use crate::trap::{self, Cause};
use core::cell::Cell;
use core::mem::offset_of;
use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::fence;

/// How often an entrant looks again while the owner runs on another worker.
const SPINS: u32 = 64;

const _: () = {
    assert!(size_of::<Monitor>() == size_of::<aoc_abi::Monitor>());
    assert!(offset_of!(Monitor, state) == offset_of!(aoc_abi::Monitor, state));
    assert!(offset_of!(Monitor, held_before) == offset_of!(aoc_abi::Monitor, held_before));
    assert!(offset_of!(Monitor, waiters) == offset_of!(aoc_abi::Monitor, waiters));
};

/// Returns once the activity owns the monitor, which it must not own yet.
pub fn acquire(me: &'static Activity, monitor: &'static Monitor) {
    if monitor.try_acquire(me) {
        return;
    }
    me.entering.store(core::ptr::from_ref(monitor).cast_mut(), Relaxed);
    if me.held.get().is_some() || me.acting_for.get().is_some() {
        check_for_cycle(me);
    }
    monitor.acquire_through(me, || acquire_or_park(me, monitor));
    me.entering.store(core::ptr::null_mut(), Relaxed);
}

/// Releases a monitor that is no longer among those that the activity has `held`.
#[inline]
pub fn release(me: &'static Activity, monitor: &'static Monitor) {
    if let Some(waiter) = monitor.choose_waiter(me, 0) {
        monitor.hand_over(waiter);
        scheduler::make_ready(me, waiter);
    } else if let Some(entrant) = monitor.release(me) {
        if is_lender(entrant, me) {
            scheduler::make_ready(me, me);
            scheduler::switch_to(me, Some(entrant));
        } else {
            scheduler::make_ready(me, entrant);
        }
    }
}

/// The owner of the monitor that an activity is trying to enter.
pub fn blocker(activity: &Activity) -> Option<&'static Activity> {
    // SAFETY: its entrant kept the monitor alive, and the heap is never unmapped.
    unsafe { activity.entering.load(Relaxed).as_ref() }?.owner().filter(|owner| !owner.is(activity))
}

#[unsafe(no_mangle)]
extern "C" fn aoc_monitor_enter(me: &'static Activity, monitor: &'static Monitor) {
    if monitor.is_owned_by(me) {
        trap::leave_condition_to_waiter(me);
        trap::raise(me, Cause::Reentry);
    }
    if let Some(waiter) = me.acting_for.get() {
        // Blocking here would block monitors that the waiter does not hold, or wait for the waiter.
        if monitor.is_owned_by(waiter) || trap::holds_only_monitors_from_before_condition(me) {
            trap::leave_condition_to_waiter(me);
        }
    }
    acquire(me, monitor);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_monitor_leave(me: &'static Activity, monitor: &'static Monitor) {
    release(me, monitor);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_require_monitor(me: &'static Activity, monitor: Option<&'static Monitor>) {
    trap::leave_condition_to_waiter(me);
    if !monitor.is_some_and(|monitor| monitor.is_owned_by(me)) {
        trap::raise(me, Cause::AwaitWithoutMonitor);
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_await(
    me: &'static Activity,
    monitor: &'static Monitor,
    code: usize,
    environment: usize,
    shared_size: usize,
) {
    trap::leave_condition_to_waiter(me);
    let condition = Condition { code, environment, shared_size: shared_size as u32, place: 0 };
    let mut place = None;
    loop {
        match wait(me, monitor, condition, place) {
            Verdict::Holds => return,
            Verdict::Trapped => trap::unwind(me),
            Verdict::Undecided => {
                place = Some(me.condition.get().place);
                if condition.holds(me) {
                    return;
                }
            }
        }
    }
}

/// Releases the monitor and waits until it is handed back. A `place` among the waiters says that
/// the conditions before it have just been found false.
#[inline(always)]
fn wait(
    me: &'static Activity,
    monitor: &'static Monitor,
    condition: Condition,
    place: Option<u32>,
) -> Verdict {
    let link = link_to(me, monitor);
    let held_before = monitor.held_before.get();
    link.set(held_before);
    // The evaluation may be preempted, so `me` joins the waiters only after it.
    let waiter = monitor.choose_waiter(me, place.unwrap_or(0));
    me.condition.set(condition);
    me.awaiting.set(Some(monitor));
    monitor.add_waiter(me, place);
    if let Some(waiter) = waiter {
        if place.is_some() && waiter.verdict.get() == Verdict::Undecided {
            waiter.condition.set(Condition {
                place: waiter.condition.get().place + 1,
                ..waiter.condition.get()
            });
        }
        monitor.hand_over(waiter);
        scheduler::make_ready(me, waiter);
        scheduler::park(me);
    } else {
        match monitor.release(me) {
            Some(entrant) if is_lender(entrant, me) => scheduler::switch_to(me, Some(entrant)),
            entrant => {
                entrant.inspect(|entrant| scheduler::make_ready(me, entrant));
                scheduler::park(me);
            }
        }
    }
    me.awaiting.set(None);
    monitor.held_before.set(held_before);
    link.set(Some(monitor));
    me.verdict.get()
}

/// The link in the activity's chain of held monitors that points to `monitor`.
#[inline]
fn link_to(me: &'static Activity, monitor: &Monitor) -> &'static Cell<Option<&'static Monitor>> {
    let mut link = &me.held;
    while let Some(inner) = link.get().filter(|&inner| !core::ptr::eq(inner, monitor)) {
        link = &inner.held_before;
    }
    link
}

/// Returns true with the monitor owned, or false after having been woken as an entrant.
fn acquire_or_park(me: &'static Activity, monitor: &'static Monitor) -> bool {
    let worker = me.worker();
    let borrower = monitor.owner().filter(|&owner| scheduler::claim(worker, owner));
    if borrower.is_none() && spin(me, monitor) {
        return true;
    }
    me.is_lending.set(borrower.is_some());
    let is_acquired = monitor.acquire_or_enqueue(me);
    match borrower {
        // It had left the monitor by the time it was claimed.
        Some(borrower) if is_acquired => scheduler::make_ready(me, borrower),
        Some(_) => scheduler::switch_to(me, borrower),
        None if is_acquired => {}
        None => scheduler::park(me),
    }
    is_acquired
}

/// Waits briefly for an owner that is running on another worker.
fn spin(me: &'static Activity, monitor: &Monitor) -> bool {
    let is_running = |owner: &Activity| owner.context.load(Relaxed) == context::RUNNING;
    let is_in_use = || monitor.owner().is_some_and(is_running);
    if is_in_use() && scheduler::note_collision(me.worker(), is_in_use) {
        return false;
    }
    for _ in 0..SPINS {
        match monitor.owner() {
            None if monitor.try_acquire(me) => return true,
            Some(owner) if !is_running(owner) => return false,
            _ => core::hint::spin_loop(),
        }
    }
    false
}

fn is_lender(entrant: &Activity, me: &Activity) -> bool {
    entrant.is_lending.get()
        && core::ptr::eq(entrant.worker(), me.worker())
        && entrant.priority() >= me.priority()
}

/// Ends the program if the activity would complete a cycle of activities that wait for each other.
fn check_for_cycle(me: &'static Activity) {
    // SeqCst: of two activities that close a cycle at once, at least one sees the other's wait.
    fence(SeqCst);
    // While others run, the chain may be seen in a state that it never had.
    while is_in_cycle(me) {
        let confirm = || is_in_cycle(me).then(|| trap::report_cycle(me));
        if scheduler::with_world_stopped(Some(me), confirm).is_some() {
            break;
        }
    }
}

fn is_in_cycle(me: &'static Activity) -> bool {
    // The chain may run into a cycle of others, which a marker left at doubling distances detects.
    let mut marker = me;
    for (distance, activity) in
        (1usize..).zip(core::iter::successors(blocker(me), |activity| blocker(activity)))
    {
        if activity.is(me) || activity.is(marker) {
            return activity.is(me);
        }
        if distance.is_power_of_two() {
            marker = activity;
        }
    }
    false
}
