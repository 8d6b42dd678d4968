//! Removes a counted loop's index checks, by testing each index's first and last value ahead of the
//! loop. The same tests show that narrow indices do not wrap, so they become counters of 64 bits.

use super::affine::{Affine, STRIDE_LIMIT, Stride};
use crate::analysis::Flow;
use crate::analysis::facts::{comparison, offset_from};
use crate::{Binary, Block, Builder, Condition, Edge, Function, Op, Operands, Type, Unary, Value};
use aoc_abi::TrapKind;
use rustc_hash::FxHashMap;

const ITERATION_LIMIT: i64 = 1 << 31;

/// The checks that can go, and the test that bounds the number of iterations.
pub struct Bounds {
    test: ExitTest,
    checks: Vec<(Value, Block)>,
}

/// The loop goes on while `moving`, which advances by `step`, has not reached or passed `limit`.
#[derive(Clone, Copy)]
struct ExitTest {
    block: Block,
    moving: Value,
    step: i64,
    limit: Value,
    is_strict: bool,
    /// Whether it is the branch's first edge that goes on.
    truth: bool,
}

/// Builds the chain of blocks that leads to the fast loop, or else to the slow one.
pub struct Guards<'f> {
    pub code: Builder<'f>,
    pub slow: Option<Edge>,
}

impl Guards<'_> {
    pub fn require(&mut self, condition: Value) {
        let passed = self.code.function.add_block();
        self.code.branch(condition, passed, self.slow.clone().expect("a guarded loop has a copy"));
        self.code.block = passed;
    }

    pub fn require_below(&mut self, value: Value, bound: Value) {
        let is_below = self.code.compare(Condition::Below, value, bound);
        self.require(is_below);
    }

    fn require_within(&mut self, value: Value, low: i64, count: i64) {
        let (offset, count) =
            (self.code.binary_constant(Binary::Subtract, value, low), self.code.word(count));
        self.require_below(offset, count);
    }
}

impl Bounds {
    pub fn find(function: &Function, flow: &Flow, affine: &Affine) -> Option<Bounds> {
        let test = exit_test(function, affine)?;
        let mut checks = Vec::new();
        for &block in
            affine.it.blocks.iter().filter(|&&block| affine.it.runs_every_time(flow, block))
        {
            for &check in function[block].body.iter().filter(|it| affine.varying.contains(it)) {
                if let Op::Check(trap) = function[check].op
                    && matches!(trap.kind, TrapKind::Index | TrapKind::SetElement | TrapKind::None)
                    && let Some((Condition::Below, index, length)) =
                        comparison(function, function[check].operands[0], true)
                    && function[index].ty == Type::I64
                    && !affine.varying.contains(&length)
                    && affine.stride(function, index, &mut Vec::new()).is_some()
                {
                    checks.push((check, block));
                }
            }
        }
        (!checks.is_empty()).then_some(Bounds { test, checks })
    }

    /// Emits the guards. The result rewrites the loop, once its preheader is in place again.
    pub fn guard(&self, guards: &mut Guards, flow: &Flow, affine: &Affine) -> Widening {
        let mut emitter = Emitter {
            guards,
            affine,
            firsts: FxHashMap::default(),
            groups: Vec::new(),
            members: Vec::new(),
        };
        let (last, limit) = emitter.last_iteration(&self.test);
        let before_last = emitter.guards.code.binary_constant(Binary::Add, last, -1);
        emitter.cover_test(&self.test, last);
        for &(check, block) in &self.checks {
            let comes_after_test =
                block != self.test.block && flow.dominates(self.test.block, block);
            emitter.cover_check(check, last, if comes_after_test { before_last } else { last });
        }
        Widening { groups: emitter.groups, members: emitter.members, test: self.test, limit }
    }
}

fn exit_test(function: &Function, affine: &Affine) -> Option<ExitTest> {
    affine.induction.conditions.iter().filter(|held| !held.is_check).find_map(|held| {
        let (test @ (Condition::Less | Condition::LessOrEqual), left, right) =
            comparison(function, held.condition, held.truth)?
        else {
            return None;
        };
        let (moving, limit, sign) =
            if affine.varying.contains(&left) { (left, right, 1) } else { (right, left, -1) };
        let stride = affine.stride(function, moving, &mut Vec::new())?;
        let is_bounded = !affine.varying.contains(&limit)
            && stride.factor.is_none()
            && stride.constant.signum() == sign;
        let is_strict = test == Condition::Less;
        is_bounded.then_some(ExitTest {
            block: held.block,
            moving,
            step: stride.constant,
            limit,
            is_strict,
            truth: held.truth,
        })
    })
}

