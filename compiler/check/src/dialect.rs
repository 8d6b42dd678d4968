//! What differs between the dialects, as one table. `universe` has their predeclared names.

use crate::tree::TypeId;
use aoc_syntax::Dialect;

pub struct Rules {
    pub dialect: Dialect,
    pub integer: TypeId,
    pub real: TypeId,
    pub set: TypeId,
    /// What LEN gives for an open array.
    pub length: TypeId,
    /// A predeclared name cannot be declared again.
    pub reserves_predeclared_names: bool,
    /// A constant takes the smallest of all integer or set types that holds it. Otherwise integers
    /// take signed types, sets are SETs, and eight hexadecimal digits are the bits of a LONGINT.
    pub sized_constants: bool,
    /// A literal is shifted and rotated in 64 bits, and not in the width of its type.
    pub wide_shifts: bool,
    /// `1.0D0` is a LONGREAL. Otherwise only its size gives a real constant that type.
    pub long_real_exponent: bool,
    pub negative_divisor_traps: bool,
    /// A statement that could only fail is an error: `ASSERT(FALSE)`, a CASE whose constant has no
    /// arm, AWAIT on a constant, COPY of a string that is too long.
    pub refuses_certain_failure: bool,
    /// `p IS T` is FALSE where `p` is NIL. Otherwise it traps, unless T is the static type of `p`.
    pub nil_is_of_no_type: bool,
    /// FOR evaluates its limit before it sets the counter.
    pub for_limit_comes_first: bool,
    pub public_initializers: bool,
    /// `NEW(v, ...)` sets `v` before it calls the initializer, and not when that has returned.
    pub new_sets_variable_first: bool,
    /// An extension may declare a member with the name of an inherited field.
    pub members_hide_inherited_fields: bool,
    /// `SIZE(T)` is the size of a type and not a conversion.
    pub size_measures_types: bool,
    /// What Oberon-2 or ETH's older compilers allow, and Fox no longer does, is accepted.
    /// `docs/dialects.md` lists it.
    pub classic_leniency: bool,
}

impl Rules {
    pub fn of(dialect: Dialect) -> &'static Rules {
        match dialect {
            Dialect::Y2004 => &RULES_2004,
            Dialect::Y2019 => &RULES_2019,
        }
    }
}

static RULES_2004: Rules = Rules {
    dialect: Dialect::Y2004,
    integer: TypeId::SIGNED16,
    real: TypeId::FLOAT32,
    set: TypeId::SET32,
    length: TypeId::SIGNED32,
    reserves_predeclared_names: false,
    sized_constants: false,
    wide_shifts: false,
    long_real_exponent: true,
    negative_divisor_traps: false,
    refuses_certain_failure: false,
    nil_is_of_no_type: true,
    for_limit_comes_first: true,
    public_initializers: true,
    new_sets_variable_first: true,
    members_hide_inherited_fields: false,
    size_measures_types: true,
    classic_leniency: true,
};

static RULES_2019: Rules = Rules {
    dialect: Dialect::Y2019,
    integer: TypeId::SIGNED32,
    real: TypeId::FLOAT64,
    set: TypeId::SET64,
    length: TypeId::SIZE,
    reserves_predeclared_names: true,
    sized_constants: true,
    wide_shifts: true,
    long_real_exponent: false,
    negative_divisor_traps: true,
    refuses_certain_failure: true,
    nil_is_of_no_type: false,
    for_limit_comes_first: false,
    public_initializers: false,
    new_sets_variable_first: false,
    members_hide_inherited_fields: true,
    size_measures_types: false,
    classic_leniency: false,
};
