//! The typed tree: a checked program, with every name resolved and every conversion written out.
//!
//! Dialects, overloading, default arguments, implicit dereferences and implicit SELF are all gone
//! by this stage. A program that was checked without errors holds no `Error` or unsupported type.

mod arena;
mod code;
mod declarations;
mod types;
mod walk;

pub(crate) use arena::ids;
pub use arena::{Arena, Id};
pub use code::*;
pub use declarations::*;
pub use types::*;

ids!(ModuleId, TypeId, ProcedureId, VariableId, ExprId, StatementId);

#[derive(Default)]
pub struct Program {
    pub modules: Arena<ModuleId, Module>,
    /// All modules, each after those that it imports.
    pub initialisation_order: Vec<ModuleId>,
    /// For each unit that was checked, its module. None for a template.
    pub unit_modules: Vec<Option<ModuleId>>,
    pub types: Arena<TypeId, Type>,
    pub procedures: Arena<ProcedureId, Procedure>,
    pub variables: Arena<VariableId, Variable>,
    pub exprs: Arena<ExprId, Expr>,
    pub statements: Arena<StatementId, Statement>,
}
