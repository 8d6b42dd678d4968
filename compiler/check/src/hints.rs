//! Notices a module that states no dialect, is therefore read as 2004, but looks like 2019 code.

use crate::checker::Checker;
use crate::universe::{CLASSIC_TYPES, SIZED_TYPES, default_types};
use aoc_syntax::{Diagnostic, Span, ast};

#[derive(Default)]
pub struct Evidence {
    /// The first thing that only 2019 code would write.
    modern: Option<Span>,
    /// The module uses something that the 2019 dialect lacks.
    classic: bool,
    /// The first use of INTEGER, REAL or SET.
    narrower: Option<Span>,
}

const ADVICE: &str = "pass `--dialect 2019`, or write `(*$ dialect 2019 *)` before MODULE";

impl Checker<'_> {
    pub fn note_predeclared(&mut self, ident: ast::Ident) {
        const MODERN: [&str; 10] =
            ["ADDRESSOF", "ANY", "CAS", "RESULT", "ROL", "ROR", "SHL", "SHR", "SIZEOF", "TRACE"];
        let text = self.text(ident.name);
        let is_in =
            |names: &[(&str, _)]| names.iter().any(|(name, _)| name.eq_ignore_ascii_case(text));
        let evidence = &mut self.modules[self.here.module].evidence;
        if evidence.classic || is_in(&CLASSIC_TYPES) {
            evidence.classic = true;
        } else if is_in(&default_types(self.here.rules)) {
            keep_first(&mut evidence.narrower, ident.span);
        } else if is_in(&SIZED_TYPES) || MODERN.contains(&text) {
            self.note_modern(ident.span);
        }
    }

    /// Notes something that 2019 code would not write.
    pub fn note_classic(&mut self) {
        self.modules[self.here.module].evidence.classic = true;
    }

    pub fn note_modern(&mut self, span: Span) {
        keep_first(&mut self.modules[self.here.module].evidence.modern, span);
    }

    /// Adds the hint to the current module's errors, which start at `first`, or else warns.
    pub fn give_dialect_hint(&mut self, first: usize) {
        let Evidence { modern, classic, narrower } = self.modules[self.here.module].evidence;
        let Some(modern) = modern.filter(|_| !classic && !self.here.syntax.dialect_is_stated)
        else {
            return;
        };
        let mut errors = self.diagnostics[first..].iter_mut().filter(|d| d.is_error()).peekable();
        if errors.peek().is_some() {
            let hint =
                format!("this module reads like 2019 code but is compiled as 2004: {ADVICE}");
            errors.for_each(|error| error.help.push(hint.clone()));
        } else if let Some(span) = narrower {
            let name = self.sources.snippet(span);
            let (old, new) = if name.eq_ignore_ascii_case("INTEGER") { (16, 32) } else { (32, 64) };
            let message = format!(
                "{name} has {old} bits in the 2004 dialect, but this module reads like 2019 code, \
                 where it has {new}"
            );
            let warning = Diagnostic::warning(span, message)
                .with_secondary(modern, "this came with the 2019 dialect")
                .with_help(format!("{ADVICE}; stating 2004 silences this warning"));
            self.report(warning);
        }
    }
}

fn keep_first(first: &mut Option<Span>, span: Span) {
    if first.is_none_or(|first| span.start < first.start) {
        *first = Some(span);
    }
}
