//! The causes of traps, and the words for them.

use crate::program::elements;
use crate::support::text::{Hexadecimal, Piece, Text};
use aoc_abi::{Check, DefinitionDescriptor, TrapKind, TypeDescriptor};

pub const NO_SUPERVISOR: &str = "out of memory, threads or descriptors for the scheduler";

#[derive(Clone, Copy)]
pub enum Cause {
    /// A check in generated code has failed.
    Check(&'static Check),
    Nil,
    InvalidAddress(usize),
    InvalidCall(usize),
    NotImplemented(&'static TypeDescriptor, &'static DefinitionDescriptor),
    StackOverflow,
    OutOfMemory,
    NoSupervisor,
    Reentry,
    AwaitWithoutMonitor,
    Message(&'static [u8]),
}

impl Piece for Cause {
    fn put_into(self, text: &mut Text) {
        match self {
            Cause::Check(check) => match check.trap {
                TrapKind::NumberedAssert => {
                    text.put("ASSERT failed (").put(check.number as isize).put(")")
                }
                TrapKind::Halt => text.put("HALT(").put(check.number as isize).put(")"),
                kind => text.put(describe(kind)),
            },
            Cause::Nil => text.put(describe(TrapKind::Nil)),
            Cause::InvalidAddress(address) => {
                text.put("access to the invalid address ").put(Hexadecimal(address))
            }
            Cause::InvalidCall(address) => {
                text.put("call of the invalid address ").put(Hexadecimal(address))
            }
            Cause::NotImplemented(tag, definition) => text
                .put(elements(&tag.name))
                .put(" does not implement the DEFINITION ")
                .put(elements(&definition.name)),
            Cause::StackOverflow => text.put("stack overflow"),
            Cause::OutOfMemory => text.put("out of memory"),
            Cause::NoSupervisor => text.put(NO_SUPERVISOR),
            Cause::Reentry => text.put("re-entry into an EXCLUSIVE block of the same object"),
            Cause::AwaitWithoutMonitor => {
                text.put("AWAIT without the monitor, outside an EXCLUSIVE block of its object")
            }
            Cause::Message(message) => text.put(message),
        };
    }
}

fn describe(kind: TrapKind) -> &'static str {
    match kind {
        TrapKind::None => "illegal instruction",
        TrapKind::Nil => "NIL access",
        TrapKind::Index => "index out of range",
        TrapKind::SetElement => "set element out of range",
        TrapKind::StringTooLong => "string too long for its array",
        TrapKind::Guard => "type guard failed",
        TrapKind::NumberGuard => "type guard failed: the number does not fit",
        TrapKind::DivisionByZero => "division by zero",
        TrapKind::NegativeDivisor => "DIV or MOD by a negative number",
        TrapKind::NoCaseArm => "no CASE arm matches",
        TrapKind::NoWithArm => "no WITH arm matches: type guard failed",
        TrapKind::Assert | TrapKind::NumberedAssert => "ASSERT failed",
        TrapKind::Halt => "HALT",
        TrapKind::MissingReturn => "function ended without RETURN",
        TrapKind::NegativeLength => "negative array length",
        TrapKind::AbstractMethod => "call of an abstract method",
        TrapKind::MachineCode => "machine code, port I/O and registers are not supported",
    }
}
