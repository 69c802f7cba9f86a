//! Playing with other people's programs.

use std::process::Command;

use backbeat_testkit::songs::{clicks, edited, frames_of};
use backbeat_testkit::{Probe, Running, on_jack};
use serde_json::json;

use crate::{LEFT, assert_near, await_sound, heard_and_due, play};

/// Where sounds begin after at least a twentieth of a second of silence.
fn attacks(audio: &[f32]) -> Vec<i64> {
    let loud: Vec<i64> = (0..).zip(audio).filter(|(_, level)| level.abs() > 0.01).map(|it| it.0).collect();
    loud.chunk_by(|a, b| b - a < 2400).map(|sound| sound[0]).collect()
}

#[test]
fn it_follows_klick_through_tempo_and_meter_changes_and_a_locate() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let map = rig.home().join("map");
        std::fs::write(&map, "1 4/4 200\n1 3/4 171\n99 4/4 233\n").unwrap();
        let song = edited(
            &clicks(480, 99),
            json!([
                { "type": "setMeter", "atTick": 3840, "numerator": 3, "denominator": 4 },
                { "type": "setMeter", "atTick": 6720, "numerator": 4, "denominator": 4 },
            ]),
        );
        let tempo = |at: i64, bpm: i64| json!({ "type": "setTempo", "atTick": at, "bpm": bpm });
        let klicks = edited(&song, json!([tempo(0, 200), tempo(3840, 171), tempo(6720, 233)]));

        let _player = play(rig, &song, "--no-connect");
        let _klick = Running::quietly(Command::new("klick").args(["-T", "-f"]).arg(&map));
        let probe = Probe::listening_to(&[LEFT, "klick:out"]);
        await_sound(&probe);
        probe.roll_to(160_000);
        probe.stop();
        probe.locate(50_000);
        probe.roll_to(120_000);
        probe.stop();

        let rolls = probe.heard().rolls();
        assert_eq!(rolls.len(), 2);
        for roll in &rolls {
            // One of klick's ticks is up to 9 frames long.
            let (heard, due) = heard_and_due(roll, &klicks, 480);
            assert_near(&heard, &due, 10);
        }
        let ours: Vec<i64> = rolls[0].clicks(0).into_iter().step_by(2).take(10).collect();
        assert_near(&ours, &attacks(&rolls[0].audio(1))[..10], 24);
    });
}

#[test]
fn hydrogen_follows_our_tempo() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let song = edited(&clicks(960, 99), json!([{ "type": "setTempo", "atTick": 0, "bpm": 171 }]));
        let _player = play(rig, &song, "--transport master --no-connect");
        let probe = Probe::listening_to(&[LEFT, LEFT]);
        let _hydrogen = hydrogen(rig.home());
        probe.client().disconnect_ports_by_name(LEFT, "probe:in_1").unwrap();
        probe.connect("Hydrogen:out_L", "probe:in_1");
        probe.start();
        probe.wait_for_cycle("Hydrogen to play", |cycle| cycle.audio[1].iter().any(|level| *level != 0.0));
        await_sound(&probe);
        probe.settle(40);
        probe.forget();
        probe.roll_to(150_000);

        let roll = &probe.heard().rolls()[0];
        let due = frames_of(&song, 960, 48_000, 150_000);
        assert_near(&roll.clicks(0)[..due.len()], &due, 0);
        // Its own song is at 120, which would put the ninth beat 57,000 frames later. One of its ticks is 351.
        assert_near(&attacks(&roll.audio(1))[..due.len()], &due, 351);
    });
}

/// Plays `click.wav` on every beat, at 120 BPM unless it is led.
fn hydrogen(home: &std::path::Path) -> Running {
    let settings = std::fs::read_to_string("/usr/share/hydrogen/data/hydrogen.default.conf").unwrap();
    let settings = settings
        .replace("<audio_driver>Auto", "<audio_driver>JACK")
        .replace("<jack_timebase_enabled>false", "<jack_timebase_enabled>true")
        .replace("<jack_connect_defaults>true", "<jack_connect_defaults>false");
    std::fs::create_dir_all(home.join(".hydrogen")).unwrap();
    std::fs::write(home.join(".hydrogen/hydrogen.conf"), settings).unwrap();

    backbeat_testkit::songs::write_wav(&home.join("thud.wav"), &[0.5; 600]);
    let song = include_str!("beats.h2song").replace("SAMPLE", home.join("thud.wav").to_str().unwrap());
    std::fs::write(home.join("beats.h2song"), song).unwrap();
    Running::quietly(
        Command::new("h2cli").arg("-s").arg(home.join("beats.h2song")).env("QT_QPA_PLATFORM", "offscreen"),
    )
}
