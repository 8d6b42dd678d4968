//! A buffered output stream that many activities share.
//!
//! Appending takes a spin lock. Writing out can block, so it takes a lock of its own and leaves the
//! buffer open for appending meanwhile. Activities queue at a monitor before that lock, so that a
//! full pipe blocks one thread and not one for each of them.

use crate::activity::Activity;
use crate::monitor::{self, Monitor};
use crate::support::sync::{Backoff, Mutex};
use crate::{exit, foreign, support};
use core::cell::UnsafeCell;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicU8, AtomicUsize};

pub const CAPACITY: usize = 32 << 10;

// SAFETY: zeroes are an empty stream.
pub static OUTPUT: Stream = unsafe { core::mem::zeroed() };
// SAFETY: likewise.
pub static ERROR: Stream = unsafe { core::mem::zeroed() };

const UNKNOWN: u8 = 0;
const BY_LINE: u8 = 1;
const BY_BLOCK: u8 = 2;

#[repr(C)]
pub struct Stream {
    is_appending: AtomicBool,
    buffering: AtomicU8,
    /// The errno of a failed write that no activity has been told of.
    unreported_error: AtomicI32,
    /// The bytes below it change only under both locks.
    length: AtomicUsize,
    writing: Mutex<()>,
    turn: Monitor,
    buffer: UnsafeCell<[u8; CAPACITY]>,
}

// SAFETY: the locks guard the buffer as described, and a monitor guards its own fields.
unsafe impl Sync for Stream {}

impl Stream {
    /// Returns zero or an errno.
    #[inline]
    pub fn write(&'static self, me: &'static Activity, bytes: &[u8]) -> i32 {
        if !self.append(bytes) {
            self.flush(me, bytes)
        } else if self.buffering.load(Relaxed) != BY_BLOCK
            && bytes.contains(&b'\n')
            && self.is_by_line()
        {
            self.flush(me, &[])
        } else {
            0
        }
    }

    /// Writes out the buffer and then `more`. Returns the errno of this or an unreported failure.
    #[inline(never)]
    pub fn flush(&'static self, me: &'static Activity, more: &[u8]) -> i32 {
        if self.descriptor() == libc::STDERR_FILENO {
            OUTPUT.flush_quietly(Some(me));
        }
        self.flush_with(Some(me), more).max(self.take_unreported_error())
    }

    /// Writes out the buffer, and keeps a failure for someone who can report it.
    pub fn flush_quietly(&'static self, me: Option<&'static Activity>) {
        self.keep_error(self.flush_with(me, &[]));
    }

    /// Writes out the buffer and then `more`. Without an activity, it blocks the thread's worker.
    pub fn flush_with(&'static self, me: Option<&'static Activity>, more: &[u8]) -> i32 {
        let write = || {
            let _writing = self.writing.lock();
            self.write_front(CAPACITY, more)
        };
        let error = match me {
            Some(_) if self.length.load(Relaxed) == 0 && more.is_empty() => 0,
            Some(me) => {
                monitor::acquire(me, &self.turn);
                let error = foreign::blocking(me, write);
                monitor::release(me, &self.turn);
                error
            }
            None => write(),
        };
        if error == libc::EPIPE && me.is_some() {
            exit::now(exit::BROKEN_PIPE);
        }
        if error == libc::EPIPE { 0 } else { error }
    }

    /// Writes as much as can be written without waiting. Returns whether that was all.
    pub fn flush_what_fits(&self) -> bool {
        let Some(_writing) = self.writing.try_lock() else { return false };
        // A pipe that is ready has room for PIPE_BUF bytes, and perhaps no more.
        for _ in 0..self.length.load(Relaxed).div_ceil(libc::PIPE_BUF) {
            if !support::await_descriptor(self.descriptor(), libc::POLLOUT, 0) {
                return false;
            }
            match self.write_front(libc::PIPE_BUF, &[]) {
                libc::EPIPE => {
                    drop(_writing);
                    exit::now(exit::BROKEN_PIPE)
                }
                error => self.keep_error(error),
            }
        }
        true
    }

