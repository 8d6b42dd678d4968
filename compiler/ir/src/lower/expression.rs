//! Scalar expressions, conditions and comparisons.

use super::Lowerer;
use super::facts::forges_reference;
use super::types::Types;
use crate::{Binary, Block, Class, Condition, Edge, Op, Register, Type, Value};
use aoc_abi::{Entry, TrapKind};
use aoc_check::tree::{
    self, BinaryOperator, Constant, ExprId, ExprKind, Relation, TypeKind, UnaryOperator,
};

impl Lowerer<'_, '_> {
    pub(super) fn value(&mut self, id: ExprId) -> Value {
        let value = self.evaluate(id);
        match forges_reference(self.program, id) {
            true => self.code.emit(Op::Forge, Type::I64, &[value]),
            false => value,
        }
    }

    fn evaluate(&mut self, id: ExprId) -> Value {
        let expr = &self.program.exprs[id];
        match &expr.kind {
            ExprKind::Error => unreachable!("a program with errors is not lowered"),
            ExprKind::Constant(constant) => self.constant(constant, self.program.scalar(expr.ty)),
            ExprKind::Variable(_)
            | ExprKind::Field { .. }
            | ExprKind::Index { .. }
            | ExprKind::Dereference(_)
            | ExprKind::Overlay(_)
            | ExprKind::Memory(_)
            | ExprKind::Delegate(_) => {
                let place = self.place(id);
                self.load(&place)
            }
            // An UNCHECKED guard lets NIL pass.
            &ExprKind::Guard(operand) if self.unchecked => self.value(operand),
            &ExprKind::Guard(operand) => self.guarded_value(operand, id),
            &ExprKind::Procedure(procedure) => self.procedure_address(procedure),
            ExprKind::Call { callee, arguments } => self.call(id, *callee, arguments, None),
            ExprKind::New(_) | ExprKind::NewArray { .. } => self.new_object(id, None, false),
            &ExprKind::Unary(operator, operand) => self.unary(operator, operand),
            ExprKind::Binary(BinaryOperator::And | BinaryOperator::Or, ..) => self.logical(id),
            &ExprKind::Binary(operator, left, right) => {
                let operands = [left, right].map(|it| self.value(it));
                // A division by zero is reported at the divisor.
                self.move_to(self.program.exprs[right].span);
                self.binary(operator, expr.ty, operands[0], operands[1])
            }
            &ExprKind::Compare(relation, left, right) => self.comparison(relation, left, right),
            &ExprKind::Shift { kind, value, count } => self.shift(kind, value, count),
            &ExprKind::Convert(operand) => {
                let value = self.first_word(operand);
                self.convert(value, self.type_of(operand), expr.ty)
            }
            &ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise)
            }
            &ExprKind::GuardNumber(operand) => self.guard_number(operand, expr.ty),
            &ExprKind::Reinterpret(operand) => self.reinterpret(operand, expr.ty),
            ExprKind::Set(elements) => self.set(elements, self.program.scalar(expr.ty)),
            &ExprKind::In { element, set } => self.membership(element, set),
            &ExprKind::Is { value, target, nil_is_false: true } => {
                self.is_unless_nil(value, target)
            }
            &ExprKind::Is { value, target, .. } => self.is(value, target),
            &ExprKind::Length { array, dimension } => {
                let length = self.length_in_dimension(array, dimension);
                self.code.resize(length, self.program.scalar(expr.ty), true)
            }
            &ExprKind::Address(operand) => {
                let address = match self.program.exprs[operand].kind {
                    ExprKind::Procedure(procedure) => self.procedure_address(procedure),
                    _ => {
                        let place = self.place(operand);
                        self.address(&place)
                    }
                };
                self.code.resize(address, self.program.scalar(expr.ty), false)
            }
            &ExprKind::TypeCode(ty) => {
                let descriptor = self.descriptor(self.program.pointee(ty));
                self.code.resize(descriptor, self.program.scalar(expr.ty), false)
            }
            &ExprKind::CompareAndSwap { target, expected, new } => {
                self.compare_and_swap(target, expected, new)
            }
            ExprKind::Register(register) => {
                let register = match register {
                    tree::Register::StackPointer => Register::StackPointer,
                    tree::Register::FramePointer => Register::FramePointer,
                    tree::Register::Activity => Register::Activity,
                };
                let value = self.code.emit(Op::Read(register), Type::I64, &[]);
                self.code.resize(value, self.program.scalar(expr.ty), false)
            }
        }
    }

    /// An integer of any type, extended to a word.
    pub(super) fn word_value(&mut self, expr: ExprId) -> Value {
        let value = self.value(expr);
        self.code.resize(value, Type::I64, self.program.is_signed(self.type_of(expr)))
    }

    /// A scalar, or the code address of a delegate.
    pub(super) fn first_word(&mut self, expr: ExprId) -> Value {
        match self.program.scalar_type(self.type_of(expr)) {
            Some(_) => self.value(expr),
            None => self.delegate_words(expr)[0],
        }
    }

    pub(super) fn constant(&mut self, constant: &Constant, ty: Type) -> Value {
        let bits = match (constant, ty) {
            (&Constant::Float(value), Type::F32) => i64::from((value as f32).to_bits()),
            (&Constant::Float(value), _) => value.to_bits() as i64,
            (&Constant::Integer(value), _) => value as i64,
            (Constant::String(text), _) => text.first().map_or(0, |&first| first.into()),
            (Constant::Nil, _) => 0,
        };
        self.code.constant(ty, bits)
    }

    /// Ends the current block with a jump to one of two, evaluating no more than is needed.
    pub(super) fn condition(&mut self, id: ExprId, then: Block, otherwise: Block) {
        match self.program.exprs[id].kind {
            ExprKind::Unary(UnaryOperator::Not, operand) => {
                self.condition(operand, otherwise, then)
            }
            ExprKind::Binary(
                operator @ (BinaryOperator::And | BinaryOperator::Or),
                left,
                right,
            ) => {
                let undecided = self.new_block();
                match operator {
                    BinaryOperator::And => self.condition(left, undecided, otherwise),
                    _ => self.condition(left, then, undecided),
                }
                self.code.block = undecided;
                self.condition(right, then, otherwise);
            }
            _ => {
                let value = self.value(id);
                match self.code.function.as_constant(value) {
                    Some(0) => self.code.jump(otherwise),
                    Some(_) => self.code.jump(then),
                    None => self.code.branch(value, then, otherwise),
                }
            }
        }
    }

    fn logical(&mut self, id: ExprId) -> Value {
        let (then, otherwise, done) = (self.new_block(), self.new_block(), self.new_block());
        self.condition(id, then, otherwise);
        for (block, truth) in [(then, 1), (otherwise, 0)] {
            self.code.block = block;
            let truth = self.code.constant(Type::I8, truth);
            self.code.jump(Edge::new(done, &[truth]));
        }
        self.code.block = done;
        self.code.function.add_parameter(done, Type::I8)
    }

    fn conditional(&mut self, condition: ExprId, then: ExprId, otherwise: ExprId) -> Value {
        let (if_true, if_false, done) = (self.new_block(), self.new_block(), self.new_block());
        self.condition(condition, if_true, if_false);
        for (block, alternative) in [(if_true, then), (if_false, otherwise)] {
            self.code.block = block;
            let value = self.value(alternative);
            self.code.jump(Edge::new(done, &[value]));
        }
        self.code.block = done;
        self.code.function.add_parameter(done, self.program.scalar(self.type_of(then)))
    }

    fn comparison(&mut self, relation: Relation, left: ExprId, right: ExprId) -> Value {
        let ty = self.type_of(left);
        if self.program.element(ty).is_some() {
            let order = self.string_order(left, right);
            let zero = self.code.constant(self.code.type_of(order), 0);
            return self.relate(relation, order, zero, self.code.type_of(order) == Type::I64);
        }
        if self.program.scalar_type(ty).is_none() {
            let (left, right) = (self.delegate_words(left), self.delegate_words(right));
            let code = self.code.binary(Binary::Xor, left[0], right[0]);
            let receiver = self.code.binary(Binary::Xor, left[1], right[1]);
            let (difference, zero) =
                (self.code.binary(Binary::Or, code, receiver), self.code.word(0));
            return self.relate(relation, difference, zero, false);
        }
        let (left, right) = (self.value(left), self.value(right));
        if let TypeKind::Set = self.program.kind(ty) {
            return self.inclusion(relation, left, right);
        }
        self.relate(relation, left, right, self.program.is_signed(ty))
    }

    /// Sets are ordered by inclusion.
    fn inclusion(&mut self, relation: Relation, left: Value, right: Value) -> Value {
        let smaller = match relation {
            Relation::Equal | Relation::NotEqual => {
                return self.relate(relation, left, right, false);
            }
            Relation::Less | Relation::LessOrEqual => left,
            Relation::Greater | Relation::GreaterOrEqual => right,
        };
        let common = self.code.binary(Binary::And, left, right);
        let included = self.code.compare(Condition::Equal, common, smaller);
        if matches!(relation, Relation::LessOrEqual | Relation::GreaterOrEqual) {
            return included;
        }
        let differ = self.code.compare(Condition::NotEqual, left, right);
        self.code.binary(Binary::And, included, differ)
    }

    /// A signed word that orders two strings; or, against "", the first character.
    fn string_order(&mut self, left: ExprId, right: ExprId) -> Value {
        let left = self.place(left);
        let (address, length) = (self.address(&left), self.length(&left));
        let class = self.trusted(&left, Class::BYTES);
        let is_empty = matches!(
            &self.program.exprs[right].kind,
            ExprKind::Constant(Constant::String(text)) if text.is_empty()
        );
        if is_empty && self.code.function.as_constant(length).is_some_and(|length| length > 0) {
            return self.code.load(Type::I8, address, 0, class);
        }
        let right = self.place(right);
        let (other, other_length) = (self.address(&right), self.length(&right));
        let other_class = self.trusted(&right, Class::BYTES);
        let operands = [address, length, other, other_length];
        if !self.context.options.optimise {
            return self.call_runtime(Entry::CompareStrings, &operands);
        }
        // Most strings differ in their first character.
        let (look, compare, done) = (self.new_block(), self.new_block(), self.new_block());
        let [some, others] =
            [length, other_length].map(|it| self.code.compare_constant(Condition::NotEqual, it, 0));
        let both_exist = self.code.binary(Binary::And, some, others);
        self.code.branch(both_exist, look, compare);
        self.code.block = look;
        let [first, other_first] =
            [(address, class), (other, other_class)].map(|(string, class)| {
                let character = self.code.load(Type::I8, string, 0, class);
                self.code.resize(character, Type::I64, false)
            });
        let difference = self.code.binary(Binary::Subtract, first, other_first);
        let differ = self.code.compare_constant(Condition::NotEqual, difference, 0);
        self.code.branch(differ, Edge::new(done, &[difference]), compare);
        self.code.block = compare;
        let order = self.call_runtime(Entry::CompareStrings, &operands);
        self.code.jump(Edge::new(done, &[order]));
        self.code.block = done;
        self.code.function.add_parameter(done, Type::I64)
    }

    pub(super) fn relate(
        &mut self,
        relation: Relation,
        left: Value,
        right: Value,
        signed: bool,
    ) -> Value {
        use Condition::*;
        let [equal, not_equal, less, at_most] = match self.code.type_of(left).is_float() {
            true => [FloatEqual, FloatNotEqual, FloatLess, FloatLessOrEqual],
            false if signed => [Equal, NotEqual, Less, LessOrEqual],
            false => [Equal, NotEqual, Below, BelowOrEqual],
        };
        match relation {
            Relation::Equal => self.code.compare(equal, left, right),
            Relation::NotEqual => self.code.compare(not_equal, left, right),
            Relation::Less => self.code.compare(less, left, right),
            Relation::LessOrEqual => self.code.compare(at_most, left, right),
            Relation::Greater => self.code.compare(less, right, left),
            Relation::GreaterOrEqual => self.code.compare(at_most, right, left),
        }
    }

    fn length_in_dimension(&mut self, array: ExprId, dimension: Option<ExprId>) -> Value {
        let array = self.place(array);
        let lengths = self.dimensions(&array);
        let Some(dimension) = dimension else { return lengths[0] };
        let dimension = self.word_value(dimension);
        let known = self.code.function.as_constant(dimension);
        if let Some(&length) = known.and_then(|known| lengths.get(known as usize)) {
            return length;
        }
        let exists = self.code.compare_constant(Condition::Below, dimension, lengths.len() as i64);
        self.require(exists, TrapKind::Index);
        (1..lengths.len()).fold(lengths[0], |others, index| {
            let chosen = self.code.compare_constant(Condition::Equal, dimension, index as i64);
            self.code.select(chosen, lengths[index], others)
        })
    }

    fn compare_and_swap(&mut self, target: ExprId, expected: ExprId, new: ExprId) -> Value {
        let target = self.place(target);
        let ty = self.program.scalar(target.ty);
        let bits = Type::integer(ty.bytes().into());
        let address = self.address(&target);
        let [expected, new] = [expected, new].map(|operand| {
            let value = self.value(operand);
            self.bitcast(value, bits)
        });
        let found = self.code.emit(Op::CompareAndSwap, bits, &[address, expected, new]);
        self.bitcast(found, ty)
    }
}
