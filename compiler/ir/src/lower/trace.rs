//! TRACE, which prints its position and each argument's text and value.

use super::Lowerer;
use super::types::Types;
use crate::Type;
use aoc_abi::{Entry, TraceKind};
use aoc_check::tree::{ExprId, TypeKind};

impl Lowerer<'_, '_> {
    pub(super) fn trace(&mut self, values: &[(String, ExprId)]) {
        let scope = self.code.function.scopes[0].procedure;
        let mut text = format!("{}:{}: ", self.context.symbols.get(scope), self.code.position.line);
        for (label, expr) in values {
            let ty = self.type_of(*expr);
            let kind = match self.program.kind(ty) {
                TypeKind::Array { .. } | TypeKind::OpenArray { .. } => TraceKind::Text,
                TypeKind::Boolean => TraceKind::Boolean,
                TypeKind::Char => TraceKind::Character,
                TypeKind::Set => TraceKind::Set,
                TypeKind::Float if self.program.size(ty) == 4 => TraceKind::Float32,
                TypeKind::Float => TraceKind::Float64,
                TypeKind::Integer { signed: false } => TraceKind::Unsigned,
                _ if self.program.is_signed(ty) => TraceKind::Signed,
                _ => TraceKind::Address,
            };
            let [value, length] = if kind == TraceKind::Text {
                self.string(*expr)
            } else {
                let value = self.first_word(*expr);
                let bits =
                    self.bitcast(value, Type::integer(self.code.type_of(value).bytes().into()));
                [self.code.resize(bits, Type::I64, kind == TraceKind::Signed), self.code.word(0)]
            };
            if !label.starts_with(['"', '\'']) {
                text += &format!("{label}= ");
            }
            self.trace_text(&std::mem::replace(&mut text, "; ".to_string()));
            let kind = self.code.word(kind as i64);
            self.call_runtime(Entry::Trace, &[kind, value, length]);
        }
        self.trace_text(&format!("{}\n", text.trim_end()));
    }

    fn trace_text(&mut self, text: &str) {
        let address = self.code.symbol(self.context.string(text.as_bytes(), text.len() as u64 + 1));
        let (kind, length) =
            (self.code.word(TraceKind::Text as i64), self.code.word(text.len() as i64));
        self.call_runtime(Entry::Trace, &[kind, address, length]);
    }
}
