//! Source decoding, lexer, parser and syntax tree.
//!
//! The crate does no I/O and keeps no global state. [`Names`] and [`Sources`] grow through shared
//! references, so files can be parsed in parallel.

pub mod ast;
mod diagnostic;
mod dialect;
mod documentation;
mod names;
mod source;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use dialect::Dialect;
pub use names::{Name, Names};
pub use source::{FileId, Sources, Span};
