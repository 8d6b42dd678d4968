//! ENUM types.

use crate::checker::Checker;
use crate::scope::{Meaning, ScopeKind, State};
use crate::tree::*;
use aoc_syntax::ast;

impl Checker<'_> {
    /// The least and greatest ordinal of an enumeration and its bases.
    pub fn ordinal_range(&mut self, ty: TypeId) -> Option<(i64, i64)> {
        self.resolve_base(ty);
        self.ordinal_ranges.get(&ty).copied()
    }

    pub(super) fn define_enumeration(&mut self, ty: TypeId) {
        self.program.types[ty].kind = TypeKind::Enumeration { base: None, members: Vec::new() };
        self.types[ty].members = Some(self.add_inner_scope(ScopeKind::Members(ty)));
    }

    pub(super) fn enumeration_size(&mut self, ty: TypeId) -> u64 {
        let (least, greatest) = self.ordinal_range(ty).unwrap_or_default();
        if i32::try_from(least).is_ok() && i32::try_from(greatest).is_ok() { 4 } else { 8 }
    }

    /// Gives each member its value, once the base is known. A value may use the members before it.
    pub(super) fn enumerate(&mut self, ty: TypeId, members: &[ast::EnumMember]) -> Option<()> {
        let mut range = self.base(ty).and_then(|base| self.ordinal_range(base));
        let mut next = range.map_or(0, |(_, greatest)| i128::from(greatest) + 1);
        self.in_scope(self.types[ty].members?, |checker| {
            for member in members {
                checker.note_modern(member.name.span);
                let ordinal = member.value.and_then(|value| checker.ordinal(value)).unwrap_or(next);
                let value = i64::try_from(ordinal).unwrap_or_else(|_| {
                    checker
                        .error(member.name.span, "this enumerator's value does not fit in 64 bits");
                    0
                });
                next = i128::from(value) + 1;
                let (least, greatest) = range.unwrap_or((value, value));
                range = Some((least.min(value), greatest.max(value)));
                let constant =
                    checker.constant(Constant::Integer(value.into()), ty, member.name.span);
                let export = checker.export_of(member.name);
                if export == Export::ReadOnly {
                    checker.misplaced_read_only(member.name.span);
                }
                checker.enter(
                    member.name.ident(),
                    export,
                    State::Resolved(Meaning::Constant(constant.id)),
                );
                if let TypeKind::Enumeration { members, .. } = &mut checker.program.types[ty].kind {
                    members.push(Enumerator { name: member.name.name, value });
                }
            }
        });
        self.ordinal_ranges.insert(ty, range?);
        Some(())
    }

    fn ordinal(&mut self, expr: ast::ExprId) -> Option<i128> {
        let value = self.value(expr)?;
        if !self.is_enumeration(value.ty) {
            self.require_integer(value)?;
        }
        self.require_constant(value)?;
        self.integer_of(value)
    }
}
