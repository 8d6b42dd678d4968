//! Removes a counted loop's index checks, by testing each index's first and last value ahead of the
//! loop. The same tests show that narrow indices do not wrap, so `widening` can make them words.
//!
//! Iterations are numbered from 0 to `last`, the one in which the *exit test* fails. An index is
//! [affine](super::affine), so it is in range throughout if it is at both ends. The guards compute
//! in words, where nothing overflows: they first bound `last` and each stride.
//!
//! | Word | Meaning |
//! | --- | --- |
//! | guard | a branch ahead of the loop, whose failure leads to the loop's unchanged copy |
//! | group | narrow values that differ by constants, and so can share one wide counter |
//! | member | one use of a group, at a constant *distance* from it |
//! | span | the checks with one first value, stride and length; two guards serve them all |

use super::affine::{Affine, STRIDE_LIMIT, Stride};
use super::recompute;
use super::widening::{ExitTest, Group, Member, Widening};
use crate::analysis::Flow;
use crate::analysis::facts::{comparison, offset_from};
use crate::{Binary, Block, Builder, Condition, Function, Op, Type, Unary, Value};
use aoc_abi::TrapKind;
use rustc_hash::FxHashMap;

const ITERATION_LIMIT: i64 = (1 << 31) - 1;

/// The checks that can go, and the test that bounds the number of iterations.
pub struct Bounds {
    test: ExitTest,
    checks: Vec<(Value, Block)>,
}

/// Builds the chain of blocks that leads to the fast loop, or else to the slow one.
pub struct Guards<'f> {
    pub code: Builder<'f>,
    /// `None` if the loop needs no guard.
    pub slow: Option<Block>,
}

impl Guards<'_> {
    pub fn require(&mut self, condition: Value) {
        let passed = self.code.function.add_block();
        self.code.branch(condition, passed, self.slow.expect("a guarded loop has a copy"));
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

    /// That a word has a value that the narrow type can hold.
    fn require_fits(&mut self, value: Value, ty: Type, signed: bool) {
        let narrow = self.code.resize(value, ty, signed);
        let restored = self.code.resize(narrow, Type::I64, signed);
        let fits = self.code.compare(Condition::Equal, value, restored);
        self.require(fits);
    }
}

impl Bounds {
    pub fn find(function: &Function, flow: &Flow, affine: &Affine) -> Option<Bounds> {
        let test = exit_test(function, affine)?;
        let mut checks = Vec::new();
        for &block in &affine.it.blocks {
            for &check in function[block].body.iter().filter(|it| affine.varying.contains(it)) {
                if let Op::Check(trap) = function[check].op
                    && matches!(trap.kind, TrapKind::Index | TrapKind::SetElement | TrapKind::None)
                    && let Some((Condition::Below, index, length)) =
                        comparison(function, function[check].operands[0], true)
                    && function[index].ty == Type::I64
                    && !affine.varying.contains(&length)
                    && affine.stride(function, index, &mut Vec::new()).is_some()
                    && (affine.it.runs_every_time(flow, block)
                        || !may_be_fenced(function, flow, affine, block, &test))
                {
                    checks.push((check, block));
                }
            }
        }
        (!checks.is_empty()).then_some(Bounds { test, checks })
    }

    /// Emits the guards. The result rewrites the loop, once its preheader is in place again.
    pub fn guard(&self, guards: &mut Guards, flow: &Flow, affine: &Affine) -> Widening {
        let mut firsts = affine.it.entry_values(guards.code.function);
        let first = recompute(&mut guards.code, affine.varying, &mut firsts, self.test.moving);
        let (last, limit) = last_iteration(guards, first, &self.test);
        let widening =
            Widening { groups: Vec::new(), members: Vec::new(), test: self.test, limit, last };
        let mut emitter = Emitter { guards, affine, firsts, widening, spans: Vec::new() };
        emitter.cover_test();
        for &(check, block) in &self.checks {
            emitter.cover_check(
                check,
                block != self.test.block && flow.dominates(self.test.block, block),
            );
        }
        for span in std::mem::take(&mut emitter.spans) {
            emitter.require_span(&span);
        }
        emitter.widening
    }
}

