//! What the environment asks of the runtime, and what the machine allows it.

use crate::exit;
use crate::support::memory::LARGEST_PAGE;
use crate::support::text::Text;
use core::ffi::CStr;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub const MOST_WORKERS: usize = 256;

const DEFAULT_STACK: usize = 256 << 10;
const SMALLEST_STACK: usize = 16 << 10;
const LARGEST_STACK: usize = 64 << 30;

// Zero stands for a value that is not known yet. Every thread would compute the same one.
static WORKERS: AtomicUsize = AtomicUsize::new(0);
static CORES: AtomicUsize = AtomicUsize::new(0);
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
    cached(&WORKERS, || cores().min(MOST_WORKERS))
}

/// The cores that the affinity mask and the control group's quota leave to the program.
pub fn cores() -> usize {
    cached(&CORES, || {
        let mut mask = [0u64; 128];
        // SAFETY: the kernel writes at most the given size.
        unsafe { libc::sched_getaffinity(0, size_of_val(&mask), mask.as_mut_ptr().cast()) };
        let mut cores: usize = mask.iter().map(|word| word.count_ones() as usize).sum();
        for_each_control_group("cpu", &mut |folder| {
            let [quota, period] = match read_numbers(folder, "cpu.max") {
                [None, None] => ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
                    .map(|file| read_numbers(folder, file)[0]),
                both => both,
            };
            if let (Some(quota), Some(period @ 1..)) = (quota, period) {
                cores = cores.min(quota.div_ceil(period));
            }
        });
        cores.max(1)
    })
}

/// `AOC_HEAP_MAX`, or else all the memory of the machine or the control group.
pub fn heap_limit() -> usize {
    cached(&HEAP_LIMIT, || {
        // SAFETY: zeroes are a valid `sysinfo`, and a valid place for the result.
        let machine = unsafe {
            let mut machine = core::mem::zeroed();
            libc::sysinfo(&mut machine);
            machine
        };
        let total = (machine.totalram + machine.totalswap) as usize * machine.mem_unit as usize;
        let mut limit = if total == 0 { usize::MAX } else { total };
        for_each_control_group("memory", &mut |folder| {
            for file in ["memory.max", "memory.limit_in_bytes"] {
                limit = limit.min(read_numbers(folder, file)[0].unwrap_or(usize::MAX));
            }
        });
        // The collector's tables and the stacks need the rest.
        limit - limit / 8
    })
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

/// The number of threads in the process, if the system tells.
pub fn threads_in_process() -> Option<usize> {
    let mut buffer = [0; 4096];
    let after_name =
        read_file(c"/proc/self/stat", &mut buffer).rsplit(|&byte| byte == b')').next()?;
    parse_number(after_name.split(|&byte| byte == b' ').nth(18)?)
        .filter(|&count| count > 0)
        .or_else(|| {
            // QEMU fakes that file. The other one is real, and counts a thread of the emulator too.
            let mut lines =
                read_file(c"/proc/self/status", &mut buffer).split(|&byte| byte == b'\n');
            parse_number(lines.find_map(|line| line.strip_prefix(b"Threads:\t"))?)?.checked_sub(1)
        })
}

#[unsafe(no_mangle)]
extern "C" fn aoc_worker_count() -> i32 {
    workers() as i32
}

fn cached(cache: &AtomicUsize, compute: fn() -> usize) -> usize {
    if cache.load(Relaxed) == 0 {
        cache.store(compute(), Relaxed);
    }
    cache.load(Relaxed)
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

fn parse_number(text: &[u8]) -> Option<usize> {
    text.first()?;
    text.iter().try_fold(0usize, |number, &digit| {
        number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as usize)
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

/// Calls `visit` with the folder of the process's control group and of each of its ancestors, in
/// the unified hierarchy and in the older one of `controller`.
fn for_each_control_group(controller: &str, visit: &mut dyn FnMut(&[u8])) {
    let mut buffer = [0; 4096];
    for line in read_file(c"/proc/self/cgroup", &mut buffer).split(|&byte| byte == b'\n') {
        let mut fields = line.splitn(3, |&byte| byte == b':').skip(1);
        let (Some(controllers), Some(path)) = (fields.next(), fields.next()) else { continue };
        if !controllers.is_empty()
            && !controllers.split(|&byte| byte == b',').any(|name| name == controller.as_bytes())
        {
            continue;
        }
        for end in
            (0..=path.len()).filter(|&end| path.get(end).map_or(end > 1, |&byte| byte == b'/'))
        {
            visit(Text::new().put("/sys/fs/cgroup/").put(controllers).put(&path[..end]).bytes());
        }
    }
}

/// The first two words of a file, where they are numbers.
fn read_numbers(folder: &[u8], file: &str) -> [Option<usize>; 2] {
    let mut buffer = [0; 64];
    let contents = read_file(Text::new().put(folder).put("/").put(file).as_c_string(), &mut buffer);
    let mut words = contents.split(u8::is_ascii_whitespace);
    [(); 2].map(|()| parse_number(words.next()?))
}

/// The start of a file that the kernel provides; empty if there is none.
fn read_file<'a>(path: &CStr, buffer: &'a mut [u8]) -> &'a [u8] {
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
