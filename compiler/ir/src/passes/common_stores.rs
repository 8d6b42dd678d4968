//! Where every arm of an IF or CASE ends with a store to one place, stores once after them.
//!
//! The arms then only choose a value, which `selects` or `tables` may do without a branch.

use crate::analysis::Flow;
use crate::{Block, Class, Exit, Function, Op, Operands, Value};

/// How many operations deep the arms' addresses are compared.
const DEEPEST_ADDRESS: u32 = 4;

/// Whether anything changed.
pub fn run(function: &mut Function) -> bool {
    let flow = Flow::of(function);
    let mut changed = false;
    // An inner join may be an arm of an outer one, and comes first in this order.
    for &block in &flow.order {
        changed |= sink(function, &flow, block).is_some();
    }
    changed
}

fn sink(function: &mut Function, flow: &Flow, join: Block) -> Option<()> {
    let last_store = |&(arm, _): &(Block, u32)| {
        let is_arm = function[arm].exit == Exit::Jump && flow.rank(arm) < flow.rank(join);
        let store = *function[arm].body.last()?;
        let is_plain = matches!(function[store].op, Op::Store { class, .. } if class != Class::ANY);
        (is_arm && is_plain).then_some((arm, store))
    };
    let stores: Vec<_> = flow.predecessors(join).iter().map(last_store).collect::<Option<_>>()?;
    let &[(_, first), _, ..] = &stores[..] else { return None };
    let model = function[first].clone();
    let ty = function[model.operands[1]].ty;
    let addresses: Vec<_> = stores.iter().map(|&(_, it)| function[it].operands[0]).collect();
    let is_alike = |&(_, it): &(Block, Value)| {
        function[it].op == model.op && function[function[it].operands[1]].ty == ty
    };
    (stores.iter().all(is_alike) && are_equal(function, &addresses, DEEPEST_ADDRESS))
        .then_some(())?;

    for (arm, store) in stores {
        let value = function[store].operands[1];
        function[arm].body.pop();
        function[arm].edges[0].arguments.push(value);
    }
    let mut added = Vec::new();
    let operands = [recompute(function, &addresses, &mut added), function.add_parameter(join, ty)];
    added.push(function.add(model.op, model.ty, &operands, model.position));
    function[join].body.splice(0..0, added);
    Some(())
}

/// Whether the values, one from each arm, are the same or are computed alike.
fn are_equal(function: &Function, values: &[Value], depth: u32) -> bool {
    let first = &function[values[0]];
    let is_alike = |&value: &Value| {
        let other = &function[value];
        (other.op, other.ty, other.operands.len()) == (first.op, first.ty, first.operands.len())
    };
    is_one(values)
        || depth > 0
            && first.op.is_pure()
            && values.iter().all(is_alike)
            && (0..first.operands.len())
                .all(|place| are_equal(function, &operands_at(function, values, place), depth - 1))
}

/// The value that these equal ones have after the join. What must be computed again is `added`.
fn recompute(function: &mut Function, values: &[Value], added: &mut Vec<Value>) -> Value {
    if is_one(values) {
        return values[0];
    }
    let model = function[values[0]].clone();
    let operands: Operands = (0..model.operands.len())
        .map(|place| recompute(function, &operands_at(function, values, place), added))
        .collect();
    added.push(function.add(model.op, model.ty, &operands, model.position));
    added[added.len() - 1]
}

/// A value that all arms use is defined before them.
fn is_one(values: &[Value]) -> bool {
    values.iter().all(|&value| value == values[0])
}

fn operands_at(function: &Function, values: &[Value], place: usize) -> Vec<Value> {
    values.iter().map(|&value| function[value].operands[place]).collect()
}
