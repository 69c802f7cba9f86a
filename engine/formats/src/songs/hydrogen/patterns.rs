//! One `<pattern>`, in any of its schemas.

use std::collections::HashMap;

use backbeat_model::{Instrument, Meter, Note, Pattern, Swing, Tick, limits};

use super::amount;
use super::drums::Drums;
use super::losses::Losses;
use crate::FormatError;
use crate::kit::hydrogen::pan;
use crate::xml::Element;

/// Hydrogen has 48 ticks to a quarter note. Before patterns had a size they were one bar, with 16 to a quarter.
const STEP: Tick = Tick(20);
const OLDEST_STEP: Tick = Tick(60);
const OLDEST_STEPS: i64 = 64;
const MOST_STEPS: i64 = 1_000_000;
const FULL_LAG: Tick = Tick(100);
const SIXTEENTH: Tick = Tick(240);
const USUAL_VELOCITY: f32 = 0.8;
const KEYS: [&str; 12] = ["C", "Cs", "D", "Ef", "E", "F", "Fs", "G", "Af", "A", "Bf", "B"];

pub(super) struct PatternReader<'a> {
    pub drums: &'a mut Drums,
    pub losses: &'a mut Losses,
    pub swing: Option<Swing>,
}

impl PatternReader<'_> {
    /// Its meter is the one that it fills whole bars of, if there is one.
    pub fn read(&mut self, element: &Element, number: usize) -> Result<Pattern, FormatError> {
        let old_lists = element.list("sequenceList", "sequence").flat_map(|it| it.list("noteList", "note"));
        let written: Vec<&Element> = element.list("noteList", "note").chain(old_lists).collect();
        let position = |note: &&Element| Ok(note.integer("position")?.unwrap_or(0));
        let positions: Vec<i64> = written.iter().map(position).collect::<Result<_, FormatError>>()?;
        let is_oldest =
            element.child("sequenceList").is_some() && positions.iter().all(|at| *at < OLDEST_STEPS);
        let (step, steps) = match element.integer("size")? {
            Some(size @ 1..=MOST_STEPS) => (STEP, size),
            None if is_oldest => (OLDEST_STEP, OLDEST_STEPS),
            // Hydrogen reads -1 as its usual length.
            None | Some(-1) => (STEP, Tick::WHOLE.0 / STEP.0),
            Some(size) => {
                let place = element.child("size").unwrap_or(element);
                return Err(place.fault(format!("<size> is {size}; it must be from 1 to {MOST_STEPS}")));
            }
        };

        let mut notes = Vec::new();
        for (element, position) in written.into_iter().zip(positions) {
            if position < 0 {
                return Err(element.fault(format!("a note's <position> is {position}; it must be 0 or more")));
            } else if position >= steps {
                self.losses.notes_past_end += 1;
            } else {
                let length = element.integer("length")?.filter(|length| *length > 0);
                notes
                    .push((self.note(element, step * position)?, length.map(|it| step * it.min(MOST_STEPS))));
            }
        }
        let length = step * steps;
        let name = element.text_of("name").or_else(|| element.text_of("pattern_name")).unwrap_or_default();
        let plain =
            Pattern::new(format!("p{number}").as_str().into(), length, self.with_chokes(notes, length));
        Ok(Pattern { name: name.into(), meter: meter_of(length, element.integer("denominator")?), ..plain })
    }

    fn note(&mut self, element: &Element, offset: Tick) -> Result<Note, FormatError> {
        let &Instrument { id, pan: drum_pan, .. } = self.drums.of_note(element)?;
        let velocity = amount(element, "velocity", &limits::VELOCITY)?.unwrap_or(USUAL_VELOCITY);
        let mut note = Note::new(id, offset, velocity);
        let expression = &mut note.expression;
        let lag = amount(element, "leadlag", &(-1.0..=1.0))?.unwrap_or(0.0);
        expression.timing_ticks =
            Tick::nearest(f64::from(lag) * FULL_LAG.as_f64()) - self.excess_swing(offset);
        expression.probability = amount(element, "probability", &limits::AMOUNT)?.filter(|it| *it < 1.0);
        expression.choke = element.flag("note_off") == Some(true);
        if expression.choke {
            // Hydrogen gives these no velocity, which would hide them in the step editor.
            note.velocity = 1.0;
            return Ok(note);
        }
        // Hydrogen's note moves within the room that its drum's pan leaves.
        expression.pan = pan(element)? * (1.0 - drum_pan.abs());
        let pitch = (element.number("pitch")?.unwrap_or(0.0) + key(element)?) as f32;
        expression.pitch = pitch.clamp(*limits::PITCH.start(), *limits::PITCH.end());
        self.losses.pitches += usize::from(expression.pitch != pitch);
        Ok(note)
    }

    /// Our swing also takes along the notes between sixteenths, and Hydrogen's does not.
    fn excess_swing(&self, offset: Tick) -> Tick {
        let swing = self.swing.filter(|_| !offset.div_rem(SIXTEENTH).1.is_zero());
        swing.map_or(Tick::ZERO, |swing| Tick::nearest(swing.delay(offset)))
    }

    /// A note with a length ends in a choke, unless that would also stop a later note.
    fn with_chokes(&mut self, mut notes: Vec<(Note, Option<Tick>)>, length: Tick) -> Vec<Note> {
        notes.sort_by_key(|(note, _)| note.offset_tick);
        let (mut all, mut next_of) = (Vec::new(), HashMap::new());
        for (note, held) in notes.into_iter().rev() {
            let next = next_of.insert(note.instrument_id, (note.offset_tick, note.expression.choke));
            let (room, is_stopped_there) = next.unwrap_or((length, false));
            match held.filter(|_| !note.expression.choke).map(|held| note.offset_tick + held) {
                Some(end) if end >= room && is_stopped_there => {}
                Some(end) if end > room => self.losses.lengths += 1,
                Some(end) => {
                    let mut choke = Note::new(note.instrument_id, end.min(length - Tick::ONE), 1.0);
                    choke.expression.choke = true;
                    all.push(choke);
                }
                None => {}
            }
            all.push(note);
        }
        all.reverse();
        all.sort_by_key(|note| (note.offset_tick, !note.expression.choke));
        all
    }
}

