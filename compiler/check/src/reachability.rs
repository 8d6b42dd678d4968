//! Finds the machine code that a program can reach, which is an error only when it is built.
//!
//! The search starts at the module bodies. A method counts as reached once its type, or an
//! extension that inherits it, is in use and a call of its slot has been reached.

use crate::tree::*;
use aoc_syntax::{Diagnostic, Names, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// One error for each procedure that the bodies of `program` can reach and that holds a CODE block,
/// port I/O or a register access. The program must have been checked without errors.
pub fn reachable_machine_code(program: &Program, names: &Names) -> Vec<Diagnostic> {
    let is_machine =
        |(_, statement): (_, &Statement)| matches!(statement.kind, StatementKind::Machine);
    let is_code = |(_, procedure): (_, &Procedure)| matches!(procedure.code, Code::Machine);
    if !program.statements.iter().any(is_machine) && !program.procedures.iter().any(is_code) {
        return Vec::new();
    }
    let mut search = Search::new(program);
    for &module in &program.initialisation_order {
        program.modules[module].body.into_iter().for_each(|body| search.reach(body, None));
    }
    let mut diagnostics = Vec::new();
    while let Some(procedure) = search.queue.pop_front() {
        if let Some(span) = search.visit(procedure) {
            diagnostics.push(search.explain(procedure, span, names));
        }
    }
    diagnostics
}

/// The procedure that first led to another, and where.
type Use = Option<(ProcedureId, Span)>;

struct Search<'a> {
    program: &'a Program,
    reached: FxHashMap<ProcedureId, Use>,
    queue: VecDeque<ProcedureId>,
    /// For each record and DEFINITION, itself and the records that extend or implement it.
    subtypes: FxHashMap<TypeId, Vec<TypeId>>,
    /// The records that have been allocated, or have been the receiver of a call as a variable.
    instantiated: FxHashSet<TypeId>,
    /// The calls that have been reached, by record or DEFINITION and index.
    dispatched: FxHashSet<(TypeId, u32)>,
    /// The methods that wait for their record to be allocated.
    waiting: FxHashMap<TypeId, Vec<(ProcedureId, Use)>>,
}

impl<'a> Search<'a> {
    fn new(program: &'a Program) -> Self {
        let mut subtypes: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (ty, _) in program.types.iter() {
            let definitions = record(program, ty).into_iter().flat_map(|r| &r.implementations);
            let bases = lineage(program, ty).map(|(base, _)| base);
            for supertype in
                bases.chain(definitions.map(|implementation| implementation.definition))
            {
                subtypes.entry(supertype).or_default().push(ty);
            }
        }
        Search {
            program,
            reached: FxHashMap::default(),
            queue: VecDeque::new(),
            subtypes,
            instantiated: FxHashSet::default(),
            dispatched: FxHashSet::default(),
            waiting: FxHashMap::default(),
        }
    }

    fn reach(&mut self, procedure: ProcedureId, from: Use) {
        self.reached.entry(procedure).or_insert_with(|| {
            self.queue.push_back(procedure);
            from
        });
    }

    /// Reaches what the procedure uses, and returns where its first machine code is.
    fn visit(&mut self, id: ProcedureId) -> Option<Span> {
        let procedure = &self.program.procedures[id];
        let mut statements = match &procedure.code {
            Code::Statements(block) => block.to_vec(),
            Code::Machine => return Some(procedure.span),
            Code::Extern(_) | Code::Abstract => return None,
        };
        let (mut exprs, mut machine) = (Vec::new(), Vec::new());
        while let Some(statement) = statements.pop() {
            let statement = &self.program.statements[statement];
            if let StatementKind::Machine = statement.kind {
                machine.push(statement.span);
            }
            statement.kind.for_each_part(|expr| exprs.push(expr), |block| statements.extend(block));
        }
        while let Some(expr) = exprs.pop() {
            let expr = &self.program.exprs[expr];
            self.follow(expr, Some((id, expr.span)));
            expr.kind.for_each_operand(|operand| exprs.push(operand));
        }
        machine.into_iter().min_by_key(|span| span.start)
    }

