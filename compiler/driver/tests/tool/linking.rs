//! Executables, and the C code that goes into them.

use crate::Project;

const CALLER: &str = r#"MODULE Main; IMPORT Out;
PROCEDURE {C} Answer(): LONGINT EXTERN "answer";
BEGIN Out.Int(Answer(), 0) END Main."#;

fn write_answer(project: &Project, value: u32) {
    project.write("answer.c", format!("int answer(void) {{ return {value}; }}"));
    project
        .shell("mkdir -p lib; cc -fPIC -c answer.c && ar rc lib/libanswer.a answer.o")
        .succeeds();
}

#[test]
fn objects_and_libraries_are_linked_afresh_when_they_change() {
    let project = Project::new(&[("Main.Mod", CALLER)]);
    for value in [1, 2] {
        write_answer(&project, value);
        for inputs in ["answer.o", "lib/libanswer.a", "-L lib -l answer"] {
            project.shell(&format!("aoc run Main.Mod {inputs}")).prints(&value.to_string());
        }
    }
}

#[test]
fn run_finds_a_shared_library_where_the_linker_did() {
    let project = Project::new(&[("Main.Mod", CALLER)]);
    write_answer(&project, 3);
    project
        .shell("mkdir so; cc -shared answer.o -o so/libanswer.so; aoc run Main.Mod -Lso -lanswer")
        .prints("3");
    project.shell("cc -shared answer.o -Wl,-soname,libnamed.so.1 -o so/libnamed.so.1").succeeds();
    project.shell("aoc run Main.Mod so/libnamed.so.1").prints("3");
}

#[test]
fn cases_of_a_suite_link_libraries() {
    let project =
        Project::new(&[("A.Test", &format!("# options System.Load\npositive: C\n{CALLER}"))]);
    write_answer(&project, 5);
    project.shell("aoc test A.Test -L lib -l answer").prints("1 passed, 0 failed\n");
}

#[test]
fn names_reach_the_linker_as_file_names() {
    let project = Project::new(&[("Main.Mod", CALLER)]);
    write_answer(&project, 4);
    for name in ["./-lm.o", "@answer.o", r#""it's \"a, b\" é.o""#] {
        project.shell(&format!("cp answer.o {name}; aoc run Main.Mod {name}")).prints("4");
    }
    project.shell("aoc build -o -out -- Main.Mod -lm.o && ./-out").prints("4");
    project.shell("aoc build Main.Mod answer.o -o @out && ./@out").prints("4");
}

#[test]
fn what_cannot_be_found_is_named() {
    let project = Project::new(&[("Main.Mod", CALLER)]);
    project
        .shell("aoc build Main.Mod")
        .says(1, "the C symbol `answer` is not defined")
        .says(1, "Main.Mod:2:15");
    project
        .write("Data.Mod", r#"MODULE Data; VAR x EXTERN "datum": LONGINT; BEGIN x := 1 END Data."#);
    project.shell("aoc build Data.Mod").says(1, "`datum` is not defined").says(1, "Data.Mod:1:18");
    project.shell("aoc build Main.Mod -l absent").says(1, "-labsent");
    project
        .shell("aoc=$(command -v aoc); PATH=/nowhere $aoc build Main.Mod")
        .says(1, "cannot run the C compiler `cc`");
    project.shell("AOC_CC='cc -s' aoc build Main.Mod").says(1, "AOC_CC must name one program");
    assert!(!project.path("Main").exists());
}

#[test]
fn two_builds_are_identical() {
    let project = Project::hello();
    for options in ["", "--debug"] {
        let build = format!("aoc build Main.Mod {options} -o");
        project
            .shell(&format!(
                "{build} one -j 1 && XDG_CACHE_HOME=$PWD/other {build} two && cmp one two"
            ))
            .succeeds();
    }
}

#[test]
fn hello_world_is_small_and_needs_only_the_c_library() {
    let project = Project::hello();
    let ran = project.shell("aoc build Main.Mod && readelf -d Main");
    let mut needed = ran.succeeds().output.lines().filter(|line| line.contains("NEEDED"));
    assert!(
        needed.all(|line| ["[libc.so", "[libm.so", "[ld-linux"]
            .iter()
            .any(|name| line.contains(name))),
        "{ran:#?}"
    );
    assert!(ran.output.contains("PIE") && ran.output.contains("NOW"), "{ran:#?}");
    for dialect in ["2004", "2019"] {
        project.shell(&format!("aoc build Main.Mod --dialect {dialect} && ./Main")).prints("hello");
        assert!(project.read("Main").len() <= 300 << 10, "in the {dialect} dialect");
    }
}

#[test]
fn options_for_the_machine() {
    let project = Project::hello();
    project.shell("aoc run Main.Mod --cpu native").prints("hello");
    project.shell("aoc run Main.Mod --address-bits 32").prints("hello");
}
