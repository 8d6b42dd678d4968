//! Loops of the plain kind that a compiler vectorises: one type, a step of one, and elements at
//! small distances from the counter, in arrays that may be the same.

use super::Generator;
use super::places::Access;
use crate::tree::*;
use crate::types::Scalar;

struct Streams {
    scalar: Scalar,
    counter: Expr,
    arrays: Vec<Expr>,
    /// The greatest constant distance from the counter.
    margin: i128,
}

impl Generator {
    pub(super) fn stream_loop(&mut self, counter: Expr) -> Option<Block> {
        let scalar = Some(self.data_scalar()).filter(|it| *it < Scalar::Char)?;
        let target = self.vector_place(Access::Write, scalar)?;
        let mut arrays = vec![target.clone()];
        arrays.extend((0..2).filter_map(|_| self.vector_place(Access::Read, scalar)));
        let margin = self.random.pick(&[0, 1, 1, 2, 3, 5]).min(self.style.length as i128 / 4);
        let low = if self.random.chance(30) {
            self.extent()
        } else {
            Expr::number(counter.scalar(), margin)
        };
        let high = if self.random.chance(40) {
            self.extent()
        } else {
            self.length(&target, 0).plus(-1 - margin)
        };
        let streams = Streams { scalar, counter: counter.clone(), arrays, margin };

        let (mut body, mut after) = (Block::new(), Block::new());
        for _ in 0..self.random.pick(&[1, 1, 2, 3]) {
            let depth = self.random.below(3);
            let value = self.stream_value(&streams, depth);
            let (place, value) = match self.random.below(10) {
                0..6 => (self.stream_element(&streams, target.clone()), value),
                6..9 => {
                    let total = self.within(|this| this.declare(scalar, Role::Data));
                    after.push(self.simple(Action::Observe, [total.clone()]));
                    (total.clone(), total.binary(self.arithmetic_operator(scalar), value))
                }
                _ => (self.scalar_place(Access::Write, 0, scalar)?, value),
            };
            body.push(self.assign(place, value));
        }
        let operands = [low.to(counter.scalar()), high.to(counter.scalar()), counter];
        Some([vec![self.compound(Action::For { step: 1 }, operands, [body])], after].concat())
    }

    fn stream_element(&mut self, streams: &Streams, array: Expr) -> Expr {
        let counter = streams.counter.clone();
        array.index(match self.random.below(10) {
            0 => counter.binary(Binary::Add, self.extent().to(streams.counter.scalar())),
            1..4 => counter,
            _ => counter.plus(self.random.between(-streams.margin, streams.margin)),
        })
    }

    fn stream_value(&mut self, streams: &Streams, depth: usize) -> Expr {
        let scalar = streams.scalar;
        if depth == 0 {
            let array = self.random.pick(&streams.arrays);
            return if self.random.chance(75) {
                self.stream_element(streams, array)
            } else {
                self.expr(scalar, 0)
            };
        }
        let left = self.stream_value(streams, depth - 1);
        match self.random.below(12) {
            0 => Expr::new(ExprKind::Unary(Unary::Negate), scalar, [left]),
            1 if scalar.is_number() => Expr::new(ExprKind::Unary(Unary::Abs), scalar, [left]),
            2 if scalar.is_integer() => {
                let kind = self.random.pick(&[Shift::Shl, Shift::Shr, Shift::Lsh]);
                Expr::new(ExprKind::Shift(kind), scalar, [left, self.bit_number(scalar, 0)])
            }
            3 if scalar.is_integer() => left.with(self.random.pick(&[Binary::Div, Binary::Mod]), 4),
            _ => {
                left.binary(self.arithmetic_operator(scalar), self.stream_value(streams, depth - 1))
            }
        }
    }
}
