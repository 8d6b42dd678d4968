//! Turns `(c = "a") OR (c = "e") OR ...`, and a CASE with one arm, into a test of one bit.
//!
//! Which of the values turns up is seldom predictable. This leaves one branch where there were
//! several or an indirect one, and `selects` may then remove that too.

use super::change_blocks;
use crate::analysis::facts::comparison;
use crate::{Binary, Block, Builder, Condition, Edge, Exit, Function, Op, Type, Unary, Value};

/// Fewer values or ranges than this are as quickly compared one by one.
const FEWEST_RANGES: usize = 3;

/// Whether anything changed.
pub fn run(function: &mut Function) -> bool {
    let entries = function.entry_counts();
    change_blocks(function, |function, block| convert(function, &entries, block).is_some())
}

/// An exit that goes `inside` if the value lies in one of the inclusive ranges.
struct Test {
    value: Value,
    ranges: Vec<(i64, i64)>,
    inside: Edge,
    outside: Edge,
}

fn convert(function: &mut Function, entries: &[u32], block: Block) -> Option<()> {
    let mut test = Test::of(function, block)?;
    let mut absorbed = Vec::new();
    while let Some(next) = test.continuation(function, entries) {
        absorbed.push(test.outside.target);
        test.ranges.extend(next.ranges);
        test.outside = next.outside;
    }
    let (low, high) = test.extent();
    (test.ranges.len() >= FEWEST_RANGES && high.abs_diff(low) < 64).then_some(())?;

    for absorbed in absorbed {
        let moved = std::mem::take(&mut function[absorbed].body);
        function[block].body.extend(moved);
        // Nothing leads there now, and it must not be taken for the start of another chain.
        function[absorbed].set_jump(test.outside.clone());
    }
    let members = test.ranges.iter().flat_map(|&(first, last)| first..=last);
    let mask = members.fold(0u64, |mask, member| mask | 1 << (member - low));
    let position = function[block].position;
    let mut code = Builder::new(function, block, position);
    let offset = code.binary_constant(Binary::Subtract, test.value, low);
    let is_near = code.compare_constant(Condition::BelowOrEqual, offset, high - low);
    let mask = code.word(mask as i64);
    let shifted = code.binary(Binary::ShiftRight, mask, offset);
    let lowest_byte = code.unary(Unary::Truncate, Type::I8, shifted);
    let is_member = code.binary(Binary::And, lowest_byte, is_near);
    code.branch(is_member, test.inside, test.outside);
    Some(())
}

impl Test {
    fn of(function: &Function, block: Block) -> Option<Test> {
        let data = &function[block];
        let (value, ranges, inside, outside) = match &data.exit {
            Exit::Switch(cases) => {
                let inside = cases.first()?.edge as usize;
                let has_one_arm = cases.iter().all(|case| case.edge as usize == inside);
                let ranges = cases.iter().map(|case| (case.low, case.high));
                (data.operand?, has_one_arm.then(|| ranges.collect())?, inside, 0)
            }
            Exit::Branch => (0..2).find_map(|side| {
                let (value, range) = range_of(function, data.operand?, side == 0)?;
                Some((value, vec![range], side, 1 - side))
            })?,
            _ => return None,
        };
        let [inside, outside] = [inside, outside].map(|index| data.edges[index].clone());
        Some(Test { value, ranges, inside, outside })
    }

    /// The next test of a chain, if that does nothing else and its values lie close to these.
    fn continuation(&self, function: &Function, entries: &[u32]) -> Option<Test> {
        let (block, data) = (self.outside.target, &function[self.outside.target]);
        let only_tests = |&value: &Value| {
            matches!(function[value].op, Op::Compare(_) | Op::Binary(Binary::Subtract))
        };
        let is_bare = entries[block.index()] == 1
            && data.parameters.is_empty()
            && data.body.len() <= 2
            && data.body.iter().all(only_tests);
        let next = is_bare.then(|| Test::of(function, block)).flatten()?;
        let ((low, high), (next_low, next_high)) = (self.extent(), next.extent());
        let is_close = high.max(next_high).abs_diff(low.min(next_low)) < 64;
        (next.value == self.value && next.inside == self.inside && is_close).then_some(next)
    }

    fn extent(&self) -> (i64, i64) {
        let widen =
            |(low, high): (i64, i64), range: &(i64, i64)| (low.min(range.0), high.max(range.1));
        self.ranges.iter().fold((i64::MAX, i64::MIN), widen)
    }
}

/// The value and the signed range that the condition confines it to, when it has this truth. It
/// knows equality, and what `intervals` leaves.
fn range_of(function: &Function, condition: Value, truth: bool) -> Option<(Value, (i64, i64))> {
    let (test, left, right) = comparison(function, condition, truth)?;
    match (test, function.as_constant(left), function.as_constant(right)) {
        (Condition::Equal, None, Some(member)) => Some((left, (member, member))),
        (Condition::Equal, Some(member), None) => Some((right, (member, member))),
        (Condition::BelowOrEqual, None, Some(span @ 0..))
            if function[left].op == Op::Binary(Binary::Subtract) =>
        {
            let low = function.as_constant(function.operand(left, 1))?;
            let high = low.checked_add(span).filter(|&high| high <= function[left].ty.max())?;
            Some((function.operand(left, 0), (low, high)))
        }
        _ => None,
    }
}
