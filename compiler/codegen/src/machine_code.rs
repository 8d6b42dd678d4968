//! Compiles one function to bytes, and puts the stack check into them.
//!
//! The check needs the size of the frame, which is known only once Cranelift has allocated the
//! registers. So its bytes are inserted afterwards, just behind the frame record. No branch crosses
//! that point; every other offset of Cranelift's goes through [`Insertion`].

use crate::debug::Description;
use crate::translate::{self, Name, Site, Translation};
use crate::{Backend, Error};
use aoc_abi::{Entry, SMALL_FRAME};
use aoc_ir::{Function, Position, Symbols};
use aoc_targets::StackCheck;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self as clif, ExternalName, GlobalValueData};
use cranelift_codegen::isa::unwind::UnwindInst;
use cranelift_codegen::{CompiledCode, Context, FinalizedRelocTarget};
use rustc_hash::FxHashSet;

const BEYOND_ANY_STACK: u64 = 1 << 62;

pub struct MachineCode {
    pub bytes: Vec<u8>,
    pub alignment: u64,
    pub relocations: Vec<Relocation>,
    /// Where each stretch of code starts, and what it is for. The first starts at zero.
    pub ranges: Vec<(u32, Site)>,
    pub description: Description,
}

pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    pub target: Name,
    pub addend: i64,
}

/// Where the stack check goes into Cranelift's code.
#[derive(Clone, Copy)]
pub struct Insertion {
    at: u32,
    length: u32,
}

/// Where each function starts in the module's code, and at last where that ends.
pub fn offsets(code: &[MachineCode]) -> Vec<u64> {
    let mut offsets = vec![0u64];
    for (index, function) in code.iter().enumerate() {
        offsets[index] = offsets[index].next_multiple_of(function.alignment);
        offsets.push(offsets[index] + function.bytes.len() as u64);
    }
    offsets
}

impl Insertion {
    /// The final place of what starts at an offset of Cranelift's.
    pub fn start(self, offset: u32) -> u32 {
        if offset < self.at { offset } else { offset + self.length }
    }

    /// The final place of what ends at an offset of Cranelift's.
    pub fn end(self, offset: u32) -> u32 {
        if offset <= self.at { offset } else { offset + self.length }
    }
}

impl MachineCode {
    /// Whether a range starts at an instruction. One that follows a trap may start at its second
    /// byte, since nothing tells where that instruction ends.
    pub fn starts_at_instruction(&self, range: usize) -> bool {
        !matches!(self.ranges[..=range], [.., (trap, site), (start, _)] if site.trap.is_some() && start == trap + 1)
    }

    pub fn compile(
        backend: &Backend,
        context: &mut Context,
        function: &Function,
        symbols: &Symbols,
    ) -> Result<MachineCode, Error> {
        let failure = |cause: String| {
            Error(format!("cannot generate code for {}: {cause}", symbols.get(function.symbol)))
        };
        let translation = translate::translate(backend, function, &mut context.func);
        context
            .compile(&*backend.isa, &mut ControlPlane::default())
            .map_err(|error| failure(format!("{:?}", error.inner)))?;
        let code = context.compiled_code().expect("the function has just been compiled");
        let at = frame_record_end(code);
        let check =
            stack_check(backend, function, &translation, code, code.buffer.total_size() - at);
        let insertion =
            Insertion { at, length: check.as_ref().map_or(0, |it| it.inserted.len() as u32) };

        let mut relocations = Vec::new();
        let mut body = code.code_buffer().to_vec();
        let near = near_names(&context.func);
        for relocation in code.buffer.relocs() {
            let FinalizedRelocTarget::ExternalName(ExternalName::User(name)) = relocation.target
            else {
                return Err(failure(format!("it needs {:?}", relocation.target)));
            };
            let target =
                translation.names[context.func.params.user_named_funcs()[name].index as usize];
            let mut kind = relocation.kind;
            if near.contains(&name) {
                kind = bypass_offset_table(kind, &mut body[relocation.offset as usize..]);
            }
            let offset = insertion.start(relocation.offset);
            relocations.push(Relocation { offset, kind, target, addend: relocation.addend });
        }
        let shortest = backend.isa.function_alignment().minimum;
        let mut ranges = ranges(function, &translation, code, insertion, shortest);
        let bytes = match check {
            None => body,
            Some(check) => {
                let (kind, addend) = match backend.isa.name() {
                    "aarch64" => (Reloc::Arm64Call, 0),
                    _ => (Reloc::X86CallPCRel4, -4),
                };
                let target = Name::Fixed(Entry::StackCheck.symbol());
                relocations.push(Relocation {
                    offset: at + check.call as u32,
                    kind,
                    target,
                    addend,
                });
                if !check.appended.is_empty() {
                    ranges.push((insertion.end(code.buffer.total_size()), ranges[0].1));
                }
                let (head, rest) = body.split_at(at as usize);
                [head, &check.inserted, rest, &check.appended].concat()
            }
        };
        let mut result = MachineCode {
            bytes,
            alignment: u64::from(code.buffer.alignment).max(16),
            relocations,
            ranges,
            description: Description::default(),
        };
        if let Some(patch_poll) = backend.target.patch_poll {
            crate::polls::patch(&mut result, patch_poll);
        }
        result.description =
            Description::of(backend, function, &translation, code, insertion, &result);
        Ok(result)
    }
}

