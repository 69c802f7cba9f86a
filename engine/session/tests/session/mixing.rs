//! The mixer on a real JACK server, with real plugins.

use backbeat_session::protocol::{EffectsStatus, Event, Meters, PluginScan};
use backbeat_testkit::songs::{clicks, edited};
use backbeat_testkit::{Probe, on_jack, onsets, wait_for, wait_until};
use serde_json::{Value, json};

use crate::{LEFT, View};

/// From x42-plugins. It delays by its `delay` frames, and reports that as latency.
const LATE: &str = "lv2:http://gareus.org/oss/lv2/nodelay";

fn mix(change: Value) -> Value {
    json!({ "type": "mix", "change": change })
}

fn add(drum: u32, kind: &str, parameters: Value) -> Value {
    mix(
        json!({ "type": "addEffect", "id": "e", "strip": { "instrument": drum }, "kind": kind, "parameters": parameters }),
    )
}

impl View {
    fn mixer(&self, action: Value) {
        self.send(json!({ "type": "mixer", "action": action }));
    }

    #[track_caller]
    fn await_effects(&self, what: &str, holds: impl Fn(&EffectsStatus) -> bool) -> EffectsStatus {
        let status = |event: &Event| if let Event::Effects(it) = event { Some(it.clone()) } else { None };
        wait_for(what, || self.latest(status).filter(&holds))
    }

    #[track_caller]
    fn await_meters(&self, what: &str, holds: impl Fn(&Meters) -> bool) -> Meters {
        let meters = |event: &Event| if let Event::Meters(it) = event { Some(it.clone()) } else { None };
        wait_for(what, || self.latest(|event| meters(event).filter(&holds)))
    }
}

#[test]
fn a_plugins_latency_is_compensated_reported_and_followed_when_it_changes() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let snare = json!({ "instrumentId": 2, "offsetTick": 0, "velocity": 1 });
        let edits = json!([{ "type": "addNotes", "patternId": "click", "notes": [snare] }, add(1, LATE, json!({ "delay": 777 }))]);
        let view = View::open(rig.home(), &edited(&clicks(960, 9), edits));
        let probe = Probe::listening_to(&[LEFT]);
        for late in [777, 100] {
            let control = json!({ "type": "parameter", "effectId": "e", "parameter": "delay" });
            view.edit(mix(json!({ "type": "setControl", "control": control, "value": late })));
            view.await_effects("the plugin's latency", |it| it.latency_frames == late as usize);
            wait_until("the port's latency", || probe.capture_latency(LEFT) == late);
            view.await_state("silence", |state| !state.ringing);
            probe.locate(0);
            probe.forget();
            probe.roll_to(30_000);
            probe.stop();
            let late = i64::from(late);
            assert_eq!(probe.heard().rolls()[0].clicks(0)[..4], [late, late, 24_000 + late, 24_000 + late]);
        }
    });
}

#[test]
fn a_missing_plugin_is_bypassed_and_saved_with_its_settings() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let song = edited(&clicks(960, 1), json!([add(1, "lv2:urn:absent", json!({ "depth": 0.25 }))]));
        let (view, probe) = (View::open(rig.home(), &song), Probe::listening_to(&[LEFT]));
        view.await_notice("is not installed");
        view.mixer(json!({ "type": "scanPlugins" }));
        let status = view.await_effects("the scan", |it| it.scan == PluginScan::Done);
        assert!(status.offered.iter().any(|it| it.kind == LATE) && status.absent[0].problem.is_some());
        view.send(json!({ "type": "previewHit", "instrumentId": 1, "velocity": 1 }));
        wait_until("the drum", || onsets(&probe.heard().audio(0)).len() == 1);
        assert_eq!(view.saved_song().instruments, song.instruments);
    });
}

#[test]
fn meters_show_a_dragged_fader_and_the_automation_at_the_playhead() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let points = json!([{ "tick": 0, "value": 0 }, { "tick": 1920, "value": -1 }]);
        let change = json!({ "type": "setPoints", "points": points });
        let lane =
            json!({ "type": "automate", "control": { "type": "pan", "strip": "master" }, "change": change });
        let view = View::open(rig.home(), &edited(&clicks(960, 1), json!([lane, add(1, "eq", json!({}))])));
        view.mixer(json!({ "type": "watch", "meters": true, "spectrumOf": "e" }));
        view.mixer(
            json!({ "type": "preview", "control": { "type": "gain", "strip": "master" }, "value": 0.5 }),
        );
        view.send(json!({ "type": "locate", "tick": 960, "snap": null }));
        view.await_meters("the pan", |meters| meters.automated[0].1 == -0.5);
        Probe::with_inputs(1).settle(8);
        view.send(json!({ "type": "previewHit", "instrumentId": 1, "velocity": 1 }));
        let is_master = |(strip, peaks): &(_, [f32; 2])| json!(strip) == "master" && *peaks == [0.25, 0.125];
        view.await_meters("the master's peaks", |meters| meters.peaks.iter().any(is_master));
        view.await_meters("the true peak", |meters| {
            meters.master.true_peak_db.is_some_and(|db| (db + 12.0).abs() < 0.5)
        });
        view.await_meters("the spectrum", |meters| {
            meters.spectrum.iter().flatten().any(|level| *level > -90.0)
        });
        let beyond =
            json!({ "type": "preview", "control": { "type": "pan", "strip": "master" }, "value": 3 });
        assert!(view.attempt(json!({ "type": "mixer", "action": beyond })).unwrap_err().contains("pan is 3"));
    });
}
