//! Method tables: overriding, ABSTRACT and FINAL, and what a record implements.

use super::Role;
use crate::checker::Checker;
use crate::scope::{Meaning, State, SymbolId};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Name, Span, ast};

impl<'a> Checker<'a> {
    /// The method called `name` that `record` has, even where a field hides it.
    pub fn find_method(&self, record: TypeId, name: Name) -> Option<(SymbolId, ProcedureId)> {
        self.lineage(record).find_map(|ty| {
            let &symbol = self.scopes[self.types[ty].members?].symbols.get(&name)?;
            match self.symbols[symbol].state {
                State::Resolved(Meaning::Procedure(method))
                    if self.is_visible(symbol)
                        && self.program.procedures[method].method.is_some() =>
                {
                    Some((symbol, method))
                }
                _ => None,
            }
        })
    }

    /// The `&` method that `record` declares or inherits. Once the method table is complete, an
    /// override takes its place, even one without the mark.
    pub fn initializer(&mut self, record: TypeId) -> Option<ProcedureId> {
        self.resolve_base(record);
        let marked = self.lineage(record).find_map(|ty| self.records[&ty].initializer)?;
        let slot = self.program.procedures[marked].method.as_ref()?.slot;
        Some(
            *slot
                .and_then(|slot| self.record(record).methods.get(slot as usize))
                .unwrap_or(&marked),
        )
    }

    /// The step "validate" for a record, which is taken for its bases first.
    pub(super) fn complete_record(&mut self, ty: TypeId) -> Option<()> {
        if std::mem::replace(&mut self.record_state(ty).is_complete, true) {
            return Some(());
        }
        if let Some(base) = self.base(ty) {
            self.validate(base);
            let Record { methods, implementations, .. } = self.record(base);
            let inherited = (methods.clone(), implementations.clone());
            let record = self.record_mut(ty);
            (record.methods, record.implementations) = inherited;
        }
        for method in self.records[&ty].methods.clone() {
            self.place_method(ty, method);
        }
        self.check_fields(ty);
        for &name in &self.records[&ty].syntax.implements {
            self.implement(ty, name);
        }
        self.check_abstract(ty)
    }

    fn place_method(&mut self, ty: TypeId, method: ProcedureId) {
        let Role::Declared(syntax) = self.procedures[method].role else { return };
        let (name, span) = (self.text(syntax.name.name), syntax.name.span);
        let original = self.base(ty).and_then(|base| self.overridden(base, method, syntax));
        let inherited_slot = original.and_then(|original| {
            self.check_override(method, original);
            self.program.procedures[original].method.as_ref()?.slot
        });
        self.check_hiding(ty, syntax.name.name, span);
        let is_lost = self.lineage(ty).any(|ty| self.types[ty].lost_base);
        if original.is_none() && !is_lost && self.has_flag(&syntax.flags, "OVERRIDE") {
            self.error(
                span,
                format!("`{name}` is marked OVERRIDE, but no base type has such a method"),
            );
        }
        let (is_realtime, state) = (self.is_realtime_procedure(method), &self.records[&ty]);
        if is_realtime && !state.is_realtime && state.pointer.is_some() {
            self.error(
                span,
                format!("`{name}` is REALTIME, so its object must be marked REALTIME too"),
            );
        } else if !is_realtime && state.is_realtime {
            self.error(span, format!("`{name}` must be marked REALTIME, as its object is"));
        }
        let table = &mut self.record_mut(ty).methods;
        let slot = inherited_slot.unwrap_or(table.len() as u32);
        match table.get_mut(slot as usize) {
            Some(entry) => *entry = method,
            None => table.push(method),
        }
        if let Some(method) = &mut self.program.procedures[method].method {
            method.slot = Some(slot);
        }
    }

    fn overridden(
        &self,
        base: TypeId,
        method: ProcedureId,
        syntax: &ast::Procedure,
    ) -> Option<ProcedureId> {
        let procedures = &self.program.procedures;
        if syntax.kind != ast::ProcedureKind::Operator {
            return self.find_method(base, syntax.name.name).map(|(_, original)| original);
        }
        self.record(base).methods.iter().copied().find(|&other| {
            procedures[other].name == syntax.name.name
                && self.is_accessible(other)
                && self.same_signature(procedures[other].ty, procedures[method].ty)
        })
    }

