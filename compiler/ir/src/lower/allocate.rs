//! NEW, and the initialisers of fields.

use super::Lowerer;
use super::place::Place;
use super::types::{Types, field_home};
use crate::{Binary, Class, Condition, Edge, Op, Operands, Type, Value};
use aoc_abi::{Entry, TrapKind};
use aoc_check::tree::{Construction, ExprId, ExprKind, Program, TypeId, TypeKind};

impl Lowerer<'_, '_> {
    /// Allocates, runs the initializer, and then starts the bodies. `target` is set before the
    /// initializer if `sets_first`, and otherwise after it.
    pub(super) fn new_object(
        &mut self,
        id: ExprId,
        mut target: Option<ExprId>,
        sets_first: bool,
    ) -> Value {
        let expr = &self.program.exprs[id];
        let ty = self.program.pointee(expr.ty);
        let pointer = match &expr.kind {
            ExprKind::NewArray { lengths } => self.new_array(id, lengths),
            ExprKind::New(construction) => {
                self.new_record(id, construction, target.take_if(|_| sets_first))
            }
            _ => unreachable!("the checker gives an allocation"),
        };
        self.set_target(target, pointer);
        for (_, record) in self.program.ancestry(ty) {
            let Some(body) = &record.body else { continue };
            if body.active {
                let code = self.procedure_address(body.procedure);
                let (priority, safe) =
                    (self.code.word(body.priority), self.code.word(body.safe.into()));
                self.call_runtime(Entry::Start, &[code, pointer, priority, safe]);
            } else {
                self.call_directly(body.procedure, &[pointer]);
            }
        }
        pointer
    }

    fn set_target(&mut self, target: Option<ExprId>, pointer: Value) {
        if let Some(target) = target {
            let target = self.place(target);
            self.store(&target, pointer);
        }
    }

    fn new_record(
        &mut self,
        id: ExprId,
        construction: &Construction,
        target: Option<ExprId>,
    ) -> Value {
        let ty = self.program.pointee(self.type_of(id));
        let (mut operands, mut overlaid) = (Operands::new(), Operands::new());
        let mut original = None;
        match construction {
            Construction::Plain => {}
            Construction::Copy(record) => original = Some(self.place(*record)),
            Construction::Initializer { method, arguments } => {
                let signature = self.program.signature(self.program.procedures[*method].ty);
                overlaid = self.arguments(signature, arguments, &mut operands);
            }
        }
        self.move_to(self.program.exprs[id].span);
        let descriptor = self.descriptor(ty);
        let pointer =
            self.code.emit(Op::New { size: self.program.size(ty) }, Type::I64, &[descriptor]);
        let object = self.heap_place(pointer, ty);
        match &original {
            Some(original) => self.copy(&object, original),
            None => self.initialise(&object),
        }
        self.set_target(target, pointer);
        if let Construction::Initializer { method, .. } = construction {
            self.move_to(self.program.exprs[id].span);
            operands.extend(self.receiver_words(&object, *method));
            self.forget_types(&overlaid);
            self.call_directly(*method, &operands);
            self.forget_types(&overlaid);
        }
        pointer
    }

    fn new_array(&mut self, id: ExprId, lengths: &[ExprId]) -> Value {
        let ty = self.program.pointee(self.type_of(id));
        let lengths: Operands = lengths.iter().map(|&length| self.array_length(length)).collect();
        self.move_to(self.program.exprs[id].span);
        let descriptor = self.descriptor(ty);
        let pointer = if let [length] = lengths[..] {
            self.call_runtime(Entry::NewVector, &[descriptor, length])
        } else {
            let list = self.code.temporary(8 * lengths.len() as u64, 8);
            for (index, &length) in lengths.iter().enumerate() {
                self.code.store(list, 8 * index as i64, Class::ANY, length);
            }
            self.call_runtime(Entry::NewArray, &[descriptor, list])
        };
        let array = self.heap_place(pointer, ty);
        self.initialise(&array);
        match self.program.is_reference(self.type_of(id)) {
            true => pointer,
            false => self.address(&array),
        }
    }

