//! Source decoding, lexer, parser and syntax tree.
//!
//! [`decode`] turns a file's bytes into text, and [`parse`] turns text into trees and diagnostics.
//! The crate does no I/O and keeps no global state. [`Names`] and [`Sources`] grow through shared
//! references, so files can be parsed in parallel.

pub mod ast;
mod decode;
mod diagnostic;
mod dialect;
mod documentation;
mod lexer;
mod names;
mod parser;
mod source;

pub use decode::{DecodeError, MAX_FILE_SIZE, decode};
pub use diagnostic::{Diagnostic, Label, Severity};
pub use dialect::Dialect;
pub use lexer::first_module_name;
pub use names::{Name, Names};
pub use parser::{ParseOptions, Parsed, parse};
pub use source::{FileId, Sources, Span};