/// The semitones of a `<key>` such as `Ef-1`.
fn key(note: &Element) -> Result<f64, FormatError> {
    let Some(element) = note.child("key").filter(|key| !key.text().is_empty()) else { return Ok(0.0) };
    let (letters, octave) =
        element.text().split_at(element.text().find(|it: char| !it.is_alphabetic()).unwrap_or(0));
    match (KEYS.iter().position(|key| key.eq_ignore_ascii_case(letters)), octave.parse::<i8>()) {
        (Some(semitones), Ok(octave)) => Ok(semitones as f64 + 12.0 * f64::from(octave)),
        _ => Err(element.fault("a note's <key> must be a key and an octave, such as C0 or Ef-1")),
    }
}

/// Hydrogen allows any denominator, and a pattern of two bars says only that it has eight beats.
fn meter_of(length: Tick, denominator: Option<i64>) -> Option<Meter> {
    let own =
        denominator.and_then(|it| u32::try_from(it).ok()).filter(|it| limits::DENOMINATORS.contains(it));
    if own.is_none_or(|own| own == 4) && length.div_rem(Tick::WHOLE).1.is_zero() {
        return Some(Meter::COMMON);
    }
    own.into_iter().chain([4, 8, 16, 32]).find_map(|denominator| {
        let (beats, rest) = length.div_rem(Meter { numerator: 1, denominator }.beat_ticks());
        Meter::new(u32::try_from(beats).ok()?, denominator).ok().filter(|_| rest.is_zero())
    })
}

/// For a length that no meter has: the next longer bar, which is then cut short.
pub(super) fn meter_around(length: Tick) -> Meter {
    let beats = u32::try_from(length.div_ceil(Tick::QUARTER)).unwrap_or(0);
    Meter::new(beats, 4).unwrap_or(Meter::COMMON)
}
