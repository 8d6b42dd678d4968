//! Writes the files that the user asked for: whole or not at all, and never over a source.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use super::is_c_source;
use crate::failure::{Failure, Outcome};
use crate::load::{is_source, module_in};
use crate::suite::is_suite;

/// Refuses an `output` that is one of the `inputs`, under whatever name, or any other source file.
pub fn refuse_to_overwrite_source<'p>(
    output: &Path,
    mut inputs: impl Iterator<Item = &'p Path>,
) -> Outcome {
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    let has_source_name = is_source(output) || is_suite(output) || is_c_source(output);
    let is_a_source = identity(output).is_some_and(|existing| {
        has_source_name
            || inputs.any(|input| identity(input) == Some(existing))
            || module_in(output, &[]).is_some()
    });
    if is_a_source {
        return Err(Failure::Usage(format!(
            "the output would overwrite the source file {}\nhelp: choose another name for it",
            output.display()
        )));
    }
    Ok(())
}

/// `mode` holds the permissions of the new file, before the user's umask.
pub fn write_atomically(path: &Path, content: &[u8], mode: u32) -> Outcome {
    let write = || -> io::Result<()> {
        // A device such as /dev/null must stay what it is.
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return fs::write(path, content);
        }
        // So must a symbolic link, such as /dev/stdout.
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let mut file = tempfile::Builder::new()
            .prefix(".aoc-")
            .permissions(Permissions::from_mode(mode))
            .tempfile_in(folder.unwrap_or(Path::new(".")))?;
        file.write_all(content)?;
        Ok(file.into_temp_path().persist(path)?)
    };
    write().map_err(|error| Failure::io("write", path, &error))
}
