//! The mixer: a strip for each instrument, with smoothed gain and pan, summed into its output.

pub(crate) mod kernels;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use backbeat_model::{Instrument, InstrumentId, SampleRate, Seconds};

use crate::Ports;

/// The most frames mixed at once; a strip's buffers then stay in the first-level cache.
pub(crate) const BLOCK: usize = 512;
const SMOOTHING: Seconds = Seconds(0.02);

/// Names a separate stereo pair in a form that the callback can compare.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct OutputId(u64);

impl OutputId {
    pub fn named(name: &str) -> Self {
        Self(BuildHasherDefault::<DefaultHasher>::default().hash_one(name))
    }
}

/// A balance law: unity on both sides at the centre, and the far side falls as the pan moves.
pub(crate) fn side_gains(gain: f32, pan: f32) -> [f32; 2] {
    [gain * (1.0 - pan).min(1.0), gain * (1.0 + pan).min(1.0)]
}

/// A gain that reaches `target` in `frames`, and is `step` further from it for each frame before that.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ramp {
    pub target: f32,
    pub step: f32,
    pub frames: usize,
}

impl Ramp {
    fn steady(target: f32) -> Self {
        Self { target, step: 0.0, frames: 0 }
    }

    fn value(self) -> f32 {
        self.target + self.step * self.frames as f32
    }

    fn towards(self, target: f32, frames: usize) -> Self {
        if target == self.target {
            self
        } else {
            Self { target, step: (self.value() - target) / frames as f32, frames }
        }
    }
}

struct Strip {
    instrument: Option<InstrumentId>,
    output: Option<OutputId>,
    gains: [Ramp; 2],
    /// Whether a voice has written to `buffers` in this block. A silent strip costs nothing.
    has_input: bool,
    buffers: [[f32; BLOCK]; 2],
}

impl Strip {
    fn new(instrument: Option<InstrumentId>, output: Option<OutputId>, gains: [f32; 2]) -> Self {
        Self {
            instrument,
            output,
            gains: gains.map(Ramp::steady),
            has_input: false,
            buffers: [[0.0; BLOCK]; 2],
        }
    }

    fn add_to(&self, out: [&mut [f32]; 2], frames: &Range<usize>) {
        for ((out, input), gain) in out.into_iter().zip(&self.buffers).zip(self.gains) {
            let Some(out) = out.get_mut(frames.clone()) else { continue };
            match gain.frames {
                0 => kernels::add_scaled(out, input, gain.target),
                _ => kernels::add_ramped(out, input, gain),
            }
        }
    }
}

pub(crate) struct Mixer {
    /// The direct strip, then by instrument id.
    strips: Vec<Strip>,
    smoothing_frames: usize,
}

impl Mixer {
    /// Goes to the main output at unity.
    pub const DIRECT_STRIP: usize = 0;

    pub fn new(instruments: &[Instrument], rate: SampleRate) -> Self {
        let mut strips = vec![Strip::new(None, None, [1.0; 2])];
        strips.extend(instruments.iter().map(|it| {
            Strip::new(Some(it.id), it.output.as_deref().map(OutputId::named), side_gains(it.gain, it.pan))
        }));
        strips.sort_by_key(|strip| strip.instrument);
        Self { strips, smoothing_frames: rate.frames(SMOOTHING) as usize }
    }

    pub fn strip_of(&self, instrument: InstrumentId) -> Option<usize> {
        self.strips.binary_search_by_key(&Some(instrument), |strip| strip.instrument).ok()
    }

    pub fn gains(&self, strip: usize) -> [f32; 2] {
        self.strips[strip].gains.map(Ramp::value)
    }

    /// Makes each strip glide from where it stood in the mixer that this one replaces.
    pub fn glide_from(&mut self, old: &Self) {
        for strip in &mut self.strips {
            if let Some(index) = strip.instrument.and_then(|instrument| old.strip_of(instrument)) {
                let from = old.strips[index].gains;
                strip.gains =
                    [0, 1].map(|side| from[side].towards(strip.gains[side].target, self.smoothing_frames));
            }
        }
    }

    pub fn move_fader(&mut self, instrument: InstrumentId, gains: [f32; 2]) {
        if let Some(index) = self.strip_of(instrument) {
            for (ramp, gain) in self.strips[index].gains.iter_mut().zip(gains) {
                *ramp = ramp.towards(gain, self.smoothing_frames);
            }
        }
    }

    /// The buffers to which a strip's voices add this block.
    pub fn input(&mut self, strip: usize, frames: usize) -> [&mut [f32]; 2] {
        let strip = &mut self.strips[strip];
        let mut buffers = strip.buffers.each_mut().map(|buffer| &mut buffer[..frames]);
        if !std::mem::replace(&mut strip.has_input, true) {
            buffers.iter_mut().for_each(|buffer| buffer.fill(0.0));
        }
        buffers
    }

    /// Adds this block to `frames` of the outputs. A strip whose pair the host lacks goes to the main one.
    pub fn mix(&mut self, ports: &mut impl Ports, frames: Range<usize>) {
        for strip in &mut self.strips {
            if std::mem::take(&mut strip.has_input) {
                match strip.output.and_then(|output| ports.separate(output)) {
                    Some(out) => strip.add_to(out, &frames),
                    None => strip.add_to(ports.main(), &frames),
                }
            }
            for gain in &mut strip.gains {
                gain.frames = gain.frames.saturating_sub(frames.len());
            }
        }
    }
}
