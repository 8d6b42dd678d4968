//! The life of an activity: its start, its first run and its end.
//!
//! A new activity is only a record. It gets a stack when it first runs, and often simply takes over
//! the stack of one that has just ended, without a switch.

use super::slots::{Cache, Contents, Pool, Slot};
use super::stack::{STACKS, Stack};
use super::{Activity, context};
use crate::scheduler::{self, Thread, Worker};
use crate::support::{clock, memory};
use crate::trap::{self, Cause, Outcome};
use crate::{exit, output, start, target};
use aoc_abi::{DEFAULT_PRIORITY, REALTIME_PRIORITY};
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// A worker's free records and stacks.
pub struct Caches {
    records: Cache,
    stacks: Cache,
}

/// An activity that starts so many others lets them run, so that they do not pile up.
const STARTS_PER_TURN: usize = 512;
const MOST_HEAD_STARTS: u8 = 16;

static RECORDS: Pool = Pool::new(Contents::Records, size_of::<Activity>);
static MAIN: AtomicPtr<Activity> = AtomicPtr::new(core::ptr::null_mut());

pub fn main() -> &'static Activity {
    // SAFETY: it is set before any activity runs.
    unsafe { &*MAIN.load(Relaxed) }
}

pub fn create_main() -> &'static Activity {
    let (Some(slot), Some(stack)) = (RECORDS.take_uncached(), Stack::map_main()) else {
        exit::fail(b"out of memory for the main activity")
    };
    let main = initialise(slot, DEFAULT_PRIORITY, stack);
    main.number();
    main.is_alive.store(true, Relaxed);
    MAIN.store(core::ptr::from_ref(main).cast_mut(), Relaxed);
    main
}

