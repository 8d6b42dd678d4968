//! Backtraces: from the chain of frame pointers, through the line tables, to source positions.

use super::Fault;
use crate::activity::{Activity, context};
use crate::program::{self, elements};
use crate::scheduler::SavedFrame;
use crate::support::sync::Backoff;
use crate::support::text::{Piece, Text};
use aoc_abi::{Check, LineTable, NO_CALLER, Site, WORD};
use core::sync::atomic::Ordering::Acquire;

/// How many of the innermost and of the outermost calls a deep backtrace shows.
const INNERMOST: usize = 30;
const OUTERMOST: usize = 10;
/// How far the stack is searched for the call of a function that keeps no frame pointer.
const SEARCHED_WORDS: usize = 256;

type Position = (&'static LineTable, Site);

pub struct Backtrace {
    /// The innermost calls, then a ring of the latest ones.
    positions: [Option<Position>; INNERMOST + OUTERMOST],
    depth: usize,
    /// The last call ran a part of the next procedure, whose line would only repeat it.
    omits_next: bool,
}

/// What an instruction of generated code checks.
pub fn check_at(address: usize) -> Option<&'static Check> {
    locate(address).and_then(|(table, site)| elements(&table.checks).get(site.check as usize))
}

/// Writes the position of a procedure that has not been entered yet.
pub fn put_entry_point(text: &mut Text, code: usize) {
    let mut backtrace = Backtrace::new();
    backtrace.add(code);
    text.put(&backtrace);
}

impl Backtrace {
    pub fn new() -> Backtrace {
        Backtrace { positions: [None; _], depth: 0, omits_next: false }
    }

    /// Adds the position of an instruction and of the inlined calls around it, if it has one.
    pub fn add(&mut self, address: usize) {
        let Some((table, mut site)) = locate(address) else { return };
        loop {
            let scope = &elements(&table.scopes)[site.scope as usize];
            if !string(table, scope.procedure).is_empty() {
                if !self.omits_next {
                    self.positions[slot(self.depth)] = Some((table, site));
                    self.depth += 1;
                }
                self.omits_next = scope.continues_caller != 0;
            }
            if scope.caller == NO_CALLER {
                return;
            }
            (site.scope, site.line) = (scope.caller, scope.caller_line);
        }
    }

    /// Adds the calls that led to a fault, as far as their frames lie below `end`.
    pub fn add_faulted(&mut self, activity: &Activity, fault: &Fault, end: usize) {
        let registers = fault.registers;
        self.add(registers.instruction);
        if fault.raised.is_null() && locate(registers.instruction).is_none() {
            // A function of libc, or a wild address, has pushed no frame that leads to its call.
            let stack = activity.stack.get();
            let frame = if stack.contains(registers.frame_pointer) {
                registers.frame_pointer
            } else {
                stack.top
            };
            // SAFETY: the words lie in the stack.
            let read = |address| unsafe { *(address as *const usize) };
            let words =
                (registers.stack_pointer..frame).step_by(WORD).take(SEARCHED_WORDS).map(read);
            let call = [registers.link]
                .into_iter()
                .chain(words)
                .find(|&word| locate(word.wrapping_sub(1)).is_some());
            if let Some(call) =
                call.filter(|&call| frame + WORD >= stack.top || call != read(frame + WORD))
            {
                self.add(call - 1);
            }
        }
        self.add_callers(activity, registers.stack_pointer, registers.frame_pointer, end);
    }

    pub fn add_stopped(&mut self, activity: &Activity, frame: SavedFrame, end: usize) {
        self.add(frame.return_address.wrapping_sub(1));
        self.add_callers(activity, frame.stack_pointer, frame.frame_pointer, end);
    }

    /// Adds the calls of an activity that is in a wait queue which the caller holds.
    pub fn add_parked(&mut self, activity: &Activity) {
        let mut backoff = Backoff::default();
        // Acquire pairs with the release that ends its switch.
        while activity.context.load(Acquire) == context::RUNNING {
            backoff.wait();
        }
        activity.stopped_frame().inspect(|&frame| self.add_stopped(activity, frame, usize::MAX));
    }

    fn add_callers(&mut self, activity: &Activity, mut floor: usize, mut frame: usize, end: usize) {
        let end = end.min(activity.stack.get().top - WORD);
        // SAFETY: each callback in the chain lies in a frame that is still active.
        let mut callback = unsafe { activity.callback.get().as_ref() };
        while (floor..end).contains(&frame)
            && frame.is_multiple_of(WORD)
            && activity.stack.get().contains(frame)
        {
            // SAFETY: both words lie in the stack.
            let [mut caller_frame, mut return_address] = unsafe { *(frame as *const [usize; 2]) };
            // C need not keep frame pointers, so the chain goes on from the call of C.
            if let Some(innermost) =
                callback.filter(|&callback| (core::ptr::from_ref(callback) as usize) < frame)
            {
                (caller_frame, return_address) =
                    (innermost.frame.frame_pointer, innermost.frame.return_address);
                // SAFETY: as above.
                callback = unsafe { innermost.outer.as_ref() };
            }
            self.add(return_address.wrapping_sub(1));
            (floor, frame) = (frame + WORD, caller_frame);
        }
    }
}

/// Each call on a new line.
impl Piece for &Backtrace {
    fn put_into(self, text: &mut Text) {
        let omitted = self.depth.saturating_sub(INNERMOST + OUTERMOST);
        for depth in (0..self.depth.min(INNERMOST)).chain(INNERMOST + omitted..self.depth) {
            if omitted > 0 && depth == INNERMOST + omitted {
                text.put("\n  ... ").put(omitted).put(if omitted == 1 {
                    " more call"
                } else {
                    " more calls"
                });
            }
            let Some((table, site)) = self.positions[slot(depth)] else { continue };
            let scope = &elements(&table.scopes)[site.scope as usize];
            text.put("\n  at ").put(string(table, scope.procedure));
            text.put(" (").put(string(table, scope.file)).put(":").put(site.line as usize).put(")");
        }
    }
}

/// The source position of an instruction of generated code.
fn locate(address: usize) -> Option<Position> {
    // SAFETY: the compiler wrote the tables.
    program::modules().find_map(|it| Some((&it.lines, unsafe { it.lines.site(address) }?)))
}

fn slot(depth: usize) -> usize {
    if depth < INNERMOST { depth } else { INNERMOST + depth % OUTERMOST }
}

fn string(table: &LineTable, offset: u32) -> &'static [u8] {
    elements(&table.strings)[offset as usize..].split(|&byte| byte == 0).next().unwrap_or_default()
}
