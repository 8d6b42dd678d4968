//! Which module an import finds.

use crate::{Project, printing};

fn importing(imports: &str) -> String {
    format!("MODULE Main; IMPORT {imports}; END Main.")
}

#[test]
fn beside_then_each_folder_in_order() {
    let project = Project::new(&[
        ("src/Main.Mod", &importing("A, B, C")),
        ("src/A.mod", &printing("A", "a")),
        ("one/A.Mod", &printing("A", "wrong")),
        ("one/B.Mod", &printing("B", "b")),
        ("two/B.Mod", &printing("B", "wrong")),
        ("two/C.Mod", &printing("C", "c")),
        ("C.Mod", &printing("C", "wrong")),
    ]);
    project.shell("aoc run -I one src/Main.Mod -I two").prints("abc");
}

#[test]
fn by_the_name_inside_the_file() {
    let long_comment = format!("(* {} *) {}", "x".repeat(10_000), printing("Files", "mine"));
    let project =
        Project::new(&[("Main.Mod", &importing("Files")), ("Aos.Files.Mod", &long_comment)]);
    project.shell("aoc run Main.Mod").prints("mine");
    project.write("Win.Files.Mod", printing("Files", "other"));
    project.shell("aoc check Main.Mod").says(1, "Aos.Files.Mod, Win.Files.Mod");
    project.shell("aoc run Main.Mod Win.Files.Mod").prints("other");
    project.write("Files.Mod", printing("Files", "named"));
    project.shell("aoc run Main.Mod").prints("named");
}

#[test]
fn bundled_modules_keep_their_own_imports() {
    let project = Project::new(&[
        ("Main.Mod", "MODULE Main; IMPORT Out, Runtime; BEGIN Out.Int(Runtime.Mine, 0) END Main."),
        ("Runtime.Mod", "MODULE Runtime; CONST Mine* = 5; END Runtime."),
    ]);
    project.shell("aoc run Main.Mod").prints("5");
}

#[test]
fn each_dialect_has_its_library() {
    let project = Project::new(&[
        (
            "Old.Mod",
            "MODULE Old; IMPORT Files, New := Files IN A2; VAR r: Files.Rider; w: New.Writer; END Old.",
        ),
        ("New.Mod", "(*$ dialect 2019 *) MODULE New; IMPORT Files; VAR w: Files.Writer; END New."),
        ("Bad.Mod", "MODULE Bad; IMPORT Files; VAR w: Files.Writer; END Bad."),
    ]);
    project.shell("aoc check Old.Mod New.Mod").succeeds();
    project.shell("aoc check Bad.Mod").says(1, "Writer");
}

#[test]
fn contexts_keep_modules_of_one_name_apart() {
    let project = Project::new(&[
        ("Main.Mod", &importing("Part, Other := Part IN Shop, Cart IN Shop")),
        ("Part.Mod", &printing("Part", "plain ")),
        (
            "Shop.Part.Mod",
            &printing("Part IN Shop", "shop").replace("BEGIN", "CONST Price* = 1; BEGIN"),
        ),
        ("Cart.Mod", "MODULE Cart IN Shop; IMPORT Part; CONST Total = Part.Price; END Cart."),
    ]);
    project.shell("aoc run Main.Mod").prints("plain shop");
    project.write("Main.Mod", importing("Cart"));
    project.shell("aoc check Main.Mod").says(1, "write `Cart IN Shop`");
}

#[test]
fn several_modules_in_one_file() {
    let text = [printing("A", "a"), importing("A"), printing("Unused", "wrong")].join("\n");
    Project::new(&[("Main.Mod", &text)]).shell("aoc run Main.Mod").prints("a");
}

#[test]
fn a_missing_module_gets_one_error_and_a_way_out() {
    let project = Project::new(&[
        ("Main.Mod", "MODULE Main; IMPORT Strnigs; BEGIN Strnigs.Cap(x) END Main."),
        ("Second.Mod", &importing("Lists")),
        ("Lists.Mod", "MODULE List; END List."),
    ]);
    let ran = project.shell("aoc check Main.Mod");
    assert_eq!(ran.says(1, "did you mean `Strings`?").errors.matches("error").count(), 1);
    project.shell("aoc check Second.Mod").says(1, "Lists.Mod holds the module `List`");
}

#[test]
fn only_imported_files_report_their_errors() {
    let project = Project::new(&[
        ("Main.Mod", &importing("A")),
        ("A.Mod", "MODUL A; END A."),
        ("B.Mod", "MODULE B; !"),
    ]);
    let ran = project.shell("aoc check Main.Mod --message-format short");
    assert_eq!(ran.errors, "A.Mod:1:1: error: expected `MODULE`, found `MODUL`\n");
}

#[test]
fn two_modules_of_one_name_check_but_do_not_link() {
    let project = Project::new(&[
        ("Main.Mod", &importing("Util, Lib")),
        ("Util.Mod", &printing("Util", "1")),
        ("lib/Lib.Mod", "MODULE Lib; IMPORT Util; END Lib."),
        ("lib/Util.Mod", &printing("Util", "2")),
    ]);
    project.shell("aoc check Util.Mod lib/Util.Mod").succeeds();
    project.shell("aoc run Main.Mod -I lib").says(1, "two different modules are called `Util`");
}
