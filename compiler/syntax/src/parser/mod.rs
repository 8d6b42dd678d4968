//! A recursive-descent parser for both dialects. Its functions carry the grammar's names.
//!
//! It never gives up on an error: it reports it, puts an `Error` node in the tree, and goes on.
//! Only a limit makes it stop.

mod cursor;
mod declarations;
mod expressions;
mod habits;
mod module;
mod procedures;
mod statements;
mod types;

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::ast::{Expr, Module, Procedure, Statement, Type};
use crate::lexer::{Kind, Lexer, Token};
use crate::{Diagnostic, Dialect, FileId, Name, Names, Sources};

#[derive(Clone, Copy, Debug, Default)]
pub struct ParseOptions<'a> {
    /// The dialect of files that state none in a comment.
    pub dialect: Option<Dialect>,
    /// The names that are true in `#IF`.
    pub definitions: &'a [String],
}

#[derive(Debug)]
pub struct Parsed {
    /// Empty only if there is an error.
    pub modules: Vec<Module>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses all the modules of a file.
///
/// A file with errors is read again in the other ways in which it may have been meant.
pub fn parse(file: FileId, sources: &Sources, names: &Names, options: &ParseOptions) -> Parsed {
    let parser = |options| Parser::new(sources.text(file), file, names, options);
    let mut first = parser(options);
    let mut parsed = first.file();
    let Some(first_error) = first_error_offset(&parsed) else { return parsed };

    // The two readings need different numbers of ENDs, so no file is correct in both.
    if first.has_doubtful_object {
        let bare = Parser { doubtful_objects_are_bare: true, ..parser(options) }.file();
        if first_error_offset(&bare).is_none() {
            return bare;
        }
    }

    let as_2019 = ParseOptions { dialect: Some(Dialect::Y2019), ..*options };
    let is_stated = options.dialect.is_some() || first.lexer.dialect_in_comment;
    if !is_stated && first_error_offset(&parser(&as_2019).file()).is_none() {
        let hint = "this reads like the 2019 dialect: pass --dialect 2019, \
                    or write (*$ dialect 2019 *) before MODULE";
        parsed.diagnostics[0].help.push(hint.into());
        return parsed;
    }

    // A keyword in the wrong case is a legal identifier, so it shows only as some later error.
    // Parse again with such words taken for keywords, and believe that if it gets further.
    let mut second = parser(options);
    second.lexer.repair_case_except = Some(first.declared_names);
    let mut repaired = second.file();
    if second.lexer.repaired.is_empty()
        || first_error_offset(&repaired).is_some_and(|offset| offset <= first_error)
    {
        return parsed;
    }
    repaired.diagnostics.splice(0..0, second.wrong_case_errors());
    for module in &mut repaired.modules {
        module.has_syntax_errors = true;
    }
    repaired
}

fn first_error_offset(parsed: &Parsed) -> Option<u32> {
    let errors = parsed.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.map(|error| error.primary.span.start).min()
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    names: &'a Names,
    dialect_in_options: bool,
    token: Token,
    /// Tokens after `token` that were looked at.
    ahead: VecDeque<Token>,
    previous_end: u32,
    tokens_passed: u32,
    /// No error is reported until so many tokens are passed, as it would follow from the last.
    quiet_until: u32,
    /// How many of the lexer's diagnostics `quiet_until` has taken into account.
    diagnostics_seen: usize,
    nesting: u32,
    /// The nesting at which an OF is awaited, so that `ARRAY SIZE OF T` is not `SIZE OF T`.
    nesting_before_of: Option<u32>,
    /// The name that closes the present body, and the index of its first statement.
    body_owner: (Name, usize),
    /// The declared names that may be spelled like a keyword of the other case or dialect.
    declared_names: FxHashSet<Name>,
    /// Whether the file declares a procedure called FINALLY, once that has been looked up.
    has_procedure_finally: Option<bool>,
    /// In `v: OBJECT BEGIN`, and likewise before END or PROCEDURE, OBJECT may start a type without
    /// a name. It may also be the bare type of all objects, as the last variable needs no semicolon.
    has_doubtful_object: bool,
    doubtful_objects_are_bare: bool,
    exprs: Vec<Expr>,
    /// For each of `exprs`, the longest path from it to a leaf.
    expr_depths: Vec<u16>,
    statements: Vec<Statement>,
    types: Vec<Type>,
    procedures: Vec<Procedure>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, file: FileId, names: &'a Names, options: &ParseOptions<'a>) -> Self {
        let dialect = options.dialect.unwrap_or_default();
        Parser {
            lexer: Lexer::new(text, file, names, options.definitions, dialect),
            names,
            dialect_in_options: options.dialect.is_some(),
            token: Token { kind: Kind::Invalid, name: Name::MISSING, start: 0, end: 0 },
            ahead: VecDeque::new(),
            previous_end: 0,
            tokens_passed: 0,
            quiet_until: 0,
            diagnostics_seen: 0,
            nesting: 0,
            nesting_before_of: None,
            body_owner: (Name::MISSING, 0),
            declared_names: FxHashSet::default(),
            has_procedure_finally: None,
            has_doubtful_object: false,
            doubtful_objects_are_bare: false,
            exprs: Vec::new(),
            expr_depths: Vec::new(),
            statements: Vec::new(),
            types: Vec::new(),
            procedures: Vec::new(),
        }
    }

    /// One error for each distinct word that was taken for a keyword.
    fn wrong_case_errors(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let words = self.lexer.repaired.iter().filter(|token| seen.insert(token.name));
        let error = |&token: &Token| {
            let (written, keyword) = (self.names.get(token.name), self.spelling(token.kind));
            let message = format!("the keyword `{written}` is in the wrong case");
            Diagnostic::error(self.span_of(token), message)
                .with_label(format!("write {keyword}"))
                .with_note(
                    "a module's keywords are all upper case, or all lower case like its `module`",
                )
        };
        words.map(error).collect()
    }
}
