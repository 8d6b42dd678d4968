//! The order of modules, their imports, and the steps in which one is checked.

use crate::checker::Checker;
use crate::declare::{Source, Work};
use crate::hints::Evidence;
use crate::scope::{Meaning, ScopeId, ScopeKind, State};
use crate::tree::*;
use crate::universe::Universe;
use aoc_syntax::{Diagnostic, Name, Span, ast};
use rustc_hash::FxHashSet;

pub struct ModuleState<'a> {
    pub syntax: &'a ast::Module,
    pub scope: ScopeId,
    pub universe: Universe,
    /// The import that made this instance of a template.
    pub instantiated_at: Option<Span>,
    pub imports_system: bool,
    /// What each type expression stands for, once it has been resolved.
    pub written_types: Vec<Option<TypeId>>,
    /// Where each EXCLUSIVE and each AWAIT stands, in order.
    pub monitor_uses: Vec<u32>,
    pub declares_operators: bool,
    /// The modules with operators that it imports, directly or not.
    pub operator_modules: Vec<ModuleId>,
    /// The undeclared names that have been reported.
    pub undeclared: FxHashSet<Name>,
    /// The unsupported parts of the language that have been reported.
    pub refused: Vec<Extension>,
    pub evidence: Evidence,
}

impl<'a> Checker<'a> {
    /// Checks each unit after its imports, in a depth-first walk.
    pub fn check_units(&mut self) {
        let units = self.units;
        let mut is_imported = vec![false; units.len()];
        for &import in units.iter().flat_map(|unit| &unit.imports).flatten() {
            is_imported[import] = true;
        }
        let (mut entered, mut done) = (vec![false; units.len()], vec![false; units.len()]);
        for root in 0..units.len() {
            // The units on the way from the root, each with the number of imports followed.
            let mut path = Vec::new();
            if !std::mem::replace(&mut entered[root], true) {
                path.push((root, 0));
            }
            while let Some(&mut (unit, ref mut followed)) = path.last_mut() {
                *followed += 1;
                match units[unit].imports.get(*followed - 1) {
                    Some(&Some(import)) if !entered[import] => {
                        entered[import] = true;
                        path.push((import, 0));
                    }
                    Some(&Some(import)) if !done[import] => self.report_import_cycle(&path, import),
                    Some(_) => {}
                    None => {
                        path.pop();
                        done[unit] = true;
                        if units[unit].syntax.template_parameters.is_none() || !is_imported[unit] {
                            self.check_unit(unit);
                        }
                    }
                }
            }
        }
    }

    pub fn add_module(&mut self, unit: usize, link_name: String) -> ModuleId {
        let syntax = self.units[unit].syntax;
        let module = self.program.modules.push(Module {
            name: syntax.name.name,
            span: syntax.name.span,
            unit,
            link_name,
            depends_on: Vec::new(),
            variables: Vec::new(),
            procedures: Vec::new(),
            described_types: Vec::new(),
            body: None,
        });
        let universe = self.universe(module, syntax);
        let scope = self.add_scope(Some(universe.predeclared), module, ScopeKind::Module);
        self.modules.push(ModuleState {
            syntax,
            scope,
            universe,
            instantiated_at: None,
            imports_system: false,
            written_types: vec![None; syntax.types.len()],
            monitor_uses: self.monitor_uses(syntax),
            declares_operators: false,
            operator_modules: Vec::new(),
            undeclared: FxHashSet::default(),
            refused: Vec::new(),
            evidence: Evidence::default(),
        })
    }

    /// Enters the current module's imports and declarations.
    pub fn declare_module(&mut self) {
        let (module, syntax) = (self.here.module, self.here.syntax);
        if self.text(syntax.name.name) == "SYSTEM" {
            self.error(syntax.name.span, "the name SYSTEM belongs to the built-in module");
        }
        if syntax.lower_case {
            self.note_modern(syntax.heading);
        }
        if syntax.is_cell_net {
            self.refuse_extension::<()>(syntax.heading, Extension::ActiveCells);
        } else {
            self.allow_flags(&syntax.flags, &["OVERLOADING"], "a module");
        }
        let unit = &self.units[self.program.modules[module].unit];
        let mut instances = Vec::new();
        for (import, &target) in syntax.imports.iter().zip(&unit.imports) {
            let state = self.import(import, target);
            let symbol = self.enter(import.alias, Export::Private, state);
            if matches!(state, State::Pending(_)) {
                instances.push(symbol);
            }
        }
        self.declare_all(&syntax.declarations);
        // Instances must exist before anything looks into them in the middle of defining a type.
        for symbol in instances.into_iter().rev() {
            self.unsettled.push_front(Work::Symbol(symbol));
        }
        self.declare_module_body();
    }

