//! The parser's view of the tokens: looking, passing, reporting, recovering, and the limits.

use super::Parser;
use crate::ast::{Export, Ident, IdentDef, MAX_NESTING, QualifiedName};
use crate::lexer::{Kind, Token};
use crate::{Diagnostic, Dialect, Name, Span};

/// The most tokens in a file. It bounds the memory that a tree can take.
const MAX_TOKENS: u32 = 8_000_000;

/// How many tokens must be passed after an error before the next one is believed.
const QUIET_TOKENS: u32 = 3;

impl Parser<'_> {
    pub fn at(&self, kind: Kind) -> bool {
        self.token.kind == kind
    }

    pub fn at_identifier(&self) -> bool {
        self.is_identifier(self.token.kind)
    }

    pub fn is_identifier(&self, kind: Kind) -> bool {
        kind.is_identifier(self.lexer.dialect)
    }

    /// Whether the present token can start a designator as a name.
    pub fn at_name(&self) -> bool {
        self.at_identifier() || self.token.kind.is_predeclared_name()
    }

    pub fn is_2004(&self) -> bool {
        self.lexer.dialect == Dialect::Y2004
    }

    /// The kind of the token `distance` places after the present one.
    pub fn peek(&mut self, distance: usize) -> Kind {
        while self.ahead.len() < distance {
            self.ahead.push_back(self.lexer.next_token());
        }
        self.ahead[distance - 1].kind
    }

    /// Passes the present token and gives its span.
    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.previous_end = span.end;
        self.tokens_passed += 1;
        self.token = self.ahead.pop_front().unwrap_or_else(|| self.lexer.next_token());
        if self.lexer.diagnostics.len() != self.diagnostics_seen {
            self.note_new_diagnostics();
        }
        if self.tokens_passed == MAX_TOKENS {
            self.exceed_limit(format!("this file has more than the limit of {MAX_TOKENS} tokens"));
        }
        span
    }

    pub fn accept(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, kind: Kind) -> bool {
        let found = self.accept(kind);
        if !found {
            self.missing(kind);
        }
        found
    }

    /// Expects the bracket or keyword that goes with the one at `opening`.
    pub fn expect_closing(&mut self, kind: Kind, opening: Span) {
        if !self.accept(kind) {
            let error = self.missing_error(kind);
            self.report(error.with_secondary(opening, "to go with this"));
        }
    }

    pub fn span(&self) -> Span {
        self.span_of(self.token)
    }

    pub fn span_of(&self, token: Token) -> Span {
        Span { file: self.lexer.file, start: token.start, end: token.end }
    }

    /// From `start` to the end of the last token passed.
    pub fn span_from(&self, start: Span) -> Span {
        Span { end: self.previous_end.max(start.start), ..start }
    }

    pub fn text(&self) -> &str {
        &self.lexer.text[self.span().range()]
    }

    /// Passes the present word, whatever it is.
    pub fn word(&mut self) -> Ident {
        Ident { name: self.token.name, span: self.advance() }
    }

    pub fn identifier(&mut self) -> Ident {
        if self.at_identifier() {
            return self.word();
        }
        let span = self.span();
        if self.at_keyword_used_as_name() {
            let word = self.text();
            let error = format!("`{word}` is a reserved word and cannot be used as a name");
            self.report(Diagnostic::error(span, error));
            return self.word();
        }
        self.expected("a name");
        Ident { name: Name::MISSING, span }
    }

    /// Whether a reserved word stands where only the name in a declaration makes sense.
    pub fn at_keyword_used_as_name(&mut self) -> bool {
        self.token.kind.is_keyword()
            && (self.token.kind.is_identifier(Dialect::Y2004)
                || matches!(self.peek(1), Kind::Colon | Kind::Equal | Kind::Comma))
    }

    /// An identifier that is being declared.
    pub fn declared_identifier(&mut self) -> Ident {
        use Kind::*;
        let identifier = self.identifier();
        // Only names that might be mistaken for a keyword are of interest.
        let might_be_keyword = (2..=10).contains(&identifier.span.range().len());
        if might_be_keyword
            && matches!(
                self.token.kind,
                Colon | Comma | Equal | Star | Minus | Semicolon | LeftParen | Becomes
            )
        {
            self.declared_names.insert(identifier.name);
        }
        identifier
    }

    pub fn identifier_definition(&mut self) -> IdentDef {
        let Ident { name, span } = self.declared_identifier();
        IdentDef { name, span, export: self.export_mark() }
    }

    pub fn export_mark(&mut self) -> Export {
        if self.accept(Kind::Star) {
            Export::Public
        } else if self.accept(Kind::Minus) {
            Export::ReadOnly
        } else {
            Export::Private
        }
    }

    /// The name after a period.
    pub fn selector(&mut self) -> Ident {
        if self.token.kind.is_identifier(Dialect::Y2004) { self.word() } else { self.identifier() }
    }

    pub fn qualified_name(&mut self) -> QualifiedName {
        let first = if self.at_name() { self.word() } else { self.identifier() };
        if self.accept(Kind::Period) {
            QualifiedName { module: Some(first), name: self.selector() }
        } else {
            QualifiedName { module: None, name: first }
        }
    }

    /// One or more items with commas between them.
    pub fn comma_list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.accept(Kind::Comma) {
            items.push(item(self));
        }
        items
    }

    /// Runs `inner` one level deeper. Past the limit it sees only the end of the file.
    pub fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            self.exceed_limit(format!(
                "this is nested deeper than the limit of {MAX_NESTING} levels"
            ));
        }
        let result = inner(self);
        self.nesting -= 1;
        result
    }

    /// Passes tokens up to one that is wanted, without reporting more errors on the way.
    pub fn skip_until(&mut self, wanted: impl Fn(Kind) -> bool) {
        while !wanted(self.token.kind) && !self.at(Kind::EndOfFile) {
            self.advance();
            self.quiet_until = self.tokens_passed + QUIET_TOKENS;
        }
    }

    /// Whether a line ends between the last token passed and the present one.
    pub fn at_line_start(&self) -> bool {
        let gap = self.lexer.text.get(self.previous_end as usize..self.token.start as usize);
        gap.is_some_and(|gap| gap.contains('\n'))
    }

    /// A symbol or keyword as this module would write it, for a message.
    pub fn spelling(&self, kind: Kind) -> String {
        let text = kind.spelling().unwrap_or_default();
        format!("`{}`", if self.lexer.lower_case { text.to_lowercase() } else { text.into() })
    }

    #[cold]
    pub fn missing(&mut self, kind: Kind) {
        let error = self.missing_error(kind);
        self.report(error);
        // These slips are plain enough to go on as if the right symbol stood there.
        if matches!(
            (kind, self.token.kind),
            (Kind::Equal, Kind::Becomes)
                | (Kind::Becomes, Kind::Equal)
                | (Kind::Then, Kind::Do)
                | (Kind::Do, Kind::Then)
                | (Kind::Of, Kind::Do)
        ) {
            self.advance();
        }
    }

    #[cold]
    pub fn expected(&mut self, what: &str) {
        self.report(self.expected_error(what));
    }

    pub fn expected_error(&self, what: &str) -> Diagnostic {
        self.unexpected(what, None)
    }

    /// The error for the present token in place of `what`, which may be one certain `token`.
    fn unexpected(&self, what: &str, token: Option<Kind>) -> Diagnostic {
        let found = match self.token.kind {
            Kind::EndOfFile => "the end of the file".into(),
            Kind::String => "a string".into(),
            Kind::Code => self.spelling(Kind::Code),
            _ => format!("`{:.40}`", self.text()),
        };
        let span = if self.at(Kind::EndOfFile) { self.after_previous() } else { self.span() };
        let mut error = Diagnostic::error(span, format!("expected {what}, found {found}"));
        error.help.extend(self.help_for_habit(token).map(String::from));
        error
    }

    #[cold]
    pub fn report(&mut self, error: Diagnostic) {
        let is_quiet = self.tokens_passed < self.quiet_until || self.lexer.has_lost_the_rest;
        if !is_quiet && !self.at(Kind::Invalid) {
            self.lexer.diagnostics.push(error);
        }
        self.note_new_diagnostics();
        self.quiet_until = self.tokens_passed + QUIET_TOKENS;
    }

    #[cold]
    pub fn exceed_limit(&mut self, message: String) {
        if !self.lexer.has_lost_the_rest {
            self.lexer.diagnostics.push(Diagnostic::error(self.span(), message));
        }
        self.stop();
    }

    /// What is missing at the end of a line is shown there, not at the start of the next.
    fn missing_error(&self, kind: Kind) -> Diagnostic {
        let mut error = self.unexpected(&self.spelling(kind), Some(kind));
        let is_missing = self.at_line_start() && error.help.is_empty();
        if is_missing && !matches!(kind, Kind::End | Kind::Until | Kind::Module) {
            error.primary.span = self.after_previous();
            error = error.with_label(format!("add {} here", self.spelling(kind)));
        }
        error
    }

    fn after_previous(&self) -> Span {
        Span { file: self.lexer.file, start: self.previous_end, end: self.previous_end }
    }

    #[cold]
    fn note_new_diagnostics(&mut self) {
        let diagnostics = &self.lexer.diagnostics;
        if diagnostics.iter().skip(self.diagnostics_seen).any(Diagnostic::is_error) {
            self.quiet_until = self.tokens_passed + QUIET_TOKENS;
        }
        self.diagnostics_seen = diagnostics.len();
        if self.lexer.stop_at_error_limit() {
            self.stop();
        }
    }

    fn stop(&mut self) {
        self.lexer.stop();
        self.ahead.clear();
        self.token = self.lexer.next_token();
    }
}
