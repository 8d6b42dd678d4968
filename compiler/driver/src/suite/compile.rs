//! `aoc compile-case`: the child process that compiles one case, and how it is started.
//!
//! Options reach it on its command line and the sources on its standard input. Its exit status
//! tells a case with errors from every other failure.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Seek, Write};
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::format::{Case, Suite};
use crate::build::{self, ProgramRequest};
use crate::cli::{self, Cpu};
use crate::failure::{Failure, Outcome};
use crate::front::Checked;
use crate::load::{Loader, Store};
use crate::platform::Platform;
use crate::report::Reporter;

/// The exit status for a case that was only to be checked, and has errors.
pub const REFUSED: i32 = 10;
/// The same, where an error is about something that this compiler lacks.
pub const UNSUPPORTED: i32 = 11;

/// The suite's path, and the first line and text of each excerpt. The case's own comes last.
type Description = (Vec<u8>, Vec<(u32, String)>);

pub fn compile_case(store: &Store, options: &cli::CompileCase, reporter: &Reporter) -> Outcome {
    let (path, excerpts): Description =
        serde_json::from_reader(io::stdin().lock()).map_err(|error| {
            Failure::Usage(format!("no case is described on standard input: {error}"))
        })?;
    let path = PathBuf::from(OsString::from_vec(path));
    let mut loader = Loader::new(store, &options.source, Platform::new(&options.code)?)?;
    let files = excerpts.into_iter().map(|(line, text)| loader.add_excerpt(&path, text, line));
    let Some(file) = files.collect::<Vec<_>>().pop() else { return Ok(()) };
    loader.add_root(file);

    let Some(output) = &options.output else {
        let diagnostics = Checked::silently(&loader).diagnostics;
        if reporter.diagnostics(&store.sources, &diagnostics).is_err() {
            let is_unsupported = diagnostics.iter().any(|diagnostic| diagnostic.unsupported);
            std::process::exit(if is_unsupported { UNSUPPORTED } else { REFUSED });
        }
        return Ok(());
    };
    let request = ProgramRequest {
        entries: loader.main_module(file, Some("Test")).into_iter().collect(),
        command: None,
        code: &options.code,
        libraries: &options.libraries,
        linker_inputs: Vec::new(),
        runs_in_place: true,
        is_disposable: true,
    };
    build::executable(&mut loader, &request, reporter)?.write_to(output)
}

/// The command that makes `compiler` build `program` from a case of `suite`, or else check it.
pub fn command(
    compiler: &Path,
    options: &cli::Test,
    suite: &Suite,
    program: Option<&Path>,
) -> Command {
    fn joined(option: &str, value: impl AsRef<OsStr>) -> OsString {
        OsString::from_iter([option.as_ref(), "=".as_ref(), value.as_ref()])
    }
    let cli::Test { source, code, libraries, .. } = options;
    let mut command = Command::new(compiler);
    command
        .args(["compile-case", "--jobs=1", "--color=never"])
        .args(program.map(|path| joined("--output", path)))
        .args(suite.dialect.map(|dialect| joined("--dialect", dialect.to_string())))
        .args(source.include_folders.iter().map(|folder| joined("-I", folder)))
        .args(source.definitions.iter().map(|name| joined("-D", name)))
        .args(source.address_bits_32().then_some("--address-bits=32"))
        .args(code.debug.then_some("--debug"))
        .args(code.target.iter().map(|name| joined("--target", name)))
        .args((code.cpu == Cpu::Native).then_some("--cpu=native"))
        .args(libraries.names.iter().map(|name| joined("-l", name)))
        .args(libraries.folders.iter().map(|folder| joined("-L", folder)));
    command
}

/// The child's standard input, as a nameless file in `folder`.
pub fn input(suite: &Suite, case: &Case, folder: &Path) -> io::Result<File> {
    let excerpts = case.earlier.iter().chain([&case.source]);
    let description: Description = (
        suite.path.clone().into_os_string().into_vec(),
        excerpts.map(|excerpt| (excerpt.first_line, excerpt.text.clone())).collect(),
    );
    let mut file = tempfile::tempfile_in(folder)?;
    file.write_all(&serde_json::to_vec(&description)?)?;
    file.rewind()?;
    Ok(file)
}
