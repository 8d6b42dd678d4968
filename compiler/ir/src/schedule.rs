//! The order in which a module's functions are optimised, and which of them are kept.

use crate::{Callee, Function, Op, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// Groups of indices into `functions`. A function comes in a later group than those that it calls,
/// but for one call in each cycle, so the members of a group can be optimised side by side.
pub fn callees_first(functions: &[Function]) -> Vec<Vec<usize>> {
    let indices = indices(functions);
    let callees = |index: usize| -> Vec<usize> {
        let function = &functions[index];
        let callee = |value: crate::Value| match function[value].op {
            Op::Call(Callee::Direct(symbol)) => indices.get(&symbol).copied(),
            _ => None,
        };
        function.values().filter_map(callee).collect()
    };
    let mut heights: Vec<Option<usize>> = vec![None; functions.len()];
    let mut is_seen = vec![false; functions.len()];
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for root in 0..functions.len() {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        let mut stack = vec![(root, callees(root), 0)];
        while let Some((index, own, next)) = stack.last_mut() {
            if let Some(&callee) = own.get(*next) {
                *next += 1;
                if !std::mem::replace(&mut is_seen[callee], true) {
                    stack.push((callee, callees(callee), 0));
                }
                continue;
            }
            let height =
                own.iter().filter_map(|&callee| Some(heights[callee]? + 1)).max().unwrap_or(0);
            heights[*index] = Some(height);
            groups.resize(groups.len().max(height + 1), Vec::new());
            groups[height].push(*index);
            stack.pop();
        }
    }
    groups
}

/// The symbols that `roots` lead to, through code and through `also`.
pub fn reachable(
    functions: &[Function],
    roots: Vec<Symbol>,
    also: &FxHashMap<Symbol, Vec<Symbol>>,
) -> FxHashSet<Symbol> {
    let indices = indices(functions);
    let (mut pending, mut found) = (roots, FxHashSet::default());
    while let Some(symbol) = pending.pop() {
        if found.insert(symbol) {
            pending.extend(
                indices.get(&symbol).into_iter().flat_map(|&index| functions[index].references()),
            );
            pending.extend(also.get(&symbol).into_iter().flatten());
        }
    }
    found
}

fn indices(functions: &[Function]) -> FxHashMap<Symbol, usize> {
    functions.iter().enumerate().map(|(index, function)| (function.symbol, index)).collect()
}
