//! A loop that ends only when its counter reaches the limit leaves the counter at the limit. Code
//! after the loop then takes what it needs from the limit, and the counter dies with its last step.

use super::{Inner, inner_loops, recompute};
use crate::analysis::facts::{comparison, strip_extension};
use crate::passes::simplify::{Findings, SteadyCounter};
use crate::{Block, Builder, Condition, Exit, Function, Op, Value};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn run(function: &mut Function, findings: &Findings) {
    if findings.steady_counters.iter().all(|counter| counter.limit.is_none()) {
        return;
    }
    let mut owners = FxHashMap::default();
    let mut finals = FxHashMap::default();
    for it in inner_loops(function).1 {
        for counter in findings.steady_counters.iter().filter(|counter| counter.header == it.header)
        {
            let Some((block, edge, limit)) = only_exit(function, &it, counter) else { continue };
            let (exit, position) = (function.add_block(), function[block].position);
            let onward = std::mem::replace(&mut function[block].edges[edge], exit.into());
            let derived = derived_values(function, &it, counter.value);
            let (inside, mut known) =
                (derived.iter().copied().collect(), FxHashMap::from_iter([(counter.value, limit)]));
            let mut code = Builder::new(function, exit, position);
            for value in derived {
                finals.insert(value, (it.header, recompute(&mut code, &inside, &mut known, value)));
            }
            code.jump(onward);
            owners.extend(it.blocks.iter().map(|&block| (block, it.header)));
            break;
        }
    }
    for block in function.block_ids() {
        let update = |value: &mut Value| match finals.get(value) {
            Some(&(header, last)) if owners.get(&block) != Some(&header) => *value = last,
            _ => {}
        };
        function[block].exit_operands_mut().for_each(update);
        for index in 0..function[block].body.len() {
            let value = function[block].body[index];
            function[value].operands.iter_mut().for_each(update);
        }
    }
}

/// The edge out of the loop, if it is the only one and is taken at the counter's limit.
fn only_exit(
    function: &Function,
    it: &Inner,
    counter: &SteadyCounter,
) -> Option<(Block, usize, Value)> {
    let edges = it.blocks.iter().flat_map(|&block| {
        function[block].successors().enumerate().map(move |(index, to)| (block, index, to))
    });
    let mut exits = edges.filter(|(_, _, to)| !it.blocks.contains(to));
    let (block, edge, _) = exits.next().filter(|_| exits.next().is_none())?;
    let (Condition::Less, left, right) = comparison(function, function[block].operand?, edge == 1)?
    else {
        return None;
    };
    let (subject, limit) = if counter.step > 0 { (left, right) } else { (right, left) };
    let is_reached = counter.step.abs() == 1
        && subject == counter.value
        && counter.limit == Some(strip_extension(function, limit));
    (is_reached
        && function[block].exit == Exit::Branch
        && !it.values(function).any(|value| value == limit))
    .then_some((block, edge, limit))
}

/// The counter, and what the loop computes from it and constants alone without any risk.
fn derived_values(function: &Function, it: &Inner, counter: Value) -> Vec<Value> {
    let (mut derived, mut known) = (vec![counter], FxHashSet::from_iter([counter]));
    for value in it.values(function) {
        let is_simple = matches!(function[value].op, Op::Unary(_) | Op::Binary(crate::Binary::Add));
        if is_simple
            && function[value]
                .operands
                .iter()
                .all(|it| known.contains(it) || function[*it].op.floats())
        {
            known.insert(value);
            derived.push(value);
        }
    }
    derived
}
