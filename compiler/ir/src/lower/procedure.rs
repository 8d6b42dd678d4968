//! A procedure's body, its result and its exits, and the parts of it that become functions of their own.

use super::assign::Source;
use super::frames::{Family, RESULT, RETURNED};
use super::place::Place;
use super::types::Types;
use super::{Binding, Context, Lowerer};
use crate::{
    Block, Builder, Class, Exit, Function, Home, ParameterKind, Position, Scope, Type, Value,
};
use aoc_abi::{Entry, TrapKind};
use aoc_check::tree::{Code, ExprId, ExprKind, Id, ProcedureId, StatementId};

/// The functions for a procedure that is not nested and for all that it contains. The procedure's
/// own comes first.
pub fn lower_family(context: &Context, root: ProcedureId) -> Vec<Function> {
    let family = Family::of(context, root);
    let mut functions = Vec::new();
    for &id in &family.members {
        let procedure = &context.program.procedures[id];
        if let Code::Extern(_) = procedure.code {
            continue;
        }
        let signature = context.program.signature(procedure.ty);
        let result = signature.result.and_then(|ty| context.program.scalar_type(ty));
        let scope = context
            .scope(procedure.module, &context.display_name(procedure.module, &procedure.path));
        let line = context.sources.line(procedure.span);
        let mut function =
            Function::new(context.procedure_symbol(id), result.unwrap_or(Type::Void), scope, line);
        function.inline_hint = procedure.inline;
        let mut lowerer = Lowerer::new(context, &family, Some(id), &mut function);
        lowerer.procedure_body(id);
        let parts = lowerer.parts;
        let callback = super::glue::callback(context, id, &function);
        functions.push(function);
        functions.extend(parts.into_iter().chain(callback));
    }
    functions
}

impl<'a, 'f> Lowerer<'a, 'f> {
    pub(super) fn new(
        context: &'a Context<'a>,
        family: &'a Family,
        procedure: Option<ProcedureId>,
        function: &'f mut Function,
    ) -> Self {
        let module = procedure.map_or(context.module, |it| context.program.procedures[it].module);
        let position = Position { scope: 0, line: function.line };
        Lowerer {
            context,
            program: context.program,
            family,
            procedure,
            code: Builder::new(function, Block::ENTRY, position),
            bindings: Default::default(),
            frame: None,
            monitors: Vec::new(),
            loops: Vec::new(),
            result: None,
            is_guarded_body: false,
            in_exclusive: false,
            unchecked: false,
            untyped_memory: context.facts(module).reinterprets_pointers,
            parts: Vec::new(),
        }
    }

    pub(super) fn parameter(&mut self, ty: Type, kind: ParameterKind) -> Value {
        self.code.function.parameter_kinds.push(kind);
        self.code.function.add_parameter(Block::ENTRY, ty)
    }

    /// Returns from the function, with no further ado.
    pub(super) fn exit(&mut self, result: Option<Value>) {
        let block = &mut self.code.function[self.code.block];
        (block.exit, block.operand, block.position) = (Exit::Return, result, self.code.position);
        self.continue_unreachable();
    }

    /// Builds a function of one address for a piece of this procedure, and gives its address.
    pub(super) fn part(
        &mut self,
        role: &str,
        result: Type,
        build: impl FnOnce(&mut Lowerer, Value),
    ) -> Value {
        let symbols = self.context.symbols;
        let name = format!("{}${role}{}", symbols.get(self.code.function.symbol), self.parts.len());
        let scope = Scope { continues_caller: true, ..self.code.function.scopes[0] };
        let mut function =
            Function::new(symbols.intern(&name), result, scope, self.code.position.line);
        let mut part = Lowerer::new(self.context, self.family, self.procedure, &mut function);
        (part.unchecked, part.in_exclusive) = (self.unchecked, self.in_exclusive);
        let environment = part.parameter(Type::I64, ParameterKind::Address);
        let prologue = part.prologue_position();
        build(&mut part, environment);
        part.record_origin(prologue);
        let (parts, address) = (part.parts, self.code.symbol(function.symbol));
        self.parts.push(function);
        self.parts.extend(parts);
        address
    }

