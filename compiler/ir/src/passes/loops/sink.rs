//! Keeps a variable that a loop changes in a register, and stores it only on the ways out.
//!
//! A failing check is such a way out, so whoever looks after a trap sees the right value. The store
//! is made only if the value has changed, so a loop that would not have written does not. As with
//! loads, this is only for a loop that counts through an array, and not for a variable on which a
//! branch depends entirely: another activity may be signalling through that.

use super::{Inner, accesses, inner_loops, redirect};
use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::induction::Induction;
use crate::{Block, BlockData, Builder, Class, Condition, Function, Op, Type, Unary, Value};
use aoc_abi::TrapKind;

/// Each check becomes a branch to blocks of its own.
const MOST_CHECKS: usize = 6;
const MOST_VARIABLES: usize = 3;

struct Sunk {
    location: Location,
    /// The slot that holds the variable meanwhile, and its value ahead of the loop.
    register: Value,
    before: Value,
}

/// Whether anything changed. If so, `promote` must follow.
pub fn run(function: &mut Function) -> bool {
    let (flow, loops) = inner_loops(function);
    let aliases = Aliases::of(function);
    let chosen: Vec<_> = loops.iter().map(|it| variables(function, &flow, &aliases, it)).collect();
    let mut changed = false;
    for (it, variables) in loops.iter().zip(chosen).filter(|(_, it)| !it.is_empty()) {
        let take = |(location, ty): (Location, Type)| {
            let (register, before) = redirect(function, it, &location, ty, false);
            Sunk { location, register, before }
        };
        let sunk: Vec<_> = variables.into_iter().map(take).collect();
        it.blocks.iter().for_each(|&block| store_on_exits(function, it, block, &sunk));
        changed = true;
    }
    changed
}

fn variables(
    function: &Function,
    flow: &Flow,
    aliases: &Aliases,
    it: &Inner,
) -> Vec<(Location, Type)> {
    let is_plain = |value: Value| {
        matches!(function[value].op, Op::Load { .. } | Op::Store { .. } | Op::Check(_))
            || function[value].op.is_pure()
    };
    let checks =
        it.values(function).filter(|&value| matches!(function[value].op, Op::Check(_))).count();
    if checks > MOST_CHECKS || !it.values(function).all(is_plain) {
        return Vec::new();
    }
    let all: Vec<_> = it
        .values(function)
        .filter_map(|value| Some((value, Location::of(function, value)?)))
        .collect();
    let mut found: Vec<(Location, Type)> = Vec::new();
    for &(store, location) in all.iter().filter(|(value, _)| function[*value].ty == Type::Void) {
        let ty = function[function[store].operands[1]].ty;
        let is_apart = |(other, at): &(Value, Location)| {
            at.class != Class::ANY
                && (accesses(function, *other, &location, ty)
                    || !aliases.may_overlap(function, &location, at))
        };
        if found.len() < MOST_VARIABLES
            && !found.iter().any(|(other, _)| other.is_same(&location))
            && it.can_read_ahead(function, store)
            && all.iter().all(is_apart)
            && !decides_branch(function, it, &location, ty)
        {
            found.push((location, ty));
        }
    }
    if !found.is_empty()
        && !it.counts_through_array(function, &Induction::at(function, flow, it.header))
    {
        found.clear();
    }
    found
}

/// Whether a branch depends on the variable, and on nothing else that the loop changes.
fn decides_branch(function: &Function, it: &Inner, location: &Location, ty: Type) -> bool {
    let (inside, mut derived) = (it.definitions(function), Vec::new());
    for value in it.values(function) {
        let is_known = |operand: &Value| derived.contains(operand) || !inside.contains(operand);
        if function[value].op.is_pure() && function[value].operands.iter().all(is_known)
            || accesses(function, value, location, ty)
        {
            derived.push(value);
        }
    }
    let mut conditions = it.blocks.iter().filter_map(|&block| function[block].operand);
    conditions.any(|condition| derived.contains(&condition))
}

fn store_on_exits(function: &mut Function, it: &Inner, block: Block, sunk: &[Sunk]) {
    let position = function[block].position;
    for index in 0..function[block].edges.len() {
        if !it.blocks.contains(&function[block].edges[index].target) {
            let between = function.add_block();
            let edge = std::mem::replace(&mut function[block].edges[index], between.into());
            let mut code = Builder::new(function, between, position);
            store_back(&mut code, sunk);
            code.jump(edge);
        }
    }
    for index in (0..function[block].body.len()).rev() {
        let check = function[function[block].body[index]].clone();
        let Op::Check(trap) = check.op else { continue };
        if trap.kind == TrapKind::None {
            continue;
        }
        let (failed, passed) = (function.add_block(), function.add_block());
        let mut code = Builder::new(function, failed, position);
        code.function[failed].cold = true;
        store_back(&mut code, sunk);
        code.function[code.block].set_trap(trap, check.position);
        let body = function[block].body.split_off(index + 1);
        function[block].body.pop();
        function[passed] = BlockData { parameters: Vec::new(), body, ..function[block].clone() };
        Builder::new(function, block, check.position).branch(check.operands[0], passed, failed);
    }
}

fn store_back(code: &mut Builder, sunk: &[Sunk]) {
    for &Sunk { location, register, before } in sunk {
        let ty = code.type_of(before);
        let value = code.load(ty, register, 0, Class::SCRATCH);
        let [old, new] = [before, value].map(|it| match ty.is_float() {
            true => code.unary(Unary::Bitcast, Type::integer(ty.bytes().into()), it),
            false => it,
        });
        let has_changed = code.compare(Condition::NotEqual, old, new);
        let [store, done] = [(); 2].map(|_| code.function.add_block());
        for block in [store, done] {
            code.function[block].cold = code.function[code.block].cold;
        }
        code.branch(has_changed, store, done);
        code.block = store;
        code.store(location.base, location.offset, location.class, value);
        code.jump(done);
        code.block = done;
    }
}
