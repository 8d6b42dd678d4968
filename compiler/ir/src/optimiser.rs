//! The order of the passes on one function.

use crate::analysis::effects::Effects;
use crate::passes::inline::{self, Budget, Candidate};
use crate::passes::loops::{carry, counters, final_values, hoist, sink, vectorise};
use crate::passes::{
    anchors, cleanup, common_stores, dead_code, forward, intervals, memberships, polls, promote,
    recursion, remainders, selects, simplify, snapshots, tables,
};
use crate::{Function, Symbol, Symbols};
use rustc_hash::FxHashMap;

/// Each round of promotion uncovers the slots whose addresses the one before has freed.
const PROMOTION_ROUNDS: usize = 4;
/// Each round of selects may leave an outer branch with simple arms.
const SELECT_ROUNDS: usize = 2;

/// What is known about the functions that have been through `Optimiser::shape`.
#[derive(Default)]
pub struct Callees {
    pub effects: Effects,
    pub candidates: FxHashMap<Symbol, Candidate>,
}

pub struct Optimiser<'a> {
    pub function: &'a mut Function,
    pub callees: &'a Callees,
    pub budget: Budget,
    /// Present if every pass is to be verified.
    pub verifier: Option<&'a Symbols>,
}

impl Optimiser<'_> {
    /// The least that a function needs before code generation.
    pub fn leave_unoptimised(mut self) {
        self.pass("polls", |function| polls::run(function, &FxHashMap::default()));
    }

    /// Inlines and simplifies. The result is fit to be inlined in its turn.
    pub fn shape(mut self) {
        let (callees, budget) = (self.callees, self.budget);
        self.pass("lowering", cleanup::drop_unreachable);
        self.simplify();
        if self.pass("inline", |function| {
            inline::run(function, budget, |it| callees.candidates.get(&it))
        }) {
            self.simplify();
        }
        self.pass("snapshots", |function| snapshots::run(function, &callees.effects));
        self.carry();
        self.forward();
    }

    /// Works on the loops, and prepares for code generation.
    pub fn finish(mut self, intern: tables::Intern) {
        let (effects, budget) = (&self.callees.effects, self.budget);
        if budget == Budget::Normal && self.pass("recursion", recursion::run) {
            self.forward();
        }
        if self.function.has_loops() {
            self.pass("hoist", |function| hoist::run(function, effects, budget));
            self.simplify();
            self.carry();
            self.forward();
            let findings = self.pass("simplify", simplify::run);
            self.pass("widen", |function| counters::widen(function, &findings));
            self.tidy();
            if budget == Budget::Normal {
                let findings = self.pass("simplify", simplify::run);
                self.pass("vectorise", |function| vectorise::run(function, &findings.iterations));
                self.tidy();
                if self.pass("sink", sink::run) {
                    self.forward();
                }
            }
        }
        self.replace_branches(intern);
        let findings = self.pass("final simplify", simplify::run_finally);
        self.pass("final values", |function| final_values::run(function, &findings));
        self.pass("exit tests", |function| counters::test_after_step(function, &findings));
        self.pass("remainders", remainders::run);
        self.pass("polls", |function| polls::run(function, &findings.iterations));
        self.tidy();
        self.pass("anchors", |function| anchors::run(function, &findings.displaced));
    }

    fn replace_branches(&mut self, intern: tables::Intern) {
        self.pass_and_tidy("common stores", common_stores::run);
        self.pass_and_tidy("intervals", intervals::run);
        self.pass_and_tidy("memberships", memberships::run);
        self.pass_and_tidy("tables", |function| tables::run(function, intern));
        for _ in 0..SELECT_ROUNDS {
            if !self.pass_and_tidy("selects", selects::run) {
                break;
            }
        }
    }

    fn simplify(&mut self) {
        for _ in 0..PROMOTION_ROUNDS {
            if !self.pass("promote", promote::run) {
                break;
            }
        }
        self.pass("cleanup", cleanup::run);
        self.pass("simplify", simplify::run);
        self.tidy();
    }

    fn carry(&mut self) {
        let effects = &self.callees.effects;
        if self.function.has_loops() {
            match self.pass("carry", |function| carry::run(function, effects)) {
                true => self.simplify(),
                false => self.pass("cleanup", cleanup::run),
            }
        }
    }

    fn forward(&mut self) {
        let effects = &self.callees.effects;
        self.pass("forward", |function| forward::run(function, effects));
        self.simplify();
    }

    fn tidy(&mut self) {
        self.pass("unreachable", cleanup::drop_unreachable);
        self.pass("dead code", dead_code::run);
        self.pass("cleanup", cleanup::run);
    }

    /// For a pass that says whether it changed anything, which this says too.
    fn pass_and_tidy(&mut self, name: &str, run: impl FnOnce(&mut Function) -> bool) -> bool {
        let changed = self.pass(name, run);
        if changed {
            self.tidy();
        }
        changed
    }

    fn pass<T>(&mut self, name: &str, run: impl FnOnce(&mut Function) -> T) -> T {
        let result = run(self.function);
        if let Some(symbols) = self.verifier
            && let Err(problem) = crate::verify::verify(self.function)
        {
            panic!("after {name}, {problem} in\n{}", self.function.display(symbols));
        }
        result
    }
}
