//! The compiler's own SSA form: lowering from the typed tree, a verifier and the optimiser.
//!
//! Checks, type tests, allocation, method dispatch and monitor operations are instructions of their
//! own here, so that the optimiser can reason about them before code generation takes them apart.
//! Modules compile independently, and the result depends only on the module and its imports, and
//! on which of its procedures the caller declares [`Unused`].

pub mod analysis;
mod form;
mod lower;
mod optimiser;
mod passes;
mod pipeline;
mod schedule;
mod unused;
mod verify;

pub use form::*;
pub use pipeline::compile;
pub use unused::Unused;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub optimise: bool,
    /// Keeps every variable in memory and describes it.
    pub debug_info: bool,
    /// Checks the invariants of the SSA form after every pass.
    pub verify: bool,
}
