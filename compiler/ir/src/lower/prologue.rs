//! What a procedure does before its first statement: it takes its arguments, copies those passed by
//! value, and gives each variable its memory and its first value.

use super::allocate::needs_initialising;
use super::frames::{self, LINK};
use super::place::{ENDLESS, Place, Tag};
use super::types::Types;
use super::{Binding, Lowerer};
use crate::{Binary, Class, Home, Op, Operands, ParameterKind, Type, Value};
use aoc_check::tree::{self, Convention, Mode, ProcedureId, VariableId};

/// An open array by value is copied to the frame if it has at most this many bytes.
const SNAPSHOT_BUFFER: u64 = 256;
/// No slot is more aligned than this.
const STACK_ALIGNMENT: u32 = 16;

impl Lowerer<'_, '_> {
    pub(super) fn bind_variables(&mut self, id: ProcedureId) {
        let procedure = &self.program.procedures[id];
        let result_type = self.program.signature(procedure.ty).result;
        let frame = self.family.frames.get(&id).map(|&size| self.code.temporary(size, 8));
        let result_address = result_type
            .filter(|&ty| self.program.scalar_type(ty).is_none())
            .map(|_| self.parameter(Type::I64, ParameterKind::Address));

        let mut packed = self.packed_scalars(id);
        let variables: Vec<_> = frames::variables(self.program, id).collect();
        for &variable in &variables {
            let in_frame = frame.zip(self.family.captured.get(&variable).copied());
            if frames::is_plain_scalar(self.program, variable) {
                self.bind_scalar(variable, in_frame, &mut packed);
            } else {
                self.bind_structure(variable, in_frame);
            }
        }
        if let Some(parent) = procedure.parent {
            self.frame = Some((parent, self.parameter(Type::I64, ParameterKind::Address)));
        }
        if let Some(frame) = frame {
            if let Some((_, link)) = self.frame {
                self.code.store(frame, LINK, Class::LINK, link);
            }
            self.frame = Some((id, frame));
        }
        if result_type.is_some() {
            self.bind_result(id, frame, result_address);
        }
        for &variable in procedure.locals.iter().chain(&procedure.result) {
            if needs_initialising(self.program, self.program.variables[variable].ty) {
                let place = self.variable(variable);
                self.initialise(&place);
            }
        }
    }

    /// Where SYSTEM.VAL reads past the end of a variable, the scalars lie as A2 has them: side by
    /// side, each below the one declared before it. Gives their block and the offset of its end.
    fn packed_scalars(&mut self, id: ProcedureId) -> Option<(Value, i64)> {
        (self.family.widest_overlay > 0).then(|| {
            let end = 8 * frames::variables(self.program, id).count() as u64;
            let size = end + self.family.widest_overlay;
            let operands = [self.code.temporary(size, 8), self.code.word(size as i64)];
            self.code.emit(Op::Zero(Class::ANY), Type::Void, &operands);
            (operands[0], end as i64)
        })
    }

    fn bind_scalar(
        &mut self,
        id: VariableId,
        in_frame: Option<(Value, i64)>,
        packed: &mut Option<(Value, i64)>,
    ) {
        let variable = &self.program.variables[id];
        let ty = self.program.scalar(variable.ty);
        let size = i64::from(ty.bytes());
        let (base, offset) = match (in_frame, packed) {
            (Some(location), _) => location,
            (None, Some((block, end))) => {
                *end = (*end - size) / size * size;
                (*block, *end)
            }
            (None, None) => (self.variable_slot(id), 0),
        };
        self.bindings.insert(id, Binding { base, offset, indirect: false });
        let value = match variable.home {
            tree::Home::Parameter(owner, _) => self.scalar_argument(id, owner, ty),
            _ => self.code.constant(ty, 0),
        };
        let place = self.variable(id);
        self.store(&place, value);
    }

    fn scalar_argument(&mut self, id: VariableId, owner: ProcedureId, ty: Type) -> Value {
        let procedure = &self.program.procedures[owner];
        if procedure.method.as_ref().is_some_and(|method| method.receiver == id) {
            return self.parameter(ty, ParameterKind::Address);
        }
        if self.program.signature(procedure.ty).convention == Convention::Oberon || ty.is_float() {
            return self.parameter(ty, ParameterKind::Plain);
        }
        let word = self.parameter(Type::I64, ParameterKind::Plain);
        self.code.resize(word, ty, false)
    }