/// Makes an activity of a thread that C created, and that has saved its frame.
pub fn adopt_foreign_thread(thread: &'static Thread, stack: Stack) -> Option<&'static Activity> {
    let activity = initialise(RECORDS.take_uncached()?, DEFAULT_PRIORITY, stack);
    activity.thread.set(Some(thread));
    activity.stack_limit.store(stack.limit, Relaxed);
    activity.context.store(context::RUNNING, Relaxed);
    // Release pairs with `for_each_in_part`: this thread has no worker, so a collection may be on.
    activity.is_alive.store(true, Release);
    Some(activity)
}

/// Frees the record of a running activity from [`adopt_foreign_thread`].
pub fn retire_foreign(me: &'static Activity) {
    free_record(me, me.worker());
}

/// Gives a fresh activity a stack, and returns the stack pointer to switch to.
pub fn prepare_first_run(activity: &'static Activity, worker: &Worker) -> usize {
    if !activity.stack.get().exists() {
        let Some(stack) = Stack::take(&worker.caches.stacks) else { trap::fail_to_start(activity) };
        activity.stack.set(stack);
    }
    activity.stack_limit.store(activity.stack.get().limit, Relaxed);
    // SAFETY: nothing else uses the stack.
    unsafe { target::push_first_frame(activity.stack.get().top, activity) }
}

/// The outermost frame of every stack.
pub extern "C" fn run_activities(mut me: &'static Activity) -> ! {
    if me.is(main()) {
        start::run_program(me);
    }
    loop {
        while trap::run_body(me, me.body.get(), me.object.get()) == Outcome::Trapped {
            exit::note_unhandled_trap();
            if !me.is_safe.get() {
                break;
            }
            scheduler::yield_now(me);
        }
        output::stop_holding(me);
        let (worker, stack) = (me.worker(), me.stack.get());
        free_record(me, worker);
        match scheduler::pick(worker) {
            Some(next)
                if next.context.load(Relaxed) == context::FRESH && !next.stack.get().exists() =>
            {
                next.stack.set(stack);
                next.stack_limit.store(stack.limit, Relaxed);
                worker.install(next);
                me = next;
            }
            next => {
                stack.give_back(&worker.caches.stacks);
                scheduler::leave_stack_for_good(worker, next);
            }
        }
    }
}

/// The number of parts into which [`for_each_in_part`] divides the activities.
pub fn part_count() -> usize {
    RECORDS.region_count()
}

/// Visits some of the activities. The world must be stopped.
pub fn for_each_in_part(part: usize, visit: &mut dyn FnMut(&'static Activity)) {
    for address in RECORDS.taken_slots(part) {
        // SAFETY: every slot holds a valid record, if only zeroes.
        let activity = unsafe { &*(address as *const Activity) };
        // Acquire pairs with `adopt_foreign_thread`.
        if activity.is_alive.load(Acquire) {
            visit(activity);
        }
    }
}

/// Visits all activities, the main one first. The world must be stopped.
pub fn for_each(visit: &mut dyn FnMut(&'static Activity)) {
    (0..part_count()).for_each(|part| for_each_in_part(part, visit));
}

/// Whether further rounds of [`trim`] would find anything.
pub fn has_spare_memory() -> bool {
    STACKS.needs_trimming() || RECORDS.needs_trimming()
}

/// Goes on returning to the system the stacks and records that have been free since the last
/// round. Returns false if the deadline came before the end of this round.
pub fn trim(deadline: u64) -> bool {
    [&STACKS, &RECORDS].into_iter().filter(|pool| pool.needs_trimming()).all(|pool| {
        while pool.trim_next() {
            if clock::now() > deadline {
                return false;
            }
        }
        true
    })
}

#[unsafe(no_mangle)]
extern "C" fn aoc_start(
    me: &'static Activity,
    body: usize,
    object: usize,
    priority: i64,
    safe: usize,
) {
    scheduler::require_supervisor(me);
    let worker = me.worker();
    let Some(slot) = RECORDS.take(&worker.caches.records) else {
        trap::raise(me, Cause::OutOfMemory)
    };
    let mut stack = Stack::default();
    // Where stacks may run out, that should be a trap of the creator.
    if memory::addresses_are_scarce() {
        stack = Stack::take(&worker.caches.stacks).unwrap_or_else(|| {
            RECORDS.give(&worker.caches.records, slot);
            trap::raise(me, Cause::OutOfMemory)
        });
    }
    let activity = initialise(slot, priority, stack);
    activity.body.set(body);
    activity.object.set(object);
    activity.is_safe.set(safe != 0);
    activity.inherited.set(me.apparent().inherited.get());
    activity.is_alive.store(true, Relaxed);
    if !me.is(main()) {
        activity.head_starts.set(1);
        me.head_starts.set(me.head_starts.get().saturating_add(1).min(MOST_HEAD_STARTS));
    }
    worker.started.increment();
    scheduler::make_ready(me, activity);
    if worker.started.get().is_multiple_of(STARTS_PER_TURN)
        && worker.queue.length() as usize > STARTS_PER_TURN / 2
    {
        scheduler::give_up_slice(me);
    }
}

fn initialise(slot: Slot, priority: i64, stack: Stack) -> &'static Activity {
    // SAFETY: every slot holds a valid record, if only zeroes.
    let activity = unsafe { &*(slot.address as *const Activity) };
    activity.region.set(slot.region);
    activity.context.store(context::FRESH, Relaxed);
    activity.priority.store(priority.clamp(0, REALTIME_PRIORITY) as u8, Relaxed);
    activity.stack.set(stack);
    activity.is_background.set(false);
    activity.number.store(0, Relaxed);
    activity.head_starts.set(0);
    activity.errno.set(0);
    for pointer in [&activity.object, &activity.local, &activity.inherited] {
        pointer.set(0);
    }
    activity
}

fn free_record(me: &'static Activity, worker: &Worker) {
    me.is_alive.store(false, Relaxed);
    RECORDS.give(&worker.caches.records, Slot { address: me.address(), region: me.region.get() });
}
