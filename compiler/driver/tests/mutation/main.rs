//! Feeds the compiler with damaged copies of the project's own Oberon sources. It may say what
//! it likes of them, but must neither panic, nor overflow its stack, nor hang.
//!
//! `AOC_FUZZ_SECONDS` runs it for that long instead of a fixed number of rounds, `AOC_FUZZ_SEED`
//! chooses other rounds, and `AOC_FUZZ_SAMPLES` another folder of sources. The input of a failed
//! round is left in a file.

mod bytes;
mod samples;
mod words;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use aoc::Reached;
use aoc_syntax::{Dialect, decode};
use fastrand::Rng;

use samples::{Sample, samples};

const ROUNDS: u64 = 2000;
const LONGEST_ROUND: Duration = Duration::from_secs(30);

/// Each way in which a round can end must take this share of the rounds, or the test has lost its aim.
const LEAST_PERCENT: u64 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Plain,
    Unicode,
    OberonText,
}

/// How a round ended.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    NotDecoded(Form),
    /// Damage to the bytes has got past the decoder.
    Decoded(Form),
    Reached(Reached),
}

struct Mutant {
    bytes: Vec<u8>,
    form: Form,
    dialect: Dialect,
    debug: bool,
}

#[test]
fn damaged_sources_do_not_crash_the_compiler() {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let deadline =
        setting("AOC_FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let mut random = Rng::with_seed(setting("AOC_FUZZ_SEED").unwrap_or(1));
    let samples = samples();
    let kept =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("Mutant{}.Mod", std::process::id()));
    println!("the input of the last round is in {}", kept.display());

    let compile = watched_compiler();
    let (mut rounds, mut endings) = (0, BTreeMap::<Ending, u64>::new());
    while deadline.map_or(rounds < ROUNDS, |deadline| Instant::now() < deadline) {
        let mutant = Mutant::new(&samples, &mut random);
        let options =
            format!("--dialect {}{}", mutant.dialect, if mutant.debug { " --debug" } else { "" });
        fs::write(&kept, &mutant.bytes).unwrap();
        let ending = compile(mutant).unwrap_or_else(|fault| panic!("with {options}: {fault}"));
        *endings.entry(ending).or_default() += 1;
        rounds += 1;
    }
    fs::remove_file(kept).unwrap();
    println!("{rounds} rounds");
    endings.iter().for_each(|(ending, count)| println!("{count:>9} {ending:?}"));

    let stages = [Reached::Parser, Reached::Checker, Reached::CodeGenerator].map(Ending::Reached);
    let forms = [Form::Unicode, Form::OberonText];
    for ending in
        stages.into_iter().chain(forms.map(Ending::Decoded)).chain(forms.map(Ending::NotDecoded))
    {
        let count = endings.get(&ending).copied().unwrap_or(0);
        assert!(count * 100 >= rounds * LEAST_PERCENT, "too few rounds ended as {ending:?}");
    }
}

/// Without this, the damaged files might all be refused at their first bytes.
#[test]
fn undamaged_files_decode_to_their_text() {
    let mut random = Rng::with_seed(1);
    for Sample { text, .. } in samples().iter().filter(|sample| sample.text.is_ascii()) {
        assert_eq!(decode(bytes::unicode(text, &mut random)).as_ref(), Ok(text));
        assert_eq!(decode(bytes::oberon_text(text, &mut random)).as_ref(), Ok(text));
    }
}

impl Mutant {
    fn new(samples: &[Sample], random: &mut Rng) -> Mutant {
        let sample = &samples[random.usize(..samples.len())];
        let (form, mut bytes) = match random.u8(..10) {
            0 => (Form::Unicode, bytes::unicode(&sample.text, random)),
            1 | 2 => (Form::OberonText, bytes::oberon_text(&sample.text, random)),
            3..6 => (Form::Plain, words::rough_mutant(sample, samples, random).into_bytes()),
            _ => (Form::Plain, words::gentle_mutant(sample, random).into_bytes()),
        };
        if form != Form::Plain || random.u8(..20) == 0 {
            bytes::damage(&mut bytes, random);
        }
        let dialect = match random.u8(..10) {
            0 => Dialect::Y2004,
            1 => Dialect::Y2019,
            _ => sample.dialect,
        };
        Mutant { bytes, form, dialect, debug: random.u8(..4) == 0 }
    }

    fn compile(self) -> Result<Ending, String> {
        let Ok(text) = decode(self.bytes) else { return Ok(Ending::NotDecoded(self.form)) };
        let stage = aoc::compile_text(text, self.dialect, self.debug)?;
        Ok(if self.form == Form::Plain {
            Ending::Reached(stage)
        } else {
            Ending::Decoded(self.form)
        })
    }
}

/// Compiles on another thread, with the stack that `aoc` has, so that a hang can be told.
fn watched_compiler() -> impl Fn(Mutant) -> Result<Ending, String> {
    let (mutants, received) = mpsc::channel::<Mutant>();
    let (finished, endings) = mpsc::channel();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(aoc::STACK_SIZE);
    let pool = pool.build().unwrap();
    thread::spawn(move || {
        for mutant in received {
            finished.send(pool.install(|| mutant.compile())).unwrap();
        }
    });
    move |mutant| {
        mutants.send(mutant).unwrap();
        endings.recv_timeout(LONGEST_ROUND).unwrap_or_else(|error| match error {
            RecvTimeoutError::Timeout => Err("a hang".into()),
            RecvTimeoutError::Disconnected => Err("a panic".into()),
        })
    }
}
