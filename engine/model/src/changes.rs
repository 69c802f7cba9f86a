//! The difference between two songs, in the form that a view draws from.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::Serialize;
use ts_rs::TS;

use crate::difference::{all_same, same};
use crate::{
    AudioClip, AudioClipId, AudioTrack, AutomationLane, Feel, Instrument, LoopRange, MeterBlock, MidiOutput,
    Mix, Pattern, PatternDifference, PatternFinder, PatternId, Region, RegionDifference, RegionId, Run,
    Seconds, Section, Song, StripId, SyncOffset, TempoChange, Tick, Track, TrackId,
};

/// A part that is `null` did not change. Patterns and regions are listed only if added or changed.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SongChanges {
    /// Forget the song held so far: this is the whole of another.
    pub reset: bool,
    pub header: SongHeader,
    pub tempos: Option<Vec<TempoChange>>,
    pub meters: Option<Vec<MeterBlock>>,
    pub instruments: Option<Arc<Vec<Instrument>>>,
    /// The note that each instrument sends, in their order; `null` where the note map has none.
    pub midi_notes: Option<Vec<Option<u8>>>,
    pub mixer: Option<Arc<Mix>>,
    /// The strips that mute and solo silence.
    pub silenced: Option<Vec<StripId>>,
    pub automation: Option<Arc<Vec<Arc<AutomationLane>>>>,
    pub tracks: Vec<TrackHeader>,
    pub patterns: Vec<Arc<Pattern>>,
    pub removed_patterns: Vec<PatternId>,
    pub regions: Vec<PlacedRegion>,
    pub removed_regions: Vec<RegionId>,
    pub audio_tracks: Option<Arc<Vec<AudioTrack>>>,
    /// Of every audio clip.
    pub clip_ticks: Option<Vec<ClipTicks>>,
}

/// Where an audio clip lies among the bars, by the tempo map.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ClipTicks {
    pub clip_id: AudioClipId,
    pub start_tick: Tick,
    pub end_tick: Tick,
    /// Where the fade in ends, and where the fade out begins.
    pub faded_in_tick: Tick,
    pub fading_out_tick: Tick,
}

