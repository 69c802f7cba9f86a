use std::sync::Arc;

use backbeat_model::{Layer, SampleSource, Song};
use backbeat_playback::VOICES;
use backbeat_testkit::songs::{clicks, edited};
use serde_json::json;

use crate::rig::*;

fn steady(song: &Song) -> Rig {
    Rig::with_samples(song, |_| vec![1.0; 48_000])
}

fn largest_step(audio: &[f32]) -> f32 {
    audio.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max)
}

/// Each sample's level is its name.
fn with_kick_layers(layers: &[(f32, f32, &[&str])]) -> Rig {
    let mut song = clicks(240, 1);
    let layer = |&(min_velocity, max_velocity, names): &(f32, f32, &[&str])| {
        let sources = names.iter().map(|name| SampleSource::File((*name).into()));
        Layer { min_velocity, max_velocity, ..Layer::new(sources.collect()) }
    };
    Arc::make_mut(&mut song.instruments)[0].layers = layers.iter().map(layer).collect();
    Rig::with_samples(&song, |source| vec![source.to_string().parse().unwrap_or(0.0)])
}

#[test]
fn a_sample_plays_whole_and_at_unity_on_both_sides() {
    let mut rig = Rig::with_samples(&clicks(BAR, 1), |_| vec![0.5, -1.0, 0.25]);
    rig.control.play(0);
    rig.run(5, 2);
    assert_eq!(rig.left, [0.5, -1.0, 0.25, 0.0, 0.0]);
    assert_eq!(rig.right, rig.left);
}

#[test]
fn gain_pan_and_velocity_scale_a_hit() {
    let mix = json!([{ "type": "updateInstrument", "instrumentId": 1, "gain": 0.5, "pan": 0.75 }]);
    let mut rig = Rig::new(&edited(&clicks(BAR, 1), mix));
    rig.control.preview(KICK, 0.5);
    rig.run(1, 1);
    assert_eq!((rig.left[0], rig.right[0]), (0.0625, 0.25));
}

#[test]
fn every_layer_whose_range_holds_the_velocity_sounds() {
    let mut rig = with_kick_layers(&[(0.0, 0.5, &["1"]), (0.5, 1.0, &["10"]), (0.75, 1.0, &["100"])]);
    for velocity in [0.0, 0.5, 0.75, 1.0] {
        rig.control.preview(KICK, velocity);
        rig.run(1, 1);
    }
    assert_eq!(rig.left, [0.0, 0.5, 7.5, 110.0]);
}

#[test]
fn round_robin_is_the_same_after_a_locate() {
    let levels = |from: i64| {
        let mut rig = with_kick_layers(&[(0.0, 1.0, &["1", "2", "3"])]);
        rig.control.locate(backbeat_model::Tick(from * 240));
        rig.control.play(0);
        rig.run((7 - from as usize) * 6000, 256);
        rig.left.into_iter().filter(|level| *level != 0.0).collect::<Vec<_>>()
    };
    assert_eq!(levels(0), [1.0, 2.0, 3.0, 1.0, 2.0, 3.0, 1.0]);
    assert_eq!(levels(4), [2.0, 3.0, 1.0]);
}

#[test]
fn a_choke_fades_the_groups_other_drums_in_ten_milliseconds() {
    let mut song = clicks(BAR, 1);
    Arc::make_mut(&mut song.instruments).iter_mut().for_each(|it| it.choke_group = Some(1));
    let mut rig = steady(&song);
    for drum in [KICK, KICK, SNARE] {
        rig.control.preview(drum, 1.0);
        rig.run(1000, 64);
    }
    assert_eq!((rig.left[1999], rig.left[2000], rig.left[2480]), (2.0, 3.0, 1.0));
    assert!(largest_step(&rig.left[2000..]) < 0.005);
}

#[test]
fn the_oldest_voice_is_faded_when_all_are_in_use() {
    let mut rig = steady(&clicks(BAR, 1));
    for velocity in [1.0].into_iter().chain([1.0 / 1024.0; VOICES]) {
        rig.control.preview(KICK, velocity);
        rig.run(10, 10);
    }
    rig.run(1000, 100);
    assert_eq!(rig.left[10 * VOICES - 1], 1.0 + 255.0 / 1024.0);
    assert_eq!(rig.left.last(), Some(&0.25));
    assert!(largest_step(&rig.left) < 0.005);
}

#[test]
fn a_tail_outlives_its_kit_and_a_stop_but_not_a_panic() {
    let mut rig = steady(&clicks(BAR, 1));
    rig.control.play(0);
    rig.run(100, 50);
    rig.control.set_kit(Arc::new(kit_of(&rig.song, |_| vec![])));
    rig.control.stop();
    rig.run(900, 50);
    assert!(rig.left.iter().all(|level| *level == 1.0));
    rig.control.silence();
    rig.run(500, 50);
    assert_eq!(rig.left[1490], 0.0);
    assert!(largest_step(&rig.left) < 0.005);
}

#[test]
fn a_fader_glides_whether_dragged_or_edited() {
    let mut rig = steady(&clicks(BAR, 1));
    rig.control.preview(KICK, 1.0);
    rig.run(100, 64);
    rig.control.move_fader(KICK, 0.0, 0.0);
    rig.run(2000, 64);
    rig.edit(json!([{ "type": "updateInstrument", "instrumentId": 1, "gain": 0.5 }]));
    rig.run(2000, 64);
    assert_eq!((rig.left[2099], rig.left[4099]), (0.0, 0.5));
    assert!(largest_step(&rig.left) < 0.002);
}

#[test]
fn a_drum_goes_to_its_own_output_or_else_to_the_main_one() {
    let output = |id, name| json!({ "type": "setOutput", "instrumentId": id, "output": name });
    let mut rig = Rig::new(&edited(&clicks(BAR, 1), json!([output(1, "aux"), output(2, "absent")])));
    rig.control.preview(KICK, 1.0);
    rig.control.preview(SNARE, 0.5);
    rig.run(1, 1);
    assert_eq!((rig.aux[0], rig.left[0]), (1.0, 0.5));
}
