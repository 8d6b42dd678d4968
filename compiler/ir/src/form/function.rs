//! Functions: blocks with parameters, whose instructions each define at most one value.

use super::{Instruction, Op, Operands, Symbol, Trap, Type, debug};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut};

/// An instruction and its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Block(pub u32);

/// A piece of the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

#[derive(Clone)]
pub struct Function {
    pub symbol: Symbol,
    pub result: Type,
    /// One for each parameter of the entry block.
    pub parameter_kinds: Vec<ParameterKind>,
    pub instructions: Vec<Instruction>,
    /// [`Block::ENTRY`] comes first, and no edge leads to it.
    pub blocks: Vec<BlockData>,
    pub slots: Vec<SlotData>,
    /// The function's own scope comes first.
    pub scopes: Vec<Scope>,
    /// The line of the heading.
    pub line: u32,
    /// Called by C, so the activity is not yet known on entry.
    pub is_callback: bool,
    /// The source asks for inlining.
    pub inline_hint: bool,
    /// Present with `Options::debug_info`, except in glue.
    pub debug: Option<Box<debug::Origin>>,
    floating: FxHashMap<(Op, Type), Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParameterKind {
    Plain,
    /// Never null.
    Address,
    /// Not negative, and below `LENGTH_LIMIT`.
    Length,
}

#[derive(Clone, Debug)]
pub struct BlockData {
    pub parameters: Vec<Value>,
    pub body: Vec<Value>,
    pub exit: Exit,
    /// What the exit tests or returns.
    pub operand: Option<Value>,
    pub edges: SmallVec<[Edge; 2]>,
    /// Of the exit.
    pub position: Position,
    /// Seldom executed.
    pub cold: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    Jump,
    /// To the first edge if the operand is not zero, and otherwise to the second.
    Branch,
    /// To the edge of the case that holds the signed operand, or else to the first. The cases are
    /// sorted and disjoint.
    Switch(Box<[Case]>),
    Return,
    Trap(Trap),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Case {
    pub low: i64,
    pub high: i64,
    pub edge: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub target: Block,
    pub arguments: Operands,
}

#[derive(Clone, Copy, Debug)]
pub struct SlotData {
    pub size: u64,
    pub alignment: u32,
    /// Stores to it must stay even if nothing reads them, to keep an object alive.
    pub pinned: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    /// An index into `Function::scopes`.
    pub scope: u32,
    pub line: u32,
}

/// A procedure, or one inlined copy of it, as `aoc_abi::Scope` describes it.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// `Module.Procedure`; empty for glue.
    pub procedure: Symbol,
    /// The path of the source file.
    pub file: Symbol,
    pub caller: Option<Position>,
    pub continues_caller: bool,
}

impl Function {
    pub fn new(symbol: Symbol, result: Type, scope: Scope, line: u32) -> Function {
        let mut function = Function {
            symbol,
            result,
            parameter_kinds: Vec::new(),
            instructions: Vec::new(),
            blocks: Vec::new(),
            slots: Vec::new(),
            scopes: vec![scope],
            line,
            is_callback: false,
            inline_hint: false,
            debug: None,
            floating: FxHashMap::default(),
        };
        function.add_block();
        function
    }

    pub fn block_ids(&self) -> impl DoubleEndedIterator<Item = Block> + use<> {
        (0..self.blocks.len() as u32).map(Block)
    }

    /// A block that returns nothing, until its exit is set.
    pub fn add_block(&mut self) -> Block {
        self.blocks.push(BlockData {
            parameters: Vec::new(),
            body: Vec::new(),
            exit: Exit::Return,
            operand: None,
            edges: SmallVec::new(),
            position: Position::default(),
            cold: false,
        });
        Block(self.blocks.len() as u32 - 1)
    }

    pub fn add_parameter(&mut self, block: Block, ty: Type) -> Value {
        let value = self.add(Op::Parameter, ty, &[], Position::default());
        self[block].parameters.push(value);
        value
    }

