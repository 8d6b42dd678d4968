//! Types and operations. The comment on an operation lists its operands.

use super::{Class, Position, Slot, Symbol, Value};
use aoc_abi::{Entry, TrapKind};
use smallvec::SmallVec;

/// Integers have no sign; operations do. Addresses are `I64`, and Booleans `I8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    I8,
    I16,
    I32,
    I64,
    F32,
    F64,
    I8x16,
    I16x8,
    I32x4,
    I64x2,
    F32x4,
    F64x2,
}

pub type Operands = SmallVec<[Value; 4]>;

#[derive(Clone, Debug)]
pub struct Instruction {
    pub op: Op,
    pub ty: Type,
    pub operands: Operands,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A parameter of a block.
    Parameter,
    /// `(value)`: replaced by `value`. It exists only while a pass runs.
    Alias,
    /// Deleted. It exists only while a pass runs.
    Removed,

    // These float: they lie in no block and may be used anywhere.
    /// An integer extended with its sign, or the bits of a real.
    Constant(i64),
    SymbolAddress(Symbol),
    SlotAddress(Slot),

    /// `()`: the address of something that a shared library may define.
    ForeignAddress(Symbol),
    /// `(value)`
    Unary(Unary),
    /// `(left, right)`
    Binary(Binary),
    /// `(left, right)`: 1 or 0.
    Compare(Condition),
    /// `(condition, then, otherwise)`
    Select,
    /// `(base, index)` or `(base, index, length)`: `base + index * size`, within the same variable
    /// or object. The length checks nothing; it says when the address may be read ahead of time.
    Element {
        size: i64,
    },
    /// `(word)`: the same word, which the program takes for a pointer. Only the program knows when
    /// it is one, so nothing behind it is read ahead of time.
    Forge,
    /// `(tag, descriptor)`: whether the type `tag` extends the one at this depth of its hierarchy.
    TypeTest {
        depth: u32,
    },
    /// `(tag)`: the address of a method.
    Method {
        slot: u32,
    },

    /// `(address)`
    Load {
        offset: i32,
        class: Class,
    },
    /// `(address, value)`
    Store {
        offset: i32,
        class: Class,
    },
    /// `(target, source, bytes)`. The two may overlap.
    Copy(Class),
    /// `(target, bytes)`
    Zero(Class),
    /// `(buffer, source, bytes)` or `(buffer, source, bytes, descriptor, count)`: the address of a
    /// private copy of a value parameter. It lies in the slot `buffer` if it fits, and otherwise in
    /// a new array of `count` elements.
    Snapshot(Class),
    /// `(address, expected, new)`: the value found.
    CompareAndSwap,
    /// `(address)`: generates nothing, but the optimiser assumes that any memory may change here,
    /// that at `address` included.
    Clobber,