    /// Writes the buffer without the spin lock, which the interrupted code may hold, and keeps
    /// everyone from writing again. It gives up on a reader that has stopped reading.
    pub fn write_out_for_good(&self) {
        let mut backoff = Backoff::default();
        if let Some(writing) =
            (0..1000).inspect(|_| backoff.wait()).find_map(|_| self.writing.try_lock())
        {
            core::mem::forget(writing);
            let is_ready =
                |_: &&[u8]| support::await_descriptor(self.descriptor(), libc::POLLOUT, 200);
            self.front(CAPACITY)
                .chunks(libc::PIPE_BUF)
                .take_while(is_ready)
                .for_each(|chunk| _ = self.write_all([chunk, &[]]));
        }
    }

    /// Keeps an errno, unless it is zero, for someone who can report it.
    #[inline]
    pub fn keep_error(&self, error: i32) {
        if error != 0 {
            self.unreported_error.store(error, Relaxed);
        }
    }

    pub fn take_unreported_error(&self) -> i32 {
        self.unreported_error.swap(0, Relaxed)
    }

    /// Writes both parts past the buffer. Returns zero or an errno.
    pub fn write_all(&self, mut parts: [&[u8]; 2]) -> i32 {
        while parts.iter().any(|part| !part.is_empty()) {
            let vectors = parts.map(|part| libc::iovec {
                iov_base: part.as_ptr().cast_mut().cast(),
                iov_len: part.len(),
            });
            // SAFETY: the kernel only reads the parts.
            match usize::try_from(unsafe { libc::writev(self.descriptor(), vectors.as_ptr(), 2) }) {
                Ok(count) => {
                    let of_first = count.min(parts[0].len());
                    parts = [&parts[0][of_first..], &parts[1][count - of_first..]];
                }
                Err(_) if support::errno() == libc::EINTR => {}
                Err(_) if support::errno() == libc::EAGAIN => {
                    _ = support::await_descriptor(self.descriptor(), libc::POLLOUT, -1)
                }
                Err(_) => return support::errno(),
            }
        }
        0
    }

    /// Appends all of the bytes, or none and returns false.
    #[inline]
    fn append(&self, bytes: &[u8]) -> bool {
        self.exclusively(|buffer| {
            let length = self.length.load(Relaxed);
            let fits = bytes.len() <= CAPACITY - length;
            if fits {
                // SAFETY: nobody reads past `length`.
                unsafe {
                    core::ptr::copy_nonoverlapping(bytes.as_ptr(), buffer.add(length), bytes.len())
                };
                // Release pairs with the acquire in `front`.
                self.length.store(length + bytes.len(), Release);
            }
            fits
        })
    }

    /// Writes and drops up to `most` bytes of the buffer, then writes `more`. Needs `writing`.
    fn write_front(&self, most: usize, more: &[u8]) -> i32 {
        let written = self.front(most).len();
        let error = self.write_all([self.front(written), more]);
        if written > 0 {
            self.exclusively(|buffer| {
                let rest = self.length.load(Relaxed) - written;
                // SAFETY: both locks are held.
                unsafe { core::ptr::copy(buffer.add(written), buffer, rest) };
                self.length.store(rest, Release);
            });
        }
        error
    }

    /// Needs `writing`.
    fn front(&self, most: usize) -> &[u8] {
        // SAFETY: these bytes stay as they are while `writing` is held.
        unsafe {
            core::slice::from_raw_parts(
                self.buffer.get().cast(),
                self.length.load(Acquire).min(most),
            )
        }
    }

    #[inline]
    fn exclusively<R>(&self, change: impl FnOnce(*mut u8) -> R) -> R {
        let mut backoff = Backoff::default();
        // Acquire pairs with the release below.
        while self.is_appending.swap(true, Acquire) {
            backoff.wait();
        }
        let result = change(self.buffer.get().cast());
        self.is_appending.store(false, Release);
        result
    }

    fn is_by_line(&self) -> bool {
        if self.buffering.load(Relaxed) == UNKNOWN {
            // SAFETY: no preconditions.
            let is_by_line = self.descriptor() == libc::STDERR_FILENO
                || unsafe { libc::isatty(self.descriptor()) } == 1;
            self.buffering.store(if is_by_line { BY_LINE } else { BY_BLOCK }, Relaxed);
        }
        self.buffering.load(Relaxed) == BY_LINE
    }

    fn descriptor(&self) -> i32 {
        if core::ptr::eq(self, &ERROR) { libc::STDERR_FILENO } else { libc::STDOUT_FILENO }
    }
}
