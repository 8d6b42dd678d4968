//! Values, places and calls.

use super::statement::Flow;
use super::{Machine, Monitor, Outcome, Place, Stop, arithmetic};
use crate::tree::{Binary, Callee, Dialect, Expr, ExprKind, Procedure, Relation, VariableKind};
use crate::types::{Base, Scalar, Type};

const NIL_ACCESS: &str = "NIL access";
pub const FAILED_GUARD: &str = "type guard failed";
/// Backtraces up to this depth are printed in full.
const DEEPEST_CALL: usize = 30;
/// A delegate is its receiver times this, plus its procedure, plus one.
const RECEIVER: i64 = 1 << 16;

/// An array or a record, and what it held when it was evaluated.
pub struct Operand {
    place: Place,
    ty: Type,
    cells: Vec<i64>,
}

impl Machine<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Outcome<i64> {
        let operands = &expr.operands[..];
        Ok(match expr.kind {
            ExprKind::Constant(value) | ExprKind::Opaque(value) => value,
            ExprKind::Variable(_) | ExprKind::Field(_) | ExprKind::Index => {
                let place = self.place(expr)?;
                *self.cell(place)
            }
            ExprKind::Text(_) | ExprKind::Dereference => unreachable!("it is no scalar"),
            ExprKind::Guard => {
                let pointer = self.value(&operands[0])?;
                let passes = pointer != 0 && self.has_type(self.tag(pointer), expr.ty);
                self.require(passes, FAILED_GUARD)?;
                pointer
            }
            ExprKind::Unary(operator) => {
                arithmetic::unary(operator, operands[0].scalar(), self.value(&operands[0])?)
            }
            ExprKind::Binary(operator) => match (operator, self.value(&operands[0])?) {
                (Binary::And, left @ 0) | (Binary::Or, left @ 1) => left,
                (_, left) => {
                    let right = self.value(&operands[1])?;
                    self.binary(operator, expr.scalar(), left, right)?
                }
            },
            ExprKind::Compare(relation) => {
                self.compare(relation, &operands[0], &operands[1])?.into()
            }
            ExprKind::Shift(kind) => {
                let (value, count) = (self.value(&operands[0])?, self.number(&operands[1])?);
                self.require_usable(count.abs() <= i64::MAX.into())?;
                arithmetic::shift(kind, expr.scalar(), value, count)
            }
            ExprKind::Convert => {
                let value = self.value(&operands[0])?;
                self.convert(value, operands[0].scalar(), expr.scalar())?
            }
            ExprKind::Set => {
                let first = self.set_element(&operands[0], expr.scalar())?;
                let last = operands
                    .get(1)
                    .map_or(Ok(first), |last| self.set_element(last, expr.scalar()))?;
                expr.scalar().value_of(((2 << last) - (1 << first)).max(0))
            }
            ExprKind::In => {
                let (element, set) = (self.number(&operands[0])?, self.value(&operands[1])?);
                ((0..64).contains(&element) && set >> element & 1 == 1).into()
            }
            ExprKind::Is(ty) if operands[0].ty.is_pointer() && self.dialect() == Dialect::Y2004 => {
                let pointer = self.value(&operands[0])?;
                (pointer != 0 && self.has_type(self.tag(pointer), ty)).into()
            }
            ExprKind::Is(ty) => {
                let tag = self.record(&operands[0], NIL_ACCESS)?.tag;
                self.has_type(tag, ty).into()
            }
            ExprKind::Length(dimension) => self.place(&operands[0])?.lengths[dimension] as i64,
            ExprKind::Procedure(procedure) => procedure as i64 + 1,
            ExprKind::Delegate => {
                let Base::Procedure(signature) = expr.ty.base else {
                    unreachable!("a delegate has a procedure type")
                };
                self.bind_method(&operands[0], signature)?
            }
            ExprKind::Call(callee) => self.call(callee, operands)?,
        })
    }

    pub(super) fn number(&mut self, expr: &Expr) -> Outcome<i128> {
        Ok(expr.scalar().number(self.value(expr)?))
    }

    pub(super) fn holds(&mut self, condition: &Expr) -> Outcome<bool> {
        Ok(self.value(condition)? != 0)
    }

    pub(super) fn set_element(&mut self, element: &Expr, set: Scalar) -> Outcome<i128> {
        let element = self.number(element)?;
        self.require((0..set.bits().into()).contains(&element), "set element out of range")?;
        Ok(element)
    }

    pub(super) fn place(&mut self, expr: &Expr) -> Outcome<Place> {
        let operands = &expr.operands[..];
        Ok(match expr.kind {
            ExprKind::Variable(variable) => self.bindings[variable],
            ExprKind::Field(field) => {
                Place::of(self.place(&operands[0])?.address + self.offsets[field], expr.ty)
            }
            ExprKind::Index => {
                let (array, index) = (self.place(&operands[0])?, self.number(&operands[1])?);
                self.require((0..array.lengths[0] as i128).contains(&index), "index out of range")?;
                let lengths = [array.lengths[1], 0];
                let address = array.address + index as usize * self.size(expr.ty, lengths);
                Place { lengths, ..Place::of(address, expr.ty) }
            }
            ExprKind::Dereference if expr.ty.rank == 0 => self.record(&operands[0], NIL_ACCESS)?,
            ExprKind::Dereference => {
                let header = self.present(&operands[0], NIL_ACCESS)? as usize;
                let lengths = [0, 1].map(|dimension| self.heap[header + dimension] as usize);
                Place { address: header + 2, tag: 0, lengths }
            }
            ExprKind::Guard => {
                let record = self.place(&operands[0])?;
                self.require(self.has_type(record.tag, expr.ty), FAILED_GUARD)?;
                record
            }
            ExprKind::Text(text) => {
                let characters: Vec<i64> = text.bytes().map(i64::from).collect();
                Place::of(self.allocate(&characters, 1)?, expr.ty)
            }
            // A function returns a record or an array as the address of a copy.
            _ => Place::of(self.value(expr)? as usize, expr.ty),
        })
    }

    /// The record that an expression is or points to.
    pub(super) fn record(&mut self, expr: &Expr, on_nil: &'static str) -> Outcome<Place> {
        if !expr.ty.is_pointer() {
            return self.place(expr);
        }
        let pointer = self.present(expr, on_nil)?;
        Ok(Place { address: pointer as usize + 1, tag: self.tag(pointer), lengths: [0; 2] })
    }

    pub(super) fn has_type(&self, tag: usize, ty: Type) -> bool {
        ty.record().is_some_and(|record| self.program.extends(tag, record))
    }

    pub(super) fn operand(&mut self, expr: &Expr) -> Outcome<Operand> {
        let place = self.place(expr)?;
        Ok(Operand { place, ty: expr.ty, cells: self.contents(place, expr.ty)? })
    }

    /// The language leaves open whether an array or a record is read before the operands after it.
    pub(super) fn unchanged(&mut self, operand: Operand) -> Outcome<Vec<i64>> {
        let cells = self.contents(operand.place, operand.ty)?;
        self.require_usable(cells == operand.cells)?;
        Ok(cells)
    }

    fn tag(&self, pointer: i64) -> usize {
        self.heap[pointer as usize] as usize
    }

    fn present(&mut self, pointer: &Expr, on_nil: &'static str) -> Outcome<i64> {
        let pointer = self.value(pointer)?;
        self.require(pointer != 0, on_nil)?;
        Ok(pointer)
    }

    fn compare(&mut self, relation: Relation, left: &Expr, right: &Expr) -> Outcome<bool> {
        let order = if left.ty.is_structured() {
            let (left, right) = (self.operand(left)?, self.operand(right)?);
            let [left, right] = [self.unchanged(left)?, right.cells]
                .map(|text| text.into_iter().take_while(|&character| character != 0));
            Some(left.cmp(right))
        } else {
            let scalar = left.ty.scalar().unwrap_or(Scalar::Signed64);
            arithmetic::order(scalar, self.value(left)?, self.value(right)?)
        };
        Ok(arithmetic::relates(relation, order))
    }

    fn bind_method(&mut self, receiver: &Expr, signature: usize) -> Outcome<i64> {
        let receiver = self.present(receiver, NIL_ACCESS)?;
        let method = self.program.method(self.tag(receiver), signature).expect("it has the method");
        Ok(receiver * RECEIVER + method as i64 + 1)
    }

    fn call(&mut self, callee: Callee, operands: &[Expr]) -> Outcome<i64> {
        let delegate = match callee {
            Callee::Direct(procedure) => procedure as i64 + 1,
            Callee::Method { signature } => self.bind_method(&operands[0], signature)?,
            Callee::Super(method) => self.value(&operands[0])? * RECEIVER + method as i64 + 1,
            Callee::Value => self.present(&operands[0], NIL_ACCESS)?,
        };
        let procedure = &self.program.procedures[(delegate % RECEIVER) as usize - 1];
        let receiver = delegate / RECEIVER;
        let arguments = &operands[operands.len() - procedure.parameters.len()..];
        let stack_size = self.stack.len();
        let mut bindings = self.bind_variables(procedure, receiver, arguments)?;
        self.require_usable(self.lines.len() < DEEPEST_CALL)?;

        let caller = (self.module, self.monitor);
        self.module = procedure.module;
        self.monitor =
            if receiver == 0 { Monitor::Module(self.module) } else { Monitor::Object(receiver) };
        self.exchange(&mut bindings);
        self.lines.push(procedure.end);
        let result = self.activate(procedure);
        self.lines.pop();
        self.exchange(&mut bindings);
        (self.module, self.monitor) = caller;
        self.stack.truncate(stack_size);
        result
    }

    fn bind_variables(
        &mut self,
        procedure: &Procedure,
        receiver: i64,
        arguments: &[Expr],
    ) -> Outcome<Vec<(usize, Place)>> {
        let (mut bindings, mut copied) = (Vec::new(), Vec::new());
        for (&id, argument) in procedure.parameters.iter().zip(arguments) {
            let variable = self.program.variables[id];
            let place = if variable.kind != VariableKind::ValueParameter {
                self.place(argument)?
            } else if variable.ty.is_structured() {
                let operand = self.operand(argument)?;
                let copy = Place::of(self.push(&operand.cells), variable.ty);
                let lengths = operand.place.lengths;
                copied.push(operand);
                Place { lengths, ..copy }
            } else {
                let value = self.value(argument)?;
                Place::of(self.push(&[value]), variable.ty)
            };
            bindings.push((id, place));
        }
        copied.into_iter().try_for_each(|operand| self.unchanged(operand).map(drop))?;
        for &id in &procedure.locals {
            let ty = self.program.variables[id].ty;
            bindings.push((id, Place::of(self.push(&[]), ty)));
            self.spend(self.fixed_size(ty) / 16)?;
            self.stack.resize(self.stack.len() + self.fixed_size(ty), 0);
        }
        if let Some(id) = procedure.receiver {
            bindings.push((id, Place::of(self.push(&[receiver]), self.program.variables[id].ty)));
        }
        Ok(bindings)
    }

    fn exchange(&mut self, bindings: &mut [(usize, Place)]) {
        for (variable, place) in bindings {
            std::mem::swap(&mut self.bindings[*variable], place);
        }
    }

    fn activate(&mut self, procedure: &Procedure) -> Outcome<i64> {
        let flow = match (self.block(&procedure.body), &procedure.cleanup) {
            (Ok(Flow::Next) | Err(Stop::Trap), Some(cleanup)) => self.block(cleanup)?,
            (flow, _) => flow?,
        };
        if let Flow::Return(result) = flow {
            return Ok(result);
        }
        self.move_to(procedure.end);
        let is_proper = self.program.signatures[procedure.signature].result.is_none();
        self.require(is_proper, "function ended without RETURN").map(|()| 0)
    }
}
