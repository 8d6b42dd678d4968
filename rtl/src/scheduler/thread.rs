//! Threads, and the loop that each runs on its own stack between activities.
//!
//! There are more threads than workers when some are in C. An activity that has frames of C on its
//! stack must go on on the same thread, so whoever picks it sends that thread the worker instead.

use super::mailbox::Mailbox;
use super::{SHARED, Worker, search, switch, worker};
use crate::activity::{self, Activity, Stack, context};
use crate::support::sync::{Backoff, Mutex};
use crate::trap::Fault;
use crate::{exit, support, target, trap};
use core::cell::Cell;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed};

/// All zeroes when new.
#[repr(C)]
pub struct Thread {
    /// The registers of the activity that last stopped on this thread without a switch. It comes
    /// first, where `aoc_call_c` expects it.
    pub frame: Cell<SavedFrame>,
    /// The activity whose call of C the thread is in.
    pub caller: Cell<Option<&'static Activity>>,
    pub errno: Cell<*mut i32>,
    /// Out of date while the thread is in C.
    pub worker: Cell<Option<&'static Worker>>,
    /// The stack pointer of the thread's own loop while an activity runs.
    pub context: AtomicUsize,
    pub mailbox: Mailbox,
    pub next_spare: Cell<Option<&'static Thread>>,
    /// Set where a fault cannot be an activity's trap.
    pub is_collecting: Cell<bool>,
    pub fault: Cell<Fault>,
    /// The stack of a thread that C created.
    pub foreign_stack: Cell<Stack>,
}

/// What the collector and backtraces need of a stopped activity.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct SavedFrame {
    pub stack_pointer: usize,
    pub frame_pointer: usize,
    pub return_address: usize,
    /// The callee-saved registers, then the arguments of a call of C.
    pub registers: [usize; target::SAVED_REGISTERS],
}

const SIGNAL_STACK: usize = 64 << 10;

/// The threads that the runtime has started, with the first.
static OWN_THREADS: AtomicUsize = AtomicUsize::new(1);
/// The records of threads of C that have ended.
static UNUSED_RECORDS: Mutex<Option<&'static Thread>> = Mutex::new(None);

/// Turns the process's first thread into one that runs activities, starting with the main one.
pub fn run_first_thread(create_main: fn() -> &'static Activity) -> ! {
    worker::add_workers(1);
    let Some(worker) = SHARED.change(|state| state.take_idle()) else { unreachable!() };
    worker.successor.set(Some(create_main()));
    run(worker)
}

/// Starts a thread for the worker, or returns false.
pub fn start_thread(worker: &'static Worker) -> bool {
    extern "C" fn entry(worker: *mut c_void) -> *mut c_void {
        // SAFETY: `start_thread` passed a worker.
        run(unsafe { &*worker.cast() })
    }
    start_own_thread(entry, core::ptr::from_ref(worker).cast())
}

pub fn start_own_thread(
    entry: extern "C" fn(*mut c_void) -> *mut c_void,
    argument: *const (),
) -> bool {
    OWN_THREADS.fetch_add(1, Relaxed);
    let started = support::spawn_thread(entry, argument);
    OWN_THREADS.fetch_sub(usize::from(!started), Relaxed);
    started
}

pub fn own_thread_count() -> usize {
    OWN_THREADS.load(Relaxed)
}

