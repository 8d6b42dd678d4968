//! Types in messages, under the names that the current module's dialect gives them.

use crate::checker::Checker;
use crate::expression::Value;
use crate::suggest::MAX_SEARCHES;
use crate::tree::*;
use crate::universe::{CLASSIC_TYPES, COMMON_TYPES, SIZED_TYPES, default_types};
use aoc_syntax::{Diagnostic, Dialect};

/// Types without a name are spelled out only this deep, and with only so many parameters.
const MAX_DEPTH: usize = 4;
const MAX_PARAMETERS: usize = 8;

impl Checker<'_> {
    pub fn spell(&self, ty: TypeId) -> String {
        self.spell_within(ty, MAX_DEPTH)
    }

    /// The name of a basic type that does not depend on the dialect.
    pub fn neutral_name(&self, ty: TypeId) -> &'static str {
        let others = [("NIL", TypeId::NIL), ("SYSTEM.BYTE", TypeId::BYTE)];
        name_in(&[&COMMON_TYPES[..], &SIZED_TYPES, &others].concat(), ty).unwrap_or("?")
    }

    /// The type with its article: "an INTEGER".
    pub fn a(&self, ty: TypeId) -> String {
        let name = self.spell(ty);
        let is_letter = name.as_bytes().get(1).is_none_or(|second| !second.is_ascii_alphabetic());
        let vowel_sounds = if is_letter { "AEFHILMNORSX" } else { "AEIOU" };
        match name.starts_with(|first: char| vowel_sounds.contains(first.to_ascii_uppercase())) {
            _ if ty == TypeId::NIL => name,
            true => format!("an {name}"),
            false => format!("a {name}"),
        }
    }

    /// What a value is, with its article.
    pub fn describe(&self, value: Value) -> String {
        match self.constant_of(value) {
            Some(Constant::String(_)) if self.character_of(value).is_some() => "a character".into(),
            Some(Constant::String(_)) => "a string".into(),
            Some(Constant::Integer(number)) if self.is_integer(value.ty) => {
                format!("the integer {number}")
            }
            _ => self.a(value.ty),
        }
    }

    /// Adds the place where `ty` is spelled out, if there is one.
    pub fn with_declaration(&self, diagnostic: Diagnostic, ty: TypeId) -> Diagnostic {
        match self.type_span(ty) {
            Some(span) => diagnostic.with_secondary(span, "declared here"),
            None => diagnostic,
        }
    }

    fn spell_within(&self, ty: TypeId, depth: usize) -> String {
        let Type { ref kind, name, module, realtime, .. } = self.program.types[ty];
        match (name, module) {
            (Some(name), Some(module)) if module != self.here.module => {
                return format!(
                    "{}.{}",
                    self.text(self.program.modules[module].name),
                    self.text(name)
                );
            }
            (Some(name), _) => return self.text(name).into(),
            _ if depth == 0 && module.is_some() => return "...".into(),
            _ => {}
        }
        let inner = |ty| self.spell_within(ty, depth.saturating_sub(1));
        match kind {
            TypeKind::Enumeration { .. } => "ENUM".into(),
            &TypeKind::Array { element, length } => format!("ARRAY {length} OF {}", inner(element)),
            &TypeKind::OpenArray { element } => format!("ARRAY OF {}", inner(element)),
            &TypeKind::Pointer { target, .. }
                if self.is_record(target) && self.record(target).is_object =>
            {
                "OBJECT ... END".into()
            }
            &TypeKind::Pointer { target, is_unsafe, .. } => {
                let flags = flags([(is_unsafe, "UNSAFE"), (realtime, "REALTIME")]);
                format!("POINTER{flags} TO {}", inner(target))
            }
            TypeKind::Record(_) => match self.records[&ty].pointer {
                Some(pointer) if self.program.types[pointer].name.is_some() => {
                    format!("{}^", inner(pointer))
                }
                _ => "RECORD".into(),
            },
            TypeKind::Procedure(signature) => spell_signature(signature, realtime, inner),
            _ => self.basic_name(ty).into(),
        }
    }

    /// A 2019 module hears of INTEGER, REAL and SET unless it names their sizes itself.
    fn basic_name(&self, ty: TypeId) -> &'static str {
        let (neutral, syntax) = (self.neutral_name(ty), self.here.syntax);
        let default = name_in(&default_types(self.here.rules), ty);
        let text = self.sources.snippet(syntax.span);
        let is_named =
            || text.match_indices(neutral).any(|(start, _)| !text[..start].ends_with("UN"));
        let is_sized = || self.diagnostics.len() > MAX_SEARCHES || is_named();
        let own = match syntax.dialect {
            Dialect::Y2004 => default.or(name_in(&CLASSIC_TYPES, ty)),
            Dialect::Y2019 => default.filter(|_| !is_sized()),
        };
        own.unwrap_or(neutral)
    }
}

fn name_in(names: &[(&'static str, TypeId)], ty: TypeId) -> Option<&'static str> {
    names.iter().find(|&&(_, named)| named == ty).map(|&(name, _)| name)
}

fn spell_signature(
    signature: &Signature,
    realtime: bool,
    spell: impl Fn(TypeId) -> String,
) -> String {
    let flags = flags([
        (signature.delegate, "DELEGATE"),
        (matches!(signature.convention, Convention::C | Convention::CLeaf), "C"),
        (signature.convention == Convention::Runtime, "RUNTIME"),
        (signature.no_return, "NORETURN"),
        (realtime, "REALTIME"),
    ]);
    let spell_parameter = |parameter: &Parameter| match parameter.mode {
        Mode::Value => spell(parameter.ty),
        Mode::Const => format!("CONST {}", spell(parameter.ty)),
        Mode::Var => format!("VAR {}", spell(parameter.ty)),
    };
    let mut parameters: Vec<_> =
        signature.parameters.iter().take(MAX_PARAMETERS).map(spell_parameter).collect();
    if signature.parameters.len() > MAX_PARAMETERS {
        parameters.push("...".into());
    }
    match signature.result {
        None if parameters.is_empty() => format!("PROCEDURE{flags}"),
        None => format!("PROCEDURE{flags} ({})", parameters.join("; ")),
        Some(result) => format!("PROCEDURE{flags} ({}): {}", parameters.join("; "), spell(result)),
    }
}

fn flags<const N: usize>(all: [(bool, &str); N]) -> String {
    let set: Vec<&str> =
        all.into_iter().filter(|&(is_set, _)| is_set).map(|(_, name)| name).collect();
    if set.is_empty() { String::new() } else { format!(" {{{}}}", set.join(", ")) }
}
