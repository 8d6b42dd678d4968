//! Weak references and finalization.

use super::mark::Marker;
use crate::activity::{Activity, Pause};
use crate::events::Signal;
use crate::support::sync::Mutex;
use crate::support::vector::Vector;
use crate::trap::{self, Cause};
use core::cell::Cell;

static LISTS: Mutex<Lists> =
    Mutex::new(Lists { watched: Vector::new(), finalizable: Vector::new() });
static HAS_FINALIZABLE: Signal = Signal::new();

struct Lists {
    watched: Vector<Watch>,
    /// Targets with their notes.
    finalizable: Vector<[usize; 2]>,
}

#[derive(Clone, Copy)]
struct Watch {
    /// A `Runtime.Weak`, whose first field is the target. The entry goes when the object does.
    reference: &'static Cell<usize>,
    note: usize,
}

/// After marking: clears the references to unmarked targets, and marks what finalizers will need.
/// Returns whether there are objects to finalize.
pub fn process(marker: &mut Marker) -> bool {
    let Lists { watched, finalizable } = &mut *LISTS.lock();
    finalizable.iter().flatten().for_each(|&pointer| marker.visit(pointer));
    marker.finish();
    watched.retain(|Watch { reference, note }| {
        // Without memory for the list, the target lives until the next collection.
        if !marker.survives(reference.get())
            && (note == 0 || finalizable.push([reference.get(), note]))
        {
            reference.set(0);
        }
        reference.get() != 0
    });
    finalizable.iter().flatten().for_each(|&pointer| marker.visit(pointer));
    for watch in watched.iter().filter(|watch| watch.note != 0) {
        [watch.address(), watch.reference.get(), watch.note]
            .into_iter()
            .for_each(|pointer| marker.visit(pointer));
    }
    marker.finish();
    watched.retain(|watch| marker.survives(watch.address()));
    watched.shrink();
    finalizable.shrink();
    !finalizable.is_empty()
}

pub fn announce_finalizable(me: Option<&'static Activity>) {
    HAS_FINALIZABLE.notify(me);
}

impl Watch {
    fn address(&self) -> usize {
        self.reference.as_ptr() as usize
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_watch(
    me: &'static Activity,
    reference: Option<&'static Cell<usize>>,
    target: usize,
    note: usize,
) {
    let Some(reference) = reference else { trap::raise(me, Cause::Nil) };
    reference.set(target);
    if !LISTS.lock().watched.push(Watch { reference, note }) {
        reference.set(0);
        trap::raise(me, Cause::OutOfMemory);
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_next_finalized(me: &'static Activity, target: &Cell<usize>, note: &Cell<usize>) {
    loop {
        let seen = HAS_FINALIZABLE.count();
        let next = LISTS.lock().finalizable.pop();
        if let Some([next_target, next_note]) = next {
            target.set(next_target);
            return note.set(next_note);
        }
        HAS_FINALIZABLE.wait(me, Pause::Finalizable, seen, -1);
    }
}
