//! The user's patterns, searching, favourites, audition, and the clipboard.

use std::collections::BTreeSet;
use std::fs;

use backbeat_model::Role;
use backbeat_session::protocol::{Event, LibraryQuery};
use backbeat_session::{Library, catalog};
use backbeat_testkit::songs::{clicks, edited};
use backbeat_testkit::{Probe, on_jack};
use serde_json::{Value, json};

use crate::{LEFT, View};

/// As the first release writes it. Never edit it: later releases must keep reading it.
const VERSION_1: &str = include_str!("pattern-version-1.json");

fn query(mut fields: Value) -> LibraryQuery {
    fields["limit"] = fields["limit"].as_u64().unwrap_or(500).into();
    serde_json::from_value(fields).unwrap()
}

fn found(view: &View, fields: Value) -> Vec<String> {
    view.session.search_library(&query(fields)).patterns.into_iter().map(|pattern| pattern.id).collect()
}

#[test]
fn a_saved_pattern_outlasts_the_run_and_plays_in_another_song() {
    on_jack(|rig| {
        let note =
            json!({ "instrumentId": 2, "offsetTick": 7, "velocity": 0.5, "probability": 0.5, "flamMs": 20 });
        let song =
            edited(&clicks(3840, 1), json!([{ "type": "addNotes", "patternId": "click", "notes": [note] }]));
        let view = View::open(rig.home(), &song);
        let details = json!({ "patternId": "click", "name": "../Mein <Beat>", "kind": "groove", "genre": "ROCK", "tags": [" odd "] });
        (0..2).for_each(|_| view.send(json!({ "type": "saveToLibrary", "details": details })));
        view.send(json!({ "type": "setFavourite", "libraryId": "own-mein-beat-2", "favourite": true }));
        drop(view);

        let view = View::open(rig.home(), &clicks(960, 1));
        assert_eq!(
            found(&view, json!({ "own": true, "genre": "rock", "tag": "odd", "text": "mei BEA" })).len(),
            2
        );
        assert_eq!(found(&view, json!({ "favourites": true })), ["own-mein-beat-2"]);
        view.edit(json!({ "type": "addFromLibrary", "libraryId": "own-mein-beat", "startTick": 0 }));
        view.send(json!({ "type": "removeFromLibrary", "libraryId": "own-mein-beat" }));
        assert_eq!(view.saved_song().patterns[1].notes, song.patterns[0].notes);
        assert_eq!(found(&view, json!({ "own": true })), ["own-mein-beat-2"]);
        assert_eq!(
            view.latest(|it| if let Event::Library(it) = it { Some(it.count) } else { None }),
            Some(catalog().library.len() + 1)
        );
        assert!(
            view.attempt(json!({ "type": "removeFromLibrary", "libraryId": "rock-straight-8s" }))
                .unwrap_err()
                .contains("your own")
        );
    });
}

#[test]
fn a_bad_file_costs_only_its_own_patterns() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("a.JSON", format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"))),
        ("b.json", VERSION_1.replace("\"denominator\": 8", "\"denominator\": 0")),
        ("c.json", VERSION_1.replace("\"fileFormatVersion\": 1", "\"fileFormatVersion\": 2")),
        ("d.txt", "groove rock-straight-8s \"Mine\"\nkick |x...|\ngroove mine \"Mine\"\nkick |x...|".into()),
        ("notes.md", "not a pattern".into()),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let library = Library::open(Some(folder.path().into()));
    let causes = [
        "b.json: a meter's denominator is 0",
        "c.json: fileFormatVersion is 2",
        "another pattern has that id",
    ];
    assert!(
        library.notices.len() == 3
            && library.notices.iter().zip(causes).all(|(notice, cause)| notice.contains(cause)),
        "{:?}",
        library.notices
    );

    let own = library.search(&query(json!({ "own": true })), &BTreeSet::new()).patterns;
    assert_eq!((own[1].id.as_str(), own[1].notes[0].role), ("mine", Role::Kick));
    let (mut read, mut stored): (_, Value) =
        (serde_json::to_value(&own[0]).unwrap(), VERSION_1.parse().unwrap());
    read.as_object_mut().unwrap().remove("own");
    stored.as_object_mut().unwrap().remove("fileFormatVersion");
    assert_eq!(read, stored);
}

#[test]
fn a_search_filters_by_every_facet_and_gives_pages() {
    let library = Library::open(None);
    let search = |fields| library.search(&query(fields), &BTreeSet::new());
    let page = search(
        json!({ "text": "HIP hop", "kind": "groove", "bpm": 90, "meter": { "numerator": 4, "denominator": 4 } }),
    );
    assert!(
        page.total > 0
            && page.patterns.iter().all(|it| it.genre == "hip-hop" && it.tempo_range.unwrap().min <= 90)
    );
    assert!(search(json!({ "text": "7/8 fill" })).patterns.iter().any(|it| it.id == "fill-seven-eight"));
    assert_eq!(search(json!({ "text": "ock" })).total, 0);

    let page = search(json!({ "offset": 3, "limit": 2 }));
    assert_eq!((page.total, &page.patterns[..]), (catalog().library.len(), &catalog().library[3..5]));
}

#[test]
fn an_audition_plays_at_the_songs_tempo_on_its_drums_until_a_stop() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let view = View::open(
            rig.home(),
            &edited(&clicks(3840, 1), json!([{ "type": "setTempo", "atTick": 0, "bpm": 300 }])),
        );
        let probe = Probe::listening_to(&[LEFT]);
        view.send(json!({ "type": "audition", "libraryId": "rock-straight-8s" }));
        view.await_state("the audition", |state| state.auditioning.is_some() && !state.playing);
        let sounds = || {
            (0..).zip(probe.heard().audio(0)).filter(|it| it.1 != 0.0).map(|it| it.0).collect::<Vec<i64>>()
        };
        backbeat_testkit::wait_until("a bar", || sounds().len() > 5);
        // The song has no hat, which leaves the kicks and snares.
        assert_eq!(sounds()[..6], [0, 2, 4, 5, 6, 8].map(|eighth| sounds()[0] + eighth * 4800));

        view.send(json!({ "type": "stop" }));
        view.await_state("its end", |state| state.auditioning.is_none());
        assert!(!view.project().unsaved);
    });
}

#[test]
fn the_clipboard_outlasts_its_song_and_the_history_can_be_travelled() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &clicks(960, 2));
        let paste = |tick| view.attempt(json!({ "type": "paste", "trackId": "drums", "tick": tick }));
        assert!(paste(0).unwrap_err().contains("nothing has been copied"));
        view.send(json!({ "type": "copy", "regionIds": ["clicks"] }));
        view.send(json!({ "type": "newSong", "demo": false }));
        assert!(view.project().can_paste);
        [4000, 40_000].into_iter().try_for_each(paste).unwrap();
        view.send(json!({ "type": "goToStep", "steps": 1 }));
        view.send(json!({ "type": "saveAs", "path": rig.home().join("other"), "replace": false }));

        let spans: Vec<_> =
            view.saved_song().regions().map(|(_, it)| (it.start_tick.0, it.length_ticks.0)).collect();
        let history = view.session.history();
        assert_eq!((spans, history.labels.len(), history.done), (vec![(3840, 7680)], 2, 1));
    });
}
