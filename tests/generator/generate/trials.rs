//! Chooses what a program does with its procedures.
//!
//! A trial is a few statements that end in a call. The module's body runs each from the same fresh
//! state, under a FINALLY that shows all module variables. Of many random trials, those are kept
//! that do something new at some line: reach it, trap there, or leave a loop at another count.
//! Before that, statements that could never be passed are mostly removed, since they would keep
//! the rest of their procedure from running.

use super::Generator;
use super::places::Access;
use crate::evaluate::{Machine, Stop, mark};
use crate::tree::*;
use crate::types::{Base, Scalar};

const REPAIR_ROUNDS: usize = 3;
const CANDIDATES: usize = 100;
const MOST_TRIALS: usize = 30;

impl Generator {
    pub(super) fn add_trials(&mut self) {
        let reset = self.procedure_call(Self::reset, None);
        let show = self.procedure_call(Self::show, None);
        let mut candidates: Vec<Block> =
            (0..CANDIDATES).filter_map(|_| self.within(Self::trial)).collect();
        for _ in 0..REPAIR_ROUNDS {
            let runs = self.survey(&reset, &candidates);
            let marks = union(runs.iter().map(|(_, marks)| marks), self.program.line_count);
            self.edit_procedures(|this, block| _ = this.remove_obstacles(block, &marks));
        }
        let (mut seen, mut trials) = (vec![0; self.program.line_count], Vec::new());
        let first_trial_line = show.line + 1;
        for ((outcome, marks), trial) in
            self.survey(&reset, &candidates).into_iter().zip(candidates.drain(..))
        {
            let is_new =
                marks[..first_trial_line].iter().zip(&seen).any(|(found, seen)| found & !seen != 0);
            if is_new && outcome != Err(Stop::Unusable) && trials.len() < MOST_TRIALS {
                seen = union([&seen, &marks].into_iter(), seen.len());
                trials.push(trial);
            }
        }
        self.edit_procedures(|this, block| this.remove_unreached(block, &seen));
        self.program.body =
            [self.run_trials(&reset, &show, trials), self.finale(&reset, &show)].concat();
    }

    /// Declares a procedure that the program's own cannot see, and gives its call.
    fn procedure_call(
        &mut self,
        write: impl FnOnce(&mut Self) -> Block,
        cleanup: Option<Block>,
    ) -> Statement {
        let signature = self.add_signature(Vec::new(), None);
        let id = self.add_procedure(signature);
        self.program.procedures[id].cleanup = cleanup;
        self.program.procedures[id].body = self.within(|this| {
            this.scope.procedure = Some(id);
            write(this)
        });
        self.simple(
            Action::Call,
            [Expr::new(ExprKind::Call(Callee::Direct(id)), Scalar::Boolean, [])],
        )
    }

    /// Sets every module variable, and then makes some pointers and delegates share their targets.
    fn reset(&mut self) -> Block {
        let variables = self.scope.variables.clone();
        let mut block: Block =
            variables.iter().flat_map(|it| self.initialisation(it.clone(), 1)).collect();
        let pointers: Vec<&Expr> = variables.iter().filter(|it| it.ty.is_pointer()).collect();
        for (position, &pointer) in pointers.iter().enumerate() {
            let fields =
                pointer.ty.record().into_iter().flat_map(|record| self.program.fields(record));
            let fields = fields.map(|field| self.field(pointer.clone().dereference(), field));
            for target in
                fields.chain([pointer.clone()]).filter(|it| it.ty.is_pointer()).collect::<Vec<_>>()
            {
                let mut others = pointers[position + 1..].to_vec();
                others.retain(|other| self.is_assignable(other.ty, target.ty));
                let percent = if target == *pointer { 35 } else { 90 };
                let other = self.random.any(&others).filter(|_| self.random.chance(percent));
                block.extend(other.map(|other| self.assign(target, other.clone())));
            }
        }
        for variable in &variables {
            if let (Base::Procedure(signature), 0) = (variable.ty.base, variable.ty.rank) {
                let value = self
                    .delegate(signature)
                    .filter(|it| it.operands.iter().all(|it| it.operands.is_empty()));
                block.extend(value.map(|value| self.assign(variable.clone(), value)));
            }
        }
        block
    }

    fn show(&mut self) -> Block {
        let variables = self.scope.variables.clone().into_iter();
        let observations: Block =
            variables.flat_map(|variable| self.observation(variable, 1)).collect();
        [observations, vec![self.simple(Action::Report, [])]].concat()
    }

    fn trial(&mut self) -> Option<Block> {
        let change = match self.random.below(100) {
            0..25 => self
                .variable_for(Role::Extent)
                .map(|target| (self.extent_constant(target.scalar()), target)),
            25..35 => self
                .place(Access::Write, 0, |_, ty| ty.is_pointer())
                .map(|it| (Expr::nil(it.ty), it)),
            35..50 => self
                .place(Access::Write, 0, |_, ty| !ty.is_structured())
                .and_then(|it| Some((self.value(it.ty, 0)?, it))),
            _ => None,
        };
        let change = change.map(|(value, target)| self.assign(target, value));
        let choices =
            [self.random.any(&self.scope.procedures)?, self.random.any(&self.scope.procedures)?];
        let procedure = choices.into_iter().max_by_key(|&it| {
            self.program.procedures[it].body.iter().filter(|it| !it.blocks.is_empty()).count()
        })?;
        Some(change.into_iter().chain(self.call_statement(procedure)?).collect())
    }

