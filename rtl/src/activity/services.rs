//! What the module `Runtime` lets an activity ask about itself, and change.

use super::Activity;
use crate::{heap, scheduler, trap};
use aoc_abi::REALTIME_PRIORITY;
use core::sync::atomic::Ordering::Relaxed;

#[unsafe(no_mangle)]
extern "C" fn aoc_yield(me: &'static Activity) {
    scheduler::yield_now(me);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_active_object(me: &'static Activity) -> usize {
    me.apparent().object.get()
}

#[unsafe(no_mangle)]
extern "C" fn aoc_activity_number(me: &'static Activity) -> usize {
    me.apparent().number()
}

#[unsafe(no_mangle)]
extern "C" fn aoc_local(me: &'static Activity) -> usize {
    me.apparent().local.get()
}

#[unsafe(no_mangle)]
extern "C" fn aoc_set_local(me: &'static Activity, value: usize) {
    me.apparent().local.set(value);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_context(me: &'static Activity) -> usize {
    me.apparent().inherited.get()
}

#[unsafe(no_mangle)]
extern "C" fn aoc_set_context(me: &'static Activity, value: usize) {
    me.apparent().inherited.set(value);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_errno(me: &'static Activity) -> i32 {
    me.errno.get()
}

#[unsafe(no_mangle)]
extern "C" fn aoc_priority(me: &'static Activity) -> i32 {
    me.apparent().priority().into()
}

#[unsafe(no_mangle)]
extern "C" fn aoc_set_priority(me: &'static Activity, priority: i32) {
    me.apparent().priority.store(i64::from(priority).clamp(0, REALTIME_PRIORITY) as u8, Relaxed);
    scheduler::yield_if_outranked(me);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_set_background(me: &'static Activity, background: bool) {
    me.apparent().is_background.set(background);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_terminate(me: &'static Activity) -> ! {
    trap::leave_condition_to_waiter(me);
    trap::terminate(me)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_holds(me: &'static Activity, object: usize) -> bool {
    trap::leave_condition_to_waiter(me);
    me.held_monitors().any(|monitor| heap::object_around(monitor.address()) == Some(object))
}