    pub fn add_slot(&mut self, size: u64, alignment: u32) -> Slot {
        self.slots.push(SlotData { size, alignment, pinned: false });
        Slot(self.slots.len() as u32 - 1)
    }

    /// An instruction that lies in no block yet.
    pub fn add(&mut self, op: Op, ty: Type, operands: &[Value], position: Position) -> Value {
        let operands = Operands::from_slice(operands);
        self.instructions.push(Instruction { op, ty, operands, position });
        Value(self.instructions.len() as u32 - 1)
    }

    /// The one value of a floating operation.
    pub fn floating(&mut self, op: Op, ty: Type) -> Value {
        if let Some(&value) = self.floating.get(&(op, ty)) {
            return value;
        }
        let value = self.add(op, ty, &[], Position::default());
        self.floating.insert((op, ty), value);
        value
    }

    /// An integer, wrapped to its type, or the bits of a real.
    pub fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.floating(Op::Constant(ty.wrap(bits)), ty)
    }

    pub fn slot_address(&mut self, slot: Slot) -> Value {
        self.floating(Op::SlotAddress(slot), Type::I64)
    }

    pub fn as_constant(&self, value: Value) -> Option<i64> {
        match self[value].op {
            Op::Constant(bits) => Some(bits),
            _ => None,
        }
    }

    pub fn operand(&self, value: Value, index: usize) -> Value {
        self.resolve(self[value].operands[index])
    }

    /// Makes every use of `value` mean `replacement`. `sweep` completes the change.
    pub fn replace(&mut self, value: Value, replacement: Value) {
        self[value].op = Op::Alias;
        self[value].operands = Operands::from_slice(&[replacement]);
    }

    /// Deletes an instruction that nothing uses. `sweep` completes the change.
    pub fn remove(&mut self, value: Value) {
        self[value].op = Op::Removed;
    }

    pub fn resolve(&self, mut value: Value) -> Value {
        while self[value].op == Op::Alias {
            value = self[value].operands[0];
        }
        value
    }

    /// What an address is an element of, through any number of levels.
    pub fn root(&self, address: Value) -> Value {
        let mut root = self.resolve(address);
        while let Op::Element { .. } = self[root].op {
            root = self.operand(root, 0);
        }
        root
    }

    /// The slot into which an address plainly points.
    pub fn slot_of(&self, address: Value) -> Option<Slot> {
        match self[self.root(address)].op {
            Op::SlotAddress(slot) => Some(slot),
            _ => None,
        }
    }

    /// Points the operands of an instruction past aliases.
    pub fn resolve_operands(&mut self, value: Value) {
        for index in 0..self[value].operands.len() {
            self[value].operands[index] = self.operand(value, index);
        }
    }

    /// Takes aliases and removed instructions out of all blocks, parameters included.
    pub fn sweep(&mut self) {
        let mut blocks = std::mem::take(&mut self.blocks);
        let stays = |function: &Function, value: Value| {
            !matches!(function[value].op, Op::Alias | Op::Removed)
        };
        for index in 0..blocks.len() {
            let mut edges = std::mem::take(&mut blocks[index].edges);
            for edge in &mut edges {
                let mut parameters = blocks[edge.target.index()].parameters.iter();
                edge.arguments.retain(|_| parameters.next().is_some_and(|&p| stays(self, p)));
            }
            blocks[index].edges = edges;
        }
        for block in &mut blocks {
            block.parameters.retain(|&value| stays(self, value));
            block.body.retain(|&value| stays(self, value));
            for &value in &block.body {
                self.resolve_operands(value);
            }
            for value in block.exit_operands_mut() {
                *value = self.resolve(*value);
            }
        }
        self.blocks = blocks;
    }

