//! Reads A2's `.Test` format.
//!
//! A case starts at a line `positive: name` or `negative: name` and holds modules. A line that
//! starts with `#` is a comment; the one that starts with `# options` says how cases are treated.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use aoc_syntax::{Diagnostic, Dialect, FileId, Name, ParseOptions, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cli::SourceOptions;
use crate::failure::{Failure, Outcome};
use crate::load::{Store, read_text};
use crate::report::{Reporter, closest};

/// After so many errors the rest of a suite is not read.
const MAX_ERRORS: usize = 100;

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
        let errors = Reader::read(&mut suite, file, store.sources.text(file));
        reporter.diagnostics(&store.sources, &errors)?;
        suite.connect_cases(&store, options);
        Ok(suite)
    }

    /// Gives each case the earlier ones that hold the newest modules of the names that it imports.
    fn connect_cases(&mut self, store: &Store, options: &SourceOptions) {
        let options = ParseOptions { dialect: self.dialect, definitions: &options.definitions };
        // For the name of a module: the case that holds it, and what that case imports.
        let mut newest = FxHashMap::<Name, (Arc<Excerpt>, Arc<[Name]>)>::default();
        for case in &mut self.cases {
            let file = store.sources.add("", case.source.text.clone());
            let modules = aoc_syntax::parse(file, &store.sources, &store.names, &options).modules;
            let imports = modules.iter().flat_map(|module| &module.imports);
            let imports: Arc<[Name]> = imports.map(|import| import.module.name).collect();
            let mut seen: FxHashSet<Name> = modules.iter().map(|module| module.name.name).collect();
            let (mut pending, mut earlier) = (imports.to_vec(), BTreeMap::new());
            while let Some(name) = pending.pop() {
                if let Some((source, imports)) = newest.get(&name)
                    && seen.insert(name)
                    && earlier.insert(source.first_line, source.clone()).is_none()
                {
                    pending.extend(imports.iter());
                }
            }
            case.earlier = earlier.into_values().collect();
            for module in modules.iter().filter(|_| case.is_positive) {
                newest.insert(module.name.name, (case.source.clone(), imports.clone()));
            }
        }
    }
}

/// Fills a suite line by line.
struct Reader<'a> {
    suite: &'a mut Suite,
    errors: Vec<Diagnostic>,
    /// The heading of the current case, for as long as the case is blank.
    blank_case: Option<Span>,
    /// The line before, if it is no heading but looks like one.
    near_heading: Option<Span>,
}

impl<'a> Reader<'a> {
    fn read(suite: &'a mut Suite, file: FileId, text: &str) -> Vec<Diagnostic> {
        let mut reader = Reader { suite, errors: Vec::new(), blank_case: None, near_heading: None };
        let mut start = 0;
        for (line, number) in text.split_inclusive('\n').zip(1..) {
            let span = Span { file, start, end: start + line.trim_end().len() as u32 };
            start += line.len() as u32;
            reader.line(line, number, span);
            if reader.errors.len() >= MAX_ERRORS {
                return reader.errors;
            }
        }
        reader.end_case();
        if reader.suite.cases.is_empty() && reader.errors.is_empty() {
            reader.error(Span { file, start: 0, end: 0 }, "this suite has no cases");
        }
        reader.errors
    }

    fn line(&mut self, line: &str, number: u32, span: Span) {
        let heading = line.split_once(':').map(|(kind, name)| (kind.trim_end(), name.trim()));
        if let Some(comment) = line.strip_prefix('#') {
            if let Some(options) = comment.trim_start().strip_prefix("options") {
                self.options(options, span);
            }
            self.source_line("\n", span);
        } else if let Some((kind @ ("positive" | "negative"), name)) = heading {
            self.end_case();
            if name.is_empty() {
                self.error(span, "this case has no name");
            }
            self.blank_case = Some(span);
            self.suite.cases.push(Case {
                is_positive: kind == "positive",
                name: name.into(),
                line: number,
                source: Arc::new(Excerpt { first_line: number + 1, text: String::new() }),
                earlier: Vec::new(),
            });
        } else {
            self.source_line(line, span);
        }
    }

    /// Options that call `Compiler.Compile` are written for A2's compiler, and so in its dialect.
    fn options(&mut self, options: &str, span: Span) {
        self.suite.executes |= options.contains("System.Load");
        if let Some((_, rest)) = options.split_once("--dialect") {
            let value = rest.trim_start_matches(['=', ' ', '"']);
            let digits = value.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
            match digits.parse() {
                Ok(dialect) => self.suite.dialect = Some(dialect),
                Err(message) => self.errors.push(Diagnostic::error(span, message)),
            }
        } else if options.contains("Compiler.Compile") {
            self.suite.dialect.get_or_insert(Dialect::Y2019);
        }
    }

    fn source_line(&mut self, line: &str, span: Span) {
        let is_blank = line.trim().is_empty();
        let Some(case) = self.suite.cases.last_mut() else {
            if !is_blank && self.errors.is_empty() {
                self.error(span, "this line belongs to no case");
            }
            return;
        };
        Arc::make_mut(&mut case.source).text.push_str(line);
        if is_blank {
            return;
        }
        self.blank_case = None;
        // Text after a module is ignored, so a misspelt heading would silently lose its case. Only
        // the module that follows tells such a heading from a note or a comment.
        if let Some(heading) = self.near_heading
            && first_word(line).eq_ignore_ascii_case("MODULE")
        {
            self.error(heading, "malformed case heading");
        }
        if !line.trim_start().starts_with("(*") {
            self.near_heading = looks_like_heading(line).then_some(span);
        }
    }

    fn end_case(&mut self) {
        self.near_heading = None;
        if let Some(heading) = self.blank_case.take() {
            self.error(heading, "this case holds no module");
        }
    }

    fn error(&mut self, span: Span, message: &str) {
        let help = "a case is a line `positive: name` or `negative: name`, and then modules";
        self.errors.push(Diagnostic::error(span, message).with_help(help));
    }
}

fn looks_like_heading(line: &str) -> bool {
    let word = first_word(line);
    let is_label = line.strip_prefix(word).is_some_and(|rest| rest.starts_with(": "));
    let is_near_miss = || closest(word, ["positive", "negative"].into_iter()).is_some();
    !word.is_empty() && !line.contains("*)") && (is_label || is_near_miss())
}

fn first_word(line: &str) -> &str {
    line.trim_start().split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default()
}
