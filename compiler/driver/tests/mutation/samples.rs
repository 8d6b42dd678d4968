//! The sources that mutants are made from.

use std::fs;
use std::path::{Path, PathBuf};

use aoc_syntax::Dialect;

pub struct Sample {
    pub text: String,
    /// The one that its test's header or its suite's options ask for.
    pub dialect: Dialect,
}

/// Every module of the project and every case of its suites, or those in `AOC_FUZZ_SAMPLES`.
pub fn samples() -> Vec<Sample> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut pending: Vec<PathBuf> = match std::env::var_os("AOC_FUZZ_SAMPLES") {
        Some(folder) => vec![root.join(folder)],
        None => ["tests", "examples", "modules"].map(|name| root.join(name)).into(),
    };
    let mut samples = Vec::new();
    while let Some(path) = pending.pop() {
        pending
            .extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        let is_suite = match path.extension().and_then(|extension| extension.to_str()) {
            Some("Mod") => false,
            Some("Test") => true,
            _ => continue,
        };
        let Ok(file) = aoc_syntax::decode(fs::read(&path).unwrap()) else { continue };
        let signs = ["--dialect 2019", "--dialect=2019", "Compiler.Compile"];
        let is_2019 = signs.iter().any(|sign| file.contains(sign));
        let dialect = if is_2019 { Dialect::Y2019 } else { Dialect::Y2004 };
        let texts = if is_suite { cases(&file) } else { vec![file] };
        samples.extend(texts.into_iter().map(|text| Sample { text, dialect }));
    }
    samples.retain(|sample| !sample.text.trim().is_empty());
    samples.sort_by(|a, b| a.text.cmp(&b.text));
    assert!(samples.len() > 50, "too few samples were found");
    samples
}

fn cases(suite: &str) -> Vec<String> {
    let mut cases: Vec<String> = Vec::new();
    for line in suite.split_inclusive('\n').filter(|line| !line.starts_with('#')) {
        if line.starts_with("positive:") || line.starts_with("negative:") {
            cases.push(String::new());
        } else if let Some(case) = cases.last_mut() {
            case.push_str(line);
        }
    }
    cases
}
