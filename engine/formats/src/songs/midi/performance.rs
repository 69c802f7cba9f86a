//! The drum part of a MIDI file.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use backbeat_model::{Instrument, InstrumentId, MeterMap, Note, NoteMap, Role, Song, TempoMap, Tick, limits};

use super::smf::{self, Message, Smf};
use super::timeline::Timeline;
use super::{BEYOND_GENERAL_MIDI, Choices};
use crate::songs::{Imported, bars, counted, listed};

/// Aftertouch from here on is a hand on the cymbal, as it is for pads.
const GRABBED_FROM: u8 = 64;

pub(crate) struct Performance {
    pub instruments: Vec<Instrument>,
    /// In time order. Their offsets count from the start of the file.
    pub notes: Vec<Note>,
    /// `None` if the file states no tempo.
    pub tempo_map: Option<TempoMap>,
    pub meter_map: MeterMap,
    markers: Vec<(Tick, String)>,
    /// Where the longest track ends.
    pub end: Tick,
    pub notices: Vec<String>,
}

impl Performance {
    pub(super) fn of(smf: &Smf, choices: &Choices) -> Result<Self, String> {
        let (timeline, mut notices) = (Timeline::of(smf), Vec::new());
        let channels = drum_channels(&timeline, &choices.channels, &mut notices)?;
        let keys = timeline.messages.iter().filter_map(|(_, message)| match *message {
            Message::Note { channel, key, .. } => channels.contains(&channel).then_some(key),
            _ => None,
        });
        let (instruments, by_key) = drums(&keys.collect(), choices, &mut notices);

        let (mut notes, mut markers, mut grabbed) = (Vec::new(), Vec::new(), HashSet::new());
        for (tick, message) in &timeline.messages {
            match *message {
                Message::Note { channel, key, velocity } if channels.contains(&channel) => {
                    notes.push(Note::new(by_key[&key].0, *tick, f32::from(velocity) / 127.0));
                    grabbed.remove(&by_key[&key].0);
                }
                Message::Pressure { channel, key, amount: GRABBED_FROM.. } if channels.contains(&channel) => {
                    if let Some((id, _)) =
                        by_key.get(&key).filter(|(id, role)| rings(*role) && grabbed.insert(*id))
                    {
                        let mut choke = Note::new(*id, *tick, 1.0);
                        choke.expression.choke = true;
                        notes.push(choke);
                    }
                }
                Message::Marker(name) => markers.push((*tick, smf::text(name))),
                _ => {}
            }
        }

        let meter_map = timeline.meter_map(&mut notices)?;
        let last_bar = notes.last().map_or(0, |note| bars::bar_of(&meter_map, note.offset_tick).index + 1);
        if last_bar > limits::SONG_BARS {
            return Err(format!(
                "bar {last_bar}: a note lies past bar {}, where songs end",
                limits::SONG_BARS
            ));
        }
        let tempo_map = Some(timeline.tempo_map(meter_map.last_tick(), &mut notices)?);
        let tempo_map = tempo_map.filter(|_| timeline.has_tempo());
        let end = timeline.end.min(meter_map.last_tick());
        Ok(Self { instruments, notes, tempo_map, meter_map, markers, end, notices })
    }

    pub(crate) fn into_song(self, name: &str) -> Imported {
        let Self { instruments, notes, tempo_map, meter_map, markers, end, notices } = self;
        let (patterns, regions) = bars::arrange(notes, &meter_map, |bar| format!("Bar {}", bar.index + 1));
        let mut song = Song::new(name);
        regions.into_iter().for_each(|region| Arc::make_mut(&mut song.tracks[0]).insert(region));
        song.sections =
            bars::sections(markers, &meter_map, song.end_tick().max(meter_map.nearest_bar_line(end)));
        (song.instruments, song.patterns) = (Arc::new(instruments), Arc::new(patterns));
        (song.tempo_map, song.meter_map) = (tempo_map.unwrap_or_default(), meter_map);
        Imported { song, has_kit: false, notices }
    }
}

fn rings(role: Role) -> bool {
    use Role::*;
    matches!(role, Crash | Crash2 | China | Splash | Ride | Ride2 | RideBell | HatOpen | HatHalfOpen)
}

fn drum_channels(timeline: &Timeline, asked: &[u8], notices: &mut Vec<String>) -> Result<Vec<u8>, String> {
    let mut counts = BTreeMap::<u8, usize>::new();
    for (_, message) in &timeline.messages {
        if let Message::Note { channel, .. } = message {
            *counts.entry(*channel).or_default() += 1;
        }
    }
    let name = |channels: &[u8]| {
        format!("channel{} {}", if channels.len() == 1 { "" } else { "s" }, listed(channels))
    };
    let used: Vec<u8> = counts.keys().copied().collect();
    let chosen = match asked {
        _ if used.is_empty() => {
            notices.push("The file has no notes.".into());
            Vec::new()
        }
        [] if used.contains(&Instrument::DRUM_CHANNEL) => vec![Instrument::DRUM_CHANNEL],
        [] => {
            notices.push(format!("Channel 10 has no notes, so all notes, on {}, are drums.", name(&used)));
            used.clone()
        }
        _ if asked.iter().any(|channel| used.contains(channel)) => asked.into(),
        _ => return Err(format!("there are no notes on {}, only on {}", name(asked), name(&used))),
    };
    let others: Vec<u8> = used.into_iter().filter(|channel| !chosen.contains(channel)).collect();
    if !others.is_empty() {
        let count = counted(others.iter().map(|channel| counts[channel]).sum(), "note");
        notices.push(format!("The drums are on {}. Left out: {count} on {}.", name(&chosen), name(&others)));
    }
    Ok(chosen)
}

/// One instrument for each role, and one for each note that has none. Also returns what each note plays.
fn drums(
    keys: &BTreeSet<u8>,
    choices: &Choices,
    notices: &mut Vec<String>,
) -> (Vec<Instrument>, BTreeMap<u8, (InstrumentId, Role)>) {
    let mut roles: Vec<(Role, u8)> = keys.iter().map(|key| (choices.role(*key), *key)).collect();
    roles.sort();
    let (mut instruments, mut by_key) = (Vec::<Instrument>::new(), BTreeMap::new());
    for (role, key) in roles {
        if role == Role::Other || instruments.last().is_none_or(|last| last.role != role) {
            let mut drum = Instrument::new(InstrumentId(instruments.len() as u32 + 1), role);
            if role == Role::Other {
                (drum.name, drum.midi_note) = (format!("Note {key}"), Some(key));
            }
            instruments.push(drum);
        }
        by_key.insert(key, (InstrumentId(instruments.len() as u32), role));
    }

    let unmapped: Vec<u8> = instruments.iter().filter_map(|drum| drum.midi_note).collect();
    if !unmapped.is_empty() {
        let notes = format!("note{} {}", if unmapped.len() == 1 { "" } else { "s" }, listed(unmapped));
        notices
            .push(format!("The note map has no drum for {notes}. Those hits are kept, with no sound yet."));
    }
    let is_hat_edge = |key: &u8| keys.contains(key) && !choices.notes.iter().any(|own| own.0 == *key);
    if choices.note_map == NoteMap::GeneralMidi
        && BEYOND_GENERAL_MIDI[..2].iter().any(|it| is_hat_edge(&it.0))
    {
        let advice = "Notes 22 and 26 are not General MIDI, and were taken for hi-hats.";
        notices.push(format!("{advice} The Roland TD or EZdrummer note map may suit the file better."));
    }
    (instruments, by_key)
}
