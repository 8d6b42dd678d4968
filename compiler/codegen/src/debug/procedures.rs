//! The entries for functions, and for the calls that are inlined into them.

use super::function_name;
use super::unit::{Unit, extent};
use crate::machine_code::MachineCode;
use crate::translate::Site;
use aoc_ir::{Function, Scope};
use gimli::write::{self, AttributeValue as Value, RangeList, UnitEntryId as Entry};
use std::ops::Range;

/// For each inlined scope, its code and that of the scopes within it. Empty if there is none.
pub fn inlined_ranges(
    function: &Function,
    code: &MachineCode,
    return_addresses: impl Iterator<Item = u32>,
) -> Vec<Vec<Range<u32>>> {
    if function.scopes.iter().all(|scope| scope.caller.is_none()) {
        return Vec::new();
    }
    // When gdb stops at the first byte of a stretch of inlined code, it shows the call as not yet
    // entered. So a trap takes the byte before it too, unless a backtrace looks that byte up.
    let return_addresses: Vec<u32> = return_addresses.collect();
    let early_start = |&(offset, site): &(u32, Site)| {
        offset - u32::from(site.trap.is_some() && return_addresses.binary_search(&offset).is_err())
    };
    let mut inlined = vec![Vec::<Range<u32>>::new(); function.scopes.len()];
    let ends = code.ranges.iter().skip(1).map(early_start).chain([code.bytes.len() as u32]);
    for (index, (range @ &(start, site), end)) in code.ranges.iter().zip(ends).enumerate() {
        let (mut scope, early) = (site.position.scope as usize, early_start(range));
        while let Some(caller) = function.scopes[scope].caller {
            match inlined[scope].last_mut() {
                Some(last) if last.end == early => last.end = end,
                Some(_) => inlined[scope].extend((early < end).then_some(early..end)),
                // A breakpoint goes to the very start, which must be that of an instruction.
                None if start < end && code.starts_at_instruction(index) => {
                    inlined[scope].push(start..end)
                }
                None => {}
            }
            scope = caller.scope as usize;
        }
    }
    inlined
}

impl Unit<'_> {
    pub(super) fn add_procedure(
        &mut self,
        function: &Function,
        code: &MachineCode,
        start: u64,
    ) -> Entry {
        let attributes = [
            self.name(function_name(function, &self.module.symbols)),
            (gimli::DW_AT_decl_file, Value::FileIndex(Some(self.file(function.scopes[0].file)))),
            (gimli::DW_AT_decl_line, Value::Udata(function.line.into())),
            (gimli::DW_AT_external, Value::FlagPresent),
        ];
        let extent = extent(start, code.bytes.len() as u64);
        let own =
            self.add(self.root, gimli::DW_TAG_subprogram, attributes.into_iter().chain(extent));
        let inlined = &code.description.inlined;
        let mut calls = Calls { function, inlined, start, own, entries: vec![None; inlined.len()] };
        for scope in (0..inlined.len()).filter(|&scope| !inlined[scope].is_empty()) {
            calls.entry(self, scope);
        }
        own
    }

    fn inlined_procedure(&mut self, scope: Scope) -> Entry {
        let key = (scope.procedure, scope.file);
        if let Some(&entry) = self.inlined.get(&key) {
            return entry;
        }
        let attributes = [
            self.name(scope.procedure),
            (gimli::DW_AT_decl_file, Value::FileIndex(Some(self.file(scope.file)))),
            (gimli::DW_AT_inline, Value::Inline(gimli::DW_INL_inlined)),
        ];
        let entry = self.add(self.root, gimli::DW_TAG_subprogram, attributes);
        self.inlined.insert(key, entry);
        entry
    }
}

/// The inlined calls of one function.
struct Calls<'a> {
    function: &'a Function,
    inlined: &'a [Vec<Range<u32>>],
    start: u64,
    own: Entry,
    entries: Vec<Option<Entry>>,
}

impl Calls<'_> {
    /// Glue, and a part of a procedure, share the entry of their caller.
    fn entry(&mut self, unit: &mut Unit, index: usize) -> Entry {
        let scope = self.function.scopes[index];
        let Some(caller) = scope.caller else { return self.own };
        if let Some(entry) = self.entries[index] {
            return entry;
        }
        let parent = self.entry(unit, caller.scope as usize);
        if scope.continues_caller || unit.module.symbols.get(scope.procedure).is_empty() {
            return parent;
        }
        let ranges = self.inlined[index].iter().map(|range| write::Range::OffsetPair {
            begin: self.start + u64::from(range.start),
            end: self.start + u64::from(range.end),
        });
        let ranges = unit.dwarf.ranges.add(RangeList(ranges.collect()));
        let file = unit.file(self.function.scopes[caller.scope as usize].file);
        let attributes = [
            (gimli::DW_AT_abstract_origin, Value::UnitRef(unit.inlined_procedure(scope))),
            (gimli::DW_AT_ranges, Value::RangeListRef(ranges)),
            (gimli::DW_AT_call_file, Value::FileIndex(Some(file))),
            (gimli::DW_AT_call_line, Value::Udata(caller.line.into())),
        ];
        *self.entries[index].insert(unit.add(parent, gimli::DW_TAG_inlined_subroutine, attributes))
    }
}
