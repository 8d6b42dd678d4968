//! The entries for parameters, locals and module variables.

use super::VARIABLES;
use super::types::{offset_in_record, size};
use super::unit::Unit;
use super::unwind::FRAME_RECORD;
use crate::translate::Translation;
use aoc_ir::Function;
use aoc_ir::debug::{self, Location, Role, Variable};
use cranelift_codegen::CompiledCode;
use gimli::write::{Address, AttributeValue as Value, Expression, UnitEntryId as Entry};

/// Where each slot lies from the canonical frame address, if the function's variables are described.
pub fn slot_offsets(
    function: &Function,
    translation: &Translation,
    code: &CompiledCode,
) -> Vec<Option<i64>> {
    let Some(layout) = code.buffer.frame_layout().filter(|_| function.debug.is_some()) else {
        return Vec::new();
    };
    let bottom = -i64::from(FRAME_RECORD) - i64::from(layout.frame_to_fp_offset);
    let offset = |slot| bottom + i64::from(layout.stackslots[slot].offset);
    translation.slots.iter().map(|slot| slot.map(offset)).collect()
}

impl Unit<'_> {
    /// Each variable stands by itself, and also as a field of a record that has the module's name.
    /// That is how a debugger comes to understand `Module.variable`.
    pub(super) fn add_module_variables(&mut self, module: &debug::Module) {
        if module.variables.is_empty() {
            return;
        }
        let record = self.add(self.root, gimli::DW_TAG_structure_type, [size(module.block.1)]);
        for variable in &module.variables {
            self.add_variable(self.root, variable, &[]);
            let mut ty = self.type_attribute(variable.ty);
            if !variable.location.links.is_empty() {
                let reference = self.add(self.root, gimli::DW_TAG_reference_type, [ty, size(8)]);
                ty = (gimli::DW_AT_type, Value::UnitRef(reference));
            }
            let offset = offset_in_record(variable.location.offset as u64);
            self.add(record, gimli::DW_TAG_member, [self.name(variable.name), ty, offset]);
        }
        let start = Location { slot: None, offset: 0, links: Vec::new() };
        let attributes = [
            self.name(module.name),
            (gimli::DW_AT_type, Value::UnitRef(record)),
            (gimli::DW_AT_external, Value::FlagPresent),
        ];
        self.add(
            self.root,
            gimli::DW_TAG_variable,
            attributes.into_iter().chain(location(&start, &[])),
        );
    }

    /// Lets `NIL` be written in expressions.
    pub(super) fn add_nil(&mut self) {
        let pointer = self.add(self.root, gimli::DW_TAG_pointer_type, [size(8)]);
        let attributes = [
            (gimli::DW_AT_name, Value::String("NIL".into())),
            (gimli::DW_AT_type, Value::UnitRef(pointer)),
            (gimli::DW_AT_const_value, Value::Data8(0)),
        ];
        self.add(self.root, gimli::DW_TAG_variable, attributes);
    }

    pub(super) fn add_procedure_variables(
        &mut self,
        entry: Entry,
        procedure: &debug::Procedure,
        slots: &[Option<i64>],
    ) {
        let mut base = Expression::new();
        base.op(gimli::DW_OP_call_frame_cfa);
        self.set(entry, [(gimli::DW_AT_frame_base, Value::Exprloc(base))]);
        self.set(entry, procedure.result.map(|ty| self.type_attribute(ty)));
        for variable in &procedure.variables {
            self.add_variable(entry, variable, slots);
        }
    }

    fn add_variable(&mut self, parent: Entry, variable: &Variable, slots: &[Option<i64>]) {
        let (tag, name) = match variable.role {
            Role::Parameter => (gimli::DW_TAG_formal_parameter, self.name(variable.name)),
            // gdb takes `SELF` to mean the variable of this name, and seeks unknown names in it.
            Role::Receiver => {
                (gimli::DW_TAG_formal_parameter, (gimli::DW_AT_name, Value::String("this".into())))
            }
            Role::Other => (gimli::DW_TAG_variable, self.name(variable.name)),
        };
        let line = (gimli::DW_AT_decl_line, Value::Udata(variable.line.into()));
        let attributes = [name, line, self.type_attribute(variable.ty)];
        self.add(parent, tag, attributes.into_iter().chain(location(&variable.location, slots)));
    }
}

/// None for a slot that no code uses.
fn location(location: &Location, slots: &[Option<i64>]) -> Option<(gimli::DwAt, Value)> {
    let mut address = Expression::new();
    match location.slot {
        Some(slot) => address.op_fbreg((*slots.get(slot.index())?)? + location.offset),
        None => address.op_addr(Address::Symbol { symbol: VARIABLES, addend: location.offset }),
    }
    for &link in &location.links {
        address.op_deref();
        if link != 0 {
            address.op_plus_uconst(link as u64);
        }
    }
    Some((gimli::DW_AT_location, Value::Exprloc(address)))
}
