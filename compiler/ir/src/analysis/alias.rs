//! Whether two accesses can touch the same memory, judged by their addresses and their classes.
//!
//! An address is a *root* and a chain of `Element`s, which never leaves the root's variable or
//! object. Accesses with one root are compared by their offsets. Those with two are apart if their
//! classes are, if one root is a slot that nothing else can see, or if the roots' [`Origin`]s
//! exclude each other: an argument cannot point into this call's frame or into a newer object.

use crate::{Block, Callee, Class, Content, Function, Home, Op, Slot, Value};
use aoc_abi::Entry;

/// The memory that an access touches.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    /// The address is exactly `base + offset`.
    pub base: Value,
    pub offset: i64,
    /// `None` if it is not constant.
    pub size: Option<i64>,
    /// The access lies within `root + start .. root + end`.
    pub root: Value,
    pub start: i64,
    pub end: i64,
    pub class: Class,
}

/// What a root address points into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Slot(Slot),
    Symbol,
    /// Allocated by this function.
    Fresh,
    /// Anything that existed before this function was called.
    Argument,
    Heap,
    Unknown,
}

pub struct Aliases {
    /// For each slot, whether its address is used for more than direct accesses.
    escapes: Vec<bool>,
}

impl Location {
    pub fn new(
        function: &Function,
        address: Value,
        offset: i64,
        size: Option<i64>,
        class: Class,
    ) -> Location {
        let address = function.resolve(address);
        let end = size.map_or(i64::MAX, |size| offset.saturating_add(size));
        let mut location =
            Location { base: address, offset, size, root: address, start: offset, end, class };
        while let Op::Element { size } = function[location.root].op {
            let element = location.root;
            let constant = |index| function.as_constant(function.operand(element, index));
            let (least, most) = match (constant(1), function[element].operands.len()) {
                (Some(index), _) => (index.saturating_mul(size), index.saturating_mul(size)),
                (None, 3) => (
                    0,
                    constant(2)
                        .map_or(i64::MAX, |length| length.saturating_sub(1).saturating_mul(size)),
                ),
                (None, _) => (i64::MIN, i64::MAX),
            };
            location.root = function.operand(element, 0);
            location.start = location.start.saturating_add(least);
            location.end = if most == i64::MAX || location.end == i64::MAX {
                i64::MAX
            } else {
                location.end.saturating_add(most)
            };
            if location.base == element && constant(1).is_some() {
                (location.base, location.offset) =
                    (location.root, location.offset.wrapping_add(least));
            }
        }
        location
    }

    /// What a load reads, or what a store, a copy or a zeroing writes.
    pub fn of(function: &Function, access: Value) -> Option<Location> {
        let operand = |index| function.operand(access, index);
        let bytes = |value: Value| Some(i64::from(function[value].ty.bytes()));
        let (address, offset, size, class) = match function[access].op {
            Op::Load { offset, class } => (0, offset, bytes(access), class),
            Op::Store { offset, class } => (0, offset, bytes(operand(1)), class),
            Op::Copy(class) => (0, 0, function.as_constant(operand(2)), class),
            Op::Zero(class) => (0, 0, function.as_constant(operand(1)), class),
            Op::Call(Callee::Runtime(Entry::CopyString)) => {
                (2, 0, function.as_constant(operand(3)), Class::BYTES)
            }
            _ => return None,
        };
        Some(Location::new(function, operand(address), offset.into(), size, class))
    }

    pub fn is_same(&self, other: &Location) -> bool {
        self.base == other.base
            && self.offset == other.offset
            && self.size.is_some()
            && self.size == other.size
    }

    pub fn origin(&self, function: &Function) -> Origin {
        match function[self.root].op {
            Op::SlotAddress(slot) => Origin::Slot(slot),
            Op::SymbolAddress(_) => Origin::Symbol,
            _ if self.class == Class::ANY => Origin::Unknown,
            Op::New { .. }
            | Op::Snapshot(_)
            | Op::Call(Callee::Runtime(Entry::NewVector | Entry::NewArray)) => Origin::Fresh,
            Op::Load { class: Class { content: Content::Pointer, home }, .. }
                if !matches!(home, Home::Hidden(_)) =>
            {
                Origin::Heap
            }
            Op::Parameter if function[Block::ENTRY].parameters.contains(&self.root) => {
                Origin::Argument
            }
            _ => Origin::Unknown,
        }
    }
}

impl Aliases {
    pub fn of(function: &Function) -> Aliases {
        let mut escapes = vec![false; function.slots.len()];
        let mut escape = |value: Value| {
            if let Some(slot) = function.slot_of(value) {
                escapes[slot.index()] = true;
            }
        };
        for block in &function.blocks {
            for &value in &block.body {
                let addresses = match function[value].op {
                    Op::Load { .. } | Op::Store { .. } | Op::Zero(_) | Op::Element { .. } => 1,
                    Op::Copy(_) => 2,
                    Op::Call(Callee::Runtime(
                        Entry::CopyString | Entry::CompareStrings | Entry::StringLength,
                    )) => continue,
                    _ => 0,
                };
                function[value].operands[addresses..].iter().copied().for_each(&mut escape);
            }
            block.exit_operands().for_each(&mut escape);
        }
        Aliases { escapes }
    }

    /// Whether only this function's own accesses can change the location.
    pub fn is_private(&self, function: &Function, location: &Location) -> bool {
        location.class.is_immutable()
            || matches!(location.class.home, Home::Hidden(_))
            || self.is_unseen_slot(function, location)
    }

    /// Whether the location lies in a slot whose address does not escape.
    pub fn is_unseen_slot(&self, function: &Function, location: &Location) -> bool {
        let Op::SlotAddress(slot) = function[location.root].op else { return false };
        self.escapes.get(slot.index()) == Some(&false)
    }

    pub fn may_overlap(&self, function: &Function, left: &Location, right: &Location) -> bool {
        let ends_before = |first: &Location, second: &Location| match first.size {
            Some(size) if first.base == second.base => {
                first.offset.saturating_add(size) <= second.offset
            }
            _ => first.end <= second.start,
        };
        if left.class.is_immutable() || right.class.is_immutable() {
            return false;
        }
        if left.root == right.root {
            let are_apart = ends_before(left, right) || ends_before(right, left);
            return !are_apart && (left.base == right.base || left.class.overlaps(right.class));
        }
        if !left.class.overlaps(right.class)
            || self.is_unseen_slot(function, left)
            || self.is_unseen_slot(function, right)
        {
            return false;
        }
        use Origin::*;
        matches!(
            (left.origin(function), right.origin(function)),
            (Unknown, _)
                | (_, Unknown)
                | (Argument, Argument | Heap | Symbol)
                | (Heap | Symbol, Argument)
                | (Heap, Heap | Fresh)
                | (Fresh, Heap)
        )
    }
}
