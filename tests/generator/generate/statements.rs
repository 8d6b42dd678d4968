//! Statements other than counted loops. `depth` bounds how deeply they nest.

use super::places::Access;
use super::{Generator, Position};
use crate::tree::*;
use crate::types::{Base, Scalar, Type};

impl Generator {
    /// About one to `most` statements.
    pub(super) fn block(&mut self, most: usize, depth: usize) -> Block {
        (0..1 + self.random.below(most)).flat_map(|_| self.statement(depth)).collect()
    }

    pub(super) fn return_statement(&mut self) -> Statement {
        let signature = self.scope.procedure.map(|id| self.program.procedures[id].signature);
        let result =
            signature.and_then(|signature| self.program.signatures[signature].result).map(|ty| {
                let value = self.value(ty, 2).filter(|value| value.ty == ty || ty.is_pointer());
                value.unwrap_or_else(|| self.declare(ty, Role::Data))
            });
        self.simple(Action::Return, Vec::from_iter(result))
    }

    /// EXIT, RETURN or HALT, under a condition.
    pub(super) fn early_exit(&mut self) -> Statement {
        let exit = match self.random.below(10) {
            0..7 if self.scope.can_exit => self.simple(Action::Exit, []),
            0..9 if self.scope.procedure.is_some() => self.return_statement(),
            _ => self.simple(Action::Halt, []),
        };
        let condition = self.condition(1);
        self.only_if(condition, vec![exit])
    }

    pub(super) fn assignment(&mut self, target: Expr) -> Option<Statement> {
        let is_text = target.ty.scalar_within(1) == Some(Scalar::Char);
        let depth = self.random.pick(&[1, 2, 2, 3]);
        let value = match target.ty.scalar() {
            Some(scalar) if scalar != Scalar::Char && self.random.chance(25) => target
                .clone()
                .binary(self.arithmetic_operator(scalar), self.expr(scalar, depth - 1)),
            None if is_text && target.ty.is_open() => self.text(usize::MAX),
            None if is_text && self.random.chance(50) => self.text(target.ty.lengths[0]),
            None if target.ty.is_open() => return None,
            _ => (0..4)
                .find_map(|_| self.value(target.ty, depth).filter(|value| *value != target))?,
        };
        Some(self.assign(target, value))
    }

    fn statement(&mut self, depth: usize) -> Block {
        let chosen = match self.random.below(100) {
            0..14 if depth > 0 => return self.counted_loop(depth - 1),
            14..18 if depth > 0 => self.list_loop(depth - 1),
            18..32 => {
                let procedure = self.random.late(&self.scope.procedures).copied();
                procedure.and_then(|procedure| self.call_statement(procedure))
            }
            32..58 => self.compound_statement(depth).map(|statement| vec![statement]),
            58..72 => self.interference(),
            _ => None,
        };
        chosen.or_else(|| Some(vec![self.simple_statement()?])).unwrap_or_default()
    }

    fn compound_statement(&mut self, depth: usize) -> Option<Statement> {
        let below = depth.saturating_sub(1);
        let is_outermost =
            self.scope.procedure.is_none_or(|it| self.program.procedures[it].parent.is_none());
        match self.random.below(100) {
            _ if depth == 0 && self.random.chance(60) => None,
            0..12 => Some(self.early_exit()),
            12..24 if depth > 0 => Some(self.case(below)),
            24..42 => self.checked_access(),
            42..54 => self.with(below),
            80..92 => Some(self.range_test()),
            54..80 if self.style.has_monitors && is_outermost && !self.scope.is_exclusive => {
                let body = self.within(|this| {
                    this.scope.is_exclusive = true;
                    this.block(3, below)
                });
                Some(self.compound(Action::Exclusive, [], [body]))
            }
            _ => {
                let (condition, then) = (self.condition(1), self.block(2, below));
                let otherwise =
                    if self.random.chance(50) { self.block(2, below) } else { Block::new() };
                Some(self.compound(Action::If, [condition], [then, otherwise]))
            }
        }
    }

    fn simple_statement(&mut self) -> Option<Statement> {
        match self.random.below(100) {
            0..8 => {
                let scalar = self.data_scalar();
                let value = self.expr(scalar, 2);
                Some(self.simple(Action::Observe, [value]))
            }
            8..10 if self.scope.positions.is_empty() => Some(self.simple(Action::Report, [])),
            10..12 => {
                let condition = self.condition(1);
                Some(self.simple(Action::Assert, [condition]))
            }
            12..26 => self.update(),
            26..31 => self.place(Access::Write, 1, |_, ty| ty.is_pointer()).map(|target| {
                let lengths = (0..target.ty.target().rank).map(|_| self.extent());
                let operands: Vec<Expr> = lengths.chain([target.clone()]).collect();
                self.simple(Action::New, operands)
            }),
            31..37 if self.style.scalars.contains(&Scalar::Char) => self.copy_string(),
            37..52 => self
                .place(Access::Write, 1, |_, ty| ty.scalar().is_none())
                .and_then(|it| self.assignment(it)),
            52..56 => {
                self.variable_for(Role::Extent).filter(|it| it.operands.is_empty()).map(|target| {
                    let value = self.extent().plus(self.random.between(-1, 1));
                    self.assign(target, value)
                })
            }
            56..76 if self.style.has_addresses => self.access_by_address(),
            _ => None,
        }
        .or_else(|| {
            self.place(Access::Write, 1, |_, ty| ty.scalar().is_some())
                .and_then(|it| self.assignment(it))
        })
    }

