//! Writing messages and reading numbers, without allocation and without the bulk of `core::fmt`.

use core::ffi::CStr;

const CAPACITY: usize = 12 << 10;

/// A message on the stack. What does not fit is dropped.
pub struct Text {
    bytes: [u8; CAPACITY],
    length: usize,
}

/// Something that a [`Text`] can hold.
pub trait Piece {
    fn put_into(self, text: &mut Text);
}

/// A number to be written in hexadecimal, with Oberon's suffix.
pub struct Hexadecimal(pub usize);

/// The value of a text that consists of decimal digits.
pub fn parse_number(text: &[u8]) -> Option<usize> {
    text.first()?;
    text.iter().try_fold(0usize, |number, &digit| {
        number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as usize)
    })
}

impl Text {
    #[inline(never)]
    pub fn new() -> Self {
        Text { bytes: [0; CAPACITY], length: 0 }
    }

    pub fn put(&mut self, piece: impl Piece) -> &mut Self {
        piece.put_into(self);
        self
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    pub fn as_c_string(&self) -> &CStr {
        CStr::from_bytes_until_nul(&self.bytes).unwrap_or_default()
    }

    #[inline(never)]
    fn put_digits(&mut self, number: usize, base: usize) {
        if number >= base {
            self.put_digits(number / base, base);
        }
        self.put(&b"0123456789ABCDEF"[number % base..][..1]);
    }
}

impl Piece for &[u8] {
    #[inline(never)]
    fn put_into(self, text: &mut Text) {
        // The last byte stays zero, for `as_c_string`.
        let length = self.len().min(CAPACITY - 1 - text.length);
        text.bytes[text.length..][..length].copy_from_slice(&self[..length]);
        text.length += length;
    }
}

impl Piece for &str {
    fn put_into(self, text: &mut Text) {
        text.put(self.as_bytes());
    }
}

impl Piece for usize {
    fn put_into(self, text: &mut Text) {
        text.put_digits(self, 10);
    }
}

impl Piece for isize {
    fn put_into(self, text: &mut Text) {
        text.put(if self < 0 { "-" } else { "" }).put(self.unsigned_abs());
    }
}

impl Piece for Hexadecimal {
    fn put_into(self, text: &mut Text) {
        text.put("0").put_digits(self.0, 16);
        text.put("H");
    }
}
