//! The decoded source files of a compilation, and positions in them.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// A file in [`Sources`]. Files are added in parallel, so the order of ids means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(u32);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

/// All source texts. Each is UTF-8, with a line feed as its only line ending.
#[derive(Debug, Default)]
pub struct Sources {
    files: boxcar::Vec<File>,
}

#[derive(Debug)]
struct File {
    path: PathBuf,
    text: String,
    first_line: u32,
    line_starts: OnceLock<Vec<u32>>,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    /// The empty span just after this one.
    pub fn after(self) -> Span {
        Span { start: self.end, ..self }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Sources {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&self, path: impl Into<PathBuf>, text: String) -> FileId {
        self.add_excerpt(path, text, 1)
    }

    /// Adds a part of a file, such as one case of a test suite, that starts at `first_line`.
    pub fn add_excerpt(&self, path: impl Into<PathBuf>, text: String, first_line: u32) -> FileId {
        let file = File { path: path.into(), text, first_line, line_starts: OnceLock::new() };
        FileId(self.files.push(file) as u32)
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.file(file).path
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.file(file).text
    }

    /// The text that `span` covers.
    pub fn snippet(&self, span: Span) -> &str {
        &self.text(span.file)[span.range()]
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line(&self, span: Span) -> u32 {
        self.first_line(span.file) + self.line_index(span.file, span.start) as u32
    }

    /// The column at which `span` starts, in characters and counted from 1.
    pub fn column(&self, span: Span) -> u32 {
        let line_start = self.line_starts(span.file)[self.line_index(span.file, span.start)];
        self.snippet(Span { start: line_start, end: span.start, ..span }).chars().count() as u32 + 1
    }

    /// The number of the text's first line: 1, unless it is an excerpt.
    pub fn first_line(&self, file: FileId) -> u32 {
        self.file(file).first_line
    }

    /// The offset at which each line of the text starts.
    pub fn line_starts(&self, file: FileId) -> &[u32] {
        let file = self.file(file);
        file.line_starts.get_or_init(|| {
            let breaks = memchr::memchr_iter(b'\n', file.text.as_bytes());
            std::iter::once(0).chain(breaks.map(|offset| offset as u32 + 1)).collect()
        })
    }

    /// The index in [`Self::line_starts`] of the line that holds `offset`.
    pub fn line_index(&self, file: FileId, offset: u32) -> usize {
        self.line_starts(file).partition_point(|&start| start <= offset) - 1
    }

    fn file(&self, file: FileId) -> &File {
        &self.files[file.0 as usize]
    }
}
