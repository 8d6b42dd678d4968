//! Turns a CASE whose arms only choose constants into loads from tables, which need no prediction.
//!
//! A table has an entry for each value from the lowest label to the highest, and a last one for
//! all others.

use super::change_blocks;
use crate::{
    Binary, Block, Builder, Case, Class, Condition, Edge, Exit, Function, Op, Operands, Symbol,
    Type, Value,
};

const FEWEST_CASES: usize = 3;
const LONGEST_TABLE: u64 = 256;
const MOST_TABLES: usize = 3;

/// Gives the symbol of these constant bytes, aligned for any scalar.
pub type Intern<'a> = &'a dyn Fn(Vec<u8>) -> Symbol;

/// Whether anything changed.
pub fn run(function: &mut Function, intern: Intern) -> bool {
    change_blocks(function, |function, block| convert(function, block, intern).is_some())
}

/// Where an edge leads and what it passes. No block stands for a return.
type Arm = (Option<Block>, Operands);

fn convert(function: &mut Function, block: Block, intern: Intern) -> Option<()> {
    let data = &function[block];
    let Exit::Switch(cases) = &data.exit else { return None };
    let low = cases.first()?.low;
    let span = cases.last()?.high.abs_diff(low);
    (cases.len() >= FEWEST_CASES && span < LONGEST_TABLE && !data.cold).then_some(())?;

    let arms: Vec<Arm> = data.edges.iter().map(|edge| arm(function, edge)).collect();
    let (target, model) = arms[cases[0].edge as usize].clone();
    let is_constant = |value: &Value| function.as_constant(*value).is_some();
    let fits = |(other, values): &Arm| {
        *other == target
            && values.iter().zip(&model).all(|(a, b)| a == b || is_constant(a) && is_constant(b))
    };
    cases.iter().all(|case| fits(&arms[case.edge as usize])).then_some(())?;
    let entries: Vec<Option<&Operands>> = edges_by_entry(cases)
        .map(|edge| Some(&arms[edge]).filter(|arm| fits(arm)).map(|(_, values)| values))
        .collect();
    let column = |place: usize| {
        let varies = entries.iter().flatten().any(|values| values[place] != model[place]);
        let bits = entries.iter().map(|values| function.as_constant((*values)?[place]));
        varies.then(|| bits.map(Option::unwrap_or_default).collect::<Vec<i64>>())
    };
    let columns: Vec<_> = (0..model.len()).map(column).collect();
    (1..=MOST_TABLES).contains(&columns.iter().flatten().count()).then_some(())?;
    // Where ELSE does something else, one more table tells whether there is an arm.
    let presence: Vec<i64> = entries.iter().map(|it| it.is_some().into()).collect();
    let otherwise = (!fits(&arms[0])).then(|| data.edges[0].clone());

    let (selector, position) = (data.operand?, data.position);
    let mut code = Builder::new(function, block, position);
    let offset = code.binary_constant(Binary::Subtract, selector, low);
    let (offset, last) = (code.resize(offset, Type::I64, false), code.word(span as i64 + 1));
    let is_within = code.compare(Condition::Below, offset, last);
    let index = code.select(is_within, offset, last);
    if let Some(otherwise) = otherwise {
        let has_arm = look_up(&mut code, intern, &presence, Type::I8, index);
        let chosen = code.function.add_block();
        code.branch(has_arm, chosen, otherwise);
        code.block = chosen;
    }
    let arguments = model.into_iter().zip(columns).map(|(value, column)| {
        let ty = code.type_of(value);
        column.map_or(value, |column| look_up(&mut code, intern, &column, ty, index))
    });
    let arguments: Operands = arguments.collect();
    match target {
        Some(target) => code.jump(Edge { target, arguments }),
        None => {
            let data = &mut code.function[code.block];
            (data.exit, data.operand, data.position) = (Exit::Return, Some(arguments[0]), position);
            data.edges.clear();
        }
    }
    Some(())
}

fn arm(function: &Function, edge: &Edge) -> Arm {
    let data = &function[edge.target];
    let only_returns =
        data.exit == Exit::Return && data.parameters.is_empty() && data.body.is_empty();
    match data.operand {
        Some(result) if only_returns => (None, Operands::from_slice(&[result])),
        _ => (Some(edge.target), edge.arguments.clone()),
    }
}

/// For each entry of a table, the edge that its value takes.
fn edges_by_entry(cases: &[Case]) -> impl Iterator<Item = usize> {
    let edge = |value: i64| {
        let case = cases[cases.partition_point(|case| case.high < value)];
        if case.low <= value { case.edge as usize } else { 0 }
    };
    (cases[0].low..=cases[cases.len() - 1].high).map(edge).chain([0])
}

fn look_up(code: &mut Builder, intern: Intern, column: &[i64], ty: Type, index: Value) -> Value {
    let size = ty.bytes() as usize;
    let bytes = column.iter().flat_map(|bits| bits.to_le_bytes().into_iter().take(size));
    let table = code.symbol(intern(bytes.collect()));
    let address = code.emit(Op::Element { size: size as i64 }, Type::I64, &[table, index]);
    code.load(ty, address, 0, Class::CONSTANT)
}
