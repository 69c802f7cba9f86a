//! `play --live`, worked through real JACK MIDI and a real OSC socket.

use std::fs::{self, File};

use backbeat_testkit::stage::{Played, SNARE, notes_on, score, song};
use backbeat_testkit::{OscClient, Pedalboard, Probe, Rig, Running, on_jack, songs, wait_for, wait_until};
use serde_json::{Value, json};

use crate::{LEFT, cli};

const BPM: f64 = 480.0;
const BAR: i64 = 24_000;

/// Also gives a client of the port that it has opened, and a probe that hears it.
fn play_live(rig: &Rig, settings: Value, options: &str) -> (Running, OscClient, Probe) {
    songs::save(&song(BPM), rig.home());
    let (folder, log) = (rig.home().join(".config/backbeat"), rig.home().join("log"));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("settings.json"), json!({ "live": settings }).to_string()).unwrap();
    let mut command = cli(rig.home(), &format!("play . --no-connect --live --osc 0 {options}"));
    let player = Running::start(command.stderr(File::create(&log).unwrap()));
    let port = wait_for("the port", || {
        fs::read_to_string(&log).ok()?.split_once("OSC on 127.0.0.1:")?.1.split_once('.')?.0.parse().ok()
    });
    let probe = Probe::listening_to(&[LEFT]);
    probe.connect("backbeat:midi_out", "probe:midi_in");
    (player, OscClient::to_port(port), probe)
}

#[test]
fn pedals_change_sections_fill_and_finish_to_the_frame() {
    on_jack(|rig| {
        let bind = |kind, number, cue| json!({ "source": { "kind": kind, "channel": 3, "number": number }, "target": { "cue": cue } });
        let bindings = [
            bind("controller", 64, json!({ "type": "next" })),
            bind("program", 0, json!({ "type": "section", "number": 1 })),
            bind("note", SNARE, json!({ "type": "fill" })),
            bind("controller", 65, json!({ "type": "ending" })),
            bind("controller", 66, json!({ "type": "playOrStop" })),
        ];
        let _server = rig.jackd();
        let (_player, _, probe) = play_live(rig, json!({ "bindings": bindings }), "--transport master");
        let pedals = Pedalboard::plugged_into("backbeat:midi_in", &probe);
        wait_until("the kit", || {
            pedals.send(&[0x99, 36, 127]);
            probe.heard().audio(0).iter().any(|level| *level != 0.0)
        });
        probe.settle(4);
        probe.forget();

        let at = |frame: i64, bytes: &[u8]| pedals.send_at(frame as u32, bytes);
        pedals.send(&[0xB2, 66, 127]);
        // One frame before a bar line, and the release after it.
        at(BAR - 1, &[0xB2, 64, 127]);
        at(BAR + 900, &[0xB2, 64, 0]);
        // One frame after a bar line, and in the same cycle.
        at(2 * BAR + 1, &[0xC2, 0]);
        // On the very frame of beat 3.
        at(3 * BAR + BAR / 2, &[0x92, SNARE, 100]);
        at(4 * BAR + BAR / 2 + 1, &[0xB2, 65, 127]);
        probe.wait_for_cycle("the song's end", |cycle| {
            !cycle.rolling && i64::from(cycle.position.frame) > 5 * BAR
        });

        let bars = [
            Played::verse(0),
            Played::chorus(0).crashing(),
            Played::chorus(1).filled_from(4),
            Played::verse(0).filled_from(8).crashing(),
            Played::verse(1).filled_from(12).crashing(),
            Played::rest().crashing(),
        ];
        let (due, rolls) = (score(BAR, bars), probe.heard().rolls());
        assert_eq!(notes_on(rolls[0].midi()), due);
        // So the pedal's own note, a snare, was not heard.
        let sounded: Vec<_> = (0..).zip(rolls[0].audio(0)).filter(|it| it.1 != 0.0).map(|it| it.0).collect();
        let mut frames: Vec<_> = due.iter().map(|hit| hit.0).collect();
        frames.dedup();
        assert_eq!(sounded, frames);
        let mut published: Vec<_> = rolls[0].0.iter().map(|cycle| cycle.position.bar).collect();
        published.dedup();
        assert_eq!(published[..5], [1, 3, 4, 1, 2]);
    });
}

#[test]
fn osc_changes_sections_and_finishes_on_the_bar_lines() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let (_player, osc, probe) = play_live(rig, json!({ "throughFill": false }), "--transport internal");
        let state = || osc.ask(json!(["/backbeat/get-state"]));
        assert_eq!(state(), json!(["/backbeat/state", 1, 0, 1, "Verse", 1, 0, "", 0]));
        osc.send(json!(["/backbeat/play"]));
        wait_until("the start", || state()[2] == 1);
        osc.send(json!(["/backbeat/section/chorus", 1.0]));
        osc.send(json!(["/backbeat/section/bridge", 0.0]));
        wait_until("the chorus", || state()[4] == "Chorus");
        osc.send(json!(["/backbeat/ending"]));
        wait_until("the end", || state() == json!(["/backbeat/state", 1, 0, 1, "Verse", 1, 0, "", 0]));
        probe.settle(4);

        // Which bar line a packet makes is up to the network; that the change falls on one is not.
        let hits = notes_on(probe.heard().midi());
        let hits: Vec<_> = hits.iter().map(|(frame, note)| (frame - hits[0].0, *note)).collect();
        let verses = hits.iter().find(|hit| hit.1 == backbeat_testkit::stage::RIDE).unwrap().0 / BAR;
        let choruses = hits.last().unwrap().0 / BAR - verses;
        let bars = (0..verses).map(Played::verse).chain((0..choruses).map(Played::chorus));
        assert_eq!(hits, score(BAR, bars.chain([Played::rest().crashing()])));
        assert!(verses > 0 && probe.heard().rolls().is_empty());
    });
}

#[test]
fn an_osc_port_that_is_taken_or_is_no_port_is_refused() {
    on_jack(|rig| {
        songs::save(&song(BPM), rig.home());
        let holder = std::net::UdpSocket::bind("127.0.0.1:0").unwrap();
        let taken = holder.local_addr().unwrap().to_string();
        for (argument, words) in
            [(&taken[..], "OSC cannot be received on 127.0.0.1"), ("70000", "give a port")]
        {
            let output = cli(rig.home(), &format!("play . --osc {argument}")).output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(!output.status.success() && said.contains(words), "{said}");
        }
    });
}
