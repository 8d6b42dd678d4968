//! CASE statements.

use crate::checker::Checker;
use crate::expression::Value;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

#[derive(Clone, Copy)]
struct Label {
    first: i128,
    last: i128,
    span: Span,
}

impl Checker<'_> {
    pub(super) fn case(
        &mut self,
        selector: ast::ExprId,
        arms: &[ast::CaseArm],
        otherwise: Option<&[ast::StatementId]>,
    ) -> Option<StatementKind> {
        let selector = self.selector(selector);
        let errors_before = self.diagnostics.len();
        let (mut all_labels, mut checked) = (Vec::new(), Vec::with_capacity(arms.len()));
        for arm in arms {
            let labels: Vec<_> =
                arm.labels.iter().filter_map(|&label| self.label(label, selector?.ty)).collect();
            all_labels.extend(&labels);
            let labels = labels.iter().map(|label| (label.first, label.last)).collect();
            checked.push(CaseArm { labels, body: self.block(&arm.body) });
        }
        let otherwise = otherwise.map(|otherwise| self.block(otherwise));
        let selector = selector?;
        self.report_overlaps(&mut all_labels);
        if let Some(number) = self.integer_of(selector)
            && self.here.rules.refuses_certain_failure
            && otherwise.is_none()
            && self.diagnostics.len() == errors_before
            && !all_labels.iter().any(|label| (label.first..=label.last).contains(&number))
        {
            return self.refuse(
                selector.span,
                "no arm has a label for this constant, and there is no ELSE",
            );
        }
        Some(StatementKind::Case { value: selector.id, arms: checked.into(), otherwise })
    }

    fn selector(&mut self, selector: ast::ExprId) -> Option<Value> {
        let value = self.value(selector)?;
        let value = self.prefer_character(value);
        let ty = value.ty;
        let is_set_variable = self.is_set(ty) && self.constant_of(value).is_none();
        let is_ordinal =
            self.is_integer(ty) || ty == TypeId::CHAR || self.is_enumeration(ty) || is_set_variable;
        self.require(value, is_ordinal, "an integer, a character, an enumerator or a set variable")
    }

    fn label(&mut self, label: ast::ExprId, ty: TypeId) -> Option<Label> {
        let ast::Expr { ref kind, span } = self.here.syntax[label];
        let (first, last) = match *kind {
            ast::ExprKind::Range { first: Some(first), last: Some(last), step: None }
                if !self.is_set(ty) =>
            {
                let (first, last) = (self.label_value(first, ty), self.label_value(last, ty));
                (first?, last?)
            }
            ast::ExprKind::Range { .. } => {
                return self.refuse(
                    span,
                    "a label is one value, or a range `first .. last` of ordered values",
                );
            }
            _ => self.label_value(label, ty).map(|only| (only, only))?,
        };
        if first > last {
            return self.refuse(span, format!("the range {} is empty", self.quote(span)));
        }
        Some(Label { first, last, span })
    }

    fn label_value(&mut self, label: ast::ExprId, ty: TypeId) -> Option<i128> {
        let value = self.value(label)?;
        self.require_constant(value)?;
        let value = self.coerce(value, ty, ("use", "as a label for"), None)?;
        self.integer_of(value)
    }

    fn report_overlaps(&mut self, labels: &mut [Label]) {
        labels.sort_by_key(|label| label.first);
        let mut widest: Option<Label> = None;
        for &mut label in labels {
            if let Some(other) = widest.filter(|other| other.last >= label.first) {
                let (earlier, later) = if other.span.start < label.span.start {
                    (other, label)
                } else {
                    (label, other)
                };
                let message = format!("the label {} is covered twice", self.quote(later.span));
                self.report(
                    Diagnostic::error(later.span, message)
                        .with_secondary(earlier.span, "also covered here"),
                );
            }
            widest = widest.filter(|other| other.last >= label.last).or(Some(label));
        }
    }
}
