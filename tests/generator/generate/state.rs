//! Statements that give a variable of any type a value, and that show its value.

use super::Generator;
use crate::tree::{Action, Block, Expr, ExprKind, Role, Statement};
use crate::types::{Base, Scalar};

impl Generator {
    /// Sets all of a place, with new objects to the given depth. It cannot trap.
    pub(super) fn initialisation(&mut self, place: Expr, depth: usize) -> Block {
        match place.ty.base {
            Base::Scalar(_) if place.ty.rank == 1 => {
                let seed = self.random.below(300) as i64;
                vec![self.simple(Action::Fill(seed), [place])]
            }
            _ if place.ty.rank > 0 => self.for_each_element(place, |this, element, counter| {
                let mut block = this.initialisation(element.clone(), depth.min(1));
                block.extend(this.distinction(element, counter));
                block
            }),
            Base::Scalar(scalar) => {
                let value = match place.kind {
                    ExprKind::Variable(id) | ExprKind::Field(id)
                        if self.program.variables[id].role != Role::Data =>
                    {
                        Expr::number(scalar, self.random.below(self.style.length) as i128)
                    }
                    _ => self.constant(scalar),
                };
                vec![self.assign(place, value)]
            }
            Base::Record(_) => {
                self.for_each_field(place, |this, field| this.initialisation(field, depth))
            }
            Base::ArrayPointer(_, rank) => {
                let lengths = [self.style.rows, self.style.length + self.random.pick(&[0, 0, 1])];
                let lengths = lengths[2 - rank..]
                    .iter()
                    .map(|&it| Expr::number(Scalar::Signed32, it as i128));
                let new =
                    self.simple(Action::New, lengths.chain([place.clone()]).collect::<Vec<_>>());
                [vec![new], self.initialisation(place.dereference(), depth)].concat()
            }
            Base::Pointer(_) if depth > 0 => {
                let new = self.simple(Action::New, [place.clone()]);
                [vec![new], self.initialisation(place.dereference(), depth - 1)].concat()
            }
            Base::Pointer(_) | Base::Procedure(_) => {
                vec![self.assign(place.clone(), Expr::nil(place.ty))]
            }
        }
    }

    /// Mixes all of a place into the log, with the objects it leads to up to the given depth.
    pub(super) fn observation(&mut self, place: Expr, depth: usize) -> Block {
        match place.ty.base {
            Base::Scalar(_) if place.ty.rank <= 1 => vec![self.simple(Action::Observe, [place])],
            _ if place.ty.rank > 0 => {
                self.for_each_element(place, |this, element, _| this.observation(element, depth))
            }
            Base::Record(_) => {
                self.for_each_field(place, |this, field| this.observation(field, depth))
            }
            Base::Pointer(_) | Base::ArrayPointer(..)
                if depth > 0 || place.ty.record().is_none() =>
            {
                let target = self.observation(place.clone().dereference(), depth.saturating_sub(1));
                vec![self.only_if(place.is_present(), target)]
            }
            _ => vec![self.simple(Action::Observe, [place.is_present()])],
        }
    }

    fn for_each_element(
        &mut self,
        array: Expr,
        visit: impl FnOnce(&mut Self, Expr, Expr) -> Block,
    ) -> Block {
        let counter = self.within(|this| this.declare(Scalar::Signed32, Role::Extent));
        let last = self.length(&array, 0).plus(-1).to(Scalar::Signed32);
        let body = visit(self, array.index(counter.clone()), counter.clone());
        vec![self.compound(
            Action::For { step: 1 },
            [Expr::number(Scalar::Signed32, 0), last, counter],
            [body],
        )]
    }

    fn for_each_field(
        &mut self,
        record: Expr,
        mut visit: impl FnMut(&mut Self, Expr) -> Block,
    ) -> Block {
        let fields: Vec<usize> =
            record.ty.record().into_iter().flat_map(|it| self.program.fields(it)).collect();
        fields
            .into_iter()
            .flat_map(|field| visit(self, self.field(record.clone(), field)))
            .collect()
    }

    /// Makes an element of an array differ from the others.
    fn distinction(&mut self, element: Expr, counter: Expr) -> Option<Statement> {
        let part = match element.ty.record() {
            Some(record) if !element.ty.is_pointer() => {
                self.field(element, self.program.fields(record).next()?)
            }
            None if element.ty.rank == 1 => element.index(Expr::number(Scalar::Signed32, 1)),
            _ => return None,
        };
        let value = self.coerce(counter, part.ty.scalar()?);
        Some(self.assign(part, value))
    }
}