    /// How each block ends when it runs after `reset`, and its marks.
    fn survey(&self, reset: &Statement, blocks: &[Block]) -> Vec<(Result<(), Stop>, Vec<u16>)> {
        let mut fresh = Machine::new(&self.program);
        assert!(
            fresh.run(&vec![reset.clone()], usize::MAX).is_ok(),
            "seed {} cannot start",
            self.program.seed
        );
        let run = |block| {
            let mut machine = fresh.clone();
            (machine.run(block, 4000 + 20 * self.style.length), machine.marks)
        };
        blocks.iter().map(run).collect()
    }

    /// Edits the blocks of all procedures but the last two, which reset and show the state.
    fn edit_procedures(&mut self, edit: impl Fn(&mut Self, &mut Block)) {
        let mut procedures = std::mem::take(&mut self.program.procedures);
        for procedure in procedures.iter_mut().rev().skip(2) {
            edit(self, &mut procedure.body);
            procedure.cleanup.iter_mut().for_each(|cleanup| edit(self, cleanup));
        }
        self.program.procedures = procedures;
    }

    /// Removes most of the innermost statements that stopped every run or did nothing in any, and
    /// tells whether it did.
    fn remove_obstacles(&mut self, block: &mut Block, marks: &[u16]) -> bool {
        let mut has_changed = false;
        block.retain_mut(|statement| {
            let inner = statement
                .blocks
                .iter_mut()
                .filter_map(|it| self.remove_obstacles(it, marks).then_some(()));
            let (is_mended, found) = (inner.count() > 0, marks[statement.line]);
            let percent = match statement.action {
                _ if is_mended || found == 0 || holds_return(statement) => 0,
                _ if !statement.blocks.is_empty() && !does_work(statement, marks) => 60,
                _ if found & mark::FINISHED != 0 => 0,
                _ if found & mark::STOPPED_AT_ONCE != 0 => 90,
                _ if statement.action.is_loop() => 20,
                _ => 0,
            };
            let is_removed = self.random.chance(percent);
            has_changed |= is_mended || is_removed;
            !is_removed
        });
        has_changed
    }

    /// Saves the time to compile most of what no trial runs.
    fn remove_unreached(&mut self, block: &mut Block, marks: &[u16]) {
        block.retain_mut(|statement| {
            let is_kept = holds_return(statement) || self.random.chance(30);
            if marks[statement.line] != 0 && !statement.action.is_loop() {
                statement.blocks.iter_mut().for_each(|inner| self.remove_unreached(inner, marks));
            }
            marks[statement.line] != 0 || is_kept
        });
    }

    fn run_trials(&mut self, reset: &Statement, show: &Statement, mut trials: Vec<Block>) -> Block {
        let number = self.within(|this| this.declare(Scalar::Signed32, Role::Counter));
        let bounds = [0, trials.len() as i128].map(|bound| Expr::number(Scalar::Signed32, bound));
        // The last trial is empty, and shows the fresh state.
        let labels = (0..=trials.len() as i128).map(|label| (label, label)).collect();
        trials.extend([Block::new(), Block::new()]);
        let (case, show) =
            (self.compound(Action::Case(labels), [number.clone()], trials), self.again(show));
        let body = vec![self.again(reset), self.procedure_call(|_| vec![case], Some(vec![show]))];
        let [first, last] = bounds;
        vec![self.compound(Action::For { step: 1 }, [first, last, number], [body])]
    }

    /// A loop in the module's body itself. In a few programs it traps, and so ends them.
    fn finale(&mut self, reset: &Statement, show: &Statement) -> Block {
        let candidates: Vec<Block> =
            (0..3).map(|_| self.within(|this| this.counted_loop(1))).collect();
        let wanted = if self.random.chance(4) { Err(Stop::Trap) } else { Ok(()) };
        let runs = self.survey(reset, &candidates).into_iter().zip(candidates);
        let finale =
            runs.filter(|((outcome, _), _)| *outcome == wanted).map(|(_, block)| block).next();
        finale
            .map(|finale| [vec![self.again(reset)], finale, vec![self.again(show)]].concat())
            .unwrap_or_default()
    }

    /// The same statement, for another line.
    fn again(&mut self, statement: &Statement) -> Statement {
        Statement { line: self.new_line(), ..statement.clone() }
    }
}

fn union<'a>(runs: impl Iterator<Item = &'a Vec<u16>>, line_count: usize) -> Vec<u16> {
    let mut all = vec![0; line_count];
    runs.for_each(|marks| all.iter_mut().zip(marks).for_each(|(all, marks)| *all |= marks));
    all
}

/// Whether a statement within this one has run to its end, counting aside.
fn does_work(statement: &Statement, marks: &[u16]) -> bool {
    match statement.action {
        Action::Increment | Action::Decrement | Action::Exit => false,
        _ if statement.blocks.is_empty() => marks[statement.line] & mark::FINISHED != 0,
        _ => statement.blocks.iter().flatten().any(|inner| does_work(inner, marks)),
    }
}

/// A function must keep a RETURN.
fn holds_return(statement: &Statement) -> bool {
    statement.action == Action::Return || statement.blocks.iter().flatten().any(holds_return)
}
