//! What is known about integers at one point of a walk down the dominator tree: a range for each,
//! and relations `a + k <= b` between them. Relations are about the signed values as whole numbers,
//! so they hold across widths and never wrap.

use super::ranges::Range;
use crate::{Binary, Callee, Condition, Content, Function, LENGTH_LIMIT, Op, Type, Unary, Value};
use aoc_abi::Entry;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A proof chains at most this many relations, and tries only a value's most recent ones.
const PROOF_DEPTH: u32 = 3;
const PROOF_WIDTH: usize = 5;

#[derive(Default)]
pub struct Facts {
    ranges: Vec<Option<Range>>,
    /// For `a`, each `(k, b)` with `a + k <= b`.
    upper_bounds: FxHashMap<Value, SmallVec<[(i128, Value); 2]>>,
    history: Vec<Change>,
}

enum Change {
    Range(Value, Option<Range>),
    Bound(Value),
}

/// `left + gap <= right`
#[derive(Clone, Copy)]
pub struct Relation {
    pub left: Value,
    pub gap: i128,
    pub right: Value,
}

/// A comparison that holds if `condition` has this truth.
pub fn comparison(
    function: &Function,
    condition: Value,
    truth: bool,
) -> Option<(Condition, Value, Value)> {
    let Op::Compare(test) = function[condition].op else { return None };
    let (left, right) = (function.operand(condition, 0), function.operand(condition, 1));
    match (truth, test.opposite()?) {
        (true, _) => Some((test, left, right)),
        (false, opposite @ (Condition::Equal | Condition::NotEqual)) => {
            Some((opposite, left, right))
        }
        (false, opposite) => Some((opposite, right, left)),
    }
}

impl Facts {
    /// The state to which `restore` goes back.
    pub fn mark(&self) -> usize {
        self.history.len()
    }

    pub fn restore(&mut self, mark: usize) {
        for change in self.history.drain(mark..).rev() {
            match change {
                Change::Range(value, before) => self.ranges[value.index()] = before,
                Change::Bound(value) => drop(self.upper_bounds.entry(value).or_default().pop()),
            }
        }
    }

    pub fn range(&self, function: &Function, value: Value) -> Range {
        let instruction = &function[value];
        let recorded = self.ranges.get(value.index()).copied().flatten();
        let recorded = recorded.unwrap_or_else(|| Range::all(instruction.ty));
        // More may have been learnt about the operand since.
        let derived = match instruction.op {
            Op::Constant(bits) if instruction.ty.is_integer() => return Range::exactly(bits),
            Op::SymbolAddress(_) | Op::SlotAddress(_) => return Range::address(),
            Op::Unary(op @ (Unary::SignExtend | Unary::ZeroExtend)) => {
                let operand = function.operand(value, 0);
                self.shallow_range(function, operand).unary(
                    op,
                    function[operand].ty,
                    instruction.ty,
                )
            }
            _ => offset_from(function, value).and_then(|(base, amount)| {
                self.shallow_range(function, base).shifted(instruction.ty, amount)
            }),
        };
        derived.map_or(recorded, |derived| recorded.intersect(derived))
    }

    fn shallow_range(&self, function: &Function, value: Value) -> Range {
        self.ranges
            .get(value.index())
            .copied()
            .flatten()
            .unwrap_or_else(|| Range::all(function[value].ty))
    }

    pub fn narrow(&mut self, function: &Function, value: Value, range: Range) {
        if function[value].op.floats() || !function[value].ty.is_integer() {
            return;
        }
        let before = self.shallow_range(function, value);
        let after = before.intersect(range);
        if after != before {
            if self.ranges.len() <= value.index() {
                self.ranges.resize(function.instructions.len(), None);
            }
            self.history.push(Change::Range(value, self.ranges[value.index()].replace(after)));
        }
    }

    /// Records what an instruction's operands say about its result.
    pub fn define(&mut self, function: &Function, value: Value) {
        let ty = function[value].ty;
        if !ty.is_integer() {
            return;
        }
        let operand = |index| function.operand(value, index);
        let range = match function[value].op {
            Op::Compare(_) | Op::TypeTest { .. } => Some(Range::BOOLEAN),
            Op::New { .. } | Op::Snapshot(_) | Op::Method { .. } => Some(Range::address()),
            Op::Call(Callee::Runtime(Entry::NewVector | Entry::NewArray)) => Some(Range::address()),
            Op::Call(Callee::Runtime(Entry::StringLength)) => {
                Some(Range::new(0, self.range(function, operand(1)).high.max(0)))
            }
            Op::Load { class, .. } if class.content == Content::Length => {
                Some(Range::new(0, LENGTH_LIMIT - 1))
            }
            Op::Unary(op) => {
                self.range(function, operand(0)).unary(op, function[operand(0)].ty, ty)
            }
            Op::Binary(op) => {
                self.range(function, operand(0)).binary(op, ty, self.range(function, operand(1)))
            }
            Op::Select => Some(self.selected_range(function, value)),
            _ => None,
        };
        if let Some(range) = range {
            self.narrow(function, value, range);
        }
        self.relate_to_operands(function, value);
    }

