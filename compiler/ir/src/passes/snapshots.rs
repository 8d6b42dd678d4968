//! Removes the copy of a value parameter where neither the copy nor the original can change.

use crate::analysis::alias::{Aliases, Location, Origin};
use crate::analysis::effects::{Effects, Write, may_wait};
use crate::{Callee, Class, Function, Op};

pub fn run(function: &mut Function, effects: &Effects) {
    let snapshots: Vec<_> =
        function.values().filter(|&it| matches!(function[it].op, Op::Snapshot(_))).collect();
    if snapshots.is_empty() || may_wait(function) {
        return;
    }
    let aliases = Aliases::of(function);
    for snapshot in snapshots {
        let Op::Snapshot(class) = function[snapshot].op else { continue };
        let source = function.operand(snapshot, 1);
        let [copy, original] =
            [snapshot, source].map(|it| Location::new(function, it, 0, None, class));
        let is_changed = function.values().any(|value| {
            // A recursive call writes what the rest of this function writes, but through other roots.
            if function[value].op == Op::Call(Callee::Direct(function.symbol)) {
                return writes_class(function, effects, class);
            }
            let write = Write::of(function, value, effects);
            write.is_some_and(|write| {
                [copy, original].iter().any(|it| write.may_change(function, &aliases, it))
            })
        });
        if !is_changed {
            function.replace(snapshot, source);
        }
    }
    function.sweep();
}

fn writes_class(function: &Function, effects: &Effects, class: Class) -> bool {
    function.values().any(|value| match Write::of(function, value, effects) {
        Some(Write::At(location)) => {
            location.class.overlaps(class) && !matches!(location.origin(function), Origin::Slot(_))
        }
        _ => false,
    })
}
