//! Statements.

use super::Lowerer;
use super::types::Types;
use crate::{Binary, Case, Class, Edge, Exit, Op, Trap, Type, Value};
use aoc_abi::{Entry, TrapKind};
use aoc_check::tree::{Block, CaseArm, ExprId, Relation, StatementId, StatementKind, TypeId};

impl Lowerer<'_, '_> {
    pub(super) fn statements(&mut self, block: &[StatementId]) {
        block.iter().for_each(|&statement| self.statement(statement));
    }

    fn statement(&mut self, id: StatementId) {
        let statement = &self.program.statements[id];
        self.move_to(statement.span);
        self.give_breakpoint_a_place(&statement.kind);
        match &statement.kind {
            &StatementKind::Assign { target, value } => {
                let source = self.source(value);
                let target = self.place(target);
                self.move_to(statement.span);
                self.assign(&target, &source);
            }
            &StatementKind::Update { target, operator, value } => {
                let operand = self.value(value);
                let target = self.place(target);
                let before = self.load(&target);
                let after = self.binary(operator, target.ty, before, operand);
                self.store(&target, after);
            }
            &StatementKind::Evaluate(expr) => drop(self.source(expr)),
            &StatementKind::New { target, value, sets_first } => {
                self.new_object(value, Some(target), sets_first);
            }
            StatementKind::If { arms, otherwise } => self.if_statement(arms, otherwise),
            StatementKind::Case { value, arms, otherwise } => self.case(*value, arms, otherwise),
            StatementKind::With { value, arms, otherwise } => self.with(*value, arms, otherwise),
            StatementKind::While { condition, body } => {
                // The test stands before and after the body, so that an iteration takes one branch.
                let (top, done) = (self.new_block(), self.new_block());
                self.condition(*condition, top, done);
                self.code.block = top;
                self.statements(body);
                self.move_to(statement.span);
                self.condition(*condition, top, done);
                self.code.block = done;
            }
            StatementKind::Repeat { body, condition } => {
                let (top, done) = (self.start_block(), self.new_block());
                self.statements(body);
                self.move_to(self.program.exprs[*condition].span);
                self.condition(*condition, done, top);
                self.code.block = done;
            }
            StatementKind::For { .. } => self.for_statement(id),
            StatementKind::Loop(body) => {
                let (top, done) = (self.start_block(), self.new_block());
                self.loops.push((done, self.monitors.len()));
                self.statements(body);
                self.loops.pop();
                self.code.jump(top);
                self.code.block = done;
            }
            StatementKind::Exit => {
                let &(done, monitors) = self.loops.last().expect("EXIT lies within a LOOP");
                self.leave_monitors(monitors);
                self.code.jump(done);
                self.continue_unreachable();
            }
            &StatementKind::Return(value) => self.return_statement(value),
            StatementKind::Block(body) => self.statements(body),
            StatementKind::Exclusive { monitor, body } => {
                self.exclusive(*monitor, body, statement.span)
            }
            StatementKind::Unchecked(body) => {
                let outer = std::mem::replace(&mut self.unchecked, true);
                self.statements(body);
                self.unchecked = outer;
            }
            StatementKind::Finally { body, cleanup } => self.finally(body, cleanup),
            &StatementKind::Await { monitor, condition } => {
                self.await_statement(monitor, condition)
            }
            &StatementKind::Assert { condition, number } => {
                let holds = self.value(condition);
                self.move_to(statement.span);
                let kind =
                    if number.is_some() { TrapKind::NumberedAssert } else { TrapKind::Assert };
                self.code.check(holds, Trap { kind, number: number.unwrap_or(0) as i32 });
            }
            &StatementKind::Halt(number) => {
                self.trap(Trap { kind: TrapKind::Halt, number: number as i32 })
            }
            &StatementKind::CopyString { source, target } => {
                let operands = [self.string(source), self.string(target)];
                self.call_runtime(Entry::CopyString, operands.as_flattened());
            }
            &StatementKind::GetProcedure { module, procedure, target } => {
                self.get_procedure(module, procedure, target)
            }
            StatementKind::Trace(values) => self.trace(values),
            &StatementKind::Move { source, target, length } => {
                let [source, target, length] =
                    [source, target, length].map(|it| self.word_value(it));
                // A negative length moves nothing.
                let zero = self.code.word(0);
                let is_negative = self.relate(Relation::Less, length, zero, true);
                let length = self.code.select(is_negative, zero, length);
                self.code.emit(Op::Copy(Class::ANY), Type::Void, &[target, source, length]);
            }
            &StatementKind::NewBytes { target, size } => self.new_bytes(target, size),
            StatementKind::Machine => self.trap(TrapKind::MachineCode),
        }
    }

    /// Continues in a new block that can be jumped back to.
    fn start_block(&mut self) -> crate::Block {
        let block = self.new_block();
        self.code.jump(block);
        self.code.block = block;
        block
    }

    /// Lowers a branch of a statement, which then goes on at `done`.
    fn arm(&mut self, start: crate::Block, body: &[StatementId], done: crate::Block) {
        self.code.block = start;
        self.statements(body);
        self.code.jump(done);
    }

    fn if_statement(&mut self, arms: &[(ExprId, Block)], otherwise: &Block) {
        let done = self.new_block();
        for (condition, body) in arms {
            let (then, next) = (self.new_block(), self.new_block());
            self.move_to(self.program.exprs[*condition].span);
            self.condition(*condition, then, next);
            self.arm(then, body, done);
            self.code.block = next;
        }
        self.arm(self.code.block, otherwise, done);
        self.code.block = done;
    }