/// Narrow values that differ by constants, and share one wide counter.
struct Group {
    core: Value,
    signed: bool,
    /// What the counter adds to `core`.
    added: i64,
    first: Value,
    stride: Value,
}

/// An extension, or the narrow value of the exit test, as a distance from its group's counter.
struct Member {
    extension: Option<Value>,
    group: usize,
    distance: i64,
}

struct Emitter<'a, 'f> {
    guards: &'a mut Guards<'f>,
    affine: &'a Affine<'a>,
    firsts: FxHashMap<Value, Value>,
    groups: Vec<Group>,
    members: Vec<Member>,
}

impl Emitter<'_, '_> {
    fn first(&mut self, value: Value) -> Value {
        self.affine.first(&mut self.guards.code, &mut self.firsts, value)
    }

    /// The number of the iteration in which the test fails, from 0, and the limit as a word.
    fn last_iteration(&mut self, test: &ExitTest) -> (Value, Value) {
        let first = self.first(test.moving);
        let code = &mut self.guards.code;
        let [first, limit] = [first, test.limit].map(|it| code.resize(it, Type::I64, true));
        let (low, high) = if test.step > 0 { (first, limit) } else { (limit, first) };
        let is_ordered = code.compare(Condition::LessOrEqual, low, high);
        self.guards.require(is_ordered);
        let distance = self.guards.code.binary(Binary::Subtract, high, low);
        self.guards.require_within(distance, 0, ITERATION_LIMIT);
        let code = &mut self.guards.code;
        let rounded = code.binary_constant(
            Binary::Add,
            distance,
            test.step.abs() - i64::from(test.is_strict),
        );
        (code.binary_constant(Binary::DivUnsigned, rounded, test.step.abs()), limit)
    }

    fn cover_test(&mut self, test: &ExitTest, last: Value) {
        let stride = self.cover_extensions(test.moving, last);
        // One at a time, a strict test stops at its limit; any other may wrap on its way past it.
        let stops_exactly = test.is_strict && test.step.abs() == 1;
        if self.guards.code.type_of(test.moving) != Type::I64 {
            self.cover_narrow(
                None,
                test.moving,
                true,
                stride,
                Some(last).filter(|_| !stops_exactly),
            );
        } else if !stops_exactly {
            self.guards.require_within(test.limit, i64::MIN / 4, i64::MAX / 2);
        }
    }

    /// The check is made up to iteration `checked`, which is `last` or the one before.
    fn cover_check(&mut self, check: Value, last: Value, checked: Value) {
        let condition = self.guards.code.function[check].operands[0];
        let [index, length] = [0, 1].map(|at| self.guards.code.function[condition].operands[at]);
        let stride = self.cover_extensions(index, last);
        let first = self.first(index);
        let end = self.end(first, stride, checked);
        self.guards.require_below(first, length);
        self.guards.require_below(end, length);
        self.guards.code.function.remove(check);
    }

    fn cover_extensions(&mut self, value: Value, last: Value) -> Stride {
        let stride_of = |this: &Self, value, extensions: &mut _| {
            this.affine
                .stride(this.guards.code.function, value, extensions)
                .expect("the value was found to be affine")
        };
        let mut extensions = Vec::new();
        let stride = stride_of(self, value, &mut extensions);
        for extension in extensions {
            if self.members.iter().any(|it| it.extension == Some(extension)) {
                continue;
            }
            let instruction = &self.guards.code.function[extension];
            let (narrow, signed) =
                (instruction.operands[0], instruction.op == Op::Unary(Unary::SignExtend));
            let stride = stride_of(self, narrow, &mut Vec::new());
            self.cover_narrow(Some(extension), narrow, signed, stride, Some(last));
        }
        stride
    }