/// The names whose addresses the function takes and which the executable itself defines.
fn near_names(function: &clif::Function) -> FxHashSet<clif::UserExternalNameRef> {
    let names = function.global_values.values().filter_map(|value| match *value {
        GlobalValueData::Symbol { name: ExternalName::User(name), colocated: true, .. } => {
            Some(name)
        }
        _ => None,
    });
    names.collect()
}

/// Cranelift loads every address from the global offset table. On x86-64 the linker changes that
/// into a computation where it can; on AArch64 this does.
fn bypass_offset_table(kind: Reloc, instruction: &mut [u8]) -> Reloc {
    const ADD_IMMEDIATE: u32 = 0x9100_0000;
    const BOTH_REGISTERS: u32 = 0x3ff;
    match (kind, instruction.first_chunk_mut()) {
        (Reloc::Aarch64AdrGotPage21, _) => Reloc::Aarch64AdrPrelPgHi21,
        (Reloc::Aarch64Ld64GotLo12Nc, Some(load)) => {
            *load = (ADD_IMMEDIATE | u32::from_le_bytes(*load) & BOTH_REGISTERS).to_le_bytes();
            Reloc::Aarch64AddAbsLo12Nc
        }
        _ => kind,
    }
}

/// Where the prologue has saved and set the frame pointer.
fn frame_record_end(code: &CompiledCode) -> u32 {
    let mut steps = code.buffer.unwind_info.iter();
    let step = steps.find(|(_, step)| matches!(step, UnwindInst::DefineNewFrame { .. }));
    step.expect("every function keeps a frame pointer").0
}

fn stack_check(
    backend: &Backend,
    function: &Function,
    translation: &Translation,
    code: &CompiledCode,
    length: u32,
) -> Option<StackCheck> {
    let layout = code.buffer.frame_layout();
    let frame = match translation.is_oversized {
        true => BEYOND_ANY_STACK,
        false => layout.map_or(0, |it| it.frame_to_fp_offset.into()),
    };
    let frame = frame.max(function.reserved_frame().min(BEYOND_ANY_STACK));
    let is_needed =
        !function.is_callback && (translation.makes_calls || frame > SMALL_FRAME as u64);
    is_needed.then(|| {
        (backend.target.stack_check)(frame, length as usize, code.buffer.alignment as usize)
    })
}

/// Only a trapping instruction itself gets a site with a trap. Code for which Cranelift has no
/// position counts towards the code before it.
fn ranges(
    function: &Function,
    translation: &Translation,
    code: &CompiledCode,
    insertion: Insertion,
    shortest_instruction: u32,
) -> Vec<(u32, Site)> {
    let plain = |position| Site { position, trap: None };
    let mut ranges = vec![(0, plain(Position { scope: 0, line: function.line }))];
    let mut mark = |offset: u32, site: Site| {
        let offset = insertion.start(offset);
        if ranges.last().is_some_and(|&(last, _)| last == offset) {
            ranges.pop();
        }
        if ranges.last().is_none_or(|&(_, last)| last != site) {
            ranges.push((offset, site));
        }
    };
    let mut traps = code.buffer.traps().iter().peekable();
    let mut current = plain(Position { scope: 0, line: function.line });
    for location in code.buffer.get_srclocs_sorted() {
        if let Some(&site) = translation.sites.get(location.loc.bits() as usize) {
            current = site;
        }
        mark(location.start, plain(current.position));
        while let Some(trap) = traps.next_if(|trap| trap.offset < location.end) {
            if let Some(site) = translation.trap_site(trap.code, current) {
                mark(trap.offset.max(location.start), site);
                // What follows may be a call of another line.
                let next = trap.offset + shortest_instruction;
                if next < location.end && site.position != current.position {
                    mark(next, plain(current.position));
                }
            }
        }
    }
    ranges
}
