//! Procedures, operators and their signatures.

use super::Parser;
use crate::Diagnostic;
use crate::ast::{
    Export, Ident, IdentDef, Implementation, Parameter, ParameterGroup, ParameterMode, Procedure,
    ProcedureId, ProcedureKind, Receiver, Signature,
};
use crate::lexer::{Kind, string_value};

impl Parser<'_> {
    pub fn procedure(&mut self) -> ProcedureId {
        let mut procedure = self.procedure_heading();
        if matches!(procedure.implementation, Implementation::Abstract) {
            procedure.implementation = self.procedure_block(&procedure);
            procedure.span = self.span_from(procedure.span);
        }
        self.push_procedure(procedure)
    }

    /// A procedure of a DEFINITION.
    pub fn abstract_procedure(&mut self) -> ProcedureId {
        let mut procedure = self.procedure_heading();
        let is_plain = procedure.kind == ProcedureKind::Plain
            && procedure.receiver.is_none()
            && !procedure.is_inline
            && matches!(procedure.implementation, Implementation::Abstract);
        if !is_plain {
            let message = "a procedure of a DEFINITION has only a name and parameters";
            self.report(Diagnostic::error(procedure.heading, message));
        }
        procedure.name.export = Export::Public;
        self.push_procedure(procedure)
    }

    /// Leaves the implementation `Abstract` where a block may follow.
    fn procedure_heading(&mut self) -> Procedure {
        let mut kind =
            if self.at(Kind::Operator) { ProcedureKind::Operator } else { ProcedureKind::Plain };
        let start = self.advance();
        let is_forward = self.accept(Kind::Arrow);
        let is_const = self.accept(Kind::Const);
        let flags = self.flags_in_either_brackets();
        let is_inline = self.accept(Kind::Minus);
        if kind == ProcedureKind::Plain && !is_inline {
            if self.accept(Kind::Ampersand) {
                kind = ProcedureKind::Initializer;
            } else if self.accept(Kind::Tilde) {
                kind = ProcedureKind::Finalizer;
            } else if self.is_2004() {
                self.accept(Kind::Star);
            }
        }
        let receiver = self.at(Kind::LeftParen).then(|| self.parenthesized(Self::receiver));
        if kind == ProcedureKind::Plain && self.at(Kind::String) {
            if !self.is_2004() {
                let message = "the 2019 dialect declares operators with OPERATOR, not PROCEDURE";
                self.report(Diagnostic::error(start, message));
            }
            kind = ProcedureKind::Operator;
        }
        let name = if kind == ProcedureKind::Operator {
            let Ident { name, span } = self.operator_name();
            IdentDef { name, span, export: self.export_mark() }
        } else {
            self.identifier_definition()
        };
        let signature = self.signature();
        let implementation = if self.accept(Kind::Extern) {
            Implementation::External(self.expression())
        } else if is_forward {
            Implementation::Forward
        } else {
            Implementation::Abstract
        };
        let heading = self.span_from(start);
        Procedure {
            name,
            kind,
            is_inline,
            is_const,
            flags,
            receiver,
            signature,
            implementation,
            heading,
            span: heading,
        }
    }

    fn procedure_block(&mut self, procedure: &Procedure) -> Implementation {
        if self.at(Kind::Colon) {
            let error = self.expected_error("`;`");
            self.report(error.with_help("a function without parameters needs `()` before its `:`"));
            self.advance();
            self.ty();
        }
        self.expect(Kind::Semicolon);
        let name = procedure.name.ident();
        let (declarations, body) = self.block(name.name);
        let end = self.span();
        self.expect_closing(Kind::End, name.span);
        if procedure.kind != ProcedureKind::Operator {
            self.closing_name(name, "procedure");
        } else if let closing = self.operator_name()
            && closing.name != name.name
        {
            let message = format!("expected the operator's name \"{}\"", self.names.get(name.name));
            let error = Diagnostic::error(closing.span, message);
            self.report(error.with_secondary(name.span, "the operator starts here"));
        }
        Implementation::Here { declarations, body, end }
    }

    fn operator_name(&mut self) -> Ident {
        let span = self.span();
        let mut text = Vec::new();
        if self.at(Kind::String) {
            string_value(self.text(), &mut text);
            self.advance();
        }
        if text.is_empty() {
            self.report(Diagnostic::error(span, "expected an operator in quotes, such as \"+\""));
        }
        Ident { name: self.names.intern(&String::from_utf8_lossy(&text)), span }
    }

    fn receiver(&mut self) -> Receiver {
        let mode = self.parameter_mode();
        let name = self.declared_identifier();
        self.expect(Kind::Colon);
        Receiver { mode, name, ty: self.identifier() }
    }

    /// Formal parameters and result, if there are any.
    pub fn signature(&mut self) -> Signature {
        let mut signature = Signature::default();
        if !self.at(Kind::LeftParen) {
            return signature;
        }
        signature.parameters = self.parenthesized(Self::parameter_groups);
        if self.accept(Kind::Colon) {
            signature.result_flags = self.flags();
            signature.result_is_var = self.accept(Kind::Var);
            signature.result = Some(self.ty());
        }
        signature
    }

    fn parameter_groups(&mut self) -> Vec<ParameterGroup> {
        let mut groups = Vec::new();
        let mut more = !self.at(Kind::RightParen);
        while more {
            // Bluebottle's compiler allows empty sections.
            if !self.is_2004() || !matches!(self.token.kind, Kind::Semicolon | Kind::RightParen) {
                groups.push(self.parameter_group());
            }
            more = self.accept(Kind::Semicolon);
            if self.at(Kind::Comma) && !more {
                self.missing(Kind::Semicolon);
                more = self.accept(Kind::Comma);
            }
        }
        groups
    }

    fn parameter_group(&mut self) -> ParameterGroup {
        let mode = self.parameter_mode();
        let parameters = self.comma_list(|parser| {
            let name = parser.declared_identifier();
            let flags = parser.flags();
            // The report writes a default with `=`, and A2 with `:=`.
            let has_default = parser.accept(Kind::Becomes) || parser.accept(Kind::Equal);
            Parameter { name, flags, default: has_default.then(|| parser.expression()) }
        });
        self.expect(Kind::Colon);
        ParameterGroup { mode, parameters, ty: self.ty() }
    }

    fn parameter_mode(&mut self) -> ParameterMode {
        if self.accept(Kind::Var) {
            ParameterMode::Var
        } else if self.accept(Kind::Const) {
            ParameterMode::Const
        } else {
            ParameterMode::Value
        }
    }

    fn push_procedure(&mut self, procedure: Procedure) -> ProcedureId {
        self.procedures.push(procedure);
        ProcedureId(self.procedures.len() as u32 - 1)
    }
}
