//! Takes a module from the typed tree to the form that code generation wants.

use crate::lower::{Context, describe_module, lower_family, lower_module_start};
use crate::{Function, Module, Options, Symbols, passes};
use aoc_check::tree::{ModuleId, Program};
use aoc_syntax::{Names, Sources};
use rayon::prelude::*;

/// The program must have been checked without errors.
pub fn compile(
    program: &Program,
    names: &Names,
    sources: &Sources,
    id: ModuleId,
    options: &Options,
) -> Module {
    let symbols = Symbols::default();
    let context = Context::new(program, names, sources, &symbols, *options, id);
    let module = &program.modules[id];
    let roots = module.procedures.par_iter().filter(|&&it| program.procedures[it].parent.is_none());
    let mut functions: Vec<Function> =
        roots.flat_map_iter(|&root| lower_family(&context, root)).collect();
    let start = lower_module_start(&context);
    let body =
        start.as_ref().map(|it| it.symbol).or(module.body.map(|it| context.procedure_symbol(it)));
    functions.extend(start);
    let _ = (crate::lower::is_smaller_than, Context::imported_procedure);

    functions.par_iter_mut().for_each(|function| {
        passes::polls::run(function);
        if options.verify
            && let Err(problem) = crate::verify::verify(function)
        {
            panic!("{problem} in\n{}", function.display(&symbols));
        }
    });

    let (descriptor, mut data) = describe_module(&context, body);
    data.extend(
        functions.iter().flat_map(Function::references).filter_map(|it| context.take_constant(it)),
    );
    let (link_name, source) =
        (module.link_name.clone(), sources.path(module.span.file).to_path_buf());
    let debug = options.debug_info.then(|| crate::lower::describe_variables(&context, &functions));
    Module { link_name, source, symbols, functions, data, descriptor, debug }
}
