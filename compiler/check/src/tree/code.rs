//! Statements and expressions. Operands are evaluated from left to right.

use super::{ExprId, ModuleId, ProcedureId, StatementId, TypeId, VariableId};
use aoc_syntax::Span;

pub type Block = Box<[StatementId]>;

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

pub enum StatementKind {
    /// A scalar `value` has the representation of the target's type. A record may be of an
    /// extension, and is cut. An array may be shorter than the target, and either may be open:
    /// lowering then traps unless it fits, up to its 0X for an array of characters.
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// INC, DEC, INCL and EXCL: `target := target operator value`, with `target` evaluated once.
    /// Both have the same type, so the `value` of INCL is a set.
    Update {
        target: ExprId,
        operator: BinaryOperator,
        value: ExprId,
    },
    /// A call, or IGNORE.
    Evaluate(ExprId),
    /// `NEW(target, ...)`. `value` is a `New` or `NewArray`. The target is set after the
    /// arguments are evaluated, and before the bodies run.
    New {
        target: ExprId,
        value: ExprId,
        /// Whether the target is set before the initializer runs, or after it.
        sets_first: bool,
    },
    If {
        arms: Box<[(ExprId, Block)]>,
        otherwise: Block,
    },
    /// Without `otherwise`, a value that has no arm traps.
    Case {
        value: ExprId,
        arms: Box<[CaseArm]>,
        otherwise: Option<Block>,
    },
    /// Each arm has a type as in `ExprKind::Is`. NIL traps. Within an arm, each use of the variable
    /// is a `Guard`, which lowering drops where the variable cannot have changed.
    With {
        value: ExprId,
        arms: Box<[(TypeId, Block)]>,
        otherwise: Option<Block>,
    },
    While {
        condition: ExprId,
        body: Block,
    },
    Repeat {
        body: Block,
        condition: ExprId,
    },
    /// `start` and `end` have the type of `counter`, a place. `step` is not zero.
    For {
        counter: ExprId,
        start: ExprId,
        end: ExprId,
        step: i64,
        /// `end` is evaluated before the counter is set, and not after.
        end_first: bool,
        body: Block,
    },
    Loop(Block),
    Exit,
    /// A value converts to the result type as in `Assign`.
    Return(Option<ExprId>),
    Block(Block),
    Exclusive {
        monitor: Monitor,
        body: Block,
    },
    Unchecked(Block),
    /// `cleanup` runs when `body` ends or traps, but not when it returns.
    Finally {
        body: Block,
        cleanup: Block,
    },
    Await {
        monitor: Monitor,
        condition: ExprId,
    },
    Assert {
        condition: ExprId,
        number: Option<i64>,
    },
    Halt(i64),
    /// COPY, between two arrays of characters.
    CopyString {
        source: ExprId,
        target: ExprId,
    },
    /// `target` is a procedure variable; the others are arrays of characters.
    GetProcedure {
        module: ExprId,
        procedure: ExprId,
        target: ExprId,
    },
    /// TRACE: each value with its source text.
    Trace(Box<[(String, ExprId)]>),
    /// SYSTEM.MOVE, on three 64-bit integers. The ranges may overlap.
    Move {
        source: ExprId,
        target: ExprId,
        length: ExprId,
    },
    /// SYSTEM.NEW: `target`, any pointer, gets `size` untraced bytes. `size` has 64 bits.
    NewBytes {
        target: ExprId,
        size: ExprId,
    },
    /// A CODE block, port I/O, CLI, STI or a register access.
    Machine,
}

pub struct CaseArm {
    /// Inclusive and not empty. Characters, sets and enumerators count as their ordinals.
    pub labels: Box<[(i128, i128)]>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug)]
pub enum Monitor {
    Module(ModuleId),
    /// That of the receiver of the method around the statement.
    Receiver(VariableId),
}

pub struct Expr {
    pub kind: ExprKind,
    /// `TypeKind::Nil` for the call of a proper procedure.
    pub ty: TypeId,
    pub span: Span,
}

pub enum ExprKind {
    /// What could not be checked.
    Error,
    /// Already in the range and precision of its type.
    Constant(Constant),

    // Places. A record or array that a call returns, or a string, may stand where one is read.
    Variable(VariableId),
    /// `index` counts within the own fields of `owner`, which is the record's type or a base of it.
    Field {
        record: ExprId,
        owner: TypeId,
        index: u32,
    },
    /// `index` is of any integer type.
    Index {
        array: ExprId,
        index: ExprId,
    },
    Dereference(ExprId),
    /// The operand as this expression's type, which is tested as in `Is`. NIL fails.
    Guard(ExprId),
    /// SYSTEM.VAL that reads or writes the operand's memory as this expression's type. It is used
    /// where either type is a record or an array; where the result is written to; and where a place
    /// is widened that is an array element or a single character or byte. All others are
    /// `Reinterpret`.
    Overlay(ExprId),
    /// The memory at a 64-bit address: SYSTEM.GET, PUT and BIT are written with this.
    Memory(ExprId),

