//! The supervisor: the one thread that watches the clock and the descriptors.
//!
//! It ends time slices, takes workers from long calls of C, wakes the activities whose time or
//! descriptor has come, flushes output, returns memory, and notices when nothing can run any more.
//! It starts with the first activity or time-out, and sleeps without a period while all is at rest.

use super::thread::{own_thread_count, start_own_thread};
use super::worker::{add_workers, request, workers};
use super::{SHARED, Worker, inject};
use crate::activity::{self, Activity};
use crate::monitor::Ring;
use crate::settings::{self, MOST_WORKERS};
use crate::support::clock::{self, MICROSECOND, MILLISECOND, NEVER};
use crate::support::sync::Mutex;
use crate::trap::{self, Cause};
use crate::{events, exit, heap, machine, output, support};
use core::ffi::c_void;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicI32};

const TIME_SLICE: u64 = 3 * MILLISECOND;
/// The period while there is more to watch than time slices.
const WATCH_PERIOD: u64 = MILLISECOND;
/// The period right after a call of C has blocked, when more such calls are likely.
const SHORTEST_PERIOD: u64 = 40 * MICROSECOND;
const LONGEST_QUIET: u64 = 8 * MILLISECOND;
const FLUSH_PERIOD: u64 = 50 * MILLISECOND;
const TRIM_PERIOD: u64 = 100 * MILLISECOND;
/// How often a program that seems deadlocked is looked at again while C has threads of its own.
const FOREIGN_THREAD_PERIOD: u64 = 200 * MILLISECOND;

static IS_STARTED: AtomicBool = AtomicBool::new(false);
/// An eventfd that ends the supervisor's sleep; zero before the start.
static DOORBELL: AtomicI32 = AtomicI32::new(0);
static WANTS_DUMP: AtomicBool = AtomicBool::new(false);

struct Supervisor {
    period: u64,
    slice_end: u64,
    quiet_end: Option<u64>,
    last_quiet_end: u64,
    quiet_length: u64,
    next_flush: u64,
    next_trim: u64,
    /// What each worker's counters said in the last round.
    samples: [Sample; MOST_WORKERS],
}

#[derive(Clone, Copy, Default)]
struct Sample {
    arrivals: u32,
    call_count: u32,
}

pub fn has_supervisor() -> bool {
    // Acquire pairs with the release in `start`.
    IS_STARTED.load(Acquire)
}

/// Makes sure of the supervisor and of all workers, or returns false.
#[inline]
pub fn start_supervisor() -> bool {
    has_supervisor() || start()
}

#[inline]
pub fn require_supervisor(me: &'static Activity) {
    if !start_supervisor() {
        trap::raise(me, Cause::NoSupervisor);
    }
}

pub fn require_supervisor_or_fail() {
    if !start_supervisor() {
        exit::fail(trap::NO_SUPERVISOR.as_bytes());
    }
}

/// Safe to call from a signal handler.
pub fn wake_supervisor() {
    let doorbell = DOORBELL.load(SeqCst);
    if doorbell > 0 {
        // SAFETY: the descriptor stays open.
        unsafe { libc::eventfd_write(doorbell, 1) };
    }
}

/// Has all activities printed soon. Safe to call from a signal handler.
pub fn request_dump() {
    // SeqCst: a supervisor whose doorbell is not yet seen here will see the flag when it starts.
    WANTS_DUMP.store(true, SeqCst);
    wake_supervisor();
    workers().iter().take(1).for_each(|worker| worker.request(request::SUPERVISE));
}

#[cold]
fn start() -> bool {
    static STARTING: Mutex<()> = Mutex::new(());
    let _only_starter = STARTING.lock();
    if has_supervisor() {
        return true;
    }
    if DOORBELL.load(Relaxed) <= 0 {
        // SAFETY: no preconditions.
        let doorbell = unsafe { libc::eventfd(0, libc::EFD_CLOEXEC | libc::EFD_NONBLOCK) };
        DOORBELL.store(support::above_standard_streams(doorbell), SeqCst);
    }
    let is_started = DOORBELL.load(Relaxed) > 0 && start_own_thread(run, core::ptr::null());
    if is_started {
        add_workers(settings::workers());
        IS_STARTED.store(true, Release);
    }
    is_started
}

extern "C" fn run(_: *mut c_void) -> *mut c_void {
    ask_for_prompt_wake_ups();
    let mut supervisor = Supervisor {
        period: WATCH_PERIOD,
        slice_end: 0,
        quiet_end: None,
        last_quiet_end: 0,
        quiet_length: 0,
        next_flush: 0,
        next_trim: 0,
        samples: [Sample::default(); _],
    };
    loop {
        let next_round = supervisor.round();
        sleep_until(events::plan_wake_up(next_round));
    }
}

impl Supervisor {
    /// Does all that is due, and returns when to come back.
    fn round(&mut self) -> u64 {
        let now = clock::now();
        let was_asleep = SHARED.change(|state| core::mem::take(&mut state.supervisor_sleeps));
        if was_asleep || self.slice_end + TIME_SLICE < now {
            self.slice_end = now + TIME_SLICE;
        }
        events::wake_due(now);
        if WANTS_DUMP.swap(false, SeqCst) && !trap::print_activities() {
            WANTS_DUMP.store(true, Relaxed);
        }
        let next_watch = self.watch_workers(now);
        let next_trim = self.trim(now);
        let (is_at_rest, is_finished) = SHARED.change(|state| {
            state.supervisor_sleeps = state.is_at_rest();
            state.is_quiet &= !state.is_at_rest();
            (state.is_at_rest(), SHARED.is_finished(state))
        });
        if is_at_rest || now >= self.next_flush {
            self.next_flush =
                if output::flush_what_fits() && is_at_rest { NEVER } else { now + FLUSH_PERIOD };
        }
        if !is_at_rest {
            self.next_flush = self.next_flush.min(now + FLUSH_PERIOD);
            return next_watch.min(next_trim);
        }
        let next_look = if is_finished { conclude(now) } else { heap::collect_at_rest(now) };
        next_look.min(next_trim).min(self.next_flush)
    }

