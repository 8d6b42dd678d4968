//! Runs one case and judges it.
//!
//! The case is compiled by a child process, `aoc compile-case`, and its program runs as another,
//! so that neither a crash nor a hang can touch other cases.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::child::{Ending, run_with_limit};
use super::format::{Case, Suite};
use crate::build::{self, ProgramRequest};
use crate::cli::{self, Cpu, Libraries};
use crate::failure::{Failure, Outcome, cause};
use crate::front::Checked;
use crate::load::{Loader, Store};
use crate::platform::Platform;
use crate::report::Reporter;

/// The exit statuses of `aoc compile-case` for a case with errors, and for one that needs what
/// this compiler lacks. No other failure has them.
const REFUSED: i32 = 10;
const UNSUPPORTED: i32 = 11;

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
    pub compiler: PathBuf,
    pub scratch: &'a Path,
}

/// The suite's path, and the first line and text of each excerpt. The case's own comes last.
type Description = (Vec<u8>, Vec<(u32, String)>);

/// The child's side.
pub fn compile_case(store: &Store, options: &cli::CompileCase, reporter: &Reporter) -> Outcome {
    let (path, excerpts): Description =
        serde_json::from_reader(io::stdin().lock()).map_err(|error| {
            Failure::Usage(format!("no case is described on standard input: {error}"))
        })?;
    let path = PathBuf::from(OsString::from_vec(path));
    let mut loader = Loader::new(store, &options.source, Platform::new(&options.code)?)?;
    let files = excerpts.into_iter().map(|(line, text)| loader.add_excerpt(&path, text, line));
    let Some(file) = files.collect::<Vec<_>>().pop() else { return Ok(()) };
    loader.add_root(file);

    let Some(output) = &options.output else {
        let diagnostics = Checked::silently(&loader).diagnostics;
        if reporter.diagnostics(&store.sources, &diagnostics).is_err() {
            let is_unsupported = diagnostics.iter().any(|diagnostic| diagnostic.unsupported);
            std::process::exit(if is_unsupported { UNSUPPORTED } else { REFUSED });
        }
        return Ok(());
    };
    let request = ProgramRequest {
        entries: loader.main_module(file, Some("Test")).into_iter().collect(),
        command: None,
        code: &options.code,
        libraries: &Libraries::default(),
        linker_inputs: Vec::new(),
        runs_in_place: true,
        is_disposable: true,
    };
    build::executable(&mut loader, &request, reporter)?.write_to(output)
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
        let mut compiler = self.compiler_command(suite, program.as_deref());
        compiler.stdin(self.description(suite, case)?);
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

    fn compiler_command(&self, suite: &Suite, program: Option<&Path>) -> Command {
        let cli::Test { source, code, .. } = self.options;
        let mut command = Command::new(&self.compiler);
        command.args(["compile-case", "--jobs", "1", "--color", "never"]);
        let mut option = |name: &str, value: Option<&std::ffi::OsStr>| {
            command.args(value.map(|value| OsString::from_iter([name.as_ref(), value])));
        };
        option("--output=", program.map(Path::as_os_str));
        option(
            "--dialect=",
            suite.dialect.map(|dialect| OsString::from(dialect.to_string())).as_deref(),
        );
        option("--target=", code.target.as_deref().map(AsRef::as_ref));
        source.include_folders.iter().for_each(|folder| option("-I=", Some(folder.as_ref())));
        source.definitions.iter().for_each(|name| option("-D=", Some(name.as_ref())));
        command.args(source.address_bits_32().then_some("--address-bits=32"));
        command.args(code.debug.then_some("--debug"));
        command.args((code.cpu == Cpu::Native).then_some("--cpu=native"));
        command
    }

    fn description(&self, suite: &Suite, case: &Case) -> io::Result<File> {
        use io::{Seek, Write};
        let excerpts = case.earlier.iter().chain([&case.source]);
        let description: Description = (
            suite.path.clone().into_os_string().into_vec(),
            excerpts.map(|excerpt| (excerpt.first_line, excerpt.text.clone())).collect(),
        );
        let mut file = tempfile::tempfile_in(self.scratch)?;
        file.write_all(&serde_json::to_vec(&description)?)?;
        file.rewind()?;
        Ok(file)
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
