//! The compilation unit of a module.

use super::{Buffer, code_address};
use crate::machine_code::MachineCode;
use aoc_ir::{Module, Symbol};
use gimli::write::{self, AttributeValue as Value, DwarfUnit, FileId, LineProgram, LineString};
use gimli::write::{Sections, UnitEntryId as Entry, Writer};
use gimli::{DwAt, DwTag, Encoding, Format, LineEncoding, SectionId};
use rustc_hash::FxHashMap;
use std::path::Path;

const ENCODING: Encoding = Encoding { address_size: 8, format: Format::Dwarf32, version: 5 };

/// DWARF has no code for Oberon. With Pascal's, gdb reads `p^.x`, `:=` and `SELF`, finds an object's
/// fields from within its methods, and prints sets and strings.
const LANGUAGE: gimli::DwLang = gimli::DW_LANG_Pascal83;

pub struct Unit<'a> {
    pub module: &'a Module,
    pub dwarf: write::Unit,
    pub root: Entry,
    /// The entry of each type of the module's description.
    pub types: Vec<Entry>,
    /// The entry that all inlined copies of a procedure refer to.
    pub inlined: FxHashMap<(Symbol, Symbol), Entry>,
    files: FxHashMap<Symbol, FileId>,
}

pub(super) fn write(
    module: &Module,
    code: &[MachineCode],
    offsets: &[u64],
    sections: &mut Sections<Buffer>,
) -> write::Result<()> {
    let mut unit = Unit::new(module, offsets[code.len()]);
    if let Some(debug) = &module.debug {
        unit.add_types(debug);
        unit.add_nil();
        unit.add_module_variables(debug);
    }
    for (index, (function, code)) in module.functions.iter().zip(code).enumerate() {
        unit.add_lines(function, code, offsets[index]);
        let entry = unit.add_procedure(function, code, offsets[index]);
        if let Some(debug) = &module.debug {
            unit.add_procedure_variables(entry, &debug.functions[index], &code.description.slots);
        }
    }
    if !code.is_empty() {
        unit.dwarf.line_program.end_sequence(offsets[code.len()]);
    }
    DwarfUnit { unit: unit.dwarf, ..DwarfUnit::new(ENCODING) }.write(sections)
}

/// Writes a unit that only names the body of the main module. gdb then starts out in our language,
/// without which it would read the conditions of early breakpoints as C, where `=` assigns.
pub(super) fn write_main(module: &str, sections: &mut Sections<Buffer>) -> write::Result<()> {
    let mut dwarf = DwarfUnit::new(ENCODING);
    let root = dwarf.unit.root();
    dwarf.unit.get_mut(root).set(gimli::DW_AT_name, Value::String("<program>".into()));
    dwarf.unit.get_mut(root).set(gimli::DW_AT_language, Value::Language(LANGUAGE));
    let body = dwarf.unit.add(root, gimli::DW_TAG_subprogram);
    let body = dwarf.unit.get_mut(body);
    body.set(gimli::DW_AT_name, Value::String(format!("{module}.BEGIN").into()));
    body.set(gimli::DW_AT_main_subprogram, Value::FlagPresent);
    dwarf.write(sections)
}

/// Writes `.debug_aranges`, without which some tools cannot find the unit of an address.
pub(super) fn write_address_ranges(code_size: u64, section: &mut Buffer) -> write::Result<()> {
    const LENGTH: u32 = 44;
    const VERSION: u16 = 2;
    section.write_u32(LENGTH)?;
    section.write_u16(VERSION)?;
    section.write_offset(0, SectionId::DebugInfo, 4)?;
    section.write(&[ENCODING.address_size, 0, 0, 0, 0, 0])?;
    section.write_address(code_address(0), ENCODING.address_size)?;
    [code_size, 0, 0].into_iter().try_for_each(|word| section.write_u64(word))
}

impl<'a> Unit<'a> {
    pub fn add(
        &mut self,
        parent: Entry,
        tag: DwTag,
        attributes: impl IntoIterator<Item = (DwAt, Value)>,
    ) -> Entry {
        let entry = self.dwarf.add(parent, tag);
        self.set(entry, attributes);
        entry
    }

    pub fn set(&mut self, entry: Entry, attributes: impl IntoIterator<Item = (DwAt, Value)>) {
        let entry = self.dwarf.get_mut(entry);
        attributes.into_iter().for_each(|(name, value)| entry.set(name, value));
    }

    /// Names lie in their entries, so the linker has no strings to merge and relocate.
    pub fn name(&self, name: Symbol) -> (DwAt, Value) {
        (gimli::DW_AT_name, Value::String(self.module.symbols.get(name).into()))
    }

    pub fn file(&mut self, path: Symbol) -> FileId {
        *self.files.entry(path).or_insert_with(|| {
            let lines = &mut self.dwarf.line_program;
            let path = LineString::String(self.module.symbols.get(path).into());
            lines.add_file(path, lines.default_directory(), None)
        })
    }

    /// Without a folder, which would make the output depend on where it is built, tools seek a
    /// relative source path from their own working directory.
    fn new(module: &'a Module, code_size: u64) -> Self {
        let bytes = |path: &Path| path.to_string_lossy().into_owned().into_bytes();
        let folder = module.debug.as_ref().and_then(|debug| debug.folder.as_deref());
        let (folder, source) = (bytes(folder.unwrap_or("".as_ref())), bytes(&module.source));
        let lines = LineProgram::new(
            ENCODING,
            LineEncoding::default(),
            LineString::String(folder.clone()),
            None,
            LineString::String(source.clone()),
            None,
        );
        let dwarf = write::Unit::new(ENCODING, lines);
        let root = dwarf.root();
        let (types, inlined, files) = Default::default();
        let mut unit = Unit { module, dwarf, root, types, inlined, files };
        let producer = concat!("aoc ", env!("CARGO_PKG_VERSION"));
        unit.set(
            root,
            [
                (gimli::DW_AT_producer, Value::String(producer.into())),
                (gimli::DW_AT_language, Value::Language(LANGUAGE)),
                (gimli::DW_AT_name, Value::String(source)),
            ],
        );
        if !folder.is_empty() {
            unit.set(root, [(gimli::DW_AT_comp_dir, Value::String(folder))]);
        }
        if code_size > 0 {
            unit.set(root, extent(0, code_size));
        }
        unit
    }
}

/// The attributes of an entry whose code lies in one piece.
pub fn extent(start: u64, size: u64) -> [(DwAt, Value); 2] {
    [
        (gimli::DW_AT_low_pc, Value::Address(code_address(start))),
        (gimli::DW_AT_high_pc, Value::Udata(size)),
    ]
}
