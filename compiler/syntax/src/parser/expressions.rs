//! Expressions and designators.

use super::Parser;
use crate::ast::{BinaryOperator, Expr, ExprId, ExprKind, MAX_EXPRESSION_DEPTH, UnaryOperator};
use crate::lexer::{Kind, number_value, string_value};
use crate::{Diagnostic, Span};

/// How far to look for the THEN that shows an IF to be a statement after a missing semicolon.
const CONDITION_LOOKAHEAD: usize = 100;

impl Parser<'_> {
    pub fn expression(&mut self) -> ExprId {
        let then = self.relation();
        if !self.at(Kind::If) || self.at_if_statement() {
            return then;
        }
        self.advance();
        let condition = self.relation();
        self.expect(Kind::Else);
        let otherwise = self.nested(Self::expression);
        self.finish(ExprKind::Conditional { condition, then, otherwise }, self.span_of_expr(then))
    }

    fn at_if_statement(&mut self) -> bool {
        use Kind::*;
        let mut kinds = (1..CONDITION_LOOKAHEAD).map(|distance| self.peek(distance));
        kinds.find(|kind| matches!(kind, Then | Else | Semicolon | End | EndOfFile)) == Some(Then)
    }

    fn relation(&mut self) -> ExprId {
        let left = self.range_expression();
        let Some(operator) = relational_operator(self.token.kind) else { return left };
        let slip = match self.lexer.text.as_bytes()[self.token.start as usize..] {
            [b'=', b'=', ..] => Some("equality is written =, not =="),
            [b'<', b'>', ..] => Some("inequality is written #, not <>"),
            _ => None,
        };
        if let Some(message) = slip {
            self.report(Diagnostic::error(self.span(), message));
            self.advance();
        }
        let relation = self.binary(left, operator, Self::range_expression);
        if relational_operator(self.token.kind).is_some() {
            self.report(
                Diagnostic::error(self.span(), "comparisons cannot be chained").with_help(
                    "& and OR bind tighter than comparisons, so write (a < b) & (c < d)",
                ),
            );
            self.advance();
            self.range_expression();
        }
        relation
    }

    pub fn range_expression(&mut self) -> ExprId {
        let start = self.span();
        if self.accept(Kind::Star) {
            return self.finish(ExprKind::Range { first: None, last: None, step: None }, start);
        }
        let first = (!self.at(Kind::Upto)).then(|| self.simple_expression());
        if let Some(first) = first.filter(|_| !self.at(Kind::Upto)) {
            return first;
        }
        self.advance();
        use Kind::*;
        let is_open = matches!(
            self.token.kind,
            Comma
                | Semicolon
                | Colon
                | RightBracket
                | RightParen
                | RightBrace
                | Equal
                | Hash
                | End
                | By
        );
        let last = (!is_open).then(|| self.simple_expression());
        let step = self.accept(By).then(|| self.simple_expression());
        self.finish(ExprKind::Range { first, last, step }, start)
    }

    /// In 2004 a leading sign applies to the whole first term, so `-a DIV b` is `-(a DIV b)`.
    /// In 2019 it belongs to the factor.
    pub fn simple_expression(&mut self) -> ExprId {
        let mut left = match self.token.kind {
            Kind::Minus if self.is_2004() => self.unary(UnaryOperator::Minus, Self::term),
            Kind::Plus if self.is_2004() => self.unary(UnaryOperator::Plus, Self::term),
            _ => self.term(),
        };
        while let Some(operator) = adding_operator(self.token.kind) {
            left = self.binary(left, operator, Self::term);
        }
        left
    }

    fn term(&mut self) -> ExprId {
        let mut left = self.factor();
        while let Some(operator) = multiplying_operator(self.token.kind) {
            left = self.binary(left, operator, Self::factor);
        }
        left
    }

    fn factor(&mut self) -> ExprId {
        match self.token.kind {
            Kind::Tilde => self.unary(UnaryOperator::Not, Self::factor),
            Kind::Minus => self.unary(UnaryOperator::Minus, Self::factor),
            Kind::Plus => self.unary(UnaryOperator::Plus, Self::factor),
            _ => self.designator(),
        }
    }

    /// Any primary expression with its selectors.
    pub fn designator(&mut self) -> ExprId {
        let start = self.span();
        let mut base = self.primary();
        loop {
            let kind = match self.token.kind {
                Kind::Period => {
                    self.advance();
                    ExprKind::Select { base, name: self.selector() }
                }
                Kind::LeftParen => {
                    let arguments = self.parenthesized_list(Self::expression).into();
                    ExprKind::Call { callee: base, arguments }
                }
                Kind::LeftBracket => ExprKind::Index { base, indices: self.index_list().into() },
                Kind::Arrow => {
                    self.advance();
                    ExprKind::Dereference(base)
                }
                Kind::Backquote => {
                    self.advance();
                    ExprKind::Unary { operator: UnaryOperator::Transpose, operand: base }
                }
                Kind::LeftBrace => {
                    let flags = self.flags().into();
                    return self.finish(ExprKind::Flagged { operand: base, flags }, start);
                }
                _ => return base,
            };
            base = self.finish(kind, start);
        }
    }

    fn primary(&mut self) -> ExprId {
        let start = self.span();
        let first = self.token.kind;
        let kind = match first {
            Kind::Identifier => ExprKind::Name(self.word().name),
            Kind::Number => self.number(),
            Kind::String => self.string(),
            Kind::Nil => self.keyword_value(ExprKind::Nil),
            Kind::True => self.keyword_value(ExprKind::Boolean(true)),
            Kind::False => self.keyword_value(ExprKind::Boolean(false)),
            Kind::SelfWord => self.keyword_value(ExprKind::SelfReference),
            Kind::LeftParen => ExprKind::Parenthesized(self.parenthesized(Self::expression)),
            Kind::LeftBrace => {
                ExprKind::Set(self.bracketed_list(Kind::RightBrace, Self::range_expression).into())
            }
            Kind::LeftBracket => {
                ExprKind::Array(self.bracketed_list(Kind::RightBracket, Self::expression).into())
            }
            Kind::Address | Kind::Size | Kind::Alias if self.at_operator_with_of() => {
                self.advance();
                self.advance();
                let operator = match first {
                    Kind::Address => UnaryOperator::AddressOf,
                    Kind::Size => UnaryOperator::SizeOf,
                    _ => UnaryOperator::AliasOf,
                };
                ExprKind::Unary { operator, operand: self.nested(Self::factor) }
            }
            Kind::New if self.peek(1) == Kind::Identifier => {
                self.advance();
                ExprKind::New(self.nested(Self::designator))
            }
            // The type of all objects, as in `x IS OBJECT`.
            Kind::Object => ExprKind::Name(self.word().name),
            _ if self.at_name() => ExprKind::Name(self.word().name),
            _ => {
                self.expected("an expression");
                self.accept(Kind::Invalid);
                ExprKind::Error
            }
        };
        self.finish(kind, start)
    }

    fn keyword_value(&mut self, value: ExprKind) -> ExprKind {
        self.advance();
        value
    }

    fn number(&mut self) -> ExprKind {
        let value = number_value(self.text()).unwrap_or_else(|message| {
            self.report(Diagnostic::error(self.span(), message));
            ExprKind::Error
        });
        self.advance();
        value
    }

    /// A string, joined with the strings and characters that follow it.
    fn string(&mut self) -> ExprKind {
        let mut value = Vec::new();
        loop {
            match self.token.kind {
                Kind::String => string_value(self.text(), &mut value),
                Kind::Number if let Ok(ExprKind::Character(code)) = number_value(self.text()) => {
                    value.push(code);
                }
                _ => return ExprKind::String(value.into()),
            }
            self.advance();
        }
    }

    fn at_operator_with_of(&mut self) -> bool {
        let of_is_taken = self.is_2004() && self.nesting_before_of == Some(self.nesting);
        !of_is_taken && self.peek(1) == Kind::Of
    }

    /// Parses the expression between ARRAY or CASE and its OF.
    pub fn before_of(&mut self, expression: fn(&mut Self) -> ExprId) -> ExprId {
        let outer = self.nesting_before_of.replace(self.nesting);
        let result = expression(self);
        self.nesting_before_of = outer;
        result
    }

    pub fn index_list(&mut self) -> Vec<ExprId> {
        self.bracketed(Kind::RightBracket, |parser| {
            parser.comma_list(|parser| {
                let start = parser.span();
                match parser.accept(Kind::Question) {
                    true => parser.finish(ExprKind::Tensor, start),
                    false => parser.expression(),
                }
            })
        })
    }

    pub fn parenthesized<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.bracketed(Kind::RightParen, inner)
    }

    pub fn parenthesized_list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        self.bracketed_list(Kind::RightParen, item)
    }

    fn bracketed_list<T>(&mut self, closing: Kind, item: fn(&mut Self) -> T) -> Vec<T> {
        self.bracketed(closing, |parser| match parser.at(closing) {
            true => Vec::new(),
            false => parser.comma_list(item),
        })
    }

    /// Passes the opening bracket that stands here, `inner`, and `closing`.
    fn bracketed<T>(&mut self, closing: Kind, inner: impl FnOnce(&mut Self) -> T) -> T {
        let opening = self.advance();
        let result = self.nested(inner);
        if !self.at(closing) {
            self.expect_closing(closing, opening);
            if !self.at_line_start() {
                self.skip_until(|kind| {
                    kind == closing || kind == Kind::Semicolon || kind.is_keyword()
                });
            }
        }
        self.accept(closing);
        result
    }

    fn unary(&mut self, operator: UnaryOperator, operand: fn(&mut Self) -> ExprId) -> ExprId {
        let start = self.advance();
        // A sign does not hide the OF that an array length or a CASE selector waits for.
        let awaits_of = self.nesting_before_of == Some(self.nesting);
        let operand = self
            .nested(|parser| if awaits_of { parser.before_of(operand) } else { operand(parser) });
        self.finish(ExprKind::Unary { operator, operand }, start)
    }

    pub fn binary(
        &mut self,
        left: ExprId,
        operator: BinaryOperator,
        operand: fn(&mut Self) -> ExprId,
    ) -> ExprId {
        let operator_span = self.advance();
        let right = operand(self);
        self.finish(
            ExprKind::Binary { operator, operator_span, left, right },
            self.span_of_expr(left),
        )
    }

    fn span_of_expr(&self, id: ExprId) -> Span {
        self.exprs[id.index()].span
    }

    fn finish(&mut self, kind: ExprKind, start: Span) -> ExprId {
        self.push_expr(Expr { kind, span: self.span_from(start) })
    }

    pub fn push_expr(&mut self, mut expr: Expr) -> ExprId {
        let mut depth = 1;
        expr.kind
            .for_each_operand(|operand| depth = depth.max(self.expr_depths[operand.index()] + 1));
        if u32::from(depth) > MAX_EXPRESSION_DEPTH {
            self.exceed_limit(format!(
                "this expression chains more than the limit of {MAX_EXPRESSION_DEPTH} operations"
            ));
            (expr.kind, depth) = (ExprKind::Error, 1);
        }
        self.expr_depths.push(depth);
        self.exprs.push(expr);
        ExprId(self.exprs.len() as u32 - 1)
    }
}

