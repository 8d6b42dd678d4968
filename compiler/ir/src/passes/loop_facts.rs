//! What `simplify` may assume about a loop's parameters before it has seen the body: whatever holds
//! on the way in and is tested again on every way round.

use super::simplify::{Simplifier, SteadyCounter};
use crate::analysis::facts::{Relation, comparison, strip_extension};
use crate::analysis::induction::{Induction, back_argument};
use crate::analysis::ranges::Range;
use crate::{Block, Condition, Operands, Value};

/// One parameter of a header.
struct Carried {
    value: Value,
    next: Value,
    step: Option<i64>,
    /// Its value on entry, if there is just one way in, and the range on all of them.
    initial: Option<Value>,
    entry: Range,
}

impl Simplifier<'_> {
    pub(super) fn enter_loop(&mut self, header: Block, entry: &[Range], initial: Option<Operands>) {
        let induction = Induction::at(self.function, self.flow, header);
        self.counter_steps.extend(induction.counters.iter().map(|counter| counter.next));
        let tests: Vec<_> = induction
            .conditions
            .iter()
            .filter_map(|it| comparison(self.function, it.condition, it.truth))
            .collect();
        let relations = self.relations(&tests);
        for (index, value) in self.function[header].parameters.clone().into_iter().enumerate() {
            let Some(next) = back_argument(self.function, self.flow, header, index) else {
                continue;
            };
            if !self.function[value].ty.is_integer() {
                continue;
            }
            let is_tested = |&(test, left, right): &(Condition, Value, Value)| {
                test == Condition::NotEqual
                    && left == next
                    && self.function.as_constant(right) == Some(0)
            };
            if entry[index].excludes_zero() && tests.iter().any(is_tested) {
                self.facts.narrow(self.function, value, Range::address());
            }
            // A value that is masked, reduced or extended has a range whatever it came from.
            if let Some(range) = self.intrinsic_range(next) {
                self.facts.narrow(self.function, value, range.union(entry[index]));
            }
            let step = induction
                .counters
                .iter()
                .find(|it| it.value == value)
                .and_then(|it| it.step)
                .filter(|&it| it != 0);
            let carried = Carried {
                value,
                next,
                step,
                initial: initial.as_ref().map(|it| it[index]),
                entry: entry[index],
            };
            self.bound_parameter(header, &carried, &relations);
        }
    }

    fn intrinsic_range(&self, value: Value) -> Option<Range> {
        let ty = self.function[value].ty;
        let range_of = |index| self.facts.range(self.function, self.function.operand(value, index));
        match self.function[value].op {
            crate::Op::Binary(op) => range_of(0).binary(op, ty, range_of(1)),
            crate::Op::Unary(op) => {
                range_of(0).unary(op, self.function[self.function.operand(value, 0)].ty, ty)
            }
            _ => None,
        }
    }

    fn relations(&mut self, tests: &[(Condition, Value, Value)]) -> Vec<Relation> {
        let mut relations = Vec::new();
        for &(test, left, right) in tests {
            let gap = matches!(test, Condition::Less | Condition::Below).into();
            let is_length = self.facts.range(self.function, right).is_natural()
                || matches!(
                    self.function[right].op,
                    crate::Op::Load { class: crate::Class::LENGTH, .. }
                );
            let (left, right) =
                (strip_extension(self.function, left), strip_extension(self.function, right));
            match test {
                Condition::Less | Condition::LessOrEqual => {}
                Condition::Below | Condition::BelowOrEqual if is_length => {
                    let zero = self.function.constant(self.function[left].ty, 0);
                    relations.push(Relation { left: zero, gap: 0, right: left });
                }
                _ => continue,
            }
            relations.push(Relation { left, gap, right });
        }
        relations
    }

    fn is_outside(&self, value: Value) -> bool {
        self.function[value].op.floats()
            || self.homes.get(value.index()).is_some_and(Option::is_some)
    }

    /// Works on the upper side for `sign` 1, and mirrored on the lower side for -1.
    fn bound_parameter(&mut self, header: Block, carried: &Carried, relations: &[Relation]) {
        let ty = self.function[carried.value].ty;
        let (mut is_steady, mut limit) = (false, None);
        for (relation, sign) in relations.iter().flat_map(|it| [(it, 1i128), (it, -1)]) {
            let (subject, bound) = if sign > 0 {
                (relation.left, relation.right)
            } else {
                (relation.right, relation.left)
            };
            if subject != carried.next && subject != carried.value {
                continue;
            }
            let far =
                |range: Range| i128::from(if sign > 0 { range.high } else { range.low }) * sign;
            let farthest = far(self.facts.range(self.function, bound));
            let mut gap = relation.gap;
            if subject == carried.value {
                let Some(step) = carried.step.map(|it| i128::from(it) * sign).filter(|&it| it > 0)
                else {
                    continue;
                };
                if farthest - gap + step > far(Range::all(ty)) {
                    continue;
                }
                (is_steady, gap) = (true, gap - step);
            }
            let reach = ((farthest - gap).max(far(carried.entry)) * sign)
                .clamp(i64::MIN.into(), i64::MAX.into()) as i64;
            self.facts.narrow(
                self.function,
                carried.value,
                if sign > 0 { Range::new(i64::MIN, reach) } else { Range::new(reach, i64::MAX) },
            );
            let stated_for = |value| match sign > 0 {
                true => Relation { left: value, gap, right: bound },
                false => Relation { left: bound, gap, right: value },
            };
            if self.is_outside(bound)
                && carried
                    .initial
                    .is_some_and(|it| self.facts.proves(self.function, stated_for(it)))
            {
                self.facts.relate(self.function, stated_for(carried.value));
                limit = limit.or(Some(bound).filter(|_| subject == carried.value && gap == 0));
            }
        }
        let Some(step) = carried.step else { return };
        let never_wraps =
            self.facts.range(self.function, carried.value).shifted(ty, step).is_some();
        if !is_steady && !never_wraps {
            return;
        }
        let onward = if step > 0 {
            Range::new(carried.entry.low, i64::MAX)
        } else {
            Range::new(i64::MIN, carried.entry.high)
        };
        self.facts.narrow(self.function, carried.value, onward);
        if let Some(initial) = carried.initial {
            let (left, right) =
                if step > 0 { (initial, carried.value) } else { (carried.value, initial) };
            self.facts.relate(self.function, Relation { left, gap: 0, right });
        }
        let range = self.facts.range(self.function, carried.value);
        let iterations = (range.high.abs_diff(range.low) / step.unsigned_abs()).saturating_add(1);
        self.findings
            .iterations
            .entry(header)
            .and_modify(|it| *it = iterations.min(*it))
            .or_insert(iterations);
        self.findings.steady_counters.push(SteadyCounter {
            header,
            value: carried.value,
            next: carried.next,
            step,
            never_wraps,
            limit,
        });
    }
}