    fn selected_range(&mut self, function: &Function, select: Value) -> Range {
        let [then, otherwise] = [(true, 1), (false, 2)].map(|(truth, index)| {
            let mark = self.mark();
            self.assume(function, function.operand(select, 0), truth);
            let range = self.range(function, function.operand(select, index));
            self.restore(mark);
            range
        });
        then.union(otherwise)
    }

    fn relate_to_operands(&mut self, function: &Function, value: Value) {
        let operand = |index| function.operand(value, index);
        let is_natural = |this: &Self, value| this.range(function, value).is_natural();
        let (gap, right) = match function[value].op {
            Op::Unary(Unary::Truncate) if is_natural(self, operand(0)) => (0, operand(0)),
            Op::Binary(Binary::ModPositive) => (1, operand(1)),
            Op::Binary(Binary::ModUnsigned) if is_natural(self, operand(1)) => (1, operand(1)),
            Op::Binary(Binary::And) if is_natural(self, operand(1)) => (0, operand(1)),
            Op::Binary(Binary::DivUnsigned | Binary::ShiftRight | Binary::ShiftRightSigned)
                if is_natural(self, operand(0)) =>
            {
                (0, operand(0))
            }
            Op::Binary(Binary::Subtract) => {
                let (left, right) = (operand(0), operand(1));
                let least = self.range(function, right).low;
                if least < 0
                    || !self.proves(function, Relation { left: right, gap: 0, right: left })
                {
                    return;
                }
                self.narrow(function, value, Range::new(0, i64::MAX));
                (least.into(), left)
            }
            // LEN(a) - 1 in a narrow type: if the subtraction wraps, the length is larger still.
            _ => match offset_from(function, value) {
                Some((base, amount @ ..0))
                    if function[base].op == Op::Unary(Unary::Truncate)
                        && is_natural(self, function.operand(base, 0)) =>
                {
                    (-i128::from(amount), function.operand(base, 0))
                }
                _ => return,
            },
        };
        self.relate(function, Relation { left: value, gap, right });
    }

    /// Takes it that a condition has this truth from here on.
    pub fn assume(&mut self, function: &Function, condition: Value, truth: bool) {
        let not_zero = Range { not_zero: true, ..Range::all(Type::I64) };
        self.narrow(function, condition, if truth { not_zero } else { Range::exactly(0) });
        let Some((test, left, right)) = comparison(function, condition, truth) else { return };
        let constant = function.as_constant(right);
        match test {
            Condition::NotEqual if constant == Some(0) => {
                self.narrow(function, left, not_zero);
                self.narrow(function, strip_extension(function, left), not_zero);
            }
            Condition::NotEqual => {
                for (left, right) in [(left, right), (right, left)] {
                    if self.proves(function, Relation { left, gap: 0, right }) {
                        self.relate(function, Relation { left, gap: 1, right });
                    }
                }
            }
            // Two addresses may be equal where only one of them is known to be safe to read.
            Condition::Equal if constant.is_none() => {}
            Condition::Equal => {
                self.relate(function, Relation { left, gap: 0, right });
                self.relate(function, Relation { left: right, gap: 0, right: left });
            }
            Condition::Less | Condition::LessOrEqual => self
                .relate(function, Relation { left, gap: (test == Condition::Less).into(), right }),
            Condition::Below | Condition::BelowOrEqual
                if self.range(function, right).is_natural() =>
            {
                self.narrow_term(function, left, 0, i64::MAX.into());
                self.relate(
                    function,
                    Relation { left, gap: (test == Condition::Below).into(), right },
                );
            }
            _ => {}
        }
    }

    pub fn relate(&mut self, function: &Function, Relation { left, gap, right }: Relation) {
        let (below, above) = (self.range(function, left), self.range(function, right));
        self.narrow_term(function, left, i64::MIN.into(), i128::from(above.high) - gap);
        self.narrow_term(function, right, i128::from(below.low) + gap, i64::MAX.into());
        let ((left, added), (right, subtracted)) =
            (self.term(function, left), self.term(function, right));
        if left != right && !function[left].op.floats() && !function[right].op.floats() {
            self.upper_bounds.entry(left).or_default().push((gap + added - subtracted, right));
            self.history.push(Change::Bound(left));
        }
    }

