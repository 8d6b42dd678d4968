//! The direct parts of statements and expressions, for walks over the tree.

use super::{Block, Callee, Construction, ExprId, ExprKind, StatementKind};

impl StatementKind {
    /// Visits the statement's own expressions and the blocks directly within it.
    pub fn for_each_part(&self, mut expr: impl FnMut(ExprId), mut block: impl FnMut(&Block)) {
        use StatementKind::*;
        match *self {
            Assign { target: a, value: b }
            | Update { target: a, value: b, .. }
            | New { target: a, value: b, .. }
            | CopyString { source: a, target: b }
            | NewBytes { target: a, size: b } => [a, b].into_iter().for_each(expr),
            GetProcedure { module: a, procedure: b, target: c }
            | Move { source: a, target: b, length: c } => {
                [a, b, c].into_iter().for_each(expr);
            }
            Evaluate(a)
            | Return(Some(a))
            | Await { condition: a, .. }
            | Assert { condition: a, .. } => expr(a),
            If { ref arms, ref otherwise } => {
                for (condition, body) in arms {
                    expr(*condition);
                    block(body);
                }
                block(otherwise);
            }
            Case { value, ref arms, ref otherwise } => {
                expr(value);
                arms.iter().map(|arm| &arm.body).chain(otherwise).for_each(block);
            }
            With { value, ref arms, ref otherwise } => {
                expr(value);
                arms.iter().map(|(_, body)| body).chain(otherwise).for_each(block);
            }
            While { condition, ref body } | Repeat { ref body, condition } => {
                expr(condition);
                block(body);
            }
            For { counter, start, end, ref body, .. } => {
                [counter, start, end].into_iter().for_each(expr);
                block(body);
            }
            Loop(ref body) | Block(ref body) | Exclusive { ref body, .. } | Unchecked(ref body) => {
                block(body)
            }
            Finally { ref body, ref cleanup } => [body, cleanup].into_iter().for_each(block),
            Trace(ref values) => values.iter().for_each(|&(_, value)| expr(value)),
            Exit | Return(None) | Halt(_) | Machine => {}
        }
    }
}

impl ExprKind {
    /// Visits the operands from left to right.
    pub fn for_each_operand(&self, mut visit: impl FnMut(ExprId)) {
        use ExprKind::*;
        match *self {
            Error
            | Constant(_)
            | Variable(_)
            | Procedure(_)
            | TypeCode(_)
            | Register(_)
            | New(Construction::Plain) => {}
            Field { record: a, .. }
            | Dereference(a)
            | Guard(a)
            | Overlay(a)
            | Memory(a)
            | New(Construction::Copy(a))
            | Unary(_, a)
            | Convert(a)
            | GuardNumber(a)
            | Reinterpret(a)
            | Is { value: a, .. }
            | Address(a) => visit(a),
            Index { array: a, index: b }
            | Binary(_, a, b)
            | Compare(_, a, b)
            | Shift { value: a, count: b, .. }
            | In { element: a, set: b } => [a, b].into_iter().for_each(visit),
            Conditional { condition: a, then: b, otherwise: c }
            | CompareAndSwap { target: a, expected: b, new: c } => {
                [a, b, c].into_iter().for_each(visit);
            }
            Delegate(callee) => callee.operand().into_iter().for_each(visit),
            Call { callee, ref arguments } => {
                callee.operand().iter().chain(arguments).copied().for_each(visit)
            }
            New(Construction::Initializer { arguments: ref all, .. })
            | NewArray { lengths: ref all } => {
                all.iter().copied().for_each(visit);
            }
            Set(ref ranges) => ranges
                .iter()
                .flat_map(|&(first, last)| [Some(first), last])
                .flatten()
                .for_each(visit),
            Length { array, dimension } => [array].into_iter().chain(dimension).for_each(visit),
        }
    }
}

impl Callee {
    /// The procedure variable or the receiver.
    pub fn operand(self) -> Option<ExprId> {
        match self {
            Callee::Procedure(_) => None,
            Callee::Value(value)
            | Callee::Method { receiver: value, .. }
            | Callee::Super { receiver: value, .. }
            | Callee::Definition { receiver: value, .. } => Some(value),
        }
    }
}
