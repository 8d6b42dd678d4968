//! The passes that work on innermost loops, and the view of a loop that they share.

mod affine;
pub mod carry;
pub mod counters;
pub mod final_values;
mod guards;
pub mod hoist;
mod idioms;
mod plan;
pub mod sink;
pub mod vectorise;
mod widening;

use crate::analysis::alias::Location;
use crate::analysis::effects::{Effects, Write};
use crate::analysis::induction::Induction;
use crate::analysis::{Flow, Loops};
use crate::{
    Block, Builder, Class, Edge, Function, Home, Op, Operands, ParameterKind, Type, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Larger loops are left alone. Their registers are taken, and their overhead is small.
const LARGEST_LOOP: usize = 400;

/// A loop that holds no other.
struct Inner {
    /// The only way in. It ends in a jump to the header.
    preheader: Block,
    header: Block,
    /// In reverse post-order.
    blocks: Vec<Block>,
    latches: Vec<Block>,
    depth: u32,
}

/// Gives each innermost loop a preheader, and lists those worth optimising.
fn inner_loops(function: &mut Function) -> (Flow, Vec<Inner>) {
    let flow = Flow::of(function);
    let mut found = Vec::new();
    for it in Loops::of(function, &flow).all {
        let size: usize = it.blocks.iter().map(|&block| 1 + function[block].body.len()).sum();
        if !it.has_inner && !function[it.header].cold && size <= LARGEST_LOOP {
            let preheader = add_preheader(function, &flow, it.header);
            found.push(Inner {
                preheader,
                header: it.header,
                blocks: it.blocks,
                latches: it.latches,
                depth: it.depth,
            });
        }
    }
    (if found.is_empty() { flow } else { Flow::of(function) }, found)
}

fn add_preheader(function: &mut Function, flow: &Flow, header: Block) -> Block {
    let entries: Vec<_> = flow
        .predecessors(header)
        .iter()
        .filter(|&&(source, _)| flow.rank(source) < flow.rank(header))
        .collect();
    let preheader = function.add_block();
    let arguments: Operands = match entries[..] {
        [&(source, index)] => std::mem::take(&mut function[source].edges[index as usize].arguments),
        _ => function[header]
            .parameters
            .clone()
            .into_iter()
            .map(|it| function.add_parameter(preheader, function[it].ty))
            .collect(),
    };
    function[preheader].set_jump(Edge { target: header, arguments });
    function[preheader].position = function[entries[0].0].position;
    entries
        .into_iter()
        .for_each(|&(source, index)| function[source].edges[index as usize].target = preheader);
    preheader
}

impl Inner {
    fn values<'a>(&'a self, function: &'a Function) -> impl Iterator<Item = Value> + 'a {
        self.blocks.iter().flat_map(|&block| function[block].body.iter().copied())
    }

    /// The instructions and the parameters.
    fn definitions(&self, function: &Function) -> FxHashSet<Value> {
        self.values(function)
            .chain(self.blocks.iter().flat_map(|&block| function[block].parameters.iter().copied()))
            .collect()
    }

    fn runs_every_time(&self, flow: &Flow, block: Block) -> bool {
        self.latches.iter().all(|&latch| flow.dominates(block, latch))
    }

    /// Whether the loop is plainly at work, rather than waiting for another activity.
    fn counts_through_array(&self, function: &Function, induction: &Induction) -> bool {
        let is_indexed = |value: Value| {
            matches!(function[value].op, Op::Element { .. })
                && function.as_constant(function[value].operands[1]).is_none()
        };
        induction.advances(function) && self.values(function).any(is_indexed)
    }

    /// Whether the memory of a load or store in the loop can be read ahead of it. An address from
    /// outside is safe unless the loop itself tests something invariant.
    fn can_read_ahead(&self, function: &Function, access: Value) -> bool {
        let mut varying = self.definitions(function);
        if varying.contains(&function[access].operands[0]) || is_forged(function, access) {
            return false;
        }
        if is_always_valid(function, access) {
            return true;
        }
        for value in self.values(function) {
            let is_invariant = function[value].operands.iter().all(|it| !varying.contains(it));
            match function[value].op {
                Op::Check(_) if is_invariant => return false,
                op if op.is_pure() && is_invariant => drop(varying.remove(&value)),
                _ => {}
            }
        }
        self.blocks
            .iter()
            .filter_map(|&block| function[block].operand)
            .all(|it| varying.contains(&it))
    }

    fn writes<'e>(&self, function: &Function, effects: &'e Effects) -> Vec<(Value, Write<'e>)> {
        self.values(function)
            .filter_map(|value| Some((value, Write::of(function, value, effects)?)))
            .collect()
    }

    /// What each parameter of the header is on entry.
    fn entry_values(&self, function: &Function) -> FxHashMap<Value, Value> {
        let arguments = function[self.preheader].edges[0].arguments.iter().copied();
        function[self.header].parameters.iter().copied().zip(arguments).collect()
    }

    /// Adds a parameter to the header, whose value on the back edges is still to be given.
    fn add_parameter(&self, function: &mut Function, initial: Value) -> Value {
        function[self.preheader].edges[0].arguments.push(initial);
        function.add_parameter(self.header, function[initial].ty)
    }

    /// Gives the newest parameter its value on the back edges.
    fn pass_round(&self, function: &mut Function, next: Value) {
        let count = function[self.header].parameters.len();
        for &latch in &self.latches {
            let edges = function[latch]
                .edges
                .iter_mut()
                .filter(|it| it.target == self.header && it.arguments.len() < count);
            edges.for_each(|edge| edge.arguments.push(next));
        }
    }

    /// Adds a counter that starts at `first` and advances by `step`.
    fn add_counter(&self, function: &mut Function, first: Value, step: Value) -> Value {
        let counter = self.add_parameter(function, first);
        let position = function[self.latches[0]].position;
        let next = function.add(
            Op::Binary(crate::Binary::Add),
            function[first].ty,
            &[counter, step],
            position,
        );
        function[self.header].body.insert(0, next);
        self.pass_round(function, next);
        counter
    }
}

