//! Visits every statement and expression of a body.

use aoc_check::tree::{Code, ExprId, ProcedureId, Program, StatementId};

#[derive(Clone, Copy)]
pub enum Node {
    Statement(StatementId),
    Expr(ExprId),
}

/// Yields nodes in an order that depends on the text alone.
pub struct Walk<'a> {
    program: &'a Program,
    statements: Vec<StatementId>,
    exprs: Vec<ExprId>,
}

/// Whether a procedure has a body of fewer than `limit` statements and expressions.
pub fn is_smaller_than(program: &Program, procedure: ProcedureId, limit: usize) -> bool {
    matches!(program.procedures[procedure].code, Code::Statements(_))
        && Walk::procedure(program, procedure).nth(limit).is_none()
}

impl<'a> Walk<'a> {
    /// The body of a procedure, without those nested in it.
    pub fn procedure(program: &'a Program, procedure: ProcedureId) -> Self {
        let statements = match &program.procedures[procedure].code {
            Code::Statements(body) => body.to_vec(),
            _ => Vec::new(),
        };
        Walk { program, statements, exprs: Vec::new() }
    }

    pub fn expr(program: &'a Program, expr: ExprId) -> Self {
        Walk { program, statements: Vec::new(), exprs: vec![expr] }
    }

    pub fn exprs(self) -> impl Iterator<Item = ExprId> + 'a {
        self.filter_map(|node| match node {
            Node::Expr(expr) => Some(expr),
            Node::Statement(_) => None,
        })
    }
}

impl Iterator for Walk<'_> {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        if let Some(expr) = self.exprs.pop() {
            self.program.exprs[expr].kind.for_each_operand(|operand| self.exprs.push(operand));
            return Some(Node::Expr(expr));
        }
        let statement = self.statements.pop()?;
        let kind = &self.program.statements[statement].kind;
        kind.for_each_part(|expr| self.exprs.push(expr), |block| self.statements.extend(block));
        Some(Node::Statement(statement))
    }
}
