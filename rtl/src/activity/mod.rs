//! The record of an activity.
//!
//! Unless its comment says otherwise, a field belongs to the activity while it runs, to the holder
//! of the queue that it is in while it waits, and to anyone while the world is stopped.

mod life;
mod services;
mod slots;
mod stack;

pub use life::{
    Caches, adopt_foreign_thread, create_main, for_each, for_each_in_part, has_spare_memory,
};
pub use life::{main, part_count, prepare_first_run, retire_foreign, run_activities, trim};
pub use stack::Stack;

use crate::foreign::Callback;
use crate::monitor::{Condition, Monitor, Ring, Verdict};
use crate::scheduler::{SavedFrame, Thread, Worker};
use crate::target;
use crate::trap::Catch;
use aoc_abi::ActivityHeader;
use core::cell::Cell;
use core::mem::offset_of;
use core::sync::atomic::Ordering::{Acquire, Relaxed};
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicU8, AtomicUsize};

/// Values of [`Activity::context`] other than a saved stack pointer.
pub mod context {
    /// On a thread, or about to leave one.
    pub const RUNNING: usize = 0;
    /// It has never run.
    pub const FRESH: usize = 1;
    /// It must go on on the thread where it stopped, which waits for a worker.
    pub const ON_THREAD: usize = 2;
}

/// A free record is all zeroes, but for fields that are set before their next use.
#[repr(C, align(64))]
pub struct Activity {
    // These four are the `ActivityHeader`.
    /// Anyone may poison it.
    pub stack_limit: AtomicUsize,
    /// The worker that runs it, or ran it last. A worker starts with its allocation cache.
    pub worker: Cell<Option<&'static Worker>>,
    pub held: Cell<Option<&'static Monitor>>,
    pub c_function: Cell<usize>,

    /// The stack pointer while it is switched out, or one of [`context`]. An activity enters a wait
    /// queue before it switches out, so whoever takes it from there waits for this to be set.
    pub context: AtomicUsize,
    /// The address of the run queue that holds it, or zero. Anyone may read it.
    pub queued_in: AtomicUsize,
    /// Its neighbours in a run queue; `next` also links it into a [`Ring`].
    pub next: Cell<Option<&'static Activity>>,
    pub previous: Cell<Option<&'static Activity>>,

    /// Anyone may read it.
    pub priority: AtomicU8,
    pub is_alive: AtomicBool,
    pub is_safe: Cell<bool>,
    /// Whether its time-outs and calls fail to keep the program alive.
    pub is_background: Cell<bool>,
    /// As an entrant: it gave its worker to the monitor's owner and wants it back.
    pub is_lending: Cell<bool>,
    /// As an entrant: how often it was woken only to find the monitor taken again.
    pub times_overtaken: Cell<u8>,
    /// How many more times it may go to the front of a long run queue: once for being started by
    /// another than the main activity, and once for each that it has started itself.
    pub head_starts: Cell<u8>,
    /// Whether a time slice has ended under it since it was last woken.
    pub was_preempted: Cell<bool>,
    pub pause: Cell<Pause>,
    pub verdict: Cell<Verdict>,
    /// The monitor in whose AWAIT it waits, and for what.
    pub awaiting: Cell<Option<&'static Monitor>>,
    pub condition: Cell<Condition>,
    /// Those who came right after it to wait for the same thing.
    pub followers: Ring,
    /// The waiter whose condition it is evaluating.
    pub acting_for: Cell<Option<&'static Activity>>,
    pub catch: Cell<*const Catch>,
    /// The innermost call from C. While there is one, the activity stays on its thread.
    pub callback: Cell<*const Callback>,
    /// The monitor that it is trying to enter. Anyone may read it.
    pub entering: AtomicPtr<Monitor>,
    /// The thread that holds its registers while it is in C or otherwise stopped without a switch.
    pub thread: Cell<Option<&'static Thread>>,
    pub stack: Cell<Stack>,
    pub body: Cell<usize>,
    pub object: Cell<usize>,
    pub local: Cell<usize>,
    pub inherited: Cell<usize>,
    /// Zero until someone asks for it.
    number: AtomicUsize,
    pub errno: Cell<i32>,
    /// Which region of its pool the record lies in.
    region: Cell<u32>,
}

/// What an activity waits for, if not for a monitor.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Pause {
    None,
    Time,
    Signal,
    Descriptor,
    Finalizable,
    EndOfProgram,
}

const _: () = {
    assert!(offset_of!(Activity, stack_limit) == offset_of!(ActivityHeader, stack_limit));
    assert!(offset_of!(Activity, worker) == offset_of!(ActivityHeader, allocation_cache));
    assert!(offset_of!(Activity, held) == offset_of!(ActivityHeader, held));
    assert!(offset_of!(Activity, c_function) == offset_of!(ActivityHeader, c_function));
    assert!(size_of::<Activity>() == 256);
};

static LAST_NUMBER: AtomicUsize = AtomicUsize::new(0);

impl Activity {
    pub fn address(&self) -> usize {
        self as *const Activity as usize
    }

    pub fn is(&self, other: &Activity) -> bool {
        core::ptr::eq(self, other)
    }

    /// The worker of an activity that is running.
    pub fn worker(&self) -> &'static Worker {
        // SAFETY: it is set before an activity first runs.
        unsafe { self.worker.get().unwrap_unchecked() }
    }

    pub fn priority(&self) -> u8 {
        self.priority.load(Relaxed)
    }

    /// The activity that the program takes to be the current one.
    pub fn apparent(&'static self) -> &'static Activity {
        self.acting_for.get().unwrap_or(self)
    }

    pub fn number(&self) -> usize {
        if self.number.load(Relaxed) == 0 {
            self.number.store(LAST_NUMBER.fetch_add(1, Relaxed) + 1, Relaxed);
        }
        self.number.load(Relaxed)
    }

    /// Starts to fetch what resuming it will read. With many activities, each stack misses both the
    /// caches and the TLB.
    #[inline]
    pub fn prefetch(&self) {
        let stack_pointer = self.context.load(Relaxed);
        [0, 64, 128, 192].into_iter().for_each(|offset| target::prefetch(stack_pointer + offset));
        target::prefetch(self.next.get().map_or(0, Activity::address));
    }

    /// The monitors that it holds, innermost first.
    pub fn held_monitors(&self) -> impl Iterator<Item = &'static Monitor> {
        core::iter::successors(self.held.get(), |monitor| monitor.held_before.get())
    }

    /// Where an activity has stopped, if it has ever run. It must be parked or the world stopped.
    pub fn stopped_frame(&self) -> Option<SavedFrame> {
        // Acquire pairs with the release that ends a switch.
        match self.context.load(Acquire) {
            context::FRESH => None,
            context::RUNNING | context::ON_THREAD => {
                self.thread.get().map(|thread| thread.frame.get())
            }
            // SAFETY: a switch left this stack pointer.
            stack_pointer => Some(unsafe { SavedFrame::of_switch(stack_pointer) }),
        }
    }
}
