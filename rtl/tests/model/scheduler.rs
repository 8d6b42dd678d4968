//! The workers' sleep and wake: no ready activity waits while a worker sleeps, and the supervisor
//! learns when all work is done.

#[path = "../../src/scheduler/mailbox.rs"]
pub mod mailbox;
#[path = "../../src/scheduler/queue.rs"]
pub mod queue;
#[path = "../../src/scheduler/shared.rs"]
pub mod shared;

use crate::activity::Activity;
use crate::sync::{Cell, Semaphore};
use crate::{explore, immortal};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

#[derive(Default)]
pub struct Worker {
    queue: queue::RunQueue,
    slice_is_own: Cell<bool>,
    is_searching: Cell<bool>,
    is_idle: Cell<bool>,
    next_idle: Cell<Option<&'static Worker>>,
}

#[derive(Default)]
pub struct Thread {
    mailbox: mailbox::Mailbox,
    next_spare: Cell<Option<&'static Thread>>,
}

/// The atomics here are the test's own bookkeeping, and order nothing in the model.
#[derive(Default)]
struct Program {
    shared: shared::Shared,
    doorbell: Semaphore,
    rendezvous: Semaphore,
    threads: std::sync::Mutex<Vec<(&'static Thread, loom::thread::JoinHandle<()>)>>,
    bodies_run: AtomicUsize,
    is_over: AtomicBool,
}

loom::lazy_static! {
    static ref PROGRAM: Program = Program::default();
}

impl Worker {
    fn set_idle(&self, is_idle: bool) {
        assert_ne!(self.is_idle.replace(is_idle), is_idle, "a worker has two holders");
    }
}

fn wake_supervisor() {
    PROGRAM.doorbell.post();
}

fn start_thread(worker: &'static Worker) -> bool {
    let thread = immortal();
    let handle = loom::thread::spawn(move || run(thread, worker));
    PROGRAM.threads.lock().unwrap().push((thread, handle));
    true
}

/// A thread's loop, without the moment of spinning that a searcher spends before it retires.
fn run(thread: &'static Thread, mut worker: &'static Worker) {
    while !PROGRAM.is_over.load(Relaxed) {
        match PROGRAM.shared.change(|state| state.take_or_retire(worker, thread, false)) {
            Some(activity) => {
                activity.body.get().inspect(|body| body());
                PROGRAM.bodies_run.fetch_add(1, Relaxed);
                PROGRAM.shared.change(|state| state.start_searching(worker));
            }
            None => worker = thread.mailbox.receive(),
        }
    }
}

fn make_ready(body: fn()) {
    let activity = immortal::<Activity>();
    activity.body.set(Some(body));
    PROGRAM.shared.change(|state| state.woken.push(activity));
}

/// Plays the supervisor: makes the bodies ready one by one, and sleeps until all is finished.
fn supervise(worker_count: usize, bodies: &[fn()]) -> usize {
    PROGRAM.shared.change(|state| {
        (0..worker_count).for_each(|_| state.make_idle(immortal()));
        state.worker_count = worker_count;
    });
    bodies.iter().for_each(|&body| make_ready(body));
    while !PROGRAM.shared.change(|state| PROGRAM.shared.is_finished(state)) {
        PROGRAM.doorbell.wait();
    }
    let bodies_run = PROGRAM.bodies_run.load(Relaxed);
    PROGRAM.is_over.store(true, Relaxed);
    let threads = std::mem::take(&mut *PROGRAM.threads.lock().unwrap());
    assert!(threads.len() <= worker_count);
    for (thread, handle) in threads {
        thread.mailbox.send(immortal());
        handle.join().unwrap();
    }
    bodies_run
}

#[test]
fn a_worker_that_falls_asleep_misses_no_activity() {
    explore(4, || assert_eq!(supervise(1, &[|| {}, || {}, || {}]), 3));
}

#[test]
fn an_idle_worker_takes_what_a_busy_one_cannot() {
    explore(3, || {
        assert_eq!(supervise(2, &[|| PROGRAM.rendezvous.wait(), || PROGRAM.rendezvous.post()]), 2)
    });
}

#[test]
fn the_program_is_not_finished_while_one_activity_wakes_another() {
    explore(3, || assert_eq!(supervise(2, &[|| make_ready(|| {})]), 2));
}
