//! Tells the user about errors, warnings and progress, on standard error.

mod human;
mod machine;
mod progress;

use std::io::{self, IsTerminal, Write};

use aoc_syntax::{Diagnostic, Sources};
use clap::ColorChoice;
use codespan_reporting::diagnostic::Severity;
use codespan_reporting::term::termcolor::Buffer;

use crate::cli::{MessageFormat, ReportOptions};
use crate::failure::{Failure, Outcome};
pub use progress::Progress;

pub struct Reporter {
    format: MessageFormat,
    color: ColorChoice,
    limit: usize,
}

impl Reporter {
    pub fn new(options: &ReportOptions) -> Self {
        let limit = if options.max_errors == 0 { usize::MAX } else { options.max_errors };
        Reporter { format: options.message_format, color: options.color, limit }
    }

    /// Shows diagnostics up to the limit, errors before warnings where not all fit, and fails if
    /// there is an error.
    pub fn diagnostics(&self, sources: &Sources, diagnostics: &[Diagnostic]) -> Outcome {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let (mut room_for_errors, mut room_for_warnings) =
            (self.limit, self.limit.saturating_sub(errors));
        let mut buffer = self.buffer();
        let mut hidden = 0;
        for diagnostic in diagnostics {
            let room =
                if diagnostic.is_error() { &mut room_for_errors } else { &mut room_for_warnings };
            if *room == 0 {
                hidden += 1;
                continue;
            }
            *room -= 1;
            match self.format {
                MessageFormat::Human => human::write(&mut buffer, sources, diagnostic),
                MessageFormat::Short => {
                    write_line(&mut buffer, machine::short(sources, diagnostic))
                }
                MessageFormat::Json => write_line(&mut buffer, machine::json(sources, diagnostic)),
            }
        }
        show(&buffer);
        if hidden > 0 {
            self.note(&format!("{hidden} more are not shown; --max-errors 0 shows all"));
        }
        if errors > 0 { Err(Failure::Reported) } else { Ok(()) }
    }

    pub fn note(&self, message: &str) {
        self.message(Severity::Note, message);
    }

    pub fn warning(&self, message: &str) {
        self.message(Severity::Warning, message);
    }

    pub fn failure(&self, failure: &Failure) {
        match failure {
            Failure::Reported => {}
            Failure::Usage(message) | Failure::Environment(message) => {
                self.message(Severity::Error, message);
            }
            Failure::Internal(message) => self.message(
                Severity::Error,
                &format!("internal error: this is a bug in aoc, not in your program\n{message}"),
            ),
        }
    }

    /// Counts `total` steps, on a terminal and if they take long.
    pub fn progress(&self, action: &'static str, total: usize) -> Progress {
        Progress::new(
            action,
            total,
            self.format == MessageFormat::Human && is_capable(&io::stderr()),
        )
    }

    /// Whether what is written to `stream` should be coloured.
    pub fn colors(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                is_capable(stream)
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
        }
    }

    /// A message about no place in a source.
    fn message(&self, severity: Severity, message: &str) {
        let mut buffer = self.buffer();
        match self.format {
            MessageFormat::Json => {
                write_line(&mut buffer, machine::json_message(severity, message))
            }
            _ => human::write_message(&mut buffer, severity, message),
        }
        show(&buffer);
    }

    fn buffer(&self) -> Buffer {
        if self.colors(&io::stderr()) { Buffer::ansi() } else { Buffer::no_color() }
    }
}

/// The diagnostics as a user would see them without colour.
pub fn render_plainly(sources: &Sources, diagnostics: &[Diagnostic]) -> Vec<u8> {
    let mut buffer = Buffer::no_color();
    diagnostics.iter().for_each(|diagnostic| human::write(&mut buffer, sources, diagnostic));
    buffer.into_inner()
}

/// The candidate that `written` is most likely a slip for.
pub fn closest<'c>(written: &str, candidates: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let written = written.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&written, &candidate.to_lowercase());
    let (distance, best) = candidates.map(|candidate| (distance(candidate), candidate)).min()?;
    (distance <= (written.len() + 1) / 4).then_some(best)
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Bug | Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note | Severity::Help => "note",
    }
}

fn severity_of(diagnostic: &Diagnostic) -> Severity {
    if diagnostic.is_error() { Severity::Error } else { Severity::Warning }
}

fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

fn write_line(buffer: &mut Buffer, line: String) {
    // Writing to memory cannot fail.
    let _ = writeln!(buffer, "{line}");
}

fn show(buffer: &Buffer) {
    // There is nowhere left to tell of a failure to write to standard error.
    let _ = io::stderr().write_all(buffer.as_slice());
}
