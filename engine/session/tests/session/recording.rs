use std::process::Command;

use backbeat_model::Song;
use backbeat_session::protocol::TransportMode;
use backbeat_testkit::songs::{clicks, edited};
use backbeat_testkit::{Probe, Running, on_jack, onsets, wait_until};
use serde_json::json;

use crate::{LEFT, View};

/// An empty pattern of two beats, in a region from bar 2.
fn blank() -> Song {
    let pattern =
        json!({ "type": "setPattern", "pattern": { "id": "click", "lengthTicks": 1920, "notes": [] } });
    edited(
        &clicks(960, 4),
        json!([pattern, { "type": "moveRegion", "regionId": "clicks", "startTick": 3840 }]),
    )
}

fn recorded(view: &View) -> Vec<(u32, i64)> {
    let mut notes: Vec<_> =
        view.saved_song().patterns[0].notes.iter().map(|it| (it.instrument_id.0, it.offset_tick.0)).collect();
    notes.sort();
    notes
}

#[test]
fn a_take_from_midi_in_is_quantized_heard_in_the_next_pass_and_one_undo_step() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let view = View::open(rig.home(), &blank());
        let probe = Probe::listening_to(&[LEFT]);
        view.send(json!({ "type": "record", "regionId": "clicks", "division": 4 }));
        view.await_state("the take", |state| state.recording.is_some() && state.playing);

        // A snare on every beat, at whatever phase.
        let pads = Running::quietly(Command::new("jack_midiseq").args("pads 24000 0 38 100".split(' ')));
        probe.connect("pads:out", "backbeat:midi_in");
        probe.settle(3 * 24_000 / 256);
        probe.client().disconnect_ports_by_name("pads:out", "backbeat:midi_in").unwrap();
        drop(pads);
        wait_until("both notes", || recorded(&view) == [(2, 0), (2, 960)]);
        probe.settle(8);
        probe.forget();
        probe.settle(4 * 24_000 / 256);
        let sounds: Vec<i64> =
            (0..).zip(probe.heard().audio(0)).filter(|it| it.1 != 0.0).map(|it| it.0).collect();
        assert!(sounds.len() >= 3 && sounds.windows(2).all(|pair| pair[1] - pair[0] == 24_000), "{sounds:?}");

        probe.stop();
        view.await_state("its end", |state| state.recording.is_none());
        assert_eq!(
            (view.session.history().labels, view.saved_song().loop_range),
            (vec!["Add notes".to_owned()], blank().loop_range)
        );
        view.send(json!({ "type": "undo" }));
        assert_eq!(recorded(&view), []);
    });
}

#[test]
fn a_key_is_recorded_where_it_was_heard_less_the_outputs_latency() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let kick = json!({ "instrumentId": 1, "offsetTick": 0, "velocity": 1 });
        let view = View::open(
            rig.home(),
            &edited(&blank(), json!([{ "type": "addNotes", "patternId": "click", "notes": [kick] }])),
        );
        let probe = Probe::listening_to(&[LEFT]);
        view.set(|settings| settings.transport_mode = TransportMode::Internal);
        view.send(json!({ "type": "record", "regionId": "clicks", "division": null }));
        view.await_state("the take", |state| state.playing && state.playhead_tick > 4000.0);
        view.send(json!({ "type": "previewHit", "instrumentId": 2, "velocity": 0.25 }));
        wait_until("the note", || recorded(&view).len() == 2);
        view.send(json!({ "type": "stop" }));
        view.await_state("its end", |state| state.recording.is_none() && state.playhead_tick == 3840.0);

        let audio = probe.heard().audio(0);
        let (downbeat, key) =
            (onsets(&audio)[0], audio.iter().position(|level| *level == 0.125).unwrap() as i64);
        let latency = probe.playback_latency(LEFT);
        let due = (key - downbeat - i64::from(latency)).rem_euclid(48_000);
        assert!(
            latency > 0 && (25 * recorded(&view)[1].1 - due).abs() <= 13,
            "{:?} for frame {due}",
            recorded(&view)
        );
    });
}
