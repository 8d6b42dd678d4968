//! Counted loops in all the forms that programmers write, and the array kernels inside them.

use super::places::Access;
use super::{Generator, Position};
use crate::tree::*;
use crate::types::Scalar;

/// A counter's way from `low` to `high`, both included, or back.
struct Course {
    counter: Expr,
    low: Expr,
    high: Expr,
    /// One more than `high`.
    limit: Expr,
    step: i64,
    position: Position,
    /// The array whose length bounds the loop.
    array: Option<Expr>,
}

impl Generator {
    /// `depth` bounds the nesting within the loop.
    pub(super) fn counted_loop(&mut self, depth: usize) -> Block {
        let counter = self.counter();
        if self.scope.positions.len() < 2
            && self.random.chance(self.style.streams)
            && let Some(block) = self.stream_loop(counter.clone())
        {
            return block;
        }
        let course = if self.random.chance(12) {
            self.course_at_edge(counter)
        } else {
            self.course_over_array(counter)
        };
        let (is_loop, mut block) = (self.random.chance(12), Block::new());
        let follower = self.random.chance(22).then(|| {
            let (start, follower) = (self.extent(), self.counter());
            block.push(self.assign(follower.clone(), start));
            follower
        });
        let body = self.within(|this| {
            this.scope.can_exit |= is_loop;
            this.scope.recent.retain(|_| this.random.chance(30));
            this.scope.recent.extend(course.array.clone());
            let span = course.position.span;
            this.scope.positions.push(course.position.clone());
            this.scope.positions.extend(follower.clone().map(|index| Position { index, span }));
            let mut body = this.loop_body(&course, depth);
            if let Some(follower) = follower {
                let step = this.random.pick(&[1, 1, 1, -1, 2]);
                let advance = this.advance(&follower, step);
                let condition = this.random.chance(30).then(|| this.condition(0));
                body.push(
                    condition.into_iter().fold(advance, |then, it| this.only_if(it, vec![then])),
                );
            }
            body
        });
        if !is_loop && self.random.chance(60) {
            let Course { counter, low, high, step, .. } = course;
            let operands = if step > 0 { [low, high, counter] } else { [high, low, counter] };
            block.push(self.compound(Action::For { step }, operands, [body]));
        } else {
            block.extend(self.spelt_out_loop(course, body, is_loop));
        }
        block
    }

    fn counter(&mut self) -> Expr {
        let known = self
            .variable_for(Role::Counter)
            .filter(|_| self.scope.procedure.is_none() || self.random.chance(30));
        let is_busy = |counter: &Expr| self.scope.positions.iter().any(|it| it.index == *counter);
        // A FOR statement takes no qualified name.
        let own = [VariableKind::Local, VariableKind::Module(self.current_module())];
        let is_own = |it: &Expr| matches!(it.kind, ExprKind::Variable(id) if own.contains(&self.program.variables[id].kind));
        known.filter(|it| is_own(it) && !is_busy(it)).unwrap_or_else(|| {
            let scalar = self.counter_scalar();
            self.declare(scalar, Role::Counter)
        })
    }

    fn step(&mut self) -> i64 {
        self.random.pick(&[1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, 2, 2, -2, 3, -3, 4, 7])
    }

