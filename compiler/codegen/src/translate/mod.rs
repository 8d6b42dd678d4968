//! Translates a function from our SSA form to Cranelift's.

mod arithmetic;
mod calls;
mod checks;
mod control;
mod memory;
mod runtime;

use crate::Backend;
use aoc_ir::analysis::{Flow, Loops};
use aoc_ir::{Block, Function, Op, Position, Register, Symbol, Trap, Type, Value};
use aoc_targets::Target;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::immediates::{Ieee32, Ieee64, Imm64};
use cranelift_codegen::ir::{self as clif, InstBuilder, types};
use cranelift_codegen::isa::CallConv;
use rustc_hash::FxHashMap;

/// A frame beyond this size is more than Cranelift can address. Calling its function is a stack
/// overflow, whatever the stack.
const LARGEST_FRAME: u64 = 1 << 30;

/// What the rest of code generation must know about a translated function.
#[derive(Default)]
pub struct Translation {
    /// Indexed by Cranelift's user external names.
    pub names: Vec<Name>,
    /// Indexed by Cranelift's source locations.
    pub sites: Vec<Site>,
    /// Indexed by our slots.
    pub slots: Vec<Option<clif::StackSlot>>,
    /// The checks that a memory access performs by faulting, indexed by its trap code.
    implicit_checks: Vec<Site>,
    /// Calls code that can go on to any depth.
    pub makes_calls: bool,
    /// The frame is too large, so the function is only a stack check that fails.
    pub is_oversized: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Symbol(Symbol),
    /// Of the runtime or the C library.
    Fixed(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub position: Position,
    pub trap: Option<Trap>,
}

struct Translator<'a> {
    function: &'a Function,
    target: &'static Target,
    loops: Loops,
    cursor: FuncCursor<'a>,
    values: Vec<Option<clif::Value>>,
    blocks: Vec<Option<clif::Block>>,
    /// The floating values that the current block has computed.
    floating: FxHashMap<Value, clif::Value>,
    names: FxHashMap<Name, clif::UserExternalNameRef>,
    signatures: FxHashMap<clif::Signature, clif::SigRef>,
    /// The accesses that are to perform a check, each with its trap code.
    checking_accesses: FxHashMap<Value, clif::TrapCode>,
    position: Position,
    translation: Translation,
}

pub fn translate(
    backend: &Backend,
    function: &Function,
    output: &mut clif::Function,
) -> Translation {
    let parameters = function[Block::ENTRY].parameters.iter().map(|&it| clif_type(function[it].ty));
    output.signature = calls::signature(parameters, function.result, CallConv::SystemV);
    let flow = Flow::of(function);
    let mut translator = Translator {
        function,
        target: backend.target,
        loops: Loops::of(function, &flow),
        cursor: FuncCursor::new(output),
        values: vec![None; function.instructions.len()],
        blocks: vec![None; function.blocks.len()],
        floating: FxHashMap::default(),
        names: FxHashMap::default(),
        signatures: FxHashMap::default(),
        checking_accesses: FxHashMap::default(),
        position: Position::default(),
        translation: Translation {
            slots: vec![None; function.slots.len()],
            ..Translation::default()
        },
    };
    if has_oversized_frame(function) {
        translator.start_block(Block::ENTRY);
        translator.cursor.ins().trap(checks::EXPLICIT);
        translator.translation.is_oversized = true;
    } else {
        flow.order.iter().for_each(|&block| translator.block(block));
    }
    memory::share_one_alias_region(translator.cursor.func);
    translator.translation
}

fn has_oversized_frame(function: &Function) -> bool {
    function.slots.iter().map(|slot| slot.size).fold(0, u64::saturating_add) > LARGEST_FRAME
        && function.used_frame() > LARGEST_FRAME
}

fn clif_type(ty: Type) -> clif::Type {
    match ty {
        Type::Void => types::INVALID,
        Type::I8 => types::I8,
        Type::I16 => types::I16,
        Type::I32 => types::I32,
        Type::I64 => types::I64,
        Type::F32 => types::F32,
        Type::F64 => types::F64,
        Type::I8x16 => types::I8X16,
        Type::I16x8 => types::I16X8,
        Type::I32x4 => types::I32X4,
        Type::I64x2 => types::I64X2,
        Type::F32x4 => types::F32X4,
        Type::F64x2 => types::F64X2,
    }
}

