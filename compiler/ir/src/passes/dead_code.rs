//! Removes instructions and block parameters that nothing needs, and writes that nothing reads.

use crate::analysis::alias::{Aliases, Location};
use crate::{Block, Class, Function, Op, Slot, Value};

/// Only zeroing among the entry's first instructions is tracked, which keeps the pass linear.
const ZEROING_REACH: usize = 256;

pub fn run(function: &mut Function) {
    remove_dead_writes(function);
    let mut incoming = vec![Vec::new(); function.blocks.len()];
    let mut owners = vec![(Block::ENTRY, 0); function.instructions.len()];
    let mut pending: Vec<Value> = function[Block::ENTRY].parameters.clone();
    for block in function.block_ids() {
        let data = &function[block];
        data.edges
            .iter()
            .filter(|it| !it.arguments.is_empty())
            .for_each(|it| incoming[it.target.index()].push(&it.arguments));
        data.parameters
            .iter()
            .enumerate()
            .for_each(|(index, it)| owners[it.index()] = (block, index));
        pending.extend(
            data.body
                .iter()
                .filter(|&&it| !function[it].op.is_removable() && function[it].op != Op::Removed),
        );
        pending.extend(data.operand);
    }
    let mut is_live = vec![false; function.instructions.len()];
    while let Some(value) = pending.pop() {
        if std::mem::replace(&mut is_live[value.index()], true) {
            continue;
        }
        pending.extend(&function[value].operands);
        if function[value].op == Op::Parameter {
            let (block, index) = owners[value.index()];
            pending.extend(incoming[block.index()].iter().map(|arguments| arguments[index]));
        }
    }
    for (instruction, _) in function
        .instructions
        .iter_mut()
        .zip(is_live)
        .filter(|(it, is_live)| !is_live && !it.op.floats())
    {
        instruction.op = Op::Removed;
    }
    function.sweep();
}

/// Writes to a slot that is never read, and the zeroing of one that is overwritten whole before
/// anything else is done with it.
fn remove_dead_writes(function: &mut Function) {
    let is_candidate = |op| matches!(op, Op::Zero(_) | Op::Copy(_));
    if !function.values().any(|value| is_candidate(function[value].op)) {
        return;
    }
    let aliases = Aliases::of(function);
    let mut is_read = vec![false; function.slots.len()];
    let mut writes = Vec::new();
    for block in function.block_ids() {
        let mut fresh_zeroes: Vec<(usize, Value, Location)> = Vec::new();
        for index in 0..function[block].body.len() {
            let value = function[block].body[index];
            let op = function[value].op;
            let is_write = matches!(op, Op::Store { .. } | Op::Zero(_) | Op::Copy(_));
            let skipped = usize::from(is_write || matches!(op, Op::Element { .. }));
            for slot in function[value].operands[skipped..]
                .iter()
                .filter_map(|&it| function.slot_of(it).map(Slot::index))
            {
                is_read[slot] = true;
                fresh_zeroes.retain(|&(zeroed, ..)| zeroed != slot);
            }
            let Some(location) = Location::of(function, value).filter(|_| is_write) else {
                continue;
            };
            let Op::SlotAddress(slot) = function[location.root].op else { continue };
            if let Some(at) =
                fresh_zeroes.iter().position(|(_, _, zeroed)| zeroed.is_same(&location))
            {
                function.remove(fresh_zeroes.swap_remove(at).1);
            }
            if matches!(op, Op::Zero(_))
                && index < ZEROING_REACH
                && !is_read[slot.index()]
                && block == Block::ENTRY
            {
                fresh_zeroes.push((slot.index(), value, location));
            }
            // A copy through SYSTEM may be there for its fault.
            if op != Op::Copy(Class::ANY)
                && aliases.is_unseen_slot(function, &location)
                && !function.slots[slot.index()].pinned
            {
                writes.push((slot.index(), value));
            }
        }
    }
    writes
        .into_iter()
        .filter(|&(slot, _)| !is_read[slot])
        .for_each(|(_, write)| function.remove(write));
}