    /// The address of a new slot for a variable itself.
    fn variable_slot(&mut self, id: VariableId) -> Value {
        let variable = &self.program.variables[id];
        let layout = &self.program.types[variable.ty];
        let alignment = layout.alignment.max(variable.alignment);
        let slack = alignment.saturating_sub(STACK_ALIGNMENT);
        let size = layout.size + u64::from(slack);
        let slot = self.code.function.add_slot(size, alignment.min(STACK_ALIGNMENT));
        self.code.function.slots[slot.index()].pinned = self.family.takes_addresses
            && !variable.untraced
            && self.program.is_reference(variable.ty);
        let address = self.code.function.slot_address(slot);
        if slack == 0 {
            return address;
        }
        let last = self.code.binary_constant(Binary::Add, address, slack.into());
        self.code.binary_constant(Binary::And, last, -i64::from(alignment))
    }

    /// Binds a record, an array, a delegate or a VAR parameter.
    fn bind_structure(&mut self, id: VariableId, in_frame: Option<(Value, i64)>) {
        let variable = &self.program.variables[id];
        let (place, is_own_slot) = match variable.home {
            tree::Home::Parameter(owner, Mode::Value) => {
                let argument = self.structure_argument(id, owner);
                self.private_copy(id, argument)
            }
            tree::Home::Parameter(owner, _) => (self.structure_argument(id, owner), false),
            _ => {
                let place = Place::new(self.variable_slot(id), 0, variable.ty, Home::Unknown);
                self.zero(&place);
                (place, true)
            }
        };
        let own = match is_own_slot {
            true => Binding { base: place.base, offset: 0, indirect: false },
            false => {
                let words = frames::word_count(self.program, id) as u64;
                let binding =
                    Binding { base: self.code.temporary(8 * words, 8), offset: 0, indirect: true };
                self.store_words(id, binding, &place);
                binding
            }
        };
        self.bindings.insert(id, own);
        if let Some((base, offset)) = in_frame {
            self.store_words(id, Binding { base, offset, indirect: true }, &place);
        }
    }

    fn structure_argument(&mut self, id: VariableId, owner: ProcedureId) -> Place {
        let ty = self.program.variables[id].ty;
        if self.program.signature(self.program.procedures[owner].ty).convention
            != Convention::Oberon
        {
            let address = self.parameter(Type::I64, ParameterKind::Plain);
            return Place {
                lengths: self.endless_lengths(ty),
                ..Place::new(address, 0, ty, Home::Unknown)
            };
        }
        let mut place =
            Place::new(self.parameter(Type::I64, ParameterKind::Address), 0, ty, Home::Unknown);
        if frames::has_tag(self.program, id) {
            place.tag = Tag::Given(self.parameter(Type::I64, ParameterKind::Address));
        }
        for _ in 0..self.program.open_dimensions(ty).0 {
            place.lengths.push(self.parameter(Type::I64, ParameterKind::Length));
        }
        place
    }

    /// The copy of a value parameter, and whether it is simply a slot.
    fn private_copy(&mut self, id: VariableId, argument: Place) -> (Place, bool) {
        if self.program.leaves(argument.ty).is_some() {
            let copy = Place::new(self.variable_slot(id), 0, argument.ty, Home::Unknown);
            self.copy(&copy, &argument);
            return (copy, true);
        }
        let first_length =
            argument.lengths.first().and_then(|&it| self.code.function.as_constant(it));
        if first_length == Some(ENDLESS) {
            return (argument, false);
        }
        let bytes = self.size_in_bytes(&argument);
        let operands = if argument.lengths.is_empty() {
            Operands::from_slice(&[self.variable_slot(id), argument.base, bytes])
        } else {
            let element = self.program.open_dimensions(argument.ty).1;
            let descriptor =
                self.code.symbol(super::descriptors::vector_descriptor(self.context, element));
            let count = self.product(&argument.lengths[1..], argument.lengths[0]);
            let buffer = self.code.temporary(SNAPSHOT_BUFFER, 8);
            Operands::from_slice(&[buffer, argument.base, bytes, descriptor, count])
        };
        let base = self.code.emit(Op::Snapshot(self.whole_class(&argument)), Type::I64, &operands);
        (Place { base, ..argument }, false)
    }
}
