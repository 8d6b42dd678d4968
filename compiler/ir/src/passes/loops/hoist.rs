//! Moves invariant work and checks out of innermost loops.
//!
//! A check cannot simply move ahead of the loop, since the iterations before a trap must happen.
//! So the loop is copied: guards ahead of it test what the checks would, and choose between the
//! loop without them and the untouched copy, which traps in the right place.

use super::affine::Affine;
use super::guards::{Bounds, Guards};
use super::plan::{Plan, Planner, Step};
use super::{Inner, inner_loops};
use crate::analysis::Flow;
use crate::analysis::alias::Aliases;
use crate::analysis::effects::Effects;
use crate::analysis::induction::Induction;
use crate::passes::inline::Budget;
use crate::{Block, BlockData, Builder, Callee, Class, Edge, Function, Op, Value};
use rustc_hash::FxHashMap;

/// The most instructions of a loop that is copied.
const LARGEST_COPY: usize = 250;

/// `promote` must follow.
pub fn run(function: &mut Function, effects: &Effects, budget: Budget) {
    let (flow, mut loops) = inner_loops(function);
    let copyable: Vec<_> =
        loops.iter().map(|it| is_worth_copying(function, &flow, it, budget)).collect();
    pass_results_through_slots(
        function,
        loops.iter().zip(&copyable).filter(|(_, it)| **it).map(|(it, _)| it),
    );
    let aliases = Aliases::of(function);
    // Replacements wait, so that each loop is planned on instructions without aliases.
    let mut widenings = Vec::new();
    for (index, it) in loops.iter_mut().enumerate() {
        let induction = Induction::at(function, &flow, it.header);
        let plan =
            Planner::new(function, &flow, &aliases, effects, it, &induction).plan(copyable[index]);
        let affine = Affine { it, induction: &induction, varying: &plan.varying };
        let bounds = Bounds::find(function, &flow, &affine).filter(|_| copyable[index]);
        let slow = (bounds.is_some() || plan.has_guards()).then(|| copy_loop(function, it));

        let (entry, position) =
            (function[it.preheader].edges[0].clone(), function[it.preheader].position);
        let mut guards = Guards { code: Builder::new(function, it.preheader, position), slow };
        let first = guards.code.function.add_block();
        let old_preheader = it.preheader;
        guards.code.block = first;
        move_out(&mut guards, &plan);
        let widening = bounds.map(|bounds| bounds.guard(&mut guards, &flow, &affine));
        guards.code.jump(entry);
        it.preheader = guards.code.block;
        function[old_preheader].set_jump(first.into());
        for &block in &it.blocks {
            function[block].body.retain(|value| plan.varying.contains(value));
        }
        widenings.extend(widening.map(|widening| (index, widening)));
    }
    widenings.into_iter().for_each(|(index, widening)| widening.apply(function, &loops[index]));
    function.sweep();
}

/// A loop that recurses, or always calls something, spends its time there.
fn is_worth_copying(function: &Function, flow: &Flow, it: &Inner, budget: Budget) -> bool {
    let is_slow = |&value: &Value| {
        matches!(
            function[value].op,
            Op::Call(Callee::Direct(_) | Callee::Indirect | Callee::C | Callee::Foreign(_))
                | Op::Enter
        )
    };
    let mut certain = it.blocks.iter().filter(|&&block| it.runs_every_time(flow, block));
    (budget == Budget::Normal || it.depth > 1)
        && it.values(function).count() <= LARGEST_COPY
        && it
            .values(function)
            .all(|it| function[it].op != Op::Call(Callee::Direct(function.symbol)))
        && it
            .values(function)
            .any(|value| matches!(function[value].op, Op::Check(_) | Op::Element { .. }))
        && !certain.any(|&block| function[block].body.iter().any(is_slow))
}

