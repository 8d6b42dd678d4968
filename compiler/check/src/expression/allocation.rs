//! NEW, as a statement and as an expression.

use super::calls::Target;
use super::{Operand, Value};
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

impl Checker<'_> {
    /// A new instance of what the type `pointer` points to. `named` is the text that gives the type.
    pub fn allocate(
        &mut self,
        pointer: TypeId,
        named: Span,
        arguments: &[ast::ExprId],
        span: Span,
    ) -> Option<Value> {
        let values: Vec<_> = arguments.iter().map(|&argument| self.value(argument)).collect();
        let Some(target) = self.target(pointer) else {
            let diagnostic = Diagnostic::error(
                named,
                format!("NEW needs a pointer to a record or an array, not {}", self.a(pointer)),
            );
            return self.fail(diagnostic);
        };
        if self.is_error(target) {
            return None;
        }
        if self.is_unsafe_pointer(pointer) {
            return self.refuse(
                named,
                "NEW cannot allocate for an UNSAFE pointer, which the collector does not see",
            );
        }
        self.check_allocation_allowed(span)?;
        let kind = match self.is_record(target) {
            true => ExprKind::New(self.construction(target, &values, span)?),
            false => self.new_array(target, &values, span)?,
        };
        Some(self.add(kind, pointer, span))
    }

    pub fn check_allocation_allowed(&mut self, span: Span) -> Option<()> {
        if self.here.realtime {
            self.refuse(span, "REALTIME code cannot allocate with NEW")
        } else {
            Some(())
        }
    }

    /// `NEW T`, `NEW T(arguments)` or `NEW Function(arguments)`.
    pub(super) fn new_expression(&mut self, operand: ast::ExprId, span: Span) -> Option<Value> {
        self.note_modern(span);
        let written = self.application(operand);
        match self.callee(written)? {
            Operand::Type(ty) if self.is_error(ty) => None,
            Operand::Type(ty) => {
                let pointer = if self.is_record(ty) { self.pointer_to(ty) } else { ty };
                self.allocate(pointer, written.callee_span, written.arguments, span)
            }
            function => {
                let record = self.apply(function, written)?;
                self.require(
                    record,
                    self.is_record(record.ty),
                    "a type, or a function that gives a record,",
                )?;
                self.check_allocation_allowed(span)?;
                let pointer = self.pointer_to(record.ty);
                Some(self.add(ExprKind::New(Construction::Copy(record.id)), pointer, span))
            }
        }
    }

    pub fn pointer_to(&mut self, target: TypeId) -> TypeId {
        self.add_finished_type(
            TypeKind::Pointer { target, untraced: false, is_unsafe: false },
            8,
            false,
        )
    }

    fn construction(
        &mut self,
        record: TypeId,
        values: &[Option<Value>],
        span: Span,
    ) -> Option<Construction> {
        let named = self.records[&record].pointer.unwrap_or(record);
        if self.records[&record].is_abstract {
            let diagnostic = Diagnostic::error(
                span,
                format!("{} is ABSTRACT and cannot be allocated", self.spell(named)),
            );
            return self.fail(self.with_declaration(diagnostic, record));
        }
        let Some(method) = self.initializer(record) else {
            if values.is_empty() {
                return Some(Construction::Plain);
            }
            if self.lineage(record).any(|ty| self.types[ty].lost_base) {
                return None;
            }
            return self.refuse(
                span,
                format!(
                    "{} has no initializer, so NEW takes no arguments for it",
                    self.spell(named)
                ),
            );
        };
        let Procedure { ty, span: declaration, .. } = self.program.procedures[method];
        if !self.is_accessible(method) {
            let diagnostic = Diagnostic::error(
                span,
                format!("the initializer of {} is not exported", self.spell(named)),
            );
            return self.fail(
                diagnostic.with_secondary(declaration, "declared here without an export mark"),
            );
        }
        let target = Target { callee: Callee::Procedure(method), ty, span: declaration };
        Some(Construction::Initializer { method, arguments: self.arguments(target, values, span)? })
    }

    fn new_array(
        &mut self,
        array: TypeId,
        values: &[Option<Value>],
        span: Span,
    ) -> Option<ExprKind> {
        let nested = std::iter::successors(Some(array), |&ty| self.element(ty));
        let open =
            nested.take(ast::MAX_NESTING as usize).take_while(|&ty| self.is_open_array(ty)).count();
        if values.len() != open {
            let wanted = match open {
                0 => "no length".into(),
                1 => "1 length".into(),
                _ => format!("{open} lengths"),
            };
            let message =
                format!("NEW needs {wanted} for {} but gets {}", self.a(array), values.len());
            return self.refuse(span, message);
        }
        let mut lengths = Vec::new();
        for &length in values {
            let length = self.require_integer(length?)?;
            let is_negative = self.integer_of(length).is_some_and(|length| length < 0);
            lengths.push(self.require(length, !is_negative, "a length that is not negative")?.id);
        }
        Some(if open == 0 {
            ExprKind::New(Construction::Plain)
        } else {
            ExprKind::NewArray { lengths: lengths.into() }
        })
    }
}
