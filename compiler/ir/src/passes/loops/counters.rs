//! Gives the counters that `simplify` has found not to wrap the form that the machine likes.

use super::{Inner, inner_loops};
use crate::analysis::Flow;
use crate::analysis::facts::{comparison, offset_from, strip_extension};
use crate::analysis::induction::Induction;
use crate::passes::simplify::{Findings, SteadyCounter};
use crate::{Binary, Builder, Condition, Function, Op, Type, Unary};

/// Makes a narrow counter that serves as an index a word, so that no iteration extends it.
pub fn widen(function: &mut Function, findings: &Findings) {
    if findings.steady_counters.iter().all(|counter| function[counter.value].ty == Type::I64) {
        return;
    }
    for it in inner_loops(function).1 {
        for counter in findings.steady_counters.iter().filter(|counter| counter.header == it.header)
        {
            widen_counter(function, &it, counter);
        }
    }
    function.sweep();
}

fn widen_counter(function: &mut Function, it: &Inner, counter: &SteadyCounter) {
    let is_extension = |&value: &crate::Value| {
        function[value].op == Op::Unary(Unary::SignExtend)
            && function[value].ty == Type::I64
            && function[value].operands[0] == counter.value
    };
    let extensions: Vec<_> = it.values(function).filter(is_extension).collect();
    let Some(initial) =
        it.entry_values(function).remove(&counter.value).filter(|_| !extensions.is_empty())
    else {
        return;
    };
    let (inside, position) = (it.definitions(function), function[it.preheader].position);
    let mut ahead = Builder::new(function, it.preheader, position);
    let (first, step) = (ahead.resize(initial, Type::I64, true), ahead.word(counter.step));
    let wide = it.add_counter(function, first, step);
    let wide_next = function[it.header].body[0];
    extensions.into_iter().for_each(|extension| function.replace(extension, wide));

    for test in it.values(function).collect::<Vec<_>>() {
        if !matches!(function[test].op, Op::Compare(Condition::Less | Condition::LessOrEqual)) {
            continue;
        }
        for side in 0..2 {
            let (subject, other) =
                (function[test].operands[side], function[test].operands[1 - side]);
            let is_next = subject == counter.next && counter.never_wraps;
            if (subject == counter.value || is_next) && !inside.contains(&other) {
                let other =
                    Builder::new(function, it.preheader, position).resize(other, Type::I64, true);
                function[test].operands[side] = if is_next { wide_next } else { wide };
                function[test].operands[1 - side] = other;
            }
        }
    }
    let narrow =
        function.add(Op::Unary(Unary::Truncate), function[counter.value].ty, &[wide], position);
    function[it.header].body.insert(0, narrow);
    function.replace(counter.value, narrow);
}

/// FOR tests its counter before the step. Testing it after the step instead frees the old value, so
/// that both can have one register and the back edge needs no move.
pub fn test_after_step(function: &mut Function, findings: &Findings) {
    if findings.steady_counters.is_empty() {
        return;
    }
    let flow = Flow::of(function);
    for counter in findings
        .steady_counters
        .iter()
        .filter(|it| it.step.abs() == 1 && flow.is_reachable(it.header))
    {
        for held in Induction::at(function, &flow, counter.header)
            .conditions
            .into_iter()
            .filter(|it| !it.is_check)
        {
            let Some((Condition::Less, left, right)) =
                comparison(function, held.condition, held.truth)
            else {
                continue;
            };
            let (subject, limit) = if counter.step > 0 { (left, right) } else { (right, left) };
            let reaches_limit = counter.limit == Some(strip_extension(function, limit));
            if subject != counter.value || !(reaches_limit || counter.never_wraps) {
                continue;
            }
            let position = function[held.block].position;
            let mut code = Builder::new(function, held.block, position);
            let next = code.binary_constant(Binary::Add, counter.value, counter.step);
            let goes_on = match offset_from(code.function, limit) {
                Some((beyond, amount)) if reaches_limit && amount == -counter.step => {
                    code.compare(Condition::NotEqual, next, beyond)
                }
                _ if counter.never_wraps && counter.step > 0 => {
                    code.compare(Condition::LessOrEqual, next, limit)
                }
                _ if counter.never_wraps => code.compare(Condition::LessOrEqual, limit, next),
                _ => {
                    let beyond = code.binary_constant(Binary::Add, limit, counter.step);
                    code.compare(Condition::NotEqual, next, beyond)
                }
            };
            function[held.block].operand = Some(goes_on);
            if !held.truth {
                function[held.block].edges.swap(0, 1);
            }
        }
    }
}
