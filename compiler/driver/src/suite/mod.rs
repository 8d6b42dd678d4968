//! `aoc test`: runs the cases of suites in parallel, and reports them in order.

mod case;
mod child;
mod compile;
mod expected;
mod format;
mod junit;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use crate::build::{Cache, refuse_to_overwrite_source, write_atomically};
use crate::cli;
use crate::failure::{Failure, Outcome};
use crate::load::check_include_folders;
use crate::platform::Platform;
use crate::process::print;
use crate::report::Reporter;
use crate::termination;
use case::{CaseResult, CaseRunner};
pub use compile::compile_case;
use expected::ExpectedFailures;
pub use format::is_suite;
use format::{Case, Suite};

struct Record<'a> {
    suite: &'a Suite,
    case: &'a Case,
    result: CaseResult,
    verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Passed,
    /// Also a case that passes though it is listed as failing.
    Failed,
    FailedAsExpected,
}

pub fn run(options: &cli::Test, reporter: &Reporter) -> Outcome {
    // Wrong options would otherwise show as a failure of every case.
    let platform = Platform::new(&options.code)?;
    check_include_folders(&options.source)?;
    let paths = suite_paths(&options.suites)?;
    if let Some(junit) = &options.junit {
        let inputs = paths.iter().chain(&options.expected_failures).map(PathBuf::as_path);
        refuse_to_overwrite_source(junit, inputs)?;
    }
    let read = |path: &PathBuf| Suite::read(path, &options.source, reporter);
    let suites = paths.iter().map(read).collect::<Outcome<Vec<Suite>>>()?;
    let expected = options
        .expected_failures
        .as_deref()
        .map(ExpectedFailures::read)
        .transpose()?
        .unwrap_or_default();
    expected.warn_of_stale_entries(&suites, reporter);

    let chosen = chosen_cases(&suites, &options.filter)?;
    let compiler = own_executable()?;
    let records = termination::deferred(|| {
        // Cases' programs run from here, which a cache on a restricted file system might forbid.
        let scratch = Cache::temporary_folder()?;
        let runner = CaseRunner { options, platform, compiler: &compiler, scratch: scratch.path() };
        run_cases(&runner, &chosen, &expected, reporter)
    })?;

    let written = options
        .junit
        .as_ref()
        .map(|path| write_atomically(path, junit::document(&records).as_bytes(), 0o666));
    let [passed, failed, as_expected] =
        [Verdict::Passed, Verdict::Failed, Verdict::FailedAsExpected]
            .map(|verdict| verdict.count(&records));
    if as_expected > 0 {
        print(format!("expected failures, not counted below: {as_expected}\n"))?;
    }
    print(format!("{passed} passed, {failed} failed\n"))?;
    written.transpose()?;
    if failed > 0 { Err(Failure::Reported) } else { Ok(()) }
}

fn chosen_cases<'a>(
    suites: &'a [Suite],
    filters: &[String],
) -> Outcome<Vec<(&'a Suite, &'a Case)>> {
    let all = suites.iter().flat_map(|suite| suite.cases.iter().map(move |case| (suite, case)));
    let is_chosen =
        |case: &Case| filters.is_empty() || filters.iter().any(|text| case.title().contains(text));
    let chosen: Vec<_> = all.filter(|(_, case)| is_chosen(case)).collect();
    if chosen.is_empty() {
        let texts = filters.join("` or `");
        return Err(Failure::Usage(format!("no case has `{texts}` in its name")));
    }
    Ok(chosen)
}

/// Each thread takes the next case. A result that comes early waits for its turn to be shown.
fn run_cases<'a>(
    runner: &CaseRunner,
    cases: &[(&'a Suite, &'a Case)],
    expected: &ExpectedFailures,
    reporter: &Reporter,
) -> Outcome<Vec<Record<'a>>> {
    let progress = reporter.progress("testing case", cases.len());
    let colors = reporter.colors(&std::io::stdout());
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in vec![sender; rayon::current_num_threads().min(cases.len())] {
            let (next, progress) = (&next, &progress);
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(&(suite, case)) = cases.get(index) else { return };
                    let result = runner.run(suite, case);
                    if termination::is_requested() || sender.send((index, result)).is_err() {
                        return;
                    }
                    progress.step();
                }
            });
        }
        let (mut records, mut early) = (Vec::new(), BTreeMap::new());
        for (index, result) in results {
            early.insert(index, result);
            while let Some(result) = early.remove(&records.len()) {
                let (suite, case) = cases[records.len()];
                let verdict = match (result.fault.is_some(), expected.contains(suite, case)) {
                    (false, false) => Verdict::Passed,
                    (true, true) => Verdict::FailedAsExpected,
                    _ => Verdict::Failed,
                };
                let record = Record { suite, case, result, verdict };
                if verdict == Verdict::Failed || runner.options.verbose {
                    progress.aside(|| print(record.describe(colors)))?;
                }
                records.push(record);
            }
        }
        Ok(records)
    })
}

impl Record<'_> {
    fn reason(&self) -> &str {
        match (&self.result.fault, self.verdict) {
            (Some(fault), _) => fault,
            (None, Verdict::Failed) => "it passes, but is listed as an expected failure",
            (None, _) => "",
        }
    }

    fn describe(&self, colors: bool) -> String {
        let (word, color) = match self.verdict {
            Verdict::Passed => ("PASS", 32),
            Verdict::Failed => ("FAIL", 31),
            Verdict::FailedAsExpected => ("XFAIL", 33),
        };
        let word = if colors { format!("\x1b[1;{color}m{word}\x1b[0m") } else { word.into() };
        let mut text = format!(
            "{word} {}:{}: {}\n",
            self.suite.path.display(),
            self.case.line,
            self.case.title()
        );
        for line in self.reason().lines().chain(self.result.output.trim_end().lines()) {
            text += format!("    {line}").trim_end();
            text += "\n";
        }
        text
    }
}

impl Verdict {
    fn count(self, records: &[Record]) -> usize {
        records.iter().filter(|record| record.verdict == self).count()
    }
}

/// Replaces each folder by the suites in it.
fn suite_paths(given: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for path in given {
        let Ok(entries) = std::fs::read_dir(path) else {
            paths.push(path.clone());
            continue;
        };
        let mut inside: Vec<_> =
            entries.flatten().map(|entry| entry.path()).filter(|path| is_suite(path)).collect();
        if inside.is_empty() {
            return Err(Failure::Usage(format!("{} holds no .Test file", path.display())));
        }
        inside.sort();
        paths.extend(inside);
    }
    Ok(paths)
}

/// This very compiler, even if its file is replaced while the suite runs.
fn own_executable() -> Outcome<PathBuf> {
    let running = PathBuf::from(format!("/proc/{}/exe", std::process::id()));
    if running.exists() {
        return Ok(running);
    }
    std::env::current_exe().map_err(|error| Failure::io("find", Path::new("aoc"), &error))
}
