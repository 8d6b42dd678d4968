//! Puts a poll into every loop.

use crate::analysis::{Flow, Loops};
use crate::{Function, Op, Type};

pub fn run(function: &mut Function) {
    let flow = Flow::of(function);
    for it in Loops::of(function, &flow).all {
        let poll = function.add(Op::Poll, Type::Void, &[], function[it.latches[0]].position);
        function[it.header].body.insert(0, poll);
    }
}
