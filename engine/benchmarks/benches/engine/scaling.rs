//! Time and memory at ten times the size.

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use backbeat_formats::project;
use backbeat_model::Song;
use backbeat_playback::Compiler;
use backbeat_session::protocol::{BitDepth, ExportRequest};

use crate::HEAP;
use crate::songs::arranged;
use crate::timing::timed;

type Work = fn(&Song, &Path);

const WORKS: [(&str, usize, Work); 4] = [
    ("save", 9, |song, file| project::save(song, Path::new("/"), file).expect("a saved song")),
    ("open", 9, |_, file| drop(project::load(file).expect("a song"))),
    ("compile", 9, |song, _| drop(Compiler::default().compile(song))),
    ("render", 1, |song, file| {
        let request =
            ExportRequest { path: file.with_extension("wav"), bits: BitDepth::Int16, ..Default::default() };
        request.run(song, Path::new("/"), |_| ControlFlow::Continue(())).expect("an export");
    }),
];

pub fn run() {
    let folder = tempfile::tempdir().expect("a folder");
    let songs = [200, 2000].map(|bars| (arranged(bars), folder.path().join(format!("{bars}.json"))));
    for (name, runs, work) in WORKS {
        let [(short, little), (long, much)] =
            songs.each_ref().map(|(song, file)| cost(runs, || work(song, file)));
        let (slower, larger) = (long.div_duration_f64(short), much / little);
        println!(
            "  {name}: {short:.1?} and {long:.1?}, or {slower:.1} times; {little:.1} and {much:.1} MiB, or {larger:.1} times"
        );
    }
}

/// The best time, and the most that the heap grew, in MiB.
fn cost(runs: usize, work: impl Fn()) -> (Duration, f32) {
    let before = HEAP.current_usage_as_mb();
    HEAP.reset_peak_usage();
    let time = (0..runs).map(|_| timed(&work).1).min().unwrap_or_default();
    (time, HEAP.peak_usage_as_mb() - before)
}
