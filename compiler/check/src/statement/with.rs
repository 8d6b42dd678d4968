//! WITH statements.

use crate::checker::Checker;
use crate::expression::{Operand, Value};
use crate::scope::SymbolId;
use crate::tree::*;
use aoc_syntax::{Span, ast};

/// Keeps the search for an arm that hides another linear.
const MAX_ARMS_COMPARED: usize = 256;

impl Checker<'_> {
    /// Oberon-2 lets each arm test a variable of its own. Where the variable changes, the arms
    /// that are left become a WITH statement in the ELSE part.
    pub(super) fn with(
        &mut self,
        arms: &[ast::WithArm],
        otherwise: Option<&[ast::StatementId]>,
    ) -> Option<StatementKind> {
        let first = arms.first()?.variable;
        let subject = self.with_subject(first);
        let mut checked: Vec<(TypeId, Block)> = Vec::new();
        let mut arms = arms;
        while let [arm, rest @ ..] = arms
            && !self.tests_another(arm, first, subject)
        {
            let ty = self.resolve_type_name(arm.ty);
            // Without the narrower type, the body would only give errors that follow from this one.
            if let (Some((symbol, value)), Some(ty)) = (subject, ty)
                && self.check_narrowing(value, ty, arm.ty.span()).is_some()
            {
                self.report_hidden_arm(&checked, ty, arm.ty.span());
                self.narrowed.push((symbol, ty));
                checked.push((ty, self.block(&arm.body)));
                self.narrowed.pop();
            }
            arms = rest;
        }
        let otherwise = match arms.first() {
            None => otherwise.map(|otherwise| self.block(otherwise)),
            Some(next) => {
                let span = self.here.syntax[next.variable].span;
                if !self.here.rules.classic_leniency {
                    self.error(span, "all arms of a WITH statement must test the same variable");
                }
                let rest = self.deeper(span, |checker| checker.with(arms, otherwise))?;
                Some([self.add_statement(rest, span)].into())
            }
        };
        Some(StatementKind::With { value: subject?.1.id, arms: checked.into(), otherwise })
    }

    /// Whether `arm` names another variable than `subject`, which was written as `first`.
    fn tests_another(
        &mut self,
        arm: &ast::WithArm,
        first: ast::ExprId,
        subject: Option<(SymbolId, Value)>,
    ) -> bool {
        arm.variable != first
            && subject.is_some_and(|(symbol, _)| {
                self.with_subject(arm.variable).is_some_and(|(other, _)| other != symbol)
            })
    }

    fn report_hidden_arm(&mut self, earlier: &[(TypeId, Block)], ty: TypeId, span: Span) {
        let mut earlier = earlier.iter().take(MAX_ARMS_COMPARED).map(|&(ty, _)| ty);
        if let Some(wider) = earlier.find(|&earlier| self.includes(earlier, ty)) {
            let (ty, wider) = (self.spell(ty), self.spell(wider));
            self.error(
                span,
                format!("the arm for {ty} can never run, as the one for {wider} comes first"),
            );
        }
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
