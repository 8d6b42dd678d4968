//! Type tests and guards.

use super::Lowerer;
use super::place::Place;
use super::types::Types;
use crate::{Class, Condition, Edge, Op, Type, Value};
use aoc_abi::{Entry, TrapKind, TypeDescriptor};
use aoc_check::tree::{ExprId, TypeId, TypeKind};
use std::mem::offset_of;

impl Lowerer<'_, '_> {
    pub(super) fn is(&mut self, value: ExprId, target: TypeId) -> Value {
        if let TypeKind::Integer { .. } | TypeKind::Float = self.program.kind(target) {
            return self.convert_exactly(value, target).1;
        }
        if self.always_is(self.type_of(value), target) {
            self.source(value);
            return self.code.constant(Type::I8, 1);
        }
        let tag = self.dynamic_type(value, TrapKind::Nil);
        self.tag_is(tag, target)
    }

    /// A test on a pointer that gives FALSE for NIL.
    pub(super) fn is_unless_nil(&mut self, value: ExprId, target: TypeId) -> Value {
        let pointer = self.value(value);
        let present = self.code.compare_constant(Condition::NotEqual, pointer, 0);
        if self.always_is(self.type_of(value), target) {
            return present;
        }
        let (test, done) = (self.new_block(), self.new_block());
        let absent = self.code.constant(Type::I8, 0);
        self.code.branch(present, test, Edge::new(done, &[absent]));
        self.code.block = test;
        let tag = self.heap_tag(pointer);
        let passes = self.tag_is(tag, target);
        self.code.jump(Edge::new(done, &[passes]));
        self.code.block = done;
        self.code.function.add_parameter(done, Type::I8)
    }

    /// The tag of a record, or of a pointer's target. NIL traps as `on_nil`.
    pub(super) fn dynamic_type(&mut self, expr: ExprId, on_nil: TrapKind) -> Value {
        if self.program.scalar_type(self.type_of(expr)).is_none() {
            let record = self.place(expr);
            return self.tag(&record);
        }
        let pointer = self.value(expr);
        self.move_to(self.program.exprs[expr].span);
        self.pointer_tag(pointer, on_nil)
    }

    pub(super) fn guarded_value(&mut self, operand: ExprId, guard: ExprId) -> Value {
        let pointer = self.value(operand);
        if self.needs_test(operand, guard) {
            let tag = self.pointer_tag(pointer, TrapKind::Guard);
            self.require_type(tag, self.type_of(guard));
        }
        pointer
    }

    pub(super) fn guarded_place(&mut self, operand: ExprId, guard: ExprId) -> Place {
        let place = self.place(operand);
        let is_pointer = self.program.scalar_type(place.ty).is_some();
        if self.needs_test(operand, guard) && !(is_pointer && self.unchecked) {
            let tag = if is_pointer {
                let pointer = self.load(&place);
                self.pointer_tag(pointer, TrapKind::Guard)
            } else {
                self.tag(&place)
            };
            self.require_type(tag, self.type_of(guard));
        }
        Place { ty: self.type_of(guard), ..place }
    }

    pub(super) fn tag_is(&mut self, tag: Value, target: TypeId) -> Value {
        let target = self.program.pointee(target);
        match self.program.kind(target) {
            TypeKind::Any => self.code.constant(Type::I8, 1),
            TypeKind::AnyObject => {
                let offset = offset_of!(TypeDescriptor, kind) as i64;
                let kind = self.code.load(Type::I32, tag, offset, Class::CONSTANT);
                self.code.compare_constant(Condition::Equal, kind, aoc_abi::TypeKind::Object as i64)
            }
            TypeKind::Definition(_) => {
                let definition = self.descriptor(target);
                self.call_runtime(Entry::Implements, &[tag, definition])
            }
            TypeKind::Record(record)
                if record.open_to_extension
                    || self.context.facts(record.module).extensions.contains_key(&target) =>
            {
                let depth = self.program.ancestry(target).len() as u32 - 1;
                let descriptor = self.descriptor(target);
                self.code.emit(Op::TypeTest { depth }, Type::I8, &[tag, descriptor])
            }
            _ => {
                let descriptor = self.descriptor(target);
                self.code.compare(Condition::Equal, tag, descriptor)
            }
        }
    }

    fn needs_test(&mut self, operand: ExprId, guard: ExprId) -> bool {
        self.move_to(self.program.exprs[guard].span.after());
        !self.always_is(self.type_of(operand), self.type_of(guard))
    }

    /// Whether a static type settles the test. Even NIL passes then, as A2's suite demands.
    fn always_is(&self, ty: TypeId, target: TypeId) -> bool {
        let (ty, target) = (self.program.pointee(ty), self.program.pointee(target));
        let ancestry = self.program.ancestry(ty);
        match (self.program.kind(ty), self.program.kind(target)) {
            (_, TypeKind::Any) | (TypeKind::AnyObject, TypeKind::AnyObject) => true,
            (TypeKind::Record(record), TypeKind::AnyObject) => record.is_object,
            _ => ty == target || ancestry.iter().any(|&(ancestor, _)| ancestor == target),
        }
    }

    fn pointer_tag(&mut self, pointer: Value, on_nil: TrapKind) -> Value {
        let present = self.code.compare_constant(Condition::NotEqual, pointer, 0);
        self.require(present, on_nil);
        self.heap_tag(pointer)
    }

    fn require_type(&mut self, tag: Value, target: TypeId) {
        if let TypeKind::Definition(_) = self.program.kind(target) {
            // The runtime's report names the definition.
            let definition = self.descriptor(target);
            self.call_runtime(Entry::DefinitionMethods, &[tag, definition]);
        } else {
            let passes = self.tag_is(tag, target);
            self.require(passes, TrapKind::Guard);
        }
    }
}
