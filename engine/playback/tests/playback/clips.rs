//! Audio clips: read by position, and never with a click.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{Song, Tick};
use backbeat_playback::*;
use backbeat_testkit::songs::edited;
use serde_json::{Value, json};

use crate::master::{Master, Server};
use crate::mix_rig::*;
use crate::rig::*;

const SECOND: usize = 48_000;
const FILE_FRAMES: usize = 10 * SECOND;
const DECLICK: usize = 240;

/// The level of a frame of the file "count", which tells which frame it is.
fn count(frame: usize) -> f32 {
    (frame + 1) as f32 / (1 << 20) as f32
}

fn clips_of(song: &Song) -> ClipSet {
    thread_local! {
        static FILES: [Arc<Sample>; 2] = [count, |frame| (frame as f32 / 50.0).sin()]
            .map(|level: fn(usize) -> f32| Arc::new(Sample::new((0..FILE_FRAMES).map(level).collect(), None)));
    }
    let index = |path: &str| ["count", "tone"].iter().position(|it| *it == path);
    ClipSet::new(song, RATE, |path| FILES.with(|files| Some(files[index(path)?].clone())))
}

fn audio(change: Value) -> Value {
    json!({ "type": "audio", "change": change })
}

/// No drums, and the clip "c" on the track "a1".
fn with_clip(path: &str, start: f64, offset: f64, length: f64) -> Song {
    let add = json!({ "type": "addClip", "id": "c", "path": path, "startSeconds": start,
                      "offsetSeconds": offset, "lengthSeconds": length });
    numbered(0, json!([audio(add)]))
}

fn whole(path: &str) -> Song {
    with_clip(path, 0.0, 0.0, 10.0)
}

fn load(rig: &mut Rig, song: Song) {
    rig.control.set_song(Arc::new(Compiler::default().compile(&song)));
    rig.control.set_clips(Arc::new(clips_of(&song)));
    remix(rig, song);
}

fn rig_of(song: &Song) -> Rig {
    let mut rig = Rig::new(song);
    load(&mut rig, song.clone());
    rig
}

fn played(song: &Song, frames: usize, period: usize) -> Vec<f32> {
    let mut rig = rig_of(song);
    rig.control.play(0);
    rig.run(frames, period);
    assert_eq!(rig.left, rig.right);
    rig.left
}

#[track_caller]
fn assert_reads(heard: &[f32], frames: Range<usize>, first: usize) {
    let wrong = frames.clone().find(|at| heard[*at] != count(first + at - frames.start));
    assert_eq!(wrong.map(|at| (at, heard[at] * (1 << 20) as f32 - 1.0)), None);
}

#[test]
fn a_whole_file_comes_out_as_it_is_whatever_the_tempo() {
    let song = edited(&with_clip("count", 0.5, 0.0, 10.0), json!([tempo(0, 77.0), tempo(960, 201.0)]));
    let heard = played(&song, 11 * SECOND, 1024);
    assert_reads(&heard, SECOND / 2..SECOND / 2 + FILE_FRAMES, 0);
    assert_eq!(sounding(&heard).len(), FILE_FRAMES);
}

#[test]
fn cut_edges_are_softened_and_fades_and_gain_apply() {
    let song = with_clip("count", 1.0, 3.0, 2.0);
    let heard = played(&song, 4 * SECOND, 256);
    assert_reads(&heard, SECOND + DECLICK..3 * SECOND - DECLICK, 3 * SECOND + DECLICK);
    assert_eq!((heard[SECOND], heard[3 * SECOND - 1]), (0.0, 0.0));

    let fades = json!({ "type": "updateClip", "clipId": "c", "gain": 0.5, "fadeInSeconds": 1, "fadeOutSeconds": 0.5 });
    let faded = played(&edited(&song, json!([audio(fades)])), 4 * SECOND, 256);
    for (seconds, level) in [(1.5, 0.5_f32.sqrt()), (2.2, 1.0), (2.75, 0.5_f32.sqrt())] {
        let at = (seconds * SECOND as f64) as usize;
        assert!((faded[at] / heard[at] - 0.5 * level).abs() < 1e-3, "at {seconds}");
    }
}

