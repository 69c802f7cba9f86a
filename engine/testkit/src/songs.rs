//! Songs of clicks, in which each hit can be found to the frame.

use std::path::{Path, PathBuf};

use backbeat_model::{Catalog, Edit, SampleRate, Song, Tick};
use serde_json::{Value, json};

/// The level of the one frame of `click.wav`.
pub const CLICK: f32 = 0.5;

/// Instrument 1, a kick, every `step` ticks for `bars` of 4/4 at 120 BPM. Instrument 2 is a snare with no notes.
pub fn clicks(step: i64, bars: i64) -> Song {
    let drum = |id, role| json!({ "id": id, "role": role, "layers": [{ "samplePaths": ["click.wav"] }] });
    let note = json!({ "instrumentId": 1, "offsetTick": 0, "velocity": 1 });
    let region = json!({
        "id": "clicks", "type": "groove", "startTick": 0, "lengthTicks": bars * 3840, "patternId": "click"
    });
    let song = json!({
        "tempoMap": [{ "atTick": 0, "bpm": 120 }],
        "meterMap": [{ "atTick": 0, "numerator": 4, "denominator": 4 }],
        "instruments": [drum(1, "kick"), drum(2, "snare")],
        "patterns": [{ "id": "click", "lengthTicks": step, "notes": [note] }],
        "tracks": [{ "id": "drums", "regions": [region] }],
    });
    serde_json::from_value(song).expect("a song")
}

/// Takes a list of edit commands.
#[track_caller]
pub fn edited(song: &Song, edits: Value) -> Song {
    let edits = serde_json::from_value(edits).expect("a list of edits");
    Edit::Batch { edits }.apply(song, &Catalog::default()).expect("edits that apply")
}

/// The frames of every `step`th tick, as far as `end`.
pub fn frames_of(song: &Song, step: i64, rate: u32, end: i64) -> Vec<i64> {
    let rate = SampleRate::try_from(rate).expect("a rate");
    let frames = (0..).map(|nth| song.tempo_map.frame_at(Tick(nth * step), rate).0);
    frames.take_while(|frame| *frame < end).collect()
}

/// Writes the project and its `click.wav`, and returns the project's file.
pub fn save(song: &Song, folder: &Path) -> PathBuf {
    let mut project = serde_json::to_value(song).expect("JSON");
    project["fileFormatVersion"] = 1.into();
    let file = folder.join("project.json");
    std::fs::write(&file, project.to_string()).expect("a project file");
    let mut click = [0.0; 64];
    click[0] = CLICK;
    write_wav(&folder.join("click.wav"), &click);
    file
}

/// Mono, at 48 kHz.
pub fn write_wav(file: &Path, frames: &[f32]) {
    let sample_format = hound::SampleFormat::Float;
    let spec = hound::WavSpec { channels: 1, sample_rate: 48_000, bits_per_sample: 32, sample_format };
    let mut wav = hound::WavWriter::create(file, spec).expect("a WAV file");
    frames.iter().try_for_each(|frame| wav.write_sample(*frame)).and(wav.finalize()).expect("a WAV file");
}
