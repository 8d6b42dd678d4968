//! Carries a variable that every iteration stores round the loop in a register: a module's counter,
//! a sum in a field. The stores stay, so a trap or another activity sees what it should. Only the
//! loads go, and with them the wait for the store before. A loop that always overwrites a variable
//! cannot be waiting for it, so this is for any loop.

use super::{Inner, accesses, inner_loops, redirect};
use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::effects::Effects;
use crate::{Class, Function, Op, Type};

/// More would only be spilt.
const MOST_CARRIED: usize = 4;

/// Whether anything changed. If so, `promote` must follow.
pub fn run(function: &mut Function, effects: &Effects) -> bool {
    let (flow, loops) = inner_loops(function);
    let aliases = Aliases::of(function);
    let mut changed = false;
    for it in &loops {
        for (location, ty) in candidates(function, &flow, &aliases, effects, it) {
            redirect(function, it, &location, ty, true);
            changed = true;
        }
    }
    changed
}

fn candidates(
    function: &Function,
    flow: &Flow,
    aliases: &Aliases,
    effects: &Effects,
    it: &Inner,
) -> Vec<(Location, Type)> {
    let (writes, inside) = (it.writes(function, effects), it.definitions(function));
    let mut found: Vec<(Location, Type)> = Vec::new();
    let certain = it
        .blocks
        .iter()
        .filter(|&&block| it.runs_every_time(flow, block))
        .flat_map(|&block| &function[block].body);
    for &store in certain.filter(
        |&&value| matches!(function[value].op, Op::Store { class, .. } if class != Class::ANY),
    ) {
        let Some(location) = Location::of(function, store).filter(|it| !inside.contains(&it.base))
        else {
            continue;
        };
        let ty = function[function[store].operands[1]].ty;
        let is_read = it
            .values(function)
            .any(|value| function[value].ty == ty && accesses(function, value, &location, ty));
        let is_alone = || {
            writes.iter().all(|(value, write)| {
                accesses(function, *value, &location, ty)
                    || !write.may_change(function, aliases, &location)
            })
        };
        let is_new = !found.iter().any(|(other, _)| other.is_same(&location));
        if is_new && is_read && is_alone() && it.can_read_ahead(function, store) {
            found.push((location, ty));
        }
    }
    found.truncate(MOST_CARRIED);
    found
}
