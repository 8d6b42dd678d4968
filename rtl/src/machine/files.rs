//! Reading the small files in which the kernel describes a process.

use core::ffi::CStr;

/// The start of a file that the kernel provides; empty if there is none.
pub fn read_file<'a>(path: &CStr, buffer: &'a mut [u8]) -> &'a [u8] {
    // SAFETY: the path is a string, and the kernel writes within the buffer.
    unsafe {
        let descriptor = libc::open(path.as_ptr(), libc::O_RDONLY | libc::O_CLOEXEC);
        if descriptor < 0 {
            return &[];
        }
        let length = libc::read(descriptor, buffer.as_mut_ptr().cast(), buffer.len());
        libc::close(descriptor);
        &buffer[..length.max(0) as usize]
    }
}
