//! When types are equal, and when one extends or includes another.
//!
//! A type in error is related to every other, so that nothing more is reported about it.

use crate::checker::Checker;
use crate::tree::*;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

type Pairs = SmallVec<[(TypeId, TypeId); 8]>;

impl Checker<'_> {
    /// Records, enumerations and DEFINITIONs equal only themselves. Arrays, pointers and procedure
    /// types are equal when they are built alike.
    pub fn same_type(&self, left: TypeId, right: TypeId) -> bool {
        left == right || self.all_same(smallvec![(left, right)])
    }

    /// Whether two procedure types are called alike, be they delegates or not.
    pub fn same_signature(&self, left: TypeId, right: TypeId) -> bool {
        let (Some(left), Some(right)) = (self.signature(left), self.signature(right)) else {
            return self.is_error(left) || self.is_error(right);
        };
        let mut pairs = Pairs::new();
        match_signatures(left, right, &mut pairs) && self.all_same(pairs)
    }

    /// How many steps lead from `ty` up to `base`: records, enumerations or DEFINITIONs.
    pub fn extension_distance(&self, ty: TypeId, base: TypeId) -> Option<usize> {
        self.lineage(ty).position(|ty| ty == base || self.types[ty].lost_base)
    }

    pub fn extends(&self, ty: TypeId, base: TypeId) -> bool {
        self.extension_distance(ty, base).is_some()
    }

    /// Whether every value of the type `from` can be assigned to a variable of the type `to`.
    pub fn includes(&self, to: TypeId, from: TypeId) -> bool {
        if self.is_number(to) && self.is_number(from) {
            // SIZE and ADDRESS go with every integer of their width.
            let is_word = |ty| matches!(ty, TypeId::SIZE | TypeId::ADDRESS);
            return from <= to || is_word(from) && to >= TypeId::SIGNED64;
        }
        let is_procedure = self.signature(from).is_some();
        match self.kind(to) {
            _ if self.is_error(to) || self.is_error(from) => true,
            TypeKind::Set => self.is_set(from) && from <= to,
            TypeKind::Byte => {
                matches!(from, TypeId::BYTE | TypeId::CHAR | TypeId::SIGNED8 | TypeId::UNSIGNED8)
            }
            TypeKind::Integer { .. } if to == TypeId::ADDRESS => {
                self.is_reference(from) || self.signature(from).is_some_and(|from| !from.delegate)
            }
            TypeKind::Enumeration { .. } => self.is_enumeration(from) && self.extends(to, from),
            TypeKind::Record(_) => self.is_record(from) && self.extends(from, to),
            TypeKind::Array { .. } => self.same_type(to, from),
            TypeKind::OpenArray { .. } => false,
            TypeKind::Procedure(_) if is_procedure => self.includes_procedure(to, from),
            TypeKind::Procedure(_) => from == TypeId::NIL,
            TypeKind::Pointer { is_unsafe: true, .. } => {
                self.is_reference(from) || self.is_integer(from)
            }
            _ if self.is_reference(to) => self.includes_reference(to, from),
            _ => to == from,
        }
    }

    /// Whether an argument of the type `actual` fits a parameter that is an open array.
    pub fn fits_open_array(&self, mut formal: TypeId, mut actual: TypeId) -> bool {
        if self.element(formal) == Some(TypeId::BYTE) {
            return true;
        }
        while let (&TypeKind::OpenArray { element }, Some(inner)) =
            (self.kind(formal), self.element(actual))
        {
            (formal, actual) = (element, inner);
        }
        self.same_type(formal, actual)
    }

    fn includes_reference(&self, to: TypeId, from: TypeId) -> bool {
        let record = self.target(from).filter(|&target| self.is_record(target));
        let types = &self.program.types;
        match *self.kind(to) {
            _ if from == TypeId::NIL => true,
            _ if self.target(from).is_some_and(|target| self.is_error(target)) => true,
            TypeKind::Any => self.is_reference(from),
            TypeKind::AnyObject => {
                record.is_some()
                    || self.is_definition(from)
                    || matches!(from, TypeId::OBJECT | TypeId::ANY)
            }
            TypeKind::Definition(_) => match record {
                Some(record) => {
                    self.record(record).implementations.iter().any(|i| i.definition == to)
                }
                None => self.is_definition(from) && self.extends(from, to),
            },
            TypeKind::Pointer { .. } if types[to].realtime && !types[from].realtime => false,
            TypeKind::Pointer { target, .. } => match record {
                Some(record) if self.is_record(target) => self.extends(record, target),
                _ => self.same_type(to, from),
            },
            _ => false,
        }
    }

    fn includes_procedure(&self, to: TypeId, from: TypeId) -> bool {
        let is_delegate = |ty| self.signature(ty).is_some_and(|signature| signature.delegate);
        let types = &self.program.types;
        (is_delegate(to) || !is_delegate(from))
            && (types[from].realtime || !types[to].realtime)
            && self.same_signature(to, from)
    }

    /// Types may be recursive, so a pair that comes up again is taken to be equal.
    fn all_same(&self, mut pairs: Pairs) -> bool {
        const UNRECORDED_STEPS: usize = 16;
        let (mut steps, mut seen) = (0, FxHashSet::default());
        while let Some((left, right)) = pairs.pop() {
            steps += 1;
            if left == right || steps > UNRECORDED_STEPS && !seen.insert((left, right)) {
                continue;
            }
            use TypeKind::*;
            let types = &self.program.types;
            match (self.kind(left), self.kind(right)) {
                (Error | Unsupported(_), _) | (_, Error | Unsupported(_)) => {}
                (&Array { element: a, length: m }, &Array { element: b, length: n }) if m == n => {
                    pairs.push((a, b));
                }
                (&OpenArray { element: a }, &OpenArray { element: b }) => pairs.push((a, b)),
                (
                    &Pointer { target: a, is_unsafe: p, .. },
                    &Pointer { target: b, is_unsafe: q, .. },
                ) if p == q => {
                    pairs.push((a, b));
                }
                (Procedure(a), Procedure(b))
                    if a.delegate == b.delegate
                        && types[left].realtime == types[right].realtime
                        && match_signatures(a, b, &mut pairs) => {}
                _ => return false,
            }
        }
        true
    }
}

/// Compares all but the types in two signatures, and adds those to `pairs`.
fn match_signatures(left: &Signature, right: &Signature, pairs: &mut Pairs) -> bool {
    let convention = |signature: &Signature| match signature.convention {
        Convention::CLeaf => Convention::C,
        other => other,
    };
    let parameters = || left.parameters.iter().zip(&right.parameters);
    pairs.extend(parameters().map(|(a, b)| (a.ty, b.ty)));
    pairs.extend(left.result.zip(right.result));
    convention(left) == convention(right)
        && left.no_return == right.no_return
        && left.result.is_some() == right.result.is_some()
        && left.parameters.len() == right.parameters.len()
        && parameters().all(|(a, b)| a.mode == b.mode)
}
