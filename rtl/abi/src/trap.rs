//! Traps, and the tables that lead from a code address to the source.
//!
//! A failed check executes an undefined instruction, or for NIL may instead access an address in
//! the first [`NIL_GUARD`] bytes. The runtime's signal handler finds the [`Site`] of the faulting
//! instruction, and the site gives the cause. So a check costs one branch, or nothing.

use crate::Slice;

/// Accesses below this address are known to fault. One word below address zero faults too.
pub const NIL_GUARD: i64 = 4096;

#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TrapKind {
    /// The site has no check. A fault there is a NIL access if its address lies within
    /// [`NIL_GUARD`] of zero, and otherwise an access to an invalid address.
    None,
    Nil,
    Index,
    SetElement,
    StringTooLong,
    Guard,
    /// A number does not fit the type that guards it.
    NumberGuard,
    DivisionByZero,
    NegativeDivisor,
    NoCaseArm,
    NoWithArm,
    /// ASSERT without a number.
    Assert,
    NumberedAssert,
    Halt,
    MissingReturn,
    NegativeLength,
    AbstractMethod,
    /// A CODE block, port I/O or a register access.
    MachineCode,
}

/// The source positions of one module's code.
#[repr(C)]
pub struct LineTable {
    /// In order of address.
    pub functions: Slice<FunctionLines>,
    pub ranges: Slice<CodeRange>,
    pub sites: Slice<Site>,
    pub scopes: Slice<Scope>,
    /// UTF-8 strings, each ended by a zero byte.
    pub strings: Slice<u8>,
}

#[repr(C)]
pub struct FunctionLines {
    pub start: usize,
    pub size: u32,
    /// This function's ranges go from here to the next function's `first_range`, or to the end.
    /// The first of them has offset zero.
    pub first_range: u32,
}

/// The code from `offset` in its function up to the next range. Look up a return address less one.
#[repr(C)]
pub struct CodeRange {
    pub offset: u32,
    pub site: u32,
}

#[repr(C)]
pub struct Site {
    pub scope: u32,
    pub line: u32,
    pub trap: TrapKind,
    /// The number of an ASSERT or HALT.
    pub number: i32,
}

/// A procedure, or one inlined copy of it.
#[repr(C)]
pub struct Scope {
    /// `Module.Procedure`, as an offset into the strings. Empty for glue that backtraces omit.
    pub procedure: u32,
    /// The source file's name without its folder, as an offset into the strings.
    pub file: u32,
    /// The site of the call that this copy replaced, or [`NO_CALLER`].
    pub caller: u32,
    /// Non-zero when the code is a part of its caller that runs in a frame of its own: an AWAIT
    /// condition, or a body with FINALLY. A backtrace then omits the next Oberon frame's
    /// innermost line, which would name the same procedure again.
    pub continues_caller: u32,
}

pub const NO_CALLER: u32 = u32::MAX;
