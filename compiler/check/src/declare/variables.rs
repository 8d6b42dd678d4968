//! Variables and fields.

use super::Source;
use crate::checker::{Checker, Here};
use crate::expression::Value;
use crate::scope::{Meaning, ScopeKind, State, SymbolId};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

#[derive(Clone, Copy)]
pub enum Storage {
    Variable,
    Field { owner: TypeId, index: u32 },
}

impl<'a> Checker<'a> {
    pub fn declare_variable(
        &mut self,
        variable: &'a ast::Variable,
        ty: Option<ast::TypeId>,
    ) -> SymbolId {
        if variable.initializer.is_some() {
            self.note_modern(variable.name.span);
        }
        let ScopeKind::Members(owner) = self.scopes[self.here.scope].kind else {
            return self.declare(variable.name, Source::Variable(variable, ty, Storage::Variable));
        };
        let ast::IdentDef { name, span, .. } = variable.name;
        let untraced = self.has_flag(&variable.flags, "UNTRACED");
        let fields = &mut self.record_mut(owner).fields;
        let storage = Storage::Field { owner, index: fields.len() as u32 };
        fields.push(Field { name, span, ty: TypeId::ERROR, offset: 0, untraced });
        let symbol = self.declare(variable.name, Source::Variable(variable, ty, storage));
        self.record_state(owner).fields.push((symbol, variable));
        symbol
    }

    pub(super) fn resolve_variable(
        &mut self,
        symbol: SymbolId,
        variable: &ast::Variable,
        ty: Option<ast::TypeId>,
        storage: Storage,
    ) -> Option<Meaning> {
        let ty = match (ty, variable.initializer) {
            (Some(ty), None) if let Some((length, element)) = self.varying_length(ty) => {
                self.local_array(symbol, length, element)?
            }
            (Some(ty), _) => self.resolve_type(ty),
            (None, Some(initialiser)) => self.infer_type(symbol, initialiser)?,
            (None, None) => {
                let message = format!("`{}` needs a type", self.text(variable.name.name));
                return self.refuse(variable.name.span, message);
            }
        };
        let meaning = match storage {
            Storage::Variable => Meaning::Variable(self.add_variable(symbol, variable, ty)),
            Storage::Field { owner, index } => {
                self.record_mut(owner).fields[index as usize].ty = ty;
                self.allow_flags(&variable.flags, &["UNTRACED", "ALIGNED", "OFFSET"], "a field");
                if variable.external.is_some() {
                    self.error(variable.name.span, "a field cannot be EXTERN");
                }
                Meaning::Field { owner, index }
            }
        };
        self.symbols[symbol].state = State::Resolved(meaning);
        if let Meaning::Variable(id) = meaning {
            self.apply_variable_flags(id, variable);
        }
        self.check_variable_type(variable, ty);
        Some(meaning)
    }

    /// Notes a variable of a record type with an `&` method, unless it has an initialiser.
    pub(super) fn plan_initializer(&mut self, symbol: SymbolId, variable: VariableId) {
        let Variable { ty, ref home, .. } = self.program.variables[variable];
        if matches!(home, Home::Extern(_)) || !self.is_record(ty) || self.initializer(ty).is_none()
        {
            return;
        }
        let scope = self.symbols[symbol].scope;
        let initialisers = &mut self.scopes[scope].initialisers;
        if let Err(place) = initialisers.binary_search_by_key(&symbol, |&(symbol, _)| symbol) {
            initialisers.insert(place, (symbol, None));
        }
        if self.scopes[scope].kind == ScopeKind::Module {
            self.in_scope(scope, Self::declare_module_body);
        }
    }

    /// Checks the initialiser of a variable, or takes it from when the type was inferred.
    pub fn initial_value(&mut self, symbol: SymbolId, initialiser: ast::ExprId) -> Option<Value> {
        self.inferred.remove(&symbol).or_else(|| {
            let (scope, initialising) = (self.symbols[symbol].scope, Some(symbol));
            self.at(Here { scope, initialising, ..self.here }, |checker| checker.value(initialiser))
        })
    }

