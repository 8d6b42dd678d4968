//! Places: designators, and the loads and stores through them.

use super::frames::{self, LINK};
use super::types::{Types, field_home};
use super::{Binding, Lowerer};
use crate::{Binary, Class, Condition, Content, Home, LENGTH_LIMIT, Op, Operands, Type, Value};
use aoc_abi::{TAG_OFFSET, TrapKind};
use aoc_check::tree::{
    self, Constant, ExprId, ExprKind, Id, ProcedureId, TypeId, TypeKind, VariableId,
};

/// The length of an open array that has none, behind an unsafe pointer or from C.
pub const ENDLESS: i64 = LENGTH_LIMIT - 1;

#[derive(Clone)]
pub struct Place {
    pub base: Value,
    pub offset: i64,
    pub ty: TypeId,
    pub home: Home,
    /// Reached through SYSTEM or an unsafe pointer, so it may overlap anything.
    pub raw: bool,
    pub tag: Tag,
    /// One for each open dimension.
    pub lengths: Operands,
}

/// Where the dynamic type of a record is found.
#[derive(Clone, Copy)]
pub enum Tag {
    /// It is this type.
    Static(TypeId),
    /// Before `Place::base`.
    Heap,
    Given(Value),
}

impl Place {
    pub fn new(base: Value, offset: i64, ty: TypeId, home: Home) -> Place {
        let (tag, lengths) = (Tag::Static(ty), Operands::new());
        Place { base, offset, ty, home, raw: false, tag, lengths }
    }

    /// A part of this place.
    pub fn part(&self, offset: i64, ty: TypeId, home: Home) -> Place {
        Place { raw: self.raw, ..Place::new(self.base, self.offset + offset, ty, home) }
    }
}

impl Lowerer<'_, '_> {
    /// The memory that an expression designates, or else a temporary that holds its value.
    pub(super) fn place(&mut self, id: ExprId) -> Place {
        let expr = &self.program.exprs[id];
        match &expr.kind {
            ExprKind::Variable(variable) => self.variable(*variable),
            &ExprKind::Field { record, owner, index } => {
                let whole = self.place(record);
                let record = self.program.record(owner).expect("a field belongs to a record");
                let field = &record.fields[index as usize];
                whole.part(field.offset as i64, expr.ty, field_home(owner, index))
            }
            &ExprKind::Index { array, index } => {
                let array = self.place(array);
                let position = self.word_value(index);
                self.move_to(self.program.exprs[index].span);
                self.checked_element(&array, position)
            }
            &ExprKind::Dereference(pointer) => self.dereference(pointer),
            &ExprKind::Guard(operand) => self.guarded_place(operand, id),
            &ExprKind::Overlay(operand) => {
                let place = self.place(operand);
                let lengths = self.endless_lengths(expr.ty);
                Place { raw: true, lengths, ..place.part(0, expr.ty, Home::Unknown) }
            }
            &ExprKind::Memory(address) => {
                let base = self.word_value(address);
                self.move_to(expr.span);
                Place { raw: true, ..Place::new(base, 0, expr.ty, Home::Unknown) }
            }
            ExprKind::Constant(Constant::String(text)) => self.string_place(text, expr.ty),
            _ if self.program.scalar_type(expr.ty).is_some() => {
                let value = self.value(id);
                let place = self.temporary(expr.ty);
                self.store(&place, value);
                place
            }
            ExprKind::Call { callee, arguments } => {
                let result = self.temporary(expr.ty);
                self.call(id, *callee, arguments, Some(result.base));
                result
            }
            _ => self.delegate(id),
        }
    }

    pub(super) fn string_place(&mut self, text: &[u8], ty: TypeId) -> Place {
        let size = self.program.size(ty).max(text.len() as u64 + 1);
        let base = self.code.symbol(self.context.string(text, size));
        let mut place = Place::new(base, 0, ty, Home::Element);
        if self.program.is_open_array(ty) {
            place.lengths.push(self.code.word(size as i64));
        }
        place
    }

    /// Memory of this type in the frame, not yet zeroed.
    pub(super) fn temporary(&mut self, ty: TypeId) -> Place {
        let layout = &self.program.types[ty];
        let base = self.code.temporary(layout.size, layout.alignment);
        Place::new(base, 0, ty, Home::Unknown)
    }

