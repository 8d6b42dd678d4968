//! Statements. Whatever can trap in one stands on a single line.

use super::Printer;
use crate::tree::{Action, Block, Expr, Statement};
use crate::types::Type;

impl Printer<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        self.indented(|this| block.iter().for_each(|statement| this.statement(statement)));
    }

    fn statement(&mut self, statement: &Statement) {
        let Statement { line, action, operands, blocks } = statement;
        self.numbered_line(*line, self.first_line(action, operands));
        match action {
            _ if blocks.is_empty() && !matches!(action, Action::Case(_)) => return,
            Action::If => self.branches(blocks),
            Action::Case(labels) => {
                for (&(low, high), arm) in labels.iter().zip(blocks) {
                    let [first, last] =
                        [low, high].map(|it| self.expr(&Expr::number(operands[0].scalar(), it)));
                    self.line(if low == high {
                        format!("| {first}:")
                    } else {
                        format!("| {first} .. {last}:")
                    });
                    self.block(arm);
                }
                self.otherwise(blocks.get(labels.len()));
            }
            Action::With(ty) => {
                self.narrowed.extend(ty.record().map(|record| operands[0].clone().guard(record)));
                self.block(&blocks[0]);
                self.narrowed.pop();
                self.otherwise(blocks.get(1));
            }
            _ => self.block(&blocks[0]),
        }
        match *action {
            Action::Repeat { until } => {
                self.numbered_line(until, format!("UNTIL {};", self.dynamic(&operands[0])))
            }
            _ => self.line("END;"),
        }
    }

    fn branches(&mut self, blocks: &[Block]) {
        self.block(&blocks[0]);
        match &blocks[1][..] {
            [] => {}
            [Statement { action: Action::If, line, operands, blocks }] => {
                self.numbered_line(*line, format!("ELSIF {} THEN", self.dynamic(&operands[0])));
                self.branches(blocks);
            }
            _ => self.otherwise(blocks.get(1)),
        }
    }

    fn otherwise(&mut self, block: Option<&Block>) {
        if let Some(block) = block {
            self.line("ELSE");
            self.block(block);
        }
    }

    fn first_line(&self, action: &Action, operands: &[Expr]) -> String {
        let suffix =
            |ty: Type| format!("{:?}", ty.scalar_within(ty.rank).expect("it holds scalars"));
        match (action, operands) {
            (Action::Assign, [value, target]) => {
                format!("{} := {};", self.expr(target), self.assigned(value))
            }
            (Action::Increment, [step, target]) => {
                format!("INC({}, {});", self.expr(target), self.assigned(step))
            }
            (Action::Decrement, [step, target]) => {
                format!("DEC({}, {});", self.expr(target), self.assigned(step))
            }
            (Action::Include | Action::Exclude, [element, set]) => {
                let name = if *action == Action::Include { "INCL" } else { "EXCL" };
                format!("{name}({}, {});", self.expr(set), self.set_element(element, set.scalar()))
            }
            (Action::CopyString, [source, target]) => {
                format!("COPY({}, {});", self.expr(source), self.expr(target))
            }
            (Action::Put, [source, target]) => {
                format!("SYSTEM.PUT(ADDRESSOF({}), {});", self.expr(target), self.dynamic(source))
            }
            (Action::Get, [source, target]) => {
                format!("SYSTEM.GET(ADDRESSOF({}), {});", self.expr(source), self.expr(target))
            }
            (Action::New, [lengths @ .., target]) => {
                let lengths =
                    lengths.iter().map(|it| format!(", {}", self.within(it, 1..i128::MAX)));
                format!("NEW({}{});", self.expr(target), lengths.collect::<String>())
            }
            (Action::Call, [call]) => format!("{};", self.expr(call)),
            (Action::If, [condition]) => format!("IF {} THEN", self.dynamic(condition)),
            (Action::Case(_), [selector]) => format!("CASE {} OF", self.dynamic(selector)),
            (&Action::With(ty), [variable]) => {
                format!("WITH {}: {} DO", self.expr(variable), self.type_name(ty))
            }
            (Action::While, [condition]) => format!("WHILE {} DO", self.dynamic(condition)),
            (Action::Repeat { .. }, _) => "REPEAT".into(),
            (&Action::For { step }, [start, end, counter]) => {
                let by = if step == 1 { String::new() } else { format!(" BY {step}") };
                let (start, end) = (self.assigned(start), self.assigned(end));
                format!("FOR {} := {start} TO {end}{by} DO", self.expr(counter))
            }
            (Action::Loop, []) => "LOOP".into(),
            (Action::Exit, []) => "EXIT;".into(),
            (Action::Return, []) => "RETURN;".into(),
            (Action::Return, [result]) => format!("RETURN {};", self.assigned(result)),
            (Action::Exclusive, []) => "BEGIN {EXCLUSIVE}".into(),
            (Action::Assert, [condition]) => format!("ASSERT({});", self.dynamic(condition)),
            (Action::Halt, []) => "HALT(99);".into(),
            (Action::Observe, [operand]) => {
                let name = if operand.ty.is_structured() { "mixAll" } else { "Mix" };
                format!("Log.{name}{}({});", suffix(operand.ty), self.expr(operand))
            }
            (Action::Fill(seed), [array]) => {
                format!("Log.fill{}({}, {seed});", suffix(array.ty), self.expr(array))
            }
            (Action::Report, []) => "Log.Report;".into(),
            _ => unreachable!("the statement has the operands of its kind"),
        }
    }
}
