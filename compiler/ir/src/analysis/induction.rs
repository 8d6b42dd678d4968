//! A loop's counters, and the conditions that hold whenever it goes round again.

use super::Flow;
use super::facts::{comparison, offset_from, strip_extension};
use crate::{Binary, Block, Condition, Exit, Function, Op, Value};
use smallvec::SmallVec;

/// How far up the dominator tree conditions are sought, from a back edge.
const CONDITION_REACH: usize = 24;

pub struct Induction {
    pub counters: SmallVec<[Counter; 2]>,
    pub conditions: Vec<Held>,
}

/// A parameter of the header to which every iteration adds the same amount.
#[derive(Clone, Copy)]
pub struct Counter {
    pub value: Value,
    /// What every back edge passes.
    pub next: Value,
    /// `None` if the amount is not a constant.
    pub step: Option<i64>,
}

/// A condition that has this truth on every back edge, by a branch at the end of `block` or by a
/// check within it.
#[derive(Clone, Copy, PartialEq)]
pub struct Held {
    pub condition: Value,
    pub truth: bool,
    pub block: Block,
    pub is_check: bool,
}

impl Induction {
    pub fn at(function: &Function, flow: &Flow, header: Block) -> Induction {
        let mut counters = SmallVec::new();
        for (index, &value) in function[header].parameters.iter().enumerate() {
            let Some(next) = back_argument(function, flow, header, index) else { continue };
            if function[next].op == Op::Binary(Binary::Add)
                && [0, 1].iter().any(|&it| function.operand(next, it) == value)
            {
                let step = offset_from(function, next).map(|(_, step)| step);
                counters.push(Counter { value, next, step });
            }
        }
        let mut each =
            back_edges(function, flow, header).map(|edge| held_on(function, flow, header, edge));
        let mut conditions = each.next().unwrap_or_default();
        for others in each {
            conditions.retain(|held| others.contains(held));
        }
        Induction { counters, conditions }
    }

    /// The counter of which a value is a constant distance ahead, extended or not.
    pub fn counter_in(&self, function: &Function, value: Value) -> Option<Counter> {
        let mut value = value;
        for _ in 0..3 {
            value = strip_extension(function, value);
            if let Some(&counter) =
                self.counters.iter().find(|it| it.value == value || it.next == value)
            {
                return Some(counter);
            }
            value = offset_from(function, value)?.0;
        }
        None
    }

    /// Whether a counter moves towards a limit, so that the loop ends without outside help.
    pub fn advances(&self, function: &Function) -> bool {
        self.conditions
            .iter()
            .filter_map(|held| comparison(function, held.condition, held.truth))
            .any(|(test, left, right)| {
                let step = |value| self.counter_in(function, value).map(|counter| counter.step);
                match test {
                    Condition::Below | Condition::BelowOrEqual => step(left).is_some(),
                    Condition::Less | Condition::LessOrEqual => {
                        step(left).is_some_and(|step| step.is_none_or(|it| it > 0))
                            || step(right).flatten().is_some_and(|it| it < 0)
                    }
                    _ => false,
                }
            })
    }
}

/// The edges into a header from within its loop, each as its source and its index there.
pub fn back_edges<'a>(
    function: &'a Function,
    flow: &'a Flow,
    header: Block,
) -> impl Iterator<Item = (Block, usize)> + 'a {
    let edges = flow.predecessors(header).iter().map(|&(source, index)| (source, index as usize));
    edges.filter(move |&(source, index)| {
        flow.rank(source) >= flow.rank(header)
            && function[source].edges.get(index).is_some_and(|it| it.target == header)
    })
}

/// What the back edges pass for a parameter, if they agree.
pub fn back_argument(
    function: &Function,
    flow: &Flow,
    header: Block,
    parameter: usize,
) -> Option<Value> {
    let mut arguments = back_edges(function, flow, header).map(|(source, index)| {
        function.resolve(function[source].edges[index].arguments[parameter])
    });
    let first = arguments.next()?;
    arguments.all(|other| other == first).then_some(first)
}

fn held_on(function: &Function, flow: &Flow, header: Block, edge: (Block, usize)) -> Vec<Held> {
    let mut held = Vec::new();
    let (mut block, mut taken) = (edge.0, Some(edge.1));
    for _ in 0..CONDITION_REACH {
        let data = &function[block];
        if let (Exit::Branch, Some(index), Some(condition)) = (&data.exit, taken, data.operand) {
            held.push(Held {
                condition: function.resolve(condition),
                truth: index == 0,
                block,
                is_check: false,
            });
        }
        let checks = data.body.iter().filter(|&&value| matches!(function[value].op, Op::Check(_)));
        held.extend(checks.take(CONDITION_REACH).map(|&check| Held {
            condition: function.operand(check, 0),
            truth: true,
            block,
            is_check: true,
        }));
        if block == header {
            break;
        }
        taken = match flow.predecessors(block) {
            &[(_, index)] => Some(index as usize),
            _ => None,
        };
        block = flow.dominator(block);
    }
    held
}
