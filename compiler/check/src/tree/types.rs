//! Types and their layout.

use super::{ExprId, ModuleId, ProcedureId, TypeId};
use aoc_syntax::{Name, Span};

pub struct Type {
    pub kind: TypeKind,
    /// In bytes, a multiple of `alignment`. Zero for open arrays.
    pub size: u64,
    /// At most 8.
    pub alignment: u32,
    /// The name under which the type was declared, if any.
    pub name: Option<Name>,
    /// The module whose text spells the type out. None for what is predeclared.
    pub module: Option<ModuleId>,
    /// Every pointer and procedure type in it is marked REALTIME.
    pub realtime: bool,
}

macro_rules! basic_types {
    ($($index:literal $name:ident $kind:expr, $size:literal;)*) => {
        /// Every program starts with these types.
        impl TypeId {
            $(pub const $name: TypeId = TypeId($index);)*
        }

        /// The kind and size of each basic type, in the order of their ids.
        pub(crate) fn basic_types() -> Vec<(TypeKind, u64)> {
            vec![$(($kind, $size)),*]
        }
    };
}

basic_types! {
    0 ERROR TypeKind::Error, 0;
    1 NIL TypeKind::Nil, 8;
    2 ANY TypeKind::Any, 8;
    3 OBJECT TypeKind::AnyObject, 8;
    4 BOOLEAN TypeKind::Boolean, 1;
    5 CHAR TypeKind::Char, 1;
    6 BYTE TypeKind::Byte, 1;
    // The numbers, each included in all that follow it.
    7 SIGNED8 TypeKind::Integer { signed: true }, 1;
    8 UNSIGNED8 TypeKind::Integer { signed: false }, 1;
    9 SIGNED16 TypeKind::Integer { signed: true }, 2;
    10 UNSIGNED16 TypeKind::Integer { signed: false }, 2;
    11 SIGNED32 TypeKind::Integer { signed: true }, 4;
    12 UNSIGNED32 TypeKind::Integer { signed: false }, 4;
    13 SIGNED64 TypeKind::Integer { signed: true }, 8;
    14 UNSIGNED64 TypeKind::Integer { signed: false }, 8;
    15 SIZE TypeKind::Integer { signed: true }, 8;
    16 ADDRESS TypeKind::Integer { signed: false }, 8;
    17 FLOAT32 TypeKind::Float, 4;
    18 FLOAT64 TypeKind::Float, 8;
    // The sets, likewise.
    19 SET8 TypeKind::Set, 1;
    20 SET16 TypeKind::Set, 2;
    21 SET32 TypeKind::Set, 4;
    22 SET64 TypeKind::Set, 8;
}

/// Scalars are told apart by their kind and `Type::size`.
pub enum TypeKind {
    /// The type of what could not be checked.
    Error,
    /// A type that was refused by name. The checker treats it like `Error`.
    Unsupported(Extension),
    Boolean,
    Char,
    /// SYSTEM.BYTE. It widens with its sign.
    Byte,
    /// ADDRESS and SIZE too.
    Integer {
        signed: bool,
    },
    Float,
    Set,
    /// Stored as a signed integer.
    Enumeration {
        base: Option<TypeId>,
        members: Vec<Enumerator>,
    },
    /// The type of NIL, before it is converted. One word.
    Nil,
    /// ANY and PTR.
    Any,
    /// OBJECT.
    AnyObject,
    /// A DEFINITION. As the type of a value, it is a traced pointer to an object.
    Definition(Box<Definition>),
    /// Object types too: they point to a record whose `is_object` is set. An unsafe pointer is
    /// never traced or checked, and its target has neither tag nor lengths.
    Pointer {
        target: TypeId,
        untraced: bool,
        is_unsafe: bool,
    },
    Record(Box<Record>),
    /// Also the type of a string constant, whose length counts the final 0X.
    Array {
        element: TypeId,
        length: u64,
    },
    OpenArray {
        element: TypeId,
    },
    /// One word, or two for a delegate: the code and then the traced receiver.
    Procedure(Box<Signature>),
}

/// The parts of the 2019 language that are parsed but not compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    MathArrays,
    Complex,
    Range,
    ActiveCells,
}

pub struct Enumerator {
    pub name: Name,
    pub value: i64,
}

pub struct Record {
    pub module: ModuleId,
    /// Names the record within its module, uniquely and by the module's text alone: `Node`,
    /// `Parse.Token`. A record without a name takes that of its pointer type, or else a number.
    pub path: String,
    pub is_object: bool,
    /// Whether other modules could reach the record to extend it. When this is false, all its
    /// direct extensions are in its own module.
    pub open_to_extension: bool,
    /// Always a record, also where the source names a pointer type.
    pub base: Option<TypeId>,
    /// The fields added to the base's. Offsets count from the start of the whole record.
    pub fields: Vec<Field>,
    /// Where the `aoc_abi::Monitor` lies. It is inherited, or else added when one of the record's
    /// methods or its body holds an EXCLUSIVE block or an AWAIT, at any depth.
    pub monitor_offset: Option<u64>,
    /// The method table, inherited methods included, indexed by `Method::slot`.
    pub methods: Vec<ProcedureId>,
    /// The record's own body, a method without parameters or a slot.
    pub body: Option<ObjectBody>,
    /// Sets the record's own fields that have initialisers; a method without parameters or a slot,
    /// whose receiver is the pointer for an object and a VAR record otherwise. Lowering runs it for
    /// every new instance, after those of the bases and of fields that are records or arrays.
    pub field_initialiser: Option<ProcedureId>,
    /// Every DEFINITION implemented, inherited and refined ones included.
    pub implementations: Vec<Implementation>,
}

pub struct Field {
    pub name: Name,
    pub span: Span,
    pub ty: TypeId,
    pub offset: u64,
    /// No pointer in the field is traced.
    pub untraced: bool,
}

pub struct ObjectBody {
    pub procedure: ProcedureId,
    pub active: bool,
    pub safe: bool,
    pub priority: i64,
}

pub struct Definition {
    pub module: ModuleId,
    /// The definition that this one refines. Its methods come first in `methods`.
    pub base: Option<TypeId>,
    /// Each method's name and procedure type.
    pub methods: Vec<(Name, TypeId)>,
}

#[derive(Clone)]
pub struct Implementation {
    pub definition: TypeId,
    /// For each method of the definition, its slot in the record's method table.
    pub slots: Vec<u32>,
}

#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Option<TypeId>,
    pub convention: Convention,
    pub delegate: bool,
    /// `{NORETURN}`.
    pub no_return: bool,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: Name,
    pub mode: Mode,
    pub ty: TypeId,
    pub default: Option<ExprId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Value,
    Const,
    Var,
}

/// In all but `Oberon`, an open array travels as its address alone and a record without its tag.
/// A body in such a convention sees an open array as endless, and a record as of its static type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Convention {
    Oberon,
    /// `{C}`, `{WINAPI}` and `{PlatformCC}`.
    C,
    /// `{C, LEAF}`, for EXTERN procedures only.
    CLeaf,
    /// `{RUNTIME}`, for EXTERN procedures only.
    Runtime,
}
