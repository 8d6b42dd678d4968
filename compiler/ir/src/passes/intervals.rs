//! Turns `(x >= a) & (x <= b)`, and its negation, into one unsigned comparison and one branch.

use super::change_blocks;
use crate::analysis::facts::comparison;
use crate::{Binary, Block, Builder, Condition, Exit, Function, Value};

/// Whether anything changed.
pub fn run(function: &mut Function) -> bool {
    let entries = function.entry_counts();
    change_blocks(function, |function, block| {
        (0..2).any(|onward| merge(function, &entries, block, onward).is_some())
    })
}

/// One end of an interval that holds a value.
struct End {
    value: Value,
    is_signed: bool,
    is_upper: bool,
    /// Inclusive, as a whole number.
    at: i128,
}

/// Merges the block's test with that in the block to which its edge `onward` leads.
fn merge(function: &mut Function, entries: &[u32], block: Block, onward: usize) -> Option<()> {
    let first = &function[block];
    (first.exit == Exit::Branch).then_some(())?;
    let (next, outside) = (first.edges[onward].target, first.edges[1 - onward].clone());
    let second = &function[next];
    let is_bare_test = second.exit == Exit::Branch
        && second.parameters.is_empty()
        && second.body.iter().all(|&it| Some(it) == second.operand);
    (entries[next.index()] == 1 && is_bare_test).then_some(())?;
    let within = 1 - second.edges.iter().position(|edge| *edge == outside)?;
    let (one, other) =
        (end(function, first.operand?, onward == 0)?, end(function, second.operand?, within == 0)?);
    let (low, high) = if one.is_upper { (other.at, one.at) } else { (one.at, other.at) };
    (one.value == other.value
        && one.is_signed == other.is_signed
        && one.is_upper != other.is_upper
        && low <= high)
        .then_some(())?;

    let (inside, position) = (second.edges[within].clone(), first.position);
    let moved = std::mem::take(&mut function[next].body);
    function[block].body.extend(moved);
    // Nothing leads to `next` now. With its branch it could still take the test of a third block.
    function[next].set_jump(outside.clone());
    let mut code = Builder::new(function, block, position);
    let offset = code.binary_constant(Binary::Subtract, one.value, low as i64);
    let is_inside = code.compare_constant(Condition::BelowOrEqual, offset, (high - low) as i64);
    code.branch(is_inside, inside, outside);
    Some(())
}

fn end(function: &Function, condition: Value, truth: bool) -> Option<End> {
    let (test, left, right) = comparison(function, condition, truth)?;
    let (is_signed, gap) = match test {
        Condition::Less => (true, 1),
        Condition::LessOrEqual => (true, 0),
        Condition::Below => (false, 1),
        Condition::BelowOrEqual => (false, 0),
        _ => return None,
    };
    let number =
        |bits| if is_signed { i128::from(bits) } else { function[left].ty.unsigned(bits).into() };
    match [left, right].map(|it| function.as_constant(it)) {
        [None, Some(bits)] => {
            Some(End { value: left, is_signed, is_upper: true, at: number(bits) - gap })
        }
        [Some(bits), None] => {
            Some(End { value: right, is_signed, is_upper: false, at: number(bits) + gap })
        }
        _ => None,
    }
}
