//! Results as JUnit XML.

use super::{Record, Verdict};

/// `records` holds each suite's cases together.
pub fn document(records: &[Record]) -> String {
    let mut xml =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", totals(records));
    for records in records.chunk_by(|a, b| std::ptr::eq(a.suite, b.suite)) {
        let path = &records[0].suite.path;
        let file = escaped(&path.to_string_lossy());
        let name = escaped(&path.file_name().unwrap_or_default().to_string_lossy());
        xml += &format!("  <testsuite name=\"{name}\" {}>\n", totals(records));
        for record in records {
            let (title, line) = (escaped(&record.case.title()), record.case.line);
            let time = record.result.time.as_secs_f64();
            xml += &format!(
                "    <testcase name=\"{title}\" classname=\"{name}\" file=\"{file}\" line=\"{line}\" time=\"{time:.3}\""
            );
            let element = match record.verdict {
                Verdict::Passed => {
                    xml += "/>\n";
                    continue;
                }
                Verdict::FailedAsExpected => "skipped",
                Verdict::Failed => "failure",
            };
            let (message, output) = (escaped(record.reason()), escaped(&record.result.output));
            xml += &format!(
                ">\n      <{element} message=\"{message}\">{output}</{element}>\n    </testcase>\n"
            );
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn totals(records: &[Record]) -> String {
    let (failed, skipped) =
        (Verdict::Failed.count(records), Verdict::FailedAsExpected.count(records));
    let time: f64 = records.iter().map(|record| record.result.time.as_secs_f64()).sum();
    format!(
        "tests=\"{}\" failures=\"{failed}\" errors=\"0\" skipped=\"{skipped}\" time=\"{time:.3}\"",
        records.len()
    )
}

/// Replaces the characters that XML cannot hold in any form.
fn escaped(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => result.push_str("&amp;"),
            '<' => result.push_str("&lt;"),
            '>' => result.push_str("&gt;"),
            '"' => result.push_str("&quot;"),
            '\t' | '\n' | '\r' => result.push(character),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => result.push(char::REPLACEMENT_CHARACTER),
            _ => result.push(character),
        }
    }
    result
}
