//! No input panics. Good files and commands are damaged at random, and whatever is still accepted must be a valid
//! song that compiles and plays. `scripts/fuzz` runs it for longer, with other seeds.

mod campaign;
mod commands;
mod edits;
mod files;
mod mutate;

use std::fs;
use std::path::Path;
use std::sync::Arc;

use backbeat_model::{SampleRate, Song, Tick};
use backbeat_playback::{Compiler, RenderPlan, Rendering, Sample, SamplerKit, Sound};
use serde_json::Value;

const TESTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests");
/// Longer songs are only played from their start, so that a case stays quick.
const LONGEST_COMPILED: Tick = Tick(200_000);

/// The seeds, beside the first release's files without their `-version-1`.
fn furnish(folder: &Path) {
    for (from, to) in [("fuzz/seeds", ""), ("version-1", ""), ("version-1/samples", "samples")] {
        fs::create_dir_all(folder.join(to)).unwrap();
        for entry in
            fs::read_dir(Path::new(TESTS).join(from)).unwrap().flatten().filter(|it| it.path().is_file())
        {
            let name = entry.file_name().into_string().unwrap().replace("-version-1", "");
            fs::copy(entry.path(), folder.join(to).join(name)).unwrap();
        }
    }
}

fn seed_lines(name: &str) -> Vec<Value> {
    let lines = fs::read_to_string(format!("{TESTS}/fuzz/seeds/{name}.jsonl")).unwrap();
    lines.lines().map(|line| line.parse().unwrap()).collect()
}

fn song_with_everything() -> Song {
    backbeat_formats::project::load(&Path::new(TESTS).join("version-1/project-version-1.json")).unwrap()
}

/// What must hold of any song that was accepted.
fn exercise(song: &Song) {
    song.validate().unwrap();
    let reread: Song = serde_json::from_str(&serde_json::to_string(song).unwrap()).unwrap();
    reread.validate().unwrap();
    if song.end_tick() < LONGEST_COMPILED {
        let mut last = Tick::ZERO;
        Compiler::default().compile(song).for_each_hit(|hit| {
            assert!(
                std::mem::replace(&mut last, hit.tick) <= hit.tick && (0.0..=1.0).contains(&hit.velocity)
            );
        });
    }
    let sample = Arc::new(Sample::new(vec![0.5; 300], None));
    let kit =
        SamplerKit::new(song.instruments.iter().map(|it| Arc::new(Sound::new(it, |_| Some(sample.clone())))));
    let plan = RenderPlan { ticks: Some(Tick::ZERO..Tick::WHOLE), ..RenderPlan::default() };
    let mut rendering = Rendering::new(song, kit, SampleRate::try_from(8000).unwrap(), &plan, &mut |_| None);
    for _ in 0..2 {
        rendering.advance();
        assert!(rendering.mix().concat().iter().all(|level| level.is_finite()));
    }
}
