//! Expressions.
//!
//! The language types a constant by its value, folds constant operations without wrapping, and
//! refuses those that would trap. Where that would matter, the constant goes through a function of
//! `Log` that returns its argument, which leaves the folding to the optimiser.

use super::Printer;
use crate::tree::{Binary, Callee, Expr, ExprKind, Relation, Shift, Unary};
use crate::types::{Base, OPEN, Scalar, real};
use std::ops::Range;

impl Printer<'_> {
    pub(super) fn expr(&self, expr: &Expr) -> String {
        match (expr.kind, &expr.operands[..]) {
            (ExprKind::Constant(value), _) => {
                expr.ty.scalar().map_or("NIL".into(), |it| self.constant(it, value))
            }
            (ExprKind::Opaque(value), _) => {
                format!(
                    "{}(Log.zero + {})",
                    self.type_name(expr.ty),
                    self.constant(Scalar::Signed64, value)
                )
            }
            (ExprKind::Text(text), _) => format!("\"{text}\""),
            (ExprKind::Variable(id), _) => self.variable_name(id),
            (ExprKind::Field(id), [record]) => {
                format!("{}.{}", self.selected(record), self.variable_name(id))
            }
            (ExprKind::Index, [array, index]) => {
                let length =
                    if array.ty.lengths[0] == OPEN { 1 << 20 } else { array.ty.lengths[0] };
                format!("{}[{}]", self.selected(array), self.within(index, 0..length as i128))
            }
            (ExprKind::Dereference, [pointer]) => format!("{}^", self.expr(pointer)),
            (ExprKind::Guard, [variable]) if self.narrowed.contains(expr) => self.expr(variable),
            (ExprKind::Guard, [operand]) => {
                format!("{}({})", self.expr(operand), self.type_name(expr.ty))
            }
            (ExprKind::Unary(operator), [operand]) => match (operator, self.dynamic(operand)) {
                (Unary::Negate, operand) => format!("(-{operand})"),
                (Unary::Not, operand) => format!("~{operand}"),
                (Unary::Abs, operand) => format!("ABS({operand})"),
                (Unary::Cap, operand) => format!("CAP({operand})"),
                (Unary::Odd, operand) => format!("ODD({operand})"),
            },
            (ExprKind::Binary(operator), [left, right]) => self.binary(operator, left, right),
            (ExprKind::Compare(relation), [left, right]) => {
                let (left, right) = self.operands(left, right);
                format!("({left} {} {right})", relation_symbol(relation))
            }
            (ExprKind::Shift(kind), [value, count]) => {
                let least = if matches!(kind, Shift::Ash | Shift::Lsh | Shift::Rot) {
                    i128::MIN
                } else {
                    0
                };
                let name = format!("{kind:?}").to_uppercase();
                format!("{name}({}, {})", self.dynamic(value), self.within(count, least..i128::MAX))
            }
            (ExprKind::Convert, [operand]) => self.conversion(operand, expr.scalar()),
            (ExprKind::Set, [first]) => format!("{{{}}}", self.dynamic(first)),
            (ExprKind::Set, [first, last]) => {
                format!("{{{} .. {}}}", self.dynamic(first), self.set_element(last, expr.scalar()))
            }
            (ExprKind::In, [element, set]) => {
                format!("({} IN {})", self.set_element(element, set.scalar()), self.dynamic(set))
            }
            (ExprKind::Is(ty), [operand]) => {
                format!("({} IS {})", self.expr(operand), self.type_name(ty))
            }
            (ExprKind::Length(dimension), [array]) => {
                let length = format!("LEN({}, {dimension})", self.expr(array));
                if self.is_2004() { length } else { format!("SIGNED64({length})") }
            }
            (ExprKind::Procedure(id), _) => self.procedure_name(id),
            (ExprKind::Delegate, [receiver]) => match expr.ty.base {
                Base::Procedure(signature) => {
                    format!("{}.M{signature}", self.expr(receiver))
                }
                _ => unreachable!("a delegate has a procedure type"),
            },
            (ExprKind::Call(callee), operands) => self.call(callee, operands),
            _ => unreachable!("the expression has the operands of its kind"),
        }
    }

    /// In a form that is no constant.
    pub(super) fn dynamic(&self, expr: &Expr) -> String {
        match expr.ty.scalar().filter(|_| expr.is_constant()) {
            Some(scalar) => format!("Log.Same{scalar:?}({})", self.expr(expr)),
            None => self.expr(expr),
        }
    }

    /// For a position where a constant must lie in `range`.
    pub(super) fn within(&self, expr: &Expr, range: Range<i128>) -> String {
        let is_allowed = expr.as_number().is_some_and(|number| range.contains(&number));
        if is_allowed { self.expr(expr) } else { self.dynamic(expr) }
    }

    pub(super) fn set_element(&self, element: &Expr, set: Scalar) -> String {
        self.within(element, 0..set.bits().into())
    }

    /// For a position where the language widens a number by itself.
    pub(super) fn assigned(&self, expr: &Expr) -> String {
        self.expr(widened_operand(expr).unwrap_or(expr))
    }

    /// What a field or an element is selected from, without a needless `^`.
    fn selected(&self, whole: &Expr) -> String {
        self.expr(if whole.kind == ExprKind::Dereference { &whole.operands[0] } else { whole })
    }

    fn constant(&self, scalar: Scalar, value: i64) -> String {
        let number = scalar.number(value);
        match scalar {
            Scalar::Boolean => if value == 0 { "FALSE" } else { "TRUE" }.into(),
            Scalar::Char => format!("0{value:02X}X"),
            Scalar::Signed64 if value == i64::MIN => "MIN(SIGNED64)".into(),
            _ if scalar.is_float() && real(value) < 0.0 => format!("({:.4})", real(value)),
            _ if scalar.is_float() => format!("{:.4}", real(value)),
            _ if number < 0 => format!("({number})"),
            _ if scalar.is_signed() || scalar.is_integer() && number <= scalar.greatest() / 2 => {
                number.to_string()
            }
            _ => format!("{}({number})", self.scalar_name(scalar)),
        }
    }

    /// Two operands of one type, of which at least one shows that type.
    fn operands(&self, left: &Expr, right: &Expr) -> (String, String) {
        match (left.is_constant(), right.is_constant()) {
            (_, true) => (self.dynamic(left), self.expr(right)),
            (true, false) => (self.expr(left), self.expr(right)),
            _ if widened_operand(left).is_some() => (self.assigned(left), self.expr(right)),
            _ => (self.expr(left), self.assigned(right)),
        }
    }

    fn binary(&self, operator: Binary, left: &Expr, right: &Expr) -> String {
        let (first, second) = self.operands(left, right);
        let symbol = match operator {
            Binary::Min => return format!("MIN({first}, {second})"),
            Binary::Max => return format!("MAX({first}, {second})"),
            Binary::Add => "+",
            Binary::Subtract => "-",
            Binary::Multiply => "*",
            Binary::Divide => "/",
            Binary::Div => "DIV",
            Binary::Mod => "MOD",
            Binary::And => "&",
            Binary::Or => "OR",
        };
        let traps = matches!(operator, Binary::Div | Binary::Mod)
            && right
                .as_number()
                .is_some_and(|divisor| divisor == 0 || divisor < 0 && !self.is_2004());
        format!("({first} {symbol} {})", if traps { self.dynamic(right) } else { second })
    }

    fn conversion(&self, operand: &Expr, to: Scalar) -> String {
        let (from, operand, name) = (operand.scalar(), self.dynamic(operand), self.scalar_name(to));
        let is_neighbour = from.is_signed() && to.is_signed() || from.is_float() && to.is_float();
        match to {
            Scalar::Char => format!("CHR({operand})"),
            _ if from == Scalar::Char => format!("{name}(ORD({operand}))"),
            Scalar::Signed32 if from.is_float() => format!("ENTIER({operand})"),
            Scalar::Signed64 if from.is_float() => format!("ENTIERH({operand})"),
            _ if is_neighbour && self.is_2004() && to.bits() == 2 * from.bits() => {
                format!("LONG({operand})")
            }
            _ if is_neighbour && self.is_2004() && from.bits() == 2 * to.bits() => {
                format!("SHORT({operand})")
            }
            _ => format!("{name}({operand})"),
        }
    }

    fn call(&self, callee: Callee, operands: &[Expr]) -> String {
        let (name, arguments) = match callee {
            Callee::Direct(id) => (self.procedure_name(id), operands),
            Callee::Method { signature } => {
                (format!("{}.M{signature}", self.expr(&operands[0])), &operands[1..])
            }
            Callee::Super(id) => (format!("{}^", self.procedure_name(id)), &operands[1..]),
            Callee::Value => (self.expr(&operands[0]), &operands[1..]),
        };
        let arguments: Vec<String> =
            arguments.iter().map(|argument| self.assigned(argument)).collect();
        format!("{name}({})", arguments.join(", "))
    }
}

/// The operand of a conversion that the language would make by itself.
fn widened_operand(expr: &Expr) -> Option<&Expr> {
    let operand = expr.operands.first().filter(|_| expr.kind == ExprKind::Convert)?;
    let widens = expr.scalar().is_number() && operand.scalar() < expr.scalar();
    (widens && !operand.is_constant()).then_some(operand)
}

fn relation_symbol(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::NotEqual => "#",
        Relation::Less => "<",
        Relation::LessOrEqual => "<=",
        Relation::Greater => ">",
        Relation::GreaterOrEqual => ">=",
    }
}