    /// Makes sure that a narrow value does not wrap up to iteration `last`, if one is given.
    fn cover_narrow(
        &mut self,
        extension: Option<Value>,
        narrow: Value,
        signed: bool,
        stride: Stride,
        last: Option<Value>,
    ) {
        let ty = self.guards.code.type_of(narrow);
        let (low, count) = (if signed { ty.min() } else { 0 }, 1 << ty.bits());
        let (core, added) = offset_from(self.guards.code.function, narrow).unwrap_or((narrow, 0));
        let group = self
            .groups
            .iter()
            .position(|it| it.core == core && it.signed == signed)
            .unwrap_or_else(|| {
                let first = self.first(narrow);
                let first = self.guards.code.resize(first, Type::I64, signed);
                let stride = self.stride_value(stride);
                self.groups.push(Group { core, signed, added, first, stride });
                self.groups.len() - 1
            });
        let distance = added - self.groups[group].added;
        let first =
            self.guards.code.binary_constant(Binary::Add, self.groups[group].first, distance);
        if distance != 0 {
            self.guards.require_within(first, low, count);
        }
        let is_the_tested = distance == 0
            && self
                .members
                .iter()
                .any(|it| it.extension.is_none() && it.group == group && it.distance == 0);
        if let Some(last) = last.filter(|_| !is_the_tested) {
            let end = self.end(first, stride, last);
            self.guards.require_within(end, low, count);
        }
        if let Some(extension) = extension {
            let first = self.guards.code.resize(first, self.guards.code.type_of(extension), true);
            self.firsts.insert(extension, first);
        }
        self.members.push(Member { extension, group, distance });
    }

    fn stride_value(&mut self, stride: Stride) -> Value {
        let value = stride.emit(&mut self.guards.code);
        if stride.factor.is_some() {
            self.guards.require_within(value, -STRIDE_LIMIT, 2 * STRIDE_LIMIT);
        }
        value
    }

    /// Where a stride leads from `first` by iteration `last`.
    fn end(&mut self, first: Value, stride: Stride, last: Value) -> Value {
        let stride = self.stride_value(stride);
        let travelled = self.guards.code.binary(Binary::Multiply, last, stride);
        self.guards.code.binary(Binary::Add, first, travelled)
    }
}

pub struct Widening {
    groups: Vec<Group>,
    members: Vec<Member>,
    test: ExitTest,
    limit: Value,
}

impl Widening {
    pub fn apply(self, function: &mut Function, it: &super::Inner) {
        let counters: Vec<_> = self
            .groups
            .iter()
            .map(|group| it.add_counter(function, group.first, group.stride))
            .collect();
        let position = function[self.test.block].position;
        let at_top = |function: &mut Function, op, ty, operands: &[Value], index: usize| {
            let value = function.add(op, ty, operands, position);
            function[it.header].body.insert(index, value);
            value
        };
        let moved = |function: &mut Function, group: usize, distance: i64| {
            let distance = function.constant(Type::I64, distance);
            at_top(function, Op::Binary(Binary::Add), Type::I64, &[counters[group], distance], 0)
        };
        for member in &self.members {
            let wide = moved(function, member.group, member.distance);
            match member.extension {
                Some(extension) if function[extension].ty == Type::I64 => {
                    function.replace(extension, wide)
                }
                Some(extension) => {
                    (function[extension].op, function[extension].operands) =
                        (Op::Unary(Unary::Truncate), Operands::from_slice(&[wide]))
                }
                None => self.replace_test(function, wide),
            }
        }
        for (index, group) in self.groups.iter().enumerate() {
            if function[group.core].op == Op::Parameter {
                let wide = moved(function, index, -group.added);
                let narrow = at_top(
                    function,
                    Op::Unary(Unary::Truncate),
                    function[group.core].ty,
                    &[wide],
                    1,
                );
                function.replace(group.core, narrow);
            }
        }
    }

    fn replace_test(&self, function: &mut Function, moving: Value) {
        let ExitTest { block, step, is_strict, truth, .. } = self.test;
        let (left, right) = if step > 0 { (moving, self.limit) } else { (self.limit, moving) };
        let position = function[block].position;
        let goes_on = Builder::new(function, block, position).compare(
            if is_strict { Condition::Less } else { Condition::LessOrEqual },
            left,
            right,
        );
        function[block].operand = Some(goes_on);
        if !truth {
            function[block].edges.swap(0, 1);
        }
    }
}
