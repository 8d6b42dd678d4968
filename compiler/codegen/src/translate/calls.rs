//! Calls.

use super::{Name, Translator, clif_type, memory};
use aoc_abi::{ActivityHeader, Entry};
use aoc_ir::{Callee, Type, Value};
use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder};
use cranelift_codegen::isa::CallConv;
use smallvec::SmallVec;
use std::mem::offset_of;

pub fn signature(
    parameters: impl Iterator<Item = clif::Type>,
    result: Type,
    convention: CallConv,
) -> clif::Signature {
    let mut signature = clif::Signature::new(convention);
    signature.params.extend(parameters.map(AbiParam::new));
    signature.returns.extend((result != Type::Void).then(|| AbiParam::new(clif_type(result))));
    signature
}

impl Translator<'_> {
    pub(super) fn call(
        &mut self,
        callee: Callee,
        result: Type,
        operands: &[Value],
    ) -> Option<clif::Value> {
        let arguments: SmallVec<[_; 8]> = operands.iter().map(|&it| self.value(it)).collect();
        self.translation.makes_calls |= matches!(
            callee,
            Callee::Direct(_)
                | Callee::Indirect
                | Callee::C
                | Callee::Foreign(_)
                | Callee::Runtime(Entry::Try)
        );
        match callee {
            Callee::Direct(symbol) | Callee::Foreign(symbol) | Callee::Pure(symbol) => {
                self.call_named(Name::Symbol(symbol), result, &arguments)
            }
            Callee::Runtime(Entry::DefinitionMethods) if !self.is_cold() => {
                Some(self.definition_methods(arguments[1], arguments[2]))
            }
            Callee::Runtime(entry) => self.call_runtime(entry, &arguments),
            Callee::Indirect => {
                let signature = self.signature_for(result, &arguments[1..], CallConv::SystemV);
                let call =
                    self.cursor.ins().call_indirect(signature, arguments[0], &arguments[1..]);
                self.cursor.func.dfg.inst_results(call).first().copied()
            }
            Callee::C => {
                let (activity, offset) = (self.activity(), offset_of!(ActivityHeader, c_function));
                self.cursor.ins().store(memory::PLAIN, arguments[0], activity, offset as i32);
                let value =
                    self.call_named(Name::Fixed(Entry::CallC.symbol()), result, &arguments[1..]);
                self.call_runtime(Entry::ReturnFromC, &[]);
                value
            }
        }
    }

    /// Passes the activity first if `arguments` leaves it out.
    pub(super) fn call_runtime(
        &mut self,
        entry: Entry,
        arguments: &[clif::Value],
    ) -> Option<clif::Value> {
        let activity = (entry.parameters().len() > arguments.len()).then(|| self.activity());
        let arguments: SmallVec<[_; 8]> =
            activity.into_iter().chain(arguments.iter().copied()).collect();
        let convention =
            if entry == Entry::Poll { CallConv::PreserveAll } else { CallConv::SystemV };
        self.call_with(convention, Name::Fixed(entry.symbol()), Type::of_result(entry), &arguments)
    }

    pub(super) fn call_named(
        &mut self,
        name: Name,
        result: Type,
        arguments: &[clif::Value],
    ) -> Option<clif::Value> {
        self.call_with(CallConv::SystemV, name, result, arguments)
    }

    /// Every call is a near one; the linker supplies a stub for a function of a shared library.
    pub(super) fn call_with(
        &mut self,
        convention: CallConv,
        name: Name,
        result: Type,
        arguments: &[clif::Value],
    ) -> Option<clif::Value> {
        let (name, signature) =
            (self.external_name(name), self.signature_for(result, arguments, convention));
        let function = clif::ExtFuncData { name, signature, colocated: true, patchable: false };
        let function = self.cursor.func.import_function(function);
        let call = self.cursor.ins().call(function, arguments);
        self.cursor.func.dfg.inst_results(call).first().copied()
    }

    fn signature_for(
        &mut self,
        result: Type,
        arguments: &[clif::Value],
        convention: CallConv,
    ) -> clif::SigRef {
        let parameters = arguments.iter().map(|&it| self.cursor.func.dfg.value_type(it));
        let wanted = signature(parameters, result, convention);
        *self
            .signatures
            .entry(wanted)
            .or_insert_with_key(|it| self.cursor.func.import_signature(it.clone()))
    }
}
