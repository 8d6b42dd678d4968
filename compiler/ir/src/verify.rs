//! Checks the invariants of the SSA form:
//!
//! 1. No edge leads to the entry, and every loop has a single entry.
//! 2. An exit has the edges and the operand of its kind, and an edge has one argument of the right
//!    type for each parameter of its target.
//! 3. Every value is floating or defined once, before each of its uses on every path.
//! 4. No alias or removed instruction is left.
//! 5. Operands have the number and the types that their operation takes.

use crate::analysis::Flow;
use crate::{Block, Exit, Function, Op, Type, Unary, Value};

/// Describes the first violation.
pub fn verify(function: &Function) -> Result<(), String> {
    let flow = Flow::of(function);
    let mut definitions = vec![None; function.instructions.len()];
    for &block in &flow.order {
        let data = &function[block];
        for (index, &value) in data.parameters.iter().chain(&data.body).enumerate() {
            let is_parameter = index < data.parameters.len();
            let op = function[value].op;
            if matches!(op, Op::Alias | Op::Removed)
                || op.floats()
                || is_parameter != (op == Op::Parameter)
            {
                return Err(format!("v{} ({op:?}) does not belong in b{}", value.0, block.0));
            }
            if definitions[value.index()].replace((block, index)).is_some() {
                return Err(format!("v{} is defined twice", value.0));
            }
        }
    }
    let check_use = |value: Value, block: Block, index: usize| match definitions[value.index()] {
        _ if function[value].op.floats() => Ok(()),
        Some((home, at)) if flow.dominates(home, block) && (home != block || at < index) => Ok(()),
        _ => Err(format!("v{} is not available in b{}", value.0, block.0)),
    };
    for &block in &flow.order {
        let data = &function[block];
        for (index, &value) in data.body.iter().enumerate() {
            let at = data.parameters.len() + index;
            function[value].operands.iter().try_for_each(|&it| check_use(it, block, at))?;
            if !is_well_typed(function, value) {
                return Err(format!("v{} has the wrong operands or type", value.0));
            }
        }
        data.exit_operands().try_for_each(|it| check_use(it, block, usize::MAX))?;
        if !has_proper_exit(function, &flow, block) {
            return Err(format!("b{} has a malformed exit", block.0));
        }
    }
    Ok(())
}

fn has_proper_exit(function: &Function, flow: &Flow, block: Block) -> bool {
    let data = &function[block];
    let types = |values: &[Value]| values.iter().map(|&it| function[it].ty).collect::<Vec<_>>();
    let edges_fit = data.edges.iter().all(|edge| {
        let is_forward = flow.rank(edge.target) > flow.rank(block);
        edge.target != Block::ENTRY
            && (is_forward || flow.dominates(edge.target, block))
            && types(&edge.arguments) == types(&function[edge.target].parameters)
    });
    let (operand, edges) =
        (data.operand.map_or(Type::Void, |it| function[it].ty), data.edges.len());
    edges_fit
        && match &data.exit {
            Exit::Jump => operand == Type::Void && edges == 1,
            Exit::Branch => operand == Type::I8 && edges == 2,
            Exit::Switch(cases) => {
                matches!(operand, Type::I32 | Type::I64)
                    && edges > 0
                    && cases
                        .iter()
                        .all(|case| case.low <= case.high && (case.edge as usize) < edges)
                    && cases.windows(2).all(|pair| pair[0].high < pair[1].low)
            }
            Exit::Return => operand == function.result && edges == 0,
            Exit::Trap(_) => operand == Type::Void && edges == 0,
        }
}

