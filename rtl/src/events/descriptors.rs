//! Waiting for descriptors, with epoll.
//!
//! Each wait arms its descriptor for one event. Registering it once, edge-triggered, would save
//! that system call, but would hang on a descriptor that C code has closed and opened anew.

use super::{CLOSED, EVENTS, Events, READY, Source, TIMED_OUT, make_all_ready, wait};
use crate::activity::{Activity, Pause};
use crate::monitor::Ring;
use crate::scheduler::{self, RunQueue};
use crate::{foreign, support};
use core::sync::atomic::{AtomicI32, AtomicUsize, Ordering::Relaxed};
use libc::{EPOLLERR, EPOLLHUP, EPOLLIN, EPOLLONESHOT, EPOLLOUT, epoll_event};

/// What wakes a reader and a writer.
const EVENTS_BY_DIRECTION: [i32; 2] = [EPOLLIN, EPOLLOUT];
const WRITABLE: i32 = 2;

/// The epoll descriptor; negative until the first wait.
static POLLER: AtomicI32 = AtomicI32::new(-1);
static WAITING: AtomicUsize = AtomicUsize::new(0);

pub fn poller() -> i32 {
    POLLER.load(Relaxed)
}

/// Wakes the activities whose descriptors are ready.
pub fn wake_ready_descriptors() {
    scheduler::inject(&poll());
}

/// The same for a worker that has nothing to do. Returns whether any activity waited at all.
pub fn poll_descriptors_into(queue: &RunQueue) -> bool {
    if WAITING.load(Relaxed) == 0 {
        return false;
    }
    let woken = poll();
    while let Some(activity) = woken.pop_front() {
        queue.push(activity);
    }
    true
}

#[unsafe(no_mangle)]
extern "C" fn aoc_wait_for_descriptor(
    me: &'static Activity,
    descriptor: i32,
    direction: i32,
    timeout: i64,
) -> i32 {
    let Ok(number) = usize::try_from(descriptor) else { return libc::EBADF };
    let direction = usize::from(direction == WRITABLE);
    if timeout == 0 {
        let is_ready =
            support::await_descriptor(descriptor, [libc::POLLIN, libc::POLLOUT][direction], 0);
        return if is_ready { READY } else { TIMED_OUT };
    }
    scheduler::require_supervisor(me);
    let mut events = EVENTS.lock();
    match events.arm(number, EVENTS_BY_DIRECTION[direction]) {
        Ok(()) => {}
        // Regular files cannot be polled, and never make anyone wait.
        Err(libc::EPERM) => return READY,
        Err(error) => return error,
    }
    WAITING.fetch_add(1, Relaxed);
    let outcome =
        wait(me, events, Source::Descriptor { number, direction }, Pause::Descriptor, timeout);
    WAITING.fetch_sub(1, Relaxed);
    outcome
}

#[unsafe(no_mangle)]
extern "C" fn aoc_close_descriptor(me: &'static Activity, descriptor: i32) -> i32 {
    // SAFETY: the program owns the descriptor. Linux closes it even when interrupted.
    let close = || {
        if unsafe { libc::close(descriptor) } == 0 || support::errno() == libc::EINTR {
            0
        } else {
            support::errno()
        }
    };
    let wake_waiters = |outcome| {
        let (woken, number) = (Ring::default(), descriptor as usize);
        let mut events = EVENTS.lock();
        if number < events.descriptors.len() {
            (0..2).for_each(|direction| {
                events.settle_all(Source::Descriptor { number, direction }, outcome, &woken)
            });
        }
        drop(events);
        make_all_ready(me, &woken);
    };
    wake_waiters(CLOSED);
    let error = foreign::blocking(me, close);
    // Whoever began to wait meanwhile must try again: the number may already mean another file.
    wake_waiters(READY);
    error
}

fn poll() -> Ring {
    let mut reports = [epoll_event { events: 0, u64: 0 }; 128];
    // SAFETY: the kernel writes within the array.
    let count =
        unsafe { libc::epoll_wait(poller(), reports.as_mut_ptr(), reports.len() as i32, 0) };
    let woken = Ring::default();
    if count <= 0 {
        return woken;
    }
    let mut events = EVENTS.lock();
    for report in &reports[..count as usize] {
        let number = report.u64 as usize;
        if number >= events.descriptors.len() {
            continue;
        }
        for (direction, event) in EVENTS_BY_DIRECTION.into_iter().enumerate() {
            if report.events as i32 & (event | EPOLLERR | EPOLLHUP) != 0 {
                events.settle_all(Source::Descriptor { number, direction }, READY, &woken);
            }
        }
        if events.awaited(number) != 0
            && let Err(error) = events.arm(number, 0)
        {
            (0..2).for_each(|direction| {
                events.settle_all(Source::Descriptor { number, direction }, error, &woken)
            });
        }
    }
    woken
}

impl Events {
    /// Asks for one report of `event` or of what others already wait for.
    fn arm(&mut self, number: usize, event: i32) -> Result<(), i32> {
        if poller() < 0 {
            // SAFETY: no preconditions.
            POLLER.store(
                support::above_standard_streams(unsafe {
                    libc::epoll_create1(libc::EPOLL_CLOEXEC)
                }),
                Relaxed,
            );
            if poller() < 0 {
                return Err(support::errno());
            }
            scheduler::wake_supervisor();
        }
        let mut request = epoll_event {
            events: (event | self.awaited(number) | EPOLLONESHOT) as u32,
            u64: number as u64,
        };
        // SAFETY: the request is valid for the call.
        let mut control = |operation| unsafe {
            libc::epoll_ctl(poller(), operation, number as i32, &mut request) == 0
        };
        if !(control(libc::EPOLL_CTL_MOD)
            || support::errno() == libc::ENOENT && control(libc::EPOLL_CTL_ADD))
        {
            return Err(support::errno());
        }
        while self.descriptors.len() <= number {
            if !self.descriptors.push(Default::default()) {
                return Err(libc::ENOMEM);
            }
        }
        Ok(())
    }

    fn awaited(&self, number: usize) -> i32 {
        let lists = self.descriptors.get(number).into_iter().flatten();
        lists
            .zip(EVENTS_BY_DIRECTION)
            .filter(|(list, _)| list.first.is_some())
            .fold(0, |all, (_, event)| all | event)
    }
}
