//! Types in messages, under the names that the current module's dialect gives them.

use crate::checker::Checker;
use crate::dialect::Rules;
use crate::expression::Value;
use crate::tree::*;
use crate::universe::{CLASSIC_TYPES, COMMON_TYPES, SIZED_TYPES, default_types};
use aoc_syntax::{Diagnostic, Dialect};

/// Types without a name are spelled out only this deep, and with only so many parameters.
const MAX_DEPTH: usize = 4;
const MAX_PARAMETERS: usize = 8;

impl Checker<'_> {
    pub fn spell(&self, ty: TypeId) -> String {
        self.spell_within(ty, self.here.rules, MAX_DEPTH)
    }

    pub fn spell_in_2019(&self, ty: TypeId) -> String {
        self.spell_within(ty, Rules::of(Dialect::Y2019), MAX_DEPTH)
    }

    /// The type with its article: "an INTEGER".
    pub fn a(&self, ty: TypeId) -> String {
        let name = self.spell(ty);
        match name.as_bytes().first().map(u8::to_ascii_uppercase) {
            _ if ty == TypeId::NIL => name,
            Some(b'A' | b'E' | b'I' | b'O' | b'U') => format!("an {name}"),
            _ => format!("a {name}"),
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

    fn spell_within(&self, ty: TypeId, rules: &Rules, depth: usize) -> String {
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
        let inner = |ty| self.spell_within(ty, rules, depth.saturating_sub(1));
        match kind {
            TypeKind::Error | TypeKind::Unsupported(_) => "?".into(),
            TypeKind::Nil => "NIL".into(),
            TypeKind::Byte => "SYSTEM.BYTE".into(),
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
            _ => basic_name(ty, rules).into(),
        }
    }
}

fn basic_name(ty: TypeId, rules: &Rules) -> &'static str {
    let classic = [&CLASSIC_TYPES[..], &default_types(rules)].concat();
    let own_names = if rules.dialect == Dialect::Y2004 { &classic[..] } else { &[] };
    let mut names = own_names.iter().chain(&COMMON_TYPES).chain(&SIZED_TYPES);
    names.find(|&&(_, named)| named == ty).map_or("?", |&(name, _)| name)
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
