//! Runs a child process under a time limit, and keeps a bounded part of what it prints.

use std::io::{self, PipeReader, Read};
use std::os::fd::AsRawFd;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use crate::termination;

/// How much is kept of the start of a child's output, and again of its end, where a trap report is.
const KEPT_BYTES: usize = 16 << 10;

/// How soon the deadline, or a request to terminate, is noticed.
const LONGEST_PAUSE: Duration = Duration::from_millis(20);

pub enum Ending {
    Exited(ExitStatus),
    /// Or was killed because aoc itself is to end.
    TimedOut,
}

impl Ending {
    pub fn code(&self) -> Option<i32> {
        match self {
            Ending::Exited(status) => status.code(),
            Ending::TimedOut => None,
        }
    }
}

/// Appends the child's standard output and error to `output`.
pub fn run_with_limit(
    mut command: Command,
    limit: Duration,
    output: &mut String,
) -> io::Result<Ending> {
    let deadline = Instant::now() + limit;
    let (pipe, writer) = io::pipe()?;
    let mut child = command.stdout(writer.try_clone()?).stderr(writer).spawn()?;
    // The command holds the pipe's other end open.
    drop(command);
    let ending = read_until(pipe, deadline, output).and_then(|()| wait_until(&mut child, deadline));
    if !matches!(ending, Ok(Ending::Exited(_))) {
        child.kill()?;
        child.wait()?;
    }
    ending
}

fn read_until(mut pipe: PipeReader, deadline: Instant, output: &mut String) -> io::Result<()> {
    let (mut kept, mut dropped) = (Vec::new(), 0);
    let mut chunk = [0; 8192];
    while has_time(deadline) {
        let mut request = libc::pollfd { fd: pipe.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        // SAFETY: `request` is one valid entry.
        if unsafe { libc::poll(&mut request, 1, LONGEST_PAUSE.as_millis() as libc::c_int) } <= 0 {
            continue;
        }
        match pipe.read(&mut chunk)? {
            0 => break,
            count => kept.extend_from_slice(&chunk[..count]),
        }
        if kept.len() > 2 * KEPT_BYTES {
            dropped += kept.drain(KEPT_BYTES..kept.len() - KEPT_BYTES).len();
        }
    }
    if dropped > 0 {
        kept.splice(KEPT_BYTES..KEPT_BYTES, format!("\n[{dropped} bytes left out]\n").into_bytes());
    }
    output.push_str(&String::from_utf8_lossy(&kept));
    Ok(())
}

/// A child that has closed its output is nearly always ending, so the first pauses are short.
fn wait_until(child: &mut Child, deadline: Instant) -> io::Result<Ending> {
    let mut pause = Duration::from_micros(50);
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Ending::Exited(status));
        }
        if !has_time(deadline) {
            return Ok(Ending::TimedOut);
        }
        std::thread::sleep(pause);
        pause = (pause * 2).min(LONGEST_PAUSE);
    }
}

fn has_time(deadline: Instant) -> bool {
    Instant::now() < deadline && !termination::is_requested()
}
