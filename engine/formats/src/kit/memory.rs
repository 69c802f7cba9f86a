//! How much memory a kit will take.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use backbeat_model::{DrumKit, SampleRate, SampleSource};
use rayon::prelude::*;

use super::mix;
use super::soundfont::Font;
use crate::audio::{self, AudioInfo};

/// Of its sampled sounds once they are loaded at `rate`, from the files' headers alone.
pub fn memory_bytes(kit: &DrumKit, rate: SampleRate) -> u64 {
    let sources: HashSet<&SampleSource> = kit.instruments.iter().flat_map(|it| it.sources()).collect();
    let mut fonts = HashMap::new();
    for source in &sources {
        if let SampleSource::SoundFont(it) = source {
            fonts.entry(&it.path).or_insert_with(|| Font::open(Path::new(&*it.path)).ok());
        }
    }
    let extent = |it: AudioInfo| (it.frames as f64 / f64::from(it.rate), it.channels.min(2));
    let probe = |path: &str| audio::probe(Path::new(path)).ok().map(extent);
    let seconds_and_sides = |source: &&SampleSource| match source {
        SampleSource::File(path) => probe(path),
        SampleSource::Synth(_) => None,
        SampleSource::SoundFont(it) => fonts[&it.path].as_ref()?.info(it.sample, it.right).ok().map(extent),
        SampleSource::Mix(channels) => {
            let files: HashSet<&str> = source.files().into_iter().collect();
            let longest = files.into_iter().filter_map(probe).map(|(seconds, _)| seconds).fold(0.0, f64::max);
            Some((longest, if mix::is_mono(channels) { 1 } else { 2 }))
        }
    };
    let bytes = |(seconds, sides): (f64, usize)| {
        (seconds * f64::from(rate.hertz())).round() as u64 * (sides * size_of::<f32>()) as u64
    };
    sources.par_iter().filter_map(seconds_and_sides).map(bytes).sum()
}
