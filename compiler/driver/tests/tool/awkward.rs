//! Files as people save them, large inputs, and a hostile file system.

use crate::{Project, printing};

#[test]
fn every_encoding_gives_the_same_program_and_lines() {
    let text = "MODULE Main;\u{A0}IMPORT Out;\nBEGIN\n  Out.String(\"Zürich\");\n  HALT(99)\nEND Main.\nnotes";
    let utf16 = "\u{FEFF}"
        .encode_utf16()
        .chain(text.replace('\n', "\r\n").encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1 = text.replace('\n', "\r").chars().map(|character| character as u8).collect();
    let project = Project::new(&[]);
    for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16, latin1] {
        project.write("mes données/Main.mod", bytes);
        let ran = project.shell("aoc run 'mes données/Main.mod'");
        assert_eq!(ran.says(70, "Main.mod:4").output, "Zürich");
    }
}

#[test]
fn the_output_never_replaces_a_source() {
    let project = Project::new(&[
        ("Main.Mod", "MODULE Main; IMPORT Lib; END Main."),
        ("Lib.Mod", &printing("Lib", "lib")),
        ("Unrelated.Mod", ""),
        ("helper.c", ""),
        ("Script", &printing("Script", "script")),
    ]);
    project.shell("ln -s Lib.Mod soft; ln Main.Mod hard; cat *.Mod Script > before").succeeds();
    for arguments in [
        "Main.Mod -o Main.Mod",
        "Main.Mod -o ./Lib.Mod",
        "Main.Mod -o soft",
        "Main.Mod -o hard",
        "Main.Mod -o Unrelated.Mod",
        "Main.Mod -o helper.c",
        "Script",
    ] {
        project.shell(&format!("aoc build {arguments}")).says(2, "would overwrite the source file");
    }
    project.shell("cat *.Mod Script | cmp - before").succeeds();
}

#[test]
fn a_failed_build_leaves_the_old_output() {
    let project = Project::hello();
    project.shell("aoc build Main.Mod -o first && echo old > program").succeeds();
    project
        .shell("ulimit -f 8; aoc build Main.Mod -o program")
        .says(1, "cannot write program: File too large");
    project.write("Main.Mod", printing("Main", "edited"));
    project.shell("ulimit -f 8; aoc build Main.Mod -o program").says(1, "File too large");
    // Not SIGINT, which a test run in the background inherits as ignored.
    project.write_script("interrupted-cc", "echo half > program; kill -TERM $PPID");
    assert_ne!(
        project.shell("AOC_CC=./interrupted-cc exec aoc build Main.Mod -o program").status,
        Some(0)
    );
    project.shell("cat program; ls -A | grep -c aoc-; aoc run Main.Mod").prints("old\n0\nedited");
}

#[test]
fn outputs_that_are_no_plain_file() {
    let project = Project::hello();
    project.shell("aoc build Main.Mod -o absent/program").says(1, "cannot write absent/program");
    project.shell("mkdir bin; aoc build Main.Mod -o bin && bin/Main").prints("hello");
    project.shell("mkfifo pipe; cat pipe > copy & aoc build Main.Mod -o pipe; wait; test -p pipe && cmp copy bin/Main").succeeds();
    project.shell("aoc def Out > /dev/full").says(1, "No space left");
    project.shell("aoc generate library | head -c 1").prints("#");
}

#[test]
fn input_past_a_limit_is_refused_briefly() {
    let project = Project::new(&[
        ("Deep.Mod", &format!("MODULE Deep; CONST c = {}1; END Deep.", "(".repeat(1_000_000))),
        ("Empty.Mod", ""),
    ]);
    project.shell("truncate -s 5G Huge.Mod; mkfifo Pipe.Mod").succeeds();
    project
        .write("Binary.Mod", (0..100_000_u32).map(|n| (n * 7919 % 251) as u8).collect::<Vec<_>>());
    for (file, words) in [
        ("Deep.Mod", "limit of 1000 levels"),
        ("Huge.Mod", "limit of 64 MiB"),
        ("Empty.Mod", "expected `MODULE`"),
        ("Binary.Mod", "error"),
    ] {
        let ran = project.shell(&format!("ulimit -v 4194304; aoc check {file}"));
        assert!(ran.says(1, words).errors.len() < 1000, "{ran:#?}");
    }
    project.write("Main.Mod", printing("Main", "not disturbed by its neighbours"));
    project.shell("aoc check Main.Mod").succeeds();
}

#[test]
fn large_but_ordinary_programs() {
    let branches: String = (1..5000).map(|n| format!("ELSIF x = {n} THEN y := {n}\n")).collect();
    let text = format!(
        "MODULE Main; IMPORT Out;
        VAR x, y: LONGINT; table: ARRAY 50000000 OF RECORD key: LONGINT; next: PTR END;
        PROCEDURE Sum(x: LONGINT): LONGINT; BEGIN RETURN x{} END Sum;
        BEGIN table[49999999].key := 4999; x := table[49999999].key;
        IF x = 0 THEN {branches} END;
        CASE Sum(y) OF 0..9: | 10..1000000000: Out.Int(Sum(y), 0) END;
        Out.Int({}x{}, 5)
        END Main.",
        " + x".repeat(19_000 - 1),
        "1 + (".repeat(990),
        ")".repeat(990),
    );
    let project = Project::new(&[("Main.Mod", &text)]);
    for options in ["", "--debug"] {
        project.shell(&format!("aoc run Main.Mod {options}")).prints("94981000 5989");
    }
}
