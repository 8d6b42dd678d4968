//! Type descriptors: what a tag points to.

use crate::Slice;

/// How many ancestors a descriptor holds inline. Deeper ones cost one more load to test.
pub const DISPLAY_LENGTH: usize = 8;

/// Describes the objects of one type. The method table, one code address per slot, follows it
/// directly. A method takes its receiver after all other arguments, so a delegate calls methods
/// and plain procedures alike.
#[repr(C)]
pub struct TypeDescriptor {
    /// The traced pointers of the object, or of one element of an open array.
    pub pointers: PointerMap,
    /// The size of the object without its tag, or of one element of an open array.
    pub size: usize,
    pub kind: TypeKind,
    /// The number of lengths before the elements of an open array; otherwise zero.
    pub dimensions: u32,
    /// The first of `ancestors`, padded with null.
    pub display: [*const TypeDescriptor; DISPLAY_LENGTH],
    /// The base types from the root down to this type itself. Empty for arrays.
    pub ancestors: Slice<*const TypeDescriptor>,
    /// Every DEFINITION that the type implements, inherited and refined ones included.
    pub implementations: Slice<Implementation>,
    /// `Module.Type`, in UTF-8.
    pub name: Slice<u8>,
    /// The fields that this type adds to its base.
    pub fields: Slice<FieldDescriptor>,
}

#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeKind {
    Record,
    Object,
    FixedArray,
    OpenArray,
}

/// Where the traced pointers of a value lie. Its size grows with the type's text, never with the
/// length of an array. A traced word may hold an address outside the heap, through SYSTEM.
#[repr(C)]
pub struct PointerMap {
    /// Bit `i` is set when word `i` of the value is a traced pointer.
    pub bits: u64,
    /// The pointers that `bits` does not cover.
    pub runs: Slice<PointerRun>,
}

/// `count` elements, `stride` bytes apart, from `offset` on.
#[repr(C)]
pub struct PointerRun {
    pub offset: usize,
    pub count: usize,
    pub stride: usize,
    pub element: PointerMap,
}

#[repr(C)]
pub struct FieldDescriptor {
    pub name: Slice<u8>,
    pub offset: usize,
}

/// A DEFINITION. Its address is its identity.
#[repr(C)]
pub struct DefinitionDescriptor {
    /// `Module.Definition`, in UTF-8.
    pub name: Slice<u8>,
}

#[repr(C)]
pub struct Implementation {
    pub definition: *const DefinitionDescriptor,
    /// One code address for each method of the definition, in its order.
    pub methods: *const usize,
}