    /// INC, DEC, INCL or EXCL.
    fn update(&mut self) -> Option<Statement> {
        let target = self.place(Access::Write, 1, |_, ty| {
            ty.scalar().is_some_and(|it| it.is_integer() || it.is_set())
        })?;
        let (actions, operand) = match target.scalar() {
            set if set.is_set() => ([Action::Include, Action::Exclude], self.bit_number(set, 1)),
            integer => ([Action::Increment, Action::Decrement], self.expr(integer, 1)),
        };
        let action = self.random.pick(&actions);
        Some(self.simple(action, [operand, target]))
    }

    /// Reads a place after a store to another of its type, which may be the same.
    fn interference(&mut self) -> Option<Block> {
        let is_indirect = |this: &Self, place: &Expr| match place.kind {
            ExprKind::Variable(id) => this.program.variables[id].kind == VariableKind::VarParameter,
            _ => true,
        };
        let first = (0..4).find_map(|_| {
            self.place(Access::Write, 0, |_, ty| ty.scalar().is_some())
                .filter(|it| is_indirect(self, it))
        })?;
        let second = (0..4).find_map(|_| {
            self.scalar_place(Access::Read, 0, first.scalar()).filter(|it| *it != first)
        })?;
        let [before, after] = [(); 2].map(|()| self.simple(Action::Observe, [second.clone()]));
        Some(vec![before, self.assignment(first)?, after])
    }

    /// Writes or reads a place as another type of its width.
    fn access_by_address(&mut self) -> Option<Statement> {
        let width =
            |ty: Type| ty.scalar().filter(|it| !it.is_float() && it.bits() >= 8).map(Scalar::bits);
        let place = self.place(Access::Write, 0, |_, ty| width(ty).is_some())?;
        let kin: Vec<Scalar> =
            Scalar::all().filter(|&it| width(it.into()) == width(place.ty)).collect();
        let scalar = self.random.pick(&kin);
        let value = self.expr(scalar, 1);
        let variable = self.declare(scalar, Role::Data);
        let block = match self.random.chance(60) {
            true => vec![
                self.assign(variable.clone(), value),
                self.simple(Action::Put, [variable, place]),
            ],
            false => vec![
                self.simple(Action::Get, [place, variable.clone()]),
                self.simple(Action::Observe, [variable]),
            ],
        };
        let condition = self.condition(0);
        Some(self.only_if(condition, block))
    }

    /// Tests an integer, which the branches then prefer for indices, operands and further tests.
    fn range_test(&mut self) -> Statement {
        let tested = if self.random.chance(60) { self.extent() } else { self.integer(0) };
        let comparison = |this: &mut Self| {
            let bound =
                if this.random.chance(70) { this.extent() } else { this.constant(tested.scalar()) };
            let unary =
                |operator| Expr::new(ExprKind::Unary(operator), tested.ty, [tested.clone()]);
            let left = match this.random.below(12) {
                0 => unary(Unary::Negate),
                1 => unary(Unary::Abs),
                2 => tested
                    .clone()
                    .with(this.any_operator(tested.scalar()), this.random.between(2, 4)),
                3 => tested.clone().to(this.random.pick(&Scalar::INTEGERS)),
                _ => tested.clone().plus(this.random.pick(&[0, 0, 0, 0, 1, -1, 2])),
            };
            left.compare(this.relation(), bound)
        };
        let mut condition = comparison(self);
        if self.random.chance(50) {
            condition = condition.binary(
                self.random.pick(&[Binary::And, Binary::And, Binary::Or]),
                comparison(self),
            );
        }
        let branches = self.within(|this| {
            this.scope.positions.push(Position { index: tested.clone(), span: this.style.length });
            [(); 2].map(|()| {
                let (implied, then) = (comparison(this), Vec::from_iter(this.simple_statement()));
                let scalar = this.counter_scalar();
                let derived = tested
                    .clone()
                    .to(scalar)
                    .binary(this.any_operator(scalar), this.extent().to(scalar));
                let shown = this.random.pick(&[implied.clone(), derived]);
                vec![this.simple(Action::Observe, [shown]), this.only_if(implied, then)]
            })
        });
        self.compound(Action::If, [condition], branches)
    }

    fn any_operator(&mut self, scalar: Scalar) -> Binary {
        let arithmetic = self.arithmetic_operator(scalar);
        self.random.pick(&[arithmetic, arithmetic, Binary::Div, Binary::Mod])
    }

