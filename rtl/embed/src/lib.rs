//! The runtime's static libraries, built for embedding in the compiler.
