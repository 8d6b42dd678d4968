//! Makes a program smaller for as long as it goes wrong in the same way.

use crate::build::{Case, Difference, Workshop};
use crate::tree::{Action, Block, Expr, ExprKind, Program};
use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(300);

/// One of the ways to make a program smaller, each of which applies in many positions.
#[derive(Clone, Copy)]
enum Edit {
    /// Removes up to so many statements.
    Remove(usize),
    /// Replaces a statement by one of its blocks.
    Unwrap(usize),
    RemoveArm,
    /// Replaces a scalar expression by one of its operands.
    Operand(usize),
    Constant(i128),
}

const EDITS: [Edit; 11] = [
    Edit::RemoveArm,
    Edit::Remove(64),
    Edit::Remove(4),
    Edit::Remove(1),
    Edit::Unwrap(0),
    Edit::Unwrap(1),
    Edit::Remove(1),
    Edit::Constant(1),
    Edit::Operand(0),
    Edit::Operand(1),
    Edit::Constant(0),
];

pub fn reduce(
    workshop: &Workshop,
    mut case: Case,
    mut difference: Difference,
) -> (Case, Difference) {
    let (start, mut has_shrunk) = (Instant::now(), true);
    while std::mem::take(&mut has_shrunk) {
        for edit in EDITS {
            let mut position = 0;
            while let Some(program) =
                edited(&case.program, edit, position).filter(|_| start.elapsed() < TIME_LIMIT)
            {
                let Some(smaller) = Case::new(program) else {
                    position += 1;
                    continue;
                };
                // An edit to an unused procedure needs no build.
                if !smaller.has_source_of(&case) {
                    let found =
                        workshop.difference(std::slice::from_ref(&smaller), difference.is_debug);
                    let Some(found) = found.filter(|found| found.symptom == difference.symptom)
                    else {
                        position += 1;
                        continue;
                    };
                    difference = found;
                }
                (case, has_shrunk) = (smaller, true);
            }
        }
    }
    (case, difference)
}

/// The program with the edit made at the given one of its positions, if it has that many.
fn edited(program: &Program, edit: Edit, position: usize) -> Option<Program> {
    let (mut program, mut editor) = (program.clone(), Editor { edit, to_skip: position });
    let is_edited = program.outer_blocks().any(|block| editor.block(block));
    is_edited.then_some(program)
}

/// Each method tells whether it has made the edit.
struct Editor {
    edit: Edit,
    to_skip: usize,
}

impl Editor {
    fn is_chosen(&mut self) -> bool {
        self.to_skip.checked_sub(1).inspect(|&rest| self.to_skip = rest).is_none()
    }

    fn block(&mut self, block: &mut Block) -> bool {
        (0..block.len()).any(|index| self.statement(block, index))
            || block.iter_mut().any(|statement| {
                // The last of several operands is a target.
                let is_in_place = statement.operands.len() > 1 || statement.action == Action::Call;
                let last = statement.operands.len().wrapping_sub(1);
                let mut operands = statement.operands.iter_mut().enumerate();
                operands.any(|(index, operand)| self.expr(operand, is_in_place && index == last))
                    || statement.blocks.iter_mut().any(|inner| self.block(inner))
            })
    }

    fn statement(&mut self, block: &mut Block, index: usize) -> bool {
        let (rest, statement) = (block.len() - index, &mut block[index]);
        match (self.edit, &mut statement.action) {
            (Edit::Remove(count), _)
                if index.is_multiple_of(count) && (count == 1 || rest > 1) && self.is_chosen() =>
            {
                block.drain(index..index + count.min(rest));
            }
            (Edit::Unwrap(inner), _) if inner < statement.blocks.len() && self.is_chosen() => {
                let inner = statement.blocks.swap_remove(inner);
                block.splice(index..=index, inner);
            }
            (Edit::RemoveArm, Action::Case(labels)) if labels.len() > 1 => {
                let Some(arm) = (0..labels.len()).find(|_| self.is_chosen()) else { return false };
                labels.remove(arm);
                statement.blocks.remove(arm);
            }
            _ => return false,
        }
        true
    }

    fn expr(&mut self, expr: &mut Expr, must_stay: bool) -> bool {
        let scalar = expr.ty.scalar().filter(|_| !must_stay && !expr.is_constant());
        let replacement = scalar.and_then(|scalar| match self.edit {
            Edit::Operand(index) => expr.operands.get(index).filter(|it| it.ty == expr.ty).cloned(),
            Edit::Constant(number) => Some(Expr::number(scalar, number)),
            _ => None,
        });
        if let Some(replacement) = replacement.filter(|_| self.is_chosen()) {
            *expr = replacement;
            return true;
        }
        // An argument that is a place may be for a VAR parameter.
        let is_call = matches!(expr.kind, ExprKind::Call(_));
        expr.operands.iter_mut().any(|operand| {
            let is_place = matches!(
                operand.kind,
                ExprKind::Variable(_) | ExprKind::Field(_) | ExprKind::Index
            );
            self.expr(operand, is_call && is_place)
        })
    }
}
