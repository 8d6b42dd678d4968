//! What the environment asks of the runtime, with defaults that suit the machine.

use crate::support::cached;
use crate::support::memory::LARGEST_PAGE;
use crate::support::text::{Text, parse_number};
use crate::{exit, machine};
use core::ffi::CStr;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub const MOST_WORKERS: usize = 256;

const DEFAULT_STACK: usize = 256 << 10;
const SMALLEST_STACK: usize = 16 << 10;
const LARGEST_STACK: usize = 64 << 30;

static WORKERS: AtomicUsize = AtomicUsize::new(0);
static HEAP_LIMIT: AtomicUsize = AtomicUsize::new(0);
static STACK: AtomicUsize = AtomicUsize::new(0);
static STRESS: AtomicBool = AtomicBool::new(false);
static STATISTICS: AtomicBool = AtomicBool::new(false);

/// Reads the environment, and ends the program if a value makes no sense.
pub fn read() {
    const SIZE: &str = "a size such as 512K, 64M or 2G";
    let workers = variable(c"AOC_WORKERS", "a positive number", |text| {
        parse_number(text).filter(|&count| count > 0)
    });
    WORKERS.store(workers.unwrap_or(0).min(MOST_WORKERS), Relaxed);
    HEAP_LIMIT.store(variable(c"AOC_HEAP_MAX", SIZE, parse_size).unwrap_or(0), Relaxed);
    let stack = variable(c"AOC_STACK", SIZE, parse_size).unwrap_or(DEFAULT_STACK);
    STACK.store(stack.clamp(SMALLEST_STACK, LARGEST_STACK).next_multiple_of(LARGEST_PAGE), Relaxed);
    let is_set = |name| variable(name, "", |text| Some(usize::from(text != b"0"))) == Some(1);
    STRESS.store(is_set(c"AOC_GC_STRESS"), Relaxed);
    STATISTICS.store(is_set(c"AOC_STATS"), Relaxed);
}

pub fn workers() -> usize {
    cached(&WORKERS, || machine::cores().min(MOST_WORKERS))
}

/// `AOC_HEAP_MAX`, or else most of the memory. The collector's tables and the stacks need the rest.
pub fn heap_limit() -> usize {
    cached(&HEAP_LIMIT, || machine::memory() / 8 * 7)
}

/// Spares a small heap the system calls that find the default limit.
pub fn has_heap_limit_below(size: usize) -> bool {
    (size > 4 << 20 || HEAP_LIMIT.load(Relaxed) != 0) && size > heap_limit()
}

/// The bytes of stack that an activity's own frames may fill.
pub fn stack_size() -> usize {
    STACK.load(Relaxed)
}

pub fn stresses_collector() -> bool {
    STRESS.load(Relaxed)
}

pub fn prints_statistics() -> bool {
    STATISTICS.load(Relaxed)
}

#[unsafe(no_mangle)]
extern "C" fn aoc_worker_count() -> i32 {
    workers() as i32
}

fn variable(name: &CStr, expected: &str, parse: fn(&[u8]) -> Option<usize>) -> Option<usize> {
    // SAFETY: `getenv` returns null or a string, and no other thread exists yet to change it.
    let text = unsafe { CStr::from_ptr(libc::getenv(name.as_ptr()).as_ref()?) }.to_bytes();
    if text.is_empty() {
        return None;
    }
    parse(text).or_else(|| {
        let mut message = Text::new();
        message
            .put("error: ")
            .put(name.to_bytes())
            .put(" is \"")
            .put(text)
            .put("\", but must be ")
            .put(expected);
        exit::with_message(message.bytes(), exit::WRONG_USAGE)
    })
}

fn parse_size(text: &[u8]) -> Option<usize> {
    let (digits, unit) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let power = match unit {
        [] | [b'B' | b'b'] => 0,
        [prefix] | [prefix, b'B' | b'b'] | [prefix, b'i', b'B'] => {
            1 + b"KMGT".iter().position(|&known| known == prefix.to_ascii_uppercase())?
        }
        _ => return None,
    };
    parse_number(digits)?.checked_mul(1 << (10 * power)).filter(|&size| size > 0)
}
