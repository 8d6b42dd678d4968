//! The entries for types.

use super::unit::Unit;
use aoc_ir::debug::{self, Shape, Type, TypeIndex};
use gimli::write::{AttributeValue as Value, Expression, UnitEntryId as Entry};
use gimli::{DwAt, DwTag};

const FROM_ZERO: (DwAt, Value) = (gimli::DW_AT_lower_bound, Value::Data1(0));

impl Unit<'_> {
    pub(super) fn add_types(&mut self, module: &debug::Module) {
        self.types = module.types.iter().map(|_| self.dwarf.reserve()).collect();
        for (index, ty) in module.types.iter().enumerate() {
            let (mut entry, tag) = (self.types[index], tag(&ty.shape));
            let name = ty.name.map(|name| self.name(name));
            if name.is_some() && tag != gimli::DW_TAG_base_type {
                // Only a typedef gives these a name that can be written in an expression.
                let alias = std::mem::replace(&mut entry, self.dwarf.add(self.root, tag));
                self.dwarf.add_reserved(alias, self.root, gimli::DW_TAG_typedef);
                self.set(
                    alias,
                    name.into_iter().chain([(gimli::DW_AT_type, Value::UnitRef(entry))]),
                );
            } else {
                self.dwarf.add_reserved(entry, self.root, tag);
                self.set(entry, name);
            }
            if tag != gimli::DW_TAG_array_type {
                self.set(entry, [size(ty.size)]);
            }
            self.fill_type(entry, ty);
        }
    }

    pub(super) fn type_attribute(&self, ty: TypeIndex) -> (DwAt, Value) {
        (gimli::DW_AT_type, Value::UnitRef(self.types[ty]))
    }

    fn fill_type(&mut self, entry: Entry, ty: &Type) {
        let encoding = |encoding| [(gimli::DW_AT_encoding, Value::Encoding(encoding))];
        let target = |entry| [(gimli::DW_AT_type, Value::UnitRef(entry))];
        match ty.shape {
            Shape::Boolean => self.set(entry, encoding(gimli::DW_ATE_boolean)),
            Shape::Character => self.set(entry, encoding(gimli::DW_ATE_unsigned_char)),
            Shape::Signed => self.set(entry, encoding(gimli::DW_ATE_signed)),
            Shape::Unsigned => self.set(entry, encoding(gimli::DW_ATE_unsigned)),
            Shape::Float => self.set(entry, encoding(gimli::DW_ATE_float)),
            Shape::Set => {
                let last = (gimli::DW_AT_upper_bound, Value::Udata(8 * ty.size - 1));
                let elements = self.add(self.root, gimli::DW_TAG_subrange_type, [FROM_ZERO, last]);
                self.set(entry, target(elements));
            }
            Shape::Enumeration(ref members) => {
                // Its members belong to the type, and must not hide variables of their names.
                self.set(entry, [(gimli::DW_AT_enum_class, Value::FlagPresent)]);
                for &(name, value) in members {
                    let value = (gimli::DW_AT_const_value, Value::Sdata(value));
                    self.add(entry, gimli::DW_TAG_enumerator, [self.name(name), value]);
                }
            }
            Shape::Pointer(to) => self.set(entry, to.map(|to| self.type_attribute(to))),
            Shape::Procedure => {
                let code = self.dwarf.add(self.root, gimli::DW_TAG_subroutine_type);
                self.set(entry, target(code));
            }
            Shape::Record(ref fields) => {
                for field in fields {
                    let (name, ty) = (self.name(field.name), self.type_attribute(field.ty));
                    self.add(
                        entry,
                        gimli::DW_TAG_member,
                        [name, ty, offset_in_record(field.offset)],
                    );
                }
            }
            Shape::Array { element, length } => {
                self.set(entry, [self.type_attribute(element)]);
                let count = length.map(|length| (gimli::DW_AT_count, Value::Udata(length)));
                self.add(entry, gimli::DW_TAG_subrange_type, [FROM_ZERO].into_iter().chain(count));
            }
            Shape::HeapArray { element, dimensions } => {
                self.fill_open_array(entry, element, word_address(dimensions), 0..dimensions)
            }
            Shape::ArrayParameter { element, dimensions } => {
                self.fill_open_array(entry, element, word(0), 1..1 + dimensions)
            }
        }
    }

    /// `lengths` are the numbers of the words that hold them.
    fn fill_open_array(
        &mut self,
        entry: Entry,
        element: TypeIndex,
        elements: Expression,
        lengths: std::ops::Range<usize>,
    ) {
        let elements = (gimli::DW_AT_data_location, Value::Exprloc(elements));
        self.set(entry, [self.type_attribute(element), elements]);
        for length in lengths {
            let count = (gimli::DW_AT_count, Value::Exprloc(word(length)));
            self.add(entry, gimli::DW_TAG_subrange_type, [FROM_ZERO, count]);
        }
    }
}

pub fn size(bytes: u64) -> (DwAt, Value) {
    (gimli::DW_AT_byte_size, Value::Udata(bytes))
}

pub fn offset_in_record(bytes: u64) -> (DwAt, Value) {
    (gimli::DW_AT_data_member_location, Value::Udata(bytes))
}

fn tag(shape: &Shape) -> DwTag {
    match shape {
        Shape::Boolean | Shape::Character | Shape::Signed | Shape::Unsigned | Shape::Float => {
            gimli::DW_TAG_base_type
        }
        Shape::Set => gimli::DW_TAG_set_type,
        Shape::Enumeration(_) => gimli::DW_TAG_enumeration_type,
        Shape::Pointer(_) | Shape::Procedure => gimli::DW_TAG_pointer_type,
        Shape::Record(_) => gimli::DW_TAG_structure_type,
        Shape::Array { .. } | Shape::HeapArray { .. } | Shape::ArrayParameter { .. } => {
            gimli::DW_TAG_array_type
        }
    }
}

/// The address of a word of the value that is being examined.
fn word_address(index: usize) -> Expression {
    let mut address = Expression::new();
    address.op(gimli::DW_OP_push_object_address);
    address.op_plus_uconst(8 * index as u64);
    address
}

fn word(index: usize) -> Expression {
    let mut word = word_address(index);
    word.op_deref();
    word
}
