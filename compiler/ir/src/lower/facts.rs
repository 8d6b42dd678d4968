//! What lowering needs to know about a module as a whole.

use super::types::Types;
use super::walk::Walk;
use aoc_abi::{MAPPED_VARIABLE_SIZE, Monitor, WORD};
use aoc_check::tree::{
    ExprId, ExprKind, Home, ModuleId, ProcedureId, Program, TypeId, TypeKind, VariableId,
};
use rustc_hash::FxHashMap;

/// Past this size, a module's further records and arrays are mapped at start-up.
const LARGEST_BLOCK: u64 = 2 * MAPPED_VARIABLE_SIZE;

pub struct ModuleFacts {
    /// All variables lie in one block, after the module's monitor, so one register reaches them.
    pub variables: FxHashMap<VariableId, Placement>,
    pub block_size: u64,
    pub block_alignment: u64,
    /// SYSTEM or an unsafe pointer makes pointers here, so an object may be seen through two unrelated types.
    pub reinterprets_pointers: bool,
    /// The direct extensions that this module declares for a record.
    pub extensions: FxHashMap<TypeId, Vec<TypeId>>,
    /// The procedures nested directly in a procedure.
    pub nested: FxHashMap<ProcedureId, Vec<ProcedureId>>,
}

#[derive(Clone, Copy)]
pub struct Placement {
    pub offset: u64,
    /// The block holds only the variable's address.
    pub mapped: bool,
}

impl ModuleFacts {
    pub fn gather(program: &Program, id: ModuleId) -> ModuleFacts {
        let module = &program.modules[id];
        let mut facts = ModuleFacts {
            variables: FxHashMap::default(),
            block_size: size_of::<Monitor>() as u64,
            block_alignment: WORD as u64,
            reinterprets_pointers: false,
            extensions: FxHashMap::default(),
            nested: FxHashMap::default(),
        };
        facts.place_variables(program, &module.variables);
        for &ty in &module.described_types {
            if let TypeKind::Record(record) = &program.types[ty].kind
                && let Some(base) = record.base
            {
                facts.extensions.entry(base).or_default().push(ty);
            }
        }
        for &procedure in &module.procedures {
            if let Some(parent) = program.procedures[procedure].parent {
                facts.nested.entry(parent).or_default().push(procedure);
            }
            facts.reinterprets_pointers |=
                Walk::procedure(program, procedure).exprs().any(|it| forges_pointer(program, it));
        }
        facts
    }

    fn place_variables(&mut self, program: &Program, variables: &[VariableId]) {
        let mut variables = variables.to_vec();
        variables.retain(|&id| matches!(program.variables[id].home, Home::Module(_)));
        // Scalars come first, where short displacements reach them.
        variables.sort_by_key(|&id| program.scalar_type(program.variables[id].ty).is_none());
        for id in variables {
            let variable = &program.variables[id];
            let ty = &program.types[variable.ty];
            let mapped =
                ty.size >= MAPPED_VARIABLE_SIZE || self.block_size + ty.size > LARGEST_BLOCK;
            let (size, alignment) = match mapped {
                true => (WORD as u64, WORD as u64),
                false => (ty.size, u64::from(ty.alignment.max(variable.alignment).max(1))),
            };
            let offset = self.block_size.next_multiple_of(alignment);
            self.variables.insert(id, Placement { offset, mapped });
            self.block_size = offset + size;
            self.block_alignment = self.block_alignment.max(alignment);
        }
        // SYSTEM.VAL may read a word from the last variable, however small that is.
        self.block_size += WORD as u64;
    }
}

/// Whether an expression forges a reference that says what it points to, as ANY does not.
fn forges_pointer(program: &Program, expr: ExprId) -> bool {
    matches!(program.kind(program.exprs[expr].ty), TypeKind::Pointer { .. })
        && forges_reference(program, expr)
}

/// Whether an expression takes for a reference what the type system does not know to be one.
pub fn forges_reference(program: &Program, expr: ExprId) -> bool {
    let expr = &program.exprs[expr];
    program.is_reference(expr.ty)
        && match expr.kind {
            ExprKind::Reinterpret(_) | ExprKind::Overlay(_) | ExprKind::Memory(_) => true,
            ExprKind::Convert(operand) => {
                let from = program.kind(program.exprs[operand].ty);
                matches!(from, TypeKind::Pointer { is_unsafe: true, .. })
            }
            _ => false,
        }
}
