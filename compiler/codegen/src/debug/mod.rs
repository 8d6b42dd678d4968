//! Unwind tables and DWARF, for debuggers and profilers.
//!
//! Every object has unwind tables, line tables and its procedures, inlined ones included. Variables
//! and types are added when the module describes them. All addresses in code are offsets from the
//! start of the module's one text section, which keeps relocations few.

mod lines;
mod procedures;
mod types;
mod unit;
mod unwind;
mod variables;

use crate::machine_code::{self, Insertion, MachineCode};
use crate::translate::Translation;
use crate::{Backend, Error};
use aoc_ir::{Function, Module, Symbol};
use cranelift_codegen::CompiledCode;
use gimli::write::{self, Address, CallFrameInstruction, EndianVec, RelocationTarget};
use gimli::{LittleEndian, SectionId};
use std::ops::Range;

pub struct Section {
    pub id: SectionId,
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
}

pub struct Relocation {
    pub offset: u64,
    /// In bytes.
    pub size: u8,
    pub base: Base,
    pub addend: i64,
    pub is_relative: bool,
}

pub enum Base {
    Code,
    Section(SectionId),
    Symbol(Symbol),
}

/// What is worked out for each function as it is compiled.
#[derive(Default)]
pub struct Description {
    unwind: Vec<(u32, CallFrameInstruction)>,
    /// Where a breakpoint on the procedure belongs.
    prologue_end: u32,
    /// For each scope, the code of it and of all that is inlined into it, if it is itself inlined.
    inlined: Vec<Vec<Range<u32>>>,
    /// For each slot, its offset from the canonical frame address, if the variables are described.
    slots: Vec<Option<i64>>,
}

/// Empty for a module that has neither code nor described variables.
pub fn sections(
    backend: &Backend,
    module: &Module,
    code: &[MachineCode],
) -> Result<Vec<Section>, Error> {
    let offsets = machine_code::offsets(code);
    let mut sections = write::Sections::new(Buffer::default());
    let mut address_ranges = Buffer::default();
    if !code.is_empty() {
        unwind::write(backend, code, &offsets, &mut sections.eh_frame)?;
        unit::write_address_ranges(offsets[code.len()], &mut address_ranges)?;
    }
    if !code.is_empty() || module.debug.is_some() {
        unit::write(module, code, &offsets, &mut sections)?;
    }
    let variables = module.debug.as_ref().map(|debug| debug.block.0);
    let mut result = take_all(sections, variables)?;
    result.extend(address_ranges.take(SectionId::DebugAranges, variables));
    Ok(result)
}

/// What the startup object says of a program whose modules have these link names.
pub fn startup_sections(link_names: &[&str]) -> Result<Vec<Section>, Error> {
    let mut sections = write::Sections::new(Buffer::default());
    // A name that starts with `$` is that of glue, and one with a context ends in the module's own.
    if let Some(main) = link_names.iter().rfind(|name| !name.starts_with('$')) {
        unit::write_main(main.rsplit(['.', '$']).next().unwrap_or(main), &mut sections)?;
    }
    take_all(sections, None)
}

/// `Module.Procedure`. Glue and the parts of a procedure go by their symbols, so that a breakpoint
/// on the procedure is not also one on them.
pub fn function_name(function: &Function, symbols: &aoc_ir::Symbols) -> Symbol {
    let scope = function.scopes[0];
    let is_procedure = !scope.continues_caller && !symbols.get(scope.procedure).is_empty();
    if is_procedure { scope.procedure } else { function.symbol }
}

impl Description {
    /// `compiled` is Cranelift's code, and `code` what has become of it.
    pub fn of(
        backend: &Backend,
        function: &Function,
        translation: &Translation,
        compiled: &CompiledCode,
        insertion: Insertion,
        code: &MachineCode,
    ) -> Description {
        let return_addresses = compiled.buffer.call_sites().map(|it| insertion.end(it.ret_addr));
        Description {
            unwind: unwind::steps(backend, compiled, insertion),
            prologue_end: insertion.start(lines::prologue_end(function, translation, compiled)),
            inlined: procedures::inlined_ranges(function, code, return_addresses),
            slots: variables::slot_offsets(function, translation, compiled),
        }
    }
}

// The numbers of the two symbols that the sections refer to.
const CODE: usize = 0;
const VARIABLES: usize = 1;

fn code_address(offset: u64) -> Address {
    Address::Symbol { symbol: CODE, addend: offset as i64 }
}

fn take_all(
    mut sections: write::Sections<Buffer>,
    variables: Option<Symbol>,
) -> Result<Vec<Section>, Error> {
    let mut all = Vec::new();
    sections.for_each_mut(|id, buffer| {
        all.extend(buffer.take(id, variables));
        Ok::<_, Error>(())
    })?;
    Ok(all)
}

#[derive(Clone)]
struct Buffer {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<write::Relocation>,
}

impl Buffer {
    fn take(&mut self, id: SectionId, variables: Option<Symbol>) -> Option<Section> {
        let relocations = self.relocations.drain(..).map(|it| Relocation {
            offset: it.offset as u64,
            size: it.size,
            base: match (it.target, variables) {
                (RelocationTarget::Section(id), _) => Base::Section(id),
                (RelocationTarget::Symbol(VARIABLES), Some(block)) => Base::Symbol(block),
                (RelocationTarget::Symbol(_), _) => Base::Code,
            },
            addend: it.addend,
            is_relative: it.eh_pe.is_some(),
        });
        let bytes = self.bytes.take();
        (!bytes.is_empty()).then(|| Section { id, bytes, relocations: relocations.collect() })
    }
}

impl Default for Buffer {
    fn default() -> Buffer {
        Buffer { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }
}

impl write::RelocateWriter for Buffer {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: write::Relocation) {
        self.relocations.push(relocation);
    }
}

impl From<write::Error> for Error {
    fn from(error: write::Error) -> Error {
        Error(format!("cannot write debug information: {error}"))
    }
}
