//! Ranking the library by taps, patterns and clips, and matching a clip's tempo.

use std::path::Path;
use std::process::Command;

use backbeat_model::{Song, Tick};
use backbeat_session::protocol::{
    Event, FindAnswer, FindStatus, RankedBy, TapGrid, TempoProposal, TransportMode,
};
use backbeat_testkit::songs::{clicks, edited, write_wav};
use backbeat_testkit::{Probe, Running, on_jack, wait_for};
use serde_json::{Value, json};

use crate::{LEFT, View};

impl View {
    #[track_caller]
    fn find(&self, action: Value) {
        self.send(json!({ "type": "find", "action": action }));
    }

    #[track_caller]
    fn await_found<T>(&self, what: &str, pick: impl Fn(FindStatus) -> Option<T>) -> T {
        let status = |event: &Event| if let Event::Find(it) = event { Some(it.clone()) } else { None };
        wait_for(what, || self.latest(status).and_then(&pick))
    }

    #[track_caller]
    fn await_grid(&self, holds: impl Fn(&TapGrid) -> bool) -> TapGrid {
        self.await_found("the taps", |status| match status.ranking {
            Some(RankedBy::Taps { grid }) => Some(grid).filter(&holds),
            _ => None,
        })
    }

    #[track_caller]
    fn proposal(&self) -> TempoProposal {
        self.await_found("a proposal", |status| status.proposal)
    }

    /// The first five, each with its likeness.
    fn ranked(&self, mut query: Value) -> Vec<(String, f32)> {
        query["limit"] = 5.into();
        let query = serde_json::from_value(json!({ "type": "ranked", "query": query })).unwrap();
        let Ok(FindAnswer::Ranked { patterns, likeness, .. }) = self.session.ask_find(query) else {
            panic!()
        };
        patterns.into_iter().map(|pattern| pattern.id).zip(likeness).collect()
    }
}

/// Eight bars of kick on 1, 3 and the eighth after, and snare on 2 and 4. `seconds_at` takes quarter notes.
fn with_take(home: &Path, seconds_at: impl Fn(f64) -> f64) -> Song {
    let mut sound = vec![0.0; (48_000.0 * seconds_at(32.0)) as usize];
    for beat in (0..8).flat_map(|bar| [0.0, 1.0, 2.0, 2.5, 3.0].map(|beat| f64::from(4 * bar) + beat)) {
        for (frame, value) in
            sound.iter_mut().skip((48_000.0 * seconds_at(beat)) as usize).take(9600).enumerate()
        {
            let (frame, is_snare) = (frame as f64, beat % 2.0 == 1.0);
            let wave = if is_snare { (frame * frame).sin() } else { (frame / 130.0).sin() };
            *value += (0.5 * wave * (-frame / 1500.0).exp()) as f32;
        }
    }
    write_wav(&home.join("take.wav"), &sound);
    let add = |id: &str, start: f64, length: f64| {
        let change = json!({ "type": "addClip", "id": id, "path": "take.wav", "startSeconds": start, "lengthSeconds": length });
        json!({ "type": "audio", "change": change })
    };
    edited(&clicks(960, 4), json!([add("take", 0.0, seconds_at(32.0)), add("overdub", 5.0, 1.0)]))
}

fn starts(song: &Song) -> [f64; 2] {
    [0, 1].map(|track| song.audio_tracks[track].clips[0].start_seconds.0)
}

