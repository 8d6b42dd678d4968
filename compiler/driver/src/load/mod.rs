//! Reads and parses the files that were asked for, and all that they import.
//!
//! Files are parsed in parallel, a wave of imports at a time, but every decision is taken in one
//! fixed order, so that the result never depends on timing. A file may be parsed only to see what
//! it holds: its modules and diagnostics *count* once something imports it.
//!
//! A *unit* is one module of a file, a *root* a file that was asked for, and an *excerpt* a part of
//! a file that is parsed alone, such as a case of a suite.

mod bundled;
mod file;
mod folder;
mod search;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use aoc_syntax::{Diagnostic, Name, Names, Sources, ast};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cli::SourceOptions;
use crate::failure::{Failure, Outcome};
use crate::platform::Platform;
pub use bundled::Bundled;
use bundled::Library;
use file::{File, Identity, Location, Reader};
use folder::Folder;
pub use folder::{check_include_folders, is_source, module_in, read_text};

/// What the trees of one compilation refer to.
#[derive(Default)]
pub struct Store {
    pub names: Names,
    pub sources: Sources,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileIndex(usize);

/// One module of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId {
    pub file: FileIndex,
    position: usize,
}

pub struct Loader<'a> {
    pub store: &'a Store,
    pub options: &'a SourceOptions,
    pub platform: Platform,
    files: Vec<File>,
    /// Each file that has been read, or why it could not be.
    known: FxHashMap<Identity, Result<FileIndex, String>>,
    folders: FxHashMap<PathBuf, Rc<Folder>>,
    searches_folders: bool,
    /// The files that were asked for.
    roots: Vec<FileIndex>,
    /// The module that calls the `--command`.
    generated: Option<UnitId>,
    /// The files that count, in the order in which they were reached.
    used: Vec<FileIndex>,
    /// The excerpts that hold the modules of a suite's cases, which imports see before any folder.
    offered: FxHashMap<String, FileIndex>,
    imports: FxHashMap<UnitId, Vec<Option<UnitId>>>,
    with_missing_import: FxHashSet<UnitId>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Loader<'a> {
    pub fn new(store: &'a Store, options: &'a SourceOptions, platform: Platform) -> Outcome<Self> {
        check_include_folders(options)?;
        Ok(Loader { searches_folders: true, platform, ..Self::without_folders(store, options) })
    }

    /// A loader that never looks at the disk for an import.
    pub fn without_folders(store: &'a Store, options: &'a SourceOptions) -> Self {
        Loader {
            store,
            options,
            platform: Platform::host(),
            files: Vec::new(),
            known: FxHashMap::default(),
            folders: FxHashMap::default(),
            searches_folders: false,
            roots: Vec::new(),
            generated: None,
            used: Vec::new(),
            offered: FxHashMap::default(),
            imports: FxHashMap::default(),
            with_missing_import: FxHashSet::default(),
            diagnostics: Vec::new(),
        }
    }

    /// Loads files from the command line with all their imports. A file named twice counts once.
    pub fn add_files(&mut self, paths: &[PathBuf]) -> Outcome<Vec<FileIndex>> {
        let mut files = self.read_files(paths)?;
        let mut seen = FxHashSet::default();
        files.retain(|&file| seen.insert(file));
        self.add_roots(&files);
        Ok(files)
    }

    /// Parses files from the command line, but not their imports.
    pub fn read_files(&mut self, paths: &[PathBuf]) -> Outcome<Vec<FileIndex>> {
        let locations: Vec<_> = paths.iter().cloned().map(Location::Disk).collect();
        let files = self.read_all(&locations).into_iter().zip(paths);
        let failure = |message: String, path: &Path| match std::fs::File::open(path) {
            Ok(_) if !path.is_dir() => Failure::Environment(message),
            _ if path.with_added_extension("Mod").is_file() => {
                Failure::Usage(format!("{message}\nhelp: did you mean {}.Mod?", path.display()))
            }
            _ => Failure::Usage(message),
        };
        files.map(|(file, path)| file.map_err(|message| failure(message, path))).collect()
    }

    pub fn add_bundled(&mut self, modules: impl Iterator<Item = Bundled>) -> Vec<FileIndex> {
        let locations: Vec<_> = modules.map(Location::Bundled).collect();
        let files: Vec<_> = self.read_all(&locations).into_iter().flatten().collect();
        self.add_roots(&files);
        files
    }

    /// Parses a part of a file, and offers its modules to all imports, in place of any that an
    /// earlier excerpt offered under the same names.
    pub fn add_excerpt(&mut self, path: &Path, text: String, first_line: u32) -> FileIndex {
        let source = self.store.sources.add_excerpt(path, text, first_line);
        let file = self.push(self.reader().parse(source, None));
        for unit in self.modules_of(file) {
            self.offered.insert(self.name(unit).into(), file);
        }
        file
    }

    /// Adds a module of the compiler's making. Its first import is `target`, and the rest are bundled.
    pub fn add_generated(&mut self, path: &str, text: String, target: UnitId) -> UnitId {
        let source = self.store.sources.add(path, text);
        let file = self.push(self.reader().parse(source, Some(Library::System)));
        let unit = UnitId { file, position: 0 };
        self.generated = Some(unit);
        self.imports.insert(unit, vec![Some(target)]);
        self.add_root(file);
        unit
    }

    /// Makes a file count, and loads all that it imports.
    pub fn add_root(&mut self, file: FileIndex) {
        self.add_roots(&[file]);
    }

    pub fn modules_of(&self, file: FileIndex) -> impl Iterator<Item = UnitId> + use<> {
        (0..self.file(file).parsed.modules.len()).map(move |position| UnitId { file, position })
    }

    /// The module that runs a file: the one called `name` or else like the file, or else the last.
    pub fn main_module(&self, file: FileIndex, name: Option<&str>) -> Option<UnitId> {
        let stem = self.path(file).file_stem().and_then(|stem| stem.to_str());
        let named = self.modules_of(file).find(|&unit| Some(self.name(unit)) == name.or(stem));
        named.or_else(|| self.modules_of(file).last())
    }

    pub fn syntax(&self, unit: UnitId) -> &ast::Module {
        &self.file(unit.file).parsed.modules[unit.position]
    }

    pub fn name(&self, unit: UnitId) -> &'a str {
        self.store.names.get(self.syntax(unit).name.name)
    }

    /// The name that tells a module's symbols from those of every other module in a program.
    pub fn link_name(&self, unit: UnitId) -> String {
        let name = self.name(unit);
        match (self.file(unit.file).library, self.context(unit)) {
            // The leading `$` keeps a module out of backtraces.
            _ if self.generated == Some(unit) => format!("${name}"),
            (Some(library), _) => format!("{}${name}", library.name()),
            (None, None | Some("A2")) => name.into(),
            (None, Some(context)) => format!("{context}.{name}"),
        }
    }

    pub fn namesake(&self, unit: UnitId) -> Option<aoc_check::Namesake<'static>> {
        let other = match self.file(unit.file).library? {
            Library::A2 => Library::Oberon,
            Library::Oberon => Library::A2,
            Library::System => return None,
        };
        let text = Bundled::find(other, self.name(unit))?.text();
        Some(aoc_check::Namesake { library: other.name(), text })
    }

    /// What each import of a module names. `None` stands for SYSTEM or a missing module.
    pub fn imports(&self, unit: UnitId) -> &[Option<UnitId>] {
        self.imports.get(&unit).map_or(&[], Vec::as_slice)
    }

    /// Whether an error has been reported that makes checking the module pointless.
    pub fn is_broken(&self, unit: UnitId) -> bool {
        self.syntax(unit).has_syntax_errors || self.with_missing_import.contains(&unit)
    }

    /// All modules that count, each after its imports unless they form a cycle.
    pub fn import_order(&self) -> Vec<UnitId> {
        let mains = self.roots.iter().filter_map(|&file| self.main_module(file, None));
        self.with_imports(mains.chain(self.used.iter().flat_map(|&file| self.modules_of(file))))
    }

    /// `starts` and all that they import, each after its imports unless they form a cycle.
    pub fn with_imports(&self, starts: impl IntoIterator<Item = UnitId>) -> Vec<UnitId> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        for start in starts {
            let mut path = Vec::from_iter(seen.insert(start).then_some((start, 0)));
            while let Some((unit, next)) = path.pop() {
                let Some(import) = self.imports(unit).get(next) else {
                    order.push(unit);
                    continue;
                };
                path.push((unit, next + 1));
                path.extend(import.filter(|&import| seen.insert(import)).map(|import| (import, 0)));
            }
        }
        order
    }

    /// The paths of the user's files that count.
    pub fn paths(&self) -> impl Iterator<Item = &'a Path> {
        self.used.iter().filter(|&&file| !self.is_bundled(file)).map(|&file| self.path(file))
    }

    pub fn is_bundled(&self, file: FileIndex) -> bool {
        self.file(file).library.is_some()
    }

    pub fn syntax_diagnostics(&self, file: FileIndex) -> &[Diagnostic] {
        &self.file(file).parsed.diagnostics
    }

    /// The faults in the syntax and the imports of all files that count.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let syntax = self.used.iter().flat_map(|&file| self.syntax_diagnostics(file));
        syntax.chain(&self.diagnostics).cloned().collect()
    }

    fn add_roots(&mut self, files: &[FileIndex]) {
        let mut resolved = self.used.len();
        self.roots.extend(files);
        files.iter().for_each(|&file| self.mark_used(file));
        while resolved < self.used.len() {
            let wave = self.used[resolved..].iter().flat_map(|&file| self.modules_of(file));
            let wave: Vec<UnitId> = wave.collect();
            resolved = self.used.len();
            self.resolve_imports(&wave);
        }
    }

    fn modules_named(&self, file: FileIndex, name: Name) -> impl Iterator<Item = UnitId> {
        let positions = self.file(file).positions.get(&name).into_iter().flatten();
        positions.map(move |&position| UnitId { file, position })
    }

    fn mark_used(&mut self, file: FileIndex) {
        if std::mem::replace(&mut self.files[file.0].is_used, true) {
            return;
        }
        self.used.push(file);
        let mut seen = FxHashMap::default();
        for unit in self.modules_of(file) {
            let span = self.syntax(unit).name.span;
            if let Some(first) = seen.insert(self.link_name(unit), span) {
                let message = format!("this file has two modules called `{}`", self.name(unit));
                self.diagnostics
                    .push(Diagnostic::error(span, message).with_secondary(first, "the first"));
            }
        }
    }

    /// Parses in parallel those of the files that are not yet known.
    fn read_all(&mut self, locations: &[Location]) -> Vec<Result<FileIndex, String>> {
        let identities: Vec<Identity> = locations.iter().map(Location::identity).collect();
        let mut seen = FxHashSet::default();
        let new: Vec<_> = (identities.iter().zip(locations))
            .filter(|(identity, _)| !self.known.contains_key(identity) && seen.insert(*identity))
            .collect();
        let reader = self.reader();
        let files: Vec<_> = new.par_iter().map(|(_, location)| reader.read(location)).collect();
        for ((identity, _), file) in new.into_iter().zip(files) {
            let index = file.map(|file| self.push(file));
            self.known.insert(identity.clone(), index);
        }
        identities.iter().map(|identity| self.known[identity].clone()).collect()
    }

    fn reader(&self) -> Reader<'a> {
        Reader { store: self.store, options: self.options, platform: self.platform }
    }

    fn push(&mut self, file: File) -> FileIndex {
        self.files.push(file);
        FileIndex(self.files.len() - 1)
    }

    fn file(&self, file: FileIndex) -> &File {
        &self.files[file.0]
    }

    fn path(&self, file: FileIndex) -> &'a Path {
        self.store.sources.path(self.file(file).source)
    }

    fn context(&self, unit: UnitId) -> Option<&'a str> {
        self.syntax(unit).context.map(|context| self.store.names.get(context.name))
    }
}
