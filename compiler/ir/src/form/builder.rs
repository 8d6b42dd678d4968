//! Appends instructions to a block.

use super::{
    Binary, Block, Class, Condition, Edge, Function, Op, Position, Symbol, Trap, Type, Unary, Value,
};

pub struct Builder<'f> {
    pub function: &'f mut Function,
    pub block: Block,
    pub position: Position,
}

impl<'f> Builder<'f> {
    pub fn new(function: &'f mut Function, block: Block, position: Position) -> Self {
        Builder { function, block, position }
    }

    pub fn emit(&mut self, op: Op, ty: Type, operands: &[Value]) -> Value {
        let value = self.function.add(op, ty, operands, self.position);
        self.function[self.block].body.push(value);
        value
    }

    pub fn type_of(&self, value: Value) -> Type {
        self.function[value].ty
    }

    pub fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.function.constant(ty, bits)
    }

    pub fn word(&mut self, value: i64) -> Value {
        self.constant(Type::I64, value)
    }

    pub fn symbol(&mut self, symbol: Symbol) -> Value {
        self.function.floating(Op::SymbolAddress(symbol), Type::I64)
    }

    /// The address of a new slot.
    pub fn temporary(&mut self, size: u64, alignment: u32) -> Value {
        let slot = self.function.add_slot(size, alignment);
        self.function.slot_address(slot)
    }

    pub fn unary(&mut self, op: Unary, ty: Type, value: Value) -> Value {
        self.emit(Op::Unary(op), ty, &[value])
    }

    pub fn binary(&mut self, op: Binary, left: Value, right: Value) -> Value {
        self.emit(Op::Binary(op), self.type_of(left), &[left, right])
    }

    pub fn binary_constant(&mut self, op: Binary, left: Value, right: i64) -> Value {
        let right = self.constant(self.type_of(left), right);
        self.binary(op, left, right)
    }

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.emit(Op::Compare(condition), Type::I8, &[left, right])
    }

    pub fn compare_constant(&mut self, condition: Condition, left: Value, right: i64) -> Value {
        let right = self.constant(self.type_of(left), right);
        self.compare(condition, left, right)
    }

    pub fn select(&mut self, condition: Value, then: Value, otherwise: Value) -> Value {
        self.emit(Op::Select, self.type_of(then), &[condition, then, otherwise])
    }

    /// An integer as one of another width.
    pub fn resize(&mut self, value: Value, ty: Type, signed: bool) -> Value {
        let from = self.type_of(value);
        if let Some(bits) = self.function.as_constant(value) {
            return self.constant(ty, if signed { bits } else { from.unsigned(bits) as i64 });
        }
        match ty.bytes().cmp(&from.bytes()) {
            std::cmp::Ordering::Equal => value,
            std::cmp::Ordering::Less => self.unary(Unary::Truncate, ty, value),
            _ if signed => self.unary(Unary::SignExtend, ty, value),
            _ => self.unary(Unary::ZeroExtend, ty, value),
        }
    }

    /// `address` moved by a number of bytes.
    pub fn offset(&mut self, address: Value, bytes: i64) -> Value {
        if bytes == 0 {
            return address;
        }
        let bytes = self.word(bytes);
        self.emit(Op::Element { size: 1 }, Type::I64, &[address, bytes])
    }

    pub fn load(&mut self, ty: Type, address: Value, offset: i64, class: Class) -> Value {
        let (address, offset) = self.near(address, offset);
        self.emit(Op::Load { offset, class }, ty, &[address])
    }

    pub fn store(&mut self, address: Value, offset: i64, class: Class, value: Value) {
        let (address, offset) = self.near(address, offset);
        self.emit(Op::Store { offset, class }, Type::Void, &[address, value]);
    }

    pub fn check(&mut self, condition: Value, trap: impl Into<Trap>) {
        self.emit(Op::Check(trap.into()), Type::Void, &[condition]);
    }

    pub fn jump(&mut self, edge: impl Into<Edge>) {
        self.function[self.block].set_jump(edge.into());
        self.function[self.block].position = self.position;
    }

    pub fn branch(&mut self, condition: Value, then: impl Into<Edge>, otherwise: impl Into<Edge>) {
        self.function[self.block].set_branch(condition, then.into(), otherwise.into());
        self.function[self.block].position = self.position;
    }

    /// The same address with an offset that fits an instruction.
    fn near(&mut self, address: Value, offset: i64) -> (Value, i32) {
        match i32::try_from(offset) {
            Ok(near) if near < 1 << 30 => (address, near),
            _ => (self.offset(address, offset), 0),
        }
    }
}
