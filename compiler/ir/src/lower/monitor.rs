//! EXCLUSIVE and AWAIT.
//!
//! AWAIT first tests its condition in line. Only if that fails does it fill an environment with
//! what the condition reads and hand the runtime a function of it, so nothing is kept in memory
//! for the sake of waiting.

use super::frames;
use super::types::Types;
use super::walk::Walk;
use super::{Binding, Lowerer};
use crate::{Class, Op, Type, Value};
use aoc_abi::Entry;
use aoc_check::tree::{Callee, ExprId, ExprKind, Monitor, StatementId, VariableId};
use aoc_syntax::Span;

/// What an AWAIT condition needs of the waiter. The first word leads to the waiter's frame.
struct Environment {
    /// Each variable with its offset, and whether its address stands there rather than its value.
    variables: Vec<(VariableId, i64, bool)>,
    size: i64,
    has_effects: bool,
    calls_nested: bool,
}

impl Lowerer<'_, '_> {
    pub(super) fn exclusive(&mut self, monitor: Monitor, body: &[StatementId], span: Span) {
        let monitor = self.monitor_address(monitor);
        self.code.emit(Op::Enter, Type::Void, &[monitor]);
        self.monitors.push(monitor);
        let outer = std::mem::replace(&mut self.in_exclusive, true);
        self.statements(body);
        self.in_exclusive = outer;
        self.move_to(span.after());
        self.leave_monitors(self.monitors.len() - 1);
        self.monitors.pop();
    }

    /// Leaves all monitors but the outermost `kept`.
    pub(super) fn leave_monitors(&mut self, kept: usize) {
        for index in (kept..self.monitors.len()).rev() {
            self.code.emit(Op::Leave, Type::Void, &[self.monitors[index]]);
        }
    }

    pub(super) fn await_statement(&mut self, monitor: Monitor, condition: ExprId) {
        let position = self.code.position;
        let monitor = self.monitor_address(monitor);
        if !self.in_exclusive {
            self.call_runtime(Entry::RequireMonitor, &[monitor]);
        }
        let (wait, done) = (self.new_block(), self.new_block());
        self.condition(condition, done, wait);
        (self.code.block, self.code.position) = (wait, position);
        self.code.function[wait].cold = true;

        let environment = self.environment(condition);
        let record = self.fill(&environment);
        let function = self.condition_function(condition, &environment);
        let shared_size =
            self.code.word(if environment.has_effects { 0 } else { environment.size });
        self.call_runtime(Entry::Await, &[monitor, function, record, shared_size]);
        self.code.jump(done);
        self.code.block = done;
    }

    fn monitor_address(&mut self, monitor: Monitor) -> Value {
        let receiver = match monitor {
            Monitor::Module(module) => {
                return self.code.symbol(self.context.variables_symbol(module));
            }
            Monitor::Receiver(receiver) => self.variable(receiver),
        };
        let record = self.program.record(self.program.pointee(receiver.ty));
        let Some(offset) = record.and_then(|record| record.monitor_offset) else {
            return self.code.word(0);
        };
        let object = match self.program.scalar_type(receiver.ty) {
            Some(_) => self.load(&receiver),
            None => self.address(&receiver),
        };
        self.code.offset(object, offset as i64)
    }

    fn environment(&self, condition: ExprId) -> Environment {
        let program = self.program;
        let mut used = Vec::new();
        let (mut has_effects, mut calls_nested) = (false, false);
        for expr in Walk::expr(program, condition).exprs() {
            match &program.exprs[expr].kind {
                &ExprKind::Variable(id)
                    if frames::owner(program, id).is_some() && !used.contains(&id) =>
                {
                    used.push(id)
                }
                ExprKind::Call { callee, .. } => {
                    has_effects = true;
                    calls_nested |= matches!(callee, Callee::Procedure(it) if program.procedures[*it].parent.is_some());
                }
                ExprKind::New(_) | ExprKind::NewArray { .. } | ExprKind::CompareAndSwap { .. } => {
                    has_effects = true
                }
                _ => {}
            }
        }
        let mut size = 8;
        let variables = used.into_iter().map(|id| {
            let may_change =
                self.family.takes_addresses || calls_nested || self.family.lent.contains(&id);
            let offset = size;
            size += 8 * frames::word_count(program, id) as i64;
            (id, offset, may_change || !frames::is_plain_scalar(program, id))
        });
        Environment { variables: variables.collect(), size, has_effects, calls_nested }
    }

    fn fill(&mut self, environment: &Environment) -> Value {
        let record = self.code.temporary(environment.size as u64, 8);
        // The runtime compares environments byte by byte.
        let size = self.code.word(environment.size);
        self.code.emit(Op::Zero(Class::ANY), Type::Void, &[record, size]);
        if let Some((_, frame)) = self.frame.filter(|_| environment.calls_nested) {
            self.code.store(record, 0, Class::LINK, frame);
        }
        for &(id, offset, indirect) in &environment.variables {
            let place = self.variable(id);
            if indirect {
                self.store_words(id, Binding { base: record, offset, indirect }, &place);
            } else {
                let value = self.load(&place);
                self.code.store(record, offset, Class::ANY, value);
            }
        }
        record
    }

    fn condition_function(&mut self, condition: ExprId, environment: &Environment) -> Value {
        let owner = self.frame.map(|(owner, _)| owner);
        self.part("await", Type::I8, |part, record| {
            if let Some(owner) = owner.filter(|_| environment.calls_nested) {
                part.frame = Some((owner, part.code.load(Type::I64, record, 0, Class::LINK)));
            }
            for &(id, offset, indirect) in &environment.variables {
                part.bindings.insert(id, Binding { base: record, offset, indirect });
            }
            let holds = part.value(condition);
            part.exit(Some(holds));
        })
    }
}
