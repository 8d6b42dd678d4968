//! What the parser makes of correct source.

use aoc_syntax::Dialect::{self, Y2004, Y2019};
use aoc_syntax::ast::{Declaration, ExprId, ExprKind, Radix, StatementKind};

use crate::File;

/// Parses a constant, and gives it with every operation in brackets.
#[track_caller]
fn grouped(dialect: Dialect, expression: &str) -> String {
    fn show(file: &File, id: ExprId) -> String {
        let expr = &file.modules[0][id];
        match &expr.kind {
            ExprKind::Unary { operator, operand } => {
                format!("[{} {}]", operator.symbol(), show(file, *operand))
            }
            ExprKind::Binary { operator, left, right, .. } => {
                format!("[{} {} {}]", show(file, *left), operator.symbol(), show(file, *right))
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                format!(
                    "[{} ? {} : {}]",
                    show(file, *condition),
                    show(file, *then),
                    show(file, *otherwise)
                )
            }
            ExprKind::Integer { value, radix: Radix::Decimal } => value.to_string(),
            ExprKind::Integer { value, radix } => format!("{value} {radix:?}"),
            ExprKind::Real { value, is_long } => {
                format!("{value:?}{}", if *is_long { " long" } else { "" })
            }
            ExprKind::Character(code) => format!("character {code}"),
            ExprKind::String(bytes) => bytes.escape_ascii().to_string(),
            _ => file.sources.snippet(expr.span).into(),
        }
    }
    let file = File::accepted(dialect, &format!("MODULE M; CONST c = {expression}; END M."));
    let Declaration::Const(constant) = &file.modules[0].declarations[0] else {
        panic!("no constant")
    };
    show(&file, constant.value)
}

fn declared_constants(text: &str) -> String {
    let file = File::accepted(Y2019, text);
    let name = |declaration: &Declaration| match declaration {
        Declaration::Const(constant) => file.names.get(constant.name.name),
        _ => "",
    };
    file.modules[0].declarations.iter().map(name).collect()
}

#[test]
fn precedence() {
    assert_eq!(
        grouped(Y2004, "a - b - c * d = e OR ~f & g"),
        "[[[a - b] - [c * d]] = [e OR [[~ f] & g]]]"
    );
    assert_eq!(grouped(Y2019, "a IF b < c ELSE d IF e ELSE f"), "[[b < c] ? a : [e ? d : f]]");
}

#[test]
fn a_sign_binds_by_dialect() {
    assert_eq!(grouped(Y2004, "-a DIV b + c"), "[[- [a DIV b]] + c]");
    assert_eq!(grouped(Y2019, "-a DIV b + c"), "[[[- a] DIV b] + c]");
    assert_eq!(grouped(Y2004, "a * -b"), "[a * [- b]]");
}

#[test]
fn numbers() {
    for (written, value) in [
        ("1'000", "1000"),
        ("18446744073709551615", "18446744073709551615"),
        ("0FFFFFFFFH", "4294967295 HexSuffix"),
        ("0b1H", "177 HexSuffix"),
        ("0xAffe", "45054 HexPrefix"),
        ("0b10'01", "9 Binary"),
        ("0E4X", "character 228"),
        ("3.", "3.0"),
        ("1.7D308", "1.7e308 long"),
        ("25.E-1", "2.5"),
        ("7DIV 2", "[7 DIV 2]"),
        ("{1..2}", "{1..2}"),
    ] {
        assert_eq!(grouped(Y2019, written), value);
    }
}