    fn procedure_body(&mut self, id: ProcedureId) {
        let procedure = &self.program.procedures[id];
        let signature = self.program.signature(procedure.ty);
        let (prologue, heading) = (self.prologue_position(), self.code.position);
        self.code.position = prologue;
        self.bind_variables(id);
        self.record_origin(prologue);
        self.code.position = heading;
        match &procedure.code {
            Code::Statements(body) => self.statements(body),
            Code::Abstract => self.trap(TrapKind::AbstractMethod),
            Code::Machine | Code::Extern(_) => self.trap(TrapKind::MachineCode),
        }
        self.move_to(procedure.end);
        match signature.result {
            Some(_) => self.trap(TrapKind::MissingReturn),
            None => self.exit(None),
        }
    }

    /// `address` is where a result that is not a scalar goes.
    pub(super) fn bind_result(
        &mut self,
        id: ProcedureId,
        frame: Option<Value>,
        address: Option<Value>,
    ) {
        let procedure = &self.program.procedures[id];
        let (base, offset) = match frame {
            Some(frame) => (frame, RESULT),
            None if address.is_none() && procedure.result.is_none() => return,
            None => (self.code.temporary(8, 8), 0),
        };
        let binding = Binding { base, offset, indirect: address.is_some() };
        self.result = Some(binding);
        if let Some(address) = address {
            self.code.store(base, offset, self.result_class(), address);
        }
        if let Some(variable) = procedure.result {
            self.bindings.insert(variable, binding);
            let place = self.variable(variable);
            self.zero(&place);
        }
    }

    /// The class of the word that holds the result's address.
    fn result_class(&self) -> Class {
        match self.procedure.and_then(|procedure| self.program.procedures[procedure].result) {
            Some(variable) => Class::hidden(variable.index() as u32),
            None => Class::RESULT,
        }
    }

    fn result_place(&mut self) -> Option<Place> {
        let ty = self.program.signature(self.program.procedures[self.procedure?].ty).result?;
        let Binding { base, offset, indirect } = self.result?;
        if !indirect {
            return Some(Place::new(base, offset, ty, Home::Unknown));
        }
        let address = self.code.load(Type::I64, base, offset, self.result_class());
        Some(Place::new(address, 0, ty, Home::Unknown))
    }

    pub(super) fn return_statement(&mut self, value: Option<ExprId>) {
        let result = value.and_then(|value| self.deliver(value));
        self.leave_monitors(0);
        if let Some((_, frame)) = self.frame.filter(|_| self.is_guarded_body) {
            let returned = self.code.constant(Type::I8, 1);
            self.code.store(frame, RETURNED, Class::ANY, returned);
        }
        self.exit(result);
    }

    /// Evaluates what RETURN returns. Gives it if it travels in a register, and otherwise stores it.
    fn deliver(&mut self, expr: ExprId) -> Option<Value> {
        let source = self.source(expr);
        if let (&Source::Value(value), false) = (&source, self.is_guarded_body) {
            return Some(value);
        }
        let own_result = self.procedure.and_then(|it| self.program.procedures[it].result);
        if matches!(self.program.exprs[expr].kind, ExprKind::Variable(it) if Some(it) == own_result)
        {
            return None;
        }
        let result = self.result_place().expect("a function has a result");
        if let Source::Place(place) = &source
            && self.program.size(place.ty) < self.program.size(result.ty)
        {
            self.zero(&result);
        }
        self.assign(&result, &source);
        None
    }

    /// The body runs as a function of its own under the runtime's guard, with every variable in
    /// the frame, so that a trap can abandon it at any point.
    pub(super) fn finally(&mut self, body: &[StatementId], cleanup: &[StatementId]) {
        let (owner, frame) = self.frame.expect("a procedure with FINALLY has a frame");
        let result = self.result;
        let not_yet = self.code.constant(Type::I8, 0);
        self.code.store(frame, RETURNED, Class::ANY, not_yet);
        let function = self.part("body", Type::Void, |part, frame| {
            part.frame = Some((owner, frame));
            part.result = result.map(|result| Binding { base: frame, ..result });
            part.is_guarded_body = true;
            part.statements(body);
            part.exit(None);
        });
        self.call_runtime(Entry::Try, &[function, frame]);

        let (leave, clean) = (self.new_block(), self.new_block());
        let returned = self.code.load(Type::I8, frame, RETURNED, Class::ANY);
        self.code.branch(returned, leave, clean);
        self.code.block = leave;
        let result = self.result_place().filter(|_| self.code.function.result != Type::Void);
        let result = result.map(|result| self.load(&result));
        self.leave_monitors(0);
        self.exit(result);
        self.code.block = clean;
        self.statements(cleanup);
    }
}
