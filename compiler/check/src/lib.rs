//! Names, types and constants: from syntax trees to a typed tree.

pub mod tree;

use aoc_syntax::{Diagnostic, Names, Sources, ast};
use tree::Program;

/// A parsed module whose imports the driver has looked up.
pub struct Unit<'a> {
    pub syntax: &'a ast::Module,
    /// The prefix of the module's symbols, unique among the units.
    pub link_name: String,
    /// For each of `syntax.imports`, the index of the unit that it names. `None` stands for SYSTEM,
    /// and for a module that the driver has reported as missing.
    pub imports: Vec<Option<usize>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// `SYSTEM.ADR` gives a LONGINT in the 2004 dialect.
    pub address_bits_32: bool,
    /// What `SYSTEM.Date` and `SYSTEM.Time` tell, in seconds since 1970.
    pub build_time: u64,
}

/// Checks all units. Bodies run in the order of the units, each after its imports.
pub fn check(
    units: &[Unit],
    _names: &Names,
    _sources: &Sources,
    _options: &Options,
) -> (Program, Vec<Diagnostic>) {
    (Program { unit_modules: vec![None; units.len()], ..Program::default() }, Vec::new())
}
