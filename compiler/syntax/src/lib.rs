//! Source decoding, lexer, parser and syntax tree.
