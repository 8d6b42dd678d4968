//! Where numbers and strings end, and what they mean.

use memchr::{memchr, memchr2, memmem};

use super::{Lexer, is_word_byte};
use crate::ast::{ExprKind, Radix};
use crate::{Diagnostic, Dialect};

/// The value of a number or character token, or what is wrong with it.
pub(crate) fn number_value(written: &str) -> Result<ExprKind, String> {
    if let Ok(value) = written.parse() {
        return Ok(ExprKind::Integer { value, radix: Radix::Decimal });
    }
    let text = written.replace('\'', "");
    let is_hex = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    if text.contains('.') {
        real_value(&text)
    } else if let Some(digits) = text.strip_suffix('H').filter(|digits| is_hex(digits)) {
        integer_value(digits, Radix::HexSuffix)
    } else if let Some(digits) = text.strip_suffix('X').filter(|digits| is_hex(digits)) {
        let code = u8::from_str_radix(digits, 16);
        code.map(ExprKind::Character).map_err(|_| "the largest character is 0FFX".into())
    } else if let Some(digits) = text.strip_prefix("0x") {
        integer_value(digits, Radix::HexPrefix)
    } else if let Some(digits) = text.strip_prefix("0b") {
        integer_value(digits, Radix::Binary)
    } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
        integer_value(&text, Radix::Decimal)
    } else if is_hex(&text) {
        Err("hexadecimal digits need a final H or X, and a real number needs a point".into())
    } else if text.strip_suffix(['h', 'x']).is_some_and(is_hex) {
        Err("the final H or X of a hexadecimal literal must be upper case".into())
    } else {
        Err("malformed number".into())
    }
}

/// Appends the bytes of a string token. The lexer has already reported any fault in it.
pub(crate) fn string_value(written: &str, value: &mut Vec<u8>) {
    match written.as_bytes() {
        [b'\\', b'"', escaped @ .., _, _] => {
            let mut bytes = escaped.iter().copied();
            while let Some(byte) = bytes.next() {
                value.extend(if byte == b'\\' {
                    bytes.next().and_then(escape)
                } else {
                    Some(byte)
                });
            }
        }
        [b'\\', _, b'"', raw @ .., _, _, _] | [_, raw @ .., _] => value.extend_from_slice(raw),
        _ => {}
    }
}

/// The end of the number that starts at `start`. Letters that follow it belong to it, unless
/// they are a keyword that the writer did not set apart, as in `1TO 9`.
pub(super) fn number_end(bytes: &[u8], start: usize) -> usize {
    let at = |index: usize| bytes.get(index).copied().unwrap_or(0);
    let run = |mut index: usize, belongs: fn(&u8) -> bool| {
        while belongs(&at(index)) || at(index) == b'\'' && belongs(&at(index + 1)) {
            index += 1;
        }
        index
    };
    let mut end = run(start, u8::is_ascii_digit);
    if at(end) == b'.' && at(end + 1) != b'.' {
        end = run(end + 1, u8::is_ascii_digit);
        if matches!(at(end), b'E' | b'D' | b'e' | b'd') && matches!(at(end + 1), b'+' | b'-') {
            end = run(end + 2, u8::is_ascii_digit);
        }
    }
    let word_end = run(end, |&byte| is_word_byte(byte));
    if word_end == end {
        return end;
    }
    let suffix = bytes[end..word_end].iter().position(|byte| matches!(byte, b'H' | b'X'));
    let is_keyword = |&from: &usize| {
        str::from_utf8(&bytes[from..word_end]).ok().and_then(super::Kind::keyword).is_some()
    };
    [Some(end), suffix.map(|at| end + at + 1)]
        .into_iter()
        .flatten()
        .find(is_keyword)
        .unwrap_or(word_end)
}

