//! The control flow graph and its dominator tree (Cooper, Harvey and Kennedy's algorithm).

use crate::{Block, Function};
use smallvec::SmallVec;

const UNREACHABLE: u32 = u32::MAX;

/// Describes the blocks that can be reached from the entry.
pub struct Flow {
    /// Reverse post-order: each block comes after its predecessors, but for back edges.
    pub order: Vec<Block>,
    nodes: Vec<Node>,
}

#[derive(Clone)]
struct Node {
    /// The place in `order`.
    rank: u32,
    /// Each incoming edge, as its source and its index there.
    predecessors: SmallVec<[(Block, u32); 2]>,
    dominator: Block,
    children: SmallVec<[Block; 2]>,
    /// The block dominates those whose `first` lies in `first..first + descendants`.
    first: u32,
    descendants: u32,
}

impl Flow {
    pub fn of(function: &Function) -> Flow {
        let node = Node {
            rank: UNREACHABLE,
            predecessors: SmallVec::new(),
            dominator: Block::ENTRY,
            children: SmallVec::new(),
            first: 0,
            descendants: 1,
        };
        let mut flow =
            Flow { order: Flow::order_of(function), nodes: vec![node; function.blocks.len()] };
        for (rank, &block) in flow.order.iter().enumerate() {
            flow.nodes[block.index()].rank = rank as u32;
            for (index, target) in function[block].successors().enumerate() {
                flow.nodes[target.index()].predecessors.push((block, index as u32));
            }
        }
        flow.find_dominators();
        flow
    }

    /// The reachable blocks in reverse post-order, with a block's first successor as early as can be.
    pub fn order_of(function: &Function) -> Vec<Block> {
        let mut seen = vec![false; function.blocks.len()];
        let mut order = Vec::with_capacity(seen.len());
        let mut stack = vec![(Block::ENTRY, function[Block::ENTRY].edges.len())];
        while let Some((block, remaining)) = stack.last_mut() {
            if *remaining == 0 {
                order.push(*block);
                stack.pop();
                continue;
            }
            *remaining -= 1;
            let next = function[*block].edges[*remaining].target;
            if !std::mem::replace(&mut seen[next.index()], true) {
                stack.push((next, function[next].edges.len()));
            }
        }
        order.reverse();
        order
    }

    pub fn is_reachable(&self, block: Block) -> bool {
        self.rank(block) != UNREACHABLE
    }

    pub fn rank(&self, block: Block) -> u32 {
        self.nodes[block.index()].rank
    }

    /// Each edge into the block, as its source and its index there.
    pub fn predecessors(&self, block: Block) -> &[(Block, u32)] {
        &self.nodes[block.index()].predecessors
    }

    /// The immediate dominator. The entry is its own.
    pub fn dominator(&self, block: Block) -> Block {
        self.nodes[block.index()].dominator
    }

    /// The blocks that this one dominates immediately, in the order of `order`.
    pub fn children(&self, block: Block) -> &[Block] {
        &self.nodes[block.index()].children
    }

    pub fn dominates(&self, dominator: Block, block: Block) -> bool {
        let node = &self.nodes[dominator.index()];
        self.nodes[block.index()].first.wrapping_sub(node.first) < node.descendants
    }

    pub fn is_loop_header(&self, block: Block) -> bool {
        self.predecessors(block).iter().any(|&(source, _)| self.rank(source) >= self.rank(block))
    }

    /// One pass is enough, since every loop has a single entry.
    fn find_dominators(&mut self) {
        for rank in 1..self.order.len() {
            let block = self.order[rank];
            // From the last predecessor backwards, a long ELSIF chain is climbed only once.
            let sources = self.predecessors(block).iter().rev().map(|&(source, _)| source);
            let forward = sources.filter(|&source| self.rank(source) < rank as u32);
            let dominator = forward.reduce(|left, right| self.common_dominator(left, right));
            let dominator = dominator.expect("a reachable block has an earlier predecessor");
            self.nodes[block.index()].dominator = dominator;
            self.nodes[dominator.index()].children.push(block);
        }
        for &block in self.order[1..].iter().rev() {
            let Node { dominator, descendants, .. } = self.nodes[block.index()];
            self.nodes[dominator.index()].descendants += descendants;
        }
        for &block in &self.order {
            let mut next = self.nodes[block.index()].first + 1;
            for index in 0..self.nodes[block.index()].children.len() {
                let child = self.nodes[block.index()].children[index];
                self.nodes[child.index()].first = next;
                next += self.nodes[child.index()].descendants;
            }
        }
    }

    fn common_dominator(&self, mut left: Block, mut right: Block) -> Block {
        while left != right {
            if self.rank(left) > self.rank(right) {
                left = self.dominator(left);
            } else {
                right = self.dominator(right);
            }
        }
        left
    }
}
