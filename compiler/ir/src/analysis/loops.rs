//! Natural loops and their nesting.

use super::Flow;
use crate::{Block, Function};

pub struct Loops {
    /// Inner loops come before those around them.
    pub all: Vec<Loop>,
    innermost: Vec<Option<usize>>,
}

pub struct Loop {
    pub header: Block,
    /// In reverse post-order, those of inner loops included.
    pub blocks: Vec<Block>,
    /// The sources of the back edges.
    pub latches: Vec<Block>,
    pub parent: Option<usize>,
    pub has_inner: bool,
    /// 1 for an outermost loop.
    pub depth: u32,
}

impl Loops {
    pub fn of(function: &Function, flow: &Flow) -> Loops {
        let mut loops = Loops { all: Vec::new(), innermost: vec![None; function.blocks.len()] };
        for &header in flow.order.iter().rev() {
            let sources = flow.predecessors(header).iter().map(|&(source, _)| source);
            let latches: Vec<_> =
                sources.filter(|&it| flow.rank(it) >= flow.rank(header)).collect();
            if !latches.is_empty() {
                loops.discover(flow, header, latches);
            }
        }
        for index in (0..loops.all.len()).rev() {
            loops.all[index].depth =
                loops.all[index].parent.map_or(1, |it| loops.all[it].depth + 1);
        }
        for &block in &flow.order {
            let mut next = loops.innermost(block);
            while let Some(index) = next {
                loops.all[index].blocks.push(block);
                next = loops.all[index].parent;
            }
        }
        loops
    }

    /// The index of the innermost loop around a block. A block added since the analysis has none.
    pub fn innermost(&self, block: Block) -> Option<usize> {
        self.innermost.get(block.index()).copied().flatten()
    }

    pub fn depth(&self, block: Block) -> u32 {
        self.innermost(block).map_or(0, |index| self.all[index].depth)
    }

    pub fn contains(&self, index: usize, block: Block) -> bool {
        std::iter::successors(self.innermost(block), |&inner| self.all[inner].parent)
            .take_while(|&inner| inner <= index)
            .any(|inner| inner == index)
    }

    /// Walks backwards from the latches, stepping over the loops that are already known.
    fn discover(&mut self, flow: &Flow, header: Block, latches: Vec<Block>) {
        let index = self.all.len();
        let mut pending = latches.clone();
        self.all.push(Loop {
            header,
            blocks: Vec::new(),
            latches,
            parent: None,
            has_inner: false,
            depth: 0,
        });
        self.innermost[header.index()] = Some(index);
        while let Some(mut block) = pending.pop() {
            match self.innermost(block) {
                None => self.innermost[block.index()] = Some(index),
                Some(mut inner) => {
                    while let Some(parent) = self.all[inner].parent {
                        inner = parent;
                    }
                    if inner == index {
                        continue;
                    }
                    self.all[inner].parent = Some(index);
                    self.all[index].has_inner = true;
                    block = self.all[inner].header;
                }
            }
            pending.extend(flow.predecessors(block).iter().map(|&(source, _)| source));
        }
    }
}