#[test]
fn strings() {
    for (written, value) in [
        (r#"'say "é"'"#, r#"say \"\xc3\xa9\""#),
        (r#""a\n" 'b' 0DX"#, r"a\\nb\r"),
        (r#"\"a\t\"b\"\\\n"\"#, r#"a\t\"b\"\\\n"#),
        ("\\\"two\nlines\\\"", r"two\nlines"),
        (r#"\x"raw \n "\"x\"#, r#"raw \\n \"\\"#),
    ] {
        assert_eq!(grouped(Y2019, written), value);
    }
}

#[test]
fn later_keywords_are_names_in_2004() {
    let words = "ADDRESS ALIAS ANY CELL CELLNET ENUM EXTERN FINALLY IGNORE IMAG NEW OPERATOR OUT PORT RESULT SIZE";
    for word in words.split(' ') {
        let text = "MODULE M; CONST @ = 1; TYPE @ = ARRAY @ OF @; R = RECORD @*: @ END; VAR a: T; @-: @;
            PROCEDURE @(@: @): @; BEGIN @; @ := @.@; @(@); CASE -@ OF @: @ END; RETURN @ END @; END M.";
        let file = File::accepted(Y2004, &text.replace('@', word));
        assert_eq!(file.modules[0].declarations.len(), 6);
        let reserved = File::new(Some(Y2019), &format!("MODULE M; VAR {word}: T; END M."));
        assert_eq!(
            reserved.messages(),
            [format!("1:15 `{word}` is a reserved word and cannot be used as a name")]
        );
    }
    assert_eq!(
        declared_constants("MODULE M; CONST DEFINITION = 1; REFINES = 2; END M."),
        "DEFINITIONREFINES"
    );
}

#[test]
fn later_features_are_accepted_in_2004() {
    assert_eq!(grouped(Y2004, "SIZE OF T"), "[SIZE OF T]");
    let file = File::accepted(
        Y2004,
        r#"MODULE M; TYPE E = ENUM a, b END; VAR v EXTERN "v": E;
        OPERATOR "+"(CONST a, b: T): T; END "+";
        BEGIN IGNORE F(NEW T(1)); FINALLY Close END M."#,
    );
    let module = &file.modules[0];
    let body = module.body.as_ref().unwrap();
    assert!(matches!(module[body.statements[0]].kind, StatementKind::Ignore(_)));
    assert_eq!((body.statements.len(), body.finally.as_ref().map(Vec::len)), (1, Some(1)));
}

#[test]
fn objects_as_the_2004_report_writes_them() {
    let text =
        "MODULE M; TYPE A = OBJECT awake: BOOLEAN PROCEDURE P; END P; BEGIN P END; B = A; END M.";
    assert_eq!(File::accepted(Y2004, text).modules[0].declarations.len(), 2);
    assert_eq!(File::new(Some(Y2019), text).diagnostics.len(), 2);
}

#[test]
fn a_lone_finally_is_a_call_only_if_it_is_declared() {
    for (text, is_keyword) in [
        ("BEGIN P FINALLY", true),
        ("BEGIN FINALLY", true),
        ("BEGIN P; FINALLY;", true),
        ("VAR FINALLY: PROCEDURE; BEGIN P; FINALLY", false),
    ] {
        let file = File::accepted(Y2004, &format!("MODULE M; {text} END M."));
        assert_eq!(file.modules[0].body.as_ref().unwrap().finally.is_some(), is_keyword, "{text}");
    }
    let text = "MODULE M; PROCEDURE P; BEGIN FINALLY END P; PROCEDURE FINALLY; END FINALLY; END M.";
    assert_eq!(File::accepted(Y2004, text).modules[0].statements.len(), 1);
}

#[test]
fn stream_operators_chain_to_the_left() {
    let file =
        File::accepted(Y2019, "MODULE M; BEGIN w << 1 << 2 + 3; IGNORE W() << 4 << 5 END M.");
    let (module, text) =
        (&file.modules[0], |id: ExprId| file.sources.snippet(file.modules[0][id].span));
    let StatementKind::Communicate { left, right, .. } = module.statements[0].kind else {
        panic!("no chain")
    };
    let StatementKind::Ignore(ignored) = module.statements[1].kind else { panic!("no IGNORE") };
    assert_eq!([left, right, ignored].map(text), ["w << 1", "2 + 3", "W() << 4 << 5"]);
}

#[test]
fn lower_case_keywords() {
    let file =
        File::accepted(Y2019, "module M; var END: integer; begin if true then END := 1 end end M.");
    assert!(file.modules[0].lower_case);
}

#[test]
fn conditional_compilation() {
    let text = "MODULE M; CONST
        #IF OFF OR ~(ON & ON) THEN
            a = 1; “not even tokens
            #IF ON THEN b = 1;
            #ELSE c = 1;
            #END
        #ELSIF ON THEN d = 1;
            (*
            #END
            *)
        #ELSIF ON THEN e = 1;
        #ELSE f = 1;
        #END
        #if OFF then g = 1;
        #else h = 1;
        #end
        i = 1
            # end;
        END M.";
    assert_eq!(declared_constants(text), "dhi");
}

#[test]
fn the_dialect_comment_outranks_the_option() {
    let module =
        &File::accepted(Y2004, "(* a note *) (*$ dialect 2019 *) MODULE M; END M.").modules[0];
    assert_eq!((module.dialect, module.dialect_is_stated), (Y2019, true));
    let module = &File::new(None, "MODULE M; END M.").modules[0];
    assert_eq!((module.dialect, module.dialect_is_stated), (Y2004, false));
}

#[test]
fn notes_follow_the_last_module() {
    let text =
        "MODULE A; END A.\u{A0}(* c *) module B; end B.*** don't (* forget\nMODULE C; END C.";
    let file = File::accepted(Y2004, text);
    let names: Vec<_> =
        file.modules.iter().map(|module| file.names.get(module.name.name)).collect();
    assert_eq!(names, ["A", "B"]);
    assert_eq!(File::accepted(Y2004, "MODULE A; END A.\nmodule tests pass").modules.len(), 1);
}

#[test]
fn assembly_has_its_own_lexical_rules() {
    let text = "MODULE M; PROCEDURE -P; CODE {SYSTEM.i386}\n MOV AL, 'x ; the END of it\n (* END *) JMP @END_1\nEND P; END M.";
    let file = File::accepted(Y2004, text);
    assert!(file.sources.snippet(file.modules[0].statements[0].span).ends_with("@END_1\n"));
}

#[test]
fn math_arrays_and_cells_parse() {
    File::accepted(
        Y2019,
        "MODULE M; TYPE C = CELL {Engine} (in: PORT IN; out: PORT OUT(8)); VAR a: ARRAY [*, 3, ?] OF REAL;
        BEGIN in ? a; out ! a[?, .. BY 2, *]` .* [1, 2] END C; END M.",
    );
}

#[test]
fn doc_comments_find_their_declarations() {
    let text = "MODULE M; CONST\n(** First\n\t\tline.\n\t\t  More. *)\na = 1;\nb = 2; (** Second. *)\nc = 3;\n(* Plain. *) d = 4; (** Fifth. *) e = 5;\nEND M.";
    let file = File::accepted(Y2004, text);
    let documentation = |declaration: &Declaration| match declaration {
        Declaration::Const(constant) => {
            file.modules[0].documentation(&file.sources, constant.span).unwrap_or_default()
        }
        _ => panic!("no constant"),
    };
    let found: Vec<_> = file.modules[0].declarations.iter().map(documentation).collect();
    assert_eq!(found, ["First\nline.\n  More.", "Second.", "", "", "Fifth."]);
}
