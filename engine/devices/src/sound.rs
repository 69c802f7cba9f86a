//! The default sound device.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

use assert_no_alloc::assert_no_alloc;
use backbeat_model::SampleRate;
use backbeat_playback::{Engine, StereoPorts};
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, ErrorKind, FromSample, SampleFormat, SizedSample, SupportedBufferSize};

/// Short enough for a clicked drum to feel immediate, long enough for a thread with no real-time priority.
const PERIOD: u32 = 512;
const BLOCK: usize = 2048;

#[derive(Debug, thiserror::Error)]
#[error("the default sound device cannot be opened: {0}")]
pub struct DeviceError(String);

impl From<cpal::Error> for DeviceError {
    fn from(error: cpal::Error) -> Self {
        Self(error.to_string())
    }
}

/// A device that has been found. Its rate is known, so an engine can be made for it.
pub struct SoundDevice {
    device: cpal::Device,
    config: cpal::SupportedStreamConfig,
    rate: SampleRate,
}

impl SoundDevice {
    pub fn find_default() -> Result<Self, DeviceError> {
        let device = cpal::default_host().default_output_device();
        let device = device.ok_or_else(|| DeviceError("there is none".into()))?;
        let config = device.default_output_config()?;
        let rate = config.sample_rate().try_into().map_err(DeviceError)?;
        Ok(Self { device, config, rate })
    }

    pub fn rate(&self) -> SampleRate {
        self.rate
    }

    /// Plays `engine` until the result is dropped.
    pub fn host(self, engine: Engine) -> Result<DeviceHost, DeviceError> {
        match self.config.sample_format() {
            SampleFormat::F32 => self.host_as::<f32>(engine),
            SampleFormat::F64 => self.host_as::<f64>(engine),
            SampleFormat::I32 => self.host_as::<i32>(engine),
            SampleFormat::I24 => self.host_as::<cpal::I24>(engine),
            SampleFormat::I16 => self.host_as::<i16>(engine),
            SampleFormat::U16 => self.host_as::<u16>(engine),
            SampleFormat::U8 => self.host_as::<u8>(engine),
            other => Err(DeviceError(format!("it takes only {other} samples"))),
        }
    }

    fn host_as<T: SizedSample + FromSample<f32>>(
        self,
        mut engine: Engine,
    ) -> Result<DeviceHost, DeviceError> {
        let mut config = self.config.config();
        if let SupportedBufferSize::Range { min, max } = *self.config.buffer_size() {
            config.buffer_size = BufferSize::Fixed(PERIOD.min(max).max(min));
        }
        let channels = usize::from(config.channels).max(1);
        let (mut left, mut right) = (vec![0.0; BLOCK], vec![0.0; BLOCK]);
        let play = move |out: &mut [T], _: &cpal::OutputCallbackInfo| {
            assert_no_alloc(|| {
                for out in out.chunks_mut(BLOCK * channels) {
                    let frames = out.len() / channels;
                    let (left, right) = (&mut left[..frames], &mut right[..frames]);
                    engine.process(None, std::iter::empty(), &mut StereoPorts(left, right));
                    interleave(left, right, out, channels);
                }
            });
        };

        let health = Arc::<Health>::default();
        let reported = health.clone();
        let report = move |error: cpal::Error| match error.kind() {
            ErrorKind::Xrun => drop(reported.xruns.fetch_add(1, Relaxed)),
            ErrorKind::DeviceChanged | ErrorKind::RealtimeDenied => {}
            _ => reported.failed.store(true, Relaxed),
        };
        let stream = self.device.build_output_stream(config, play, report, None)?;
        stream.play()?;
        Ok(DeviceHost { _stream: stream, health })
    }
}

/// A mono device gets both sides, and channels beyond the second get silence.
fn interleave<T: SizedSample + FromSample<f32>>(left: &[f32], right: &[f32], out: &mut [T], channels: usize) {
    // Just under 1, which an integer format could not hold.
    let convert = |value: f32| T::from_sample(value.clamp(-1.0, 1.0 - f32::EPSILON));
    for ((frame, left), right) in out.chunks_mut(channels).zip(left).zip(right) {
        match frame {
            [only] => *only = convert((left + right) / 2.0),
            [first, second, rest @ ..] => {
                (*first, *second) = (convert(*left), convert(*right));
                rest.fill(T::EQUILIBRIUM);
            }
            [] => {}
        }
    }
}

#[derive(Default)]
struct Health {
    xruns: AtomicU32,
    failed: AtomicBool,
}

pub struct DeviceHost {
    _stream: cpal::Stream,
    health: Arc<Health>,
}

impl DeviceHost {
    pub fn is_alive(&self) -> bool {
        !self.health.failed.load(Relaxed)
    }

    pub fn xruns(&self) -> u32 {
        self.health.xruns.load(Relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_channels_is_served_and_overs_are_clipped() {
        let served = |channels| {
            let mut out = vec![7_i16; 2 * channels];
            interleave(&[0.5, 3.0], &[-0.25, 3.0], &mut out, channels);
            out
        };
        assert_eq!(served(1), [4096, 32767]);
        assert_eq!(served(2), [16384, -8192, 32767, 32767]);
        assert_eq!(served(3), [16384, -8192, 0, 32767, 32767, 0]);
    }
}
