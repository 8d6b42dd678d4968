//! Expressions. A name or a selector yields an [`Operand`], which may be a type or a module as
//! well as a [`Value`]; everything else works on values.

mod allocation;
mod calls;
mod comparisons;
mod constants;
mod conversions;
mod designators;
mod functions;
mod operators;
mod overloading;
mod sets;
mod shifts;
mod system;
mod type_tests;

pub use calls::Application;

use crate::checker::Checker;
use crate::scope::{ScopeId, SymbolId};
use crate::tree::*;
use crate::universe::Builtin;
use aoc_syntax::{Diagnostic, Span, ast};

#[derive(Clone, Copy)]
pub enum Operand {
    Value(Value),
    Type(TypeId),
    Module(ScopeId),
    Builtin(Builtin),
    /// One that is no method.
    Procedure(ProcedureId),
    /// A method with its receiver, and the method's procedure type.
    Method(Callee, TypeId),
}

/// A checked expression. Its node has one user, which may rewrite it if it is a constant.
#[derive(Clone, Copy)]
pub struct Value {
    pub id: ExprId,
    pub ty: TypeId,
    pub span: Span,
    pub access: Access,
}

pub type Values = smallvec::SmallVec<[Value; 4]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// No variable: a constant, or what an operator or a call gives.
    Computed,
    Writable,
    /// A variable or part of one, which this symbol's declaration protects.
    ReadOnly(SymbolId),
    /// SELF, where it may not be changed.
    Receiver,
}

