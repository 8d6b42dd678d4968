//! Finds the `(** doc comment *)` that belongs to a declaration.

use crate::ast::Module;
use crate::{Sources, Span};

impl Module {
    /// The documentation of the declaration at `span`, without the comment's brackets and indent.
    ///
    /// That is the doc comment just before it, unless that one ends the line of an earlier
    /// declaration, or else one that ends its own line. For a procedure pass `Procedure::heading`, and
    /// for the module `Module::heading`.
    pub fn documentation(&self, sources: &Sources, span: Span) -> Option<String> {
        let text = sources.text(span.file);
        let before = self.doc_comments.partition_point(|comment| comment.end <= span.start);
        let leading = self.doc_comments[..before].last().filter(|comment| {
            let gap = &text[comment.end as usize..span.start as usize];
            let line_before = text[..comment.start as usize].rsplit('\n').next().unwrap_or("");
            is_only_section_word(gap) && (!gap.contains('\n') || is_only_section_word(line_before))
        });
        let after = self.doc_comments.partition_point(|comment| comment.start < span.end);
        let trailing = self.doc_comments.get(after).filter(|comment| {
            let gap = &text[span.end as usize..comment.start as usize];
            let line_after = text[comment.end as usize..].lines().next().unwrap_or("");
            gap.bytes().all(|byte| b" \t;,".contains(&byte)) && line_after.trim().is_empty()
        });
        leading.or(trailing).map(|&comment| without_brackets(sources.snippet(comment)))
    }
}

fn is_only_section_word(text: &str) -> bool {
    ["", "CONST", "TYPE", "VAR"].iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}

fn without_brackets(comment: &str) -> String {
    let inner = comment.trim_start_matches('(').trim_end_matches(')').trim_matches('*').trim();
    let indent_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later_lines = inner.lines().skip(1).filter(|line| !line.trim().is_empty());
    let indent = later_lines.map(indent_of).min().unwrap_or(0);
    let lines: Vec<&str> =
        inner.lines().map(|line| line[indent.min(indent_of(line))..].trim_end()).collect();
    lines.join("\n")
}
