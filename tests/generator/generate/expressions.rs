//! Expressions. `depth` bounds how many operators lie above one another.

use super::Generator;
use super::places::Access;
use crate::tree::{Binary, Expr, ExprKind, Relation, Role, Shift, Unary};
use crate::types::{Base, Scalar, Type};

const RELATIONS: [Relation; 6] = [
    Relation::Equal,
    Relation::NotEqual,
    Relation::Less,
    Relation::LessOrEqual,
    Relation::Greater,
    Relation::GreaterOrEqual,
];

impl Generator {
    /// Something to assign to a variable of this type, if there is any.
    pub(super) fn value(&mut self, ty: Type, depth: usize) -> Option<Expr> {
        if let Some(scalar) = ty.scalar() {
            return Some(self.expr(scalar, depth));
        }
        let fits = |this: &Self, found: Type| this.is_assignable(found, ty);
        match (self.random.below(100), ty.base) {
            (0..25, _) if depth > 0 && !ty.is_open() => {
                self.function_call(depth, |this, found| found == ty && fits(this, found))
            }
            (25..30, _) if !ty.is_structured() => Some(Expr::nil(ty)),
            (25..45, Base::Scalar(Scalar::Char)) if ty.rank == 1 && ty.is_open() => {
                Some(self.text(usize::MAX))
            }
            (30..90, Base::Procedure(signature)) if ty.rank == 0 => self.delegate(signature),
            _ => None,
        }
        .or_else(|| self.place(Access::Read, depth, fits))
    }

    /// Whether a value, or else an argument, of the type `found` will do.
    pub(super) fn is_assignable(&self, found: Type, wanted: Type) -> bool {
        match (found.record(), wanted.record()) {
            (Some(record), Some(base)) => {
                found.is_pointer() == wanted.is_pointer() && self.program.extends(record, base)
            }
            _ if wanted.is_open() => (found.base, found.rank) == (wanted.base, wanted.rank),
            _ => found == wanted,
        }
    }

    pub(super) fn expr(&mut self, scalar: Scalar, depth: usize) -> Expr {
        if depth == 0 || self.random.chance(15) {
            return self.leaf(scalar, depth);
        }
        if self.random.chance(10)
            && let Some(call) = self.function_call(depth, |_, ty| ty == scalar.into())
        {
            return call;
        }
        self.operation(scalar, depth - 1)
    }

    pub(super) fn integer(&mut self, depth: usize) -> Expr {
        let scalar = Some(self.data_scalar())
            .filter(|it| it.is_integer())
            .unwrap_or_else(|| self.counter_scalar());
        self.expr(scalar, depth)
    }

    /// An integer that is mostly within the lengths of arrays.
    pub(super) fn extent(&mut self) -> Expr {
        let scalar = self.counter_scalar();
        match self.random.below(100) {
            0..65 => self.variable_for(Role::Extent),
            65..72 => self
                .place(Access::Read, 0, |_, ty| ty.is_open())
                .map(|array| self.length(&array, array.ty.rank - 1)),
            72..77 => Some(self.integer(0).with(Binary::Mod, self.style.length.min(100) as i128)),
            _ => None,
        }
        .unwrap_or_else(|| self.extent_constant(scalar))
    }

    pub(super) fn extent_constant(&mut self, scalar: Scalar) -> Expr {
        let length = self.style.length as i128;
        let number = match self.random.below(100) {
            0..30 => self.random.between(0, 4),
            30..60 => self.random.between(0, length),
            60..82 => length + self.random.between(-3, 1),
            82..88 => self.random.between(-3, -1),
            88..93 => self.random.pick(&[scalar.least(), scalar.greatest()]),
            _ => {
                self.random.pick(&[
                    scalar.least(),
                    scalar.greatest(),
                    scalar.greatest(),
                    1 << 32,
                    1 << 31,
                ]) + self.random.between(-2, 2)
            }
        };
        Expr::number(scalar, number)
    }

    pub(super) fn constant(&mut self, scalar: Scalar) -> Expr {
        if scalar.is_float() {
            let sixteenths =
                self.random.pick(&[0, 1, 8, 16, 16, 24, 32, 48, -16, -40, 1601, 1 << 28]);
            return Expr::new(
                ExprKind::Constant(scalar.rounded(f64::from(sixteenths) / 16.0)),
                scalar,
                [],
            );
        }
        let number = match self.random.below(100) {
            0..60 if scalar == Scalar::Char => self.random.pick(&[0, 65, 97, 98, 99, 122]),
            0..50 => self.random.between(0, 9),
            50..60 => self.random.between(-9, -1),
            60..70 => {
                self.random.pick(&[scalar.least(), scalar.greatest()]) + self.random.between(-1, 1)
            }
            70..85 => (1 << self.random.below(scalar.bits() as usize)) + self.random.between(-1, 1),
            _ => (self.random.bits() >> self.random.pick(&[0, 0, 32, 48, 56])).into(),
        };
        Expr::number(scalar, number)
    }

