//! The scheduler: activities on workers, and workers on threads.
//!
//! Each worker's run queue is private, so waking an activity and switching to it take no atomic
//! instruction. The usual alternative, a queue that thieves take from directly, pays for two on
//! every switch. Here a worker without work asks a busy one to share, through the same poll that
//! preemption needs anyway.

mod mailbox;
mod preempt;
mod queue;
mod search;
mod shared;
mod supervisor;
mod switch;
mod thread;
mod worker;
mod world;

pub use preempt::{check_stack, give_up_slice, poll, poll_if_asked, yield_if_outranked, yield_now};
pub use queue::RunQueue;
pub use search::note_collision;
pub use supervisor::{
    has_supervisor, request_dump, require_supervisor, require_supervisor_or_fail, start_supervisor,
    wake_supervisor,
};
pub use switch::{
    acquire_worker, claim, inject, leave_stack_for_good, make_ready, park, pick, release_worker,
    switch_to,
};
pub use thread::{SavedFrame, Thread, run_first_thread};
pub use worker::{Worker, workers};
pub use world::{call_helpers, with_world_stopped};

use crate::activity::{Activity, Pause};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use thread::start_thread;

pub struct Statistics {
    pub started: usize,
    pub switches: usize,
    pub preemptions: usize,
}

// SAFETY: zeroes are the state at the start.
static SHARED: shared::Shared = unsafe { core::mem::zeroed() };
/// The shared lock orders this: the supervisor reads it only once all workers are idle.
static MAIN_HAS_RETURNED: AtomicBool = AtomicBool::new(false);

/// Parks an activity that waits for a time or a descriptor, and so keeps the program alive.
pub fn park_for_event(me: &'static Activity) {
    let weight = usize::from(!me.is_background.get());
    SHARED.pending_events().fetch_add(weight, Relaxed);
    park(me);
    SHARED.pending_events().fetch_sub(weight, Relaxed);
}

/// Parks the main activity until no other can ever run again.
pub fn await_other_activities(main: &'static Activity) {
    if has_supervisor() {
        MAIN_HAS_RETURNED.store(true, Relaxed);
        main.pause.set(Pause::EndOfProgram);
        park(main);
        main.pause.set(Pause::None);
    }
}

/// Parks an activity that wants to end the program while another is already doing so.
pub fn park_until_the_end(me: &'static Activity) -> ! {
    me.pause.set(Pause::EndOfProgram);
    loop {
        park(me);
    }
}

/// Whether no activity runs, and none ever will.
pub fn is_finished() -> bool {
    SHARED.change(|state| SHARED.is_finished(state))
}

pub fn statistics() -> Statistics {
    let sum = |counter: fn(&Worker) -> usize| workers().iter().map(counter).sum();
    Statistics {
        started: sum(|worker| worker.started.get()),
        switches: sum(|worker| worker.switches.get()),
        preemptions: sum(|worker| worker.preemptions.get()),
    }
}
