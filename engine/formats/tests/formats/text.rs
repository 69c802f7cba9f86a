use backbeat_formats::text::decode;

use crate::{assert_refused, utf16};

const TEXT: &str = "{ Küche\n🥁 }\n";

#[test]
fn every_unicode_encoding_reads_with_or_without_a_mark() {
    for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
        let utf32 = |bytes: fn(u32) -> [u8; 4]| text.chars().map(u32::from).flat_map(bytes).collect();
        let encoded: [Vec<u8>; 5] = [
            text.clone().into(),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            utf32(u32::to_le_bytes),
            utf32(u32::to_be_bytes),
        ];
        for bytes in encoded {
            assert_eq!(decode(&bytes).as_deref(), Ok(TEXT), "{bytes:x?}");
        }
    }
}

#[test]
fn every_line_end_becomes_a_newline() {
    assert_eq!(decode(b"a\r\nb\rc\r\r\nd\n\x1a").unwrap(), "a\nb\nc\nd\n");
}

#[test]
fn joined_files_lose_their_marks() {
    assert_eq!(decode("\u{feff}a\n\u{feff}b".as_bytes()).unwrap(), "a\nb");
}

#[test]
fn an_empty_file_is_empty_text() {
    assert_eq!(decode(b"").unwrap(), "");
}

#[test]
fn a_legacy_code_page_is_refused_with_its_line_and_the_remedy() {
    assert_refused(decode(b"one\r\nK\xfcche"), &["line 2", "save the file as UTF-8"]);
}

#[test]
fn utf16_that_is_cut_short_is_refused() {
    let bytes = utf16("a🥁", u16::to_le_bytes);
    assert_refused(decode(&bytes[..3]), &["UTF-16"]);
    assert_refused(decode(&bytes[..4]), &["UTF-16"]);
}