#[test]
fn the_grid_and_a_region_rank_the_library_with_the_users_own_patterns() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &clicks(720, 4));
        let toggle = |role, step| json!({ "type": "toggleStep", "role": role, "step": step });
        let attempt = |action| view.attempt(json!({ "type": "find", "action": action })).unwrap_err();
        assert_eq!(attempt(toggle("kick", 0)), "Tap to find is not open");
        view.find(json!({ "type": "beginTapping" }));
        assert_eq!(attempt(toggle("ride", 0)), "ride cannot be tapped; use kick or snare");
        assert_eq!(view.ranked(json!({})), []);
        for (role, step) in [("kick", 0), ("snare", 4), ("kick", 8), ("kick", 10), ("snare", 12)] {
            view.find(toggle(role, step));
        }
        let rock = view.ranked(json!({ "genre": "rock" }));
        assert!(rock[0].0 == "rock-straight-8s" && rock[0].1 > 0.99 && rock[4].1 < rock[0].1, "{rock:?}");

        view.find(json!({ "type": "likeRegion", "regionId": "clicks" }));
        assert!(view.ranked(json!({}))[0].1 < 0.9);
        let details =
            json!({ "patternId": "click", "name": "Dotted", "kind": "groove", "genre": "", "tags": [] });
        view.send(json!({ "type": "saveToLibrary", "details": details }));
        let (first, likeness) = view.ranked(json!({})).remove(0);
        assert!(first == "own-dotted" && likeness > 0.99);
        view.send(json!({ "type": "removeFromLibrary", "libraryId": "own-dotted" }));
        assert!(view.ranked(json!({}))[0].1 < 0.9);
        view.find(json!({ "type": "endRanking" }));
        assert_eq!(view.ranked(json!({})), []);
    });
}

#[test]
fn pads_are_read_freely_and_placed_by_the_click_or_the_song() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let view = View::open(rig.home(), &clicks(960, 64));
        let probe = Probe::listening_to(&[LEFT]);
        view.set(|settings| settings.transport_mode = TransportMode::Internal);
        view.edit(json!({ "type": "setTempo", "atTick": 0, "bpm": 150 }));
        view.find(json!({ "type": "beginTapping" }));
        // A kick and a snare by turns, 150 to the minute.
        let pads = Running::quietly(
            Command::new("jack_midiseq").args("pads 38400 0 36 100 19200 38 100".split(' ')),
        );
        probe.connect("pads:out", "backbeat:midi_in");
        view.await_grid(|grid| grid.free_taps >= 4);
        let free = view.await_found("a reading", |status| {
            view.ranked(json!({}));
            if let Some(RankedBy::Taps { grid }) = status.ranking { grid.free_bpm } else { None }
        });
        assert!([75.0, 150.0].iter().any(|bpm| (free - bpm).abs() < 0.1), "{free}");

        for start in [
            json!({ "type": "find", "action": { "type": "setClick", "enabled": true } }),
            json!({ "type": "play" }),
        ] {
            let is_song = start["type"] == "play";
            view.send(start);
            view.await_state("the click", |state| state.auditioning.is_some() && state.playing == is_song);
            view.find(json!({ "type": "beginTapping" }));
            let TapGrid { kick, snare, free_taps, steps_in_beat, .. } =
                view.await_grid(|it| it.kick.len() + it.snare.len() >= 3);
            let mut steps = [kick, snare].concat();
            steps.sort_unstable();
            assert!(free_taps == 0 && steps.windows(2).all(|it| it[1] - it[0] == steps_in_beat), "{steps:?}");
        }
        probe.client().disconnect_ports_by_name("pads:out", "backbeat:midi_in").unwrap();
        drop(pads);
    });
}

