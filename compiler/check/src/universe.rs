//! The predeclared names of each dialect, and the module SYSTEM.

use crate::checker::Checker;
use crate::dialect::Rules;
use crate::scope::{Meaning, ScopeId, ScopeKind, State, Symbol};
use crate::tree::{Export, Extension, ModuleId, Register, Shift, TypeId};
use aoc_syntax::{Dialect, ast};

#[derive(Clone, Copy)]
pub struct Universe {
    pub predeclared: ScopeId,
    pub system: ScopeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Function(Function),
    Procedure(ProperProcedure),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Abs,
    AddressOf,
    Ash,
    Cap,
    Cas,
    Chr,
    Entier(TypeId),
    Len,
    Long,
    Max,
    Min,
    Odd,
    Ord(TypeId),
    /// LSH and ROT, whose count may be negative.
    Shift(Shift),
    /// SHL, SHR, ROL and ROR.
    DirectedShift(Shift),
    Short,
    SizeOf,
    // SYSTEM.
    Adr,
    Bit,
    Get(TypeId),
    Mask,
    Register(Register),
    TypeCode,
    Val,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProperProcedure {
    Assert,
    Copy,
    Dec,
    Excl,
    GetProcedure,
    Halt,
    Inc,
    Incl,
    New,
    Trace,
    // SYSTEM.
    Get,
    /// Writes the given type, or else that of the value.
    Put(Option<TypeId>),
    Move,
    NewBytes,
    /// Port I/O, interrupts and registers: `values` integers, and then perhaps a variable.
    Machine {
        values: usize,
        variable: bool,
    },
}

/// The names that only the 2004 dialect has.
pub const CLASSIC_TYPES: [(&str, TypeId); 5] = [
    ("SHORTINT", TypeId::SIGNED8),
    ("LONGINT", TypeId::SIGNED32),
    ("HUGEINT", TypeId::SIGNED64),
    ("LONGREAL", TypeId::FLOAT64),
    ("PTR", TypeId::ANY),
];

/// The 2019 dialect's types of a stated size.
pub const SIZED_TYPES: [(&str, TypeId); 14] = [
    ("SIGNED8", TypeId::SIGNED8),
    ("SIGNED16", TypeId::SIGNED16),
    ("SIGNED32", TypeId::SIGNED32),
    ("SIGNED64", TypeId::SIGNED64),
    ("UNSIGNED8", TypeId::UNSIGNED8),
    ("UNSIGNED16", TypeId::UNSIGNED16),
    ("UNSIGNED32", TypeId::UNSIGNED32),
    ("UNSIGNED64", TypeId::UNSIGNED64),
    ("FLOAT32", TypeId::FLOAT32),
    ("FLOAT64", TypeId::FLOAT64),
    ("SET8", TypeId::SET8),
    ("SET16", TypeId::SET16),
    ("SET32", TypeId::SET32),
    ("SET64", TypeId::SET64),
];

/// The types that have one name in both dialects.
pub const COMMON_TYPES: [(&str, TypeId); 6] = [
    ("BOOLEAN", TypeId::BOOLEAN),
    ("CHAR", TypeId::CHAR),
    ("ANY", TypeId::ANY),
    ("OBJECT", TypeId::OBJECT),
    ("ADDRESS", TypeId::ADDRESS),
    ("SIZE", TypeId::SIZE),
];

/// The types whose size depends on the dialect.
pub fn default_types(rules: &Rules) -> [(&'static str, TypeId); 3] {
    [("INTEGER", rules.integer), ("REAL", rules.real), ("SET", rules.set)]
}

const FUNCTIONS: [(&str, Function); 24] = [
    ("ABS", Function::Abs),
    ("ADDRESSOF", Function::AddressOf),
    ("ASH", Function::Ash),
    ("CAP", Function::Cap),
    ("CAS", Function::Cas),
    ("CHR", Function::Chr),
    ("ENTIER", Function::Entier(TypeId::SIGNED32)),
    ("ENTIERH", Function::Entier(TypeId::SIGNED64)),
    ("FLOOR", Function::Entier(TypeId::SIGNED32)),
    ("LEN", Function::Len),
    ("LONG", Function::Long),
    ("LSH", Function::Shift(Shift::Logical)),
    ("MAX", Function::Max),
    ("MIN", Function::Min),
    ("ODD", Function::Odd),
    ("ORD", Function::Ord(TypeId::SIGNED16)),
    ("ORD32", Function::Ord(TypeId::SIGNED32)),
    ("ROL", Function::DirectedShift(Shift::Rotate)),
    ("ROR", Function::DirectedShift(Shift::RotateRight)),
    ("ROT", Function::Shift(Shift::Rotate)),
    ("SHL", Function::DirectedShift(Shift::Arithmetic)),
    ("SHR", Function::DirectedShift(Shift::ArithmeticRight)),
    ("SHORT", Function::Short),
    ("SIZEOF", Function::SizeOf),
];

const PROCEDURES: [(&str, ProperProcedure); 10] = [
    ("ASSERT", ProperProcedure::Assert),
    ("COPY", ProperProcedure::Copy),
    ("DEC", ProperProcedure::Dec),
    ("EXCL", ProperProcedure::Excl),
    ("GETPROCEDURE", ProperProcedure::GetProcedure),
    ("HALT", ProperProcedure::Halt),
    ("INC", ProperProcedure::Inc),
    ("INCL", ProperProcedure::Incl),
    ("NEW", ProperProcedure::New),
    ("TRACE", ProperProcedure::Trace),
];

const UNSUPPORTED: [(Extension, &[&str]); 4] = [
    (Extension::MathArrays, &["ALL", "DECMUL", "DIM", "INCMUL", "INCR", "RESHAPE", "SUM"]),
    (Extension::Complex, &["COMPLEX", "COMPLEX32", "COMPLEX64", "IM", "IMAG", "RE"]),
    (Extension::Range, &["FIRST", "LAST", "RANGE", "STEP"]),
    (Extension::ActiveCells, &["CONNECT", "DELEGATE", "RECEIVE", "SEND"]),
];

const SYSTEM_FUNCTIONS: [(&str, Function); 16] = [
    ("ADR", Function::Adr),
    ("BIT", Function::Bit),
    ("GET8", Function::Get(TypeId::SIGNED8)),
    ("GET16", Function::Get(TypeId::SIGNED16)),
    ("GET32", Function::Get(TypeId::SIGNED32)),
    ("GET64", Function::Get(TypeId::SIGNED64)),
    ("GetActivity", Function::Register(Register::Activity)),
    ("GetFramePointer", Function::Register(Register::FramePointer)),
    ("GetStackPointer", Function::Register(Register::StackPointer)),
    ("LSH", Function::Shift(Shift::Logical)),
    ("MSK", Function::Mask),
    ("ROT", Function::Shift(Shift::Rotate)),
    ("SIZE", Function::SizeOf),
    ("SIZEOF", Function::SizeOf),
    ("TYPECODE", Function::TypeCode),
    ("VAL", Function::Val),
];

const SYSTEM_PROCEDURES: [(&str, ProperProcedure); 18] = [
    ("CLI", ProperProcedure::Machine { values: 0, variable: false }),
    ("GET", ProperProcedure::Get),
    ("GETREG", ProperProcedure::Machine { values: 1, variable: true }),
    ("HALT", ProperProcedure::Halt),
    ("MOVE", ProperProcedure::Move),
    ("NEW", ProperProcedure::NewBytes),
    ("PORTIN", ProperProcedure::Machine { values: 1, variable: true }),
    ("PORTOUT", ProperProcedure::Machine { values: 2, variable: false }),
    ("PUT", ProperProcedure::Put(None)),
    ("PUT8", ProperProcedure::Put(Some(TypeId::SIGNED8))),
    ("PUT16", ProperProcedure::Put(Some(TypeId::SIGNED16))),
    ("PUT32", ProperProcedure::Put(Some(TypeId::SIGNED32))),
    ("PUT64", ProperProcedure::Put(Some(TypeId::SIGNED64))),
    ("PUTREG", ProperProcedure::Machine { values: 2, variable: false }),
    ("STI", ProperProcedure::Machine { values: 0, variable: false }),
    ("SetActivity", ProperProcedure::Machine { values: 1, variable: false }),
    ("SetFramePointer", ProperProcedure::Machine { values: 1, variable: false }),
    ("SetStackPointer", ProperProcedure::Machine { values: 1, variable: false }),
];

/// The IA-32 registers, each a constant that is its index here.
const REGISTERS: [&str; 24] = [
    "EAX", "ECX", "EDX", "EBX", "ESP", "EBP", "ESI", "EDI", "AX", "CX", "DX", "BX", "SP", "BP",
    "SI", "DI", "AL", "CL", "DL", "BL", "AH", "CH", "DH", "BH",
];

impl Checker<'_> {
    /// The scopes around `module`, which are built for the first module that needs them.
    pub fn universe(&mut self, module: ModuleId, syntax: &ast::Module) -> Universe {
        let key = (syntax.dialect, syntax.lower_case);
        if let Some(&universe) = self.universes.get(&key) {
            return universe;
        }
        let universe = Universe {
            predeclared: self.fixed_scope(module, syntax, predeclared(syntax.dialect)),
            system: self.fixed_scope(module, syntax, system()),
        };
        self.universes.insert(key, universe);
        universe
    }

    fn fixed_scope(
        &mut self,
        module: ModuleId,
        syntax: &ast::Module,
        entries: Vec<(&str, Meaning)>,
    ) -> ScopeId {
        let scope = self.add_scope(None, module, ScopeKind::Predeclared);
        for (text, meaning) in entries {
            let name = self.names.intern(text);
            let state = State::Resolved(meaning);
            let span = syntax.name.span;
            let symbol = Symbol { name, span, export: Export::Public, scope, state };
            let symbol = self.symbols.push(symbol);
            self.scopes[scope].symbols.insert(name, symbol);
            if syntax.lower_case {
                self.scopes[scope].symbols.insert(self.names.intern(&text.to_lowercase()), symbol);
            }
        }
        scope
    }
}

fn predeclared(dialect: Dialect) -> Vec<(&'static str, Meaning)> {
    let mut types = [&SIZED_TYPES[..], &COMMON_TYPES, &default_types(Rules::of(dialect))].concat();
    types.extend([("LONGINTEGER", TypeId::SIGNED64), ("INTEGERSET", TypeId::SET32)]);
    if dialect == Dialect::Y2004 {
        types.extend(CLASSIC_TYPES);
    }
    let mut entries = builtins(&FUNCTIONS, &PROCEDURES);
    entries.extend(types.into_iter().map(|(name, ty)| (name, Meaning::Type(ty))));
    entries.push(("RESULT", Meaning::Result));
    for (extension, names) in UNSUPPORTED {
        entries.extend(names.iter().map(|&name| (name, Meaning::Unsupported(extension))));
    }
    entries
}

fn system() -> Vec<(&'static str, Meaning)> {
    let mut entries = builtins(&SYSTEM_FUNCTIONS, &SYSTEM_PROCEDURES);
    entries.extend([
        ("ADDRESS", Meaning::Type(TypeId::ADDRESS)),
        ("BYTE", Meaning::Type(TypeId::BYTE)),
        ("PTR", Meaning::Type(TypeId::ANY)),
        ("Date", Meaning::BuildDate),
        ("Time", Meaning::BuildTime),
    ]);
    entries.extend((0..).zip(REGISTERS).map(|(number, name)| (name, Meaning::Register(number))));
    entries
}

fn builtins(
    functions: &[(&'static str, Function)],
    procedures: &[(&'static str, ProperProcedure)],
) -> Vec<(&'static str, Meaning)> {
    let functions = functions.iter().map(|&(name, function)| (name, Builtin::Function(function)));
    let procedures = procedures.iter().map(|&(name, proper)| (name, Builtin::Procedure(proper)));
    functions.chain(procedures).map(|(name, builtin)| (name, Meaning::Builtin(builtin))).collect()
}
