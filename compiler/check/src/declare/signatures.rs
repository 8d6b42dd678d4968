//! Procedure types, and the signatures in the headings of procedures.

use super::types::Spelling;
use crate::checker::Checker;
use crate::suggest::MAX_SEARCHES;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};
use rustc_hash::FxHashMap;

const TYPE_FLAGS: [&str; 7] =
    ["DELEGATE", "REALTIME", "NORETURN", "C", "WINAPI", "PLATFORMCC", "ALIGNSTACK"];
const HEADING_FLAGS: [&str; 14] = [
    "REALTIME",
    "NORETURN",
    "C",
    "WINAPI",
    "PLATFORMCC",
    "LEAF",
    "RUNTIME",
    "ABSTRACT",
    "FINAL",
    "OVERRIDE",
    "TEST",
    "ALIGNED",
    "ALIGNSTACK",
    "FINGERPRINT",
];

impl Checker<'_> {
    /// Where a parameter of the procedure type `ty` is declared.
    pub fn parameter_span(&self, ty: TypeId, index: usize) -> Option<Span> {
        let (scope, spelling) =
            self.types[ty].origin.filter(|_| self.diagnostics.len() <= MAX_SEARCHES)?;
        let syntax = self.modules[self.scopes[scope].module].syntax;
        let signature = match spelling {
            Spelling::Heading(procedure) => &syntax[procedure].signature,
            Spelling::Type(written) => match &syntax[written].kind {
                ast::TypeKind::Procedure { signature, .. } => signature,
                _ => return None,
            },
        };
        Some(signature.each_parameter().nth(index)?.name.span)
    }

    pub(super) fn define_signature(
        &mut self,
        ty: TypeId,
        flags: &[ast::Flag],
        syntax: &ast::Signature,
    ) {
        let mut parameters = Vec::new();
        for group in &syntax.parameters {
            let ty = self.resolve_type(group.ty);
            let mode = match group.mode {
                ast::ParameterMode::Value => Mode::Value,
                ast::ParameterMode::Var => Mode::Var,
                ast::ParameterMode::Const => Mode::Const,
            };
            for ast::Parameter { name, default, .. } in &group.parameters {
                if mode == Mode::Const || default.is_some() {
                    self.note_modern(name.span);
                }
                parameters.push(Parameter { name: name.name, mode, ty, default: None });
            }
        }
        let signature = Signature {
            parameters,
            result: syntax.result.map(|result| self.resolve_type(result)),
            convention: self.convention(flags),
            delegate: self.has_flag(flags, "DELEGATE"),
            no_return: self.has_flag(flags, "NORETURN"),
        };
        self.program.types[ty].kind = TypeKind::Procedure(Box::new(signature));
        self.program.types[ty].realtime = self.has_flag(flags, "REALTIME");
    }

    pub(super) fn validate_heading(&mut self, ty: TypeId, syntax: &ast::Procedure) -> Option<()> {
        self.allow_flags(&syntax.flags, &HEADING_FLAGS, "a procedure");
        self.validate_signature(ty, &syntax.signature)?;
        if syntax.kind == ast::ProcedureKind::Operator {
            self.validate_operator(ty, syntax);
        }
        Some(())
    }

    pub(super) fn validate_procedure_type(
        &mut self,
        ty: TypeId,
        flags: &[ast::Flag],
        syntax: &ast::Signature,
    ) -> Option<()> {
        self.allow_flags(flags, &TYPE_FLAGS, "a procedure type");
        // A procedure finds its duplicates when it enters its parameters.
        let mut first = FxHashMap::default();
        for ast::Parameter { name, .. } in syntax.each_parameter() {
            if let Some(first) = first.insert(name.name, name.span) {
                self.report_duplicate(*name, first);
            }
        }
        self.validate_signature(ty, syntax)
    }

    fn validate_signature(&mut self, ty: TypeId, syntax: &ast::Signature) -> Option<()> {
        let mut signature = self.signature(ty)?.clone();
        let written = syntax.each_parameter();
        let mut follows_default = false;
        for (parameter, syntax) in signature.parameters.iter_mut().zip(written) {
            if std::mem::replace(&mut follows_default, syntax.default.is_some())
                && syntax.default.is_none()
            {
                let name = self.text(syntax.name.name);
                self.error(
                    syntax.name.span,
                    format!("`{name}` needs a default value, as the parameter before it has one"),
                );
            }
            self.allow_flags(&syntax.flags, &["UNTRACED", "REGISTER", "MOVABLE"], "a parameter");
            self.check_untraced(&syntax.flags, parameter.ty);
            if let Some(default) = syntax.default {
                let value = self.default_argument(parameter, default);
                let span = syntax.name.span;
                parameter.default = Some(
                    value.unwrap_or_else(|| self.add(ExprKind::Error, TypeId::ERROR, span).id),
                );
            }
        }
        if let (Some(result), Some(written)) = (signature.result, syntax.result) {
            let span = self.here.syntax[written].span;
            self.allow_flags(&syntax.result_flags, &["UNTRACED"], "a result");
            if syntax.result_is_var {
                self.report(Diagnostic::unsupported(span, "VAR results are not supported"));
            } else if signature.no_return {
                self.error(span, "a NORETURN procedure cannot have a result");
            } else if let TypeKind::OpenArray { .. } = self.kind(result) {
                let diagnostic = Diagnostic::error(span, "a result cannot be an open array");
                self.report(diagnostic.with_help("return a POINTER TO the array"));
                signature.result = Some(TypeId::ERROR);
            }
        }
        self.check_foreign_signature(ty, &signature, syntax);
        self.program.types[ty].kind = TypeKind::Procedure(Box::new(signature));
        Some(())
    }

    fn default_argument(&mut self, parameter: &Parameter, default: ast::ExprId) -> Option<ExprId> {
        let value = self.value(default)?;
        if parameter.mode == Mode::Var {
            return self.refuse(value.span, "a VAR parameter cannot have a default value");
        }
        if !matches!(self.program.exprs[value.id].kind, ExprKind::Procedure(_)) {
            self.require_constant(value)?;
        }
        Some(self.pass(value, parameter, None)?.id)
    }
}
