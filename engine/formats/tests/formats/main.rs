//! One test program for all the formats, which links once.

mod atomic;
mod decode;
mod edits;
mod encode;
mod library;
mod notation;
mod paths;
mod project;
mod project_faults;
mod resample;
mod saving;
mod text;
mod wav;

use std::fmt::{Debug, Display};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, impl Display>, phrases: &[&str]) {
    let message = result.map_err(|error| error.to_string()).expect_err(&phrases.join(", "));
    for phrase in phrases {
        assert!(message.contains(phrase), "{message:?} does not say {phrase:?}");
    }
}

/// Writes a file, and the folders above it.
fn put(folder: &Path, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, content).unwrap();
    path
}

fn names_in(folder: &Path) -> Vec<String> {
    let name = |entry: fs::DirEntry| entry.file_name().into_string().unwrap();
    let mut names: Vec<String> = fs::read_dir(folder).unwrap().flatten().map(name).collect();
    names.sort();
    names
}

fn utf16(text: &str, unit_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit_bytes).collect()
}

fn sine(hertz: f64, rate: u32, frames: usize) -> Vec<f32> {
    let step = std::f64::consts::TAU * hertz / f64::from(rate);
    (0..frames).map(|frame| (0.5 * (frame as f64 * step).sin()) as f32).collect()
}

/// How far the difference between two sounds lies below a [`sine`], in decibels.
fn match_db(sound: &[f32], due: &[f32]) -> f64 {
    let error: f64 = sound.iter().zip(due).map(|(a, b)| f64::from(a - b).powi(2)).sum();
    10.0 * (0.125 * due.len() as f64 / error).log10()
}

/// Every channel of a file, as `sox` or `ffmpeg` reads it.
fn read_back(path: &Path, program: &str, channels: usize) -> Vec<Vec<f32>> {
    let (before, after) = match program {
        "sox" => ("-V1", "-t f32 -"),
        _ => ("-i", "-f f32le -"),
    };
    let raw = Command::new(program).arg(before).arg(path).args(after.split(' ')).output().unwrap().stdout;
    let values: Vec<f32> = raw.as_chunks().0.iter().map(|bytes| f32::from_le_bytes(*bytes)).collect();
    (0..channels).map(|channel| values.iter().skip(channel).step_by(channels).copied().collect()).collect()
}
