//! Checks what the optimiser makes of the procedures in `tests/ir`. On the line of a procedure's
//! heading, `(* HAS text *)` and `(* LACKS text *)` say what `--emit ir` must show in its blocks,
//! those marked cold aside.

use std::path::Path;
use std::process::Command;

#[test]
fn the_optimiser_does_what_the_comments_say() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/ir");
    let mut checked = 0;
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let mut aoc = Command::new(env!("CARGO_BIN_EXE_aoc"));
        let output = aoc
            .args(["compile", "--emit", "ir"])
            .arg(&path)
            .env("AOC_VERIFY", "1")
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let listing = String::from_utf8(output.stdout).unwrap();
        for line in std::fs::read_to_string(&path).unwrap().lines() {
            let Some(heading) = line.strip_prefix("PROCEDURE ") else { continue };
            let name = heading.split(['*', '(', ';']).next().unwrap();
            for comment in heading.split("(* ").skip(1) {
                let (verb, text) = comment.split(" *)").next().unwrap().split_once(' ').unwrap();
                assert!(["HAS", "LACKS"].contains(&verb), "{line}");
                let code = usual_code(
                    &listing,
                    &format!("{}.{name}", path.file_stem().unwrap().display()),
                );
                assert_eq!(code.contains(text), verb == "HAS", "{name} {verb} {text}:\n{code}");
                checked += 1;
            }
        }
    }
    assert!(checked > 0);
}

fn usual_code(listing: &str, function: &str) -> String {
    let start = listing.find(&format!("function {function}:")).unwrap();
    let lines = listing[start..].lines().skip(1).take_while(|line| !line.is_empty());
    let mut is_cold = false;
    let usual = lines.filter(|line| {
        if line.starts_with('b') {
            is_cold = line.ends_with("cold:");
        }
        !is_cold
    });
    usual.map(|line| format!("{line}\n")).collect()
}
