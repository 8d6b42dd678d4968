//! The cache of object files and executables.
//!
//! An entry is a file named by the hash of all that shaped it. It holds the content and then a
//! checksum of key and content, which an executable carries without harm. Entries appear by
//! renaming, so builds need no lock, and a damaged one is a miss. The cache is only ever an aid:
//! where it cannot be read or written, the build goes on without it.

use std::fs::{self, File, Permissions};
use std::hash::{Hash, Hasher};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use tempfile::{NamedTempFile, TempDir};
use xxhash_rust::xxh3::Xxh3Default;

use crate::failure::{Failure, Outcome};

const DEFAULT_LIMIT: u64 = 1 << 30;

/// How far an entry's time of last use may lag, which spares most hits a write.
const TIME_RESOLUTION: Duration = Duration::from_secs(600);

/// Scratch files older than this were left by a build that was killed.
const SCRATCH_LIFETIME: Duration = Duration::from_secs(24 * 3600);

const CHECKSUM_SIZE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(u128);

pub struct Cache {
    /// `None` if the environment names no place for it.
    root: Option<PathBuf>,
    /// In bytes.
    limit: u64,
}

impl Key {
    pub fn of(value: impl Hash) -> Key {
        let mut hasher = KeyHasher(Xxh3Default::new());
        value.hash(&mut hasher);
        Key(hasher.0.digest128())
    }

    /// Changes whenever the compiler's executable does, and with it the runtime and the library.
    pub fn of_compiler() -> Key {
        let own_file =
            fs::metadata("/proc/self/exe").or_else(|_| std::env::current_exe()?.metadata());
        match own_file {
            Ok(file) => {
                Key::of((file.dev(), file.ino(), file.len(), file.mtime(), file.mtime_nsec()))
            }
            Err(_) => Key::of((SystemTime::now(), std::process::id())),
        }
    }
}

struct KeyHasher(Xxh3Default);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.digest()
    }
}

impl Cache {
    pub fn open() -> Outcome<Self> {
        let folder =
            |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
        let base = folder("XDG_CACHE_HOME").or_else(|| Some(folder("HOME")?.join(".cache")));
        Ok(Cache { root: base.map(|base| base.join("aoc")), limit: size_limit()? })
    }

    pub fn get(&self, key: Key) -> Option<Vec<u8>> {
        let path = self.path(key)?;
        let metadata = path.metadata().ok().filter(fs::Metadata::is_file)?;
        let mut content = fs::read(&path).ok()?;
        let stored = content.split_off(content.len().checked_sub(CHECKSUM_SIZE)?);
        if age(&metadata) > TIME_RESOLUTION {
            let _ = File::open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        }
        (stored == checksum(key, &content)).then_some(content)
    }

    /// Tells whether the entry was stored.
    pub fn put(&self, key: Key, content: &[u8]) -> bool {
        // The keys are as good as random, so this trims about once for each eighth of the limit
        // that is written, with no counter for builds to share.
        if key.0 as u64 % (self.limit / 8 + 1) < content.len() as u64 {
            self.trim(self.limit / 4 * 3);
        }
        self.path(key)
            .is_some_and(|path| self.store(&path, content, &checksum(key, content)).is_ok())
    }

    pub fn path(&self, key: Key) -> Option<PathBuf> {
        Some(self.root.as_ref()?.join(format!("entries/{:032x}", key.0)))
    }

    /// A new private folder. In the cache, one that an interrupted build leaves is removed later.
    pub fn scratch_folder(&self) -> Outcome<TempDir> {
        self.scratch().and_then(TempDir::new_in).or_else(|_| Self::temporary_folder())
    }

    pub fn temporary_folder() -> Outcome<TempDir> {
        TempDir::with_prefix("aoc-")
            .map_err(|error| Failure::io("make a folder in", &std::env::temp_dir(), &error))
    }

    pub fn clear(&self) -> Outcome {
        for folder in self.root.iter().flat_map(|root| [root.join("entries"), root.join("scratch")])
        {
            match remove(&folder) {
                Err(error) if folder.exists() => {
                    return Err(Failure::io("remove", &folder, &error));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn store(&self, path: &Path, content: &[u8], checksum: &[u8]) -> io::Result<()> {
        let mut file = NamedTempFile::new_in(self.scratch()?)?;
        file.write_all(content)?;
        file.write_all(checksum)?;
        file.as_file().set_permissions(Permissions::from_mode(0o755))?;
        // Closing first, since a file that is open for writing cannot be run.
        let file = file.into_temp_path();
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        if path.is_dir() {
            remove(path)?;
        }
        Ok(file.persist(path)?)
    }

    fn scratch(&self) -> io::Result<PathBuf> {
        let folder = self.root.as_ref().ok_or(io::ErrorKind::NotFound)?.join("scratch");
        fs::create_dir_all(&folder).map(|()| folder)
    }

    /// Keeps the entries that were used last, up to `size` bytes.
    fn trim(&self, size: u64) {
        let list = |folder: &str| {
            let entries =
                self.root.iter().flat_map(|root| fs::read_dir(root.join(folder))).flatten();
            let described =
                entries.flatten().filter_map(|entry| Some((entry.path(), entry.metadata().ok()?)));
            described
                .map(|(path, metadata)| (age(&metadata), metadata.len(), path))
                .collect::<Vec<_>>()
        };
        let mut entries = list("entries");
        entries.sort();
        let mut total = 0;
        entries.retain(|&(_, length, _)| {
            total += length;
            total > size
        });
        let abandoned = list("scratch").into_iter().filter(|&(age, ..)| age > SCRATCH_LIFETIME);
        for (_, _, path) in entries.into_iter().chain(abandoned) {
            let _ = remove(&path);
        }
    }
}

fn checksum(key: Key, content: &[u8]) -> [u8; CHECKSUM_SIZE] {
    Key::of((key, content)).0.to_le_bytes()
}

fn age(file: &fs::Metadata) -> Duration {
    file.modified().ok().and_then(|time| time.elapsed().ok()).unwrap_or_default()
}

fn remove(path: &Path) -> io::Result<()> {
    fs::remove_file(path).or_else(|_| fs::remove_dir_all(path))
}

fn size_limit() -> Outcome<u64> {
    let Some(text) = std::env::var_os("AOC_CACHE_MAX").filter(|text| !text.is_empty()) else {
        return Ok(DEFAULT_LIMIT);
    };
    text.to_str().and_then(parse_size).ok_or_else(|| {
        let text = text.display();
        Failure::Usage(format!("AOC_CACHE_MAX is `{text}`, but must be a size such as 200M"))
    })
}

/// A number of bytes, with a unit such as `M`, `MB` or `MiB`.
fn parse_size(text: &str) -> Option<u64> {
    let unit = text.trim_start_matches(|first: char| first.is_ascii_digit());
    let number: u64 = text.strip_suffix(unit)?.parse().ok()?;
    let unit = unit.to_ascii_uppercase();
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == prefix)?;
    number.checked_mul(1 << (10 * power))
}
