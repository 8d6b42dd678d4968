//! Puts one text through every stage in memory, for tests that feed the compiler many inputs.

use aoc_syntax::Dialect;

use crate::build::Generator;
use crate::cli::{CodeOptions, SourceOptions};
use crate::front::Checked;
use crate::interface::interface;
use crate::load::{Loader, Store};
use crate::report::render_plainly;

/// The last stage that worked on a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reached {
    /// The text has a syntax error or a missing import.
    Parser,
    Checker,
    CodeGenerator,
}

/// Checks `text` as if it were the only file, and generates its code if it has no errors.
/// Tells how far it got, or else what went wrong after the checker had accepted it.
pub fn compile_text(text: String, dialect: Dialect, debug: bool) -> Result<Reached, String> {
    let store = Store::default();
    let options = SourceOptions { dialect: Some(dialect), ..SourceOptions::default() };
    let mut loader = Loader::without_folders(&store, &options);
    let file = loader.add_excerpt("Text.Mod".as_ref(), text, 1);
    loader.add_root(file);
    let checked = Checked::silently(&loader);
    render_plainly(&store.sources, &checked.diagnostics);
    for unit in loader.modules_of(file) {
        interface(loader.syntax(unit), &store);
    }
    if checked.has_errors() {
        let was_checked = loader.modules_of(file).any(|unit| checked.module(unit).is_some());
        return Ok(if was_checked { Reached::Checker } else { Reached::Parser });
    }
    let code = CodeOptions { debug, verify: true, ..CodeOptions::default() };
    let generated = Generator::new(&loader, &checked.program, &code).and_then(|generator| {
        let mut modules = loader.modules_of(file).filter_map(|unit| checked.module(unit));
        modules.try_for_each(|module| generator.object(module).map(drop))
    });
    generated.map(|()| Reached::CodeGenerator).map_err(|failure| format!("{failure:?}"))
}
