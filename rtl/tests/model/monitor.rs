//! The monitor's lock: mutual exclusion, no lost wake-up, and waiters before newcomers.

#[path = "../../src/monitor/lock.rs"]
pub mod lock;
#[path = "../../src/monitor/ring.rs"]
pub mod ring;

use crate::activity::Activity;
use crate::sync::Cell;
use crate::{explore, immortal};
use lock::{MOST_OVERTAKINGS, Monitor};
use ring::Ring;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// An object with one field. Any access to it without mutual exclusion is a race that loom reports.
#[derive(Default)]
struct Object {
    monitor: Monitor,
    value: Cell<u32>,
}

impl Object {
    /// An EXCLUSIVE block, with the inline paths of generated code.
    fn exclusive(&self, me: &'static Activity, block: impl FnOnce()) {
        if self.monitor.state.compare_exchange(0, me.address(), Acquire, Relaxed).is_err() {
            self.monitor.acquire_through(me, || self.acquire_or_park(me));
        }
        block();
        if !self.monitor.waiters.is_empty()
            || self.monitor.state.compare_exchange(me.address(), 0, Release, Relaxed).is_err()
        {
            self.release(me);
        }
    }

    fn acquire_or_park(&self, me: &'static Activity) -> bool {
        assert!(me.times_overtaken.get() <= MOST_OVERTAKINGS);
        let is_acquired = self.monitor.acquire_or_enqueue(me);
        if !is_acquired {
            me.wake_ups.wait();
        }
        is_acquired
    }

    /// `AWAIT(value = 1)`.
    fn await_one(&self, me: &'static Activity) {
        if self.value.get() != 1 {
            self.monitor.waiters.push_back(me);
            self.release(me);
            me.wake_ups.wait();
        }
    }

    fn release(&self, me: &Activity) {
        let waiter = if self.value.get() == 1 { self.monitor.waiters.pop_front() } else { None };
        let woken = waiter
            .inspect(|waiter| self.monitor.hand_over(waiter))
            .or_else(|| self.monitor.release(me));
        woken.inspect(|woken| woken.wake_ups.post());
    }

    fn increment(&'static self, me: &'static Activity) {
        self.exclusive(me, || self.value.set(self.value.get() + 1));
    }
}

/// Runs each body as an activity, and returns the object's final value.
fn run(bodies: &[fn(&'static Object, &'static Activity)]) -> u32 {
    let object = immortal::<Object>();
    let start = |&body: &fn(_, _)| {
        let me = immortal();
        loom::thread::spawn(move || body(object, me))
    };
    let threads: Vec<_> = bodies[1..].iter().map(start).collect();
    bodies[0](object, immortal());
    threads.into_iter().for_each(|thread| thread.join().unwrap());
    assert_eq!(object.monitor.state.load(Relaxed), 0);
    assert!(object.monitor.entrants.is_empty() && object.monitor.waiters.is_empty());
    object.value.get()
}

#[test]
fn three_activities_exclude_each_other() {
    explore(2, || assert_eq!(run(&[Object::increment as fn(_, _); 3]), 3));
}

#[test]
fn an_entrant_is_overtaken_only_so_often() {
    explore(4, || {
        assert_eq!(
            run(&[|object, me| (0..4).for_each(|_| object.increment(me)), Object::increment]),
            5
        )
    });
}

#[test]
fn no_newcomer_gets_between_a_release_and_its_waiter() {
    explore(2, || {
        let waiter = |object: &'static Object, me| {
            object.exclusive(me, || {
                if object.value.get() == 0 {
                    object.await_one(me);
                    assert_eq!(object.value.get(), 1);
                }
            })
        };
        assert_eq!(run(&[waiter, Object::increment, Object::increment]), 2);
    });
}