    fn course_over_array(&mut self, counter: Expr) -> Course {
        let least = if self.random.chance(70) { self.style.length } else { 0 };
        let array =
            self.place(Access::Read, 0, |this, ty| ty.rank > 0 && this.likely_length(ty) >= least);
        let (length, span) = match &array {
            Some(array) => (self.length(array, 0), self.likely_length(array.ty)),
            None => (self.extent(), self.style.length),
        };
        let outer = self.scope.positions.last().map(|position| position.index.clone());
        let (limit, span) = match (self.random.below(100), outer.clone()) {
            (0..45, _) => {
                (length.plus(self.random.pick(&[0, 0, 0, 0, 0, -1, -1, -2, -4, 1])), span)
            }
            (45..55, Some(outer)) => (outer, self.style.length),
            (55..65, _) => (Expr::number(counter.scalar(), self.random.between(1, 5)), 3),
            (65..70, _) => (self.extent().binary(Binary::Min, length), span),
            _ => (self.extent(), span),
        };
        let low = match (self.random.below(100), outer.clone()) {
            (0..15, Some(outer)) => outer.plus(self.random.between(0, 1)),
            (15..27, _) => self.extent(),
            _ => Expr::number(
                counter.scalar(),
                self.random.pick(&[0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 4, -1]),
            ),
        };
        let index = match outer {
            Some(row) if self.random.chance(35) => row
                .binary(Binary::Multiply, limit.clone().to(counter.scalar()))
                .binary(Binary::Add, counter.clone()),
            _ => counter.clone(),
        };
        let [low, high, limit] =
            [low, limit.clone().plus(-1), limit].map(|it| it.to(counter.scalar()));
        Course {
            counter,
            low,
            high,
            limit,
            step: self.step(),
            position: Position { index, span },
            array,
        }
    }

    /// Near the least or the greatest value of the counter's type, or across half its range.
    fn course_at_edge(&mut self, counter: Expr) -> Course {
        let scalar = counter.scalar();
        let (distance, margin) = (self.extent().to(scalar), self.random.pick(&[0, 0, 0, 1, 2]));
        let (low, high) = match self.random.below(5) {
            0..2 => {
                let high = self.perhaps_opaque(scalar, scalar.greatest() - margin);
                (high.clone().binary(Binary::Subtract, distance), high)
            }
            choice => {
                let middle =
                    self.random.pick(&[scalar.greatest() / 2, (1 << 31) - 1, (1 << 32) - 1]) - 3;
                let low = self.perhaps_opaque(
                    scalar,
                    if choice == 4 { middle } else { scalar.least() + margin },
                );
                (low.clone(), low.binary(Binary::Add, distance))
            }
        };
        let wider = if self.random.chance(40) { Scalar::Signed64 } else { scalar };
        let position = Position {
            index: counter.clone().to(wider).binary(Binary::Subtract, low.clone().to(wider)),
            span: self.style.length,
        };
        let step =
            if self.random.chance(15) { self.random.pick(&[100, -100]) } else { self.step() };
        Course { counter, low, limit: high.clone().plus(1), high, step, position, array: None }
    }

    fn perhaps_opaque(&mut self, scalar: Scalar, number: i128) -> Expr {
        let value = scalar.value_of(number);
        Expr::new(
            self.random.pick(&[ExprKind::Constant(value), ExprKind::Opaque(value)]),
            scalar,
            [],
        )
    }

    fn advance(&mut self, counter: &Expr, step: i64) -> Statement {
        let action = if step > 0 { Action::Increment } else { Action::Decrement };
        let is_variable = self.random.chance(8);
        let amount = if is_variable {
            self.extent()
        } else {
            Expr::number(Scalar::Signed32, step.abs().into())
        };
        self.simple(action, [amount.to(counter.scalar()), counter.clone()])
    }

    /// With WHILE or REPEAT, or else with LOOP.
    fn spelt_out_loop(&mut self, course: Course, mut body: Block, is_loop: bool) -> Block {
        let Course { counter, low, high, limit, step, position, .. } = course;
        let advances_first = self.random.chance(if step > 0 { 10 } else { 40 });
        let (start, relation, bound) = match (step > 0, self.random.below(10)) {
            (true, 0..5) => (low, Relation::Less, limit),
            (true, 5..7) => (low, Relation::NotEqual, limit),
            (true, _) => (low, Relation::LessOrEqual, high),
            (false, 0..2) => (if advances_first { limit } else { high }, Relation::NotEqual, low),
            (false, _) if advances_first => (limit, Relation::Greater, low),
            (false, _) => (high, Relation::GreaterOrEqual, low),
        };
        let compared = if self.random.chance(10) {
            counter.clone().plus(step.into())
        } else {
            counter.clone()
        };
        let mut goes_on = compared.compare(relation, bound);
        if self.random.chance(20) {
            let search = self.within(|this| {
                this.scope.positions.push(position);
                this.condition(0)
            });
            goes_on = if self.random.chance(80) {
                goes_on.binary(Binary::And, search)
            } else {
                search.binary(Binary::And, goes_on)
            };
        }
        let (start, advance) = (self.assign(counter.clone(), start), self.advance(&counter, step));
        body.insert(if advances_first { 0 } else { body.len() }, advance);
        let repetition = if is_loop {
            let exit = self.simple(Action::Exit, []);
            body.insert(
                self.random.below(body.len() + 1),
                self.only_if(goes_on.negation(), vec![exit]),
            );
            self.compound(Action::Loop, [], [body])
        } else if self.random.chance(25) {
            let until = self.new_line();
            self.compound(Action::Repeat { until }, [goes_on.negation()], [body])
        } else {
            self.compound(Action::While, [goes_on], [body])
        };
        vec![start, repetition]
    }

