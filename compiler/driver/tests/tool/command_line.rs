//! Subcommands, options, exit statuses and the forms of messages.

use serde_json::{Value, json};

use crate::Project;

const TOOLS: &str = r#"MODULE Tools; IMPORT Out, Commands IN A2;
    PROCEDURE Plain*; BEGIN Out.String("plain") END Plain;
    PROCEDURE Echo*(context: Commands.Context); VAR word: ARRAY 9 OF CHAR;
    BEGIN IGNORE context.arg.GetString(word); context.out.String(word) END Echo;
    PROCEDURE Old*(par: PTR): PTR; BEGIN Out.String("old"); RETURN NIL END Old;
    PROCEDURE Sum*(a: LONGINT); END Sum;
    PROCEDURE Hidden; END Hidden;
    END Tools."#;

fn faulty() -> Project {
    Project::new(&[("Bad.Mod", "MODULE Bad;\nBEGIN (* é *) P(1 2)\nEND Bad.")])
}

#[test]
fn commands_of_each_form() {
    let project = Project::hello();
    project.write("Tools.Mod", TOOLS);
    project.shell("aoc run Tools.Mod --command Plain").prints("plain");
    project.shell("aoc run --command Tools.Echo Tools.Mod -- -word").prints("-word");
    project.shell("aoc run Main.Mod --command Tools.Old").prints("helloold");
    project.shell("aoc run Tools.Mod --command Plian").says(2, "did you mean `Plain`?");
    project
        .shell("aoc run Tools.Mod --command Hidden")
        .says(2, "a command is an exported procedure");
    for _ in 0..2 {
        project.shell("aoc run Tools.Mod").says(0, "Its commands are: Plain, Echo, Old\n");
    }
}

#[test]
fn a_target_may_be_named_by_its_triple() {
    let project = Project::hello();
    for system in ["linux", "linux-gnu", "unknown-linux-gnu"] {
        let processor = std::env::consts::ARCH;
        project.shell(&format!("aoc run Main.Mod --target {processor}-{system}")).prints("hello");
    }
}

#[test]
fn commands_with_a_const_parameter() {
    let text = "MODULE Main; IMPORT Commands IN A2;
        PROCEDURE New*(CONST context: Commands.Context); BEGIN HALT(98) END New;
        PROCEDURE Old*(CONST par: PTR): PTR; BEGIN HALT(99) END Old;
        END Main.";
    let project = Project::new(&[("Main.Mod", text)]);
    for options in ["--command New", "--command Old", "--command New --debug"] {
        let ran = project.shell(&format!("aoc run Main.Mod {options}"));
        assert!(!ran.says(70, "HALT").errors.contains("Call"), "{ran:#?}");
    }
}

#[test]
fn wrong_usage() {
    let project = Project::hello();
    for (arguments, words) in [
        ("", "Usage"),
        ("run", "required"),
        ("run Absent.Mod", "cannot read Absent.Mod: No such file"),
        ("run Main", "did you mean Main.Mod?"),
        ("run Main.Mod input.txt", "arguments go after --"),
        ("run Main.Mod absent.o", "cannot read absent.o"),
        ("check .", "Is a directory"),
        ("check Main.Mod -I absent", "-I absent"),
        ("check Main.Mod --dialect 1990", "2004, 2019"),
        ("check Main.Mod -D A=1", "one name"),
        ("build Main.Mod --target vax", "aarch64-linux"),
        ("Main.Mod", "aoc run Main.Mod"),
        ("build Main.Mod helper.c", "run `cc -c helper.c`"),
        ("run Main.Mod --command .Start", "such as Start or Tools.Start"),
        ("run Main.Mod -l ''", "a value is required"),
        ("def SYSTEM", "built into the compiler"),
        ("def Absent", "cannot find the module `Absent`"),
    ] {
        project.shell(&format!("aoc {arguments}")).says(2, words);
    }
}

#[test]
fn one_set_of_options_serves_every_command() {
    let project = Project::hello();
    let options =
        "--command Out.Ln --dialect 2004 -I . -D X --debug --cpu baseline -l m -L . -j 100000";
    for subcommand in ["run", "build", "check", "compile", "def"] {
        project.shell(&format!("aoc {subcommand} {options} Main.Mod")).succeeds();
    }
}

#[test]
fn the_status_is_the_programs() {
    let project = Project::new(&[(
        "Main.Mod",
        "MODULE Main; IMPORT Program; BEGIN Program.Exit(42) END Main.",
    )]);
    project.shell("aoc run Main.Mod").says(42, "");
}

