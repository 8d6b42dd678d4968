//! The modifiers in braces: `{EXCLUSIVE}`, `{UNTRACED}`, `{ALIGNED(8)}`.

use crate::checker::Checker;
use crate::suggest::did_you_mean;
use aoc_syntax::{Diagnostic, ast};

/// The modifiers that take a value.
const WITH_VALUE: [&str; 5] = ["ALIGNED", "ALIGNSTACK", "FINGERPRINT", "OFFSET", "PRIORITY"];

/// Modifiers of A2's own kernel and linker.
const UNSUPPORTED: [&str; 7] =
    ["CLOSING", "DISPOSABLE", "DYNAMIC", "INTERRUPT", "OPENING", "PCOFFSET", "PLAIN"];

impl Checker<'_> {
    pub fn flag<'f>(&self, flags: &'f [ast::Flag], name: &str) -> Option<&'f ast::Flag> {
        flags.iter().find(|flag| self.text(flag.name.name).eq_ignore_ascii_case(name))
    }

    pub fn has_flag(&self, flags: &[ast::Flag], name: &str) -> bool {
        self.flag(flags, name).is_some()
    }

    /// The constant of a modifier, if it is there and is valid.
    pub fn flag_value(&mut self, flags: &[ast::Flag], name: &str) -> Option<i128> {
        let value = self.flag(flags, name)?.value?;
        self.integer_constant(value)
    }

    /// What `{ALIGNED(n)}` asks for, or 1.
    pub fn requested_alignment(&mut self, flags: &[ast::Flag]) -> u32 {
        const LARGEST: u32 = 1 << 16;
        let Some(alignment) = self.flag_value(flags, "ALIGNED") else { return 1 };
        let valid = u32::try_from(alignment).ok().filter(|n| n.is_power_of_two() && *n <= LARGEST);
        valid.unwrap_or_else(|| {
            let span = flags[0].name.span;
            self.error(span, format!("an alignment must be a power of two up to {LARGEST}"));
            1
        })
    }

    /// Reports each of `flags` that does not apply to `what`, is repeated or lacks its value.
    pub fn allow_flags(&mut self, flags: &[ast::Flag], allowed: &[&str], what: &str) {
        let mut seen = Vec::new();
        for flag in flags {
            let (name, span) = (self.text(flag.name.name).to_uppercase(), flag.name.span);
            if UNSUPPORTED.contains(&name.as_str()) {
                self.report(Diagnostic::unsupported(span, format!("{{{name}}} is not supported")));
            } else if !allowed.contains(&name.as_str()) {
                let mut diagnostic =
                    Diagnostic::error(span, format!("{name} does not apply to {what}"));
                diagnostic.help.extend(did_you_mean(&name, allowed.iter().copied()));
                self.report(diagnostic);
            } else if seen.contains(&name) {
                self.error(span, format!("{name} is given twice"));
            } else {
                match (WITH_VALUE.contains(&name.as_str()), flag.value) {
                    (true, None) => self.error(span, format!("{name} needs a value: {name}(n)")),
                    (false, Some(_)) => self.error(span, format!("{name} takes no value")),
                    _ => {}
                }
                seen.push(name);
            }
        }
    }
}
