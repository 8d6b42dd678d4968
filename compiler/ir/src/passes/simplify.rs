//! One walk down the dominator tree that folds constants, applies `algebra`, merges equal values,
//! and removes the checks and branches whose outcome follows from what is known at that point.

use crate::analysis::Flow;
use crate::analysis::facts::Facts;
use crate::analysis::ranges::Range;
use crate::{
    Block, BlockData, Condition, Exit, Function, LENGTH_LIMIT, Op, Operands, ParameterKind,
    Position, Type, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// What the walk has found out. It holds until the function changes again.
#[derive(Default)]
pub struct Findings {
    /// The most iterations of a loop, by its header.
    pub iterations: FxHashMap<Block, u64>,
    pub steady_counters: Vec<SteadyCounter>,
    /// The elements that the final walk has made by taking a constant out of an index. They may lie
    /// outside their array.
    pub displaced: FxHashSet<Value>,
}

/// A counter that does not wrap on its way round the loop.
pub struct SteadyCounter {
    pub header: Block,
    pub value: Value,
    pub next: Value,
    pub step: i64,
    /// Not even in the iteration that leaves the loop.
    pub never_wraps: bool,
    /// A value from outside the loop that the counter never passes.
    pub limit: Option<Value>,
}

pub(super) struct Simplifier<'a> {
    pub function: &'a mut Function,
    pub flow: &'a Flow,
    pub facts: Facts,
    /// No other pass will need lengths or signed extensions.
    pub is_final: bool,
    /// In the final walk, the addresses that are not worth splitting. See [`whole_addresses`].
    pub whole_addresses: FxHashSet<Value>,
    pub findings: Findings,
    /// For each value seen so far, its block.
    pub homes: Vec<Option<Block>>,
    /// What back edges pass to counters. These keep their shape.
    pub counter_steps: FxHashSet<Value>,
    known: FxHashMap<(Op, Type, Operands), Value>,
    /// For each block, the ranges of the arguments on the edges seen so far.
    incoming: Vec<Option<Vec<Range>>>,
    block: Block,
    position: Position,
    body: Vec<Value>,
}

pub fn run(function: &mut Function) -> Findings {
    walk(function, false)
}

/// Also drops what only the optimiser needed.
pub fn run_finally(function: &mut Function) -> Findings {
    walk(function, true)
}

fn walk(function: &mut Function, is_final: bool) -> Findings {
    let flow = Flow::of(function);
    let mut simplifier = Simplifier {
        flow: &flow,
        facts: Facts::default(),
        is_final,
        whole_addresses: if is_final { whole_addresses(function) } else { FxHashSet::default() },
        findings: Findings::default(),
        homes: vec![None; function.instructions.len()],
        counter_steps: FxHashSet::default(),
        known: FxHashMap::default(),
        incoming: vec![None; function.blocks.len()],
        block: Block::ENTRY,
        position: Position::default(),
        body: Vec::new(),
        function,
    };
    let ranges = simplifier.function[Block::ENTRY]
        .parameters
        .iter()
        .zip(&simplifier.function.parameter_kinds)
        .map(|(&it, kind)| match kind {
            ParameterKind::Plain => Range::all(simplifier.function[it].ty),
            ParameterKind::Address => Range::address(),
            ParameterKind::Length => Range::new(0, LENGTH_LIMIT - 1),
        });
    simplifier.incoming[0] = Some(ranges.collect());
    simplifier.visit(Block::ENTRY);
    let findings = simplifier.findings;
    function.sweep();
    findings
}

/// The addresses of elements that must be computed, since more is done with them than a load or a
/// store, which would take a constant offset for free. Those in a slot or a module are cheap either way.
fn whole_addresses(function: &Function) -> FxHashSet<Value> {
    let operands = function.values().flat_map(|user| {
        let is_access = matches!(function[user].op, Op::Load { .. } | Op::Store { .. });
        function[user].operands[usize::from(is_access)..].iter().copied()
    });
    operands
        .chain(function.blocks.iter().flat_map(BlockData::exit_operands))
        .filter(|&it| {
            matches!(function[it].op, Op::Element { .. })
                && !function[function.root(it)].op.floats()
        })
        .collect()
}

