//! Statements.

use super::expression::FAILED_GUARD;
use super::{Event, Machine, Outcome, mark};
use crate::log;
use crate::tree::{Action, Binary, Block, Dialect, Expr, Line, Statement};

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Next,
    Exit,
    Return(i64),
}

impl Machine<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Outcome<Flow> {
        for statement in block {
            self.move_to(statement.line);
            self.marks[statement.line] |= mark::ENTERED;
            self.spend(1)?;
            let flow = self.statement(statement)?;
            self.marks[statement.line] |= mark::FINISHED;
            if flow != Flow::Next {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    pub(super) fn move_to(&mut self, line: Line) {
        *self.lines.last_mut().expect("the module's body is active") = line;
    }

    fn statement(&mut self, statement: &Statement) -> Outcome<Flow> {
        let Statement { action, operands, blocks, line } = statement;
        match action {
            Action::If => {
                let branch = usize::from(!self.holds(&operands[0])?);
                self.block(&blocks[branch])
            }
            Action::Case(labels) => {
                let selector = self.number(&operands[0])?;
                let arm = labels.iter().position(|&(low, high)| (low..=high).contains(&selector));
                self.arm(blocks.get(arm.unwrap_or(labels.len())), "no CASE arm matches")
            }
            &Action::With(ty) => {
                let tag = self.record(&operands[0], FAILED_GUARD)?.tag;
                let arm = blocks.get(usize::from(!self.has_type(tag, ty)));
                self.arm(arm, "no WITH arm matches: type guard failed")
            }
            Action::While | Action::Repeat { .. } | Action::For { .. } | Action::Loop => {
                let mut iterations = 0;
                let flow = self.repetition(statement, &mut iterations);
                let class = [1, 2, 5, 17].partition_point(|&least| least <= iterations);
                self.marks[*line] |= mark::ITERATIONS << (2 * class + usize::from(flow.is_ok()));
                flow
            }
            Action::Exit => Ok(Flow::Exit),
            Action::Return => Ok(Flow::Return(match operands.first() {
                Some(result) if result.ty.is_structured() => {
                    let place = self.place(result)?;
                    let cells = self.contents(place, result.ty)?;
                    self.allocate(&cells, 0)? as i64
                }
                Some(result) => self.value(result)?,
                None => 0,
            })),
            Action::Exclusive => {
                let is_free = !self.held.contains(&self.monitor);
                self.require(is_free, "re-entry into an EXCLUSIVE block of the same object")?;
                self.held.push(self.monitor);
                let flow = self.block(&blocks[0]);
                self.held.pop();
                flow
            }
            _ => self.simple_statement(action, operands).map(|()| Flow::Next),
        }
    }

    fn arm(&mut self, arm: Option<&Block>, absent: &'static str) -> Outcome<Flow> {
        match arm {
            Some(arm) => self.block(arm),
            None => self.trap(absent),
        }
    }

    fn repetition(&mut self, statement: &Statement, iterations: &mut usize) -> Outcome<Flow> {
        let Statement { action, operands, blocks, line } = statement;
        let (mut goes_on, end) = match *action {
            Action::While => (self.holds(&operands[0])?, 0),
            Action::For { step } => self.start_counting(operands, step)?,
            _ => (true, 0),
        };
        while goes_on {
            *iterations += 1;
            match self.block(&blocks[0])? {
                Flow::Next => {}
                Flow::Exit if *action == Action::Loop => break,
                flow => return Ok(flow),
            }
            self.move_to(*line);
            self.spend(1)?;
            goes_on = match *action {
                Action::While => self.holds(&operands[0])?,
                Action::Repeat { until } => {
                    self.move_to(until);
                    !self.holds(&operands[0])?
                }
                Action::For { step } => {
                    let next = self.number(&operands[2])? + i128::from(step);
                    self.store(&operands[2], operands[2].scalar().value_of(next))?;
                    reaches(next, end, step)
                }
                _ => true,
            };
        }
        Ok(Flow::Next)
    }

    /// Whether a FOR loop runs at all, and its end.
    fn start_counting(&mut self, operands: &[Expr], step: i64) -> Outcome<(bool, i128)> {
        let [start, end, counter] = operands else { unreachable!("FOR has three operands") };
        let start = self.value(start)?;
        let early = (self.dialect() == Dialect::Y2004).then(|| self.number(end)).transpose()?;
        self.store(counter, start)?;
        let end = early.map_or_else(|| self.number(end), Ok)?;
        Ok((reaches(self.number(counter)?, end, step), end))
    }

    fn simple_statement(&mut self, action: &Action, operands: &[Expr]) -> Outcome<()> {
        match (action, operands) {
            (Action::Assign, [source, target]) if target.ty.is_structured() => {
                let (source, place) = (self.operand(source)?, self.place(target)?);
                let (cells, room) = (self.unchanged(source)?, self.size(target.ty, place.lengths));
                let fits = cells.len() <= room || target.ty.rank == 0;
                self.require(fits, "string too long for its array")?;
                let size = cells.len().min(room);
                self.cells(place.address, size).copy_from_slice(&cells[..size]);
            }
            (Action::Assign, [value, target]) => {
                let value = self.value(value)?;
                self.store(target, value)?;
            }
            (Action::Put | Action::Get, [source, target]) => {
                let bits = self.number(source)?;
                self.store(target, target.scalar().value_of(bits))?;
            }
            (Action::CopyString, [source, target]) => {
                let (source, target) = (self.operand(source)?, self.place(target)?);
                let characters = self.unchanged(source)?.into_iter().take_while(|&it| it != 0);
                self.require_usable(target.lengths[0] > 0)?;
                let text: Vec<i64> = characters.take(target.lengths[0] - 1).chain([0]).collect();
                self.cells(target.address, text.len()).copy_from_slice(&text);
            }
            (Action::New, [lengths @ .., target]) => {
                let pointer = self.new_object(lengths, target)?;
                self.store(target, pointer as i64)?;
            }
            (_, [operand, target]) => self.update(action, operand, target)?,
            (Action::Call, [call]) => _ = self.value(call)?,
            (Action::Assert, [condition]) => {
                let holds = self.holds(condition)?;
                self.require(holds, "ASSERT failed")?;
            }
            (Action::Halt, []) => self.trap("HALT(99)")?,
            (Action::Observe, [operand]) => {
                let scalar = operand.ty.scalar_within(operand.ty.rank).expect("it holds scalars");
                let values = if operand.ty.is_structured() {
                    let place = self.place(operand)?;
                    self.contents(place, operand.ty)?
                } else {
                    vec![self.value(operand)?]
                };
                self.hash =
                    values.into_iter().fold(self.hash, |hash, it| log::mix(hash, scalar, it));
            }
            (&Action::Fill(seed), [array]) => {
                let (scalar, place) = (array.ty.element().scalar(), self.place(array)?);
                self.spend(place.lengths[0] / 4)?;
                for (index, cell) in
                    self.cells(place.address, place.lengths[0]).iter_mut().enumerate()
                {
                    *cell = log::element(scalar.expect("it holds scalars"), seed, index);
                }
            }
            (Action::Report, []) => self.events.push(Event::Report(std::mem::take(&mut self.hash))),
            _ => unreachable!("the statement has the operands of its kind"),
        }
        Ok(())
    }

    fn store(&mut self, target: &Expr, value: i64) -> Outcome<()> {
        let target = self.place(target)?;
        *self.cell(target) = value;
        Ok(())
    }

    /// INC, DEC, INCL and EXCL.
    fn update(&mut self, action: &Action, operand: &Expr, target: &Expr) -> Outcome<()> {
        let scalar = target.scalar();
        let operand = match scalar.is_set() {
            true => 1 << self.set_element(operand, scalar)?,
            false => self.value(operand)?,
        };
        let adds = matches!(action, Action::Increment | Action::Include);
        let place = self.place(target)?;
        let before = *self.cell(place);
        let operator = if adds { Binary::Add } else { Binary::Subtract };
        *self.cell(place) = self.binary(operator, scalar, before, operand)?;
        Ok(())
    }

    fn new_object(&mut self, lengths: &[Expr], target: &Expr) -> Outcome<usize> {
        if let Some(record) = target.ty.record() {
            return self.allocate(&[record as i64], self.sizes[record]);
        }
        let mut header = [1; 2];
        for (cell, length) in header.iter_mut().zip(lengths) {
            let length = self.number(length)?;
            self.require(length >= 0, "negative array length")?;
            self.require_usable(length < 1 << 16)?;
            *cell = length as i64;
        }
        self.allocate(&header, (header[0] * header[1]) as usize)
    }
}

fn reaches(counter: i128, end: i128, step: i64) -> bool {
    if step > 0 { counter <= end } else { counter >= end }
}
