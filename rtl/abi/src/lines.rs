//! The table that leads from a code address to the source.
//!
//! A *row* starts a stretch of code that has one [`Site`]. It is two to four numbers in LEB128:
//!
//! ```text
//! offset - last offset | zigzag(line - last line) << 2 | flags | [scope] | [check]
//! ```
//!
//! Rows come in groups that can be read by themselves, so a look-up reads only a few.

use crate::{Slice, TrapKind};

pub const ROWS_IN_GROUP: usize = 16;
pub const NO_CALLER: u32 = u32::MAX;

const HAS_SCOPE: u64 = 1;
const HAS_CHECK: u64 = 2;

/// The source positions of one module's code.
#[repr(C)]
pub struct LineTable {
    pub code: Slice<u8>,
    pub groups: Slice<RowGroup>,
    pub rows: Slice<u8>,
    /// The first is that of code that checks nothing.
    pub checks: Slice<Check>,
    pub scopes: Slice<Scope>,
    /// UTF-8 strings, each ended by a zero byte.
    pub strings: Slice<u8>,
}

#[repr(C)]
pub struct RowGroup {
    /// Where the code of its first row starts. That row is written as if after [`Row::start`].
    pub offset: u32,
    /// Where that row lies among the bytes of the rows.
    pub first_byte: u32,
}

#[repr(C)]
pub struct Check {
    pub trap: TrapKind,
    /// The number of an ASSERT or HALT.
    pub number: i32,
}

/// A procedure, or one inlined copy of it.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scope {
    /// `Module.Procedure`, as an offset into the strings. Empty for glue that backtraces omit.
    pub procedure: u32,
    /// The source file's name without its folder, as an offset into the strings.
    pub file: u32,
    /// The scope of the call that this copy replaced, or [`NO_CALLER`].
    pub caller: u32,
    pub caller_line: u32,
    /// Non-zero when the code is a part of its caller that runs in a frame of its own: an AWAIT
    /// condition, or a body with FINALLY. A backtrace then omits the next Oberon frame's
    /// innermost line, which would name the same procedure again.
    pub continues_caller: u32,
}

/// Its scope and its check are indices into the table's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub scope: u32,
    pub line: u32,
    pub check: u32,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub offset: u32,
    pub site: Site,
}

impl LineTable {
    /// The site of an instruction, if it is this module's. Look up a return address less one.
    ///
    /// # Safety
    /// The compiler must have written the table.
    pub unsafe fn site(&self, address: usize) -> Option<Site> {
        let offset = address.wrapping_sub(self.code.start as usize);
        if offset >= self.code.length {
            return None;
        }
        // SAFETY: the caller's promise.
        let (groups, rows) = unsafe { (self.groups.get(), self.rows.get()) };
        let next = groups.partition_point(|group| group.offset as usize <= offset);
        let group = groups.get(next.checked_sub(1)?)?;
        let end = groups.get(next).map_or(rows.len(), |next| next.first_byte as usize);
        let mut bytes = rows.get(group.first_byte as usize..end)?.iter();
        let mut row = Row::start(group.offset);
        while let Some(next) = row.read_next(&mut bytes).filter(|it| it.offset as usize <= offset) {
            row = next;
        }
        Some(row.site)
    }
}

impl Row {
    /// What stands before the first row of a group.
    pub fn start(offset: u32) -> Row {
        Row { offset, site: Site { scope: 0, line: 0, check: 0 } }
    }

    pub fn write_after(self, last: Row, bytes: &mut impl Extend<u8>) {
        let Site { scope, line, check } = self.site;
        let (has_scope, has_check) = (scope != last.site.scope, check != 0);
        let step = i64::from(line) - i64::from(last.site.line);
        let flags = u64::from(has_scope) * HAS_SCOPE + u64::from(has_check) * HAS_CHECK;
        let numbers = [
            Some((self.offset - last.offset).into()),
            Some((((step << 1) ^ (step >> 63)) as u64) << 2 | flags),
            has_scope.then_some(scope.into()),
            has_check.then_some(check.into()),
        ];
        for mut number in numbers.into_iter().flatten() {
            while number >= 0x80 {
                bytes.extend([number as u8 | 0x80]);
                number >>= 7;
            }
            bytes.extend([number as u8]);
        }
    }

    fn read_next(self, bytes: &mut core::slice::Iter<u8>) -> Option<Row> {
        let offset = self.offset + read_number(bytes)? as u32;
        let number = read_number(bytes)?;
        let step = (number >> 3) as u32 ^ (number as u32 >> 2 & 1).wrapping_neg();
        let mut optional = |flag, absent| {
            Some(if number & flag != 0 { read_number(bytes)? as u32 } else { absent })
        };
        let (scope, check) = (optional(HAS_SCOPE, self.site.scope)?, optional(HAS_CHECK, 0)?);
        Some(Row { offset, site: Site { scope, line: self.site.line.wrapping_add(step), check } })
    }
}

fn read_number(bytes: &mut core::slice::Iter<u8>) -> Option<u64> {
    let (mut number, mut shift) = (0, 0);
    loop {
        let byte = *bytes.next()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
        shift += 7;
    }
}