fn relational_operator(kind: Kind) -> Option<BinaryOperator> {
    Some(match kind {
        Kind::Equal => BinaryOperator::Equal,
        Kind::Hash => BinaryOperator::NotEqual,
        Kind::Less => BinaryOperator::Less,
        Kind::LessEqual => BinaryOperator::LessEqual,
        Kind::Greater => BinaryOperator::Greater,
        Kind::GreaterEqual => BinaryOperator::GreaterEqual,
        Kind::In => BinaryOperator::In,
        Kind::Is => BinaryOperator::Is,
        Kind::DotEqual => BinaryOperator::DotEqual,
        Kind::DotHash => BinaryOperator::DotNotEqual,
        Kind::DotLess => BinaryOperator::DotLess,
        Kind::DotLessEqual => BinaryOperator::DotLessEqual,
        Kind::DotGreater => BinaryOperator::DotGreater,
        Kind::DotGreaterEqual => BinaryOperator::DotGreaterEqual,
        Kind::BangBang => BinaryOperator::TrySend,
        Kind::QuestionQuestion => BinaryOperator::TryReceive,
        Kind::LessLessQuestion => BinaryOperator::TryStreamLeft,
        Kind::GreaterGreaterQuestion => BinaryOperator::TryStreamRight,
        _ => return None,
    })
}

fn adding_operator(kind: Kind) -> Option<BinaryOperator> {
    Some(match kind {
        Kind::Plus => BinaryOperator::Add,
        Kind::Minus => BinaryOperator::Subtract,
        Kind::Or => BinaryOperator::Or,
        _ => return None,
    })
}

fn multiplying_operator(kind: Kind) -> Option<BinaryOperator> {
    Some(match kind {
        Kind::Star => BinaryOperator::Multiply,
        Kind::Slash => BinaryOperator::Divide,
        Kind::Div => BinaryOperator::Div,
        Kind::Mod => BinaryOperator::Mod,
        Kind::Ampersand => BinaryOperator::And,
        Kind::DotStar => BinaryOperator::DotMultiply,
        Kind::DotSlash => BinaryOperator::DotDivide,
        Kind::Backslash => BinaryOperator::Backslash,
        Kind::StarStar => BinaryOperator::Power,
        Kind::PlusStar => BinaryOperator::ScalarProduct,
        _ => return None,
    })
}
