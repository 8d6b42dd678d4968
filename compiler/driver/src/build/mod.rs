//! From loaded sources to object files and executables.

mod cache;
mod command;
mod executable;
mod link;
mod objects;
mod output;

use std::path::PathBuf;

use aoc_check::tree::ModuleId;
use aoc_syntax::Diagnostic;
use rustc_hash::FxHashMap;

use crate::cli::{CodeOptions, Compile, Libraries};
use crate::failure::{Failure, Outcome, cause};
use crate::front::Checked;
use crate::load::{Loader, UnitId};
use crate::report::Reporter;
pub use cache::Cache;
use cache::Key;
pub use executable::Executable;
use link::{Linked, Linker};
pub use link::{is_c_source, is_linker_input};
pub use objects::Generator;
use objects::Keys;
pub use output::{refuse_to_overwrite_source, write_atomically};

pub struct ProgramRequest<'a> {
    /// The modules that are linked with their imports. The first is the main one.
    pub entries: Vec<UnitId>,
    pub command: Option<&'a str>,
    pub code: &'a CodeOptions,
    pub libraries: &'a Libraries,
    pub linker_inputs: Vec<PathBuf>,
    /// The program only ever runs here, so it may remember where its shared libraries are.
    pub runs_in_place: bool,
    /// The executable is not worth a place in the cache.
    pub is_disposable: bool,
}

impl ProgramRequest<'_> {
    /// An executable that is kept should be small. One that is only run or debugged should be quick
    /// to build after any edit, so it takes the library's objects whole, as all programs share them.
    fn trims_library(&self) -> bool {
        !self.runs_in_place && !self.code.debug
    }
}

/// Builds a program, or takes it from the cache.
///
/// The sources are read and the imports resolved every time, and the executable's key covers them
/// all, so it cannot be stale. The key also says whether the build was *quiet*, with no warning or
/// note. Only a hit for a quiet build skips the checker, since the others have something to repeat.
pub fn executable(
    loader: &mut Loader,
    request: &ProgramRequest,
    reporter: &Reporter,
) -> Outcome<Executable> {
    let platform = loader.platform;
    let command = match (request.command, request.entries.first()) {
        (Some(written), Some(&main)) => Some(command::owner(loader, main, written)?),
        _ => None,
    };
    let cache = Cache::open()?;
    let key = program_key(loader, request)?;
    let cached = |is_quiet: bool| {
        // What `-l` finds is up to the linker and may change, so then it always runs.
        let key = Some(Key::of((key, is_quiet))).filter(|_| request.libraries.names.is_empty())?;
        Some(Executable { content: cache.get(key)?, cached: cache.path(key), platform })
    };
    if loader.diagnostics().is_empty()
        && let Some(executable) = cached(true)
    {
        return Ok(executable);
    }

    let mut checked = Checked::silently(loader);
    let mut entries = request.entries.clone();
    if let Some((owner, name)) = command.filter(|_| !checked.has_errors()) {
        entries.push(command::add_caller(loader, &checked, owner, name)?);
        checked = Checked::silently(loader);
    }
    if !checked.has_errors() {
        let obstacles = obstacles_to_linking(loader, &checked, &entries);
        checked.diagnostics.extend(obstacles);
    }
    reporter.diagnostics(&loader.store.sources, &checked.diagnostics)?;
    let mut is_quiet = checked.diagnostics.is_empty();
    if command.is_none()
        && !request.is_disposable
        && let Some(&main) = entries.first()
        && let Some(note) = command::note_on_idle_module(loader, &checked, main)
    {
        reporter.note(&note);
        is_quiet = false;
    }
    if let Some(executable) = cached(is_quiet) {
        return Ok(executable);
    }

    let content = compile_and_link(loader, &checked, &entries, request, &cache, reporter)?;
    // The process is about to end, so freeing the trees would only cost time.
    std::mem::forget(checked);
    let key = Key::of((key, is_quiet));
    let is_cached = !request.is_disposable && cache.put(key, &content);
    Ok(Executable { content, cached: cache.path(key).filter(|_| is_cached), platform })
}

