//! One source file: where it is, what tells it from others, and its trees.

use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;

use aoc_syntax::{FileId, Name, ParseOptions, Parsed, parse};
use rustc_hash::FxHashMap;

use super::{Bundled, Library, Store, read_text};
use crate::cli::SourceOptions;
use crate::platform::Platform;

pub struct File {
    pub source: FileId,
    /// `None` for a user's file.
    pub library: Option<Library>,
    pub parsed: Parsed,
    /// Where the modules of each name are in `parsed`.
    pub positions: FxHashMap<Name, Vec<usize>>,
    pub is_used: bool,
}

pub enum Location {
    Disk(PathBuf),
    Bundled(Bundled),
}

/// Tells when two paths lead to one file.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Identity {
    Disk { device: u64, inode: u64 },
    Absent(PathBuf),
    Bundled(Bundled),
}

/// The part of the loader that threads share.
pub struct Reader<'a> {
    pub store: &'a Store,
    pub options: &'a SourceOptions,
    pub platform: Platform,
}

impl Location {
    pub fn identity(&self) -> Identity {
        match self {
            Location::Bundled(module) => Identity::Bundled(*module),
            Location::Disk(path) => match path.metadata() {
                Ok(file) => Identity::Disk { device: file.dev(), inode: file.ino() },
                Err(_) => Identity::Absent(path.clone()),
            },
        }
    }
}

impl Reader<'_> {
    pub fn read(&self, location: &Location) -> Result<File, String> {
        let sources = &self.store.sources;
        Ok(match location {
            Location::Disk(path) => self.parse(sources.add(path, read_text(path)?), None),
            Location::Bundled(module) => {
                self.parse(sources.add(module.path(), module.text().into()), Some(module.library))
            }
        })
    }

    /// The user's dialect and definitions do not reach the bundled modules.
    pub fn parse(&self, source: FileId, library: Option<Library>) -> File {
        let options = match library {
            Some(_) => {
                ParseOptions { dialect: None, definitions: &[self.platform.definition().into()] }
            }
            None => ParseOptions {
                dialect: self.options.dialect,
                definitions: &self.options.definitions,
            },
        };
        let parsed = parse(source, &self.store.sources, &self.store.names, &options);
        let mut positions = FxHashMap::<Name, Vec<usize>>::default();
        for (position, module) in parsed.modules.iter().enumerate() {
            positions.entry(module.name.name).or_default().push(position);
        }
        File { source, library, parsed, positions, is_used: false }
    }
}
