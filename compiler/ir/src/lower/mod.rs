//! From the typed tree to SSA form.
//!
//! A *place* is memory with an Oberon type; a *value* is a scalar. Records, arrays and delegates
//! are only ever places. Every variable starts out in a slot, and the optimiser turns those whose
//! address is never needed into SSA values.
//!
//! A *family* is a procedure with all that is nested in it, and is lowered as a whole. A *part* is a
//! piece of a procedure that the runtime calls, and so a function of its own: an AWAIT condition, or
//! the statements before FINALLY. *Glue* is a function without source text. A *tag* is the address
//! of the descriptor of a record's dynamic type.
//!
//! Arguments travel in this order:
//!
//! | What | Words |
//! | --- | --- |
//! | a result that is not a scalar | the address to write it to |
//! | a scalar by value or CONST | the value |
//! | a record as VAR or CONST | its address, its tag |
//! | an open array | its address, one length for each open dimension |
//! | anything else | its address; the callee copies a value parameter |
//! | the receiver, or a nested procedure's link to its parent's frame | last of all |

mod allocate;
mod arguments;
mod arithmetic;
mod assign;
mod call;
mod context;
mod convert;
mod debug;
mod descriptors;
mod expression;
mod facts;
mod frames;
mod glue;
mod monitor;
mod place;
mod pointer_map;
mod procedure;
mod prologue;
mod statement;
mod trace;
mod type_test;
mod types;
mod walk;

pub use context::Context;
pub use debug::describe_variables;
pub use descriptors::describe_module;
pub use glue::{entry_symbol, lower_module_start};
pub use procedure::lower_family;
pub use types::Types;
pub use walk::{Node, Walk, is_smaller_than};

use crate::{Block, Builder, Function, Value};
use aoc_check::tree::{ExprId, ProcedureId, Program, TypeId, VariableId};
use aoc_syntax::Span;
use frames::Family;
use rustc_hash::FxHashMap;

/// Builds one function.
struct Lowerer<'a, 'f> {
    context: &'a Context<'a>,
    program: &'a Program,
    family: &'a Family,
    /// The procedure whose text is being lowered.
    procedure: Option<ProcedureId>,
    code: Builder<'f>,
    /// The variables that are not reached through `frame`.
    bindings: FxHashMap<VariableId, Binding>,
    /// The innermost frame within reach, and its owner.
    frame: Option<(ProcedureId, Value)>,
    /// The monitors that this function has entered, innermost last.
    monitors: Vec<Value>,
    /// For each open LOOP, where EXIT goes and how many monitors were held outside it.
    loops: Vec<(Block, usize)>,
    /// Where the result is kept.
    result: Option<Binding>,
    /// This function is the part of a body before FINALLY.
    is_guarded_body: bool,
    /// An EXCLUSIVE block encloses the current statement.
    in_exclusive: bool,
    unchecked: bool,
    /// The module reinterprets pointers, so types say nothing about aliasing.
    untyped_memory: bool,
    /// Further functions that this one needs.
    parts: Vec<Function>,
}

/// Where a variable is kept.
#[derive(Clone, Copy)]
struct Binding {
    base: Value,
    offset: i64,
    /// The location holds the variable's address, followed by its tag or its lengths.
    indirect: bool,
}

impl Lowerer<'_, '_> {
    fn type_of(&self, expr: ExprId) -> TypeId {
        self.program.exprs[expr].ty
    }

    fn move_to(&mut self, span: Span) {
        self.code.position.line = self.context.sources.line(span);
    }

    fn new_block(&mut self) -> Block {
        self.code.function.add_block()
    }

    /// Continues in a block that nothing leads to, after the current one has got its exit.
    fn continue_unreachable(&mut self) {
        self.code.block = self.new_block();
    }

    fn trap(&mut self, trap: impl Into<crate::Trap>) {
        self.code.function[self.code.block].set_trap(trap.into(), self.code.position);
        self.continue_unreachable();
    }

    /// Traps unless the condition holds. An UNCHECKED block takes it for granted instead.
    fn require(&mut self, condition: Value, kind: aoc_abi::TrapKind) {
        self.code.check(condition, if self.unchecked { aoc_abi::TrapKind::None } else { kind });
    }

    fn require_not_nil(&mut self, pointer: Value) {
        let present = self.code.compare_constant(crate::Condition::NotEqual, pointer, 0);
        self.require(present, aoc_abi::TrapKind::Nil);
    }

    /// Calls the runtime, passing the activity where the entry point takes it.
    fn call_runtime(&mut self, entry: aoc_abi::Entry, arguments: &[Value]) -> Value {
        use crate::{Callee, Op, Operands, Register, Type};
        let mut operands = Operands::from_slice(arguments);
        if entry.parameters().len() > arguments.len() {
            operands.insert(0, self.code.emit(Op::Read(Register::Activity), Type::I64, &[]));
        }
        self.code.emit(Op::Call(Callee::Runtime(entry)), Type::of_result(entry), &operands)
    }
}
