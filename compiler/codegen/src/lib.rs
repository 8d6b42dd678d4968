//! From the SSA form to object files, through Cranelift.
