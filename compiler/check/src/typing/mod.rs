//! What types are, how they relate to each other, and how they are named in messages.

mod relations;
mod spelling;

use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::Name;

impl Checker<'_> {
    pub fn kind(&self, ty: TypeId) -> &TypeKind {
        &self.program.types[ty].kind
    }

    /// Whether the type was reported, so that nothing more should be said about it.
    pub fn is_error(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Error | TypeKind::Unsupported(_))
    }

    /// A Boolean, a character, a byte, a number or a set.
    pub fn is_basic(&self, ty: TypeId) -> bool {
        (TypeId::BOOLEAN..=TypeId::SET64).contains(&ty)
    }

    pub fn is_number(&self, ty: TypeId) -> bool {
        (TypeId::SIGNED8..=TypeId::FLOAT64).contains(&ty)
    }

    pub fn is_integer(&self, ty: TypeId) -> bool {
        (TypeId::SIGNED8..=TypeId::ADDRESS).contains(&ty)
    }

    pub fn is_float(&self, ty: TypeId) -> bool {
        matches!(ty, TypeId::FLOAT32 | TypeId::FLOAT64)
    }

    pub fn is_set(&self, ty: TypeId) -> bool {
        (TypeId::SET8..=TypeId::SET64).contains(&ty)
    }

    pub fn is_enumeration(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Enumeration { .. })
    }

    pub fn is_definition(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Definition(_))
    }

    pub fn is_record(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Record(_))
    }

    pub fn is_open_array(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::OpenArray { .. })
    }

    /// A record or an array.
    pub fn is_structured(&self, ty: TypeId) -> bool {
        self.is_record(ty) || self.element(ty).is_some()
    }

    /// An array of characters, or a string.
    pub fn is_text(&self, ty: TypeId) -> bool {
        self.element(ty) == Some(TypeId::CHAR)
    }

    /// A pointer of any kind, or NIL.
    pub fn is_reference(&self, ty: TypeId) -> bool {
        use TypeKind::*;
        matches!(self.kind(ty), Nil | Any | AnyObject | Definition(_) | Pointer { .. })
    }

    pub fn is_unsafe_pointer(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Pointer { is_unsafe: true, .. })
    }

    /// Whether a value of the type has a sign when it counts as an integer.
    pub fn is_signed(&self, ty: TypeId) -> bool {
        use TypeKind::*;
        matches!(self.kind(ty), Integer { signed: true } | Byte | Enumeration { .. })
    }

    /// The width of a scalar type.
    pub fn bits(&self, ty: TypeId) -> u32 {
        match self.program.types[ty].size {
            size @ 1..8 => 8 * size as u32,
            _ => 64,
        }
    }

    pub fn element(&self, ty: TypeId) -> Option<TypeId> {
        match *self.kind(ty) {
            TypeKind::Array { element, .. } | TypeKind::OpenArray { element } => Some(element),
            _ => None,
        }
    }

    pub fn target(&self, ty: TypeId) -> Option<TypeId> {
        match *self.kind(ty) {
            TypeKind::Pointer { target, .. } => Some(target),
            _ => None,
        }
    }

    /// The record that `ty` is or points to.
    pub fn record_behind(&self, ty: TypeId) -> Option<TypeId> {
        Some(self.target(ty).unwrap_or(ty)).filter(|&record| self.is_record(record))
    }

    pub fn signature(&self, ty: TypeId) -> Option<&Signature> {
        match self.kind(ty) {
            TypeKind::Procedure(signature) => Some(signature),
            _ => None,
        }
    }

    pub fn definition_methods(&self, ty: TypeId) -> &[(Name, TypeId)] {
        match self.kind(ty) {
            TypeKind::Definition(definition) => &definition.methods,
            _ => &[],
        }
    }

    pub fn record(&self, ty: TypeId) -> &Record {
        match self.kind(ty) {
            TypeKind::Record(record) => record,
            _ => unreachable!("a record type stays one, even after an error"),
        }
    }

    pub fn record_mut(&mut self, ty: TypeId) -> &mut Record {
        match &mut self.program.types[ty].kind {
            TypeKind::Record(record) => record,
            _ => unreachable!("a record type stays one, even after an error"),
        }
    }

    /// What a record, an enumeration or a DEFINITION extends.
    pub fn base(&self, ty: TypeId) -> Option<TypeId> {
        match self.kind(ty) {
            TypeKind::Record(record) => record.base,
            TypeKind::Definition(definition) => definition.base,
            TypeKind::Enumeration { base, .. } => *base,
            _ => None,
        }
    }

    /// `ty` and then its bases.
    pub fn lineage(&self, ty: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(ty), |&ty| self.base(ty))
    }
}
