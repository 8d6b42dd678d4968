//! Help for syntax errors that come from the habits of other languages.

use super::Parser;
use crate::lexer::Kind;

/// Symbols that are several tokens here, so that the error may be at their first or their second.
const SYMBOLS: [(&str, &str); 11] = [
    ("!=", "inequality is written #"),
    ("&&", "conjunction is written &"),
    ("||", "disjunction is written OR"),
    ("+=", "write INC(x, n)"),
    ("-=", "write DEC(x, n)"),
    ("++", "write INC(x)"),
    ("--", "write DEC(x)"),
    ("->", "a period selects a field, through a pointer too"),
    ("*)", "this closes no comment"),
    ("//", "comments are written (* like this *)"),
    ("/*", "comments are written (* like this *)"),
];

impl Parser<'_> {
    /// What to write in place of the present token, which was not `expected`.
    pub fn help_for_habit(&self, expected: Option<Kind>) -> Option<&'static str> {
        let (before, rest) = self.lexer.text.split_at(self.token.start as usize);
        let is_here = |symbol: &str| {
            rest.starts_with(symbol)
                || before.ends_with(&symbol[..1]) && rest.starts_with(&symbol[1..])
        };
        if let Some((_, help)) = SYMBOLS.iter().find(|(symbol, _)| is_here(symbol)) {
            return Some(help);
        }
        let previous = self.previous_word().to_ascii_uppercase();
        Some(match (expected, self.token.kind) {
            _ if previous == "NOT" => "negation is written ~",
            _ if matches!(&*previous, "ELSEIF" | "ELIF") => "the keyword is ELSIF",
            (_, Kind::Identifier) => return help_for_word(self.text(), expected),
            (_, Kind::Bang) => "negation is written ~",
            (_, Kind::LessLess | Kind::GreaterGreater) => "ASH(x, n) shifts an integer",
            (_, Kind::If | Kind::While | Kind::For | Kind::Case | Kind::Loop | Kind::With)
                if previous == "END" && !self.at_line_start() =>
            {
                "a statement closes with END alone"
            }
            (Some(Kind::Then | Kind::Do | Kind::RightParen), Kind::Becomes) => {
                "a comparison is written =, and an assignment is no expression"
            }
            (Some(Kind::Equal), Kind::Colon) => {
                "a constant is declared as `N = 5`, without a type, and a type as `T = ...`"
            }
            (Some(Kind::Colon), Kind::Equal) => "a variable is declared as `name: Type`",
            (None, Kind::Arrow) => "a pointer type is written POINTER TO T",
            (None, Kind::Period) if rest[1..].starts_with(|next: char| next.is_ascii_digit()) => {
                "a real number starts with a digit, as in 0.5"
            }
            (Some(_), Kind::Number) if before.trim_end().ends_with('^') => {
                "^ follows a pointer; Math.power raises to a power"
            }
            _ => return None,
        })
    }

    /// The letters with which the last token passed ends.
    fn previous_word(&self) -> &str {
        let passed = &self.lexer.text[..self.previous_end as usize];
        &passed[passed.trim_end_matches(|last: char| last.is_ascii_alphanumeric()).len()..]
    }
}

/// Words that are common as names count only in capitals, or where a keyword is `expected`.
fn help_for_word(word: &str, expected: Option<Kind>) -> Option<&'static str> {
    Some(match (word, expected) {
        ("AND" | "and", _) => "conjunction is written &",
        ("XOR" | "xor", _) => "`#` is the exclusive or of Booleans, and `/` that of sets",
        ("ELSEIF" | "elseif" | "ELIF" | "elif", _) => "the keyword is ELSIF",
        ("DOWNTO" | "downto", _) => "count down with `TO last BY -1`",
        ("STEP", Some(Kind::Do)) => "the step follows BY",
        ("FUNCTION", _) => "a function is a PROCEDURE with a result: PROCEDURE F(): INTEGER",
        ("PROGRAM" | "program", Some(Kind::Module)) => {
            "a program is a module: MODULE Name; BEGIN ... END Name."
        }
        ("FROM" | "USES", None) => "write `IMPORT M;` and then name what it exports as `M.name`",
        _ => return None,
    })
}
