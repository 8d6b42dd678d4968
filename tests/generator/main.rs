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
const MOST_FAILURES: usize = 5;

#[test]
fn generated_programs_print_what_the_evaluator_does() {
    let (seeds, mut batch, mut traps, mut failures) = (seeds(), Vec::new(), 0, 0);
    for (seed, count) in seeds.clone().zip(1_usize..) {
        let case =
            generate::programs(seed).take(4).find_map(Case::new).expect("a program is usable");
        let (is_last, is_milestone) = (seed + 1 == seeds.end, count.is_multiple_of(1000));
        // A trap that no FINALLY handles ends the executable.
        let ends_batch = case.ends_with_trap || is_last || is_milestone;
        traps += case.trap_count;
        batch.push(case);
        if ends_batch || batch.len() == LARGEST_BATCH {
            test_batch(&Workshop::new(), &std::mem::take(&mut batch), &mut failures);
        }
        if is_last || is_milestone {
            announce(&format!(
                "{count} programs with {traps} traps have run, and {failures} differ"
            ));
        }
    }
    assert_eq!(failures, 0, "programs differ");
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("AOC_SEEDS") else { return DEFAULT_SEEDS };
    let range =
        text.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    range.filter(|range| !range.is_empty()).expect("AOC_SEEDS is a range of seeds, such as 0..500")
}

/// Finds the programs that differ by halving the batch.
fn test_batch(workshop: &Workshop, batch: &[Case], failures: &mut usize) {
    let Some(difference) = workshop.any_difference(batch) else { return };
    let (seed, known) = (batch[0].program.seed, *failures);
    if batch.len() > 1 {
        batch.chunks(batch.len().div_ceil(2)).for_each(|half| test_batch(workshop, half, failures));
    }
    if *failures > known {
        return;
    }
    announce(&format!(
        "seed {seed} differs, in {}\n{difference}",
        keep(&seed.to_string(), batch).display()
    ));
    if let [case] = batch {
        let (reduced, difference) = reduce::reduce(workshop, case.clone(), difference);
        let folder = keep(&format!("{seed}-reduced"), &[reduced]);
        announce(&format!("reduced, it is in {}\n{difference}", folder.display()));
    }
    *failures += 1;
    assert!(*failures < MOST_FAILURES, "programs differ");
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
