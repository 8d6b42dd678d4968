//! Functions that have no source text.

use super::allocate::needs_initialising;
use super::frames::Family;
use super::types::Types;
use super::{Context, Lowerer};
use crate::{Block, Callee, Function, Op, Operands, ParameterKind, Register, Symbol, Type, Value};
use aoc_abi::{CALLBACK_SCRATCH, Entry};
use aoc_check::tree::{Convention, Mode, ProcedureId, TypeKind};

/// The function that initialises the fields of the module's variables before its body, if any do
/// need that.
pub fn lower_module_start(context: &Context) -> Option<Function> {
    let (program, module) = (context.program, &context.program.modules[context.module]);
    let needs_work = |id: &&_| needs_initialising(program, program.variables[**id].ty);
    module.variables.iter().find(needs_work)?;
    Some(build(context, context.module_symbol(context.module, "$start"), Type::Void, |glue| {
        for &variable in module.variables.iter().filter(needs_work) {
            let place = glue.variable(variable);
            glue.initialise(&place);
        }
        if let Some(body) = module.body {
            glue.call_directly(body, &[]);
        }
        None
    }))
}

/// What the address of a procedure leads to.
pub fn entry_symbol(context: &Context, id: ProcedureId) -> Symbol {
    match is_called_by_c(context, id) {
        true => context.procedure_part(id, "$callback"),
        false => context.procedure_symbol(id),
    }
}

fn is_called_by_c(context: &Context, id: ProcedureId) -> bool {
    context.program.signature(context.program.procedures[id].ty).convention == Convention::C
}

/// The way from C into a `{C}` procedure: it finds the activity and pins it.
pub fn callback(context: &Context, id: ProcedureId, body: &Function) -> Option<Function> {
    is_called_by_c(context, id).then_some(())?;
    let result = context.program.signature(context.program.procedures[id].ty).result;
    let signed = result.is_some_and(|ty| context.program.is_signed(ty));
    let widened = if body.result.is_integer() { Type::I64 } else { body.result };
    let mut function = build(context, entry_symbol(context, id), widened, |glue| {
        let types = body[Block::ENTRY].parameters.iter().map(|&parameter| body[parameter].ty);
        let arguments: Operands =
            types.map(|ty| glue.parameter(ty, ParameterKind::Plain)).collect();
        let callers_register = glue.code.emit(Op::Read(Register::Activity), Type::I64, &[]);
        let scratch = glue.code.temporary(CALLBACK_SCRATCH as u64, 16);
        let activity = glue.call_runtime(Entry::EnterCallback, &[scratch]);
        glue.code.emit(Op::SetActivity, Type::Void, &[activity]);
        let result = glue.code.emit(Op::Call(Callee::Direct(body.symbol)), body.result, &arguments);
        glue.call_runtime(Entry::LeaveCallback, &[activity, scratch]);
        glue.code.emit(Op::SetActivity, Type::Void, &[callers_register]);
        (widened != Type::Void).then(|| glue.code.resize(result, widened, signed))
    });
    function.is_callback = true;
    Some(function)
}

impl Lowerer<'_, '_> {
    /// The code for a delegate whose method takes its receiver as a record. A delegate carries only
    /// the pointer, so this adds the tag.
    pub(super) fn record_method_thunk(&mut self, id: ProcedureId, is_exact: bool) -> Value {
        let (context, program) = (self.context, self.program);
        let procedure = &program.procedures[id];
        let signature = program.signature(procedure.ty);
        let name =
            format!("{}$bound{}", context.symbols.get(self.code.function.symbol), self.parts.len());
        let result = self.result_type(signature);
        let function = build(context, context.symbols.intern(&name), result, |glue| {
            let mut types =
                vec![Type::I64; usize::from(signature.result.is_some() && result == Type::Void)];
            for parameter in &signature.parameters {
                let scalar =
                    program.scalar_type(parameter.ty).filter(|_| parameter.mode != Mode::Var);
                let is_tagged = parameter.mode != Mode::Value
                    && matches!(program.kind(parameter.ty), TypeKind::Record(_));
                let further = program.open_dimensions(parameter.ty).0 + usize::from(is_tagged);
                types.push(scalar.unwrap_or(Type::I64));
                types.extend(std::iter::repeat_n(Type::I64, further));
            }
            let mut operands: Operands =
                types.iter().map(|&ty| glue.parameter(ty, ParameterKind::Plain)).collect();
            let receiver = glue.parameter(Type::I64, ParameterKind::Address);
            let tag = glue.heap_tag(receiver);
            operands.extend([receiver, tag]);
            let code = match procedure.method.as_ref().and_then(|method| method.slot) {
                Some(slot) if !is_exact => glue.code.emit(Op::Method { slot }, Type::I64, &[tag]),
                _ => glue.procedure_address(id),
            };
            operands.insert(0, code);
            let value = glue.code.emit(Op::Call(Callee::Indirect), result, &operands);
            (result != Type::Void).then_some(value)
        });
        let address = self.code.symbol(function.symbol);
        self.parts.push(function);
        address
    }
}

/// A function that backtraces omit. `body` gives its result.
fn build(
    context: &Context,
    symbol: Symbol,
    result: Type,
    body: impl FnOnce(&mut Lowerer) -> Option<Value>,
) -> Function {
    let line = context.sources.line(context.program.modules[context.module].span);
    let mut function = Function::new(symbol, result, context.scope(context.module, ""), line);
    let family = Family::default();
    let mut glue = Lowerer::new(context, &family, None, &mut function);
    let result = body(&mut glue);
    glue.exit(result);
    function
}
