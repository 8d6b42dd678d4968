//! From type expressions to types: the steps "resolve", "define" and "validate".

use super::{Progress, Work};
use crate::checker::Checker;
use crate::scope::{Meaning, ScopeId, SymbolId};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Name, Span, ast};

#[derive(Default)]
pub struct TypeState {
    /// Where the type is spelled out. None for the types that the checker makes up.
    pub origin: Option<(ScopeId, Spelling)>,
    pub is_defined: bool,
    pub base: Progress,
    pub length: Progress,
    pub layout: Progress,
    /// The scope of a record's or an enumeration's own members.
    pub members: Option<ScopeId>,
    /// The base was in error, so the type may lack members that it was meant to have.
    pub lost_base: bool,
    /// An array behind an UNSAFE pointer. `ARRAY MAX(SIZE)` there means "as long as can be".
    pub is_unbounded: bool,
    /// Known once it is laid out. Delegates count, and so do pointers that are not traced.
    pub holds_pointers: bool,
}

#[derive(Clone, Copy)]
pub enum Spelling {
    Type(ast::TypeId),
    Heading(ast::ProcedureId),
}

impl<'a> Checker<'a> {
    /// The defined type that a type expression of the current scope stands for.
    pub fn resolve_type(&mut self, written: ast::TypeId) -> TypeId {
        let known = self.modules[self.here.module].written_types[written.index()];
        let ty = known.or_else(|| self.type_id(written, None)).unwrap_or(TypeId::ERROR);
        self.modules[self.here.module].written_types[written.index()] = Some(ty);
        self.define(ty);
        ty
    }

    pub fn resolve_type_name(&mut self, name: ast::QualifiedName) -> Option<TypeId> {
        let ty = self.named_type_id(name)?;
        self.define(ty);
        (!self.is_error(ty)).then_some(ty)
    }

    pub fn define(&mut self, ty: TypeId) {
        if self.types[ty].is_defined {
            return;
        }
        self.types[ty].is_defined = true;
        self.at_origin(ty, |checker, spelling| {
            let syntax = checker.here.syntax;
            match spelling {
                Spelling::Type(written) => checker.define_written(ty, &syntax[written]),
                Spelling::Heading(id) => {
                    checker.define_signature(ty, &syntax[id].flags, &syntax[id].signature);
                }
            }
            Some(())
        });
    }

    /// A type that needs no further steps.
    pub fn add_finished_type(&mut self, kind: TypeKind, size: u64, realtime: bool) -> TypeId {
        let alignment = match kind {
            TypeKind::Array { .. } => 1,
            TypeKind::OpenArray { .. } => 8,
            _ => size.clamp(1, 8) as u32,
        };
        let done = Progress::Done;
        let holds_pointers = match &kind {
            TypeKind::Procedure(signature) => signature.delegate,
            other => {
                matches!(other, TypeKind::Any | TypeKind::AnyObject | TypeKind::Pointer { .. })
            }
        };
        self.types.push(TypeState {
            is_defined: true,
            length: done,
            layout: done,
            holds_pointers,
            ..Default::default()
        });
        self.program.types.push(Type { kind, size, alignment, name: None, module: None, realtime })
    }

    /// A type of the current scope that is still to be defined.
    pub(super) fn add_type(&mut self, spelling: Spelling, name: Option<Name>) -> TypeId {
        self.types
            .push(TypeState { origin: Some((self.here.scope, spelling)), ..Default::default() });
        let (kind, module) = (TypeKind::Error, Some(self.here.module));
        let ty = Type { kind, size: 0, alignment: 1, name, module, realtime: true };
        let ty = self.program.types.push(ty);
        self.unsettled.push_back(Work::Type(ty));
        ty
    }

    /// Runs `action` where the type is spelled out.
    pub(super) fn at_origin<R>(
        &mut self,
        ty: TypeId,
        action: impl FnOnce(&mut Self, Spelling) -> Option<R>,
    ) -> Option<R> {
        let (scope, spelling) = self.types[ty].origin?;
        let span = self.type_span(ty)?;
        self.in_scope(scope, |checker| checker.deeper(span, |checker| action(checker, spelling)))
    }

