//! Runs the checker over what the loader found, and reports the diagnostics of both.

use std::time::SystemTime;

use aoc_check::tree::{ModuleId, Program};
use aoc_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::failure::Outcome;
use crate::load::{Loader, Store, UnitId};
use crate::report::Reporter;

pub struct Checked {
    pub program: Program,
    /// In the order of the files, imports first, and then by position.
    pub diagnostics: Vec<Diagnostic>,
    modules: FxHashMap<UnitId, ModuleId>,
}

impl Checked {
    /// Checks all modules, shows the diagnostics, and fails if one is an error.
    pub fn new(loader: &Loader, reporter: &Reporter) -> Outcome<Self> {
        let checked = Self::silently(loader);
        reporter.diagnostics(&loader.store.sources, &checked.diagnostics)?;
        Ok(checked)
    }

    pub fn silently(loader: &Loader) -> Self {
        let order = loader.import_order();
        let sound = without_broken_imports(loader, &order);
        let positions: FxHashMap<UnitId, usize> = sound.iter().copied().zip(0..).collect();
        let mut taken = FxHashMap::<String, usize>::default();
        let unit = |&id: &UnitId| {
            // Unrelated modules of one name may be checked together, though never linked.
            let mut link_name = loader.link_name(id);
            let count =
                *taken.entry(link_name.clone()).and_modify(|count| *count += 1).or_default();
            if count > 0 {
                link_name += &format!("$${count}");
            }
            let imports = loader.imports(id).iter().map(|import| import.map(|id| positions[&id]));
            aoc_check::Unit {
                syntax: loader.syntax(id),
                link_name,
                imports: imports.collect(),
                namesake: loader.namesake(id),
            }
        };
        let units: Vec<_> = sound.iter().map(unit).collect();
        let options = aoc_check::Options {
            address_bits_32: loader.options.address_bits_32(),
            build_time: fixed_build_time().unwrap_or_else(now),
        };
        let Store { names, sources } = loader.store;
        let (program, found) = aoc_check::check(&units, names, sources, &options);

        let mut diagnostics = loader.diagnostics();
        diagnostics.extend(found);
        let files = order.iter().map(|&id| loader.syntax(id).span.file);
        let ranks: FxHashMap<_, usize> = files.zip(1..).collect();
        diagnostics.sort_by_key(|Diagnostic { primary, .. }| {
            (ranks.get(&primary.span.file), sources.path(primary.span.file), primary.span.start)
        });
        let modules = sound.iter().zip(&program.unit_modules);
        let modules = modules.filter_map(|(&id, &module)| Some((id, module?))).collect();
        Checked { program, diagnostics, modules }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// A template has no module of its own, only instances.
    pub fn module(&self, unit: UnitId) -> Option<ModuleId> {
        self.modules.get(&unit).copied()
    }
}

/// The time that `SOURCE_DATE_EPOCH` sets for reproducible builds.
pub fn fixed_build_time() -> Option<u64> {
    std::env::var("SOURCE_DATE_EPOCH").ok()?.parse().ok()
}

fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs())
}

/// Leaves out each module with syntax errors or a missing import, and all that import it, since
/// checking them would only report what follows from the first error.
fn without_broken_imports(loader: &Loader, order: &[UnitId]) -> Vec<UnitId> {
    let mut importers = FxHashMap::<UnitId, Vec<UnitId>>::default();
    let mut pending: Vec<UnitId> =
        order.iter().copied().filter(|&id| loader.is_broken(id)).collect();
    if !pending.is_empty() {
        for &id in order {
            for &import in loader.imports(id).iter().flatten() {
                importers.entry(import).or_default().push(id);
            }
        }
    }
    let mut broken = FxHashSet::default();
    while let Some(id) = pending.pop() {
        if broken.insert(id) {
            pending.extend(importers.remove(&id).unwrap_or_default());
        }
    }
    order.iter().copied().filter(|id| !broken.contains(id)).collect()
}