    /// A string that fits an array of this length.
    pub(super) fn text(&mut self, room: usize) -> Expr {
        let text = Some(self.random.pick(&["", "ab", "abc", "bca", "abcabcabcab"]))
            .filter(|it| it.len() < room)
            .unwrap_or("");
        Expr::new(
            ExprKind::Text(text),
            Type::array(Base::Scalar(Scalar::Char), &[text.len() + 1]),
            [],
        )
    }

    pub(super) fn relation(&mut self) -> Relation {
        self.random.pick(&RELATIONS)
    }

    pub(super) fn condition(&mut self, depth: usize) -> Expr {
        let below = depth.saturating_sub(1);
        match self.random.below(100) {
            0..15 if depth > 0 => Some(
                self.condition(below)
                    .binary(self.random.pick(&[Binary::And, Binary::Or]), self.condition(below)),
            ),
            15..19 => Some(self.condition(below).negation()),
            19..25 => {
                Some(Expr::new(ExprKind::Unary(Unary::Odd), Scalar::Boolean, [self.integer(below)]))
            }
            25..40 => {
                let position = self.random.late(&self.scope.positions).map(|it| it.index.clone());
                Some(
                    position
                        .unwrap_or_else(|| self.extent())
                        .compare(self.relation(), self.extent()),
                )
            }
            40..50 => self.pointer_condition(below),
            50..60 if self.style.scalars.iter().any(|scalar| scalar.is_set()) => {
                let set = self
                    .place(Access::Read, below, |_, ty| ty.scalar().is_some_and(Scalar::is_set));
                set.map(|set| {
                    Expr::new(
                        ExprKind::In,
                        Scalar::Boolean,
                        [self.bit_number(set.scalar(), below), set],
                    )
                })
            }
            60..70 if self.style.scalars.contains(&Scalar::Char) => {
                self.vector_place(Access::Read, Scalar::Char).map(|left| {
                    let right = self
                        .vector_place(Access::Read, Scalar::Char)
                        .filter(|_| self.random.chance(60));
                    left.compare(self.relation(), right.unwrap_or_else(|| self.text(usize::MAX)))
                })
            }
            _ => None,
        }
        .unwrap_or_else(|| match self.data_scalar() {
            Scalar::Boolean if self.random.chance(80) => self.leaf(Scalar::Boolean, below),
            scalar => {
                let is_ordered = scalar != Scalar::Boolean;
                let relation =
                    if is_ordered { self.relation() } else { self.random.pick(&RELATIONS[..2]) };
                self.expr(scalar, depth).compare(relation, self.expr(scalar, below))
            }
        })
    }

    /// An integer that is mostly below the width of a type.
    pub(super) fn bit_number(&mut self, scalar: Scalar, depth: usize) -> Expr {
        let width = i128::from(scalar.bits());
        match self.random.below(10) {
            0..3 => {
                self.integer(depth).with(Binary::Mod, width + self.random.pick(&[0, 0, 0, 1, 9]))
            }
            3..5 => self
                .random
                .late(&self.scope.positions)
                .map(|it| it.index.clone())
                .unwrap_or_else(|| self.extent()),
            5 => self.integer(0),
            6 => Expr::number(Scalar::Signed32, self.random.between(-width - 1, width + 1)),
            _ => Expr::number(Scalar::Signed32, self.random.between(0, width - 1)),
        }
    }

    pub(super) fn arithmetic_operator(&mut self, scalar: Scalar) -> Binary {
        use Binary::*;
        match scalar {
            Scalar::Boolean => self.random.pick(&[And, Or]),
            _ if scalar.is_set() => self.random.pick(&[Add, Subtract, Multiply, Divide]),
            _ if scalar.is_float() => self
                .random
                .pick(&[Add, Add, Add, Subtract, Subtract, Multiply, Multiply, Divide, Min, Max]),
            _ => {
                self.random.pick(&[Add, Add, Add, Subtract, Subtract, Multiply, Multiply, Min, Max])
            }
        }
    }

