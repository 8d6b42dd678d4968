//! How Oberon types are represented.

use crate::{Class, Content, Home, Type};
use aoc_check::tree::{Callee, Id, Program, Record, Signature, TypeId, TypeKind};
use smallvec::SmallVec;

/// A record or array with at most this many scalars is copied scalar by scalar, which lets the
/// optimiser keep it in registers.
const MOST_LEAVES: usize = 8;

/// A scalar within a larger value.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub offset: i64,
    pub ty: Type,
    pub content: Content,
    /// `None` where the leaf shares the home of the whole, as the halves of a delegate do.
    pub home: Option<Home>,
}

pub type Leaves = SmallVec<[Leaf; MOST_LEAVES]>;

pub trait Types {
    fn program(&self) -> &Program;

    fn kind(&self, ty: TypeId) -> &TypeKind {
        &self.program().types[ty].kind
    }

    fn size(&self, ty: TypeId) -> u64 {
        self.program().types[ty].size
    }

    /// `None` for records, arrays and delegates.
    fn scalar_type(&self, ty: TypeId) -> Option<Type> {
        match self.kind(ty) {
            TypeKind::Record(_) | TypeKind::Array { .. } | TypeKind::OpenArray { .. } => None,
            TypeKind::Procedure(signature) if signature.delegate => None,
            TypeKind::Float if self.size(ty) == 4 => Some(Type::F32),
            TypeKind::Float => Some(Type::F64),
            _ => Some(Type::integer(self.size(ty))),
        }
    }

    /// The representation of a type that is known to be a scalar.
    fn scalar(&self, ty: TypeId) -> Type {
        self.scalar_type(ty).expect("the checker allows only a scalar here")
    }

    fn is_signed(&self, ty: TypeId) -> bool {
        use TypeKind::*;
        matches!(self.kind(ty), Integer { signed: true } | Byte | Enumeration { .. })
    }

    /// Whether the type refers to the heap, traced or not.
    fn is_reference(&self, ty: TypeId) -> bool {
        use TypeKind::*;
        matches!(self.kind(ty), Any | AnyObject | Definition(_) | Pointer { is_unsafe: false, .. })
    }

    fn is_open_array(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::OpenArray { .. })
    }

    fn element(&self, ty: TypeId) -> Option<TypeId> {
        match self.kind(ty) {
            TypeKind::Array { element, .. } | TypeKind::OpenArray { element } => Some(*element),
            _ => None,
        }
    }

    /// The number of open dimensions, and what lies below them.
    fn open_dimensions(&self, mut ty: TypeId) -> (usize, TypeId) {
        let mut count = 0;
        while let TypeKind::OpenArray { element } = self.kind(ty) {
            (count, ty) = (count + 1, *element);
        }
        (count, ty)
    }

    fn record(&self, ty: TypeId) -> Option<&Record> {
        match self.kind(ty) {
            TypeKind::Record(record) => Some(record),
            _ => None,
        }
    }

    /// What a pointer type points to; any other type itself.
    fn pointee(&self, ty: TypeId) -> TypeId {
        match self.kind(ty) {
            TypeKind::Pointer { target, .. } => *target,
            _ => ty,
        }
    }

    /// A record and its bases, from the root down. Empty for other types.
    fn ancestry(&self, ty: TypeId) -> Vec<(TypeId, &Record)> {
        let first = self.record(ty).map(|record| (ty, record));
        let mut chain: Vec<_> = std::iter::successors(first, |(_, record)| {
            record.base.and_then(|base| Some((base, self.record(base)?)))
        })
        .collect();
        chain.reverse();
        chain
    }

    fn signature(&self, ty: TypeId) -> &Signature {
        match self.kind(ty) {
            TypeKind::Procedure(signature) => signature,
            _ => unreachable!("the checker allows only a procedure here"),
        }
    }

    fn callee_signature(&self, callee: Callee) -> &Signature {
        let program = self.program();
        self.signature(match callee {
            Callee::Procedure(procedure)
            | Callee::Method { method: procedure, .. }
            | Callee::Super { method: procedure, .. } => program.procedures[procedure].ty,
            Callee::Value(value) => program.exprs[value].ty,
            Callee::Definition { definition, index, .. } => match self.kind(definition) {
                TypeKind::Definition(definition) => definition.methods[index as usize].1,
                _ => unreachable!("the checker gives a definition"),
            },
        })
    }

    fn content(&self, ty: TypeId) -> Content {
        match self.kind(ty) {
            TypeKind::Byte => Content::Any,
            TypeKind::Char => Content::Character,
            _ if self.is_reference(ty) => Content::Pointer,
            _ => self.scalar_type(ty).map_or(Content::Any, Content::Number),
        }
    }

    /// The class that covers all of a record or an array.
    fn whole_class(&self, mut ty: TypeId) -> Class {
        while let Some(element) = self.element(ty) {
            ty = element;
        }
        Class { content: self.content(ty), home: Home::Element }
    }

    /// The scalars of a type, if they are few.
    fn leaves(&self, ty: TypeId) -> Option<Leaves> {
        let mut leaves = Leaves::new();
        (self.size(ty) <= 16 * MOST_LEAVES as u64).then_some(())?;
        self.collect_leaves(ty, 0, None, &mut leaves)?;
        Some(leaves)
    }

    fn collect_leaves(
        &self,
        ty: TypeId,
        offset: i64,
        home: Option<Home>,
        leaves: &mut Leaves,
    ) -> Option<()> {
        match (self.scalar_type(ty), self.kind(ty)) {
            (Some(scalar), _) => {
                leaves.push(Leaf { offset, ty: scalar, content: self.content(ty), home })
            }
            (_, TypeKind::Procedure(_)) => {
                let ty = Type::I64;
                leaves.push(Leaf { offset, ty, content: Content::Number(ty), home });
                leaves.push(Leaf { offset: offset + 8, ty, content: Content::Pointer, home });
            }
            (_, &TypeKind::Array { element, length }) if length <= 4 && self.size(element) > 1 => {
                for index in 0..length {
                    let offset = offset + (index * self.size(element)) as i64;
                    self.collect_leaves(element, offset, Some(Home::Element), leaves)?;
                }
            }
            (_, TypeKind::Record(_)) => {
                for (owner, record) in self.ancestry(ty) {
                    for (index, field) in record.fields.iter().enumerate() {
                        let home = Some(field_home(owner, index as u32));
                        self.collect_leaves(field.ty, offset + field.offset as i64, home, leaves)?;
                    }
                }
            }
            _ => return None,
        }
        (leaves.len() <= MOST_LEAVES).then_some(())
    }
}

impl Types for Program {
    fn program(&self) -> &Program {
        self
    }
}

pub fn field_home(owner: TypeId, index: u32) -> Home {
    Home::Field(owner.index() as u32, index)
}
