use backbeat_model::StripId;
use backbeat_session::protocol::*;
use backbeat_testkit::stage::{SNARE, song};
use backbeat_testkit::{OscClient, Pedalboard, Probe, on_jack, wait_for, wait_until};
use serde_json::{Value, json};

use crate::View;

impl View {
    fn live(&self, action: Value) -> Result<(), String> {
        self.attempt(json!({ "type": "live", "action": action }))
    }

    #[track_caller]
    fn await_stage(&self, what: &str, holds: impl Fn(&LiveStatus) -> bool) -> LiveStatus {
        let status = |event: &Event| if let Event::Live(it) = event { Some(it.clone()) } else { None };
        wait_for(what, || self.latest(status).filter(&holds))
    }

    /// On a port of the system's choosing.
    fn osc_client(&self) -> OscClient {
        self.live(json!({ "type": "setOsc", "osc": { "enabled": true, "port": 0 } })).unwrap();
        let address = self.await_stage("the port", |_| true).osc_address.unwrap();
        assert!(address.ip().is_loopback());
        OscClient::to_port(address.port())
    }
}

#[test]
fn pedals_are_learnt_with_how_they_switch_and_remembered() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(0));
        let view = View::open(rig.home(), &song(120.0));
        let pedals = Pedalboard::plugged_into("backbeat:midi_in", &probe);
        let learn = |target: Value, messages: &[&[u8]]| {
            view.live(json!({ "type": "learn", "target": target })).unwrap();
            messages.iter().for_each(|message| pedals.send(message));
            let learnt =
                view.await_stage("the binding", |it| it.learning.is_none()).settings.bindings.pop().unwrap();
            probe.settle(2);
            assert_eq!(json!(learnt.target), target);
            json!([learnt.source.kind, learnt.source.channel, learnt.source.number, learnt.latching])
        };
        let cue = |name| json!({ "cue": { "type": name } });
        assert_eq!(
            learn(cue("fill"), &[&[0xB0, 64, 127], &[0xB0, 64, 0]]),
            json!(["controller", 1, 64, false])
        );
        assert_eq!(learn(cue("next"), &[&[0xB0, 80, 127]]), json!(["controller", 1, 80, true]));
        assert_eq!(learn(cue("ending"), &[&[0xB4, 0, 0], &[0xC4, 7]]), json!(["program", 5, 7, false]));
        assert_eq!(
            learn(cue("cancel"), &[&[0x89, 40, 0], &[0x99, SNARE, 3]]),
            json!(["note", 10, SNARE, false])
        );
        let fader = json!({ "control": { "type": "gain", "strip": "master" } });
        assert_eq!(learn(fader, &[&[0x90, 60, 99], &[0xB0, 7, 30]]), json!(["controller", 1, 7, false]));

        view.live(json!({ "type": "setOn", "on": true })).unwrap();
        pedals.send(&[0xB0, 80, 0]);
        view.await_stage("the chorus", |it| it.current == Some(1));
        for (value, gain) in [(0, 0.0), (127, 3.981_071_7)] {
            pedals.send(&[0xB0, 7, value]);
            wait_until("the fader", || view.saved_song().mixer.master.gain == gain);
        }
        assert_eq!(view.project().undo.unwrap(), "Move fader");

        let before = view.await_stage("the status", |_| true).settings;
        drop((pedals, view));
        let view = View::open(rig.home(), &song(120.0));
        let status = view.await_stage("the status", |_| true);
        assert_eq!((status.settings, status.on, status.osc_address), (before, false, None));
    });
}

