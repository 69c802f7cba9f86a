use backbeat_model::strategies::catalog;
use backbeat_model::{Gesture, Snap, Song, SongChanges, StripId, Tick};
use serde_json::{Value, json};

use crate::support::*;

fn audio(change: Value) -> Value {
    json!({"type": "audio", "change": change})
}

/// At 120 BPM a bar is 2 seconds. The clip "c" on the track "a1" plays its file from second 10 on.
fn with_clip(start: f64, length: f64) -> Song {
    song(&[audio(json!({"type": "addClip", "id": "c", "path": "takes/Demo 3.wav", "startSeconds": start,
                        "offsetSeconds": 10, "lengthSeconds": length}))])
}

/// Each clip's start, offset and length, to the millisecond.
fn clips(song: &Song) -> Vec<[f64; 3]> {
    let times = song.audio_clips().map(|(_, it)| [it.start_seconds, it.offset_seconds, it.length_seconds]);
    times.map(|times| times.map(|time| (time.0 * 1000.0).round() / 1000.0)).collect()
}

fn after(song: &Song, gesture: Value) -> Song {
    let gesture: Gesture = serde_json::from_value(json!({"type": "clip", "gesture": gesture})).unwrap();
    gesture.to_edit(song, Snap::default(), &catalog()).unwrap().apply(song, &catalog()).unwrap()
}

#[test]
fn a_song_without_audio_tracks_stores_none_and_one_with_them_reads_back() {
    assert!(!serde_json::to_string(&song(&[])).unwrap().contains("audio"));
    let song = with_clip(1.5, 4.0);
    assert_eq!(song.audio_tracks[0].name, "Demo 3");
    assert_eq!(serde_json::from_value::<Song>(json!(song)).unwrap(), song);
    assert_eq!((song.end_tick(), song.end_tick_with_audio()), (Tick::ZERO, Tick(10_560)));
}

#[test]
fn tempo_and_meter_move_the_bars_under_a_clip() {
    let song = with_clip(2.0, 4.0);
    let slower = edited(&edited(&song, meter(0, 3, 4)), tempo(0, 60.0));
    assert_eq!(slower.audio_tracks, song.audio_tracks);
    let changes = SongChanges::between(&song, &slower);
    let ticks = &changes.clip_ticks.unwrap()[0];
    assert_eq!((changes.audio_tracks, ticks.start_tick.0, ticks.end_tick.0), (None, 2 * BEAT, 6 * BEAT));
}

#[test]
fn a_clip_cuts_what_it_lands_on_and_cut_edges_lose_their_fades() {
    let fades = json!({"type": "updateClip", "clipId": "c", "fadeInSeconds": 1, "fadeOutSeconds": 1});
    let add =
        json!({"type": "addClip", "trackId": "a1", "path": "b.wav", "startSeconds": 3, "lengthSeconds": 2});
    let song = edited(&edited(&with_clip(0.0, 8.0), audio(fades)), audio(add));
    assert_eq!(clips(&song), [[0.0, 10.0, 3.0], [3.0, 0.0, 2.0], [5.0, 15.0, 3.0]]);
    let fades: Vec<_> =
        song.audio_clips().map(|(_, it)| [it.fade_in_seconds.0, it.fade_out_seconds.0]).collect();
    assert_eq!(fades, [[1.0, 0.0], [0.0, 0.0], [0.0, 1.0]]);
    let copied =
        edited(&song, audio(json!({"type": "moveClip", "clipId": "c", "startSeconds": 2.5, "copy": true})));
    assert_eq!(clips(&copied), [[0.0, 10.0, 2.5], [2.5, 10.0, 3.0], [5.5, 15.5, 2.5]]);
}

