//! The compiler: a revision of the song becomes sorted hits, in one shared chunk for each region.

mod chance;
mod chunk;
mod compiled;
mod lane;
mod player;
mod turns;

use std::collections::HashMap;
use std::sync::Arc;

use backbeat_model::{Pattern, PatternId, RegionId, RegionKind, Song, Track, TrackId};
pub use chunk::Hit;
pub(crate) use chunk::track_number;
use chunk::{Chunk, Recipe};
pub use compiled::CompiledSong;
use lane::Lane;
use turns::Drums;
pub(crate) use turns::{Takes, shuffled};

use crate::Timing;

struct CachedTrack {
    track: Arc<Track>,
    lanes: [Lane; 2],
    is_felt: bool,
    regions: HashMap<RegionId, (Recipe, Chunk)>,
}

/// Keeps the last song's chunks, so that an edit costs the regions that it touched.
#[derive(Default)]
pub struct Compiler {
    last: Song,
    drums: Arc<Drums>,
    tracks: HashMap<TrackId, CachedTrack>,
}

impl Compiler {
    pub fn compile(&mut self, song: &Song) -> CompiledSong {
        let same_drums = Arc::ptr_eq(&song.instruments, &self.last.instruments) || !self.update_drums(song);
        let same_context = same_drums
            && Arc::ptr_eq(&song.patterns, &self.last.patterns)
            && song.meter_map.is_shared_with(&self.last.meter_map)
            && (song.feel, song.seed) == (self.last.feel, self.last.seed);
        let same_tempos = song.tempo_map.is_shared_with(&self.last.tempo_map);
        let patterns = song.patterns_by_id();

        let mut cached = std::mem::take(&mut self.tracks);
        for track in &song.tracks {
            let compiled = match cached.remove(&track.id) {
                Some(old)
                    if same_context && (same_tempos || !old.is_felt) && Arc::ptr_eq(&old.track, track) =>
                {
                    old
                }
                old => {
                    self.compile_track(song, track, &patterns, old.map(|old| old.regions).unwrap_or_default())
                }
            };
            self.tracks.insert(track.id.clone(), compiled);
        }
        self.last = song.clone();

        let lanes = song.audible_tracks().flat_map(|track| self.tracks[&track.id].lanes.clone());
        CompiledSong::new(Timing::of(song), lanes)
    }

    /// Returns whether any instrument changed in a way that matters to the hits.
    fn update_drums(&mut self, song: &Song) -> bool {
        let drums = Drums::of(&song.instruments);
        let changed = drums != *self.drums;
        if changed {
            self.drums = Arc::new(drums);
        }
        changed
    }

    fn compile_track(
        &self,
        song: &Song,
        track: &Arc<Track>,
        patterns: &HashMap<&PatternId, &Arc<Pattern>>,
        mut cached: HashMap<RegionId, (Recipe, Chunk)>,
    ) -> CachedTrack {
        let mut regions = HashMap::with_capacity(track.regions().len());
        let lanes = RegionKind::ALL.map(|kind| {
            let sounding = track.lane(kind).iter().filter(|region| !region.muted);
            Lane::new(sounding.filter_map(|region| {
                let recipe = Recipe::new(song, track, region, patterns.get(&region.pattern_id)?, &self.drums);
                let chunk = match cached.remove(&region.id) {
                    Some((old, chunk)) if old.is_same_as(&recipe, &chunk) => chunk,
                    _ => recipe.compile(),
                };
                regions.insert(region.id.clone(), (recipe, chunk.clone()));
                Some(chunk)
            }))
        });
        let is_felt = regions.values().any(|(_, chunk)| chunk.is_felt);
        CachedTrack { track: track.clone(), lanes, is_felt, regions }
    }
}
