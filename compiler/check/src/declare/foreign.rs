//! EXTERN declarations, and the signatures that can cross to C.

use crate::checker::Checker;
use crate::expression::Value;
use crate::tree::*;
use aoc_syntax::{Diagnostic, Span, ast};

impl Checker<'_> {
    /// The symbol or address after EXTERN.
    pub fn extern_origin(&mut self, origin: ast::ExprId) -> Option<Constant> {
        let value = self.value(origin)?;
        match self.require_constant(value)? {
            Constant::String(symbol)
                if !symbol.is_empty() && symbol.iter().all(u8::is_ascii_graphic) =>
            {
                Some(Constant::String(symbol))
            }
            address @ Constant::Integer(_) if self.is_integer(value.ty) => Some(address),
            _ => self
                .refuse(value.span, "EXTERN needs the name of a symbol in quotes, or an address"),
        }
    }

    pub fn extern_code(&mut self, procedure: ProcedureId, origin: ast::ExprId) -> Option<Code> {
        let span = self.here.syntax[origin].span;
        if self.program.procedures[procedure].method.is_some() {
            return self.refuse(span, "a method cannot be EXTERN");
        }
        match self.extern_origin(origin)? {
            Constant::String(symbol) => Some(Code::Extern(String::from_utf8_lossy(&symbol).into())),
            _ => self.fail(Diagnostic::unsupported(
                span,
                "a procedure at a fixed address is not supported",
            )),
        }
    }

    /// Checks a procedure that has a body against its calling convention.
    pub fn check_callback(&mut self, procedure: ProcedureId) -> Option<()> {
        let Procedure { ty, span, parent, ref method, .. } = self.program.procedures[procedure];
        let signature = self.signature(ty)?;
        let is_copied = |p: &&Parameter| p.mode == Mode::Value && self.is_open_array(p.ty);
        let message = match signature.convention {
            Convention::Oberon => return Some(()),
            Convention::CLeaf | Convention::Runtime => {
                "LEAF and RUNTIME apply only to EXTERN procedures".into()
            }
            Convention::C if parent.is_some() || method.is_some() => {
                "C cannot call a method or a nested procedure".into()
            }
            Convention::C => {
                let name = self.text(signature.parameters.iter().find(is_copied)?.name);
                format!("C passes no length for the open array `{name}`, so it cannot be copied")
            }
        };
        self.refuse(span, message)
    }

    /// Refuses an open array that came from C, and so has no length, where one is needed.
    pub fn require_length(&mut self, array: Value) -> Option<()> {
        let exprs = &self.program.exprs;
        let mut root = array.id;
        while let ExprKind::Index { array, .. } = exprs[root].kind {
            root = array;
        }
        let reason = match exprs[root].kind {
            _ if !self.is_open_array(array.ty) => return Some(()),
            ExprKind::Dereference(pointer) if self.is_unsafe_pointer(exprs[pointer].ty) => {
                "an UNSAFE pointer does not know it"
            }
            ExprKind::Variable(variable) => match self.program.variables[variable].home {
                Home::Parameter(owner, _)
                    if self.signature(self.program.procedures[owner].ty)?.convention
                        != Convention::Oberon =>
                {
                    "C passes only the address"
                }
                _ => return Some(()),
            },
            _ => return Some(()),
        };
        self.refuse(
            array.span,
            format!("the length of {} is needed here, but {reason}", self.quote(array.span)),
        )
    }

    pub(super) fn convention(&self, flags: &[ast::Flag]) -> Convention {
        let is_c = ["C", "WINAPI", "PLATFORMCC"].iter().any(|name| self.has_flag(flags, name));
        match is_c {
            _ if self.has_flag(flags, "RUNTIME") => Convention::Runtime,
            _ if self.has_flag(flags, "LEAF") => Convention::CLeaf,
            true => Convention::C,
            false => Convention::Oberon,
        }
    }

    pub(super) fn check_foreign_signature(
        &mut self,
        ty: TypeId,
        signature: &Signature,
        syntax: &ast::Signature,
    ) {
        if signature.convention == Convention::Oberon {
            return;
        }
        if let Some(span) = self.type_span(ty).filter(|_| signature.delegate) {
            self.error(span, "a DELEGATE cannot follow the C convention");
        }
        let written = syntax.each_parameter();
        for (parameter, written) in signature.parameters.iter().zip(written) {
            let by_address = parameter.mode == Mode::Var
                || self.is_open_array(parameter.ty)
                || parameter.mode == Mode::Const && self.is_structured(parameter.ty);
            if !by_address {
                let help = "declare the parameter as VAR or CONST, which passes its address";
                self.check_foreign_value(
                    parameter.ty,
                    signature.convention,
                    written.name.span,
                    help,
                );
            }
        }
        if let (Some(result), Some(written)) = (signature.result, syntax.result) {
            let help = "have the C function fill a VAR parameter instead";
            self.check_foreign_value(
                result,
                signature.convention,
                self.here.syntax[written].span,
                help,
            );
        }
    }

    fn check_foreign_value(&mut self, ty: TypeId, convention: Convention, span: Span, help: &str) {
        let (what, help) = match self.kind(ty) {
            TypeKind::Record(_) => ("a record by value", help),
            TypeKind::Array { .. } => ("an array by value", help),
            TypeKind::Procedure(signature) if signature.delegate => {
                ("a DELEGATE", "use a procedure type marked {C}")
            }
            TypeKind::Procedure(signature)
                if signature.convention == Convention::Oberon && convention == Convention::C =>
            {
                ("an Oberon procedure", "mark its procedure type {C}")
            }
            _ => return,
        };
        let message = format!("passing {what} to or from C is not supported");
        self.report(Diagnostic::unsupported(span, message).with_help(help));
    }
}
