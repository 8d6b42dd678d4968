//! Tidies the control flow: drops what cannot be reached, removes parameters that always get one
//! value or the same as another, sends edges past blocks that only pass them on, and joins blocks
//! that follow each other.

use crate::analysis::Flow;
use crate::analysis::facts::comparison;
use crate::{Block, Builder, Condition, Edge, Exit, Function, Op, Type, Value};

/// Each round can open the way for another. Whatever is left after these is only untidy.
const MOST_ROUNDS: usize = 8;

pub fn run(function: &mut Function) {
    for _ in 0..MOST_ROUNDS {
        drop_unreachable(function);
        remove_constant_parameters(function);
        let mut changed = thread_edges(function);
        if changed {
            drop_unreachable(function);
        }
        changed |= merge_blocks(function);
        if !changed {
            return;
        }
    }
    drop_unreachable(function);
}

/// Also puts the blocks in reverse post-order, so that an edge to an earlier block is a back edge.
pub fn drop_unreachable(function: &mut Function) {
    let order = Flow::order_of(function);
    if order.len() == function.blocks.len()
        && order.iter().enumerate().all(|(index, block)| index == block.index())
    {
        return;
    }
    let mut numbers = vec![Block::ENTRY; function.blocks.len()];
    order.iter().zip(0..).for_each(|(block, number)| numbers[block.index()] = Block(number));
    let mut old: Vec<_> = std::mem::take(&mut function.blocks).into_iter().map(Some).collect();
    function.blocks = order.iter().filter_map(|block| old[block.index()].take()).collect();
    for edge in function.blocks.iter_mut().flat_map(|block| &mut block.edges) {
        edge.target = numbers[edge.target.index()];
    }
}

fn remove_constant_parameters(function: &mut Function) {
    let mut incoming = vec![Vec::new(); function.blocks.len()];
    for block in function.block_ids() {
        for (index, edge) in
            function[block].edges.iter().enumerate().filter(|(_, it)| !it.arguments.is_empty())
        {
            incoming[edge.target.index()].push((block, index));
        }
    }
    let mut changed_any = false;
    loop {
        let mut changed = false;
        for block in function.block_ids().skip(1) {
            for index in 0..function[block].parameters.len() {
                let parameter = function[block].parameters[index];
                let arguments = incoming[block.index()].iter().map(|&(source, edge)| {
                    function.resolve(function[source].edges[edge].arguments[index])
                });
                let mut others = arguments.filter(|&argument| argument != parameter);
                if function[parameter].op == Op::Parameter
                    && let Some(only) =
                        others.next().filter(|&first| others.all(|other| other == first))
                {
                    function.replace(parameter, only);
                    changed = true;
                } else if let Some(twin) = twin(function, &incoming[block.index()], block, index) {
                    function.replace(parameter, twin);
                    changed = true;
                }
            }
        }
        changed_any |= changed;
        if !changed {
            break;
        }
    }
    if changed_any {
        function.sweep();
    }
}

/// A parameter shortly before this one that gets the same arguments.
fn twin(
    function: &Function,
    incoming: &[(Block, usize)],
    block: Block,
    index: usize,
) -> Option<Value> {
    let parameters = &function[block].parameters;
    let agrees = |other: usize| {
        let mut lists =
            incoming.iter().map(|&(source, edge)| &function[source].edges[edge].arguments);
        [other, index].iter().all(|&it| function[parameters[it]].op == Op::Parameter)
            && lists.all(|arguments| {
                function.resolve(arguments[other]) == function.resolve(arguments[index])
            })
    };
    (index.saturating_sub(8)..index).find(|&other| agrees(other)).map(|other| parameters[other])
}

fn thread_edges(function: &mut Function) -> bool {
    let passable = passable_blocks(function);
    let mut changed = false;
    for block in function.block_ids().rev() {
        for index in 0..function[block].edges.len() {
            while let Some(onward) = follow(function, &passable, &function[block].edges[index]) {
                function[block].edges[index] = onward;
                changed = true;
            }
        }
        changed |= simplify_branch(function, block);
    }
    changed
}

