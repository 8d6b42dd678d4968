//! Moves the stores of a variable that `carry` keeps in a register to the ways out of the loop.
//!
//! A failing check is such a way out, so whoever looks after a trap sees the right value. As with
//! loads, this is only for a loop that counts through an array, which no other activity can expect
//! to watch.

use super::{Inner, SCRATCH, inner_loops};
use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::induction::Induction;
use crate::{Block, BlockData, Builder, Class, Edge, Function, Op, Type, Value};

/// Each check becomes a branch to a block of its own.
const MOST_CHECKS: usize = 6;

struct Sunk {
    location: Location,
    ty: Type,
    /// Holds the variable's value meanwhile.
    register: Value,
}

/// Whether anything changed. If so, `promote` must follow.
pub fn run(function: &mut Function) -> bool {
    let (flow, loops) = inner_loops(function);
    let aliases = Aliases::of(function);
    let chosen: Vec<_> =
        loops.iter().map(|it| sinkable_stores(function, &flow, &aliases, it)).collect();
    let mut changed = false;
    for (it, stores) in loops.iter().zip(chosen).filter(|(_, stores)| !stores.is_empty()) {
        let sunk: Vec<_> = stores
            .into_iter()
            .map(|(store, location)| redirect(function, it, store, location))
            .collect();
        it.blocks.iter().for_each(|&block| store_on_exits(function, it, block, &sunk));
        changed = true;
    }
    changed
}

fn sinkable_stores(
    function: &Function,
    flow: &Flow,
    aliases: &Aliases,
    it: &Inner,
) -> Vec<(Value, Location)> {
    let is_plain = |value: Value| {
        matches!(function[value].op, Op::Load { .. } | Op::Store { .. } | Op::Check(_))
            || function[value].op.is_pure()
    };
    let checks =
        it.values(function).filter(|&value| matches!(function[value].op, Op::Check(_))).count();
    if checks > MOST_CHECKS || !it.values(function).all(is_plain) {
        return Vec::new();
    }
    let accesses: Vec<_> = it
        .values(function)
        .filter_map(|value| Some((value, Location::of(function, value)?)))
        .collect();
    let exits: Vec<_> = it
        .blocks
        .iter()
        .filter(|&&block| function[block].successors().any(|to| !it.blocks.contains(&to)))
        .collect();
    let mut stores = Vec::new();
    for &block in it.blocks.iter().filter(|&&block| {
        it.runs_every_time(flow, block) && exits.iter().all(|&&exit| flow.dominates(block, exit))
    }) {
        for &(store, location) in accesses.iter().filter(|(value, _)| {
            function[*value].ty == Type::Void && function[block].body.contains(value)
        }) {
            let is_alone = |(other, at): &(Value, Location)| {
                *other == store
                    || at.class != Class::ANY && !aliases.may_overlap(function, &location, at)
            };
            if location.class != Class::ANY
                && it.can_read_ahead(function, store)
                && accesses.iter().all(is_alone)
            {
                stores.push((store, location));
            }
        }
    }
    if !stores.is_empty()
        && !it.counts_through_array(function, &Induction::at(function, flow, it.header))
    {
        stores.clear();
    }
    stores
}

fn redirect(function: &mut Function, it: &Inner, store: Value, location: Location) -> Sunk {
    let (ty, position) =
        (function[function[store].operands[1]].ty, function[it.preheader].position);
    let mut code = Builder::new(function, it.preheader, position);
    let register = code.temporary(16, 8);
    let before = code.load(ty, location.base, location.offset, location.class);
    code.store(register, 0, SCRATCH, before);
    function[store].op = Op::Store { offset: 0, class: SCRATCH };
    function[store].operands[0] = register;
    Sunk { location, ty, register }
}

fn store_on_exits(function: &mut Function, it: &Inner, block: Block, sunk: &[Sunk]) {
    let position = function[block].position;
    let storing_block = |function: &mut Function| {
        let block = function.add_block();
        let mut code = Builder::new(function, block, position);
        for Sunk { location, ty, register } in sunk {
            let value = code.load(*ty, *register, 0, SCRATCH);
            code.store(location.base, location.offset, location.class, value);
        }
        block
    };
    for index in 0..function[block].edges.len() {
        if !it.blocks.contains(&function[block].edges[index].target) {
            let between = storing_block(function);
            let edge = std::mem::replace(&mut function[block].edges[index], between.into());
            Builder::new(function, between, position).jump(edge);
        }
    }
    for index in (0..function[block].body.len()).rev() {
        let check = function[function[block].body[index]].clone();
        let Op::Check(trap) = check.op else { continue };
        if trap.kind == aoc_abi::TrapKind::None {
            continue;
        }
        let (failed, passed) = (storing_block(function), function.add_block());
        function[failed].set_trap(trap, check.position);
        let body = function[block].body.split_off(index + 1);
        function[block].body.pop();
        function[passed] = BlockData { parameters: Vec::new(), body, ..function[block].clone() };
        Builder::new(function, block, check.position).branch(
            check.operands[0],
            Edge::from(passed),
            failed,
        );
    }
}
