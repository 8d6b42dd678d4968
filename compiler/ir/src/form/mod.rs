//! The data structures of the SSA form. `verify` lists their invariants.

mod builder;
pub mod debug;
mod display;
mod function;
mod instruction;
mod memory;
mod module;

pub use builder::Builder;
pub use function::*;
pub use instruction::*;
pub use memory::*;
pub use module::*;
