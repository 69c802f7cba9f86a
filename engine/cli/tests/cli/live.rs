//! `play` on a real JACK server.

use backbeat_testkit::songs::{clicks, edited, frames_of};
use backbeat_testkit::{Probe, on_jack, onsets, wait_until};
use serde_json::json;

use crate::{LEFT, assert_near, await_sound, heard_and_due, play};

#[test]
fn it_waits_for_a_server_and_follows_its_transport_to_the_frame() {
    on_jack(|rig| {
        let song = edited(&clicks(240, 99), json!([{ "type": "setTempo", "atTick": 960, "bpm": 171.3 }]));
        let mut player = play(rig, &song, "");
        let _server = rig.jackd();
        let probe = Probe::listening_to(&[LEFT]);
        wait_until("the speakers", || probe.connections("backbeat:out_r") == ["system:playback_2"]);
        await_sound(&probe);
        probe.roll_to(40_000);
        probe.locate(18_000);
        probe.roll_to(70_000);
        probe.stop();
        for roll in probe.heard().rolls() {
            let (heard, due) = heard_and_due(&roll, &song, 240);
            assert_near(&heard, &due, 0);
        }
        player.signal(backbeat_testkit::SIGINT);
        assert!(player.wait().success());
    });
}

#[test]
fn a_port_can_be_connected_the_moment_that_it_appears() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(1));
        for _ in 0..5 {
            let player = play(rig, &clicks(960, 1), "--no-connect");
            while probe.client().port_by_name(LEFT).is_none() {
                std::thread::yield_now();
            }
            probe.client().connect_ports_by_name(LEFT, "probe:in_0").unwrap();
            probe.settle(4);
            drop(player);
            wait_until("it to go", || probe.client().port_by_name(LEFT).is_none());
        }
    });
}

#[test]
fn internal_plays_the_song_once_and_leaves_the_transport_alone() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(1));
        let settings = json!({ "connections": { "second": { "out_l": ["probe:in_0"] } } });
        std::fs::create_dir_all(rig.home().join(".config/backbeat")).unwrap();
        std::fs::write(rig.home().join(".config/backbeat/settings.json"), settings.to_string()).unwrap();

        assert!(play(rig, &clicks(960, 1), "--transport internal --client-name second").wait().success());
        let heard = onsets(&probe.heard().audio(0));
        assert_eq!(heard, [0, 24_000, 48_000, 72_000].map(|frame| heard[0] + frame));
        assert!(probe.heard().rolls().is_empty());
    });
}

#[test]
fn no_note_is_left_on_by_a_stop_a_locate_or_an_exit() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let song = edited(&clicks(30, 99), json!([{ "type": "setMidiOut", "clock": true }]));
        let mut player = play(rig, &song, "--no-connect");
        let probe = Probe::listening_to(&[LEFT]);
        probe.connect("backbeat:midi_out", "probe:midi_in");
        assert_eq!(probe.connections("backbeat:out_r"), [""; 0]);
        probe.roll_to(9000);
        probe.stop();
        probe.roll_to(20_000);
        probe.locate(90_000);
        probe.roll_to(99_000);
        player.signal(backbeat_testkit::SIGTERM);
        assert!(player.wait().success());

        let statuses: Vec<u8> = probe.heard().midi().iter().map(|(_, bytes)| bytes[0]).collect();
        let notes: Vec<u8> = statuses.iter().copied().filter(|status| *status < 0xF0).collect();
        assert!(notes.len() > 60 && notes.chunks(2).all(|pair| pair == [0x99, 0x89]), "{notes:x?}");
        let runs: Vec<u8> = statuses.into_iter().filter(|status| (0xFA..=0xFC).contains(status)).collect();
        assert_eq!(runs, [0xFA, 0xFC, 0xFB, 0xFC, 0xFB, 0xFC]);
    });
}

#[test]
fn a_drum_with_its_own_output_sounds_only_there() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let song = edited(
            &clicks(240, 99),
            json!([{ "type": "setOutput", "instrumentId": 1, "output": "Big Kick" }]),
        );
        let _player = play(rig, &song, "--no-connect");
        let probe = Probe::listening_to(&["backbeat:big_kick_r", LEFT]);
        await_sound(&probe);
        probe.roll_to(30_000);
        let roll = &probe.heard().rolls()[0];
        assert_eq!(
            (roll.clicks(0), roll.clicks(1)),
            (frames_of(&song, 240, 48_000, roll.span().end), vec![])
        );
    });
}

#[test]
fn a_relocating_loop_takes_the_transport_round_and_never_breaks_the_pulse() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let looped = json!([{ "type": "setLoop", "enabled": true, "startTick": 960, "endTick": 1920, "relocate": true }]);
        let _player = play(rig, &edited(&clicks(240, 4), looped), "--transport master");
        let probe = Probe::listening_to(&[LEFT]);
        await_sound(&probe);
        probe.start();
        probe.settle(700);

        let (heard, rolls) = (onsets(&probe.heard().audio(0)), probe.heard().rolls());
        assert!(heard.len() > 24 && heard.windows(2).all(|pair| pair[1] - pair[0] == 6000), "{heard:?}");
        assert!(rolls.len() > 5);
        for roll in &rolls[1..] {
            let span = roll.span();
            assert!(span.start > 24_000 - 256 && span.start <= 24_000 && span.end <= 48_000, "{span:?}");
            assert!(roll.clicks(0).iter().all(|frame| frame % 6000 == 0), "{:?}", roll.clicks(0));
        }
    });
}

#[test]
fn it_returns_with_its_connections_to_a_server_at_another_rate() {
    on_jack(|rig| {
        let song = clicks(240, 99);
        let server = rig.jackd();
        let _player = play(rig, &song, "--transport master --no-connect");
        await_sound(&Probe::listening_to(&[LEFT]));
        let mut server = server;
        server.signal(backbeat_testkit::SIGKILL);
        server.wait();

        let (_server, probe) = (rig.jackd_at(96_000, 512), Probe::with_inputs(1));
        wait_until("the connection", || probe.connections("probe:in_0") == [LEFT]);
        await_sound(&probe);
        probe.roll_to(60_000);
        let roll = &probe.heard().rolls()[0];
        // At twice the rate a click is wider, and counts on the frames beside its peak too.
        let mut heard = roll.clicks(0);
        heard.retain(|frame| roll.audio(0)[*frame as usize] > 0.4);
        assert_eq!(heard, frames_of(&song, 240, 96_000, roll.span().end));
        assert!(
            roll.0
                .iter()
                .all(|cycle| { cycle.position.beat } as u32 == cycle.position.frame / 48_000 % 4 + 1)
        );
    });
}
