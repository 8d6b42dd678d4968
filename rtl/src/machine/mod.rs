//! The cores, memory and threads that the system gives the process.

mod control_groups;
mod files;

use crate::support::cached;
use crate::support::text::parse_number;
use core::sync::atomic::AtomicUsize;
use files::read_file;

/// The cores that the affinity mask and the control groups' quotas leave to the program.
pub fn cores() -> usize {
    static CORES: AtomicUsize = AtomicUsize::new(0);
    cached(&CORES, || {
        let mut mask = [0u64; 128];
        // SAFETY: the kernel writes at most the given size.
        unsafe { libc::sched_getaffinity(0, size_of_val(&mask), mask.as_mut_ptr().cast()) };
        let allowed: usize = mask.iter().map(|word| word.count_ones() as usize).sum();
        allowed.min(control_groups::most_cores("")).max(1)
    })
}

/// The bytes of memory and swap space of the machine, or what the control groups allow.
pub fn memory() -> usize {
    // SAFETY: zeroes are a valid `sysinfo`, and a valid place for the result.
    let machine = unsafe {
        let mut machine = core::mem::zeroed();
        libc::sysinfo(&mut machine);
        machine
    };
    let total = (machine.totalram + machine.totalswap) as usize * machine.mem_unit as usize;
    if total == 0 { usize::MAX } else { total }.min(control_groups::most_memory(""))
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
