//! Conditional compilation: `#IF condition THEN`, `#ELSIF`, `#ELSE` and `#END` at the start of a line.

use super::{Kind, Lexer, word_end};
use crate::ast::MAX_NESTING;
use crate::{Diagnostic, Span};

/// An open `#IF`.
#[derive(Clone)]
pub(super) struct Conditional {
    start: Span,
    state: State,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// The present branch is compiled.
    Active,
    /// No branch has been taken yet.
    Waiting,
    /// An earlier branch was taken, or the whole block lies in inactive text.
    Done,
}

impl<'a> Lexer<'a> {
    pub fn report_open_conditional(&mut self) {
        if let Some(open) = self.conditionals.pop() {
            self.diagnostics.push(Diagnostic::error(open.start, "this #IF has no #END"));
        }
    }

    /// Obeys the directive whose `#` is at `hash`, or gives false if that `#` starts none.
    pub(super) fn directive(&mut self, hash: usize) -> bool {
        let before = self.text[..hash].trim_end_matches([' ', '\t', '\u{A0}']);
        if !before.is_empty() && !before.ends_with('\n') {
            return false;
        }
        let start = self.text.len() - self.text[hash + 1..].trim_start_matches([' ', '\t']).len();
        let end = word_end(self.text.as_bytes(), start);
        let word = &self.text[start..end];
        let Some(kind @ (Kind::If | Kind::Elsif | Kind::Else | Kind::End)) =
            Kind::keyword(&word.to_ascii_uppercase())
        else {
            return false;
        };
        // Directives come in either case, but a line may also start with "is not `end`".
        let is_keyword = word.bytes().all(|byte| byte.is_ascii_lowercase() == self.lower_case);
        let is_expected = kind == Kind::If || !self.conditionals.is_empty();
        if !is_keyword && (start > hash + 1 || !is_expected) {
            return false;
        }
        self.position = end;
        self.obey(kind, self.span(hash, end));
        self.stop_at_error_limit();
        true
    }

    pub(super) fn skip_inactive_text(&mut self) {
        while !self.is_active() {
            let reported = self.diagnostics.len();
            let (kind, start) = self.scan();
            if !self.has_lost_the_rest {
                self.diagnostics.truncate(reported);
            }
            match kind {
                Kind::Hash => drop(self.directive(start)),
                Kind::EndOfFile if self.has_lost_the_rest => return,
                Kind::EndOfFile => {
                    self.report_open_conditional();
                    return self.stop();
                }
                _ => {}
            }
        }
    }

    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|open| open.state == State::Active)
    }

    fn obey(&mut self, directive: Kind, span: Span) {
        if directive == Kind::If {
            let state = if self.is_active() { State::Waiting } else { State::Done };
            self.conditionals.push(Conditional { start: span, state, has_else: false });
        }
        let holds = matches!(directive, Kind::Else | Kind::End) || self.condition(span);
        let written = &self.text[span.range()];
        let Some(mut open) = self.conditionals.pop() else {
            return self.diagnostics.push(Diagnostic::error(span, format!("{written} has no #IF")));
        };
        if directive == Kind::End {
            return;
        }
        if open.has_else {
            let error = Diagnostic::error(span, format!("{written} cannot follow #ELSE"));
            self.diagnostics.push(error.with_secondary(open.start, "in this block"));
        }
        open.has_else |= directive == Kind::Else;
        open.state = match open.state {
            State::Waiting if holds => State::Active,
            State::Waiting => State::Waiting,
            State::Active | State::Done => State::Done,
        };
        self.conditionals.push(open);
    }

    /// Reads a condition and its THEN.
    fn condition(&mut self, directive: Span) -> bool {
        let value = self.disjunction(0).filter(|_| self.accept_in_condition("THEN"));
        value.unwrap_or_else(|| {
            self.position = directive.end as usize;
            let rest = &self.text[self.position..];
            self.position += rest.find('\n').unwrap_or(rest.len());
            self.diagnostics.push(Diagnostic::error(directive, "malformed condition").with_help(
                "join names with ~, &, OR and parentheses, and end with THEN: #IF UNIX & ~ARM THEN",
            ));
            false
        })
    }

    fn disjunction(&mut self, depth: u32) -> Option<bool> {
        let mut any = false;
        loop {
            let mut all = self.condition_factor(depth)?;
            while self.accept_in_condition("&") {
                all &= self.condition_factor(depth)?;
            }
            any |= all;
            if !self.accept_in_condition("OR") {
                return Some(any);
            }
        }
    }

    fn condition_factor(&mut self, depth: u32) -> Option<bool> {
        match self.condition_token() {
            _ if depth > MAX_NESTING => None,
            (Kind::Tilde, _) => Some(!self.condition_factor(depth + 1)?),
            (Kind::LeftParen, _) => {
                self.disjunction(depth + 1).filter(|_| self.accept_in_condition(")"))
            }
            (Kind::Identifier, name) => Some(self.definitions.iter().any(|known| known == name)),
            _ => None,
        }
    }

    fn accept_in_condition(&mut self, wanted: &str) -> bool {
        let position = self.position;
        let found = self.condition_token().1.eq_ignore_ascii_case(wanted);
        if !found && !self.has_lost_the_rest {
            self.position = position;
        }
        found
    }

    fn condition_token(&mut self) -> (Kind, &'a str) {
        loop {
            let (kind, start) = self.scan();
            if kind != Kind::Comment {
                return (kind, &self.text[start..self.position]);
            }
        }
    }
}
