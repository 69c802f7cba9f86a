use backbeat_model::{Song, SyncOffset};
use serde_json::json;

use crate::support::*;

#[test]
fn the_songs_settings_change_only_where_an_edit_names_them() {
    let song = song(&[
        json!({"type": "renameSong", "name": "Küche"}),
        json!({"type": "setLoop", "startTick": BAR, "endTick": 2 * BAR}),
        json!({"type": "setLoop", "enabled": true}),
        json!({"type": "setSync", "startBar": 3}),
        json!({"type": "setSync", "nudgeMs": -4}),
        json!({"type": "setMidiOut", "clock": true}),
    ]);
    assert_eq!(song.name, "Küche");
    assert_eq!(json!(song.loop_range), json!({"enabled": true, "startTick": BAR, "endTick": 2 * BAR}));
    assert_eq!(song.sync, SyncOffset { start_bar: 3, nudge_ms: -4.0 });
    assert_eq!(json!(song.midi_out), json!({"noteMap": "generalMidi", "midiOnly": false, "clock": true}));
    assert_refused(&song, json!({"type": "setLoop", "endTick": BAR}), "must be after startTick");
    assert_refused(&song, json!({"type": "setSync", "nudgeMs": 501}), "nudgeMs is 501");
}

#[test]
fn a_track_is_added_renamed_and_removed_with_its_regions() {
    let rename = json!({"type": "updateTrack", "trackId": "drums", "name": "Kit", "color": "#3fa7d6"});
    let song = song(&[add("a", "rock", 0, BAR), json!({"type": "addTrack"}), rename]);
    assert_eq!(song.tracks.iter().map(|track| track.name.as_str()).collect::<Vec<_>>(), ["Kit", "Track 2"]);
    assert_eq!(spans(&edited(&song, json!({"type": "removeTrack", "trackId": "drums"}))), []);
    assert_refused(&song, json!({"type": "addTrack", "id": "t1"}), "two tracks have the id \"t1\"");
    assert_refused(
        &song,
        json!({"type": "updateTrack", "trackId": "t1", "color": "red"}),
        "color is \"red\"",
    );
}

#[test]
fn solo_silences_the_other_tracks_and_mute_wins() {
    let audible = |song: &Song| song.audible_tracks().map(|track| track.name.clone()).collect::<Vec<_>>();
    let both = song(&[json!({"type": "addTrack"})]);
    let solo = edited(&both, json!({"type": "updateTrack", "trackId": "t1", "solo": true}));
    let muted = edited(&solo, json!({"type": "updateTrack", "trackId": "t1", "muted": true}));
    assert_eq!(
        [both, solo, muted].each_ref().map(audible),
        [vec!["Drums", "Track 2"], vec!["Track 2"], vec![]]
    );
}
