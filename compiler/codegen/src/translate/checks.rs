//! Run-time checks. One that fails executes an undefined instruction, out of line. A check for NIL
//! costs nothing where the next thing to happen is an access through the pointer, which faults.

use super::{Site, Translation, Translator, memory};
use aoc_abi::NIL_GUARD;
use aoc_ir::{Class, Condition, Op, Trap, Value};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, TrapCode};

/// The code of a trap whose site is that of its instruction. The codes below it number the
/// implicit checks: Cranelift may merge an access into an instruction of another line, and only
/// the trap code goes with it.
pub const EXPLICIT: TrapCode = TrapCode::unwrap_user(250);

/// How many instructions may lie between a check and the access that performs it.
const LOOKAHEAD: usize = 12;

impl Translation {
    /// The check behind a trapping instruction that lies at `site`.
    pub fn trap_site(&self, code: TrapCode, site: Site) -> Option<Site> {
        match code {
            EXPLICIT => Some(site),
            _ => self.implicit_checks.get(usize::from(code.as_raw().get()) - 1).copied(),
        }
    }
}

impl Translator<'_> {
    pub(super) fn check(&mut self, trap: Trap, condition: Value, following: &[Value]) {
        let code = TrapCode::user(self.translation.implicit_checks.len() as u8 + 1);
        if let Some(code) = code.filter(|&code| code != EXPLICIT)
            && let Some(access) = self.first_access(trap, condition, following)
        {
            self.translation
                .implicit_checks
                .push(Site { position: self.position, trap: Some(trap) });
            self.checking_accesses.entry(access).or_insert(code);
            return;
        }
        let condition = self.value(condition);
        self.mark(Some(trap));
        self.cursor.ins().trapz(condition, EXPLICIT);
    }

    pub(super) fn trap(&mut self, trap: Trap) {
        // Cranelift would merge a block that holds only the trap into the branch to it, site and all.
        self.cursor.ins().sequence_point();
        self.mark(Some(trap));
        self.cursor.ins().trap(EXPLICIT);
    }

    pub(super) fn access_flags(&mut self, access: Value) -> MemFlagsData {
        if let Some(code) = self.checking_accesses.remove(&access) {
            return MemFlagsData::new().with_trap_code(Some(code));
        }
        match self.function[access].op {
            // This keeps the load even if its result is not used.
            Op::Load { class: Class::ANY, .. } => MemFlagsData::new(),
            _ => memory::PLAIN,
        }
    }

    /// The access that is sure to fault, before anything else can be observed, if the condition is
    /// that a pointer is not NIL and it is.
    fn first_access(&self, trap: Trap, condition: Value, following: &[Value]) -> Option<Value> {
        let pointer = self.tested_pointer(condition)?;
        for &value in following.iter().take(LOOKAHEAD) {
            let instruction = &self.function[value];
            let uses_pointer = instruction.operands.first() == Some(&pointer);
            match instruction.op {
                Op::Load { offset, .. } | Op::Store { offset, .. } if uses_pointer => {
                    return (-8..NIL_GUARD - 16).contains(&offset.into()).then_some(value);
                }
                Op::Load { class, .. } if class != Class::ANY => {}
                // Two checks that report the same may fail in either order.
                Op::Check(other)
                    if other == trap
                        && instruction.position == self.position
                        && self.tested_pointer(instruction.operands[0]).is_some() => {}
                Op::Compare(_) => {}
                Op::Unary(_) | Op::Binary(_) | Op::Select | Op::Element { .. }
                    if !instruction.operands.contains(&pointer) => {}
                _ => return None,
            }
        }
        None
    }

    fn tested_pointer(&self, condition: Value) -> Option<Value> {
        let test = &self.function[condition];
        let is_nil_test = test.op == Op::Compare(Condition::NotEqual)
            && self.function.as_constant(test.operands[1]) == Some(0);
        is_nil_test.then(|| test.operands[0])
    }
}
