//! Files, modules and imports.

use std::mem::take;

use super::{Parsed, Parser};
use crate::ast::{Ident, Import, Module, TemplateParameter, TemplateParameterKind};
use crate::lexer::Kind;
use crate::{Diagnostic, Name};

impl Parser<'_> {
    pub fn file(&mut self) -> Parsed {
        let mut modules = Vec::new();
        loop {
            let reported = self.lexer.diagnostics.len();
            self.ahead.clear();
            self.quiet_until = 0;
            self.advance();
            if !self.at(Kind::Module) && !self.at(Kind::Cellnet) {
                self.missing(Kind::Module);
                break;
            }
            let mut module = self.module();
            let is_complete = !self.lexer.has_lost_the_rest;
            let another_follows = is_complete && self.lexer.another_module_follows(module.span.end);
            if is_complete && !another_follows {
                self.lexer.report_open_conditional();
            }
            module.has_syntax_errors =
                !is_complete || self.lexer.diagnostics[reported..].iter().any(Diagnostic::is_error);
            modules.push(module);
            if !another_follows {
                break;
            }
        }
        Parsed { modules, diagnostics: take(&mut self.lexer.diagnostics) }
    }

    /// Stops at the final period without passing it, since what follows need not be tokens.
    fn module(&mut self) -> Module {
        let is_cell_net = self.at(Kind::Cellnet);
        let start = self.advance();
        let mut flags = self.flags();
        // The report has a template's parameters before its name, and A2 after it.
        let parameters_before = self.template_parameters();
        let name = self.declared_identifier();
        let template_parameters = parameters_before.or_else(|| self.template_parameters());
        flags.extend(self.flags_in_either_brackets());
        let context = self.context();
        let heading = self.span_from(start);
        self.expect(Kind::Semicolon);
        let imports = self.imports();
        let (declarations, body) = self.block(name.name);
        self.expect_closing(Kind::End, start);
        self.closing_name(name, "module");
        let mut span = self.span_from(start);
        if self.text().starts_with('.') {
            span.end = self.token.start + 1;
        } else {
            self.missing(Kind::Period);
        }
        self.expr_depths.clear();
        Module {
            name,
            context,
            template_parameters,
            flags,
            is_cell_net,
            imports,
            declarations,
            body,
            dialect: self.lexer.dialect,
            dialect_is_stated: self.dialect_in_options || self.lexer.dialect_in_comment,
            lower_case: self.lexer.lower_case,
            has_syntax_errors: false,
            heading,
            span,
            doc_comments: take(&mut self.lexer.doc_comments),
            exprs: take(&mut self.exprs),
            statements: take(&mut self.statements),
            types: take(&mut self.types),
            procedures: take(&mut self.procedures),
        }
    }

    fn template_parameters(&mut self) -> Option<Vec<TemplateParameter>> {
        self.at(Kind::LeftParen).then(|| self.parenthesized_list(Self::template_parameter))
    }

    fn template_parameter(&mut self) -> TemplateParameter {
        let kind = match self.token.kind {
            Kind::Const => TemplateParameterKind::Const,
            Kind::Type => TemplateParameterKind::Type,
            Kind::Import => TemplateParameterKind::Import,
            _ => TemplateParameterKind::Any,
        };
        if kind != TemplateParameterKind::Any {
            self.advance();
        }
        TemplateParameter { kind, name: self.declared_identifier() }
    }

    fn context(&mut self) -> Option<Ident> {
        self.accept(Kind::In).then(|| self.identifier())
    }

    pub fn imports(&mut self) -> Vec<Import> {
        let mut imports = Vec::new();
        while self.accept(Kind::Import) {
            imports.extend(self.comma_list(Self::import));
            while self.at_identifier() && !self.at_line_start() {
                self.missing(Kind::Comma);
                imports.extend(self.comma_list(Self::import));
            }
            self.expect(Kind::Semicolon);
        }
        imports.retain(|import| import.module.name != Name::MISSING);
        imports
    }

    fn import(&mut self) -> Import {
        let alias = self.declared_identifier();
        let module = if self.accept(Kind::Becomes) { self.identifier() } else { alias };
        let arguments = match self.token.kind {
            Kind::LeftParen => self.parenthesized_list(Self::expression),
            _ => Vec::new(),
        };
        Import { alias, module, arguments, context: self.context() }
    }

    /// The name after the END of a module, procedure, object or definition.
    pub fn closing_name(&mut self, opening: Ident, what: &str) {
        if self.token.name == opening.name && opening.name != Name::MISSING {
            self.advance();
            return;
        }
        let wanted = format!("the {what}'s name `{}`", self.names.get(opening.name));
        let error = self.expected_error(&wanted);
        self.report(error.with_secondary(opening.span, format!("the {what} starts here")));
        if self.at_identifier() && matches!(self.peek(1), Kind::Semicolon | Kind::Period) {
            self.advance();
        }
    }
}
