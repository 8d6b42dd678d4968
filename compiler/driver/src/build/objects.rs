//! Compiles modules to object files, in parallel and through the cache.

use std::path::PathBuf;

use aoc_check::tree::{ModuleId, Program};
use aoc_codegen::Backend;
use aoc_ir::Unused;
use aoc_syntax::FileId;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cache::{Cache, Key};
use super::link::Object;
use crate::cli::{CodeOptions, Cpu, Stage};
use crate::failure::{Failure, Outcome};
use crate::front::{Checked, fixed_build_time};
use crate::load::{Loader, Store, UnitId};
use crate::report::Reporter;

/// The keys of the cache. Each covers all that can shape its entry.
pub struct Keys {
    /// The compiler and the options that matter to every module.
    settings: Key,
    /// Each module's own source, and what its imports were resolved to.
    units: FxHashMap<UnitId, Key>,
    /// The settings and all the units.
    pub everything: Key,
}

pub struct Generator<'a> {
    store: &'a Store,
    program: &'a Program,
    backend: Backend,
    options: aoc_ir::Options,
    folder: Option<PathBuf>,
    bundled: FxHashSet<FileId>,
    unused: Unused,
}

impl Keys {
    pub fn new(loader: &Loader, code: &CodeOptions) -> Self {
        let settings = Key::of((
            Key::of_compiler(),
            loader.platform.target.name,
            (code.cpu == Cpu::Native).then(processor_features),
            code.debug,
            code.verify,
            loader.options.address_bits_32(),
            fixed_build_time(),
        ));
        let folder = source_folder(code);
        let sources = &loader.store.sources;
        let mut files = FxHashMap::default();
        let mut unit_key = |unit: UnitId| {
            let module = loader.syntax(unit);
            let file = module.span.file;
            let source = *files.entry(file).or_insert_with(|| {
                Key::of((
                    sources.path(file).as_os_str(),
                    sources.first_line(file),
                    sources.text(file),
                ))
            });
            let users =
                (!loader.is_bundled(unit.file)).then_some((&folder, &loader.options.definitions));
            let imports =
                loader.imports(unit).iter().map(|import| import.map(|id| loader.link_name(id)));
            let dialect = (module.dialect, module.dialect_is_stated);
            Key::of((source, users, dialect, loader.link_name(unit), imports.collect::<Vec<_>>()))
        };
        let order = loader.import_order();
        let keys: Vec<Key> = order.iter().map(|&unit| unit_key(unit)).collect();
        let everything = Key::of((settings, &keys));
        Keys { settings, units: order.into_iter().zip(keys).collect(), everything }
    }

    /// For each of `modules`, a key over it and all that it depends on, since any of their
    /// procedures may be inlined.
    fn of_objects(&self, checked: &Checked, modules: &[ModuleId]) -> Vec<Key> {
        let own: FxHashMap<ModuleId, Key> = self
            .units
            .iter()
            .filter_map(|(&unit, &key)| Some((checked.module(unit)?, key)))
            .collect();
        let key = |&module: &ModuleId| {
            // An instance of a template takes its arguments from whichever modules import it.
            let own_key = |module| own.get(&module).copied().unwrap_or(self.everything);
            let mut keys: Vec<Key> =
                dependencies(&checked.program, [module]).into_iter().map(own_key).collect();
            keys.sort();
            Key::of((self.settings, &checked.program.modules[module].link_name, keys))
        };
        modules.iter().map(key).collect()
    }
}

/// `starts`, and all modules that they depend on.
pub fn dependencies(
    program: &Program,
    starts: impl IntoIterator<Item = ModuleId>,
) -> FxHashSet<ModuleId> {
    let (mut found, mut pending) = (FxHashSet::default(), Vec::from_iter(starts));
    while let Some(module) = pending.pop() {
        if found.insert(module) {
            pending.extend(&program.modules[module].depends_on);
        }
    }
    found
}

