//! The predeclared functions. Shifts and those of SYSTEM have files of their own.

use super::{Application, Operand, Value, Values};
use crate::checker::Checker;
use crate::tree::*;
use crate::universe::Function;
use aoc_syntax::{Span, ast};

impl Checker<'_> {
    pub(super) fn function(&mut self, function: Function, written: Application) -> Option<Value> {
        use Function::*;
        let Application { callee_span, arguments, span, .. } = written;
        let (least, most) = match function {
            Register(_) => (0, 0),
            Len | Max | Min => (1, 2),
            Ash | Shift(_) | DirectedShift(_) | Bit | Mask | Val => (2, 2),
            Cas => (3, 3),
            _ => (1, 1),
        };
        let values = match (function, arguments) {
            (SizeOf, &[ty]) => return self.size_function(ty, span),
            (TypeCode, &[ty]) => return self.type_code(ty, span),
            (Val, &[ty, value]) => {
                let (ty, value) = (self.type_operand(ty), self.value(value));
                return self.reinterpret(value?, ty?, span);
            }
            (Max | Min, &[only]) => match self.operand(only)? {
                Operand::Type(ty) => return self.extreme(ty, function == Max, span),
                operand => {
                    Values::from_slice(&[self.value_of(operand, self.here.syntax[only].span)?])
                }
            },
            _ if (least..=most).contains(&arguments.len()) || !self.operators.is_empty() => {
                self.values(arguments)?
            }
            _ => Values::new(),
        };
        if !values.is_empty()
            && let Some(operator) = self.find_operator(self.sources.snippet(callee_span), &values)
        {
            return self.call_operator(operator, &values, span);
        }
        self.count_arguments(written, least, most)?;
        self.function_of_values(function, &values, arguments, span)
    }

    /// SIZEOF(T).
    pub(super) fn size_function(&mut self, ty: ast::ExprId, span: Span) -> Option<Value> {
        let ty = self.type_operand(ty)?;
        if self.is_open_array(ty) {
            return self.refuse(span, "an open array has no fixed size");
        }
        if !self.lay_out(ty) {
            return None;
        }
        let size = self.size_of(ty).into();
        Some(self.ordinal_constant(size, self.smallest_signed(size).max(TypeId::SIGNED16), span))
    }

    fn function_of_values(
        &mut self,
        function: Function,
        values: &[Value],
        written: &[ast::ExprId],
        span: Span,
    ) -> Option<Value> {
        use Function::*;
        match (function, values) {
            (Abs, &[value]) => self.absolute(value, span),
            (Cap, &[value]) => self.capital(value, span),
            (Chr, &[value]) => {
                self.require(
                    value,
                    self.is_integer(value.ty) || value.ty == TypeId::BYTE,
                    "an integer",
                )?;
                Some(self.force(value, TypeId::CHAR, span))
            }
            (Entier(ty), &[value]) => {
                self.require(value, self.is_float(value.ty), "a real")?;
                let floor = self.force(value, ty, span);
                Some(
                    self.integer_of(floor)
                        .filter(|_| ty == TypeId::SIGNED32)
                        .map_or(floor, |n| self.integer(n, span)),
                )
            }
            (Len, &[array]) => self.length(array, None, span),
            (Len, &[array, dimension]) => self.length(array, Some(dimension), span),
            (Long, &[value]) => self.resize(value, 1, span),
            (Short, &[value]) => {
                let value = self.with_reported_type(value, written[0]);
                self.resize(value, -1, span)
            }
            (Max | Min, &[left, right]) => {
                self.require(left, self.is_number(left.ty), "a number")?;
                self.require(right, self.is_number(right.ty), "a number")?;
                let operator =
                    if function == Max { BinaryOperator::Max } else { BinaryOperator::Min };
                self.arithmetic(operator, left, right, span)
            }
            (Max | Min, &[value]) => self.require(value, false, "a type, or a second number,"),
            (Odd, &[value]) => {
                self.require_integer(value)?;
                Some(match self.integer_of(value) {
                    Some(number) => self.boolean(number & 1 == 1, span),
                    None => self.add(
                        ExprKind::Unary(UnaryOperator::Odd, value.id),
                        TypeId::BOOLEAN,
                        span,
                    ),
                })
            }
            (Ord(ty), &[value]) => self.ordinal_function(value, ty, span),
            (Ash, &[value, count]) => self.arithmetic_shift(value, count, span),
            (Shift(kind), &[value, count]) => self.shift(kind, value, count, span),
            (DirectedShift(kind), &[value, count]) => {
                self.require(
                    count,
                    self.integer_of(count).is_none_or(|n| n >= 0),
                    "a count that is not negative",
                )?;
                self.shift(kind, value, count, span)
            }
            (Cas, &[target, expected, new]) => self.compare_and_swap(target, expected, new, span),
            _ => self.system_function(function, values, span),
        }
    }

    fn absolute(&mut self, value: Value, span: Span) -> Option<Value> {
        self.require(value, self.is_number(value.ty), "a number")?;
        Some(match self.constant_of(value) {
            Some(&Constant::Integer(number)) => self.folded_integer(number.abs(), value.ty, span),
            Some(&Constant::Float(number)) => {
                self.constant(Constant::Float(number.abs()), value.ty, span)
            }
            _ => self.add(ExprKind::Unary(UnaryOperator::Abs, value.id), value.ty, span),
        })
    }

    fn capital(&mut self, value: Value, span: Span) -> Option<Value> {
        let value = self.prefer_character(value);
        self.require(value, value.ty == TypeId::CHAR, "a character")?;
        Some(match self.integer_of(value) {
            Some(code) => {
                self.ordinal_constant((code as u8).to_ascii_uppercase().into(), value.ty, span)
            }
            None => self.add(ExprKind::Unary(UnaryOperator::Cap, value.id), value.ty, span),
        })
    }

    fn ordinal_function(&mut self, value: Value, mut ty: TypeId, span: Span) -> Option<Value> {
        let mut value = self.prefer_character(value);
        if self.is_enumeration(value.ty) {
            let (least, greatest) = self.ordinal_range(value.ty).unwrap_or_default();
            ty = self.smallest_signed(least.into()).max(self.smallest_signed(greatest.into()));
        } else {
            self.require(value, matches!(value.ty, TypeId::CHAR | TypeId::BYTE), "a character")?;
            value = self.convert(value, TypeId::CHAR);
        }
        let ty = self.integer_of(value).map_or(ty, |number| self.smallest_signed(number));
        Some(self.force(value, ty, span))
    }

    /// SHORT and LONG.
    fn resize(&mut self, value: Value, step: isize, span: Span) -> Option<Value> {
        self.require(value, self.is_number(value.ty), "a number")?;
        let is_word = matches!(value.ty, TypeId::SIZE | TypeId::ADDRESS);
        let from =
            if is_word && self.here.rules.classic_leniency { TypeId::SIGNED64 } else { value.ty };
        let Some(ty) = self.neighbour(from, step) else {
            let (name, way) = if step < 0 { ("SHORT", "shorter") } else { ("LONG", "longer") };
            let message = format!(
                "{name} does not apply to {}, for which there is no {way} type",
                self.a(value.ty)
            );
            return self.refuse(span, message);
        };
        Some(self.force(value, ty, span))
    }

    /// A constant has the type of its value, but by the 2004 report `LEN(a) - 1` and
    /// `100000 DIV 10` are LONGINTs and `ORD("a")` is an INTEGER.
    /// This gives a constant that type, which is the one that SHORT shortens.
    fn with_reported_type(&mut self, value: Value, written: ast::ExprId) -> Value {
        let is_constant = self.is_integer(value.ty) && self.constant_of(value).is_some();
        if !self.here.rules.classic_leniency || !is_constant {
            return value;
        }
        let syntax = self.here.syntax;
        let (mut ty, mut pending) = (value.ty, vec![written]);
        while let Some(expr) = pending.pop() {
            match syntax[expr].kind {
                ast::ExprKind::Call { callee, .. } => {
                    match self.sources.snippet(syntax[callee].span).to_ascii_uppercase().as_str() {
                        "LEN" | "ENTIER" | "ASH" => ty = ty.max(TypeId::SIGNED32),
                        "ORD" => ty = ty.max(TypeId::SIGNED16),
                        _ => {}
                    }
                }
                ast::ExprKind::Integer { .. }
                | ast::ExprKind::Name(_)
                | ast::ExprKind::Select { .. } => {
                    if let Some(Operand::Value(leaf)) = self.operand(expr)
                        && self.is_integer(leaf.ty)
                    {
                        ty = ty.max(leaf.ty);
                    }
                }
                ref kind => kind.for_each_operand(|operand| pending.push(operand)),
            }
        }
        self.convert(value, ty)
    }

    fn length(&mut self, array: Value, dimension: Option<Value>, span: Span) -> Option<Value> {
        let array = self.through_pointer(array)?;
        self.require(array, self.element(array.ty).is_some(), "an array")?;
        let depth = match dimension {
            Some(dimension) => {
                self.require_integer(dimension).map(|dimension| self.integer_of(dimension))?
            }
            None => Some(0),
        };
        if let Some(depth) = depth {
            let mut ty = Some(array.ty).filter(|_| (0..ast::MAX_NESTING.into()).contains(&depth));
            for _ in 0..ty.map_or(0, |_| depth) {
                ty = ty.and_then(|ty| self.element(ty));
            }
            let length = ty.and_then(|ty| self.array_length(ty));
            match (ty, length) {
                (Some(ty), _) if self.is_error(ty) => return None,
                (_, Some(length)) if self.constant_of(array).is_none() => {
                    return Some(self.integer(length.into(), span));
                }
                (Some(ty), _) if self.element(ty).is_some() => {}
                _ => {
                    return self.refuse(
                        span,
                        format!("{} has no dimension {depth}", self.quote(array.span)),
                    );
                }
            }
        }
        self.require_length(array)?;
        let length = ExprKind::Length {
            array: array.id,
            dimension: dimension.map(|dimension| dimension.id),
        };
        let length = self.add(length, TypeId::SIZE, span);
        Some(self.convert(length, self.here.rules.length))
    }

    /// MAX(T) and MIN(T).
    fn extreme(&mut self, ty: TypeId, is_max: bool, span: Span) -> Option<Value> {
        let pick = |least, greatest| if is_max { greatest } else { least };
        let top = 1i128 << (self.bits(ty) - 1);
        let number = match self.kind(ty) {
            TypeKind::Integer { signed: true } => pick(-top, top - 1),
            TypeKind::Integer { signed: false } | TypeKind::Char => pick(0, 2 * top - 1),
            TypeKind::Boolean if self.here.rules.classic_leniency => pick(0, 1),
            TypeKind::Set => return Some(self.integer(pick(0, (self.bits(ty) - 1).into()), span)),
            TypeKind::Float => {
                let greatest = if ty == TypeId::FLOAT32 { f32::MAX.into() } else { f64::MAX };
                return Some(self.constant(
                    Constant::Float(if is_max { greatest } else { -greatest }),
                    ty,
                    span,
                ));
            }
            _ if self.is_error(ty) => return None,
            _ => {
                return self
                    .refuse(span, format!("{} has no least or greatest value", self.spell(ty)));
            }
        };
        Some(self.ordinal_constant(number, ty, span))
    }

    fn compare_and_swap(
        &mut self,
        target: Value,
        expected: Value,
        new: Value,
        span: Span,
    ) -> Option<Value> {
        let ty = target.ty;
        let is_word = !self.is_structured(ty) && self.size_of(ty) <= 8;
        self.require(target, is_word, "a variable of at most one word")?;
        let target = self.writable(target)?.id;
        let expected = self.coerce(expected, ty, ("compare", "with"), None);
        let new = self.coerce(new, ty, ("assign", "to"), None);
        let swap = ExprKind::CompareAndSwap { target, expected: expected?.id, new: new?.id };
        Some(self.add(swap, ty, span))
    }
}
