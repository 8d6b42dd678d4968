//! Writes a module's `aoc_abi::LineTable`.

use crate::machine_code::MachineCode;
use crate::translate::Site;
use aoc_abi::{self as abi, LineTable, TrapKind};
use aoc_ir::{Function, Image, Module, Symbol};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// Writes the table at offset `at`.
pub fn put_table(image: &mut Image, at: usize, module: &Module, code: &[MachineCode]) {
    let mut table = Table::default();
    let entries =
        image.put_slice::<abi::FunctionLines>(at + offset_of!(LineTable, functions), code.len());
    for ((entry, function), code) in entries.zip(&module.functions).zip(code) {
        image.put_address(entry + offset_of!(abi::FunctionLines, start), function.symbol, 0);
        image.put_u32(entry + offset_of!(abi::FunctionLines, size), code.bytes.len() as u32);
        image.put_u32(
            entry + offset_of!(abi::FunctionLines, first_range),
            table.ranges.len() as u32,
        );
        table.known_sites.clear();
        table.known_scopes.clear();
        for &(offset, site) in &code.ranges {
            let site = table.site(module, function, site);
            table.ranges.push(abi::CodeRange { offset, site });
        }
    }

    macro_rules! put_records {
        ($list:ident: $record:ident { $($field:ident),* }) => {
            let entries = image.put_slice::<abi::$record>(at + offset_of!(LineTable, $list), table.$list.len());
            for (entry, record) in entries.zip(&table.$list) {
                $(image.put_u32(entry + offset_of!(abi::$record, $field), record.$field as u32);)*
            }
        };
    }
    put_records!(ranges: CodeRange { offset, site });
    put_records!(sites: Site { scope, line, trap, number });
    put_records!(scopes: Scope { procedure, file, caller, continues_caller });
    image.put_text(at + offset_of!(LineTable, strings), &table.strings);
}

#[derive(Default)]
struct Table {
    ranges: Vec<abi::CodeRange>,
    sites: Vec<abi::Site>,
    scopes: Vec<abi::Scope>,
    strings: Vec<u8>,
    known_strings: FxHashMap<Symbol, u32>,
    // These two hold for the current function.
    known_sites: FxHashMap<Site, u32>,
    known_scopes: FxHashMap<u32, u32>,
}

impl Table {
    fn site(&mut self, module: &Module, function: &Function, site: Site) -> u32 {
        if let Some(&index) = self.known_sites.get(&site) {
            return index;
        }
        let scope = self.scope(module, function, site.position.scope);
        let (trap, number) = site.trap.map_or((TrapKind::None, 0), |trap| (trap.kind, trap.number));
        self.sites.push(abi::Site { scope, line: site.position.line, trap, number });
        self.known_sites.insert(site, self.sites.len() as u32 - 1);
        self.sites.len() as u32 - 1
    }

    fn scope(&mut self, module: &Module, function: &Function, local: u32) -> u32 {
        if let Some(&index) = self.known_scopes.get(&local) {
            return index;
        }
        let scope = function.scopes[local as usize];
        let path = module.symbols.get(scope.file);
        let record = abi::Scope {
            procedure: self.string(scope.procedure, module.symbols.get(scope.procedure)),
            file: self.string(scope.file, path.rsplit('/').next().unwrap_or(path)),
            caller: scope.caller.map_or(abi::NO_CALLER, |position| {
                self.site(module, function, Site { position, trap: None })
            }),
            continues_caller: scope.continues_caller.into(),
        };
        self.scopes.push(record);
        self.known_scopes.insert(local, self.scopes.len() as u32 - 1);
        self.scopes.len() as u32 - 1
    }

    fn string(&mut self, symbol: Symbol, text: &str) -> u32 {
        *self.known_strings.entry(symbol).or_insert_with(|| {
            let start = self.strings.len() as u32;
            self.strings.extend(text.bytes().chain([0]));
            start
        })
    }
}
