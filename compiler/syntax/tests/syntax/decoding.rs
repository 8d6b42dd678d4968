//! Every way of saving a file gives the same text.

use aoc_syntax::{DecodeError, MAX_FILE_SIZE, decode, first_module_name};

const TEXT: &str = "MODULE M;\n(* Zürich *)\nEND M.\n";

#[test]
fn unicode_encodings() {
    let marked = format!("\u{FEFF}{TEXT}");
    let mut files = vec![TEXT.as_bytes().to_vec(), marked.clone().into_bytes()];
    for text in [TEXT, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    files.push(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    files.push(marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
    for file in files {
        assert_eq!(decode(file).unwrap(), TEXT);
    }
}

#[test]
fn latin1_with_the_punctuation_of_windows() {
    assert_eq!(decode(b"Z\xFCrich \x93\x80\x94 \xA0\xFF".into()).unwrap(), "Zürich “€” \u{A0}ÿ");
}

#[test]
fn a_stray_byte_leaves_the_rest_of_a_utf8_file_alone() {
    assert_eq!(decode(b"(* \xA9 *) Z\xC3\xBCrich".into()).unwrap(), "(* © *) Zürich");
    // The É and the closing quote happen to be valid UTF-8.
    assert_eq!(decode(b"\x93\xC9T\xC9\x94".into()).unwrap(), "“ÉTÉ”");
}

#[test]
fn line_endings() {
    assert_eq!(decode(b"a\r\nb\rc\n\r\rd\r".into()).unwrap(), "a\nb\nc\n\n\nd\n");
}

/// Each run is a library's number, its name on first use, and the characters.
fn oberon_text(runs: &[(u8, &str, &[u8])]) -> Vec<u8> {
    let (mut header, mut characters) = (Vec::new(), Vec::new());
    for &(library, name, run) in runs {
        header.push(library);
        header.extend(name.bytes().chain((!name.is_empty()).then_some(0)));
        header.extend([15, 0].into_iter().chain((run.len() as u32).to_le_bytes()));
        characters.extend_from_slice(run);
    }
    header.extend([0].into_iter().chain((characters.len() as u32).to_le_bytes()));
    let length = (header.len() as u32 + 6).to_le_bytes();
    [&[0xF0, 0], &length[..], &header, &characters, b"\xDBthe objects"].concat()
}

#[test]
fn oberon_text_loses_its_fonts_and_objects() {
    let text = oberon_text(&[
        (1, "Oberon10.Scn.Fnt", b"MODULE "),
        (2, "Oberon10b.Scn.Fnt", b"M"),
        (0, "", b"A"),
        (1, "", b";\r(* Z\x85rich *)\rEND M.\r"),
    ]);
    let document = [b"\xF7\x07TextDocs.NewDoc\0xxyywwhh\xF7\x08\x02\0\0\0ab", &text[..]].concat();
    assert_eq!(decode(text).unwrap(), TEXT);
    assert_eq!(decode(document).unwrap(), TEXT);
}

enum Part<'a> {
    Characters(&'a [u8]),
    /// An element of the type FoldElems, with its mode and the text that it hides.
    Fold(u8, &'a [u8]),
}

/// A text of Oberon V4 without its tag, as a fold holds it.
fn folded_text(parts: &[Part]) -> Vec<u8> {
    let (mut header, mut characters) = (Vec::new(), Vec::new());
    let (mut font, mut ty) = (&b"Syntax10.Scn.Fnt\0"[..], &b"FoldElems\0New\0"[..]);
    for part in parts {
        header.extend([&[1][..], std::mem::take(&mut font), &[15, 0]].concat());
        match *part {
            Part::Characters(run) => {
                header.extend((run.len() as i32).to_le_bytes());
                characters.extend_from_slice(run);
            }
            Part::Fold(mode, hidden) => {
                header.extend((-1 - hidden.len() as i32).to_le_bytes());
                header.extend(
                    [&b"wwwwhhhh\x01"[..], std::mem::take(&mut ty), &[mode], hidden].concat(),
                );
                characters.push(0x1C);
            }
        }
    }
    header.extend([0].into_iter().chain((characters.len() as u32).to_le_bytes()));
    [&(header.len() as u32 + 6).to_le_bytes()[..], &header, &characters].concat()
}

#[test]
fn collapsed_folds_give_the_source_that_they_hide() {
    use Part::{Characters, Fold};
    let file = |parts: &[Part]| [&[0xF0, 1], &folded_text(parts)[..]].concat();
    let inner = folded_text(&[Characters(b"Z\x85rich")]);
    let outer =
        folded_text(&[Characters(b"(*"), Fold(0, &inner), Fold(1, b""), Characters(b" *)")]);
    let summary = folded_text(&[Characters(b"the heading")]);
    let parts = [
        Fold(3, &summary),
        Characters(b"MODULE M;\r"),
        Fold(2, b""),
        Fold(0, &outer),
        Fold(7, b""),
        Fold(2, b""),
        Characters(b"a comment"),
        Fold(1, b""),
        Characters(b"\rEND M.\r"),
    ];
    let text = decode(file(&parts)).unwrap();
    assert!(text.split_whitespace().eq(TEXT.split_whitespace()), "{text}");
    assert_eq!(text.lines().count(), TEXT.lines().count());
    assert_eq!(decode(file(&parts[..7])), Err(DecodeError::DamagedOberonText));

    let deep = (0..1000).fold(inner, |text, _| folded_text(&[Fold(0, &text), Fold(1, b"")]));
    assert_eq!(decode(file(&[Fold(0, &deep), Fold(1, b"")])), Err(DecodeError::DamagedOberonText));
}

#[test]
fn damaged_files_are_refused() {
    let text = oberon_text(&[(1, "Oberon10.Scn.Fnt", b"MODULE M; END M.")]);
    for length in 2..text.len() - b"\xDBthe objects".len() {
        assert_eq!(decode(text[..length].into()), Err(DecodeError::DamagedOberonText), "{length}");
    }
    assert_eq!(decode(b"\xFF\xFEM\0O".into()), Err(DecodeError::DamagedUnicode));
    assert_eq!(decode(vec![b' '; MAX_FILE_SIZE + 1]), Err(DecodeError::TooLarge));
}

#[test]
fn the_name_inside_a_file() {
    let name = |text| first_module_name(text, &[]);
    assert_eq!(name("(* MODULE A; *) MODULE B IN C;").as_deref(), Some("B"));
    assert_eq!(name("module (type T) Lists;").as_deref(), Some("Lists"));
    assert_eq!(name("MODULE CutSho"), None);
    assert_eq!(name("Notes on MODULE M;"), None);
}
