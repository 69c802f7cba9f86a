//! Who leads, Capture, and the count-in.

use backbeat_model::Song;
use backbeat_session::protocol::{Leader, TransportMode};
use backbeat_testkit::songs::{clicks, edited};
use backbeat_testkit::{Probe, on_jack};
use serde_json::json;

use crate::{LEFT, View};

fn daw_session() -> Song {
    let maps = json!([
        { "type": "setMeter", "atTick": 3840, "numerator": 7, "denominator": 8 },
        { "type": "setTempo", "atTick": 0, "bpm": 201.5 },
        { "type": "setTempo", "atTick": 1920, "bpm": 180, "ramp": true },
        { "type": "setTempo", "atTick": 7200, "bpm": 240 },
    ]);
    edited(&clicks(960, 1), maps)
}

#[test]
fn a_takeover_is_reported_and_followed_and_can_be_taken_back() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(0));
        let view = View::open(rig.home(), &clicks(960, 99));
        view.set(|settings| settings.transport_mode = TransportMode::Master);
        view.await_state("us to lead", |state| state.leader == Leader::Backbeat);
        probe.start();

        probe.lead(&edited(&clicks(960, 1), json!([{ "type": "setTempo", "atTick": 0, "bpm": 77 }])));
        view.await_notice("taken over");
        view.await_state("the other", |it| {
            (it.leader, it.timebase_lost, it.bpm) == (Leader::Other, true, 77.0)
        });

        view.send(json!({ "type": "takeTimebase" }));
        probe.wait_for_cycle("our tempo", |cycle| { cycle.position.beats_per_minute } == 120.0);
        view.await_state("us", |it| {
            (it.leader, it.timebase_lost, it.bpm) == (Leader::Backbeat, false, 120.0)
        });

        view.set(|settings| settings.transport_mode = TransportMode::Follow);
        probe.wait_for_cycle("no master", |cycle| { cycle.position.valid } == 0);
        view.await_state("the song's maps", |state| state.leader == Leader::Song);
    });
}

#[test]
fn capture_gives_the_song_the_masters_maps_as_one_undo_step() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(0));
        let (view, daw) = (View::open(rig.home(), &clicks(960, 8)), daw_session());
        probe.lead(&daw);
        view.send(json!({ "type": "capture", "enabled": true }));
        view.await_state("Capture", |state| state.capturing && state.leader == Leader::Other);
        probe.settle(4);
        probe.roll_to(130_000);
        view.await_state("the other meter", |state| state.meter_differs && state.meter.numerator == 7);
        probe.stop();
        view.await_notice("Captured");

        let song = view.saved_song();
        assert_eq!((song.tempo_map, song.meter_map), (daw.tempo_map, daw.meter_map));
        view.send(json!({ "type": "undo" }));
        assert_eq!(view.project().undo, None);
    });
}

#[test]
fn a_locate_under_a_master_finds_the_bar_across_its_tempo_changes() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(0));
        let daw = daw_session();
        let view = View::open(rig.home(), &Song { meter_map: daw.meter_map.clone(), ..clicks(960, 8) });
        probe.lead(&daw);
        view.await_state("the master", |state| state.leader == Leader::Other);
        for bar in [6, 2] {
            view.send(json!({ "type": "locateTo", "text": bar.to_string() }));
            probe.wait_for_cycle("the bar", |it| {
                (it.position.bar, it.position.beat, it.position.tick) == (bar, 1, 0)
            });
            probe.settle(60);
        }
    });
}

#[test]
fn a_stopped_master_publishes_an_edit_and_keeps_its_bar() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(0));
        let view = View::open(rig.home(), &clicks(960, 8));
        view.set(|settings| settings.transport_mode = TransportMode::Master);
        view.send(json!({ "type": "locateTo", "text": "3" }));
        view.await_state("bar 3", |state| state.playhead_tick == 7680.0);
        view.edit(json!({ "type": "setTempo", "atTick": 0, "bpm": 60 }));
        let position =
            probe.wait_for_cycle("the locate", |cycle| { cycle.position.frame } == 384_000).position;
        assert_eq!((position.bar, position.beat, position.beats_per_minute), (3, 1, 60.0));
    });
}

#[test]
fn a_count_in_ends_exactly_where_jack_transport_starts() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let view = View::open(
            rig.home(),
            &edited(&clicks(960, 8), json!([{ "type": "setTempo", "atTick": 0, "bpm": 150 }])),
        );
        let probe = Probe::listening_to(&[LEFT]);
        view.set(|settings| (settings.count_in_bars, settings.metronome_gain) = (1, 1.0));
        view.send(json!({ "type": "play" }));
        probe.wait_for_cycle("the start", |cycle| cycle.rolling);

        let heard = probe.heard();
        let start: usize = heard.0.iter().take_while(|cycle| !cycle.rolling).map(|cycle| cycle.frames).sum();
        let loud: Vec<usize> =
            (0..).zip(heard.audio(0)).filter(|(_, level)| level.abs() > 0.01).map(|it| it.0).collect();
        let beats: Vec<usize> = loud.chunk_by(|a, b| b - a < 2400).map(|sound| sound[0]).collect();
        assert_eq!(beats, [4, 3, 2, 1, 0].map(|before| start - before * 19_200));
    });
}
