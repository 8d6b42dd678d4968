//! Puts a poll into every loop that may run for long, so that other activities and the collector
//! get their turn. Recursion polls in the prologue.

use crate::analysis::{Flow, Loops};
use crate::{Block, Function, Op, Type};
use rustc_hash::FxHashMap;

/// A loop that is sure to end within about this many instructions has no poll. The runtime
/// also shares out waiting activities at polls, so a longer one would keep other cores idle.
const LONGEST_UNPOLLED: u64 = 40_000;
/// What a call counts for: the callee may be a leaf with such a loop of its own.
const CALL_COST: u64 = LONGEST_UNPOLLED / 16;

/// `iterations` gives the most that each loop can take, by its header, where that is known.
pub fn run(function: &mut Function, iterations: &FxHashMap<Block, u64>) {
    let flow = Flow::of(function);
    let loops = Loops::of(function, &flow);
    let mut costs = vec![0u64; loops.all.len()];
    for &block in &flow.order {
        let Some(index) = loops.innermost(block) else { continue };
        let cost = |&value: &crate::Value| match function[value].op {
            Op::Call(_) | Op::Copy(_) | Op::Zero(_) | Op::Snapshot(_) => CALL_COST,
            _ => 1,
        };
        costs[index] += 1 + function[block].body.iter().map(cost).sum::<u64>();
    }
    for (index, it) in loops.all.iter().enumerate() {
        let cost =
            costs[index].saturating_mul(iterations.get(&it.header).copied().unwrap_or(u64::MAX));
        let needs_poll = cost > LONGEST_UNPOLLED;
        if needs_poll {
            let header = &function[it.header];
            let position = header.body.first().map_or(header.position, |&it| function[it].position);
            let poll = function.add(Op::Poll, Type::Void, &[], position);
            function[it.header].body.insert(0, poll);
        }
        if let Some(parent) = it.parent {
            costs[parent] += if needs_poll { costs[index] } else { cost };
        }
    }
}