    fn check_override(&mut self, method: ProcedureId, original: ProcedureId) {
        let (new, old) = (&self.program.procedures[method], &self.program.procedures[original]);
        let (name, span, original_span) = (self.text(new.name), new.span, old.span);
        let problem = if !self.same_signature(new.ty, old.ty) {
            Some(format!("its signature is {}, not {}", self.spell(new.ty), self.spell(old.ty)))
        } else if old.method.as_ref().is_some_and(|method| method.is_final) {
            Some("that one is FINAL".into())
        } else if self.receiver_mode(method) != self.receiver_mode(original) {
            Some("their receivers differ: both must be pointers, or VAR, or CONST".into())
        } else {
            None
        };
        if let Some(problem) = problem {
            let message = format!("`{name}` cannot override the inherited method: {problem}");
            self.report(
                Diagnostic::error(span, message)
                    .with_secondary(original_span, "the inherited method"),
            );
        }
        if self.is_initializer(original) && !self.is_initializer(method) {
            let message =
                format!("`{name}` overrides an initializer, so it should have the `&` too");
            let diagnostic = match self.here.rules.classic_leniency {
                true => Diagnostic::warning(span, message),
                false => Diagnostic::error(span, message),
            };
            self.report(diagnostic.with_secondary(original_span, "the inherited method"));
        }

        // Whoever can call the original can call this one.
        let export = self.program.procedures[original].export;
        if self.program.procedures[method].export == Export::Private {
            self.program.procedures[method].export = export;
            if let Some(symbol) = self.procedures[method].symbol {
                self.symbols[symbol].export = export;
            }
        }
    }

    fn check_fields(&mut self, ty: TypeId) {
        for index in 0..self.record(ty).fields.len() {
            let Field { name, ty: field_type, span, .. } = self.record(ty).fields[index];
            if self.records[&ty].is_realtime {
                self.check_realtime(field_type, span);
            }
            self.check_hiding(ty, name, span);
        }
    }

    /// Reports a member of `ty` that has the name of an inherited field.
    fn check_hiding(&mut self, ty: TypeId, name: Name, span: Span) -> Option<()> {
        let base = self.base(ty).filter(|_| !self.here.rules.members_hide_inherited_fields)?;
        let inherited = self.find_member(base, name)?;
        let inherited = Some(&self.symbols[inherited]).filter(|symbol| symbol.is_variable())?;
        let message = format!("`{}` is already a field of a base type", self.text(name));
        self.tolerate(
            Diagnostic::error(span, message).with_secondary(inherited.span, "inherited from here"),
        )
    }

    fn check_abstract(&mut self, ty: TypeId) -> Option<()> {
        let procedures = &self.program.procedures;
        let mut methods = self.record(ty).methods.iter().map(|&method| &procedures[method]);
        let missing = methods.find(|method| matches!(method.code, Code::Abstract));
        let span = self.type_span(ty)?;
        match (missing, self.records[&ty].is_abstract) {
            (Some(method), false) => {
                let name = self.text(method.name);
                let message = format!("this type must implement `{name}`, or be marked ABSTRACT");
                self.fail(
                    Diagnostic::error(span, message)
                        .with_secondary(method.span, "this method is ABSTRACT"),
                )
            }
            (None, true) if !self.types[ty].lost_base => {
                self.refuse(span, "this type is marked ABSTRACT, but has no ABSTRACT method")
            }
            _ => Some(()),
        }
    }

    fn implement(&mut self, ty: TypeId, name: ast::QualifiedName) -> Option<()> {
        let definition = self.resolve_type_name(name)?;
        if !self.is_definition(definition) {
            let message =
                format!("{} is no DEFINITION and cannot be implemented", self.spell(definition));
            return self.refuse(name.span(), message);
        }
        self.resolve_base(definition);
        let methods = self.definition_methods(definition).to_vec();
        let slots = methods
            .iter()
            .map(|&method| self.implementing_slot(ty, definition, method, name.span()));
        let slots: Vec<u32> = slots.map(Option::unwrap_or_default).collect();
        for definition in self.lineage(definition).collect::<Vec<_>>() {
            let slots = slots[..self.definition_methods(definition).len()].to_vec();
            let implementations = &mut self.record_mut(ty).implementations;
            implementations.retain(|other| other.definition != definition);
            implementations.push(Implementation { definition, slots });
        }
        Some(())
    }

    fn implementing_slot(
        &mut self,
        ty: TypeId,
        definition: TypeId,
        (name, signature): (Name, TypeId),
        span: Span,
    ) -> Option<u32> {
        let (text, definition_name) = (self.text(name), self.spell(definition));
        let required = self.type_span(signature)?;
        let diagnostic = match self.find_method(ty, name) {
            None if self.types[ty].lost_base => return None,
            None => Diagnostic::error(
                span,
                format!("this type lacks the method `{text}` of {definition_name}"),
            ),
            Some((_, method)) => {
                let found = &self.program.procedures[method];
                if self.same_signature(found.ty, signature)
                    && self.receiver_mode(method) == Mode::Value
                {
                    return found.method.as_ref()?.slot;
                }
                let (has, needs) = (self.spell(found.ty), self.spell(signature));
                Diagnostic::error(
                    found.span,
                    match self.receiver_mode(method) {
                        Mode::Value => {
                            format!("`{text}` is a {has}, but {definition_name} needs a {needs}")
                        }
                        _ => format!(
                            "`{text}` needs a pointer as its receiver to implement {definition_name}"
                        ),
                    },
                )
            }
        };
        self.fail(diagnostic.with_secondary(required, "required here"))
    }
}
