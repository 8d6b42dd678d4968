//! Polls as the target writes them. Cranelift needs four instructions and two more blocks for one,
//! so where the target can do better, a poll is translated to two calls that clobber no register,
//! and their bytes are overwritten here.

use crate::machine_code::{MachineCode, Relocation};
use crate::translate::Name;
use aoc_abi::Entry;
use aoc_targets::PatchPoll;

/// The callee of the first of the two calls.
pub const PLACEHOLDER: &str = "poll placeholder";

pub fn patch(code: &mut MachineCode, patch_poll: PatchPoll) {
    let mut placeholder = None;
    code.relocations.retain_mut(|relocation: &mut Relocation| {
        if relocation.target == Name::Fixed(PLACEHOLDER) {
            placeholder = Some(relocation.offset);
            return false;
        }
        if relocation.target == Name::Fixed(Entry::Poll.symbol())
            && let Some(first) = placeholder.take()
        {
            let range = code.ranges.partition_point(|&(start, _)| start <= relocation.offset) - 1;
            code.ranges.push((code.bytes.len() as u32, code.ranges[range].1));
            let calls = [first as usize, relocation.offset as usize];
            relocation.offset = patch_poll(&mut code.bytes, calls) as u32;
        }
        true
    });
}