    pub(super) fn variable(&mut self, id: VariableId) -> Place {
        let variable = &self.program.variables[id];
        let home = Home::Variable(id.index() as u32);
        match &variable.home {
            &tree::Home::Module(module) => {
                let placement = self.context.facts(module).variables[&id];
                let block = self.code.symbol(self.context.variables_symbol(module));
                let offset = placement.offset as i64;
                if !placement.mapped {
                    return Place::new(block, offset, variable.ty, home);
                }
                let base = self.code.load(Type::I64, block, offset, Class::CONSTANT);
                Place::new(base, 0, variable.ty, home)
            }
            tree::Home::Extern(location) => {
                let base = match location {
                    Constant::String(name) => {
                        let symbol = self.context.symbols.intern(&String::from_utf8_lossy(name));
                        self.code.emit(Op::ForeignAddress(symbol), Type::I64, &[])
                    }
                    other => self.constant(other, Type::I64),
                };
                Place { raw: true, ..Place::new(base, 0, variable.ty, Home::Unknown) }
            }
            _ => {
                let binding = self.binding(id);
                self.bound_place(id, binding)
            }
        }
    }

    pub(super) fn binding(&mut self, id: VariableId) -> Binding {
        if let Some(&binding) = self.bindings.get(&id) {
            return binding;
        }
        let owner = frames::owner(self.program, id).expect("only locals and parameters are bound");
        let indirect = !frames::is_plain_scalar(self.program, id);
        Binding { base: self.frame_of(owner), offset: self.family.captured[&id], indirect }
    }

    /// Follows the links from the innermost frame to that of a procedure around this one.
    pub(super) fn frame_of(&mut self, target: ProcedureId) -> Value {
        let (mut owner, mut frame) = self.frame.expect("a nested procedure has a link");
        while owner != target {
            frame = self.code.load(Type::I64, frame, LINK, Class::LINK);
            owner = self.program.procedures[owner].parent.expect("the frame lies further out");
        }
        frame
    }

    fn bound_place(&mut self, id: VariableId, binding: Binding) -> Place {
        let variable = &self.program.variables[id];
        let home = match variable.home {
            tree::Home::Parameter(_, tree::Mode::Var) => Home::Unknown,
            _ if self.program.scalar_type(variable.ty).is_none() => Home::Unknown,
            _ => Home::Variable(id.index() as u32),
        };
        if !binding.indirect {
            return Place::new(binding.base, binding.offset, variable.ty, home);
        }
        let words: Operands = (0..frames::word_count(self.program, id) as i64)
            .map(|word| {
                self.code.load(Type::I64, binding.base, binding.offset + 8 * word, hidden(id))
            })
            .collect();
        let mut place = Place::new(words[0], 0, variable.ty, home);
        match frames::has_tag(self.program, id) {
            true => place.tag = Tag::Given(words[1]),
            false => place.lengths = words[1..].into(),
        }
        place
    }

    /// Writes the words that stand for a variable where `binding` says.
    pub(super) fn store_words(&mut self, id: VariableId, binding: Binding, place: &Place) {
        let mut words = Operands::from_slice(&[self.address(place)]);
        if frames::has_tag(self.program, id) {
            words.push(self.tag(place));
        }
        words.extend_from_slice(&place.lengths);
        for (index, word) in words.into_iter().enumerate() {
            self.code.store(binding.base, binding.offset + 8 * index as i64, hidden(id), word);
        }
    }

    fn dereference(&mut self, pointer: ExprId) -> Place {
        let ty = self.type_of(pointer);
        let target = self.program.pointee(ty);
        if !self.program.is_reference(ty) {
            let base = self.value(pointer);
            let lengths = self.endless_lengths(target);
            return Place { raw: true, lengths, ..Place::new(base, 0, target, Home::Unknown) };
        }
        let base = self.present_pointer(pointer);
        self.heap_place(base, target)
    }

    /// The value of a pointer, checked not to be NIL.
    pub(super) fn present_pointer(&mut self, pointer: ExprId) -> Value {
        let value = match self.program.exprs[pointer].kind {
            // Even if UNCHECKED, so that the optimiser reads no field ahead of its guard.
            ExprKind::Guard(operand) => self.guarded_value(operand, pointer),
            _ => self.value(pointer),
        };
        if !self.is_self(pointer) {
            self.move_to(self.program.exprs[pointer].span.after());
            self.require_not_nil(value);
        }
        value
    }

    /// A method is never entered with a NIL receiver.
    fn is_self(&self, expr: ExprId) -> bool {
        let ExprKind::Variable(id) = self.program.exprs[expr].kind else { return false };
        let method = frames::owner(self.program, id)
            .and_then(|owner| self.program.procedures[owner].method.as_ref());
        method.is_some_and(|method| {
            method.receiver == id
                && self.program.record(method.record).is_some_and(|it| it.is_object)
        })
    }

    pub(super) fn heap_place(&mut self, base: Value, ty: TypeId) -> Place {
        let dimensions = self.program.open_dimensions(ty).0 as i64;
        let lengths = (0..dimensions)
            .map(|dimension| self.code.load(Type::I64, base, 8 * dimension, Class::LENGTH))
            .collect();
        Place { tag: Tag::Heap, lengths, ..Place::new(base, 8 * dimensions, ty, Home::Unknown) }
    }

