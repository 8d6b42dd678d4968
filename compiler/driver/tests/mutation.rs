//! Feeds the compiler with damaged copies of the project's own Oberon sources. It may say what
//! it likes of them, but must neither panic, nor overflow its stack, nor hang.
//!
//! `AOC_FUZZ_SECONDS` runs it for that long instead of a fixed number of rounds, and
//! `AOC_FUZZ_SEED` chooses other rounds, and `AOC_FUZZ_SAMPLES` another folder of sources. The
//! input of a failed round is left in a file.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use aoc_syntax::Dialect;
use fastrand::Rng;

const ROUNDS: u64 = 2000;
const LONGEST_ROUND: Duration = Duration::from_secs(30);

/// Pieces that the samples may lack.
#[rustfmt::skip]
const ODDITIES: &[&str] = &[
    "(*", "*)", "\"", "'", "\\\"", "\"\\", "\n#IF A THEN\n", "\n#ELSE\n", "\n#END\n", "“", "\u{A0}", "\0", "end",
    "0FFFFFFFFFFFFFFFFH", "9223372036854775807", "2147483648", "(-1)", "0", "64", "1.0E308", "0.0", "0X", "\"\"",
    "{}", "NIL", "SELF", "MIN(HUGEINT)", "MAX(SIZE)", "SYSTEM", "SYSTEM.VAL", "RESULT", "ANY", "OBJECT", "CODE",
];

#[test]
fn damaged_sources_do_not_crash_the_compiler() {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let deadline =
        setting("AOC_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let mut random = Rng::with_seed(setting("AOC_FUZZ_SEED").unwrap_or(1));
    let samples = samples();
    assert!(samples.len() > 50, "the samples were not found");
    let kept =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("Mutant{}.Mod", std::process::id()));
    println!("the input of the last round is in {}", kept.display());

    let (inputs, received) = mpsc::channel::<(Vec<u8>, Dialect, bool)>();
    let (finished, results) = mpsc::channel();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(aoc::STACK_SIZE);
    let pool = pool.build().unwrap();
    thread::spawn(move || {
        for (bytes, dialect, debug) in received {
            let compile = |text| pool.install(|| aoc::compile_text(text, dialect, debug));
            finished.send(aoc_syntax::decode(bytes).map_or(Ok(false), compile)).unwrap();
        }
    });
    let (mut rounds, mut accepted) = (0, 0);
    while deadline.map_or(rounds < ROUNDS, |deadline| Instant::now() < deadline) {
        let input = mutant(&samples, &mut random);
        let dialect = if random.bool() { Dialect::Y2004 } else { Dialect::Y2019 };
        let debug = random.u8(..4) == 0;
        fs::write(&kept, &input).unwrap();
        inputs.send((input, dialect, debug)).unwrap();
        let result = results.recv_timeout(LONGEST_ROUND).unwrap_or_else(|error| match error {
            RecvTimeoutError::Timeout => Err("a hang".into()),
            RecvTimeoutError::Disconnected => Err("a panic".into()),
        });
        let options = format!("--dialect {dialect}{}", if debug { " --debug" } else { "" });
        accepted += u64::from(result.unwrap_or_else(|fault| panic!("with {options}: {fault}")));
        rounds += 1;
    }
    fs::remove_file(kept).unwrap();
    println!("{rounds} rounds, of which {accepted} were accepted");
    assert!(
        0 < accepted && accepted < rounds,
        "the mutants must reach the code generator, but not all"
    );
}

/// Every module of the project, and every case of its suites.
fn samples() -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut pending: Vec<PathBuf> = match std::env::var_os("AOC_FUZZ_SAMPLES") {
        Some(folder) => vec![folder.into()],
        None => ["tests", "examples", "modules"].map(|name| root.join(name)).into(),
    };
    let mut samples = Vec::new();
    while let Some(path) = pending.pop() {
        pending
            .extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        let text = || String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("Mod") => samples.push(text()),
            Some("Test") => {
                let suite = text().replace("\nnegative:", "\npositive:");
                let cases = suite.split("\npositive:").skip(1);
                samples.extend(cases.filter_map(|case| Some(case.split_once('\n')?.1.to_owned())));
            }
            _ => {}
        }
    }
    samples.retain(|sample| !sample.trim().is_empty());
    samples.sort();
    samples
}

