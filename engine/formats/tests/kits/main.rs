//! One test program for the kit formats.

mod archives;
mod drumgizmo;
mod folders;
mod hydrogen;
mod own;
mod roles;
mod sfz;
mod soundfont;

use std::fs;
use std::path::{Path, PathBuf};

use backbeat_formats::kit::{self, Choices, ReadKit};
use backbeat_model::Instrument;
use tempfile::TempDir;

const RATE: u32 = 48_000;

/// A folder for one test's files.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::Builder::new().prefix("Schlagzeug für 太鼓 ").tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name).components().collect()
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    /// A short mono sample under each name, with `|` between them.
    fn samples(&self, names: &str) {
        names.split('|').for_each(|name| drop(self.put(name, wav(&[0.5], 480))));
    }

    fn attempt(&self, name: &str, choices: Choices) -> Result<ReadKit, String> {
        let choices = Choices { own_folder: Some(self.path("home/kits")), ..choices };
        kit::read(&self.path(name), &choices).map_err(|error| error.to_string())
    }

    #[track_caller]
    fn read(&self, name: &str) -> ReadKit {
        self.attempt(name, Choices::default()).unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, name: &str, phrases: &[&str]) {
        let message = self.attempt(name, Choices::default()).expect_err(&phrases.join(", "));
        for phrase in phrases {
            assert!(message.contains(phrase), "{message:?} does not say {phrase:?}");
        }
    }
}

/// Each channel holds its level throughout.
fn wav(levels: &[f32], frames: usize) -> Vec<u8> {
    let (channels, sample_format) = (levels.len() as u16, hound::SampleFormat::Float);
    let spec = hound::WavSpec { channels, sample_rate: RATE, bits_per_sample: 32, sample_format };
    let mut bytes = std::io::Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
    levels.repeat(frames).into_iter().for_each(|level| writer.write_sample(level).unwrap());
    writer.finalize().unwrap();
    bytes.into_inner()
}

/// What sounds at a velocity: `+` between layers, and spaces between the samples that take turns in one.
fn heard(drum: &Instrument, velocity: f32) -> String {
    let stem = |file: &str| Path::new(file).file_stem().unwrap().to_str().unwrap().to_owned();
    let layers = drum.layers.iter().filter(|layer| layer.sounds_at(velocity));
    let turns =
        layers.map(|it| it.sample_paths.iter().map(|it| stem(it.files()[0])).collect::<Vec<_>>().join(" "));
    turns.collect::<Vec<_>>().join(" + ")
}

fn drums(read: &ReadKit) -> Vec<(&str, &str)> {
    read.kit.sounds().map(|drum| (drum.name.as_str(), drum.role.id())).collect()
}

fn chokes(drum: &Instrument) -> Vec<u32> {
    drum.shape.chokes.iter().map(|id| id.0).collect()
}

#[track_caller]
fn assert_near(found: f32, due: f32) {
    assert!((found - due).abs() <= 1e-3 * due.abs().max(1.0), "{found} is not {due}");
}
