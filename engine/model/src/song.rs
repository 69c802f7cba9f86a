//! The document. Its parts are shared between revisions, so a copy is cheap and a comparison is by pointer.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::{
    AudioTrack, AutomationLane, Extra, Feel, Instrument, InstrumentId, MeterMap, Mix, NoteMap, Pattern,
    PatternId, Region, RegionId, Seconds, Section, TempoMap, Tick, Track, TrackId,
};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a project")]
pub struct Song {
    #[serde(default)]
    pub name: String,
    /// The id of the kit that last supplied the instruments' sounds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub kit: Option<String>,
    /// That kit's name, where its id does not say it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub kit_name: Option<String>,
    pub tempo_map: TempoMap,
    pub meter_map: MeterMap,
    #[serde(default, rename = "loop", deserialize_with = "null_as_default")]
    pub loop_range: LoopRange,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sync: SyncOffset,
    #[serde(default, skip_serializing_if = "is_default")]
    pub midi_out: MidiOutput,
    #[serde(default, skip_serializing_if = "is_default")]
    pub feel: Feel,
    /// Decides every chance in the song: probabilities, variations and humanize.
    #[serde(default, skip_serializing_if = "is_default")]
    pub seed: u32,
    /// In time order, never overlapping.
    #[serde(default, skip_serializing_if = "is_default", deserialize_with = "crate::section::sorted")]
    pub sections: Vec<Section>,
    pub instruments: Arc<Vec<Instrument>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mixer: Arc<Mix>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub automation: Arc<Vec<Arc<AutomationLane>>>,
    pub patterns: Arc<Vec<Arc<Pattern>>>,
    pub tracks: Vec<Arc<Track>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub audio_tracks: Arc<Vec<AudioTrack>>,
    #[serde(flatten)]
    pub extra: Extra,
}

impl Song {
    /// A song with one empty track and no instruments.
    pub fn new(name: &str) -> Self {
        let track = Track::new("drums".into(), "Drums".into());
        Self { name: name.into(), tracks: vec![Arc::new(track)], ..Self::default() }
    }

    /// A copy that shares all that it holds. Sections are the one long list that a plain copy does not.
    pub fn without_sections(&self) -> Self {
        Self {
            name: self.name.clone(),
            kit: self.kit.clone(),
            kit_name: self.kit_name.clone(),
            tempo_map: self.tempo_map.clone(),
            meter_map: self.meter_map.clone(),
            loop_range: self.loop_range.clone(),
            sections: Vec::new(),
            instruments: self.instruments.clone(),
            mixer: self.mixer.clone(),
            automation: self.automation.clone(),
            patterns: self.patterns.clone(),
            tracks: self.tracks.clone(),
            audio_tracks: self.audio_tracks.clone(),
            extra: self.extra.clone(),
            ..*self
        }
    }

    pub fn instrument(&self, id: InstrumentId) -> Option<&Instrument> {
        self.instruments.iter().find(|instrument| instrument.id == id)
    }

    pub fn pattern(&self, id: &PatternId) -> Option<&Arc<Pattern>> {
        self.patterns.iter().find(|pattern| pattern.id == *id)
    }

    /// For looking up many patterns.
    pub fn patterns_by_id(&self) -> HashMap<&PatternId, &Arc<Pattern>> {
        self.patterns.iter().map(|pattern| (&pattern.id, pattern)).collect()
    }

    pub fn track(&self, id: &TrackId) -> Option<&Arc<Track>> {
        self.tracks.iter().find(|track| track.id == *id)
    }

    pub fn regions(&self) -> impl Iterator<Item = (&Arc<Track>, &Arc<Region>)> {
        self.tracks.iter().flat_map(|track| track.regions().iter().map(move |region| (track, region)))
    }

    pub fn region(&self, id: &RegionId) -> Option<(&Arc<Track>, &Arc<Region>)> {
        self.tracks.iter().find_map(|track| Some((track, &track.regions()[track.list().position(id)?])))
    }

    /// The tracks that mute and solo leave sounding.
    pub fn audible_tracks(&self) -> impl Iterator<Item = &Arc<Track>> {
        let any_solo = self.tracks.iter().any(|track| track.solo);
        self.tracks.iter().filter(move |track| !track.muted && (track.solo || !any_solo))
    }

    /// The instruments for which some pattern has a note.
    pub fn played_instruments(&self) -> HashSet<InstrumentId> {
        let notes = self.patterns.iter().flat_map(|pattern| {
            pattern.notes.iter().chain(pattern.variants.iter().flat_map(|variant| &variant.notes))
        });
        notes.map(|note| note.instrument_id).collect()
    }

    /// Where the last region ends.
    pub fn end_tick(&self) -> Tick {
        self.tracks.iter().map(|track| track.end_tick()).max().unwrap_or_default()
    }

    /// The names of the separate outputs, each once, in the order of the instruments.
    pub fn outputs(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.instruments.iter().filter_map(|instrument| instrument.output.as_deref()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The note that `instrument` sends, if the note map has one for it.
    pub fn midi_note(&self, instrument: &Instrument) -> Option<u8> {
        instrument.midi_note.or_else(|| self.midi_out.note_map.note(instrument.role))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct LoopRange {
    pub enabled: bool,
    pub start_tick: Tick,
    pub end_tick: Tick,
    /// Also moves JACK transport back at each wrap, so that programs that follow frames loop too.
    #[serde(skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub relocate: bool,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Default for LoopRange {
    fn default() -> Self {
        Self {
            enabled: false,
            start_tick: Tick::ZERO,
            end_tick: Tick::WHOLE * 4,
            relocate: false,
            extra: Extra::default(),
        }
    }
}

/// How the song lines up with the other programs on JACK transport. Export ignores it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct SyncOffset {
    /// The transport's bar on which the song's bar 1 falls.
    pub start_bar: i32,
    /// Plays this much later; earlier if negative.
    pub nudge_ms: f64,
}

impl SyncOffset {
    /// The index of the song's bar that lies on the transport's first bar.
    pub fn bar_at_transport_start(self) -> i64 {
        1 - i64::from(self.start_bar)
    }

    pub fn nudge(self) -> Seconds {
        Seconds(self.nudge_ms / 1000.0)
    }
}

impl Default for SyncOffset {
    fn default() -> Self {
        Self { start_bar: 1, nudge_ms: 0.0 }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
pub struct MidiOutput {
    pub note_map: NoteMap,
    /// Sends notes and leaves the sampler silent. Export still has sound.
    pub midi_only: bool,
    /// Sends MIDI clock, with start, stop, continue and song position.
    pub clock: bool,
}

fn null_as_default<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<LoopRange, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}
