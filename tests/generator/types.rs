//! The types of generated programs.

use Scalar::*;

/// Each number type includes those before it. A value is an `i64`: an integer, a set or a character
/// extended from its width, or the bits of an `f64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scalar {
    Signed8,
    Unsigned8,
    Signed16,
    Unsigned16,
    Signed32,
    Unsigned32,
    Signed64,
    Unsigned64,
    Float32,
    Float64,
    Set8,
    Set16,
    Set32,
    Set64,
    Char,
    Boolean,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Scalar(Scalar),
    Record(usize),
    Pointer(usize),
    /// To an open array of so many dimensions.
    ArrayPointer(Scalar, usize),
    /// A delegate, by its signature.
    Procedure(usize),
}

/// A base type, or an array of it with one or two dimensions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Type {
    pub base: Base,
    pub rank: usize,
    pub lengths: [usize; 2],
}

/// The length of an open dimension.
pub const OPEN: usize = 0;

impl Scalar {
    pub const INTEGERS: [Scalar; 8] =
        [Signed8, Unsigned8, Signed16, Unsigned16, Signed32, Unsigned32, Signed64, Unsigned64];
    pub const FLOATS: [Scalar; 2] = [Float32, Float64];
    pub const SETS: [Scalar; 4] = [Set8, Set16, Set32, Set64];

    pub fn all() -> impl Iterator<Item = Scalar> {
        Self::INTEGERS.into_iter().chain(Self::FLOATS).chain(Self::SETS).chain([Char, Boolean])
    }

    pub fn is_integer(self) -> bool {
        self <= Unsigned64
    }

    pub fn is_number(self) -> bool {
        self <= Float64
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Signed8 | Signed16 | Signed32 | Signed64)
    }

    pub fn is_float(self) -> bool {
        Self::FLOATS.contains(&self)
    }

    pub fn is_set(self) -> bool {
        Self::SETS.contains(&self)
    }

    pub fn bits(self) -> u32 {
        match self {
            Boolean => 1,
            Signed8 | Unsigned8 | Set8 | Char => 8,
            Signed16 | Unsigned16 | Set16 => 16,
            Signed32 | Unsigned32 | Set32 | Float32 => 32,
            Signed64 | Unsigned64 | Set64 | Float64 => 64,
        }
    }

    pub fn least(self) -> i128 {
        if self.is_signed() { -(1 << (self.bits() - 1)) } else { 0 }
    }

    pub fn greatest(self) -> i128 {
        self.least() + (1 << self.bits()) - 1
    }

    /// The value of this type for a whole number, which wraps or is rounded.
    pub fn value_of(self, number: i128) -> i64 {
        let unused = 64 - self.bits();
        match self {
            Float32 => self.rounded((number as f32).into()),
            Float64 => self.rounded(number as f64),
            _ if self.is_signed() => (number as i64) << unused >> unused,
            _ => ((number as u64) << unused >> unused) as i64,
        }
    }

    /// The value of this real type that is nearest to `real`.
    pub fn rounded(self, real: f64) -> i64 {
        (if self == Float32 { f64::from(real as f32) } else { real }).to_bits() as i64
    }

    /// The whole number that a value of this type stands for.
    pub fn number(self, value: i64) -> i128 {
        if self.is_signed() { value.into() } else { (value as u64).into() }
    }
}

/// The real that a value stands for.
pub fn real(value: i64) -> f64 {
    f64::from_bits(value as u64)
}

impl Type {
    pub fn array(base: Base, dimensions: &[usize]) -> Type {
        let mut lengths = [OPEN; 2];
        lengths[..dimensions.len()].copy_from_slice(dimensions);
        Type { base, rank: dimensions.len(), lengths }
    }

    pub fn element(self) -> Type {
        Type::array(self.base, &self.lengths[1..self.rank])
    }

    /// What this pointer type points to.
    pub fn target(self) -> Type {
        match self.base {
            Base::Pointer(record) => Base::Record(record).into(),
            Base::ArrayPointer(scalar, rank) => {
                Type::array(Base::Scalar(scalar), &[OPEN; 2][..rank])
            }
            _ => unreachable!("the type is a pointer"),
        }
    }

    pub fn scalar(self) -> Option<Scalar> {
        self.scalar_within(0)
    }

    /// The scalar that lies inside exactly `rank` dimensions.
    pub fn scalar_within(self, rank: usize) -> Option<Scalar> {
        match self.base {
            Base::Scalar(scalar) if self.rank == rank => Some(scalar),
            _ => None,
        }
    }

    /// The record that this type is or points to.
    pub fn record(self) -> Option<usize> {
        match self.base {
            Base::Record(record) | Base::Pointer(record) if self.rank == 0 => Some(record),
            _ => None,
        }
    }

    pub fn is_open(self) -> bool {
        self.rank > 0 && self.lengths[0] == OPEN
    }

    /// An array or a record.
    pub fn is_structured(self) -> bool {
        self.rank > 0 || matches!(self.base, Base::Record(_))
    }

    pub fn is_pointer(self) -> bool {
        self.rank == 0 && matches!(self.base, Base::Pointer(_) | Base::ArrayPointer(..))
    }
}

impl From<Base> for Type {
    fn from(base: Base) -> Type {
        Type::array(base, &[])
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        Base::Scalar(scalar).into()
    }
}
