//! Visits every statement and expression of a body.

use aoc_check::tree::{
    Callee, Code, Construction, ExprId, ExprKind, ProcedureId, Program, StatementId, StatementKind,
};

#[derive(Clone, Copy)]
pub enum Node {
    Statement(StatementId),
    Expr(ExprId),
}

/// Yields nodes in an order that depends on the text alone.
pub struct Walk<'a> {
    program: &'a Program,
    pending: Vec<Node>,
}

/// Whether a procedure has a body of fewer than `limit` statements and expressions.
pub fn is_smaller_than(program: &Program, procedure: ProcedureId, limit: usize) -> bool {
    matches!(program.procedures[procedure].code, Code::Statements(_))
        && Walk::procedure(program, procedure).nth(limit).is_none()
}

impl<'a> Walk<'a> {
    /// The body of a procedure, without those nested in it.
    pub fn procedure(program: &'a Program, procedure: ProcedureId) -> Self {
        let mut walk = Walk { program, pending: Vec::new() };
        if let Code::Statements(body) = &program.procedures[procedure].code {
            walk.block(body);
        }
        walk
    }

    pub fn expr(program: &'a Program, expr: ExprId) -> Self {
        Walk { program, pending: vec![Node::Expr(expr)] }
    }

    pub fn exprs(self) -> impl Iterator<Item = ExprId> + 'a {
        self.filter_map(|node| match node {
            Node::Expr(expr) => Some(expr),
            Node::Statement(_) => None,
        })
    }

    fn block(&mut self, block: &[StatementId]) {
        self.pending.extend(block.iter().copied().map(Node::Statement));
    }

    fn push(&mut self, exprs: &[ExprId]) {
        self.pending.extend(exprs.iter().copied().map(Node::Expr));
    }

    fn enter_statement(&mut self, statement: StatementId) {
        use StatementKind::*;
        match &self.program.statements[statement].kind {
            Assign { target, value } | Update { target, value, .. } | New { target, value } => {
                self.push(&[*target, *value])
            }
            CopyString { source: other, target } | NewBytes { target, size: other } => {
                self.push(&[*target, *other])
            }
            Evaluate(expr)
            | Return(Some(expr))
            | Await { condition: expr, .. }
            | Assert { condition: expr, .. } => self.push(&[*expr]),
            If { arms, otherwise } => {
                for (condition, body) in arms {
                    self.push(&[*condition]);
                    self.block(body);
                }
                self.block(otherwise);
            }
            Case { value, arms, otherwise } => {
                self.push(&[*value]);
                arms.iter().for_each(|arm| self.block(&arm.body));
                otherwise.iter().for_each(|body| self.block(body));
            }
            With { value, arms, otherwise } => {
                self.push(&[*value]);
                arms.iter().for_each(|(_, body)| self.block(body));
                otherwise.iter().for_each(|body| self.block(body));
            }
            While { condition, body } | Repeat { body, condition } => {
                self.push(&[*condition]);
                self.block(body);
            }
            For { counter, start, end, body, .. } => {
                self.push(&[*counter, *start, *end]);
                self.block(body);
            }
            Loop(body) | Block(body) | Exclusive { body, .. } | Unchecked(body) => self.block(body),
            Finally { body, cleanup } => {
                self.block(body);
                self.block(cleanup);
            }
            GetProcedure { module, procedure, target } => {
                self.push(&[*module, *procedure, *target])
            }
            Move { source, target, length } => self.push(&[*source, *target, *length]),
            Trace(values) => values.iter().for_each(|(_, value)| self.push(&[*value])),
            Exit | Return(None) | Halt(_) | Machine => {}
        }
    }

    fn enter_expr(&mut self, expr: ExprId) {
        use ExprKind::*;
        match &self.program.exprs[expr].kind {
            Field { record: operand, .. }
            | Dereference(operand)
            | Guard(operand)
            | Overlay(operand)
            | Memory(operand)
            | Unary(_, operand)
            | Convert(operand)
            | GuardNumber(operand)
            | Reinterpret(operand)
            | Is { value: operand, .. }
            | Address(operand)
            | New(Construction::Copy(operand)) => self.push(&[*operand]),
            Index { array: left, index: right }
            | Binary(_, left, right)
            | Compare(_, left, right)
            | Shift { value: left, count: right, .. }
            | In { element: left, set: right } => self.push(&[*left, *right]),
            Delegate(callee) => self.enter_callee(callee),
            Call { callee, arguments } => {
                self.enter_callee(callee);
                self.push(arguments);
            }
            New(Construction::Initializer { arguments, .. }) | NewArray { lengths: arguments } => {
                self.push(arguments)
            }
            Set(elements) => {
                for (first, last) in elements {
                    self.push(&[*first]);
                    self.push(last.as_slice());
                }
            }
            Length { array, dimension } => {
                self.push(&[*array]);
                self.push(dimension.as_slice());
            }
            CompareAndSwap { target, expected, new } => self.push(&[*target, *expected, *new]),
            Error | Constant(_) | Variable(_) | Procedure(_) | TypeCode(_) | Register(_) => {}
            New(Construction::Plain) => {}
        }
    }

    fn enter_callee(&mut self, callee: &Callee) {
        match callee {
            Callee::Procedure(_) => {}
            Callee::Value(receiver)
            | Callee::Method { receiver, .. }
            | Callee::Super { receiver, .. }
            | Callee::Definition { receiver, .. } => self.push(&[*receiver]),
        }
    }
}

impl Iterator for Walk<'_> {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        let node = self.pending.pop()?;
        match node {
            Node::Statement(statement) => self.enter_statement(statement),
            Node::Expr(expr) => self.enter_expr(expr),
        }
        Some(node)
    }
}
