//! Records, objects and DEFINITIONs, and the bases of all types that have one.

use super::types::Spelling;
use super::{Progress, Role};
use crate::MAX_EXTENSION_DEPTH;
use crate::checker::Checker;
use crate::scope::{ScopeKind, SymbolId};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};
use rustc_hash::FxHashMap;

pub struct RecordState<'a> {
    pub syntax: &'a ast::Composite,
    /// The pointer or object type in whose text the record is spelled out.
    pub pointer: Option<TypeId>,
    pub fields: Vec<(SymbolId, &'a ast::Variable)>,
    /// Its own methods and operators.
    pub methods: Vec<ProcedureId>,
    /// Its own `&` method.
    pub initializer: Option<ProcedureId>,
    pub is_abstract: bool,
    pub is_final: bool,
    pub is_realtime: bool,
    /// One of its own methods has an EXCLUSIVE block or an AWAIT.
    pub is_lockable: bool,
    pub is_complete: bool,
}

impl<'a> Checker<'a> {
    pub fn record_state(&mut self, ty: TypeId) -> &mut RecordState<'a> {
        self.records.get_mut(&ty).expect("every record type has a state")
    }

    /// Notes that other modules can name `ty`.
    pub fn open_to_extension(&mut self, ty: TypeId) {
        if let Some(record) = self.record_behind(ty) {
            self.record_mut(record).open_to_extension = true;
        }
    }

    /// Finds the base of a record, an enumeration or a DEFINITION, and then what it inherits.
    pub fn resolve_base(&mut self, ty: TypeId) {
        if self.types[ty].base != Progress::NotStarted {
            return;
        }
        self.types[ty].base = Progress::Running;
        self.at_origin(ty, |checker, _| {
            let written = &checker.written_type(ty)?.kind;
            let name = match written {
                ast::TypeKind::Record(composite)
                | ast::TypeKind::Object(composite)
                | ast::TypeKind::Definition(composite) => composite.base,
                ast::TypeKind::Enum { base, .. } => *base,
                _ => None,
            };
            if let Some(name) = name {
                checker.types[ty].lost_base = checker.extend(ty, name).is_none();
            }
            checker.types[ty].base = Progress::Done;
            match written {
                ast::TypeKind::Enum { members, .. } => checker.enumerate(ty, members),
                ast::TypeKind::Definition(definition) => checker.list_methods(ty, definition),
                _ => None,
            }
        });
        self.types[ty].base = Progress::Done;
    }

    /// Whether an EXCLUSIVE block or an AWAIT stands within `span` of the current module.
    pub fn uses_monitor(&self, span: Span) -> bool {
        let offsets = &self.modules[self.here.module].monitor_uses;
        let first = offsets.partition_point(|&offset| offset < span.start);
        offsets.get(first).is_some_and(|&offset| offset < span.end)
    }

    pub(super) fn define_object(&mut self, ty: TypeId, object: &'a ast::Composite) {
        let Some((_, Spelling::Type(written))) = self.types[ty].origin else { return };
        let record = self.point_to_new_record(ty, &object.flags, written);
        self.define_record(record, object, Some((ty, &object.flags)));
    }

    pub(super) fn define_record(
        &mut self,
        ty: TypeId,
        syntax: &'a ast::Composite,
        pointer: Option<(TypeId, &[ast::Flag])>,
    ) {
        let Some((_, Spelling::Type(written))) = self.types[ty].origin else { return };
        let is_object = matches!(self.here.syntax[written].kind, ast::TypeKind::Object(_));
        if is_object {
            let allowed = ["ABSTRACT", "FINAL", "REALTIME", "EXCLUSIVE", "UNTRACED"];
            self.allow_flags(&syntax.flags, &allowed, "an object");
        } else {
            self.allow_flags(&syntax.flags, &["ABSTRACT", "FINAL", "ALIGNED"], "a record");
        }
        let (pointer, pointer_flags) = pointer.unzip();
        let is = |flag| {
            self.has_flag(&syntax.flags, flag) || self.has_flag(pointer_flags.unwrap_or(&[]), flag)
        };
        let span = self.here.syntax[written].span;
        let state = RecordState {
            syntax,
            pointer,
            fields: Vec::new(),
            methods: Vec::new(),
            initializer: None,
            is_abstract: is("ABSTRACT"),
            is_final: is("FINAL"),
            is_realtime: is("REALTIME"),
            is_lockable: is("EXCLUSIVE") || self.uses_monitor(span),
            is_complete: false,
        };
        self.records.insert(ty, state);
        let path = match self.program.types[pointer.unwrap_or(ty)].name {
            Some(name) => self.path_of(self.text(name)),
            None => format!("${}", written.index()),
        };
        let module = self.here.module;
        self.program.types[ty].kind = TypeKind::Record(Box::new(Record {
            module,
            path,
            is_object,
            open_to_extension: false,
            base: None,
            fields: Vec::new(),
            monitor_offset: None,
            methods: Vec::new(),
            body: None,
            field_initialiser: None,
            implementations: Vec::new(),
        }));
        self.program.modules[module].described_types.push(ty);
        let scope = self.add_inner_scope(ScopeKind::Members(ty));
        self.types[ty].members = Some(scope);
        self.in_scope(scope, |checker| checker.declare_members(ty, syntax));
    }

    pub(super) fn define_definition(&mut self, ty: TypeId) {
        self.note_classic();
        let module = self.here.module;
        let definition = Definition { module, base: None, methods: Vec::new() };
        self.program.types[ty].kind = TypeKind::Definition(Box::new(definition));
        self.program.modules[module].described_types.push(ty);
    }

    fn declare_members(&mut self, ty: TypeId, syntax: &'a ast::Composite) {
        self.declare_all(&syntax.declarations);
        if let Some(&(first, _)) = self.scopes[self.here.scope].initialisers.first() {
            let span = self.symbols[first].span;
            let procedure = self.add_unnamed_procedure("VAR", Role::FieldInitialiser, span, span);
            if !self.record(ty).is_object {
                self.pass_receiver_as(procedure, ty, Mode::Var);
            }
            self.record_mut(ty).field_initialiser = Some(procedure);
        }
        if let Some(body) = &syntax.body {
            let procedure =
                self.add_unnamed_procedure("BEGIN", Role::ObjectBody(body), body.begin, body.end);
            let priority = match self.has_flag(&body.flags, "REALTIME") {
                true => aoc_abi::REALTIME_PRIORITY,
                false => aoc_abi::DEFAULT_PRIORITY,
            };
            let (active, safe) =
                (self.has_flag(&body.flags, "ACTIVE"), self.has_flag(&body.flags, "SAFE"));
            self.record_mut(ty).body = Some(ObjectBody { procedure, active, safe, priority });
        }
    }

    fn extend(&mut self, ty: TypeId, name: ast::QualifiedName) -> Option<()> {
        let named = self.resolve_type_name(name)?;
        let span = name.span();
        let base = match self.kind(ty) {
            TypeKind::Record(_) if named == TypeId::OBJECT && self.record(ty).is_object => {
                return Some(());
            }
            TypeKind::Record(_) => self.base_record(ty, named, span)?,
            TypeKind::Enumeration { .. } if !self.is_enumeration(named) => {
                return self
                    .refuse(span, format!("an enumeration cannot extend {}", self.a(named)));
            }
            TypeKind::Definition(_) if !self.is_definition(named) => {
                return self.refuse(
                    span,
                    format!("{} is no DEFINITION and cannot be refined", self.spell(named)),
                );
            }
            _ => named,
        };
        if self.types[base].base == Progress::Running {
            let verb = if self.is_definition(ty) { "refines" } else { "extends" };
            return self.refuse(span, format!("{} {verb} itself", self.spell(named)));
        }
        self.resolve_base(base);
        if self.lineage(base).count() > MAX_EXTENSION_DEPTH {
            return self
                .refuse(span, format!("a type may have at most {MAX_EXTENSION_DEPTH} bases"));
        }
        match &mut self.program.types[ty].kind {
            TypeKind::Record(record) => record.base = Some(base),
            TypeKind::Definition(definition) => definition.base = Some(base),
            TypeKind::Enumeration { base: slot, .. } => *slot = Some(base),
            _ => {}
        }
        Some(())
    }

    /// The record behind `named`, if the record `ty` may extend that type.
    fn base_record(&mut self, ty: TypeId, named: TypeId, span: Span) -> Option<TypeId> {
        let (is_object, is_pointer) =
            (self.record(ty).is_object, self.records[&ty].pointer.is_some());
        if self.target(named).is_some_and(|target| self.is_error(target)) {
            return None;
        }
        let base = self.record_behind(named);
        let (is_allowed, rule) = match base {
            _ if is_object => (
                base.is_some_and(|base| base != named),
                "an object can only extend an object or a pointer to a record",
            ),
            _ if is_pointer => (
                base.is_some_and(|base| !self.record(base).is_object),
                "a pointer to a record can only extend a record or a pointer to one",
            ),
            _ => (base == Some(named), "a record can only extend a record"),
        };
        if !is_allowed {
            let diagnostic =
                Diagnostic::error(span, format!("{rule}, which {} is not", self.spell(named)));
            let diagnostic = self.with_declaration(diagnostic, named);
            if is_object || !is_pointer || base.is_none() {
                return self.fail(diagnostic);
            }
            self.tolerate(diagnostic)?;
        }
        let base = base?;
        if self.records[&base].is_final {
            let diagnostic = Diagnostic::error(
                span,
                format!("{} is FINAL and cannot be extended", self.spell(named)),
            );
            self.report(self.with_declaration(diagnostic, named));
        }
        let is_realtime = self.records[&ty].is_realtime;
        if is_object && is_realtime != self.program.types[named].realtime {
            let base_name = self.spell(named);
            self.error(
                span,
                match is_realtime {
                    true => format!(
                        "a REALTIME object cannot extend {base_name}, which is not REALTIME"
                    ),
                    false => format!(
                        "{base_name} is REALTIME, so its extensions must be marked REALTIME too"
                    ),
                },
            );
        }
        Some(base)
    }

    fn list_methods(&mut self, ty: TypeId, syntax: &ast::Composite) -> Option<()> {
        let inherited = self.base(ty).map(|base| self.definition_methods(base).to_vec());
        let mut methods = inherited.unwrap_or_default();
        let mut first: FxHashMap<_, _> = methods.iter().copied().collect();
        for declaration in &syntax.declarations {
            let &ast::Declaration::Procedure(id) = declaration else { continue };
            let name = self.here.syntax[id].name;
            let method = self.add_type(Spelling::Heading(id), None);
            self.define(method);
            match first.insert(name.name, method).and_then(|first| self.type_span(first)) {
                None => methods.push((name.name, method)),
                Some(first) => self.report_duplicate(name.ident(), first),
            }
        }
        self.definition_indices
            .extend((0..).zip(&methods).map(|(index, &(name, _))| ((ty, name), index)));
        if let TypeKind::Definition(definition) = &mut self.program.types[ty].kind {
            definition.methods = methods;
        }
        Some(())
    }
}