    fn watch_workers(&mut self, now: u64) -> u64 {
        let slice_is_over = now >= self.slice_end;
        if slice_is_over {
            self.slice_end = now + TIME_SLICE;
        }
        self.period = (2 * self.period).min(WATCH_PERIOD);
        let (mut has_backlog, mut has_stalled, mut needs_watching) = (false, false, false);
        for (worker, sample) in workers().iter().zip(&mut self.samples) {
            let last = core::mem::replace(sample, Sample::of(worker));
            let others_wait = worker.queue.length() > 0 || SHARED.outranks(0);
            if sample.call_count == last.call_count && worker.retake() && others_wait {
                self.period = SHORTEST_PERIOD;
            }
            if slice_is_over && others_wait && !worker.is_idle() {
                worker.request(request::END_SLICE);
            }
            has_backlog |= worker.queue.length() > 0;
            has_stalled |= worker.queue.has_stalled_since(last.arrivals);
            needs_watching |= worker.is_in_c() || sample.call_count != last.call_count;
        }
        SHARED.change(|state| {
            state.is_quiet = state.is_quiet && self.stays_quiet(now, has_stalled);
            state.search_requested |= has_backlog && !state.is_quiet;
            needs_watching |= state.is_quiet;
        });
        if needs_watching || self.period < WATCH_PERIOD {
            self.slice_end.min(now + self.period)
        } else {
            self.slice_end
        }
    }

    /// A quiet spell that follows right after another lasts twice as long.
    fn stays_quiet(&mut self, now: u64, has_stalled: bool) -> bool {
        let end = *self.quiet_end.get_or_insert_with(|| {
            let is_relapse = now < self.last_quiet_end + 2 * TIME_SLICE;
            self.quiet_length = if is_relapse {
                (2 * self.quiet_length + WATCH_PERIOD).min(LONGEST_QUIET)
            } else {
                0
            };
            now + self.quiet_length
        });
        if has_stalled || now >= end {
            self.quiet_end = None;
            self.last_quiet_end = now;
        }
        self.quiet_end.is_some()
    }

    fn trim(&mut self, now: u64) -> u64 {
        if !activity::has_spare_memory() {
            self.next_trim = now + TRIM_PERIOD;
            return NEVER;
        }
        if now >= self.next_trim {
            self.next_trim = now
                + if activity::trim(now + WATCH_PERIOD / 4) {
                    TRIM_PERIOD
                } else {
                    WATCH_PERIOD / 2
                };
        }
        self.next_trim
    }
}

impl Sample {
    fn of(worker: &Worker) -> Sample {
        Sample { arrivals: worker.queue.arrivals(), call_count: worker.call_count.load(Relaxed) }
    }
}

/// Ends a program in which nothing can run. Returns when to look again if it goes on after all.
fn conclude(now: u64) -> u64 {
    let main = activity::main();
    if super::MAIN_HAS_RETURNED.swap(false, Relaxed) {
        let ready = Ring::default();
        ready.push_back(main);
        inject(&ready);
        return now;
    }
    // A thread that C created may yet call back and end the wait.
    let has_called_c = workers().iter().any(|worker| worker.call_count.load(Relaxed) != 0);
    if !has_called_c
        || machine::threads_in_process().is_none_or(|count| count <= own_thread_count())
    {
        trap::report_standstill();
    }
    now + FOREIGN_THREAD_PERIOD
}

fn sleep_until(time: u64) {
    let doorbell = DOORBELL.load(Relaxed);
    let mut requests = [doorbell, events::poller()].map(|fd| libc::pollfd {
        fd,
        events: libc::POLLIN,
        revents: 0,
    });
    let timeout = clock::timespec(time.saturating_sub(clock::now()));
    let timeout = if time == NEVER { core::ptr::null() } else { &raw const timeout };
    // SAFETY: the pointers are valid for the calls.
    unsafe {
        libc::ppoll(requests.as_mut_ptr(), requests.len() as _, timeout, core::ptr::null());
        if requests[0].revents != 0 {
            libc::eventfd_read(doorbell, &mut 0);
        }
    }
    if requests[1].revents != 0 {
        events::wake_ready_descriptors();
    }
}

/// Asks the kernel for a short slice of its own, which lets this thread interrupt a busy core at
/// once. Kernels before 6.12 ignore the request.
fn ask_for_prompt_wake_ups() {
    // SAFETY: zeroes are valid attributes, and the kernel uses no more than the given size.
    unsafe {
        let mut attributes: libc::sched_attr = core::mem::zeroed();
        let is_known = libc::syscall(
            libc::SYS_sched_getattr,
            0,
            &raw mut attributes,
            size_of_val(&attributes),
            0,
        ) == 0;
        if is_known && attributes.sched_policy == libc::SCHED_OTHER as u32 {
            attributes.sched_runtime = 100 * MICROSECOND;
            attributes.sched_flags = libc::SCHED_FLAG_RESET_ON_FORK as u64;
            libc::syscall(libc::SYS_sched_setattr, 0, &raw const attributes, 0);
        }
    }
}
