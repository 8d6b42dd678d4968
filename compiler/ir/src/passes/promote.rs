//! Turns slots into SSA values: each scalar piece of a slot whose accesses all have constant
//! offsets. Block parameters go only where the piece is live (Cytron et al., pruned).
//!
//! Other passes use this to rebuild SSA form: they store a value's definitions to a new slot, load
//! it at the uses, and run this pass.

use crate::analysis::Flow;
use crate::analysis::alias::Location;
use crate::{Block, Function, Op, Slot, Type, Value};
use smallvec::SmallVec;
use std::ops::Range;

/// A slot with more pieces than this stays in memory.
const MOST_PIECES: usize = 64;

/// Whether anything changed.
pub fn run(function: &mut Function) -> bool {
    let pieces = Pieces::find(function);
    if pieces.all.is_empty() {
        return false;
    }
    let flow = Flow::of(function);
    let parameters = add_parameters(function, &flow, &pieces);
    let mut renamer = Renamer {
        current: vec![None; pieces.all.len()],
        function,
        flow: &flow,
        pieces: &pieces,
        parameters,
    };
    renamer.visit(Block::ENTRY);
    // What cannot be reached has not been renamed.
    for block in function.block_ids().filter(|&block| !flow.is_reachable(block)) {
        function[block].body.clear();
        function[block].set_trap(aoc_abi::TrapKind::None.into(), Default::default());
    }
    function.sweep();
    true
}

struct Pieces {
    /// The offset and type of each.
    all: Vec<(i64, Type)>,
    /// For each slot, its pieces in `all`, by offset. Empty if it stays.
    of_slot: Vec<Range<usize>>,
}

impl Pieces {
    fn find(function: &Function) -> Pieces {
        let mut found = vec![Some(SmallVec::<[(i64, Type); 2]>::new()); function.slots.len()];
        let mut is_loaded = vec![false; function.slots.len()];
        let mut zeroed = Vec::new();
        let reject = |found: &mut Vec<Option<_>>, value: Value| {
            if let Some(slot) = function.slot_of(value) {
                found[slot.index()] = None;
            }
        };
        for block in &function.blocks {
            for &value in &block.body {
                let instruction = &function[value];
                let access = slot_access(function, value);
                match (instruction.op, access.clone()) {
                    (Op::Zero(_), Some(access)) => zeroed.push(access),
                    (op, Some((slot, bytes))) => {
                        let is_load = matches!(op, Op::Load { .. });
                        is_loaded[slot.index()] |= is_load;
                        let ty = function[if is_load { value } else { instruction.operands[1] }].ty;
                        if let Some(pieces) = &mut found[slot.index()]
                            && !pieces.contains(&(bytes.start, ty))
                        {
                            pieces.push((bytes.start, ty));
                            if pieces.len() > MOST_PIECES {
                                found[slot.index()] = None;
                            }
                        }
                    }
                    _ => {}
                }
                let is_followed = access.is_some() || matches!(instruction.op, Op::Element { .. });
                instruction.operands[usize::from(is_followed)..]
                    .iter()
                    .for_each(|&it| reject(&mut found, it));
            }
            block.exit_operands().for_each(|it| reject(&mut found, it));
        }
        for (slot, bytes) in zeroed {
            let is_cut = |&(start, ty): &(i64, Type)| {
                [bytes.start, bytes.end]
                    .iter()
                    .any(|&at| start < at && at < start + i64::from(ty.bytes()))
            };
            found[slot.index()].take_if(|pieces| pieces.iter().any(is_cut));
        }
        let mut result = Pieces { all: Vec::new(), of_slot: Vec::new() };
        for (index, pieces) in found.into_iter().enumerate() {
            let mut pieces = pieces
                .filter(|_| is_loaded[index] || !function.slots[index].pinned)
                .unwrap_or_default();
            pieces.sort_by_key(|&(offset, _)| offset);
            let first = result.all.len();
            if pieces.windows(2).all(|pair| pair[0].0 + i64::from(pair[0].1.bytes()) <= pair[1].0) {
                result.all.extend(pieces);
            }
            result.of_slot.push(first..result.all.len());
        }
        result
    }

    /// The pieces that an instruction accesses, if its slot is promoted.
    fn accessed(&self, function: &Function, value: Value) -> Option<(Slot, Range<usize>)> {
        let (slot, bytes) = slot_access(function, value)?;
        let range = self.of_slot[slot.index()].clone();
        let position = |at: i64| {
            range.start + self.all[range.clone()].partition_point(|&(offset, _)| offset < at)
        };
        (!range.is_empty()).then(|| (slot, position(bytes.start)..position(bytes.end)))
    }
}

/// The bytes of a slot that a load, a store or a zeroing touches, if they are constant.
fn slot_access(function: &Function, value: Value) -> Option<(Slot, Range<i64>)> {
    matches!(function[value].op, Op::Load { .. } | Op::Store { .. } | Op::Zero(_)).then_some(())?;
    let location = Location::of(function, value)?;
    let Op::SlotAddress(slot) = function[location.base].op else { return None };
    Some((slot, location.offset..location.offset.checked_add(location.size?)?))
}

