//! The syntax tree of one module.
//!
//! Expressions, statements, types and procedures live in the [`Module`]'s arenas, and are reached
//! by indexing it: `module[expr_id]`. The tree records what was written and judges none of it:
//! flags, export marks and the placing of declarations are the checker's business.
//!
//! Predeclared names are plain identifiers here, even those that the 2019 dialect reserves
//! (`NEW`, `SIZE`, `ADDRESS`, `ANY`, `RESULT`, `IMAG`). An `Error` node or [`Name::MISSING`] stands
//! where a syntax error was reported.

use crate::{Dialect, Name, Span};

#[derive(Debug)]
pub struct Module {
    pub name: Ident,
    /// `MODULE M IN Context`.
    pub context: Option<Ident>,
    /// `Some` for a template: `MODULE M (TYPE T, CONST n)`.
    pub template_parameters: Option<Vec<TemplateParameter>>,
    /// `MODULE M {OVERLOADING}`, or the flags of a cell net.
    pub flags: Flags,
    /// The unit starts with `CELLNET` instead of `MODULE`.
    pub is_cell_net: bool,
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
    pub body: Option<Body>,
    pub dialect: Dialect,
    /// A comment or an option chose the dialect; otherwise it is the default.
    pub dialect_is_stated: bool,
    /// The module is written with lower-case keywords, and so are its predeclared names and flags.
    pub lower_case: bool,
    /// The parser reported an error, so parts of the module may be missing.
    pub has_syntax_errors: bool,
    /// From `MODULE` to the end of the name, parameters and context.
    pub heading: Span,
    /// From `MODULE` to the final period.
    pub span: Span,
    /// Every `(** ... *)` comment in order. See [`Module::documentation`].
    pub doc_comments: Vec<Span>,
    pub exprs: Vec<Expr>,
    pub statements: Vec<Statement>,
    pub types: Vec<Type>,
    pub procedures: Vec<Procedure>,
}

macro_rules! arena_id {
    ($id:ident, $node:ident, $arena:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Module {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$arena[id.index()]
            }
        }
    };
}

arena_id!(ExprId, Expr, exprs);
arena_id!(StatementId, Statement, statements);
arena_id!(TypeId, Type, types);
arena_id!(ProcedureId, Procedure, procedures);

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// `Name` or `Module.Name`.
#[derive(Clone, Copy, Debug)]
pub struct QualifiedName {
    pub module: Option<Ident>,
    pub name: Ident,
}

impl QualifiedName {
    pub fn span(&self) -> Span {
        self.module.map_or(self.name.span, |module| module.span.to(self.name.span))
    }
}

/// A name being declared, with its export mark.
#[derive(Clone, Copy, Debug)]
pub struct IdentDef {
    pub name: Name,
    pub span: Span,
    pub export: Export,
}

