//! Interned identifiers, shared by all threads of a compilation.

use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// An interned identifier. Two names are equal exactly when their texts are.
///
/// The number behind a name depends on thread timing. That is why names have no order, and why
/// nothing that reaches the output may follow the iteration order of a map keyed by them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

/// The table of all names. Reading takes no lock.
#[derive(Debug)]
pub struct Names {
    texts: boxcar::Vec<Box<str>>,
    shards: [Mutex<FxHashMap<Box<str>, Name>>; SHARDS],
}

const SHARDS: usize = 32;

impl Name {
    /// The empty name, which stands where the parser reported a missing identifier.
    pub const MISSING: Name = Name(0);

    /// A small dense number, for tables indexed by name.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Names {
    pub fn new() -> Self {
        let names = Names { texts: boxcar::Vec::new(), shards: Default::default() };
        names.intern("");
        names
    }

    pub fn intern(&self, text: &str) -> Name {
        let shard = (FxBuildHasher.hash_one(text) >> 20) as usize % SHARDS;
        let mut shard = self.shards[shard].lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&name) = shard.get(text) {
            return name;
        }
        let name = Name(self.texts.push(text.into()) as u32);
        shard.insert(text.into(), name);
        name
    }

    pub fn get(&self, name: Name) -> &str {
        &self.texts[name.index()]
    }
}

impl Default for Names {
    fn default() -> Self {
        Self::new()
    }
}