    fn loop_body(&mut self, course: &Course, depth: usize) -> Block {
        let mut body = match self.random.below(100) {
            0..22 if depth > 0 => self.counted_loop(depth - 1),
            22..45 => self.block(3, depth),
            _ => Block::new(),
        };
        let kernels =
            if body.is_empty() { self.random.pick(&[1, 1, 1, 2, 3]) } else { self.random.below(2) };
        for _ in 0..kernels {
            let kernel =
                if self.random.chance(60) { self.element_wise() } else { self.reduction() };
            let at = self.random.below(body.len() + 1);
            body.splice(at..at, kernel);
        }
        let disturbance = match self.random.below(100) {
            0..8 => self.early_exit(),
            8..12 => {
                let (condition, advance) =
                    (self.condition(0), self.advance(&course.counter, course.step));
                self.only_if(condition, vec![advance])
            }
            _ => return body,
        };
        body.insert(self.random.below(body.len() + 1), disturbance);
        body
    }

    fn element_wise(&mut self) -> Option<Statement> {
        let scalar = self.data_scalar();
        let array = self
            .vector_place(Access::Write, scalar)
            .or_else(|| self.place(Access::Write, 0, |_, ty| ty.scalar_within(1).is_some()))?;
        let scalar = array.ty.scalar_within(1)?;
        let (target, depth) = (self.element(array, 0), self.random.below(3));
        let value = self.lane(scalar, depth);
        let store = self.assign(target.clone(), value);
        if self.random.chance(85) {
            return Some(store);
        }
        let (condition, other) = (self.condition(0), self.lane(scalar, 1));
        let otherwise = Vec::from_iter(self.random.chance(50).then(|| self.assign(target, other)));
        Some(self.compound(Action::If, [condition], [vec![store], otherwise]))
    }

    fn reduction(&mut self) -> Option<Statement> {
        let scalar = self.data_scalar();
        let total = self
            .scalar_place(Access::Write, 0, scalar)
            .or_else(|| self.place(Access::Write, 0, |_, ty| ty.scalar().is_some()))?;
        let scalar = total.scalar();
        let depth = self.random.below(2);
        let term = self.lane(scalar, depth);
        Some(if scalar == Scalar::Char || scalar.is_number() && self.random.chance(20) {
            let (wins, keep) =
                (term.clone().compare(self.relation(), total.clone()), self.assign(total, term));
            self.only_if(wins, vec![keep])
        } else {
            let sum = total.clone().binary(self.arithmetic_operator(scalar), term);
            self.assign(total, sum)
        })
    }

    /// An expression of the kind that a vector unit could compute for several positions at once.
    fn lane(&mut self, scalar: Scalar, depth: usize) -> Expr {
        let source = if self.random.chance(85) { scalar } else { self.data_scalar() };
        match self.random.below(100) {
            0..85 if depth > 0 && scalar != Scalar::Char => self
                .lane(scalar, depth - 1)
                .binary(self.arithmetic_operator(scalar), self.lane(scalar, depth - 1)),
            0..65 if let Some(array) = self.vector_place(Access::Read, source) => {
                let element = self.element(array, 0);
                self.coerce(element, scalar)
            }
            _ => self.expr(scalar, depth),
        }
    }
}
