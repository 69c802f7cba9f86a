use backbeat_model::{History, SongChanges, strategies};
use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

/// What a view holds after `changes`, with patterns and regions in the order of their ids.
fn replay(mirror: SongChanges, changes: SongChanges) -> SongChanges {
    let (mut patterns, mut regions) = (mirror.patterns, mirror.regions);
    patterns.retain(|it| !changes.removed_patterns.contains(&it.id));
    patterns.splice(..0, changes.patterns);
    patterns.sort_by_key(|it| it.id.clone());
    patterns.dedup_by_key(|it| it.id.clone());
    regions.retain(|it| !changes.removed_regions.contains(&it.region.id));
    regions.splice(..0, changes.regions);
    regions.sort_by_key(|it| it.region.id.clone());
    regions.dedup_by_key(|it| it.region.id.clone());
    SongChanges {
        header: changes.header,
        tempos: changes.tempos.or(mirror.tempos),
        meters: changes.meters.or(mirror.meters),
        instruments: changes.instruments.or(mirror.instruments),
        midi_notes: changes.midi_notes.or(mirror.midi_notes),
        tracks: changes.tracks,
        patterns,
        regions,
        ..mirror
    }
}

#[test]
fn an_edit_reports_only_what_it_touched() {
    let old =
        song(&[add("a", "rock", 0, BAR), add("b", "rock", BAR, 2 * BAR), add("c", "rock", 2 * BAR, 3 * BAR)]);
    let changes = SongChanges::between(&old, &edited(&old, resize("a", "end", 2 * BAR)));
    assert_eq!(changes.regions.iter().map(|it| it.region.id.as_str()).collect::<Vec<_>>(), ["a"]);
    assert_eq!(changes.removed_regions, ["b".into()]);
    assert_eq!(
        (changes.tempos, changes.meters, changes.instruments, changes.patterns),
        (None, None, None, vec![])
    );
}

#[test]
fn a_note_or_a_meter_reports_only_the_regions_that_it_lays_out_anew() {
    let old = song(&[add("a", "rock", 0, BAR), add("b", "rock", BAR, 2 * BAR)]);
    let regions = |edit| {
        let changes = SongChanges::between(&old, &edited(&old, edit));
        (changes.patterns.len(), changes.regions.iter().map(|it| it.region.id.as_str().to_owned()).collect())
    };
    let note = json!({ "instrumentId": old.instruments[0].id, "offsetTick": 7, "velocity": 1 });
    assert_eq!(
        regions(json!({ "type": "addNotes", "patternId": old.patterns[0].id, "notes": [note] })),
        (1, vec![])
    );
    assert_eq!(regions(meter(BAR, 3, 4)), (0, vec!["b".to_owned()]));
}

proptest! {
    #![proptest_config(strategies::config(96))]

    #[test]
    fn changes_replayed_on_a_mirror_equal_the_whole(song in strategies::song(), edits in strategies::edits(20)) {
        let whole = |song: &_| replay(SongChanges::whole(song), SongChanges::whole(song));
        let (mut mirror, catalog) = (whole(&song), strategies::catalog());
        let mut history = History::new(song);
        for step in edits.iter().map(Some).chain(edits.iter().map(|_| None)) {
            let old = history.song().clone();
            match step {
                Some(edit) => drop(history.apply(edit, &catalog)),
                None => drop(history.undo()),
            }
            mirror = replay(mirror, SongChanges::between(&old, history.song()));
            prop_assert_eq!(&mirror, &whole(history.song()));
        }
    }
}