/// `aoc compile`: writes the objects of `roots`, or prints a stage of each.
pub fn compile(
    loader: &Loader,
    roots: &[UnitId],
    options: &Compile,
    reporter: &Reporter,
) -> Outcome {
    let checked = Checked::new(loader, reporter)?;
    reporter.diagnostics(&loader.store.sources, &name_clashes(loader, roots))?;
    let modules: Vec<ModuleId> = roots.iter().filter_map(|&unit| checked.module(unit)).collect();
    let generator = Generator::new(loader, &checked.program, &options.code)?;
    if let Some(stage) = options.emit {
        return modules
            .iter()
            .try_for_each(|&module| crate::process::print(generator.stage(module, stage)?));
    }
    let keys = Keys::new(loader, &options.code);
    let mut objects = generator.objects(&checked, &modules, &keys, &Cache::open()?, reporter)?;
    for &template in roots.iter().filter(|&&unit| checked.module(unit).is_none()) {
        objects.push(generator.template(loader.link_name(template))?);
    }
    let folder = &options.output;
    std::fs::create_dir_all(folder)
        .map_err(|error| Failure::io("make the folder", folder, &error))?;
    objects.iter().try_for_each(|object| {
        let path = folder.join(format!("{}.o", object.link_name.replace('$', ".")));
        refuse_to_overwrite_source(&path, loader.paths())?;
        write_atomically(&path, &object.content, 0o666)
    })
}

fn program_key(loader: &Loader, request: &ProgramRequest) -> Outcome<Key> {
    let input_key = |path: &PathBuf| match std::fs::read(path) {
        Ok(content) => Ok(Key::of((std::path::absolute(path).ok(), content))),
        Err(error) => {
            Err(Failure::Usage(format!("cannot read {}: {}", path.display(), cause(&error))))
        }
    };
    let inputs = request.linker_inputs.iter().map(input_key).collect::<Outcome<Vec<Key>>>()?;
    let entries: Vec<String> = request.entries.iter().map(|&unit| loader.link_name(unit)).collect();
    let Libraries { names, folders } = request.libraries;
    let libraries = (names, folders, link::run_path(request)?);
    let sources = (Keys::new(loader, request.code).everything, request.trims_library());
    Ok(Key::of((sources, entries, request.command, inputs, libraries, loader.platform.linker())))
}

/// What makes a well-typed program impossible to build.
fn obstacles_to_linking(loader: &Loader, checked: &Checked, entries: &[UnitId]) -> Vec<Diagnostic> {
    let mut obstacles = name_clashes(loader, &loader.with_imports(entries.iter().copied()));
    if let Some(&main) = entries.first().filter(|&&main| checked.module(main).is_none()) {
        let error =
            Diagnostic::error(loader.syntax(main).name.span, "a template cannot be a program");
        obstacles.push(error.with_help("import it, with arguments, from another module"));
    }
    obstacles.extend(aoc_check::reachable_machine_code(&checked.program, &loader.store.names));
    obstacles
}

fn name_clashes(loader: &Loader, units: &[UnitId]) -> Vec<Diagnostic> {
    let mut seen = FxHashMap::default();
    let clash = |&unit: &UnitId| {
        let span = loader.syntax(unit).name.span;
        let other = seen.insert(loader.link_name(unit), span)?;
        let message = format!("two different modules are called `{}`", loader.name(unit));
        let error = Diagnostic::error(span, message).with_secondary(other, "this is the other");
        Some(error.with_help("rename one, or put it in a context: MODULE Name IN Context"))
    };
    units.iter().filter_map(clash).collect()
}

fn compile_and_link(
    loader: &Loader,
    checked: &Checked,
    entries: &[UnitId],
    request: &ProgramRequest,
    cache: &Cache,
    reporter: &Reporter,
) -> Outcome<Vec<u8>> {
    let (program, platform) = (&checked.program, loader.platform);
    platform.runtime()?;
    let linked =
        objects::dependencies(program, entries.iter().filter_map(|&unit| checked.module(unit)));
    let mut modules = program.initialisation_order.clone();
    modules.retain(|module| linked.contains(module));

    let mut generator = Generator::new(loader, program, request.code)?;
    if request.trims_library() {
        generator.trim_library();
    }
    let keys = Keys::new(loader, request.code);
    let address_bits_32 = loader.options.address_bits_32();
    let mut objects = generator.objects(checked, &modules, &keys, cache, reporter)?;
    objects.push(generator.startup(&modules, address_bits_32)?);

    let linker = Linker { platform, request, address_bits_32 };
    let complaints = match linker.link(&objects, cache)? {
        Linked::Executable(content) => return Ok(content),
        Linked::Refused(complaints) => complaints,
    };
    let unknown = link::undefined_symbol_errors(&complaints, program);
    reporter.diagnostics(&loader.store.sources, &unknown)?;
    Err(linker.failure(&complaints))
}
