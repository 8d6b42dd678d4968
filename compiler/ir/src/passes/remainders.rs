//! Gets `x MOD d` by a multiplication where the same block also computes `x DIV d`.

use super::change_blocks;
use crate::{Binary, Block, Builder, Function, Op, Value};
use rustc_hash::FxHashMap;

/// The operation that gives the quotient, the dividend and the divisor.
type Division = (Binary, Value, Value);

pub fn run(function: &mut Function) {
    if change_blocks(function, share_divisions) {
        function.sweep();
    }
}

fn share_divisions(function: &mut Function, block: Block) -> bool {
    let mut counts: FxHashMap<Division, u32> = FxHashMap::default();
    for division in function[block].body.iter().filter_map(|&it| division(function, it)) {
        *counts.entry(division).or_default() += 1;
    }
    counts.retain(|_, count| *count > 1);
    if counts.is_empty() {
        return false;
    }
    let mut quotients = FxHashMap::default();
    for value in std::mem::take(&mut function[block].body) {
        let Some(shared) = division(function, value).filter(|it| counts.contains_key(it)) else {
            function[block].body.push(value);
            continue;
        };
        let ((divide, dividend, divisor), position) = (shared, function[value].position);
        let is_quotient = function[value].op == Op::Binary(divide);
        let mut code = Builder::new(function, block, position);
        // Whichever comes first lies after the check of the divisor.
        let mut result =
            *quotients.entry(shared).or_insert_with(|| code.binary(divide, dividend, divisor));
        if !is_quotient {
            let product = code.binary(Binary::Multiply, result, divisor);
            result = code.binary(Binary::Subtract, dividend, product);
        }
        function.replace(value, result);
    }
    true
}

/// The division behind a quotient or a remainder. Code generation shares those by constants itself.
fn division(function: &Function, value: Value) -> Option<Division> {
    let divide = match function[value].op {
        Op::Binary(Binary::Div | Binary::Mod) => Binary::Div,
        Op::Binary(Binary::DivPositive | Binary::ModPositive) => Binary::DivPositive,
        Op::Binary(Binary::DivUnsigned | Binary::ModUnsigned) => Binary::DivUnsigned,
        _ => return None,
    };
    let [dividend, divisor] = [0, 1].map(|index| function[value].operands[index]);
    function.as_constant(divisor).is_none().then_some((divide, dividend, divisor))
}
