//! Builds and runs programs, and compares what they print with what they should.

use crate::evaluate::{Event, evaluate};
use crate::print::{Source, print};
use crate::tree::Program;
use std::fmt::{self, Write};
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::rc::Rc;
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// A program with its source and what it should print.
#[derive(Clone)]
pub struct Case {
    pub program: Program,
    pub ends_with_trap: bool,
    pub trap_count: usize,
    source: Rc<Source>,
    expected: String,
}

pub struct Difference {
    pub is_debug: bool,
    pub symptom: Symptom,
    details: String,
}

#[derive(PartialEq)]
pub enum Symptom {
    /// With the compiler's exit status, and the letters that its message starts with.
    NotBuilt(Option<i32>, String),
    WrongRun,
}

/// A scratch folder, with a cache of its own.
pub struct Workshop {
    folder: TempDir,
}

const TRAPPED: i32 = 70;
const BUILD_LIMIT: Duration = Duration::from_secs(120);
const RUN_LIMIT: Duration = Duration::from_secs(10);

impl Case {
    /// Gives nothing for a program that the evaluator finds unusable.
    pub fn new(program: Program) -> Option<Case> {
        let ((events, ends_with_trap), source) = (evaluate(&program)?, print(&program));
        let (mut expected, mut trap_count) = (String::new(), 0);
        for event in events {
            match event {
                Event::Report(hash) => _ = writeln!(expected, "{}", hash as u64),
                Event::Trap(cause, lines) => {
                    trap_count += 1;
                    _ = writeln!(expected, "trap: {cause}");
                    lines.iter().for_each(|&line| {
                        _ = writeln!(expected, "  at {}", source.positions[line])
                    });
                }
            }
        }
        Some(Case { program, ends_with_trap, trap_count, source: Rc::new(source), expected })
    }

    pub fn has_source_of(&self, other: &Case) -> bool {
        self.source.modules == other.source.modules
    }
}

/// Writes the modules of the programs, a `Main.Mod` that runs them in turn, and `expected.txt`.
pub fn write(folder: &Path, cases: &[Case]) {
    let write =
        |name: &str, text: &str| fs::write(folder.join(name), text).expect("writing a file");
    fs::create_dir_all(folder).expect("making a folder");
    for (name, text) in cases.iter().flat_map(|case| &case.source.modules) {
        write(&format!("{name}.Mod"), text);
    }
    let imports: String = cases.iter().map(|case| format!(", P{}", case.program.seed)).collect();
    write("Main.Mod", &format!("MODULE Main;\nIMPORT Log{imports};\nBEGIN\nEND Main.\n"));
    write("Log.Mod", &crate::log::source());
    write("expected.txt", &expected_output(cases));
}

impl Workshop {
    pub fn new() -> Workshop {
        let folder = TempDir::with_prefix_in("generator-", env!("CARGO_TARGET_TMPDIR"));
        Workshop { folder: folder.expect("making a folder") }
    }

    pub fn any_difference(&self, cases: &[Case]) -> Option<Difference> {
        [true, false].into_iter().find_map(|is_debug| self.difference(cases, is_debug))
    }

    pub fn difference(&self, cases: &[Case], is_debug: bool) -> Option<Difference> {
        let folder = self.folder.path();
        write(folder, cases);
        let compiler = std::env::var_os("AOC").unwrap_or(env!("CARGO_BIN_EXE_aoc").into());
        let mut build = Command::new(compiler);
        build.args(["build", "Main.Mod", "-o", "main"]).args(is_debug.then_some("--debug"));
        build.env("AOC_VERIFY", "1").env("XDG_CACHE_HOME", folder);
        let (status, messages) = self.execute(build, BUILD_LIMIT);
        if !status.success() {
            let error = messages.find("error").map_or(&messages[..], |start| &messages[start..]);
            let letters = error.chars().filter(char::is_ascii_alphabetic).take(20).collect();
            let details = format!("{status}\n{}", error.chars().take(1500).collect::<String>());
            return Some(Difference {
                is_debug,
                symptom: Symptom::NotBuilt(status.code(), letters),
                details,
            });
        }
        let (status, output) = self.execute(Command::new(folder.join("main")), RUN_LIMIT);
        let expected_status =
            if cases.iter().any(|case| case.ends_with_trap) { TRAPPED } else { 0 };
        let details = first_different_line(&expected_output(cases), &output).or_else(|| {
            let is_wrong = status.code() != Some(expected_status);
            is_wrong.then(|| format!("{status}, not {expected_status}"))
        })?;
        Some(Difference { is_debug, symptom: Symptom::WrongRun, details })
    }

    /// Gives both output streams as one, in the order in which they were written. A process that
    /// reaches the limit is killed, and a last line says so.
    fn execute(&self, mut command: Command, limit: Duration) -> (ExitStatus, String) {
        let path = self.folder.path().join("output.txt");
        let output = File::create(&path).expect("making a file");
        command.current_dir(&self.folder).stderr(output.try_clone().expect("sharing a file"));
        let (mut child, start) =
            (command.stdout(output).spawn().expect("starting a program"), Instant::now());
        while child.try_wait().expect("waiting").is_none() && start.elapsed() < limit {
            std::thread::sleep(Duration::from_millis(2));
        }
        let is_late = child.try_wait().expect("waiting").is_none();
        _ = child.kill();
        let status = child.wait().expect("waiting");
        let printed = fs::read(path).expect("reading a file");
        let remark =
            if is_late { format!("error: stopped after {limit:?}") } else { String::new() };
        (status, String::from_utf8_lossy(&printed).into_owned() + &remark)
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "{}: {}",
            if self.is_debug { "with --debug" } else { "optimised" },
            self.details
        )
    }
}

fn expected_output(cases: &[Case]) -> String {
    cases.iter().map(|case| case.expected.as_str()).collect()
}

/// Compares all but the activity's name and the procedures' names in trap reports.
fn first_different_line(expected: &str, output: &str) -> Option<String> {
    let lines = output.lines().filter(|line| !line.starts_with("  in "));
    let mut found =
        lines.map(|line| match line.strip_prefix("  at ").and_then(|it| it.split_once('(')) {
            Some((_, position)) => format!("  at {}", position.trim_end_matches(')')),
            None => line.to_string(),
        });
    let expected = expected.lines().map(Some).chain([None]);
    expected.zip(1..).find_map(|(expected, number)| {
        let found = found.next();
        (found.as_deref() != expected).then(|| {
            format!(
                "line {number} of expected.txt is {expected:?}, but the program printed {found:?}"
            )
        })
    })
}
