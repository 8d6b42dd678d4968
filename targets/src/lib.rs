//! What the compiler knows about each platform.
