//! The runtime's reading of control groups, on folders laid out as the kernel's are.

#[path = "../src/machine/control_groups.rs"]
pub mod control_groups;
#[path = "../src/machine/files.rs"]
pub mod files;
#[path = "../src/support/text.rs"]
#[expect(clippy::new_without_default, reason = "the type is not public in the runtime")]
pub mod text;

pub mod support {
    pub use crate::text;
}

use std::fs;
use std::path::Path;

const UNLIMITED: usize = usize::MAX;

/// The cores and bytes allowed to a member of `groups`, given these files under `/sys/fs/cgroup`.
fn limits(name: &str, groups: &str, files: &[(&str, &str)]) -> (usize, usize) {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("control_groups").join(name);
    let write = |path: &Path, contents| {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    };
    write(&root.join("proc/self/cgroup"), groups);
    for (path, contents) in files {
        write(&root.join("sys/fs/cgroup").join(path), contents);
    }
    let text = root.to_str().unwrap();
    let limits = (control_groups::most_cores(text), control_groups::most_memory(text));
    fs::remove_dir_all(root).unwrap();
    limits
}

#[test]
fn a_quota_is_rounded_up_to_whole_cores() {
    let files = [("cpu.max", "250000 100000\n"), ("memory.max", "536870912\n")];
    assert_eq!(limits("rounded", "0::/\n", &files), (3, 512 << 20));
}

#[test]
fn the_tightest_ancestor_counts() {
    let files = [
        ("a/cpu.max", "100000 100000\n"),
        ("a/b/cpu.max", "400000 100000\n"),
        ("a/memory.max", "max\n"),
        ("a/b/memory.max", "4096\n"),
        ("other/memory.max", "1024\n"),
    ];
    assert_eq!(limits("ancestors", "0::/a/b\n", &files), (1, 4096));
}

#[test]
fn a_container_sees_its_own_group_at_the_top_of_the_older_hierarchy() {
    let groups = "5:cpuset:/\n4:cpu,cpuacct:/docker/1f\n3:memory:/docker/1f\n";
    let files = [
        ("cpu,cpuacct/cpu.cfs_quota_us", "100000\n"),
        ("cpu,cpuacct/cpu.cfs_period_us", "50000\n"),
        ("memory/memory.limit_in_bytes", "1073741824\n"),
    ];
    assert_eq!(limits("container", groups, &files), (2, 1 << 30));
}

#[test]
fn absent_and_senseless_limits_limit_nothing() {
    let files = [
        ("cpu.max", "max 100000\n"),
        ("a/cpu.max", "100000 0\n"),
        ("cpu/cpu.cfs_quota_us", "-1\n"),
        ("cpu/cpu.cfs_period_us", "100000\n"),
    ];
    assert_eq!(limits("unlimited", "1:cpu:/\n0::/a\n", &files), (UNLIMITED, UNLIMITED));
    assert_eq!(limits("empty", "", &[]), (UNLIMITED, UNLIMITED));
}
