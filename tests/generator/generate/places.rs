//! Designators and their indices.

use super::Generator;
use crate::tree::{Binary, Expr, ExprKind, Role, VariableKind};
use crate::types::{Base, OPEN, Scalar, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
}

#[derive(Clone, Copy)]
enum Step {
    Index,
    Field(usize),
    Dereference,
    Guard(usize),
}

const ATTEMPTS: usize = 40;
const LONGEST_PATH: usize = 5;

impl Generator {
    /// A designator of a wanted type, found by random walks from variables and recent places.
    pub(super) fn place(
        &mut self,
        access: Access,
        depth: usize,
        wanted: impl Fn(&Self, Type) -> bool,
    ) -> Option<Expr> {
        for _ in 0..ATTEMPTS {
            let roots =
                if self.random.chance(25) { &self.scope.recent } else { &self.scope.variables };
            let Some(root) = self.random.late(roots).cloned() else { continue };
            let Some(steps) = self.path(&root, &wanted) else { continue };
            let is_writable = match steps.last() {
                Some(Step::Guard(_)) => false,
                None if root.kind == ExprKind::Guard => false,
                _ => {
                    self.is_writable(&root)
                        || steps.iter().any(|step| matches!(step, Step::Dereference))
                }
            };
            let role = match (steps.last(), root.kind) {
                (Some(&Step::Field(id)), _)
                | (None, ExprKind::Variable(id) | ExprKind::Field(id)) => {
                    self.program.variables[id].role
                }
                _ => Role::Data,
            };
            if access == Access::Write
                && (!is_writable || role != Role::Data && self.random.chance(85))
            {
                continue;
            }
            let place = steps.into_iter().fold(root, |whole, step| match step {
                Step::Index => self.element(whole, depth),
                Step::Field(id) => self.field(whole, id),
                Step::Dereference => whole.dereference(),
                Step::Guard(record) => whole.guard(record),
            });
            if place.size() < 12 {
                self.scope.recent.push(place.clone());
            }
            return Some(place);
        }
        None
    }

    pub(super) fn scalar_place(
        &mut self,
        access: Access,
        depth: usize,
        scalar: Scalar,
    ) -> Option<Expr> {
        self.place(access, depth, |_, ty| ty.scalar() == Some(scalar))
    }

    pub(super) fn vector_place(&mut self, access: Access, scalar: Scalar) -> Option<Expr> {
        self.place(access, 0, |_, ty| ty.scalar_within(1) == Some(scalar))
    }

    /// A variable or a field of the receiver that has this role.
    pub(super) fn variable_for(&mut self, role: Role) -> Option<Expr> {
        let mut found = Vec::new();
        for variable in &self.scope.variables {
            let ExprKind::Variable(id) = variable.kind else { continue };
            found.extend((self.program.variables[id].role == role).then(|| variable.clone()));
            let fields =
                variable.ty.record().into_iter().flat_map(|record| self.program.fields(record));
            for field in fields.filter(|&field| self.program.variables[field].role == role) {
                let record = variable.clone();
                found.push(self.field(
                    if record.ty.is_pointer() { record.dereference() } else { record },
                    field,
                ));
            }
        }
        self.random.late(&found).cloned()
    }

    /// A proper extension of the record that a pointer or a VAR parameter has.
    pub(super) fn extension_for(&mut self, expr: &Expr) -> Option<usize> {
        let is_var = matches!(expr.kind, ExprKind::Variable(id) if self.program.variables[id].kind == VariableKind::VarParameter);
        self.extension(expr.ty.record().filter(|_| expr.ty.is_pointer() || is_var)?)
    }

    pub(super) fn element(&mut self, array: Expr, depth: usize) -> Expr {
        let index = self.index(&array, depth);
        array.index(index)
    }

    pub(super) fn length(&self, array: &Expr, dimension: usize) -> Expr {
        let scalar = if self.is_2004() { Scalar::Signed32 } else { Scalar::Signed64 };
        match array.ty.lengths[dimension] {
            OPEN => Expr::new(ExprKind::Length(dimension), scalar, [array.clone()]),
            length => Expr::number(Scalar::Signed32, length as i128),
        }
    }

    pub(super) fn likely_length(&self, array: Type) -> usize {
        match array.lengths[0] {
            OPEN if array.rank == 2 => self.style.rows,
            OPEN => self.style.length,
            length => length,
        }
    }

