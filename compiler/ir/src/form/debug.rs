//! What a debugger needs to show variables: their names, types and places.

use super::{Position, Slot, Symbol};
use aoc_check::tree::{ProcedureId, VariableId};
use std::path::PathBuf;

pub struct Module {
    pub name: Symbol,
    /// The folder that a relative source path starts from. The caller of `compile` may fill it in.
    pub folder: Option<PathBuf>,
    pub types: Vec<Type>,
    /// The data that holds the module's variables, and its size.
    pub block: (Symbol, u64),
    pub variables: Vec<Variable>,
    /// One for each function of the module.
    pub functions: Vec<Procedure>,
}

#[derive(Default)]
pub struct Procedure {
    pub result: Option<TypeIndex>,
    /// The parameters, the locals, and the variables of enclosing procedures within reach.
    pub variables: Vec<Variable>,
}

pub struct Variable {
    pub name: Symbol,
    pub line: u32,
    pub role: Role,
    pub ty: TypeIndex,
    pub location: Location,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Parameter,
    /// The SELF of an object's method, whose fields can be named without it.
    Receiver,
    Other,
}

/// An address: a base plus an offset. Each link then reads the word there and adds itself to it.
#[derive(Clone)]
pub struct Location {
    /// `None` stands for the block of the module's variables.
    pub slot: Option<Slot>,
    pub offset: i64,
    pub links: Vec<i64>,
}

/// An index into `Module::types`.
pub type TypeIndex = usize;

pub struct Type {
    pub name: Option<Symbol>,
    pub size: u64,
    pub shape: Shape,
}

pub enum Shape {
    Boolean,
    Character,
    Signed,
    Unsigned,
    Float,
    Set,
    Enumeration(Vec<(Symbol, i64)>),
    /// To a type, or to anything.
    Pointer(Option<TypeIndex>),
    /// The address of code.
    Procedure,
    /// With the fields of its bases first.
    Record(Vec<Field>),
    /// Of unknown extent if it has no length.
    Array {
        element: TypeIndex,
        length: Option<u64>,
    },
    /// The lengths, and then the elements.
    HeapArray {
        element: TypeIndex,
        dimensions: usize,
    },
    /// The address of the elements, and then the lengths.
    ArrayParameter {
        element: TypeIndex,
        dimensions: usize,
    },
}

pub struct Field {
    pub name: Symbol,
    pub offset: u64,
    pub ty: TypeIndex,
}

/// What lowering notes about a function, from which its [`Procedure`] is made later.
#[derive(Clone)]
pub struct Origin {
    /// The position of the code that gives the variables their first values, and of no other.
    pub prologue: Position,
    pub(crate) procedure: ProcedureId,
    /// Each variable, and whether its location holds its address rather than itself.
    pub(crate) variables: Vec<(VariableId, Location, bool)>,
}

impl Location {
    /// `offset` bytes further on.
    pub(crate) fn plus(mut self, offset: i64) -> Location {
        *self.links.last_mut().unwrap_or(&mut self.offset) += offset;
        self
    }

    /// Where the word at this location points.
    pub(crate) fn target(mut self) -> Location {
        self.links.push(0);
        self
    }
}
