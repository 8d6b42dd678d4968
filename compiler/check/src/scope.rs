//! Scopes, the symbols in them, and how a name finds its symbol.

use crate::checker::Checker;
use crate::declare::Source;
use crate::tree::*;
use crate::universe::Builtin;
use aoc_syntax::{Diagnostic, Name, Span, ast};
use rustc_hash::FxHashMap;

ids!(ScopeId, SymbolId);

pub struct Scope {
    pub parent: Option<ScopeId>,
    pub module: ModuleId,
    pub kind: ScopeKind,
    pub symbols: FxHashMap<Name, SymbolId>,
    /// The variables that get a first value, in the order of their declaration: from the
    /// expression, or without one from the `&` method of their record type.
    pub initialisers: Vec<(SymbolId, Option<ast::ExprId>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ScopeKind {
    /// The universe, and SYSTEM.
    Predeclared,
    Module,
    Procedure(ProcedureId),
    /// The own members of a record or an enumeration.
    Members(TypeId),
}

pub struct Symbol<'a> {
    pub name: Name,
    pub span: Span,
    pub export: Export,
    pub scope: ScopeId,
    pub state: State<'a>,
}

#[derive(Clone, Copy)]
pub enum State<'a> {
    Pending(Source<'a>),
    /// To meet a symbol in this state is to have found a cycle.
    Resolving,
    Resolved(Meaning),
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Error,
    /// An `ExprKind::Constant`, of which each use makes a copy.
    Constant(ExprId),
    Type(TypeId),
    Variable(VariableId),
    Field {
        owner: TypeId,
        index: u32,
    },
    /// Methods too.
    Procedure(ProcedureId),
    /// The scope of a module, or of SYSTEM.
    Module(ScopeId),
    Builtin(Builtin),
    Result,
    Register(u8),
    BuildDate,
    BuildTime,
    Unsupported(Extension),
}

/// A symbol, and how the place that named it stands to it.
#[derive(Clone, Copy)]
pub struct Found {
    pub symbol: SymbolId,
    /// The receiver of the method that the name is in, if the symbol is declared outside it.
    pub receiver: Option<VariableId>,
    /// The symbol is declared outside that method's type as well.
    pub beyond_type: bool,
}

impl<'a> Checker<'a> {
    pub fn add_scope(
        &mut self,
        parent: Option<ScopeId>,
        module: ModuleId,
        kind: ScopeKind,
    ) -> ScopeId {
        let symbols = FxHashMap::default();
        self.scopes.push(Scope { parent, module, kind, symbols, initialisers: Vec::new() })
    }

    pub fn add_inner_scope(&mut self, kind: ScopeKind) -> ScopeId {
        self.add_scope(Some(self.here.scope), self.here.module, kind)
    }

    /// Declares a name in the current scope. After a duplicate the name keeps its first meaning.
    pub fn enter(&mut self, ident: ast::Ident, export: Export, state: State<'a>) -> SymbolId {
        let ast::Ident { name, span } = ident;
        let scope = self.here.scope;
        let symbol = self.symbols.push(Symbol { name, span, export, scope, state });
        if name == Name::MISSING {
            return symbol;
        }
        let first = *self.scopes[scope].symbols.entry(name).or_insert(symbol);
        if first != symbol {
            self.report_duplicate(ident, self.symbols[first].span);
        }
        self.check_not_reserved(ident);
        symbol
    }

    pub fn report_duplicate(&mut self, ident: ast::Ident, first: Span) {
        let message = format!("`{}` is declared twice", self.text(ident.name));
        self.report(
            Diagnostic::error(ident.span, message).with_secondary(first, "first declared here"),
        );
    }

    fn check_not_reserved(&mut self, ident: ast::Ident) {
        let predeclared = self.modules[self.here.module].universe.predeclared;
        if self.here.rules.reserves_predeclared_names
            && !self.here.syntax.lower_case
            && self.scopes[predeclared].symbols.contains_key(&ident.name)
        {
            let message = format!("`{}` is reserved in the 2019 dialect", self.text(ident.name));
            self.report(Diagnostic::error(ident.span, message).with_help("choose another name"));
        }
    }

    /// Finds what an unqualified name stands for, or reports that it is undeclared.
    pub fn lookup(&mut self, ident: ast::Ident) -> Option<Found> {
        self.lookup_where(ident, |_| true).or_else(|| self.undeclared(ident))
    }

    /// The symbol that names a type. In the 2004 dialect a record's field does not hide a type or a
    /// module, as `Frame` would in `Frame: Frame`; in code for Bluebottle no variable does.
    pub fn lookup_type_name(&mut self, name: ast::QualifiedName) -> Option<SymbolId> {
        let first = name.module.unwrap_or(name.name);
        let mut found = None;
        let in_record = matches!(self.scopes[self.here.scope].kind, ScopeKind::Members(ty)
            if self.is_record(ty) && !self.record(ty).is_object);
        if self.is_for_bluebottle() || in_record && self.here.rules.classic_leniency {
            found = self.lookup_where(first, |symbol| !symbol.is_variable());
        }
        let symbol = found.or_else(|| self.lookup(first))?.symbol;
        let Some(qualifier) = name.module else { return Some(symbol) };
        if self.symbols[symbol].is_variable() {
            return self.wrong_kind(symbol, qualifier.span, "a module");
        }
        match self.resolve(symbol) {
            Meaning::Module(scope) => self.lookup_export(scope, name.name),
            Meaning::Error => None,
            _ => self.wrong_kind(symbol, qualifier.span, "a module"),
        }
    }

