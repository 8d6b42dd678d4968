//! Diagnostics for editors and scripts: one line each, as text or as JSON.

use aoc_syntax::{Diagnostic, Label, Sources, Span};
use codespan_reporting::diagnostic::Severity;
use serde_json::{Value, json};

use super::{severity_name, severity_of};

/// `File.Mod:line:column`.
pub fn place(sources: &Sources, span: Span) -> String {
    format!("{}:{}:{}", sources.path(span.file).display(), sources.line(span), sources.column(span))
}

pub fn short(sources: &Sources, diagnostic: &Diagnostic) -> String {
    let (place, severity) = (place(sources, diagnostic.primary.span), severity_of(diagnostic));
    format!("{place}: {}: {}", severity_name(severity), diagnostic.message).replace('\n', " ")
}

pub fn json(sources: &Sources, diagnostic: &Diagnostic) -> String {
    let mut object = label(sources, &diagnostic.primary);
    object["severity"] = severity_name(severity_of(diagnostic)).into();
    object["message"] = diagnostic.message.as_str().into();
    object["related"] =
        diagnostic.secondary.iter().map(|related| label(sources, related)).collect();
    object["notes"] = diagnostic.notes.as_slice().into();
    object["help"] = diagnostic.help.as_slice().into();
    object.to_string()
}

pub fn json_message(severity: Severity, message: &str) -> String {
    json!({ "severity": severity_name(severity), "message": message }).to_string()
}

fn label(sources: &Sources, Label { span, message }: &Label) -> Value {
    json!({
        "file": sources.path(span.file).to_string_lossy(),
        "line": sources.line(*span),
        "column": sources.column(*span),
        "end_line": sources.line(span.after()),
        "end_column": sources.column(span.after()),
        "label": message,
    })
}
