//! The start of a program: `main`, and the main activity that runs the modules' bodies.

use crate::activity::{self, Activity};
use crate::support::memory;
use crate::{exit, heap, output, program, scheduler, settings, trap};
use core::ffi::c_char;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

static ARGUMENT_COUNT: AtomicUsize = AtomicUsize::new(0);
static ARGUMENTS: AtomicPtr<*const c_char> = AtomicPtr::new(core::ptr::null_mut());

/// What the main activity does.
pub fn run_program(me: &'static Activity) -> ! {
    for body in program::modules().filter_map(|module| module.body) {
        match trap::run_body(me, body as usize, 0) {
            trap::Outcome::Returned => {}
            trap::Outcome::Trapped => exit::now(exit::TRAPPED),
            _ => break,
        }
    }
    output::stop_holding(me);
    scheduler::await_other_activities(me);
    exit::after_handlers(me, 0)
}

#[unsafe(no_mangle)]
extern "C" fn main(argument_count: i32, arguments: *mut *const c_char) -> i32 {
    ARGUMENT_COUNT.store(argument_count as usize, Relaxed);
    ARGUMENTS.store(arguments, Relaxed);
    settings::read();
    heap::initialise(program::wants_low_addresses().then(|| {
        memory::reserve_low_addresses()
            .unwrap_or_else(|| exit::fail(b"out of memory: the addresses below 2 GiB are not free"))
    }));
    program::map_variables();
    output::flush_when_c_exits();
    trap::install_signal_handlers();
    scheduler::run_first_thread(activity::create_main)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_argument_count() -> i32 {
    ARGUMENT_COUNT.load(Relaxed) as i32
}

#[unsafe(no_mangle)]
extern "C" fn aoc_argument(index: i32) -> *const c_char {
    if !(0..aoc_argument_count()).contains(&index) {
        return core::ptr::null();
    }
    // SAFETY: the system passed this many arguments.
    unsafe { *ARGUMENTS.load(Relaxed).add(index as usize) }
}
