//! The cache is never stale, never in the way, and bounded.

use std::fs;

use crate::{Project, printing};

const BASE: &str = "MODULE Base;
    CONST Limit* = 1;
    TYPE Cell* = POINTER TO RECORD (*first*) value*: LONGINT END;
    PROCEDURE Twice*(x: LONGINT): LONGINT; BEGIN RETURN x * 2 END Twice;
    PROCEDURE Make*(): Cell; VAR cell: Cell; BEGIN NEW(cell); cell.value := 7; RETURN cell END Make;
    END Base.";
const MIDDLE: &str = "MODULE Middle; IMPORT Base;
    CONST Limit* = Base.Limit;
    TYPE Cell* = Base.Cell;
    PROCEDURE Twice*(x: LONGINT): LONGINT; BEGIN RETURN Base.Twice(x) END Twice;
    PROCEDURE Make*(): Cell; BEGIN RETURN Base.Make() END Make;
    END Middle.";
const MAIN: &str = "MODULE Main; IMPORT Out, Middle, Other; VAR cell: Middle.Cell;
    BEGIN cell := Middle.Make(); Out.Int(Middle.Limit, 0); Out.Int(Middle.Twice(10), 3); Out.Int(cell.value, 2)
    END Main.";

fn layers() -> Project {
    Project::new(&[
        ("Base.Mod", BASE),
        ("Middle.Mod", MIDDLE),
        ("Main.Mod", MAIN),
        ("Other.Mod", "MODULE Other; END Other."),
    ])
}

#[test]
fn an_edit_reaches_indirect_importers() {
    let project = layers();
    let time = fs::metadata(project.path("Base.Mod")).unwrap().modified().unwrap();
    for (old, new, printed) in [
        ("", "", "1 20 7"),
        ("Limit* = 1", "Limit* = 2", "2 20 7"),
        ("x * 2", "x * 3", "1 30 7"),
        ("(*first*)", "a: HUGEINT;", "1 20 7"),
        (":= 7", ":= 8", "1 20 8"),
        ("", "", "1 20 7"),
    ] {
        project.write("Base.Mod", BASE.replacen(old, new, 1));
        fs::File::open(project.path("Base.Mod")).unwrap().set_modified(time).unwrap();
        project.shell("aoc run Main.Mod").prints(printed);
    }
}

#[test]
fn an_edit_rebuilds_only_what_depends_on_it() {
    let project = layers();
    let new_entries = || {
        let before = project.cache_entries().len();
        project.shell("aoc run Main.Mod").succeeds();
        project.cache_entries().len() - before
    };
    project.shell("aoc run Main.Mod").succeeds();
    assert_eq!(new_entries(), 0);
    project.write("Main.Mod", MAIN.replace("10", "11"));
    assert_eq!(new_entries(), 2, "Main and the executable");
    project.write("Middle.Mod", MIDDLE.replace("(x) ", "(x + 1) "));
    assert_eq!(new_entries(), 3, "Middle, Main and the executable");
}