impl Simplifier<'_> {
    /// A new instruction, simplified in its turn, before the one being rewritten.
    pub fn emit(&mut self, op: Op, ty: Type, operands: &[Value]) -> Value {
        let value = self.function.add(op, ty, operands, self.position);
        self.instruction(value);
        self.function.resolve(value)
    }

    pub fn truth(&self, condition: Value) -> Option<bool> {
        let range = self.facts.range(self.function, condition);
        if range.excludes_zero() { Some(true) } else { range.constant().map(|_| false) }
    }

    pub fn is_counter(&self, value: Value) -> bool {
        self.counter_steps.contains(&value)
    }

    fn visit(&mut self, block: Block) {
        // Every edge to a block may have been folded away.
        let Some(arguments) = self.incoming[block.index()].take() else { return };
        let mark = self.facts.mark();
        self.enter(block, arguments);
        self.block = block;
        for value in std::mem::take(&mut self.function[block].body) {
            self.position = self.function[value].position;
            self.function.resolve_operands(value);
            if let Op::Check(_) = self.function[value].op {
                self.check(value);
            } else {
                self.instruction(value);
            }
        }
        self.function[block].body = std::mem::take(&mut self.body);
        self.exit(block);
        self.flow.children(block).iter().for_each(|&child| self.visit(child));
        self.facts.restore(mark);
    }

    fn enter(&mut self, block: Block, arguments: Vec<Range>) {
        let (flow, function) = (self.flow, &*self.function);
        let mut entries = flow
            .predecessors(block)
            .iter()
            .filter(|&&(source, _)| flow.rank(source) < flow.rank(block));
        let entry = entries.next().filter(|_| entries.next().is_none());
        let edge = entry.and_then(|&(source, _)| {
            let index = function[source].edges.iter().position(|it| it.target == block)?;
            Some((source, index))
        });
        if let Some((source, index)) = edge {
            self.assume_edge(source, index);
        }
        if flow.is_loop_header(block) {
            let initial =
                edge.map(|(source, index)| self.function[source].edges[index].arguments.clone());
            self.enter_loop(block, &arguments, initial);
        } else {
            for (&parameter, range) in self.function[block].parameters.iter().zip(arguments) {
                self.facts.narrow(self.function, parameter, range);
            }
        }
        self.function[block].parameters.iter().for_each(|it| self.homes[it.index()] = Some(block));
    }

    fn assume_edge(&mut self, source: Block, index: usize) {
        if let (Exit::Branch, Some(condition)) =
            (&self.function[source].exit, self.function[source].operand)
        {
            self.facts.assume(self.function, condition, index == 0);
        }
    }

    fn instruction(&mut self, value: Value) {
        if let Some(simpler) = self.rewrite(value) {
            return self.function.replace(value, simpler);
        }
        let instruction = &self.function[value];
        let mut survivor = value;
        if instruction.op.is_pure() {
            let key = (instruction.op, instruction.ty, instruction.operands.clone());
            let known = self.known.entry(key).or_insert(value);
            let home = self.homes.get(known.index()).copied().flatten();
            if !home.is_some_and(|home| self.flow.dominates(home, self.block)) {
                *known = value;
            }
            survivor = *known;
        }
        self.facts.define(self.function, survivor);
        let constant = self
            .facts
            .range(self.function, survivor)
            .constant()
            .filter(|_| self.function[value].op.is_pure());
        if let Some(bits) = constant {
            survivor = self.function.constant(self.function[value].ty, bits);
        }
        if survivor != value {
            return self.function.replace(value, survivor);
        }
        self.keep(value);
    }

    fn keep(&mut self, value: Value) {
        if self.homes.len() <= value.index() {
            self.homes.resize(self.function.instructions.len(), None);
        }
        self.homes[value.index()] = Some(self.block);
        self.body.push(value);
    }

    fn check(&mut self, check: Value) {
        let condition = self.function[check].operands[0];
        if self.truth(condition) == Some(true) {
            return self.function.remove(check);
        }
        self.facts.assume(self.function, condition, true);
        self.keep(check);
    }

    fn exit(&mut self, block: Block) {
        let mut edges = std::mem::take(&mut self.function[block].edges);
        edges
            .iter_mut()
            .flat_map(|edge| &mut edge.arguments)
            .for_each(|it| *it = self.function.resolve(*it));
        self.function[block].edges = edges;
        if let Some(operand) = self.function[block].operand {
            self.function[block].operand = Some(self.function.resolve(operand));
            self.decide_exit(block);
        }
        for index in 0..self.function[block].edges.len() {
            let target = self.function[block].edges[index].target;
            let mark = self.facts.mark();
            if !self.function[target].parameters.is_empty() {
                self.assume_edge(block, index);
            }
            let ranges = self.function[block].edges[index]
                .arguments
                .iter()
                .map(|&it| self.facts.range(self.function, it));
            match &mut self.incoming[target.index()] {
                Some(known) => known
                    .iter_mut()
                    .zip(ranges)
                    .for_each(|(known, range)| *known = known.union(range)),
                unseen => *unseen = Some(ranges.collect()),
            }
            self.facts.restore(mark);
        }
    }

    fn decide_exit(&mut self, block: Block) {
        let data = &self.function[block];
        let Some(operand) = data.operand else { return };
        let taken = match (&data.exit, self.function.as_constant(operand)) {
            (Exit::Branch, _) => self.truth(operand).map(|truth| usize::from(!truth)),
            (Exit::Switch(cases), Some(value)) => Some(
                cases
                    .iter()
                    .find(|case| (case.low..=case.high).contains(&value))
                    .map_or(0, |case| case.edge as usize),
            ),
            _ => None,
        };
        if let Some(taken) = taken {
            let edge = data.edges[taken].clone();
            return self.function[block].set_jump(edge);
        }
        // A branch on a negation is the other branch on its operand.
        if data.exit == Exit::Branch
            && self.function[operand].op == Op::Compare(Condition::Equal)
            && let [inner, zero] = self.function[operand].operands[..]
            && self.function[zero].op == Op::Constant(0)
            && self.function[inner].ty == Type::I8
        {
            self.function[block].operand = Some(inner);
            self.function[block].edges.swap(0, 1);
        }
    }
}