impl IdentDef {
    pub fn ident(self) -> Ident {
        Ident { name: self.name, span: self.span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Private,
    /// `*`
    Public,
    /// `-`
    ReadOnly,
}

/// `{NAME, NAME(value), NAME = value}`; in the 2004 dialect also `[NAME]`.
pub type Flags = Vec<Flag>;

#[derive(Clone, Copy, Debug)]
pub struct Flag {
    pub name: Ident,
    pub value: Option<ExprId>,
}

#[derive(Clone, Copy, Debug)]
pub struct TemplateParameter {
    pub kind: TemplateParameterKind,
    pub name: Ident,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TemplateParameterKind {
    Const,
    Type,
    Import,
    /// No keyword: the argument decides.
    Any,
}

/// `alias := module (arguments) IN context`.
#[derive(Debug)]
pub struct Import {
    /// The same as `module` when no alias is written.
    pub alias: Ident,
    pub module: Ident,
    /// The arguments of a template; empty otherwise.
    pub arguments: Vec<ExprId>,
    pub context: Option<Ident>,
}

/// The declarations of a scope come in source order, whatever sections they stand in.
#[derive(Debug)]
pub enum Declaration {
    Const(ConstDeclaration),
    /// Also `DEFINITION D ... END D`, which is always `Export::Public`.
    Type(TypeDeclaration),
    Var(VarDeclaration),
    Procedure(ProcedureId),
}

#[derive(Debug)]
pub struct ConstDeclaration {
    pub name: IdentDef,
    pub value: ExprId,
    pub span: Span,
}

#[derive(Debug)]
pub struct TypeDeclaration {
    pub name: IdentDef,
    pub ty: TypeId,
    pub span: Span,
}

/// `a, b* {UNTRACED}, c := 1: T`.
#[derive(Debug)]
pub struct VarDeclaration {
    pub variables: Vec<Variable>,
    /// `None` only when every variable has an initializer.
    pub ty: Option<TypeId>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Variable {
    pub name: IdentDef,
    pub flags: Flags,
    pub initializer: Option<ExprId>,
    /// `EXTERN "symbol"`.
    pub external: Option<ExprId>,
}

#[derive(Debug)]
pub struct Procedure {
    /// For an operator, the text of its string.
    pub name: IdentDef,
    pub kind: ProcedureKind,
    /// `PROCEDURE -`.
    pub is_inline: bool,
    /// `PROCEDURE CONST`: a method that does not change its record.
    pub is_const: bool,
    pub flags: Flags,
    pub receiver: Option<Receiver>,
    pub signature: Signature,
    pub implementation: Implementation,
    /// From `PROCEDURE` to the end of the signature, or of the `EXTERN` symbol.
    pub heading: Span,
    /// From `PROCEDURE` to the name after `END`.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProcedureKind {
    /// Also `PROCEDURE *`, whose mark means nothing any more.
    Plain,
    /// `PROCEDURE &`.
    Initializer,
    /// `PROCEDURE ~`.
    Finalizer,
    /// `OPERATOR "+"`; in the 2004 dialect also `PROCEDURE "+"`.
    Operator,
}

#[derive(Debug)]
pub enum Implementation {
    Here {
        declarations: Vec<Declaration>,
        body: Option<Body>,
        /// The closing `END`.
        end: Span,
    },
    /// `EXTERN "symbol"`.
    External(ExprId),
    /// `PROCEDURE ^`: the real declaration follows.
    Forward,
    /// A heading in a DEFINITION.
    Abstract,
}

/// `PROCEDURE (VAR self: T) Name`.
#[derive(Clone, Copy, Debug)]
pub struct Receiver {
    pub mode: ParameterMode,
    pub name: Ident,
    pub ty: Ident,
}

#[derive(Debug, Default)]
pub struct Signature {
    pub parameters: Vec<ParameterGroup>,
    pub result: Option<TypeId>,
    /// `(): {UNTRACED} T`.
    pub result_flags: Flags,
    /// `(): VAR T`.
    pub result_is_var: bool,
}

impl Signature {
    /// The parameters of all groups, in order.
    pub fn each_parameter(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().flat_map(|group| &group.parameters)
    }
}

/// `VAR a, b := 1: T`.
#[derive(Debug)]
pub struct ParameterGroup {
    pub mode: ParameterMode,
    pub parameters: Vec<Parameter>,
    pub ty: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParameterMode {
    Value,
    Var,
    Const,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Ident,
    pub flags: Flags,
    pub default: Option<ExprId>,
}

/// The body of a module, procedure or object. A `CODE` body is one `StatementKind::Code`.
#[derive(Debug)]
pub struct Body {
    pub flags: Flags,
    pub statements: Statements,
    pub finally: Option<Statements>,
    /// The body starts with `CODE` instead of `BEGIN`.
    pub is_code: bool,
    /// The `BEGIN` or `CODE`.
    pub begin: Span,
    /// The closing `END`.
    pub end: Span,
}

#[derive(Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeKind {
    /// Also a lone `ANY`, and `ANY POINTER`.
    Named(QualifiedName),
    /// A lone `OBJECT`, or `ANY OBJECT`.
    AnyObject,
    /// `ANY RECORD`.
    AnyRecord,
    /// One dimension, open without a length. `ARRAY m, n OF T` is two nested nodes.
    Array {
        flags: Flags,
        length: Option<ExprId>,
        element: TypeId,
    },
    /// `ARRAY [*, 3, ?] OF T`. A `*` is an empty `ExprKind::Range` and a `?` is `ExprKind::Tensor`.
    MathArray {
        flags: Flags,
        sizes: Vec<ExprId>,
        element: Option<TypeId>,
    },
    /// Its declarations are fields, procedures and operators. It has no body.
    Record(Box<Composite>),
    Object(Box<Composite>),
    /// `base` is what it refines. Its procedures are `Implementation::Abstract` and public.
    Definition(Box<Composite>),
    Pointer {
        flags: Flags,
        target: TypeId,
    },
    Procedure {
        flags: Flags,
        signature: Box<Signature>,
    },
    Enum {
        base: Option<QualifiedName>,
        members: Vec<EnumMember>,
    },
    /// `CELL` or `CELLNET` of Active Cells. The ports are the first declarations.
    Cell(Box<Composite>),
    /// `PORT IN` or `PORT OUT` of Active Cells.
    Port {
        is_input: bool,
        width: Option<ExprId>,
    },
    Error,
}

/// What records, objects, definitions and cells have in common.
#[derive(Debug, Default)]
pub struct Composite {
    pub flags: Flags,
    pub base: Option<QualifiedName>,
    pub implements: Vec<QualifiedName>,
    pub declarations: Vec<Declaration>,
    pub body: Option<Body>,
}

#[derive(Clone, Copy, Debug)]
pub struct EnumMember {
    pub name: IdentDef,
    pub value: Option<ExprId>,
}

/// Empty statements are left out.
pub type Statements = Vec<StatementId>;

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// A designator on its own: `P`, `P(x)`, `obj.M^(x)`.
    Call(ExprId),
    Ignore(ExprId),
    /// `VAR x := 1` among the statements.
    Var(Box<VarDeclaration>),
    /// The IF and each ELSIF are the branches.
    If {
        branches: Vec<Branch>,
        otherwise: Option<Statements>,
    },
    Case {
        selector: ExprId,
        arms: Vec<CaseArm>,
        otherwise: Option<Statements>,
    },
    With {
        arms: Vec<WithArm>,
        otherwise: Option<Statements>,
    },
    While {
        condition: ExprId,
        body: Statements,
    },
    Repeat {
        body: Statements,
        condition: ExprId,
    },
    /// `variable` is an `ExprKind::Name`.
    For {
        variable: ExprId,
        from: ExprId,
        to: ExprId,
        step: Option<ExprId>,
        body: Statements,
    },
    Loop(Statements),
    Exit,
    Return(Option<ExprId>),
    Await(ExprId),
    /// `BEGIN {flags} ... END`.
    Block {
        flags: Flags,
        body: Statements,
    },
    /// Assembly code, which the statement's span covers.
    Code,
    /// `port ! value`, `port ? variable`, `a << b` or `a >> b` of Active Cells.
    Communicate {
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
    },
    Error,
}

#[derive(Debug)]
pub struct Branch {
    pub condition: ExprId,
    pub body: Statements,
}

#[derive(Debug)]
pub struct CaseArm {
    /// Each is a value or an `ExprKind::Range`.
    pub labels: Vec<ExprId>,
    pub body: Statements,
}

#[derive(Debug)]
pub struct WithArm {
    /// An `ExprKind::Name`, or a `Select` for `M.v`. Arms that do not repeat the variable
    /// (`WITH v: A DO ... | B DO ...`) share the id of the arm before.
    pub variable: ExprId,
    pub ty: QualifiedName,
    pub body: Statements,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// The digits as written. What `0FFFFFFFFH` means depends on the dialect.
    Integer {
        value: u64,
        radix: Radix,
    },
    /// `is_long` tells that the exponent was written with `D`.
    Real {
        value: f64,
        is_long: bool,
    },
    /// `41X`.
    Character(u8),
    /// Either kind of quotes, with escapes resolved and adjacent pieces joined. It is UTF-8, but
    /// for bytes joined in as `0FFX`, and has no terminator.
    String(Box<[u8]>),
    Boolean(bool),
    Nil,
    SelfReference,
    Name(Name),
    /// `base.name`: a field, a method, or a member of a module or an enumeration.
    Select {
        base: ExprId,
        name: Ident,
    },
    Index {
        base: ExprId,
        indices: Box<[ExprId]>,
    },
    /// `base^`: a dereference, or the overridden method.
    Dereference(ExprId),
    /// A call, a type guard, a conversion, or a view through a DEFINITION.
    Call {
        callee: ExprId,
        arguments: Box<[ExprId]>,
    },
    /// `NEW T(arguments)`: holds all that follows `NEW`, normally a `Call`.
    New(ExprId),
    /// `designator {flags}`.
    Flagged {
        operand: ExprId,
        flags: Box<[Flag]>,
    },
    /// Each element is a value or a `Range`.
    Set(Box<[ExprId]>),
    /// `[1, 2, 3]`, a math array.
    Array(Box<[ExprId]>),
    /// `first .. last BY step`. A lone `*` has none of the three.
    Range {
        first: Option<ExprId>,
        last: Option<ExprId>,
        step: Option<ExprId>,
    },
    /// `?` as an index of a math array.
    Tensor,
    /// `(operand)`: a value, even where the operand is a variable.
    Parenthesized(ExprId),
    Unary {
        operator: UnaryOperator,
        operand: ExprId,
    },
    /// Chains lean left, and are at most [`MAX_EXPRESSION_DEPTH`] deep.
    Binary {
        operator: BinaryOperator,
        operator_span: Span,
        left: ExprId,
        right: ExprId,
    },
    /// `then IF condition ELSE otherwise`.
    Conditional {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Error,
}

impl ExprKind {
    /// Visits the expressions directly below this one.
    pub fn for_each_operand(&self, mut visit: impl FnMut(ExprId)) {
        use ExprKind::*;
        match self {
            Integer { .. } | Real { .. } | Character(_) | String(_) | Boolean(_) => {}
            Nil | SelfReference | Name(_) | Tensor | Error => {}
            Select { base: operand, .. }
            | Dereference(operand)
            | New(operand)
            | Parenthesized(operand)
            | Unary { operand, .. } => visit(*operand),
            Index { base, indices: list } | Call { callee: base, arguments: list } => {
                std::iter::once(base).chain(list).copied().for_each(visit);
            }
            Flagged { operand, flags } => {
                visit(*operand);
                flags.iter().filter_map(|flag| flag.value).for_each(visit);
            }
            Set(list) | Array(list) => list.iter().copied().for_each(visit),
            Range { first, last, step } => {
                [*first, *last, *step].into_iter().flatten().for_each(visit)
            }
            Binary { left, right, .. } => [*left, *right].into_iter().for_each(visit),
            Conditional { condition, then, otherwise } => {
                [*then, *condition, *otherwise].into_iter().for_each(visit);
            }
        }
    }
}

/// No path from an expression to one of its leaves is longer.
pub const MAX_EXPRESSION_DEPTH: u32 = 20_000;

/// How deep brackets, statements, types and procedures may nest, all counted together.
pub const MAX_NESTING: u32 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Decimal,
    /// `0FFH`
    HexSuffix,
    /// `0xFF`
    HexPrefix,
    /// `0b11`
    Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Plus,
    Minus,
    Not,
    /// `ADDRESS OF x`
    AddressOf,
    /// `SIZE OF T`
    SizeOf,
    /// `ALIAS OF x`, of math arrays.
    AliasOf,
    /// ``x` ``, of math arrays.
    Transpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Or,
    Multiply,
    /// `/`
    Divide,
    Div,
    Mod,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    In,
    Is,
    // Math arrays.
    DotMultiply,
    DotDivide,
    Backslash,
    Power,
    ScalarProduct,
    DotEqual,
    DotNotEqual,
    DotLess,
    DotLessEqual,
    DotGreater,
    DotGreaterEqual,
    // Active Cells.
    Send,
    Receive,
    StreamLeft,
    StreamRight,
    TrySend,
    TryReceive,
    TryStreamLeft,
    TryStreamRight,
}

impl UnaryOperator {
    /// The operator as it is written, which is also its name in an OPERATOR declaration.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Not => "~",
            Self::AddressOf => "ADDRESS OF",
            Self::SizeOf => "SIZE OF",
            Self::AliasOf => "ALIAS OF",
            Self::Transpose => "`",
        }
    }
}

impl BinaryOperator {
    /// The operator as it is written, which is also its name in an OPERATOR declaration.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Or => "OR",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Div => "DIV",
            Self::Mod => "MOD",
            Self::And => "&",
            Self::Equal => "=",
            Self::NotEqual => "#",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
            Self::In => "IN",
            Self::Is => "IS",
            Self::DotMultiply => ".*",
            Self::DotDivide => "./",
            Self::Backslash => "\\",
            Self::Power => "**",
            Self::ScalarProduct => "+*",
            Self::DotEqual => ".=",
            Self::DotNotEqual => ".#",
            Self::DotLess => ".<",
            Self::DotLessEqual => ".<=",
            Self::DotGreater => ".>",
            Self::DotGreaterEqual => ".>=",
            Self::Send => "!",
            Self::Receive => "?",
            Self::StreamLeft => "<<",
            Self::StreamRight => ">>",
            Self::TrySend => "!!",
            Self::TryReceive => "??",
            Self::TryStreamLeft => "<<?",
            Self::TryStreamRight => ">>?",
        }
    }
}
