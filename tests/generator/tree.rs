//! A generated program. Statements and expressions keep their parts in uniform lists, in the order
//! of evaluation, so that a walk needs no knowledge of their kinds.

use crate::types::{Base, Scalar, Type};

#[derive(Clone, Default)]
pub struct Program {
    pub seed: u64,
    /// The dialect of each module. A module imports those before it, and exports everything.
    pub modules: Vec<Dialect>,
    pub records: Vec<Record>,
    pub signatures: Vec<Signature>,
    pub variables: Vec<Variable>,
    pub procedures: Vec<Procedure>,
    /// That of the last module.
    pub body: Block,
    /// How many lines have been given out.
    pub line_count: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Y2004,
    Y2019,
}

#[derive(Clone)]
pub struct Record {
    pub module: usize,
    pub base: Option<usize>,
    pub is_object: bool,
    /// Variables, without the inherited ones.
    pub fields: Vec<usize>,
    /// Procedures, without the inherited ones. A method overrides the one of the same signature.
    pub methods: Vec<usize>,
}

#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Variable>,
    pub result: Option<Type>,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub ty: Type,
    pub kind: VariableKind,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VariableKind {
    Module(usize),
    Field,
    Local,
    Receiver,
    ValueParameter,
    VarParameter,
    ConstParameter,
}

/// What a variable is mostly used for. It has no meaning in the language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Data,
    /// A number near the lengths of the program's arrays, for bounds and offsets.
    Extent,
    Counter,
}

#[derive(Clone, Default)]
pub struct Procedure {
    pub module: usize,
    pub parent: Option<usize>,
    pub signature: usize,
    pub receiver: Option<usize>,
    pub parameters: Vec<usize>,
    pub locals: Vec<usize>,
    pub body: Block,
    /// What follows FINALLY.
    pub cleanup: Option<Block>,
    pub end: Line,
}

/// Stands for a line of source, whose number is known once the program is printed.
pub type Line = usize;
pub type Block = Vec<Statement>;

#[derive(Clone)]
pub struct Statement {
    pub line: Line,
    pub action: Action,
    pub operands: Vec<Expr>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, PartialEq)]
pub enum Action {
    /// The value, then the target, as in the next seven.
    Assign,
    Increment,
    Decrement,
    Include,
    Exclude,
    CopyString,
    /// SYSTEM.PUT and SYSTEM.GET, between two places of one width whose designators cannot interfere.
    Put,
    Get,
    /// The lengths, then the target.
    New,
    Call,
    If,
    /// One range for each block. A further block is the ELSE.
    Case(Vec<(i128, i128)>),
    /// Narrows a variable to this type. A second block is the ELSE.
    With(Type),
    While,
    Repeat {
        until: Line,
    },
    /// The start, the end and the counter.
    For {
        step: i64,
    },
    Loop,
    Exit,
    Return,
    Exclusive,
    Assert,
    Halt,
    /// Mixes a scalar, or an array of scalars, into the log's hash.
    Observe,
    /// Fills an array of scalars from a seed.
    Fill(i64),
    /// Prints the log's hash and clears it.
    Report,
}

#[derive(Clone, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub operands: Vec<Expr>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ExprKind {
    /// Of a pointer or a delegate, NIL.
    Constant(i64),
    /// An integer that the compiler cannot know.
    Opaque(i64),
    Text(&'static str),
    Variable(usize),
    Field(usize),
    Index,
    Dereference,
    Guard,
    Unary(Unary),
    Binary(Binary),
    Compare(Relation),
    Shift(Shift),
    Convert,
    /// `{first}` or `{first .. last}`.
    Set,
    In,
    Is(Type),
    /// Of an open array, in this dimension.
    Length(usize),
    Procedure(usize),
    /// The operand's method of the type's signature.
    Delegate,
    Call(Callee),
}

