//! Runs one case and judges it.
//!
//! The case is compiled by a child process, `aoc compile-case`, and its program runs as another,
//! so that neither a crash nor a hang can touch other cases.

use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};
use std::{fs, io};

use super::child::{Ending, run_with_limit};
use super::compile::{self, REFUSED, UNSUPPORTED};
use super::format::{Case, Suite};
use crate::cli;
use crate::failure::cause;
use crate::platform::Platform;

const TRAPPED: i32 = 70;
const DEADLOCKED: i32 = 71;

pub struct CaseResult {
    /// Why the case failed, if it did.
    pub fault: Option<String>,
    /// What the compiler and the program printed.
    pub output: String,
    pub time: Duration,
}

pub struct CaseRunner<'a> {
    pub options: &'a cli::Test,
    pub platform: Platform,
    pub compiler: &'a Path,
    pub scratch: &'a Path,
}

impl CaseRunner<'_> {
    pub fn run(&self, suite: &Suite, case: &Case) -> CaseResult {
        let start = Instant::now();
        let mut output = String::new();
        let fault = self
            .fault(suite, case, &mut output)
            .unwrap_or_else(|error| Some(format!("it could not be run: {}", cause(&error))));
        CaseResult { fault, output, time: start.elapsed() }
    }

    fn fault(&self, suite: &Suite, case: &Case, output: &mut String) -> io::Result<Option<String>> {
        let folder = suite.executes.then(|| tempfile::tempdir_in(self.scratch)).transpose()?;
        let program = folder.as_ref().map(|folder| folder.path().join("Test"));
        let mut compiler = compile::command(self.compiler, self.options, suite, program.as_deref());
        compiler.stdin(compile::input(suite, case, self.scratch)?);
        let compiled = run_with_limit(compiler, self.options.timeout, output)?;
        let must_be_refused = !case.is_positive && !suite.executes;
        match compiled.code() {
            Some(0) if must_be_refused => {
                return Ok(Some("it compiled, but must be refused".into()));
            }
            Some(0) => {}
            Some(REFUSED) if must_be_refused => return Ok(None),
            Some(UNSUPPORTED) => return Ok(Some("it uses something that is not supported".into())),
            Some(1 | 2 | REFUSED) => return Ok(Some("it did not compile".into())),
            _ => return Ok(Some(format!("the compiler {}", self.describe(&compiled)))),
        }
        let (Some(folder), Some(program)) = (folder, program) else { return Ok(None) };
        let working_folder = folder.path().join("work");
        fs::create_dir(&working_folder)?;
        let mut command = self.platform.command_to_run(&program);
        command.current_dir(working_folder).stdin(Stdio::null());
        let ran = run_with_limit(command, self.options.timeout, output)?;
        Ok(match (ran.code(), case.is_positive) {
            (Some(0), true) | (Some(TRAPPED), false) => None,
            (Some(0), false) => Some("it ran to the end, but must trap".into()),
            _ => Some(format!("the program {}", self.describe(&ran))),
        })
    }

    fn describe(&self, ending: &Ending) -> String {
        match (ending, ending.code()) {
            (Ending::TimedOut, _) => format!("timed out after {:?}", self.options.timeout),
            (_, Some(TRAPPED)) => "trapped".into(),
            (_, Some(DEADLOCKED)) => "deadlocked".into(),
            (_, Some(status)) => format!("ended with status {status}"),
            (Ending::Exited(status), None) => {
                format!("crashed with signal {}", status.signal().unwrap_or(0))
            }
        }
    }
}
