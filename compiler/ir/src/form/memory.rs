//! Alias classes: what the type system says about the memory that an access can touch.

use super::Type;

/// Two accesses can overlap only if both their contents and their homes can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub content: Content,
    pub home: Home,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Content {
    /// Anything: an access through SYSTEM, or a whole record.
    Any,
    Number(Type),
    Character,
    Pointer,
    /// The length of a heap array. It never changes, and lies below [`LENGTH_LIMIT`].
    Length,
    /// Anything else that never changes: a tag, a descriptor's field.
    Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Home {
    /// Anywhere: the target of a VAR parameter.
    Unknown,
    /// A scalar variable, by a number that is unique in the program.
    Variable(u32),
    /// A scalar field, by the numbers of its record and of itself.
    Field(u32, u32),
    /// A scalar element of any array.
    Element,
    /// A word that only lowering uses, by a number that tells such words apart: the address that
    /// stands for a VAR parameter, a link between frames. No reference can point to it.
    Hidden(u32),
}

/// No array has this many elements or bytes.
pub const LENGTH_LIMIT: i64 = 1 << 48;

impl Class {
    /// Reached through SYSTEM or an unsafe pointer: it may be anywhere, and the access may fault.
    pub const ANY: Class = Class { content: Content::Any, home: Home::Unknown };
    pub const LENGTH: Class = Class { content: Content::Length, home: Home::Unknown };
    pub const CONSTANT: Class = Class { content: Content::Constant, home: Home::Unknown };
    /// Overlaps as much as `ANY`, but is known to be the program's own memory.
    pub const BYTES: Class = Class { content: Content::Any, home: Home::Element };
    /// A link from one frame to another.
    pub const LINK: Class = Class::hidden(u32::MAX);
    /// The address of a result that has no variable.
    pub const RESULT: Class = Class::hidden(u32::MAX - 1);
    /// A slot through which a pass has `promote` rebuild SSA form.
    pub const SCRATCH: Class = Class::hidden(u32::MAX - 2);

    /// The words that stand for the variable of this number: its address, and its tag or lengths.
    pub const fn hidden(number: u32) -> Class {
        Class { content: Content::Pointer, home: Home::Hidden(number) }
    }

    pub fn is_immutable(self) -> bool {
        matches!(self.content, Content::Length | Content::Constant)
    }

    pub fn overlaps(self, other: Class) -> bool {
        if self.is_immutable() || other.is_immutable() {
            return false;
        }
        if matches!(self.home, Home::Hidden(_)) || matches!(other.home, Home::Hidden(_)) {
            return self.home == other.home;
        }
        if self.content == Content::Any || other.content == Content::Any {
            return true;
        }
        self.content == other.content
            && (self.home == other.home
                || self.home == Home::Unknown
                || other.home == Home::Unknown)
    }
}