    /// The bytes of the slots so large that they must fit the stack whether or not they are used,
    /// so that optimising does not decide whether a call overflows it.
    pub fn reserved_frame(&self) -> u64 {
        let sizes = self.slots.iter().map(|slot| slot.size);
        sizes.filter(|&size| size >= 1 << 14).fold(0, u64::saturating_add)
    }

    /// The bytes of the slots that the code refers to.
    pub fn used_frame(&self) -> u64 {
        let mut sizes = vec![0; self.slots.len()];
        for value in self.uses() {
            if let Op::SlotAddress(slot) = self[value].op {
                sizes[slot.index()] = self.slots[slot.index()].size;
            }
        }
        sizes.into_iter().fold(0, u64::saturating_add)
    }

    /// For each block, how many edges lead to it.
    pub fn entry_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.blocks.len()];
        self.blocks.iter().flat_map(BlockData::successors).for_each(|it| counts[it.index()] += 1);
        counts
    }

    /// Whether any edge goes back. The blocks must be in reverse post-order, as `cleanup` leaves them.
    pub fn has_loops(&self) -> bool {
        self.block_ids().any(|block| self[block].successors().any(|target| target <= block))
    }

    /// Every instruction that lies in a block.
    pub fn values(&self) -> impl Iterator<Item = Value> + '_ {
        self.blocks.iter().flat_map(|block| block.body.iter().copied())
    }

    /// Every use of a value, by an instruction or an exit.
    pub fn uses(&self) -> impl Iterator<Item = Value> + '_ {
        let operands = self.values().flat_map(|value| self[value].operands.iter().copied());
        operands.chain(self.blocks.iter().flat_map(BlockData::exit_operands))
    }

    /// Every symbol that the code refers to, with repetitions.
    pub fn references(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.values().chain(self.uses()).filter_map(|value| match self[value].op {
            Op::SymbolAddress(symbol) | Op::Call(super::Callee::Direct(symbol)) => Some(symbol),
            _ => None,
        })
    }
}

impl BlockData {
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Block> + '_ {
        self.edges.iter().map(|edge| edge.target)
    }

    pub fn exit_operands(&self) -> impl Iterator<Item = Value> + '_ {
        let arguments = self.edges.iter().flat_map(|edge| edge.arguments.iter().copied());
        self.operand.into_iter().chain(arguments)
    }

    pub fn exit_operands_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        let arguments = self.edges.iter_mut().flat_map(|edge| edge.arguments.iter_mut());
        self.operand.iter_mut().chain(arguments)
    }

    pub fn set_jump(&mut self, edge: Edge) {
        self.exit = Exit::Jump;
        self.operand = None;
        self.edges = smallvec::smallvec![edge];
    }

    pub fn set_branch(&mut self, condition: Value, then: Edge, otherwise: Edge) {
        self.exit = Exit::Branch;
        self.operand = Some(condition);
        self.edges = smallvec::smallvec![then, otherwise];
    }

    pub fn set_trap(&mut self, trap: Trap, position: Position) {
        self.exit = Exit::Trap(trap);
        self.operand = None;
        self.edges.clear();
        self.position = position;
    }
}

impl Edge {
    pub fn new(target: Block, arguments: &[Value]) -> Edge {
        Edge { target, arguments: Operands::from_slice(arguments) }
    }
}

impl From<Block> for Edge {
    fn from(target: Block) -> Edge {
        Edge::new(target, &[])
    }
}

impl Value {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Block {
    pub const ENTRY: Block = Block(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Slot {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Index<Value> for Function {
    type Output = Instruction;
    fn index(&self, value: Value) -> &Instruction {
        &self.instructions[value.index()]
    }
}

impl IndexMut<Value> for Function {
    fn index_mut(&mut self, value: Value) -> &mut Instruction {
        &mut self.instructions[value.index()]
    }
}

impl Index<Block> for Function {
    type Output = BlockData;
    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block.index()]
    }
}

impl IndexMut<Block> for Function {
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block.index()]
    }
}