    /// A procedure that is not nested, as a value of this expression's type.
    Procedure(ProcedureId),
    /// A method bound to its receiver. The target is `Method`, `Super` or `Definition`.
    Delegate(Callee),
    /// Arguments for value and CONST parameters convert as in `Assign`; an open array takes any
    /// compatible array, and an ARRAY OF SYSTEM.BYTE anything.
    Call {
        callee: Callee,
        arguments: Box<[ExprId]>,
    },
    /// A new record or fixed array, to which this expression's type points.
    New(Construction),
    /// One length of any integer type for each open dimension.
    NewArray {
        lengths: Box<[ExprId]>,
    },

    Unary(UnaryOperator, ExprId),
    /// Both operands have this expression's type.
    Binary(BinaryOperator, ExprId, ExprId),
    /// Scalars and delegates have one representation. Arrays of characters compare as strings.
    /// Sets are ordered by inclusion.
    Compare(Relation, ExprId, ExprId),
    /// `value` has this expression's type, and `count` any integer type.
    Shift {
        kind: Shift,
        value: ExprId,
        count: ExprId,
    },
    /// `then IF condition ELSE otherwise`, on scalars of this expression's type.
    Conditional {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Between any two scalar types, by value. Integers wrap, reals floor to integers, pointers
    /// count as unsigned, and a procedure becomes a delegate. Between pointers it changes nothing.
    Convert(ExprId),
    /// A `Convert` between numbers that traps unless the value is unchanged.
    GuardNumber(ExprId),
    /// SYSTEM.VAL between scalars: the same bits, cut, or extended with the sign where a signed
    /// integer becomes an integer.
    Reinterpret(ExprId),
    /// The union of `{first .. last}` and `{first}`, with elements of any integer type.
    Set(Box<[(ExprId, Option<ExprId>)]>),
    /// False for an element that is out of range.
    In {
        element: ExprId,
        set: ExprId,
    },
    /// `value` is a pointer or a record, and `target` a pointer, a record, OBJECT or a DEFINITION.
    /// A test that the static type settles is true, even for NIL; otherwise NIL traps. Where both are
    /// numbers, it tells whether a `GuardNumber` would pass.
    Is {
        value: ExprId,
        target: TypeId,
        /// NIL gives FALSE instead, whatever the static type.
        nil_is_false: bool,
    },
    /// The length in a dimension of any integer type, which is checked unless it is a constant.
    Length {
        array: ExprId,
        dimension: Option<ExprId>,
    },
    /// The address of a place or a string.
    Address(ExprId),
    /// SYSTEM.TYPECODE of a record.
    TypeCode(TypeId),
    CompareAndSwap {
        target: ExprId,
        expected: ExprId,
        new: ExprId,
    },
    Register(Register),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// Booleans, characters, sets, enumerators and addresses too.
    Integer(i128),
    Float(f64),
    /// Without the final 0X.
    String(std::sync::Arc<[u8]>),
    /// Of any pointer, procedure or delegate type.
    Nil,
}

/// A receiver is a pointer or a record.
#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Procedure(ProcedureId),
    /// A procedure variable or a delegate.
    Value(ExprId),
    /// `method` is the one in the table of the receiver's static type.
    Method {
        receiver: ExprId,
        method: ProcedureId,
    },
    /// Exactly `method`: a call with `^`, or the initializer of a record variable.
    Super {
        receiver: ExprId,
        method: ProcedureId,
    },
    /// Method `index` of `definition`, which the receiver is checked to implement.
    Definition {
        receiver: ExprId,
        definition: TypeId,
        index: u32,
    },
}

pub enum Construction {
    Plain,
    Initializer {
        method: ProcedureId,
        arguments: Box<[ExprId]>,
    },
    /// `NEW Function(...)`: a copy of this record.
    Copy(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    /// Of a Boolean, or the complement of the bits of a set or an integer.
    Not,
    Abs,
    Cap,
    /// Its operand is an integer.
    Odd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    // On numbers.
    Add,
    Subtract,
    Multiply,
    Min,
    Max,
    /// Of reals.
    Divide,
    /// Floors. `strict` makes a negative divisor trap.
    Div {
        strict: bool,
    },
    Mod {
        strict: bool,
    },
    // On Booleans, with the right operand evaluated only if it is needed.
    And,
    Or,
    // On sets and integers.
    BitAnd,
    BitOr,
    BitXor,
    BitAndNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// A negative count reverses the direction. Shifts by the width or more push every bit out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    /// ASH and SHL: to the left. To the right, a signed value keeps its sign.
    Arithmetic,
    /// SHR: `Arithmetic` in the other direction.
    ArithmeticRight,
    /// LSH: to the left.
    Logical,
    /// ROT and ROL: to the left.
    Rotate,
    /// ROR.
    RotateRight,
}

/// What SYSTEM can read of the machine's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    StackPointer,
    FramePointer,
    Activity,
}
