//! The SSA form: lowering, verifier and optimiser.
