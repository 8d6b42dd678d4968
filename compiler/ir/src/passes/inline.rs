//! Replaces calls with the bodies of their callees, which have already been optimised.

use crate::analysis::{Flow, Loops};
use crate::{
    Block, Callee, Edge, Exit, Function, Op, Position, Register, Scope, Symbol, Type, Value,
};

/// Sizes count instructions. A callee is inlined up to the size that its situation allows.
const ANYWHERE: usize = 12;
const OUTSIDE_LOOPS: usize = 60;
const WITHIN_LOOPS: usize = 160;
const WITH_LOOPS: usize = 24;
const ON_REQUEST: usize = 400;
/// For the only call of a procedure that nothing else can call.
const ONLY_CALL: usize = 400;
/// A caller stops growing at this size.
const LARGEST_CALLER: usize = 2000;
/// Inlining adds no more than this many bytes to a frame, since stacks are small.
const LARGEST_FRAME: u64 = 600;
/// A variable of up to this many bytes may go to registers once no call needs its address.
const SMALL_VARIABLE: u64 = 256;

/// In a body that is made to be inlined, this stands for the position of the call that it replaces.
pub(super) const CALL_SITE: Position = Position { scope: u32::MAX, line: 0 };

/// A function that may be inlined.
pub struct Candidate {
    pub(super) body: Function,
    pub(super) size: usize,
    frame: u64,
    has_loops: bool,
    is_called_once: bool,
}

/// How much code a function may spend on speed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Budget {
    Normal,
    /// Only within loops.
    RunsOnce,
    /// Little even there, since the module is very large.
    Tight,
}

impl Candidate {
    pub fn of(function: &Function, is_called_once: bool) -> Option<Candidate> {
        let size = size(function);
        let reads_frame = |value: Value| {
            matches!(function[value].op, Op::Read(Register::StackPointer | Register::FramePointer))
        };
        if size > ON_REQUEST.max(ONLY_CALL)
            || function.is_callback
            || function.values().any(reads_frame)
        {
            return None;
        }
        let frame = function.used_frame();
        let has_loops = function.has_loops();
        (frame.max(function.reserved_frame()) <= LARGEST_FRAME).then(|| Candidate {
            body: function.clone(),
            size,
            frame,
            has_loops,
            is_called_once,
        })
    }

    /// Whether it has no loops, no slots and at most this size.
    pub(super) fn is_plain(&self, size: usize) -> bool {
        self.size <= size && self.frame == 0 && !self.has_loops
    }

    fn is_worthwhile(
        &self,
        caller: &Function,
        call: Value,
        loop_depth: u32,
        budget: Budget,
    ) -> bool {
        let operands = &caller[call].operands;
        let frees_variables = operands.iter().any(|&it| match caller[it].op {
            Op::SlotAddress(slot) => caller.slots[slot.index()].size <= SMALL_VARIABLE,
            _ => false,
        });
        let limit = match (loop_depth, budget) {
            _ if self.body.inline_hint => ON_REQUEST,
            (0, Budget::RunsOnce | Budget::Tight) if !self.is_called_once || self.has_loops => {
                ANYWHERE
            }
            // A loop outweighs the cost of its call, and is better off with the registers to itself.
            _ if self.has_loops && frees_variables => WITH_LOOPS * 2,
            _ if self.has_loops => WITH_LOOPS,
            _ if self.is_called_once => ONLY_CALL,
            (0, _) if !frees_variables => OUTSIDE_LOOPS,
            (_, Budget::Tight) => OUTSIDE_LOOPS,
            _ => WITHIN_LOOPS,
        };
        self.size <= limit + operands.len()
    }
}

/// Whether anything was inlined.
pub fn run<'a>(
    function: &mut Function,
    budget: Budget,
    candidate: impl Fn(Symbol) -> Option<&'a Candidate>,
) -> bool {
    let callee_of = |function: &Function, value: Value| match function[value].op {
        Op::Call(Callee::Direct(symbol)) => candidate(symbol),
        _ => None,
    };
    if function.is_callback || !function.values().any(|value| callee_of(function, value).is_some())
    {
        return false;
    }
    let loops = Loops::of(function, &Flow::of(function));
    let mut calls = Vec::new();
    for block in function
        .block_ids()
        .filter(|&it| !function[it].cold && !matches!(function[it].exit, Exit::Trap(_)))
    {
        let callees = function[block]
            .body
            .iter()
            .filter_map(|&call| Some((call, callee_of(function, call)?, loops.depth(block))));
        calls.extend(
            callees.filter(|&(call, callee, depth)| {
                callee.is_worthwhile(function, call, depth, budget)
            }),
        );
    }
    calls.sort_by_key(|&(_, callee, depth)| (std::cmp::Reverse(depth), callee.size));
    let (mut size, mut frame) = (size(function), 0);
    calls.retain(|&(_, callee, _)| {
        let fits = (callee.size <= ANYWHERE || size + callee.size <= LARGEST_CALLER)
            && frame + callee.frame <= LARGEST_FRAME;
        if fits {
            (size, frame) = (size + callee.size, frame + callee.frame);
        }
        fits
    });
    let chosen: rustc_hash::FxHashMap<_, _> =
        calls.iter().map(|&(call, callee, _)| (call, &callee.body)).collect();
    expand_calls(function, |_, call| chosen.get(&call).copied())
}

