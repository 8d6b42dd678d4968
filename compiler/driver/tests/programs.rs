//! Runs every program under the project's `tests/` against the expectations written in it, and
//! every `.Test` suite there. `docs/testing.md` describes the format.

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use libtest_mimic::{Arguments, Failed, Trial};
use serde_json::Value;

/// The longest that one process may take, in seconds.
const TIME_LIMIT: &str = "120";

/// The settings under which the optimised program runs.
const SETTINGS: [(&str, &str); 3] =
    [("AOC_WORKERS", "1"), ("AOC_WORKERS", "4"), ("AOC_GC_STRESS", "1")];

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests");
    let mut files = Vec::new();
    collect_files(&root, &mut files);
    files.sort();
    let trial = |path: PathBuf| {
        let name = path.strip_prefix(&root).ok()?.display().to_string();
        match path.extension()?.to_str()? {
            "Test" => Some(Trial::test(name, move || run_suite(&path))),
            "Mod" => {
                let header = header_of(&path)?;
                Some(Trial::test(name, move || Test::new(path, &header)?.run()))
            }
            _ => None,
        }
    };
    libtest_mimic::run(&Arguments::from_args(), files.into_iter().filter_map(trial).collect())
        .exit()
}

#[derive(Default)]
struct Test {
    path: PathBuf,
    mode: String,
    flags: Vec<String>,
    status: Option<i32>,
    environment: Vec<(String, String)>,
    arguments: Vec<String>,
}

/// A comment such as `(* ERROR text *)`.
struct Mark {
    kind: &'static str,
    line: u64,
    text: String,
}

impl Test {
    fn new(path: PathBuf, header: &str) -> Result<Test, Failed> {
        let mut words = header.split_whitespace().map(String::from);
        let mut test = Test { path, mode: words.next().unwrap_or_default(), ..Test::default() };
        for word in words.by_ref().take_while(|word| word != "--") {
            if let Some(status) = word.strip_prefix("status=") {
                test.status = Some(status.parse()?);
            } else if let Some((name, value)) =
                word.strip_prefix("env:").and_then(|rest| rest.split_once('='))
            {
                test.environment.push((name.into(), value.into()));
            } else {
                test.flags.push(word);
            }
        }
        test.arguments = words.collect();
        Ok(test)
    }

    fn run(&self) -> Result<(), Failed> {
        let scratch = tempfile::tempdir()?;
        let program = scratch.path().join("program");
        let output = ["-o", program.to_str().ok_or("the temporary folder's name is not UTF-8")?];
        match self.mode.as_str() {
            "check" => self.compile("check", &[], 0),
            "error" => self.compile("check", &[], 1),
            "build-error" => self.compile("build", &output, 1),
            "run" => {
                self.compile("build", &output, 0)?;
                for (name, value) in SETTINGS {
                    self.execute(&program, &[(name, value)])
                        .map_err(|fault| format!("with {name}={value}: {fault}"))?;
                }
                if !self.flags.iter().any(|flag| flag == "--debug") {
                    self.compile("build", &[&output[..], &["--debug"]].concat(), 0)?;
                }
                Ok(self.execute(&program, &[]).map_err(|fault| format!("with --debug: {fault}"))?)
            }
            other => Err(format!("unknown mode `{other}`").into()),
        }
    }

    /// Runs the compiler, and matches its diagnostics with the marks.
    fn compile(&self, subcommand: &str, options: &[&str], status: i32) -> Result<(), Failed> {
        let (folder, name) = (self.path.parent().ok_or("no folder")?, self.file_name());
        let output = aoc(subcommand)
            .current_dir(folder)
            .args([name, "--message-format=json", "--max-errors=0"])
            .args(&self.flags)
            .args(options)
            .output()?;
        let mut wanted = marks(&self.path, &["ERROR", "WARNING"]);
        let mut faults = Vec::new();
        for line in String::from_utf8_lossy(&output.stderr).lines() {
            let diagnostic: Value = serde_json::from_str(line).unwrap_or_default();
            let is_demanded = match diagnostic["file"].as_str() {
                Some(file) if file == name => {
                    let count = wanted.len();
                    wanted.retain(|mark| !mark.describes(&diagnostic));
                    wanted.len() < count
                }
                Some(file) => marks(&folder.join(file), &["ERROR", "WARNING"])
                    .iter()
                    .any(|mark| mark.describes(&diagnostic)),
                None => diagnostic["severity"] == "note",
            };
            match diagnostic["file"].as_str() {
                _ if is_demanded => {}
                Some(file) => faults.push(format!(
                    "unexpected at {file}:{}: {}",
                    diagnostic["line"],
                    words_of(&diagnostic)
                )),
                None => faults.push(diagnostic["message"].as_str().unwrap_or(line).into()),
            }
        }
        faults.extend(
            wanted.iter().map(|mark| {
                format!("missing at {name}:{}: {} {}", mark.line, mark.kind, mark.text)
            }),
        );
        faults
            .extend(wrong_status(&output, status).map(|fault| format!("aoc {subcommand} {fault}")));
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
    }