#[test]
fn bars_and_sections_take_their_sound_along() {
    let section = json!({"type": "addSection", "id": "s", "name": "Verse", "startTick": BAR, "bars": 1});
    // The second bar lasts 4 seconds.
    let edits = json!([section, tempo(BAR, 60.0), tempo(2 * BAR, 120.0)]);
    let song = edited(&with_clip(1.0, 7.0), json!({"type": "batch", "edits": edits}));
    let after = |edit| clips(&edited(&song, edit));
    assert_eq!(after(json!({"type": "insertBars", "atTick": 0, "bars": 2})), [[5.0, 10.0, 7.0]]);
    assert_eq!(after(json!({"type": "insertBars", "atTick": 9 * BAR, "bars": 2})), [[1.0, 10.0, 7.0]]);
    assert_eq!(
        after(json!({"type": "insertBars", "atTick": BAR, "bars": 1})),
        [[1.0, 10.0, 1.0], [6.0, 11.0, 6.0]]
    );
    assert_eq!(
        after(json!({"type": "removeSection", "sectionId": "s"})),
        [[1.0, 10.0, 1.0], [2.0, 15.0, 2.0]]
    );
    assert_eq!(
        after(json!({"type": "duplicateSection", "sectionId": "s"})),
        [[1.0, 10.0, 5.0], [6.0, 11.0, 6.0]]
    );
    assert_eq!(
        after(json!({"type": "moveSection", "sectionId": "s", "beforeTick": 0})),
        [[0.0, 11.0, 4.0], [5.0, 10.0, 1.0], [6.0, 15.0, 2.0]]
    );
}

#[test]
fn rearranging_across_a_ramp_leaves_a_valid_song() {
    let ramp = json!({"type": "setTempo", "atTick": 0, "bpm": 10, "ramp": true});
    let song = edited(&edited(&with_clip(0.0, 600.0), tempo(4 * BAR, 999.0)), ramp);
    for bar in 0..5 {
        for kind in ["insertBars", "removeBars"] {
            edited(&song, json!({"type": kind, "atTick": bar * BAR, "bars": 1})).validate().unwrap();
        }
    }
}

#[test]
fn a_drag_snaps_the_start_or_keeps_it_as_far_from_the_grid() {
    let song = with_clip(1.3, 4.0);
    let moved = |tick: i64| {
        let gesture = json!({"type": "move", "clipId": "c", "trackId": "a1", "tick": tick, "copy": false});
        clips(&after(&song, gesture))[0][0]
    };
    assert_eq!([2400, 3700, BAR + 2600, -50].map(moved), [1.3, 2.0, 3.3, 0.0]);
}

#[test]
fn trimming_leaves_the_sound_in_place_and_stops_at_the_files_ends() {
    let song = with_clip(13.0, 4.0);
    let trimmed = |edge: &str, tick: i64| {
        clips(&after(
            &song,
            json!({"type": "trim", "clipId": "c", "edge": edge, "tick": tick, "fileSeconds": 15.5}),
        ))[0]
    };
    assert_eq!(trimmed("start", 7 * BAR + 100), [14.0, 11.0, 3.0]);
    assert_eq!(trimmed("start", 0), [3.0, 0.0, 14.0]);
    assert_eq!(trimmed("end", 99 * BAR), [13.0, 10.0, 5.5]);
    assert_eq!(trimmed("end", 0), [13.0, 10.0, 0.02]);
    let typed = after(&song, json!({"type": "type", "clipId": "c", "field": "start", "text": "1:02,345"}));
    assert_eq!(typed.audio_tracks[0].clips[0].start_seconds.0, 62.345);
}

#[test]
fn a_fade_that_grows_shortens_the_other() {
    let fade = |song: &Song, edge: &str, tick: i64| {
        after(song, json!({"type": "fade", "clipId": "c", "edge": edge, "tick": tick}))
    };
    let song = fade(&fade(&with_clip(0.0, 4.0), "end", BAR), "start", BAR + 2 * BEAT);
    let clip = &song.audio_tracks[0].clips[0];
    assert_eq!([clip.fade_in_seconds.0, clip.fade_out_seconds.0], [3.0, 1.0]);
}

