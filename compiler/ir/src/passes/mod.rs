//! The optimiser's passes. `optimiser` has their order.
//!
//! All of them keep what a program can observe: every trap happens at its own line, after exactly
//! the stores and calls that precede it in the source, and reals are computed as written. An
//! object that is still to be accessed always has an address within it in a register or the frame,
//! since that is all the collector goes by. Only the final `simplify` makes addresses outside an
//! array, and `anchors` then makes up for them.

mod algebra;
pub mod anchors;
pub mod cleanup;
pub mod common_stores;
mod constants;
pub mod dead_code;
pub mod forward;
pub mod inline;
pub mod intervals;
mod loop_facts;
pub mod loops;
pub mod memberships;
pub mod polls;
pub mod promote;
pub mod recursion;
pub mod remainders;
pub mod selects;
pub mod simplify;
pub mod snapshots;
pub mod tables;

use crate::{Block, Function};

/// Offers each block to `change`, and says whether it changed any.
fn change_blocks(
    function: &mut Function,
    mut change: impl FnMut(&mut Function, Block) -> bool,
) -> bool {
    function.block_ids().fold(false, |changed, block| change(function, block) | changed)
}
