//! Model checks of the monitor's lock and of the workers' sleep and wake, with loom.
//!
//! The protocols' own source files are compiled here, under the module paths that they have in the
//! runtime. Around them stand loom's primitives, and records with just the fields that they use.

pub mod activity;
pub mod monitor;
pub mod scheduler;
pub mod sync;

pub mod support {
    pub use crate::sync;
}

/// Explores all executions in which threads are interrupted at most `preemptions` times.
pub fn explore(preemptions: usize, scenario: fn()) {
    let mut model = loom::model::Builder::new();
    model.preemption_bound.get_or_insert(preemptions);
    model.max_branches = 10_000;
    model.check(scenario);
}

/// The runtime's records live for ever.
pub fn immortal<T: Default>() -> &'static T {
    Box::leak(Box::default())
}
