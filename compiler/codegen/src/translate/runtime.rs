//! The inline paths that `aoc_abi` describes: allocation, monitors, polls and type descriptors.

use super::memory::PLAIN;
use super::{Name, Translator};
use aoc_abi::{ActivityHeader, DISPLAY_LENGTH, Entry, FreeRun, LARGEST_INLINE_CELL, Monitor};
use aoc_abi::{Implementation, Slice, TrapKind, TypeDescriptor, WORD, cell_size};
use aoc_ir::{Type, Value};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder, types};
use cranelift_codegen::isa::CallConv;
use std::mem::offset_of;

const _: () = assert!(offset_of!(Monitor, state) == 0);

impl Translator<'_> {
    pub(super) fn new_object(&mut self, size: u64, descriptor: Value) -> clif::Value {
        let slow = |this: &mut Self| {
            let descriptor = this.value(descriptor);
            this.call_runtime(Entry::New, &[descriptor])
        };
        let cell = cell_size(size as usize);
        if cell > LARGEST_INLINE_CELL || self.is_cold() {
            return slow(self).expect("allocation gives a pointer");
        }
        let run = cell / WORD * size_of::<FreeRun>();
        let activity = self.activity();
        let cache = self.load_word(activity, offset_of!(ActivityHeader, allocation_cache));
        let start = self.load_word(cache, run + offset_of!(FreeRun, next));
        let end = self.cursor.ins().iadd_imm_s(start, cell as i64);
        let limit = self.load_word(cache, run + offset_of!(FreeRun, end));
        let is_exhausted = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, end, limit);
        let fast = |this: &mut Self| {
            this.store_word(cache, run + offset_of!(FreeRun, next), end);
            let descriptor = this.value(descriptor);
            this.store_word(start, 0, descriptor);
            if this.target.reorders_stores {
                // No other core may see the pointer before the tag and the zeroes.
                this.cursor.ins().fence();
            }
            Some(this.cursor.ins().iadd_imm_s(start, WORD as i64))
        };
        self.either(is_exhausted, slow, fast).expect("allocation gives a pointer")
    }

    /// Searches the type's short list of implementations. The runtime is left only the trap.
    pub(super) fn definition_methods(
        &mut self,
        tag: clif::Value,
        wanted: clif::Value,
    ) -> clif::Value {
        let list = offset_of!(TypeDescriptor, implementations);
        let first = self.load_word(tag, list + offset_of!(Slice<()>, start));
        let count = self.load_word(tag, list + offset_of!(Slice<()>, length));
        let [compare, advance, missing, found] = [(); 4].map(|()| self.new_block());
        let [entry, left] =
            [(); 2].map(|()| self.cursor.func.dfg.append_block_param(compare, types::I64));
        self.cursor.ins().brif(count, compare, &[first, count].map(BlockArg::Value), missing, &[]);

        self.continue_with(compare, false);
        let definition = self.load_word(entry, offset_of!(Implementation, definition));
        let is_wanted = self.cursor.ins().icmp(IntCC::Equal, definition, wanted);
        self.cursor.ins().brif(is_wanted, found, &[], advance, &[]);

        self.continue_with(advance, true);
        let next = self.cursor.ins().iadd_imm_s(entry, size_of::<Implementation>() as i64);
        let left = self.cursor.ins().iadd_imm_s(left, -1);
        self.cursor.ins().brif(left, compare, &[next, left].map(BlockArg::Value), missing, &[]);

        self.continue_with(missing, true);
        self.call_runtime(Entry::DefinitionMethods, &[tag, wanted]);
        self.trap(TrapKind::None.into());

        self.continue_with(found, false);
        self.load_word(entry, offset_of!(Implementation, methods))
    }

    pub(super) fn enter(&mut self, monitor: Value) {
        let (monitor, free, activity) = (self.value(monitor), self.word(0), self.activity());
        let found = self.cursor.ins().atomic_cas(PLAIN, monitor, free, activity);
        self.rarely(found, |this| {
            this.call_runtime(Entry::MonitorEnter, &[monitor]);
        });
        let activity = self.activity();
        let held = self.load_word(activity, offset_of!(ActivityHeader, held));
        self.store_word(monitor, offset_of!(Monitor, held_before), held);
        self.store_word(activity, offset_of!(ActivityHeader, held), monitor);
    }

    pub(super) fn leave(&mut self, monitor: Value) {
        let (monitor, activity) = (self.value(monitor), self.activity());
        let held = self.load_word(monitor, offset_of!(Monitor, held_before));
        self.store_word(activity, offset_of!(ActivityHeader, held), held);
        let (release, slow, done) = (self.new_block(), self.new_block(), self.new_block());
        let (waiters, cold) =
            (self.load_word(monitor, offset_of!(Monitor, waiters)), self.is_cold());
        self.cursor.ins().brif(waiters, slow, &[], release, &[]);

        self.continue_with(release, cold);
        let free = self.word(0);
        let found = self.cursor.ins().atomic_cas(PLAIN, monitor, activity, free);
        let is_released = self.cursor.ins().icmp(IntCC::Equal, found, activity);
        self.cursor.ins().brif(is_released, done, &[], slow, &[]);

        self.continue_with(slow, true);
        self.call_runtime(Entry::MonitorLeave, &[monitor]);
        self.cursor.ins().jump(done, &[]);
        self.continue_with(done, cold);
    }

    /// A plain load is enough: the call in the loop keeps Cranelift from reusing an earlier one.
    pub(super) fn poll(&mut self) {
        if self.target.patch_poll.is_some() {
            for name in [crate::polls::PLACEHOLDER, Entry::Poll.symbol()] {
                self.call_with(CallConv::PreserveAll, Name::Fixed(name), Type::Void, &[]);
            }
            return;
        }
        let activity = self.activity();
        let limit = self.load_word(activity, offset_of!(ActivityHeader, stack_limit));
        let is_poisoned =
            self.cursor.ins().icmp_imm_s(IntCC::Equal, limit, aoc_abi::POISONED_LIMIT as i64);
        self.rarely(is_poisoned, |this| {
            this.call_runtime(Entry::Poll, &[]);
        });
    }

    pub(super) fn type_test(&mut self, depth: u32, operands: &[Value]) -> clif::Value {
        let ([tag, descriptor], depth) = (self.operands(operands), depth as usize);
        let ancestor = if depth < DISPLAY_LENGTH {
            self.load_word(tag, offset_of!(TypeDescriptor, display) + WORD * depth)
        } else {
            // A type that is not so deep gets an entry of its display, which cannot match.
            let ancestors = offset_of!(TypeDescriptor, ancestors);
            let count = self.load_word(tag, ancestors + offset_of!(Slice<usize>, length));
            let list = self.load_word(tag, ancestors + offset_of!(Slice<usize>, start));
            let entry = self.cursor.ins().iadd_imm_s(list, (WORD * depth) as i64);
            let root =
                self.cursor.ins().iadd_imm_s(tag, offset_of!(TypeDescriptor, display) as i64);
            let is_deep =
                self.cursor.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, count, depth as i64);
            let address = self.cursor.ins().select(is_deep, entry, root);
            self.load_word(address, 0)
        };
        self.cursor.ins().icmp(IntCC::Equal, ancestor, descriptor)
    }

    pub(super) fn method(&mut self, slot: u32, tag: Value) -> clif::Value {
        let tag = self.value(tag);
        self.load_word(tag, size_of::<TypeDescriptor>() + WORD * slot as usize)
    }

    fn load_word(&mut self, address: clif::Value, offset: usize) -> clif::Value {
        self.cursor.ins().load(types::I64, PLAIN, address, offset as i32)
    }

    fn store_word(&mut self, address: clif::Value, offset: usize, value: clif::Value) {
        self.cursor.ins().store(PLAIN, value, address, offset as i32);
    }
}
