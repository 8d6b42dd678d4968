//! Calls, method dispatch and delegates.

use super::Lowerer;
use super::place::{Place, Tag};
use super::types::Types;
use super::walk::is_smaller_than;
use crate::{Class, Condition, Edge, Op, Operands, Register, Type, Unary, Value};
use aoc_abi::Entry;
use aoc_check::tree::{Callee, Code, Convention, ExprId, ExprKind, ProcedureId, Signature, TypeId};

/// A call tests for at most this many methods, each of fewer nodes than `GUESSED_METHOD_SIZE`,
/// so that they can be inlined.
const MOST_GUESSES: usize = 4;
const GUESSED_METHOD_SIZE: usize = 70;

/// Functions of the C library that neither read nor write the program's memory.
const PURE_FUNCTIONS: [&str; 20] = [
    "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "asinh", "acosh",
    "atanh", "exp", "exp2", "log", "log2", "log10", "pow", "hypot",
];

enum Target {
    Known(ProcedureId),
    /// A code address, and the procedures that it is likely to be. If `complete`, it is one of them.
    Unknown {
        address: Value,
        guesses: Vec<ProcedureId>,
        complete: bool,
    },
}

/// A callee, once evaluated.
struct Bound<'a> {
    target: Target,
    signature: &'a Signature,
    /// The receiver or the link.
    trailing: Operands,
    /// The receiver's address, if it is reached through SYSTEM or an unsafe pointer.
    overlaid: Option<Value>,
}

