//! What `x(...)` means, and how arguments meet parameters.

use super::{Access, Operand, Value};
use crate::checker::Checker;
use crate::tree::*;
use crate::universe::Builtin;
use aoc_syntax::{Diagnostic, Span, ast};

/// The text `callee(arguments)`, before it is known to be a call, a conversion or a guard.
#[derive(Clone, Copy)]
pub struct Application<'a> {
    pub callee: ast::ExprId,
    pub callee_span: Span,
    pub arguments: &'a [ast::ExprId],
    pub span: Span,
}

/// A procedure that is about to get its arguments.
#[derive(Clone, Copy)]
pub struct Target {
    pub callee: Callee,
    pub ty: TypeId,
    /// The text that names it.
    pub span: Span,
}

impl<'a> Checker<'a> {
    /// Takes `expr` apart. Without parentheses, all of it is the callee.
    pub fn application(&self, expr: ast::ExprId) -> Application<'a> {
        let syntax = self.here.syntax;
        let (callee, arguments) = match syntax[expr].kind {
            ast::ExprKind::Call { callee, ref arguments } => (callee, &arguments[..]),
            _ => (expr, &[][..]),
        };
        Application { callee, callee_span: syntax[callee].span, arguments, span: syntax[expr].span }
    }

    /// What the callee stands for. If it is in error, the arguments are searched for more.
    pub fn callee(&mut self, written: Application) -> Option<Operand> {
        self.operand(written.callee).or_else(|| self.skip_arguments(written.arguments))
    }

    /// An application where a value is needed.
    pub(super) fn apply(&mut self, callee: Operand, written: Application) -> Option<Value> {
        let value = match callee {
            Operand::Builtin(Builtin::Function(function)) => {
                return self.function(function, written);
            }
            Operand::Builtin(Builtin::Procedure(_)) => None,
            _ => Some(self.call(callee, written)?),
        };
        value.filter(|&value| !self.is_proper_call(value)).or_else(|| {
            let callee = self.quote(written.callee_span);
            let message = format!("{callee} has no result, but a value is needed here");
            let mut diagnostic = Diagnostic::error(written.span, message);
            if callee.eq_ignore_ascii_case("`NEW`") {
                diagnostic =
                    diagnostic.with_help("NEW(v) is a statement, which sets the variable v");
            }
            self.fail(diagnostic)
        })
    }

    /// An application of anything but a predeclared procedure.
    pub fn call(&mut self, callee: Operand, written: Application) -> Option<Value> {
        let Application { callee_span, arguments, span, .. } = written;
        let (callee, ty) = match callee {
            Operand::Type(ty) => return self.apply_type(ty, written),
            Operand::Procedure(id) => (Callee::Procedure(id), self.program.procedures[id].ty),
            Operand::Method(callee, ty) => (callee, ty),
            _ => {
                let value = self.value_of(callee, callee_span)?;
                if self.signature(value.ty).is_none() {
                    return self.apply_value(value, arguments, span);
                }
                (Callee::Value(value.id), value.ty)
            }
        };
        let values: Vec<_> = arguments.iter().map(|&argument| self.value(argument)).collect();
        self.call_target(Target { callee, ty, span: callee_span }, &values, span)
    }

    pub fn call_target(
        &mut self,
        target: Target,
        values: &[Option<Value>],
        span: Span,
    ) -> Option<Value> {
        let arguments = self.arguments(target, values, span)?;
        if self.here.realtime && !self.program.types[target.ty].realtime {
            let message = format!(
                "REALTIME code cannot call {}, which is not REALTIME",
                self.quote(target.span)
            );
            return self
                .fail(self.with_declaration(Diagnostic::error(target.span, message), target.ty));
        }
        let result = self.signature(target.ty)?.result.unwrap_or(TypeId::NIL);
        Some(self.add(ExprKind::Call { callee: target.callee, arguments }, result, span))
    }

    pub fn is_proper_call(&self, value: Value) -> bool {
        value.ty == TypeId::NIL && matches!(self.node(value), ExprKind::Call { .. })
    }

    /// Converts the arguments, of which some may have been in error, and adds the defaults.
    pub fn arguments(
        &mut self,
        target: Target,
        values: &[Option<Value>],
        span: Span,
    ) -> Option<Box<[ExprId]>> {
        let signature = self.signature(target.ty)?;
        let (most, convention) = (signature.parameters.len(), signature.convention);
        let least = signature
            .parameters
            .iter()
            .rposition(|p| p.default.is_none())
            .map_or(0, |last| last + 1);
        if !(least..=most).contains(&values.len()) {
            let mut diagnostic = self.wrong_count(target.span, least, most, values.len(), span);
            if let Callee::Procedure(called) = target.callee
                && self.program.procedures[called].method.is_some()
            {
                diagnostic = diagnostic.with_help(
                    "this is the initializer, to which NEW passes its further arguments",
                );
            }
            let note = format!("its type is {}", self.spell(target.ty));
            return self.fail(self.with_declaration(diagnostic, target.ty).with_note(note));
        }
        let mut arguments = Vec::with_capacity(most);
        for index in 0..most {
            let parameter = self.signature(target.ty)?.parameters[index];
            arguments.extend(match values.get(index) {
                Some(&value) => value.and_then(|value| {
                    if convention == Convention::Oberon {
                        self.require_length(value)?;
                    }
                    Some(self.pass(value, &parameter, Some((target.ty, index)))?.id)
                }),
                None => parameter.default,
            });
        }
        (arguments.len() == most).then(|| arguments.into())
    }

    /// Converts one argument. `position` tells which parameter of which procedure type it is for.
    pub fn pass(
        &mut self,
        value: Value,
        parameter: &Parameter,
        position: Option<(TypeId, usize)>,
    ) -> Option<Value> {
        let Parameter { mode, ty, .. } = *parameter;
        let value = self.classic_argument(value, parameter)?;
        if mode == Mode::Var && value.access != Access::Writable {
            let mut diagnostic = self.not_writable(value);
            if let Some(span) = position.and_then(|(ty, index)| self.parameter_span(ty, index)) {
                diagnostic = diagnostic.with_secondary(span, "but this parameter is VAR");
            }
            return self.fail(diagnostic);
        }
        if !self.accepts(parameter, value) {
            let declaration = position.and_then(|(ty, index)| self.parameter_span(ty, index));
            let mut diagnostic = self.mismatch(value, ty, ("pass", "as"), declaration);
            if mode == Mode::Var && !self.is_structured(ty) {
                diagnostic.help =
                    vec!["a VAR parameter needs a variable of exactly its type".into()];
            }
            if self.here.unreachable {
                // The call is left out with the branch that it stands in.
                self.tolerate(diagnostic);
                return None;
            }
            return self.fail(diagnostic);
        }
        match mode {
            Mode::Var if ty == TypeId::BYTE && value.ty != ty => {
                let place = self.writable(value)?;
                Some(self.add(ExprKind::Overlay(place.id), ty, value.span))
            }
            Mode::Var => self.writable(value),
            _ => Some(self.convert(value, ty)),
        }
    }

    /// Whether the type of `value` suits `parameter`.
    pub fn accepts(&self, parameter: &Parameter, value: Value) -> bool {
        let (formal, actual) = (parameter.ty, value.ty);
        match parameter.mode {
            _ if formal == actual => true,
            _ if self.is_open_array(formal) && self.fits_open_array(formal, actual) => true,
            Mode::Value | Mode::Const => self.is_assignable(value, formal),
            Mode::Var if self.is_record(formal) || formal == TypeId::BYTE => {
                self.includes(formal, actual)
            }
            Mode::Var => {
                self.same_type(formal, actual)
                    || self.is_unsafe_pointer(formal) && self.is_unsafe_pointer(actual)
            }
        }
    }

    /// Fails unless there are from `least` to `most` arguments.
    pub fn count_arguments(
        &mut self,
        written: Application,
        least: usize,
        most: usize,
    ) -> Option<()> {
        let given = written.arguments.len();
        if (least..=most).contains(&given) {
            return Some(());
        }
        self.fail(self.wrong_count(written.callee_span, least, most, given, written.span))
    }

    /// Looks for errors in the arguments of a callee that is in error itself.
    pub fn skip_arguments<R>(&mut self, arguments: &[ast::ExprId]) -> Option<R> {
        for &argument in arguments {
            self.operand(argument);
        }
        None
    }

    fn wrong_count(
        &self,
        callee: Span,
        least: usize,
        most: usize,
        given: usize,
        span: Span,
    ) -> Diagnostic {
        let wanted = match (least, most) {
            (0, 0) => "no arguments".into(),
            (1, 1) => "1 argument".into(),
            _ if least == most => format!("{most} arguments"),
            (_, usize::MAX) => format!("{least} or more arguments"),
            _ => format!("{least} to {most} arguments"),
        };
        let given = if given == 0 { "none".into() } else { given.to_string() };
        Diagnostic::error(span, format!("{} takes {wanted} but gets {given}", self.quote(callee)))
    }

    /// `T(x)`.
    fn apply_type(&mut self, ty: TypeId, written: Application) -> Option<Value> {
        let Application { callee_span, arguments, span, .. } = written;
        if self.is_error(ty) {
            return None;
        }
        self.count_arguments(written, 1, 1)?;
        let is_size =
            self.sources.snippet(callee_span).eq_ignore_ascii_case("SIZE") && ty == TypeId::SIZE;
        if is_size && self.here.rules.size_measures_types {
            return self.size_function(arguments[0], span);
        }
        let operand = self.operand(arguments[0])?;
        if is_size && matches!(operand, Operand::Type(_)) {
            let diagnostic = Diagnostic::error(span, "SIZE converts a value in the 2019 dialect");
            return self.fail(diagnostic.with_help("the size of a type is SIZEOF(T)"));
        }
        let value = self.value_of(operand, self.here.syntax[arguments[0]].span)?;
        match self.is_definition(ty) {
            true => self.guard(value, ty, span),
            false => self.explicit_conversion(value, ty, span),
        }
    }

    /// `x(...)` where `x` is no procedure.
    fn apply_value(
        &mut self,
        value: Value,
        arguments: &[ast::ExprId],
        span: Span,
    ) -> Option<Value> {
        let operands: Vec<_> = arguments.iter().map(|&argument| self.operand(argument)).collect();
        if let [Some(Operand::Type(ty))] = operands[..] {
            self.refuse_bare_object(arguments[0])?;
            return self.guard(value, ty, span);
        }
        let mut values = vec![value];
        for (operand, &argument) in operands.into_iter().zip(arguments) {
            values.push(self.value_of(operand?, self.here.syntax[argument].span)?);
        }
        match self.find_operator("()", &values) {
            Some(operator) => self.call_operator(operator, &values, span),
            None if self.element(self.target(value.ty).unwrap_or(value.ty)).is_some() => {
                let message =
                    format!("{} is an array and cannot be called", self.quote(value.span));
                let diagnostic = Diagnostic::error(value.span, message);
                self.fail(diagnostic.with_help("an index stands in square brackets"))
            }
            None => self.require(value, false, "a procedure"),
        }
    }
}
