//! Microphones mixed to stereo.

use std::collections::BTreeSet;
use std::path::Path;

use backbeat_model::MixedChannel;

use crate::FormatError;
use crate::audio::{self, Audio};

/// The gain that is written as 1000.
pub(super) const UNITY: f32 = 1000.0;

/// Whether both sides come out the same, so that one is enough.
pub(super) fn is_mono(channels: &[MixedChannel]) -> bool {
    channels.iter().all(|channel| channel.gains[0] == channel.gains[1])
}

/// Decodes each file once, however many of its channels are used. `files` has each channel's, as it was found.
pub fn render(channels: &[MixedChannel], files: &[&Path]) -> Result<Audio, FormatError> {
    let mut sides = vec![Vec::<f32>::new(); if is_mono(channels) { 1 } else { 2 }];
    let mut mix_rate = None;
    for path in files.iter().collect::<BTreeSet<_>>() {
        let (rate, planes) = audio::decode_channels(path)?;
        let mix_rate = *mix_rate.get_or_insert(rate);
        if planes[0].len() * mix_rate as usize / rate as usize > audio::MOST_FRAMES {
            let limit = audio::MOST_FRAMES / mix_rate as usize;
            let cause = format!("it lasts more than {limit} seconds, the limit for a mix at {mix_rate} Hz");
            return Err(FormatError::in_file(path.display(), cause));
        }
        for (MixedChannel { channel, gains, .. }, _) in
            channels.iter().zip(files).filter(|(_, it)| *it == path)
        {
            // As in DrumGizmo, a channel that the file lacks is its last.
            let Some(mut plane) = planes.get(usize::from(*channel)).or(planes.last()) else { continue };
            let converted;
            if rate != mix_rate {
                converted = audio::resample(Audio { rate, left: plane.clone(), right: None }, mix_rate);
                plane = &converted.left;
            }
            for (side, gain) in sides.iter_mut().zip(gains.map(|gain| f32::from(gain) / UNITY)) {
                side.resize(side.len().max(plane.len()), 0.0);
                side.iter_mut().zip(plane).for_each(|(sum, level)| *sum += gain * level);
            }
        }
    }
    let mut sides = sides.into_iter();
    let rate = mix_rate.unwrap_or(super::USUAL_RATE as u32);
    Ok(Audio { rate, left: sides.next().unwrap_or_default(), right: sides.next() })
}
