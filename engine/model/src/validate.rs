//! The rules that every song in memory keeps. Files are checked whole; an edit only where it changed the song.

use std::collections::HashSet;
use std::fmt::Display;
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::{
    Envelope, Expression, Instrument, InstrumentId, Meter, Pattern, PatternDifference, Song, Take, Tick,
    limits,
};

/// A broken rule, and the part of the song that breaks it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}")]
pub struct Invalid {
    pub place: String,
    pub cause: String,
}

pub(crate) fn at(place: impl FnOnce() -> String, checked: Result<(), String>) -> Result<(), Invalid> {
    checked.map_err(|cause| Invalid { place: place(), cause })
}

pub fn within<T: PartialOrd + Display>(
    what: &str,
    value: T,
    range: &RangeInclusive<T>,
) -> Result<(), String> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(format!("{what} is {value}; it must be from {} to {}", range.start(), range.end()))
}

fn at_most(things: &str, count: usize, limit: usize) -> Result<(), String> {
    if count > limit { Err(format!("it has {count} {things}; the limit is {limit}")) } else { Ok(()) }
}

/// Puts a map's changes in time order, and checks that one holds at every tick.
pub(crate) fn sort_changes<T>(
    what: &str,
    changes: &mut [T],
    tick: impl Fn(&T) -> Tick,
) -> Result<(), String> {
    changes.sort_by_key(&tick);
    match changes.first().map(&tick) {
        None => return Err(format!("there is no {what}; one is needed with atTick 0")),
        Some(first) if !first.is_zero() => {
            return Err(format!("the first {what}'s atTick is {first}; it must be 0"));
        }
        Some(_) => {}
    }
    match changes.windows(2).find(|pair| tick(&pair[0]) == tick(&pair[1])) {
        Some(pair) => Err(format!("two {what} changes have atTick {}", tick(&pair[0]))),
        None => Ok(()),
    }
}

pub(crate) fn unique<Id: Eq + Hash + Display + Copy>(
    kind: &str,
    mut ids: impl Iterator<Item = Id>,
) -> Result<(), Invalid> {
    let mut seen = HashSet::new();
    match ids.find(|id| !seen.insert(*id)) {
        Some(id) => {
            let kinds = format!("{kind}{}", if kind.ends_with('s') { "es" } else { "s" });
            Err(Invalid { cause: format!("two {kinds} have the id {id}"), place: kinds })
        }
        None => Ok(()),
    }
}

impl Song {
    pub fn validate(&self) -> Result<(), Invalid> {
        unique("region", self.regions().map(|(_, region)| &region.id))?;
        self.validate_since(&Self::default())
    }

    /// Checks what differs from the valid song `before`. Edits keep region ids unique themselves.
    pub(crate) fn validate_since(&self, before: &Self) -> Result<(), Invalid> {
        at(|| "the song".into(), self.check_header())?;
        if self.sections != before.sections || !self.meter_map.is_shared_with(&before.meter_map) {
            self.check_sections()?;
        }
        let same_instruments = Arc::ptr_eq(&self.instruments, &before.instruments);
        if !same_instruments {
            unique("instrument", self.instruments.iter().map(|instrument| instrument.id))?;
            at(
                || "instruments".into(),
                within("the number of outputs", self.outputs().len(), &(0..=limits::OUTPUTS)),
            )?;
            for instrument in self.instruments.iter() {
                at(|| format!("instrument {}", instrument.id), check_instrument(instrument))?;
            }
        }
        let same_audio = Arc::ptr_eq(&self.audio_tracks, &before.audio_tracks);
        if !same_audio {
            self.check_audio()?;
        }
        let same_mixer = same_instruments && same_audio && Arc::ptr_eq(&self.mixer, &before.mixer);
        if !same_mixer {
            self.check_mixer()?;
        }
        if !same_mixer || !Arc::ptr_eq(&self.automation, &before.automation) {
            self.check_automation()?;
        }
        let patterns = PatternDifference::between(before, self);
        if !patterns.added.iter().map(|it| &it.id).eq(patterns.removed.iter().map(|it| &it.id)) {
            unique("pattern", self.patterns.iter().map(|pattern| &pattern.id))?;
        }
        let notes = |it: &Arc<Pattern>| it.forms().map(|form| it.form(form).1.len()).sum::<usize>();
        if patterns.added.iter().copied().map(notes).sum::<usize>()
            > patterns.removed.iter().copied().map(notes).sum()
        {
            at(|| "the song".into(), at_most("notes", self.patterns.iter().map(notes).sum(), limits::NOTES))?;
        }
        let unchecked =
            if same_instruments { patterns.added.clone() } else { self.patterns.iter().collect() };
        if !unchecked.is_empty() {
            let instruments = self.instruments.iter().map(|instrument| instrument.id).collect();
            for pattern in unchecked {
                at(|| format!("pattern {}", pattern.id), check_pattern(pattern, &instruments))?;
            }
        }
        unique("track", self.tracks.iter().map(|track| &track.id))?;
        self.check_tracks(before, &patterns)
    }

