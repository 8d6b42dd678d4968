//! Saves a source in each form that the compiler reads, and damages the bytes.

use fastrand::Rng;

/// Damage within this many bytes of the start hits a byte-order mark or a header.
const HEADER_SIZE: usize = 120;

/// An ASCII text in one of the encodings of Unicode.
pub fn unicode(text: &str, random: &mut Rng) -> Vec<u8> {
    let marked = format!("\u{FEFF}{text}");
    match random.u8(..5) {
        0 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        2 => marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        3 => marked.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
        _ => marked.into_bytes(),
    }
}

/// An ASCII text as a binary Oberon Text, in runs of several fonts with objects among them, and
/// perhaps as a document.
pub fn oberon_text(text: &str, random: &mut Rng) -> Vec<u8> {
    let libraries = ["Oberon10.Scn.Fnt", "Syntax12b.Scn.Fnt", "Gadgets.Lib"];
    let (mut runs, mut characters, mut named) = (Vec::new(), Vec::new(), 0);
    let text = text.replace('\n', "\r");
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        // Library 0 holds objects, and each other gets the next number where it is first used.
        let library = random.usize(..=libraries.len().min(named + 1));
        runs.push(library as u8);
        if library > named {
            runs.extend(libraries[named].bytes().chain([0]));
            named += 1;
        }
        let is_font = library > 0 && libraries[library - 1].ends_with(".Fnt");
        let piece = match is_font {
            true => rest.split_off(..random.usize(1..=rest.len())).unwrap(),
            false => b"\x1C",
        };
        runs.extend([15, 0].into_iter().chain(length(piece.len())));
        characters.extend_from_slice(piece);
    }
    let document: &[u8] = match random.u8(..4) {
        0 => b"\xF7\x07TextDocs.NewDoc\0xxyywwhh",
        1 => b"\xF7\x07TextDocs.NewDoc\0xxyywwhh\xF7\x08\x03\0\0\0abc",
        _ => b"",
    };
    let (header_length, text_length) = (length(6 + runs.len() + 5), length(characters.len()));
    [document, b"\xF0\x01", &header_length, &runs, b"\0", &text_length, &characters].concat()
}

/// Changes, adds or drops a few bytes, or cuts the file short.
pub fn damage(bytes: &mut Vec<u8>, random: &mut Rng) {
    for _ in 0..random.usize(1..4) {
        let reach = if random.bool() { HEADER_SIZE.min(bytes.len()) } else { bytes.len() };
        let Some(at) = random.choice(0..reach) else { return };
        match random.u8(..8) {
            0 => bytes.truncate(at),
            1 => bytes.insert(at, random.u8(..)),
            2 => _ = bytes.remove(at),
            3 | 4 => bytes[at] = [0, 1, 0x7F, 0x80, 0xD8, 0xFF][random.usize(..6)],
            5 => bytes[at] = bytes[at].wrapping_add_signed(random.i8(-2..=2)),
            _ => bytes[at] = random.u8(..),
        }
    }
}

fn length(count: usize) -> [u8; 4] {
    (count as u32).to_le_bytes()
}