/// Whether a test of a counter decides if a block runs, as in `IF i > 0 THEN a[i - 1]`. A guard for
/// its indices would then fail every time.
fn may_be_fenced(
    function: &Function,
    flow: &Flow,
    affine: &Affine,
    block: Block,
    test: &ExitTest,
) -> bool {
    let above = std::iter::successors(Some(block), |&it| {
        (it != affine.it.header).then(|| flow.dominator(it))
    });
    let conditions =
        above.skip(1).filter(|&it| it != test.block).filter_map(|it| function[it].operand);
    let mut operands = conditions.flat_map(|condition| &function[condition].operands);
    operands.any(|&it| {
        affine.varying.contains(&it) && affine.stride(function, it, &mut Vec::new()).is_some()
    })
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
            && stride.constant.signum() == sign
            && (stride.factor.is_none() || stride.constant == sign);
        let is_strict = test == Condition::Less;
        is_bounded.then_some(ExitTest {
            block: held.block,
            moving,
            step: stride.constant,
            factor: stride.factor,
            limit,
            is_strict,
            truth: held.truth,
        })
    })
}

/// The number of the iteration in which the test fails, from 0, and the limit as a word.
fn last_iteration(guards: &mut Guards, first: Value, test: &ExitTest) -> (Value, Value) {
    let [first, limit] = [first, test.limit].map(|it| guards.code.resize(it, Type::I64, true));
    let (low, high) = if test.step > 0 { (first, limit) } else { (limit, first) };
    let is_ordered = guards.code.compare(Condition::LessOrEqual, low, high);
    guards.require(is_ordered);
    let distance = guards.code.binary(Binary::Subtract, high, low);
    guards.require_within(distance, 0, ITERATION_LIMIT);
    if let Some(factor) = test.factor {
        let step = guards.code.resize(factor, Type::I64, true);
        guards.require_within(step, 1, STRIDE_LIMIT / 4);
        let code = &mut guards.code;
        let rounded = code.binary(Binary::Add, distance, step);
        let rounded = code.binary_constant(Binary::Subtract, rounded, test.is_strict.into());
        // Both fit 32 bits, where division is much faster on some processors.
        let [rounded, step] = [rounded, step].map(|it| code.resize(it, Type::I32, false));
        let last = code.binary(Binary::DivUnsigned, rounded, step);
        return (code.resize(last, Type::I64, false), limit);
    }
    let rounded = guards.code.binary_constant(
        Binary::Add,
        distance,
        test.step.abs() - i64::from(test.is_strict),
    );
    (guards.code.binary_constant(Binary::DivUnsigned, rounded, test.step.abs()), limit)
}

/// Indices `first + distance + iteration * stride` into one length, for a range of distances.
struct Span {
    first: Value,
    stride: Stride,
    length: Value,
    /// The most that an index may be for the sake of its own type.
    most: i64,
    /// The checks come after the exit test, so the last iteration does not make them.
    ends_early: bool,
    distances: (i64, i64),
}

struct Emitter<'a, 'f> {
    guards: &'a mut Guards<'f>,
    affine: &'a Affine<'a>,
    firsts: FxHashMap<Value, Value>,
    widening: Widening,
    spans: Vec<Span>,
}

impl Emitter<'_, '_> {
    fn first(&mut self, value: Value) -> Value {
        recompute(&mut self.guards.code, self.affine.varying, &mut self.firsts, value)
    }

    fn stride(&self, value: Value, extensions: &mut Vec<Value>) -> Stride {
        self.affine
            .stride(self.guards.code.function, value, extensions)
            .expect("the value was found to be affine")
    }

    fn cover_test(&mut self) {
        let test = self.widening.test;
        self.cover_extensions(test.moving, None);
        // One at a time, a strict test stops at its limit; any other may wrap on its way past it.
        let stops_exactly = test.is_strict && test.step.abs() == 1 && test.factor.is_none();
        if self.guards.code.type_of(test.moving) != Type::I64 {
            let member = self.join_group(None, test.moving, true);
            if !stops_exactly {
                self.require_no_wrap(member);
            }
        } else if !stops_exactly {
            self.guards.require_within(test.limit, i64::MIN / 4, i64::MAX / 2);
        }
    }

