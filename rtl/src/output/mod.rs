//! The standard streams.

mod held;
mod stream;
mod trace;

use crate::activity::Activity;
use crate::support::text::Text;
use crate::support::{self, memory};
use crate::{foreign, strings};
use stream::{ERROR, OUTPUT, Stream};

/// Writes a message of the runtime to standard error, in one piece and after all earlier output,
/// even what the activity holds back.
pub fn report(me: Option<&'static Activity>, message: &[u8]) {
    me.inspect(|me| stop_holding(me));
    OUTPUT.flush_quietly(me);
    ERROR.flush_with(me, message);
}

/// Writes what the activity holds back, where nobody could be told of a failure.
#[inline]
pub fn stop_holding(me: &'static Activity) {
    OUTPUT.keep_error(held::release(me));
}

/// Flushes both streams. Returns false, with a message, if output has been lost unnoticed.
pub fn flush_at_exit() -> bool {
    OUTPUT.flush_quietly(None);
    let error = held::release_all().max(OUTPUT.take_unreported_error());
    if error != 0 {
        // SAFETY: `strerror` returns a string.
        let reason = unsafe { strings::string(libc::strerror(error).cast(), 256) };
        report(
            None,
            Text::new()
                .put("error: cannot write to standard output: ")
                .put(reason)
                .put("\n")
                .bytes(),
        );
    }
    ERROR.flush_with(None, &[]) == 0 && error == 0
}

pub fn flush_when_c_exits() {
    extern "C" fn flush() {
        flush_at_exit();
    }
    // SAFETY: no preconditions.
    unsafe { libc::atexit(flush) };
}

/// Writes as much as can be written without waiting. Returns whether that was all.
pub fn flush_what_fits() -> bool {
    OUTPUT.flush_what_fits() & ERROR.flush_what_fits()
}

/// Writes what the streams hold, from a signal handler. The buffers are not emptied.
pub fn flush_before_dying() {
    OUTPUT.write_out_for_good();
    held::release_before_dying();
    ERROR.write_out_for_good();
}

/// Writes to standard error from a signal handler.
pub fn write_from_handler(message: &[u8]) {
    ERROR.write_all([message, &[]]);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_write(
    me: &'static Activity,
    stream: i32,
    data: *const u8,
    length: isize,
) -> i32 {
    if length <= 0 {
        return 0;
    }
    // SAFETY: the entry point's contract; a bad address traps here.
    let bytes = unsafe {
        memory::probe(data, (length as usize).min(stream::CAPACITY));
        core::slice::from_raw_parts(data, length as usize)
    };
    write(me, stream, bytes)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_write_char(me: &'static Activity, stream: i32, character: u32) -> i32 {
    write(me, stream, &[character as u8])
}

#[unsafe(no_mangle)]
extern "C" fn aoc_hold_output(me: &'static Activity) {
    held::begin(me);
}

#[unsafe(no_mangle)]
extern "C" fn aoc_release_output(me: &'static Activity) -> i32 {
    held::release(me)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_flush(me: &'static Activity, stream: i32) -> i32 {
    numbered(stream).flush(me, &[])
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_read_input(me: &'static Activity, data: *mut u8, length: usize) -> isize {
    stop_holding(me);
    OUTPUT.flush_quietly(Some(me));
    ERROR.flush_quietly(Some(me));
    foreign::blocking(me, || {
        loop {
            // SAFETY: the entry point's contract; the kernel refuses a bad address.
            match unsafe { libc::read(libc::STDIN_FILENO, data.cast(), length) } {
                count @ 0.. => return count,
                _ if support::errno() == libc::EINTR => {}
                _ if support::errno() == libc::EAGAIN => {
                    _ = support::await_descriptor(libc::STDIN_FILENO, libc::POLLIN, -1)
                }
                _ => return -support::errno() as isize,
            }
        }
    })
}

#[inline]
fn write(me: &'static Activity, stream: i32, bytes: &[u8]) -> i32 {
    if stream != libc::STDERR_FILENO
        && let Some(error) = held::keep(me, bytes)
    {
        return error;
    }
    numbered(stream).write(me, bytes)
}

fn numbered(stream: i32) -> &'static Stream {
    if stream == libc::STDERR_FILENO { &ERROR } else { &OUTPUT }
}
