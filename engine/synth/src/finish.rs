//! What turns a mix of parts into a sample: saturation, a low cut, a set loudness and a clean end.

use std::f64::consts::TAU;

use crate::Rendered;
use crate::signal::{MidSide, RATE, fade_out, frames, from_db};

/// The ear judges a hit by about its first tenth of a second.
const LOUDNESS_SECONDS: f64 = 0.1;
/// The tail is cut where it stays this far below the peak.
const SILENCE_DB: f64 = -66.0;
/// The share of a sound's greatest length that fades out, for those that would ring on.
const LONG_FADE: f64 = 0.3;
/// The fade of a tail that has died by itself.
const LAST_FADE_SECONDS: f64 = 0.01;

/// Rounds off the peaks, as a preamplifier or tape does. At a `drive` of 1 the peak loses 3 dB.
pub(crate) fn saturate(sound: &mut [MidSide], drive: f64) {
    let peak = sound.iter().fold(f32::MIN_POSITIVE, |peak, frame| frame.re.abs().max(peak));
    let scale = drive as f32 / peak;
    for frame in sound {
        let driven = frame.re * scale;
        *frame /= (1.0 + driven * driven).sqrt();
    }
}

/// A first-order high-pass filter.
pub(crate) fn cut_below(sound: &mut [MidSide], hertz: f64) {
    let follow = (1.0 - (-TAU * hertz / RATE).exp()) as f32;
    // The offset keeps the filter out of the slow subnormal range when the sound has ended.
    let (mut low, offset) = (MidSide::ZERO, MidSide::new(1e-20, 1e-20));
    for frame in sound {
        *frame -= low;
        low += *frame * follow + offset;
    }
}

/// Scales the sound so that its opening has a root mean square of `decibels`.
pub(crate) fn set_loudness(sound: &mut [MidSide], decibels: f64) {
    let span = frames(LOUDNESS_SECONDS);
    let energy: f64 = sound.iter().take(span).map(|frame| f64::from(frame.norm_sqr())).sum();
    let gain = (from_db(decibels) / (energy / span as f64).sqrt().max(1e-12)) as f32;
    sound.iter_mut().for_each(|frame| *frame *= gain);
}

/// Brings the sound to zero by its greatest length, and drops the silent tail.
pub(crate) fn fade_and_trim(sound: &mut Vec<MidSide>) {
    let kept = (sound.len() as f64 * (1.0 - LONG_FADE)) as usize;
    fade_out(&mut sound[kept..]);
    let peak = sound.iter().fold(0.0, |peak, frame| frame.norm_sqr().max(peak));
    let silence = peak * from_db(2.0 * SILENCE_DB) as f32;
    sound.truncate(sound.iter().rposition(|frame| frame.norm_sqr() > silence).map_or(0, |last| last + 1));
    let kept = sound.len().saturating_sub(frames(LAST_FADE_SECONDS));
    fade_out(&mut sound[kept..]);
}

pub(crate) fn into_channels(sound: &[MidSide], stereo: bool) -> Rendered {
    let channel = |side: f32| sound.iter().map(|frame| frame.re + side * frame.im).collect();
    if stereo {
        Rendered { left: channel(1.0), right: Some(channel(-1.0)) }
    } else {
        Rendered { left: channel(0.0), right: None }
    }
}
