//! Collecting decoded sound, within the limits of a sample.

use super::{AudioInfo, Fault, MOST_FRAMES, MOST_SECONDS, RATES};

pub(super) struct Planes {
    most_channels: usize,
    rate: u32,
    channels: Vec<Vec<f32>>,
}

impl Planes {
    pub fn new(most_channels: usize) -> Self {
        Self { most_channels, rate: 0, channels: Vec::new() }
    }

    /// Makes room for a sound whose length is certain. Returns how many of its channels are kept.
    pub fn expect(&mut self, info: AudioInfo) -> Result<usize, Fault> {
        self.admit(info)?;
        self.channels.iter_mut().for_each(|channel| channel.reserve_exact(info.frames));
        Ok(self.channels.len())
    }

    pub fn append(&mut self, rate: u32, block: &[Vec<f32>]) -> Result<(), Fault> {
        let first = block.first().ok_or("the audio has no channels")?;
        self.admit(AudioInfo { rate, channels: block.len(), frames: first.len() })?;
        let finite = |value: &f32| if value.is_finite() { *value } else { 0.0 };
        for (index, channel) in self.channels.iter_mut().enumerate() {
            channel.extend(block.get(index).unwrap_or(first).iter().map(finite));
        }
        Ok(())
    }

    pub fn info(&self) -> AudioInfo {
        let frames = self.channels.first().map_or(0, Vec::len);
        AudioInfo { rate: self.rate, channels: self.channels.len(), frames }
    }

    pub fn finish(mut self) -> Result<(u32, Vec<Vec<f32>>), Fault> {
        if self.info().frames == 0 {
            return Err("the file holds no sound".into());
        }
        self.channels.iter_mut().for_each(Vec::shrink_to_fit);
        Ok((self.rate, self.channels))
    }

    fn admit(&mut self, AudioInfo { rate, channels, frames }: AudioInfo) -> Result<(), Fault> {
        check_rate(rate)?;
        if self.channels.is_empty() {
            (self.rate, self.channels) = (rate, vec![Vec::new(); channels.min(self.most_channels)]);
        }
        if rate != self.rate {
            return Err(Fault(format!(
                "its rate changes from {} to {rate} Hz part of the way through",
                self.rate
            )));
        }
        // Many channels may take no more memory than the longest stereo sample.
        let most_frames = (2 * MOST_FRAMES / self.channels.len().max(2)).min(MOST_SECONDS * rate as usize);
        if self.info().frames + frames > most_frames {
            let seconds = most_frames / rate as usize;
            return Err(Fault(format!(
                "it lasts more than {seconds} seconds, the limit for a sample at {rate} Hz"
            )));
        }
        Ok(())
    }
}

pub(super) fn check_rate(rate: u32) -> Result<(), Fault> {
    if RATES.contains(&rate) {
        return Ok(());
    }
    Err(Fault(format!("its rate is {rate} Hz; it must be from {} to {}", RATES.start(), RATES.end())))
}
