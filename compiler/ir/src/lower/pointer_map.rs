//! Writes `aoc_abi::PointerMap`s, in space and time that grow with the text of a type, not its size.

use super::types::Types;
use crate::{Address, Image};
use aoc_abi::{PointerMap, PointerRun, Slice, WORD};
use aoc_check::tree::{Program, TypeId, TypeKind};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// The bytes that a map's bits cover.
const COVERED: u64 = 64 * WORD as u64;

/// Writes maps into one image.
pub struct PointerMaps<'a> {
    program: &'a Program,
    has_pointers: FxHashMap<TypeId, bool>,
    /// The bits, the offset of the runs and their number, for each type written so far.
    written: FxHashMap<TypeId, (u64, usize, usize)>,
}

struct Run {
    offset: u64,
    count: u64,
    element: TypeId,
}

impl<'a> PointerMaps<'a> {
    pub fn new(program: &'a Program) -> Self {
        PointerMaps { program, has_pointers: FxHashMap::default(), written: FxHashMap::default() }
    }

    pub fn has_pointers(&mut self, ty: TypeId) -> bool {
        if let Some(&known) = self.has_pointers.get(&ty) {
            return known;
        }
        let answer = match self.program.kind(ty) {
            &TypeKind::Array { element, length } => length > 0 && self.has_pointers(element),
            TypeKind::Record(_) => !self.traced_fields(ty).is_empty(),
            _ => self.own_pointer(ty).is_some(),
        };
        self.has_pointers.insert(ty, answer);
        answer
    }

    /// Writes the map of a type at offset `at`.
    pub fn put(&mut self, image: &mut Image, at: usize, ty: TypeId) {
        let runs_at = at + offset_of!(PointerMap, runs);
        if let Some(&(bits, start, count)) = self.written.get(&ty) {
            image.put_word(at + offset_of!(PointerMap, bits), bits);
            if count > 0 {
                image.addresses.push(Address { at: runs_at, target: None, addend: start as u64 });
                image.put_word(runs_at + offset_of!(Slice<u8>, length), count as u64);
            }
            return;
        }
        let (mut bits, mut runs) = (0, Vec::new());
        self.collect(ty, 0, &mut bits, &mut runs);
        image.put_word(at + offset_of!(PointerMap, bits), bits);
        let entries: Vec<_> = image.put_slice::<PointerRun>(runs_at, runs.len()).collect();
        self.written.insert(ty, (bits, entries.first().copied().unwrap_or(0), entries.len()));
        for (entry, run) in entries.into_iter().zip(runs) {
            image.put_word(entry + offset_of!(PointerRun, offset), run.offset);
            image.put_word(entry + offset_of!(PointerRun, count), run.count);
            image.put_word(entry + offset_of!(PointerRun, stride), self.program.size(run.element));
            self.put(image, entry + offset_of!(PointerRun, element), run.element);
        }
    }

    fn collect(&mut self, ty: TypeId, offset: u64, bits: &mut u64, runs: &mut Vec<Run>) {
        match self.program.kind(ty) {
            &TypeKind::Array { element, length } => {
                if !self.has_pointers(ty) {
                    return;
                }
                if offset + self.program.size(ty) > COVERED {
                    return runs.push(Run { offset, count: length, element });
                }
                for index in 0..length {
                    self.collect(element, offset + index * self.program.size(element), bits, runs);
                }
            }
            TypeKind::Record(_) => {
                for (start, field) in self.traced_fields(ty) {
                    match offset + start + self.program.size(field) <= COVERED {
                        true => self.collect(field, offset + start, bits, runs),
                        false => {
                            runs.push(Run { offset: offset + start, count: 1, element: field })
                        }
                    }
                }
            }
            _ => {
                if let Some(within) = self.own_pointer(ty) {
                    *bits |= 1 << ((offset + within) / WORD as u64);
                }
            }
        }
    }

    /// The offsets and types of a record's fields that hold traced pointers.
    fn traced_fields(&mut self, record: TypeId) -> Vec<(u64, TypeId)> {
        let ancestry = self.program.ancestry(record);
        let fields = ancestry.into_iter().flat_map(|(_, record)| &record.fields);
        let traced = fields.filter(|field| !field.untraced && self.has_pointers(field.ty));
        traced.map(|field| (field.offset, field.ty)).collect()
    }

    /// Where the traced pointer lies in a pointer or a delegate.
    fn own_pointer(&self, ty: TypeId) -> Option<u64> {
        match self.program.kind(ty) {
            TypeKind::Pointer { untraced: true, .. } => None,
            TypeKind::Procedure(signature) if signature.delegate => Some(WORD as u64),
            _ => self.program.is_reference(ty).then_some(0),
        }
    }
}
