//! Writes a module's `aoc_abi::LineTable`.

use crate::machine_code::{self, MachineCode};
use aoc_abi::{self as abi, LineTable, Row, Slice, TrapKind};
use aoc_ir::{Function, Image, Module, Symbol, Trap};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// Writes the table at offset `at`.
pub fn put_table(image: &mut Image, at: usize, module: &Module, code: &[MachineCode]) {
    let Some(first) = module.functions.first() else { return };
    let offsets = machine_code::offsets(code);
    let extent = at + offset_of!(LineTable, code);
    image.put_address(extent + offset_of!(Slice<u8>, start), first.symbol, 0);
    image.put_word(extent + offset_of!(Slice<u8>, length), offsets[code.len()]);

    let mut table = Table::default();
    table.check(None);
    let (mut last, mut count) = (Row::start(0), 0usize);
    for ((function, code), start) in module.functions.iter().zip(code).zip(offsets) {
        table.own_scopes = vec![None; function.scopes.len()];
        for &(offset, site) in &code.ranges {
            let scope = table.scope(module, function, site.position.scope);
            let site = abi::Site { scope, line: site.position.line, check: table.check(site.trap) };
            let row = Row { offset: start as u32 + offset, site };
            if count.is_multiple_of(abi::ROWS_IN_GROUP) {
                let first_byte = table.rows.len() as u32;
                table.groups.push(abi::RowGroup { offset: row.offset, first_byte });
                last = Row::start(row.offset);
            }
            row.write_after(last, &mut table.rows);
            (last, count) = (row, count + 1);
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
    put_records!(groups: RowGroup { offset, first_byte });
    put_records!(checks: Check { trap, number });
    put_records!(scopes: Scope { procedure, file, caller, caller_line, continues_caller });
    image.put_text(at + offset_of!(LineTable, rows), &table.rows);
    image.put_text(at + offset_of!(LineTable, strings), &table.strings);
}

#[derive(Default)]
struct Table {
    groups: Vec<abi::RowGroup>,
    rows: Vec<u8>,
    checks: Vec<abi::Check>,
    scopes: Vec<abi::Scope>,
    strings: Vec<u8>,
    known_checks: FxHashMap<Option<Trap>, u32>,
    known_scopes: FxHashMap<abi::Scope, u32>,
    known_strings: FxHashMap<Symbol, u32>,
    /// What the scopes of the current function have become.
    own_scopes: Vec<Option<u32>>,
}

impl Table {
    fn check(&mut self, trap: Option<Trap>) -> u32 {
        *self.known_checks.entry(trap).or_insert_with(|| {
            let (trap, number) = trap.map_or((TrapKind::None, 0), |it| (it.kind, it.number));
            self.checks.push(abi::Check { trap, number });
            self.checks.len() as u32 - 1
        })
    }

    fn scope(&mut self, module: &Module, function: &Function, own: u32) -> u32 {
        if let Some(index) = self.own_scopes[own as usize] {
            return index;
        }
        let scope = function.scopes[own as usize];
        let path = module.symbols.get(scope.file);
        let record = abi::Scope {
            procedure: self.string(scope.procedure, module.symbols.get(scope.procedure)),
            file: self.string(scope.file, path.rsplit('/').next().unwrap_or(path)),
            caller: scope
                .caller
                .map_or(abi::NO_CALLER, |it| self.scope(module, function, it.scope)),
            caller_line: scope.caller.map_or(0, |it| it.line),
            continues_caller: scope.continues_caller.into(),
        };
        let index = *self.known_scopes.entry(record).or_insert_with(|| {
            self.scopes.push(record);
            self.scopes.len() as u32 - 1
        });
        *self.own_scopes[own as usize].insert(index)
    }

    fn string(&mut self, symbol: Symbol, text: &str) -> u32 {
        *self.known_strings.entry(symbol).or_insert_with(|| {
            let start = self.strings.len() as u32;
            self.strings.extend(text.bytes().chain([0]));
            start
        })
    }
}
