//! Telling what each drum of a kit is: from names first, and from MIDI notes only then.

mod guess;
mod words;

use std::collections::{BTreeSet, HashSet};

use backbeat_model::NoteMap;
use backbeat_model::Role::{self, *};

use guess::Guess;
pub(super) use guess::family;
pub(super) use words::{pieces, tokens};

/// What is known of a drum.
#[derive(Debug, Clone, Default)]
pub struct Clues<'a> {
    pub name: &'a str,
    /// Further names, such as its samples', for when its own says too little.
    pub hints: Vec<&'a str>,
    /// Read as General MIDI.
    pub note: Option<u8>,
}

/// The role that a name means on its own.
pub fn from_name(name: &str) -> Option<Role> {
    read(name, 0).map(|guess| guess.role).filter(|role| *role != Other)
}

/// Whether it names a drum outright, and not only a way to play one.
pub(super) fn names_a_drum(name: &str) -> bool {
    words::words(&tokens(name)).iter().any(|word| word.is_drum())
}

/// The roles of a kit's drums. Where several share one, the first is fit to play a groove.
pub fn infer(drums: &[Clues]) -> Vec<Role> {
    let shared = shared_tokens(drums);
    let notes: Vec<Option<Role>> = drums.iter().map(|drum| NoteMap::GeneralMidi.role(drum.note?)).collect();
    let mut guesses: Vec<Option<Guess>> = drums.iter().map(|drum| by_names(drum, shared)).collect();

    double_hand_drums(&mut guesses);
    rank_toms(&mut guesses, &notes);
    refine_by_notes(&mut guesses, &notes);
    put_plain_strokes_first(&mut guesses);
    number_cymbals(&mut guesses);

    // A note must not take a role from a drum that is named for it.
    let mut taken: HashSet<Role> = guesses.iter().flatten().map(|guess| guess.role).collect();
    let settle = |(guess, note): (Option<Guess>, Option<Role>)| {
        guess.map(|guess| guess.role).or_else(|| note.filter(|role| taken.insert(*role))).unwrap_or(Other)
    };
    guesses.into_iter().zip(notes).map(settle).collect()
}

/// What stands in brackets is a make or a model, and counts only if the rest says nothing.
fn read(name: &str, skipped: usize) -> Option<Guess> {
    let attempt = |name, skipped| guess::guess(tokens(name).get(skipped..)?);
    let outside = name.split(['(', '[']).next().unwrap_or(name);
    attempt(outside, skipped).or_else(|| attempt(name, skipped))
}

/// How many words all names start with, such as the kit's own name, if the names still tell without them.
fn shared_tokens(drums: &[Clues]) -> usize {
    let names: Vec<Vec<String>> = drums.iter().map(|drum| tokens(drum.name)).collect();
    let [first, others @ ..] = names.as_slice() else { return 0 };
    let common = |name: &Vec<String>| name.iter().zip(first).take_while(|(a, b)| a == b).count();
    let shared = others.iter().map(common).min().unwrap_or(0);
    let tells = |name: &Vec<String>| words::words(&name[shared..]).iter().any(|word| word.is_drum());
    if names.iter().filter(|name| tells(name)).count() * 2 > names.len() { shared } else { 0 }
}

fn by_names(drum: &Clues, shared: usize) -> Option<Guess> {
    let mut hints = drum.hints.iter().filter_map(|hint| read(hint, 0));
    match read(drum.name, shared) {
        // A sample's "Med" or "Low" may well be a velocity.
        Some(own) if own.is_vague && own.role != TomMid => {
            hints.find(|hint| !hint.is_vague && family(hint.role) == family(own.role)).or(Some(own))
        }
        own => own.or_else(|| hints.next()),
    }
}

fn holds(guesses: &[Option<Guess>], role: Role) -> bool {
    guesses.iter().flatten().any(|guess| guess.role == role)
}

fn double_hand_drums(guesses: &mut [Option<Guess>]) {
    for role in [Kick, Snare] {
        if !holds(guesses, role) {
            let strokes = guesses.iter_mut().flatten().filter(|guess| guess.doubles_as == Some(role));
            strokes.for_each(|guess| guess.role = role);
        }
    }
}

