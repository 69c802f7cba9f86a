//! What a sample's file name says: which drum, how hard, and which take.

use backbeat_model::Role;

use crate::kit::roles;

const LAYER_MARKS: [&str; 8] = ["v", "vl", "vel", "velocity", "l", "lvl", "layer", "dyn"];
const TAKE_MARKS: [&str; 8] = ["rr", "r", "take", "tk", "seq", "alt", "var", "hit"];
/// From the softest up.
const DYNAMICS: [&[&str]; 9] = [
    &["ppp", "ghost"],
    &["pp", "softest"],
    &["p", "soft", "quiet", "light", "gentle"],
    &["mp"],
    &["m", "med", "medium", "normal"],
    &["mf"],
    &["f", "hard", "loud", "strong", "heavy"],
    &["ff", "hardest", "loudest", "accent"],
    &["fff"],
];

/// The place among those of a stroke that names none.
pub(super) const ORDINARY: u32 = 4;

#[derive(Debug, Default)]
pub(super) struct Name {
    /// The words that name the drum.
    pub label: Vec<String>,
    /// Greater for a harder stroke.
    pub layer: Option<u32>,
    pub take: Vec<u32>,
    /// A number in front: a MIDI note, or a count.
    pub leading: Option<u32>,
}

/// Whether a word only says what the number after it counts.
pub(in crate::kit) fn is_counter(word: &str) -> bool {
    LAYER_MARKS.iter().chain(&TAKE_MARKS).any(|mark| mark.eq_ignore_ascii_case(word))
}

enum Part<'a> {
    Word(&'a str),
    /// With whether it is written against the word before it.
    Number(&'a str, bool),
    Layer(u32),
    Take(u32),
}

fn parts(stem: &str) -> Vec<Part<'_>> {
    let pieces = roles::pieces(stem);
    let (mut parts, mut at) = (Vec::new(), 0);
    while let Some(piece) = pieces.get(at) {
        let (word, lower) = (&stem[piece.clone()], stem[piece.clone()].to_lowercase());
        // "Crash L 1" is a left crash, and "Crash L1" a layer.
        let next = pieces
            .get(at + 1)
            .filter(|next| next.start == piece.end || !["l", "r"].contains(&lower.as_str()));
        let count = next.and_then(|next| stem[next.clone()].parse().ok()).filter(|_| is_counter(word));
        let dynamic = (0..).zip(DYNAMICS).find(|(_, words)| words.contains(&lower.as_str()));
        parts.push(match (count, dynamic) {
            (Some(count), _) if LAYER_MARKS.contains(&lower.as_str()) => Part::Layer(count),
            (Some(count), _) => Part::Take(count),
            (None, Some((rank, _))) => Part::Layer(rank),
            _ if word.parse::<u32>().is_ok() => {
                Part::Number(word, pieces[..at].last().is_some_and(|before| before.end == piece.start))
            }
            _ => Part::Word(word),
        });
        at += 1 + usize::from(count.is_some());
    }
    parts
}

/// `folders` are those between the kit's and the file, for a file that is only numbered.
pub(super) fn read(folders: &[&str], stem: &str) -> Name {
    let parts = parts(stem);
    let mut name = Name::default();
    let last_word = parts.iter().rposition(|part| !matches!(part, Part::Number(..)));
    for (at, part) in parts.iter().enumerate() {
        match *part {
            Part::Word(word) => name.label.push(word.into()),
            Part::Layer(layer) => name.layer = Some(layer),
            Part::Take(take) => name.take.push(take),
            Part::Number(digits, is_glued) => {
                let number = digits.parse().unwrap_or_default();
                let follows_word = at > 0 && matches!(parts[at - 1], Part::Word(_));
                // Kits have several toms and crashes, and seldom several snares.
                let role = roles::from_name(&name.label.join(" "));
                let is_one_of_several = !digits.starts_with('0') && role == Some(Role::Crash)
                    || role == Some(Role::TomMid)
                        && name.label.last().is_some_and(|it| roles::from_name(it).is_some());
                let more_follows =
                    last_word.is_some_and(|last| last > at) || is_glued && at + 1 < parts.len();
                if at == 0 {
                    name.leading = Some(number);
                } else if follows_word && (more_follows || is_one_of_several) {
                    name.label.push(digits.into());
                } else {
                    name.take.push(number);
                }
            }
        }
    }
    if name.layer.is_none() && name.take.len() > 1 {
        name.layer = Some(name.take.remove(0));
    }
    for folder in folders.iter().rev() {
        let outer = read(&[], folder);
        name.layer = name.layer.or(outer.layer);
        let says_drum = |label: &[String]| roles::from_name(&label.join(" ")).is_some();
        // "Hi-hat/closed 1" and "Snare/rim" need their folders.
        let names_drum = roles::names_a_drum(&name.label.join(" "));
        if !names_drum && (name.label.is_empty() || says_drum(&outer.label)) {
            let counts = outer.take.iter().map(u32::to_string).filter(|_| !outer.label.is_empty());
            name.label.splice(0..0, outer.label.iter().cloned().chain(counts));
        }
    }
    name
}
