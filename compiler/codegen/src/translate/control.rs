//! Blocks and their exits.

use super::{Translator, clif_type};
use aoc_ir::{Block, Case, Edge, Exit, Op};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder, types};
use smallvec::SmallVec;

/// A jump table serves at least this many cases.
const SMALLEST_TABLE: usize = 4;

type Arguments = SmallVec<[BlockArg; 4]>;

impl Translator<'_> {
    pub(super) fn start_block(&mut self, block: Block) {
        let translated = self.block_for(block);
        self.continue_in(translated);
        let data = &self.function[block];
        if block != Block::ENTRY
            && (data.cold || matches!(data.exit, Exit::Trap(_)) && data.body.len() < 8)
        {
            self.cursor.func.layout.set_cold(translated);
        }
    }

    pub(super) fn exit(&mut self, block: Block) {
        let data = &self.function[block];
        let operand = data.operand.map(|operand| self.value(operand));
        let mut edges: SmallVec<[_; 2]> = data.edges.iter().map(|edge| self.edge(edge)).collect();
        match (&data.exit, operand) {
            (Exit::Branch, Some(mut condition)) => {
                // Cranelift lays the first successor out first, and a loop should stay in one piece.
                let depths = [0, 1].map(|index| self.loops.depth(data.edges[index].target));
                if depths[1] > depths[0] && !is_float_comparison(self.function, data.operand) {
                    condition = self.cursor.ins().icmp_imm_s(IntCC::Equal, condition, 0);
                    edges.swap(0, 1);
                }
                self.cursor.ins().brif(condition, edges[0].0, &edges[0].1, edges[1].0, &edges[1].1);
            }
            (Exit::Switch(cases), Some(value)) => self.switch(value, cases, &edges),
            (Exit::Return, _) => drop(self.cursor.ins().return_(operand.as_slice())),
            (&Exit::Trap(trap), _) => self.trap(trap),
            _ => drop(self.cursor.ins().jump(edges[0].0, &edges[0].1)),
        }
    }

    /// Runs `slow` out of line if `condition` holds, and otherwise `fast`. Both give the same
    /// number of values, of which this gives the first.
    pub(super) fn either(
        &mut self,
        condition: clif::Value,
        slow: impl FnOnce(&mut Self) -> Option<clif::Value>,
        fast: impl FnOnce(&mut Self) -> Option<clif::Value>,
    ) -> Option<clif::Value> {
        let (rare, usual, done) = (self.new_block(), self.new_block(), self.new_block());
        let was_cold = self.is_cold();
        self.cursor.ins().brif(condition, rare, &[], usual, &[]);
        self.continue_with(rare, true);
        let result = slow(self);
        self.cursor.ins().jump(done, &result.map(BlockArg::Value));
        self.continue_with(usual, was_cold);
        let result = fast(self);
        self.cursor.ins().jump(done, &result.map(BlockArg::Value));
        self.continue_with(done, was_cold);
        let ty = self.cursor.func.dfg.value_type(result?);
        Some(self.cursor.func.dfg.append_block_param(done, ty))
    }

    /// Runs `slow` out of line if `condition` holds.
    pub(super) fn rarely(&mut self, condition: clif::Value, slow: impl FnOnce(&mut Self)) {
        let (rare, done, was_cold) = (self.new_block(), self.new_block(), self.is_cold());
        self.cursor.ins().brif(condition, rare, &[], done, &[]);
        self.continue_with(rare, true);
        slow(self);
        self.cursor.ins().jump(done, &[]);
        self.continue_with(done, was_cold);
    }

    pub(super) fn is_cold(&self) -> bool {
        use cranelift_codegen::cursor::Cursor;
        self.cursor.current_block().is_some_and(|block| self.cursor.func.layout.is_cold(block))
    }

    pub(super) fn continue_with(&mut self, block: clif::Block, cold: bool) {
        self.continue_in(block);
        if cold {
            self.cursor.func.layout.set_cold(block);
        }
    }

    fn block_for(&mut self, block: Block) -> clif::Block {
        *self.blocks[block.index()].get_or_insert_with(|| {
            let graph = &mut self.cursor.func.dfg;
            let translated = graph.make_block();
            for &parameter in &self.function[block].parameters {
                let ty = clif_type(self.function[parameter].ty);
                self.values[parameter.index()] = Some(graph.append_block_param(translated, ty));
            }
            translated
        })
    }

    fn edge(&mut self, edge: &Edge) -> (clif::Block, Arguments) {
        let arguments = edge.arguments.iter().map(|&it| BlockArg::Value(self.value(it))).collect();
        (self.block_for(edge.target), arguments)
    }

    /// A binary search whose leaves are jump tables where the cases lie close together.
    fn switch(&mut self, value: clif::Value, cases: &[Case], edges: &[(clif::Block, Arguments)]) {
        let (Some(first), Some(last)) = (cases.first(), cases.last()) else {
            self.cursor.ins().jump(edges[0].0, &edges[0].1);
            return;
        };
        let span = last.high.abs_diff(first.low);
        if cases.len() >= SMALLEST_TABLE && span < 64 + 8 * cases.len() as u64 {
            return self.jump_table(value, cases, edges);
        }
        let (rest, cold) = (self.new_block(), self.is_cold());
        if cases.len() < SMALLEST_TABLE {
            let (target, arguments) = &edges[first.edge as usize];
            let within = self.is_within(value, first.low, first.high);
            self.cursor.ins().brif(within, *target, arguments, rest, &[]);
            self.continue_with(rest, cold);
            return self.switch(value, &cases[1..], edges);
        }
        let ((lower, upper), below) = (cases.split_at(cases.len() / 2), self.new_block());
        let is_below = self.cursor.ins().icmp_imm_s(IntCC::SignedLessThan, value, upper[0].low);
        self.cursor.ins().brif(is_below, below, &[], rest, &[]);
        for (block, half) in [(below, lower), (rest, upper)] {
            self.continue_with(block, cold);
            self.switch(value, half, edges);
        }
    }

    fn is_within(&mut self, value: clif::Value, low: i64, high: i64) -> clif::Value {
        if low == high {
            return self.cursor.ins().icmp_imm_s(IntCC::Equal, value, low);
        }
        let offset = self.cursor.ins().iadd_imm_s(value, low.wrapping_neg());
        self.cursor.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, offset, high.wrapping_sub(low))
    }

    fn jump_table(
        &mut self,
        value: clif::Value,
        cases: &[Case],
        edges: &[(clif::Block, Arguments)],
    ) {
        let (low, high) = (cases[0].low, cases[cases.len() - 1].high);
        // A few unused entries are cheaper than a subtraction.
        let low = if (0..8).contains(&low) { 0 } else { low };
        let mut index = self.cursor.ins().iadd_imm_s(value, low.wrapping_neg());
        if self.cursor.func.dfg.value_type(value) == types::I64 {
            let (within, table, cold) =
                (self.is_within(value, low, high), self.new_block(), self.is_cold());
            self.cursor.ins().brif(within, table, &[], edges[0].0, &edges[0].1);
            self.continue_with(table, cold);
            index = self.cursor.ins().ireduce(types::I32, index);
        }
        let mut choices = vec![0; (high - low) as usize + 1];
        for case in cases {
            choices[(case.low - low) as usize..=(case.high - low) as usize]
                .fill(case.edge as usize);
        }
        let graph = &mut self.cursor.func.dfg;
        let mut call = |choice: usize| graph.block_call(edges[choice].0, &edges[choice].1);
        let entries: Vec<_> = choices.into_iter().map(&mut call).collect();
        let table = clif::JumpTableData::new(call(0), &entries);
        let table = self.cursor.func.create_jump_table(table);
        self.cursor.ins().br_table(index, table);
    }
}

/// Cranelift cannot invert these without computing the Boolean first.
fn is_float_comparison(function: &aoc_ir::Function, condition: Option<aoc_ir::Value>) -> bool {
    condition.is_some_and(|it| {
        matches!(function[it].op, Op::Compare(_))
            && function[function[it].operands[0]].ty.is_float()
    })
}