    fn cover_check(&mut self, check: Value, ends_early: bool) {
        let function = &mut *self.guards.code.function;
        let [index, length] = [0, 1].map(|at| function[function[check].operands[0]].operands[at]);
        function.remove(check);
        let (base, added) = offset_from(function, index)
            .filter(|it| it.1.unsigned_abs() < 1 << 16)
            .unwrap_or((index, 0));
        // An extension that stays between zero and a cap cannot wrap either.
        let is_narrow = function[index].op == Op::Unary(Unary::SignExtend)
            && self.affine.varying.contains(&index);
        let stride = self.stride(index, &mut Vec::new());
        let is_capped = is_narrow && (!ends_early || stride.factor.is_none());
        self.cover_extensions(index, Some(index).filter(|_| is_capped));
        let member = self.widening.members.iter_mut().find(|it| it.extension == Some(base));
        let (first, distance) = match member {
            Some(member) => {
                member.is_checked = true;
                (self.widening.groups[member.group].first, member.distance + added)
            }
            None => (self.first(base), added),
        };
        let slack = if ends_early { stride.constant.abs() } else { 0 };
        let most = match is_capped {
            true => {
                self.guards.code.type_of(self.guards.code.function[index].operands[0]).max() - slack
            }
            false => i64::MAX,
        };
        match self.spans.iter_mut().find(|it| {
            (it.first, it.stride, it.length, it.ends_early) == (first, stride, length, ends_early)
        }) {
            Some(span) => {
                span.distances = (span.distances.0.min(distance), span.distances.1.max(distance));
                span.most = span.most.min(most);
            }
            None => self.spans.push(Span {
                first,
                stride,
                length,
                most,
                ends_early,
                distances: (distance, distance),
            }),
        }
    }

    fn require_span(&mut self, span: &Span) {
        let last = self.guards.code.binary_constant(
            Binary::Subtract,
            self.widening.last,
            span.ends_early.into(),
        );
        let end = self.end(span.first, span.stride, last);
        let (lowest, highest) = match (span.stride.factor, span.stride.constant) {
            (None, 0..) => (vec![span.first], vec![end]),
            (None, _) => (vec![end], vec![span.first]),
            _ => (vec![span.first, end], vec![span.first, end]),
        };
        for index in lowest {
            let code = &mut self.guards.code;
            let (zero, index) =
                (code.word(0), code.binary_constant(Binary::Add, index, span.distances.0));
            let is_natural = code.compare(Condition::LessOrEqual, zero, index);
            self.guards.require(is_natural);
        }
        for index in highest {
            let index = self.guards.code.binary_constant(Binary::Add, index, span.distances.1);
            self.guards.require_below(index, span.length);
            if span.most != i64::MAX {
                self.guards.require_within(index, 0, span.most.max(0));
            }
        }
        if span.ends_early {
            // Otherwise the end would lie before the first.
            let is_reached =
                self.guards.code.compare_constant(Condition::NotEqual, self.widening.last, 0);
            self.guards.require(is_reached);
        }
    }

    /// Makes sure that no extension within a value wraps, but for one that the caller sees to.
    fn cover_extensions(&mut self, value: Value, exempt: Option<Value>) {
        let mut extensions = Vec::new();
        self.stride(value, &mut extensions);
        for extension in extensions {
            if self.widening.members.iter().any(|it| it.extension == Some(extension)) {
                continue;
            }
            let instruction = &self.guards.code.function[extension];
            let (narrow, signed) =
                (instruction.operands[0], instruction.op == Op::Unary(Unary::SignExtend));
            let member = self.join_group(Some(extension), narrow, signed);
            let is_the_tested = self.widening.members.iter().any(|it| {
                it.extension.is_none() && (it.group, it.distance) == (member.group, member.distance)
            });
            if exempt != Some(extension) && !is_the_tested {
                self.require_no_wrap(member);
            }
        }
    }

    fn join_group(&mut self, extension: Option<Value>, narrow: Value, signed: bool) -> Member {
        let (core, added) = offset_from(self.guards.code.function, narrow).unwrap_or((narrow, 0));
        let group = self
            .widening
            .groups
            .iter()
            .position(|it| it.core == core && it.signed == signed)
            .unwrap_or_else(|| {
                let (first, stride) = (self.first(narrow), self.stride(narrow, &mut Vec::new()));
                let (first, step) =
                    (self.guards.code.resize(first, Type::I64, signed), self.stride_value(stride));
                self.widening.groups.push(Group { core, signed, added, first, stride, step });
                self.widening.groups.len() - 1
            });
        let member = Member {
            extension,
            group,
            distance: added - self.widening.groups[group].added,
            is_checked: false,
        };
        self.widening.members.push(member);
        member
    }

    fn require_no_wrap(&mut self, member: Member) {
        let Group { core, signed, first, stride, .. } = self.widening.groups[member.group];
        let ty = self.guards.code.type_of(core);
        let first = self.guards.code.binary_constant(Binary::Add, first, member.distance);
        if member.distance != 0 {
            self.guards.require_fits(first, ty, signed);
        }
        let end = self.end(first, stride, self.widening.last);
        self.guards.require_fits(end, ty, signed);
    }

    fn stride_value(&mut self, stride: Stride) -> Value {
        let value = stride.emit(&mut self.guards.code);
        if stride.factor.is_some() {
            self.guards.require_within(value, -STRIDE_LIMIT / 2, STRIDE_LIMIT);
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