#[test]
fn splitting_changes_no_frame() {
    let song = with_clip("tone", 0.123_456, 0.777, 1.0);
    let split = |at: f64| audio(json!({ "type": "splitClip", "clipId": "c", "atSeconds": at }));
    let parts = edited(&song, json!([split(0.987_654_3), split(0.500_010_416_666_6)]));
    assert_eq!(parts.audio_clips().count(), 3);
    assert_eq!(played(&parts, 2 * SECOND, 256), played(&song, 2 * SECOND, 256));
}

#[test]
fn it_resumes_after_a_locate_a_stop_and_a_count_in() {
    let mut rig = rig_of(&whole("count"));
    rig.control.locate(Tick(BAR));
    rig.control.play(0);
    rig.run(1000, 250);
    assert_reads(&rig.left, DECLICK..1000, 2 * SECOND + DECLICK);
    rig.control.stop();
    rig.run(1000, 250);
    assert!(sounding(&rig.left[1000 + DECLICK..]).is_empty());

    rig.control.locate(Tick(2 * BAR));
    rig.control.play(1);
    rig.run(3 * SECOND, 256);
    assert!(sounding(&rig.left[2000..2000 + 2 * SECOND]).is_empty());
    assert_reads(&rig.left, 2000 + 2 * SECOND + DECLICK..2000 + 3 * SECOND, 4 * SECOND + DECLICK);
}

#[test]
fn it_wraps_with_the_loop_alike_at_every_block_size() {
    let song = edited(&whole("count"), json!([looping(960, 1920)]));
    let heard = played(&song, 3 * SECOND, 256);
    assert_reads(&heard, 0..SECOND, 0);
    for seam in [SECOND, 3 * SECOND / 2, 2 * SECOND] {
        assert_reads(&heard, seam + DECLICK..seam + SECOND / 2, SECOND / 2 + DECLICK);
    }
    let uneven = edited(&song, json!([tempo(0, 133.3), looping(1001, 1234)]));
    for song in [song, uneven] {
        let usual = played(&song, 2 * SECOND, 256);
        for period in [1, 37, 1000, 4096] {
            assert!(played(&song, 2 * SECOND, period) == usual, "at {period} frames");
        }
    }
}

#[test]
fn a_loop_of_one_tick_neither_allocates_nor_builds_up() {
    let song = edited(&whole("tone"), json!([tempo(0, 999.0), looping(960, 961)]));
    assert!(played(&song, SECOND / 4, 4096).iter().all(|level| level.abs() < 1.001));
}

#[test]
fn under_a_master_it_follows_the_frame_and_is_not_stretched() {
    for master in [None, Some(Master::exact(json!([tempo(0, 171.0), tempo(BAR, 90.0)])))] {
        let song = edited(&whole("count"), json!([{ "type": "setSync", "startBar": 2, "nudgeMs": 10 }]));
        let mut server = Server::around(rig_of(&song), master, 256);
        server.locate(3 * SECOND as u32);
        let start = server.rig.left.len();
        server.roll(2 * SECOND);
        let late = 480 + DECLICK;
        assert_reads(&server.rig.left, start + late..start + 2 * SECOND, SECOND - 480 + late);
    }
}

#[test]
fn nothing_that_happens_while_it_plays_clicks() {
    let mut rig = rig_of(&whole("tone"));
    let original = rig.song.clone();
    rig.control.locate(Tick(333));
    rig.control.play(0);
    let edits = [
        audio(json!({ "type": "moveClip", "clipId": "c", "startSeconds": 0.0123 })),
        audio(json!({ "type": "updateClip", "clipId": "c", "gain": 0.2 })),
        audio(json!({ "type": "updateClip", "clipId": "c", "muted": true })),
        audio(json!({ "type": "trimClip", "clipId": "c", "edge": "start", "atSeconds": 5 })),
        audio(json!({ "type": "removeClip", "clipId": "c" })),
        audio(json!({ "type": "removeTrack", "trackId": "a1" })),
        json!({ "type": "mix", "change": { "type": "updateStrip", "strip": { "audio": "a1" }, "muted": true } }),
        json!({ "type": "insertBars", "atTick": 0, "bars": 1 }),
        tempo(0, 87.0),
    ];
    for edit in edits {
        for song in [edited(&original, json!([edit])), original.clone()] {
            rig.run(2111, 256);
            load(&mut rig, song);
        }
    }
    for tick in [5000, 17, 9999] {
        rig.run(777, 256);
        rig.control.locate(Tick(tick));
    }
    rig.run(777, 256);
    assert!(rig.left.iter().rev().take(400).any(|level| level.abs() > 0.9));
    rig.control.stop();
    rig.run(777, 256);
    // The tone itself moves by 0.02 a frame.
    let steepest = rig.left.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max);
    assert!(steepest < 0.035, "{steepest}");
    assert_eq!(rig.left.last(), Some(&0.0));
}