    /// A parameter, a receiver or RESULT.
    pub fn add_unexported(&mut self, name: ast::Ident, ty: TypeId, home: Home) -> VariableId {
        let ast::Ident { name, span } = name;
        let export = Export::Private;
        self.program.variables.push(Variable {
            name,
            span,
            ty,
            home,
            export,
            untraced: false,
            alignment: 1,
        })
    }

    /// Reports `{UNTRACED}` on something that holds no pointers.
    pub fn check_untraced(&mut self, flags: &[ast::Flag], ty: TypeId) {
        if let Some(flag) = self.flag(flags, "UNTRACED")
            && self.lay_out(ty)
            && !self.is_error(ty)
            && !self.types[ty].holds_pointers
        {
            self.error(flag.name.span, format!("UNTRACED needs a pointer, not {}", self.a(ty)));
        }
    }

    /// Reports a type that code marked REALTIME may not use.
    pub fn check_realtime(&mut self, ty: TypeId, span: Span) -> Option<()> {
        if self.program.types[ty].realtime {
            return Some(());
        }
        let message =
            format!("{} is {}, which REALTIME code cannot use", self.quote(span), self.a(ty));
        let note = "every pointer and procedure type that it uses must be marked {REALTIME}";
        self.fail(Diagnostic::error(span, message).with_note(note))
    }

    /// The type of the pointer that stands for a local array of a varying length.
    fn local_array(
        &mut self,
        symbol: SymbolId,
        length: Value,
        element: ast::TypeId,
    ) -> Option<TypeId> {
        let message = "the length of an array should be constant; this one will live on the heap";
        self.tolerate(Diagnostic::error(length.span, message))?;
        let element = self.resolve_type(element);
        if self.is_open_array(element) {
            return self.refuse(length.span, "an array of fixed length cannot hold open arrays");
        }
        let array = self.add_finished_type(TypeKind::OpenArray { element }, 0, true);
        self.local_arrays.insert(symbol, length);
        Some(self.pointer_to(array))
    }

    fn infer_type(&mut self, symbol: SymbolId, initialiser: ast::ExprId) -> Option<TypeId> {
        let value = self.initial_value(symbol, initialiser)?;
        if value.ty == TypeId::NIL {
            return self
                .refuse(value.span, "NIL does not tell the variable's type; write one after it");
        }
        // `VAR ch := "a"` declares a character, but one that takes two bytes stays a string.
        let is_character = self.character_of(value).is_some_and(|code| code.is_ascii());
        let value = if is_character { self.prefer_character(value) } else { value };
        self.inferred.insert(symbol, value);
        Some(value.ty)
    }

    fn add_variable(
        &mut self,
        symbol: SymbolId,
        variable: &ast::Variable,
        ty: TypeId,
    ) -> VariableId {
        let ast::IdentDef { name, span, .. } = variable.name;
        let module = self.here.module;
        let procedure = self.enclosing_procedures().next();
        let id = self.program.variables.push(Variable {
            name,
            span,
            ty,
            home: procedure.map_or(Home::Module(module), Home::Local),
            export: self.symbols[symbol].export,
            untraced: self.has_flag(&variable.flags, "UNTRACED"),
            alignment: 1,
        });
        match procedure {
            _ if variable.external.is_some() => {}
            Some(procedure) => self.program.procedures[procedure].locals.push(id),
            None => self.program.modules[module].variables.push(id),
        }
        id
    }

    fn apply_variable_flags(&mut self, id: VariableId, variable: &ast::Variable) {
        self.allow_flags(&variable.flags, &["UNTRACED", "ALIGNED", "REGISTER"], "a variable");
        self.program.variables[id].alignment = self.requested_alignment(&variable.flags);
        if let Some(origin) = variable.external.and_then(|origin| self.extern_origin(origin)) {
            self.program.variables[id].home = Home::Extern(origin);
        }
    }

    fn check_variable_type(&mut self, variable: &ast::Variable, ty: TypeId) {
        self.check_untraced(&variable.flags, ty);
        if let TypeKind::OpenArray { .. } = self.kind(ty) {
            let message = format!("`{}` cannot be an open array", self.text(variable.name.name));
            let help = "give the array a length, or declare a POINTER TO it";
            self.report(Diagnostic::error(variable.name.span, message).with_help(help));
        }
    }
}
