//! Calls of the predeclared proper procedures, SYSTEM's included.

use crate::checker::Checker;
use crate::expression::{Application, Value};
use crate::tree::*;
use crate::universe::ProperProcedure;
use aoc_syntax::{Span, ast};

impl Checker<'_> {
    pub(super) fn predeclared_call(
        &mut self,
        procedure: ProperProcedure,
        written: Application,
    ) -> Option<StatementKind> {
        use ProperProcedure::*;
        let Application { callee_span, arguments, span, .. } = written;
        let (least, most) = match procedure {
            New | Trace => (1, usize::MAX),
            Halt => (1, 1),
            Assert | Inc | Dec => (1, 2),
            Copy | Incl | Excl | Get | Put(_) | NewBytes => (2, 2),
            GetProcedure | Move => (3, 3),
            Machine { values, variable } => {
                (values + usize::from(variable), values + usize::from(variable))
            }
        };
        self.count_arguments(written, least, most)?;
        match procedure {
            New => return self.new_statement(arguments, span),
            Assert => return self.assert(arguments),
            Halt => return self.halt(arguments[0]),
            _ => {}
        }
        let values = self.values(arguments)?;
        if !values.is_empty()
            && let Some(operator) = self.find_operator(self.sources.snippet(callee_span), &values)
        {
            return Some(StatementKind::Evaluate(self.call_operator(operator, &values, span)?.id));
        }
        match (procedure, &values[..]) {
            (Inc, &[target, ..]) => {
                self.increment(BinaryOperator::Add, target, values.get(1).copied())
            }
            (Dec, &[target, ..]) => {
                self.increment(BinaryOperator::Subtract, target, values.get(1).copied())
            }
            (Incl, &[set, element]) => self.change_set(BinaryOperator::BitOr, set, element),
            (Excl, &[set, element]) => self.change_set(BinaryOperator::BitAndNot, set, element),
            (Copy, &[source, target]) => self.copy(source, target),
            (GetProcedure, &[module, procedure, target]) => {
                let (module, procedure) =
                    (self.require_text(module)?.id, self.require_text(procedure)?.id);
                self.require(target, self.signature(target.ty).is_some(), "a procedure variable")?;
                Some(StatementKind::GetProcedure {
                    module,
                    procedure,
                    target: self.writable(target)?.id,
                })
            }
            (Trace, _) => self.trace(&values),
            (Get, &[address, target]) => {
                self.require_fixed_size(target)?;
                Some(StatementKind::Assign {
                    value: self.memory(address, target.ty)?.id,
                    target: self.writable(target)?.id,
                })
            }
            (Put(ty), &[address, value]) => self.put(address, value, ty),
            (Move, &[source, target, length]) => {
                let (source, target) = (self.address(source)?.id, self.address(target)?.id);
                self.require_integer(length)?;
                Some(StatementKind::Move {
                    source,
                    target,
                    length: self.convert(length, TypeId::SIZE).id,
                })
            }
            (NewBytes, &[target, size]) => {
                self.require(target, self.is_reference(target.ty), "a pointer")?;
                self.require_integer(size)?;
                self.check_allocation_allowed(span)?;
                Some(StatementKind::NewBytes {
                    target: self.writable(target)?.id,
                    size: self.convert(size, TypeId::SIZE).id,
                })
            }
            (Machine { variable, .. }, _) => self.machine_operation(&values, variable),
            _ => unreachable!("the arguments of {procedure:?} have been counted"),
        }
    }

    fn new_statement(&mut self, arguments: &[ast::ExprId], span: Span) -> Option<StatementKind> {
        let target = self.value(arguments[0]).or_else(|| self.skip_arguments(&arguments[1..]))?;
        let value = self.allocate(target.ty, target.span, &arguments[1..], span)?;
        self.writable(target)?;
        let sets_first = self.here.rules.new_sets_variable_first;
        Some(StatementKind::New {
            target: self.without_narrowing(target).id,
            value: value.id,
            sets_first,
        })
    }

    fn assert(&mut self, arguments: &[ast::ExprId]) -> Option<StatementKind> {
        let condition = self.condition(arguments[0]);
        let number = match arguments.get(1) {
            Some(&number) => Some(self.integer_constant(number)? as i64),
            None => None,
        };
        let condition = condition?;
        let is_refused = self.here.rules.refuses_certain_failure && !self.here.unreachable;
        if is_refused && self.integer_of(condition) == Some(0) {
            return self.refuse(
                condition.span,
                format!("the assertion {} is always false", self.quote(condition.span)),
            );
        }
        Some(StatementKind::Assert { condition: condition.id, number })
    }

    fn halt(&mut self, number: ast::ExprId) -> Option<StatementKind> {
        match self.integer_constant(number)? {
            ..0 if !self.here.rules.classic_leniency => self
                .refuse(self.here.syntax[number].span, "the number of a HALT cannot be negative"),
            number => Some(StatementKind::Halt(number as i64)),
        }
    }

    fn increment(
        &mut self,
        operator: BinaryOperator,
        target: Value,
        step: Option<Value>,
    ) -> Option<StatementKind> {
        self.require_integer(target)?;
        self.writable(target)?;
        let value = match step {
            Some(step) => self
                .coerce(step, target.ty, ("add", "to"), None)
                .and_then(|step| self.require_integer(step))?,
            None => self.ordinal_constant(1, target.ty, target.span),
        };
        Some(StatementKind::Update { target: target.id, operator, value: value.id })
    }

    fn change_set(
        &mut self,
        operator: BinaryOperator,
        set: Value,
        element: Value,
    ) -> Option<StatementKind> {
        self.require(set, self.is_set(set.ty), "a set")?;
        self.writable(set)?;
        Some(StatementKind::Update {
            target: set.id,
            operator,
            value: self.singleton(element, set.ty)?.id,
        })
    }

    fn copy(&mut self, source: Value, target: Value) -> Option<StatementKind> {
        let (source, target) = (self.require_text(source)?, self.require_text(target)?);
        self.writable(target)?;
        self.require_length(target)?;
        if self.here.rules.refuses_certain_failure && self.constant_of(source).is_some() {
            self.coerce(source, target.ty, ("copy", "into"), None)?;
        }
        Some(StatementKind::CopyString { source: source.id, target: target.id })
    }

    fn require_text(&mut self, value: Value) -> Option<Value> {
        let value = self.implicit_text(value)?;
        match self.integer_of(value) {
            Some(code) if value.ty == TypeId::CHAR && self.here.rules.classic_leniency => {
                Some(self.string(&[code as u8], value.span))
            }
            _ => self.require(value, self.is_text(value.ty), "a string or an array of characters"),
        }
    }

    fn trace(&mut self, values: &[Value]) -> Option<StatementKind> {
        let mut traced = Vec::new();
        for &value in values {
            self.require(
                value,
                self.is_text(value.ty) || !self.is_structured(value.ty),
                "a scalar or a string",
            )?;
            traced.push((self.sources.snippet(value.span).into(), value.id));
        }
        Some(StatementKind::Trace(traced.into()))
    }

    /// SYSTEM.PUT, or with a type PUT8 to PUT64.
    fn put(&mut self, address: Value, value: Value, ty: Option<TypeId>) -> Option<StatementKind> {
        let value = self.prefer_character(value);
        let value = match ty {
            None => self.require_fixed_size(value)?,
            Some(ty) if self.is_integer(value.ty) => self.convert(value, ty),
            Some(ty) => {
                self.require(value, !self.is_structured(value.ty), "a scalar")?;
                let value = self.force(value, value.ty, value.span);
                self.reinterpret(value, ty, value.span)?
            }
        };
        Some(StatementKind::Assign { target: self.memory(address, value.ty)?.id, value: value.id })
    }

    fn require_fixed_size(&mut self, value: Value) -> Option<Value> {
        self.require(value, !self.is_open_array(value.ty), "a value of a fixed size")
    }

    /// Checks the operands of what only the bare machine could do.
    fn machine_operation(
        &mut self,
        values: &[Value],
        last_is_variable: bool,
    ) -> Option<StatementKind> {
        if let [port_or_register, _] = *values {
            self.require_integer(port_or_register)?;
        }
        if let Some(&last) = values.last() {
            let last = self.prefer_character(last);
            self.require(last, !self.is_structured(last.ty), "a scalar")?;
            if last_is_variable {
                self.writable(last)?;
            }
        }
        Some(StatementKind::Machine)
    }
}
