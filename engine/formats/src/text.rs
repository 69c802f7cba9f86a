//! The one place where bytes become text.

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
    if text.contains('\r') {
        // Text that was converted for Windows twice ends its lines with two returns.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if !is_whole {
        let line = text.matches('\n').count() + 1;
        return Err(format!("line {line}: this is not UTF-{encoding} text; save the file as UTF-8"));
    }
    // Files that were joined have a mark at the start of each part, and DOS tools add an end mark.
    Ok(text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']).replace("\n\u{feff}", "\n"))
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
