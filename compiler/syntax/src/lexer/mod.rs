//! Turns text into tokens, on demand.
//!
//! The lexer also deals with all that the parser never sees: comments, `#if` blocks, the inside
//! of CODE blocks, and whether a module's keywords are upper or lower case.

mod assembly;
mod comment;
mod conditional;
mod literal;
mod stray;
mod token;

use logos::Logos;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{Diagnostic, Dialect, FileId, Name, Names, Sources, Span};
use conditional::Conditional;
pub(crate) use literal::{number_value, string_value};
pub(crate) use token::{Kind, Token};

/// The longest identifier, in characters.
const MAX_IDENTIFIER_LENGTH: usize = 1024;

/// Lexing and parsing stop after this many errors in a file.
const MAX_ERRORS: usize = 100;

/// Reads the name of the first module in `text`, which may be only the start of a file.
pub fn first_module_name(text: &str, definitions: &[String]) -> Option<String> {
    let (names, file) = (Names::new(), Sources::new().add("", String::new()));
    let mut lexer = Lexer::new(text, file, &names, definitions, Dialect::Y2004);
    if lexer.next_token().kind != Kind::Module {
        return None;
    }
    let mut token = lexer.next_token();
    if token.kind == Kind::LeftParen {
        while !matches!(lexer.next_token().kind, Kind::RightParen | Kind::EndOfFile) {}
        token = lexer.next_token();
    }
    let is_whole_word = token.name != Name::MISSING && (token.end as usize) < text.len();
    is_whole_word.then(|| names.get(token.name).into())
}

pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    pub file: FileId,
    pub dialect: Dialect,
    /// A `(*$ dialect ... *)` comment has set `dialect`.
    pub dialect_in_comment: bool,
    pub lower_case: bool,
    pub doc_comments: Vec<Span>,
    pub diagnostics: Vec<Diagnostic>,
    /// An unclosed comment or the like has swallowed the rest of the file.
    pub has_lost_the_rest: bool,
    /// When set, words that differ from a keyword only in case are reported and taken for it,
    /// except these.
    pub repair_case_except: Option<FxHashSet<Name>>,
    /// The words that were taken for a keyword of the other case.
    pub repaired: Vec<Token>,
    position: usize,
    before_module: bool,
    after_period: bool,
    names: &'a Names,
    definitions: &'a [String],
    conditionals: Vec<Conditional>,
    /// Spares most words the lock on the shared table, and the search for a keyword.
    words: FxHashMap<&'a str, (Kind, Name)>,
    /// Escaped strings of this file end with `\"`, as the report has it, and not with `"\`.
    escaped_strings_end_as_they_start: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(
        text: &'a str,
        file: FileId,
        names: &'a Names,
        definitions: &'a [String],
        dialect: Dialect,
    ) -> Self {
        Lexer {
            text,
            file,
            dialect,
            dialect_in_comment: false,
            lower_case: false,
            doc_comments: Vec::new(),
            diagnostics: Vec::new(),
            has_lost_the_rest: false,
            repair_case_except: None,
            repaired: Vec::new(),
            position: 0,
            before_module: true,
            after_period: false,
            names,
            definitions,
            conditionals: Vec::new(),
            words: FxHashMap::with_capacity_and_hasher((text.len() / 64).min(4096), FxBuildHasher),
            escaped_strings_end_as_they_start: false,
        }
    }

    pub fn next_token(&mut self) -> Token {
        loop {
            let (mut kind, start) = self.scan();
            let mut name = Name::MISSING;
            match kind {
                Kind::Identifier => (kind, name) = self.word(start),
                Kind::Comment => {
                    self.note_comment(start);
                    self.stop_at_error_limit();
                    continue;
                }
                Kind::Hash if self.directive(start) => {
                    self.skip_inactive_text();
                    continue;
                }
                Kind::Invalid => self.report_stray_text(start),
                _ => {}
            }
            if kind == Kind::Code {
                self.skip_assembly();
            }
            self.after_period = kind == Kind::Period;
            return Token { kind, name, start: start as u32, end: self.position as u32 };
        }
    }

    /// Goes on at `position`, just after a module, and tells whether another one starts there.
    /// Anything else is the author's notes, and no fault in them is reported.
    pub fn another_module_follows(&mut self, position: u32) -> bool {
        let reported = self.diagnostics.len();
        let repaired = self.repaired.len();
        let open_conditionals = self.conditionals.clone();
        self.restart(position);
        let kinds = [(); 3].map(|()| self.next_token().kind);
        let follows = match kinds {
            [Kind::Module, Kind::LeftParen, Kind::Type | Kind::Const] => true,
            [Kind::Module | Kind::Cellnet, name, after_name] => {
                name.is_identifier(self.dialect)
                    && (!self.lower_case && kinds[0] == Kind::Module
                        || matches!(after_name, Kind::Semicolon | Kind::LeftParen | Kind::In))
            }
            _ => false,
        };
        self.diagnostics.truncate(reported);
        self.repaired.truncate(repaired);
        if follows {
            self.conditionals = open_conditionals;
            self.restart(position);
        }
        follows
    }

    /// Makes the next token the end of the file.
    pub fn stop(&mut self) {
        self.position = self.text.len();
        self.has_lost_the_rest = true;
    }

    /// Tells whether there are too many errors to go on.
    pub fn stop_at_error_limit(&mut self) -> bool {
        let is_at_limit = self.diagnostics.len() >= MAX_ERRORS;
        if is_at_limit {
            self.stop();
        }
        is_at_limit
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.file, start: start as u32, end: end as u32 }
    }

    fn restart(&mut self, position: u32) {
        self.position = position as usize;
        self.before_module = true;
        self.has_lost_the_rest = false;
        self.doc_comments.clear();
    }

    /// Passes one whole token or comment, and gives its kind and start. Words are not looked up.
    #[inline]
    fn scan(&mut self) -> (Kind, usize) {
        let mut automaton = Kind::lexer(&self.text[self.position..]);
        let Some(found) = automaton.next() else {
            self.position = self.text.len();
            return (Kind::EndOfFile, self.position);
        };
        let start = self.position + automaton.span().start;
        self.position += automaton.span().end;
        let kind = found.unwrap_or(Kind::Invalid);
        match kind {
            Kind::Number => self.position = literal::number_end(self.text.as_bytes(), start),
            Kind::String => self.pass_quoted_string(start),
            Kind::Comment => self.pass_comment(start),
            Kind::Backslash if self.pass_escaped_string(start) => return (Kind::String, start),
            Kind::Invalid => self.position = stray::end(self.text, start),
            _ => {}
        }
        (kind, start)
    }

    #[inline]
    fn word(&mut self, start: usize) -> (Kind, Name) {
        let text = &self.text[start..self.position];
        if self.before_module {
            self.before_module = false;
            let lower_case = matches!(text, "module" | "cellnet");
            if std::mem::replace(&mut self.lower_case, lower_case) != lower_case {
                self.words = FxHashMap::default();
            }
        }
        let (kind, name) = match self.words.get(text) {
            Some(&known) => known,
            None => self.new_word(text, start),
        };
        if kind == Kind::Identifier && self.repair_case_except.is_some() {
            return (self.repair_case(name, start), name);
        }
        (kind, name)
    }

    fn new_word(&mut self, text: &'a str, start: usize) -> (Kind, Name) {
        if text.len() > MAX_IDENTIFIER_LENGTH {
            let message =
                format!("this name is longer than the limit of {MAX_IDENTIFIER_LENGTH} characters");
            self.diagnostics.push(Diagnostic::error(self.span(start, start + 1), message));
            self.stop();
            return (Kind::EndOfFile, Name::MISSING);
        }
        let keyword = if !self.lower_case {
            Kind::keyword(text)
        } else if text.bytes().all(|byte| byte.is_ascii_lowercase()) {
            Kind::keyword(&text.to_ascii_uppercase())
        } else {
            None
        };
        let word = (keyword.unwrap_or(Kind::Identifier), self.names.intern(text));
        self.words.insert(text, word);
        word
    }

    #[cold]
    fn repair_case(&mut self, name: Name, start: usize) -> Kind {
        let is_declared = self.repair_case_except.as_ref().is_some_and(|set| set.contains(&name));
        let keyword = Kind::keyword(&self.names.get(name).to_ascii_uppercase());
        match keyword.filter(|kind| !kind.is_identifier(Dialect::Y2004)) {
            Some(kind) if !is_declared && !self.after_period && kind != Kind::Code => {
                let (start, end) = (start as u32, self.position as u32);
                self.repaired.push(Token { kind, name, start, end });
                kind
            }
            _ => Kind::Identifier,
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn word_end(bytes: &[u8], start: usize) -> usize {
    start + bytes[start..].iter().take_while(|&&byte| is_word_byte(byte)).count()
}