    fn with(&mut self, value: ExprId, arms: &[(TypeId, Block)], otherwise: &Option<Block>) {
        let tag = self.dynamic_type(value, TrapKind::Guard);
        let (position, done) = (self.code.position, self.new_block());
        for (ty, body) in arms {
            let (then, next) = (self.new_block(), self.new_block());
            let matches = self.tag_is(tag, *ty);
            self.code.branch(matches, then, next);
            self.arm(then, body, done);
            (self.code.block, self.code.position) = (next, position);
        }
        self.last_arm(otherwise, TrapKind::NoWithArm, done);
    }

    fn last_arm(&mut self, body: &Option<Block>, absent: TrapKind, done: crate::Block) {
        match body {
            Some(body) => self.arm(self.code.block, body, done),
            None => self.trap(absent),
        }
        self.code.block = done;
    }

    fn case(&mut self, value: ExprId, arms: &[CaseArm], otherwise: &Option<Block>) {
        let (signed, position) = (self.program.is_signed(self.type_of(value)), self.code.position);
        let value = self.value(value);
        let narrow = self.code.type_of(value);
        let ty = if narrow.bytes() < 4 { Type::I32 } else { narrow };
        let mut value = self.code.resize(value, ty, signed);
        // Moves unsigned values into the signed range, keeping their order.
        let bias = if signed || narrow != ty { 0 } else { ty.min() };
        if bias != 0 {
            value = self.code.binary_constant(Binary::Xor, value, bias);
        }
        let (source, unmatched, done) = (self.code.block, self.new_block(), self.new_block());
        let (mut cases, mut edges) = (Vec::new(), vec![Edge::from(unmatched)]);
        for (arm, edge) in arms.iter().zip(1..) {
            let (least, most) = (i128::from(ty.min()), i128::from(ty.max()));
            let labels = arm
                .labels
                .iter()
                .map(|&(low, high)| (low + i128::from(bias), high + i128::from(bias)));
            cases.extend(labels.filter(|&(low, high)| high >= least && low <= most).map(
                |(low, high)| Case {
                    low: low.max(least) as i64,
                    high: high.min(most) as i64,
                    edge,
                },
            ));
            let start = self.new_block();
            edges.push(start.into());
            self.arm(start, &arm.body, done);
        }
        cases.sort_by_key(|case| case.low);
        let block = &mut self.code.function[source];
        (block.exit, block.operand, block.edges) =
            (Exit::Switch(cases.into()), Some(value), edges.into());
        block.position = position;
        (self.code.block, self.code.position) = (unmatched, position);
        self.last_arm(otherwise, TrapKind::NoCaseArm, done);
    }

    /// The loop goes on while the counter can take a step without passing the end, so it also ends
    /// when the end is the last value of the counter's type.
    fn for_statement(&mut self, id: StatementId) {
        let statement = &self.program.statements[id];
        let StatementKind::For { counter, start, end, step, end_first, ref body } = statement.kind
        else {
            unreachable!("the statement is a FOR")
        };
        let signed = self.program.is_signed(self.type_of(counter));
        let first = self.value(start);
        let early = end_first.then(|| self.value(end));
        let counter = self.place(counter);
        self.store(&counter, first);
        let end = early.unwrap_or_else(|| self.value(end));
        let (reaches, precedes) = match step > 0 {
            true => (Relation::LessOrEqual, Relation::Less),
            false => (Relation::GreaterOrEqual, Relation::Greater),
        };
        let (entry, done) = (self.new_block(), self.new_block());
        let first = self.load(&counter);
        let runs = self.relate(reaches, first, end, signed);
        self.code.branch(runs, entry, done);
        self.code.block = entry;
        let limit = self.last_full_step(end, step, signed, precedes);
        let top = self.start_block();
        self.statements(body);
        self.move_to(statement.span);
        let current = self.load(&counter);
        let next = self.code.binary_constant(Binary::Add, current, step);
        self.store(&counter, next);
        let continues = self.relate(precedes, current, limit, signed);
        self.code.branch(continues, top, done);
        self.code.block = done;
    }

    /// The value that the counter must precede to take one more step.
    fn last_full_step(&mut self, end: Value, step: i64, signed: bool, precedes: Relation) -> Value {
        let slack = step - step.signum();
        if slack == 0 {
            return end;
        }
        let ty = self.code.type_of(end);
        let extreme = match (signed, step > 0) {
            (true, true) => ty.min(),
            (true, false) => ty.max(),
            (false, true) => 0,
            (false, false) => -1,
        };
        let nearest = self.code.constant(ty, extreme.wrapping_add(slack));
        let wraps = self.relate(precedes, end, nearest, signed);
        let end = self.code.select(wraps, nearest, end);
        self.code.binary_constant(Binary::Subtract, end, slack)
    }

    fn get_procedure(&mut self, module: ExprId, procedure: ExprId, target: ExprId) {
        let mut operands = [self.string(module), self.string(procedure)].as_flattened().to_vec();
        let signature =
            super::descriptors::signature_fingerprint(self.context, self.type_of(target));
        operands.push(self.code.word(signature as i64));
        let words = [self.call_runtime(Entry::GetProcedure, &operands), self.code.word(0)];
        let target = self.place(target);
        for (leaf, word) in self.program.leaves(target.ty).iter().flatten().zip(words) {
            self.store_leaf(&target, leaf, word);
        }
    }
}
