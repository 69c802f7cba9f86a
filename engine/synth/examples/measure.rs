//! Prints the measures by which `docs/kits.md` compares drum hits in WAV files.

#[path = "../tests/kits/analysis.rs"]
mod analysis;

use analysis::{Hit, decibels, onset, peak};
use hound::{SampleFormat, WavReader};

fn main() -> Result<(), String> {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        return Err("usage: measure FILE.wav...".into());
    }
    println!("pitch Hz  centroid Hz  decay s  crest dB");
    for path in paths {
        let hit = read(&path).map_err(|error| format!("{path}: {error}"))?;
        let (pitch, centroid, decay) = (hit.pitch(0.0, 0.3), hit.centroid(), hit.decay());
        let crest = decibels(peak(&hit.frames)) - hit.loudness();
        println!("{pitch:>8.0} {centroid:>12.0} {decay:>8.2} {crest:>9.1}  {path}");
    }
    Ok(())
}

/// The sum of the file's channels. No measure depends on its scale.
fn read(path: &str) -> hound::Result<Hit> {
    let mut file = WavReader::open(path)?;
    let format = file.spec();
    let samples: hound::Result<Vec<f32>> = match format.sample_format {
        SampleFormat::Float => file.samples().collect(),
        SampleFormat::Int => file.samples::<i32>().map(|sample| Ok(sample? as f32)).collect(),
    };
    let mut frames: Vec<f32> =
        samples?.chunks(format.channels.into()).map(|frame| frame.iter().sum()).collect();
    frames.drain(..onset(&frames));
    Ok(Hit { frames, rate: format.sample_rate as f32 })
}
