//! Extracts the characters from a binary Oberon Text.
//!
//! ```text
//! file     = [document] text
//! document = F7X name x:2 y:2 width:2 height:2 [F7X 08X length:4 bytes]
//! text     = tag kind header_length:4 {run} 0X text_length:4 characters [objects]
//! run      = library [name] colour offset length:4
//! ```
//!
//! Numbers are little-endian, names end with 0X, and `header_length` counts from the tag. A run
//! names its library where it first uses it. A run whose library is no font stands for embedded
//! objects, such as a fold or a picture, and is left out.
//!
//! Oberon V4 shares the first six bytes, but keeps its objects among the runs, has no
//! `text_length`, and marks each object in the characters with a control code.

use super::with_upper_table;

pub(super) fn decode(file: &[u8]) -> Option<String> {
    let text = without_document_header(file)?;
    let mut reader = Reader(text);
    let (&[0xF0, _] | &[1, 0xF0]) = reader.take(2)? else { return None };
    let (header, characters) = text.split_at_checked(reader.length()?)?;
    let header = header.get(6..)?;
    let kept = match runs(header) {
        Some(runs) => {
            let mut characters = Reader(characters);
            let mut kept = Vec::new();
            for run in runs {
                let piece = characters.take(run.length)?;
                kept.extend_from_slice(if run.is_text { piece } else { &[] });
            }
            kept
        }
        None => characters.to_vec(),
    };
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

struct Run {
    length: usize,
    is_text: bool,
}

/// The runs of a header, or `None` if it is not laid out as in ETH Oberon and A2.
fn runs(header: &[u8]) -> Option<Vec<Run>> {
    let mut reader = Reader(header);
    // Library 0 holds the text's own objects.
    let mut is_font = vec![false];
    let mut runs = Vec::new();
    while reader.0.len() > 5 {
        let library = usize::from(reader.take(1)?[0]);
        if library == is_font.len() {
            let name = reader.name()?;
            is_font.push(!name.is_empty() && !name.ends_with(b".Lib"));
        }
        reader.take(2)?;
        runs.push(Run { length: reader.length()?, is_text: *is_font.get(library)? });
    }
    reader.take(1)?;
    (reader.length()? == runs.iter().map(|run| run.length).sum()).then_some(runs)
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn length(&mut self) -> Option<usize> {
        i32::from_le_bytes(self.take(4)?.try_into().ok()?).try_into().ok()
    }

    fn name(&mut self) -> Option<&'a [u8]> {
        let length = memchr::memchr(0, self.0)?;
        Some(&self.take(length + 1)?[..length])
    }
}