/// For each block, the pieces for which it gets a parameter, with that parameter.
fn add_parameters(
    function: &mut Function,
    flow: &Flow,
    pieces: &Pieces,
) -> Vec<Vec<(usize, Value)>> {
    let mut writers = vec![SmallVec::<[Block; 2]>::new(); pieces.all.len()];
    let mut readers = writers.clone();
    for &block in &flow.order {
        for &value in &function[block].body {
            let Some((_, accessed)) = pieces.accessed(function, value) else { continue };
            for piece in accessed
                .filter(|&piece| writers[piece].last() != Some(&block))
                .collect::<SmallVec<[_; 4]>>()
            {
                let blocks = if matches!(function[value].op, Op::Load { .. }) {
                    &mut readers[piece]
                } else {
                    &mut writers[piece]
                };
                if blocks.last() != Some(&block) {
                    blocks.push(block);
                }
            }
        }
    }
    let frontiers = frontiers(function, flow);
    let mut parameters = vec![Vec::new(); function.blocks.len()];
    // Each holds the last piece for which the block wrote, was live on entry, or was a frontier.
    let [mut writes, mut live, mut joined] =
        [(); 3].map(|_| vec![usize::MAX; function.blocks.len()]);
    for (piece, (writers, readers)) in writers.iter().zip(&readers).enumerate() {
        let is_set_once_before_use = writers.len() == 1
            && readers
                .iter()
                .all(|&reader| reader != writers[0] && flow.dominates(writers[0], reader));
        if readers.is_empty() || is_set_once_before_use {
            continue;
        }
        writers.iter().for_each(|block| writes[block.index()] = piece);
        let mut pending = readers.to_vec();
        while let Some(block) = pending.pop() {
            if std::mem::replace(&mut live[block.index()], piece) != piece {
                let sources = flow.predecessors(block).iter().map(|&(source, _)| source);
                pending.extend(sources.filter(|source| writes[source.index()] != piece));
            }
        }
        pending.extend(writers);
        while let Some(block) = pending.pop() {
            for &join in &frontiers[block.index()] {
                if std::mem::replace(&mut joined[join.index()], piece) != piece
                    && live[join.index()] == piece
                {
                    parameters[join.index()]
                        .push((piece, function.add_parameter(join, pieces.all[piece].1)));
                    pending.push(join);
                }
            }
        }
    }
    parameters
}

fn frontiers(function: &Function, flow: &Flow) -> Vec<SmallVec<[Block; 2]>> {
    let mut frontiers = vec![SmallVec::new(); function.blocks.len()];
    for &join in flow.order.iter().filter(|&&block| flow.predecessors(block).len() > 1) {
        for &(mut block, _) in flow.predecessors(join) {
            while block != flow.dominator(join) && frontiers[block.index()].last() != Some(&join) {
                frontiers[block.index()].push(join);
                block = flow.dominator(block);
            }
        }
    }
    frontiers
}

struct Renamer<'a> {
    function: &'a mut Function,
    flow: &'a Flow,
    pieces: &'a Pieces,
    parameters: Vec<Vec<(usize, Value)>>,
    /// `None` stands for zero.
    current: Vec<Option<Value>>,
}

impl Renamer<'_> {
    fn visit(&mut self, block: Block) {
        let mut overwritten = Vec::new();
        for &(piece, parameter) in &self.parameters[block.index()] {
            overwritten.push((piece, self.current[piece].replace(parameter)));
        }
        for index in 0..self.function[block].body.len() {
            let value = self.function[block].body[index];
            let Some((slot, accessed)) = self.pieces.accessed(self.function, value) else {
                continue;
            };
            let stored = match self.function[value].op {
                Op::Load { .. } => {
                    let loaded = self.value_of(accessed.start);
                    self.function.replace(value, loaded);
                    continue;
                }
                Op::Store { .. } => Some(self.function.operand(value, 1)),
                _ => None,
            };
            overwritten.extend(
                accessed.map(|piece| (piece, std::mem::replace(&mut self.current[piece], stored))),
            );
            if !self.function.slots[slot.index()].pinned {
                self.function.remove(value);
            }
        }
        for edge in 0..self.function[block].edges.len() {
            let target = self.function[block].edges[edge].target;
            for index in 0..self.parameters[target.index()].len() {
                let argument = self.value_of(self.parameters[target.index()][index].0);
                self.function[block].edges[edge].arguments.push(argument);
            }
        }
        self.flow.children(block).iter().for_each(|&child| self.visit(child));
        overwritten.into_iter().rev().for_each(|(piece, before)| self.current[piece] = before);
    }

    fn value_of(&mut self, piece: usize) -> Value {
        self.current[piece].unwrap_or_else(|| self.function.constant(self.pieces.all[piece].1, 0))
    }
}
