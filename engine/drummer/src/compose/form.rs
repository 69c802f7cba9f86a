//! Forms: which sections a song has, and what each is for.

use serde::Serialize;
use ts_rs::TS;

pub(super) const MOST_SECTIONS: usize = 200;
pub(super) const MOST_BARS: i64 = 2000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
pub struct FormTemplate {
    pub id: &'static str,
    pub name: &'static str,
    pub form: &'static str,
}

const fn template(id: &'static str, name: &'static str, form: &'static str) -> FormTemplate {
    FormTemplate { id, name, form }
}

/// The usual one first.
pub const TEMPLATES: &[FormTemplate] = &[
    template(
        "song",
        "Verse and chorus",
        "intro:4 verse:8 chorus:8 verse:8 chorus:8 bridge:8 chorus:8 outro:4",
    ),
    template(
        "single",
        "With pre-choruses",
        "intro:4 verse:16 pre-chorus:4 chorus:8 verse:8 pre-chorus:4 chorus:8 bridge:8 chorus:16 outro:4",
    ),
    template(
        "solo",
        "With a solo",
        "intro:4 verse:16 chorus:8 verse:16 chorus:8 bridge:8 solo:16 chorus:16 outro:4",
    ),
    template("short", "Short", "intro:2 verse:8 chorus:8 outro:2"),
    template("aaba", "AABA", "intro:4 verse:8 verse:8 bridge:8 verse:8 solo:16 bridge:8 verse:8 outro:4"),
    template("blues", "Twelve-bar blues", "intro:4 verse:12 verse:12 solo:12 solo:12 verse:12 outro:2"),
    template(
        "dance",
        "Build and drop",
        "intro:8 verse:16 build:8 drop:16 breakdown:8 build:8 drop:16 outro:8",
    ),
];

/// What a section asks of the drummer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Intro,
    Verse,
    PreChorus,
    Chorus,
    Bridge,
    Solo,
    Breakdown,
    Ending,
}

/// A name is known by the first of these that is a word of it, so "pre" comes before "chorus".
const WORDS: [(Kind, &[&str]); 8] = [
    (Kind::PreChorus, &["prechorus", "pre", "build", "buildup", "lift", "rise"]),
    (Kind::Intro, &["intro", "introduction", "opening"]),
    (Kind::Ending, &["outro", "ending", "end", "coda", "tag", "finale"]),
    (Kind::Solo, &["solo", "instrumental"]),
    (Kind::Chorus, &["chorus", "refrain", "hook", "drop", "postchorus"]),
    (Kind::Breakdown, &["breakdown", "break", "interlude"]),
    (Kind::Bridge, &["bridge", "middle"]),
    (Kind::Verse, &["verse", "head"]),
];

/// What repeats of a section share: "Verse 2" is another "verse".
pub(super) fn stem(name: &str) -> String {
    let lower = name.to_lowercase();
    let stem = lower.trim_end_matches(|it: char| !it.is_alphabetic());
    let words = if stem.is_empty() { &lower } else { stem }.split(|it: char| !it.is_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

impl Kind {
    pub fn of(name: &str) -> Option<Self> {
        let lower = name.to_lowercase();
        let has = |word: &&str| lower.split(|it: char| !it.is_alphabetic()).any(|it| it == *word);
        WORDS.iter().find(|(_, words)| words.iter().any(has)).map(|(kind, _)| *kind)
    }
}

/// Each section's name and bars, from a template's id or from text such as `intro:4 verse:8`.
pub(super) fn parse(text: &str) -> Result<Vec<(String, u32)>, String> {
    let template = TEMPLATES.iter().find(|it| it.id.eq_ignore_ascii_case(text.trim()));
    let text = template.map_or(text, |it| it.form);
    let words: Vec<&str> =
        text.split(|it: char| it.is_whitespace() || it == ',').filter(|it| !it.is_empty()).collect();
    match words[..] {
        [] => return Err("the form is empty; write sections such as \"intro:4 verse:8 chorus:8\"".into()),
        [word] if !word.contains(':') => {
            let ids: Vec<&str> = TEMPLATES.iter().map(|it| it.id).collect();
            return Err(format!(
                "the form \"{word}\" is neither a section with its bars, such as verse:8, nor one of the templates {}",
                ids.join(", ")
            ));
        }
        _ => {}
    }
    let sections = words.into_iter().map(section).collect::<Result<Vec<_>, _>>()?;
    check_size(sections.len(), sections.iter().map(|(_, bars)| i64::from(*bars)).sum())?;
    Ok(sections)
}

fn section(word: &str) -> Result<(String, u32), String> {
    let Some((name, bars)) =
        word.rsplit_once(':').filter(|(name, _)| !name.is_empty() && !name.contains(':'))
    else {
        return Err(format!(
            "\"{word}\" in the form must be a name, a colon and a number of bars, such as verse:8"
        ));
    };
    let bars = bars.parse().ok().filter(|bars| (1..=MOST_BARS).contains(&i64::from(*bars)));
    let bars = bars.ok_or_else(|| {
        format!("\"{word}\" in the form must have a whole number of bars from 1 to {MOST_BARS}")
    })?;
    let mut letters = name.chars().map(|it| if it == '_' { ' ' } else { it });
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    Ok((first.chain(letters).collect(), bars))
}

pub(super) fn check_size(sections: usize, bars: i64) -> Result<(), String> {
    if sections > MOST_SECTIONS {
        return Err(format!("the form has {sections} sections; at most {MOST_SECTIONS} can be composed"));
    }
    if bars > MOST_BARS {
        return Err(format!("the form has {bars} bars; at most {MOST_BARS} can be composed"));
    }
    Ok(())
}
