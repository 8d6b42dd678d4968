//! What instructions and whole functions may write.
//!
//! Another activity's stores become visible at a monitor operation, at CAS, and in any loop that
//! might be waiting for one. Each of these counts as writing everything.

use super::alias::{Aliases, Location, Origin};
use super::induction::Induction;
use super::{Flow, Loops};
use crate::{Callee, Class, Function, Op, Symbol, Value};
use aoc_abi::Entry;
use rustc_hash::{FxHashMap, FxHashSet};

/// A function that writes more classes than this counts as writing everything.
const MOST_CLASSES: usize = 16;

/// The classes that each function may write outside its frame. One that is absent may write all.
pub type Effects = FxHashMap<Symbol, Vec<Class>>;

#[derive(Clone, Copy)]
pub enum Write<'a> {
    At(Location),
    Classes(&'a [Class]),
    Everything,
}

impl<'a> Write<'a> {
    pub fn of(function: &Function, value: Value, effects: &'a Effects) -> Option<Write<'a>> {
        use Entry::*;
        match function[value].op {
            Op::Store { .. }
            | Op::Copy(_)
            | Op::Zero(_)
            | Op::Call(Callee::Runtime(CopyString)) => Location::of(function, value).map(Write::At),
            Op::Call(Callee::Direct(symbol)) => {
                Some(effects.get(&symbol).map_or(Write::Everything, |it| Write::Classes(it)))
            }
            Op::Call(Callee::Pure(_))
            | Op::Call(Callee::Runtime(
                NewVector | NewArray | DefinitionMethods | Implements | RequireMonitor,
            ))
            | Op::Call(Callee::Runtime(GetProcedure | CompareStrings | StringLength)) => None,
            Op::Call(_) | Op::Enter | Op::Leave | Op::CompareAndSwap | Op::Clobber => {
                Some(Write::Everything)
            }
            _ => None,
        }
    }

    pub fn may_change(&self, function: &Function, aliases: &Aliases, location: &Location) -> bool {
        match self {
            Write::At(written) => aliases.may_overlap(function, written, location),
            _ if aliases.is_private(function, location) => false,
            Write::Classes(classes) => classes.iter().any(|class| class.overlaps(location.class)),
            Write::Everything => true,
        }
    }
}

/// The classes that a function may write, other than in its frame and in objects that it creates.
pub fn written_classes(function: &Function, effects: &Effects) -> Option<Vec<Class>> {
    let mut classes = Vec::new();
    for value in function.values() {
        if function[value].op == Op::Call(Callee::Direct(function.symbol)) {
            continue;
        }
        let write = Write::of(function, value, effects);
        let written = match &write {
            None => continue,
            Some(Write::At(it))
                if matches!(it.origin(function), Origin::Slot(_) | Origin::Fresh) =>
            {
                continue;
            }
            Some(Write::At(location)) => std::slice::from_ref(&location.class),
            Some(Write::Classes(classes)) => classes,
            Some(Write::Everything) => return None,
        };
        for class in written {
            if !classes.contains(class) {
                classes.push(*class);
            }
        }
        (classes.len() <= MOST_CLASSES).then_some(())?;
    }
    (!may_wait(function)).then_some(classes)
}

/// Whether the function has a loop that may go on until another activity stores something.
pub fn may_wait(function: &Function) -> bool {
    let flow = Flow::of(function);
    let loops = Loops::of(function, &flow);
    if loops.all.is_empty() {
        return false;
    }
    let aliases = Aliases::of(function);
    (0..loops.all.len()).any(|index| {
        !Induction::at(function, &flow, loops.all[index].header).advances(function)
            || watches_memory(function, &aliases, &loops, index)
    })
}

/// Whether a way out of the loop depends entirely on shared memory at a fixed address, as in a wait
/// that gives up after so many tries.
fn watches_memory(function: &Function, aliases: &Aliases, loops: &Loops, index: usize) -> bool {
    let (mut counted, mut watched) = (FxHashSet::default(), FxHashSet::default());
    loops.all[index].blocks.iter().any(|&block| {
        let data = &function[block];
        counted.extend(data.parameters.iter().copied());
        for &value in &data.body {
            let operands = &function[value].operands;
            let reads_shared = || match function[value].op {
                Op::Call(Callee::Direct(_)) => true,
                _ => Location::of(function, value)
                    .is_some_and(|it| !aliases.is_private(function, &it)),
            };
            if operands.iter().any(|it| counted.contains(it)) {
                counted.insert(value);
            } else if operands.iter().any(|it| watched.contains(it)) || reads_shared() {
                watched.insert(value);
            }
        }
        data.operand.is_some_and(|it| watched.contains(&it))
            && data.successors().any(|it| !loops.contains(index, it))
    })
}
