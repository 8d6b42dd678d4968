//! Keeps an object reachable where the arithmetic on an address into it may not.
//!
//! The collector needs a word that points into each live object. An element's address does, but the
//! sums on the way to it need not: `a[i - 1000]` is computed as `a + i`, less 1000, and the code
//! generator is free to regroup such terms and to keep only a partial sum. An address with such
//! terms is *loose*. If the collector can run between the definition of its root and its use, the
//! root is *anchored*: stored once, where it is defined, to a slot that nothing reads.

use crate::analysis::Flow;
use crate::{Binary, Block, Callee, Class, Function, Op, Type, Unary, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// A place in a function: a block, and how many of its safepoints lie before.
#[derive(Clone, Copy)]
struct Point {
    block: Block,
    safepoints: u32,
}

/// `displaced` are the elements whose index has lost its constant. No pass may follow, since the
/// stores look dead.
pub fn run(function: &mut Function, displaced: &FxHashSet<Value>) {
    let mut definitions = vec![None; function.instructions.len()];
    let mut totals = vec![0; function.blocks.len()];
    let mut uses: FxHashMap<Value, Vec<Point>> = FxHashMap::default();
    for block in function.block_ids() {
        let data = &function[block];
        let mut point = Point { block, safepoints: 0 };
        let mut note_use = |address: Value, point: Point| {
            if is_loose(function, displaced, address) {
                uses.entry(function.root(address)).or_default().push(point);
            }
        };
        for &value in data.parameters.iter().chain(&data.body) {
            function[value].operands.iter().for_each(|&operand| note_use(operand, point));
            point.safepoints += u32::from(is_safepoint(function[value].op));
            definitions[value.index()] = Some(point);
        }
        data.exit_operands().for_each(|operand| note_use(operand, point));
        totals[block.index()] = point.safepoints;
    }
    if uses.is_empty() {
        return;
    }
    let flow = Flow::of(function);
    // Slots and symbols have no definition, and need no anchor.
    let mut roots: Vec<_> = uses
        .into_iter()
        .filter_map(|(root, uses)| {
            let definition = definitions[root.index()]?;
            may_collect_between(&flow, &totals, definition, uses).then_some((root, definition))
        })
        .collect();
    roots.sort_by_key(|(root, _)| root.index());
    roots.into_iter().for_each(|(root, definition)| anchor(function, root, definition.block));
}

fn is_loose(function: &Function, displaced: &FxHashSet<Value>, mut address: Value) -> bool {
    while let Op::Element { .. } = function[address].op {
        if displaced.contains(&address) || is_sum(function, function[address].operands[1]) {
            return true;
        }
        address = function[address].operands[0];
    }
    false
}

/// Whether an index has terms, or is a multiple of something that has.
fn is_sum(function: &Function, mut index: Value) -> bool {
    while let Op::Binary(Binary::Multiply | Binary::ShiftLeft) = function[index].op {
        index = function[index].operands[0];
    }
    matches!(
        function[index].op,
        Op::Binary(Binary::Add | Binary::Subtract) | Op::Unary(Unary::Negate | Unary::Not)
    )
}

/// Whether the collector may run during the instruction.
fn is_safepoint(op: Op) -> bool {
    match op {
        Op::Call(callee) => !matches!(callee, Callee::Pure(_)),
        _ => matches!(op, Op::Poll | Op::New { .. } | Op::Snapshot(_) | Op::Enter | Op::Leave),
    }
}

/// Walks back from the uses to the definition. `totals` counts the safepoints of each block.
fn may_collect_between(flow: &Flow, totals: &[u32], definition: Point, uses: Vec<Point>) -> bool {
    let (mut pending, mut seen) = (uses, FxHashSet::default());
    while let Some(Point { block, safepoints }) = pending.pop() {
        let is_home = block == definition.block;
        if safepoints > if is_home { definition.safepoints } else { 0 } {
            return true;
        }
        if !is_home && seen.insert(block) {
            let end = |&(block, _): &(Block, _)| Point { block, safepoints: totals[block.index()] };
            pending.extend(flow.predecessors(block).iter().map(end));
        }
    }
    false
}

fn anchor(function: &mut Function, root: Value, block: Block) {
    let slot = function.add_slot(8, 8);
    let operands = [function.slot_address(slot), root];
    let body = &function[block].body;
    let at = body.iter().position(|&it| it == root).map_or(0, |at| at + 1);
    let position = body.get(at).map_or(function[block].position, |&it| function[it].position);
    let op = Op::Store { offset: 0, class: Class::SCRATCH };
    let store = function.add(op, Type::Void, &operands, position);
    function[block].body.insert(at, store);
}
