//! The optimiser's passes.

pub mod polls;
