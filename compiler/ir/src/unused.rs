//! Finds the procedures that a whole program can do without.
//!
//! Only some modules are open to this. The others are compiled knowing nothing of it, so whatever
//! their code or their method tables could refer to counts as used. A call of a method uses every
//! override of it, since lowering may guess at any of them.

use crate::lower::{Node, Types, Walk};
use aoc_check::tree::{Callee, Code, Construction, Export, ExprKind, StatementKind};
use aoc_check::tree::{ModuleId, ProcedureId, Program, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The runtime's function that lists what GETPROCEDURE can find.
const PROCEDURE_NAME: &str = "aoc_procedure_name";

/// Procedures that get neither code nor an entry in any table. By default there are none.
#[derive(Default)]
pub struct Unused(FxHashSet<ProcedureId>);

impl Unused {
    /// Those among the modules that are `open`.
    pub fn find(program: &Program, is_open: impl Fn(ModuleId) -> bool) -> Unused {
        let candidates = program.procedures.iter().filter(|(_, it)| is_open(it.module));
        let mut search = Search {
            program,
            unused: candidates.map(|(id, _)| id).collect(),
            pending: Vec::new(),
            nested: FxHashMap::default(),
            overrides: FxHashMap::default(),
            looks_up_by_name: false,
        };
        for (id, procedure) in program.procedures.iter() {
            if let Some(parent) = procedure.parent {
                search.nested.entry(parent).or_default().push(id);
            }
            if let Some(origin) = origin(program, id) {
                search.overrides.entry(origin).or_default().push(id);
            }
            if !is_open(procedure.module) {
                search.pending.push(id);
            }
        }
        for (id, module) in program.modules.iter() {
            search.reach(module.body);
            for record in module.described_types.iter().filter_map(|&ty| program.record(ty)) {
                search.reach(record.body.as_ref().map(|body| body.procedure));
                search.reach(record.field_initialiser);
                let slots = record.implementations.iter().flat_map(|it| &it.slots);
                search.reach(slots.map(|&slot| record.methods[slot as usize]));
                search.reach(record.methods.iter().copied().filter(|_| !is_open(id)));
            }
        }
        while let Some(procedure) = search.pending.pop() {
            search.visit(procedure);
        }
        Unused(search.unused)
    }

    pub fn contains(&self, procedure: ProcedureId) -> bool {
        self.0.contains(&procedure)
    }

    /// All of this that shapes the object of a module, in a form that no other module's text changes.
    pub fn effect_on(&self, program: &Program, module: ModuleId) -> Vec<usize> {
        let module = &program.modules[module];
        let records = module.described_types.iter().filter_map(|&ty| program.record(ty));
        let named = module.procedures.iter().chain(records.flat_map(|record| &record.methods));
        named.enumerate().filter(|&(_, &it)| self.contains(it)).map(|(index, _)| index).collect()
    }
}

struct Search<'a> {
    program: &'a Program,
    unused: FxHashSet<ProcedureId>,
    pending: Vec<ProcedureId>,
    /// A procedure is lowered together with those nested in it.
    nested: FxHashMap<ProcedureId, Vec<ProcedureId>>,
    /// The methods of each origin that has not been called yet.
    overrides: FxHashMap<(TypeId, u32), Vec<ProcedureId>>,
    looks_up_by_name: bool,
}

impl Search<'_> {
    fn reach(&mut self, procedures: impl IntoIterator<Item = ProcedureId>) {
        self.pending.extend(procedures.into_iter().filter(|it| self.unused.remove(it)));
    }

    fn visit(&mut self, id: ProcedureId) {
        let program = self.program;
        let nested = self.nested.remove(&id);
        self.reach(nested.into_iter().flatten());
        if matches!(&program.procedures[id].code, Code::Extern(name) if name == PROCEDURE_NAME) {
            self.reach_exports();
        }
        for node in Walk::procedure(program, id) {
            match node {
                Node::Expr(expr) => self.follow(&program.exprs[expr].kind),
                Node::Statement(statement) => {
                    if let StatementKind::GetProcedure { .. } = program.statements[statement].kind {
                        self.reach_exports();
                    }
                }
            }
        }
    }

    fn follow(&mut self, expr: &ExprKind) {
        match *expr {
            ExprKind::Procedure(it)
            | ExprKind::New(Construction::Initializer { method: it, .. }) => self.reach([it]),
            ExprKind::Call { callee, .. } | ExprKind::Delegate(callee) => match callee {
                Callee::Procedure(it) | Callee::Super { method: it, .. } => self.reach([it]),
                Callee::Method { method, .. } => {
                    let all =
                        origin(self.program, method).and_then(|it| self.overrides.remove(&it));
                    self.reach(all.into_iter().flatten().chain([method]));
                }
                Callee::Definition { .. } | Callee::Value(_) => {}
            },
            _ => {}
        }
    }

    fn reach_exports(&mut self) {
        if !std::mem::replace(&mut self.looks_up_by_name, true) {
            let procedures = self.program.procedures.iter();
            let exports =
                procedures.filter(|(_, it)| it.export == Export::Public && it.method.is_none());
            self.reach(exports.map(|(id, _)| id));
        }
    }
}

/// What a method has in common with those that it overrides: its slot, and the first record with it.
fn origin(program: &Program, procedure: ProcedureId) -> Option<(TypeId, u32)> {
    let method = program.procedures[procedure].method.as_ref()?;
    let slot = method.slot?;
    let mut records = program.ancestry(method.record).into_iter();
    records.find(|(_, record)| record.methods.len() > slot as usize).map(|(ty, _)| (ty, slot))
}
