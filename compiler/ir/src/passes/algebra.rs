//! The rules by which `simplify` replaces one instruction with something simpler.

use super::constants;
use super::simplify::Simplifier;
use crate::analysis::facts::{Relation, comparison, offset_from};
use crate::{Binary, Callee, Class, Condition, Op, Type, Unary, Value};
use aoc_abi::{Entry, TAG_OFFSET};

impl Simplifier<'_> {
    /// What the instruction can be replaced with. It may also be changed in place.
    pub(super) fn rewrite(&mut self, value: Value) -> Option<Value> {
        let ty = self.function[value].ty;
        let operands = self.function[value].operands.clone();
        match self.function[value].op {
            _ if ty.is_vector() && !matches!(self.function[value].op, Op::Load { .. }) => None,
            Op::Unary(op) => self.unary(op, ty, operands[0]),
            Op::Binary(op) => self.binary(op, ty, operands[0], operands[1]),
            Op::Compare(test) => self.compare(test, operands[0], operands[1]),
            Op::Select => self.select(operands[0], operands[1], operands[2]),
            Op::Element { size } => self.element(value, size),
            Op::TypeTest { .. } if operands[0] == operands[1] => Some(self.constant(ty, 1)),
            Op::Load { .. } => {
                self.absorb_offset(value);
                self.known_load(value)
            }
            Op::Store { .. } => {
                self.absorb_offset(value);
                None
            }
            _ => None,
        }
    }

    fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.function.constant(ty, bits)
    }

    fn with_constant(&mut self, op: Binary, left: Value, bits: i64) -> Value {
        let ty = self.function[left].ty;
        let right = self.constant(ty, bits);
        self.emit(Op::Binary(op), ty, &[left, right])
    }

    fn is_natural(&self, value: Value) -> bool {
        self.facts.range(self.function, value).is_natural()
    }

    fn unary(&mut self, op: Unary, ty: Type, operand: Value) -> Option<Value> {
        use Unary::*;
        let from = self.function[operand].ty;
        if let Some(bits) = self.function.as_constant(operand) {
            return constants::unary(op, from, ty, bits).map(|bits| self.constant(ty, bits));
        }
        if op == Abs && self.is_natural(operand) {
            return Some(operand);
        }
        if op == SignExtend {
            if let Some((base, amount)) = offset_from(self.function, operand)
                && self.facts.range(self.function, base).shifted(from, amount).is_some()
            {
                let wide = self.emit(Op::Unary(op), ty, &[base]);
                return Some(self.with_constant(Binary::Add, wide, amount));
            }
            if self.is_final && self.is_natural(operand) {
                return Some(self.emit(Op::Unary(ZeroExtend), ty, &[operand]));
            }
        }
        let Op::Unary(inner) = self.function[operand].op else { return None };
        let source = self.function.operand(operand, 0);
        let source_type = self.function[source].ty;
        let resize = |this: &mut Self, extension| match source_type.bytes().cmp(&ty.bytes()) {
            std::cmp::Ordering::Equal => source,
            std::cmp::Ordering::Less => this.emit(Op::Unary(extension), ty, &[source]),
            std::cmp::Ordering::Greater => this.emit(Op::Unary(Truncate), ty, &[source]),
        };
        let range = self.facts.range(self.function, source);
        match (op, inner) {
            (Negate, Negate) | (Not, Not) | (FloatNegate, FloatNegate) => Some(source),
            (Bitcast, Bitcast) if source_type == ty => Some(source),
            (Truncate | SignExtend, SignExtend | ZeroExtend)
            | (ZeroExtend, ZeroExtend)
            | (Truncate, Truncate) => Some(resize(self, inner)),
            (SignExtend, Truncate) if range.fits(from) => Some(resize(self, op)),
            (ZeroExtend, Truncate)
                if range.is_natural() && range.high as u64 <= from.unsigned(-1) =>
            {
                Some(resize(self, op))
            }
            _ => None,
        }
    }

    fn binary(&mut self, op: Binary, ty: Type, left: Value, right: Value) -> Option<Value> {
        use Binary::*;
        let known = [left, right].map(|it| self.function.as_constant(it));
        match known {
            [Some(left), Some(right)] => {
                return constants::binary(op, ty, left, right).map(|bits| self.constant(ty, bits));
            }
            [Some(_), None] if op.is_commutative() => {
                return Some(self.emit(Op::Binary(op), ty, &[right, left]));
            }
            [None, Some(bits)] => {
                if let Some(simpler) = self.binary_with_constant(op, ty, left, bits) {
                    return Some(simpler);
                }
            }
            _ => {}
        }
        // Constants move outwards, where they meet each other and the offsets of accesses.
        match (op, offset_from(self.function, left), offset_from(self.function, right)) {
            (Subtract | Xor, ..) if left == right => Some(self.constant(ty, 0)),
            (And | Or, ..) if left == right => Some(left),
            (Add | Subtract, Some((base, amount)), _)
                if known[1].is_none() && !self.is_counter(left) =>
            {
                let sum = self.emit(Op::Binary(op), ty, &[base, right]);
                Some(self.with_constant(Add, sum, amount))
            }
            (Add, _, Some((base, amount))) if !self.is_counter(right) => {
                let sum = self.emit(Op::Binary(op), ty, &[left, base]);
                Some(self.with_constant(Add, sum, amount))
            }
            _ if op.is_division() => self.division(op, ty, left, right),
            _ => None,
        }
    }

    fn binary_with_constant(
        &mut self,
        op: Binary,
        ty: Type,
        left: Value,
        bits: i64,
    ) -> Option<Value> {
        use Binary::*;
        let range = self.facts.range(self.function, left);
        match (op, bits) {
            (
                Add | Subtract | Or | Xor | ShiftLeft | ShiftRight | ShiftRightSigned | RotateLeft,
                0,
            ) => Some(left),
            (Multiply | Div | DivPositive | DivUnsigned, 1) | (And, -1) => Some(left),
            (Multiply | And, 0) | (Mod | ModPositive | ModUnsigned, 1) => {
                Some(self.constant(ty, 0))
            }
            (Subtract, _) => Some(self.with_constant(Add, left, bits.wrapping_neg())),
            (And, 1..)
                if bits & bits.wrapping_add(1) == 0 && range.is_natural() && range.high <= bits =>
            {
                Some(left)
            }
            (Div | DivPositive, 1..) if bits.count_ones() == 1 => {
                Some(self.with_constant(ShiftRightSigned, left, bits.ilog2().into()))
            }
            (DivUnsigned, 1..) if bits.count_ones() == 1 => {
                Some(self.with_constant(ShiftRight, left, bits.ilog2().into()))
            }
            (Mod | ModPositive | ModUnsigned, 1..) if bits.count_ones() == 1 => {
                Some(self.with_constant(And, left, bits - 1))
            }
            (FloatDivide, _) => constants::exact_reciprocal(ty, bits)
                .map(|it| self.with_constant(FloatMultiply, left, it)),
            (Add | Multiply | And | Or | Xor, _) if self.function[left].op == Op::Binary(op) => {
                let inner = self.function.as_constant(self.function.operand(left, 1))?;
                let combined = constants::binary(op, ty, inner, bits)?;
                Some(self.with_constant(op, self.function.operand(left, 0), combined))
            }
            _ => None,
        }
    }

    /// A cheaper division where the signs are known.
    fn division(&mut self, op: Binary, ty: Type, left: Value, right: Value) -> Option<Value> {
        use Binary::*;
        let is_quotient = matches!(op, Div | DivPositive | DivUnsigned);
        (matches!(op, DivPositive | ModPositive) || self.is_natural(right)).then_some(())?;
        if !is_quotient
            && self.is_natural(left)
            && self.facts.proves(self.function, Relation { left, gap: 1, right })
        {
            return Some(left);
        }
        let choices = match self.is_natural(left) {
            true => [ModUnsigned, DivUnsigned],
            false if matches!(op, Div | Mod) => [ModPositive, DivPositive],
            false => return None,
        };
        let cheaper = choices[usize::from(is_quotient)];
        (cheaper != op).then(|| self.emit(Op::Binary(cheaper), ty, &[left, right]))
    }

    fn compare(&mut self, test: Condition, left: Value, right: Value) -> Option<Value> {
        let ty = self.function[left].ty;
        let is_equality = matches!(test, Condition::Equal | Condition::NotEqual);
        let decided = match (self.function[left].op, self.function[right].op) {
            (Op::Constant(left), Op::Constant(right)) => {
                Some(constants::compare(test, ty, left, right))
            }
            (Op::SymbolAddress(left), Op::SymbolAddress(right)) if is_equality => {
                Some((left == right) == (test == Condition::Equal))
            }
            (Op::Constant(_), _) if is_equality => {
                return Some(self.emit(Op::Compare(test), Type::I8, &[right, left]));
            }
            _ => self.facts.decide(self.function, test, left, right),
        };
        if let Some(truth) = decided {
            return Some(self.constant(Type::I8, truth.into()));
        }
        if is_equality && ty == Type::I8 && self.function.as_constant(right) == Some(0) {
            let range = self.facts.range(self.function, left);
            if test == Condition::NotEqual && range.is_natural() && range.high <= 1 {
                return Some(left);
            }
            if let Some((test, left, right)) =
                comparison(self.function, left, test == Condition::NotEqual)
            {
                return Some(self.emit(Op::Compare(test), Type::I8, &[left, right]));
            }
        }
        None
    }

    fn select(&mut self, condition: Value, then: Value, otherwise: Value) -> Option<Value> {
        match (self.truth(condition), [then, otherwise].map(|it| self.function.as_constant(it))) {
            (Some(truth), _) => Some(if truth { then } else { otherwise }),
            (_, [Some(1), Some(0)])
                if self.function[then].ty == Type::I8
                    && matches!(self.function[condition].op, Op::Compare(_)) =>
            {
                Some(condition)
            }
            _ => (then == otherwise).then_some(then),
        }
    }

    fn element(&mut self, value: Value, size: i64) -> Option<Value> {
        let operands = self.function[value].operands.clone();
        let (base, index) = (operands[0], operands[1]);
        let move_by = |this: &mut Self, address: Value, bytes: i64| {
            let bytes = this.constant(Type::I64, bytes);
            this.emit(Op::Element { size: 1 }, Type::I64, &[address, bytes])
        };
        match (self.function.as_constant(index), operands.get(2)) {
            (Some(index), Some(&length))
                if self.function.as_constant(length).is_some_and(|it| (0..it).contains(&index)) =>
            {
                Some(move_by(self, base, index.wrapping_mul(size)))
            }
            (_, Some(_)) if self.is_final => {
                self.function[value].operands.truncate(2);
                self.element(value, size)
            }
            (Some(0), None) => Some(base),
            (Some(index), None) => match self.constant_offset(base) {
                Some((inner, bytes)) => {
                    Some(move_by(self, inner, bytes.wrapping_add(index.wrapping_mul(size))))
                }
                None => (size != 1).then(|| move_by(self, base, index.wrapping_mul(size))),
            },
            // `a[i + 1]` becomes an offset from `a[i]`, which its neighbours share.
            (None, None) if self.is_final && !self.whole_addresses.contains(&value) => {
                let element = |this: &mut Self, base, index| {
                    this.emit(Op::Element { size }, Type::I64, &[base, index])
                };
                if let Some((inner, amount)) = offset_from(self.function, index)
                    && amount.unsigned_abs() < 1 << 16
                {
                    let nearby = element(self, base, inner);
                    let unmoved = self.constant_offset(nearby).map_or(nearby, |(it, _)| it);
                    self.findings.displaced.insert(unmoved);
                    return Some(move_by(self, nearby, amount.wrapping_mul(size)));
                }
                let (inner, bytes) = self.constant_offset(base)?;
                let nearby = element(self, inner, index);
                Some(move_by(self, nearby, bytes))
            }
            _ => None,
        }
    }

    /// `(base, bytes)` if the address is always that far into `base`.
    fn constant_offset(&self, address: Value) -> Option<(Value, i64)> {
        let element = &self.function[address];
        (element.op == Op::Element { size: 1 } && element.operands.len() == 2).then_some(())?;
        Some((
            self.function.operand(address, 0),
            self.function.as_constant(self.function.operand(address, 1))?,
        ))
    }

    fn absorb_offset(&mut self, access: Value) {
        let Some((base, bytes)) = self.constant_offset(self.function[access].operands[0]) else {
            return;
        };
        let instruction = &mut self.function[access];
        if let Op::Load { offset, .. } | Op::Store { offset, .. } = &mut instruction.op
            && bytes.unsigned_abs() < 1 << 30
            && offset.unsigned_abs() < 1 << 30
        {
            *offset += bytes as i32;
            instruction.operands[0] = base;
        }
    }

    /// The tag or the length of an object that this function has allocated.
    fn known_load(&mut self, load: Value) -> Option<Value> {
        let object = self.function[load].operands[0];
        let operand = match (self.function[load].op, self.function[object].op) {
            (Op::Load { offset: TAG_OFFSET, class: Class::CONSTANT }, Op::New { .. }) => 0,
            (
                Op::Load { offset: 0, class: Class::LENGTH },
                Op::Call(Callee::Runtime(Entry::NewVector)),
            ) => 2,
            _ => return None,
        };
        Some(self.function.operand(object, operand))
    }
}
