//! Changes characters, words and lines of a source.

use std::ops::Range;

use fastrand::Rng;

use crate::samples::Sample;

/// Pieces that the samples may lack.
#[rustfmt::skip]
const ODDITIES: &[&str] = &[
    "(*", "*)", "\"", "'", "\\\"", "\"\\", "\n#IF A THEN\n", "\n#ELSE\n", "\n#END\n", "“", "\u{A0}", "\0", "end",
    "0FFFFFFFFFFFFFFFFH", "9223372036854775807", "2147483648", "(-1)", "0", "64", "1.0E308", "0.0", "0X", "\"\"",
    "{}", "NIL", "SELF", "MIN(HUGEINT)", "MAX(SIZE)", "SYSTEM", "SYSTEM.VAL", "RESULT", "ANY", "OBJECT", "CODE",
];

/// Characters that change the meaning of a literal or an operator that they land in.
#[rustfmt::skip]
const MARKS: &[&str] = &[
    "0", "9", "D", "E", "H", "X", "b", "x", ".", "'", "\"", "\\", "(", ")", "*", "$", "#", "_", "=", "-", "é", "\n",
];

/// Swaps operands and operators for others of the same text, which mostly gets past the parser.
pub fn gentle_mutant(sample: &Sample, random: &mut Rng) -> String {
    let mut text = sample.text.clone();
    for _ in 0..random.usize(1..4) {
        let kind = if random.u8(..4) == 0 { "operator" } else { "operand" };
        // What is declared or ended must stay a name, and an import one that can be found.
        let is_fixed = |piece: &Range<usize>| {
            let before = &text[line_around(&text, piece.start).start..piece.start];
            ["MODULE", "IMPORT"].iter().any(|word| before.contains(word) && !before.contains(';'))
                || ["PROCEDURE", "END", "."].iter().any(|word| before.trim_end().ends_with(word))
        };
        let mut alike = pieces(&text);
        alike.retain(|piece| class(&text[piece.clone()]) == kind);
        let mut choose = || random.choice(&alike).cloned();
        let place = (0..10).find_map(|_| choose().filter(|piece| !is_fixed(piece)));
        let (Some(place), Some(other)) = (place, choose()) else { continue };
        text = [&text[..place.start], &text[other], &text[place.end..]].concat();
    }
    text
}

/// Drops, adds and swaps characters, words and lines, also for those of other samples.
pub fn rough_mutant(sample: &Sample, samples: &[Sample], random: &mut Rng) -> String {
    let mut text = sample.text.clone();
    for _ in 0..random.usize(1..4) {
        let donor =
            if random.u8(..4) == 0 { &samples[random.usize(..samples.len())].text } else { &text };
        let (own, foreign) = (pieces(&text), pieces(donor));
        let Some(place) = random.choice(&own).cloned() else { break };
        let mut foreign_piece = || &donor[foreign[random.usize(..foreign.len())].clone()];
        let alike = (0..200)
            .map(|_| foreign_piece())
            .find(|piece| class(piece) == class(&text[place.clone()]));
        let any = foreign_piece();
        let (place, replacement) = match random.u8(..12) {
            0 => (place, ""),
            1 => (place, any),
            2 | 3 => (place, ODDITIES[random.usize(..ODDITIES.len())]),
            4 => (line_around(&text, place.start), ""),
            5 | 6 => (
                line_around(&text, place.start),
                &donor[line_around(donor, foreign[random.usize(..foreign.len())].start)],
            ),
            7 | 8 => {
                let at = text.floor_char_boundary(random.usize(place.start..=place.end));
                let mark = MARKS[random.usize(..MARKS.len())];
                (at..at, mark)
            }
            _ => (place, alike.unwrap_or(any)),
        };
        text = [&text[..place.start], replacement, &text[place.end..]].concat();
    }
    text
}

/// The words and other characters of a text.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let mut in_word = false;
    for (start, character) in text.char_indices() {
        let end = start + character.len_utf8();
        match pieces.last_mut() {
            Some(last) if in_word && character.is_ascii_alphanumeric() => last.end = end,
            _ if character.is_whitespace() => {}
            _ => pieces.push(start..end),
        }
        in_word = character.is_ascii_alphanumeric();
    }
    pieces
}

/// Pieces of one class can mostly stand in each other's place.
fn class(piece: &str) -> &str {
    const STRUCTURE: &str = "MODULE IMPORT CONST TYPE VAR PROCEDURE BEGIN END IF THEN ELSIF ELSE CASE OF WHILE DO \
        REPEAT UNTIL FOR TO BY LOOP WITH RETURN ARRAY RECORD POINTER OBJECT";
    if "+ - * / & = # < > DIV MOD OR IN IS".split(' ').any(|operator| operator == piece) {
        "operator"
    } else if piece.starts_with(char::is_alphanumeric)
        && !STRUCTURE.split(' ').any(|keyword| keyword == piece)
    {
        "operand"
    } else {
        piece
    }
}

fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |found| found + 1);
    start..text[offset..].find('\n').map_or(text.len(), |found| offset + found)
}
