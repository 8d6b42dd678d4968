//! A compiled module: its functions, its data and the symbols that name them.

use super::{Function, debug};
use aoc_syntax::{Name, Names};
use std::path::PathBuf;

pub struct Module {
    pub link_name: String,
    pub source: PathBuf,
    pub symbols: Symbols,
    pub functions: Vec<Function>,
    pub data: Vec<Data>,
    /// The `aoc_abi::ModuleDescriptor`, whose line table code generation fills in.
    pub descriptor: Data,
    /// Present with `Options::debug_info`.
    pub debug: Option<debug::Module>,
}

/// The symbol of a module's descriptor.
pub fn descriptor_symbol(link_name: &str) -> String {
    format!("{link_name}$module")
}

/// An interned string. Its number depends on the timing of threads, so it has no order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(Name);

#[derive(Default)]
pub struct Symbols(Names);

impl Symbols {
    pub fn intern(&self, text: &str) -> Symbol {
        Symbol(self.0.intern(text))
    }

    pub fn get(&self, symbol: Symbol) -> &str {
        self.0.get(symbol.0)
    }
}

#[derive(Clone)]
pub struct Data {
    pub symbol: Symbol,
    pub contents: Contents,
    pub alignment: u64,
    pub linkage: Linkage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    Local,
    /// Other modules may refer to it.
    Shared,
    /// Every module that needs it defines it, and the linker keeps one.
    Merged,
}

#[derive(Clone)]
pub enum Contents {
    Constant(Image),
    /// This many writable bytes, all zero.
    Variable(u64),
}

/// Constant bytes with addresses among them.
#[derive(Clone, Default)]
pub struct Image {
    pub bytes: Vec<u8>,
    pub addresses: Vec<Address>,
}

#[derive(Clone, Copy)]
pub struct Address {
    /// Where in the image the address goes.
    pub at: usize,
    /// `None` stands for the image itself.
    pub target: Option<Symbol>,
    pub addend: u64,
}

impl Data {
    pub fn shared(symbol: Symbol, image: Image) -> Data {
        Data { symbol, contents: Contents::Constant(image), alignment: 8, linkage: Linkage::Shared }
    }
}

impl Image {
    /// An image that starts with a zeroed `T`.
    pub fn of<T>() -> Image {
        Image { bytes: vec![0; size_of::<T>()], addresses: Vec::new() }
    }

    pub fn put_u32(&mut self, at: usize, value: u32) {
        self.bytes[at..at + 4].copy_from_slice(&value.to_le_bytes());
    }

    pub fn put_word(&mut self, at: usize, value: u64) {
        self.bytes[at..at + 8].copy_from_slice(&value.to_le_bytes());
    }

    pub fn put_address(&mut self, at: usize, target: Symbol, addend: u64) {
        self.addresses.push(Address { at, target: Some(target), addend });
    }

    /// Appends `size` zeroed bytes at a word boundary, writes their address at `at`, and returns
    /// their offset.
    pub fn put_block(&mut self, at: usize, size: usize) -> usize {
        let start = self.bytes.len().next_multiple_of(8);
        self.bytes.resize(start + size, 0);
        self.addresses.push(Address { at, target: None, addend: start as u64 });
        start
    }

    /// Writes at `at` an `aoc_abi::Slice` of `count` new, zeroed elements, and yields their offsets.
    pub fn put_slice<T>(
        &mut self,
        at: usize,
        count: usize,
    ) -> impl Iterator<Item = usize> + use<T> {
        let start = if count == 0 { 0 } else { self.put_block(at, count * size_of::<T>()) };
        self.put_word(at + std::mem::offset_of!(aoc_abi::Slice<u8>, length), count as u64);
        (0..count).map(move |index| start + index * size_of::<T>())
    }

    /// Writes at `at` an `aoc_abi::Slice` of these bytes.
    pub fn put_text(&mut self, at: usize, text: &[u8]) {
        if let Some(start) = self.put_slice::<u8>(at, text.len()).next() {
            self.bytes[start..].copy_from_slice(text);
        }
    }
}
