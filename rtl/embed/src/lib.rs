//! The runtime's static libraries, built for embedding in the compiler.

/// What the C compiler needs after the objects and the archive to link a program.
pub const LINK_ARGUMENTS: &[&str] = &["-Wl,--gc-sections", "-Wl,--as-needed", "-pthread", "-lm"];

/// The runtime for `"x86_64-linux"` or `"aarch64-linux"`, if this build has it.
pub fn archive(target_name: &str) -> Option<&'static [u8]> {
    let archive: &[u8] = match target_name {
        "x86_64-linux" => include_bytes!(concat!(env!("OUT_DIR"), "/x86_64-linux.a")),
        "aarch64-linux" => include_bytes!(concat!(env!("OUT_DIR"), "/aarch64-linux.a")),
        _ => &[],
    };
    (!archive.is_empty()).then_some(archive)
}
