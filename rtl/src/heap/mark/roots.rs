//! The roots: module variables, traced by their types, and activities, scanned conservatively.
//!
//! The collector scans the variables itself. The activities come in parts, which it shares with
//! its helpers.

use super::{Marker, WINDOW};
use crate::activity::{self, Activity};
use crate::program::{self, elements};
use aoc_abi::{PointerMap, WORD};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// What an activity adds to a collection beyond its stack, in bytes of heap that take as long.
const ACTIVITY_COST: usize = 512;

/// The parts of the activities that nobody has begun to scan.
static PARTS_LEFT: AtomicUsize = AtomicUsize::new(0);
static SIZE: AtomicUsize = AtomicUsize::new(0);

/// Starts a collection's account of the roots, before any helper joins.
pub fn reset() {
    SIZE.store(0, Relaxed);
    PARTS_LEFT.store(activity::part_count(), Relaxed);
}

/// A measure of the roots scanned so far, in bytes of heap that would take as long.
pub fn size() -> usize {
    SIZE.load(Relaxed)
}

impl Marker {
    pub(super) fn scan_variables(&mut self) {
        for variable in program::variables() {
            let (start, size) = (program::address_of(variable), extent(&variable.pointers));
            SIZE.fetch_add(size, Relaxed);
            for window in (start..start + size).step_by(WINDOW) {
                self.scan_value(start, &variable.pointers, &(window..window + WINDOW));
                if size > WINDOW {
                    self.drain();
                }
            }
        }
    }

    /// Takes parts of the activities until none is left.
    pub(super) fn scan_activities(&mut self) {
        while let Ok(left) = PARTS_LEFT.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)) {
            let mut size = 0;
            activity::for_each_in_part(left - 1, &mut |it| size += self.scan_activity(it));
            SIZE.fetch_add(size, Relaxed);
            self.drain();
        }
    }

    /// Returns a measure of the work.
    fn scan_activity(&mut self, activity: &Activity) -> usize {
        let held = activity.held_monitors().map(|monitor| monitor.address());
        for word in [activity.object.get(), activity.local.get(), activity.inherited.get()]
            .into_iter()
            .chain(held)
        {
            self.visit(word);
        }
        let Some(frame) = activity.stopped_frame() else { return ACTIVITY_COST };
        frame.registers.into_iter().chain([frame.frame_pointer]).for_each(|word| self.visit(word));
        let stack = activity.stack.get();
        // C may call back on a stack of its own making, of which nothing is known.
        let in_use =
            if stack.contains(frame.stack_pointer) { frame.stack_pointer..stack.top } else { 0..0 };
        for address in in_use.clone().step_by(WORD) {
            // SAFETY: the stack is mapped. C may be writing to it, so any value must do.
            self.visit(unsafe { (address as *const usize).read_volatile() });
        }
        ACTIVITY_COST + in_use.len()
    }
}

/// The size of a value up to the end of its last pointer.
fn extent(map: &PointerMap) -> usize {
    let runs = elements(&map.runs).iter().filter(|run| run.count > 0);
    let ends = runs.map(|run| run.offset + (run.count - 1) * run.stride + extent(&run.element));
    ends.fold((u64::BITS - map.bits.leading_zeros()) as usize * WORD, usize::max)
}
