//! What can be learnt about a function without changing it.

mod flow;
mod loops;

pub use flow::Flow;
pub use loops::{Loop, Loops};
