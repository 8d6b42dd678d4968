//! The file of expected failures.
//!
//! Each line names cases: `name`, `negative: name`, or either after `Suite.Test: `. Empty lines and
//! those that start with `#` are ignored.

use std::path::{Path, PathBuf};

use super::format::{Case, Suite, is_suite};
use crate::failure::{Failure, Outcome};
use crate::load::read_text;
use crate::report::Reporter;

#[derive(Default)]
pub struct ExpectedFailures {
    path: PathBuf,
    entries: Vec<Entry>,
}

struct Entry {
    line: usize,
    suite: Option<PathBuf>,
    case: String,
}

impl ExpectedFailures {
    pub fn read(path: &Path) -> Outcome<Self> {
        let text = read_text(path).map_err(Failure::Usage)?;
        let lines = text.lines().map(str::trim).zip(1..);
        let entry = |(text, line): (&str, usize)| match text.split_once(':') {
            Some((suite, case)) if is_suite(suite.as_ref()) => {
                Entry { line, suite: Some(suite.into()), case: case.trim().into() }
            }
            _ => Entry { line, suite: None, case: text.into() },
        };
        let entries =
            lines.filter(|(text, _)| !text.is_empty() && !text.starts_with('#')).map(entry);
        Ok(ExpectedFailures { path: path.into(), entries: entries.collect() })
    }

    pub fn contains(&self, suite: &Suite, case: &Case) -> bool {
        self.entries.iter().any(|entry| entry.is_for(suite) && entry.names(case))
    }

    /// Warns of entries that are meant for one of these suites but name none of its cases.
    pub fn warn_of_stale_entries(&self, suites: &[Suite], reporter: &Reporter) {
        for entry in &self.entries {
            let mut meant = suites.iter().filter(|suite| entry.is_for(suite)).peekable();
            if meant.peek().is_some()
                && !meant.flat_map(|suite| &suite.cases).any(|case| entry.names(case))
            {
                let (path, line, case) = (self.path.display(), entry.line, &entry.case);
                reporter.warning(&format!("{path}:{line}: there is no case `{case}`"));
            }
        }
    }
}

impl Entry {
    fn is_for(&self, suite: &Suite) -> bool {
        self.suite.as_ref().is_none_or(|name| suite.path.ends_with(name))
    }

    fn names(&self, case: &Case) -> bool {
        self.case == case.name || self.case == case.title()
    }
}