#[test]
fn an_edit_elsewhere_leaves_a_playing_clip_untouched() {
    let mut rig = rig_of(&whole("count"));
    rig.control.play(0);
    rig.run(1000, 250);
    let other = json!({ "type": "addClip", "path": "tone", "startSeconds": 8, "lengthSeconds": 1 });
    let song = edited(&rig.song, json!([audio(other)]));
    load(&mut rig, song);
    rig.run(1000, 250);
    assert_reads(&rig.left, 0..2000, 0);
}

/// The mix's left side, and each stem's name and left side.
fn rendered(song: &Song, plan: &RenderPlan) -> (Vec<f32>, Vec<(String, Vec<f32>)>) {
    let sounds = (kit_of(song, noise), clips_of(song));
    let mut rendering = Rendering::with_clips(song, sounds, RATE, plan, &mut test_plugin);
    let mut stems: Vec<_> = rendering.stem_names().iter().map(|name| (name.clone(), Vec::new())).collect();
    let mut mix = Vec::new();
    while rendering.advance() > 0 {
        mix.extend(rendering.mix()[0]);
        stems.iter_mut().enumerate().for_each(|(index, it)| it.1.extend(rendering.stem(index)[0]));
    }
    (mix, stems)
}

#[test]
fn an_export_is_what_is_played_through_the_strip_and_its_stems_sum_to_it() {
    let track = json!({ "audio": "a1" });
    let add = json!({ "type": "addClip", "path": "tone", "startSeconds": 0.3, "offsetSeconds": 1, "lengthSeconds": 2.5 });
    let song = mixed(
        &edited(&bare(), json!([audio(add)])),
        [
            bus("fx"),
            send(track.clone(), "fx", 0.25, false),
            effect(track.clone(), "late", "test:100", json!({})),
        ],
    );
    let points = json!([{ "tick": 0, "value": 1 }, { "tick": BAR, "value": 0.5 }]);
    let song = automated(&song, json!({ "type": "gain", "strip": track }), points);

    let (mix, _) = rendered(&song, &RenderPlan::default());
    assert_eq!(mix.len(), 134_400);
    let mut rig = mixing(&song, noise);
    load(&mut rig, song.clone());
    rig.control.play(0);
    rig.run(mix.len() + 100, 333);
    assert!(rig.left[100..] == mix);
    assert!((mix[110_000] - 0.5 * 1.25 * (143_600.0_f32 / 50.0).sin()).abs() < 1e-5);

    for kind in [StemKind::Instrument, StemKind::Group, StemKind::Track] {
        let (mix, stems) = rendered(&song, &RenderPlan { stems: Some(kind), ..RenderPlan::default() });
        assert!(stems.iter().any(|(name, _)| name == "tone"), "{kind:?}");
        let miss = |at: usize| (stems.iter().map(|(_, it)| it[at]).sum::<f32>() - mix[at]).abs();
        assert!((0..mix.len()).all(|at| miss(at) < 1e-5), "{kind:?}");
    }
}

#[test]
fn a_range_folded_into_a_loop_is_the_loop_as_it_is_played() {
    let song = edited(&whole("tone"), json!([looping(960, 1920)]));
    let plan = RenderPlan { ticks: Some(Tick(960)..Tick(1920)), as_loop: true, ..RenderPlan::default() };
    let (mut pass, _) = rendered(&song, &plan);
    let tail = pass.split_off(SECOND / 2);
    assert_eq!(tail.len(), DECLICK);
    pass.iter_mut().zip(tail).for_each(|(start, tail)| *start += tail);
    assert!(played(&song, 3 * SECOND / 2, 256)[SECOND..] == pass);
}
