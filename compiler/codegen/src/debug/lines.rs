//! The DWARF line table: one sequence for all the functions of a module.

use super::code_address;
use super::unit::Unit;
use crate::machine_code::MachineCode;
use crate::translate::Translation;
use aoc_ir::{Function, Symbol};
use cranelift_codegen::CompiledCode;

/// Where Cranelift's prologue ends or, if the variables are described, where they have their values.
pub fn prologue_end(function: &Function, translation: &Translation, code: &CompiledCode) -> u32 {
    let locations = code.buffer.get_srclocs_sorted();
    let first_statement = function.debug.as_ref().and_then(|origin| {
        locations.iter().find(|location| {
            let site = translation.sites.get(location.loc.bits() as usize);
            site.is_some_and(|site| site.position != origin.prologue)
        })
    });
    first_statement.or(locations.get(1)).map_or(0, |location| location.start)
}

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Statement,
    PrologueEnd,
    /// It starts within an instruction, which a breakpoint would destroy.
    Remainder,
}

impl Unit<'_> {
    pub(super) fn add_lines(&mut self, function: &Function, code: &MachineCode, start: u64) {
        if !self.dwarf.line_program.in_sequence() {
            self.dwarf.line_program.begin_sequence(Some(code_address(0)));
        }
        let prologue_end = code.description.prologue_end;
        let ends = code.ranges.iter().skip(1).map(|&(offset, _)| offset).chain([u32::MAX]);
        let mut last = None;
        for (index, (&(offset, site), end)) in code.ranges.iter().zip(ends).enumerate() {
            let (scope, line) =
                (&function.scopes[site.position.scope as usize], site.position.line);
            let kind =
                if code.starts_at_instruction(index) { Row::Statement } else { Row::Remainder };
            // A debugger takes a second row for the heading as the end of the prologue.
            let key = Some((scope.caller.map(|_| site.position.scope), line, kind));
            if std::mem::replace(&mut last, key) != key && offset != prologue_end {
                self.add_row(start + u64::from(offset), scope.file, line, kind);
            }
            if (offset..end).contains(&prologue_end) {
                self.add_row(start + u64::from(prologue_end), scope.file, line, Row::PrologueEnd);
            }
        }
    }

    fn add_row(&mut self, offset: u64, path: Symbol, line: u32, kind: Row) {
        let file = self.file(path);
        let row = self.dwarf.line_program.row();
        (row.address_offset, row.file, row.line) = (offset, file, line.into());
        (row.is_statement, row.prologue_end) = (kind != Row::Remainder, kind == Row::PrologueEnd);
        self.dwarf.line_program.generate_row();
    }
}