    fn extension(&mut self, base: usize) -> Option<usize> {
        let later = base + 1..self.program.records.len();
        self.random
            .any(&later.filter(|&record| self.program.extends(record, base)).collect::<Vec<_>>())
    }

    fn path(&mut self, root: &Expr, wanted: impl Fn(&Self, Type) -> bool) -> Option<Vec<Step>> {
        let (mut ty, mut steps) = (root.ty, Vec::new());
        while steps.len() <= LONGEST_PATH {
            let is_object =
                matches!(ty.base, Base::Record(record) if self.program.records[record].is_object);
            if !is_object && wanted(self, ty) && (ty.scalar().is_some() || self.random.chance(85)) {
                return Some(steps);
            }
            let extension = match ty.record() {
                Some(record) if ty.is_pointer() && self.random.chance(12) => self.extension(record),
                Some(_) if steps.is_empty() && self.random.chance(12) => self.extension_for(root),
                _ => None,
            };
            let (step, next) = match (ty.base, extension) {
                _ if ty.rank > 0 => (Step::Index, ty.element()),
                (Base::Pointer(_), Some(record)) => {
                    (Step::Guard(record), Base::Pointer(record).into())
                }
                (_, Some(record)) => (Step::Guard(record), Base::Record(record).into()),
                (Base::Pointer(_) | Base::ArrayPointer(..), _) => (Step::Dereference, ty.target()),
                (Base::Record(record), _) => {
                    let field = self.random.pick(&self.program.fields(record).collect::<Vec<_>>());
                    (Step::Field(field), self.program.variables[field].ty)
                }
                _ => return None,
            };
            steps.push(step);
            ty = next;
        }
        None
    }

    fn is_writable(&self, place: &Expr) -> bool {
        match place.kind {
            ExprKind::Variable(id) => !matches!(
                self.program.variables[id].kind,
                VariableKind::ConstParameter | VariableKind::Receiver
            ),
            ExprKind::Dereference => true,
            _ => self.is_writable(&place.operands[0]),
        }
    }

    /// Mostly within range, and often by a narrow margin.
    fn index(&mut self, array: &Expr, depth: usize) -> Expr {
        let length = self.likely_length(array.ty);
        let mut positions = self.scope.positions.clone();
        if self.random.chance(93) {
            positions.retain(|position| position.span <= length + length / 8);
        }
        let position = self.random.late(&positions).map(|position| position.index.clone());
        match (self.random.below(100), position) {
            (0..55, Some(position)) => position,
            (55..70, Some(position)) => {
                position.plus(self.random.pick(&[-1, -1, 1, 1, -2, 2, 3, 4]))
            }
            (70..88, Some(position)) => self.derived_index(position, array),
            _ => match self.random.below(100) {
                0..45 if depth > 0 => {
                    self.integer(depth - 1).binary(Binary::Mod, self.length(array, 0))
                }
                0..30 => Expr::number(Scalar::Signed32, self.random.between(0, 1)),
                45..60 if length >= self.style.length => self.extent(),
                60..65 => self.length(array, 0).plus(-1),
                65..68 if depth > 0 => self.integer(depth - 1),
                68 => Expr::number(Scalar::Signed32, self.random.pick(&[-1, 1]) << 28),
                // Few different elements are often the same one.
                69..90 => Expr::number(Scalar::Signed32, self.random.between(0, 1)),
                _ => Expr::number(Scalar::Signed32, self.random.below(length) as i128),
            },
        }
    }

    fn derived_index(&mut self, position: Expr, array: &Expr) -> Expr {
        let (scalar, length) = (position.scalar(), self.length(array, 0));
        let wider =
            if self.random.chance(25) { self.random.pick(&Scalar::INTEGERS) } else { scalar };
        match self.random.below(9) {
            0 => length.plus(-1).to(wider).binary(Binary::Subtract, position),
            1 => self.extent().binary(Binary::Subtract, position),
            2 => position.binary(Binary::Add, self.extent()),
            3 => position.binary(Binary::Subtract, self.extent()),
            4 => position
                .to(wider)
                .with(Binary::Multiply, self.random.between(2, 4))
                .plus(self.random.between(-1, 1)),
            5 => position.with(Binary::Div, self.random.between(2, 4)),
            6 => position.plus(self.random.between(-2, 2)).binary(Binary::Mod, length),
            7 => position.binary(Binary::Multiply, self.extent()),
            _ => position.to(self.random.pick(&Scalar::INTEGERS)),
        }
    }
}
