//! The descriptors of a program and its modules.

use crate::{LineTable, Monitor, PointerMap, Slice};

/// The symbol of the [`ProgramDescriptor`]. The runtime defines `main` and starts from here.
pub const PROGRAM_SYMBOL: &str = "aoc_program";

#[repr(C)]
pub struct ProgramDescriptor {
    /// In the order in which their bodies run.
    pub modules: Slice<*const ModuleDescriptor>,
    /// Non-zero when the heap, the stacks and mapped variables must lie below 2 GiB.
    pub low_addresses: usize,
}

#[repr(C)]
pub struct ModuleDescriptor {
    pub name: Slice<u8>,
    /// Initialises the variables and runs the body. It expects the pinned register to be set.
    pub body: Option<unsafe extern "C" fn()>,
    /// The variables that hold traced pointers or must be mapped.
    pub variables: Slice<VariableDescriptor>,
    /// What GETPROCEDURE can find.
    pub procedures: Slice<ProcedureDescriptor>,
    /// The module's own monitor, or null. Reports use it to name the monitor.
    pub monitor: *const Monitor,
    pub lines: LineTable,
}

/// Module variables of this size or more are mapped at start-up, which keeps the executable's
/// data within reach of 32-bit displacements.
pub const MAPPED_VARIABLE_SIZE: u64 = 1 << 24;

#[repr(C)]
pub struct VariableDescriptor {
    /// The variable; or, if it is mapped, the word in which the runtime stores its address before
    /// any body runs.
    pub address: *mut u8,
    /// The size to map, or zero.
    pub mapped_size: usize,
    pub pointers: PointerMap,
}

#[repr(C)]
pub struct ProcedureDescriptor {
    pub name: Slice<u8>,
    /// Equal for matching signatures. [`COMMAND_SIGNATURE`] for `PROCEDURE`.
    pub signature: u64,
    pub address: usize,
}

/// The signature of a procedure with neither parameters nor a result.
pub const COMMAND_SIGNATURE: u64 = 0;
