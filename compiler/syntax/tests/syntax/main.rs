//! Tests of decoding, lexing and parsing, through the crate's public interface.

mod decoding;
mod errors;
mod limits;
mod trees;

use aoc_syntax::ast::Module;
use aoc_syntax::{Diagnostic, Dialect, Names, ParseOptions, Sources, parse};

struct File {
    names: Names,
    sources: Sources,
    modules: Vec<Module>,
    diagnostics: Vec<Diagnostic>,
}

impl File {
    /// `ON` is true in `#IF`.
    fn new(dialect: Option<Dialect>, text: &str) -> File {
        let (names, sources) = (Names::new(), Sources::new());
        let file = sources.add("T.Mod", text.into());
        let options = ParseOptions { dialect, definitions: &["ON".into()] };
        let parsed = parse(file, &sources, &names, &options);
        File { names, sources, modules: parsed.modules, diagnostics: parsed.diagnostics }
    }

    #[track_caller]
    fn accepted(dialect: Dialect, text: &str) -> File {
        let file = File::new(Some(dialect), text);
        assert_eq!(file.messages(), [""; 0], "in {text:.200}");
        file
    }

    /// Each as `line:column message`.
    fn messages(&self) -> Vec<String> {
        let message = |Diagnostic { primary, message, .. }: &Diagnostic| {
            format!(
                "{}:{} {message}",
                self.sources.line(primary.span),
                self.sources.column(primary.span)
            )
        };
        self.diagnostics.iter().map(message).collect()
    }
}