impl Thread {
    /// The record of the calling thread, if it has one.
    pub fn current() -> Option<&'static Thread> {
        // SAFETY: `register` stored a record that lives as long as the thread.
        unsafe { target::thread_local().cast::<Thread>().as_ref() }
    }

    /// Makes a record for the calling thread, which C created. It is reused after the thread ends.
    pub fn register_foreign() -> &'static Thread {
        extern "C" fn retire(record: *mut c_void) {
            target::set_thread_local(core::ptr::null());
            // SAFETY: the key's value is the thread's record.
            let thread: &'static Thread = unsafe { &*record.cast() };
            let mut unused = UNUSED_RECORDS.lock();
            thread.next_spare.set(unused.replace(thread));
        }
        static KEY: Mutex<Option<libc::pthread_key_t>> = Mutex::new(None);

        let mut unused = UNUSED_RECORDS.lock();
        let reused = unused.inspect(|thread| *unused = thread.next_spare.get());
        drop(unused);
        // SAFETY: zeroes are a valid record, and it is never freed.
        let thread = reused
            .or_else(|| unsafe { libc::calloc(1, size_of::<Thread>()).cast::<Thread>().as_ref() });
        let (Some(thread), Some(stack)) = (thread, Stack::of_this_thread()) else {
            exit::fail(b"out of memory for a callback on a thread that C created")
        };
        thread.foreign_stack.set(stack);
        thread.register();
        let mut key = KEY.lock();
        let mut new_key = 0;
        // SAFETY: `new_key` is a valid place for the result, and a key is used only once created.
        unsafe {
            if key.is_none() && libc::pthread_key_create(&mut new_key, Some(retire)) == 0 {
                *key = Some(new_key);
            }
            key.map(|key| libc::pthread_setspecific(key, core::ptr::from_ref(thread).cast()));
        }
        thread
    }

    /// Saves the caller's registers as those of `activity`. They stay valid until it returns.
    #[inline(always)]
    pub fn save_frame(&'static self, activity: &Activity) {
        // SAFETY: the frame is this thread's own.
        unsafe { target::save_frame(self.frame.as_ptr()) };
        activity.thread.set(Some(self));
    }

    pub fn hold(&'static self, worker: &'static Worker) {
        self.worker.set(Some(worker));
        worker.thread.set(Some(self));
    }

    fn register(&'static self) {
        // SAFETY: no preconditions.
        self.errno.set(unsafe { libc::__errno_location() });
        target::set_thread_local(core::ptr::from_ref(self).cast());
    }
}

impl Worker {
    /// The thread of a worker that is not idle.
    #[inline]
    pub fn thread(&self) -> &'static Thread {
        // SAFETY: `hold` set it.
        unsafe { self.thread.get().unwrap_unchecked() }
    }
}

impl SavedFrame {
    /// # Safety
    /// A switch must have left `stack_pointer`, and not yet have returned.
    pub unsafe fn of_switch(stack_pointer: usize) -> SavedFrame {
        // SAFETY: a switch pushes the registers, which end with a frame record.
        let [frame_pointer, return_address] =
            unsafe { *((stack_pointer + target::SWITCH_FRAME - 16) as *const [usize; 2]) };
        SavedFrame { stack_pointer, frame_pointer, return_address, registers: [0; _] }
    }
}

fn run(first_worker: &'static Worker) -> ! {
    // SAFETY: zeroes are a valid record.
    let record: Thread = unsafe { core::mem::zeroed() };
    // SAFETY: this function never returns.
    let thread: &'static Thread = unsafe { &*core::ptr::from_ref(&record) };
    let mut signal_stack = MaybeUninit::<[u8; SIGNAL_STACK]>::uninit();
    // SAFETY: likewise.
    unsafe { trap::use_signal_stack(signal_stack.as_mut_ptr().cast(), SIGNAL_STACK) };
    thread.register();
    thread.hold(first_worker);
    loop {
        // A call of C may have left this thread with another worker than it had.
        match thread.worker.get() {
            Some(worker) => run_next(thread, worker),
            None => thread.hold(thread.mailbox.receive()),
        }
    }
}

/// Runs activities until one finds no successor, or else gives the worker up.
fn run_next(thread: &'static Thread, worker: &'static Worker) {
    let Some(next) = worker.successor.take().or_else(|| search::find_work(worker)) else {
        return thread.worker.set(None);
    };
    let mut backoff = Backoff::default();
    let stack_pointer = loop {
        // Acquire pairs with the release that ends a switch, or stops on a thread.
        match next.context.load(Acquire) {
            context::RUNNING => backoff.wait(),
            context::FRESH => break activity::prepare_first_run(next, worker),
            context::ON_THREAD => {
                thread.worker.set(None);
                SHARED.change(|state| state.add_spare(thread));
                return next.thread.get().into_iter().for_each(|home| home.mailbox.send(worker));
            }
            stack_pointer => break stack_pointer,
        }
    };
    switch::resume(&thread.context, worker, next, stack_pointer);
}