/// Except for `Direct`, the first operand is the receiver or the delegate.
#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    Direct(usize),
    Method { signature: usize },
    Super(usize),
    Value,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Unary {
    Negate,
    Not,
    Abs,
    Cap,
    Odd,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Div,
    Mod,
    Min,
    Max,
    And,
    Or,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shift {
    Ash,
    Lsh,
    Rot,
    Shl,
    Shr,
    Rol,
    Ror,
}

impl Program {
    /// A record, and then its bases.
    pub fn lineage(&self, record: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(record), |&record| self.records[record].base)
    }

    pub fn extends(&self, record: usize, base: usize) -> bool {
        self.lineage(record).any(|ancestor| ancestor == base)
    }

    pub fn fields(&self, record: usize) -> impl Iterator<Item = usize> {
        self.lineage(record).flat_map(|record| self.records[record].fields.iter().copied())
    }

    pub fn methods(&self, record: usize) -> impl Iterator<Item = usize> {
        self.lineage(record).flat_map(|record| self.records[record].methods.iter().copied())
    }

    pub fn method(&self, record: usize, signature: usize) -> Option<usize> {
        self.methods(record).find(|&method| self.procedures[method].signature == signature)
    }

    /// The blocks that lie in no statement.
    pub fn outer_blocks(&mut self) -> impl Iterator<Item = &mut Block> {
        let procedures = self.procedures.iter_mut().rev();
        let blocks = procedures.flat_map(|it| [Some(&mut it.body), it.cleanup.as_mut()]).flatten();
        [&mut self.body].into_iter().chain(blocks)
    }
}

impl Action {
    pub fn is_loop(&self) -> bool {
        matches!(self, Action::While | Action::Repeat { .. } | Action::For { .. } | Action::Loop)
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: impl Into<Type>, operands: impl Into<Vec<Expr>>) -> Expr {
        Expr { kind, ty: ty.into(), operands: operands.into() }
    }

    pub fn number(scalar: Scalar, number: i128) -> Expr {
        Expr::new(ExprKind::Constant(scalar.value_of(number)), scalar, [])
    }

    pub fn nil(ty: Type) -> Expr {
        Expr::new(ExprKind::Constant(0), ty, [])
    }

    pub fn scalar(&self) -> Scalar {
        self.ty.scalar().expect("the expression is a scalar")
    }

    /// The number of a constant that is no real.
    pub fn as_number(&self) -> Option<i128> {
        match (self.kind, self.ty.scalar()?) {
            (ExprKind::Constant(value), scalar) if !scalar.is_float() => Some(scalar.number(value)),
            _ => None,
        }
    }

    pub fn is_constant(&self) -> bool {
        matches!(self.kind, ExprKind::Constant(_))
    }

    pub fn size(&self) -> usize {
        1 + self.operands.iter().map(Expr::size).sum::<usize>()
    }

    pub fn to(self, scalar: Scalar) -> Expr {
        match self.as_number() {
            _ if self.scalar() == scalar => self,
            Some(number) => Expr::number(scalar, number),
            None => Expr::new(ExprKind::Convert, scalar, [self]),
        }
    }

    /// In the wider of the operands' types.
    pub fn binary(self, operator: Binary, right: Expr) -> Expr {
        let scalar = self.scalar().max(right.scalar());
        Expr::new(ExprKind::Binary(operator), scalar, [self.to(scalar), right.to(scalar)])
    }

    /// With a constant of this expression's type.
    pub fn with(self, operator: Binary, number: i128) -> Expr {
        let right = Expr::number(self.scalar(), number);
        self.binary(operator, right)
    }

    pub fn plus(self, number: i128) -> Expr {
        match self.as_number() {
            _ if number == 0 => self,
            Some(own) => Expr::number(self.scalar(), own + number),
            None if number < 0 => self.with(Binary::Subtract, -number),
            None => self.with(Binary::Add, number),
        }
    }

    pub fn compare(self, relation: Relation, right: Expr) -> Expr {
        let operands = match self.ty.scalar().max(right.ty.scalar()) {
            Some(scalar) => [self.to(scalar), right.to(scalar)],
            None => [self, right],
        };
        Expr::new(ExprKind::Compare(relation), Scalar::Boolean, operands)
    }

    pub fn is_present(&self) -> Expr {
        self.clone().compare(Relation::NotEqual, Expr::nil(self.ty))
    }

    pub fn negation(self) -> Expr {
        Expr::new(ExprKind::Unary(Unary::Not), Scalar::Boolean, [self])
    }

    pub fn index(self, index: Expr) -> Expr {
        Expr::new(ExprKind::Index, self.ty.element(), [self, index])
    }

    pub fn dereference(self) -> Expr {
        Expr::new(ExprKind::Dereference, self.ty.target(), [self])
    }

    /// This pointer or record as one of another record type.
    pub fn guard(self, record: usize) -> Expr {
        let base = if self.ty.is_pointer() { Base::Pointer(record) } else { Base::Record(record) };
        Expr::new(ExprKind::Guard, base, [self])
    }
}
