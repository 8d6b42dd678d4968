//! Input past a limit gets one error, and input within them parses.

use aoc_syntax::Dialect::Y2019;
use aoc_syntax::ast::{MAX_EXPRESSION_DEPTH, MAX_NESTING};

use crate::File;

/// A small part of the stack that the compiler's threads have.
const STACK_SIZE: usize = 16 << 20;

fn messages(declarations: String) -> Vec<String> {
    let parse =
        move || File::new(Some(Y2019), &format!("MODULE M; {declarations} END M.")).messages();
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(parse).unwrap().join().unwrap()
}

#[test]
fn nesting() {
    for (start, opening, middle, closing) in [
        ("CONST c = ", "(", "1", ")"),
        ("CONST c = ", "~", "a", ""),
        ("CONST c = ", "{", "1", "}"),
        ("CONST c = ", "a[", "1", "]"),
        ("CONST c = ", "a {f = ", "1", "}"),
        ("CONST c = ", "1 IF a ELSE ", "1", ""),
        ("CONST c = ", "SIZE OF ", "T", ""),
        ("TYPE T = ", "POINTER TO ", "T", ""),
        ("TYPE T = ARRAY ", "1, ", "1 OF T", ""),
        ("TYPE T = ", "RECORD a: ", "T", " END"),
        ("TYPE T = ", "PROCEDURE (a: ", "T", ")"),
        ("", "PROCEDURE P; ", "", "END P; "),
        ("BEGIN ", "LOOP ", "", "END "),
    ] {
        let nested = |depth: u32| {
            messages(
                [start, &opening.repeat(depth as usize), middle, &closing.repeat(depth as usize)]
                    .concat(),
            )
        };
        assert_eq!(nested(MAX_NESTING / 2 - 1), [""; 0], "{opening}");
        let refusal = nested(100 * MAX_NESTING);
        assert!(
            refusal.len() == 1 && refusal[0].contains("limit of 1000 levels"),
            "{opening}: {refusal:?}"
        );
    }
}

#[test]
fn chains() {
    for link in [" + a", " * a", ".a", "^", "[1]", "()"] {
        let chain = |length: u32| messages(format!("CONST c = a{};", link.repeat(length as usize)));
        assert_eq!(chain(MAX_EXPRESSION_DEPTH - 2), [""; 0], "{link}");
        let refusal = chain(5 * MAX_EXPRESSION_DEPTH);
        assert!(refusal.len() == 1 && refusal[0].contains("limit of 20000"), "{link}: {refusal:?}");
    }
    let half = " + a".repeat(MAX_EXPRESSION_DEPTH as usize / 2 + 1);
    assert_eq!(messages(format!("CONST c = (a{half}){half};")).len(), 1);
}

#[test]
fn lists_have_no_limit() {
    assert_eq!(
        messages(format!("BEGIN IF a THEN {} END", "ELSIF a THEN P ".repeat(50_000))),
        [""; 0]
    );
}

#[test]
fn errors_and_names() {
    assert_eq!(messages("$ ".repeat(100_000)).len(), 100);
    assert_eq!(messages("\n#END".repeat(100_000)).len(), 100);
    assert!(messages(format!("VAR {}: T;", "a".repeat(2000)))[0].contains("limit of 1024"));
}
