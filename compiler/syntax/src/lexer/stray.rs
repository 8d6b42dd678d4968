//! Text that is no token: how far it reaches, and what to tell its writer.

use super::Lexer;
use crate::Diagnostic;

const CURLY_QUOTES: [char; 8] = ['“', '”', '„', '‘', '’', '‚', '«', '»'];

/// The end of the stray text at `start`: a whole string in curly quotes, a word, or one character.
pub(super) fn end(text: &str, start: usize) -> usize {
    let mut characters = text[start..].char_indices();
    let Some((_, first)) = characters.next() else { return start };
    let last = if CURLY_QUOTES.contains(&first) {
        let mut line = characters.take_while(|&(_, character)| character != '\n');
        line.find(|(_, character)| CURLY_QUOTES.contains(character) || *character == '"')
    } else if first.is_alphabetic() {
        characters.take_while(|(_, character)| character.is_alphanumeric()).last()
    } else {
        None
    };
    let (offset, last) = last.unwrap_or((0, first));
    start + offset + last.len_utf8()
}

impl Lexer<'_> {
    pub(super) fn report_stray_text(&mut self, start: usize) {
        let Some(character) = self.text[start..].chars().next() else { return };
        let span = self.span(start, start + character.len_utf8());
        let code = u32::from(character);
        let error = if CURLY_QUOTES.contains(&character) {
            Diagnostic::error(span, format!("the curly quote {character} cannot start a string"))
                .with_help("write straight quotes, \" or '; word processors replace them")
        } else if character.is_alphabetic() {
            Diagnostic::error(span, format!("the letter `{character}` cannot be part of a name"))
                .with_help("names are made of ASCII letters, digits and underscores")
        } else {
            let shown = character.escape_debug();
            let error =
                Diagnostic::error(span, format!("unexpected character `{shown}` (U+{code:04X})"));
            match character {
                '‐'..='―' | '−' => error.with_help("this is a dash; write a minus sign, -"),
                '…' => error.with_help("a range is written with two periods, .."),
                '%' => error.with_help("the remainder is written MOD"),
                _ => error,
            }
        };
        self.diagnostics.push(error);
    }
}
