//! Reads A2's `.Test` format.
//!
//! A case starts at a line `positive: name` or `negative: name` and holds modules. A line that
//! starts with `#` is a comment; the one that starts with `# options` says how cases are treated.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use aoc_syntax::{Diagnostic, Dialect, ParseOptions, Span};

use crate::cli::SourceOptions;
use crate::failure::{Failure, Outcome};
use crate::load::{Store, read_text};
use crate::report::Reporter;

pub struct Suite {
    pub path: PathBuf,
    /// Cases are run, and not only checked.
    pub executes: bool,
    pub dialect: Option<Dialect>,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub is_positive: bool,
    pub name: String,
    /// The line of the heading.
    pub line: u32,
    pub source: Arc<Excerpt>,
    /// The sources of earlier positive cases that this one imports from, oldest first.
    pub earlier: Vec<Arc<Excerpt>>,
}

/// The lines of a case, with comment lines left empty.
#[derive(Clone)]
pub struct Excerpt {
    pub first_line: u32,
    pub text: String,
}

pub fn is_suite(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("test"))
}

impl Case {
    /// The heading as it stands in the suite.
    pub fn title(&self) -> String {
        format!("{}: {}", if self.is_positive { "positive" } else { "negative" }, self.name)
    }
}

impl Suite {
    pub fn read(path: &Path, options: &SourceOptions, reporter: &Reporter) -> Outcome<Suite> {
        let failure = if path.exists() { Failure::Environment } else { Failure::Usage };
        let store = Store::default();
        let file = store.sources.add(path, read_text(path).map_err(failure)?);
        let mut suite = Suite {
            path: path.into(),
            executes: false,
            dialect: options.dialect,
            cases: Vec::new(),
        };
        let mut errors = Vec::new();
        let mut headings = Vec::new();
        let mut start = 0;
        for (line, number) in store.sources.text(file).split_inclusive('\n').zip(1..) {
            let span = Span { file, start, end: start + line.trim_end().len() as u32 };
            start += line.len() as u32;
            if let Err(message) = suite.take_line(line, number) {
                errors.push(Diagnostic::error(span, message));
            }
            headings.resize(suite.cases.len(), span);
        }
        for (case, &heading) in suite.cases.iter().zip(&headings) {
            if case.source.text.trim().is_empty() {
                errors.push(Diagnostic::error(heading, "this case holds no module"));
            }
        }
        if suite.cases.is_empty() {
            errors.push(Diagnostic::error(
                Span { file, start: 0, end: 0 },
                "this suite has no cases",
            ));
            errors.truncate(1);
        }
        errors.sort_by_key(|error| error.primary.span.start);
        errors.iter_mut().for_each(|error| {
            error.help.push(
                "a case is a line `positive: name` or `negative: name`, and then modules".into(),
            );
        });
        reporter.diagnostics(&store.sources, &errors)?;
        suite.connect_cases(&store, options);
        Ok(suite)
    }

    fn take_line(&mut self, line: &str, number: u32) -> Result<(), String> {
        let heading = line.split_once(':').map(|(kind, name)| (kind.trim_end(), name.trim()));
        let kept = if let Some(comment) = line.strip_prefix('#') {
            if let Some(options) = comment.trim_start().strip_prefix("options") {
                self.take_options(options)?;
            }
            "\n"
        } else if let Some((kind @ ("positive" | "negative"), name)) = heading {
            let source = Arc::new(Excerpt { first_line: number + 1, text: String::new() });
            let is_positive = kind == "positive";
            self.cases.push(Case {
                is_positive,
                name: name.into(),
                line: number,
                source,
                earlier: Vec::new(),
            });
            return if name.is_empty() { Err("this case has no name".into()) } else { Ok(()) };
        } else {
            line
        };
        let Some(case) = self.cases.last_mut() else {
            let is_blank = kept.trim().is_empty();
            return if is_blank { Ok(()) } else { Err("this line belongs to no case".into()) };
        };
        // Text after a module is ignored, so a misspelt heading would silently lose its case.
        let is_between_modules =
            matches!(case.source.text.trim_end().chars().last(), None | Some('.'));
        let word = kept.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_like_heading = crate::report::closest(word, ["positive", "negative"].into_iter())
            .is_some()
            || kept
                .strip_prefix(word)
                .is_some_and(|rest| !word.is_empty() && rest.starts_with(": "));
        Arc::make_mut(&mut case.source).text.push_str(kept);
        if is_between_modules && is_like_heading {
            Err("malformed case heading".into())
        } else {
            Ok(())
        }
    }

    /// Options that call `Compiler.Compile` are written for A2's compiler, and so in its dialect.
    fn take_options(&mut self, options: &str) -> Result<(), String> {
        self.executes |= options.contains("System.Load");
        if let Some((_, rest)) = options.split_once("--dialect") {
            let value = rest.trim_start_matches(['=', ' ', '"']);
            let digits = value.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
            self.dialect = Some(digits.parse()?);
        } else if options.contains("Compiler.Compile") {
            self.dialect.get_or_insert(Dialect::Y2019);
        }
        Ok(())
    }

    /// Gives each case the earlier ones that hold the newest modules of the names that it imports.
    fn connect_cases(&mut self, store: &Store, options: &SourceOptions) {
        let options = ParseOptions { dialect: self.dialect, definitions: &options.definitions };
        let mut newest = rustc_hash::FxHashMap::default();
        for case in &mut self.cases {
            let file = store.sources.add("", case.source.text.clone());
            let modules = aoc_syntax::parse(file, &store.sources, &store.names, &options).modules;
            let imports: Vec<_> = modules
                .iter()
                .flat_map(|module| &module.imports)
                .map(|import| import.module.name)
                .collect();
            let mut seen: Vec<_> = modules.iter().map(|module| module.name.name).collect();
            let mut pending = imports.clone();
            let mut earlier = BTreeMap::new();
            while let Some(name) = pending.pop() {
                let known: Option<&(Arc<Excerpt>, Vec<_>)> = newest.get(&name);
                if let Some((source, imports)) = known.filter(|_| !seen.contains(&name)) {
                    seen.push(name);
                    pending.extend(imports);
                    earlier.insert(source.first_line, source.clone());
                }
            }
            case.earlier = earlier.into_values().collect();
            for module in modules.iter().filter(|_| case.is_positive) {
                newest.insert(module.name.name, (case.source.clone(), imports.clone()));
            }
        }
    }
}
