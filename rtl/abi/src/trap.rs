//! Traps.
//!
//! A failed check executes an undefined instruction, or for NIL may instead access an address in
//! the first [`NIL_GUARD`] bytes. The runtime's signal handler finds the [`crate::Site`] of the faulting
//! instruction, and the site gives the cause. So a check costs one branch, or nothing.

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