/// Computes a value of a loop anew, from what `known` gives for the loop's parameters.
fn recompute(
    code: &mut Builder,
    inside: &FxHashSet<Value>,
    known: &mut FxHashMap<Value, Value>,
    value: Value,
) -> Value {
    if !inside.contains(&value) {
        return value;
    }
    if let Some(&copy) = known.get(&value) {
        return copy;
    }
    let instruction = code.function[value].clone();
    let operands: Operands =
        instruction.operands.iter().map(|&it| recompute(code, inside, known, it)).collect();
    let copy = code.emit(instruction.op, instruction.ty, &operands);
    known.insert(value, copy);
    copy
}

/// Whether a load or store goes through a word that the program has taken for a pointer.
fn is_forged(function: &Function, access: Value) -> bool {
    function[function.root(function[access].operands[0])].op == Op::Forge
}

/// Whether a load or store can be made at any time. A part of a record may need a type test first,
/// and that includes an element of it, and what an inlined VAR parameter stands for.
fn is_always_valid(function: &Function, access: Value) -> bool {
    let address = function[access].operands[0];
    let Some(location) = Location::of(function, access).filter(|it| it.base == address) else {
        return false;
    };
    let is_whole = match location.class.home {
        Home::Variable(_) | Home::Hidden(_) => true,
        Home::Unknown => location.class.is_immutable() || location.offset == 0,
        Home::Field(..) | Home::Element => false,
    };
    match function[address].op {
        Op::SlotAddress(slot) => location.end as u64 <= function.slots[slot.index()].size,
        Op::SymbolAddress(_) => is_whole,
        _ => {
            let index = function[Block::ENTRY].parameters.iter().position(|&it| it == address);
            is_whole
                && index.is_some_and(|it| function.parameter_kinds[it] == ParameterKind::Address)
        }
    }
}

/// Whether an instruction loads or stores exactly this.
fn accesses(function: &Function, value: Value, location: &Location, ty: Type) -> bool {
    let accessed = match function[value].op {
        Op::Load { .. } => value,
        Op::Store { .. } => function[value].operands[1],
        _ => return false,
    };
    function[accessed].ty == ty
        && Location::of(function, value).is_some_and(|it| it.is_same(location))
}

/// Has the loop work on a slot in place of this memory, which its stores also write if
/// `writes_through`. Gives the slot and the value that it starts with.
fn redirect(
    function: &mut Function,
    it: &Inner,
    location: &Location,
    ty: Type,
    writes_through: bool,
) -> (Value, Value) {
    let position = function[it.preheader].position;
    let mut code = Builder::new(function, it.preheader, position);
    let register = code.temporary(16, 8);
    let first = code.load(ty, location.base, location.offset, location.class);
    code.store(register, 0, Class::SCRATCH, first);
    for &block in &it.blocks {
        code.block = block;
        for value in std::mem::take(&mut code.function[block].body) {
            if accesses(code.function, value, location, ty) {
                let instruction = &mut code.function[value];
                if let [_, stored] = instruction.operands[..] {
                    code.store(register, 0, Class::SCRATCH, stored);
                    if !writes_through {
                        continue;
                    }
                } else {
                    (instruction.op, instruction.operands[0]) =
                        (Op::Load { offset: 0, class: Class::SCRATCH }, register);
                }
            }
            code.function[block].body.push(value);
        }
    }
    (register, first)
}
