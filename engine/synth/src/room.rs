//! The room that a kit stands in: a stereo impulse response, and convolution with it.

use std::sync::OnceLock;

use rustfft::FftDirection::{Forward, Inverse};
use serde::Deserialize;

use crate::cloud::Cloud;
use crate::signal::{MidSide, fade_out, fft, from_db};
use crate::stroke::Stroke;

/// Only a hit's first 0.17 s goes to the room. That is where its energy is, and one transform holds it.
const SEND: usize = 1 << 13;
/// The longest response: 0.51 s.
const RESPONSE: usize = 3 * SEND;
const SIZE: usize = SEND + RESPONSE;

#[derive(Debug, Deserialize)]
#[serde(transparent)]
pub(crate) struct Room {
    reflections: Cloud,
    #[serde(skip)]
    spectrum: OnceLock<Vec<MidSide>>,
}

impl Room {
    /// Adds the room's answer to `sound`, at `decibels` against the dry sound where the room is loudest.
    pub fn add_to(&self, sound: &mut [MidSide], decibels: f64) {
        let response = self.spectrum.get_or_init(|| self.response_spectrum());
        let gain = (from_db(decibels) / SIZE as f64) as f32;
        let mut wet: Vec<MidSide> = sound.iter().take(SEND).map(|frame| (frame.re * gain).into()).collect();
        wet.resize(SIZE, MidSide::ZERO);
        fade_out(&mut wet[SEND / 2..SEND]);
        fft(SIZE, Forward).process(&mut wet);
        wet.iter_mut().zip(response).for_each(|(bin, response)| *bin *= response);
        fft(SIZE, Inverse).process(&mut wet);
        sound.iter_mut().zip(wet).for_each(|(sum, frame)| *sum += frame);
    }

    fn response_spectrum(&self) -> Vec<MidSide> {
        let stroke = Stroke {
            seed: "room".into(),
            strength: 1.0,
            tuning: 1.0,
            sustain: 1.0,
            variation: 0.0,
            frames: RESPONSE,
        };
        let mut response = vec![MidSide::ZERO; SIZE];
        self.reflections.add_to(&mut response, "reflections", &stroke);
        fft(SIZE, Forward).process(&mut response);
        let band_power =
            |band: &[MidSide]| band.iter().map(MidSide::norm_sqr).sum::<f32>() / band.len() as f32;
        let gain = response.chunks(512).map(band_power).fold(f32::MIN_POSITIVE, f32::max).sqrt();
        response.iter().map(|bin| bin / gain).collect()
    }
}
