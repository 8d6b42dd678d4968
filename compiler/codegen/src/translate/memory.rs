//! Copying and zeroing blocks of memory.

use super::{Name, Translator};
use aoc_abi::{Entry, WORD};
use aoc_ir::{Op, Type, Value};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};
use smallvec::SmallVec;

/// An access that is not expected to fault, and may be unaligned.
pub const PLAIN: MemFlagsData = MemFlagsData::new().with_notrap();

/// Blocks up to these sizes are handled in line. All of a copy must fit the vector registers.
const LARGEST_INLINE_COPY: i64 = 128;
const LARGEST_INLINE_ZERO: i64 = 256;

/// Cranelift removes a store that a later one overwrites if it has seen nothing read it. Of a store
/// without an alias region it loses sight at the next store or call, and so would remove one that
/// is still needed.
pub fn share_one_alias_region(function: &mut clif::Function) {
    let clif::Function { stencil: clif::function::FunctionStencil { dfg, layout, .. }, .. } =
        function;
    let memory = clif::AliasRegionData { user_id: 0, description: "memory".into() };
    let region = dfg.alias_regions.insert(memory);
    for instruction in layout.blocks().flat_map(|block| layout.block_insts(block)) {
        let data = &mut dfg.insts[instruction];
        if matches!(data.opcode(), clif::Opcode::Load | clif::Opcode::Store)
            && let Some(flags) = data.memflags_mut()
        {
            let shared = dfg.mem_flags[*flags].with_alias_region(Some(region));
            *flags = dfg.mem_flags.insert_unchecked(shared);
        }
    }
}

impl Translator<'_> {
    pub(super) fn copy(&mut self, operands: &[Value]) {
        let [target, source, bytes] = self.operands(operands);
        self.copy_bytes(target, source, bytes, self.function.as_constant(operands[2]));
    }

    pub(super) fn zero(&mut self, operands: &[Value]) {
        let [target, bytes] = self.operands(operands);
        let Some(size @ 0..=LARGEST_INLINE_ZERO) = self.function.as_constant(operands[1]) else {
            let zero = self.word(0);
            self.call_named(Name::Fixed("memset"), Type::Void, &[target, zero, bytes]);
            return;
        };
        for (offset, ty) in pieces(size) {
            let mut zero = self.cursor.ins().iconst(ty.lane_type(), 0);
            if ty.is_vector() {
                zero = self.cursor.ins().splat(ty, zero);
            }
            self.cursor.ins().store(PLAIN, zero, target, offset);
        }
    }

    pub(super) fn snapshot(&mut self, operands: &[Value]) -> clif::Value {
        let [buffer, source, bytes] = self.operands(operands);
        let Op::SlotAddress(slot) = self.function[operands[0]].op else {
            unreachable!("a snapshot's buffer is a slot")
        };
        let room = self.function.slots[slot.index()].size as i64;
        let known = self.function.as_constant(operands[2]);
        let mut target = buffer;
        if known.is_none_or(|bytes| bytes > room) {
            let [descriptor, count] = self.operands(&operands[3..]);
            let is_large = self.cursor.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, bytes, room);
            let allocate = |this: &mut Self| {
                let array = this.call_runtime(Entry::NewVector, &[descriptor, count])?;
                Some(this.cursor.ins().iadd_imm_s(array, WORD as i64))
            };
            target =
                self.either(is_large, allocate, |_| Some(buffer)).expect("both ways give a value");
        }
        self.copy_bytes(target, source, bytes, known);
        target
    }

    fn copy_bytes(
        &mut self,
        target: clif::Value,
        source: clif::Value,
        bytes: clif::Value,
        known: Option<i64>,
    ) {
        let Some(size @ 0..=LARGEST_INLINE_COPY) = known else {
            self.call_named(Name::Fixed("memmove"), Type::Void, &[target, source, bytes]);
            return;
        };
        let load = |(offset, ty)| (offset, self.cursor.ins().load(ty, PLAIN, source, offset));
        for (offset, value) in pieces(size).map(load).collect::<SmallVec<[_; 8]>>() {
            self.cursor.ins().store(PLAIN, value, target, offset);
        }
    }
}

/// Accesses of one size that cover a block. The last may overlap the one before.
fn pieces(size: i64) -> impl Iterator<Item = (i32, clif::Type)> {
    let ty = match size {
        16.. => types::I64X2,
        8.. => types::I64,
        4.. => types::I32,
        2.. => types::I16,
        _ => types::I8,
    };
    let (size, step) = (size as i32, ty.bytes() as i32);
    (0..size).step_by(step as usize).map(move |offset| (offset.min(size - step), ty))
}