    /// `(condition)`: traps unless it holds. With `TrapKind::None` it only states that it does.
    Check(Trap),
    /// `(descriptor)`: a new zeroed object of this size.
    New {
        size: u64,
    },
    /// The arguments, after the function's address where the callee has none of its own.
    Call(Callee),
    /// `(monitor)`
    Enter,
    /// `(monitor)`
    Leave,
    /// `()`: lets the scheduler and the collector in.
    Poll,
    /// `()`
    Read(Register),
    /// `(activity)`
    SetActivity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Trap {
    pub kind: TrapKind,
    pub number: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Direct(Symbol),
    Indirect,
    /// A C function that may block or call back.
    C,
    /// A foreign function that is called like one of ours.
    Foreign(Symbol),
    /// A function of the C library whose result depends on its arguments alone.
    Pure(Symbol),
    Runtime(Entry),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Register {
    Activity,
    StackPointer,
    FramePointer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Negate,
    Not,
    Abs,
    SignExtend,
    ZeroExtend,
    Truncate,
    /// The same bits as another type of the same size.
    Bitcast,
    FloatNegate,
    FloatAbs,
    SquareRoot,
    Floor,
    /// From one real type to the other.
    FloatConvert,
    SignedToFloat,
    UnsignedToFloat,
    /// Towards zero, saturating; NaN gives zero.
    FloatToSigned,
    FloatToUnsigned,
    /// A vector of copies.
    Splat,
    /// One lane of a vector.
    Lane(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// Signed and flooring. No division is ever executed with a divisor of zero.
    Div,
    Mod,
    /// `Div` by a divisor known to be positive.
    DivPositive,
    ModPositive,
    DivUnsigned,
    ModUnsigned,
    And,
    Or,
    Xor,
    /// The count of a shift has any integer type, and is taken modulo the width.
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    RotateLeft,
    FloatAdd,
    FloatSubtract,
    FloatMultiply,
    FloatDivide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    /// Unsigned.
    Below,
    BelowOrEqual,
    FloatEqual,
    /// The only comparison that holds for NaN.
    FloatNotEqual,
    FloatLess,
    FloatLessOrEqual,
}

impl Type {
    pub fn integer(bytes: u64) -> Type {
        match bytes {
            1 => Type::I8,
            2 => Type::I16,
            4 => Type::I32,
            _ => Type::I64,
        }
    }

    pub fn of_result(entry: Entry) -> Type {
        match entry.result() {
            None => Type::Void,
            Some(aoc_abi::Scalar::Byte) => Type::I8,
            Some(aoc_abi::Scalar::Word) => Type::I64,
        }
    }

    pub fn bytes(self) -> u32 {
        match self {
            Type::Void => 0,
            Type::I8 => 1,
            Type::I16 => 2,
            Type::I32 | Type::F32 => 4,
            Type::I64 | Type::F64 => 8,
            _ => 16,
        }
    }

    pub fn bits(self) -> u32 {
        self.bytes() * 8
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::I8 | Type::I16 | Type::I32 | Type::I64)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }

    pub fn is_vector(self) -> bool {
        self.bytes() == 16
    }

    /// `value` cut to this integer type and extended with its sign.
    pub fn wrap(self, value: i64) -> i64 {
        let unused = 64 - self.bits();
        (value << unused) >> unused
    }

    /// `value` cut to this integer type and extended with zeroes.
    pub fn unsigned(self, value: i64) -> u64 {
        value as u64 & (u64::MAX >> (64 - self.bits()))
    }

    pub fn min(self) -> i64 {
        i64::MIN >> (64 - self.bits())
    }

    pub fn max(self) -> i64 {
        !self.min()
    }
}

impl Op {
    pub fn floats(self) -> bool {
        matches!(self, Op::Constant(_) | Op::SymbolAddress(_) | Op::SlotAddress(_))
    }

    /// Whether the result depends on the operands alone, and nothing else happens.
    pub fn is_pure(self) -> bool {
        match self {
            Op::ForeignAddress(_)
            | Op::Unary(_)
            | Op::Binary(_)
            | Op::Compare(_)
            | Op::Select
            | Op::Element { .. }
            | Op::Forge
            | Op::TypeTest { .. }
            | Op::Method { .. }
            | Op::Call(Callee::Pure(_) | Callee::Runtime(Entry::Implements)) => true,
            Op::Load { class, .. } => class.is_immutable(),
            _ => false,
        }
    }

    /// Whether the instruction can go when nothing uses its result.
    pub fn is_removable(self) -> bool {
        match self {
            // An access through SYSTEM may be there for its fault.
            Op::Load { class, .. } => class != Class::ANY,
            Op::New { .. } | Op::Snapshot(_) | Op::Read(_) => true,
            Op::Call(Callee::Runtime(Entry::CompareStrings | Entry::StringLength)) => true,
            _ => self.is_pure(),
        }
    }
}

impl Binary {
    pub fn is_commutative(self) -> bool {
        matches!(self, Binary::Add | Binary::Multiply | Binary::And | Binary::Or | Binary::Xor)
    }

    pub fn is_division(self) -> bool {
        use Binary::*;
        matches!(self, Div | Mod | DivPositive | ModPositive | DivUnsigned | ModUnsigned)
    }

    pub fn is_shift(self) -> bool {
        use Binary::*;
        matches!(self, ShiftLeft | ShiftRight | ShiftRightSigned | RotateLeft)
    }
}

impl Condition {
    /// The condition that holds, with the operands exchanged, exactly when this one does not.
    pub fn opposite(self) -> Option<Condition> {
        use Condition::*;
        Some(match self {
            Equal => NotEqual,
            NotEqual => Equal,
            Less => LessOrEqual,
            LessOrEqual => Less,
            Below => BelowOrEqual,
            BelowOrEqual => Below,
            FloatEqual => FloatNotEqual,
            FloatNotEqual => FloatEqual,
            FloatLess | FloatLessOrEqual => return None,
        })
    }
}

impl From<TrapKind> for Trap {
    fn from(kind: TrapKind) -> Trap {
        Trap { kind, number: 0 }
    }
}
