//! Calls and their arguments.

use super::Generator;
use super::places::Access;
use crate::tree::*;
use crate::types::{Base, Scalar, Type};

impl Generator {
    /// The call of some function with a wanted type of result.
    pub(super) fn function_call(
        &mut self,
        depth: usize,
        wanted: impl Fn(&Self, Type) -> bool,
    ) -> Option<Expr> {
        let mut functions = self.scope.procedures.clone();
        functions.retain(|&id| self.signature_of(id).result.is_some_and(|ty| wanted(self, ty)));
        let function = self.random.any(&functions)?;
        self.call(function, depth - 1)
    }

    /// Calls a procedure that is in scope, and uses its result.
    pub(super) fn call_statement(&mut self, procedure: usize) -> Option<Block> {
        let call =
            self.scope.procedures.contains(&procedure).then(|| self.call(procedure, 1))??;
        Some(self.use_result(call, procedure))
    }

    /// Perhaps the procedure's call of itself, or of the method that it overrides.
    pub(super) fn extra_calls(&mut self, id: usize, is_tiny: bool) -> Block {
        let overridden = self.program.procedures[id].receiver.and_then(|receiver| {
            let base = self.program.records[self.program.variables[receiver].ty.record()?].base?;
            Some((receiver, self.program.method(base, self.program.procedures[id].signature)?))
        });
        match overridden {
            Some((receiver, method)) if self.random.chance(40) => {
                let call =
                    self.call_of(Callee::Super(method), Some(self.variable(receiver)), method, 1);
                call.map(|call| self.use_result(call, method))
            }
            _ if self.random.chance(if is_tiny { 35 } else { 12 }) => self.recursion(id),
            _ => None,
        }
        .unwrap_or_default()
    }

    /// A procedure or a bound method of this signature.
    pub(super) fn delegate(&mut self, signature: usize) -> Option<Expr> {
        let mut choices = self.scope.procedures.clone();
        choices.retain(|&id| self.program.procedures[id].signature == signature);
        let (procedure, ty) = (self.random.any(&choices)?, Base::Procedure(signature));
        Some(match self.program.procedures[procedure].receiver {
            Some(_) => Expr::new(ExprKind::Delegate, ty, [self.receiver(0)?]),
            None if self.program.procedures[procedure].parent.is_some() => return None,
            None => Expr::new(ExprKind::Procedure(procedure), ty, []),
        })
    }

    fn signature_of(&self, procedure: usize) -> &Signature {
        &self.program.signatures[self.program.procedures[procedure].signature]
    }

    /// All objects have the same methods, since all extend the first object type.
    fn receiver(&mut self, depth: usize) -> Option<Expr> {
        self.place(Access::Read, depth, |this, ty| {
            ty.record().is_some_and(|it| this.program.records[it].is_object)
        })
    }

    /// Calls a procedure, or else whatever a variable of its type holds.
    fn call(&mut self, procedure: usize, depth: usize) -> Option<Expr> {
        let Procedure { signature, receiver, .. } = self.program.procedures[procedure];
        let delegate = (self.style.has_delegates && self.random.chance(60))
            .then(|| self.place(Access::Read, 0, |_, ty| ty == Base::Procedure(signature).into()));
        let (callee, first) = match (delegate.flatten(), receiver) {
            (Some(delegate), _) => (Callee::Value, Some(delegate)),
            (None, Some(_)) => (Callee::Method { signature }, Some(self.receiver(depth)?)),
            (None, None) => (Callee::Direct(procedure), None),
        };
        self.call_of(callee, first, procedure, depth)
    }

    fn call_of(
        &mut self,
        callee: Callee,
        first: Option<Expr>,
        procedure: usize,
        depth: usize,
    ) -> Option<Expr> {
        let Signature { parameters, result } = self.signature_of(procedure).clone();
        let mut operands = Vec::from_iter(first);
        for parameter in parameters {
            let overlapping =
                self.random.chance(55).then(|| self.overlapping_argument(parameter, &operands));
            operands.push(overlapping.flatten().or_else(|| self.argument(parameter, depth))?);
        }
        Some(Expr::new(ExprKind::Call(callee), result.unwrap_or(Scalar::Boolean.into()), operands))
    }

