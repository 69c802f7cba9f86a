//! Short ways to edit a song and to read it back. The catalog is that of `strategies`.

use backbeat_model::strategies::catalog;
use backbeat_model::{Edit, EditError, Region, Song, Tick};
use serde_json::{Value, json};

pub const BEAT: i64 = 960;
pub const BAR: i64 = 3840;
pub const WALTZ_BAR: i64 = 2880;

pub fn try_edit(song: &Song, edit: Value) -> Result<Song, EditError> {
    serde_json::from_value::<Edit>(edit).unwrap().apply(song, &catalog())
}

#[track_caller]
pub fn edited(song: &Song, edit: Value) -> Song {
    try_edit(song, edit).unwrap()
}

/// A new song with the kit `full`, after `edits`.
#[track_caller]
pub fn song(edits: &[Value]) -> Song {
    let new = edited(&Song::new("Test"), json!({"type": "useKit", "kit": "full"}));
    edited(&new, json!({"type": "batch", "edits": edits}))
}

#[track_caller]
pub fn assert_refused(song: &Song, edit: Value, phrase: &str) {
    let message = try_edit(song, edit).expect_err(phrase).to_string();
    assert!(message.contains(phrase), "{message:?} does not say {phrase:?}");
}

pub fn add(id: &str, pattern: &str, start: i64, end: i64) -> Value {
    json!({"type": "addFromLibrary", "id": id, "libraryId": pattern, "trackId": "drums",
           "startTick": start, "lengthTicks": end - start})
}

pub fn resize(id: &str, edge: &str, tick: i64) -> Value {
    json!({"type": "resizeRegion", "regionId": id, "edge": edge, "tick": tick})
}

pub fn meter(at: i64, numerator: u32, denominator: u32) -> Value {
    json!({"type": "setMeter", "atTick": at, "numerator": numerator, "denominator": denominator})
}

pub fn tempo(at: i64, bpm: f64) -> Value {
    json!({"type": "setTempo", "atTick": at, "bpm": bpm})
}

/// Each region's id, start and end; on each track the grooves come first.
pub fn spans(song: &Song) -> Vec<(&str, i64, i64)> {
    song.regions().map(|(_, it)| (it.id.as_str(), it.start_tick.0, it.end_tick().0)).collect()
}

/// The tick and instrument of each note that `region` plays.
pub fn hits(song: &Song, region: &Region) -> Vec<(i64, u32)> {
    let pattern = song.pattern(&region.pattern_id).unwrap();
    let mut hits = Vec::new();
    for run in region.runs(pattern, &song.meter_map) {
        let pass_at = |tick: Tick| (tick - run.origin_tick).div_rem(run.period_ticks).0;
        for pass in pass_at(run.start_tick)..=pass_at(run.end_tick) {
            for (place, note) in run.notes(pattern) {
                let tick = run.origin_tick + run.period_ticks * pass + place;
                if (run.start_tick..run.end_tick).contains(&tick) {
                    hits.push((tick.0, note.instrument_id.0));
                }
            }
        }
    }
    hits
}