    fn follow(&mut self, expr: &Expr, from: Use) {
        let program = self.program;
        match expr.kind {
            ExprKind::Procedure(procedure) => self.reach(procedure, from),
            ExprKind::Call { callee, .. } | ExprKind::Delegate(callee) => match callee {
                Callee::Procedure(procedure) | Callee::Super { method: procedure, .. } => {
                    self.reach(procedure, from)
                }
                Callee::Method { receiver, method } => {
                    let slot =
                        program.procedures[method].method.as_ref().and_then(|method| method.slot);
                    self.dispatch(
                        target(program, program.exprs[receiver].ty),
                        slot.unwrap_or(0),
                        from,
                    );
                }
                Callee::Definition { definition, index, .. } => {
                    self.dispatch(definition, index, from)
                }
                Callee::Value(_) => {}
            },
            ExprKind::New(ref construction) => {
                if let Construction::Initializer { method, .. } = *construction {
                    self.reach(method, from);
                }
                self.instantiate(target(program, expr.ty), from);
            }
            _ => {}
        }
    }

    fn dispatch(&mut self, ty: TypeId, index: u32, from: Use) {
        let program = self.program;
        if !self.dispatched.insert((ty, index)) {
            return;
        }
        for subtype in self.subtypes.get(&ty).cloned().unwrap_or_default() {
            let Some(record) = record(program, subtype) else { continue };
            let implementation = record.implementations.iter().find(|i| i.definition == ty);
            let slot =
                implementation.map_or(index, |implementation| implementation.slots[index as usize]);
            let method = record.methods[slot as usize];
            // Only an object cannot exist without NEW.
            if !record.is_object || self.instantiated.contains(&subtype) {
                self.reach(method, from);
            } else {
                self.waiting.entry(subtype).or_default().push((method, from));
            }
        }
    }

    fn instantiate(&mut self, ty: TypeId, from: Use) {
        self.instantiated.insert(ty);
        for (method, from) in self.waiting.remove(&ty).unwrap_or_default() {
            self.reach(method, from);
        }
        for body in lineage(self.program, ty).filter_map(|(_, record)| record.body.as_ref()) {
            self.reach(body.procedure, from);
        }
    }

    fn explain(&self, procedure: ProcedureId, span: Span, names: &Names) -> Diagnostic {
        const MAX_SHOWN: usize = 8;
        let name_of = |id: ProcedureId| {
            let procedure = &self.program.procedures[id];
            format!("{}.{}", names.get(self.program.modules[procedure.module].name), procedure.path)
        };
        let message = format!(
            "{} cannot be built: it holds CODE, port I/O or a register access",
            name_of(procedure)
        );
        let mut diagnostic = Diagnostic::unsupported(span, message)
            .with_note(
                "these need a bare IA-32 or AMD64 machine, and are not supported in a process",
            )
            .with_help("write it in Oberon, or in C and declare it EXTERN");
        let uses = std::iter::successors(self.reached[&procedure], |(user, _)| self.reached[user]);
        for (user, span) in uses.take(MAX_SHOWN) {
            diagnostic = diagnostic.with_secondary(span, format!("{} leads there", name_of(user)));
        }
        diagnostic
    }
}

fn record(program: &Program, ty: TypeId) -> Option<&Record> {
    match &program.types[ty].kind {
        TypeKind::Record(record) => Some(record),
        _ => None,
    }
}

fn target(program: &Program, ty: TypeId) -> TypeId {
    match program.types[ty].kind {
        TypeKind::Pointer { target, .. } => target,
        _ => ty,
    }
}

fn lineage(program: &Program, ty: TypeId) -> impl Iterator<Item = (TypeId, &Record)> {
    let with_record = move |ty| Some((ty, record(program, ty)?));
    std::iter::successors(with_record(ty), move |(_, record)| with_record(record.base?))
}