#[test]
fn solo_reaches_across_both_kinds_of_track() {
    let song = with_clip(0.0, 4.0);
    let heard = |song: &Song| {
        let strips = [StripId::Instrument(song.instruments[0].id), StripId::Audio("a1".into())];
        strips.map(|strip| !song.silenced_strips().contains(&strip))
    };
    let solo_audio =
        json!({"type": "mix", "change": {"type": "updateStrip", "strip": {"audio": "a1"}, "solo": true}});
    let drums_alone = edited(&song, json!({"type": "updateTrack", "trackId": "drums", "solo": true}));
    assert_eq!(heard(&song), [true, true]);
    assert_eq!(heard(&drums_alone), [true, false]);
    assert_eq!(heard(&edited(&song, solo_audio.clone())), [false, true]);
    assert_eq!(heard(&edited(&drums_alone, solo_audio)), [true, true]);
    assert!(SongChanges::between(&song, &drums_alone).silenced.is_some());
}

#[test]
fn the_mixer_forgets_what_goes() {
    let (mix, track) = (|change| json!({"type": "mix", "change": change}), json!({"audio": "a1"}));
    let edits = json!([
        mix(json!({"type": "addBus", "id": "b", "name": "Bus", "kind": "group"})),
        mix(json!({"type": "route", "strip": track, "busId": "b"})),
        mix(json!({"type": "addEffect", "id": "own", "strip": track, "kind": "eq"})),
        mix(json!({"type": "addEffect", "id": "duck", "strip": "master", "kind": "compressor"})),
        mix(json!({"type": "setSideChain", "effectId": "duck", "strip": track})),
        {"type": "automate", "control": {"type": "gain", "strip": track}, "change": {"type": "add"}},
    ]);
    let song = edited(&with_clip(0.0, 4.0), json!({"type": "batch", "edits": edits}));
    let preset = edited(&song, json!({"type": "useMixPreset", "preset": "big"}));
    let strip = &preset.audio_tracks[0].strip;
    assert_eq!((&strip.bus_id, strip.effects.len(), preset.automation.len()), (&None, 1, 1));
    let gone = edited(&song, audio(json!({"type": "removeTrack", "trackId": "a1"})));
    assert!(gone.automation.is_empty() && gone.effects().all(|it| it.side_chain.is_none()));
}

#[test]
fn bad_clips_are_refused_by_field() {
    let song = with_clip(12.0, 4.0);
    for (change, cause) in [
        (json!({"type": "moveClip", "clipId": "c", "startSeconds": -1}), "startSeconds is -1"),
        (json!({"type": "moveClip", "clipId": "x", "startSeconds": 1}), "no clip \"x\""),
        (json!({"type": "moveClip", "clipId": "c", "trackId": "drums", "startSeconds": 1}), "no audio track"),
        (json!({"type": "trimClip", "clipId": "c", "edge": "start", "atSeconds": 1}), "before its file"),
        (json!({"type": "trimClip", "clipId": "c", "edge": "end", "atSeconds": 12}), "length"),
        (json!({"type": "splitClip", "clipId": "c", "atSeconds": 16}), "between its start"),
        (json!({"type": "updateClip", "clipId": "c", "fadeInSeconds": -1}), "fadeInSeconds is -1"),
        (json!({"type": "addClip", "path": "", "startSeconds": 0, "lengthSeconds": 1}), "path is empty"),
        (
            json!({"type": "addClip", "id": "c", "path": "b", "startSeconds": 0, "lengthSeconds": 1}),
            "already",
        ),
    ] {
        assert_refused(&song, audio(change), cause);
    }
    let mut file = json!(song);
    let overlapping = json!({"id": "d", "path": "b.wav", "startSeconds": 11, "lengthSeconds": 2});
    file["audioTracks"][0]["clips"].as_array_mut().unwrap().push(overlapping);
    let error = serde_json::from_value::<Song>(file).unwrap().validate().unwrap_err();
    assert!(error.to_string().contains("overlaps"), "{error}");
}
