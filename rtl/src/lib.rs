//! The runtime that every Active Oberon program links.
//!
//! An *activity* is a stack and a record. A *worker* is the right to run activities, with a run
//! queue and an allocation cache; there is one for each core. A *thread* of the system holds at
//! most one worker. The *supervisor* is a thread without one, which keeps the time.
//!
//! These rules hold everywhere in this crate:
//!
//! - Most code runs on the stack of the activity that called it, in the headroom below its limit.
//! - A *safepoint* is a call that may switch activities or wait for the collector: parking,
//!   polling, allocating, a blocking call, or calling generated code. After one, the activity may
//!   be on another worker and another thread, so neither is remembered across it.
//! - No safepoint and no trap lies inside a [`support::sync::Mutex`], nor between an activity's
//!   entering a wait queue and its parking.
//! - A trap abandons Rust frames without dropping them.
//! - Records of activities, workers and threads are never unmapped, so a stale reference to one
//!   is safe to read. That is why they are `&'static`.
//! - An `extern "C"` function with a name is an entry point. `aoc_abi::Entry` or the module
//!   `Runtime` states its contract, on which its `unsafe` blocks rely.
//! - Global state starts as zeroes, which costs nothing at start-up.

#![no_std]

mod activity;
mod events;
mod exit;
mod foreign;
mod heap;
mod machine;
mod monitor;
mod output;
mod program;
mod reflection;
mod scheduler;
mod settings;
mod start;
mod strings;
mod support;
mod target;
mod trap;

#[cfg(panic = "abort")]
#[panic_handler]
fn panic(panic: &core::panic::PanicInfo) -> ! {
    let mut text = support::text::Text::new();
    text.put("internal error in the runtime");
    if let Some(place) = panic.location() {
        text.put(" at ").put(place.file()).put(":").put(place.line() as usize);
    }
    exit::fail(text.bytes())
}
