//! From the bytes of a file, however it was saved, to UTF-8 with line feeds.

mod oberon_text;

use std::fmt;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    DamagedUnicode,
    DamagedOberonText,
}

/// Decodes UTF-8, UTF-16, UTF-32, Latin-1 or a binary Oberon Text, and ends every line with LF.
pub fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(DecodeError::TooLarge);
    }
    let text = match bytes.as_slice() {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8_with_stray_bytes(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xF0, 0..=2, ..] | [1, 0xF0, ..] | [0xF7, ..] => {
            oberon_text::decode(&bytes).ok_or(DecodeError::DamagedOberonText)?
        }
        // Without a mark, UTF-16 shows in the zero halves of the ASCII that any source starts with.
        [1..=127, 0, 1..=127, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0, 1..=127, 0, 1..=127, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| damaged_utf8_or_latin1(error.as_bytes())),
    };
    Ok(with_line_feeds(text))
}

impl fmt::Display for DecodeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => {
                write!(formatter, "it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20)
            }
            Self::DamagedUnicode => {
                formatter.write_str("it starts as UTF-16 or UTF-32, but is cut short or damaged")
            }
            Self::DamagedOberonText => {
                formatter.write_str("it starts as an Oberon Text, but is cut short or damaged")
            }
        }
    }
}

/// Latin-1 text seldom holds a valid UTF-8 sequence, so whichever of the two is commoner decides.
fn damaged_utf8_or_latin1(bytes: &[u8]) -> String {
    let (mut sequences, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    match sequences >= strays {
        true => utf8_with_stray_bytes(bytes),
        false => bytes.iter().copied().map(latin1).collect(),
    }
}

fn utf8_with_stray_bytes(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(latin1));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (units, []) = bytes.as_chunks() else { return Err(DecodeError::DamagedUnicode) };
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    characters.collect::<Result<_, _>>().map_err(|_| DecodeError::DamagedUnicode)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, DecodeError> {
    let (units, []) = bytes.as_chunks() else { return Err(DecodeError::DamagedUnicode) };
    let characters = units.iter().copied().map(unit).map(char::from_u32);
    characters.collect::<Option<_>>().ok_or(DecodeError::DamagedUnicode)
}

/// Latin-1 as Windows writes it, with punctuation in place of the upper control codes.
fn latin1(byte: u8) -> char {
    const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    with_upper_table(WINDOWS, byte)
}

/// The character for `byte` in a Latin-1 whose codes from 80X on are replaced by `table`.
fn with_upper_table(table: &str, byte: u8) -> char {
    let replaced = byte.checked_sub(0x80).and_then(|index| table.chars().nth(index.into()));
    replaced.unwrap_or(byte.into())
}

fn with_line_feeds(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut result = String::with_capacity(text.len());
    let mut start = 0;
    for offset in memchr::memchr_iter(b'\r', text.as_bytes()) {
        result.push_str(&text[start..offset]);
        start = offset + 1;
        if !text[start..].starts_with('\n') {
            result.push('\n');
        }
    }
    result.push_str(&text[start..]);
    result
}
