//! Tuning, envelopes, trim, reverse, velocity tracking and chokes.

use backbeat_model::Song;
use backbeat_testkit::songs::{clicks, edited};
use serde_json::{Value, json};

use crate::rig::*;

fn with_kick(change: Value) -> Song {
    edited(&clicks(BAR, 1), json!([{ "type": "changeSound", "instrumentId": 1, "change": change }]))
}

fn shaped(shape: Value) -> Song {
    with_kick(json!({ "type": "setShape", "shape": shape }))
}

/// One hit, which must be the same at another block size.
fn hit(song: &Song, sample: &[f32], velocity: f32) -> Vec<f32> {
    let [one, other] = [512, 37].map(|period| {
        let mut rig = Rig::with_samples(song, |_| sample.to_vec());
        rig.control.preview(KICK, velocity);
        rig.run(2 * sample.len() + 10, period);
        assert_eq!(rig.left, rig.right);
        rig.left
    });
    assert_eq!(one, other);
    one
}

fn counting(frames: usize) -> Vec<f32> {
    (1..=frames).map(|frame| frame as f32).collect()
}

fn length(audio: &[f32]) -> usize {
    audio.iter().rposition(|level| *level != 0.0).map_or(0, |last| last + 1)
}

#[test]
fn the_tunings_of_sound_layer_and_take_add_up() {
    let layers = json!([{ "samplePaths": ["a"], "tune": 5, "takes": [{ "tune": 3, "gain": 0.5 }] }]);
    let song = with_kick(json!({ "type": "setLayers", "layers": layers }));
    let change = json!({ "type": "setShape", "shape": { "tune": 4 } });
    let song = edited(&song, json!([{ "type": "changeSound", "instrumentId": 1, "change": change }]));
    assert_eq!(hit(&song, &counting(8), 1.0)[..5], [0.5, 1.5, 2.5, 3.5, 0.0]);
}

#[test]
fn an_envelope_rises_holds_and_falls_sixty_decibels_in_its_decay_time() {
    let song = shaped(json!({ "envelope": { "attackMs": 10, "holdMs": 20, "decayMs": 100 } }));
    let audio = hit(&song, &[1.0; 24_000], 1.0);
    assert_eq!([audio[0], audio[240], audio[480], audio[1440]], [0.0, 0.5, 1.0, 1.0]);
    for (frames, decibels) in [(1600, -20.0), (2405, -30.06), (4800, -60.0)] {
        assert!((20.0 * audio[1440 + frames].log10() - decibels).abs() < 0.01);
    }
    assert_eq!(length(&audio), 1440 + 8000);
}

#[test]
fn a_sustain_holds_to_the_samples_end() {
    let audio = hit(&shaped(json!({ "envelope": { "decayMs": 1, "sustain": 0.25 } })), &[1.0; 2000], 1.0);
    assert_eq!((audio[1999], length(&audio)), (0.25, 2000));
}

#[test]
fn a_trimmed_sample_starts_at_once_and_ends_without_a_click() {
    let audio = hit(&shaped(json!({ "startMs": 10, "endMs": 20 })), &counting(2000), 1.0);
    assert_eq!((audio[0], audio[384], length(&audio)), (481.0, 865.0, 480));
    assert_eq!(audio[479], 10.0);
    assert_eq!(length(&hit(&shaped(json!({ "startMs": 900 })), &counting(2000), 1.0)), 0);
}

#[test]
fn a_reversed_sample_plays_its_part_from_the_end() {
    assert_eq!(hit(&shaped(json!({ "reverse": true })), &counting(4), 1.0)[..5], [4.0, 3.0, 2.0, 1.0, 0.0]);
    let audio = hit(&shaped(json!({ "reverse": true, "endMs": 1, "tune": 12 })), &counting(100), 1.0);
    assert_eq!((audio[0], audio[1], length(&audio)), (48.0, 46.0, 24));
}

#[test]
fn velocity_tracking_says_how_much_softer_a_soft_hit_is() {
    let level = |tracking: f32| hit(&shaped(json!({ "velocityTracking": tracking })), &[1.0], 0.5)[0];
    assert_eq!([0.0, 0.5, 1.0].map(level), [1.0, 0.75, 0.5]);
}

#[test]
fn a_sound_chokes_itself_or_the_drums_that_it_names_and_not_the_other_way() {
    for (chokes, drums, left_ringing) in [
        ([1], [KICK, KICK], 1.0),
        ([2], [SNARE, KICK], 1.0),
        ([2], [KICK, SNARE], 2.0),
        ([2], [KICK, KICK], 2.0),
    ] {
        let mut rig = Rig::with_samples(&shaped(json!({ "chokes": chokes })), |_| vec![1.0; 9000]);
        for drum in drums {
            rig.control.preview(drum, 1.0);
            rig.run(1000, 64);
        }
        assert_eq!(rig.left[1999], left_ringing);
    }
}

#[test]
fn a_choke_note_grabs_its_drum_and_is_no_hit() {
    let note = |tick, choke| json!({ "instrumentId": 1, "offsetTick": tick, "velocity": 1, "choke": choke });
    let id = clicks(BAR, 1).patterns[0].id.clone();
    let notes = [note(0, false), note(240, true), note(480, false), note(480, true)];
    let pattern = json!({ "id": id, "lengthTicks": BAR, "notes": notes });
    let song = edited(&clicks(BAR, 1), json!([{ "type": "setPattern", "pattern": pattern }]));
    let mut rig = Rig::with_samples(&song, |_| vec![1.0; 48_000]);
    rig.control.play(0);
    rig.run(20_000, 256);
    assert_eq!([5999, 6000 + 1440, 9000, 19_999].map(|frame| rig.left[frame]), [1.0, 0.5, 0.0, 1.0]);
    assert_eq!(rig.midi.iter().filter(|(_, bytes)| bytes[0] == 0x99 && bytes[2] > 0).count(), 2);

    let mut hits = 0;
    backbeat_playback::Compiler::default().compile(&song).for_each_hit(|_| hits += 1);
    assert_eq!(hits, 2);
}

#[test]
fn random_takes_never_repeat_and_are_the_same_after_a_locate() {
    let layers = json!([{ "samplePaths": ["1", "2", "3", "4"], "random": true }]);
    let change = json!({ "type": "setLayers", "layers": layers });
    let song =
        edited(&clicks(60, 2), json!([{ "type": "changeSound", "instrumentId": 1, "change": change }]));
    let takes = |from: i64| {
        let mut rig = Rig::with_samples(&song, |source| vec![source.to_string().parse().unwrap_or(0.0)]);
        rig.control.locate(backbeat_model::Tick(from * 60));
        rig.control.play(0);
        rig.run((128 - from as usize) * 1500, 512);
        rig.left.into_iter().filter(|level| *level != 0.0).collect::<Vec<_>>()
    };
    let all = takes(0);
    assert!(all.windows(2).all(|pair| pair[0] != pair[1]));
    assert!(all.windows(5).any(|run| run[0] != run[4]), "they only take turns");
    assert!((1..=4).all(|take| all.iter().filter(|it| **it == take as f32).count() > 16));
    assert_eq!(takes(50), all[50..]);
}
