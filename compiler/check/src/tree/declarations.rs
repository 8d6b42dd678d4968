//! Modules, procedures and variables.

use super::{Block, Constant, Mode, ModuleId, ProcedureId, TypeId, VariableId};
use aoc_syntax::{Name, Span};

pub struct Module {
    pub name: Name,
    /// The module's name in its heading.
    pub span: Span,
    /// The index of the unit that holds its text, which instances of a template share.
    pub unit: usize,
    /// The prefix of the module's symbols, unique in the program.
    pub link_name: String,
    /// Its imports and, for an instance of a template, the modules that declare its arguments.
    /// One of those may be its importer, so the relation can have cycles.
    pub depends_on: Vec<ModuleId>,
    pub variables: Vec<VariableId>,
    /// Every procedure of the module in a fixed order: nested ones, methods and bodies too.
    pub procedures: Vec<ProcedureId>,
    /// Every record and DEFINITION that the module declares, in any scope, in a fixed order.
    pub described_types: Vec<TypeId>,
    /// Starts by giving the variables their first values. Absent when there is nothing to do.
    pub body: Option<ProcedureId>,
}

pub struct Procedure {
    pub name: Name,
    pub module: ModuleId,
    /// Names the procedure within its module, uniquely and by the module's text alone: `Sort`,
    /// `Sort.Swap`, `Buffer.Put`, `Buffer.BEGIN` for an object's body, `BEGIN` for the module's.
    /// It holds only letters, digits, `_`, `.` and `$`.
    pub path: String,
    /// The name in the heading.
    pub span: Span,
    /// The final END.
    pub end: Span,
    /// A procedure type, which leaves out the receiver.
    pub ty: TypeId,
    /// The procedure in which this one is nested. Methods have none, and a method of a local type
    /// cannot use the variables of the procedure around it.
    pub parent: Option<ProcedureId>,
    pub method: Option<Method>,
    /// One for each parameter of the signature.
    pub parameters: Vec<VariableId>,
    /// Those of VAR statements too. They start zeroed; the body's first statements give them any
    /// other first values.
    pub locals: Vec<VariableId>,
    /// The variable RESULT, if the body uses it. It is not among `locals`.
    pub result: Option<VariableId>,
    pub export: Export,
    /// Declared with `-`.
    pub inline: bool,
    pub code: Code,
}

pub struct Method {
    pub record: TypeId,
    /// SELF or the named receiver: a pointer by value, or a record as VAR or CONST. Lowering
    /// adapts a call whose receiver is of the other form; an override has the form of its original.
    pub receiver: VariableId,
    /// The place in the method table. None for bodies and field initialisers.
    pub slot: Option<u32>,
    pub is_final: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Private,
    /// `-`
    ReadOnly,
    /// `*`
    Public,
}

pub enum Code {
    /// `BEGIN {EXCLUSIVE} a FINALLY b END` is an `Exclusive` statement around a `Finally` one.
    Statements(Block),
    /// Defined elsewhere, under this symbol.
    Extern(String),
    Abstract,
    /// A CODE body.
    Machine,
}

pub struct Variable {
    pub name: Name,
    pub span: Span,
    pub ty: TypeId,
    pub home: Home,
    pub export: Export,
    /// No pointer in the variable is traced.
    pub untraced: bool,
    /// What `{ALIGNED(n)}` asks for, or 1.
    pub alignment: u32,
}

pub enum Home {
    /// The variable's name is unique in its module.
    Module(ModuleId),
    /// `EXTERN`: a symbol (a `Constant::String`) or an address (a `Constant::Integer`).
    Extern(Constant),
    /// RESULT too.
    Local(ProcedureId),
    /// Receivers too.
    Parameter(ProcedureId, Mode),
}