    fn array_length(&mut self, expr: ExprId) -> Value {
        let (length, zero) = (self.word_value(expr), self.code.word(0));
        self.move_to(self.program.exprs[expr].span);
        let is_valid = self.code.compare(Condition::LessOrEqual, zero, length);
        self.code.check(is_valid, TrapKind::NegativeLength);
        length
    }

    /// SYSTEM.NEW. The pointer leads to the bytes themselves, unless it points to an open array.
    pub(super) fn new_bytes(&mut self, target: ExprId, size: ExprId) {
        let size = self.array_length(size);
        let descriptor = self.code.symbol(super::descriptors::byte_array_descriptor(self.context));
        let ty = self.type_of(target);
        let (dimensions, element) = self.program.open_dimensions(self.program.pointee(ty));
        let pointer = if dimensions == 1 && self.program.is_reference(ty) {
            let unit = self.program.size(element).max(1) as i64;
            let rounded = self.code.binary_constant(Binary::Add, size, unit - 1);
            let length = self.code.binary_constant(Binary::DivUnsigned, rounded, unit);
            let descriptor = self.descriptor(self.program.pointee(ty));
            self.call_runtime(Entry::NewVector, &[descriptor, length])
        } else {
            // The first word repeats the tag, so that the pointer has one before it like any other.
            let size = self.code.binary_constant(Binary::Add, size, 8);
            let block = self.call_runtime(Entry::NewVector, &[descriptor, size]);
            self.code.store(block, 8, Class::ANY, descriptor);
            self.code.emit(Op::Clobber, Type::Void, &[block]);
            self.code.binary_constant(Binary::Add, block, 16)
        };
        let target = self.place(target);
        self.store(&target, pointer);
    }

    /// Runs the field initialisers of every record in a new, zeroed variable.
    pub(super) fn initialise(&mut self, place: &Place) {
        if !needs_initialising(self.program, place.ty) {
            return;
        }
        if self.program.element(place.ty).is_some() {
            return self.initialise_elements(place);
        }
        for (owner, record) in self.program.ancestry(place.ty) {
            for (index, field) in record.fields.iter().enumerate() {
                let home = field_home(owner, index as u32);
                self.initialise(&place.part(field.offset as i64, field.ty, home));
            }
            if let Some(initialiser) = record.field_initialiser {
                let receiver = self.receiver_words(place, initialiser);
                self.call_directly(initialiser, &receiver);
            }
        }
    }

    fn initialise_elements(&mut self, array: &Place) {
        let (test, body, done) = (self.new_block(), self.new_block(), self.new_block());
        let (length, zero) = (self.length(array), self.code.word(0));
        let index = self.code.function.add_parameter(test, Type::I64);
        self.code.jump(Edge::new(test, &[zero]));
        self.code.block = test;
        let remains = self.code.compare(Condition::Less, index, length);
        self.code.branch(remains, body, done);
        self.code.block = body;
        let element = self.element(array, index, Some(length));
        self.initialise(&element);
        let next = self.code.binary_constant(Binary::Add, index, 1);
        self.code.jump(Edge::new(test, &[next]));
        self.code.block = done;
    }
}

/// Whether zeroing leaves a variable of this type incomplete.
pub fn needs_initialising(program: &Program, ty: TypeId) -> bool {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match program.kind(ty) {
            TypeKind::Array { element, .. } | TypeKind::OpenArray { element } => {
                pending.push(*element)
            }
            TypeKind::Record(record) if record.field_initialiser.is_some() => return true,
            TypeKind::Record(record) if seen.insert(ty) => {
                pending.extend(record.fields.iter().map(|field| field.ty).chain(record.base))
            }
            _ => {}
        }
    }
    false
}
