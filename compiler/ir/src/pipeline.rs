//! Takes a module from the typed tree to the form that code generation wants.
//!
//! Small procedures of other modules are lowered again here, optimised with the module's own and
//! inlined; their own modules keep whatever such copies may refer to.

use crate::analysis::effects::written_classes;
use crate::lower::{Context, describe_module, is_smaller_than, lower_family, lower_module_start};
use crate::optimiser::{Callees, Optimiser};
use crate::passes::inline::{Budget, Candidate};
use crate::{
    Callee, Contents, Data, Function, Module, Op, Options, Symbol, Symbols, Unused, schedule,
};
use aoc_check::tree::{Export, ModuleId, ProcedureId, Program};
use aoc_syntax::{Names, Sources};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// A procedure with fewer statements and expressions than this can be inlined by other modules.
const IMPORTABLE_SIZE: usize = 150;
/// A module that is lowered to more instructions than this gets the tight budget.
const LARGE_MODULE: usize = 150_000;

/// The program must have been checked without errors.
pub fn compile(
    program: &Program,
    names: &Names,
    sources: &Sources,
    id: ModuleId,
    unused: &Unused,
    options: &Options,
) -> Module {
    let symbols = Symbols::default();
    let context = Context::new(program, names, sources, &symbols, *options, id);
    let module = &program.modules[id];
    let roots = module
        .procedures
        .par_iter()
        .filter(|&&it| program.procedures[it].parent.is_none() && !unused.contains(it));
    let mut functions: Vec<Function> =
        roots.flat_map_iter(|&root| lower_family(&context, root)).collect();
    let start = lower_module_start(&context);
    let body =
        start.as_ref().map(|it| it.symbol).or(module.body.map(|it| context.procedure_symbol(it)));
    functions.extend(start);
    let (descriptor, mut data) = describe_module(&context, body, unused);

    if options.optimise {
        optimise(&context, &mut functions, data.iter().chain([&descriptor]));
    } else {
        let callees = Callees::default();
        functions
            .par_iter_mut()
            .for_each(|it| optimiser(&context, it, &callees, Budget::Tight).leave_unoptimised());
    }

    data.extend(
        functions.iter().flat_map(Function::references).filter_map(|it| context.take_constant(it)),
    );
    let (link_name, source) =
        (module.link_name.clone(), sources.path(module.span.file).to_path_buf());
    let debug = options.debug_info.then(|| crate::lower::describe_variables(&context, &functions));
    Module { link_name, source, symbols, functions, data, descriptor, debug }
}

fn optimise<'a>(
    context: &Context,
    functions: &mut Vec<Function>,
    data: impl Iterator<Item = &'a Data>,
) {
    let (roots, copied_references) = outside_references(context, functions, data);
    let is_large = functions.iter().map(|it| it.instructions.len()).sum::<usize>() > LARGE_MODULE;
    let budget = if is_large { Budget::Tight } else { Budget::Normal };
    let body = context.program.modules[context.module].body.map(|it| context.procedure_symbol(it));
    let own = functions.len();
    import_callees(context, functions);
    let called_once = called_once(functions, &roots, &copied_references);

    let mut callees = Callees::default();
    for group in schedule::callees_first(functions) {
        let members = disjoint(functions, group).into_par_iter().map(|function| {
            let budget = if Some(function.symbol) == body { Budget::RunsOnce } else { budget };
            optimiser(context, function, &callees, budget).shape();
            let candidate = Candidate::of(function, called_once.contains(&function.symbol));
            (function.symbol, written_classes(function, &callees.effects), candidate)
        });
        for (symbol, classes, candidate) in members.collect::<Vec<_>>() {
            callees.effects.extend(classes.map(|it| (symbol, it)));
            callees.candidates.extend(candidate.map(|it| (symbol, it)));
        }
    }
    callees.candidates.clear();

    functions.truncate(own);
    let needed = schedule::reachable(functions, roots, &copied_references);
    functions.retain(|function| needed.contains(&function.symbol));
    functions.par_iter_mut().for_each(|function| {
        optimiser(context, function, &callees, budget).finish(&|bytes| context.table(bytes))
    });
}