#[test]
fn without_an_edit_nothing_is_linked() {
    let project = Project::hello();
    project.write_script("counting-cc", r#"echo >> "$LOG"; exec cc "$@""#);
    project.shell("export AOC_CC=./counting-cc LOG=$PWD/log; aoc run Main.Mod; aoc run Main.Mod; wc -l < log").prints("hellohello1\n");
}

#[test]
fn a_moved_line_moves_in_the_trap_report() {
    let project = Project::new(&[]);
    for line in 1..3 {
        project.write("Main.Mod", "\n".repeat(line - 1) + "MODULE Main; BEGIN HALT(99) END Main.");
        project.shell("aoc run Main.Mod").says(70, &format!("Main.Mod:{line})"));
    }
}

#[test]
fn options_are_part_of_the_key() {
    let text = "MODULE Main; IMPORT Out IN Oberon; BEGIN Out.Int(SIZEOF(INTEGER), 0);\n#IF EXTRA THEN\nOut.Char('!')\n#END\nEND Main.";
    let project = Project::new(&[("Main.Mod", text)]);
    for (options, printed) in
        [("--dialect 2004", "2"), ("--dialect 2019", "4"), ("--dialect 2019 -D EXTRA", "4!")]
    {
        project.shell(&format!("aoc run Main.Mod {options}")).prints(printed);
    }
}

#[test]
fn a_new_file_can_take_over_an_import() {
    let project = Project::new(&[
        ("Main.Mod", "MODULE Main; IMPORT Lib; END Main."),
        ("far/Lib.Mod", &printing("Lib", "far")),
    ]);
    project.shell("aoc run Main.Mod -I far").prints("far");
    project.write("Lib.Mod", printing("Lib", "near"));
    project.shell("aoc run Main.Mod -I far").prints("near");
    project.shell("rm Lib.Mod; aoc run Main.Mod -I far").prints("far");
}

#[test]
fn a_template_follows_its_arguments() {
    let project = Project::new(&[(
        "Show.Mod",
        "MODULE Show(CONST n); IMPORT Out IN Oberon; BEGIN Out.Int(n, 0) END Show.",
    )]);
    for value in ["1", "2"] {
        project.write("Main.Mod", format!("MODULE Main; IMPORT Show({value}); END Main."));
        project.shell("aoc run Main.Mod --dialect 2019").prints(value);
    }
}

#[test]
fn warnings_are_repeated() {
    let project = Project::new(&[(
        "Main.Mod",
        "MODULE Main; VAR a: SIGNED32; b: INTEGER; BEGIN b := 1 END Main.",
    )]);
    for _ in 0..2 {
        project.shell("aoc run Main.Mod").says(0, "warning");
    }
}

#[test]
fn damaged_entries_are_rebuilt() {
    let project = Project::hello();
    project.shell("aoc run Main.Mod").prints("hello");
    let damages: [fn(&mut Vec<u8>); 3] =
        [Vec::clear, |bytes| bytes.truncate(bytes.len() / 2), |bytes| bytes[100] ^= 1];
    for damage in damages {
        for entry in project.cache_entries() {
            let mut bytes = fs::read(&entry).unwrap();
            damage(&mut bytes);
            project.write("damaged", bytes);
            fs::rename(project.path("damaged"), entry).unwrap();
        }
        project.shell("aoc run Main.Mod").prints("hello");
    }
    project.shell("chmod a-x cache/aoc/entries/*; aoc run Main.Mod").prints("hello");
    project
        .shell("for f in cache/aoc/entries/*; do rm $f; mkdir $f; done; aoc run Main.Mod")
        .prints("hello");
}

#[test]
fn builds_go_on_without_a_cache() {
    let project = Project::hello();
    project.shell("XDG_CACHE_HOME=$PWD/Main.Mod aoc run Main.Mod").prints("hello");
    project.shell("unset XDG_CACHE_HOME HOME; aoc build Main.Mod && ./Main").prints("hello");
}

#[test]
fn builds_at_the_same_time() {
    let command = "for i in 1 2 3; do aoc run Main.Mod & aoc build Main.Mod & done; wait; ./Main";
    Project::hello().shell(command).prints(&"hello".repeat(4));
}

#[test]
fn the_size_is_bounded() {
    let project = Project::hello();
    project.shell("aoc run Main.Mod").succeeds();
    let size =
        || project.cache_entries().iter().map(|entry| entry.metadata().unwrap().len()).sum::<u64>();
    let limit = 2 * size();
    for round in 0..10 {
        project.write("Main.Mod", printing("Main", &round.to_string()));
        project
            .shell(&format!("AOC_CACHE_MAX={limit} aoc run Main.Mod"))
            .prints(&round.to_string());
    }
    assert!(size() <= limit / 2 * 3, "{} bytes against a limit of {limit}", size());
    project.shell("AOC_CACHE_MAX=plenty aoc run Main.Mod").says(2, "must be a size");
    project.write("Main.Mod", printing("Main", "last"));
    project.shell("AOC_CACHE_MAX=1kB aoc run Main.Mod").prints("last");
    assert_eq!(project.cache_entries().len(), 1);
    project.shell("aoc clean && ls cache/aoc").prints("");
}
