//! Evaluates the arguments of a call, from left to right, into the words that `lower` lists.

use super::Lowerer;
use super::assign::Source;
use super::place::{Place, Tag};
use super::types::Types;
use super::walk::Walk;
use crate::{Class, Operands, Type};
use aoc_abi::TypeDescriptor;
use aoc_check::tree::{
    Constant, Convention, ExprId, ExprKind, Home, Mode, Parameter, Signature, TypeId, TypeKind,
    VariableId,
};
use std::mem::offset_of;

/// A string for a fixed array up to this size is padded in constant data, and otherwise in the frame.
const LARGEST_PADDED_STRING: u64 = 4096;

impl Lowerer<'_, '_> {
    /// Appends the words of the arguments, and gives the addresses of those that SYSTEM.VAL passes
    /// as another type.
    pub(super) fn arguments(
        &mut self,
        signature: &Signature,
        arguments: &[ExprId],
        words: &mut Operands,
    ) -> Operands {
        let mut overlaid = Operands::new();
        for (index, (parameter, &argument)) in
            signature.parameters.iter().zip(arguments).enumerate()
        {
            let is_foreign = signature.convention != Convention::Oberon;
            if parameter.mode != Mode::Var && self.program.scalar_type(parameter.ty).is_some() {
                let mut value = self.value(argument);
                if is_foreign && self.code.type_of(value).is_integer() {
                    value =
                        self.code.resize(value, Type::I64, self.program.is_signed(parameter.ty));
                }
                words.push(value);
                continue;
            }
            let place = self.argument_place(parameter, argument, &arguments[index + 1..]);
            let address = self.address(&place);
            words.push(address);
            if place.raw {
                overlaid.push(address);
            }
            match self.program.kind(parameter.ty) {
                _ if is_foreign => {}
                TypeKind::OpenArray { .. } => self.pass_lengths(parameter.ty, &place, words),
                TypeKind::Record(_) if parameter.mode != Mode::Value => {
                    words.push(self.tag(&place))
                }
                _ => {}
            }
        }
        overlaid
    }

    /// `later` are the arguments that are evaluated after this one.
    fn argument_place(
        &mut self,
        parameter: &Parameter,
        argument: ExprId,
        later: &[ExprId],
    ) -> Place {
        let ty = self.type_of(argument);
        let needs_resizing = matches!(self.program.kind(parameter.ty), TypeKind::Array { .. })
            && parameter.mode != Mode::Var
            && self.program.size(ty) != self.program.size(parameter.ty);
        // The callee copies a value parameter, which is too late if another argument changes it.
        let needs_saving = parameter.mode == Mode::Value
            && !self.program.is_open_array(parameter.ty)
            && self.may_change(argument, later);
        match &self.program.exprs[argument].kind {
            // NIL stands for an absent VAR parameter of a C function.
            ExprKind::Constant(Constant::Nil) if self.program.scalar_type(ty).is_some() => {
                Place::new(self.code.word(0), 0, ty, crate::Home::Unknown)
            }
            _ if !needs_resizing && !needs_saving => self.place(argument),
            ExprKind::Constant(Constant::String(text))
                if self.program.size(parameter.ty) <= LARGEST_PADDED_STRING =>
            {
                self.string_place(text, parameter.ty)
            }
            _ => {
                let source = Source::Place(self.place(argument));
                let copy = self.temporary(parameter.ty);
                if needs_resizing {
                    self.zero(&copy);
                }
                self.assign(&copy, &source);
                copy
            }
        }
    }

    /// Whether evaluating the expressions `later` may change what a designator stands for.
    fn may_change(&self, designator: ExprId, later: &[ExprId]) -> bool {
        let program = self.program;
        let any_later = |test: &dyn Fn(&ExprKind) -> bool| {
            let mut exprs = later.iter().flat_map(|&it| Walk::expr(program, it).exprs());
            exprs.any(|it| test(&program.exprs[it].kind))
        };
        let has_effects = || {
            use ExprKind::{Call, CompareAndSwap, New, NewArray};
            any_later(&|it| {
                matches!(it, Call { .. } | CompareAndSwap { .. } | New(_) | NewArray { .. })
            })
        };
        match program.exprs[designator].kind {
            ExprKind::Field { record: whole, .. }
            | ExprKind::Index { array: whole, .. }
            | ExprKind::Guard(whole)
            | ExprKind::Overlay(whole)
            | ExprKind::Convert(whole)
            | ExprKind::Reinterpret(whole) => self.may_change(whole, later),
            ExprKind::Variable(id) if self.is_unshared(id) => {
                has_effects() && any_later(&|it| matches!(*it, ExprKind::Variable(it) if it == id))
            }
            ExprKind::Variable(_) | ExprKind::Dereference(_) | ExprKind::Memory(_) => has_effects(),
            _ => false,
        }
    }

    /// Whether a call can reach the variable only by being given it.
    fn is_unshared(&self, id: VariableId) -> bool {
        matches!(self.program.variables[id].home, Home::Local(_) | Home::Parameter(_, Mode::Value))
            && !self.family.captured.contains_key(&id)
            && !self.family.takes_addresses
    }

    fn pass_lengths(&mut self, formal: TypeId, actual: &Place, words: &mut Operands) {
        let (count, element) = self.program.open_dimensions(formal);
        let lengths = self.dimensions(actual);
        words.extend_from_slice(&lengths[..count - 1]);
        if !matches!(self.program.kind(element), TypeKind::Byte) {
            return words.push(lengths[count - 1]);
        }
        let mut innermost = actual.ty;
        while let Some(element) = self.program.element(innermost) {
            innermost = element;
        }
        let size = match (self.program.record(actual.ty), actual.tag) {
            (Some(_), Tag::Heap | Tag::Given(_)) => {
                let (tag, offset) = (self.tag(actual), offset_of!(TypeDescriptor, size));
                self.code.load(Type::I64, tag, offset as i64, Class::CONSTANT)
            }
            _ => self.code.word(self.program.size(innermost) as i64),
        };
        words.push(self.product(&lengths[count - 1..], size));
    }
}
