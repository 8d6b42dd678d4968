//! Finds the declarations that a program's body needs.

use crate::tree::{Action, Block, Callee, Expr, ExprKind, Program};
use crate::types::{Base, Type};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Usage {
    pub records: BTreeSet<usize>,
    pub variables: BTreeSet<usize>,
    pub procedures: BTreeSet<usize>,
}

impl Usage {
    pub fn of(program: &Program) -> Usage {
        let mut usage = Usage::default();
        usage.block(program, &program.body);
        usage
    }

    fn block(&mut self, program: &Program, block: &Block) {
        for statement in block {
            if let Action::With(ty) = statement.action {
                self.ty(program, ty);
            }
            statement.operands.iter().for_each(|operand| self.expr(program, operand));
            statement.blocks.iter().for_each(|inner| self.block(program, inner));
        }
    }

    fn expr(&mut self, program: &Program, expr: &Expr) {
        self.ty(program, expr.ty);
        match (expr.kind, expr.ty.base) {
            (ExprKind::Variable(id) | ExprKind::Field(id), _) => _ = self.variables.insert(id),
            (ExprKind::Is(ty), _) => self.ty(program, ty),
            (
                ExprKind::Procedure(id) | ExprKind::Call(Callee::Direct(id) | Callee::Super(id)),
                _,
            ) => self.procedure(program, id),
            (ExprKind::Call(Callee::Method { signature }), _)
            | (ExprKind::Delegate, Base::Procedure(signature)) => {
                let methods = program.records.iter().flat_map(|record| &record.methods);
                for &id in methods.filter(|&&id| program.procedures[id].signature == signature) {
                    self.procedure(program, id);
                }
            }
            _ => {}
        }
        expr.operands.iter().for_each(|operand| self.expr(program, operand));
    }

    fn procedure(&mut self, program: &Program, id: usize) {
        let procedure = &program.procedures[id];
        if self.procedures.insert(id) {
            self.ty(program, Base::Procedure(procedure.signature).into());
            procedure
                .receiver
                .inspect(|&receiver| self.ty(program, program.variables[receiver].ty));
            self.block(program, &procedure.body);
            procedure.cleanup.iter().for_each(|cleanup| self.block(program, cleanup));
        }
    }

    fn ty(&mut self, program: &Program, ty: Type) {
        match ty.base {
            Base::Record(record) | Base::Pointer(record) => {
                self.records.extend(program.lineage(record))
            }
            Base::Procedure(signature) => {
                let signature = &program.signatures[signature];
                let parameters = signature.parameters.iter().map(|parameter| parameter.ty);
                parameters.chain(signature.result).for_each(|ty| self.ty(program, ty));
            }
            Base::Scalar(_) | Base::ArrayPointer(..) => {}
        }
    }
}
