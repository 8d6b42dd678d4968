//! `aoc test`.

use crate::{Project, Ran};

const CHECKED: &str = "# a comment
positive: helper
  MODULE Helper; CONST One* = 1; END Helper.
negative: refused, and so not importable
  MODULE Helper; CONST = END Helper.
positive: imports an earlier case
  MODULE Test; IMPORT Helper;
# a comment in a case
  CONST Two = Helper.One + 1; END Test.
positive: has an error
  MODULE Test;
  BEGIN absent END Test.
negative: has none
  MODULE Test; END Test.
negative: unsupported
  (*$ dialect 2019 *) MODULE Test; VAR a: ARRAY [*] OF REAL; END Test.
";

const EXECUTED: &str = r#"# options --command="System.Load Test"
positive: runs Test
  MODULE Test; END Test. MODULE Last; BEGIN HALT(99) END Last.
negative: traps
  MODULE Only; BEGIN HALT(99) END Only.
positive: traps <&"> too
  MODULE Test; IMPORT Out; BEGIN Out.Char(1X); Out.Char(0FFX); Out.String("]]>");
  HALT(99) END Test.
negative: does not compile
  MODULE Test; BEGIN absent END Test.
negative: deadlocks
  MODULE Test; BEGIN {EXCLUSIVE} AWAIT(FALSE) END Test.
negative: exits
  MODULE Test; END Test.
"#;

#[track_caller]
fn assert_report(ran: &Ran, status: i32, parts: &[&str], last_line: &str) {
    assert_eq!(
        (ran.status, ran.output.lines().last()),
        (Some(status), Some(last_line)),
        "{ran:#?}"
    );
    let mut rest = ran.output.as_str();
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no `{part}` in {}", ran.output)).1;
    }
}

#[test]
fn checked_cases() {
    let project = Project::new(&[("A.Test", CHECKED), ("B.Test", &CHECKED.replace('\n', "\r\n"))]);
    for name in ["A.Test", "B.Test"] {
        let failures = [
            &format!("FAIL {name}:10: positive: has an error"),
            &format!("{name}:12:9"),
            "must be refused",
            "not supported",
        ];
        assert_report(
            &project.shell(&format!("aoc test {name}")),
            1,
            &failures,
            "3 passed, 3 failed",
        );
    }
    assert_report(&project.shell("aoc test . --filter earlier"), 0, &[], "2 passed, 0 failed");
    project.shell("aoc test A.Test --filter absent").says(2, "no case has `absent`");
}

