//! Extracts the characters from a binary Oberon Text.
//!
//! ```text
//! file     = [document] tag kind text
//! document = F7X name x:2 y:2 width:2 height:2 [F7X 08X length:4 bytes]
//! text     = header_length:4 {run} 0X text_length:4 characters [objects]
//! run      = library [name] colour offset length:4 [element]
//! element  = width:4 height:4 type [module procedure] data
//! ```
//!
//! Numbers are little-endian, names end with 0X, and `header_length` counts from two bytes before
//! itself. A library or a type is named where it is first used.
//!
//! Pictures and other embedded things are left out. ETH Oberon and A2 store them as runs whose
//! library is no font. Oberon V4 has *elements* instead: a run whose length is minus that of the
//! data, and which counts as one blank.
//!
//! A pair of elements may be a *fold*. While it is collapsed, a summary stands between the two, and
//! the real source is a text in the data of the first. That text is taken.

use super::with_upper_table;

/// How deep collapsed folds may lie within each other.
const MAX_FOLD_DEPTH: u32 = 100;

const FOLD_MODULE: &[u8] = b"FoldElems";

pub(super) fn decode(file: &[u8]) -> Option<String> {
    let ([0xF0, _, text @ ..] | [1, 0xF0, text @ ..]) = without_document_header(file)? else {
        return None;
    };
    let mut kept = Vec::new();
    append_text(text, 0, &mut kept)?;
    const OBERON: &str = "ÄÖÜäöüâêîôûàèìòùéëïçáñß£¶Ç‰–";
    Some(kept.into_iter().map(|byte| with_upper_table(OBERON, byte)).collect())
}

fn without_document_header(file: &[u8]) -> Option<&[u8]> {
    let mut reader = Reader(file);
    if file.starts_with(&[0xF7]) {
        reader.name()?;
        reader.take(8)?;
        if reader.0.starts_with(&[0xF7, 8]) {
            reader.take(2)?;
            let length = reader.length()?;
            reader.take(length)?;
        }
    }
    Some(reader.0)
}

/// Appends the source in `text`, which lies within `depth` collapsed folds.
fn append_text(text: &[u8], depth: u32, kept: &mut Vec<u8>) -> Option<()> {
    let (header, characters) = text.split_at_checked(Reader(text).length()?.checked_sub(2)?)?;
    let Some(runs) = runs(header.get(4..)?) else {
        // Under a header of some other layout all characters count, unless it may hide more.
        kept.extend_from_slice(characters);
        return memchr::memmem::find(header, FOLD_MODULE).is_none().then_some(());
    };
    let mut characters = Reader(characters);
    // Within the summary of a collapsed fold, the number of folds that are open.
    let mut in_summary = 0;
    for Run { length, content } in runs {
        let piece = characters.take(length)?;
        if !matches!(content, Content::Source | Content::Objects) {
            kept.push(b' ');
        }
        match content {
            Content::Source if in_summary == 0 => kept.extend_from_slice(piece),
            Content::CollapsedFold(hidden) if in_summary == 0 => {
                if depth == MAX_FOLD_DEPTH {
                    return None;
                } else if !hidden.is_empty() {
                    append_text(hidden, depth + 1, kept)?;
                }
                in_summary = 1;
            }
            Content::CollapsedFold(_) | Content::ExpandedFold if in_summary > 0 => in_summary += 1,
            Content::EndOfFold if in_summary > 0 => in_summary -= 1,
            _ => {}
        }
    }
    (in_summary == 0).then_some(())
}

struct Run<'a> {
    length: usize,
    content: Content<'a>,
}

enum Content<'a> {
    Source,
    Objects,
    /// With the text that it hides, if any.
    CollapsedFold(&'a [u8]),
    ExpandedFold,
    EndOfFold,
    OtherElement,
}

/// The runs of a header, or `None` if it is laid out in some other way.
fn runs(header: &[u8]) -> Option<Vec<Run<'_>>> {
    let mut reader = Reader(header);
    // Library 0 holds the text's own objects, and the types of elements count from 1.
    let (mut is_font, mut is_fold) = (vec![false], vec![false]);
    let mut runs = Vec::new();
    while reader.0.len() > 5 {
        let library = usize::from(reader.take(1)?[0]);
        if library == is_font.len() {
            let name = reader.name()?;
            is_font.push(!name.is_empty() && !name.ends_with(b".Lib"));
        }
        reader.take(2)?;
        let number = reader.number()?;
        let length = number.unsigned_abs() as usize;
        runs.push(match *is_font.get(library)? {
            _ if number <= 0 => {
                Run { length: 1, content: element(&mut reader, length, &mut is_fold)? }
            }
            true => Run { length, content: Content::Source },
            false => Run { length, content: Content::Objects },
        });
    }
    reader.take(1)?;
    (reader.length()? == runs.iter().map(|run| run.length).sum()).then_some(runs)
}

/// Reads an element with `length` bytes of data. `is_fold` has an entry for each type met so far.
fn element<'a>(
    reader: &mut Reader<'a>,
    length: usize,
    is_fold: &mut Vec<bool>,
) -> Option<Content<'a>> {
    reader.take(8)?;
    let ty = usize::from(reader.take(1)?[0]);
    if ty == is_fold.len() {
        is_fold.push(reader.name()? == FOLD_MODULE);
        reader.name()?;
    }
    let data = reader.take(length)?;
    if !*is_fold.get(ty)? {
        return Some(Content::OtherElement);
    }
    let (mode, hidden) = data.split_first()?;
    Some(match mode % 4 {
        0 => Content::CollapsedFold(hidden),
        3 => Content::ExpandedFold,
        _ => Content::EndOfFold,
    })
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn number(&mut self) -> Option<i32> {
        Some(i32::from_le_bytes(self.take(4)?.try_into().ok()?))
    }

    fn length(&mut self) -> Option<usize> {
        self.number()?.try_into().ok()
    }

    fn name(&mut self) -> Option<&'a [u8]> {
        let length = memchr::memchr(0, self.0)?;
        Some(&self.take(length + 1)?[..length])
    }
}