impl<'a> Generator<'a> {
    pub fn new(loader: &Loader<'a>, program: &'a Program, code: &CodeOptions) -> Outcome<Self> {
        let optimise = !code.debug;
        let options = aoc_codegen::Options {
            optimise,
            native_cpu: code.cpu == Cpu::Native,
            verify: code.verify,
        };
        let backend = Backend::new(loader.platform.target, options).map_err(Failure::internal)?;
        let options = aoc_ir::Options { optimise, debug_info: code.debug, verify: code.verify };
        let bundled = loader.import_order().into_iter().filter(|unit| loader.is_bundled(unit.file));
        let bundled = bundled.map(|unit| loader.syntax(unit).span.file).collect();
        Ok(Generator {
            store: loader.store,
            program,
            backend,
            options,
            folder: source_folder(code),
            bundled,
            unused: Unused::default(),
        })
    }

    /// Leaves out of the bundled modules what this program cannot reach.
    pub fn trim_library(&mut self) {
        self.unused = Unused::find(self.program, |module| self.is_bundled(module));
    }

    pub fn objects(
        &self,
        checked: &Checked,
        modules: &[ModuleId],
        keys: &Keys,
        cache: &Cache,
        reporter: &Reporter,
    ) -> Outcome<Vec<Object>> {
        let progress = reporter.progress("compiling module", modules.len());
        let object = |(&module, key): (&ModuleId, Key)| {
            let link_name = self.program.modules[module].link_name.clone();
            let key = Key::of((key, self.unused.effect_on(self.program, module)));
            let content = match cache.get(key) {
                Some(content) => content,
                None => {
                    let content = self.object(module)?;
                    cache.put(key, &content);
                    content
                }
            };
            progress.step();
            Ok(Object { link_name, content })
        };
        modules
            .par_iter()
            .zip(keys.of_objects(checked, modules))
            .with_max_len(1)
            .map(object)
            .collect()
    }

    pub fn object(&self, module: ModuleId) -> Outcome<Vec<u8>> {
        self.backend.object(&self.lower(module)).map_err(|error| {
            let name = &self.program.modules[module].link_name;
            Failure::Environment(format!("cannot generate code for {name}: {error}"))
        })
    }

    /// A template's code is all in its instances, but build tools expect a file for every module.
    pub fn template(&self, link_name: String) -> Outcome<Object> {
        let content = self.backend.empty_object(&link_name).map_err(Failure::internal)?;
        Ok(Object { link_name, content })
    }

    /// The object that starts the runtime and runs the bodies of `modules` in order.
    pub fn startup(&self, modules: &[ModuleId], address_bits_32: bool) -> Outcome<Object> {
        let names: Vec<&str> =
            modules.iter().map(|&module| self.program.modules[module].link_name.as_str()).collect();
        let content =
            self.backend.startup_object(&names, address_bits_32).map_err(Failure::internal)?;
        Ok(Object { link_name: "startup".into(), content })
    }

    pub fn stage(&self, module: ModuleId, stage: Stage) -> Outcome<String> {
        let lowered = self.lower(module);
        match stage {
            Stage::Ir => Ok(lowered.to_string()),
            Stage::Clif => self.backend.clif(&lowered).map_err(Failure::internal),
            Stage::Asm => self.backend.assembly(&lowered).map_err(Failure::internal),
        }
    }

    fn lower(&self, module: ModuleId) -> aoc_ir::Module {
        let Store { names, sources } = self.store;
        let mut lowered =
            aoc_ir::compile(self.program, names, sources, module, &self.unused, &self.options);
        if let Some(debug) = &mut lowered.debug {
            debug.folder = self.folder.clone().filter(|_| !self.is_bundled(module));
        }
        lowered
    }

    fn is_bundled(&self, module: ModuleId) -> bool {
        self.bundled.contains(&self.program.modules[module].span.file)
    }
}

/// Debug information names the folder that the user's relative source paths start from.
fn source_folder(code: &CodeOptions) -> Option<PathBuf> {
    std::env::current_dir().ok().filter(|_| code.debug)
}

/// What `--cpu native` depends on, as one cache may serve several machines.
fn processor_features() -> Option<String> {
    let description = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let is_features = |line: &&str| line.starts_with("flags") || line.starts_with("Features");
    description.lines().find(is_features).map(String::from)
}
