//! Reading and writing static libraries, for the build script.

/// The one member of rustc's library that the runtime is in. The others are megabytes of
/// arithmetic helpers, which the C compiler links in any case.
pub fn runtime_object(library: &[u8]) -> Option<&[u8]> {
    let mut rest = library.strip_prefix(b"!<arch>\n")?;
    loop {
        let (header, body) = rest.split_at_checked(60)?;
        let size = std::str::from_utf8(&header[48..58]).ok()?.trim().parse().ok()?;
        let member = body.get(..size)?;
        if member.starts_with(b"\x7fELF")
            && member.windows(11).any(|window| window == b"aoc_program")
        {
            return Some(member);
        }
        rest = body.get(size.next_multiple_of(2)..)?;
    }
}

/// An archive of one object, without dates. Its index needs only `main`, which every program uses.
pub fn archive_of(object: &[u8]) -> Vec<u8> {
    let header = |name: &str, size: usize| {
        format!("{name:<16}{:<12}{:<6}{:<6}{:<8}{size:<10}`\n", 0, 0, 0, 644)
    };
    let names = b"main\0\0";
    let object_offset = 8 + 60 + 8 + names.len() as u32;
    let index = [&1u32.to_be_bytes()[..], &object_offset.to_be_bytes(), names].concat();
    let padding = &b"\n"[..object.len() % 2];
    [
        b"!<arch>\n",
        header("/", index.len()).as_bytes(),
        &index,
        header("runtime.o/", object.len()).as_bytes(),
        object,
        padding,
    ]
    .concat()
}