    pub(super) fn written_type(&self, ty: TypeId) -> Option<&'a ast::Type> {
        let (scope, Spelling::Type(written)) = self.types[ty].origin? else { return None };
        Some(&self.modules[self.scopes[scope].module].syntax[written])
    }

    /// The first word of the type's text, or a procedure's name.
    pub fn type_span(&self, ty: TypeId) -> Option<Span> {
        let (scope, spelling) = self.types[ty].origin?;
        let syntax = self.modules[self.scopes[scope].module].syntax;
        Some(match spelling {
            Spelling::Heading(procedure) => syntax[procedure].name.span,
            Spelling::Type(written) => {
                let span = syntax[written].span;
                let word = self.sources.snippet(span).bytes().take_while(u8::is_ascii_alphabetic);
                Span { end: span.start + word.count() as u32, ..span }
            }
        })
    }

    pub(super) fn resolve_declared_type(
        &mut self,
        symbol: SymbolId,
        written: ast::TypeId,
    ) -> Option<TypeId> {
        self.type_id(written, Some(self.symbols[symbol].name))
    }

    pub(super) fn validate(&mut self, ty: TypeId) {
        self.at_origin(ty, |checker, spelling| {
            let syntax = checker.here.syntax;
            let written = match spelling {
                Spelling::Heading(id) => return checker.validate_heading(ty, &syntax[id]),
                Spelling::Type(written) => &syntax[written],
            };
            match (checker.kind(ty), &written.kind) {
                (TypeKind::Record(_), _) => checker.complete_record(ty),
                (&TypeKind::Pointer { target, .. }, _) => {
                    checker.validate_pointer(ty, target, written)
                }
                (TypeKind::Procedure(_), ast::TypeKind::Procedure { flags, signature }) => {
                    checker.validate_procedure_type(ty, flags, signature)
                }
                _ => Some(()),
            }
        });
    }

    fn type_id(&mut self, written: ast::TypeId, name: Option<Name>) -> Option<TypeId> {
        match self.here.syntax[written].kind {
            ast::TypeKind::Named(other) => self.named_type_id(other),
            ast::TypeKind::AnyObject => Some(TypeId::OBJECT),
            ast::TypeKind::Error => None,
            _ => Some(self.add_type(Spelling::Type(written), name)),
        }
    }

    fn named_type_id(&mut self, name: ast::QualifiedName) -> Option<TypeId> {
        let symbol = self.lookup_type_name(name)?;
        if self.symbols[symbol].is_variable() {
            return self.wrong_kind(symbol, name.span(), "a type");
        }
        match self.resolve(symbol) {
            Meaning::Type(ty) => {
                if ty == TypeId::SIZE {
                    self.note_modern(name.span());
                }
                Some(ty)
            }
            Meaning::Error => None,
            Meaning::Unsupported(extension) => self.refuse_extension(name.span(), extension),
            _ => self.wrong_kind(symbol, name.span(), "a type"),
        }
    }

    fn define_written(&mut self, ty: TypeId, written: &'a ast::Type) {
        let extension = match &written.kind {
            ast::TypeKind::Array { flags, length, element } => {
                return self.define_array(ty, flags, length.is_some(), *element);
            }
            ast::TypeKind::Pointer { flags, target } => {
                return self.define_pointer(ty, flags, *target);
            }
            ast::TypeKind::Record(record) => return self.define_record(ty, record, None),
            ast::TypeKind::Object(object) => return self.define_object(ty, object),
            ast::TypeKind::Definition(_) => return self.define_definition(ty),
            ast::TypeKind::Enum { .. } => return self.define_enumeration(ty),
            ast::TypeKind::Procedure { flags, signature } => {
                return self.define_signature(ty, flags, signature);
            }
            ast::TypeKind::AnyRecord => {
                return self
                    .report(Diagnostic::unsupported(written.span, "ANY RECORD is not supported"));
            }
            ast::TypeKind::Named(_) | ast::TypeKind::AnyObject | ast::TypeKind::Error => return,
            ast::TypeKind::MathArray { .. } => Extension::MathArrays,
            ast::TypeKind::Cell(_) | ast::TypeKind::Port { .. } => Extension::ActiveCells,
        };
        self.program.types[ty].kind = TypeKind::Unsupported(extension);
        self.refuse_extension::<()>(self.type_span(ty).unwrap_or(written.span), extension);
    }

    fn define_array(
        &mut self,
        ty: TypeId,
        flags: &[ast::Flag],
        is_fixed: bool,
        element: ast::TypeId,
    ) {
        self.allow_flags(flags, &[], "an array");
        let element = self.resolve_type(element);
        self.program.types[ty].kind = match is_fixed {
            true => TypeKind::Array { element, length: 0 },
            false => TypeKind::OpenArray { element },
        };
    }

    fn define_pointer(&mut self, ty: TypeId, flags: &'a [ast::Flag], written: ast::TypeId) {
        const FLAGS: &[&str] = &["UNTRACED", "UNSAFE", "REALTIME"];
        const RECORD_FLAGS: &[&str] = &["ABSTRACT", "FINAL", "EXCLUSIVE"];
        if let ast::TypeKind::Record(record) = &self.here.syntax[written].kind {
            self.allow_flags(flags, &[FLAGS, RECORD_FLAGS].concat(), "a pointer type");
            let target = self.point_to_new_record(ty, flags, written);
            self.define_record(target, record, Some((ty, flags)));
        } else {
            self.allow_flags(flags, FLAGS, "a pointer to an array or to a named type");
            let target = self.resolve_type(written);
            let is_array = matches!(self.here.syntax[written].kind, ast::TypeKind::Array { .. });
            self.types[target].is_unbounded |= is_array && self.has_flag(flags, "UNSAFE");
            self.point_to(ty, flags, target);
        }
    }

    /// Makes `ty` point to a record that has no name, which the caller defines.
    pub(super) fn point_to_new_record(
        &mut self,
        ty: TypeId,
        flags: &[ast::Flag],
        written: ast::TypeId,
    ) -> TypeId {
        let record = self.add_type(Spelling::Type(written), None);
        self.types[record].is_defined = true;
        self.point_to(ty, flags, record);
        record
    }

    fn point_to(&mut self, ty: TypeId, flags: &[ast::Flag], target: TypeId) {
        let (untraced, is_unsafe) =
            (self.has_flag(flags, "UNTRACED"), self.has_flag(flags, "UNSAFE"));
        self.program.types[ty].kind = TypeKind::Pointer { target, untraced, is_unsafe };
        self.program.types[ty].realtime = self.has_flag(flags, "REALTIME");
    }

    fn validate_pointer(&mut self, ty: TypeId, target: TypeId, written: &ast::Type) -> Option<()> {
        let span = match written.kind {
            ast::TypeKind::Pointer { target, .. } => self.here.syntax[target].span,
            _ => self.type_span(ty)?,
        };
        if !self.is_error(target) && !self.is_structured(target) {
            let message =
                format!("a pointer must point to a record or an array, not to {}", self.a(target));
            self.program.types[ty].kind = TypeKind::Error;
            return self.refuse(span, message);
        }
        let has_own_report = self.records.get(&target).is_some_and(|r| r.pointer == Some(ty));
        if self.program.types[ty].realtime && !has_own_report {
            self.check_realtime(target, span)?;
        }
        Some(())
    }
}