    /// An earlier argument, a part of one, or a whole that one is part of.
    fn overlapping_argument(&mut self, parameter: Variable, earlier: &[Expr]) -> Option<Expr> {
        let Variable { ty, kind, .. } = parameter;
        let access = match kind {
            VariableKind::VarParameter => Access::Write,
            _ if ty.is_structured() || ty.is_pointer() => Access::Read,
            _ => return None,
        };
        let is_place = |it: &&Expr| {
            matches!(
                it.kind,
                ExprKind::Variable(_)
                    | ExprKind::Field(_)
                    | ExprKind::Index
                    | ExprKind::Dereference
            )
        };
        let wholes = |argument| {
            std::iter::successors(Some(argument).filter(is_place), |it| {
                it.operands.first().filter(is_place)
            })
        };
        self.within(|this| {
            this.scope.recent = earlier.iter().flat_map(wholes).cloned().collect();
            this.scope.variables.clear();
            this.place(access, 0, |this, found| {
                found == ty || ty.is_structured() && this.is_assignable(found, ty)
            })
        })
    }

    fn argument(&mut self, parameter: Variable, depth: usize) -> Option<Expr> {
        let Variable { ty, kind, role } = parameter;
        match kind {
            VariableKind::VarParameter => {
                let extent = self
                    .variable_for(Role::Extent)
                    .filter(|it| role == Role::Extent && it.ty == ty);
                let fits = |this: &Self, found| {
                    found == ty || ty.is_structured() && this.is_assignable(found, ty)
                };
                extent
                    .filter(|it| it.operands.is_empty())
                    .or_else(|| self.place(Access::Write, depth, fits))
            }
            VariableKind::ConstParameter => {
                self.place(Access::Read, depth, |this, found| this.is_assignable(found, ty))
            }
            _ if role == Role::Extent => {
                let scalar = ty.scalar()?;
                Some(match self.extent_constant(scalar).kind {
                    _ if self.scope.procedure.is_some() => self.extent().to(scalar),
                    ExprKind::Constant(value) if self.random.chance(70) => {
                        Expr::new(ExprKind::Opaque(value), ty, [])
                    }
                    constant => Expr::new(constant, ty, []),
                })
            }
            _ => self.value(ty, depth),
        }
    }

    fn use_result(&mut self, call: Expr, procedure: usize) -> Block {
        if self.signature_of(procedure).result.is_none() {
            return vec![self.simple(Action::Call, [call])];
        }
        let target = self.place(Access::Write, 1, |_, ty| ty == call.ty);
        vec![match target {
            _ if call.ty.scalar().is_some() && (target.is_none() || self.random.chance(50)) => {
                self.simple(Action::Observe, [call])
            }
            Some(target) => self.assign(target, call),
            None => return Block::new(),
        }]
    }

    /// A few levels deep, counted down in a parameter.
    fn recursion(&mut self, id: usize) -> Option<Block> {
        let is_level =
            |it: &Variable| it.role == Role::Extent && it.kind == VariableKind::ValueParameter;
        let position = self.signature_of(id).parameters.iter().position(is_level)?;
        let level = self.variable(self.program.procedures[id].parameters[position]);
        let mut call = self.call(id, 1)?;
        let first_argument = call.operands.len() - self.program.procedures[id].parameters.len();
        call.operands[first_argument + position] = level.clone().plus(-1);
        let [zero, deepest] = [0, 7].map(|number| Expr::number(level.scalar(), number));
        let goes_on = level
            .clone()
            .compare(Relation::Greater, zero)
            .binary(Binary::And, level.compare(Relation::Less, deepest));
        let then = match self.signature_of(id).result.filter(|_| self.random.chance(60)) {
            Some(ty) => {
                let scalar = ty.scalar().filter(|&it| it != Scalar::Char && self.random.chance(60));
                let result = scalar.into_iter().fold(call, |call, it| {
                    self.expr(it, 0).binary(self.arithmetic_operator(it), call)
                });
                vec![self.simple(Action::Return, [result])]
            }
            None => self.use_result(call, id),
        };
        Some(vec![self.only_if(goes_on, then)])
    }
}
