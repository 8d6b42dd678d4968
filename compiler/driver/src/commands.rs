//! What each subcommand does, in terms of the stages below it.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use crate::build::{self, Cache, ProgramRequest, is_c_source, is_linker_input};
use crate::cli::{self, Command, Modules, ProgramOptions, ReadingOptions};
use crate::failure::{Failure, Outcome};
use crate::front::Checked;
use crate::interface::interface;
use crate::load::{Bundled, Loader, Store, UnitId, is_source};
use crate::platform::Platform;
use crate::process::print;
use crate::report::Reporter;
use crate::{manual, suite};

pub fn execute(command: &Command, reporter: &Reporter) -> Outcome {
    // The process ends after the command, so freeing the trees would only cost time.
    let store = &ManuallyDrop::new(Store::default());
    match command {
        Command::Run(run) => {
            let (mut loader, request) = load_program(store, &run.files, &run.program, true)?;
            let executable = build::executable(&mut loader, &request, reporter)?;
            Err(executable.run(program_name(&run.files), &run.arguments))
        }
        Command::Build(build) => write_executable(store, build, reporter),
        Command::Check(check) => {
            let mut loader = reading_loader(store, &check.reading)?;
            add_modules(&mut loader, &check.modules)?;
            Checked::new(&loader, reporter).map(std::mem::forget)
        }
        Command::Compile(compile) => {
            let mut loader = Loader::new(store, &compile.source, Platform::new(&compile.code)?)?;
            let roots = add_modules(&mut loader, &compile.modules)?;
            build::compile(&loader, &roots, compile, reporter)
        }
        Command::Test(test) => suite::run(test, reporter),
        Command::CompileCase(case) => suite::compile_case(store, case, reporter),
        Command::Def(def) => print_interface(store, def, reporter),
        Command::Clean => Cache::open()?.clear(),
        Command::Generate { what } => print(manual::generate(store, *what)?),
    }
}

fn write_executable(store: &Store, build: &cli::Build, reporter: &Reporter) -> Outcome {
    let (mut loader, request) = load_program(store, &build.files, &build.program, false)?;
    let default_name = program_name(&build.files);
    let output = match &build.output {
        Some(folder) if folder.is_dir() => folder.join(default_name),
        Some(file) => file.clone(),
        None => default_name.into(),
    };
    let inputs = loader.paths().chain(request.linker_inputs.iter().map(PathBuf::as_path));
    build::refuse_to_overwrite_source(&output, inputs)?;
    build::executable(&mut loader, &request, reporter)?.write_to(&output)
}

/// The name of the main file without its extension.
fn program_name(files: &[PathBuf]) -> &Path {
    let main_file = files.iter().find(|file| !is_linker_input(file));
    Path::new(main_file.and_then(|file| file.file_stem()).unwrap_or_default())
}

fn load_program<'a>(
    store: &'a Store,
    files: &[PathBuf],
    options: &'a ProgramOptions,
    is_for_run: bool,
) -> Outcome<(Loader<'a>, ProgramRequest<'a>)> {
    let (linker_inputs, sources): (Vec<_>, Vec<_>) =
        files.iter().cloned().partition(|file| is_linker_input(file));
    if sources.is_empty() {
        return Err(Failure::Usage("no module was given, only files to link".into()));
    }
    if let Some(file) = sources.iter().find(|file| is_c_source(file)) {
        return Err(Failure::Usage(format!(
            "{0} is C, which aoc does not compile\nhelp: run `cc -c {0}`, and name the .o file instead",
            file.display()
        )));
    }
    if is_for_run && let Some(stray) = sources[1..].iter().find(|file| !is_source(file)) {
        let stray = stray.display();
        return Err(Failure::Usage(format!(
            "{stray} is not a .Mod file\nhelp: the program's arguments go after --, as in: aoc run {} -- {stray}",
            sources[0].display()
        )));
    }
    let mut loader = Loader::new(store, &options.source, Platform::new(&options.code)?)?;
    let files = loader.add_files(&sources)?;
    let entries = files.iter().filter_map(|&file| loader.main_module(file, None)).collect();
    let request = ProgramRequest {
        entries,
        command: options.command.as_deref(),
        code: &options.code,
        libraries: &options.libraries,
        linker_inputs,
        runs_in_place: is_for_run,
        is_disposable: false,
    };
    Ok((loader, request))
}

fn reading_loader<'a>(store: &'a Store, options: &'a ReadingOptions) -> Outcome<Loader<'a>> {
    Loader::new(store, &options.source, Platform::named(options.target.as_deref())?)
}

fn add_modules(loader: &mut Loader, modules: &Modules) -> Outcome<Vec<UnitId>> {
    let mut files = loader.add_files(&modules.files)?;
    if modules.bundled {
        files.extend(loader.add_bundled(Bundled::all()));
    }
    Ok(files.into_iter().flat_map(|file| loader.modules_of(file)).collect())
}

fn print_interface(store: &Store, def: &cli::Def, reporter: &Reporter) -> Outcome {
    let mut loader = reading_loader(store, &def.reading)?;
    let name = def.module.to_string_lossy();
    let is_name = !is_source(&def.module) && name.splitn(2, '.').all(cli::is_identifier);
    let (file, units) = if is_name {
        let unit = loader.find_by_name(&name, Path::new(""))?;
        (unit.file, vec![unit])
    } else {
        let file = loader.read_files(std::slice::from_ref(&def.module))?[0];
        (file, loader.modules_of(file).collect())
    };
    reporter.diagnostics(&store.sources, loader.syntax_diagnostics(file))?;
    let texts: Vec<_> = units.iter().map(|&unit| interface(loader.syntax(unit), store)).collect();
    print(texts.join("\n"))
}
