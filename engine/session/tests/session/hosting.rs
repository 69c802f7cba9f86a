//! The server, the sound device, and the connections.

use std::fs;
use std::io::Read;
use std::sync::mpsc;
use std::time::Duration;

use backbeat_session::protocol::{Event, Output, TransportMode};
use backbeat_testkit::songs::{clicks, edited};
use backbeat_testkit::{Probe, on_jack, onsets, wait_until};
use serde_json::json;

use crate::{LEFT, View};

#[test]
fn with_no_server_the_sound_device_plays_until_one_starts() {
    on_jack(|rig| {
        // ALSA's `file` device writes what it is given to a pipe, which also sets its pace.
        let recording = rig.home().join("device.raw");
        let device = format!(
            "pcm.!default {{ type file; slave.pcm {{ type null }}; format raw; file \"{}\" }}",
            recording.display()
        );
        assert!(std::process::Command::new("mkfifo").arg(&recording).status().unwrap().success());
        fs::write(rig.home().join(".asoundrc"), device).unwrap();
        let (send, played) = mpsc::channel();
        std::thread::spawn(move || {
            let (mut pipe, mut block) = (fs::File::open(recording).unwrap(), [0; 8192]);
            while pipe.read_exact(&mut block).is_ok() {
                let _ = send.send(block);
                std::thread::sleep(Duration::from_millis(10));
            }
        });

        let view = View::open(rig.home(), &clicks(240, 99));
        view.await_notice("default sound device");
        view.send(json!({ "type": "play" }));
        let state = view.await_state("the song to play", |state| state.playhead_tick > 1920.0);
        assert_eq!(
            (state.output, state.mode, state.sample_rate),
            (Output::Device, TransportMode::Internal, 48_000)
        );

        let _server = rig.jackd();
        let state = view.await_state("JACK", |state| state.server_up);
        assert_eq!((state.mode, state.playing), (TransportMode::Follow, false));
        let bytes: Vec<u8> = played.try_iter().flatten().collect();
        let left = bytes.chunks(8).map(|frame| f32::from_ne_bytes(frame[..4].try_into().unwrap()));
        let heard = onsets(&left.collect::<Vec<_>>());
        assert!(heard.len() >= 6 && heard.windows(2).all(|pair| pair[1] - pair[0] == 6000), "{heard:?}");
        drop(view);
    });
}

#[test]
fn unsaved_edits_and_the_playhead_outlive_the_server() {
    on_jack(|rig| {
        let server = rig.jackd();
        let view = View::open(rig.home(), &clicks(240, 99));
        view.edit(json!({ "type": "renameSong", "name": "Kept" }));
        view.send(json!({ "type": "locateTo", "text": "3.2" }));
        view.await_state("the locate", |state| state.playhead_tick == 8640.0);

        drop(server);
        view.await_notice("The JACK server has stopped");
        let state = view.await_state("silence", |state| state.output == Output::None);
        assert_eq!((state.playhead_tick, state.playing), (8640.0, false));

        let _server = rig.jackd_at(44_100, 128);
        view.await_state("the new server", |it| {
            (it.server_up, it.sample_rate, it.buffer_size) == (true, 44_100, 128)
        });
        let withdrawn =
            view.latest(|event| if let Event::Withdrawn(it) = event { Some(it.clone()) } else { None });
        assert!(withdrawn.unwrap().starts_with("The JACK server has stopped"));
        assert_eq!(view.saved_song().name, "Kept");
        drop(view);
    });
}

#[test]
fn chosen_connections_are_made_again_in_the_next_run() {
    on_jack(|rig| {
        let (_server, probe) = (rig.jackd(), Probe::with_inputs(1));
        let view = View::open(rig.home(), &clicks(240, 1));
        wait_until("the speakers", || probe.connections(LEFT) == ["system:playback_1"]);
        view.send(json!({ "type": "setConnections", "port": "out_l", "peers": ["probe:in_0"] }));
        view.send(json!({ "type": "setConnections", "port": "out_r", "peers": [] }));
        view.send(json!({ "type": "setConnections", "port": "midi_out", "peers": ["probe:midi_in"] }));
        wait_until("the choice", || probe.connections("backbeat:midi_out") == ["probe:midi_in"]);
        drop(view);

        let _view = View::open(rig.home(), &clicks(240, 1));
        wait_until("the same again", || probe.connections("backbeat:midi_out") == ["probe:midi_in"]);
        assert_eq!([LEFT, "backbeat:out_r"].map(|port| probe.connections(port).concat()), ["probe:in_0", ""]);
    });
}

#[test]
fn outputs_come_and_go_while_playing_and_no_hit_is_lost() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let looped = json!([{ "type": "setLoop", "enabled": true, "startTick": 0, "endTick": 960 }]);
        let view = View::open(rig.home(), &edited(&clicks(60, 1), looped));
        let probe = Probe::listening_to(&[LEFT]);
        let has_port = |name| probe.client().port_by_name(name).is_some();
        view.send(json!({ "type": "play" }));
        for _ in 0..3 {
            view.edit(json!({ "type": "setOutput", "instrumentId": 2, "output": "Snare" }));
            wait_until("the pair", || has_port("backbeat:snare_l") && has_port("backbeat:snare_r"));
            probe.settle(20);
            view.send(json!({ "type": "undo" }));
            wait_until("it to go", || !has_port("backbeat:snare_l"));
        }
        let heard = onsets(&probe.heard().audio(0));
        assert!(heard.len() > 8 && heard.windows(2).all(|pair| pair[1] - pair[0] == 1500), "{heard:?}");
    });
}
