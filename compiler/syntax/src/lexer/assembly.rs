//! The inside of CODE blocks, which is passed over as one token.

use super::{Lexer, is_word_byte, word_end};

impl Lexer<'_> {
    /// Passes assembly code up to its END. It has its own lexical rules, so only words, `(* *)`
    /// and `;` comments, and directives are told apart.
    pub(super) fn skip_assembly(&mut self) {
        let bytes = self.text.as_bytes();
        let end = if self.lower_case { "end" } else { "END" };
        let mut in_line_comment = false;
        while let Some(&byte) = bytes.get(self.position) {
            let start = self.position;
            self.position += 1;
            match byte {
                b'\n' => in_line_comment = false,
                b';' => in_line_comment = true,
                b'#' => drop(self.directive(start)),
                b'(' if !in_line_comment && bytes.get(self.position) == Some(&b'*') => {
                    self.position += 1;
                    self.pass_comment(start);
                }
                _ if is_word_byte(byte) => {
                    self.position = word_end(bytes, start);
                    if &self.text[start..self.position] == end
                        && (!in_line_comment || self.closes_assembly_line())
                    {
                        self.position = start;
                        return;
                    }
                }
                _ => {}
            }
        }
    }

    /// Whether the END just passed in an assembly comment closes the block, as in `CODE NOP; END P;`.
    fn closes_assembly_line(&self) -> bool {
        let rest = self.text[self.position..].trim_start_matches([' ', '\t']);
        let rest = &rest[word_end(rest.as_bytes(), 0)..];
        rest.is_empty() || rest.starts_with([';', '.', '\n'])
    }
}