fn optimiser<'a>(
    context: &'a Context,
    function: &'a mut Function,
    callees: &'a Callees,
    budget: Budget,
) -> Optimiser<'a> {
    Optimiser {
        function,
        callees,
        budget,
        verifier: context.options.verify.then_some(context.symbols),
    }
}

/// The functions at these indices, which may then change side by side.
fn disjoint(mut functions: &mut [Function], mut indices: Vec<usize>) -> Vec<&mut Function> {
    indices.sort_unstable_by(|a, b| b.cmp(a));
    let take = |index: usize| functions.split_off_mut(index..).and_then(|rest| rest.first_mut());
    indices.into_iter().filter_map(take).collect()
}

fn is_importable(context: &Context, procedure: ProcedureId) -> bool {
    !context.has_nested(procedure)
        && context.program.procedures[procedure].parent.is_none()
        && is_smaller_than(context.program, procedure, IMPORTABLE_SIZE)
}

/// Appends the importable procedures of other modules that are called, and those that they call.
fn import_callees(context: &Context, functions: &mut Vec<Function>) {
    let (mut seen, mut next) = (FxHashSet::default(), 0);
    while next < functions.len() {
        let called =
            functions[next..].iter().flat_map(direct_calls).filter(|&symbol| seen.insert(symbol));
        let wanted: Vec<_> =
            called.filter_map(|symbol| context.imported_procedure(symbol)).collect();
        next = functions.len();
        let importable = wanted.into_par_iter().filter(|&it| is_importable(context, it));
        functions.par_extend(importable.map(|it| lower_family(context, it).swap_remove(0)));
    }
}

fn direct_calls(function: &Function) -> impl Iterator<Item = Symbol> {
    function.values().filter_map(|value| match function[value].op {
        Op::Call(Callee::Direct(symbol)) => Some(symbol),
        _ => None,
    })
}

/// What data and other modules refer to; and for each importable procedure, what a copy of it does.
fn outside_references<'a>(
    context: &Context,
    functions: &[Function],
    data: impl Iterator<Item = &'a Data>,
) -> (Vec<Symbol>, FxHashMap<Symbol, Vec<Symbol>>) {
    let (program, module) = (context.program, &context.program.modules[context.module]);
    let mut roots = Vec::new();
    for item in data {
        if let Contents::Constant(image) = &item.contents {
            roots.extend(image.addresses.iter().filter_map(|address| address.target));
        }
    }
    // An instance of a template can use any procedure that this module gives it.
    let serves_template = module
        .depends_on
        .iter()
        .any(|&it| program.modules[it].depends_on.contains(&context.module));
    let mut visible = Vec::new();
    for &id in &module.procedures {
        let procedure = &program.procedures[id];
        if procedure.export != Export::Private || procedure.method.is_some() || serves_template {
            roots.extend([context.procedure_symbol(id), crate::lower::entry_symbol(context, id)]);
            visible.push(context.procedure_symbol(id));
        }
    }
    let importable: FxHashSet<_> = module
        .procedures
        .iter()
        .filter(|&&it| is_importable(context, it))
        .map(|&it| context.procedure_symbol(it))
        .collect();
    let bodies: FxHashMap<_, _> = functions
        .iter()
        .filter(|it| importable.contains(&it.symbol))
        .map(|it| (it.symbol, it))
        .collect();
    let mut copied = FxHashMap::default();
    while let Some(symbol) = visible.pop() {
        if let Some(body) = bodies.get(&symbol).filter(|_| !copied.contains_key(&symbol)) {
            let references: Vec<_> = body.references().collect();
            visible.extend(&references);
            copied.insert(symbol, references);
        }
    }
    (roots, copied)
}

/// The functions that one call refers to, and nothing else.
fn called_once(
    functions: &[Function],
    roots: &[Symbol],
    copied: &FxHashMap<Symbol, Vec<Symbol>>,
) -> FxHashSet<Symbol> {
    let mut counts: FxHashMap<Symbol, u32> = FxHashMap::default();
    let outside = roots.iter().chain(copied.values().flatten()).copied();
    functions
        .iter()
        .flat_map(Function::references)
        .chain(outside)
        .for_each(|it| *counts.entry(it).or_default() += 1);
    counts.into_iter().filter(|&(_, count)| count == 1).map(|(symbol, _)| symbol).collect()
}
