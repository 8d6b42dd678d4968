//! Replaces a load with the value that was last stored or loaded there, along forward edges only.
//! Nothing is remembered into a loop, so a loop that waits for another activity reads anew; `hoist`
//! and `carry` decide what is safe there.

use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::effects::{Effects, Write};
use crate::{Block, Class, Function, Op, Type, Value};

/// Only the most recent contents are remembered, which keeps the pass linear.
const MOST_REMEMBERED: usize = 24;
const MOST_PREDECESSORS: usize = 8;

#[derive(Clone, Copy)]
struct Known {
    location: Location,
    /// `None` for a stretch of zeroes.
    value: Option<Value>,
}

pub fn run(function: &mut Function, effects: &Effects) {
    let (flow, aliases) = (Flow::of(function), Aliases::of(function));
    let mut at_exit = vec![Vec::new(); function.blocks.len()];
    for &block in &flow.order {
        let mut known = on_entry(function, &flow, &at_exit, block);
        for index in 0..function[block].body.len() {
            let value = function[block].body[index];
            step(function, &aliases, effects, &mut known, value);
            if known.len() > MOST_REMEMBERED {
                known.remove(0);
            }
        }
        at_exit[block.index()] = known;
    }
    function.sweep();
}

/// What all predecessors know. Where their values differ, the block gets a parameter.
fn on_entry(
    function: &mut Function,
    flow: &Flow,
    at_exit: &[Vec<Known>],
    block: Block,
) -> Vec<Known> {
    let edges = flow.predecessors(block);
    if edges.is_empty() || edges.len() > MOST_PREDECESSORS || flow.is_loop_header(block) {
        return Vec::new();
    }
    let mut common = at_exit[edges[0].0.index()].clone();
    if edges.len() == 1 {
        return common;
    }
    common.retain_mut(|known| {
        let type_of = |it: &Known| it.value.map(|value| function[value].ty);
        let in_each = edges.iter().map(|&(source, _)| {
            let mut others = at_exit[source.index()].iter();
            others
                .find(|it| {
                    it.location.is_same(&known.location)
                        && type_of(it) == type_of(known)
                        && it.location.class == known.location.class
                })
                .map(|it| it.value)
        });
        let Some(values) = in_each.collect::<Option<Vec<_>>>() else { return false };
        if let Some(ty) = type_of(known).filter(|_| values.iter().any(|&it| it != known.value)) {
            known.value = Some(function.add_parameter(block, ty));
            for (&(source, index), value) in edges.iter().zip(values) {
                function[source].edges[index as usize].arguments.extend(value);
            }
        }
        true
    });
    common
}

fn step(
    function: &mut Function,
    aliases: &Aliases,
    effects: &Effects,
    known: &mut Vec<Known>,
    value: Value,
) {
    let op = function[value].op;
    if let Op::New { size } = op {
        let location = Location::new(function, value, 0, Some(size as i64), Class::BYTES);
        return known.push(Known { location, value: None });
    }
    let location = Location::of(function, value);
    if let (Op::Load { class, .. }, Some(location)) = (op, location) {
        // Through SYSTEM, memory may be a device's or another process's.
        if !class.is_immutable()
            && (class != Class::ANY || aliases.is_unseen_slot(function, &location))
        {
            match contents(function, known, &location, function[value].ty) {
                Some(contents) => function.replace(value, contents),
                None => known.push(Known { location, value: Some(value) }),
            }
        }
        return;
    }
    let Some(write) = Write::of(function, value, effects) else { return };
    let stored = matches!(op, Op::Store { .. }).then(|| function.operand(value, 1));
    if let (Some(stored), Some(location)) = (stored, &location)
        && function.as_constant(stored) == Some(0)
        && known.iter().any(|it| it.value.is_none() && covers(&it.location, location))
    {
        return function.remove(value);
    }
    known.retain_mut(|it| {
        // Zeroes beyond a store are zeroes still.
        if let (None, Some(written), Some(_)) = (it.value, &location, stored)
            && let (Some(size), Some(whole), true) =
                (written.size, it.location.size, covers(&it.location, written))
        {
            let start = written.offset + size;
            it.location = Location::new(
                function,
                it.location.base,
                start,
                Some(it.location.offset + whole - start),
                it.location.class,
            );
            return true;
        }
        !write.may_change(function, aliases, &it.location)
    });
    if let (Op::Store { .. } | Op::Zero(_), Some(location)) = (op, location) {
        known.push(Known { location, value: stored });
    }
}

fn contents(
    function: &mut Function,
    known: &[Known],
    location: &Location,
    ty: Type,
) -> Option<Value> {
    let found = known.iter().rev().find(|it| match it.value {
        Some(value) => it.location.is_same(location) && function[value].ty == ty,
        None => covers(&it.location, location) && !ty.is_vector(),
    })?;
    Some(found.value.unwrap_or_else(|| function.constant(ty, 0)))
}

fn covers(whole: &Location, part: &Location) -> bool {
    let end = |it: &Location| it.offset.checked_add(it.size?);
    whole.base == part.base
        && whole.offset <= part.offset
        && end(part).zip(end(whole)).is_some_and(|(part, whole)| part <= whole)
}
