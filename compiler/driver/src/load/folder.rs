//! The source files of a folder, by file name and by the name of the module inside.

use std::cell::OnceCell;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use aoc_syntax::{MAX_FILE_SIZE, decode, first_module_name};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::cli::SourceOptions;
use crate::failure::{Failure, Outcome, cause};

/// Most files name their module within this many bytes.
const HEADING_SIZE: usize = 4096;

#[derive(Default)]
pub struct Folder {
    by_stem: FxHashMap<String, Vec<PathBuf>>,
    by_module: OnceCell<FxHashMap<String, Vec<PathBuf>>>,
}

/// Whether the file's name ends in `.Mod`, in any case.
pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mod"))
}

/// Refuses an `-I` that names no folder which can be listed.
pub fn check_include_folders(options: &SourceOptions) -> Outcome {
    options.include_folders.iter().try_for_each(|folder| {
        let usage = |error| Failure::Usage(format!("-I {}: {}", folder.display(), cause(&error)));
        fs::read_dir(folder).map(drop).map_err(usage)
    })
}

/// Reads and decodes a source file or a test suite, or says why that cannot be done.
pub fn read_text(path: &Path) -> Result<String, String> {
    let text = match read_start(path, MAX_FILE_SIZE + 1) {
        Ok(bytes) => decode(bytes).map_err(|error| error.to_string()),
        Err(error) => Err(cause(&error)),
    };
    text.map_err(|cause| format!("cannot read {}: {cause}", path.display()))
}

/// The name of the first module in a file, if it starts with one.
pub fn module_in(path: &Path, definitions: &[String]) -> Option<String> {
    // Opening a named pipe would wait for ever.
    if !path.is_file() {
        return None;
    }
    let name = |bytes| first_module_name(&decode(bytes).ok()?, definitions);
    let start = read_start(path, HEADING_SIZE).ok()?;
    let is_whole = start.len() < HEADING_SIZE;
    name(start).or_else(|| (!is_whole).then(|| name(read_start(path, MAX_FILE_SIZE).ok()?))?)
}

impl Folder {
    /// A folder that cannot be listed counts as empty.
    pub fn list(path: &Path) -> Self {
        let listed = if path.as_os_str().is_empty() { Path::new(".") } else { path };
        let entries = fs::read_dir(listed).into_iter().flatten().flatten();
        let mut files: Vec<PathBuf> = entries.map(|entry| path.join(entry.file_name())).collect();
        files.retain(|file| is_source(file));
        files.sort();
        let mut folder = Folder::default();
        for file in files {
            let stem = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            folder.by_stem.entry(stem).or_default().push(file);
        }
        folder
    }

    /// The files called `stem` and `.Mod`.
    pub fn files_called(&self, stem: &str) -> &[PathBuf] {
        self.by_stem.get(stem).map_or(&[], Vec::as_slice)
    }

    /// The files of the folder under the name of their first module.
    pub fn modules(&self, definitions: &[String]) -> &FxHashMap<String, Vec<PathBuf>> {
        self.by_module.get_or_init(|| {
            let mut files: Vec<&PathBuf> = self.by_stem.values().flatten().collect();
            files.sort();
            let names: Vec<_> = files
                .par_iter()
                .with_min_len(32)
                .map(|file| module_in(file, definitions))
                .collect();
            let mut by_module = FxHashMap::<String, Vec<PathBuf>>::default();
            for (file, name) in files.into_iter().zip(names) {
                if let Some(name) = name {
                    by_module.entry(name).or_default().push(file.clone());
                }
            }
            by_module
        })
    }
}

fn read_start(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::with_capacity(limit.min(file.metadata()?.len() as usize) + 1);
    file.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
