//! Collecting decoded sound, within the limits of a sample or a recording.

use super::{AudioInfo, Fault, MOST_FRAMES, MOST_SECONDS, RATES};

/// A recording's watcher is asked this often.
const WATCH_FRAMES: usize = 1 << 16;

/// Above a float file that keeps the scale of 32-bit integers. More is damage, and would overflow what measures it.
const LOUDEST: f32 = 1e12;
const NO_MEMORY: &str = "there is not enough memory for it";

/// How long a sound may last, and what it is called when it does not.
#[derive(Clone, Copy)]
pub(super) struct Limit(usize, &'static str);

impl Limit {
    pub const SAMPLE: Self = Self(MOST_SECONDS, "a sample");
    pub const RECORDING: Self = Self(2 * MOST_SECONDS, "a recording");

    pub fn check(self, AudioInfo { rate, channels, frames }: AudioInfo) -> Result<(), Fault> {
        let Self(most_seconds, what) = self;
        // Many channels may take no more memory than the longest stereo sample.
        let most_frames = (2 * MOST_FRAMES / channels.max(2)).min(most_seconds * rate as usize);
        if frames > most_frames {
            let seconds = most_frames / rate as usize;
            return Err(Fault(format!(
                "it lasts more than {seconds} seconds, the limit for {what} at {rate} Hz"
            )));
        }
        Ok(())
    }
}

pub(super) struct Planes<'a> {
    limit: Limit,
    /// Says whether to go on.
    watcher: Option<&'a mut dyn FnMut() -> bool>,
    most_channels: usize,
    rate: u32,
    channels: Vec<Vec<f32>>,
}

impl<'a> Planes<'a> {
    pub fn new(most_channels: usize) -> Self {
        Self { limit: Limit::SAMPLE, watcher: None, most_channels, rate: 0, channels: Vec::new() }
    }

    pub fn of_recording(watcher: &'a mut dyn FnMut() -> bool) -> Self {
        Self { limit: Limit::RECORDING, watcher: Some(watcher), ..Self::new(2) }
    }

    /// Makes room for a sound whose length is certain. Returns how many of its channels are kept.
    pub fn expect(&mut self, info: AudioInfo) -> Result<usize, Fault> {
        self.admit(info)?;
        self.channels
            .iter_mut()
            .try_for_each(|it| it.try_reserve_exact(info.frames))
            .map_err(|_| NO_MEMORY)?;
        Ok(self.channels.len())
    }

    pub fn append(&mut self, rate: u32, block: &[Vec<f32>]) -> Result<(), Fault> {
        let first = block.first().ok_or("the audio has no channels")?;
        self.admit(AudioInfo { rate, channels: block.len(), frames: first.len() })?;
        let finite = |value: &f32| if value.abs() < LOUDEST { *value } else { 0.0 };
        for (index, channel) in self.channels.iter_mut().enumerate() {
            channel.try_reserve(first.len()).map_err(|_| NO_MEMORY)?;
            channel.extend(block.get(index).unwrap_or(first).iter().map(finite));
        }
        let is_due = self.info().frames % WATCH_FRAMES < first.len();
        if is_due && self.watcher.as_mut().is_some_and(|goes_on| !goes_on()) {
            return Err("it was cancelled".into());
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
        let so_far = self.info();
        self.limit.check(AudioInfo { frames: so_far.frames + frames, ..so_far })
    }
}

pub(super) fn check_rate(rate: u32) -> Result<(), Fault> {
    if RATES.contains(&rate) {
        return Ok(());
    }
    Err(Fault(format!("its rate is {rate} Hz; it must be from {} to {}", RATES.start(), RATES.end())))
}
