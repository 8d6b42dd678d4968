//! Memory from the system.
//!
//! With 32-bit addresses, all that lies between the executable and 2 GiB is reserved at the start.
//! The heap takes it from the bottom, and stacks and mapped variables take it from the top.

use super::sync::Mutex;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};
use libc::{MAP_FIXED_NOREPLACE, PROT_NONE, PROT_READ, PROT_WRITE, c_void};

/// The largest page size of any target.
pub const LARGEST_PAGE: usize = 64 << 10;
pub const HUGE_PAGE: usize = 2 << 20;
const LOW_END: usize = 1 << 31;

static LOW_ADDRESSES: AtomicBool = AtomicBool::new(false);
static UNUSED_LOW: Mutex<Range<usize>> = Mutex::new(0..0);

pub fn page_size() -> usize {
    // SAFETY: no preconditions.
    unsafe { libc::getauxval(libc::AT_PAGESZ) as usize }
}

/// Reserves the addresses below 2 GiB and returns the first.
pub fn reserve_low_addresses() -> Option<usize> {
    unsafe extern "C" {
        static _end: u8;
    }
    // SAFETY: `sbrk(0)` only reads the break.
    let candidates = [&raw const _end as usize, unsafe { libc::sbrk(0) } as usize];
    // The break lies at random above the executable, and is in the way only if C has used it.
    let mut starts = candidates.into_iter().map(|address| address.next_multiple_of(HUGE_PAGE));
    let start =
        starts.find(|&start| start < LOW_END && map_exactly(start, LOW_END - start, PROT_NONE))?;
    *UNUSED_LOW.lock() = start..LOW_END;
    LOW_ADDRESSES.store(true, Relaxed);
    Some(start)
}

pub fn uses_low_addresses() -> bool {
    LOW_ADDRESSES.load(Relaxed)
}

/// The bytes of addresses that the program may map, if it could run out of them before memory.
pub fn address_limit() -> Option<usize> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: `limit` is a valid place for the result.
        unsafe { libc::getrlimit(resource, &mut limit) };
        (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as usize)
    });
    limits.chain(uses_low_addresses().then_some(LOW_END)).min()
}

/// Whether there was an [`address_limit`] when this was first asked.
#[inline]
pub fn addresses_are_scarce() -> bool {
    const UNKNOWN: u8 = 0;
    const SCARCE: u8 = 2;
    static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);
    if ANSWER.load(Relaxed) == UNKNOWN {
        _ = ANSWER.compare_exchange(
            UNKNOWN,
            1 + u8::from(address_limit().is_some()),
            Relaxed,
            Relaxed,
        );
    }
    ANSWER.load(Relaxed) == SCARCE
}

/// Maps zeroes for the runtime's own use.
pub fn map(size: usize) -> Option<usize> {
    map_near(0, size, PROT_READ | PROT_WRITE, 0)
}

/// Maps zeroes whose addresses the program will see.
pub fn map_for_program(size: usize) -> Option<usize> {
    if !uses_low_addresses() {
        return map(size);
    }
    let mut unused = UNUSED_LOW.lock();
    let start = unused.end.checked_sub(size.checked_next_multiple_of(page_size())?)?;
    (start >= unused.start && protect(start, size, PROT_READ | PROT_WRITE)).then(|| {
        unused.end = start;
        start
    })
}

/// Maps zeroes at the end of the heap or of one of its tables.
pub fn extend(start: usize, size: usize) -> bool {
    let mut unused = UNUSED_LOW.lock();
    if start != unused.start {
        return start != unused.end && map_exactly(start, size, PROT_READ | PROT_WRITE);
    }
    let extended = size <= unused.len() && protect(start, size, PROT_READ | PROT_WRITE);
    if extended {
        unused.start += size;
    }
    extended
}

/// Makes any access to the pages fault.
pub fn forbid(start: usize, size: usize) {
    protect(start, size, PROT_NONE);
}

/// Makes the first page of up to 64 slots fault, where the kernel can do that without splitting the
/// mapping (from 6.15).
#[inline(never)]
pub fn install_guards(start: usize, slot_size: usize, count: usize) {
    const THIS_THREAD: libc::c_long = -10000;
    const GUARD_INSTALL: i32 = 102;
    let iov_len = page_size();
    let guards: [_; 64] = core::array::from_fn(|slot| libc::iovec {
        iov_base: (start + slot * slot_size) as *mut c_void,
        iov_len,
    });
    // SAFETY: the slots hold nothing yet.
    unsafe {
        libc::syscall(
            libc::SYS_process_madvise,
            THIS_THREAD,
            guards.as_ptr(),
            count.min(64),
            GUARD_INSTALL,
            0,
        )
    };
}

pub fn set_huge_pages(start: usize, size: usize, wanted: bool) {
    let advice = if wanted { libc::MADV_HUGEPAGE } else { libc::MADV_NOHUGEPAGE };
    // SAFETY: this advice changes no contents.
    unsafe { libc::madvise(start as *mut c_void, size, advice) };
}

/// Gives back the whole pages within a range, and returns them. They read as zeroes afterwards.
///
/// # Safety
/// The range must be mapped, and its contents no longer needed.
pub unsafe fn discard(range: Range<usize>) -> Range<usize> {
    let page = page_size();
    let pages = range.start.next_multiple_of(page)..range.end / page * page;
    // SAFETY: the caller's promise.
    let discarded = !pages.is_empty()
        && unsafe { libc::madvise(pages.start as *mut c_void, pages.len(), libc::MADV_DONTNEED) }
            == 0;
    if discarded { pages } else { range.start..range.start }
}

/// # Safety
/// Nothing may use the range again.
pub unsafe fn unmap(start: usize, size: usize) -> bool {
    // SAFETY: the caller's promise.
    unsafe { libc::munmap(start as *mut c_void, size) == 0 }
}

/// Reads a byte of each page, so that a bad address traps before any lock is taken.
///
/// # Safety
/// The current activity must be able to trap.
pub unsafe fn probe(start: *const u8, length: usize) {
    for offset in (0..length).step_by(4096).chain(length.checked_sub(1)) {
        // SAFETY: the read either succeeds or becomes a trap.
        unsafe { start.wrapping_add(offset).read_volatile() };
    }
}

fn map_near(address: usize, size: usize, protection: i32, flags: i32) -> Option<usize> {
    let flags = flags | libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: without MAP_FIXED, no existing mapping is replaced.
    let mapped = unsafe { libc::mmap(address as *mut c_void, size, protection, flags, -1, 0) };
    (mapped != libc::MAP_FAILED).then_some(mapped as usize)
}

fn map_exactly(start: usize, size: usize, protection: i32) -> bool {
    let Some(mapped) = map_near(start, size, protection, MAP_FIXED_NOREPLACE) else { return false };
    // Old kernels and emulators take the address for a hint.
    if mapped != start {
        // SAFETY: the mapping is new.
        unsafe { unmap(mapped, size) };
    }
    mapped == start
}

fn protect(start: usize, size: usize, protection: i32) -> bool {
    // SAFETY: callers pass ranges of their own that hold nothing yet.
    unsafe { libc::mprotect(start as *mut c_void, size, protection) == 0 }
}
