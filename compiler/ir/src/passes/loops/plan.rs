//! Decides what can leave a loop.
//!
//! A load may move ahead of the loop if nothing in the loop changes its memory and it cannot fault
//! there. Whatever makes a pointer safe is a condition on that pointer, so if the pointer is
//! invariant the condition is too: the load is safe once every invariant condition before it has
//! moved out as well. An index can be bounded by a condition that varies, so an element's address
//! gets a guard of its own. Any condition may vouch for a forged pointer, so a load through one
//! moves only from the very start of the loop.
//!
//! Shared memory stays in the loop if the loop might be waiting for it to change: if no counter
//! ends the loop, if the loop goes through no array, or if a branch depends on such loads alone.

use super::{Inner, is_always_valid, is_forged};
use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::effects::{Effects, Write};
use crate::analysis::induction::Induction;
use crate::{Block, Callee, Class, Function, Op, Value};
use aoc_abi::TrapKind;
use rustc_hash::FxHashSet;

/// Each value that leaves takes a register for the whole loop.
const MOST_SHARED_LOADS: usize = 12;

pub struct Plan {
    pub steps: Vec<Step>,
    /// What is left in the loop.
    pub varying: FxHashSet<Value>,
}

#[derive(Clone, Copy)]
pub enum Step {
    /// The instruction moves. If it is a check, nothing observable precedes it.
    Move(Value),
    /// The check goes. If its condition is false, the loop's unchanged copy runs instead.
    Guard(Value),
    /// The address of an element moves, guarded by its length.
    MoveElement(Value),
}

pub struct Planner<'a> {
    function: &'a Function,
    flow: &'a Flow,
    aliases: &'a Aliases,
    it: &'a Inner,
    writes: Vec<(Value, Write<'a>)>,
    may_share: bool,
}

impl Plan {
    pub fn has_guards(&self) -> bool {
        self.steps.iter().any(|step| !matches!(step, Step::Move(_)))
    }
}

impl<'a> Planner<'a> {
    pub fn new(
        function: &'a Function,
        flow: &'a Flow,
        aliases: &'a Aliases,
        effects: &'a Effects,
        it: &'a Inner,
        induction: &Induction,
    ) -> Self {
        // Across a call, a loaded value would only wait in the frame.
        let calls = |value: Value| matches!(function[value].op, Op::Call(Callee::Direct(_)));
        let may_share =
            it.counts_through_array(function, induction) && !it.values(function).any(calls);
        Planner { function, flow, aliases, it, writes: it.writes(function, effects), may_share }
    }

    pub fn plan(&self, may_guard: bool) -> Plan {
        let mut watched = FxHashSet::default();
        loop {
            let plan = self.attempt(may_guard, &watched);
            let before = watched.len();
            watched.extend(self.loads_behind_branches(&plan));
            if watched.len() == before {
                return plan;
            }
        }
    }

    /// The shared loads that would leave and on which a branch then depends entirely.
    fn loads_behind_branches(&self, plan: &Plan) -> Vec<Value> {
        let function = self.function;
        let mut moved: FxHashSet<_> =
            self.it.values(function).filter(|it| !plan.varying.contains(it)).collect();
        let mut pending: Vec<_> =
            self.it.blocks.iter().filter_map(|&block| function[block].operand).collect();
        let mut loads = Vec::new();
        while let Some(value) = pending.pop() {
            if moved.remove(&value) {
                pending.extend(&function[value].operands);
                loads.extend(
                    Location::of(function, value)
                        .filter(|it| !self.aliases.is_private(function, it))
                        .map(|_| value),
                );
            }
        }
        loads
    }

    fn attempt(&self, may_guard: bool, watched: &FxHashSet<Value>) -> Plan {
        let function = self.function;
        let mut plan = Plan { steps: Vec::new(), varying: self.it.definitions(function) };
        // The blocks at whose end an invariant condition that stays has been passed, on every way
        // there. It need not be the same one on each.
        let mut conditional: FxHashSet<Block> = FxHashSet::default();
        let mut shared_loads = 0;
        for &block in &self.it.blocks {
            let mut is_first = block == self.it.header;
            let mut sources = self.flow.predecessors(block).iter();
            let mut is_conditional = !is_first && sources.all(|(it, _)| conditional.contains(it));
            let is_certain = self.it.runs_every_time(self.flow, block);
            for &value in &function[block].body {
                let instruction = &function[value];
                let is_invariant = instruction.operands.iter().all(|it| !plan.varying.contains(it));
                let step = match instruction.op {
                    _ if !is_invariant => None,
                    Op::Check(_) if is_first => Some(Step::Move(value)),
                    Op::Check(trap) => {
                        let is_expected = is_certain
                            || matches!(
                                trap.kind,
                                TrapKind::Nil | TrapKind::Index | TrapKind::None
                            );
                        is_conditional |= !(may_guard && is_expected);
                        (may_guard && is_expected).then_some(Step::Guard(value))
                    }
                    Op::Element { .. } if instruction.operands.len() == 3 && !is_first => {
                        may_guard.then_some(Step::MoveElement(value))
                    }
                    Op::Load { class, .. } if class != Class::ANY && !watched.contains(&value) => {
                        let location =
                            Location::of(function, value).expect("a load has a location");
                        let is_private = self.aliases.is_private(function, &location);
                        let may_move = (is_private
                            || self.may_share && shared_loads < MOST_SHARED_LOADS)
                            && (!is_conditional || is_always_valid(function, value))
                            && (is_first || !is_forged(function, value))
                            && self.writes.iter().all(|(_, write)| {
                                !write.may_change(function, self.aliases, &location)
                            });
                        shared_loads += usize::from(may_move && !is_private);
                        may_move.then_some(Step::Move(value))
                    }
                    Op::Binary(op) if op.is_division() => {
                        let is_safe =
                            function.as_constant(instruction.operands[1]).is_some_and(|it| it > 0);
                        (is_first || is_safe).then_some(Step::Move(value))
                    }
                    Op::Call(Callee::Pure(_)) => is_certain.then_some(Step::Move(value)),
                    Op::TypeTest { .. } | Op::Method { .. } | Op::Call(_) if is_conditional => None,
                    op => op.is_pure().then_some(Step::Move(value)),
                };
                match step {
                    Some(step) => {
                        plan.steps.push(step);
                        plan.varying.remove(&value);
                    }
                    None => {
                        is_first &= instruction.op.is_removable()
                            || matches!(instruction.op, Op::Store { class: Class::SCRATCH, .. })
                    }
                }
            }
            if is_conditional
                || function[block].operand.is_some_and(|it| !plan.varying.contains(&it))
            {
                conditional.insert(block);
            }
        }
        plan
    }
}