/// The blocks that are no loop's header, and hold at most a comparison for their own branch, and
/// whose parameters nothing else uses.
fn passable_blocks(function: &Function) -> Vec<bool> {
    let mut passable: Vec<bool> = function
        .blocks
        .iter()
        .map(|data| match data.body[..] {
            _ if data.cold => false,
            [] => matches!(data.exit, Exit::Jump | Exit::Branch),
            [test] => {
                data.exit == Exit::Branch
                    && data.operand == Some(test)
                    && matches!(function[test].op, Op::Compare(_))
            }
            _ => false,
        })
        .collect();
    let mut owners = vec![None; function.instructions.len()];
    for block in function.block_ids() {
        for target in function[block].successors().filter(|&target| target <= block) {
            passable[target.index()] = false;
        }
        if passable[block.index()] {
            function[block]
                .parameters
                .iter()
                .chain(&function[block].body)
                .for_each(|it| owners[it.index()] = Some(block));
        }
    }
    for block in function.block_ids() {
        let data = &function[block];
        let operands = data.body.iter().flat_map(|&value| function[value].operands.iter().copied());
        for owner in operands.chain(data.exit_operands()).filter_map(|used| owners[used.index()]) {
            passable[owner.index()] &= owner == block;
        }
    }
    passable
}

/// Where an edge leads in the end, if its target would only pass it on.
fn follow(function: &Function, passable: &[bool], edge: &Edge) -> Option<Edge> {
    let data = &function[edge.target];
    passable[edge.target.index()].then_some(())?;
    let substitute = |value: Value| {
        data.parameters.iter().position(|&it| it == value).map_or(value, |at| edge.arguments[at])
    };
    let onward = match (&data.exit, data.operand) {
        (Exit::Jump, _) if data.body.is_empty() => &data.edges[0],
        (Exit::Branch, Some(condition)) if !data.parameters.is_empty() => {
            let truth = match data.body[..] {
                [] => function.as_constant(substitute(condition))? != 0,
                [test] if test == condition => {
                    let (test, left, right) = comparison(function, condition, true)?;
                    let [a, b] = [left, right].map(|it| function.as_constant(substitute(it)));
                    super::constants::compare(test, function[left].ty, a?, b?)
                }
                _ => return None,
            };
            &data.edges[usize::from(!truth)]
        }
        _ => return None,
    };
    (!onward.arguments.iter().any(|it| data.body.contains(it))).then_some(())?;
    Some(Edge {
        target: onward.target,
        arguments: onward.arguments.iter().map(|&it| substitute(it)).collect(),
    })
}

/// A branch whose edges agree becomes a jump, and one to a bare trap becomes a check.
fn simplify_branch(function: &mut Function, block: Block) -> bool {
    let data = &function[block];
    let (Exit::Branch, Some(condition)) = (&data.exit, data.operand) else { return false };
    let trap_at = |index: usize| {
        let target = &function[data.edges[index].target];
        match target.exit {
            Exit::Trap(trap) if target.body.is_empty() => Some((index, trap, target.position)),
            _ => None,
        }
    };
    let kept = match trap_at(1).or_else(|| trap_at(0)) {
        _ if data.edges[0] == data.edges[1] => 0,
        Some((index, trap, position)) => {
            let mut code = Builder::new(function, block, position);
            let zero = code.constant(Type::I8, 0);
            let passes = if index == 1 {
                condition
            } else {
                code.compare(Condition::Equal, condition, zero)
            };
            code.check(passes, trap);
            1 - index
        }
        None => return false,
    };
    let edge = function[block].edges[kept].clone();
    function[block].set_jump(edge);
    true
}

fn merge_blocks(function: &mut Function) -> bool {
    let entries = function.entry_counts();
    let mut changed = false;
    for block in function.block_ids() {
        while function[block].exit == Exit::Jump
            && entries[function[block].edges[0].target.index()] == 1
        {
            let edge = function[block].edges[0].clone();
            let next = &mut function[edge.target];
            let (parameters, body) =
                (std::mem::take(&mut next.parameters), std::mem::take(&mut next.body));
            let exit = std::mem::replace(&mut next.exit, Exit::Return);
            let (operand, edges, position, cold) =
                (next.operand.take(), std::mem::take(&mut next.edges), next.position, next.cold);
            let merged = &mut function[block];
            merged.body.extend(body);
            (merged.exit, merged.operand, merged.edges, merged.position) =
                (exit, operand, edges, position);
            merged.cold |= cold;
            parameters
                .into_iter()
                .zip(edge.arguments)
                .for_each(|(parameter, argument)| function.replace(parameter, argument));
            changed = true;
        }
    }
    if changed {
        function.sweep();
    }
    changed
}
