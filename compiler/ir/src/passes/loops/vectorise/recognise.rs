//! Decides whether a loop can be vectorised, and finds its [`Shape`].

use super::{Shape, lane_type};
use crate::analysis::Flow;
use crate::analysis::alias::{Aliases, Location};
use crate::analysis::facts::{comparison, offset_from};
use crate::analysis::induction::Induction;
use crate::passes::loops::Inner;
use crate::{Binary, Class, Condition, Exit, Function, Op, Type, Unary, Value};

const LARGEST_BODY: usize = 60;
/// The most pairs of accesses whose distance is tested ahead of the loop.
const MOST_OVERLAP_TESTS: usize = 8;

impl Shape {
    pub(super) fn of(
        function: &Function,
        flow: &Flow,
        aliases: &Aliases,
        it: &Inner,
    ) -> Option<Shape> {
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
                Op::Store { class, .. }
                    if class != Class::ANY && !self.inside.contains(&operands[0]) =>
                {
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
}