    /// Records that the current module needs `other`, and may use the operators that it knows.
    pub fn depend_on(&mut self, other: ModuleId) {
        let module = self.here.module;
        let depends_on = &mut self.program.modules[module].depends_on;
        if other == module || depends_on.contains(&other) {
            return;
        }
        depends_on.push(other);
        let mut known = self.modules[other].operator_modules.clone();
        if self.modules[other].declares_operators {
            known.push(other);
        }
        let own = &mut self.modules[module].operator_modules;
        known.retain(|other| *other != module && !own.contains(other));
        own.extend(known);
    }

    fn check_unit(&mut self, unit: usize) {
        let first_diagnostic = self.diagnostics.len();
        let module = self.add_module(unit, self.units[unit].link_name.clone());
        let parameters = &self.units[unit].syntax.template_parameters;
        self.in_scope(self.modules[module].scope, |checker| {
            // A template on its own is checked as far as it goes without knowing its arguments.
            for parameter in parameters.iter().flatten() {
                checker.enter(parameter.name, Export::Public, State::Resolved(Meaning::Error));
            }
            checker.declare_module();
            checker.settle();
            checker.check_bodies();
            checker.give_dialect_hint(first_diagnostic);
        });
        self.diagnostics[first_diagnostic..]
            .sort_by_key(|diagnostic| diagnostic.primary.span.start);
        if parameters.is_none() {
            self.program.unit_modules[unit] = Some(module);
            self.program.initialisation_order.push(module);
        }
    }

    fn import(&mut self, import: &'a ast::Import, target: Option<usize>) -> State<'a> {
        let name = self.text(import.module.name);
        let is_template =
            target.is_some_and(|u| self.units[u].syntax.template_parameters.is_some());
        if let Some(template) = target.filter(|_| is_template) {
            return State::Pending(Source::Instance(import, template));
        }
        if !import.arguments.is_empty() {
            self.error(import.module.span, format!("{name} is no template and takes no arguments"));
        }
        let Some(target) = target else {
            if name != "SYSTEM" && name != "system" {
                return State::Resolved(Meaning::Error);
            }
            let state = &mut self.modules[self.here.module];
            state.imports_system = true;
            return State::Resolved(Meaning::Module(state.universe.system));
        };
        if import.context.is_none() && self.units[target].link_name.starts_with("A2$") {
            self.note_modern(import.module.span);
        }
        State::Resolved(self.program.unit_modules[target].map_or(Meaning::Error, |module| {
            self.depend_on(module);
            Meaning::Module(self.modules[module].scope)
        }))
    }

    fn report_import_cycle(&mut self, path: &[(usize, usize)], first: usize) {
        const MAX_SHOWN: usize = 20;
        let length = 1 + path.iter().rev().take_while(|&&(unit, _)| unit != first).count();
        let mut steps = path[path.len() - length..].iter().map(|&(unit, followed)| {
            let syntax = self.units[unit].syntax;
            let import = syntax.imports[followed - 1].module;
            (
                import.span,
                format!("{} imports {}", self.text(syntax.name.name), self.text(import.name)),
            )
        });
        let Some((span, label)) = steps.next_back() else { return };
        let name = self.text(self.units[first].syntax.name.name);
        let message = match length {
            1 => format!("module {name} imports itself"),
            _ => format!("module {name} imports itself through a cycle of {length} modules"),
        };
        let diagnostic = Diagnostic::error(span, message).with_label(label);
        let with_step = |all: Diagnostic, (span, label)| all.with_secondary(span, label);
        let diagnostic = steps.take(MAX_SHOWN).fold(diagnostic, with_step);
        self.diagnostics.push(diagnostic);
    }

    fn monitor_uses(&self, syntax: &ast::Module) -> Vec<u32> {
        let blocks = syntax.statements.iter().filter_map(|statement| match &statement.kind {
            ast::StatementKind::Block { flags, .. } => Some(flags),
            _ => None,
        });
        let procedures = syntax.procedures.iter().filter_map(|p| match &p.implementation {
            ast::Implementation::Here { body, .. } => body.as_ref(),
            _ => None,
        });
        let objects = syntax.types.iter().filter_map(|ty| match &ty.kind {
            ast::TypeKind::Object(object) => object.body.as_ref(),
            _ => None,
        });
        let all_flags = blocks.chain(procedures.chain(objects).map(|body| &body.flags));
        let exclusive = all_flags.filter_map(|flags| self.flag(flags, "EXCLUSIVE"));
        let mut offsets: Vec<u32> = exclusive.map(|flag| flag.name.span.start).collect();
        let awaits =
            syntax.statements.iter().filter(|s| matches!(s.kind, ast::StatementKind::Await(_)));
        offsets.extend(awaits.map(|statement| statement.span.start));
        offsets.sort_unstable();
        offsets
    }
}