    fn copy_string(&mut self) -> Option<Statement> {
        let target = self.vector_place(Access::Write, Scalar::Char)?;
        let source =
            self.vector_place(Access::Read, Scalar::Char).filter(|_| self.random.chance(70));
        let source = source.unwrap_or_else(|| self.text(self.likely_length(target.ty)));
        Some(self.simple(Action::CopyString, [source, target]))
    }

    fn case(&mut self, depth: usize) -> Statement {
        let selector = match self.random.below(10) {
            0..4 => self.integer(1).with(Binary::Mod, self.random.between(2, 9)),
            4..6 => self.extent(),
            6 => self.expr(Scalar::Char, 1),
            _ => self.integer(1),
        };
        let (scalar, is_dense) = (selector.scalar(), self.random.chance(70));
        let start = if scalar == Scalar::Char { 96 } else { self.random.between(-2, 2) };
        let mut next = if is_dense || self.random.chance(60) {
            start.max(scalar.least())
        } else {
            scalar.least()
        };
        let (mut labels, mut arms) = (Vec::new(), Vec::new());
        while labels.len() < 2 + self.random.below(8) && next <= scalar.greatest() {
            let stride = if is_dense { 1 } else { 1 << self.random.below(scalar.bits() as usize) };
            let last = scalar.greatest().min(next + stride * self.random.pick(&[0, 0, 0, 1, 3]));
            labels.push((next, last));
            arms.push(self.block(1, depth));
            next = last + 1 + stride * self.random.pick(&[0, 0, 0, 1]);
        }
        arms.extend(self.random.chance(75).then(|| self.block(1, 0)));
        self.compound(Action::Case(labels), [selector], arms)
    }

    fn with(&mut self, depth: usize) -> Option<Statement> {
        let is_candidate = |it: &&Expr| {
            it.ty.record().is_some()
                && matches!(it.kind, ExprKind::Variable(id) if self.program.variables[id].kind != VariableKind::Receiver)
        };
        let candidates: Vec<Expr> =
            self.scope.variables.iter().filter(is_candidate).cloned().collect();
        let variable = self.random.any(&candidates)?;
        let narrowed = variable.clone().guard(self.extension_for(&variable)?);
        let mut arms = vec![self.within(|this| {
            this.scope.variables.retain(|other| *other != variable);
            this.scope.variables.push(narrowed.clone());
            // They may hold the variable without its guard.
            this.scope.recent.clear();
            this.scope.positions.clear();
            this.block(3, depth)
        })];
        arms.extend(self.random.chance(75).then(|| self.block(1, 0)));
        Some(self.compound(Action::With(narrowed.ty), [variable], arms))
    }

    /// A use of an element or a pointer under a test that makes its check needless, or nearly so.
    fn checked_access(&mut self) -> Option<Statement> {
        let whole = self.place(Access::Write, 0, |_, ty| ty.rank > 0 || ty.is_pointer())?;
        let (test, part) = if whole.ty.is_pointer() {
            (whole.is_present(), whole.dereference())
        } else {
            let index = if self.random.chance(50) { self.extent() } else { self.integer(1) };
            let [low, high, shift] = [(); 3].map(|()| self.random.pick(&[0, 0, 0, 0, 0, -1, 1]));
            let above =
                index.clone().compare(Relation::GreaterOrEqual, Expr::number(index.scalar(), low));
            let relation =
                self.random.pick(&[Relation::Less, Relation::Less, Relation::LessOrEqual]);
            let below = index.clone().plus(high).compare(relation, self.length(&whole, 0));
            let test =
                if self.random.chance(80) { above.binary(Binary::And, below) } else { below };
            (test, whole.index(index.plus(shift)))
        };
        let mut body = if self.random.chance(30) { self.block(1, 0) } else { Block::new() };
        body.extend(self.within(|this| {
            this.scope.recent = vec![part.clone()];
            this.scope.variables.extend([part.clone(), part.clone()]);
            let target = Some(part).filter(|it| it.ty.scalar().is_some());
            target.and_then(|it| this.assignment(it)).or_else(|| this.simple_statement())
        }));
        Some(self.only_if(test, body))
    }

    /// Follows a chain of pointers to its end.
    fn list_loop(&mut self, depth: usize) -> Option<Block> {
        let first =
            self.place(Access::Read, 0, |_, ty| ty.is_pointer() && ty.record().is_some())?;
        let record = self.program.lineage(first.ty.record()?).last()?;
        let root = Base::Pointer(record).into();
        let link = self
            .program
            .fields(record)
            .filter(|&it| self.program.variables[it].ty == root)
            .last()?;
        let cursor = self.declare(root, Role::Data);
        let (start, mut body) = (self.assign(cursor.clone(), first), self.block(2, depth));
        body.push(self.assign(cursor.clone(), self.field(cursor.clone().dereference(), link)));
        Some(vec![start, self.compound(Action::While, [cursor.is_present()], [body])])
    }
}
