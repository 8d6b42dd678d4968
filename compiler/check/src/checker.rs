//! The checker's tables, its place in the source, and how it reports.

use crate::declare::{ProcedureState, RecordState, TypeState, Work};
use crate::dialect::Rules;
use crate::expression::Value;
use crate::modules::ModuleState;
use crate::scope::{Scope, ScopeId, Symbol, SymbolId};
use crate::tree::*;
use crate::universe::Universe;
use crate::{MAX_DEPTH, MAX_DIAGNOSTICS, Options, Unit};
use aoc_syntax::{Diagnostic, Dialect, Name, Names, Sources, Span, ast};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

pub struct Checker<'a> {
    pub units: &'a [Unit<'a>],
    pub names: &'a Names,
    pub sources: &'a Sources,
    pub options: Options,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    /// Changed only by [`Checker::at`].
    pub here: Here<'a>,

    pub scopes: Arena<ScopeId, Scope>,
    pub symbols: Arena<SymbolId, Symbol<'a>>,
    /// By dialect, and by whether the names are in lower case.
    pub universes: FxHashMap<(Dialect, bool), Universe>,

    // What the checker knows beyond the program's entries with the same ids.
    pub modules: Arena<ModuleId, ModuleState<'a>>,
    pub types: Arena<TypeId, TypeState>,
    pub procedures: Arena<ProcedureId, ProcedureState<'a>>,
    pub records: FxHashMap<TypeId, RecordState<'a>>,
    /// The least and greatest value of each enumeration.
    pub ordinal_ranges: FxHashMap<TypeId, (i64, i64)>,

    /// Declarations that have been entered, and may not have been resolved yet.
    pub unsettled: VecDeque<Work>,
    /// Procedures whose bodies are still to be checked.
    pub unchecked_bodies: Vec<ProcedureId>,
    /// The variables of the WITH statements around `here`, with their types.
    pub narrowed: Vec<(SymbolId, TypeId)>,
    /// The initialisers that were checked early, to infer a variable's type.
    pub inferred: FxHashMap<SymbolId, Value>,
    /// The local arrays whose length is not constant, and that live on the heap, with the length.
    pub local_arrays: FxHashMap<SymbolId, Value>,
    /// FLOAT32 constants that are held at full precision until all folding is done.
    pub unrounded: Vec<ExprId>,
    /// Constants that a conversion gave their type, which others have from their value alone.
    pub converted: FxHashSet<ExprId>,
    /// Instances of templates, by link name.
    pub instances: FxHashMap<String, ModuleId>,
    pub string_types: FxHashMap<usize, TypeId>,
    /// For the type of a method, the type of the method bound to a receiver.
    pub delegate_types: FxHashMap<TypeId, TypeId>,
    /// The declared operators, by their symbol in upper case and by the scope that declares them.
    pub operators: FxHashMap<&'a str, FxHashMap<ScopeId, Vec<ProcedureId>>>,
    /// The index of each method of each DEFINITION.
    pub definition_indices: FxHashMap<(TypeId, Name), u32>,
    depth: u32,
}

/// Where in the source the checker is.
#[derive(Clone, Copy)]
pub struct Here<'a> {
    pub scope: ScopeId,
    pub module: ModuleId,
    pub syntax: &'a ast::Module,
    pub rules: &'static Rules,
    pub realtime: bool,
    /// Under a condition that is constantly false.
    pub unreachable: bool,
    pub in_loop: bool,
    /// The EXCLUSIVE of the enclosing block.
    pub exclusive: Option<Span>,
    /// The variable whose initialiser this is.
    pub initialising: Option<SymbolId>,
}

impl<'a> Here<'a> {
    fn new(scope: ScopeId, module: ModuleId, syntax: &'a ast::Module) -> Self {
        Here {
            scope,
            module,
            syntax,
            rules: Rules::of(syntax.dialect),
            realtime: false,
            unreachable: false,
            in_loop: false,
            exclusive: None,
            initialising: None,
        }
    }
}

