//! The `aoc` command: finds and reads the sources, runs the other crates over them, caches and
//! links what they produce, and reports to the user. All of the compiler's I/O is here.

mod build;
mod cli;
mod commands;
mod failure;
mod front;
mod interface;
mod load;
mod manual;
mod platform;
mod process;
mod report;
mod suite;
mod termination;
mod trial;

pub use process::STACK_SIZE;
pub use trial::{Reached, compile_text};

/// Runs the command line and exits.
pub fn main() -> ! {
    let command_line = cli::CommandLine::read();
    let reporter = report::Reporter::new(&command_line.report);
    let threads = command_line.jobs;
    let outcome = process::run_on_large_stacks(threads, || {
        commands::execute(&command_line.command, &reporter)
    });
    std::process::exit(match outcome {
        Ok(()) => 0,
        Err(failure) => {
            reporter.failure(&failure);
            failure.exit_status()
        }
    })
}
