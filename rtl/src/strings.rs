//! Operations on character arrays, which end at their first 0X or else at their length.

/// The characters of a string, without its 0X.
///
/// # Safety
/// `start` must point to `length` characters, or to fewer that end with 0X.
pub unsafe fn string<'a>(start: *const u8, length: usize) -> &'a [u8] {
    // SAFETY: the caller's promise.
    match unsafe { aoc_string_length(start, length) } {
        0 => &[],
        // SAFETY: that many characters have just been read.
        length => unsafe { core::slice::from_raw_parts(start, length) },
    }
}

/// Copies as much of `source` as fits before a closing 0X.
///
/// # Safety
/// `target` must point to `size` bytes.
pub unsafe fn copy(source: &[u8], target: *mut u8, size: usize) {
    // SAFETY: the caller's promise.
    unsafe { aoc_copy_string(source.as_ptr(), source.len(), target, size) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_string_length(start: *const u8, length: usize) -> usize {
    // SAFETY: the entry point's contract.
    unsafe { libc::strnlen(start.cast(), length) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_compare_strings(
    left: *const u8,
    left_length: usize,
    right: *const u8,
    right_length: usize,
) -> isize {
    let common = left_length.min(right_length);
    // SAFETY: the entry point's contract; no read goes past either length.
    unsafe {
        let order = libc::strncmp(left.cast(), right.cast(), common);
        if order != 0 || left_length == right_length {
            return order as isize;
        }
        // They agree as far as the shorter array goes, so the longer one decides if it goes on.
        let (longer, sign) = if left_length > right_length { (left, 1) } else { (right, -1) };
        if aoc_string_length(longer, common + 1) > common { sign } else { 0 }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_copy_string(
    source: *const u8,
    source_length: usize,
    target: *mut u8,
    target_length: usize,
) {
    let Some(room) = target_length.checked_sub(1) else { return };
    // SAFETY: the entry point's contract. The arrays may be the same one.
    unsafe {
        let length = aoc_string_length(source, source_length.min(room));
        core::ptr::copy(source, target, length);
        target.add(length).write(0);
    }
}
