//! Links objects and the runtime into an executable, through the system's C compiler.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use aoc_check::tree::{Code, Constant, Home, Program};
use aoc_syntax::Diagnostic;
use tempfile::TempDir;

use super::ProgramRequest;
use super::cache::Cache;
use crate::failure::{Failure, Outcome, cause};
use crate::platform::Platform;

/// How many lines of the linker's complaints are passed on.
const MAX_LINES_SHOWN: usize = 20;

pub struct Object {
    pub link_name: String,
    pub content: Vec<u8>,
}

pub enum Linked {
    Executable(Vec<u8>),
    /// What the linker said.
    Refused(String),
}

pub struct Linker<'a> {
    pub platform: Platform,
    pub request: &'a ProgramRequest<'a>,
    pub address_bits_32: bool,
}

/// Whether a file of the command line is for the linker, and no module.
pub fn is_linker_input(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "o" || extension == "a")
        || is_shared_library(file)
}

pub fn is_c_source(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "c" || extension == "h")
}

/// The folders in which the program is to seek shared libraries when it starts.
pub fn run_path(request: &ProgramRequest) -> Outcome<Vec<PathBuf>> {
    if !request.runs_in_place {
        return Ok(Vec::new());
    }
    let named = request.libraries.folders.iter().map(|folder| absolute(folder));
    let libraries = request.linker_inputs.iter().filter(|file| is_shared_library(file));
    named.chain(libraries.map(|file| Ok(absolute(file)?.with_file_name("")))).collect()
}

impl Linker<'_> {
    /// The linker works in a private folder on names of our choosing, and gets the user's files by
    /// absolute path. So no name can pass for an option, and none finds its way into the output.
    pub fn link(&self, objects: &[Object], cache: &Cache) -> Outcome<Linked> {
        let runtime = self.platform.runtime()?;
        let name = |(index, object): (usize, &Object)| {
            format!("{index}-{:.64}.o", object.link_name.replace('/', "_"))
        };
        let names: Vec<String> =
            objects.iter().enumerate().map(name).chain(["runtime.a".into()]).collect();
        let contents = objects.iter().map(|object| object.content.as_slice()).chain([runtime]);
        let fill = |folder: Outcome<TempDir>| {
            let folder = folder?;
            for (name, content) in names.iter().zip(contents.clone()) {
                let path = folder.path().join(name);
                fs::write(&path, content).map_err(|error| Failure::io("write", &path, &error))?;
            }
            Ok(folder)
        };
        let folder =
            fill(cache.scratch_folder()).or_else(|_: Failure| fill(Cache::temporary_folder()))?;

        let output = self.command(folder.path(), &names)?.output().map_err(|error| {
            Failure::Environment(format!(
                "cannot run the C compiler `{}`, which aoc needs for linking: {}\nhelp: {}",
                self.platform.linker().display(),
                cause(&error),
                self.platform.how_to_get_linker(),
            ))
        })?;
        if !output.status.success() {
            let complaints = String::from_utf8_lossy(&output.stderr);
            return Ok(Linked::Refused(format!("{complaints}({})", output.status)));
        }
        let program = folder.path().join("program");
        let content = fs::read(&program)
            .map_err(|error| Failure::io("read the linker's output", &program, &error))?;
        Ok(Linked::Executable(content))
    }

    pub fn failure(&self, complaints: &str) -> Failure {
        let lines: Vec<&str> = complaints.lines().take(MAX_LINES_SHOWN).collect();
        let linker = self.platform.linker();
        Failure::Environment(format!(
            "linking with `{}` failed:\n{}",
            linker.display(),
            lines.join("\n")
        ))
    }

    fn command(&self, folder: &Path, names: &[String]) -> Outcome<Command> {
        let linker = PathBuf::from(self.platform.linker());
        let mut command =
            Command::new(if linker.components().count() > 1 { absolute(&linker)? } else { linker });
        command.current_dir(folder).env("TMPDIR", folder).env("LC_ALL", "C").stdin(Stdio::null());
        command.args(["-o", "program", "-Wl,-z,now", "-Wl,-z,noexecstack"]);
        command.arg(if self.address_bits_32 { "-no-pie" } else { "-pie" }).args(names);
        for input in &self.request.linker_inputs {
            command.arg(absolute(input)?);
        }
        for folder in &self.request.libraries.folders {
            command.arg("-L").arg(absolute(folder)?);
        }
        for folder in run_path(self.request)? {
            command.args(["-Xlinker", "-rpath", "-Xlinker"]).arg(folder);
        }
        command.args(self.request.libraries.names.iter().map(|name| format!("-l{name}")));
        command.args(aoc_rtl_embed::LINK_ARGUMENTS);
        Ok(command)
    }
}

/// An error at each EXTERN declaration whose symbol the linker could not find.
pub fn undefined_symbol_errors(complaints: &str, program: &Program) -> Vec<Diagnostic> {
    let undefined = undefined_symbols(complaints);
    let procedures = program.procedures.iter().filter_map(|(_, procedure)| match &procedure.code {
        Code::Extern(symbol) => Some((symbol.into(), procedure.span)),
        _ => None,
    });
    let variables = program.variables.iter().filter_map(|(_, variable)| match &variable.home {
        Home::Extern(Constant::String(symbol)) => {
            Some((String::from_utf8_lossy(symbol), variable.span))
        }
        _ => None,
    });
    let error = |(symbol, span)| {
        Diagnostic::error(span, format!("the C symbol `{symbol}` is not defined"))
            .with_label("no linked library or object has it")
            .with_help("check its spelling, or name its library with -l, or its .o or .a file")
    };
    variables
        .chain(procedures)
        .filter(|(symbol, _)| undefined.contains(&symbol.as_ref()))
        .map(error)
        .collect()
}

/// The symbols that GNU ld, gold, lld or mold says it could not find.
fn undefined_symbols(complaints: &str) -> Vec<&str> {
    let phrases = ["undefined reference to ", "undefined symbol: "];
    let named = complaints
        .lines()
        .filter_map(|line| phrases.iter().find_map(|phrase| line.split_once(phrase)));
    named.map(|(_, symbol)| symbol.trim().trim_matches(['`', '\''])).collect()
}

/// `libname.so`, which a version such as `.1.2` may follow.
fn is_shared_library(file: &Path) -> bool {
    let name = file.file_name().map(OsStr::to_string_lossy).unwrap_or_default();
    name.trim_end_matches(|last: char| last.is_ascii_digit() || last == '.').ends_with(".so")
}

fn absolute(path: &Path) -> Outcome<PathBuf> {
    std::path::absolute(path).map_err(|error| Failure::io("find", path, &error))
}