fn is_well_typed(function: &Function, value: Value) -> bool {
    use Type::{I8, I64, Void};
    let ty = function[value].ty;
    let operands: Vec<_> = function[value].operands.iter().map(|&it| function[it].ty).collect();
    let are_words = operands.iter().all(|&it| it == I64);
    match (function[value].op, &operands[..]) {
        (_, operands) if operands.contains(&Void) => false,
        (Op::Unary(op), &[from]) => match op {
            Unary::SignExtend | Unary::ZeroExtend => {
                ty.is_integer() && from.is_integer() && ty.bytes() > from.bytes()
            }
            Unary::Truncate => ty.is_integer() && from.is_integer() && ty.bytes() < from.bytes(),
            Unary::Bitcast => ty.bytes() == from.bytes(),
            Unary::FloatConvert => ty.is_float() && from.is_float() && ty != from,
            Unary::SignedToFloat | Unary::UnsignedToFloat => ty.is_float() && from.is_integer(),
            Unary::FloatToSigned | Unary::FloatToUnsigned => ty.is_integer() && from.is_float(),
            Unary::Splat => ty.is_vector() && !from.is_vector(),
            Unary::Lane(_) => from.is_vector() && !ty.is_vector(),
            _ => ty == from,
        },
        (Op::Binary(op), &[left, right]) => {
            ty == left && (right == left || op.is_shift() && right.is_integer())
        }
        (Op::Compare(_), &[left, right]) => ty == I8 && left == right,
        (Op::Select, &[I8, then, otherwise]) => ty == then && ty == otherwise,
        (Op::Element { .. }, [_, _] | [_, _, _])
        | (Op::Snapshot(_), [_, _, _] | [_, _, _, _, _]) => ty == I64 && are_words,
        (Op::TypeTest { .. }, [I64, I64]) => ty == I8,
        (Op::Forge | Op::Method { .. } | Op::New { .. }, [I64])
        | (Op::ForeignAddress(_) | Op::Read(_), []) => ty == I64,
        (Op::Load { .. }, [I64]) => ty != Void,
        (Op::CompareAndSwap, &[I64, expected, new]) => ty == expected && ty == new,
        (Op::Store { .. }, [I64, _])
        | (Op::Copy(_), [I64, I64, I64])
        | (Op::Zero(_), [I64, I64])
        | (Op::Check(_), [I8])
        | (Op::Enter | Op::Leave | Op::SetActivity | Op::Clobber, [I64])
        | (Op::Poll, []) => ty == Void,
        (Op::Call(_), _) => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::verify;
    use crate::{Binary, Block, Builder, Function, Position, Scope, Symbols, Type};

    fn verdict(build: impl FnOnce(&mut Builder)) -> Result<(), String> {
        let name = Symbols::default().intern("f");
        let scope = Scope { procedure: name, file: name, caller: None, continues_caller: false };
        let mut function = Function::new(name, Type::Void, scope, 1);
        build(&mut Builder::new(&mut function, Block::ENTRY, Position::default()));
        verify(&function)
    }

    #[test]
    fn operands_must_agree_in_type() {
        let add = |ty| {
            verdict(|code| {
                let (left, right) = (code.word(1), code.constant(ty, 2));
                code.binary(Binary::Add, left, right);
            })
        };
        assert_eq!(add(Type::I64), Ok(()));
        assert!(add(Type::I32).unwrap_err().contains("wrong operands"));
    }

    #[test]
    fn a_definition_must_lie_on_every_path_to_its_use() {
        let problem = verdict(|code| {
            let (side, join) = (code.function.add_block(), code.function.add_block());
            let truth = code.constant(Type::I8, 1);
            code.branch(truth, side, join);
            code.block = side;
            let sum = code.binary(Binary::Add, truth, truth);
            code.jump(join);
            code.block = join;
            code.binary(Binary::Add, sum, sum);
        });
        assert!(problem.unwrap_err().contains("not available"));
    }

    #[test]
    fn a_loop_must_have_one_entry() {
        let problem = verdict(|code| {
            let (first, second) = (code.function.add_block(), code.function.add_block());
            let truth = code.constant(Type::I8, 1);
            code.branch(truth, first, second);
            for (from, to) in [(first, second), (second, first)] {
                code.block = from;
                code.jump(to);
            }
        });
        assert!(problem.unwrap_err().contains("malformed exit"));
    }
}
