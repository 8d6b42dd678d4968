//! The parts of an activity and of a monitor that generated code touches.

use crate::AllocationCache;
use core::sync::atomic::{AtomicPtr, AtomicUsize};

/// The start of the runtime's record for an activity. The pinned register points here.
#[repr(C)]
pub struct ActivityHeader {
    /// The lowest address that frames may reach, or [`POISONED_LIMIT`]. A prologue calls
    /// `aoc_stack_check` when its frame would end below it, and a loop calls `aoc_poll` when it is
    /// poisoned, and may when the stack pointer is below it.
    pub stack_limit: AtomicUsize,
    /// The allocation cache of the worker that runs the activity. Generated code reads it anew
    /// after every call and poll.
    pub allocation_cache: *mut AllocationCache,
    /// The monitor entered last, or null. The others follow through [`Monitor::held_before`].
    pub held: *mut Monitor,
    /// The C function that the next `aoc_call_c` jumps to.
    pub c_function: usize,
}

/// The stack limit that makes the next prologue or poll enter the runtime.
pub const POISONED_LIMIT: usize = usize::MAX;

/// Frames up to this size are not counted in a prologue's comparison, and a leaf procedure with
/// such a frame has no comparison at all. The runtime leaves room below the limit for two of them,
/// on top of what its own entry points and `{C, LEAF}` functions need.
pub const SMALL_FRAME: usize = 512;

/// The lock and the wait queues of an object or module; all zeroes when new. It is a hidden field
/// of the first type in a hierarchy that has an EXCLUSIVE block. The collector does not trace it.
///
/// ```text
/// enter:  if !cas(state, 0, activity) { aoc_monitor_enter(activity, monitor) }
///         held_before = activity.held; activity.held = monitor
/// leave:  activity.held = held_before
///         if waiters != null || !cas(state, activity, 0) { aoc_monitor_leave(activity, monitor) }
/// ```
#[repr(C)]
pub struct Monitor {
    /// Zero when free and the owning activity when held, as long as nobody waits to enter. Every
    /// other value is the runtime's own and sends generated code to the slow paths.
    pub state: AtomicUsize,
    /// The monitor that the owner held before this one. Only the owner uses it.
    pub held_before: *mut Monitor,
    /// The activities in AWAIT, or null. Only the owner uses it.
    pub waiters: AtomicPtr<()>,
    /// The activities that wait to enter.
    pub entrants: AtomicPtr<()>,
}

/// The priority of a body that states none. `PRIORITY(n)` passes `n` as written: 0 is idle, 1 low,
/// 2 normal, 3 high, and the runtime clamps the rest.
pub const DEFAULT_PRIORITY: i64 = 2;
/// The priority of a `{REALTIME}` body that states none.
pub const REALTIME_PRIORITY: i64 = 5;
