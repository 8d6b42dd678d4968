//! Runs most iterations of a simple array loop several at a time, in 128-bit vectors.
//!
//! The loop must be one block without checks or calls, that works element by element on values of
//! one width. A vector loop goes in front of it, and always leaves it at least one iteration. So the
//! loop itself still computes all that is used afterwards, and makes the last store to a variable.
//! Sums of reals are left alone, since their order is part of their result.
//! A loop that the C library can do goes to [`idioms`] instead.

mod emit;
mod recognise;

use super::{idioms, inner_loops};
use crate::analysis::alias::Aliases;
use crate::{Block, Function, Op, Type, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// A loop known to be shorter than this is not worth it.
const FEWEST_ITERATIONS: u64 = 24;

/// A loop that can be vectorised.
struct Shape {
    /// The loop goes on while `tested`, which is a counter plus a constant, is below `limit`.
    tested: Value,
    limit: Value,
    /// Each with its step.
    counters: Vec<(Value, i64)>,
    /// Each parameter that accumulates, with the instruction that gives its next value.
    reductions: Vec<(Value, Value)>,
    /// The instructions that work on vectors, in order.
    vector: Vec<Value>,
    lane_bytes: i64,
    /// Accesses whose order matters if the second's address is just past the first's.
    hazards: Vec<(Value, Value)>,
    /// All that the loop defines.
    inside: FxHashSet<Value>,
}

/// `iterations` gives the most that each loop can take, by its header, where that is known.
pub fn run(function: &mut Function, iterations: &FxHashMap<Block, u64>) {
    let (flow, loops) = inner_loops(function);
    let aliases = Aliases::of(function);
    for it in loops
        .iter()
        .filter(|it| iterations.get(&it.header).is_none_or(|&most| most >= FEWEST_ITERATIONS))
    {
        if !idioms::apply(function, &flow, it)
            && let Some(shape) = Shape::of(function, &flow, &aliases, it)
        {
            shape.emit(function, it);
        }
    }
}

/// The type of what an instruction computes or stores.
fn lane_type(function: &Function, value: Value) -> Type {
    match function[value].op {
        Op::Store { .. } => function[function[value].operands[1]].ty,
        _ => function[value].ty,
    }
}