/// Most changes swap a word for one of its kind, which gets past the parser and into the checker.
fn mutant(samples: &[String], random: &mut Rng) -> Vec<u8> {
    let mut text = samples[random.usize(..samples.len())].clone();
    for _ in 0..random.usize(1..4) {
        let donor =
            if random.u8(..4) == 0 { &samples[random.usize(..samples.len())] } else { &text };
        let (own, foreign) = (pieces(&text), pieces(donor));
        let Some(place) = random.choice(&own).cloned() else { break };
        let mut foreign_piece = || &donor[foreign[random.usize(..foreign.len())].clone()];
        let alike = (0..200)
            .map(|_| foreign_piece())
            .find(|piece| class(piece) == class(&text[place.clone()]));
        let any = foreign_piece();
        let (place, replacement) = match random.u8(..12) {
            0 => (place, ""),
            1 => (place, any),
            2 | 3 => (place, ODDITIES[random.usize(..ODDITIES.len())]),
            4 => (line_around(&text, place.start), ""),
            5 | 6 => (
                line_around(&text, place.start),
                &donor[line_around(donor, foreign[random.usize(..foreign.len())].start)],
            ),
            _ => (place, alike.unwrap_or(any)),
        };
        text = [&text[..place.start], replacement, &text[place.end..]].concat();
    }
    if random.u8(..10) == 0 { with_damaged_bytes(text, random) } else { text.into_bytes() }
}

/// The text in some encoding, cut short or with a few bytes changed.
fn with_damaged_bytes(text: String, random: &mut Rng) -> Vec<u8> {
    let length = (text.len() as u32).to_le_bytes();
    let oberon_text = [
        &b"\xF0\x01\x21\0\0\0\x01Oberon.Scn.Fnt\0\x0F\0"[..],
        &length,
        b"\0",
        &length,
        text.as_bytes(),
    ]
    .concat();
    let mut bytes = match random.u8(..4) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => oberon_text,
        2 => [&b"\xF7\x07Doc\0xxyywwhh\xF7\x08\x01\0\0\0a"[..], &oberon_text].concat(),
        _ => text.into_bytes(),
    };
    for _ in 0..random.usize(..3) {
        let reach = if random.bool() { 60 } else { bytes.len() + 1 };
        if let Some(byte) = bytes.get_mut(random.usize(..reach)) {
            *byte = random.u8(..);
        }
    }
    if random.bool() {
        bytes.truncate(random.usize(..=bytes.len()));
    }
    bytes
}

/// The words and other characters of a text.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let mut in_word = false;
    for (start, character) in text.char_indices() {
        let end = start + character.len_utf8();
        match pieces.last_mut() {
            Some(last) if in_word && character.is_ascii_alphanumeric() => last.end = end,
            _ if character.is_whitespace() => {}
            _ => pieces.push(start..end),
        }
        in_word = character.is_ascii_alphanumeric();
    }
    pieces
}

/// Pieces of one class can mostly stand in each other's place.
fn class(piece: &str) -> &str {
    const STRUCTURE: &str = "MODULE IMPORT CONST TYPE VAR PROCEDURE BEGIN END IF THEN ELSIF ELSE CASE OF WHILE DO \
        REPEAT UNTIL FOR TO BY LOOP WITH RETURN ARRAY RECORD POINTER OBJECT";
    if "+ - * / & = # < > DIV MOD OR IN IS".split(' ').any(|operator| operator == piece) {
        "operator"
    } else if piece.starts_with(char::is_alphanumeric)
        && !STRUCTURE.split(' ').any(|keyword| keyword == piece)
    {
        "operand"
    } else {
        piece
    }
}

fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |found| found + 1);
    start..text[offset..].find('\n').map_or(text.len(), |found| offset + found)
}
