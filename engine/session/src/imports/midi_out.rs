//! A song, a range or a pattern as a MIDI file, played as it sounds.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use backbeat_formats::songs::listed;
use backbeat_formats::songs::midi::{self, Excerpt, Stroke};
use backbeat_model::{
    Instrument, MeterChange, PatternId, Region, RegionKind, Song, TempoChange, Tick, Track,
};
use backbeat_playback::Compiler;

use crate::SessionError;
use crate::protocol::MidiPart;

pub struct MidiExported {
    pub notes: usize,
    pub notices: Vec<String>,
}

/// Unless it succeeds, the path is left as it was.
pub fn export_midi(song: &Song, part: &MidiPart, path: &Path) -> Result<MidiExported, SessionError> {
    match part {
        MidiPart::Song => {
            let sections_end = song.sections.last().map_or(Tick::ZERO, |section| section.span().end);
            let last_change = song
                .tempo_map
                .change_at(Tick::FAR)
                .at_tick
                .max(song.meter_map.block_at(Tick::FAR).start_tick);
            let end = song.end_tick().max(sections_end);
            write(
                song,
                Tick::ZERO..if last_change < end { end } else { song.meter_map.bar_at(last_change).end },
                path,
            )
        }
        MidiPart::Range { start_tick, end_tick } => {
            if *start_tick < Tick::ZERO || end_tick <= start_tick || *end_tick > song.meter_map.last_tick() {
                return Err(SessionError::Refused(format!(
                    "ticks {start_tick} to {end_tick} are no range of a song"
                )));
            }
            write(song, *start_tick..*end_tick, path)
        }
        MidiPart::Pattern { pattern_id } => {
            let alone = pattern_alone(song, pattern_id)?;
            write(&alone, Tick::ZERO..alone.end_tick(), path)
        }
    }
}

/// One pass of the pattern, with the tempo and the feel of its first region.
fn pattern_alone(song: &Song, id: &PatternId) -> Result<Song, SessionError> {
    let pattern =
        song.pattern(id).ok_or_else(|| SessionError::Refused(format!("there is no pattern {id}")))?;
    let first = song.regions().filter(|(_, it)| it.pattern_id == *id).min_by_key(|(_, it)| it.start_tick);
    let at = first.map_or(Tick::ZERO, |(_, region)| region.start_tick);
    let meter = pattern.meter.unwrap_or(song.meter_map.block_at(at).meter);
    let mut track = Track::new("drums".into(), String::new());
    track.feel = first.map(|(track, region)| region.feel.over(track.feel)).unwrap_or_default();
    track.insert(Region::new("r1".into(), RegionKind::Groove, Tick::ZERO..pattern.length_ticks, id.clone()));
    let tempo = TempoChange::new(Tick::ZERO, song.tempo_map.bpm_at(at.as_f64()), false);
    Ok(Song {
        name: pattern.name.clone(),
        tempo_map: vec![tempo].try_into().map_err(SessionError::Refused)?,
        meter_map: vec![MeterChange::new(Tick::ZERO, meter)].try_into().map_err(SessionError::Refused)?,
        sections: Vec::new(),
        tracks: vec![Arc::new(track)],
        ..song.clone()
    })
}

/// As a loop does, it chooses hits by where they are written.
fn write(song: &Song, span: Range<Tick>, path: &Path) -> Result<MidiExported, SessionError> {
    let drums: HashMap<_, _> = song.instruments.iter().map(|it| (it.id, (it, song.midi_note(it)))).collect();
    let (mut strokes, mut unmapped) = (Vec::new(), BTreeSet::new());
    Compiler::default().compile(song).schedule(Tick::ZERO..Tick::FAR, |hit| {
        // One more than the limit is enough to be refused.
        if strokes.len() > midi::MOST_WRITTEN
            || !span.contains(&hit.written)
            || (hit.velocity <= 0.0 && !hit.is_choke)
        {
            return;
        }
        match drums[&hit.instrument] {
            (drum, None) => drop(unmapped.insert(drum.label())),
            (drum, Some(note)) => strokes.push(Stroke {
                tick: hit.tick,
                channel: drum.midi_channel.unwrap_or(Instrument::DRUM_CHANNEL),
                note,
                velocity: hit.velocity,
                choke: hit.is_choke,
            }),
        }
    });
    midi::write(&Excerpt { song, span, strokes: &strokes }, path)?;
    let notice = (!unmapped.is_empty())
        .then(|| format!("Left out, as the song's note map has no note for them: {}.", listed(unmapped)));
    let notes = strokes.iter().filter(|stroke| !stroke.choke).count();
    Ok(MidiExported { notes, notices: notice.into_iter().collect() })
}
