//! Leaves to the C library most iterations of a loop that moves elements or seeks a string's end.
//!
//! The loop must be one block whose parameters are all counters. Code ahead of it does the work of
//! some iterations and enters it with the counters advanced. So the loop itself still makes the
//! last iteration, with whatever traps there or is used afterwards.

use super::guards::Guards;
use super::{Inner, recompute};
use crate::analysis::Flow;
use crate::analysis::facts::comparison;
use crate::analysis::induction::Induction;
use crate::{Binary, Builder, Callee, Class, Condition, Edge, Exit, Function, Op, Type, Value};
use aoc_abi::Entry;
use rustc_hash::{FxHashMap, FxHashSet};

/// Fewer elements than this are moved faster without a call.
const FEWEST_MOVED: i64 = 12;

/// Whether the loop was one of these kinds.
pub(super) fn apply(function: &mut Function, flow: &Flow, it: &Inner) -> bool {
    let Some(counted) = Counted::of(function, flow, it) else { return false };
    if let Some(found) = Move::of(function, &counted) {
        counted.skip(function, |guards| found.emit(guards, &counted));
    } else if let Some(found) = Scan::of(function, &counted) {
        counted.skip(function, |guards| found.emit(guards, &counted));
    } else {
        return false;
    }
    true
}

/// A loop of one block in which only counters pass from one iteration to the next.
struct Counted<'a> {
    it: &'a Inner,
    induction: Induction,
    inside: FxHashSet<Value>,
    /// The instructions that are not pure, in order.
    effects: Vec<Value>,
    /// The loop goes on while this has this truth.
    goes_on: (Value, bool),
    /// Each parameter, with its value on entry and its step.
    counters: Vec<(Value, Value, i64)>,
}

/// `target[i] := source[i]`, until a counter reaches a limit.
struct Move {
    /// Addresses, each with an offset.
    target: (Value, i32),
    source: (Value, i32),
    size: i64,
    class: Class,
    is_upward: bool,
    /// The loop goes on while the first is below the second. One is fixed, and the other nears it.
    gap: (Value, Value),
}

/// `WHILE s[i] # 0X DO INC(i) END`
struct Scan {
    address: (Value, i32),
    index: Value,
    length: Value,
}

impl<'a> Counted<'a> {
    fn of(function: &Function, flow: &Flow, it: &'a Inner) -> Option<Counted<'a>> {
        let data = &function[it.header];
        (it.blocks.len() == 1 && data.exit == Exit::Branch).then_some(())?;
        let (induction, first) =
            (Induction::at(function, flow, it.header), it.entry_values(function));
        (induction.counters.len() == data.parameters.len()).then_some(())?;
        let counters =
            induction.counters.iter().map(|it| Some((it.value, first[&it.value], it.step?)));
        Some(Counted {
            it,
            counters: counters.collect::<Option<_>>()?,
            induction,
            inside: it.definitions(function),
            effects: it.values(function).filter(|&value| !function[value].op.is_pure()).collect(),
            goes_on: (data.operand?, data.edges[0].target == it.header),
        })
    }

    /// Puts `work` ahead of the loop. It gives the number of iterations that it has done, and its
    /// guards lead to the loop's start.
    fn skip(&self, function: &mut Function, work: impl FnOnce(&mut Guards) -> Value) {
        let (start, position) = (function.add_block(), function[self.it.header].position);
        let entry = function[self.it.preheader].edges[0].clone();
        function[start].set_jump(entry);
        let code = Builder::new(function, self.it.preheader, position);
        let mut guards = Guards { code, slow: Some(start) };
        let done = work(&mut guards);
        let advanced = self.counters_after(&mut guards.code, done);
        guards.code.jump(Edge::new(self.it.header, &advanced));
    }

    fn counters_after(&self, code: &mut Builder, iterations: Value) -> Vec<Value> {
        let advance = |&(_, first, step): &(Value, Value, i64)| {
            let iterations = code.resize(iterations, code.type_of(first), false);
            let distance = code.binary_constant(Binary::Multiply, iterations, step);
            code.binary(Binary::Add, first, distance)
        };
        self.counters.iter().map(advance).collect()
    }

    /// What a pure value of the loop comes to after so many iterations.
    fn value_after(&self, code: &mut Builder, value: Value, iterations: Value) -> Value {
        let parameters = self.counters.iter().map(|&(parameter, ..)| parameter);
        let mut known: FxHashMap<_, _> =
            parameters.zip(self.counters_after(code, iterations)).collect();
        recompute(code, &self.inside, &mut known, value)
    }

    fn address_after(&self, code: &mut Builder, address: (Value, i32), iterations: Value) -> Value {
        let element = self.value_after(code, address.0, iterations);
        code.offset(element, address.1.into())
    }

    /// What each iteration adds to a word that is a counter plus or minus something fixed.
    fn step(&self, function: &Function, value: Value) -> Option<i64> {
        let is_fixed = |value: &Value| !self.inside.contains(value);
        match (function[value].op, &function[value].operands[..]) {
            (Op::Binary(Binary::Add | Binary::Subtract), [left, right]) if is_fixed(right) => {
                self.step(function, *left)
            }
            (Op::Binary(Binary::Add), [left, right]) if is_fixed(left) => {
                self.step(function, *right)
            }
            _ if function[value].ty != Type::I64 => None,
            _ => self.counters.iter().find(|counter| counter.0 == value).map(|counter| counter.2),
        }
    }

    /// The step, in elements of this size, of an address in a fixed array.
    fn element_step(&self, function: &Function, address: Value, size: i64) -> Option<i64> {
        let Op::Element { size: stride } = function[address].op else { return None };
        let [base, index] = [0, 1].map(|place| function[address].operands[place]);
        match [base, index].map(|it| self.inside.contains(&it)) {
            [false, true] if stride == size => self.step(function, index),
            [true, false] => self.element_step(function, base, size),
            _ => None,
        }
    }
}

impl Move {
    fn of(function: &Function, counted: &Counted) -> Option<Move> {
        let effects =
            counted.effects.iter().map(|&it| (it, function[it].op, &function[it].operands[..]));
        let (target, source, size, class) = match effects.collect::<Vec<_>>()[..] {
            [
                (loaded, Op::Load { offset: from, class: read }, &[source]),
                (_, Op::Store { offset: to, class }, &[target, stored]),
            ] if stored == loaded && read == class => {
                ((target, to), (source, from), function[loaded].ty.bytes().into(), class)
            }
            [(_, Op::Copy(class), &[target, source, bytes])] => {
                ((target, 0), (source, 0), function.as_constant(bytes)?, class)
            }
            _ => return None,
        };
        let step = counted.element_step(function, target.0, size)?;
        let is_parallel = counted.element_step(function, source.0, size)? == step;
        let (condition, truth) = counted.goes_on;
        let (Condition::Less | Condition::LessOrEqual, low, high) =
            comparison(function, condition, truth)?
        else {
            return None;
        };
        let nears = |moving, fixed, step| {
            counted.step(function, moving) == Some(step) && !counted.inside.contains(&fixed)
        };
        let is_counted = nears(low, high, 1) || nears(high, low, -1);
        (step.abs() == 1 && is_parallel && is_counted && class != Class::ANY).then_some(Move {
            target,
            source,
            size,
            class,
            is_upward: step > 0,
            gap: (low, high),
        })
    }

