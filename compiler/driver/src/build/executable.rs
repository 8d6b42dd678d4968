//! A linked program, which can be written out or run in place of the compiler.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};

use super::output::write_atomically;
use crate::failure::{Failure, Outcome, cause};
use crate::platform::Platform;

pub struct Executable {
    pub(super) content: Vec<u8>,
    /// Where the cache holds it, if it does.
    pub(super) cached: Option<PathBuf>,
    pub(super) platform: Platform,
}

impl Executable {
    pub fn write_to(&self, path: &Path) -> Outcome {
        write_atomically(path, &self.content, 0o777)
    }

    /// Replaces this process, so that signals and the exit status are the program's own.
    /// Returns only if that fails.
    pub fn run(&self, name: &Path, arguments: &[OsString]) -> Failure {
        let replace_process = |path: &Path| {
            let mut command = self.platform.command_to_run(path);
            if self.platform.is_host() {
                command.arg0(name);
            }
            command.args(arguments).exec()
        };
        // The entry may have been trimmed just now, or lie on a file system that forbids running.
        if let Some(entry) = &self.cached {
            let _ = replace_process(entry);
        }
        let error = match self.copy_in_memory() {
            Ok(file) => replace_process(format!("/proc/self/fd/{}", file.as_raw_fd()).as_ref()),
            Err(error) => error,
        };
        Failure::Environment(self.platform.cannot_run(&cause(&error)))
    }

    fn copy_in_memory(&self) -> io::Result<File> {
        // An emulator opens the file after the `exec`, so for it the descriptor stays open.
        let flags = if self.platform.is_host() { libc::MFD_CLOEXEC } else { 0 };
        // SAFETY: the name is a C string.
        let descriptor = unsafe { libc::memfd_create(c"aoc-program".as_ptr(), flags) };
        if descriptor < 0 {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the descriptor is new, and nothing else owns it.
        let mut file = unsafe { File::from_raw_fd(descriptor) };
        file.write_all(&self.content)?;
        Ok(file)
    }
}
