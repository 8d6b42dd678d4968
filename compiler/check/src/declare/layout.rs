//! Lengths, offsets and sizes. Fields are laid out in order and aligned as C aligns them.

use super::Progress;
use crate::MAX_TYPE_SIZE;
use crate::checker::Checker;
use crate::tree::*;
use aoc_syntax::{Diagnostic, ast};

const WORD: u64 = aoc_abi::WORD as u64;

/// What a type contributes to the record or array around it.
struct Extent {
    size: u64,
    alignment: u64,
    realtime: bool,
    holds_pointers: bool,
}

impl Extent {
    const EMPTY: Extent = Extent { size: 0, alignment: 1, realtime: true, holds_pointers: false };
}

impl Checker<'_> {
    pub fn size_of(&mut self, ty: TypeId) -> u64 {
        self.lay_out(ty);
        self.program.types[ty].size
    }

    /// The length of an array, unless it is open or in error.
    pub fn array_length(&mut self, ty: TypeId) -> Option<u64> {
        match self.types[ty].length {
            Progress::Done => {}
            Progress::Running => {
                self.report_cycle(ty, "the length of this array depends on itself");
            }
            Progress::NotStarted if matches!(self.kind(ty), TypeKind::Array { .. }) => {
                self.types[ty].length = Progress::Running;
                let found = self.at_origin(ty, |checker, _| checker.evaluate_length(ty));
                self.types[ty].length = Progress::Done;
                match (&mut self.program.types[ty].kind, found) {
                    (TypeKind::Array { length, .. }, Some(found)) => *length = found,
                    (kind, _) => *kind = TypeKind::Error,
                }
            }
            Progress::NotStarted => {}
        }
        match self.kind(ty) {
            &TypeKind::Array { length, .. } => Some(length),
            _ => None,
        }
    }

    /// Gives `ty` its size. Returns false where that closes a cycle, which the caller must cut.
    pub fn lay_out(&mut self, ty: TypeId) -> bool {
        match self.types[ty].layout {
            Progress::Done => return true,
            Progress::NotStarted => {}
            Progress::Running => {
                let name = self.spell(ty);
                if let Some(span) = self.type_span(ty) {
                    let message = format!("{name} contains itself, or depends on its own size");
                    self.report(
                        Diagnostic::error(span, message).with_help("refer to it through a POINTER"),
                    );
                }
                return false;
            }
        }
        self.define(ty);
        self.array_length(ty);
        if self.types[ty].layout == Progress::Done {
            return true;
        }
        self.types[ty].layout = Progress::Running;
        let extent = self.at_origin(ty, |checker, _| checker.measure(ty));
        self.types[ty].layout = Progress::Done;
        let Some(extent) = extent else { return false };
        let laid_out = &mut self.program.types[ty];
        laid_out.size = extent.size;
        laid_out.alignment = extent.alignment as u32;
        laid_out.realtime = extent.realtime;
        self.types[ty].holds_pointers = extent.holds_pointers;
        true
    }

    fn report_cycle(&mut self, ty: TypeId, message: &str) {
        self.program.types[ty].kind = TypeKind::Error;
        if let Some(span) = self.type_span(ty) {
            self.error(span, message);
        }
    }

    fn evaluate_length(&mut self, ty: TypeId) -> Option<u64> {
        let ast::TypeKind::Array { length: Some(length), .. } = self.written_type(ty)?.kind else {
            return None;
        };
        let span = self.here.syntax[length].span;
        match self.integer_constant(length)? {
            length if length < 0 => {
                self.refuse(span, format!("an array's length cannot be {length}"))
            }
            length if length > i128::from(MAX_TYPE_SIZE) && !self.types[ty].is_unbounded => {
                self.too_large(ty)
            }
            length => Some(length as u64),
        }
    }

    fn measure(&mut self, ty: TypeId) -> Option<Extent> {
        let realtime = self.program.types[ty].realtime;
        let scalar = |size, holds_pointers| {
            Some(Extent { size, alignment: WORD.min(size), realtime, holds_pointers })
        };
        let extent = match self.kind(ty) {
            &TypeKind::Array { element, length } => self.measure_array(ty, element, Some(length)),
            &TypeKind::OpenArray { element } => self.measure_array(ty, element, None),
            TypeKind::Record(_) => Some(self.measure_record(ty)),
            TypeKind::Procedure(signature) if signature.delegate => scalar(2 * WORD, true),
            TypeKind::Enumeration { .. } => scalar(self.enumeration_size(ty), false),
            TypeKind::Definition(_) => {
                self.resolve_base(ty);
                Some(Extent { size: WORD, alignment: WORD, realtime: false, holds_pointers: true })
            }
            _ => scalar(WORD, self.is_reference(ty)),
        };
        let extent = extent.and_then(|extent| match extent.size > MAX_TYPE_SIZE {
            true => self.too_large(ty),
            false => Some(extent),
        });
        if extent.is_none() && self.element(ty).is_some() {
            self.program.types[ty].kind = TypeKind::Error;
        }
        extent.or(Some(Extent::EMPTY))
    }

    fn measure_array(
        &mut self,
        ty: TypeId,
        element: TypeId,
        length: Option<u64>,
    ) -> Option<Extent> {
        let extent = self.extent(element)?;
        if length.is_some() && matches!(self.kind(element), TypeKind::OpenArray { .. }) {
            return self
                .refuse(self.type_span(ty)?, "an array of fixed length cannot hold open arrays");
        }
        let mut length = length.unwrap_or(0);
        if self.types[ty].is_unbounded && length > 0 {
            length = length.min(MAX_TYPE_SIZE / extent.size.max(1));
            self.program.types[ty].kind = TypeKind::Array { element, length };
        }
        Some(Extent { size: extent.size.saturating_mul(length), ..extent })
    }

    fn measure_record(&mut self, ty: TypeId) -> Extent {
        self.resolve_base(ty);
        let base = self.base(ty);
        let inherited = base.and_then(|base| self.extent(base));
        let mut whole = inherited.unwrap_or(Extent::EMPTY);
        let mut monitor = base.and_then(|base| self.record(base).monitor_offset);
        if monitor.is_none() && self.record_state(ty).is_lockable {
            let offset = whole.size.next_multiple_of(WORD);
            monitor = Some(offset);
            whole.size = offset + size_of::<aoc_abi::Monitor>() as u64;
            whole.alignment = WORD;
        }
        self.record_mut(ty).monitor_offset = monitor;
        for index in 0..self.record_state(ty).fields.len() {
            let (symbol, syntax) = self.record_state(ty).fields[index];
            self.resolve(symbol);
            let field_type = self.record(ty).fields[index].ty;
            let Some(field) = self.extent(field_type) else {
                self.record_mut(ty).fields[index].ty = TypeId::ERROR;
                continue;
            };
            let alignment = field.alignment.max(self.requested_alignment(&syntax.flags).into());
            let offset = self.fixed_offset(syntax, field_type);
            let offset = offset.unwrap_or(whole.size.next_multiple_of(alignment));
            self.record_mut(ty).fields[index].offset = offset;
            whole.size = whole.size.max(offset + field.size).min(MAX_TYPE_SIZE + 1);
            whole.alignment = whole.alignment.max(alignment.min(WORD));
            whole.realtime &= field.realtime;
            whole.holds_pointers |= field.holds_pointers;
        }
        let flags = &self.record_state(ty).syntax.flags;
        let alignment = whole.alignment.max(self.requested_alignment(flags).into());
        let size = whole.size.next_multiple_of(alignment);
        Extent { size, alignment: alignment.min(WORD), ..whole }
    }

    /// `{OFFSET = n}`, with which fields may overlap.
    fn fixed_offset(&mut self, field: &ast::Variable, ty: TypeId) -> Option<u64> {
        let offset = self.flag_value(&field.flags, "OFFSET")?;
        let span = field.name.span;
        if self.types[ty].holds_pointers
            && !self.is_unsafe_pointer(ty)
            && !self.has_flag(&field.flags, "UNTRACED")
        {
            return self.refuse(span, "a pointer at a fixed OFFSET must be UNTRACED");
        }
        let offset = u64::try_from(offset).ok().filter(|&offset| offset <= MAX_TYPE_SIZE);
        offset.or_else(|| self.refuse(span, "this OFFSET lies outside any record"))
    }

    fn extent(&mut self, ty: TypeId) -> Option<Extent> {
        let is_sound = self.lay_out(ty);
        let Type { size, alignment, realtime, .. } = self.program.types[ty];
        let holds_pointers = self.types[ty].holds_pointers;
        is_sound.then_some(Extent { size, alignment: alignment.into(), realtime, holds_pointers })
    }

    fn too_large<R>(&mut self, ty: TypeId) -> Option<R> {
        let message = format!("this type is too large: the limit is {} GiB", MAX_TYPE_SIZE >> 30);
        self.refuse(self.type_span(ty)?, message)
    }
}
