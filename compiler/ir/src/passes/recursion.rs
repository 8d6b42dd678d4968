//! Lets a procedure that calls itself make fewer calls.
//!
//! A small one is inlined into itself, a few levels deep. Then, since most calls of a branching
//! recursion end in its base case, each remaining call tests for that case and is made only otherwise.
//!
//! No call becomes a jump: endless recursion must overflow the stack, and backtraces show each call.

use super::cleanup;
use super::inline::{self, CALL_SITE, Candidate};
use crate::{Block, Callee, Class, Edge, Exit, Function, Op, Type, Value};

/// In instructions, as `inline` counts them: the largest procedure that is inlined into itself,
/// and what all its copies may come to.
const LARGEST_UNROLLED: usize = 40;
const UNROLLING_BUDGET: usize = 320;
const MOST_LEVELS: u32 = 3;
/// The largest base case that is copied, with the test that leads to it.
const LARGEST_BASE_CASE: usize = 16;
const MOST_CALLS: usize = 8;

/// Whether anything changed.
pub fn run(function: &mut Function) -> bool {
    let own_call = Op::Call(Callee::Direct(function.symbol));
    let calls = function.values().filter(|&value| function[value].op == own_call).count();
    if !(1..=MOST_CALLS).contains(&calls) {
        return false;
    }
    let whole = Candidate::of(function, false).filter(|it| it.is_plain(LARGEST_UNROLLED));
    let levels = whole.as_ref().map_or(0, |whole| affordable_levels(whole.size, calls));
    let base_case = if calls > 1 || function.has_loops() { base_case(function) } else { None };
    let mut changed = false;
    for copy in std::iter::repeat_n(&whole, levels).chain([&base_case]).flatten() {
        changed |= inline::expand_calls(function, |function, call| {
            (function[call].op == own_call).then_some(&copy.body)
        });
    }
    changed
}

/// How often a body of this size can replace all of its calls.
fn affordable_levels(size: usize, calls: usize) -> usize {
    let copies = |levels: u32| (0..=levels).map(|level| calls.pow(level)).sum::<usize>();
    (1..=MOST_LEVELS).take_while(|&levels| copies(levels) * size <= UNROLLING_BUDGET).count()
}

/// A stand-in for the function that makes its first test. On one side of that it does what the
/// function does, which is little, and on the other it calls the function, which tests again.
fn base_case(function: &Function) -> Option<Candidate> {
    let entry = &function[Block::ENTRY];
    let can_repeat = |&value: &Value| match function[value].op {
        // Through SYSTEM, memory may be a device's, which counts its reads.
        Op::Load { class, .. } => class != Class::ANY,
        Op::Check(_) => true,
        op => op.is_pure(),
    };
    if entry.exit != Exit::Branch || !entry.body.iter().all(can_repeat) {
        return None;
    }
    (0..entry.edges.len()).find_map(|side| {
        let mut stand_in = function.clone();
        let call = call_of_itself(&mut stand_in);
        stand_in[Block::ENTRY].edges[side] = Edge::from(call);
        cleanup::drop_unreachable(&mut stand_in);
        cleanup::run(&mut stand_in);
        let calls = stand_in.values().filter(|&it| matches!(stand_in[it].op, Op::Call(_))).count();
        let largest = LARGEST_BASE_CASE + entry.parameters.len();
        Candidate::of(&stand_in, false).filter(|it| calls == 1 && it.is_plain(largest))
    })
}

/// Adds a block that calls the function with its own parameters, and returns the result.
fn call_of_itself(function: &mut Function) -> Block {
    let (op, arguments) =
        (Op::Call(Callee::Direct(function.symbol)), function[Block::ENTRY].parameters.clone());
    let call = function.add(op, function.result, &arguments, CALL_SITE);
    let result = (function.result != Type::Void).then_some(call);
    let block = function.add_block();
    let data = &mut function[block];
    (data.body, data.operand, data.position) = (vec![call], result, CALL_SITE);
    block
}