    pub(super) fn endless_lengths(&mut self, ty: TypeId) -> Operands {
        Operands::from_elem(self.code.word(ENDLESS), self.program.open_dimensions(ty).0)
    }

    fn checked_element(&mut self, array: &Place, index: Value) -> Place {
        let length = self.length(array);
        let constant = |value| self.code.function.as_constant(value);
        match (constant(index), constant(length)) {
            (_, Some(ENDLESS)) => self.element(array, index, None),
            // As in C, the last array of such a record may go on beyond its declared length.
            _ if self.unchecked && array.raw => self.element(array, index, None),
            (Some(index), Some(length)) if (0..length).contains(&index) => {
                let ty = self.program.element(array.ty).expect("only arrays are indexed");
                array.part(index * self.program.size(ty) as i64, ty, Home::Element)
            }
            _ => {
                let within = self.code.compare(Condition::Below, index, length);
                self.require(within, TrapKind::Index);
                self.element(array, index, Some(length))
            }
        }
    }

    pub(super) fn element(&mut self, array: &Place, index: Value, length: Option<Value>) -> Place {
        let ty = self.program.element(array.ty).expect("only arrays are indexed");
        let lengths = Operands::from_slice(array.lengths.get(1..).unwrap_or_default());
        let size = self.program.size(self.program.open_dimensions(ty).1) as i64;
        let mut operands = Operands::from_slice(&[array.base, index]);
        operands.extend(length);
        for operand in &mut operands[1..] {
            for &inner in &lengths {
                *operand = self.code.binary(Binary::Multiply, *operand, inner);
            }
        }
        let base = self.code.emit(Op::Element { size }, Type::I64, &operands);
        Place { base, lengths, ..array.part(0, ty, Home::Element) }
    }

    /// The length of an array in its first dimension.
    pub(super) fn length(&mut self, array: &Place) -> Value {
        self.dimensions(array)[0]
    }

    /// The lengths of an array in all its dimensions, open or not.
    pub(super) fn dimensions(&mut self, array: &Place) -> Operands {
        let mut lengths = array.lengths.clone();
        let mut ty = self.program.open_dimensions(array.ty).1;
        while let &TypeKind::Array { element, length } = self.program.kind(ty) {
            lengths.push(self.code.word(length as i64));
            ty = element;
        }
        lengths
    }

    pub(super) fn size_in_bytes(&mut self, place: &Place) -> Value {
        let size = self.program.size(self.program.open_dimensions(place.ty).1);
        let size = self.code.word(size as i64);
        self.product(&place.lengths, size)
    }

    pub(super) fn product(&mut self, factors: &[Value], first: Value) -> Value {
        factors.iter().fold(first, |product, &it| self.code.binary(Binary::Multiply, it, product))
    }

    pub(super) fn address(&mut self, place: &Place) -> Value {
        self.code.offset(place.base, place.offset)
    }

    pub(super) fn tag(&mut self, record: &Place) -> Value {
        match record.tag {
            Tag::Static(ty) => self.descriptor(ty),
            Tag::Heap => self.heap_tag(record.base),
            Tag::Given(tag) => tag,
        }
    }

    pub(super) fn heap_tag(&mut self, pointer: Value) -> Value {
        self.code.load(Type::I64, pointer, TAG_OFFSET.into(), Class::CONSTANT)
    }

    pub(super) fn descriptor(&mut self, ty: TypeId) -> Value {
        self.code.symbol(self.context.descriptor_symbol(ty))
    }

    /// `class`, unless the place's type cannot be trusted.
    pub(super) fn trusted(&self, place: &Place, class: Class) -> Class {
        match (place.raw, self.untyped_memory) {
            (true, _) => Class::ANY,
            (false, true) => Class::BYTES,
            (false, false) => class,
        }
    }

    pub(super) fn load(&mut self, place: &Place) -> Value {
        let class = self.scalar_class(place);
        self.code.load(self.program.scalar(place.ty), place.base, place.offset, class)
    }

    pub(super) fn store(&mut self, place: &Place, value: Value) {
        let class = self.scalar_class(place);
        self.code.store(place.base, place.offset, class, value);
    }

    fn scalar_class(&self, place: &Place) -> Class {
        match self.program.content(place.ty) {
            Content::Any => self.trusted(place, Class::BYTES),
            content => self.trusted(place, Class { content, home: place.home }),
        }
    }
}

/// The class of the words that stand for a variable.
fn hidden(id: VariableId) -> Class {
    Class::hidden(id.index() as u32)
}
