//! Names, types and constants: from syntax trees to a typed tree.

pub mod tree;
