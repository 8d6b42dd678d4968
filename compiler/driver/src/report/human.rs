//! Diagnostics for people: the message, and the source lines with their labels.

use std::ops::Range;

use aoc_syntax::{Diagnostic, FileId, Sources, Span};
use codespan_reporting::diagnostic::{self as codespan, LabelStyle, Severity};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};

use super::{machine, severity_of, write_line};

/// A line longer than this is not printed whole.
const LONGEST_LINE: usize = 400;

/// How many characters of such a line are quoted.
const EXCERPT_LENGTH: usize = 60;

pub fn write(buffer: &mut Buffer, sources: &Sources, diagnostic: &Diagnostic) {
    let files = SourceFiles(sources);
    let mut rendered =
        codespan::Diagnostic::new(severity_of(diagnostic)).with_message(&diagnostic.message);
    let secondary = diagnostic.secondary.iter().map(|label| (LabelStyle::Secondary, label));
    for (style, label) in [(LabelStyle::Primary, &diagnostic.primary)].into_iter().chain(secondary)
    {
        let line = files.line_around(label.span);
        let text = sources.text(label.span.file);
        if is_printable(&text[line.clone()]) {
            // Underlining the first line is enough to show where a long construct is.
            let range = label.span.start as usize..line.end.min(label.span.end as usize);
            let shown = codespan::Label::new(style, label.span.file, range);
            rendered.labels.push(shown.with_message(&label.message));
        } else {
            let rest = text[label.span.start as usize..line.end].chars();
            let excerpt: String = rest.filter(|c| !c.is_control()).take(EXCERPT_LENGTH).collect();
            let place = machine::place(sources, label.span);
            rendered
                .notes
                .push(format!("at {place}, `{excerpt}` {}", label.message).trim_end().into());
        }
    }
    rendered.notes.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    rendered.notes.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    if term::emit_to_write_style(buffer, &Config::default(), &files, &rendered).is_err() {
        write_line(buffer, machine::short(sources, diagnostic));
    }
}

pub fn write_message(buffer: &mut Buffer, severity: Severity, message: &str) {
    let rendered = codespan::Diagnostic::new(severity).with_message(message);
    let config = Config { display_style: term::DisplayStyle::Short, ..Config::default() };
    // Without labels nothing is looked up, and writing to memory cannot fail.
    let _ = term::emit_to_write_style(buffer, &config, &SourceFiles(&Sources::new()), &rendered);
}

fn is_printable(line: &str) -> bool {
    line.len() <= LONGEST_LINE && !line.contains(|c: char| c.is_control() && c != '\t')
}

struct SourceFiles<'a>(&'a Sources);

impl SourceFiles<'_> {
    /// The line on which `span` starts, without its line feed.
    fn line_around(&self, span: Span) -> Range<usize> {
        let starts = self.0.line_starts(span.file);
        let index = self.0.line_index(span.file, span.start);
        let end =
            starts.get(index + 1).map_or(self.0.text(span.file).len(), |&next| next as usize - 1);
        starts[index] as usize..end
    }
}

impl<'a> Files<'a> for SourceFiles<'a> {
    type FileId = FileId;
    type Name = std::path::Display<'a>;
    type Source = &'a str;

    fn name(&'a self, file: FileId) -> Result<Self::Name, Error> {
        Ok(self.0.path(file).display())
    }

    fn source(&'a self, file: FileId) -> Result<&'a str, Error> {
        Ok(self.0.text(file))
    }

    fn line_index(&'a self, file: FileId, offset: usize) -> Result<usize, Error> {
        Ok(self.0.line_index(file, offset as u32))
    }

    fn line_number(&'a self, file: FileId, index: usize) -> Result<usize, Error> {
        Ok(self.0.first_line(file) as usize + index)
    }

    /// A line that cannot be printed is given as empty, in case it lies between two labels.
    fn line_range(&'a self, file: FileId, index: usize) -> Result<Range<usize>, Error> {
        let starts = self.0.line_starts(file);
        let &start =
            starts.get(index).ok_or(Error::LineTooLarge { given: index, max: starts.len() })?;
        let line = self.line_around(Span { file, start, end: start });
        Ok(if is_printable(&self.0.text(file)[line.clone()]) {
            line
        } else {
            line.start..line.start
        })
    }
}