    /// A value of any scalar type as one of another, by way of an integer where need be.
    pub(super) fn coerce(&mut self, value: Expr, to: Scalar) -> Expr {
        let from = value.scalar();
        match to {
            _ if from == to => value,
            _ if from == Scalar::Boolean => self.constant(to),
            Scalar::Boolean => value.compare(self.relation(), self.constant(from)),
            _ if from.is_float() && !to.is_float() => {
                value.to(self.random.pick(&[Scalar::Signed32, Scalar::Signed64])).to(to)
            }
            _ if from.is_integer()
                || to.is_integer()
                || from.is_float()
                || from.is_set() && to.is_set() =>
            {
                value.to(to)
            }
            _ => value.to(Scalar::Signed32).to(to),
        }
    }

    fn leaf(&mut self, scalar: Scalar, depth: usize) -> Expr {
        let place = match self.random.below(100) {
            0..18 => None,
            18..28 => {
                self.random.late(&self.scope.positions).map(|position| position.index.clone())
            }
            28..42 => self.place(Access::Read, depth, |_, ty| ty.scalar().is_some()),
            _ => self
                .scalar_place(Access::Read, depth, scalar)
                .or_else(|| self.place(Access::Read, depth, |_, ty| ty.scalar().is_some())),
        };
        match place {
            Some(place) => self.coerce(place, scalar),
            None => self.constant(scalar),
        }
    }

    /// An operator with operands of this depth.
    fn operation(&mut self, scalar: Scalar, depth: usize) -> Expr {
        let unary = |operator, operand| Expr::new(ExprKind::Unary(operator), scalar, [operand]);
        match self.random.below(100) {
            _ if scalar == Scalar::Boolean => self.condition(depth),
            0..40 if scalar == Scalar::Char => unary(Unary::Cap, self.expr(scalar, depth)),
            _ if scalar == Scalar::Char => self.integer(depth).to(scalar),
            0..10 => {
                let other = if self.random.chance(50) {
                    self.data_scalar()
                } else {
                    self.random.pick(&Scalar::INTEGERS)
                };
                let value = self.expr(other, depth + 1);
                self.coerce(value, scalar)
            }
            10..14 => unary(Unary::Negate, self.expr(scalar, depth)),
            14..18 if scalar.is_number() => unary(Unary::Abs, self.expr(scalar, depth)),
            18..34 if scalar.is_integer() => self.division(scalar, depth),
            34..44 if scalar.is_integer() => {
                let kinds = [
                    Shift::Lsh,
                    Shift::Rot,
                    Shift::Shl,
                    Shift::Shr,
                    Shift::Rol,
                    Shift::Ror,
                    Shift::Ash,
                ];
                // ASH widens what has fewer than 32 bits.
                let kind = self.random.pick(&kinds[..if scalar.bits() < 32 { 6 } else { 7 }]);
                Expr::new(
                    ExprKind::Shift(kind),
                    scalar,
                    [self.expr(scalar, depth), self.bit_number(scalar, depth)],
                )
            }
            18..40 if scalar.is_set() => {
                let set = if self.is_2004() { Scalar::Set32 } else { Scalar::Set64 };
                let bounds: Vec<Expr> =
                    (0..1 + self.random.below(2)).map(|_| self.bit_number(set, depth)).collect();
                Expr::new(ExprKind::Set, set, bounds).to(scalar)
            }
            _ => {
                let left = self.expr(scalar, depth);
                let right =
                    if self.random.chance(4) { left.clone() } else { self.expr(scalar, depth) };
                left.binary(self.arithmetic_operator(scalar), right)
            }
        }
    }

    fn division(&mut self, scalar: Scalar, depth: usize) -> Expr {
        let divisor = match self.random.below(10) {
            0..3 => {
                Expr::number(scalar, self.random.pick(&[1, 2, 3, 4, 5, 7, 8, 10, 16, 100, 127]))
            }
            3..5 => self.constant(scalar),
            5..7 => self.expr(scalar, depth).with(Binary::Max, 1),
            7 => self.extent().to(scalar),
            _ => self.expr(scalar, depth),
        };
        self.expr(scalar, depth).binary(self.random.pick(&[Binary::Div, Binary::Mod]), divisor)
    }

    fn pointer_condition(&mut self, depth: usize) -> Option<Expr> {
        let left =
            self.place(Access::Read, depth, |_, ty| ty.rank == 0 && ty.scalar().is_none())?;
        if let Some(record) = self.extension_for(&left).filter(|_| self.random.chance(60)) {
            return Some(Expr::new(
                ExprKind::Is(left.clone().guard(record).ty),
                Scalar::Boolean,
                [left],
            ));
        }
        let right = self
            .place(Access::Read, depth, |_, ty| ty == left.ty)
            .filter(|_| self.random.chance(40));
        let right = right.unwrap_or(Expr::nil(left.ty));
        (!left.ty.is_structured()).then(|| left.compare(self.random.pick(&RELATIONS[..2]), right))
    }
}