    pub fn proves(&self, function: &Function, relation: Relation) -> bool {
        let (right, subtracted) = self.term(function, relation.right);
        let least = self.range(function, relation.right).low;
        self.search(
            function,
            relation.left,
            relation.gap,
            (right, subtracted, least.into()),
            PROOF_DEPTH,
        )
    }

    /// The truth of a comparison of integers, if it is known.
    pub fn decide(
        &self,
        function: &Function,
        test: Condition,
        left: Value,
        right: Value,
    ) -> Option<bool> {
        let proves = |left, gap, right| self.proves(function, Relation { left, gap, right });
        let order = |gap| match proves(left, gap, right) {
            true => Some(true),
            false => proves(right, 1 - gap, left).then_some(false),
        };
        let (first, second) = (self.range(function, left), self.range(function, right));
        match test {
            Condition::Less => order(1),
            Condition::LessOrEqual => order(0),
            Condition::Below | Condition::BelowOrEqual => {
                let gap = (test == Condition::Below).into();
                match (first.is_natural(), second.is_natural()) {
                    (true, _) if proves(left, gap, right) => Some(true),
                    (_, true) if first.high < 0 || proves(right, 1 - gap, left) => Some(false),
                    _ => None,
                }
            }
            Condition::Equal | Condition::NotEqual => {
                let differ = second.constant() == Some(0) && first.excludes_zero()
                    || proves(left, 1, right)
                    || proves(right, 1, left);
                let agree = left == right
                    || first.constant().is_some() && first.constant() == second.constant();
                (differ || agree).then_some(agree == (test == Condition::Equal))
            }
            _ => None,
        }
    }

    /// Whether `left + gap` is at most the goal, which is a term and the least that it can be.
    fn search(
        &self,
        function: &Function,
        left: Value,
        gap: i128,
        goal: (Value, i128, i128),
        depth: u32,
    ) -> bool {
        if i128::from(self.range(function, left).high) + gap <= goal.2 {
            return true;
        }
        let (base, added) = self.term(function, left);
        if base == goal.0 {
            return added + gap <= goal.1;
        }
        let Some(bounds) = self.upper_bounds.get(&base).filter(|_| depth > 0) else { return false };
        let mut recent = bounds.iter().rev().take(PROOF_WIDTH);
        recent.any(|&(known, bound)| {
            self.search(function, bound, added + gap - known, goal, depth - 1)
        })
    }

    /// The value as another plus a constant, exactly.
    fn term(&self, function: &Function, mut value: Value) -> (Value, i128) {
        let mut added = 0;
        for _ in 0..4 {
            let ty = function[value].ty;
            let operand = || function.operand(value, 0);
            value = match (function[value].op, offset_from(function, value)) {
                (Op::Unary(Unary::SignExtend), _) => operand(),
                (Op::Unary(Unary::ZeroExtend), _)
                    if self.range(function, operand()).is_natural() =>
                {
                    operand()
                }
                (Op::Unary(Unary::Truncate), _) if self.range(function, operand()).fits(ty) => {
                    operand()
                }
                (_, Some((base, amount)))
                    if self.range(function, base).shifted(ty, amount).is_some() =>
                {
                    added += i128::from(amount);
                    base
                }
                _ => break,
            };
        }
        (value, added)
    }

    fn narrow_term(&mut self, function: &Function, value: Value, low: i128, high: i128) {
        let clamp = |bound: i128| bound.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        let (base, added) = self.term(function, value);
        for (value, added) in [(value, 0), (strip_extension(function, value), 0), (base, added)] {
            let low = if low == i64::MIN.into() { low } else { low - added };
            let high = if high == i64::MAX.into() { high } else { high - added };
            self.narrow(function, value, Range::new(clamp(low), clamp(high)));
        }
    }
}

/// `(x, c)` if the value is `x + c`.
pub fn offset_from(function: &Function, value: Value) -> Option<(Value, i64)> {
    (function[value].op == Op::Binary(Binary::Add)).then_some(())?;
    Some((function.operand(value, 0), function.as_constant(function.operand(value, 1))?))
}

/// The value that this one extends with its sign, or else itself.
pub fn strip_extension(function: &Function, value: Value) -> Value {
    match function[value].op {
        Op::Unary(Unary::SignExtend) => function.operand(value, 0),
        _ => value,
    }
}
