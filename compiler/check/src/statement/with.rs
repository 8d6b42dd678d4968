//! WITH statements.

use crate::checker::Checker;
use crate::expression::{Operand, Value};
use crate::scope::SymbolId;
use crate::tree::*;
use aoc_syntax::ast;

/// Keeps the search for an arm that hides another linear.
const MAX_ARMS_COMPARED: usize = 256;

impl Checker<'_> {
    pub(super) fn with(
        &mut self,
        arms: &[ast::WithArm],
        otherwise: Option<&[ast::StatementId]>,
    ) -> Option<StatementKind> {
        let first = arms.first()?.variable;
        let subject = self.with_subject(first);
        let mut checked: Vec<(TypeId, Block)> = Vec::new();
        for arm in arms {
            if arm.variable != first
                && let (Some((symbol, _)), Some((other, value))) =
                    (subject, self.with_subject(arm.variable))
                && other != symbol
            {
                self.error(value.span, "all arms of a WITH statement must test the same variable");
            }
            let ty = self.resolve_type_name(arm.ty);
            // Without the narrower type, the body would only give errors that follow from this one.
            let (Some((symbol, value)), Some(ty)) = (subject, ty) else { continue };
            if self.check_narrowing(value, ty, arm.ty.span()).is_none() {
                continue;
            }
            if let Some(&(earlier, _)) = checked
                .iter()
                .take(MAX_ARMS_COMPARED)
                .find(|&&(earlier, _)| self.includes(earlier, ty))
            {
                let (ty, earlier) = (self.spell(ty), self.spell(earlier));
                self.error(
                    arm.ty.span(),
                    format!("the arm for {ty} can never run, as the one for {earlier} comes first"),
                );
            }
            self.narrowed.push((symbol, ty));
            checked.push((ty, self.block(&arm.body)));
            self.narrowed.pop();
        }
        let otherwise = otherwise.map(|otherwise| self.block(otherwise));
        Some(StatementKind::With { value: subject?.1.id, arms: checked.into(), otherwise })
    }

    fn with_subject(&mut self, variable: ast::ExprId) -> Option<(SymbolId, Value)> {
        let value = self.value(variable)?;
        let syntax = self.here.syntax;
        let symbol = match syntax[variable].kind {
            ast::ExprKind::Name(name) => {
                Some(self.lookup(ast::Ident { name, span: value.span })?.symbol)
            }
            ast::ExprKind::Select { base, name } => match self.operand(base)? {
                Operand::Module(scope) => self.lookup_export(scope, name),
                _ => None,
            },
            _ => None,
        };
        match symbol.filter(|&symbol| self.symbols[symbol].is_variable()) {
            Some(symbol) => Some((symbol, value)),
            None => self.refuse(
                value.span,
                format!(
                    "WITH needs the name of a variable, which {} is not",
                    self.quote(value.span)
                ),
            ),
        }
    }
}
