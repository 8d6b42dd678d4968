//! Each mistake gets one message, which names its cause and points to where it starts.

use aoc_syntax::Dialect::Y2004;

use crate::File;

#[track_caller]
fn assert_messages(text: &str, wanted: &[&str]) {
    let file = File::new(Some(Y2004), text);
    assert_eq!(file.messages(), wanted, "in {text}");
    assert!(file.modules.iter().all(|module| module.has_syntax_errors));
}

/// The statements start on line 2.
#[track_caller]
fn assert_in_body(statements: &str, wanted: &str) {
    assert_messages(&format!("MODULE M; BEGIN\n{statements}\nEND M."), &[wanted]);
}

#[test]
fn stray_characters() {
    assert_in_body("P(“one two”); Q", "2:3 the curly quote “ cannot start a string");
    assert_in_body("a := b – c; Q", "2:8 unexpected character `–` (U+2013)");
    assert_in_body("größe := 1", "2:3 the letter `ö` cannot be part of a name");
}

#[test]
fn unclosed_things() {
    assert_in_body("P; (* a (* b *) Q", "2:4 unclosed comment");
    assert_in_body("P(\"abc);\nQ(\"def\")", "2:3 unclosed string");
    assert_in_body("P(\\\"abc)", "2:3 unclosed string");
    assert_in_body("#IF ON THEN\nP", "2:1 this #IF has no #END");
    assert_in_body("#IF OFF THEN\nP", "2:1 this #IF has no #END");
}

#[test]
fn keywords_in_the_wrong_case() {
    assert_in_body("IF a then P END", "2:6 the keyword `then` is in the wrong case");
    assert_in_body("IF a THEN P; end; Q", "2:14 the keyword `end` is in the wrong case");
    assert_in_body("a := b Mod 2", "2:8 the keyword `Mod` is in the wrong case");
    assert_messages("Module M; END M.", &["1:1 the keyword `Module` is in the wrong case"]);
    assert_messages("module M; BEGIN end M.", &["1:11 the keyword `BEGIN` is in the wrong case"]);
    assert_messages(
        "MODULE M; VAR end: T;\nbegin end := r.to END M.",
        &["2:1 the keyword `begin` is in the wrong case"],
    );
}

#[test]
fn habits_of_other_languages() {
    assert_in_body("a = 1", "2:3 expected `:=`, found `=`");
    assert_in_body("IF a == 1 THEN END", "2:6 equality is written =, not ==");
    assert_in_body("IF a != 1 THEN END", "2:6 expected `THEN`, found `!`");
    assert_in_body("IF a < b & c < d THEN END", "2:14 comparisons cannot be chained");
    assert_in_body("WHILE a THEN END", "2:9 expected `DO`, found `THEN`");
    assert_in_body(
        "FOR SELF.i := 0 TO 1 DO END",
        "2:5 the counter of a FOR statement must be a plain variable name",
    );
}

#[test]
fn help_for_habits_of_other_languages() {
    for (source, help) in [
        ("BEGIN IF (a) && (b) THEN END", "conjunction is written &"),
        ("BEGIN IF (a) || (b) THEN END", "disjunction is written OR"),
        ("BEGIN IF a and b THEN END", "conjunction is written &"),
        ("BEGIN IF (NOT a) THEN END", "negation is written ~"),
        ("BEGIN IF !a THEN END", "negation is written ~"),
        ("BEGIN IF a := 1 THEN END", "a comparison is written ="),
        ("BEGIN a++", "INC(x)"),
        ("BEGIN a->b := 1", "a period selects"),
        ("BEGIN a := 1 // one\n", "comments are written"),
        ("BEGIN a := 1;\n/* one */", "comments are written"),
        ("BEGIN a := .5", "0.5"),
        ("BEGIN a := b << 1", "ASH"),
        ("BEGIN a := b ^ 2", "Math.power"),
        ("BEGIN FOR a := 9 DOWNTO 0 DO END", "BY -1"),
        ("BEGIN IF a THEN P\nELSEIF b THEN Q END", "ELSIF"),
        ("BEGIN IF a THEN P; ELSEIF b THEN Q END", "ELSIF"),
        ("BEGIN IF a THEN P ELSE IF b THEN Q END", "ELSIF"),
        ("BEGIN WHILE a DO END WHILE", "END alone"),
        ("CONST N: INTEGER = 5;", "without a type"),
        ("TYPE P = ^R;", "POINTER TO"),
        ("FUNCTION F(): INTEGER;", "a function is a PROCEDURE"),
        ("FROM Out IMPORT Ln;", "IMPORT M"),
    ] {
        let file = File::new(Some(Y2004), &format!("MODULE M; {source} END M."));
        let given = &file.diagnostics[0].help;
        assert!(given.iter().any(|line| line.contains(help)), "{source} gives {given:?}");
    }
}

#[test]
fn a_missing_semicolon_is_shown_on_its_own_line() {
    assert_in_body("a := 1\nb := 2", "2:7 expected `;`, found `b`");
    assert_in_body("a := 1\nstep := 2", "2:7 expected `;`, found `step`");
    assert_in_body("a := 1\nIF b THEN P ELSE Q END", "2:7 expected `;`, found `IF`");
}

#[test]
fn ends_that_do_not_pair() {
    assert_in_body("  WHILE a DO\n    IF b THEN\n      P\n  END", "3:5 this IF has no END");
    assert_in_body("IF a THEN P END END; Q", "2:17 this END closes no statement");
    assert_messages(
        "MODULE M; PROCEDURE P; END Q; END M.",
        &["1:28 expected the procedure's name `P`, found `Q`"],
    );
}

#[test]
fn several_errors_in_one_run() {
    assert_messages(
        "MODULE M;\nCONST a = ;\nVAR b INTEGER;\nPROCEDURE P; BEGIN b := (1 + ; Q(1 2) END P;\nBEGIN 5 END M.",
        &[
            "2:11 expected an expression, found `;`",
            "3:7 expected `:`, found `INTEGER`",
            "4:30 expected an expression, found `;`",
            "4:36 expected `)`, found `2`",
            "5:7 expected a statement, found `5`",
        ],
    );
}

#[test]
fn a_file_of_the_other_dialect_gets_a_hint() {
    let text = "MODULE M; TYPE C = CELL END C; END M.";
    assert!(File::new(None, text).diagnostics[0].help[0].contains("--dialect 2019"));
    assert!(File::new(Some(Y2004), text).diagnostics[0].help.is_empty());
}

#[test]
fn dialect_comments() {
    assert_messages("(*$ dialect 2020 *) MODULE M; END M.", &["1:1 unknown dialect"]);
    let late = File::new(None, "MODULE M; (*$ dialect 2019 *) END M.");
    assert_eq!(late.messages(), ["1:11 this dialect comment has no effect"]);
}
