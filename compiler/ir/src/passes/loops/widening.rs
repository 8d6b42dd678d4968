//! Rewrites a loop whose guards have shown that its narrow indices do not wrap.
//!
//! Indices that differ by constants share one counter of 64 bits. Where several such groups advance
//! together, one counter from zero serves them all, and each array is reached from its first
//! element. That address lies within the array, so it keeps the array alive.

use super::Inner;
use super::affine::Stride;
use crate::{Binary, Block, Builder, Condition, Function, Op, Operands, Type, Unary, Value};

pub struct Widening {
    pub groups: Vec<Group>,
    pub members: Vec<Member>,
    pub test: ExitTest,
    /// The test's limit as a word, and the number of the iteration in which it fails, from 0.
    pub limit: Value,
    pub last: Value,
}

/// The loop goes on while `moving`, which advances by `step`, has not reached or passed `limit`.
#[derive(Clone, Copy)]
pub struct ExitTest {
    pub block: Block,
    pub moving: Value,
    pub step: i64,
    /// Multiplies the step, and is guarded to be positive.
    pub factor: Option<Value>,
    pub limit: Value,
    pub is_strict: bool,
    /// Whether it is the branch's first edge that goes on.
    pub truth: bool,
}

/// Stands for `core + added`, extended to a word.
#[derive(Clone, Copy)]
pub struct Group {
    pub core: Value,
    pub signed: bool,
    pub added: i64,
    pub first: Value,
    pub stride: Stride,
    /// The stride as a word.
    pub step: Value,
}

/// An extension, or else the narrow value of the exit test, as a distance from its group.
#[derive(Clone, Copy)]
pub struct Member {
    pub extension: Option<Value>,
    pub group: usize,
    pub distance: i64,
    /// It is an index that the guards have tested.
    pub is_checked: bool,
}

const UNIT: Stride = Stride { constant: 1, factor: None };

impl Widening {
    pub fn apply(self, function: &mut Function, it: &Inner) {
        let position = function[self.test.block].position;
        let together = self.groups.iter().filter(|group| group.stride == UNIT).count() > 1;
        let [zero, one] = [0, 1].map(|bits| function.constant(Type::I64, bits));
        let iteration = together.then(|| it.add_counter(function, zero, one));
        let own_counter = |function: &mut Function, group: &Group| {
            (!together || group.stride != UNIT)
                .then(|| it.add_counter(function, group.first, group.step))
        };
        let counters: Vec<_> =
            self.groups.iter().map(|group| own_counter(function, group)).collect();
        if let Some(iteration) = iteration {
            self.index_from_first_elements(function, it, iteration);
        }

        let body = std::mem::take(&mut function[it.header].body);
        let mut top = Builder::new(function, it.header, position);
        let wides: Vec<_> = self
            .groups
            .iter()
            .zip(counters)
            .map(|(group, counter)| {
                counter.unwrap_or_else(|| {
                    top.binary(Binary::Add, group.first, iteration.unwrap_or(zero))
                })
            })
            .collect();
        let mut test = None;
        for member in &self.members {
            let wide = top.binary_constant(Binary::Add, wides[member.group], member.distance);
            match member.extension {
                Some(extension) => {
                    let value = top.resize(wide, top.type_of(extension), true);
                    top.function.replace(extension, value);
                }
                None => test = Some(wide),
            }
        }
        for (group, wide) in self.groups.iter().zip(wides) {
            if top.function[group.core].op == Op::Parameter {
                let wide = top.binary_constant(Binary::Subtract, wide, group.added);
                let narrow = top.unary(Unary::Truncate, top.type_of(group.core), wide);
                top.function.replace(group.core, narrow);
            }
        }
        function[it.header].body.extend(body);

        let ExitTest { block, step, is_strict, truth, .. } = self.test;
        let condition = if is_strict { Condition::Less } else { Condition::LessOrEqual };
        let mut code = Builder::new(function, block, position);
        let goes_on = match (iteration, test) {
            (Some(iteration), _) => code.compare(Condition::Less, iteration, self.last),
            (_, Some(moving)) if step > 0 => code.compare(condition, moving, self.limit),
            (_, Some(moving)) => code.compare(condition, self.limit, moving),
            (None, None) => return,
        };
        function[block].operand = Some(goes_on);
        if !truth {
            function[block].edges.swap(0, 1);
        }
    }

    fn index_from_first_elements(&self, function: &mut Function, it: &Inner, iteration: Value) {
        let (inside, position) = (it.definitions(function), function[it.preheader].position);
        // For a base, an element size and a group: a first element and its distance.
        let mut streams: Vec<((Value, i64, usize), Value, i64)> = Vec::new();
        for &block in &it.blocks {
            for value in std::mem::take(&mut function[block].body) {
                if let (Op::Element { size }, &[base, index, length]) =
                    (function[value].op, &function[value].operands[..])
                    && let Some(member) =
                        self.members.iter().find(|it| it.extension == Some(index) && it.is_checked)
                    && self.groups[member.group].stride == UNIT
                    && !inside.contains(&base)
                {
                    let key = (base, size, member.group);
                    if !streams.iter().any(|stream| stream.0 == key) {
                        let mut ahead = Builder::new(function, it.preheader, position);
                        let first = ahead.binary_constant(
                            Binary::Add,
                            self.groups[member.group].first,
                            member.distance,
                        );
                        streams.push((
                            key,
                            ahead.emit(Op::Element { size }, Type::I64, &[base, first, length]),
                            member.distance,
                        ));
                    }
                    if let Some(&(_, start, distance)) =
                        streams.iter().find(|stream| stream.0 == key)
                    {
                        let index = Builder::new(function, block, position).binary_constant(
                            Binary::Add,
                            iteration,
                            member.distance - distance,
                        );
                        function[value].operands = Operands::from_slice(&[start, index]);
                    }
                }
                function[block].body.push(value);
            }
        }
    }
}
