//! Errors about names that are not there, with the near misses that may have been meant.

use crate::Namesake;
use crate::checker::Checker;
use crate::scope::{ScopeId, ScopeKind};
use crate::tree::{Module, ModuleId};
use crate::universe::CLASSIC_TYPES;
use aoc_syntax::{Diagnostic, Name, ast};

/// A search for better words costs as much as the source is long, so only the first errors get one.
pub const MAX_SEARCHES: usize = 100;

impl<'a> Checker<'a> {
    pub fn undeclared<R>(&mut self, ident: ast::Ident) -> Option<R> {
        if ident.name == Name::MISSING || self.here.syntax.has_syntax_errors {
            return None;
        }
        let mut scopes = Vec::new();
        for scope in self.enclosing_scopes() {
            match self.scopes[scope].kind {
                ScopeKind::Members(ty) if self.lineage(ty).any(|ty| self.types[ty].lost_base) => {
                    return None;
                }
                ScopeKind::Members(ty) => {
                    scopes.extend(self.lineage(ty).filter_map(|ty| self.types[ty].members));
                }
                _ => scopes.push(scope),
            }
        }
        if !self.modules[self.here.module].undeclared.insert(ident.name) {
            return None;
        }
        let text = self.text(ident.name);
        let mut diagnostic = Diagnostic::error(ident.span, format!("`{text}` is not declared"));
        if let Some(hidden) = scopes.iter().find_map(|&s| self.scopes[s].symbols.get(&ident.name)) {
            let hidden = self.symbols[*hidden].span;
            diagnostic = diagnostic.with_secondary(hidden, "this one is not exported");
        }
        diagnostic.help.extend(self.help_for_undeclared(ident, &scopes));
        self.fail(diagnostic)
    }

    /// Reports that `owner`, whose members are in `scopes`, offers nothing called `ident`.
    pub fn no_such_member<R>(
        &mut self,
        owner: &str,
        scopes: &[ScopeId],
        ident: ast::Ident,
    ) -> Option<R> {
        if ident.name == Name::MISSING {
            return None;
        }
        let text = self.text(ident.name);
        if let Some(&hidden) = scopes.iter().find_map(|&s| self.scopes[s].symbols.get(&ident.name))
        {
            let diagnostic =
                Diagnostic::error(ident.span, format!("{owner} does not export `{text}`"))
                    .with_secondary(
                        self.symbols[hidden].span,
                        "declared here without an export mark",
                    );
            return self.fail(diagnostic);
        }
        let mut diagnostic = Diagnostic::error(ident.span, format!("{owner} has no `{text}`"));
        // Other libraries say `WriteLn` and `ReadInt` for `Ln` and `Int`.
        let bare = ["Write", "Read"].iter().find_map(|verb| text.strip_prefix(verb));
        let help = self.near_miss(text, scopes).or_else(|| self.near_miss(bare?, scopes));
        diagnostic.help.extend(help);
        self.fail(diagnostic)
    }

    /// The error for what a bundled module lacks, if its namesake in the other library exports it.
    pub fn found_in_namesake(&mut self, module: ModuleId, ident: ast::Ident) -> Option<Diagnostic> {
        let Module { name, unit, .. } = self.program.modules[module];
        let Namesake { library, text } = self.units[unit].namesake?;
        let (name, member) = (self.text(name), self.text(ident.name));
        let is_exported =
            [' ', '\t'].iter().any(|space| text.contains(&format!("{space}{member}*")));
        if !is_exported || self.diagnostics.len() > MAX_SEARCHES {
            return None;
        }
        if library == "A2" {
            self.note_modern(ident.span);
        }
        let help = format!("the other library's {name} has it: write `IMPORT {name} IN {library}`");
        Some(
            Diagnostic::error(ident.span, format!("module {name} has no `{member}`"))
                .with_help(help),
        )
    }

