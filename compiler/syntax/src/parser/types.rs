//! Types.

use super::Parser;
use crate::ast::{
    Composite, Declaration, EnumMember, Ident, QualifiedName, Type, TypeId, TypeKind,
};
use crate::lexer::Kind;
use crate::{Name, Span};

impl Parser<'_> {
    pub fn ty(&mut self) -> TypeId {
        self.type_named(None)
    }

    /// A type, with the name that it is declared under, which the END of an object repeats.
    pub fn type_named(&mut self, name: Option<Ident>) -> TypeId {
        let start = self.span();
        if self.at(Kind::Definition) && (self.is_2004() || self.peek(1) == Kind::Refines) {
            self.advance();
            return self.nested(|parser| parser.definition_type(start, name));
        }
        let kind = self.nested(|parser| parser.type_kind(name));
        self.push_type(kind, start)
    }

    /// What follows `DEFINITION` and its name.
    pub fn definition_type(&mut self, start: Span, name: Option<Ident>) -> TypeId {
        let base = self.accept(Kind::Refines).then(|| self.qualified_name());
        let mut declarations = Vec::new();
        self.accept(Kind::Semicolon);
        while self.at(Kind::Procedure) {
            declarations.push(Declaration::Procedure(self.abstract_procedure()));
            if !self.at(Kind::End) {
                self.expect(Kind::Semicolon);
            }
        }
        if !self.at(Kind::End) {
            let error = self.expected_error("`PROCEDURE` or `END`");
            self.report(error.with_note("a DEFINITION holds only the headings of procedures"));
            self.skip_until(|kind| kind == Kind::End);
        }
        self.end_of_type(start, name, "definition");
        let definition = Composite { base, declarations, ..Composite::default() };
        self.push_type(TypeKind::Definition(Box::new(definition)), start)
    }

    fn type_kind(&mut self, name: Option<Ident>) -> TypeKind {
        let first = self.token.kind;
        match first {
            Kind::Array => {
                self.advance();
                self.array_type()
            }
            Kind::Record => self.record_type(),
            Kind::Object => self.object_type(name),
            Kind::Pointer => {
                self.advance();
                let flags = self.flags_in_either_brackets();
                self.expect(Kind::To);
                TypeKind::Pointer { flags, target: self.ty() }
            }
            Kind::Procedure => {
                self.advance();
                let flags = self.flags_in_either_brackets();
                TypeKind::Procedure { flags, signature: Box::new(self.signature()) }
            }
            Kind::Enum
                if !self.is_2004()
                    || matches!(self.peek(1), Kind::Identifier | Kind::LeftParen) =>
            {
                self.enumeration_type()
            }
            Kind::Cell | Kind::Cellnet if !self.is_2004() => self.cell_type(name),
            Kind::Port if !self.is_2004() => self.port_type(),
            Kind::Any if matches!(self.peek(1), Kind::Object | Kind::Pointer | Kind::Record) => {
                let (any, kind) = (self.word(), self.token.kind);
                self.advance();
                match kind {
                    Kind::Object => TypeKind::AnyObject,
                    Kind::Record => TypeKind::AnyRecord,
                    _ => TypeKind::Named(QualifiedName { module: None, name: any }),
                }
            }
            _ if self.at_name() => TypeKind::Named(self.qualified_name()),
            _ => {
                self.expected("a type");
                TypeKind::Error
            }
        }
    }

    /// What follows `ARRAY`, or the comma between two lengths.
    fn array_type(&mut self) -> TypeKind {
        let has_system_flag = self.at(Kind::LeftBracket)
            && self.is_2004()
            && (self.peek(1), self.peek(2)) == (Kind::Identifier, Kind::RightBracket);
        let flags = if has_system_flag { self.flags_in_either_brackets() } else { self.flags() };
        if self.at(Kind::LeftBracket) {
            let sizes = self.index_list();
            let element = self.accept(Kind::Of).then(|| self.ty());
            return TypeKind::MathArray { flags, sizes, element };
        }
        let length = (!self.at(Kind::Of)).then(|| self.before_of(Self::simple_expression));
        let element = if length.is_some() && self.accept(Kind::Comma) {
            let start = self.span();
            if self.at(Kind::Of) {
                self.expected("a length");
            }
            let inner = self.nested(Self::array_type);
            self.push_type(inner, start)
        } else {
            self.expect(Kind::Of);
            self.ty()
        };
        TypeKind::Array { flags, length, element }
    }

    fn record_type(&mut self) -> TypeKind {
        let start = self.advance();
        let mut record = self.composite_head();
        loop {
            if self.accept(Kind::Semicolon) {
                continue;
            }
            let declaration = if self.at_procedure() {
                Declaration::Procedure(self.nested(Self::procedure))
            } else if self.at_identifier() || self.at_keyword_used_as_name() {
                Declaration::Var(self.variable_declaration())
            } else {
                break;
            };
            record.declarations.push(declaration);
            self.end_of_declaration(false);
        }
        self.expect_closing(Kind::End, start);
        TypeKind::Record(Box::new(record))
    }

    fn object_type(&mut self, name: Option<Ident>) -> TypeKind {
        let start = self.advance();
        let is_doubtful = self.is_2004()
            && name.is_none()
            && matches!(self.token.kind, Kind::Begin | Kind::End | Kind::Procedure);
        self.has_doubtful_object |= is_doubtful;
        if matches!(self.token.kind, Kind::Semicolon | Kind::RightParen | Kind::Extern)
            || is_doubtful && self.doubtful_objects_are_bare
        {
            return TypeKind::AnyObject;
        }
        let mut object = self.composite_head();
        if self.accept(Kind::Implements) {
            object.implements = self.comma_list(Self::qualified_name);
        }
        // The 2004 report has an object whose fields lack their VAR, and its grammar has no name
        // after the END.
        let (owner, section) =
            (name.map_or(Name::MISSING, |name| name.name), self.is_2004().then_some(Kind::Var));
        (object.declarations, object.body) = self.block_in_section(owner, section);
        let omits_name = self.is_2004() && self.at(Kind::End) && self.peek(1) == Kind::Semicolon;
        self.end_of_type(start, name.filter(|_| !omits_name), "object");
        TypeKind::Object(Box::new(object))
    }

    fn composite_head(&mut self) -> Composite {
        let flags = self.flags_in_either_brackets();
        Composite { flags, base: self.base_type(), ..Composite::default() }
    }

    fn base_type(&mut self) -> Option<QualifiedName> {
        self.at(Kind::LeftParen).then(|| self.parenthesized(Self::qualified_name))
    }

    fn end_of_type(&mut self, start: Span, name: Option<Ident>, what: &str) {
        self.expect_closing(Kind::End, start);
        if let Some(name) = name {
            self.closing_name(name, what);
        }
    }

    fn enumeration_type(&mut self) -> TypeKind {
        let start = self.advance();
        let base = self.base_type();
        let members = self.comma_list(|parser| {
            let name = parser.identifier_definition();
            EnumMember { name, value: parser.accept(Kind::Equal).then(|| parser.expression()) }
        });
        self.expect_closing(Kind::End, start);
        TypeKind::Enum { base, members }
    }

    fn cell_type(&mut self, name: Option<Ident>) -> TypeKind {
        let start = self.advance();
        let base = self.accept(Kind::Colon).then(|| self.qualified_name());
        let mut cell = Composite { base, flags: self.flags(), ..Composite::default() };
        if self.at(Kind::LeftParen) {
            self.parenthesized(|parser| {
                while parser.at_identifier() {
                    cell.declarations.push(Declaration::Var(parser.variable_declaration()));
                    parser.accept(Kind::Semicolon);
                }
            });
        }
        self.accept(Kind::Semicolon);
        self.imports();
        let (declarations, body) = self.block(name.map_or(Name::MISSING, |name| name.name));
        cell.declarations.extend(declarations);
        cell.body = body;
        self.end_of_type(start, name, "cell");
        TypeKind::Cell(Box::new(cell))
    }

    fn port_type(&mut self) -> TypeKind {
        self.advance();
        let is_input = self.accept(Kind::In);
        if !is_input && !self.accept(Kind::Out) {
            self.expected("`IN` or `OUT`");
        }
        let width = self.at(Kind::LeftParen).then(|| self.parenthesized(Self::expression));
        TypeKind::Port { is_input, width }
    }

    fn push_type(&mut self, kind: TypeKind, start: Span) -> TypeId {
        self.types.push(Type { kind, span: self.span_from(start) });
        TypeId(self.types.len() as u32 - 1)
    }
}
