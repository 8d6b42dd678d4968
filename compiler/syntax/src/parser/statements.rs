//! Bodies and statements.

use super::Parser;
use crate::ast::{
    BinaryOperator, Body, Branch, CaseArm, Expr, ExprId, ExprKind, QualifiedName, Statement,
    StatementId, StatementKind, Statements, WithArm,
};
use crate::lexer::Kind;
use crate::{Diagnostic, Name, Span};

/// How far back to look for the cause of a missing END.
const MAX_STATEMENTS_SEARCHED: usize = 1000;

impl Parser<'_> {
    /// A BEGIN or CODE body of `owner`, up to its END.
    pub fn body(&mut self, owner: Name) -> Body {
        let is_code = self.at(Kind::Code);
        let begin = self.advance();
        if !is_code {
            return self.statements_of_body(owner, begin);
        }
        let statements = vec![self.push_statement(StatementKind::Code, begin)];
        let begin = Span { end: begin.start + "CODE".len() as u32, ..begin };
        Body { flags: Vec::new(), statements, finally: None, is_code, begin, end: self.span() }
    }

    pub fn body_without_begin(&mut self, owner: Name) -> Option<Body> {
        self.expected(&format!("a declaration or {}", self.spelling(Kind::Begin)));
        Some(self.statements_of_body(owner, self.span()))
    }

    fn statements_of_body(&mut self, owner: Name, begin: Span) -> Body {
        let outer = std::mem::replace(&mut self.body_owner, (owner, self.statements.len()));
        let flags = self.flags();
        let mut statements = self.statement_sequence();
        while matches!(self.token.kind, Kind::Else | Kind::Elsif | Kind::Until | Kind::Bar) {
            let message =
                format!("this {} belongs to no statement", self.spelling(self.token.kind));
            self.report(Diagnostic::error(self.span(), message));
            self.skip_until(|kind| kind == Kind::Semicolon || kind == Kind::End);
            statements.extend(self.statement_sequence());
            self.pass_surplus_end();
        }
        while self.pass_surplus_end() {
            statements.extend(self.statement_sequence());
        }
        let finally = self.accept(Kind::Finally).then(|| self.statement_sequence());
        self.body_owner = outer;
        Body { flags, statements, finally, is_code: false, begin, end: self.span() }
    }

    /// Reports and passes an END that more of the body follows.
    fn pass_surplus_end(&mut self) -> bool {
        if !self.at(Kind::End) || self.body_owner.0 == Name::MISSING {
            return false;
        }
        let distance = if self.peek(1) == Kind::Semicolon { 2 } else { 1 };
        let is_surplus = match self.peek(distance) {
            Kind::End => self.closes_body(distance),
            Kind::Identifier => {
                distance == 2 && !matches!(self.peek(3), Kind::Equal | Kind::Star | Kind::Minus)
            }
            Kind::Begin => false,
            next => next.starts_keyword_statement(),
        };
        if is_surplus {
            let owner = self.names.get(self.body_owner.0);
            let error = Diagnostic::error(self.span(), "this END closes no statement");
            self.report(
                error
                    .with_help(format!("remove it, or write `END {owner}` if `{owner}` ends here")),
            );
            self.advance();
        }
        is_surplus
    }

    /// Whether the END at `distance` tokens from here is followed by the name of the body's owner.
    fn closes_body(&mut self, distance: usize) -> bool {
        self.peek(distance + 1) == Kind::Identifier
            && self.ahead[distance].name == self.body_owner.0
            && matches!(self.peek(distance + 2), Kind::Semicolon | Kind::Period)
    }

    fn statement_sequence(&mut self) -> Statements {
        let mut statements = Vec::new();
        loop {
            while self.accept(Kind::Semicolon) {}
            if self.at_end_of_sequence() {
                return statements;
            }
            let start = self.span();
            let kind = self.nested(Self::statement);
            statements.push(self.push_statement(kind, start));
            // No name can follow a statement, so here FINALLY is the keyword in both dialects.
            if self.at(Kind::Finally) {
                return statements;
            }
            if self.at(Kind::Semicolon) || self.at_end_of_sequence() {
                continue;
            }
            self.missing(Kind::Semicolon);
            if self.span() == start || !(self.at_name() && self.at_line_start()) {
                self.skip_until(|kind| {
                    kind == Kind::Semicolon
                        || kind.starts_keyword_statement()
                        || kind.ends_sequence()
                });
            }
        }
    }

    fn at_end_of_sequence(&mut self) -> bool {
        if !self.at(Kind::Finally) {
            return self.token.kind.ends_sequence();
        }
        if !self.is_2004() {
            return true;
        }
        let next = self.peek(1);
        if next == Kind::Semicolon || next.ends_sequence() {
            return !self.can_call_finally();
        }
        self.is_identifier(next) || next == Kind::SelfWord || next.starts_keyword_statement()
    }

    /// Whether a 2004 module has something called FINALLY, which may be a procedure further on.
    fn can_call_finally(&mut self) -> bool {
        let (text, word) = (self.lexer.text, self.names.get(self.token.name));
        let is_heading = |(offset, _)| {
            let before = text[..offset].trim_end();
            before.ends_with("PROCEDURE") || before.ends_with("procedure")
        };
        self.declared_names.contains(&self.token.name)
            || *self
                .has_procedure_finally
                .get_or_insert_with(|| text.match_indices(word).any(is_heading))
    }

    fn statement(&mut self) -> StatementKind {
        let start = self.span();
        let keyword = self.token.kind;
        let is_ignore = keyword == Kind::Ignore
            && (!self.is_2004() || matches!(self.peek(1), Kind::Identifier | Kind::SelfWord));
        if !is_ignore && (self.at_name() || keyword == Kind::SelfWord) {
            return self.simple_statement();
        }
        if !is_ignore && !keyword.starts_keyword_statement() && keyword != Kind::Var {
            let error = self.expected_error("a statement");
            let is_label = matches!(self.peek(1), Kind::Colon | Kind::Upto | Kind::Comma);
            self.report(if is_label {
                error.with_help("the arms of a CASE are separated by |")
            } else {
                error
            });
            return StatementKind::Error;
        }
        self.advance();
        match keyword {
            Kind::If => self.if_statement(start),
            Kind::Case => self.case_statement(start),
            Kind::With => self.with_statement(start),
            Kind::For => self.for_statement(start),
            Kind::While => {
                let condition = self.expression();
                self.expect(Kind::Do);
                StatementKind::While { condition, body: self.statements_to_end(start) }
            }
            Kind::Repeat => {
                let body = self.statement_sequence();
                self.expect_closing(Kind::Until, start);
                StatementKind::Repeat { body, condition: self.expression() }
            }
            Kind::Loop => StatementKind::Loop(self.statements_to_end(start)),
            Kind::Exit => StatementKind::Exit,
            Kind::Return => {
                let has_value = !self.at(Kind::Semicolon) && !self.at_end_of_sequence();
                StatementKind::Return(has_value.then(|| self.expression()))
            }
            Kind::Await => StatementKind::Await(self.expression()),
            Kind::Begin => {
                StatementKind::Block { flags: self.flags(), body: self.statements_to_end(start) }
            }
            Kind::Code => {
                self.expect(Kind::End);
                StatementKind::Code
            }
            Kind::Var => StatementKind::Var(Box::new(self.variable_declaration())),
            _ => {
                let value = self.expression();
                StatementKind::Ignore(self.stream_chain(value))
            }
        }
    }

    fn simple_statement(&mut self) -> StatementKind {
        let left = self.designator();
        if matches!(self.token.kind, Kind::Becomes | Kind::Equal) {
            self.expect(Kind::Becomes);
            return StatementKind::Assign { target: left, value: self.expression() };
        }
        if communication_operator(self.token.kind).is_none() {
            return StatementKind::Call(left);
        }
        let chain = self.stream_chain(left);
        match self.exprs[chain.index()].kind {
            ExprKind::Binary { operator, left, right, .. } => {
                StatementKind::Communicate { operator, left, right }
            }
            _ => StatementKind::Error,
        }
    }

    /// `left << a << b`, which only a statement may hold.
    fn stream_chain(&mut self, mut left: ExprId) -> ExprId {
        while let Some(operator) = communication_operator(self.token.kind) {
            left = self.binary(left, operator, Self::expression);
        }
        left
    }

    fn if_statement(&mut self, start: Span) -> StatementKind {
        let mut branches = Vec::with_capacity(1);
        loop {
            let condition = self.expression();
            if !self.expect(Kind::Then) && !self.at_line_start() {
                self.skip_until(|kind| matches!(kind, Kind::Then | Kind::Semicolon | Kind::End));
                self.accept(Kind::Then);
            }
            branches.push(Branch { condition, body: self.statement_sequence() });
            if !self.accept(Kind::Elsif) {
                return StatementKind::If { branches, otherwise: self.else_and_end(start) };
            }
        }
    }

    fn case_statement(&mut self, start: Span) -> StatementKind {
        let selector = self.before_of(Self::expression);
        self.expect(Kind::Of);
        self.accept(Kind::Bar);
        let mut arms = Vec::new();
        loop {
            // Oberon's empty cases are gone from the 2019 dialect.
            if !self.is_2004() || !self.token.kind.ends_sequence() {
                let labels = self.comma_list(Self::range_expression);
                self.expect(Kind::Colon);
                arms.push(CaseArm { labels, body: self.statement_sequence() });
            }
            if !self.accept(Kind::Bar) {
                return StatementKind::Case { selector, arms, otherwise: self.else_and_end(start) };
            }
        }
    }

    fn with_statement(&mut self, start: Span) -> StatementKind {
        let name = self.qualified_name();
        let mut variable = self.name_expression(name);
        self.expect(Kind::Colon);
        self.accept(Kind::Bar);
        let mut arms = Vec::new();
        loop {
            let mut ty = self.qualified_name();
            if !arms.is_empty() && self.accept(Kind::Colon) {
                variable = self.name_expression(ty);
                ty = self.qualified_name();
            }
            self.expect(Kind::Do);
            arms.push(WithArm { variable, ty, body: self.statement_sequence() });
            if !self.accept(Kind::Bar) {
                return StatementKind::With { arms, otherwise: self.else_and_end(start) };
            }
        }
    }

    fn for_statement(&mut self, start: Span) -> StatementKind {
        let is_field = self.at(Kind::SelfWord) && self.peek(1) == Kind::Period;
        let name = if is_field { self.word() } else { self.identifier() };
        let variable = self.name_expression(QualifiedName { module: None, name });
        if matches!(self.token.kind, Kind::Period | Kind::LeftBracket | Kind::Arrow) {
            let message = "the counter of a FOR statement must be a plain variable name";
            self.report(Diagnostic::error(name.span, message));
            self.skip_until(|kind| matches!(kind, Kind::Becomes | Kind::Do | Kind::Semicolon));
        }
        self.expect(Kind::Becomes);
        let from = self.expression();
        self.expect(Kind::To);
        let to = self.expression();
        let step = self.accept(Kind::By).then(|| self.expression());
        self.expect(Kind::Do);
        StatementKind::For { variable, from, to, step, body: self.statements_to_end(start) }
    }

    fn name_expression(&mut self, name: QualifiedName) -> ExprId {
        let first = name.module.unwrap_or(name.name);
        let base = self.push_expr(Expr { kind: ExprKind::Name(first.name), span: first.span });
        if name.module.is_none() {
            return base;
        }
        self.push_expr(Expr { kind: ExprKind::Select { base, name: name.name }, span: name.span() })
    }

    fn statements_to_end(&mut self, start: Span) -> Statements {
        let statements = self.statement_sequence();
        self.end_of_statement(start);
        statements
    }

    fn else_and_end(&mut self, start: Span) -> Option<Statements> {
        let otherwise = self.accept(Kind::Else).then(|| self.statement_sequence());
        self.end_of_statement(start);
        otherwise
    }

    /// Passes the END of the statement at `start`, unless it is the END of the whole body.
    fn end_of_statement(&mut self, start: Span) {
        if !self.at(Kind::End) || !self.closes_body(0) {
            return self.expect_closing(Kind::End, start);
        }
        let culprit = self.statement_with_outdented_end().unwrap_or(start);
        let keyword = &self.lexer.text[culprit.range()];
        let mut error = Diagnostic::error(culprit, format!("this {keyword} has no END"));
        if let Some(inner) = self.if_after_else(start) {
            error = error
                .with_secondary(inner, "this IF needs an END of its own")
                .with_help("write ELSIF in place of ELSE IF");
        }
        let owner = self.names.get(self.body_owner.0);
        self.report(error.with_secondary(self.span(), format!("this END closes `{owner}`")));
    }

    /// The keyword of an IF statement after `start` that follows an ELSE on the same line.
    fn if_after_else(&self, start: Span) -> Option<Span> {
        let within = self.statements.iter().rev().take_while(|it| it.span.start > start.start);
        within.take(MAX_STATEMENTS_SEARCHED).find_map(|Statement { kind, span }| {
            let before = self.lexer.text[..span.start as usize].trim_end_matches(' ');
            let follows_else = before.ends_with("ELSE") || before.ends_with("else");
            (follows_else && matches!(kind, StatementKind::If { .. }))
                .then_some(Span { end: span.start + "IF".len() as u32, ..*span })
        })
    }

    /// The keyword of the first statement of this body that took the END of an outer one, going by
    /// the indentation.
    fn statement_with_outdented_end(&self) -> Option<Span> {
        let text = self.lexer.text;
        let line_before = |offset: usize| text[..offset].rsplit('\n').next().unwrap_or("");
        let indent = |line: &str| line.len() - line.trim_start().len();
        let latest = self.statements[self.body_owner.1..].iter().rev();
        latest.take(MAX_STATEMENTS_SEARCHED).rev().find_map(|statement| {
            let (span, written) = (statement.span, &text[statement.span.range()]);
            let body = written.strip_suffix("END").or_else(|| written.strip_suffix("end"))?;
            let (_, last_line) = body.rsplit_once('\n')?;
            let length = written.bytes().take_while(u8::is_ascii_alphabetic).count() as u32;
            (indent(last_line) < indent(line_before(span.start as usize)))
                .then_some(Span { end: span.start + length, ..span })
        })
    }

    fn push_statement(&mut self, kind: StatementKind, start: Span) -> StatementId {
        self.statements.push(Statement { kind, span: self.span_from(start) });
        StatementId(self.statements.len() as u32 - 1)
    }
}

impl Kind {
    pub(super) fn starts_keyword_statement(self) -> bool {
        use Kind::*;
        matches!(
            self,
            If | Case | With | For | While | Repeat | Loop | Exit | Return | Await | Begin | Code
        )
    }

    fn ends_sequence(self) -> bool {
        use Kind::*;
        matches!(self, End | Else | Elsif | Until | Bar | Procedure | EndOfFile)
    }
}

fn communication_operator(kind: Kind) -> Option<BinaryOperator> {
    Some(match kind {
        Kind::Bang => BinaryOperator::Send,
        Kind::Question => BinaryOperator::Receive,
        Kind::LessLess => BinaryOperator::StreamLeft,
        Kind::GreaterGreater => BinaryOperator::StreamRight,
        _ => return None,
    })
}
