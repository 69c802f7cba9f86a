//! Writing a format 1 file: one track of tempo, meter and markers, and one of notes.

use std::collections::HashMap;
use std::io;
use std::ops::Range;
use std::path::Path;

use backbeat_model::{Song, TempoMap, Tick};
use midly::{Format, Header, MetaMessage, MidiMessage, Smf, Timing, TrackEvent, TrackEventKind};

use super::MICROSECONDS_A_MINUTE;
use crate::{FormatError, atomic};

const NOTE_LENGTH: Tick = Tick(120);
/// A ramp is written in steps of these lengths, as long as they can be while the tempo moves this little in one.
const RAMP_STEPS: [Tick; 4] = [Tick(120), Tick(60), Tick(30), Tick(10)];
const RAMP_GRAIN: f64 = 0.005;
const LONGEST_DELTA: Tick = Tick(0x0fff_ffff);
/// Of notes, and of the steps in which ramps are written.
pub const MOST_WRITTEN: usize = 2_000_000;
const CLOCKS_IN_A_WHOLE_NOTE: u32 = 96;

type Timed<'a> = Vec<(Tick, TrackEventKind<'a>)>;

/// One hit, or one grab of a cymbal.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stroke {
    pub tick: Tick,
    /// From 1.
    pub channel: u8,
    pub note: u8,
    pub velocity: f32,
    pub choke: bool,
}

pub struct Excerpt<'a> {
    /// Gives the name, the maps and the sections.
    pub song: &'a Song,
    /// Its start is the file's tick 0.
    pub span: Range<Tick>,
    /// In time order, in the song's ticks.
    pub strokes: &'a [Stroke],
}

/// Writes the file whole or not at all.
pub fn write(excerpt: &Excerpt, path: &Path) -> Result<(), FormatError> {
    let tempos = tempos(&excerpt.song.tempo_map, &excerpt.span);
    if excerpt.strokes.len().max(tempos.len()) > MOST_WRITTEN {
        let cause = format!(
            "it passes the limit of {MOST_WRITTEN} notes or steps of tempo; export a part of the song"
        );
        return Err(FormatError::writing(path, io::Error::other(cause)));
    }
    let mut smf = Smf::new(Header::new(Format::Parallel, Timing::Metrical((Tick::QUARTER.0 as u16).into())));
    smf.tracks =
        [conductor(excerpt, tempos), notes(excerpt)].map(|events| track(events, &excerpt.span)).into();
    let mut bytes = Vec::new();
    smf.write_std(&mut bytes).map_err(|cause| FormatError::writing(path, cause))?;
    atomic::write(path, &bytes)
}

fn conductor<'a>(Excerpt { song, span, .. }: &Excerpt<'a>, tempos: Vec<(Tick, u32)>) -> Timed<'a> {
    let mut events = vec![(span.start, MetaMessage::TrackName(song.name.as_bytes()))];
    let (meters, is_inside) = (&song.meter_map, |tick: &Tick| *tick > span.start && *tick < span.end);
    // After a start in mid-bar, the meter is stated again where the first whole bar begins.
    let first_line = Some(meters.bar_at(span.start).end).filter(|_| !meters.is_bar_line(span.start));
    let changes = first_line.into_iter().chain(meters.changes().iter().map(|change| change.at_tick));
    let mut starts: Vec<Tick> = [span.start].into_iter().chain(changes.filter(is_inside)).collect();
    starts.dedup();
    for tick in starts {
        let meter = meters.block_at(tick).meter;
        let (power, click) = (meter.denominator.ilog2(), CLOCKS_IN_A_WHOLE_NOTE / meter.denominator);
        events.push((tick, MetaMessage::TimeSignature(meter.numerator as u8, power as u8, click as u8, 8)));
    }
    let steps = tempos.into_iter();
    events.extend(steps.map(|(tick, microseconds)| (tick, MetaMessage::Tempo(microseconds.into()))));
    let sections = song.sections.iter().filter(|it| it.start_tick < span.end && it.span().end > span.start);
    events.extend(sections.map(|it| (it.start_tick, MetaMessage::Marker(it.name.as_bytes()))));
    events.into_iter().map(|(tick, message)| (tick, TrackEventKind::Meta(message))).collect()
}