impl ClipTicks {
    fn of(clip: &AudioClip, song: &Song) -> Self {
        let tick = |seconds| Tick::nearest(song.tempo_map.tick_at(Seconds(seconds)));
        let (start, end) = (clip.start_seconds.0, clip.end().0);
        Self {
            clip_id: clip.id.clone(),
            start_tick: tick(start),
            end_tick: tick(end),
            faded_in_tick: tick(start + clip.fade_in_seconds.0),
            fading_out_tick: tick(end - clip.fade_out_seconds.0),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SongHeader {
    pub name: String,
    pub kit: Option<String>,
    pub kit_name: Option<String>,
    #[serde(rename = "loop")]
    pub loop_range: LoopRange,
    pub sync: SyncOffset,
    pub midi_out: MidiOutput,
    pub feel: Feel,
    pub sections: Vec<Section>,
    /// Where the last region or audio clip ends.
    pub end_tick: Tick,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct TrackHeader {
    pub id: TrackId,
    pub name: String,
    pub color: Option<String>,
    pub muted: bool,
    pub solo: bool,
    pub feel: Feel,
    /// Whether mute and solo leave it sounding.
    pub audible: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PlacedRegion {
    pub track_id: TrackId,
    pub region: Arc<Region>,
    pub runs: Vec<Run>,
}

impl Song {
    /// As `==`, in time proportional to what an edit touched.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let header = |song: &Self| Self {
            instruments: Arc::default(),
            automation: Arc::default(),
            patterns: Arc::default(),
            tracks: Vec::new(),
            ..song.without_sections()
        };
        header(self) == header(other)
            && self.sections == other.sections
            && same(&self.instruments, &other.instruments)
            && same(&self.automation, &other.automation)
            && all_same(&self.patterns, &other.patterns)
            && all_same(&self.tracks, &other.tracks)
    }
}

impl SongChanges {
    pub fn whole(song: &Song) -> Self {
        Self { reset: true, ..Self::between(&Song::default(), song) }
    }

    pub fn between(old: &Song, new: &Song) -> Self {
        let patterns = PatternDifference::between(old, new);
        let mut gone: HashMap<_, _> =
            patterns.removed.iter().map(|pattern| (&pattern.id, *pattern)).collect();
        let is_new =
            |pattern: &&Arc<Pattern>| !gone.remove(&pattern.id).is_some_and(|old| same(old, pattern));
        let new_patterns = patterns.added.iter().copied().filter(is_new).cloned().collect();
        let removed_patterns = patterns.removed.iter().map(|it| &it.id).filter(|id| gone.contains_key(id));
        let (regions, removed_regions) = changed_regions(old, new, &patterns);
        let meters_changed = !old.meter_map.is_shared_with(&new.meter_map);
        let instruments_changed = !Arc::ptr_eq(&old.instruments, &new.instruments);
        let mixer_changed = !Arc::ptr_eq(&old.mixer, &new.mixer);
        let tempos_changed = !old.tempo_map.is_shared_with(&new.tempo_map);
        let audio_changed = !same(&old.audio_tracks, &new.audio_tracks);

        Self {
            reset: false,
            header: SongHeader::of(new),
            tempos: tempos_changed.then(|| new.tempo_map.changes().to_vec()),
            meters: meters_changed.then(|| new.meter_map.blocks().to_vec()),
            instruments: instruments_changed.then(|| new.instruments.clone()),
            midi_notes: (instruments_changed || old.midi_out != new.midi_out)
                .then(|| new.instruments.iter().map(|instrument| new.midi_note(instrument)).collect()),
            mixer: mixer_changed.then(|| new.mixer.clone()),
            silenced: (instruments_changed || mixer_changed || !new.mixes_audio_like(old)).then(|| {
                let silenced = new.silenced_strips();
                new.channels().map(|channel| channel.id).filter(|id| silenced.contains(id)).collect()
            }),
            automation: (!Arc::ptr_eq(&old.automation, &new.automation)).then(|| new.automation.clone()),
            tracks: TrackHeader::all(new),
            patterns: new_patterns,
            removed_patterns: removed_patterns.cloned().collect(),
            regions,
            removed_regions,
            audio_tracks: audio_changed.then(|| new.audio_tracks.clone()),
            clip_ticks: (audio_changed || tempos_changed)
                .then(|| new.audio_clips().map(|(_, clip)| ClipTicks::of(clip, new)).collect()),
        }
    }
}

/// Those that are new or differ, and the ids of those that have gone. A new meter or pattern can change the runs of
/// a region that was not itself touched.
fn changed_regions(
    old: &Song,
    new: &Song,
    patterns: &PatternDifference,
) -> (Vec<PlacedRegion>, Vec<RegionId>) {
    let same_meters = old.meter_map.is_shared_with(&new.meter_map);
    let pairs = new.tracks.iter().map(|track| (&track.id, old.track(&track.id), Some(track)));
    let dropped = old.tracks.iter().filter(|track| new.track(&track.id).is_none());
    let (mut gone, mut added) = (HashMap::new(), Vec::new());
    for (track_id, before, after) in pairs.chain(dropped.map(|track| (&track.id, Some(track), None))) {
        let difference = match before.zip(after).filter(|_| same_meters) {
            Some((before, after)) => RegionDifference::between(before, after, patterns),
            None => RegionDifference::whole(before.map(Arc::as_ref), after.map(Arc::as_ref)),
        };
        gone.extend(difference.removed.into_iter().map(|region| (&region.id, (track_id, region))));
        added.extend(difference.added.into_iter().map(|(_, region)| (track_id, region)));
    }
    let (old_patterns, new_patterns) = (PatternFinder::new(old), PatternFinder::new(new));
    let placed = |(track_id, region): (&TrackId, &Arc<Region>)| {
        let runs = region.runs(new_patterns.find(&region.pattern_id)?, &new.meter_map);
        let had_runs = |pattern: &Arc<Pattern>| region.runs(pattern, &old.meter_map) == runs;
        let is_as_it_was =
            gone.remove(&region.id).is_some_and(|old| old.0 == track_id && same(old.1, region))
                && old_patterns.find(&region.pattern_id).is_some_and(had_runs);
        (!is_as_it_was).then(|| PlacedRegion { track_id: track_id.clone(), region: region.clone(), runs })
    };
    let regions = added.into_iter().filter_map(placed).collect();
    let mut removed: Vec<_> = gone.into_keys().cloned().collect();
    removed.sort();
    (regions, removed)
}

impl SongHeader {
    fn of(song: &Song) -> Self {
        Self {
            name: song.name.clone(),
            kit: song.kit.clone(),
            kit_name: song.kit_name.clone(),
            loop_range: song.loop_range.clone(),
            sync: song.sync,
            midi_out: song.midi_out,
            feel: song.feel,
            sections: song.sections.clone(),
            end_tick: song.end_tick_with_audio(),
        }
    }
}

impl TrackHeader {
    fn all(song: &Song) -> Vec<Self> {
        let audible: HashSet<_> = song.audible_tracks().map(|track| &track.id).collect();
        let header = |track: &Arc<Track>| Self {
            id: track.id.clone(),
            name: track.name.clone(),
            color: track.color.clone(),
            muted: track.muted,
            solo: track.solo,
            feel: track.feel,
            audible: audible.contains(&track.id),
        };
        song.tracks.iter().map(header).collect()
    }
}
