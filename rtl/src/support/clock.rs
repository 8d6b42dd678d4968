//! The monotonic clock. All times in the runtime are in nanoseconds.

pub const MICROSECOND: u64 = 1_000;
pub const MILLISECOND: u64 = 1_000_000;
pub const SECOND: u64 = 1_000_000_000;
pub const NEVER: u64 = u64::MAX;

pub fn now() -> u64 {
    let mut time = timespec(0);
    // SAFETY: `time` is a valid place for the result.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut time) };
    time.tv_sec as u64 * SECOND + time.tv_nsec as u64
}

pub fn timespec(time: u64) -> libc::timespec {
    libc::timespec { tv_sec: (time / SECOND) as i64, tv_nsec: (time % SECOND) as i64 }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_now() -> u64 {
    now()
}