    /// Finds `ident` among what a module exports.
    pub fn lookup_export(&mut self, scope: ScopeId, ident: ast::Ident) -> Option<SymbolId> {
        let found = self.scopes[scope].symbols.get(&ident.name).copied();
        if let Some(symbol) = found.filter(|&symbol| self.is_visible(symbol)) {
            return Some(symbol);
        }
        let module = self.scopes[scope].module;
        let owner = match self.scopes[scope].kind {
            ScopeKind::Predeclared => "SYSTEM",
            _ if self.modules[module].syntax.has_syntax_errors => return None,
            _ => self.text(self.program.modules[module].name),
        };
        if found.is_none()
            && owner != "SYSTEM"
            && let Some(diagnostic) = self.found_in_namesake(module, ident)
        {
            return self.fail(diagnostic);
        }
        self.no_such_member(&format!("module {owner}"), &[scope], ident)
    }

    /// Finds a field, a method or an enumerator, in `ty` or in a base of it.
    pub fn lookup_member(&mut self, ty: TypeId, ident: ast::Ident) -> Option<SymbolId> {
        self.find_member(ty, ident.name).or_else(|| {
            let scopes: Vec<_> = self.lineage(ty).filter_map(|ty| self.types[ty].members).collect();
            let owner = self.records.get(&ty).and_then(|record| record.pointer);
            let owner = owner.filter(|_| self.program.types[ty].name.is_none()).unwrap_or(ty);
            let has_lost_base = self.lineage(ty).any(|ty| self.types[ty].lost_base);
            if has_lost_base {
                None
            } else {
                self.no_such_member(&self.spell(owner), &scopes, ident)
            }
        })
    }

    pub fn find_member(&mut self, ty: TypeId, name: Name) -> Option<SymbolId> {
        self.resolve_base(ty);
        self.lineage(ty).find_map(|ty| {
            let &symbol = self.scopes[self.types[ty].members?].symbols.get(&name)?;
            self.is_visible(symbol).then_some(symbol)
        })
    }

    pub fn is_visible(&self, symbol: SymbolId) -> bool {
        let symbol = &self.symbols[symbol];
        symbol.export != Export::Private || self.scopes[symbol.scope].module == self.here.module
    }

    /// The current scope and those around it.
    pub fn enclosing_scopes(&self) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(self.here.scope), |&scope| self.scopes[scope].parent)
    }

    /// The procedures around the current place, innermost first.
    pub fn enclosing_procedures(&self) -> impl Iterator<Item = ProcedureId> {
        self.enclosing_scopes().filter_map(|scope| match self.scopes[scope].kind {
            ScopeKind::Procedure(procedure) => Some(procedure),
            _ => None,
        })
    }

    pub fn enclosing_method(&self) -> Option<&Method> {
        self.enclosing_procedures().find_map(|id| self.program.procedures[id].method.as_ref())
    }

    /// Reports that `symbol`, named at `span`, is not what is `expected` there.
    pub fn wrong_kind<R>(&mut self, symbol: SymbolId, span: Span, expected: &str) -> Option<R> {
        let Symbol { name, span: declaration, scope, .. } = self.symbols[symbol];
        let kind = self.symbols[symbol].kind();
        let message = format!("`{}` is {kind}, but {expected} is needed here", self.text(name));
        let mut diagnostic = Diagnostic::error(span, message);
        if self.scopes[scope].kind != ScopeKind::Predeclared {
            diagnostic = diagnostic.with_secondary(declaration, "declared here");
        }
        self.fail(diagnostic)
    }

    pub fn lookup_where(
        &mut self,
        ident: ast::Ident,
        accept: impl Fn(&Symbol) -> bool,
    ) -> Option<Found> {
        let (mut receiver, mut beyond_type) = (None, false);
        let mut next = Some(self.here.scope);
        while let Some(scope) = next {
            let Scope { parent, kind, ref symbols, .. } = self.scopes[scope];
            let symbol = match kind {
                ScopeKind::Members(ty) => self.find_member(ty, ident.name),
                _ => symbols.get(&ident.name).copied(),
            };
            if let Some(symbol) = symbol.filter(|&symbol| accept(&self.symbols[symbol])) {
                if kind == ScopeKind::Predeclared && !self.here.syntax.dialect_is_stated {
                    self.note_predeclared(ident);
                }
                return Some(Found { symbol, receiver, beyond_type });
            }
            match kind {
                ScopeKind::Procedure(procedure) if receiver.is_none() => {
                    receiver =
                        self.program.procedures[procedure].method.as_ref().map(|m| m.receiver);
                }
                ScopeKind::Members(_) => beyond_type = receiver.is_some(),
                _ => {}
            }
            next = parent;
        }
        None
    }
}

impl Symbol<'_> {
    pub fn is_variable(&self) -> bool {
        matches!(
            self.state,
            State::Pending(Source::Variable(..))
                | State::Resolved(Meaning::Variable(_) | Meaning::Field { .. })
        )
    }

    fn kind(&self) -> &'static str {
        match self.state {
            State::Pending(Source::Variable(..)) | State::Resolved(Meaning::Variable(_)) => {
                "a variable"
            }
            State::Resolved(Meaning::Field { .. }) => "a field",
            State::Pending(Source::Type(_)) | State::Resolved(Meaning::Type(_)) => "a type",
            State::Resolved(Meaning::Procedure(_) | Meaning::Builtin(_)) => "a procedure",
            State::Pending(Source::Instance(..)) | State::Resolved(Meaning::Module(_)) => {
                "a module"
            }
            _ => "a constant",
        }
    }
}