    fn emit(&self, guards: &mut Guards, counted: &Counted) -> Value {
        let (code, (low, high)) = (&mut guards.code, self.gap);
        let (zero, fewest) = (code.word(0), code.word(FEWEST_MOVED));
        let [low, high] = [low, high].map(|it| counted.value_after(code, it, zero));
        let count = code.binary(Binary::Subtract, high, low);
        let tests =
            [(low, high), (fewest, count)].map(|(a, b)| code.compare(Condition::LessOrEqual, a, b));
        tests.into_iter().for_each(|test| guards.require(test));

        let code = &mut guards.code;
        let lowest =
            if self.is_upward { zero } else { code.binary_constant(Binary::Add, count, -1) };
        let [target, source] =
            [self.target, self.source].map(|it| counted.address_after(code, it, lowest));
        let bytes = code.binary_constant(Binary::Multiply, count, self.size);
        // A loop that writes ahead of its reading repeats elements, which a copy would not.
        let (ahead, behind) = if self.is_upward { (target, source) } else { (source, target) };
        let lead = code.binary(Binary::Subtract, ahead, behind);
        let is_plain = code.compare(Condition::BelowOrEqual, bytes, lead);
        guards.require(is_plain);
        guards.code.emit(Op::Copy(self.class), Type::Void, &[target, source, bytes]);
        count
    }
}

impl Scan {
    fn of(function: &Function, counted: &Counted) -> Option<Scan> {
        let &[check, character] = &counted.effects[..] else { return None };
        let (Op::Check(_), Op::Load { offset, class }) =
            (function[check].op, function[character].op)
        else {
            return None;
        };
        let address = function[character].operands[0];
        let &[array, index, length] = &function[address].operands[..] else { return None };
        let (condition, truth) = counted.goes_on;
        let stops_at_zero = match comparison(function, condition, truth) {
            Some((Condition::NotEqual, left, right)) => {
                left == character && function.as_constant(right) == Some(0)
            }
            _ => condition == character && truth,
        };
        let checked = comparison(function, function[check].operands[0], true)?;
        (stops_at_zero
            && function[address].op == Op::Element { size: 1 }
            && function[character].ty == Type::I8
            && class != Class::ANY
            && checked == (Condition::Below, index, length)
            && counted.induction.counter_in(function, index)?.step == Some(1)
            && [array, length].iter().all(|it| !counted.inside.contains(it)))
        .then_some(Scan { address: (address, offset), index, length })
    }

    fn emit(&self, guards: &mut Guards, counted: &Counted) -> Value {
        let zero = guards.code.word(0);
        let first = counted.value_after(&mut guards.code, self.index, zero);
        guards.require_below(first, self.length);

        let code = &mut guards.code;
        let start = counted.address_after(code, self.address, zero);
        let room = code.binary(Binary::Subtract, self.length, first);
        let measure = Op::Call(Callee::Runtime(Entry::StringLength));
        let count = code.emit(measure, Type::I64, &[start, room]);
        // A narrow counter may wrap before the string ends.
        let (reached, end) =
            (counted.value_after(code, self.index, count), code.binary(Binary::Add, first, count));
        let is_reached = code.compare(Condition::Equal, reached, end);
        guards.require(is_reached);
        count
    }
}