impl Translator<'_> {
    fn block(&mut self, block: Block) {
        self.start_block(block);
        let body = &self.function[block].body;
        for (index, &value) in body.iter().enumerate() {
            self.move_to(self.function[value].position);
            self.values[value.index()] = self.instruction(value, &body[index + 1..]);
        }
        self.move_to(self.function[block].position);
        self.exit(block);
    }

    fn instruction(&mut self, value: Value, following: &[Value]) -> Option<clif::Value> {
        let instruction = &self.function[value];
        let (ty, operands) = (clif_type(instruction.ty), &instruction.operands[..]);
        match instruction.op {
            Op::Parameter
            | Op::Alias
            | Op::Removed
            | Op::Constant(_)
            | Op::SymbolAddress(_)
            | Op::SlotAddress(_) => {
                unreachable!("the verifier allows no such instruction in a block")
            }
            Op::ForeignAddress(symbol) => {
                return Some(self.address_of(Name::Symbol(symbol), false));
            }
            Op::Unary(op) => return Some(self.unary(op, ty, operands[0])),
            Op::Binary(op) => return Some(self.binary(op, operands[0], operands[1])),
            Op::Compare(condition) => {
                return Some(self.compare(condition, operands[0], operands[1]));
            }
            Op::Select => return Some(self.select(operands)),
            Op::Element { size } => return Some(self.element(size, operands[0], operands[1])),
            Op::Forge => return Some(self.value(operands[0])),
            Op::TypeTest { depth } => return Some(self.type_test(depth, operands)),
            Op::Method { slot } => return Some(self.method(slot, operands[0])),
            Op::Load { offset, .. } => {
                let (flags, address) = (self.access_flags(value), self.value(operands[0]));
                return Some(self.cursor.ins().load(ty, flags, address, offset));
            }
            Op::Snapshot(_) => return Some(self.snapshot(operands)),
            Op::CompareAndSwap => {
                let [address, expected, new] = self.operands(operands);
                return Some(self.cursor.ins().atomic_cas(memory::PLAIN, address, expected, new));
            }
            Op::New { size } => return Some(self.new_object(size, operands[0])),
            Op::Call(callee) => return self.call(callee, instruction.ty, operands),
            Op::Read(Register::Activity) => return Some(self.activity()),
            Op::Read(Register::StackPointer) => {
                return Some(self.cursor.ins().get_stack_pointer(ty));
            }
            Op::Read(Register::FramePointer) => {
                return Some(self.cursor.ins().get_frame_pointer(ty));
            }
            Op::Store { offset, .. } => {
                let (flags, [address, stored]) =
                    (self.access_flags(value), self.operands(operands));
                self.cursor.ins().store(flags, stored, address, offset);
            }
            Op::Copy(_) => self.copy(operands),
            Op::Zero(_) => self.zero(operands),
            Op::Clobber | Op::Check(Trap { kind: aoc_abi::TrapKind::None, .. }) => {}
            Op::Check(trap) => self.check(trap, operands[0], following),
            Op::Enter => self.enter(operands[0]),
            Op::Leave => self.leave(operands[0]),
            Op::Poll => self.poll(),
            Op::SetActivity => {
                let activity = self.value(operands[0]);
                self.cursor.ins().set_pinned_reg(activity);
            }
        }
        None
    }

    fn value(&mut self, value: Value) -> clif::Value {
        if let Some(known) =
            self.values[value.index()].or_else(|| self.floating.get(&value).copied())
        {
            return known;
        }
        let computed = match (self.function[value].op, self.function[value].ty) {
            (Op::Constant(bits), ty) if ty.is_float() && bits != 0 => self.pooled_real(ty, bits),
            (Op::Constant(bits), Type::F32) => {
                self.cursor.ins().f32const(Ieee32::with_bits(bits as u32))
            }
            (Op::Constant(bits), Type::F64) => {
                self.cursor.ins().f64const(Ieee64::with_bits(bits as u64))
            }
            (Op::Constant(bits), ty) => {
                self.cursor.ins().iconst(clif_type(ty), ty.unsigned(bits) as i64)
            }
            (Op::SymbolAddress(symbol), _) => self.address_of(Name::Symbol(symbol), true),
            (Op::SlotAddress(slot), _) => {
                let data = self.function.slots[slot.index()];
                let slot = *self.translation.slots[slot.index()].get_or_insert_with(|| {
                    let (size, shift) =
                        (data.size.max(1) as u32, data.alignment.max(8).ilog2() as u8);
                    let data =
                        clif::StackSlotData::new(clif::StackSlotKind::ExplicitSlot, size, shift);
                    self.cursor.func.create_sized_stack_slot(data)
                });
                self.cursor.ins().stack_addr(types::I64, slot, 0)
            }
            _ => unreachable!("a value is defined before it is used"),
        };
        self.floating.insert(value, computed);
        computed
    }

    /// The first `N` operands.
    fn operands<const N: usize>(&mut self, operands: &[Value]) -> [clif::Value; N] {
        std::array::from_fn(|index| self.value(operands[index]))
    }

    fn word(&mut self, value: i64) -> clif::Value {
        self.cursor.ins().iconst(types::I64, value)
    }

    fn activity(&mut self) -> clif::Value {
        self.cursor.ins().get_pinned_reg(types::I64)
    }

    fn external_name(&mut self, name: Name) -> clif::ExternalName {
        clif::ExternalName::user(*self.names.entry(name).or_insert_with(|| {
            self.translation.names.push(name);
            let index = self.translation.names.len() as u32 - 1;
            self.cursor.func.declare_imported_user_function(clif::UserExternalName::new(0, index))
        }))
    }

    /// `is_near` says that the executable itself defines the name.
    fn address_of(&mut self, name: Name, is_near: bool) -> clif::Value {
        let name = self.external_name(name);
        let wanted = clif::GlobalValueData::Symbol {
            name,
            offset: Imm64::new(0),
            colocated: is_near,
            tls: false,
        };
        // Cranelift merges two addresses only if they name the same global value.
        let recent =
            self.cursor.func.global_values.iter().rev().take(32).find(|(_, it)| **it == wanted);
        let global = recent
            .map(|(global, _)| global)
            .unwrap_or_else(|| self.cursor.func.create_global_value(wanted));
        self.cursor.ins().symbol_value(types::I64, global)
    }

    fn move_to(&mut self, position: Position) {
        if position != self.position || self.translation.sites.is_empty() {
            self.position = position;
            self.mark(None);
        }
    }

    /// Gives the next instructions a site of their own at the current position.
    fn mark(&mut self, trap: Option<Trap>) {
        self.cursor.set_srcloc(clif::SourceLoc::new(self.translation.sites.len() as u32));
        self.translation.sites.push(Site { position: self.position, trap });
    }

    /// Appends a block to the function and continues there.
    fn continue_in(&mut self, block: clif::Block) {
        self.cursor.func.layout.append_block(block);
        self.cursor.goto_bottom(block);
        self.floating.clear();
    }

    fn new_block(&mut self) -> clif::Block {
        self.cursor.func.dfg.make_block()
    }
}
