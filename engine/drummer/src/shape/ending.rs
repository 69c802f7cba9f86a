//! Ending a fill in a crash. The crash is in the groove that follows, since that is where it replaces the hat.

use backbeat_model::{
    Catalog, Edit, EditError, Region, RegionId, RegionKind, Run, Song, Task, Tick, TrackId, find_region,
};
use serde_json::json;

use super::shaping::Shaped;
use crate::part::{Part, Stroke, Voice};
use crate::script::{COMPOSED, Script, write_mark};

/// A longer groove is not written out: the bar with the crash is split off.
const MOST_BARS: i64 = 32;

fn region_at(song: &Song, track_id: &TrackId, kind: RegionKind, tick: Tick) -> Option<Region> {
    let there = song.track(track_id)?.overlapping(kind, &(tick..tick + Tick::ONE));
    there.first().map(|region| Region::clone(region))
}

/// The groove that plays at a tick, and the place in its pattern.
struct Landing {
    shaped: Shaped,
    run: Run,
    is_only_run: bool,
    place: Tick,
}

impl Landing {
    fn find(song: &Song, track_id: &TrackId, tick: Tick) -> Option<Self> {
        let shaped = Shaped::read(song, &region_at(song, track_id, RegionKind::Groove, tick)?).ok()?;
        let runs = shaped.region.runs(&shaped.pattern, &song.meter_map);
        let is_only_run = runs.len() == 1;
        let run = runs.into_iter().find(|run| (run.start_tick..run.end_tick).contains(&tick))?;
        Some(Self { place: Tick::nearest(run.place_in_pattern(tick.as_f64())), shaped, run, is_only_run })
    }

    fn pass_at(&self, tick: Tick) -> i64 {
        (tick - self.run.origin_tick).div_rem(self.run.period_ticks).0
    }

    /// How many passes of its pattern the region touches.
    fn passes(&self) -> i64 {
        self.pass_at(self.run.end_tick - Tick::ONE) - self.pass_at(self.run.start_tick) + 1
    }

    /// Whether the region is nothing but that crash.
    fn is_lone_crash(&self, song: &Song) -> bool {
        let part = self.shaped.written_out(song);
        let is_crash =
            |it: &Stroke| it.tick == self.place && matches!(it.voice(), Voice::Crash | Voice::Kick);
        self.passes() == 1 && self.shaped.shaping.crashes.is_empty() && part.strokes().iter().all(is_crash)
    }
}

pub(super) fn crashes_at(song: &Song, track_id: &TrackId, tick: Tick) -> bool {
    region_at(song, track_id, RegionKind::Fill, tick).is_none()
        && Landing::find(song, track_id, tick).is_some_and(|it| {
            it.shaped.written_out(song).crashes_at(it.place) != it.shaped.shaping.crashes.contains(&it.place)
        })
}

/// Adds a crash with the kick after each of these fills, or takes it away. Grooves among `ids` are passed over.
pub fn end_in_crash(
    song: &Song,
    catalog: &Catalog,
    ids: &[RegionId],
    crashes: bool,
) -> Result<Edit, EditError> {
    let mut script = Script::new(song, catalog);
    for id in ids {
        let (track_id, fill) = find_region(song, id)?;
        if fill.kind == RegionKind::Fill && !set_crash(&mut script, &track_id, fill.end_tick(), crashes)? {
            return Err(EditError::Refused(
                "another fill goes on where this one ends; end that one in a crash".into(),
            ));
        }
    }
    script.finish(Task::ShapeRegion)
}

/// Returns whether it is as asked, which a fill that lies over `tick` prevents.
pub(crate) fn set_crash(
    script: &mut Script,
    track_id: &TrackId,
    tick: Tick,
    crashes: bool,
) -> Result<bool, EditError> {
    if crashes_at(&script.song, track_id, tick) == crashes {
        return Ok(true);
    }
    if region_at(&script.song, track_id, RegionKind::Fill, tick).is_some() {
        return Ok(false);
    }
    match Landing::find(&script.song, track_id, tick) {
        None => add_lone_crash(script, track_id, tick)?,
        Some(landing) if !crashes && landing.is_lone_crash(&script.song) => {
            script.edit(Edit::RemoveRegions { region_ids: vec![landing.shaped.region.id] })?;
        }
        Some(landing) => flip(script, track_id, tick, landing)?,
    }
    Ok(true)
}

fn flip(script: &mut Script, track_id: &TrackId, tick: Tick, mut landing: Landing) -> Result<(), EditError> {
    let bar = script.song.meter_map.bar_at(tick);
    let is_long =
        landing.passes() > 1 && landing.shaped.region.length_ticks > bar.meter.bar_ticks() * MOST_BARS;
    if is_long || !landing.is_only_run {
        let region = &landing.shaped.region;
        for at_tick in
            [bar.end, bar.start].into_iter().filter(|at| region.start_tick < *at && *at < region.end_tick())
        {
            script.edit(Edit::SplitRegion { region_id: region.id.clone(), at_tick, id: None })?;
        }
        let Some(piece) = Landing::find(&script.song, track_id, tick) else { return Ok(()) };
        landing = piece;
    }
    let (passes, length) = (landing.passes(), landing.shaped.pattern.form(landing.run.variant).0);
    let place = length * landing.pass_at(tick).rem_euclid(passes) + landing.place;
    let shaping = &mut landing.shaped.shaping;
    let in_pass = |pass: i64| shaping.crashes.iter().map(move |crash| *crash + length * pass);
    let mut crashes: Vec<Tick> = (0..passes).flat_map(in_pass).collect();
    match crashes.binary_search(&place) {
        Ok(index) => _ = crashes.remove(index),
        Err(index) => crashes.insert(index, place),
    }
    (shaping.crashes, shaping.passes) = (crashes, shaping.passes * passes);
    landing.shaped.write(script)
}

/// It lasts to the end of the bar, or until the next groove.
fn add_lone_crash(script: &mut Script, track_id: &TrackId, tick: Tick) -> Result<(), EditError> {
    let bar = script.song.meter_map.bar_at(tick);
    let grooves =
        script.song.track(track_id).map(|track| track.overlapping(RegionKind::Groove, &(tick..bar.end)));
    let next = grooves.unwrap_or_default().iter().map(|it| it.start_tick).find(|start| *start > tick);
    let bpm = script.song.tempo_map.bpm_at(tick.as_f64());
    let mut part = Part::new("Crash", RegionKind::Groove, bar.meter, bar.meter.bar_ticks(), bpm, Vec::new());
    part.land(Tick::ZERO, 1.0);
    let mut pattern = script.pattern(&part, &[])?;
    write_mark(&mut pattern, COMPOSED, &json!({}));
    let pattern_id = script.adopt(pattern)?;
    script.place(track_id, RegionKind::Groove, pattern_id, tick..next.unwrap_or(bar.end))
}
