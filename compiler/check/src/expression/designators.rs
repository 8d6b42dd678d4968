//! Names and their selectors: fields, methods, elements and dereferences.

use super::{Access, Operand, Value};
use crate::checker::Checker;
use crate::scope::{Found, Meaning, ScopeKind, SymbolId};
use crate::suggest::{MAX_SEARCHES, did_you_mean};
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

impl Checker<'_> {
    pub(super) fn name(&mut self, ident: ast::Ident) -> Option<Operand> {
        let found = self.lookup(ident)?;
        let meaning = self.meaning(found.symbol);
        let scope = self.scopes[self.symbols[found.symbol].scope].kind;
        let is_data_or_code =
            matches!(meaning, Meaning::Variable(_) | Meaning::Field { .. } | Meaning::Procedure(_));
        if is_data_or_code && found.beyond_type && scope != ScopeKind::Module {
            return self.out_of_reach(ident, found);
        }
        match (meaning, found.receiver) {
            (Meaning::Field { owner, index }, None) => {
                // Among an object's declarations a field has a type, for LEN, but no instance.
                let ty = self.record(owner).fields[index as usize].ty;
                Some(Operand::Value(self.add(ExprKind::Error, ty, ident.span)))
            }
            (Meaning::Field { .. } | Meaning::Procedure(_), Some(receiver))
                if matches!(scope, ScopeKind::Members(_)) =>
            {
                let receiver = self.receiver(receiver, ident.span);
                self.member(receiver, found.symbol, ident.span)
            }
            _ => self.symbol(found.symbol, meaning, ident.span),
        }
    }

    pub(super) fn select(
        &mut self,
        base: ast::ExprId,
        name: ast::Ident,
        span: Span,
    ) -> Option<Operand> {
        let symbol = match self.operand(base)? {
            Operand::Module(scope) => self.lookup_export(scope, name)?,
            Operand::Type(ty) if self.is_enumeration(ty) => self.lookup_member(ty, name)?,
            Operand::Type(ty) if self.is_error(ty) => return None,
            Operand::Type(ty) if self.is_definition(ty) => {
                let (definition, method) = (self.spell(ty), self.text(name.name));
                let message =
                    format!("{definition} is a DEFINITION, and its methods need an object");
                let help = format!("write {definition}(object).{method}");
                return self.fail(Diagnostic::error(span, message).with_help(help));
            }
            operand => {
                let value = self.value_of(operand, self.here.syntax[base].span)?;
                return self.select_from_value(value, name, span);
            }
        };
        let meaning = self.meaning(symbol);
        self.symbol(symbol, meaning, span)
    }

    /// `base^`: a dereference, or the method that `base` overrides.
    pub(super) fn arrow(&mut self, base: ast::ExprId, span: Span) -> Option<Operand> {
        match self.operand(base)? {
            Operand::Method(Callee::Method { receiver, method }, _) => {
                self.super_method(receiver, method, span)
            }
            operand => {
                let value = self.value_of(operand, self.here.syntax[base].span)?;
                self.require(
                    value,
                    self.target(value.ty).is_some(),
                    "a pointer to a record or an array",
                )?;
                self.through_pointer(value).map(|value| Operand::Value(Value { span, ..value }))
            }
        }
    }

    /// `base[indices]`. With a value to be `stored`, it may come out as the call of an operator.
    pub fn index(
        &mut self,
        base: ast::ExprId,
        indices: &[ast::ExprId],
        stored: Option<Value>,
        span: Span,
    ) -> Option<Value> {
        let (base, indices) = (self.value(base), self.values(indices));
        let (mut array, indices) = (base?, indices?);
        if self.record_behind(array.ty).is_some() {
            return self.index_operator(array, indices, stored, span);
        }
        for index in indices {
            array = self.through_pointer(array)?;
            let Some(element) = self.element(array.ty) else {
                return self.require(array, false, "an array");
            };
            self.require_integer(index)?;
            self.check_constant_index(array.ty, index)?;
            let kind = ExprKind::Index { array: array.id, index: index.id };
            array = Value { access: array.access, ..self.add(kind, element, span) };
        }
        Some(array)
    }

    /// What `value` points to if it is a pointer, and otherwise `value` itself.
    pub fn through_pointer(&mut self, value: Value) -> Option<Value> {
        let value = match self.target(value.ty) {
            Some(target) => {
                let place = self.add(ExprKind::Dereference(value.id), target, value.span);
                Value { access: Access::Writable, ..place }
            }
            None => value,
        };
        (!self.is_error(value.ty)).then_some(value)
    }

    pub(super) fn self_reference(&mut self, span: Span) -> Option<Value> {
        let Some(&Method { receiver, .. }) = self.enclosing_method() else {
            return self.refuse(span, "SELF can be used only within an object or a method");
        };
        Some(self.receiver(receiver, span))
    }

    pub fn variable(&mut self, variable: VariableId, span: Span) -> Value {
        let value =
            self.add(ExprKind::Variable(variable), self.program.variables[variable].ty, span);
        Value { access: Access::Writable, ..value }
    }

    /// The variable RESULT of the current function.
    pub fn result_variable(&mut self, span: Span) -> Option<Value> {
        let procedure = self.enclosing_procedures().next();
        let result =
            procedure.and_then(|id| self.signature(self.program.procedures[id].ty)?.result);
        let (Some(procedure), Some(ty)) = (procedure, result) else {
            return self.refuse(span, "RESULT can be used only within a function");
        };
        let variable = self.program.procedures[procedure].result.unwrap_or_else(|| {
            let name = ast::Ident { name: self.names.intern("RESULT"), span };
            self.add_unexported(name, ty, Home::Local(procedure))
        });
        self.program.procedures[procedure].result = Some(variable);
        Some(self.variable(variable, span))
    }

    pub fn receiver(&mut self, receiver: VariableId, span: Span) -> Value {
        let is_var = matches!(self.program.variables[receiver].home, Home::Parameter(_, Mode::Var));
        let access = if is_var { Access::Writable } else { Access::Receiver };
        Value { access, ..self.variable(receiver, span) }
    }

    /// What a name stands for that needs no receiver.
    pub fn symbol(&mut self, symbol: SymbolId, meaning: Meaning, span: Span) -> Option<Operand> {
        let value = match meaning {
            Meaning::Error | Meaning::Field { .. } => return None,
            Meaning::Type(ty) => return Some(Operand::Type(ty)),
            Meaning::Module(scope) => return Some(Operand::Module(scope)),
            Meaning::Builtin(builtin) => return Some(Operand::Builtin(builtin)),
            Meaning::Procedure(procedure)
                if self.program.procedures[procedure].method.is_some() =>
            {
                return self
                    .refuse(span, format!("the method {} needs an object here", self.quote(span)));
            }
            Meaning::Procedure(procedure) => return Some(Operand::Procedure(procedure)),
            Meaning::Unsupported(extension) => return self.refuse_extension(span, extension),
            Meaning::Constant(id) => {
                let Expr { kind: ExprKind::Constant(constant), ty, .. } = &self.program.exprs[id]
                else {
                    return None;
                };
                let copy = self.constant(constant.clone(), *ty, span);
                self.keep_stated_type(id, copy)
            }
            Meaning::Variable(variable) => {
                self.check_initialised(symbol, span)?;
                let mut place = self.variable(variable, span);
                if self.local_arrays.contains_key(&symbol) {
                    place = self.through_pointer(place)?;
                }
                let is_const = matches!(
                    self.program.variables[variable].home,
                    Home::Parameter(_, Mode::Const)
                );
                let place =
                    self.protect(place, symbol, is_const || self.is_read_only_here(symbol))?;
                self.narrow(place, symbol)
            }
            Meaning::Result => self.result_variable(span)?,
            Meaning::Register(number) => self.integer(number.into(), span),
            Meaning::BuildDate => self.build_date(span),
            Meaning::BuildTime => self.build_time(span),
        };
        Some(Operand::Value(value))
    }

    /// A field or a method of `base`, which is a record or a pointer to one.
    pub fn member(&mut self, base: Value, symbol: SymbolId, span: Span) -> Option<Operand> {
        match self.meaning(symbol) {
            Meaning::Field { owner, index } => {
                let record = self.through_pointer(base)?;
                let ty = self.record(owner).fields[index as usize].ty;
                let field = self.add(ExprKind::Field { record: record.id, owner, index }, ty, span);
                // WITH narrows a field only where it is named on its own.
                let is_alone = base.span == span;
                // Bluebottle lets the module that extends a record write to all its fields.
                let is_ours =
                    self.is_for_bluebottle() && self.record(record.ty).module == self.here.module;
                let is_read_only = !is_ours && self.is_read_only_here(symbol);
                let place =
                    self.protect(Value { access: record.access, ..field }, symbol, is_read_only)?;
                Some(Operand::Value(if is_alone { self.narrow(place, symbol) } else { place }))
            }
            Meaning::Procedure(method) if self.program.procedures[method].method.is_some() => {
                self.bind(base, method)
            }
            meaning => self.symbol(symbol, meaning, span),
        }
    }

    /// `method` with `base` as its receiver.
    pub fn bind(&mut self, base: Value, method: ProcedureId) -> Option<Operand> {
        let is_pointer = self.target(base.ty).is_some();
        let receiver = match (self.receiver_mode(method), self.node(base)) {
            _ if self.is_unsafe_pointer(base.ty) => {
                return self
                    .refuse(base.span, "a method cannot be called through an UNSAFE pointer");
            }
            (Mode::Value, &ExprKind::Dereference(pointer)) => pointer,
            (Mode::Value, _) => {
                self.require(
                    base,
                    is_pointer,
                    "a pointer, which the method takes as its receiver,",
                )?
                .id
            }
            (Mode::Var, _) if !is_pointer => self.writable(base)?.id,
            _ => base.id,
        };
        Some(Operand::Method(
            Callee::Method { receiver, method },
            self.program.procedures[method].ty,
        ))
    }

    fn is_read_only_here(&self, symbol: SymbolId) -> bool {
        let symbol = &self.symbols[symbol];
        symbol.export == Export::ReadOnly && self.scopes[symbol.scope].module != self.here.module
    }

    fn protect(&mut self, mut place: Value, symbol: SymbolId, is_read_only: bool) -> Option<Value> {
        if is_read_only {
            place.access = Access::ReadOnly(symbol);
        }
        if self.here.realtime {
            self.check_realtime(place.ty, place.span)?;
        }
        Some(place)
    }

    /// Drops the guard that WITH put on a variable, for a use that does not rely on its type.
    pub fn without_narrowing(&self, value: Value) -> Value {
        match *self.node(value) {
            ExprKind::Guard(id)
                if self.program.exprs[id].span == value.span && self.is_reference(value.ty) =>
            {
                Value { id, ..value }
            }
            _ => value,
        }
    }

    /// Guards a variable that a WITH statement has narrowed.
    fn narrow(&mut self, place: Value, symbol: SymbolId) -> Value {
        match self.narrowed.iter().rfind(|(narrowed, _)| *narrowed == symbol) {
            Some(&(_, ty)) if ty != place.ty => Value {
                access: place.access,
                ..self.add(ExprKind::Guard(place.id), ty, place.span)
            },
            _ => place,
        }
    }

    fn select_from_value(&mut self, value: Value, name: ast::Ident, span: Span) -> Option<Operand> {
        if self.is_definition(value.ty) {
            return self.definition_method(value, name);
        }
        if self.target(value.ty).is_some_and(|target| self.is_error(target)) {
            return None;
        }
        let Some(record) = self.record_behind(value.ty) else {
            let (text, found, field) =
                (self.quote(value.span), self.describe(value), self.text(name.name));
            let mut diagnostic = Diagnostic::error(
                name.span,
                format!("{text} is {found} and has no field `{field}`"),
            );
            if matches!(value.ty, TypeId::ANY | TypeId::OBJECT) {
                diagnostic =
                    diagnostic.with_help("say what it points to with a type guard or WITH");
            }
            return self.fail(diagnostic);
        };
        let symbol = self.lookup_member(record, name)?;
        self.member(value, symbol, span)
    }

    fn definition_method(&mut self, value: Value, name: ast::Ident) -> Option<Operand> {
        let definition = value.ty;
        self.resolve_base(definition);
        let methods = self.definition_methods(definition);
        let Some(&index) = self.definition_indices.get(&(definition, name.name)) else {
            let text = self.text(name.name);
            let mut diagnostic = Diagnostic::error(
                name.span,
                format!("{} has no method `{text}`", self.spell(definition)),
            );
            diagnostic.help.extend(did_you_mean(
                text,
                methods.iter().take(MAX_SEARCHES).map(|&(method, _)| self.text(method)),
            ));
            return self.fail(self.with_declaration(diagnostic, definition));
        };
        // The call makes the test that the guard would, and names the definition if it fails.
        let receiver = match *self.node(value) {
            ExprKind::Guard(object) => object,
            _ => value.id,
        };
        Some(Operand::Method(
            Callee::Definition { receiver, definition, index },
            methods[index as usize].1,
        ))
    }

    fn super_method(
        &mut self,
        receiver: ExprId,
        method: ProcedureId,
        span: Span,
    ) -> Option<Operand> {
        let mut root = receiver;
        while let ExprKind::Guard(inner) | ExprKind::Dereference(inner) =
            self.program.exprs[root].kind
        {
            root = inner;
        }
        let is_self = |own: &&Method| matches!(self.program.exprs[root].kind, ExprKind::Variable(v) if v == own.receiver);
        let record = match self.enclosing_method().filter(is_self) {
            Some(own) => own.record,
            None => {
                let message =
                    "`^` reaches an overridden method only on the current method's own receiver";
                if self.enclosing_method().is_none() {
                    return self.refuse(span, message);
                }
                self.tolerate(Diagnostic::error(span, message))?;
                self.record_behind(self.program.exprs[receiver].ty)?
            }
        };
        let Procedure { name, method: ref declared, .. } = self.program.procedures[method];
        let is_own = declared.as_ref().is_some_and(|declared| declared.record == record);
        let text = self.text(name);
        if !is_own && !self.here.rules.classic_leniency {
            return self.refuse(
                span,
                format!("this type does not override `{text}`, so call it without `^`"),
            );
        }
        let Some((_, method)) = self.base(record).and_then(|base| self.find_method(base, name))
        else {
            if self.lineage(record).any(|ty| self.types[ty].lost_base) {
                return None;
            }
            return self
                .refuse(span, format!("no base type has a method `{text}` for `^` to reach"));
        };
        if let Code::Abstract = self.program.procedures[method].code {
            return self
                .refuse(span, format!("the inherited `{text}` is ABSTRACT and cannot be called"));
        }
        Some(Operand::Method(
            Callee::Super { receiver, method },
            self.program.procedures[method].ty,
        ))
    }

    fn check_constant_index(&mut self, array: TypeId, index: Value) -> Option<()> {
        let length = self.array_length(array);
        let Some(number) = self.integer_of(index).filter(|_| !self.here.unreachable) else {
            return Some(());
        };
        let message = match length {
            _ if number < 0 => format!("the index {number} is out of range: indices start at 0"),
            Some(length) if number >= length.into() => {
                format!("the index {number} is out of range for an array of length {length}")
            }
            _ => return Some(()),
        };
        self.refuse(index.span, message)
    }

    /// Initialisers run in order, so one cannot use a variable whose turn is still to come.
    fn check_initialised(&mut self, symbol: SymbolId, span: Span) -> Option<()> {
        let Some(current) = self.here.initialising.filter(|&current| current <= symbol) else {
            return Some(());
        };
        let initialisers = &self.scopes[self.symbols[current].scope].initialisers;
        if initialisers.binary_search_by_key(&symbol, |&(symbol, _)| symbol).is_err() {
            return Some(());
        }
        let diagnostic = Diagnostic::error(
            span,
            format!("{} is used before it is initialised", self.quote(span)),
        );
        self.fail(diagnostic.with_secondary(self.symbols[symbol].span, "initialised here"))
    }

    fn out_of_reach<R>(&mut self, ident: ast::Ident, found: Found) -> Option<R> {
        let name = self.text(ident.name);
        let message = format!(
            "a method cannot use `{name}`, which belongs to the procedure or object around its type"
        );
        let declaration = self.symbols[found.symbol].span;
        self.fail(
            Diagnostic::error(ident.span, message).with_secondary(declaration, "declared here"),
        )
    }
}
