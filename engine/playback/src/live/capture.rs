//! Writing a performance into the song, as ordinary sections and regions.

use std::ops::Range;

use backbeat_model::{
    AudioChange, Catalog, Clip, ClipRegion, Edge, Edit, EditError, Section, SectionId, Song, Task, Tick,
    TrackId,
};

use super::Repertoire;
use super::measure::Measure;
use super::repertoire::Act;
use super::scene::{SceneKey, bars_touched};
use crate::CompiledSong;

/// A bar of a performance, known by its scene, so that it outlasts edits of the song.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PlayedBar {
    /// It begins a performance.
    pub is_first: bool,
    pub(super) scene: SceneKey,
    /// Its bar counts from the scene's start.
    pub(super) measure: Measure,
}

impl PlayedBar {
    pub fn is_silent(&self) -> bool {
        self.measure.rests && !self.measure.lands
    }
}

/// A played bar, found in the song as it now is.
type Found<'a> = (&'a Act, Measure);

/// The edit that writes `bars` after the song, one empty bar on, or that `replaces` the song with them. Also the
/// tick at which they will begin. Bars that have since been deleted are left out.
pub fn performance_edit(
    song: &Song,
    compiled: &CompiledSong,
    set: &Repertoire,
    bars: &[PlayedBar],
    replaces: bool,
) -> Result<(Edit, Tick), EditError> {
    let find = |played: &PlayedBar| {
        let act = set.act_of(played.scene)?;
        let bar = act.scene.bars.start + played.measure.bar;
        act.scene.bars.contains(&bar).then_some((act, Measure { bar, ..played.measure }))
    };
    let sounding = bars.iter().rposition(|bar| !bar.is_silent()).map_or(&[][..], |last| &bars[..=last]);
    let found: Vec<Found> = sounding.iter().filter_map(find).collect();
    if found.is_empty() {
        return Err(EditError::Refused("nothing that is in the song has been played on stage yet".into()));
    }

    let last_scene_end = set.scenes().map(|scene| scene.bars.end).max().unwrap_or_default();
    let first =
        last_scene_end.max(song.meter_map.bar_at(song.end_tick_with_audio() - Tick::ONE).index + 1) + 1;
    let mut writer = Writer { song: song.clone(), edits: Vec::new(), next_bar: first };
    // The rests after a scene count as part of it.
    for visit in found.chunk_by(|(before, _), (act, measure)| measure.rests || std::ptr::eq(*before, *act)) {
        writer.write_visit(visit)?;
    }
    for (track_id, clip) in overlays(&found, first, &writer.song, compiled) {
        writer.apply(Edit::Paste { clip, track_id, at_tick: Tick::ZERO })?;
    }
    if replaces {
        writer.remove_bars(0..first)?;
    }
    let start = writer.tick(if replaces { 0 } else { first });
    Ok((Edit::Task { task: Task::CapturePerformance, edits: writer.edits }, start))
}

/// The fills and crashes as regions, for each track that has any.
fn overlays(found: &[Found], first: i64, written: &Song, compiled: &CompiledSong) -> Vec<(TrackId, Clip)> {
    let mut clips: Vec<(TrackId, Clip)> = Vec::new();
    for (index, (act, measure)) in (first..).zip(found) {
        let (Some((track, number)), bar) = (&act.drum_set, written.meter_map.bar(index)) else { continue };
        let landing = measure.landing(act, &bar).map(|(overlay, span)| {
            let drums = overlay.pattern.notes.iter().map(|note| note.instrument_id);
            let mut region = overlay.region_over(&span);
            region
                .muted_instruments
                .extend(drums.filter(|drum| measure.would_double(compiled, *drum, *number)));
            (overlay, region)
        });
        let fill = measure.laid_fill(act, &bar).map(|(overlay, span)| (overlay, overlay.region_over(&span)));
        for (overlay, region) in landing.into_iter().chain(fill) {
            let (regions, patterns) = (vec![ClipRegion { track: 0, region }], vec![overlay.pattern.clone()]);
            match clips.iter_mut().find(|(own, clip)| own == track && clip.patterns == patterns) {
                Some((_, clip)) => clip.regions.extend(regions),
                None => clips.push((track.clone(), Clip { regions, patterns, roles: Vec::new() })),
            }
        }
    }
    clips
}

