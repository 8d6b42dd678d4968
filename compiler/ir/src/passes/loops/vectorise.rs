//! Runs most iterations of a simple array loop several at a time, in 128-bit vectors.
//!
//! The loop must be one block without checks or calls, that works element by element on values of
//! one width. A vector loop goes in front of it, and always leaves it at least one iteration. So the
//! loop itself still computes all that is used afterwards, and makes the last store to a variable.
//! Sums of reals are left alone, since their order is part of their result.

use super::{Inner, inner_loops, recompute};
use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::facts::{comparison, offset_from};
use crate::analysis::induction::Induction;
use crate::{
    Binary, Block, Builder, Class, Condition, Edge, Exit, Function, Op, Operands, Type, Unary,
    Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

const VECTOR_BYTES: i64 = 16;
/// A loop known to be shorter than this is not worth it.
const FEWEST_ITERATIONS: u64 = 24;
const LARGEST_BODY: usize = 60;
/// The most pairs of accesses whose distance is tested ahead of the loop.
const MOST_OVERLAP_TESTS: usize = 8;

struct Shape {
    /// The loop goes on while `tested`, which is a counter plus a constant, is below `limit`.
    tested: Value,
    limit: Value,
    counters: Vec<(Value, i64)>,
    /// Each parameter that accumulates, with the instruction that gives its next value.
    reductions: Vec<(Value, Value)>,
    /// The instructions that work on vectors, in order.
    vector: Vec<Value>,
    lane_bytes: i64,
    /// Accesses whose order matters if the second's address is just past the first's.
    hazards: Vec<(Value, Value)>,
    inside: FxHashSet<Value>,
}

/// Whether anything changed.
pub fn run(function: &mut Function, iterations: &FxHashMap<Block, u64>) -> bool {
    let (flow, loops) = inner_loops(function);
    let aliases = Aliases::of(function);
    let mut changed = false;
    for it in loops
        .iter()
        .filter(|it| iterations.get(&it.header).is_none_or(|&most| most >= FEWEST_ITERATIONS))
    {
        if let Some(shape) = Shape::of(function, &flow, &aliases, it) {
            shape.emit(function, it);
            changed = true;
        }
    }
    changed
}

fn vector_type(lane: Type) -> Type {
    match lane {
        Type::I8 => Type::I8x16,
        Type::I16 => Type::I16x8,
        Type::I32 => Type::I32x4,
        Type::F32 => Type::F32x4,
        Type::F64 => Type::F64x2,
        _ => Type::I64x2,
    }
}

/// The type of what an instruction computes or stores.
fn lane_type(function: &Function, value: Value) -> Type {
    match function[value].op {
        Op::Store { .. } => function[function[value].operands[1]].ty,
        _ => function[value].ty,
    }
}

impl Shape {
    fn of(function: &Function, flow: &Flow, aliases: &Aliases, it: &Inner) -> Option<Shape> {
        let data = &function[it.header];
        (it.blocks.len() == 1 && data.exit == Exit::Branch && data.body.len() <= LARGEST_BODY)
            .then_some(())?;
        let back = data.edges.iter().position(|edge| edge.target == it.header)?;
        let (Condition::Less | Condition::LessOrEqual, tested, limit) =
            comparison(function, data.operand?, back == 0)?
        else {
            return None;
        };
        let induction = Induction::at(function, flow, it.header);
        let counters = induction
            .counters
            .iter()
            .filter_map(|counter| Some((counter.value, counter.step?)))
            .collect();
        let inside = it.definitions(function);
        let mut shape = Shape {
            tested,
            limit,
            counters,
            reductions: Vec::new(),
            vector: Vec::new(),
            lane_bytes: 0,
            hazards: Vec::new(),
            inside,
        };
        let counter = offset_from(function, tested).map_or(tested, |(counter, _)| counter);
        (shape.counters.contains(&(counter, 1))
            && function[tested].ty == Type::I64
            && !shape.inside.contains(&limit))
        .then_some(())?;

        for (&parameter, &next) in data.parameters.iter().zip(&data.edges[back].arguments) {
            if !shape.counters.iter().any(|&(counter, _)| counter == parameter) {
                let uses = |value| {
                    it.values(function)
                        .flat_map(|user| &function[user].operands)
                        .chain(&data.edges[back].arguments)
                        .filter(|&&it| it == value)
                        .count()
                };
                let is_reduction =
                    matches!(function[next].op, Op::Binary(Binary::Add | Binary::Or | Binary::Xor))
                        && function[next].operands.contains(&parameter);
                (is_reduction && uses(parameter) == 1 && uses(next) == 1).then_some(())?;
                shape.reductions.push((parameter, next));
            }
        }
        let variables = shape.classify(function, it)?;
        shape.find_hazards(function, aliases, &variables)?;
        Some(shape)
    }

    /// Finds the vector instructions, and gives the stores to variables.
    fn classify(&mut self, function: &Function, it: &Inner) -> Option<Vec<Value>> {
        let mut variables = Vec::new();
        for value in it.values(function) {
            let (instruction, ty) = (&function[value], lane_type(function, value));
            let is_vector = |it: &Value| {
                self.vector.contains(it)
                    || self.reductions.iter().any(|(parameter, _)| parameter == it)
            };
            let is_usable = |it: &Value| is_vector(it) || !self.inside.contains(it);
            let operands = &instruction.operands;
            let is_supported = match instruction.op {
                Op::Store { .. } if !self.inside.contains(&operands[0]) => {
                    variables.push(value);
                    continue;
                }
                Op::Load { class, .. } | Op::Store { class, .. } => {
                    class != Class::ANY
                        && self.is_consecutive(function, operands[0], ty)
                        && operands[1..].iter().all(is_usable)
                }
                op if !operands.iter().any(is_vector) => {
                    (op.is_pure() && !matches!(op, Op::Call(_))).then_some(())?;
                    continue;
                }
                Op::Binary(op) if op.is_shift() => {
                    op != Binary::RotateLeft
                        && matches!(ty, Type::I16 | Type::I32)
                        && function.as_constant(operands[1]).is_some()
                }
                Op::Binary(Binary::Multiply) => {
                    matches!(ty, Type::I16 | Type::I32) && operands.iter().all(is_usable)
                }
                Op::Binary(op) => !op.is_division() && operands.iter().all(is_usable),
                Op::Unary(op) => matches!(
                    op,
                    Unary::Negate
                        | Unary::Not
                        | Unary::FloatNegate
                        | Unary::FloatAbs
                        | Unary::SquareRoot
                ),
                _ => false,
            };
            (is_supported && [0, i64::from(ty.bytes())].contains(&self.lane_bytes)).then_some(())?;
            self.lane_bytes = ty.bytes().into();
            self.vector.push(value);
        }
        self.vector
            .iter()
            .any(|&value| Location::of(function, value).is_some())
            .then_some(variables)
    }

    /// Whether an address advances by one element of this type in each iteration.
    fn is_consecutive(&self, function: &Function, address: Value, ty: Type) -> bool {
        let operands = &function[address].operands;
        function[address].op == Op::Element { size: ty.bytes().into() }
            && !self.inside.contains(&operands[0])
            && self.advances_by_one(function, operands[1])
    }

    fn advances_by_one(&self, function: &Function, index: Value) -> bool {
        match (function[index].op, &function[index].operands[..]) {
            (Op::Binary(Binary::Add), &[left, right]) if !self.inside.contains(&right) => {
                self.advances_by_one(function, left)
            }
            (Op::Binary(Binary::Add), &[left, right]) if !self.inside.contains(&left) => {
                self.advances_by_one(function, right)
            }
            _ => self.counters.contains(&(index, 1)),
        }
    }

    fn find_hazards(
        &mut self,
        function: &Function,
        aliases: &Aliases,
        variables: &[Value],
    ) -> Option<()> {
        // The distance between iterations counts too, so the offsets within one must not decide.
        let widened =
            |value| Location::of(function, value).map(|it| (value, Location { size: None, ..it }));
        let accesses: Vec<_> = self.vector.iter().copied().filter_map(widened).collect();
        for variable in variables.iter().filter_map(|&it| Location::of(function, it)) {
            accesses
                .iter()
                .all(|(_, access)| !aliases.may_overlap(function, access, &variable))
                .then_some(())?;
        }
        for (index, (first, first_location)) in accesses.iter().enumerate() {
            for (second, second_location) in &accesses[index + 1..] {
                let has_store = [first, second].iter().any(|&&it| function[it].ty == Type::Void);
                let is_same = (first_location.base, first_location.offset)
                    == (second_location.base, second_location.offset);
                if has_store
                    && !is_same
                    && aliases.may_overlap(function, first_location, second_location)
                {
                    self.hazards.push((*first, *second));
                }
            }
        }
        (self.hazards.len() <= MOST_OVERLAP_TESTS).then_some(())
    }

    fn emit(&self, function: &mut Function, it: &Inner) {
        let lanes = VECTOR_BYTES / self.lane_bytes;
        let copies = if lanes > 4 || self.vector.len() > 16 { 1 } else { 2 };
        let (entry, position) =
            (function[it.preheader].edges[0].clone(), function[it.header].position);
        let parameters = function[it.header].parameters.clone();
        let [scalar, top, done] = [(); 3].map(|_| function.add_block());
        function[scalar].set_jump(entry.clone());
        let first = it.entry_values(function);
        let mut code = Builder::new(function, it.preheader, position);
        let stop = self.emit_guards(&mut code, first, scalar, lanes * copies);

        let is_reduction =
            |parameter: &Value| self.reductions.iter().any(|(it, _)| it == parameter);
        let mut vectors: FxHashMap<Value, Value> = FxHashMap::default();
        for &value in &self.vector {
            let skipped = usize::from(Location::of(code.function, value).is_some());
            for operand in code.function[value]
                .operands
                .clone()
                .into_iter()
                .skip(skipped)
                .filter(|it| !self.inside.contains(it))
            {
                vectors.insert(
                    operand,
                    code.unary(Unary::Splat, vector_type(code.type_of(operand)), operand),
                );
            }
        }
        let (mut initial, mut state) = (Operands::new(), FxHashMap::default());
        for (&parameter, &argument) in parameters.iter().zip(&entry.arguments) {
            let (ty, zero) = (code.type_of(parameter), code.constant(code.type_of(parameter), 0));
            let first = if is_reduction(&parameter) {
                code.unary(Unary::Splat, vector_type(ty), zero)
            } else {
                argument
            };
            state.insert(parameter, code.function.add_parameter(top, code.type_of(first)));
            initial.push(first);
        }
        code.jump(Edge { target: top, arguments: initial });

        code.block = top;
        vectors.extend(self.reductions.iter().map(|(parameter, _)| (*parameter, state[parameter])));
        for copy in 0..copies {
            self.emit_body(&mut code, &mut vectors, &mut state.clone(), copy * VECTOR_BYTES);
        }
        code.position = position;
        let mut after: FxHashMap<Value, Value> =
            self.reductions.iter().map(|(parameter, _)| (*parameter, vectors[parameter])).collect();
        for &(counter, step) in &self.counters {
            after.insert(
                counter,
                code.binary_constant(
                    Binary::Add,
                    state[&counter],
                    step.wrapping_mul(lanes * copies),
                ),
            );
        }
        let next: Operands = parameters.iter().map(|parameter| after[parameter]).collect();
        let tested = recompute(&mut code, &self.inside, &mut after, self.tested);
        let goes_on = code.compare(Condition::LessOrEqual, tested, stop);
        code.branch(goes_on, Edge::new(top, &next), done);

        code.block = done;
        let mut arguments = next;
        for &(parameter, step) in &self.reductions {
            let at = parameters
                .iter()
                .position(|&it| it == parameter)
                .expect("a reduction is a parameter");
            let (op, ty) = (code.function[step].op, code.type_of(parameter));
            arguments[at] = (0..lanes as u8).fold(entry.arguments[at], |total, lane| {
                let part = code.unary(Unary::Lane(lane), ty, arguments[at]);
                code.emit(op, ty, &[total, part])
            });
        }
        code.jump(Edge { target: it.header, arguments });
    }

    /// Leads to `scalar` unless the vector loop can run once. Gives the last value of `tested` at
    /// which it can run again.
    fn emit_guards(
        &self,
        code: &mut Builder,
        mut first: FxHashMap<Value, Value>,
        scalar: Block,
        batch: i64,
    ) -> Value {
        let require = |code: &mut Builder, condition| {
            let passed = code.function.add_block();
            code.branch(condition, passed, scalar);
            code.block = passed;
        };
        let start = recompute(code, &self.inside, &mut first, self.tested);
        let is_ordered = code.compare(Condition::LessOrEqual, start, self.limit);
        require(code, is_ordered);
        let (remaining, size) =
            (code.binary(Binary::Subtract, self.limit, start), code.word(batch));
        let is_long = code.compare(Condition::BelowOrEqual, size, remaining);
        require(code, is_long);
        for &(earlier, later) in &self.hazards {
            let [earlier, later] = [earlier, later].map(|access| {
                let (Op::Load { offset, .. } | Op::Store { offset, .. }) = code.function[access].op
                else {
                    unreachable!("a hazard is between accesses")
                };
                let address =
                    recompute(code, &self.inside, &mut first, code.function[access].operands[0]);
                code.binary_constant(Binary::Add, address, offset.into())
            });
            let distance = code.binary(Binary::Subtract, later, earlier);
            let (beyond, gap) =
                (code.binary_constant(Binary::Subtract, distance, 1), code.word(VECTOR_BYTES - 1));
            let is_apart = code.compare(Condition::BelowOrEqual, gap, beyond);
            require(code, is_apart);
        }
        code.binary_constant(Binary::Subtract, self.limit, batch)
    }

    fn emit_body(
        &self,
        code: &mut Builder,
        vectors: &mut FxHashMap<Value, Value>,
        scalars: &mut FxHashMap<Value, Value>,
        ahead: i64,
    ) {
        for &value in &self.vector {
            let (instruction, ty) =
                (code.function[value].clone(), vector_type(lane_type(code.function, value)));
            let operands = &instruction.operands;
            code.position = instruction.position;
            let result = match instruction.op {
                Op::Load { offset, class } => {
                    let address = recompute(code, &self.inside, scalars, operands[0]);
                    code.load(ty, address, i64::from(offset) + ahead, class)
                }
                Op::Store { offset, class } => {
                    let address = recompute(code, &self.inside, scalars, operands[0]);
                    code.store(address, i64::from(offset) + ahead, class, vectors[&operands[1]]);
                    continue;
                }
                Op::Binary(op) if op.is_shift() => {
                    code.binary(op, vectors[&operands[0]], operands[1])
                }
                op => {
                    code.emit(op, ty, &operands.iter().map(|it| vectors[it]).collect::<Operands>())
                }
            };
            vectors.insert(value, result);
        }
        for (parameter, next) in &self.reductions {
            vectors.insert(*parameter, vectors[next]);
        }
    }
}
