//! The layouts and entry points that the compiler and the runtime share.
