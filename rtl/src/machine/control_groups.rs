//! The limits of the process's control group and its ancestors, in both versions of the hierarchy.
//!
//! `root` is the folder that holds `proc` and `sys`, which only tests do not leave empty. Where
//! there is no limit, the result is `usize::MAX`.

use super::files::read_file;
use crate::support::text::{Text, parse_number};

/// The cores' worth of time that the quotas allow, rounded up.
pub fn most_cores(root: &str) -> usize {
    least_limit(root, "cpu", |folder| {
        let [quota, period] = match read_numbers(folder, "cpu.max") {
            [None, None] => {
                ["cpu.cfs_quota_us", "cpu.cfs_period_us"].map(|file| read_numbers(folder, file)[0])
            }
            both => both,
        };
        Some(quota?.div_ceil(period.filter(|&period| period > 0)?))
    })
}

/// In bytes.
pub fn most_memory(root: &str) -> usize {
    least_limit(root, "memory", |folder| {
        read_numbers(folder, "memory.max")[0].or(read_numbers(folder, "memory.limit_in_bytes")[0])
    })
}

/// The least that `limit_in` finds in the folders of the group and its ancestors, in the unified
/// hierarchy and in the older one of `controller`.
fn least_limit(root: &str, controller: &str, limit_in: fn(&[u8]) -> Option<usize>) -> usize {
    let (mut buffer, mut least) = ([0; 4096], usize::MAX);
    let groups =
        read_file(Text::new().put(root).put("/proc/self/cgroup").as_c_string(), &mut buffer);
    for line in groups.split(|&byte| byte == b'\n') {
        let mut fields = line.splitn(3, |&byte| byte == b':').skip(1);
        let (Some(controllers), Some(path)) = (fields.next(), fields.next()) else { continue };
        let mut names = controllers.split(|&byte| byte == b',');
        if !controllers.is_empty() && !names.any(|name| name == controller.as_bytes()) {
            continue;
        }
        let ends_folder = |&end: &usize| path.get(end).map_or(end > 1, |&byte| byte == b'/');
        for end in (0..=path.len()).filter(ends_folder) {
            let mut folder = Text::new();
            folder.put(root).put("/sys/fs/cgroup/").put(controllers).put(&path[..end]);
            least = least.min(limit_in(folder.bytes()).unwrap_or(usize::MAX));
        }
    }
    least
}

/// The first two words of a file, where they are numbers.
fn read_numbers(folder: &[u8], file: &str) -> [Option<usize>; 2] {
    let mut buffer = [0; 64];
    let contents = read_file(Text::new().put(folder).put("/").put(file).as_c_string(), &mut buffer);
    let mut words = contents.split(u8::is_ascii_whitespace);
    [(); 2].map(|()| parse_number(words.next()?))
}
