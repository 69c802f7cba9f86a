//! What the names of a file and its folders say about a groove.

use std::path::Path;

use backbeat_model::{LibraryPattern, PatternFeel, RegionKind, Role, SongPart};

use crate::songs::name_of;

const FILL_WORDS: [&str; 6] = ["fill", "fills", "fillin", "fillins", "break", "turnaround"];
const GROOVE_WORDS: [&str; 6] = ["groove", "grooves", "beat", "beats", "loop", "loops"];
/// A folder with such a name sorts files, and says nothing of their style.
const SORTING_WORDS: [&str; 6] = ["midi", "mid", "files", "patterns", "library", "and"];
const PARTS: [(&str, SongPart); 6] = [
    ("intro", SongPart::Intro),
    ("verse", SongPart::Verse),
    ("chorus", SongPart::Chorus),
    ("bridge", SongPart::Bridge),
    ("ending", SongPart::Ending),
    ("outro", SongPart::Ending),
];
const FEELS: [(&str, PatternFeel); 6] = [
    ("half time", PatternFeel::HalfTime),
    ("double time", PatternFeel::DoubleTime),
    ("shuffle", PatternFeel::Shuffle),
    ("swing", PatternFeel::Swing),
    ("triplet", PatternFeel::Triplet),
    ("straight", PatternFeel::Straight),
];

/// Sets its kind, genre, family, part, feel and tags. The nearest name that says anything decides.
pub(super) fn label(pattern: &mut LibraryPattern, file: &Path, root: &Path, genres: &[String]) {
    let folders = file.ancestors().skip(1).take_while(|folder| folder.starts_with(root));
    let folders: Vec<String> =
        folders.filter_map(|it| Some(tidy(&it.file_name()?.to_string_lossy()))).collect();
    let own = [pattern.name.clone(), name_of(file)];
    let names: Vec<Vec<String>> =
        own.iter().chain(&pattern.tags).chain(&folders).map(|it| words(it)).collect();

    pattern.kind = names.iter().find_map(|name| kind_of(name)).unwrap_or_else(|| kind_by_ear(pattern));
    let genres: Vec<(&str, &String)> = genres.iter().map(|genre| (genre.as_str(), genre)).collect();
    // A file in "Jazz" that is called "Rock feel" is jazz.
    let (own_names, others) = names.split_at(own.len());
    if let Some(genre) = nearest(others, &genres).or_else(|| nearest(own_names, &genres)) {
        pattern.genre.clone_from(genre);
    }
    pattern.part = nearest(&names, &PARTS);
    pattern.feel = nearest(&names, &FEELS).unwrap_or(PatternFeel::Straight);

    let only_sorts = |word: &String| {
        [FILL_WORDS, GROOVE_WORDS, SORTING_WORDS].iter().any(|it| it.contains(&word.as_str()))
    };
    let telling: Vec<&String> =
        folders.iter().filter(|folder| !words(folder).iter().all(only_sorts)).collect();
    let is_part = |folder: &str| PARTS.iter().any(|(part, _)| words(folder) == [*part]);
    pattern.family = telling.iter().copied().find(|folder| !is_part(folder)).or(folders.last()).cloned();
    let tags: Vec<String> =
        telling.into_iter().rev().chain(&pattern.tags).map(|tag| tag.to_lowercase()).collect();
    pattern.tags.clear();
    for tag in tags {
        if !tag.is_empty() && !pattern.tags.contains(&tag) {
            pattern.tags.push(tag);
        }
    }
}

/// Without the number that sorts it, as in "02 - Rock" and Toontrack's "000210@POP_ROCK".
fn tidy(folder: &str) -> String {
    let name = folder.split_once('@').map_or(folder, |(_, name)| name).replace('_', " ");
    let rest = name.trim_start_matches(|it: char| it.is_ascii_digit());
    let after_number = rest.trim_start_matches([' ', '-', '.']);
    let is_numbered = name.starts_with('0') || rest.starts_with(" - ") || rest.starts_with(". ");
    (if is_numbered && after_number.starts_with(char::is_alphabetic) { after_number } else { name.trim() })
        .into()
}

/// Its runs of letters in lower case, split also where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.replace('&', " and ").chars().collect();
    let runs = letters
        .chunk_by(|a, b| a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase()));
    runs.filter(|run| run[0].is_alphabetic()).map(|run| String::from_iter(run).to_lowercase()).collect()
}

/// A phrase is found whether it is written apart or as one word, and in the plural.
fn nearest<T: Copy>(names: &[Vec<String>], meanings: &[(&str, T)]) -> Option<T> {
    let phrases: Vec<String> = meanings.iter().map(|(phrase, _)| words(phrase).concat()).collect();
    let mut starts = names.iter().flat_map(|name| (0..name.len()).map(|at| &name[at..]));
    starts.find_map(|rest| {
        let said: Vec<String> = (1..=rest.len().min(3)).map(|count| rest[..count].concat()).collect();
        let is_said =
            |phrase: &String| said.iter().any(|it| it == phrase || it.strip_suffix('s') == Some(phrase));
        phrases.iter().position(is_said).map(|index| meanings[index].1)
    })
}

fn kind_of(name: &[String]) -> Option<RegionKind> {
    let has = |any: &[&str]| name.iter().any(|word| any.contains(&word.as_str()));
    match (has(&FILL_WORDS), has(&GROOVE_WORDS)) {
        // "Groove 3 fill" is a fill, and "Grooves and fills" and "Break beat" are not known to be.
        (true, true) => has(&["fill"]).then_some(RegionKind::Fill),
        (true, false) => Some(RegionKind::Fill),
        (false, true) => Some(RegionKind::Groove),
        (false, false) => None,
    }
}

/// A fill is short, goes round the toms, and leaves off keeping time.
fn kind_by_ear(pattern: &LibraryPattern) -> RegionKind {
    use Role::*;
    let share = |roles: &[Role]| {
        pattern.notes.iter().filter(|note| roles.contains(&note.role)).count() as f64
            / pattern.notes.len() as f64
    };
    let toms = share(&[TomHigh, TomHighMid, TomMid, TomLow, TomFloor, TomFloorLow]);
    let time = share(&[HatClosed, HatHalfOpen, HatOpen, Ride, Ride2, RideBell]);
    let is_short = pattern.notes.iter().all(|note| note.offset_tick <= pattern.meter.bar_ticks() * 2);
    if is_short && toms >= 0.25 && time < 0.2 { RegionKind::Fill } else { RegionKind::Groove }
}
