//! Assignment, copying and zeroing.

use super::Lowerer;
use super::place::Place;
use super::types::{Leaf, Types};
use crate::{Binary, Class, Condition, Edge, Op, Operands, Type, Value};
use aoc_abi::{Entry, Monitor, TrapKind};
use aoc_check::tree::{ExprId, TypeKind};

/// The right side of an assignment, once evaluated.
pub enum Source {
    Value(Value),
    Place(Place),
}

impl Lowerer<'_, '_> {
    pub(super) fn source(&mut self, expr: ExprId) -> Source {
        match self.program.scalar_type(self.type_of(expr)) {
            Some(_) => Source::Value(self.value(expr)),
            None => Source::Place(self.place(expr)),
        }
    }

    pub(super) fn assign(&mut self, target: &Place, source: &Source) {
        match source {
            Source::Value(value) => self.store(target, *value),
            Source::Place(source) if self.program.element(target.ty).is_some() => {
                self.assign_array(target, source)
            }
            Source::Place(source) => self.copy(target, source),
        }
    }

    /// Copies as much as the target's type holds.
    pub(super) fn copy(&mut self, target: &Place, source: &Place) {
        if let Some(leaves) = self.program.leaves(target.ty) {
            let values: Operands = leaves.iter().map(|it| self.load_leaf(source, it)).collect();
            for (leaf, value) in leaves.iter().zip(values) {
                self.store_leaf(target, leaf, value);
            }
            return;
        }
        let size = self.program.size(target.ty) as i64;
        // A monitor's state belongs to its object.
        let monitor = self.program.record(target.ty).and_then(|record| record.monitor_offset);
        let gap =
            monitor.map_or(size..size, |at| at as i64..(at as usize + size_of::<Monitor>()) as i64);
        for range in [0..gap.start, gap.end..size].into_iter().filter(|range| !range.is_empty()) {
            let bytes = self.code.word(range.end - range.start);
            let moved = |place: &Place| place.part(range.start, place.ty, place.home);
            self.copy_bytes(&moved(target), &moved(source), bytes);
        }
    }

    pub(super) fn zero(&mut self, target: &Place) {
        let has_monitor =
            self.program.record(target.ty).is_some_and(|it| it.monitor_offset.is_some());
        match self.program.leaves(target.ty) {
            // SYSTEM can see the padding between the scalars.
            Some(leaves)
                if !has_monitor
                    && leaves.iter().map(|leaf| u64::from(leaf.ty.bytes())).sum::<u64>()
                        == self.program.size(target.ty) =>
            {
                for leaf in &leaves {
                    let zero = self.code.constant(leaf.ty, 0);
                    self.store_leaf(target, leaf, zero);
                }
            }
            _ => {
                let operands = [self.address(target), self.size_in_bytes(target)];
                self.code.emit(Op::Zero(self.whole_class(target)), Type::Void, &operands);
            }
        }
    }

    pub(super) fn whole_class(&self, place: &Place) -> Class {
        self.trusted(place, self.program.whole_class(place.ty))
    }

    pub(super) fn load_leaf(&mut self, place: &Place, leaf: &Leaf) -> Value {
        let class = self.leaf_class(place, leaf);
        self.code.load(leaf.ty, place.base, place.offset + leaf.offset, class)
    }

    pub(super) fn store_leaf(&mut self, place: &Place, leaf: &Leaf, value: Value) {
        let class = self.leaf_class(place, leaf);
        self.code.store(place.base, place.offset + leaf.offset, class, value);
    }

    /// The address and the length of an array of characters.
    pub(super) fn string(&mut self, expr: ExprId) -> [Value; 2] {
        let place = self.place(expr);
        [self.address(&place), self.length(&place)]
    }

    fn leaf_class(&self, place: &Place, leaf: &Leaf) -> Class {
        self.trusted(place, Class { content: leaf.content, home: leaf.home.unwrap_or(place.home) })
    }

    fn assign_array(&mut self, target: &Place, source: &Place) {
        let is_fixed = target.lengths.is_empty() && source.lengths.is_empty();
        let sizes = (self.program.size(source.ty), self.program.size(target.ty));
        if is_fixed && sizes.0 == sizes.1 {
            return self.copy(target, source);
        }
        let mut bytes = self.size_in_bytes(source);
        if !is_fixed || sizes.0 > sizes.1 {
            let room = self.size_in_bytes(target);
            let element = self.program.element(target.ty).map(|it| self.program.kind(it));
            let is_string = matches!(element, Some(TypeKind::Char));
            if is_string {
                bytes = self.bytes_of_string(source, bytes, room);
            }
            let fits = self.code.compare(Condition::BelowOrEqual, bytes, room);
            self.require(fits, if is_string { TrapKind::StringTooLong } else { TrapKind::Index });
        }
        self.copy_bytes(target, source, bytes);
    }

    /// All `length` characters if there is room, and otherwise those up to and with the 0X.
    fn bytes_of_string(&mut self, string: &Place, length: Value, room: Value) -> Value {
        let (measure, done) = (self.new_block(), self.new_block());
        let bytes = self.code.function.add_parameter(done, Type::I64);
        let fits = self.code.compare(Condition::BelowOrEqual, length, room);
        self.code.branch(fits, Edge::new(done, &[length]), measure);
        self.code.block = measure;
        let address = self.address(string);
        let used = self.call_runtime(Entry::StringLength, &[address, length]);
        let used = self.code.binary_constant(Binary::Add, used, 1);
        self.code.jump(Edge::new(done, &[used]));
        self.code.block = done;
        bytes
    }

    fn copy_bytes(&mut self, target: &Place, source: &Place, bytes: Value) {
        let class = if source.raw { Class::ANY } else { self.whole_class(target) };
        let operands = [self.address(target), self.address(source), bytes];
        self.code.emit(Op::Copy(class), Type::Void, &operands);
    }
}