#[test]
fn message_formats() {
    let project = faulty();
    project.shell("aoc check Bad.Mod").says(1, "2 │ BEGIN (* é *) P(1 2)");
    let short = project.shell("aoc --message-format short check Bad.Mod");
    assert_eq!(short.errors, "Bad.Mod:2:19: error: expected `)`, found `2`\n");
    let object: Value =
        serde_json::from_str(&project.shell("aoc check Bad.Mod --message-format json").errors)
            .unwrap();
    let fields = ["severity", "file", "line", "column", "end_column"].map(|name| &object[name]);
    assert_eq!(json!(fields), json!(["error", "Bad.Mod", 2, 19, 20]));
    assert_eq!(object["related"][0]["column"], 16);
}

#[test]
fn colour_follows_the_terminal() {
    let project = faulty();
    let is_coloured = |command: &str| project.shell(command).output.contains('\x1b');
    assert!(!is_coloured("aoc check Bad.Mod 2>&1"));
    assert!(is_coloured("aoc check Bad.Mod --color always 2>&1"));
    assert!(is_coloured("TERM=xterm script -qc 'aoc check Bad.Mod' /dev/null"));
    assert!(!is_coloured("TERM=xterm NO_COLOR=1 script -qc 'aoc check Bad.Mod' /dev/null"));
}

#[test]
fn the_number_and_length_of_messages_are_bounded() {
    let project = Project::new(&[(
        "Many.Mod",
        &format!(
            "MODULE Many; BEGIN {} END Many.",
            (0..5000).map(|n| format!("x{n} := 1; ")).collect::<String>()
        ),
    )]);
    let ran = project.shell("aoc check Many.Mod --max-errors 3");
    assert!(ran.says(1, "more are not shown").errors.len() < 1000, "{ran:#?}");
}

#[test]
fn compile_writes_objects_or_prints_a_stage() {
    let project = Project::hello();
    project.shell("aoc compile Main.Mod -o out/objects && ls out/objects").prints("Main.o\n");
    assert!(project.read("out/objects/Main.o").starts_with(b"\x7FELF"));
    project.write("Box.Mod", "MODULE Box(TYPE T); VAR content: T; END Box.");
    project.shell("aoc compile Box.Mod --dialect 2019 && nm Box.o").says(0, "");
    for stage in ["ir", "clif", "asm"] {
        assert!(
            project
                .shell(&format!("aoc compile Main.Mod --emit {stage}"))
                .succeeds()
                .output
                .contains("Main")
        );
    }
    assert!(!project.path("Main.o").exists());
}

#[test]
fn def_shows_only_what_is_exported() {
    let source = "(** Shapes. *)\nMODULE Shapes; IMPORT Out, F := Files;
CONST
  Sides* = 4; (** Of a square. *)
  secret = 1;
TYPE
  Box* = POINTER TO Inside; Inside = RECORD w*, h: LONGINT; file-: F.File END;
  Pen* = OBJECT
    PROCEDURE &Init; END Init;
    (** Draws a box. *)
    PROCEDURE Draw*(box: Box); BEGIN Out.Ln END Draw;
    PROCEDURE Lift; END Lift;
  END Pen;
END Shapes.";
    let interface = "(** Shapes. *)\nMODULE Shapes;\n\nIMPORT F := Files;\n
CONST
  (** Of a square. *)
  Sides* = 4;

TYPE
  Box* = POINTER TO Inside;

  Inside = RECORD
    w*: LONGINT;
    file-: F.File;
  END;

  Pen* = OBJECT
    PROCEDURE &Init;
    (** Draws a box. *)
    PROCEDURE Draw*(box: Box);
  END Pen;

END Shapes.\n";
    let project = Project::new(&[("Shapes.Mod", source)]);
    project.shell("aoc def Shapes").prints(interface);
    project.shell("aoc def Shapes.Mod").prints(interface);
    let print =
        |arguments| project.shell(&format!("aoc def {arguments}")).succeeds().output.clone();
    assert_eq!(print("A2.Files"), print("Files --dialect 2019"));
    assert_ne!(print("A2.Files"), print("Files"));
}

#[test]
fn help_and_generated_documents() {
    let project = Project::new(&[]);
    for subcommand in ["", "run", "build", "check", "compile", "test", "def", "clean", "generate"] {
        let help = project.shell(&format!("aoc {subcommand} --help"));
        assert!(help.succeeds().output.contains(&format!(":\n  aoc {subcommand}")), "{help:#?}");
    }
    for what in ["man", "bash", "zsh", "fish"] {
        let ran = project.shell(&format!("aoc generate {what}"));
        let text = ran.succeeds().output.replace("\\-", "-");
        assert!(text.contains("dialect") && text.contains("max-errors"), "{text}");
        assert!(!text.contains("compile-case"), "{text}");
    }
}

#[test]
fn the_library_reference_is_up_to_date() {
    let generated = Project::new(&[]).shell("aoc generate library");
    let committed = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../docs/library-reference.md"
    ));
    assert!(generated.succeeds().output == committed.unwrap(), "run `make docs`");
}
