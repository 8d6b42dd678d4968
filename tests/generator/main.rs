//! Tests the compiler on random well-typed programs. Each must print, optimised and with `--debug`,
//! what an evaluator of our own says: its results, and among them every trap with its backtrace.
//!
//! `AOC_SEEDS=0..20000` chooses the programs, and `AOC` another compiler than the one just built.
//! A program that differs is kept under `target/tmp/generator`, as it was and reduced.

mod build;
mod evaluate;
mod generate;
mod log;
mod print;
mod reduce;
mod tree;
mod types;

use build::{Case, Workshop};
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

const DEFAULT_SEEDS: Range<u64> = 0..200;
/// So many programs at most are linked into one executable.
const LARGEST_BATCH: usize = 50;

#[test]
fn generated_programs_print_what_the_evaluator_does() {
    let (seeds, mut batch, mut traps) = (seeds(), Vec::new(), 0);
    for seed in seeds.clone() {
        let case = Case::new(generate::generate(seed)).expect("a generated program is usable");
        // A trap that no FINALLY handles ends the executable.
        let is_last = case.ends_with_trap || seed + 1 == seeds.end;
        traps += case.trap_count;
        batch.push(case);
        if is_last || batch.len() == LARGEST_BATCH {
            test_batch(&std::mem::take(&mut batch));
        }
        if seed + 1 == seeds.end || (seed + 1 - seeds.start).is_multiple_of(1000) {
            announce(&format!("generated up to seed {seed}, with {traps} traps"));
        }
    }
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("AOC_SEEDS") else { return DEFAULT_SEEDS };
    let range =
        text.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    range.filter(|range| !range.is_empty()).expect("AOC_SEEDS is a range of seeds, such as 0..500")
}

fn test_batch(batch: &[Case]) {
    let workshop = Workshop::new();
    let Some(difference) = workshop.any_difference(batch) else { return };
    let alone = |case| Some((case, workshop.any_difference(std::slice::from_ref(case))?));
    let Some((case, difference)) = batch.iter().find_map(alone) else {
        let folder = keep(&format!("{}-batch", batch[0].program.seed), batch);
        panic!("programs differ only when linked together, in {}\n{difference}", folder.display());
    };
    let seed = case.program.seed;
    let folder = keep(&seed.to_string(), std::slice::from_ref(case));
    announce(&format!("seed {seed} differs, in {}\n{difference}\nreducing it", folder.display()));
    let (reduced, difference) = reduce::reduce(&workshop, case.clone(), difference);
    let folder = keep(&format!("{seed}-reduced"), &[reduced]);
    panic!("seed {seed} differs; reduced, it is in {}\n{difference}", folder.display());
}

fn keep(name: &str, cases: &[Case]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generator").join(name);
    build::write(&folder, cases);
    folder
}

/// Writes past the test harness, which holds other output back.
fn announce(message: &str) {
    _ = writeln!(std::io::stderr(), "{message}");
}