impl Checker<'_> {
    pub fn value(&mut self, expr: ast::ExprId) -> Option<Value> {
        let operand = self.operand(expr)?;
        self.value_of(operand, self.here.syntax[expr].span)
    }

    /// Checks all of `exprs`, even after an error in one.
    pub fn values(&mut self, exprs: &[ast::ExprId]) -> Option<Values> {
        let values: Values = exprs.iter().filter_map(|&expr| self.value(expr)).collect();
        (values.len() == exprs.len()).then_some(values)
    }

    pub fn condition(&mut self, expr: ast::ExprId) -> Option<Value> {
        let value = self.value(expr)?;
        self.require(value, value.ty == TypeId::BOOLEAN, "a BOOLEAN")
    }

    pub fn operand(&mut self, id: ast::ExprId) -> Option<Operand> {
        let expr = &self.here.syntax[id];
        let span = expr.span;
        self.deeper(span, |checker| match expr.kind {
            ast::ExprKind::Name(name) => checker.name(ast::Ident { name, span }),
            ast::ExprKind::Select { base, name } => checker.select(base, name, span),
            ast::ExprKind::Dereference(base) => checker.arrow(base, span),
            ast::ExprKind::Binary { operator, operator_span, left, right } => {
                checker.binary(operator, operator_span, left, right, span).map(Operand::Value)
            }
            _ => checker.plain_value(id).map(Operand::Value),
        })
    }

    pub fn value_of(&mut self, operand: Operand, span: Span) -> Option<Value> {
        let what = match operand {
            Operand::Value(value) => return (!self.is_error(value.ty)).then_some(value),
            Operand::Procedure(procedure) => return self.procedure_value(procedure, span),
            Operand::Method(callee, ty) => return self.delegate(callee, ty, span),
            Operand::Type(_) => "a type",
            Operand::Module(_) => "a module",
            Operand::Builtin(_) => "a predeclared procedure",
        };
        self.refuse(span, format!("{} is {what}, but a value is needed here", self.quote(span)))
    }

    /// An argument that must name a type.
    pub fn type_operand(&mut self, expr: ast::ExprId) -> Option<TypeId> {
        let operand = self.operand(expr)?;
        self.type_of(operand, self.here.syntax[expr].span)
    }

    fn type_of(&mut self, operand: Operand, span: Span) -> Option<TypeId> {
        match operand {
            Operand::Type(ty) => (!self.is_error(ty)).then_some(ty),
            _ => self
                .refuse(span, format!("{} is no type, but one is needed here", self.quote(span))),
        }
    }

    pub fn add(&mut self, kind: ExprKind, ty: TypeId, span: Span) -> Value {
        let id = self.program.exprs.push(Expr { kind, ty, span });
        Value { id, ty, span, access: Access::Computed }
    }

    pub fn node(&self, value: Value) -> &ExprKind {
        &self.program.exprs[value.id].kind
    }

    /// Passes `value` on if it `holds`, and otherwise reports what was `expected`.
    pub fn require(&mut self, value: Value, holds: bool, expected: &str) -> Option<Value> {
        if holds {
            return Some(value);
        }
        let (text, found) = (self.quote(value.span), self.describe(value));
        let message = match found.strip_prefix("the integer ") == Some(text.trim_matches('`')) {
            true => format!("{expected} is needed here, not {found}"),
            false => format!("{expected} is needed here, but {text} is {found}"),
        };
        let diagnostic = Diagnostic::error(value.span, message);
        self.fail(self.with_call_advice(diagnostic, value))
    }

    pub fn require_integer(&mut self, value: Value) -> Option<Value> {
        self.require(value, self.is_integer(value.ty), "an integer")
    }

    /// Passes on a variable that may be changed here.
    pub fn writable(&mut self, value: Value) -> Option<Value> {
        if value.access != Access::Writable {
            return self.fail(self.not_writable(value));
        }
        self.keep_in_memory(value.id);
        Some(value)
    }

    fn not_writable(&self, value: Value) -> Diagnostic {
        let text = self.quote(value.span);
        let Access::ReadOnly(symbol) = value.access else {
            if let ExprKind::Procedure(procedure) = *self.node(value)
                && self.enclosing_procedures().next() == Some(procedure)
            {
                let message = format!("{text} is a procedure and cannot be changed");
                return Diagnostic::error(value.span, message)
                    .with_help("a function gives its result with RETURN");
            }
            let what = match self.constant_of(value) {
                _ if value.access == Access::Receiver => "fixed for the whole call",
                Some(_) => "a constant",
                None => "no variable",
            };
            return Diagnostic::error(
                value.span,
                format!("{text} is {what} and cannot be changed"),
            );
        };
        let symbol = &self.symbols[symbol];
        let reason = match symbol.export {
            Export::Private => "declared as a CONST parameter here",
            _ => "exported read-only here",
        };
        Diagnostic::error(value.span, format!("{text} is read-only"))
            .with_secondary(symbol.span, reason)
    }

    /// The expressions that can only be values.
    fn plain_value(&mut self, id: ast::ExprId) -> Option<Value> {
        let expr = &self.here.syntax[id];
        let span = expr.span;
        match expr.kind {
            ast::ExprKind::Integer { value, radix } => {
                Some(self.integer_literal(value, radix, span))
            }
            ast::ExprKind::Real { value, is_long } => {
                let is_long = is_long && self.here.rules.long_real_exponent;
                self.real(value, if is_long { TypeId::FLOAT64 } else { TypeId::FLOAT32 }, span)
            }
            ast::ExprKind::Character(code) => {
                Some(self.ordinal_constant(code.into(), TypeId::CHAR, span))
            }
            ast::ExprKind::String(ref bytes) => Some(self.string(bytes, span)),
            ast::ExprKind::Boolean(truth) => Some(self.boolean(truth, span)),
            ast::ExprKind::Nil => Some(self.constant(Constant::Nil, TypeId::NIL, span)),
            ast::ExprKind::SelfReference => self.self_reference(span),
            ast::ExprKind::Index { base, ref indices } => self.index(base, indices, None, span),
            ast::ExprKind::Call { .. } => {
                let written = self.application(id);
                let callee = self.callee(written)?;
                self.apply(callee, written)
            }
            ast::ExprKind::New(operand) => self.new_expression(operand, span),
            ast::ExprKind::Set(ref elements) => self.set_constructor(elements, span),
            ast::ExprKind::Unary { operator, operand } => self.unary(operator, operand, span),
            ast::ExprKind::Parenthesized(operand) => {
                self.value(operand).map(|value| Value { span, access: Access::Computed, ..value })
            }
            ast::ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise, span)
            }
            ast::ExprKind::Flagged { .. } => self.refuse_extension(span, Extension::ActiveCells),
            ast::ExprKind::Array(_) | ast::ExprKind::Tensor => {
                self.refuse_extension(span, Extension::MathArrays)
            }
            ast::ExprKind::Range { .. } => self.refuse_extension(span, Extension::Range),
            _ => None,
        }
    }

    fn procedure_value(&mut self, id: ProcedureId, span: Span) -> Option<Value> {
        let procedure = &self.program.procedures[id];
        let (name, ty) = (self.text(procedure.name), procedure.ty);
        if procedure.parent.is_some() {
            let diagnostic = Diagnostic::error(
                span,
                format!("`{name}` is nested in a procedure and cannot be a value"),
            )
            .with_secondary(procedure.span, "declared here")
            .with_help("to call it, write its arguments in parentheses; to pass it, move it out");
            return self.fail(diagnostic);
        }
        if self.signature(ty)?.convention == Convention::Runtime {
            return self
                .refuse(span, format!("`{name}` belongs to the runtime and can only be called"));
        }
        Some(self.add(ExprKind::Procedure(id), ty, span))
    }

    fn delegate(&mut self, callee: Callee, method_type: TypeId, span: Span) -> Option<Value> {
        if let Callee::Method { method, .. } | Callee::Super { method, .. } = callee
            && self.receiver_mode(method) != Mode::Value
        {
            let message = format!(
                "{} is bound to a record, not to a pointer, and cannot be a value",
                self.quote(span)
            );
            return self.refuse(span, message);
        }
        let ty = match self.delegate_types.get(&method_type) {
            Some(&ty) => ty,
            None => {
                let signature =
                    Signature { delegate: true, ..self.signature(method_type)?.clone() };
                let realtime = self.program.types[method_type].realtime;
                let ty =
                    self.add_finished_type(TypeKind::Procedure(Box::new(signature)), 16, realtime);
                self.delegate_types.insert(method_type, ty);
                ty
            }
        };
        Some(self.add(ExprKind::Delegate(callee), ty, span))
    }
}
