//! What can be learnt about a function without changing it.

pub(crate) mod alias;
pub(crate) mod effects;
pub(crate) mod facts;
mod flow;
pub(crate) mod induction;
mod loops;
pub(crate) mod ranges;

pub use flow::Flow;
pub use loops::{Loop, Loops};
