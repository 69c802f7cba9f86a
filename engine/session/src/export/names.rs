//! File names from users' text.

use std::collections::HashSet;

/// Well inside the 255 bytes of a name, with its number and extension.
const MOST_BYTES: usize = 120;
const UNNAMED: &str = "Stem";

/// Gives each name once. They differ in more than letter case, since stems travel to other file systems.
#[derive(Default)]
pub(super) struct FileNames(HashSet<String>);

impl FileNames {
    /// Whether it was still free.
    pub fn take(&mut self, name: &str) -> bool {
        self.0.insert(name.to_lowercase())
    }

    pub fn make(&mut self, text: &str, extension: &str) -> String {
        let stem = safe(text);
        let mut name = format!("{stem}.{extension}");
        for number in 2.. {
            if self.take(&name) {
                break;
            }
            name = format!("{stem} {number}.{extension}");
        }
        name
    }
}

/// It stays in its folder, is not hidden, does not read as an option, and is allowed on Windows and on FAT.
fn safe(text: &str) -> String {
    let mut name = String::new();
    let is_padding = |letter: char| letter.is_whitespace() || ".-".contains(letter);
    for letter in text.chars().filter_map(safe_letter).skip_while(|letter| is_padding(*letter)) {
        if name.len() + letter.len_utf8() > MOST_BYTES {
            break;
        }
        name.push(letter);
    }
    match name.trim_end_matches(is_padding) {
        "" => UNNAMED.into(),
        name if is_device(name) => format!("_{name}"),
        name => name.into(),
    }
}

fn safe_letter(letter: char) -> Option<char> {
    match letter {
        '/' | '\\' | ':' | '|' => Some('-'),
        '*' | '?' | '"' | '<' | '>' => None,
        // These turn the direction of the text around, and can disguise the extension.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => None,
        _ if letter.is_control() => Some(' '),
        _ => Some(letter),
    }
}

fn is_device(name: &str) -> bool {
    let start = name.split('.').next().unwrap_or(name).trim_end().to_ascii_lowercase();
    matches!(
        start.as_bytes(),
        b"con" | b"prn" | b"aux" | b"nul" | [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_safe_and_unique() {
        let mut names = FileNames::default();
        for (text, due) in [
            ("Kick", "Kick"),
            ("kick", "kick 2"),
            ("Kick 2", "Kick 2 2"),
            ("../../etc/Tom", "etc-Tom"),
            ("..", "Stem"),
            ("", "Stem 2"),
            ("-rf", "rf"),
            ("Crash 16\" <L>\0\n", "Crash 16 L"),
            ("Aux", "_Aux"),
            ("太鼓\u{202e} Ü.", "太鼓 Ü"),
            (&"鼓".repeat(300), &"鼓".repeat(40)),
        ] {
            assert_eq!(names.make(text, "wav"), format!("{due}.wav"));
        }
    }
}