impl Lexer<'_> {
    pub(super) fn pass_quoted_string(&mut self, start: usize) {
        let bytes = self.text.as_bytes();
        let quote = bytes[start];
        let rest = &bytes[self.position..];
        let stop = memchr2(quote, b'\n', rest).unwrap_or(rest.len());
        if rest.get(stop) == Some(&quote) {
            self.position += stop + 1;
        } else if let Some(close) = self.multiline_string_end(quote, rest) {
            self.position += close + 1;
        } else {
            self.position += stop;
            let line = &self.text[start..self.position];
            let mut error = Diagnostic::error(self.span(start, start + 1), "unclosed string")
                .with_label(format!("no closing {} follows on this line", quote as char));
            if line.contains(['“', '”', '‘', '’']) {
                error = error.with_help("a curly quote does not close a string");
            }
            self.diagnostics.push(error);
        }
    }

    /// A2 lets a string in double quotes span lines. A quote that looks like the start of the next
    /// string is not taken for its end.
    fn multiline_string_end(&self, quote: u8, rest: &[u8]) -> Option<usize> {
        if self.dialect != Dialect::Y2019 || quote != b'"' {
            return None;
        }
        let close = memchr(quote, rest)?;
        let follower = rest[close + 1..].iter().find(|byte| !matches!(byte, b' ' | b'\t'))?;
        (b";),\n".contains(follower) && rest[close - 1] != b'(').then_some(close)
    }

    /// Passes `\"escaped"\` or `\x"raw"x\`, or gives false if the backslash starts neither.
    pub(super) fn pass_escaped_string(&mut self, start: usize) -> bool {
        let bytes = self.text.as_bytes();
        let end = match bytes[start + 1..] {
            [b'"', ..] => self.escaped_string_end(start + 2),
            [mark @ b'!'..=b'~', b'"', ..] => {
                memmem::find(&bytes[start + 3..], &[b'"', mark, b'\\']).map(|at| start + at + 6)
            }
            _ => return false,
        };
        match end {
            Some(end) => self.position = end,
            None => {
                let error = Diagnostic::error(self.span(start, start + 2), "unclosed string");
                self.diagnostics.push(error.with_help(r#"an escaped string ends with "\"#));
                self.stop();
            }
        }
        true
    }

    fn escaped_string_end(&mut self, start: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let terminator = if self.escaped_strings_end_as_they_start { br#"\""# } else { br#""\"# };
        let mut unknown_escape = None;
        let mut index = start;
        while let Some(pair) = bytes.get(index..index + 2) {
            if pair == terminator {
                if let Some(backslash) = unknown_escape {
                    let span = self.span(backslash, backslash + 1);
                    let error = Diagnostic::error(span, "unknown escape sequence");
                    self.diagnostics.push(error.with_help(r#"the escapes are \n, \t, \" and \\"#));
                }
                return Some(index + 2);
            }
            if pair[0] == b'\\' && escape(pair[1]).is_none() {
                unknown_escape.get_or_insert(index);
            }
            index += if pair[0] == b'\\' { 2 } else { 1 };
        }
        if std::mem::replace(&mut self.escaped_strings_end_as_they_start, true) {
            return None;
        }
        self.escaped_string_end(start)
    }
}

fn escape(letter: u8) -> Option<u8> {
    match letter {
        b'n' => Some(b'\n'),
        b't' => Some(b'\t'),
        b'"' | b'\\' => Some(letter),
        _ => None,
    }
}

fn integer_value(digits: &str, radix: Radix) -> Result<ExprKind, String> {
    let base = match radix {
        Radix::Decimal => 10,
        Radix::HexSuffix | Radix::HexPrefix => 16,
        Radix::Binary => 2,
    };
    match u64::from_str_radix(digits, base) {
        Ok(value) => Ok(ExprKind::Integer { value, radix }),
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => {
            Err("this number does not fit in 64 bits".into())
        }
        Err(_) => Err(format!("malformed number: expected digits of base {base}")),
    }
}

fn real_value(text: &str) -> Result<ExprKind, String> {
    match text.replace('D', "E").parse::<f64>() {
        _ if text.contains(['e', 'd']) => {
            Err("the E or D of an exponent must be upper case".into())
        }
        Ok(value) if value.is_finite() => Ok(ExprKind::Real { value, is_long: text.contains('D') }),
        Ok(_) => Err("this number is too large for a 64-bit real".into()),
        Err(_) => Err("malformed real number: an exponent is E or D, a sign and digits".into()),
    }
}