impl<'a> Checker<'a> {
    pub fn new(
        units: &'a [Unit<'a>],
        names: &'a Names,
        sources: &'a Sources,
        options: Options,
    ) -> Self {
        let mut checker = Checker {
            units,
            names,
            sources,
            options,
            program: Program { unit_modules: vec![None; units.len()], ..Program::default() },
            diagnostics: Vec::new(),
            here: Here::new(Id::from_index(0), Id::from_index(0), units[0].syntax),
            scopes: Arena::default(),
            symbols: Arena::default(),
            universes: FxHashMap::default(),
            modules: Arena::default(),
            types: Arena::default(),
            procedures: Arena::default(),
            records: FxHashMap::default(),
            ordinal_ranges: FxHashMap::default(),
            unsettled: VecDeque::new(),
            unchecked_bodies: Vec::new(),
            narrowed: Vec::new(),
            inferred: FxHashMap::default(),
            local_arrays: FxHashMap::default(),
            unrounded: Vec::new(),
            converted: FxHashSet::default(),
            instances: FxHashMap::default(),
            string_types: FxHashMap::default(),
            delegate_types: FxHashMap::default(),
            operators: FxHashMap::default(),
            definition_indices: FxHashMap::default(),
            depth: 0,
        };
        // The typed tree has about as many nodes as the syntax, so it need not be moved as it grows.
        let exprs: usize = units.iter().map(|unit| unit.syntax.exprs.len()).sum();
        let statements: usize = units.iter().map(|unit| unit.syntax.statements.len()).sum();
        checker.program.exprs.reserve(exprs + exprs / 4);
        checker.program.statements.reserve(statements + statements / 4);
        for (kind, size) in basic_types() {
            let realtime = !matches!(kind, TypeKind::Any | TypeKind::AnyObject);
            checker.add_finished_type(kind, size, realtime);
        }
        checker
    }

    pub fn finish(mut self) -> (Program, Vec<Diagnostic>) {
        for id in self.unrounded {
            let expr = &mut self.program.exprs[id];
            if let (ExprKind::Constant(Constant::Float(value)), TypeId::FLOAT32) =
                (&mut expr.kind, expr.ty)
            {
                *value = f64::from(*value as f32);
            }
        }
        (self.program, self.diagnostics)
    }

    pub fn at<R>(&mut self, here: Here<'a>, action: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.here, here);
        let result = action(self);
        self.here = outer;
        result
    }

    /// Runs `action` among the declarations of `scope`.
    pub fn in_scope<R>(&mut self, scope: ScopeId, action: impl FnOnce(&mut Self) -> R) -> R {
        let module = self.scopes[scope].module;
        // A declaration may be resolved from within a WITH statement, which does not reach it.
        let narrowed = std::mem::take(&mut self.narrowed);
        let result = self.at(Here::new(scope, module, self.modules[module].syntax), action);
        self.narrowed = narrowed;
        result
    }

    /// Every recursion that the parser does not bound goes through here.
    pub fn deeper<R>(
        &mut self,
        span: Span,
        action: impl FnOnce(&mut Self) -> Option<R>,
    ) -> Option<R> {
        if self.depth >= MAX_DEPTH {
            return self.too_deep(span);
        }
        self.depth += 1;
        let result = action(self);
        self.depth -= 1;
        result
    }

    #[cold]
    fn too_deep<R>(&mut self, span: Span) -> Option<R> {
        let message = format!("declarations wait for each other more than {MAX_DEPTH} levels deep");
        self.fail(Diagnostic::error(span, message).with_help("declare names before their use"))
    }

    pub fn text(&self, name: Name) -> &'a str {
        self.names.get(name)
    }

    /// The source at `span` in backquotes, shortened to fit in a message.
    pub fn quote(&self, span: Span) -> String {
        let snippet = self.sources.snippet(span);
        let shown: String = snippet.chars().take_while(|&c| c != '\n').take(40).collect();
        let rest = if shown.len() < snippet.len() { "..." } else { "" };
        format!("`{shown}{rest}`")
    }

    #[cold]
    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        // However many warnings there are, the first error after them is kept.
        let has_failed = self.diagnostics.last().is_some_and(Diagnostic::is_error);
        if self.diagnostics.len() >= MAX_DIAGNOSTICS && (has_failed || !diagnostic.is_error()) {
            return;
        }
        if let Some(import) = self.modules[self.here.module].instantiated_at {
            diagnostic = diagnostic.with_secondary(import, "in this instance of the template");
        }
        self.diagnostics.push(diagnostic);
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    /// Reports and gives up.
    pub fn fail<R>(&mut self, diagnostic: Diagnostic) -> Option<R> {
        self.report(diagnostic);
        None
    }

    /// Reports an error that has one place and no help, and gives up.
    pub fn refuse<R>(&mut self, span: Span, message: impl Into<String>) -> Option<R> {
        self.fail(Diagnostic::error(span, message))
    }

    /// Refuses a part of the language by name, where the current module first uses it.
    pub fn refuse_extension<R>(&mut self, span: Span, extension: Extension) -> Option<R> {
        let refused = &mut self.modules[self.here.module].refused;
        if refused.contains(&extension) {
            return None;
        }
        refused.push(extension);
        let message = match extension {
            Extension::MathArrays => "math arrays are not supported",
            Extension::Complex => "COMPLEX numbers are not supported",
            Extension::Range => "RANGE values are not supported",
            Extension::ActiveCells => "Active Cells are not supported",
        };
        let diagnostic = Diagnostic::unsupported(span, message);
        self.fail(match extension {
            Extension::MathArrays => diagnostic.with_help(
                "an ordinary array is written `ARRAY 10 OF T`, and filled element by element",
            ),
            _ => diagnostic,
        })
    }
}