#[test]
fn matching_puts_the_bars_on_a_drifting_take_in_one_undo_step() {
    on_jack(|rig| {
        let played_at = |beats: f64| 0.9 + 0.6 * beats - 0.0008 * beats * beats;
        let song = with_take(rig.home(), played_at);
        let view = View::open(rig.home(), &song);
        view.find(json!({ "type": "matchTempo", "clipId": "take" }));
        let found = view.proposal();
        assert!((found.downbeat_seconds - 0.9).abs() < 0.02 && !found.is_steady, "{found:?}");
        assert_eq!((found.downbeat_bar, found.other_clips), (2, 1));

        view.find(json!({ "type": "tryProposal" }));
        view.find(json!({ "type": "correct", "correction": { "type": "double" } }));
        assert!(view.saved_song().tempo_map.bpm_at(0.0) > 190.0);
        view.find(json!({ "type": "cancel" }));
        assert_eq!(view.saved_song().tempo_map, song.tempo_map);

        view.find(json!({ "type": "matchTempo", "clipId": "take" }));
        view.proposal();
        view.find(json!({ "type": "tryProposal" }));
        view.find(json!({ "type": "acceptProposal" }));
        let matched = view.saved_song();
        let [take, overdub] = starts(&matched);
        for bar in 0..8 {
            let line = matched.tempo_map.seconds_at(Tick::WHOLE * (bar + 1)).0;
            assert!((line - take - played_at(4.0 * bar as f64)).abs() < 0.02, "bar {bar}");
        }
        assert!((overdub - take - 5.0).abs() < 1e-9);
        assert_eq!(view.session.history().labels, ["Match tempo"]);

        view.find(json!({ "type": "matchTempo", "clipId": "take" }));
        assert!(view.proposal().shift_seconds.abs() < 0.001);
        view.find(json!({ "type": "cancel" }));
        view.send(json!({ "type": "undo" }));
        assert_eq!((starts(&view.saved_song()), view.saved_song().tempo_map), ([0.0, 5.0], song.tempo_map));
    });
}

#[test]
fn corrections_reach_the_song_and_suggestions_follow_the_take() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &with_take(rig.home(), |beats| 0.9 + 0.6 * beats));
        let suggest = |is_matched: bool| {
            view.find(json!({ "type": "suggestGrooves", "clipId": "take" }));
            let by = view.await_found("suggestions", |it| it.ranking.filter(|_| it.listening.is_none()));
            assert!(
                matches!(by, RankedBy::Clip { bpm, is_on_grid, .. } if bpm.round() == 100.0 && is_on_grid == is_matched),
                "{by:?}"
            );
            let rock = view.ranked(json!({ "genre": "rock" }));
            assert!(rock[..3].iter().any(|(id, _)| id == "rock-straight-8s"), "{rock:?}");
        };
        suggest(false);
        view.find(json!({ "type": "matchTempo", "clipId": "take" }));
        assert_eq!(view.proposal().tempos.iter().map(|it| it.1).collect::<Vec<_>>(), [100.0]);
        view.find(json!({ "type": "acceptProposal" }));
        suggest(true);

        view.find(json!({ "type": "matchTempo", "clipId": "take" }));
        view.proposal();
        let correct = |it: Value| {
            view.attempt(json!({ "type": "find", "action": { "type": "correct", "correction": it } }))
        };
        assert!(correct(json!({ "type": "near", "bpm": 5 })).unwrap_err().contains("from 40 to 320"));
        correct(json!({ "type": "meter", "meter": { "numerator": 2, "denominator": 4 } })).unwrap();
        correct(json!({ "type": "downbeatAt", "seconds": 2.0, "fine": false })).unwrap();
        correct(json!({ "type": "downbeatBy", "steps": 1, "fine": false })).unwrap();
        correct(json!({ "type": "halve" })).unwrap();
        view.find(json!({ "type": "acceptProposal" }));
        let song = view.saved_song();
        assert_eq!((song.tempo_map.bpm_at(0.0), song.meter_map.bar(0).meter.numerator), (50.0, 2));
        assert!(
            (song.tempo_map.seconds_at(song.meter_map.bar(2).start).0 - starts(&song)[0] - 2.7).abs() < 0.01
        );

        view.find(json!({ "type": "matchTempo", "clipId": "overdub" }));
        view.await_notice("it is shorter than 2 seconds");
        std::fs::remove_file(rig.home().join("take.wav")).unwrap();
        view.find(json!({ "type": "matchTempo", "clipId": "take" }));
        view.await_notice("take.wav");
    });
}
