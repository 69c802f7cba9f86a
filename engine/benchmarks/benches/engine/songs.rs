//! The songs that are measured.

use backbeat_model::{Edit, Meter, RegionKind, Song};
use backbeat_session::{Document, catalog};
use serde_json::{Value, json};

pub const BAR: i64 = 3840;
pub const TRACKS: usize = 16;

pub fn edit(command: Value) -> Edit {
    serde_json::from_value(command).expect("an edit")
}

pub fn edited(song: &Song, edits: impl IntoIterator<Item = Value>) -> Song {
    Edit::Batch { edits: edits.into_iter().map(edit).collect() }
        .apply(song, catalog())
        .expect("edits that apply")
}

/// A new project with five regions for each of its bars: on every track a groove each four bars and a fill each
/// sixteen. It has a section each sixteen bars, and a pattern for each ten.
pub fn arranged(bars: i64) -> Song {
    let library = |kind| {
        let fits = |it: &&backbeat_model::LibraryPattern| it.kind == kind && it.meter == Meter::COMMON;
        catalog().library.iter().filter(fits).take(bars as usize / 20).map(|it| &it.id).collect::<Vec<_>>()
    };
    let (grooves, fills) = (library(RegionKind::Groove), library(RegionKind::Fill));
    let mut edits = vec![json!({ "type": "removeTrack", "trackId": "drums" })];
    for track in 0..TRACKS {
        edits.push(json!({ "type": "addTrack", "id": format!("t{track}") }));
        let mut add = |name: &str, patterns: &[&String], nth: i64, start: i64, length: i64| {
            edits.push(json!({
                "type": "addFromLibrary", "id": format!("{name}{track}-{nth}"), "trackId": format!("t{track}"),
                "libraryId": patterns[(7 * track + nth as usize) % patterns.len()],
                "startTick": start * BAR, "lengthTicks": length * BAR,
            }));
        };
        (0..bars / 4).for_each(|nth| add("groove", &grooves, nth, 4 * nth, 4));
        (0..bars / 16).for_each(|nth| add("fill", &fills, nth, 16 * nth + 15, 1));
    }
    let section =
        |nth| json!({ "type": "addSection", "name": "Verse", "startTick": 16 * nth * BAR, "bars": 16 });
    edits.extend((0..bars / 16).map(section));
    edited(Document::new("Large").song(), edits)
}