    fn execute(&self, program: &Path, settings: &[(&str, &str)]) -> Result<(), String> {
        let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
        let mut command = limited();
        if let Some(processor) =
            cross_target().as_deref().and_then(|name| name.strip_suffix("-linux"))
        {
            command.args([
                format!("qemu-{processor}"),
                "-L".into(),
                format!("/usr/{processor}-linux-gnu"),
            ]);
        }
        let output = command
            .arg(program)
            .args(&self.arguments)
            .envs(settings.iter().copied())
            .envs(self.environment.iter().cloned())
            .current_dir(folder.path())
            .stdin(File::open(self.path.with_extension("in")).map_or(Stdio::null(), Stdio::from))
            .output()
            .map_err(|error| error.to_string())?;

        let errors = String::from_utf8_lossy(&output.stderr);
        let wanted = marks(&self.path, &["TRAP", "STDERR"]);
        let traps = wanted.iter().any(|mark| mark.kind == "TRAP");
        let mut faults = Vec::from_iter(wrong_status(
            &output,
            self.status.unwrap_or(if traps { 70 } else { 0 }),
        ));
        faults.extend(first_difference(
            &fs::read(self.path.with_extension("out")).unwrap_or_default(),
            &output.stdout,
        ));
        for mark in wanted {
            let place = format!("{}:{}", self.file_name(), mark.line);
            let names_place = |report: &str| {
                report
                    .split(&place)
                    .skip(1)
                    .any(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
            };
            let mut with_text = reports(&errors).filter(|report| report.contains(&mark.text));
            if !errors.contains(&mark.text) {
                faults.push(format!("standard error lacks `{}`", mark.text));
            } else if mark.kind == "TRAP" && !with_text.any(names_place) {
                faults.push(format!("no report with `{}` names {place}", mark.text));
            }
        }
        if faults.is_empty() {
            Ok(())
        } else {
            Err(format!("{}\n{errors:.3000}", faults.join("\n")))
        }
    }

    fn file_name(&self) -> &str {
        self.path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
    }
}

impl Mark {
    fn describes(&self, diagnostic: &Value) -> bool {
        diagnostic["line"] == self.line
            && diagnostic["severity"] == self.kind.to_lowercase()
            && words_of(diagnostic).contains(&self.text)
    }
}

fn run_suite(path: &Path) -> Result<(), Failed> {
    let output = aoc("test").arg(path).output()?;
    let printed = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    wrong_status(&output, 0)
        .map_or(Ok(()), |fault| Err(format!("aoc test {fault}\n{printed}").into()))
}

fn aoc(subcommand: &str) -> Command {
    let mut command = limited();
    command
        .args([env!("CARGO_BIN_EXE_aoc"), subcommand])
        .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
    command.env("AOC_VERIFY", "1");
    command.args(cross_target().map(|name| format!("--target={name}")));
    command
}

/// A command that runs its arguments under the time limit.
fn limited() -> Command {
    let mut command = Command::new("timeout");
    command.args(["--foreground", "--kill-after=5", TIME_LIMIT]);
    command
}

fn cross_target() -> Option<String> {
    std::env::var("AOC_TEST_TARGET").ok()
}

fn wrong_status(output: &Output, wanted: i32) -> Option<String> {
    match output.status.code() {
        Some(status) if status == wanted => None,
        Some(124) => Some(format!("took more than {TIME_LIMIT} s")),
        Some(status) => Some(format!("ended with status {status}, not {wanted}")),
        None => Some(format!("was killed by signal {}", output.status.signal().unwrap_or(0))),
    }
}

/// Splits standard error before each trap report.
fn reports(errors: &str) -> impl Iterator<Item = &str> {
    let ends = errors.match_indices("trap: ").map(|(offset, _)| offset).chain([errors.len()]);
    ends.scan(0, |start, end| Some(&errors[std::mem::replace(start, end)..end]))
}

fn first_difference(wanted: &[u8], printed: &[u8]) -> Option<String> {
    let lines = |text| <[u8]>::split_inclusive(text, |&byte| byte == b'\n').chain([&b""[..]]);
    let (number, (wanted, printed)) =
        (1..).zip(lines(wanted).zip(lines(printed))).find(|(_, (a, b))| a != b)?;
    let (wanted, printed) = (wanted.escape_ascii(), printed.escape_ascii());
    Some(format!(
        "line {number} of the output differs\n  wanted:  \"{wanted}\"\n  printed: \"{printed}\""
    ))
}

/// The message with its labels, notes and help.
fn words_of(diagnostic: &Value) -> String {
    let list = |name: &str| diagnostic[name].as_array().into_iter().flatten();
    let related = list("related").map(|related| &related["label"]);
    let parts = [&diagnostic["message"], &diagnostic["label"]]
        .into_iter()
        .chain(related)
        .chain(list("notes"))
        .chain(list("help"));
    parts.filter_map(Value::as_str).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" | ")
}

fn text_of(path: &Path) -> String {
    fs::read(path).ok().and_then(|bytes| aoc_syntax::decode(bytes).ok()).unwrap_or_default()
}

fn header_of(path: &Path) -> Option<String> {
    Some(text_of(path).lines().next()?.strip_prefix("(* test:")?.split_once("*)")?.0.into())
}

fn marks(path: &Path, kinds: &[&'static str]) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (line, content) in (1..).zip(text_of(path).lines()) {
        for &kind in kinds {
            for rest in content.split(&format!("(* {kind} ")).skip(1) {
                let text = rest.split("*)").next().unwrap_or_default().trim().into();
                marks.push(Mark { kind, line, text });
            }
        }
    }
    marks
}

fn collect_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if path.is_dir() { collect_files(&path, files) } else { files.push(path) }
    }
}