fn move_out(guards: &mut Guards, plan: &Plan) {
    for &step in &plan.steps {
        match step {
            Step::Guard(check) => guards.require(guards.code.function[check].operands[0]),
            Step::Move(value) | Step::MoveElement(value) => {
                if let (Step::MoveElement(_), &[_, index, length]) =
                    (step, &guards.code.function[value].operands[..])
                {
                    guards.require_below(index, length);
                }
                guards.code.function[guards.code.block].body.push(value);
            }
        }
    }
}

/// Sends each value that is used outside its loop through a slot, so that the code there does not
/// mind which copy has run.
fn pass_results_through_slots<'a>(function: &mut Function, loops: impl Iterator<Item = &'a Inner>) {
    let mut regions = vec![None; function.blocks.len()];
    let mut owners = vec![None; function.instructions.len()];
    for it in loops {
        it.blocks.iter().for_each(|block| regions[block.index()] = Some(it.header));
        it.definitions(function)
            .into_iter()
            .for_each(|value| owners[value.index()] = Some(it.header));
    }
    if regions.iter().all(Option::is_none) {
        return;
    }
    let mut slots: FxHashMap<Value, Value> = FxHashMap::default();
    for block in function.block_ids() {
        let position = function[block].position;
        let mut code = Builder::new(function, block, position);
        let mut reload = |code: &mut Builder, value: Value| match owners.get(value.index()) {
            Some(&Some(owner)) if Some(owner) != regions[block.index()] => {
                let slot = *slots.entry(value).or_insert_with(|| code.temporary(16, 8));
                code.load(code.type_of(value), slot, 0, Class::SCRATCH)
            }
            _ => value,
        };
        for value in std::mem::take(&mut code.function[block].body) {
            for index in 0..code.function[value].operands.len() {
                let operand = code.function[value].operands[index];
                code.function[value].operands[index] = reload(&mut code, operand);
            }
            code.function[block].body.push(value);
        }
        let operands: Vec<_> = code.function[block].exit_operands().collect();
        let operands: Vec<_> = operands.into_iter().map(|it| reload(&mut code, it)).collect();
        function[block].exit_operands_mut().zip(operands).for_each(|(place, value)| *place = value);
    }
    for block in function.block_ids().filter(|block| regions[block.index()].is_some()) {
        let results: Vec<_> = function[block]
            .parameters
            .iter()
            .chain(&function[block].body)
            .filter_map(|it| Some((*it, *slots.get(it)?)))
            .collect();
        let position = function[block].position;
        let mut code = Builder::new(function, block, position);
        results.into_iter().for_each(|(value, slot)| code.store(slot, 0, Class::SCRATCH, value));
    }
}

/// Gives the block that enters the copy.
fn copy_loop(function: &mut Function, it: &Inner) -> Block {
    let blocks: FxHashMap<Block, Block> =
        it.blocks.iter().map(|&block| (block, function.add_block())).collect();
    let mut values: FxHashMap<Value, Value> = FxHashMap::default();
    for &block in &it.blocks {
        let mut data: BlockData = function[block].clone();
        for value in data.parameters.iter_mut().chain(&mut data.body) {
            let mut instruction = function[*value].clone();
            instruction
                .operands
                .iter_mut()
                .for_each(|it| *it = values.get(it).copied().unwrap_or(*it));
            let copy = function.add(
                instruction.op,
                instruction.ty,
                &instruction.operands,
                instruction.position,
            );
            values.insert(std::mem::replace(value, copy), copy);
        }
        data.exit_operands_mut().for_each(|it| *it = values.get(it).copied().unwrap_or(*it));
        data.edges.iter_mut().for_each(|edge| {
            edge.target = blocks.get(&edge.target).copied().unwrap_or(edge.target)
        });
        function[blocks[&block]] = BlockData { cold: true, ..data };
    }
    let (entry, position) = (function.add_block(), function[it.preheader].position);
    let edge = Edge { target: blocks[&it.header], ..function[it.preheader].edges[0].clone() };
    Builder::new(function, entry, position).jump(edge);
    function[entry].cold = true;
    entry
}