impl<'a> Lowerer<'a, '_> {
    /// `result` is where a result that is not a scalar goes.
    pub(super) fn call(
        &mut self,
        id: ExprId,
        callee: Callee,
        arguments: &[ExprId],
        result: Option<Value>,
    ) -> Value {
        let callee_is_plain = matches!(callee, Callee::Procedure(_));
        let signature = self.program.callee_signature(callee);
        // A receiver is designated before the arguments, but a link is best computed last.
        let bound = (!callee_is_plain).then(|| self.bind(callee));
        let mut operands: Operands = result.into_iter().collect();
        let mut overlaid = self.arguments(signature, arguments, &mut operands);
        let bound = bound.unwrap_or_else(|| self.bind(callee));
        operands.extend_from_slice(&bound.trailing);
        overlaid.extend(bound.overlaid);
        self.move_to(self.program.exprs[id].span);
        self.forget_types(&overlaid);
        let value = self.dispatch(&bound, &operands);
        self.forget_types(&overlaid);
        value
    }

    /// Calls a procedure that is neither nested nor foreign and has no result.
    pub(super) fn call_directly(&mut self, procedure: ProcedureId, operands: &[Value]) {
        let callee = crate::Callee::Direct(self.context.procedure_symbol(procedure));
        self.code.emit(Op::Call(callee), Type::Void, operands);
    }

    /// Keeps the callee's typed accesses to these addresses in order with everyone else's.
    pub(super) fn forget_types(&mut self, addresses: &[Value]) {
        for &address in addresses {
            self.code.emit(Op::Clobber, Type::Void, &[address]);
        }
    }

    fn bind(&mut self, callee: Callee) -> Bound<'a> {
        let signature = self.program.callee_signature(callee);
        let unknown = |address| Target::Unknown { address, guesses: Vec::new(), complete: false };
        let mut is_raw = false;
        let (target, trailing): (_, Operands) = match callee {
            Callee::Procedure(procedure) => {
                let parent = self.program.procedures[procedure].parent;
                (Target::Known(procedure), parent.map(|it| self.frame_of(it)).into_iter().collect())
            }
            Callee::Value(value) => {
                let words = match signature.delegate {
                    true => Operands::from_slice(&self.delegate_words(value)),
                    false => Operands::from_slice(&[self.value(value)]),
                };
                self.move_to(self.program.exprs[value].span);
                self.require_not_nil(words[0]);
                (unknown(words[0]), words[1..].into())
            }
            Callee::Super { receiver, method } => {
                let receiver = self.receiver(receiver);
                is_raw = receiver.raw;
                (Target::Known(method), self.receiver_words(&receiver, method))
            }
            Callee::Method { receiver, method } => {
                let receiver = self.receiver(receiver);
                is_raw = receiver.raw;
                (self.look_up(&receiver, method), self.receiver_words(&receiver, method))
            }
            Callee::Definition { receiver, definition, index } => {
                let object = self.present_pointer(receiver);
                let arguments = [self.heap_tag(object), self.descriptor(definition)];
                let methods = self.call_runtime(Entry::DefinitionMethods, &arguments);
                let offset = 8 * i64::from(index);
                let address = self.code.load(Type::I64, methods, offset, Class::CONSTANT);
                (unknown(address), Operands::from_slice(&[object]))
            }
        };
        Bound { target, signature, overlaid: is_raw.then(|| trailing[0]), trailing }
    }

    fn receiver(&mut self, expr: ExprId) -> Place {
        let ty = self.type_of(expr);
        if self.program.scalar_type(ty).is_none() {
            return self.place(expr);
        }
        let pointer = self.present_pointer(expr);
        match self.program.is_reference(ty) {
            true => self.heap_place(pointer, self.program.pointee(ty)),
            false => Place::new(pointer, 0, self.program.pointee(ty), crate::Home::Unknown),
        }
    }

    /// A receiver in the form that the method takes it.
    pub(super) fn receiver_words(&mut self, record: &Place, method: ProcedureId) -> Operands {
        let mut words = Operands::from_slice(&[self.address(record)]);
        let method = self.program.procedures[method].method.as_ref();
        if method.is_some_and(|method| super::frames::has_tag(self.program, method.receiver)) {
            words.push(self.tag(record));
        }
        words
    }

    fn look_up(&mut self, receiver: &Place, id: ProcedureId) -> Target {
        let method = self.program.procedures[id].method.as_ref().expect("a method is called");
        let Some(slot) = method.slot.filter(|_| !method.is_final) else { return Target::Known(id) };
        if let Tag::Static(ty) = receiver.tag {
            let table = self.program.record(ty).map(|record| &record.methods[..]);
            return Target::Known(table.and_then(|it| it.get(slot as usize)).map_or(id, |it| *it));
        }
        let (mut guesses, mut complete) = self.implementations(receiver.ty, slot);
        if complete && guesses.len() == 1 {
            return Target::Known(guesses[0]);
        }
        let known = guesses.len();
        guesses.retain(|&guess| is_smaller_than(self.program, guess, GUESSED_METHOD_SIZE));
        if !self.context.options.optimise || known > MOST_GUESSES {
            guesses.clear();
        }
        complete &= guesses.len() == known;
        let tag = self.tag(receiver);
        let address = self.code.emit(Op::Method { slot }, Type::I64, &[tag]);
        Target::Unknown { address, guesses, complete }
    }

    /// The methods in a slot of a record and its extensions, as far as the record's module and the
    /// caller's know them, and whether there can be no others.
    fn implementations(&self, record: TypeId, slot: u32) -> (Vec<ProcedureId>, bool) {
        let caller = self.procedure.map(|procedure| self.program.procedures[procedure].module);
        let (mut found, mut complete) = (Vec::new(), true);
        let mut pending = vec![record];
        while let Some(ty) = pending.pop() {
            let Some(record) = self.program.record(ty) else { continue };
            complete &= !record.open_to_extension;
            let method = record.methods[slot as usize];
            if !found.contains(&method) {
                found.push(method);
            }
            if found.len() > MOST_GUESSES {
                return (found, false);
            }
            for module in
                [record.module].into_iter().chain(caller.filter(|&it| it != record.module))
            {
                pending
                    .extend(self.context.facts(module).extensions.get(&ty).into_iter().flatten());
            }
        }
        (found, complete)
    }

    fn dispatch(&mut self, callee: &Bound, operands: &[Value]) -> Value {
        let ty = self.result_type(callee.signature);
        let (address, guesses, complete) = match &callee.target {
            &Target::Known(procedure) => return self.call_known(procedure, ty, operands),
            Target::Unknown { address, guesses, complete } => (*address, guesses, *complete),
        };
        if guesses.is_empty() {
            return self.call_address(address, callee.signature, operands);
        }
        let done = self.new_block();
        let finish = |this: &mut Self, result: Value| {
            this.code.jump(Edge::new(done, &[result][..usize::from(ty != Type::Void)]));
        };
        let (tested, last) = guesses.split_at(guesses.len() - usize::from(complete));
        for &guess in tested {
            let (hit, miss) = (self.new_block(), self.new_block());
            let expected = self.procedure_address(guess);
            let is_hit = self.code.compare(Condition::Equal, address, expected);
            self.code.branch(is_hit, hit, miss);
            self.code.block = hit;
            let result = self.call_known(guess, ty, operands);
            finish(self, result);
            self.code.block = miss;
        }
        let result = match last.first() {
            Some(&last) => self.call_known(last, ty, operands),
            None => self.call_address(address, callee.signature, operands),
        };
        finish(self, result);
        self.code.block = done;
        if ty == Type::Void { result } else { self.code.function.add_parameter(done, ty) }
    }

    pub(super) fn result_type(&self, signature: &Signature) -> Type {
        signature.result.and_then(|ty| self.program.scalar_type(ty)).unwrap_or(Type::Void)
    }

    fn call_address(&mut self, address: Value, signature: &Signature, operands: &[Value]) -> Value {
        let callee = match signature.convention {
            Convention::C => crate::Callee::C,
            _ => crate::Callee::Indirect,
        };
        let mut operands = Operands::from_slice(operands);
        operands.insert(0, address);
        self.code.emit(Op::Call(callee), self.result_type(signature), &operands)
    }

    fn call_known(&mut self, id: ProcedureId, ty: Type, operands: &[Value]) -> Value {
        let procedure = &self.program.procedures[id];
        let symbol = self.context.procedure_symbol(id);
        let Code::Extern(name) = &procedure.code else {
            return self.code.emit(Op::Call(crate::Callee::Direct(symbol)), ty, operands);
        };
        let signature = self.program.signature(procedure.ty);
        let takes_reals = operands.iter().all(|&it| self.code.type_of(it) == ty) && ty.is_float();
        let root = if ty == Type::F32 { name.strip_suffix('f').unwrap_or_default() } else { name };
        let mut operands = Operands::from_slice(operands);
        let callee = match signature.convention {
            _ if takes_reals && root == "sqrt" && operands.len() == 1 => {
                return self.code.unary(Unary::SquareRoot, ty, operands[0]);
            }
            Convention::CLeaf if takes_reals && PURE_FUNCTIONS.contains(&root) => {
                crate::Callee::Pure(symbol)
            }
            Convention::C => {
                let address = self.procedure_address(id);
                return self.call_address(address, signature, &operands);
            }
            Convention::Runtime => {
                operands.insert(0, self.code.emit(Op::Read(Register::Activity), Type::I64, &[]));
                crate::Callee::Foreign(symbol)
            }
            Convention::CLeaf | Convention::Oberon => crate::Callee::Foreign(symbol),
        };
        self.code.emit(Op::Call(callee), ty, &operands)
    }

    pub(super) fn procedure_address(&mut self, id: ProcedureId) -> Value {
        match self.program.procedures[id].code {
            Code::Extern(_) => self.code.emit(
                Op::ForeignAddress(self.context.procedure_symbol(id)),
                Type::I64,
                &[],
            ),
            _ => self.code.symbol(super::glue::entry_symbol(self.context, id)),
        }
    }

    /// A temporary that holds a delegate.
    pub(super) fn delegate(&mut self, id: ExprId) -> Place {
        let nil = self.code.word(0);
        let words = match self.program.exprs[id].kind {
            ExprKind::Procedure(procedure) => [self.procedure_address(procedure), nil],
            ExprKind::Convert(operand) | ExprKind::Reinterpret(operand) => {
                match self.program.scalar_type(self.type_of(operand)) {
                    Some(_) => [self.word_value(operand), nil],
                    None => return Place { ty: self.type_of(id), ..self.place(operand) },
                }
            }
            ExprKind::Delegate(callee) => {
                let bound = self.bind(callee);
                let address = match (&bound.target, callee) {
                    (_, Callee::Method { method, .. } | Callee::Super { method, .. })
                        if bound.trailing.len() > 1 =>
                    {
                        self.record_method_thunk(method, matches!(callee, Callee::Super { .. }))
                    }
                    (&Target::Known(procedure), _) => self.procedure_address(procedure),
                    (&Target::Unknown { address, .. }, _) => address,
                };
                [address, bound.trailing[0]]
            }
            _ => [nil, nil],
        };
        let place = self.temporary(self.type_of(id));
        for (leaf, word) in self.program.leaves(place.ty).iter().flatten().zip(words) {
            self.store_leaf(&place, leaf, word);
        }
        place
    }

    /// The code address and the receiver.
    pub(super) fn delegate_words(&mut self, expr: ExprId) -> [Value; 2] {
        let place = self.place(expr);
        let leaves = self.program.leaves(place.ty).expect("a delegate has two words");
        [0, 1].map(|half| self.load_leaf(&place, &leaves[half]))
    }
}
