//! Loading, drawing, relinking and collecting the files of audio tracks.

use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

use backbeat_formats::audio::decode_recording;
use backbeat_model::Seconds;
use backbeat_session::protocol::{AudioAnswer, Event, RecordingState};
use backbeat_testkit::songs::{clicks, write_wav};
use backbeat_testkit::{on_jack, wait_for};
use serde_json::{Value, json};

use crate::View;

const SECOND: usize = 48_000;

fn open(home: &Path) -> View {
    fs::create_dir_all(home.join("song")).unwrap();
    View::open(&home.join("song"), &clicks(960, 1))
}

fn add(view: &View, file: &Path) {
    let change = json!({ "type": "addClip", "path": file, "startSeconds": 0, "lengthSeconds": 1 });
    view.edit(json!({ "type": "audio", "change": change }));
}

#[track_caller]
fn await_files(view: &View, holds: impl Fn(&[RecordingState]) -> bool) {
    let states = |event: &Event| match event {
        Event::Audio(status) => Some(status.files.iter().map(|it| it.state.clone()).collect::<Vec<_>>()),
        _ => None,
    };
    wait_for("the audio files", || view.latest(states).filter(|states| holds(states)));
}

#[track_caller]
fn await_length(view: &View, length: f64) {
    await_files(
        view,
        |it| matches!(it, [RecordingState::Ready { seconds, channels: 1, .. }] if seconds.0 == length),
    );
}

fn ask(view: &View, query: Value) -> Result<AudioAnswer, String> {
    view.session.ask_audio(serde_json::from_value(query).unwrap()).map_err(|error| error.to_string())
}

fn saved_path(view: &View) -> String {
    view.saved_song().audio_tracks[0].clips[0].path.clone()
}

#[test]
fn a_file_loads_is_drawn_along_the_tempo_map_and_loads_again_when_it_changes() {
    on_jack(|rig| {
        let (view, file) = (open(rig.home()), rig.home().join("demo.wav"));
        let mut sound = vec![0.0; 2 * SECOND];
        sound[SECOND + 1000] = -0.75;
        write_wav(&file, &sound);
        let length = ask(&view, json!({ "type": "length", "path": file }));
        assert!(matches!(length, Ok(AudioAnswer::Length { seconds }) if seconds.0 == 2.0));
        add(&view, &file);
        await_length(&view, 2.0);

        // Beats of 0.5, 1, 1 and 1 seconds, and the peak just after second 1.5.
        view.edit(json!({ "type": "setTempo", "atTick": 960, "bpm": 60 }));
        let mut outline = json!({ "type": "outline", "path": file, "originSeconds": 0.5,
                                  "startTick": 0, "endTick": 3840, "columns": 4 });
        let channels = vec![vec![0.0, 0.0, 0.75, 0.0]];
        assert_eq!(ask(&view, outline.clone()), Ok(AudioAnswer::Outline { channels }));
        outline["columns"] = 1_000_000_000.into();
        assert!(ask(&view, outline).unwrap_err().contains("columns"));

        write_wav(&rig.home().join("take.wav"), &sound[..SECOND]);
        fs::rename(rig.home().join("take.wav"), &file).unwrap();
        await_length(&view, 1.0);
    });
}

#[test]
fn a_file_may_last_twenty_minutes_and_no_more() {
    on_jack(|rig| {
        let (view, file) = (open(rig.home()), rig.home().join("long.wav"));
        let length = |seconds: usize| {
            let format = [16, 0x1_0001, 1000, 1000, 0x8_0001].map(u32::to_le_bytes).concat();
            let (bytes, sound) = ((seconds as u32 * 1000).to_le_bytes(), vec![128; seconds * 1000]);
            fs::write(
                &file,
                [b"RIFF\xff\xff\xff\xffWAVEfmt ", &format[..], b"data", &bytes, &sound].concat(),
            )
            .unwrap();
            let decoded = decode_recording(&file, &mut |_| ControlFlow::Continue(()));
            (ask(&view, json!({ "type": "length", "path": file })), decoded.is_ok())
        };
        assert_eq!(length(1200), (Ok(AudioAnswer::Length { seconds: Seconds(1200.0) }), true));
        assert!(matches!(decode_recording(&file, &mut |_| ControlFlow::Break(())), Ok(None)));
        assert!(matches!(length(1201), (Err(cause), false) if cause.contains("more than 1200 seconds")));
    });
}

#[test]
fn a_missing_file_is_marked_relinked_and_collected() {
    on_jack(|rig| {
        let (view, found) = (open(rig.home()), rig.home().join("found.wav"));
        add(&view, Path::new("gone.wav"));
        await_files(&view, |it| it == [RecordingState::Missing]);
        view.await_notice("gone.wav is missing");
        let locate = json!({ "type": "samples", "action": { "type": "locate", "missing": "gone.wav", "found": found } });
        fs::write(&found, "not sound").unwrap();
        assert!(view.attempt(locate.clone()).unwrap_err().contains("found.wav"));
        write_wav(&found, &[0.5; SECOND]);
        view.send(locate);
        await_length(&view, 1.0);
        assert_eq!(Path::new(&saved_path(&view)), found);

        view.send(json!({ "type": "samples", "action": { "type": "collect" } }));
        view.await_notice("Copied 1 file");
        assert_eq!(saved_path(&view), "samples/found.wav");
        view.send(json!({ "type": "saveAs", "path": rig.home().join("copy"), "replace": false }));
        assert!(saved_path(&view).ends_with("/song/samples/found.wav"));
    });
}

#[test]
fn a_damaged_file_is_named_and_loading_can_be_cancelled_and_taken_up_again() {
    on_jack(|rig| {
        let (_server, file) = (rig.jackd_at(44_100, 256), rig.home().join("demo.wav"));
        let view = open(rig.home());
        fs::write(&file, "RIFF....WAVEjunk").unwrap();
        add(&view, &file);
        await_files(
            &view,
            |it| matches!(it, [RecordingState::Unreadable { problem }] if problem.contains("demo.wav")),
        );
        view.send(json!({ "type": "undo" }));
        await_files(&view, <[_]>::is_empty);

        write_wav(&file, &vec![0.25; 45 * SECOND]);
        let (begun, has_begun) = std::sync::mpsc::sync_channel(0);
        let events = view.events.clone();
        // The loader is held at its first word, so that the cancel is sure to find it at work.
        let gate = std::sync::Mutex::new(Some(begun));
        view.session.subscribe(move |event| {
            if matches!(&event, Event::Audio(it) if !it.files.is_empty())
                && let Some(begun) = gate.lock().unwrap().take()
            {
                (0..2).for_each(|_| begun.send(()).unwrap());
            }
            events.lock().unwrap().push(event);
        });
        std::thread::scope(|scope| {
            scope.spawn(|| add(&view, &file));
            has_begun.recv().unwrap();
            view.send(json!({ "type": "audio", "action": { "type": "cancelLoading" } }));
            has_begun.recv().unwrap();
        });
        await_files(&view, |it| it == [RecordingState::Cancelled]);

        view.send(json!({ "type": "audio", "action": { "type": "reload" } }));
        await_length(&view, 45.0);
        let is_partway = |it: &RecordingState| matches!(it, RecordingState::Loading { fraction } if (0.6..0.9).contains(fraction));
        let progress = |event: &Event| matches!(event, Event::Audio(it) if it.files.iter().any(|it| is_partway(&it.state)));
        assert!(view.events.lock().unwrap().iter().any(progress));
    });
}
