//! Comments: where they end, and the two kinds that mean something, `(** *)` and `(*$ dialect *)`.

use super::Lexer;
use crate::Diagnostic;

impl Lexer<'_> {
    /// Passes the comment at `start`, whose opening bracket has been passed.
    pub(super) fn pass_comment(&mut self, start: usize) {
        let bytes = self.text.as_bytes();
        let mut depth = 1_usize;
        let mut first_inner = None;
        // A star serves one bracket only: `(*)` opens a comment and does not close it.
        let mut unused = self.position;
        while let Some(offset) = memchr::memchr(b'*', &bytes[self.position..]) {
            let star = self.position + offset;
            self.position = star + 1;
            if star > unused && bytes[star - 1] == b'(' {
                depth += 1;
                first_inner.get_or_insert(star - 1);
                unused = self.position;
            } else if bytes.get(star + 1) == Some(&b')') {
                self.position += 1;
                depth -= 1;
                if depth == 0 {
                    return;
                }
            }
        }
        let mut error = Diagnostic::error(self.span(start, start + 2), "unclosed comment")
            .with_label("this comment is never closed by `*)`");
        if let Some(inner) = first_inner {
            let words = "comments nest, so this one needs a `*)` of its own";
            error = error.with_secondary(self.span(inner, inner + 2), words);
        }
        self.diagnostics.push(error);
        self.stop();
    }

    pub(super) fn note_comment(&mut self, start: usize) {
        let span = self.span(start, self.position);
        let Some(inner) = self.text[start + 2..self.position].strip_suffix("*)") else { return };
        if inner.starts_with('*') && !inner.starts_with("**") && inner.len() > 1 {
            self.doc_comments.push(span);
        } else if let Some(setting) = inner.strip_prefix('$').map(str::trim)
            && let Some((word, value)) = setting.split_at_checked("dialect".len())
            && word.eq_ignore_ascii_case("dialect")
        {
            match value.trim().parse() {
                Ok(dialect) if self.before_module => {
                    self.dialect = dialect;
                    self.dialect_in_comment = true;
                }
                Ok(_) if self.diagnostics.iter().any(|earlier| !earlier.is_error()) => {}
                Ok(_) => self.diagnostics.push(
                    Diagnostic::warning(span, "this dialect comment has no effect")
                        .with_help("move it before MODULE"),
                ),
                Err(help) => self
                    .diagnostics
                    .push(Diagnostic::error(span, "unknown dialect").with_help(help)),
            }
        }
    }
}
