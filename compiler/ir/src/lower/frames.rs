//! Frames: how nested procedures reach the variables around them.
//!
//! A procedure that has nested ones, or FINALLY, keeps the variables that they use in one slot,
//! and passes them its address. Only scalars lie in it; records and arrays lie elsewhere, and the
//! frame holds their addresses. So once the nested procedures are inlined, every access to the
//! frame has a constant offset, and it dissolves into registers.

use super::Context;
use super::types::Types;
use super::walk::{Node, Walk};
use aoc_check::tree::{
    Construction, Convention, ExprId, ExprKind, Home, Mode, ProcedureId, Program, Signature,
    StatementKind, TypeKind, VariableId,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// The parent's frame.
pub const LINK: i64 = 0;
/// Whether the part before FINALLY has executed RETURN.
pub const RETURNED: i64 = 8;
/// The result, or its address.
pub const RESULT: i64 = 16;
const FIRST_VARIABLE: i64 = 24;

/// A procedure that is not nested, and all those within it.
#[derive(Default)]
pub struct Family {
    pub members: Vec<ProcedureId>,
    /// The size of each frame.
    pub frames: FxHashMap<ProcedureId, u64>,
    /// Where each variable that another function uses lies in its owner's frame.
    pub captured: FxHashMap<VariableId, i64>,
    /// The variables that are passed by reference or to CAS. A callee may keep such an address.
    pub lent: FxHashSet<VariableId>,
    /// Addresses become numbers here, which the collector may not recognise.
    pub takes_addresses: bool,
    /// The most bytes that SYSTEM.VAL reads from a scalar variable that has fewer.
    pub widest_overlay: u64,
}

impl Family {
    pub fn of(context: &Context, root: ProcedureId) -> Family {
        let program = context.program;
        let nested = &context.facts(program.procedures[root].module).nested;
        let mut family = Family { members: vec![root], ..Family::default() };
        let mut captured = FxHashSet::default();
        let mut has_finally = FxHashSet::default();
        let mut next = 0;
        while let Some(&member) = family.members.get(next) {
            next += 1;
            family.members.extend(nested.get(&member).into_iter().flatten());
            for node in Walk::procedure(program, member) {
                let variable = family.note(program, node);
                captured
                    .extend(variable.filter(|&it| owner(program, it).is_some_and(|o| o != member)));
                if let Node::Statement(statement) = node
                    && let StatementKind::Finally { .. } = program.statements[statement].kind
                {
                    has_finally.insert(member);
                }
            }
        }
        for &member in &family.members {
            let everything = has_finally.contains(&member);
            if !everything && !nested.contains_key(&member) {
                continue;
            }
            let mut size = FIRST_VARIABLE;
            if let Some(result) = program.procedures[member].result {
                family.captured.insert(result, RESULT);
            }
            for variable in variables(program, member) {
                if everything || captured.contains(&variable) {
                    family.captured.insert(variable, size);
                    size += 8 * word_count(program, variable) as i64;
                }
            }
            family.frames.insert(member, size as u64);
        }
        family
    }

    /// Records what a node says about the family, and gives the variable that it names.
    fn note(&mut self, program: &Program, node: Node) -> Option<VariableId> {
        use aoc_check::tree::Monitor;
        let expr = match node {
            Node::Expr(expr) => &program.exprs[expr],
            Node::Statement(statement) => {
                return match program.statements[statement].kind {
                    StatementKind::Exclusive { monitor: Monitor::Receiver(receiver), .. }
                    | StatementKind::Await { monitor: Monitor::Receiver(receiver), .. } => {
                        Some(receiver)
                    }
                    _ => None,
                };
            }
        };
        match expr.kind {
            ExprKind::Variable(variable) => return Some(variable),
            ExprKind::Call { callee, ref arguments } => {
                self.note_arguments(program, program.callee_signature(callee), arguments)
            }
            ExprKind::New(Construction::Initializer { method, ref arguments }) => {
                let signature = program.signature(program.procedures[method].ty);
                self.note_arguments(program, signature, arguments)
            }
            ExprKind::CompareAndSwap { target, .. } => self.lend(program, target),
            ExprKind::Address(_) => self.takes_addresses = true,
            ExprKind::Reinterpret(operand) | ExprKind::Convert(operand) => {
                self.takes_addresses |= program.is_reference(program.exprs[operand].ty)
                    && program.scalar_type(expr.ty).is_some()
                    && !program.is_reference(expr.ty);
            }
            ExprKind::Overlay(operand) => {
                let operand = &program.exprs[operand];
                if matches!(operand.kind, ExprKind::Variable(_))
                    && program.scalar_type(operand.ty).is_some()
                    && program.size(expr.ty) > program.size(operand.ty)
                {
                    self.widest_overlay = self.widest_overlay.max(program.size(expr.ty));
                }
            }
            _ => {}
        }
        None
    }

    fn note_arguments(&mut self, program: &Program, signature: &Signature, arguments: &[ExprId]) {
        for (parameter, &argument) in signature.parameters.iter().zip(arguments) {
            if parameter.mode == Mode::Var || program.scalar_type(parameter.ty).is_none() {
                self.lend(program, argument);
            }
        }
    }

    fn lend(&mut self, program: &Program, designator: ExprId) {
        match program.exprs[designator].kind {
            ExprKind::Variable(variable) => drop(self.lent.insert(variable)),
            ExprKind::Guard(whole)
            | ExprKind::Overlay(whole)
            | ExprKind::Field { record: whole, .. }
            | ExprKind::Index { array: whole, .. } => self.lend(program, whole),
            _ => {}
        }
    }
}

/// The procedure that declares a variable.
pub fn owner(program: &Program, variable: VariableId) -> Option<ProcedureId> {
    match program.variables[variable].home {
        Home::Local(procedure) | Home::Parameter(procedure, _) => Some(procedure),
        Home::Module(_) | Home::Extern(_) => None,
    }
}

/// The parameters, the receiver and the locals.
pub fn variables(program: &Program, id: ProcedureId) -> impl Iterator<Item = VariableId> {
    let procedure = &program.procedures[id];
    let receiver = procedure.method.as_ref().map(|method| method.receiver);
    let all = procedure
        .parameters
        .iter()
        .copied()
        .chain(receiver)
        .chain(procedure.locals.iter().copied());
    all.filter(|&variable| owner(program, variable).is_some())
}

/// Whether a frame holds the variable itself rather than its address.
pub fn is_plain_scalar(program: &Program, variable: VariableId) -> bool {
    let variable = &program.variables[variable];
    program.scalar_type(variable.ty).is_some()
        && match variable.home {
            Home::Parameter(_, mode) => mode != Mode::Var,
            _ => variable.alignment <= 8,
        }
}

/// Whether a tag follows the variable's address.
pub fn has_tag(program: &Program, variable: VariableId) -> bool {
    let variable = &program.variables[variable];
    let Home::Parameter(procedure, Mode::Var | Mode::Const) = variable.home else { return false };
    matches!(program.kind(variable.ty), TypeKind::Record(_))
        && program.signature(program.procedures[procedure].ty).convention == Convention::Oberon
}

/// How many words stand for the variable in a frame.
pub fn word_count(program: &Program, variable: VariableId) -> usize {
    let (lengths, _) = program.open_dimensions(program.variables[variable].ty);
    1 + lengths + usize::from(has_tag(program, variable))
}
