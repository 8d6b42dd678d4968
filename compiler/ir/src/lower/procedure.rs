//! The entry and the exits of a procedure, and the parts of it that become functions of their own.

use super::frames::{self, Family, LINK, RESULT, RETURNED};
use super::place::{LINK_CLASS, Place, Tag};
use super::types::Types;
use super::{Binding, Context, Lowerer};
use crate::{Binary, Scope, Type, Value};
use crate::{Block, Builder, Class, Exit, Function, Home, Op, Operands, ParameterKind, Position};
use aoc_abi::{Entry, TrapKind};
use aoc_check::tree::{
    self, Code, Convention, ExprId, ExprKind, Id, Mode, ProcedureId, StatementId, VariableId,
};

/// An open array by value is copied to the frame if it has at most this many bytes.
const SNAPSHOT_BUFFER: u64 = 256;
/// No slot is more aligned than this.
const STACK_ALIGNMENT: u32 = 16;
const RESULT_CLASS: Class = Class { home: Home::Hidden(u32::MAX - 1), ..LINK_CLASS };

/// The functions for a procedure that is not nested and for all that it contains. The procedure's
/// own comes first.
pub fn lower_family(context: &Context, root: ProcedureId) -> Vec<Function> {
    let family = Family::of(context, root);
    let mut functions = Vec::new();
    for &id in &family.members {
        let procedure = &context.program.procedures[id];
        if let Code::Extern(_) = procedure.code {
            continue;
        }
        let signature = context.program.signature(procedure.ty);
        let result = signature.result.and_then(|ty| context.program.scalar_type(ty));
        let scope = context
            .scope(procedure.module, &context.display_name(procedure.module, &procedure.path));
        let line = context.sources.line(procedure.span);
        let mut function =
            Function::new(context.procedure_symbol(id), result.unwrap_or(Type::Void), scope, line);
        function.inline_hint = procedure.inline;
        let mut lowerer = Lowerer::new(context, &family, Some(id), &mut function);
        lowerer.procedure_body(id);
        let parts = lowerer.parts;
        let callback = super::glue::callback(context, id, &function);
        functions.push(function);
        functions.extend(parts.into_iter().chain(callback));
    }
    functions
}

impl<'a, 'f> Lowerer<'a, 'f> {
    pub(super) fn new(
        context: &'a Context<'a>,
        family: &'a Family,
        procedure: Option<ProcedureId>,
        function: &'f mut Function,
    ) -> Self {
        let module = procedure.map_or(context.module, |it| context.program.procedures[it].module);
        let position = Position { scope: 0, line: function.line };
        Lowerer {
            context,
            program: context.program,
            family,
            procedure,
            code: Builder::new(function, Block::ENTRY, position),
            bindings: Default::default(),
            frame: None,
            monitors: Vec::new(),
            loops: Vec::new(),
            result: None,
            is_guarded_body: false,
            in_exclusive: false,
            unchecked: false,
            untyped_memory: context.facts(module).reinterprets_pointers,
            parts: Vec::new(),
        }
    }

    pub(super) fn parameter(&mut self, ty: Type, kind: ParameterKind) -> Value {
        self.code.function.parameter_kinds.push(kind);
        self.code.function.add_parameter(Block::ENTRY, ty)
    }

    /// Returns from the function, with no further ado.
    pub(super) fn exit(&mut self, result: Option<Value>) {
        let block = &mut self.code.function[self.code.block];
        (block.exit, block.operand, block.position) = (Exit::Return, result, self.code.position);
        self.continue_unreachable();
    }

    /// Builds a function of one address for a piece of this procedure, and gives its address.
    pub(super) fn part(
        &mut self,
        role: &str,
        result: Type,
        build: impl FnOnce(&mut Lowerer, Value),
    ) -> Value {
        let symbols = self.context.symbols;
        let name = format!("{}${role}{}", symbols.get(self.code.function.symbol), self.parts.len());
        let scope = Scope { continues_caller: true, ..self.code.function.scopes[0] };
        let mut function =
            Function::new(symbols.intern(&name), result, scope, self.code.position.line);
        let mut part = Lowerer::new(self.context, self.family, self.procedure, &mut function);
        (part.unchecked, part.in_exclusive) = (self.unchecked, self.in_exclusive);
        let environment = part.parameter(Type::I64, ParameterKind::Address);
        let prologue = part.prologue_position();
        build(&mut part, environment);
        part.record_origin(prologue);
        let (parts, address) = (part.parts, self.code.symbol(function.symbol));
        self.parts.push(function);
        self.parts.extend(parts);
        address
    }