#[test]
fn a_performance_is_captured_as_one_undo_step() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &song(960.0));
        let perform = |cue: Value| view.live(json!({ "type": "perform", "cue": cue }));
        let capture = || view.live(json!({ "type": "capture", "replace": false }));
        assert_eq!(perform(json!({ "type": "fill" })).unwrap_err(), "live mode is off");
        view.live(json!({ "type": "setOn", "on": true })).unwrap();
        assert!(capture().unwrap_err().contains("has been played on stage yet"));
        assert_eq!(
            perform(json!({ "type": "section", "number": 4 })).unwrap_err(),
            "there is no section 4; the stage has 3"
        );

        perform(json!({ "type": "section", "number": 2 })).unwrap();
        perform(json!({ "type": "play" })).unwrap();
        view.await_state("the start", |state| state.playing);
        perform(json!({ "type": "ending" })).unwrap();
        view.await_state("the end", |state| !state.playing);
        let bars = view.await_stage("the first section", |it| it.current == Some(0)).performed_bars;
        capture().unwrap();

        let added = view.saved_song().sections.pop().unwrap();
        assert_eq!(
            (&added.name[..], added.start_tick.0, added.length_ticks.0),
            ("Chorus", 7 * 3840, bars as i64 * 3840)
        );
        assert_eq!(view.session.history().labels, ["Capture performance"]);
        view.send(json!({ "type": "undo" }));
        assert_eq!(view.saved_song().tracks, song(960.0).tracks);
    });
}

#[test]
fn osc_works_the_stage_and_the_mixer_and_names_what_it_refuses() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &song(120.0));
        let osc = view.osc_client();
        for (message, cause) in [
            (json!(["/backbeat/fill"]), "live mode is off"),
            (json!(["/backbeat/save", "elsewhere"]), "there is no such address"),
            (json!(["/backbeat/live", "yes"]), "it takes a number"),
            (json!(["/backbeat/fader/tuba", 0.5]), "the mixer has no strip \"tuba\""),
            (json!(["/backbeat/fader/kick", 1.5]), "the value is 1.5; it must be from 0 to 1"),
        ] {
            assert_eq!(osc.ask(message.clone()), json!(["/backbeat/error", message[0], cause]));
        }
        let messages = [
            json!(["/backbeat/live", 1]),
            json!(["/backbeat/through-fill", 0]),
            json!(["/backbeat/section", 3.0]),
            json!(["/backbeat/previous"]),
            json!(["/backbeat/fader/closed-hat", 0]),
            json!(["/backbeat/pan/master", 0.75]),
        ];
        osc.send_bytes(&OscClient::bundle(&messages.each_ref().map(OscClient::encode)));
        view.await_stage("the chorus", |it| it.current == Some(1) && !it.settings.through_fill);
        wait_until("the faders", || {
            let song = view.saved_song();
            let hat = song.channels().find(|it| it.name == "Closed hat").unwrap().gain;
            (hat, song.channel(&StripId::Master).unwrap().pan) == (0.0, 0.5)
        });
    });
}

#[test]
fn osc_survives_malformed_packets_and_keeps_its_port_if_another_is_taken() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &song(120.0));
        let osc = view.osc_client();
        let good = OscClient::bundle(&[OscClient::encode(&json!(["/elsewhere", 1, 0.5, "text"]))]);
        let nested = |depth| (0..depth).fold(good.clone(), |inner, _| OscClient::bundle(&[inner]));
        let cut = (0..good.len()).map(|length| good[..length].to_vec());
        let damaged = (0..good.len()).flat_map(|at| {
            [0, b'[', b'b', 0xFF].map(|byte| [&good[..at], &[byte], &good[at + 1..]].concat())
        });
        let arrays = [b"/a\0\0,".to_vec(), vec![b'['; 999], vec![b']'; 999], vec![0]].concat();
        for (nth, packet) in cut.chain(damaged).chain([nested(99), nested(3000), arrays]).enumerate() {
            osc.send_bytes(&packet);
            // Waiting for an answer now and then keeps the socket's buffer from overflowing.
            if nth % 16 == 0 || packet.len() > 999 {
                assert_eq!(osc.ask(json!(["/backbeat/get-state"]))[0], "/backbeat/state");
            }
        }

        let holder = std::net::UdpSocket::bind("127.0.0.1:0").unwrap();
        let taken = json!({ "enabled": true, "port": holder.local_addr().unwrap().port() });
        assert!(view.live(json!({ "type": "setOsc", "osc": taken })).unwrap_err().contains("in use"));
        assert_eq!(
            osc.ask(json!(["/backbeat/get-state"])),
            json!(["/backbeat/state", 0, 0, 0, "", 0, 0, "", 0])
        );
        assert!(view.session.history().labels.is_empty());
    });
}