/// Applies each edit as it goes, since the next depends on where the bars then lie.
struct Writer {
    song: Song,
    edits: Vec<Edit>,
    next_bar: i64,
}

impl Writer {
    /// All the passes through one scene become one section.
    fn write_visit(&mut self, visit: &[Found]) -> Result<(), EditError> {
        let first = self.next_bar;
        for run in visit
            .chunk_by(|(_, before), (_, after)| !before.rests && !after.rests && before.bar + 1 == after.bar)
        {
            let (act, Measure { bar, rests, .. }) = run[0];
            self.copy_bars(act, bar..bar + run.len() as i64)?;
            if rests {
                self.empty_last_bar()?;
            }
            self.next_bar += run.len() as i64;
        }
        match self.section_from(first) {
            Some(section) => {
                let (section_id, tick) = (section.id.clone(), self.tick(self.next_bar));
                self.apply(Edit::ResizeSection { section_id, edge: Edge::End, tick })
            }
            None => Ok(()),
        }
    }

    /// Duplicating a section takes along all that its bars hold, and keeps each region's chances.
    fn copy_bars(&mut self, act: &Act, bars: Range<i64>) -> Result<(), EditError> {
        let section_id = match &act.scene.section {
            Some(id) => id.clone(),
            None => self.add_section(&act.scene.bars)?,
        };
        let section = self.song.sections.iter().find(|section| section.id == section_id);
        let whole = section.map_or(bars.clone(), |it| bars_touched(&self.song.meter_map, &it.span()));
        let (shift, before_tick) = (self.next_bar - whole.start, Some(self.tick(self.next_bar)));
        self.apply(Edit::DuplicateSection { section_id: section_id.clone(), before_tick })?;
        self.remove_bars(bars.end + shift..whole.end + shift)?;
        self.remove_bars(whole.start + shift..bars.start + shift)?;
        if act.scene.section.is_none() {
            self.apply(Edit::RemoveSection { section_id, keep_bars: Some(true) })?;
        }
        Ok(())
    }

    /// A rest keeps only the tempo and meter of the bar that it was copied from.
    fn empty_last_bar(&mut self) -> Result<(), EditError> {
        let start = self.tick(self.next_bar);
        let regions = self.song.regions().filter(|(_, region)| region.start_tick >= start);
        self.apply(Edit::RemoveRegions {
            region_ids: regions.map(|(_, region)| region.id.clone()).collect(),
        })?;
        let seconds = self.song.tempo_map.seconds_at(start - Tick::ONE);
        let clips = self.song.audio_tracks.iter().flat_map(|track| &track.clips);
        let clips: Vec<_> =
            clips.filter(|clip| clip.start_seconds > seconds).map(|clip| clip.id.clone()).collect();
        clips
            .into_iter()
            .try_for_each(|clip_id| self.apply(Edit::Audio { change: AudioChange::RemoveClip { clip_id } }))
    }

    fn add_section(&mut self, bars: &Range<i64>) -> Result<SectionId, EditError> {
        let (start_tick, count) = (self.tick(bars.start), (bars.end - bars.start) as u32);
        self.apply(Edit::AddSection { id: None, name: "Live".into(), start_tick, bars: count })?;
        let added = self.section_from(bars.start).map(|section| section.id.clone());
        added.ok_or_else(|| EditError::Refused(format!("bar {} cannot be copied", bars.start + 1)))
    }

    fn remove_bars(&mut self, bars: Range<i64>) -> Result<(), EditError> {
        if bars.is_empty() {
            return Ok(());
        }
        self.apply(Edit::RemoveBars { at_tick: self.tick(bars.start), bars: (bars.end - bars.start) as u32 })
    }

    fn section_from(&self, bar: i64) -> Option<&Section> {
        self.song.sections.iter().find(|section| self.song.meter_map.bar_at(section.start_tick).index == bar)
    }

    fn tick(&self, bar: i64) -> Tick {
        self.song.meter_map.bar(bar).start
    }

    fn apply(&mut self, edit: Edit) -> Result<(), EditError> {
        self.song = edit.apply(&self.song, &Catalog::default())?;
        self.edits.push(edit);
        Ok(())
    }
}