    fn check_header(&self) -> Result<(), String> {
        within("the number of instruments", self.instruments.len(), &(0..=limits::INSTRUMENTS))?;
        within("the number of tracks", self.tracks.len(), &(0..=limits::TRACKS))?;
        let regions = self.tracks.iter().map(|track| track.regions().len()).sum();
        at_most("regions", regions, limits::REGIONS)?;
        at_most("tempo changes", self.tempo_map.changes().len(), limits::MARKS)?;
        at_most("sections", self.sections.len(), limits::MARKS)?;
        at_most(
            "automation points",
            self.automation.iter().map(|lane| lane.points.len()).sum(),
            limits::MARKS,
        )?;
        within("sync.startBar", self.sync.start_bar, &limits::START_BAR)?;
        within("sync.nudgeMs", self.sync.nudge_ms, &limits::NUDGE_MS)?;
        let ticks = Tick::ZERO..=self.meter_map.last_tick();
        let last_tempo = self.tempo_map.change_at(Tick::FAR).at_tick;
        within("the last atTick of tempoMap", last_tempo, &ticks)?;
        within("the last atTick of meterMap", self.meter_map.block_at(Tick::FAR).start_tick, &ticks)?;
        self.feel.check()?;
        let range = &self.loop_range;
        within("loop.startTick", range.start_tick, &ticks)?;
        within("loop.endTick", range.end_tick, &ticks)?;
        if range.enabled && range.end_tick <= range.start_tick {
            return Err(format!(
                "loop.endTick is {}; it must be after startTick, {}",
                range.end_tick, range.start_tick
            ));
        }
        Ok(())
    }

    fn check_sections(&self) -> Result<(), Invalid> {
        unique("section", self.sections.iter().map(|section| &section.id))?;
        let (mut free_from, last_tick) = (Tick::ZERO, self.meter_map.last_tick());
        for section in &self.sections {
            let checked = within("startTick", section.start_tick, &(free_from..=last_tick))
                .and_then(|()| {
                    within("lengthTicks", section.length_ticks, &(Tick::ONE..=last_tick - section.start_tick))
                })
                .and_then(|()| check_color(section.color.as_deref()));
            at(|| format!("section {}", section.id), checked)?;
            free_from = section.span().end;
        }
        Ok(())
    }
}

fn check_instrument(instrument: &Instrument) -> Result<(), String> {
    within("gain", instrument.gain, &limits::GAIN)?;
    within("pan", instrument.pan, &limits::PAN)?;
    within("timingMs", instrument.timing_ms, &limits::TIMING_MS)?;
    instrument.midi_note.map_or(Ok(()), |note| within("midiNote", note, &(0..=127)))?;
    instrument.midi_channel.map_or(Ok(()), |channel| within("midiChannel", channel, &(1..=16)))?;
    if instrument.output.as_ref().is_some_and(|name| name.trim().is_empty()) {
        return Err("output has no name".into());
    }
    instrument.shape.check()?;
    for layer in &instrument.layers {
        within("a layer's tune", layer.tune, &limits::TUNE)?;
        layer.envelope.map_or(Ok(()), Envelope::check)?;
        layer.takes.iter().try_for_each(Take::check)?;
        within("a layer's gain", layer.gain, &limits::GAIN)?;
        within("a layer's pan", layer.pan, &limits::PAN)?;
        within("a layer's minVelocity", layer.min_velocity, &limits::VELOCITY)?;
        within("a layer's maxVelocity", layer.max_velocity, &(layer.min_velocity..=1.0))?;
    }
    Ok(())
}

fn check_pattern(pattern: &Pattern, instruments: &HashSet<InstrumentId>) -> Result<(), String> {
    let meter =
        pattern.meter.map_or(Ok(Meter::COMMON), |meter| Meter::new(meter.numerator, meter.denominator))?;
    for (length, notes) in pattern.forms().map(|form| pattern.form(form)) {
        check_form(
            meter,
            length,
            notes.iter().map(|note| (note.offset_tick, note.velocity, &note.expression)),
        )?;
        if let Some(note) = notes.iter().find(|note| !instruments.contains(&note.instrument_id)) {
            return Err(format!("a note's instrumentId {} names no instrument", note.instrument_id));
        }
    }
    Ok(())
}

/// Each note is its offset, its velocity and its expression.
pub(crate) fn check_form<'a>(
    meter: Meter,
    length: Tick,
    mut notes: impl Iterator<Item = (Tick, f32, &'a Expression)>,
) -> Result<(), String> {
    within("lengthTicks", length, &(Tick::ONE..=meter.bar_ticks() * limits::PATTERN_BARS))?;
    notes.try_for_each(|(offset, velocity, expression)| {
        within("a note's offsetTick", offset, &(Tick::ZERO..=length - Tick::ONE))?;
        within("a note's velocity", velocity, &limits::VELOCITY)?;
        expression.check()
    })
}

pub(crate) fn check_color(color: Option<&str>) -> Result<(), String> {
    let is_hex = |digits: &str| digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    match color.filter(|color| !color.strip_prefix('#').is_some_and(is_hex)) {
        Some(color) => Err(format!("color is \"{color}\"; it must be like \"#3fa7d6\"")),
        None => Ok(()),
    }
}
