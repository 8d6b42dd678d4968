//! Turns a branch around a few cheap instructions into selects, which cannot be mispredicted.

use super::change_blocks;
use crate::{Block, Builder, Condition, Edge, Exit, Function, Op, Value};

/// The most instructions that are executed needlessly, and the most selects for one branch.
const MOST_INSTRUCTIONS: usize = 4;
const MOST_SELECTS: usize = 2;

/// Whether anything changed.
pub fn run(function: &mut Function) -> bool {
    let entries = function.entry_counts();
    change_blocks(function, |function, block| convert(function, &entries, block).is_some())
}

fn convert(function: &mut Function, entries: &[u32], block: Block) -> Option<()> {
    let data = &function[block];
    let condition = data.operand.filter(|_| data.exit == Exit::Branch)?;
    let arms = [0, 1].map(|index| arm(function, entries, &data.edges[index]));
    let [(then_body, then), (otherwise_body, otherwise)] = arms;
    let differing = then.arguments.iter().zip(&otherwise.arguments).filter(|(a, b)| a != b);
    // Processors choose between reals without a branch only for a minimum or a maximum.
    let is_extremum = |a: &Value, b: &Value| {
        let test = &function[condition];
        test.op == Op::Compare(Condition::FloatLess)
            && [a, b].iter().all(|it| test.operands.contains(it))
    };
    let is_profitable = then.target == otherwise.target
        && then_body.len() + otherwise_body.len() <= MOST_INSTRUCTIONS
        && differing.clone().count() <= MOST_SELECTS
        && differing.clone().all(|(a, b)| function[*a].ty.is_integer() || is_extremum(a, b));
    let keeps_best = |(&a, &b): (&Value, &Value)| {
        keeps_best_index(function, condition, a, b) || keeps_best_index(function, condition, b, a)
    };
    (is_profitable && !(differing.clone().count() == 1 && differing.clone().all(keeps_best)))
        .then_some(())?;

    let (body, then, otherwise) =
        ([then_body, otherwise_body].concat(), then.clone(), otherwise.clone());
    for target in function[block].successors().filter(|&it| it != then.target).collect::<Vec<_>>() {
        function[target].body.clear();
    }
    function[block].body.extend(body);
    let position = function[block].position;
    let mut code = Builder::new(function, block, position);
    let pairs = then.arguments.into_iter().zip(otherwise.arguments);
    let arguments =
        pairs.map(|(a, b)| if a == b { a } else { code.select(condition, a, b) }).collect();
    code.jump(Edge { target: then.target, arguments });
    Some(())
}

/// Whether this is `IF a[i] < a[best] THEN best := i END`. That seldom holds, and with a select each
/// iteration would wait for the load of the one before.
fn keeps_best_index(function: &Function, condition: Value, best: Value, other: Value) -> bool {
    let is_best = |&index: &Value| index == best || function[index].operands[..] == [best];
    let loads_best = |&value: &Value| {
        matches!(function[value].op, Op::Load { .. })
            && function[function[value].operands[0]].operands.get(1).is_some_and(is_best)
    };
    function[best].op == Op::Parameter
        && !function[other].operands.contains(&best)
        && function[condition].operands.iter().any(loads_best)
}

/// The instructions along an edge that can run either way, and where it goes after them.
fn arm<'a>(function: &'a Function, entries: &[u32], edge: &'a Edge) -> (&'a [Value], &'a Edge) {
    let data = &function[edge.target];
    let is_cheap = |&value: &Value| match function[value].op {
        Op::Binary(op) => !op.is_division() && function[value].ty.is_integer(),
        Op::Unary(_) | Op::Compare(_) => {
            function[value].operands.iter().all(|&it| function[it].ty.is_integer())
        }
        Op::Select => function[value].ty.is_integer(),
        _ => false,
    };
    let is_arm = entries[edge.target.index()] == 1
        && data.parameters.is_empty()
        && data.exit == Exit::Jump
        && data.body.iter().all(is_cheap);
    if is_arm { (&data.body, &data.edges[0]) } else { (&[], edge) }
}
