//! Drives gdb over the programs in `tests/debugger`. Comments in them name the lines of interest.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// What gdb prints between the answers to two commands.
const SEPARATOR: &str = "<<<>>>";

#[test]
fn breaks_steps_and_prints_inside_an_activity() {
    let worker = |mark| at("Worker", mark);
    Session::new("Worker", &["--debug"])
        .run_to(&worker("call"))
        .prints(
            "SELF^",
            "{x = 1, y = 2, total = 0, done = false, numbers = {3, 4, 5}, name = 'adder'}",
        )
        .ask("step", &["Worker.Adder.Add (values=..., scale=10", &worker("loop")])
        .prints("values", "{3, 4, 5}")
        .passes("next", &["test", "odd", "loop", "test", "even"])
        .prints("i", "1")
        .prints("values[i]", "4")
        .prints("total", "30")
        .prints("adder.y", "2")
        .ask("step", &["Shapes.Twice (n=4)", &at("Shapes", "twice")])
        .ask(
            "backtrace",
            &[
                "#0  Shapes.Twice (n=4)",
                "Worker.Adder.Add (",
                &worker("even"),
                "Worker.Adder.BEGIN (",
                &worker("call"),
            ],
        )
        .ask("finish", &["Value returned is", "= 8"])
        .ask("set variable values[2] := 7", &[])
        .ask("continue", &["SIGILL", "Worker.BEGIN"])
        .check();
}

#[test]
fn goes_line_by_line_through_every_statement() {
    Session::new("Steps", &["--debug"])
        .ask("break Steps.Walk", &[])
        .ask("run", &["Steps.Walk (limit=2)", &at("Steps", "loop")])
        .passes("next", &["count", "test", "last", "count", "test", "exit"])
        .passes("next", &["while", "outer", "inner", "else", "down"])
        .passes("next", &["while", "outer", "inner", "then", "down", "while"])
        .passes(
            "next",
            &["repeat", "case", "zero", "up", "until", "case", "one", "up", "until", "end"],
        )
        .check();
}

#[test]
fn reads_a_condition_as_oberon_before_the_program_runs() {
    Session::new("Worker", &["--debug"])
        .ask(&format!("break {} if (i = 2) and (SELF <> NIL)", at("Worker", "test")), &[])
        .ask("start", &["Worker.BEGIN ()", "NEW(adder)"])
        .ask("continue", &[&at("Worker", "test")])
        .prints("total", "38")
        .check();
}

#[test]
fn prints_variables_of_every_kind() {
    Session::new("Values", &["--debug"])
        .run_to(&at("Values", "scalars"))
        .ask("info args", &["small = -3", "large = 18446744073709551615", "ratio = 0.25"])
        .ask(
            "info locals",
            &[
                "flag = true",
                "letter = 113 'q'",
                "bits = [1, 3..5, 63]",
                "few = [7]",
                "shade = green",
                "n = 1",
                "N = 2",
            ],
        )
        .prints("N - n", "1")
        .prints("counter", "12")
        .prints("Shapes.count", "7")
        .prints("huge[4999999]", "77")
        .prints("Values.huge[4999999]", "77")
        .prints("list.next.value", "2")
        .prints("list.next.next = NIL", "true")
        .continue_to(&at("Values", "structures"))
        .ask(
            "info args",
            &["pixel = {x = 1, y = 2, shade = grey}", "point = {x = 0, y = -8}", "text = 'text'"],
        )
        .prints("Circle(shape)^", "{x = 4, y = 0, radius = 1.5}")
        .ask("print action", &["<Values.Circle.Grow>"])
        .prints("action.receiver = circle", "true")
        .ask("print twice", &["<Shapes.Twice>"])
        .ask("ptype point", &["x : SIGNED16"])
        .continue_to(&at("Values", "arrays"))
        .prints("table", "{{0, 1, 2}, {10, 11, 12}}")
        .prints("grid^", "{{0, 1}, {10, 11}, {20, 21}}")
        .prints("grid^[2][1]", "21")
        .prints("points^[1].y", "9")
        .prints("empty^", "{}")
        .prints("fixed", "{{0, 0}, {-1, 0}}")
        .continue_to(&at("Values", "captured"))
        .ask("info locals", &["hidden = 109 'm'", "depth = 2", "row = {10, 11, 12}"])
        .continue_to(&at("Values", "guarded"))
        .prints("n", "41")
        .ask("info locals", &["point = {x = 6, y = 0}", "RESULT = 42"])
        .ask("break Values.Brief", &[])
        .ask("continue", &["Values.Brief (a=9, b=4)"])
        .check();
}

#[test]
fn stops_at_a_trap_and_shows_inlined_calls() {
    for options in [&[][..], &["--debug"]] {
        let trap = |mark| at("Trap", mark);
        Session::new("Trap", options)
            .ask("run", &["SIGILL", "Trap.Element", "RETURN table[index]"])
            .ask(
                "backtrace",
                &[
                    "Trap.Element (",
                    &trap("TRAP index"),
                    "Trap.Sum (",
                    &trap("sum"),
                    "Trap.BEGIN (",
                    &trap("start"),
                ],
            )
            .ask("continue", &["exited with code 0106"])
            .check();
    }
}