#[test]
fn executed_cases_and_junit() {
    let project = Project::new(&[("A.Test", EXECUTED)]);
    let failures =
        ["the program trapped", "A.Test:8", "did not compile", "deadlocked", "must trap"];
    assert_report(
        &project.shell("aoc test A.Test --junit report.xml"),
        1,
        &failures,
        "2 passed, 4 failed",
    );
    let xml = String::from_utf8(project.read("report.xml")).unwrap();
    for part in
        [r#"tests="6" failures="4""#, "traps &lt;&amp;&quot;&gt; too", "\u{FFFD}\u{FFFD}]]&gt;"]
    {
        assert!(xml.contains(part), "no `{part}` in {xml}");
    }
}

#[test]
fn a_time_out_never_passes() {
    let suite = "# options System.Load\nnegative: prints for ever\nMODULE Test; IMPORT Out; BEGIN LOOP Out.Ln END END Test.";
    let ran = Project::new(&[("A.Test", suite)]).shell("aoc test A.Test --timeout 2");
    assert_report(&ran, 1, &["timed out"], "0 passed, 1 failed");
    assert!(ran.output.len() < 100_000);
    assert_eq!(ran.errors, "", "progress is only for a terminal");
}

#[test]
fn expected_failures() {
    let listed = "# known\nhas an error\nnegative: has none\nA.Test: negative: unsupported\nB.Test: helper\n";
    let project = Project::new(&[("A.Test", CHECKED), ("known", listed)]);
    let command = "aoc test A.Test --expected-failures known";
    assert_report(
        project.shell(command).succeeds(),
        0,
        &["expected failures, not counted below: 3"],
        "3 passed, 0 failed",
    );
    project.write("known", format!("{listed}helper\ngone\n"));
    let ran = project.shell(command);
    assert_report(
        ran.says(1, "known:7: there is no case `gone`"),
        1,
        &["listed as an expected failure"],
        "2 passed, 1 failed",
    );
}

#[test]
fn the_dialect_of_a_suite() {
    let project = Project::new(&[]);
    for (line, options, size) in [
        ("", "", 2),
        ("", "--dialect 2019", 4),
        ("# options --command=\"Compiler.Compile\"", "", 4),
        ("# options --command=\"Compiler.Compile\"", "--dialect 2004", 2),
        ("# options --dialect=2004", "--dialect 2019", 2),
    ] {
        project.write("A.Test", format!("{line}\n# options System.Load\npositive: size\nMODULE T; BEGIN ASSERT(SIZEOF(INTEGER) = {size}) END T."));
        project.shell(&format!("aoc test A.Test {options}")).prints("1 passed, 0 failed\n");
    }
}

#[test]
fn malformed_suites() {
    let project = Project::new(&[]);
    for (suite, error) in [
        ("# only a comment\n", "A.Test:1:1: error: this suite has no cases"),
        (
            "\nMODULE M; END M.\npositive: a\nMODULE M; END M.",
            "A.Test:2:1: error: this line belongs to no case",
        ),
        ("negative:\nMODULE M; END M.", "A.Test:1:1: error: this case has no name"),
        (
            "negative: empty\n\npositive: a\nMODULE M; END M.",
            "A.Test:1:1: error: this case holds no module",
        ),
        (
            "positive: a\nMODULE M; END M.\nnegativ: b\nMODULE M; END M.",
            "A.Test:3:1: error: malformed case heading",
        ),
        (
            "positive: a\nMODULE M; END M.\npositive b\nMODULE M; END M.",
            "A.Test:3:1: error: malformed case heading",
        ),
        (
            "positive: a\nMODULE M; END M. (* M *)\n  Negative: b\n\n(* b *)\nMODULE M; END M.",
            "A.Test:3:1: error: malformed case heading",
        ),
    ] {
        project.write("A.Test", suite);
        project.shell("aoc test A.Test --message-format short").says(1, error);
    }
}

#[test]
fn comments_and_notes_are_no_headings() {
    let suite = "positive: division
(* Tests DIV.
Negative operands floor. *)
MODULE Test; VAR positive: REAL;
(* So it is said.
   Positive ones
   do too. *)
BEGIN positive := 1.
; positive := 2.
END Test.
Note: this is no case.
Negative numbers are tested elsewhere.
";
    Project::new(&[("A.Test", suite)]).shell("aoc test A.Test").prints("1 passed, 0 failed\n");
}

#[test]
fn suites_of_very_many_lines() {
    let project = Project::new(&[
        ("Blank.Test", &format!("positive: a\nMODULE M; END M.{}", "\n".repeat(1_000_000))),
        ("Prose.Test", &"x\n".repeat(1_000_000)),
        ("Empty.Test", &"positive: a\n".repeat(1_000_000)),
    ]);
    project.shell("aoc test Blank.Test").prints("1 passed, 0 failed\n");
    for (name, errors) in [("Prose.Test", 1), ("Empty.Test", 100)] {
        let ran = project.shell(&format!("aoc test {name} --message-format short --max-errors 0"));
        assert_eq!(ran.says(1, "error").errors.lines().count(), errors);
    }
}

const TRIVIAL: &str = "# options System.Load\npositive: a\nMODULE Test; END Test.";

/// The linker waits until the counter has been seen, however long that takes.
#[test]
fn a_terminal_shows_progress_and_then_erases_it() {
    let project = Project::new(&[("A.Test", TRIVIAL)]);
    project.write_script(
        "waiting-cc",
        r#"while test -e "$SCREEN" && ! grep -q 'testing case' "$SCREEN"; do sleep 0.1; done; exec cc "$@""#,
    );
    let ran = project.shell(
        "TERM=xterm AOC_CC=./waiting-cc SCREEN=$PWD/screen script -qfec 'aoc test A.Test' screen",
    );
    let lines: Vec<&str> = ran.succeeds().output.split("\r\x1b[K").collect();
    assert!(lines[1].starts_with("testing case 0/1 ("), "{ran:#?}");
    assert_eq!(lines.last(), Some(&"1 passed, 0 failed\r\n"));
}

#[test]
fn an_interrupted_run_leaves_no_process_and_no_file() {
    let project = Project::new(&[("A.Test", TRIVIAL)]);
    project.write_script("endless", r#"echo $$ > "$PID"; kill $PPID; exec sleep 600"#);
    project
        .write_script("script-cc", &format!("cp '{}' program", project.path("endless").display()));
    let ran = project.shell(
        "mkdir tmp; TMPDIR=$PWD/tmp PID=$PWD/pid AOC_CC=./script-cc exec aoc test A.Test --timeout 600",
    );
    assert_eq!((ran.status, ran.output.as_str()), (None, ""), "{ran:#?}");
    project.shell("ls -A tmp; test -s pid && test ! -e /proc/$(cat pid)").prints("");
}
