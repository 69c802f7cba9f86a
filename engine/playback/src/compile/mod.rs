//! The compiler: a revision of the song becomes sorted hits, in one shared chunk for each region.

mod chunk;
mod compiled;
mod turns;

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use backbeat_model::{Pattern, PatternId, RegionId, RegionKind, Song, Track, TrackId};
pub use chunk::Hit;
use chunk::{Chunk, Recipe};
pub use compiled::CompiledSong;
use compiled::Lane;
use turns::LayerShapes;
pub(crate) use turns::Takes;

use crate::Timing;

/// Counts across all compilers, so that no two compiled songs share a revision.
static REVISIONS: AtomicU64 = AtomicU64::new(1);

struct CachedTrack {
    track: Arc<Track>,
    lanes: [Lane; 2],
    regions: HashMap<RegionId, (Recipe, Chunk)>,
}

/// Keeps the last song's chunks, so that an edit costs the regions that it touched.
#[derive(Default)]
pub struct Compiler {
    last: Song,
    shapes: Arc<LayerShapes>,
    tracks: HashMap<TrackId, CachedTrack>,
}

impl Compiler {
    pub fn compile(&mut self, song: &Song) -> CompiledSong {
        let same_shapes = Arc::ptr_eq(&song.instruments, &self.last.instruments) || !self.update_shapes(song);
        let same_context = same_shapes
            && Arc::ptr_eq(&song.patterns, &self.last.patterns)
            && song.meter_map.is_shared_with(&self.last.meter_map);
        let patterns = song.patterns_by_id();

        let mut cached = std::mem::take(&mut self.tracks);
        for track in &song.tracks {
            let compiled = match cached.remove(&track.id) {
                Some(old) if same_context && Arc::ptr_eq(&old.track, track) => old,
                old => {
                    self.compile_track(song, track, &patterns, old.map(|old| old.regions).unwrap_or_default())
                }
            };
            self.tracks.insert(track.id.clone(), compiled);
        }
        self.last = song.clone();

        let lanes = song.audible_tracks().flat_map(|track| self.tracks[&track.id].lanes.clone());
        CompiledSong::new(REVISIONS.fetch_add(1, Ordering::Relaxed), Timing::of(song), lanes)
    }

    /// Returns whether any layer changed in a way that matters to round robin.
    fn update_shapes(&mut self, song: &Song) -> bool {
        let shapes = LayerShapes::of(&song.instruments);
        let changed = shapes != *self.shapes;
        if changed {
            self.shapes = Arc::new(shapes);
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
                let recipe = Recipe::new(
                    region,
                    track,
                    patterns.get(&region.pattern_id)?,
                    &song.meter_map,
                    &self.shapes,
                );
                let chunk = match cached.remove(&region.id) {
                    Some((old, chunk)) if old.is_same_as(&recipe) => chunk,
                    _ => recipe.compile(),
                };
                regions.insert(region.id.clone(), (recipe, chunk.clone()));
                Some(chunk)
            }))
        });
        CachedTrack { track: track.clone(), lanes, regions }
    }
}
