//! Writes a built-in kit's samples as WAV files, and prints what each sound costs.

use std::error::Error;
use std::path::Path;
use std::time::Instant;

use backbeat_synth::{Rendered, SAMPLE_RATE, kits, render};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [id, folder] = arguments.as_slice() else {
        return Err("usage: audition KIT FOLDER".into());
    };
    let kit = kits().into_iter().find(|kit| kit.id == *id).ok_or(format!("there is no kit {id}"))?;
    std::fs::create_dir_all(folder)?;
    let (mut all_seconds, mut all_megabytes) = (0.0, 0.0);
    println!("role               gain    pan  seconds       MB");
    for sound in &kit.sounds {
        let (mut seconds, mut megabytes) = (0.0, 0.0);
        for (layer, range) in (0..).zip(&sound.layers) {
            for take in 0..range.takes {
                let started = Instant::now();
                let sample = render(id, kit.version, &sound.role, layer, take)?;
                seconds += started.elapsed().as_secs_f64();
                megabytes += 4e-6 * (sample.left.len() + sample.right.as_ref().map_or(0, Vec::len)) as f64;
                write(&Path::new(folder).join(format!("{}_{layer}_{take}.wav", sound.role)), &sample)?;
            }
        }
        println!("{:<16} {:>6.3} {:>6.2} {seconds:>8.3} {megabytes:>8.1}", sound.role, sound.gain, sound.pan);
        all_seconds += seconds;
        all_megabytes += megabytes;
    }
    println!("{:<30} {all_seconds:>8.3} {all_megabytes:>8.1}", "total");
    Ok(())
}

fn write(path: &Path, sample: &Rendered) -> hound::Result<()> {
    let channels: Vec<&Vec<f32>> = [&sample.left].into_iter().chain(&sample.right).collect();
    let format = hound::WavSpec {
        channels: channels.len() as u16,
        sample_rate: SAMPLE_RATE,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    let mut file = hound::WavWriter::create(path, format)?;
    for frame in 0..sample.left.len() {
        channels.iter().try_for_each(|channel| file.write_sample(channel[frame]))?;
    }
    file.finalize()
}