    fn procedure_body(&mut self, id: ProcedureId) {
        let procedure = &self.program.procedures[id];
        let signature = self.program.signature(procedure.ty);
        let (prologue, heading) = (self.prologue_position(), self.code.position);
        self.code.position = prologue;
        self.bind_variables(id);
        self.record_origin(prologue);
        self.code.position = heading;
        match &procedure.code {
            Code::Statements(body) => self.statements(body),
            Code::Abstract => self.trap(TrapKind::AbstractMethod),
            Code::Machine | Code::Extern(_) => self.trap(TrapKind::MachineCode),
        }
        self.move_to(procedure.end);
        match signature.result {
            Some(_) => self.trap(TrapKind::MissingReturn),
            None => self.exit(None),
        }
    }

    /// Takes the arguments, and gives every variable its memory and its first value.
    fn bind_variables(&mut self, id: ProcedureId) {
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
                self.code.store(frame, LINK, LINK_CLASS, link);
            }
            self.frame = Some((id, frame));
        }
        if result_type.is_some() {
            self.bind_result(id, frame, result_address);
        }
        for variable in procedure.locals.iter().chain(&procedure.result) {
            if super::allocate::needs_initialising(
                self.program,
                self.program.variables[*variable].ty,
            ) {
                let place = self.variable(*variable);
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
        if first_length == Some(super::place::ENDLESS) {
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

    fn bind_result(&mut self, id: ProcedureId, frame: Option<Value>, address: Option<Value>) {
        let procedure = &self.program.procedures[id];
        let (base, offset) = match frame {
            Some(frame) => (frame, RESULT),
            None if address.is_none() && procedure.result.is_none() => return,
            None => (self.code.temporary(8, 8), 0),
        };
        let binding = Binding { base, offset, indirect: address.is_some() };
        self.result = Some(binding);
        if let Some(address) = address {
            self.code.store(base, offset, self.result_class(), address);
        }
        if let Some(variable) = procedure.result {
            self.bindings.insert(variable, binding);
            let place = self.variable(variable);
            self.zero(&place);
        }
    }

    /// The class of the word that holds the result's address.
    fn result_class(&self) -> Class {
        match self.procedure.and_then(|procedure| self.program.procedures[procedure].result) {
            Some(variable) => Class { home: Home::Hidden(variable.index() as u32), ..RESULT_CLASS },
            None => RESULT_CLASS,
        }
    }

    fn result_place(&mut self) -> Option<Place> {
        let ty = self.program.signature(self.program.procedures[self.procedure?].ty).result?;
        let Binding { base, offset, indirect } = self.result?;
        if !indirect {
            return Some(Place::new(base, offset, ty, Home::Unknown));
        }
        let address = self.code.load(Type::I64, base, offset, self.result_class());
        Some(Place::new(address, 0, ty, Home::Unknown))
    }

    pub(super) fn return_statement(&mut self, value: Option<ExprId>) {
        use super::assign::Source;
        let own_result =
            self.procedure.and_then(|procedure| self.program.procedures[procedure].result);
        let result = match value.map(|value| (self.source(value), &self.program.exprs[value].kind))
        {
            None => None,
            Some((Source::Value(value), _)) if !self.is_guarded_body => Some(value),
            Some((_, &ExprKind::Variable(variable))) if Some(variable) == own_result => None,
            Some((source, _)) => {
                let result = self.result_place().expect("a function has a result");
                if matches!(&source, Source::Place(it) if self.program.size(it.ty) < self.program.size(result.ty))
                {
                    self.zero(&result);
                }
                self.assign(&result, &source);
                None
            }
        };
        self.leave_monitors(0);
        if let Some((_, frame)) = self.frame.filter(|_| self.is_guarded_body) {
            let returned = self.code.constant(Type::I8, 1);
            self.code.store(frame, RETURNED, Class::ANY, returned);
        }
        self.exit(result);
    }

    /// The body runs as a function of its own under the runtime's guard, with every variable in
    /// the frame, so that a trap can abandon it at any point.
    pub(super) fn finally(&mut self, body: &[StatementId], cleanup: &[StatementId]) {
        let (owner, frame) = self.frame.expect("a procedure with FINALLY has a frame");
        let result = self.result;
        let not_yet = self.code.constant(Type::I8, 0);
        self.code.store(frame, RETURNED, Class::ANY, not_yet);
        let function = self.part("body", Type::Void, |part, frame| {
            part.frame = Some((owner, frame));
            part.result = result.map(|result| Binding { base: frame, ..result });
            part.is_guarded_body = true;
            part.statements(body);
            part.exit(None);
        });
        self.call_runtime(Entry::Try, &[function, frame]);

        let (leave, clean) = (self.new_block(), self.new_block());
        let returned = self.code.load(Type::I8, frame, RETURNED, Class::ANY);
        self.code.branch(returned, leave, clean);
        self.code.block = leave;
        let result = self.result_place().filter(|_| self.code.function.result != Type::Void);
        let result = result.map(|result| self.load(&result));
        self.leave_monitors(0);
        self.exit(result);
        self.code.block = clean;
        self.statements(cleanup);
    }
}
