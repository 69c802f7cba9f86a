//! A running session: its commands, its queries, its OSC and its settings.
//!
//! Each test has a process, a home and a JACK server of its own. Paths are relative to a folder in that home, and
//! OSC is on a loopback port that the system chose.

use std::fs;
use std::path::Path;
use std::sync::mpsc;

use backbeat_model::InstrumentId;
use backbeat_session::protocol::*;
use backbeat_session::{Document, Options, Session};
use backbeat_testkit::{OscClient, Rig, on_jack_for, songs};
use fastrand::Rng;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{campaign, furnish, mutate, seed_lines, song_with_everything};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Query {
    Library(LibraryQuery),
    Compose(ComposeQuery),
    Find(FindQuery),
    Audio(AudioQuery),
    Waveform(InstrumentId, usize),
}

fn in_a_folder(test: impl FnOnce(&Rig)) {
    on_jack_for(campaign::length(), |rig| {
        let _server = rig.jackd();
        furnish(&rig.home().join("work"));
        std::env::set_current_dir(rig.home().join("work")).unwrap();
        test(rig);
    });
}

fn start() -> Session {
    let options = Options {
        client_name: format!("fuzz-{}", std::process::id()),
        uses_device: false,
        ..Options::default()
    };
    Session::start_with(options, Document::open(Path::new("project.json")).unwrap(), |_| {})
}

fn send(session: &Session, step: &Value) -> bool {
    match (Command::deserialize(step), Query::deserialize(step)) {
        (Ok(Command::Live { action: LiveAction::SetOsc { osc } }), _) => {
            let osc = OscSettings { enabled: osc.enabled, port: 0, ..OscSettings::default() };
            session.execute(Command::Live { action: LiveAction::SetOsc { osc } }).is_ok()
        }
        (Ok(command), _) => session.execute(command).is_ok(),
        (_, Ok(Query::Library(query))) => session.search_library(&query).total > 0,
        (_, Ok(Query::Compose(query))) => session.ask_compose(query).is_ok(),
        (_, Ok(Query::Find(query))) => session.ask_find(query).is_ok(),
        (_, Ok(Query::Audio(query))) => session.ask_audio(query).is_ok(),
        (_, Ok(Query::Waveform(drum, points))) => session.waveform(drum, points).is_some(),
        (Err(_), Err(_)) => false,
    }
}

#[test]
fn commands_and_queries() {
    in_a_folder(|_| {
        let wrap = |edit| json!({ "type": "edit", "edit": edit });
        let (commands, edits) =
            ([seed_lines("commands"), seed_lines("queries")].concat(), seed_lines("edits"));
        // A run of seeds keeps their order, in which one prepares for the next.
        let make = |rng: &mut Rng| {
            let mut seeds: Vec<Value> = (0..4).map(|_| wrap(rng.choice(&edits).unwrap())).collect();
            for _ in 0..3 {
                seeds.extend(commands.iter().skip(rng.usize(..commands.len())).take(8).cloned());
            }
            let steps = seeds
                .iter()
                .map(|seed| if rng.u8(..3) == 0 { seed.clone() } else { mutate::json(rng, seed) });
            ("commands.json".into(), Value::from_iter(steps).to_string().into())
        };
        // A recording with a beat, to match the tempo of.
        let beats: Vec<f32> = (0..6 * 48_000)
            .map(|it| (it as f32 * 0.3).sin() / (1.0 + (it % 24_000) as f32 / 200.0))
            .collect();
        songs::write_wav(Path::new("beats.wav"), &beats);
        let clip = json!({ "type": "addClip", "id": "beats", "path": "beats.wav", "startSeconds": 0, "lengthSeconds": 6 });
        let mut song = songs::edited(&song_with_everything(), json!([{ "type": "audio", "change": clip }]));
        // Nothing is to be looked for outside the folder.
        song.kit = Some("studio".into());
        let session = start();
        session.keep_journal("recovery".into());
        session.subscribe(|event| drop(serde_json::to_string(&event).unwrap()));
        campaign::run(100, make, |_, steps| {
            session.execute(Command::CancelExport).unwrap();
            songs::save(&song, Path::new("."));
            assert!(send(&session, &json!({ "type": "open", "path": "project.json" })));
            let steps: Vec<Value> = serde_json::from_slice(steps).unwrap();
            steps.iter().fold(false, |_, step| {
                // So that the other threads get to act on it.
                std::thread::sleep(std::time::Duration::from_millis(1));
                send(&session, step)
            })
        });
    });
}

#[test]
fn osc_packets() {
    in_a_folder(|_| {
        let (session, (tell, told)) = (start(), mpsc::channel());
        session.subscribe(move |event| {
            if let Event::Live(LiveStatus { osc_address: Some(address), .. }) = event {
                let _ = tell.send(address.port());
            }
        });
        assert!(send(
            &session,
            &json!({ "type": "live", "action": { "type": "setOsc", "osc": { "enabled": true } } })
        ));
        let port = told.recv().unwrap();
        let [osc, asker] = [port; 2].map(OscClient::to_port);
        let orders = "live play section/2 section/chorus section next previous fill ending fader/snare pan/master capture";
        let make = |rng: &mut Rng| {
            let address = format!("/backbeat/{}", rng.choice(orders.split(' ').collect::<Vec<_>>()).unwrap());
            let address = if rng.bool() { address.clone() } else { mutate::text(rng, &address) };
            let values =
                [json!(1), json!(0.5), json!(-1), json!(i32::MAX), json!(1e38), json!("verse"), json!("é")];
            let message = OscClient::encode(&json!([address, rng.choice(values)]));
            let packet = if rng.bool() { OscClient::bundle(&[message]) } else { message };
            ("packet.osc".into(), if rng.bool() { mutate::bytes(rng, &packet) } else { packet })
        };

        campaign::run(200, make, |_, packet| {
            osc.send_bytes(packet);
            let state = asker.ask(json!(["/backbeat/get-state"]));
            assert_eq!(state[0], "/backbeat/state");
            state[1] == 1
        });
    });
}

#[test]
fn settings() {
    in_a_folder(|_| {
        let mut seed: Value = fs::read_to_string("settings.json").unwrap().parse().unwrap();
        (seed["kitFolders"], seed["imports"]["grooveFolders"][0]["path"]) =
            (json!(["samples"]), json!("samples"));
        (seed["recentFiles"], seed["settings"]["midiIn"]["devices"]) = (json!(["project.json"]), json!([]));
        // A damaged address or port could be anybody's.
        seed["live"].as_object_mut().unwrap().remove("osc");
        let file = Options::default().settings_file.unwrap();
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        let make = |rng: &mut Rng| ("settings.json".into(), mutate::json(rng, &seed).to_string().into());
        campaign::run(25, make, |_, settings| {
            fs::write(&file, settings).unwrap();
            let session = start();
            send(&session, &json!({ "type": "play" }));
            send(
                &session,
                &json!({ "type": "import", "action": { "type": "open", "path": "take.mid", "channels": [] } }),
            );
            send(&session, &json!({ "type": "setFavourite", "libraryId": "new", "favourite": true }));
            fs::read(&file).unwrap() != settings
        });
    });
}
