//! Assignment compatibility, and conversions both implicit and written.

use super::constants::round;
use super::{Access, Value};
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Dialect, Label, Span};

impl Checker<'_> {
    /// Whether `value` can be assigned to a variable of the type `to`.
    pub fn is_assignable(&self, value: Value, to: TypeId) -> bool {
        let lenient = self.here.rules.classic_leniency;
        match self.constant_of(value) {
            _ if self.includes(to, value.ty) => true,
            // Fox takes these two.
            Some(Constant::Nil) => to == TypeId::SIZE && !lenient,
            _ if value.ty == TypeId::BYTE => to == TypeId::CHAR && !lenient,
            Some(Constant::String(_)) if matches!(to, TypeId::CHAR | TypeId::BYTE) => {
                self.character_of(value).is_some()
            }
            Some(Constant::String(bytes)) => self.has_room_for(to, bytes.len()),
            Some(Constant::Integer(_)) if value.ty == TypeId::CHAR => {
                lenient && self.has_room_for(to, 1)
            }
            Some(&Constant::Integer(number))
                if self.is_integer(value.ty) && self.is_integer(to) =>
            {
                self.holds(to, number)
            }
            Some(&Constant::Integer(bits)) if self.is_set(value.ty) && self.is_set(to) => {
                self.holds(to, bits)
            }
            _ => {
                self.is_for_bluebottle()
                    && self.is_open_array(to)
                    && self.element(value.ty).is_some()
                    && self.fits_open_array(to, value.ty)
            }
        }
    }

    /// Converts `value` for a variable of the type `to`, or reports that it cannot `verb` it.
    pub fn coerce(
        &mut self,
        value: Value,
        to: TypeId,
        verb: (&str, &str),
        declaration: Option<Span>,
    ) -> Option<Value> {
        if self.is_assignable(value, to) {
            return Some(self.convert(value, to));
        }
        let diagnostic = self.mismatch(value, to, verb, declaration);
        self.fail(diagnostic)
    }

    /// "cannot assign a LONGINT to an INTEGER", with the way out where there is an obvious one.
    pub fn mismatch(
        &self,
        value: Value,
        to: TypeId,
        (verb, preposition): (&str, &str),
        declaration: Option<Span>,
    ) -> Diagnostic {
        let (found, wanted) = (self.describe(value), self.a(to));
        let mut diagnostic =
            Diagnostic::error(value.span, format!("cannot {verb} {found} {preposition} {wanted}"));
        if self.constant_of(value).is_none() {
            diagnostic = diagnostic.with_label(format!("this is {found}"));
        }
        if let Some(declaration) = declaration {
            diagnostic = diagnostic.with_secondary(declaration, "declared here");
        }
        if found == wanted && !self.is_open_array(to) {
            let types = [(value.ty, "the one type is spelled out here"), (to, "the other here")];
            diagnostic.secondary.extend(types.into_iter().filter_map(|(ty, words)| {
                Some(Label { span: self.type_span(ty)?, message: words.into() })
            }));
            return diagnostic.with_help(
                "records that are spelled out apart differ: declare the type once, with a name",
            );
        }
        diagnostic.help.extend(self.conversion_advice(value, to));
        if self.signature(to).is_some() {
            diagnostic
        } else {
            self.with_call_advice(diagnostic, value)
        }
    }

    /// Points out a function that was named where its result was probably meant.
    pub fn with_call_advice(&self, diagnostic: Diagnostic, value: Value) -> Diagnostic {
        match self.signature(value.ty) {
            Some(Signature { result: Some(_), parameters, .. }) if parameters.is_empty() => {
                diagnostic
                    .with_help(format!("to call {}, write () after it", self.quote(value.span)))
            }
            _ => diagnostic,
        }
    }

    /// Gives `value` the representation of `to`, without asking whether the language allows that.
    pub fn convert(&mut self, value: Value, to: TypeId) -> Value {
        if value.ty == to {
            return value;
        }
        if let Some(constant) = self.constant_of(value).cloned() {
            return self.convert_constant(value, constant, to);
        }
        let is_procedure =
            matches!(self.node(value), ExprKind::Procedure(_) | ExprKind::Delegate(_));
        if is_procedure && self.signature(to).is_some() {
            self.program.exprs[value.id].ty = to;
            return Value { ty: to, ..value };
        }
        if self.is_structured(to) {
            return value;
        }
        self.add(ExprKind::Convert(value.id), to, value.span)
    }

    /// `T(x)`.
    pub fn explicit_conversion(&mut self, value: Value, to: TypeId, span: Span) -> Option<Value> {
        self.note_modern(span);
        let from = value.ty;
        let is_ordinal = self.is_integer(from) || self.is_set(from) || self.is_enumeration(from);
        let is_allowed = match self.kind(to) {
            TypeKind::Integer { .. } if to == TypeId::ADDRESS => {
                is_ordinal || self.is_reference(from) || self.signature(from).is_some()
            }
            TypeKind::Integer { .. } | TypeKind::Float => is_ordinal || self.is_float(from),
            TypeKind::Set => self.is_set(from) || self.is_integer(from),
            _ => false,
        };
        if !is_allowed {
            let diagnostic = self.mismatch(value, to, ("convert", "to"), None);
            return self.fail(diagnostic);
        }
        let converted = self.force(value, to, span);
        if self.constant_of(converted).is_some() {
            self.converted.insert(converted.id);
        }
        Some(converted)
    }

    /// Like `convert`, for a conversion that the source asks for: the result is no variable, and a
    /// constant loses what its type cannot hold.
    pub fn force(&mut self, value: Value, to: TypeId, span: Span) -> Value {
        let converted = match self.constant_of(value).cloned() {
            Some(constant) => self.convert_constant(value, constant, to),
            None => self.convert(value, to),
        };
        Value { span, access: Access::Computed, ..converted }
    }

    fn convert_constant(&mut self, value: Value, constant: Constant, to: TypeId) -> Value {
        let converted = match constant {
            Constant::Integer(code) if value.ty == TypeId::CHAR && self.is_text(to) => {
                let text = [code as u8];
                return self.string(if code == 0 { &[] } else { &text }, value.span);
            }
            _ if self.is_structured(to) || self.is_error(to) => return value,
            Constant::String(_) => {
                let Some(code) = self.character_of(value) else { return value };
                Constant::Integer(self.wrap(code.into(), to))
            }
            Constant::Nil if self.is_integer(to) => Constant::Integer(0),
            Constant::Nil => Constant::Nil,
            Constant::Integer(_) if self.is_reference(to) => {
                let address = self.convert(value, TypeId::ADDRESS);
                return self.add(ExprKind::Convert(address.id), to, value.span);
            }
            Constant::Integer(number) if to == TypeId::FLOAT32 => {
                Constant::Float((number as f32).into())
            }
            Constant::Integer(number) if to == TypeId::FLOAT64 => Constant::Float(number as f64),
            Constant::Integer(number) => Constant::Integer(self.wrap(number, to)),
            Constant::Float(number) if to == TypeId::FLOAT32 => Constant::Float(round(number)),
            Constant::Float(number) if to == TypeId::FLOAT64 => Constant::Float(number),
            Constant::Float(number) => {
                let whole = match to == TypeId::UNSIGNED64 && number > 0.0 {
                    true => i128::from(number as u64),
                    false => i128::from(number.floor() as i64),
                };
                Constant::Integer(self.wrap(whole, to))
            }
        };
        self.rewrite(value, converted, to)
    }

    /// Whether `ty` is an array of characters that may hold so many and the final 0X.
    fn has_room_for(&self, ty: TypeId, characters: usize) -> bool {
        match *self.kind(ty) {
            TypeKind::Array { element: TypeId::CHAR, length } => length > characters as u64,
            _ => self.is_text(ty),
        }
    }

    fn is_quotient_of_integers(&self, value: Value) -> bool {
        let ExprKind::Binary(BinaryOperator::Divide, left, right) = *self.node(value) else {
            return false;
        };
        [left, right].into_iter().all(|operand| match self.program.exprs[operand].kind {
            ExprKind::Convert(inner) => self.is_integer(self.program.exprs[inner].ty),
            ExprKind::Constant(Constant::Float(number)) => number.fract() == 0.0,
            _ => false,
        })
    }

    fn conversion_advice(&self, value: Value, to: TypeId) -> Option<String> {
        let (from, target) = (value.ty, self.spell(to));
        let quoted = self.quote(value.span);
        let text = if quoted.ends_with("...`") { "..." } else { quoted.trim_matches('`') };
        let is_2004 = self.here.rules.dialect == Dialect::Y2004;
        Some(match self.constant_of(value) {
            Some(Constant::String(bytes)) if self.is_text(to) => {
                format!("the string needs {} characters, with its final 0X", bytes.len() + 1)
            }
            Some(Constant::Integer(_)) if self.is_integer(from) && self.is_integer(to) => {
                let greatest = (1i128 << (self.bits(to) - u32::from(self.is_signed(to)))) - 1;
                let least = if self.is_signed(to) { -greatest - 1 } else { 0 };
                format!("{} holds {least} to {greatest}", self.a(to))
            }
            _ if is_2004 && from == TypeId::ADDRESS && to == TypeId::SIGNED32 => {
                "addresses have 64 bits: use the type ADDRESS, or pass `--address-bits 32`".into()
            }
            _ if self.is_integer(to) && self.is_quotient_of_integers(value) => {
                "`/` always gives a real; DIV divides integers".into()
            }
            _ if is_2004 && self.is_float(from) && to == TypeId::SIGNED16 => {
                format!("SHORT(ENTIER({text})) rounds down to an INTEGER")
            }
            _ if self.is_float(from) && self.is_integer(to) => {
                format!("ENTIER({text}) rounds down to an integer")
            }
            _ if is_2004 && self.neighbour(from, -1) == Some(to) => {
                format!("write SHORT({text}), or use {} in place of {target}", self.spell(from))
            }
            _ if self.is_number(from) && self.is_number(to)
                || self.is_set(from) && self.is_set(to) =>
            {
                format!("write {target}({text}) to convert it")
            }
            _ if self.is_text(from) && self.is_text(to) => {
                "COPY copies between arrays of characters".into()
            }
            _ if self.is_open_array(to) && self.fits_open_array(to, from) => {
                "an open array cannot be assigned as a whole: copy its elements in a loop".into()
            }
            _ if self.is_integer(from) && to == TypeId::CHAR => {
                format!("CHR({text}) is the character with that code")
            }
            _ if self.is_integer(to)
                && (from == TypeId::CHAR || self.character_of(value).is_some()) =>
            {
                format!("ORD({text}) is the character's code")
            }
            _ if self.target(from).is_some_and(|inner| {
                self.includes(to, inner)
                    || self.is_open_array(to) && self.fits_open_array(to, inner)
            }) =>
            {
                format!("write {text}^ for what it points to")
            }
            _ if self.is_reference(to) && self.is_reference(from) && self.can_test(from, to) => {
                format!("if it is known to be {}, write the guard {text}({target})", self.a(to))
            }
            _ if self.signature(from)?.delegate && self.same_signature(from, to) => {
                "only a procedure type marked {DELEGATE} can hold a method".into()
            }
            _ => return None,
        })
    }
}
