//! All that the callback needs to play a song live.

use std::collections::HashMap;
use std::sync::Arc;

use backbeat_model::{LibraryPattern, Meter, RegionKind, Role, Song, Tick, Track, TrackId};

use super::fills;
use super::overlay::{Overlay, Setting};
use super::scene::{Scene, SceneKey, scenes};
use crate::CompiledSong;
use crate::compile::track_number;

/// How many of a scene's bars are looked at to find the drum set.
const BARS_SAMPLED: i64 = 8;

/// How one scene gives way to the next.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Changes {
    /// A fill leads to the bar line, and a crash marks it.
    pub through_a_fill: bool,
    /// A scene plays to its end first, and not just to the end of the bar.
    pub at_scene_end: bool,
}

#[derive(Debug)]
pub struct Repertoire {
    pub(super) acts: Vec<Act>,
    pub(super) changes: Changes,
    /// The furthest that any hit of the song or of an overlay is from its written place.
    pub(super) reach: Tick,
}

/// A scene, ready to play.
#[derive(Debug)]
pub(super) struct Act {
    pub scene: Scene,
    /// The track that fills and crashes take over, and its [`track_number`].
    pub drum_set: Option<(TrackId, u32)>,
    /// The song has a fill of its own there.
    pub ends_in_a_fill: bool,
    /// Something is played in the second half of its last bar, so as an ending it still wants a last hit.
    pub plays_to_its_end: bool,
    fills: Vec<(Meter, Vec<Overlay>)>,
    pub landing: Option<Overlay>,
}

impl Repertoire {
    /// `library` supplies fills where the song has none.
    pub fn new(song: &Song, compiled: &CompiledSong, library: &[LibraryPattern], changes: Changes) -> Self {
        let acts: Vec<_> = scenes(song).into_iter().map(|it| Act::new(it, song, compiled, library)).collect();
        let fills = acts.iter().flat_map(|act| &act.fills).flat_map(|(_, fills)| fills);
        let overlays = fills.chain(acts.iter().flat_map(|act| &act.landing));
        Self { reach: overlays.map(Overlay::reach).fold(compiled.reach(), Tick::max), acts, changes }
    }

    pub fn scenes(&self) -> impl Iterator<Item = &Scene> {
        self.acts.iter().map(|act| &act.scene)
    }

    pub(crate) fn has_bar(&self, bar: i64) -> bool {
        self.act_at(bar).is_some()
    }

    /// The first bar of the scene at [`Self::index_from`].
    pub(crate) fn start_from(&self, bar: i64) -> Option<i64> {
        self.acts.get(self.index_from(bar)).map(|act| act.scene.bars.start)
    }

    /// The index of the scene that holds a bar, or else of the first after it, or else 0.
    pub(super) fn index_from(&self, bar: i64) -> usize {
        self.acts.partition_point(|act| act.scene.bars.end <= bar) % self.acts.len().max(1)
    }

    pub(super) fn act_at(&self, bar: i64) -> Option<&Act> {
        self.acts.get(self.index_from(bar)).filter(|act| act.scene.bars.contains(&bar))
    }

    pub(super) fn index_of(&self, key: SceneKey) -> Option<usize> {
        self.acts.iter().position(|act| act.scene.key == key)
    }

    pub(super) fn act_of(&self, key: SceneKey) -> Option<&Act> {
        self.acts.get(self.index_of(key)?)
    }

    /// Where a bar of `old` now is: in the same scene, wherever an edit has put that.
    pub(crate) fn carry(&self, bar: i64, old: &Self) -> i64 {
        let carried = old.act_at(bar).and_then(|before| {
            let bars = &self.act_of(before.scene.key)?.scene.bars;
            Some(bars.start + (bar - before.scene.bars.start) % (bars.end - bars.start))
        });
        carried.unwrap_or(bar)
    }
}

impl Act {
    fn new(scene: Scene, song: &Song, compiled: &CompiledSong, library: &[LibraryPattern]) -> Self {
        let (meters, ticks) = (&song.meter_map, scene.ticks(&song.meter_map));
        let last_bar = meters.bar(scene.bars.end - 1);
        let (second_half, mut plays_to_its_end) =
            (last_bar.end - Tick(last_bar.length().0 / 2)..last_bar.end, false);
        compiled.schedule(second_half.start - compiled.reach()..second_half.end + compiled.reach(), |hit| {
            plays_to_its_end |= !hit.is_choke && second_half.contains(&hit.written);
        });
        let mut act = Self {
            scene,
            drum_set: None,
            ends_in_a_fill: false,
            plays_to_its_end,
            fills: Vec::new(),
            landing: None,
        };
        let Some(track) = find_drum_set(&act.scene, song, compiled) else { return act };

        act.drum_set = Some((track.id.clone(), track_number(&track.id)));
        let last_tick = ticks.end - Tick::ONE..ticks.end;
        act.ends_in_a_fill = track.overlapping(RegionKind::Fill, &last_tick).iter().any(|fill| !fill.muted);
        let (meter, bpm) = (meters.bar_at(ticks.start).meter, song.tempo_map.bpm_at(ticks.start.as_f64()));
        let setting = Setting { song, track, meter, bpm };
        act.landing = Overlay::landing(setting);
        for block in meters.blocks_from(ticks.start).iter().take_while(|block| block.start_tick < ticks.end) {
            if act.fills.iter().all(|(meter, _)| *meter != block.meter) {
                let chosen = fills::choose(song, track, &act.scene, block.meter, library).into_iter();
                let fills =
                    chosen.filter_map(|fill| Overlay::fill(fill, Setting { meter: block.meter, ..setting }));
                act.fills.push((block.meter, fills.collect()));
            }
        }
        act
    }

    /// `turn` counts the fills played, so that the same one is not heard twice running.
    pub fn fill(&self, meter: Meter, turn: usize) -> Option<&Overlay> {
        let (_, fills) = self.fills.iter().find(|(own, _)| *own == meter)?;
        fills.get(turn.checked_rem(fills.len())?)
    }
}

/// The audible track with the most kicks and snares in the scene, or else the first.
fn find_drum_set<'a>(scene: &Scene, song: &'a Song, compiled: &CompiledSong) -> Option<&'a Track> {
    let [start, end] = [scene.bars.start, scene.bars.end.min(scene.bars.start + BARS_SAMPLED)]
        .map(|bar| song.meter_map.bar(bar).start);
    let mut counts = HashMap::<u32, usize>::new();
    compiled.schedule(start..end, |hit| {
        let is_backbone =
            song.instrument(hit.instrument).is_some_and(|it| matches!(it.role, Role::Kick | Role::Snare));
        *counts.entry(hit.track()).or_default() += usize::from(is_backbone);
    });
    let count = |track: &&Arc<Track>| counts.get(&track_number(&track.id)).copied().unwrap_or(0);
    song.audible_tracks().min_by_key(|track| std::cmp::Reverse(count(track))).map(|track| &**track)
}
