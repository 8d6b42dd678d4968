//! The compiler as a process: its threads and their stacks, its signals, and its standard output.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::thread;

use crate::failure::{Failure, INTERNAL_ERROR_STATUS, Outcome, cause};

/// The stack of each compiler thread. Every stage recurses over trees, whose depth the parser
/// limits to what this holds. Only the pages that are touched take memory.
pub const STACK_SIZE: usize = 256 << 20;

/// Idle threads search each other for work, so far more threads than cores would stall a build.
const MAX_THREADS_PER_CORE: usize = 16;

/// Runs `work` in a pool of threads with large stacks: `threads` of them, or one for each core.
pub fn run_on_large_stacks(
    threads: Option<NonZeroUsize>,
    work: impl FnOnce() -> Outcome + Send,
) -> Outcome {
    report_panics_as_bugs();
    survive_file_size_limit();
    // Under `ulimit -v`, the stacks may take a quarter of the address space.
    let budget = address_space_limit() / 4;
    let stack_size = STACK_SIZE.min(budget);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let wanted = threads.map_or(cores, usize::from).min(cores * MAX_THREADS_PER_CORE);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(wanted.min(budget / stack_size))
        .stack_size(stack_size)
        .build()
        .map_err(|error| Failure::Environment(format!("cannot start a thread: {error}")))?;
    pool.install(work)
}

/// Writes to standard output. A reader that has gone, as in `aoc def M | head`, is no error.
pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_ref()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Environment(format!("cannot write the output: {}", cause(&error))))
        }
        _ => Ok(()),
    }
}

fn report_panics_as_bugs() {
    let describe = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let _ = writeln!(io::stderr(), "internal error: this is a bug in aoc, not in your program");
        describe(panic);
        std::process::exit(INTERNAL_ERROR_STATUS);
    }));
}

/// Turns the signal of `ulimit -f` into an error from `write`. A handler is used since, unlike
/// ignoring the signal, it does not pass to the program that `aoc run` starts.
fn survive_file_size_limit() {
    extern "C" fn do_nothing(_signal: libc::c_int) {}
    // SAFETY: the handler has the right signature and does nothing.
    unsafe { libc::signal(libc::SIGXFSZ, do_nothing as *const () as libc::sighandler_t) };
}

fn address_space_limit() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: `limit` is a valid place for the result, and is left alone on failure.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
}