/// Microseconds in a quarter note. Each step of a ramp takes the time that the ramp takes over it, and makes up
/// for the rounding of the steps before. It gives up just past the limit.
fn tempos(map: &TempoMap, span: &Range<Tick>) -> Vec<(Tick, u32)> {
    let (mut tempos, mut from) = (Vec::new(), span.start);
    loop {
        let change = map.change_at(from);
        let next = map.changes().get(map.changes().partition_point(|other| other.at_tick <= from));
        let to = next.map_or(span.end, |next| next.at_tick.min(span.end));
        match next.filter(|next| change.ramp && next.bpm != change.bpm && from < to) {
            None => tempos.push((from, (MICROSECONDS_A_MINUTE / change.bpm).round() as u32)),
            Some(next) => {
                let rise = (next.bpm - change.bpm).abs() / change.bpm.min(next.bpm);
                let slope = rise / (next.at_tick - change.at_tick).as_f64();
                let step = RAMP_STEPS.into_iter().find(|step| slope * step.as_f64() <= RAMP_GRAIN);
                let (step, mut seconds) = (step.unwrap_or(RAMP_STEPS[3]), map.seconds_at(from).0);
                while from < to {
                    if tempos.len() > MOST_WRITTEN {
                        return tempos;
                    }
                    let until = (from + step).min(to);
                    let quarters = (until - from).as_f64() / Tick::QUARTER.as_f64();
                    let microseconds = ((map.seconds_at(until).0 - seconds) * 1e6 / quarters).round();
                    tempos.push((from, microseconds as u32));
                    (from, seconds) = (until, seconds + microseconds * quarters / 1e6);
                }
            }
        }
        if to >= span.end {
            tempos.dedup_by_key(|(_, microseconds)| *microseconds);
            return tempos;
        }
        from = to;
    }
}

fn notes(Excerpt { span, strokes, .. }: &Excerpt) -> Timed<'static> {
    // Backwards, so that each note knows when its key is next struck, and is released by then.
    let (mut events, mut next_struck) = (Vec::new(), HashMap::new());
    for stroke in strokes.iter().rev() {
        let (tick, key) = (stroke.tick.max(span.start), stroke.note.into());
        let next = next_struck.insert((stroke.channel, stroke.note), tick).unwrap_or(Tick::FAR);
        let end = (tick + NOTE_LENGTH).min(next).min(span.end.max(tick + Tick::ONE));
        let pair = if stroke.choke {
            [127, 0].map(|amount: u8| MidiMessage::Aftertouch { key, vel: amount.into() })
        } else {
            let velocity = (stroke.velocity * 127.0).round().clamp(1.0, 127.0) as u8;
            [MidiMessage::NoteOn { key, vel: velocity.into() }, MidiMessage::NoteOff { key, vel: 0.into() }]
        };
        let event = |message| TrackEventKind::Midi { channel: (stroke.channel - 1).into(), message };
        events.extend([(end, event(pair[1])), (tick, event(pair[0]))]);
    }
    events.push((span.start, TrackEventKind::Meta(MetaMessage::TrackName(b"Drums"))));
    events.reverse();
    events
}

fn track<'a>(mut events: Timed<'a>, span: &Range<Tick>) -> Vec<TrackEvent<'a>> {
    events.sort_by_key(|(tick, _)| span.start.max(*tick));
    events.push((span.end, TrackEventKind::Meta(MetaMessage::EndOfTrack)));
    let (mut track, mut now) = (Vec::with_capacity(events.len()), span.start);
    let event = |delta: Tick, kind| TrackEvent { delta: (delta.0 as u32).into(), kind };
    for (tick, kind) in events {
        let (spacers, delta) = (tick - now).max(Tick::ZERO).div_rem(LONGEST_DELTA);
        track
            .extend((0..spacers).map(|_| event(LONGEST_DELTA, TrackEventKind::Meta(MetaMessage::Text(b"")))));
        track.push(event(delta, kind));
        now = now.max(tick);
    }
    track
}
