//! Declaration sequences: constants, types, variables, definitions, and flags.

use super::Parser;
use crate::ast::{
    Body, ConstDeclaration, Declaration, Export, Flag, Flags, Ident, IdentDef, TypeDeclaration,
    VarDeclaration, Variable,
};
use crate::lexer::Kind;
use crate::{Diagnostic, Name};

impl Parser<'_> {
    /// The declarations and the body of `owner`, up to its END.
    pub fn block(&mut self, owner: Name) -> (Vec<Declaration>, Option<Body>) {
        self.block_in_section(owner, None)
    }

    /// The same, as if the keyword of `section` had just been passed.
    pub fn block_in_section(
        &mut self,
        owner: Name,
        mut section: Option<Kind>,
    ) -> (Vec<Declaration>, Option<Body>) {
        let mut declarations = Vec::new();
        loop {
            let kind = self.token.kind;
            match kind {
                Kind::Semicolon => drop(self.advance()),
                Kind::Const | Kind::Type | Kind::Var => {
                    section = Some(kind);
                    self.advance();
                }
                _ if self.at_procedure() => {
                    section = None;
                    declarations.push(Declaration::Procedure(self.nested(Self::procedure)));
                    self.end_of_declaration(true);
                }
                Kind::Definition if self.is_2004() || self.peek(1) == Kind::Identifier => {
                    section = None;
                    declarations.push(Declaration::Type(self.definition_declaration()));
                }
                _ if self.at_identifier() || self.at_keyword_used_as_name() => {
                    let Some(kind) = section.or_else(|| self.guess_missing_section()) else {
                        return (declarations, self.body_without_begin(owner));
                    };
                    let Some(declaration) = self.declaration(kind) else {
                        return (declarations, self.body_without_begin(owner));
                    };
                    section = Some(kind);
                    declarations.push(declaration);
                    self.end_of_declaration(false);
                }
                Kind::Begin | Kind::Code => return (declarations, Some(self.body(owner))),
                Kind::End | Kind::EndOfFile => return (declarations, None),
                _ if kind.starts_keyword_statement() => {
                    return (declarations, self.body_without_begin(owner));
                }
                _ => {
                    let mut error = self.expected_error("a declaration");
                    if kind == Kind::Import {
                        error =
                            error.with_help("imports come first, just after the module's heading");
                    }
                    self.report(error);
                    self.advance();
                    self.skip_until(Kind::resumes_declarations);
                }
            }
        }
    }

    pub fn at_procedure(&mut self) -> bool {
        match self.token.kind {
            Kind::Procedure => true,
            Kind::Operator if self.is_2004() => {
                self.peek(1) == Kind::String
                    || self.peek(1) == Kind::Minus && self.peek(2) == Kind::String
            }
            Kind::Operator => !matches!(self.peek(1), Kind::Colon | Kind::Comma | Kind::Equal),
            _ => false,
        }
    }

    /// Semicolons separate declarations, so the last one of a section needs none.
    pub fn end_of_declaration(&mut self, closed_by_end: bool) {
        if self.token.kind.resumes_declarations() || self.at_procedure() {
            return;
        }
        self.missing(Kind::Semicolon);
        let next_is_declaration = self.at_identifier() && (closed_by_end || self.at_line_start());
        if !next_is_declaration {
            self.skip_until(Kind::resumes_declarations);
        }
    }

    /// Gives `None` if what stands here looks like a statement instead.
    fn declaration(&mut self, section: Kind) -> Option<Declaration> {
        if matches!(self.peek(1), Kind::LeftParen | Kind::Period | Kind::LeftBracket | Kind::Arrow)
        {
            return None;
        }
        if section == Kind::Var {
            return Some(Declaration::Var(self.variable_declaration()));
        }
        let start = self.span();
        let name = self.identifier_definition();
        self.expect(Kind::Equal);
        Some(if section == Kind::Const {
            let value = self.expression();
            Declaration::Const(ConstDeclaration { name, value, span: self.span_from(start) })
        } else {
            let ty = self.type_named(Some(name.ident()));
            Declaration::Type(TypeDeclaration { name, ty, span: self.span_from(start) })
        })
    }

    /// Reports a declaration that stands in no section, and gives the section it seems to need.
    fn guess_missing_section(&mut self) -> Option<Kind> {
        let after_name = if matches!(self.peek(1), Kind::Star | Kind::Minus) { 2 } else { 1 };
        let section = match (self.peek(after_name), self.peek(after_name + 1)) {
            (Kind::Colon | Kind::Comma, _) => Kind::Var,
            (Kind::Equal, Kind::Array | Kind::Record | Kind::Pointer | Kind::Object) => Kind::Type,
            (Kind::Equal, _) => Kind::Const,
            _ => return None,
        };
        let message = format!("expected {} before this declaration", self.spelling(section));
        self.report(Diagnostic::error(self.span(), message));
        Some(section)
    }

    pub fn variable_declaration(&mut self) -> VarDeclaration {
        let start = self.span();
        let variables = self.comma_list(Self::variable);
        let needs_type = variables.iter().any(|variable| variable.initializer.is_none());
        let ty = (needs_type || self.at(Kind::Colon)).then(|| {
            self.expect(Kind::Colon);
            self.ty()
        });
        VarDeclaration { variables, ty, span: self.span_from(start) }
    }

    fn variable(&mut self) -> Variable {
        let name = self.identifier_definition();
        let flags = self.flags_in_either_brackets();
        let initializer = self.accept(Kind::Becomes).then(|| self.expression());
        let is_external = initializer.is_none() && self.accept(Kind::Extern);
        Variable { name, flags, initializer, external: is_external.then(|| self.expression()) }
    }

    fn definition_declaration(&mut self) -> TypeDeclaration {
        let start = self.advance();
        let IdentDef { name, span, .. } = self.identifier_definition();
        let ty = self.definition_type(start, Some(Ident { name, span }));
        // The report's grammar closes a definition with a period.
        self.accept(Kind::Period);
        let name = IdentDef { name, span, export: Export::Public };
        TypeDeclaration { name, ty, span: self.span_from(start) }
    }

    /// Flags in braces, if there are any.
    pub fn flags(&mut self) -> Flags {
        if self.at(Kind::LeftBrace) { self.flag_list(Kind::RightBrace) } else { Vec::new() }
    }

    /// Flags in braces or, as the 2004 report also has them, in square brackets.
    pub fn flags_in_either_brackets(&mut self) -> Flags {
        if self.is_2004() && self.at(Kind::LeftBracket) {
            self.flag_list(Kind::RightBracket)
        } else {
            self.flags()
        }
    }

    fn flag_list(&mut self, closing: Kind) -> Flags {
        let opening = self.advance();
        let mut flags = Vec::new();
        let mut more = !self.at(closing);
        while more {
            let name = self.identifier();
            let value = if self.at(Kind::LeftParen) {
                Some(self.parenthesized(Self::expression))
            } else {
                self.accept(Kind::Equal).then(|| self.nested(Self::expression))
            };
            flags.push(Flag { name, value });
            more = self.accept(Kind::Comma) || self.accept(Kind::Semicolon);
        }
        self.expect_closing(closing, opening);
        flags
    }
}

impl Kind {
    fn resumes_declarations(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Semicolon
                | Const
                | Type
                | Var
                | Procedure
                | Definition
                | Begin
                | Code
                | End
                | EndOfFile
        )
    }
}
