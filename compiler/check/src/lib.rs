//! Names, types and constants: from syntax trees to a typed tree.
//!
//! A name is known in the whole of its scope, so declarations are entered first and resolved on
//! demand (`scope`, `declare`). Once all of a scope's declarations are settled, its bodies are
//! checked (`statement`, `expression`) against the rules for types (`typing`) and the module's
//! dialect (`dialect`).
//!
//! A function that returns `None` has reported why, or has met something that was reported
//! earlier. Its callers then stay silent, which is what keeps errors from cascading.

mod checker;
mod classic;
mod declare;
mod dialect;
mod expression;
mod hints;
mod modules;
mod reachability;
mod scope;
mod statement;
mod suggest;
mod templates;
pub mod tree;
mod typing;
mod universe;

pub use reachability::reachable_machine_code;

use aoc_syntax::{Diagnostic, Names, Sources, ast};
use tree::Program;

/// The largest type, in bytes.
pub const MAX_TYPE_SIZE: u64 = 1 << 40;
/// How many bases a record, an enumeration or a DEFINITION may have above it.
pub const MAX_EXTENSION_DEPTH: usize = 255;
/// How deep expressions and the declarations that they wait for may nest, counted together.
pub const MAX_DEPTH: u32 = 24_000;
/// How many diagnostics are collected.
pub const MAX_DIAGNOSTICS: usize = 10_000;
/// How many instances of templates a program may have.
pub const MAX_INSTANCES: usize = 1_000;

/// A parsed module whose imports the driver has looked up.
pub struct Unit<'a> {
    pub syntax: &'a ast::Module,
    /// The prefix of the module's symbols, unique among the units.
    pub link_name: String,
    /// For each of `syntax.imports`, the index of the unit that it names. `None` stands for SYSTEM,
    /// and for a module that the driver has reported as missing.
    pub imports: Vec<Option<usize>>,
    pub namesake: Option<Namesake<'a>>,
}

/// For a bundled module, the one of the same name in the other dialect's library.
#[derive(Clone, Copy)]
pub struct Namesake<'a> {
    /// What follows IN to import it.
    pub library: &'a str,
    /// Its source, which is never parsed. It is only searched, to word the help for an error.
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// `SYSTEM.ADR` gives a LONGINT in the 2004 dialect.
    pub address_bits_32: bool,
    /// What `SYSTEM.Date` and `SYSTEM.Time` tell, in seconds since 1970.
    pub build_time: u64,
}

/// Checks all units. Bodies run in the order of the units, each after its imports.
///
/// The program may be lowered only if no diagnostic is an error. The checker recurses as deeply as
/// expressions nest, up to [`MAX_DEPTH`] levels, and needs a stack of 256 MiB for the worst input.
pub fn check(
    units: &[Unit],
    names: &Names,
    sources: &Sources,
    options: &Options,
) -> (Program, Vec<Diagnostic>) {
    if units.is_empty() {
        return Default::default();
    }
    let mut checker = checker::Checker::new(units, names, sources, *options);
    checker.check_units();
    checker.finish()
}
