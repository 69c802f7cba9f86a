//! The three modes on PipeWire's JACK.
//!
//! PipeWire does not wait for a slow client, so a busy machine loses cycles. Each test therefore listens until it
//! has a few seconds without an xrun, and judges those.

use backbeat_testkit::songs::{clicks, edited};
use backbeat_testkit::{Pass, Probe, on_pipewire, onsets, wait_for};
use serde_json::json;

use crate::{LEFT, assert_near, await_sound, heard_and_due, play};

const CYCLES: usize = 60;

fn without_xruns(probe: &Probe, listen: impl Fn()) -> Pass {
    wait_for("a pass without an xrun", || {
        let xruns = probe.xruns();
        probe.forget();
        listen();
        Some(probe.heard()).filter(|heard| probe.xruns() == xruns && heard.has_every_cycle())
    })
}

fn roll_from(probe: &Probe, frame: u32) -> Pass {
    let pass = without_xruns(probe, || {
        probe.locate(frame);
        probe.start();
        probe.settle(CYCLES);
        probe.stop();
    });
    let rolls = pass.rolls();
    assert_eq!(rolls.len(), 1);
    rolls[0].clone()
}

fn changing() -> backbeat_model::Song {
    let tempo = |at: i64, bpm: f64| json!({ "type": "setTempo", "atTick": at, "bpm": bpm });
    edited(&clicks(480, 99), json!([tempo(0, 173.3), tempo(3840, 140.0)]))
}

#[test]
fn it_follows_the_transport_and_then_a_master() {
    on_pipewire(|rig| {
        let song = clicks(480, 99);
        let _player = play(rig, &song, "--no-connect");
        let probe = Probe::listening_to(&[LEFT]);
        await_sound(&probe);
        let (heard, due) = heard_and_due(&roll_from(&probe, 24_000), &song, 480);
        assert_near(&heard, &due, 0);

        probe.lead(&changing());
        for frame in [0, 30_000] {
            let (heard, due) = heard_and_due(&roll_from(&probe, frame), &changing(), 480);
            // The master's tick is up to 11 frames long, and PipeWire's can be one low.
            assert_near(&heard, &due, 22);
        }
    });
}

#[test]
fn it_leads_with_a_position_that_belongs_to_the_frame() {
    on_pipewire(|rig| {
        let song = changing();
        let _player = play(rig, &song, "--transport master --no-connect");
        let probe = Probe::listening_to(&[LEFT]);
        await_sound(&probe);
        let roll = roll_from(&probe, 30_000);
        let (heard, due) = heard_and_due(&roll, &song, 480);
        assert_near(&heard, &due, 0);
        for position in roll.0.iter().map(|cycle| cycle.position) {
            let published = f64::from((position.bar - 1) * 3840 + (position.beat - 1) * 960)
                + f64::from(position.tick) / 2.0;
            let due = song.tempo_map.tick_at(backbeat_model::Seconds(f64::from(position.frame) / 48_000.0));
            assert!((published - due).abs() <= 1.0, "{published} for {due}");
        }
    });
}

#[test]
fn it_loops_on_its_own_transport() {
    on_pipewire(|rig| {
        let looped = json!([{ "type": "setLoop", "enabled": true, "startTick": 0, "endTick": 960 }]);
        let _player = play(rig, &edited(&clicks(240, 1), looped), "--transport internal --no-connect");
        let probe = Probe::listening_to(&[LEFT]);
        probe.wait_for_cycle("the first sound", |cycle| !onsets(&cycle.audio[0]).is_empty());
        let heard = onsets(&without_xruns(&probe, || probe.settle(CYCLES)).audio(0));
        assert!(heard.len() >= 20 && heard.windows(2).all(|pair| pair[1] - pair[0] == 6000), "{heard:?}");
    });
}
