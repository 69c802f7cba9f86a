//! The one place where bytes become text.

use std::path::Path;

use crate::{FormatError, input};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32: the bytes in a unit, and whether the first is the most significant.
    Wide(usize, bool),
}

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Every line end becomes `\n`.
/// A legacy code page is refused, because its letters could only be guessed.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let mut text = String::with_capacity(bytes.len());
    let (is_whole, encoding) = match detect(bytes) {
        Encoding::Utf8 => (push_utf8(bytes, &mut text), 8),
        Encoding::Wide(width, big_endian) => (push_wide(bytes, width, big_endian, &mut text), width * 8),
    };
    let text = tidy(text);
    if !is_whole {
        let line = text.matches('\n').count() + 1;
        return Err(format!("line {line}: this is not UTF-{encoding} text; save the file as UTF-8"));
    }
    Ok(text)
}

/// A file's text, as [`decode`] gives it. A pipe, a device, an empty file and one of over `most_mib` MiB are refused.
pub(crate) fn read(file: &Path, most_mib: u64) -> Result<String, FormatError> {
    decode(&input::read(file, most_mib)?).map_err(|cause| FormatError::in_file(file.display(), cause))
}

/// For other programs' files, which the user cannot be asked to save again: what is not Unicode is taken as
/// Windows-1252.
pub fn decode_any(bytes: &[u8]) -> String {
    decode_or(bytes, encoding_rs::WINDOWS_1252)
}

pub(crate) fn decode_or(bytes: &[u8], code_page: &'static encoding_rs::Encoding) -> String {
    // A byte-order mark overrules the code page, and then only the damaged letters are lost.
    decode(bytes).unwrap_or_else(|_| tidy(code_page.decode(bytes).0.into_owned()))
}

fn tidy(mut text: String) -> String {
    if text.contains('\r') {
        // Text that was converted for Windows twice ends its lines with two returns.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // Files that were joined have a mark at the start of each part, and DOS tools add an end mark.
    text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']).replace("\n\u{feff}", "\n")
}

/// A finite number, with a decimal point or a decimal comma.
pub(crate) fn number(text: &str) -> Option<f64> {
    text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).ok().filter(|it: &f64| it.is_finite())
}

/// As much of a file's text as a message can quote.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let start: String = text.chars().take(LONGEST).map(|it| if it.is_control() { ' ' } else { it }).collect();
    if text.chars().nth(LONGEST).is_some() { start + "…" } else { start }
}

/// Without a mark, the zeros around the first letter tell: all our formats begin with ASCII.
fn detect(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => Encoding::Wide(4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => Encoding::Wide(4, true),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Encoding::Wide(2, false),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Encoding::Wide(2, true),
        _ => Encoding::Utf8,
    }
}

/// Adds what precedes the first fault, and returns whether there was none.
fn push_utf8(bytes: &[u8], text: &mut String) -> bool {
    bytes.utf8_chunks().next().is_none_or(|chunk| {
        text.push_str(chunk.valid());
        chunk.invalid().is_empty()
    })
}

/// As [`push_utf8`].
fn push_wide(bytes: &[u8], width: usize, big_endian: bool, text: &mut String) -> bool {
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let mut units = bytes
        .chunks_exact(width)
        .map(|unit| if big_endian { unit.iter().fold(0, append) } else { unit.iter().rev().fold(0, append) });
    let mut push = |letter: Option<char>| letter.map(|letter| text.push(letter)).is_some();
    let all_are_letters = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).all(|letter| push(letter.ok())),
        _ => units.all(|unit| push(char::from_u32(unit))),
    };
    all_are_letters && bytes.len().is_multiple_of(width)
}
