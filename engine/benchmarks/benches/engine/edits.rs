//! Edits of a large song and of one a tenth of its size: all the work from the command to the swap, on one thread.

use std::sync::Arc;
use std::time::Duration;

use backbeat_model::{Edit, History, SampleRate, Song, SongChanges};
use backbeat_playback::{Compiler, Engine, StereoPorts};
use backbeat_session::catalog;
use serde_json::{Value, json};

use crate::songs::{BAR, TRACKS, arranged, edit};
use crate::timing::{percentile, timed};

const EDITS: usize = 200;

/// A place that no other edit of the run has, among the first 200 bars of the song.
struct Place {
    nth: usize,
    track: String,
    groove: String,
    fill: String,
    tick: i64,
}

impl Place {
    fn new(nth: usize) -> Self {
        let (track, fill) = (nth % TRACKS, nth / TRACKS % 12);
        let (groove, tick) = (format!("groove{track}-{}", 4 * fill + 1), (16 * fill as i64 + 4) * BAR);
        Self { nth, track: format!("t{track}"), groove, fill: format!("fill{track}-{fill}"), tick }
    }
}

type Command = fn(&Song, Place) -> Value;

const COMMANDS: [(&str, Command); 8] = [
    ("move a fill", |_, at| json!({ "type": "moveRegion", "regionId": at.fill, "startTick": at.tick })),
    (
        "resize a groove",
        |_, at| json!({ "type": "resizeRegion", "regionId": at.groove, "edge": "end", "tick": at.tick + 6 * BAR }),
    ),
    (
        "split a groove",
        |_, at| json!({ "type": "splitRegion", "regionId": at.groove, "atTick": at.tick + BAR }),
    ),
    ("drop a groove", |_, at| {
        json!({ "type": "addFromLibrary", "libraryId": "rock-straight-8s", "trackId": at.track,
                "startTick": at.tick + BAR })
    }),
    ("delete a groove", |_, at| json!({ "type": "removeRegions", "regionIds": [at.groove] })),
    ("add a note to a pattern", |song, at| {
        let note = json!({ "instrumentId": song.instruments[0].id, "offsetTick": at.nth, "velocity": 0.3 });
        json!({ "type": "addNotes", "patternId": song.patterns[at.nth % 10].id, "notes": [note] })
    }),
    ("set a tempo", |_, at| json!({ "type": "setTempo", "atTick": at.tick, "bpm": 99 })),
    ("insert a bar", |_, at| json!({ "type": "insertBars", "atTick": at.tick, "bars": 1 })),
];

pub fn run() {
    let songs = [200, 2000].map(arranged);
    println!("  {} and {} regions", songs[0].regions().count(), songs[1].regions().count());
    for (name, command) in COMMANDS {
        let [(small, _), (large, bytes)] = songs.each_ref().map(|song| measure(song, command));
        let ratio = large.div_duration_f64(small);
        println!("  {name}: {small:.1?} and {large:.1?}, or {ratio:.1} times; {bytes} bytes of changes");
    }
}

/// The median time, and the size of the last change as JSON. Each edit is undone before the next.
fn measure(song: &Song, command: Command) -> (Duration, usize) {
    let (mut history, mut compiler) = (History::new(song.clone()), Compiler::default());
    let (mut engine, mut control, _) = Engine::new(SampleRate::DEFAULT);
    let mut swap_in = |song: &Song| {
        control.set_song(Arc::new(compiler.compile(song)));
        engine.process(None, std::iter::empty(), &mut StereoPorts(&mut [0.0; 64], &mut [0.0; 64]));
        control.collect();
    };
    let (mut times, mut bytes) = (Vec::new(), 0);
    for nth in 0..EDITS {
        swap_in(history.song());
        let edit: Edit = edit(command(song, Place::new(nth)));
        let ((), time) = timed(|| {
            history.apply(&edit, catalog()).expect("an edit that applies");
            let mut changes = SongChanges::between(song, history.song());
            // As the window's shell does.
            if changes.header.sections == song.sections {
                changes.header.sections.clear();
            }
            bytes = serde_json::to_vec(&changes).expect("JSON").len();
            swap_in(history.song());
        });
        times.push(time);
        assert!(history.undo(), "the edit changed nothing");
    }
    (percentile(&mut times, 50.0), bytes)
}