fn size(function: &Function) -> usize {
    let is_free = |value: Value| {
        matches!(
            function[value].op,
            Op::Check(_) | Op::Element { .. } | Op::Unary(crate::Unary::SignExtend)
        )
    };
    let weight = |value: Value| match function[value].op {
        Op::Enter | Op::Leave | Op::New { .. } | Op::Snapshot(_) => 8,
        Op::Call(_) => 2 + function[value].operands.len(),
        _ => usize::from(!is_free(value)),
    };
    function.values().map(weight).sum::<usize>() + function.blocks.len() - 1
}

pub(super) fn expand_calls<'a>(
    function: &mut Function,
    body_for: impl Fn(&Function, Value) -> Option<&'a Function>,
) -> bool {
    let mut changed = false;
    for block in function.block_ids() {
        // From the back, so that each split moves only what no earlier one has moved.
        for index in (0..function[block].body.len()).rev() {
            if let Some(callee) = body_for(function, function[block].body[index]) {
                expand(function, block, index, callee);
                changed = true;
            }
        }
    }
    function.sweep();
    changed
}

fn expand(function: &mut Function, block: Block, index: usize, callee: &Function) {
    let after = function.add_block();
    let rest = function[block].body.split_off(index + 1);
    let call = function[block].body.pop().expect("the call is at this index");
    let before = &function[block];
    function[after] = crate::BlockData {
        parameters: Vec::new(),
        body: rest,
        exit: before.exit.clone(),
        edges: before.edges.clone(),
        ..*before
    };

    let (first_scope, site) = (function.scopes.len() as u32, function[call].position);
    let moved = |position: Position| match position {
        CALL_SITE => site,
        _ => Position { scope: first_scope + position.scope, ..position },
    };
    function.scopes.extend(
        callee
            .scopes
            .iter()
            .map(|scope| Scope { caller: Some(scope.caller.map_or(site, moved)), ..*scope }),
    );
    let first_block = function.blocks.len() as u32;
    let mut values = vec![None; callee.instructions.len()];
    for data in &callee.blocks {
        let copy = function.add_block();
        for &parameter in &data.parameters {
            values[parameter.index()] = Some(function.add_parameter(copy, callee[parameter].ty));
        }
        for &value in &data.body {
            let instruction = &callee[value];
            let added = function.add(
                instruction.op,
                instruction.ty,
                &instruction.operands,
                moved(instruction.position),
            );
            function[copy].body.push(added);
            values[value.index()] = Some(added);
        }
    }
    let mut translate = |function: &mut Function, value: Value| {
        *values[value.index()].get_or_insert_with(|| match callee[value].op {
            Op::SlotAddress(slot) => {
                function.slots.push(callee.slots[slot.index()]);
                function.slot_address(crate::Slot(function.slots.len() as u32 - 1))
            }
            op => function.floating(op, callee[value].ty),
        })
    };
    for (data, copy) in callee.blocks.iter().zip((first_block..).map(Block)) {
        for (at, &value) in data.body.iter().enumerate() {
            let operands =
                callee[value].operands.iter().map(|&it| translate(function, it)).collect();
            let added = function[copy].body[at];
            function[added].operands = operands;
        }
        let operand = data.operand.map(|it| translate(function, it));
        let edges = data.edges.iter().map(|edge| Edge {
            target: Block(first_block + edge.target.0),
            arguments: edge.arguments.iter().map(|&it| translate(function, it)).collect(),
        });
        let edges = edges.collect();
        let copy = &mut function[copy];
        (copy.exit, copy.operand, copy.edges) = (data.exit.clone(), operand, edges);
        (copy.position, copy.cold) = (moved(data.position), data.cold);
        if data.exit == Exit::Return {
            copy.set_jump(Edge::new(after, operand.as_slice()));
        }
    }
    let arguments = function[call].operands.clone();
    function[block].set_jump(Edge { target: Block(first_block), arguments });
    if callee.result != Type::Void {
        let result = function.add_parameter(after, callee.result);
        function.replace(call, result);
    }
}