#[test]
fn finds_the_source_of_a_debug_build_from_another_folder() {
    let mut session = Session::new("Steps", &["--debug"]);
    session.folder = session.scratch.path().into();
    session.ask("list Steps.Walk", &["PROCEDURE Walk(limit: LONGINT);"]).check();
}

#[test]
fn knows_library_procedures_by_their_oberon_names() {
    Session::new("Greeting", &["--debug"])
        .ask("break Out.String", &["Out.Mod"])
        .ask("run", &["Out.String ("])
        .ask("info symbol $pc", &["Out.String + "])
        .ask("backtrace", &["Greeting.BEGIN", &at("Greeting", "greet")])
        .check();
}

/// Steps through whole calls, with their prologues, stack checks and epilogues.
#[test]
fn unwinds_at_every_instruction() {
    const STEPS: usize = 150;
    for options in [&[][..], &["--debug"]] {
        let mut session = Session::new("Unwind", options);
        // The stack limit is the first word of the activity. Poisoned, it calls for the slow path.
        let activity = if cfg!(target_arch = "aarch64") { "$x21" } else { "$r15" };
        session
            .ask("break *'Unwind.Count'", &[])
            .ask("run", &["Unwind.Count"])
            .ask("delete", &[])
            .ask(&format!("with language c -- set *(long *) {activity} = -1"), &[]);
        for _ in 0..STEPS {
            session.ask("nexti", &[]).ask("stepi", &[]).ask("backtrace", &["Unwind.BEGIN"]);
        }
        session.check();
    }
}

/// A program, and the commands to give gdb with what each must print.
struct Session {
    module: &'static str,
    scratch: TempDir,
    /// Where gdb runs.
    folder: PathBuf,
    script: Vec<(String, Vec<String>)>,
}

impl Session {
    fn new(module: &'static str, options: &[&str]) -> Session {
        let scratch = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let built = Command::new(env!("CARGO_BIN_EXE_aoc"))
            .current_dir(sources())
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"))
            .args(["build", &format!("{module}.Mod"), "-o"])
            .arg(scratch.path().join(module))
            .args(options)
            .output()
            .unwrap();
        assert!(built.status.success(), "{built:?}");
        Session { module, scratch, folder: sources(), script: Vec::new() }
    }

    /// The answer must hold these texts, in this order.
    fn ask(&mut self, command: &str, texts: &[&str]) -> &mut Session {
        self.script.push((command.into(), texts.iter().map(|&text| text.into()).collect()));
        self
    }

    fn prints(&mut self, expression: &str, value: &str) -> &mut Session {
        self.ask(&format!("output {expression}"), &[&format!("\n{value}\n")])
    }

    /// Each repetition of the command must stop at the next of the marked lines.
    fn passes(&mut self, command: &str, marks: &[&str]) -> &mut Session {
        marks.iter().fold(self, |this, mark| this.ask(command, &[&format!("(* {mark} *)")]))
    }

    fn run_to(&mut self, place: &str) -> &mut Session {
        self.ask(&format!("break {place}"), &[]).ask("run", &[place])
    }

    fn continue_to(&mut self, place: &str) -> &mut Session {
        self.ask(&format!("break {place}"), &[]).ask("continue", &[place])
    }

    fn check(&self) {
        let log = self.scratch.path().join("log");
        let output = fs::File::create(&log).unwrap();
        let mut gdb = Command::new("timeout");
        gdb.args(["120", "gdb", "-batch", "-nx"]).arg(self.scratch.path().join(self.module));
        for (command, _) in &self.script {
            gdb.args(["-ex", &format!("echo \\n{SEPARATOR}\\n"), "-ex", command]);
        }
        gdb.args(["-ex", "echo \\n"]).current_dir(&self.folder).env("AOC_WORKERS", "1");
        gdb.stdin(Stdio::null())
            .stdout(output.try_clone().unwrap())
            .stderr(output)
            .status()
            .unwrap();

        let log = String::from_utf8_lossy(&fs::read(log).unwrap()).into_owned();
        let answers: Vec<&str> = log.split(SEPARATOR).skip(1).collect();
        assert_eq!(answers.len(), self.script.len(), "gdb is missing or stopped early:\n{log}");
        for ((command, texts), answer) in self.script.iter().zip(answers) {
            let rest = texts.iter().try_fold(answer, |rest, text| Some(rest.split_once(text)?.1));
            assert!(
                rest.is_some(),
                "`{command}` should print {texts:?}, not:{answer}\nafter:\n{log}"
            );
        }
    }
}

fn sources() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/debugger")
}

/// `File.Mod:line` for the line with a comment.
fn at(module: &str, mark: &str) -> String {
    let text = fs::read_to_string(sources().join(format!("{module}.Mod"))).unwrap();
    let index = text.lines().position(|line| line.contains(&format!("(* {mark} *)")));
    format!("{module}.Mod:{}", index.expect("the mark exists") + 1)
}