/// Spreads toms that have only numbers or sizes over the pitches that no other tom is named for.
fn rank_toms(guesses: &mut [Option<Guess>], notes: &[Option<Role>]) {
    let is_loose = |guess: &Guess| guess.is_vague && guess.role == TomMid;
    let loose = || guesses.iter().zip(notes).filter_map(|(it, note)| Some((it.filter(is_loose)?, note)));
    let numbers: BTreeSet<Option<u32>> = loose().map(|(guess, _)| guess.number).collect();
    let on_tom_notes = loose().all(|(_, note)| note.is_some_and(|role| family(role) == TomMid));
    if numbers.len() == 1 && loose().count() > 1 && on_tom_notes {
        return;
    }
    let named: Vec<Role> = guesses.iter().flatten().filter(|it| !is_loose(it)).map(|it| it.role).collect();
    let wanted = match numbers.len() {
        2 if !named.iter().any(|role| family(*role) == TomMid) => &[TomHigh, TomLow][..],
        _ => &[TomHigh, TomMid, TomLow, TomFloor, TomFloorLow, TomHighMid],
    };
    let free: Vec<&Role> = wanted.iter().filter(|role| !named.contains(role)).take(numbers.len()).collect();
    let ladder = [TomHigh, TomHighMid, TomMid, TomLow, TomFloor, TomFloorLow];
    let ladder: Vec<Role> = ladder.into_iter().filter(|role| free.contains(&role)).collect();
    for guess in guesses.iter_mut().flatten().filter(|guess| is_loose(guess)) {
        let rank = numbers.range(..guess.number).count();
        let role = ladder.get(rank).or(ladder.last()).copied().unwrap_or(TomMid);
        *guess = Guess { role, is_vague: false, ..*guess };
    }
}

/// A note of the same family settles a vague name, and tells apart two drums that are named alike.
fn refine_by_notes(guesses: &mut [Option<Guess>], notes: &[Option<Role>]) {
    for (at, note) in notes.iter().enumerate() {
        let (Some(guess), Some(note)) = (guesses[at], *note) else { continue };
        let is_twin = matches!(
            (guess.role, note),
            (Kick, Kick2) | (Snare, Snare2) | (Crash, Crash2) | (Ride, Ride2 | RideBell)
        ) || family(note) == TomMid;
        let namesakes = guesses.iter().flatten().filter(|it| it.role == guess.role && !it.is_odd).count();
        let is_spare = is_twin && namesakes > 1 && !guess.is_odd && !holds(guesses, note);
        // A lone "Bass" on note 35 is still the kit's kick.
        let is_open = guess.is_vague && note != Kick2;
        if family(note) == family(guess.role) && (is_open || is_spare) {
            guesses[at] = Some(Guess { role: note, ..guess });
        }
    }
}

/// A groove plays the first drum of a role, so a roll or a loosely named drum gives way to a plain one after it.
fn put_plain_strokes_first(guesses: &mut [Option<Guess>]) {
    let doubt = |guess: &Guess| (guess.is_odd, guess.is_vague);
    for at in 0..guesses.len() {
        let Some(guess) = guesses[at] else { continue };
        let rivals = guesses[at + 1..].iter().flatten().filter(|it| it.role == guess.role);
        if !holds(&guesses[..at], guess.role) && rivals.map(doubt).any(|rival| rival < doubt(&guess)) {
            let role = match guess.role {
                Kick => Kick2,
                Snare => Snare2,
                Crash if !guess.is_odd => Crash2,
                HatClosed if !guess.is_odd => HatHalfOpen,
                _ => Other,
            };
            guesses[at] = Some(Guess { role, ..guess });
        }
    }
}

/// Grooves that call for a second crash or ride get the kit's.
fn number_cymbals(guesses: &mut [Option<Guess>]) {
    for (first, second) in [(Crash, Crash2), (Ride, Ride2)] {
        if !holds(guesses, second) {
            let mut plain = guesses.iter_mut().flatten().filter(|it| it.role == first && !it.is_odd);
            plain.nth(1).into_iter().for_each(|guess| guess.role = second);
        }
    }
}
