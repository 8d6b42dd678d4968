//! Builds the vector loop, and the guards that lead past it.

use super::{Shape, lane_type};
use crate::analysis::alias::Location;
use crate::passes::loops::guards::Guards;
use crate::passes::loops::{Inner, recompute};
use crate::{Binary, Builder, Condition, Edge, Function, Op, Operands, Type, Unary, Value};
use rustc_hash::FxHashMap;

const VECTOR_BYTES: i64 = 16;

impl Shape {
    pub(super) fn emit(&self, function: &mut Function, it: &Inner) {
        let lanes = self.lanes();
        let copies = if lanes > 4 || self.vector.len() > 16 { 1 } else { 2 };
        let (entry, position) =
            (function[it.preheader].edges[0].clone(), function[it.header].position);
        let parameters = function[it.header].parameters.clone();
        let [scalar, top, done] = [(); 3].map(|_| function.add_block());
        function[scalar].set_jump(entry.clone());
        let first = it.entry_values(function);
        let mut guards =
            Guards { code: Builder::new(function, it.preheader, position), slow: Some(scalar) };
        let stop = self.emit_guards(&mut guards, first, lanes * copies);
        let mut code = guards.code;

        let is_reduction =
            |parameter: &Value| self.reductions.iter().any(|(it, _)| it == parameter);
        let mut vectors = self.emit_invariants(&mut code);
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
        self.emit_totals(&mut code, &parameters, &entry.arguments, &mut arguments);
        code.jump(Edge { target: it.header, arguments });
    }

    fn lanes(&self) -> i64 {
        VECTOR_BYTES / self.lane_bytes
    }

    /// Leads to the loop itself unless the vector loop can run once. Gives the last value of `tested` at
    /// which it can run again.
    fn emit_guards(
        &self,
        guards: &mut Guards,
        mut first: FxHashMap<Value, Value>,
        batch: i64,
    ) -> Value {
        let start = recompute(&mut guards.code, &self.inside, &mut first, self.tested);
        let is_ordered = guards.code.compare(Condition::LessOrEqual, start, self.limit);
        guards.require(is_ordered);
        let (remaining, size) =
            (guards.code.binary(Binary::Subtract, self.limit, start), guards.code.word(batch));
        let is_long = guards.code.compare(Condition::BelowOrEqual, size, remaining);
        guards.require(is_long);
        for &(earlier, later) in &self.hazards {
            let [earlier, later] = [earlier, later].map(|access| {
                let (Op::Load { offset, .. } | Op::Store { offset, .. }) =
                    guards.code.function[access].op
                else {
                    unreachable!("a hazard is between accesses")
                };
                let address = guards.code.function[access].operands[0];
                let address = recompute(&mut guards.code, &self.inside, &mut first, address);
                guards.code.binary_constant(Binary::Add, address, offset.into())
            });
            let distance = guards.code.binary(Binary::Subtract, later, earlier);
            let (beyond, gap) = (
                guards.code.binary_constant(Binary::Subtract, distance, 1),
                guards.code.word(VECTOR_BYTES - 1),
            );
            let is_apart = guards.code.compare(Condition::BelowOrEqual, gap, beyond);
            guards.require(is_apart);
        }
        guards.code.binary_constant(Binary::Subtract, self.limit, batch)
    }

    /// A vector of copies for each operand that comes from outside the loop.
    fn emit_invariants(&self, code: &mut Builder) -> FxHashMap<Value, Value> {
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
        vectors
    }

    /// Replaces the vector of each reduction with what its lanes and its initial value come to.
    fn emit_totals(
        &self,
        code: &mut Builder,
        parameters: &[Value],
        initial: &[Value],
        arguments: &mut [Value],
    ) {
        for &(parameter, step) in &self.reductions {
            let at = parameters
                .iter()
                .position(|&it| it == parameter)
                .expect("a reduction is a parameter");
            let (op, ty) = (code.function[step].op, code.type_of(parameter));
            arguments[at] = (0..self.lanes() as u8).fold(initial[at], |total, lane| {
                let part = code.unary(Unary::Lane(lane), ty, arguments[at]);
                code.emit(op, ty, &[total, part])
            });
        }
    }

    /// One vector's worth of the loop's work, `ahead` bytes beyond the counters in `scalars`.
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
