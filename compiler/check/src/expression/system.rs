//! The functions and constants of SYSTEM.

use super::{Access, Value};
use crate::checker::Checker;
use crate::tree::*;
use crate::universe::Function;
use aoc_syntax::{Span, ast};

const SECONDS_A_DAY: u64 = 24 * 60 * 60;

impl Checker<'_> {
    pub(super) fn system_function(
        &mut self,
        function: Function,
        values: &[Value],
        span: Span,
    ) -> Option<Value> {
        match (function, values) {
            (Function::AddressOf, &[place]) => self.address_of(place, span),
            (Function::Adr, &[place]) => {
                let address = self.address_of(place, span)?;
                Some(self.classic_address(address))
            }
            (Function::Bit, &[address, bit]) => {
                let set = self.memory(address, self.here.rules.set)?;
                self.require_integer(bit)?;
                Some(self.membership(bit, set, span))
            }
            (Function::Get(ty), &[address]) => {
                Some(Value { span, access: Access::Computed, ..self.memory(address, ty)? })
            }
            (Function::Mask, &[left, right]) => {
                self.require_integer(left)?;
                self.require_integer(right)?;
                self.arithmetic(BinaryOperator::BitAnd, left, right, span)
            }
            (Function::Register(register), _) => {
                Some(self.add(ExprKind::Register(register), TypeId::ADDRESS, span))
            }
            _ => unreachable!("the arguments of {function:?} have been counted"),
        }
    }

    /// The variable of the type `ty` at `address`.
    pub fn memory(&mut self, address: Value, ty: TypeId) -> Option<Value> {
        let address = self.address(address)?;
        Some(Value {
            access: Access::Writable,
            ..self.add(ExprKind::Memory(address.id), ty, address.span)
        })
    }

    /// An integer or a pointer as an ADDRESS.
    pub fn address(&mut self, value: Value) -> Option<Value> {
        self.require(value, self.includes(TypeId::ADDRESS, value.ty), "an address")?;
        Some(self.convert(value, TypeId::ADDRESS))
    }

    pub(super) fn address_of(&mut self, place: Value, span: Span) -> Option<Value> {
        match self.node(place) {
            ExprKind::Procedure(_) => return Some(self.force(place, TypeId::ADDRESS, span)),
            _ if place.access != Access::Computed || self.is_structured(place.ty) => {}
            ExprKind::Index { .. } | ExprKind::Field { .. } => {}
            _ => {
                return self.refuse(
                    place.span,
                    format!("{} is no variable and has no address", self.quote(place.span)),
                );
            }
        }
        self.keep_in_memory(place.id);
        Some(self.add(ExprKind::Address(place.id), TypeId::ADDRESS, span))
    }

    pub(super) fn type_code(&mut self, ty: ast::ExprId, span: Span) -> Option<Value> {
        let ty = self.type_operand(ty)?;
        let Some(record) = self.record_behind(ty) else {
            return self.refuse(
                span,
                format!(
                    "only records and objects have a type code, and {} is neither",
                    self.spell(ty)
                ),
            );
        };
        let code = self.add(ExprKind::TypeCode(record), TypeId::ADDRESS, span);
        Some(self.classic_address(code))
    }

    /// SYSTEM.VAL.
    pub fn reinterpret(&mut self, value: Value, to: TypeId, span: Span) -> Option<Value> {
        if self.is_open_array(to) {
            return self.refuse(
                span,
                "SYSTEM.VAL cannot give an open array, whose length would be unknown",
            );
        }
        let value = if self.is_structured(to) { value } else { self.prefer_character(value) };
        let (from, access) = (value.ty, value.access);
        let is_widened = self.size_of(to) > self.size_of(from);
        if let Some(constant) = self.reinterpret_constant(value, to, span) {
            return Some(constant);
        }
        // Old code reads a whole word at a character or an element this way.
        let is_start_of_word = access != Access::Computed
            && is_widened
            && self.is_basic(to)
            && (matches!(from, TypeId::CHAR | TypeId::BYTE)
                || matches!(self.node(value), ExprKind::Index { .. }));
        let kind = if is_start_of_word || self.is_structured(from) || self.is_structured(to) {
            self.keep_in_memory(value.id);
            ExprKind::Overlay(value.id)
        } else {
            ExprKind::Reinterpret(value.id)
        };
        Some(Value { access, ..self.add(kind, to, span) })
    }

    /// Makes each SYSTEM.VAL at the top of a place stand for its operand's memory.
    pub(super) fn keep_in_memory(&mut self, mut place: ExprId) {
        while let ExprKind::Reinterpret(operand) = self.program.exprs[place].kind {
            self.program.exprs[place].kind = ExprKind::Overlay(operand);
            place = operand;
        }
    }

    /// SYSTEM.Date: "Jan 01 1970".
    pub(super) fn build_date(&mut self, span: Span) -> Value {
        let (mut day, mut month) = (self.options.build_time / SECONDS_A_DAY, 0);
        let year_of = |month: u64| 1970 + month / 12;
        loop {
            let year = year_of(month);
            let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
                [month as usize % 12];
            if day < length || year > 9999 {
                break;
            }
            (day, month) = (day - length, month + 1);
        }
        let name = &"JanFebMarAprMayJunJulAugSepOctNovDec"[month as usize % 12 * 3..][..3];
        self.string(format!("{name} {:02} {}", day + 1, year_of(month)).as_bytes(), span)
    }

    /// SYSTEM.Time: "23:59:59", in UTC.
    pub(super) fn build_time(&mut self, span: Span) -> Value {
        let second = self.options.build_time % SECONDS_A_DAY;
        self.string(
            format!("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60).as_bytes(),
            span,
        )
    }

    /// An address as 2004 code gets it under `--address-bits 32`.
    fn classic_address(&mut self, address: Value) -> Value {
        if self.is_for_bluebottle() { self.convert(address, TypeId::SIGNED32) } else { address }
    }

    fn reinterpret_constant(&mut self, value: Value, to: TypeId, span: Span) -> Option<Value> {
        let bits = match *self
            .constant_of(value)
            .filter(|_| self.is_basic(to) || self.is_enumeration(to))?
        {
            Constant::Integer(number) => number,
            // A real constant counts as being as wide as the type that it becomes.
            Constant::Float(number) if self.bits(to) == 64 => number.to_bits().into(),
            Constant::Float(number) if value.ty == TypeId::FLOAT32 => {
                (number as f32).to_bits().into()
            }
            Constant::Float(number) => number.to_bits().into(),
            Constant::Nil => 0,
            Constant::String(_) => return None,
        };
        Some(match to {
            TypeId::FLOAT32 => {
                self.constant(Constant::Float(f32::from_bits(bits as u32).into()), to, span)
            }
            TypeId::FLOAT64 => {
                self.constant(Constant::Float(f64::from_bits(bits as u64)), to, span)
            }
            _ => self.ordinal_constant(bits, to, span),
        })
    }
}