    fn help_for_undeclared(&self, ident: ast::Ident, scopes: &[ScopeId]) -> Option<String> {
        let text = self.text(ident.name);
        if let Some(&(_, ty)) = CLASSIC_TYPES.iter().find(|(name, _)| *name == text) {
            let modern = self.spell(ty);
            return Some(format!("{text} belongs to the 2004 dialect; here it is called {modern}"));
        }
        if ["TRUE", "FALSE", "NIL", "SELF"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
            let word =
                if self.here.syntax.lower_case { text.to_lowercase() } else { text.to_uppercase() };
            return Some(format!("did you mean `{word}`?"));
        }
        if let Some(help) = help_for_foreign_word(text) {
            return Some(help.into());
        }
        let imports = &self.here.syntax.imports;
        if let Some(import) = imports.iter().find(|import| import.module.name == ident.name) {
            return Some(format!("{text} is imported as `{}`", self.text(import.alias.name)));
        }
        let system = self.modules[self.here.module].universe.system;
        if text.len() > 2 && self.scopes[system].symbols.contains_key(&ident.name) {
            return Some(format!("import SYSTEM and write SYSTEM.{text}"));
        }
        let qualifies =
            self.sources.text(ident.span.file)[ident.span.end as usize..].starts_with('.');
        let looks_like_module = qualifies && text.starts_with(char::is_uppercase);
        self.near_miss(text, scopes).or_else(|| {
            looks_like_module.then(|| format!("if {text} is a module, add it to the IMPORT list"))
        })
    }

    fn near_miss(&self, text: &str, scopes: &[ScopeId]) -> Option<String> {
        if self.diagnostics.len() > MAX_SEARCHES {
            return None;
        }
        let candidates = scopes.iter().flat_map(|&scope| &self.scopes[scope].symbols);
        let visible = candidates.filter(|&(_, &symbol)| self.is_visible(symbol));
        did_you_mean(text, visible.map(|(&name, _)| self.text(name)))
    }
}

/// What stands for a word that other languages of the family, or C's, have built in.
fn help_for_foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "NOT" | "not" => "negation is written ~",
        "NULL" | "null" => "the pointer to nothing is NIL",
        "THIS" | "this" => "the object of a method is SELF",
        "BREAK" | "break" => "EXIT leaves a LOOP; the other loops end only by their condition",
        "STRING" | "string" => "a string is an array of characters, such as ARRAY 32 OF CHAR",
        "INT" | "int" | "CARDINAL" => "the usual integer type is INTEGER",
        "FLOAT" | "float" | "DOUBLE" | "double" => "the usual real type is REAL",
        "BOOL" | "bool" => "the type of truth values is BOOLEAN",
        "TRUNC" | "ROUND" | "FLOOR" => "ENTIER rounds a real down to an integer",
        "LSL" | "ASR" => "ASH(x, n) shifts left, or right if n is negative",
        "LENGTH" => "LEN gives the length of an array, and Strings.Length that of a string",
        "SQRT" | "sqrt" | "SIN" | "sin" | "COS" | "cos" => "the module Math has this function",
        "DISPOSE" | "FREE" => "nothing is freed by hand: the collector frees what is unreachable",
        "WriteLn" | "writeln" | "WRITELN" | "print" | "printf" | "println" => {
            "import Out, and print with Out.String, Out.Int and Out.Ln"
        }
        "ACTIVE" | "EXCLUSIVE" => "a modifier stands in braces after BEGIN",
        _ => return None,
    })
}

/// Names the candidate that is closest to `text`, if one is close enough to be a slip.
pub fn did_you_mean<'t>(text: &str, candidates: impl Iterator<Item = &'t str>) -> Option<String> {
    const LONGEST: usize = 64;
    let tolerance = (text.len() / 3).min(3);
    let similar = candidates
        .filter(|other| other.len() <= LONGEST && other.len().abs_diff(text.len()) <= tolerance);
    let (distance, best) = similar.map(|other| (edit_distance(text, other), other)).min()?;
    (distance <= tolerance).then(|| format!("did you mean `{best}`?"))
}

/// Counts insertions, deletions, replacements and swaps of neighbours, ignoring case.
fn edit_distance(left: &str, right: &str) -> usize {
    let (left, right) = (left.to_lowercase().into_bytes(), right.to_lowercase().into_bytes());
    let mut rows = vec![(0..=right.len()).collect::<Vec<_>>()];
    for (i, &a) in left.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &b) in right.iter().enumerate() {
            let mut best = (rows[i][j] + usize::from(a != b)).min(rows[i][j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a == right[j - 1] && b == left[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}
