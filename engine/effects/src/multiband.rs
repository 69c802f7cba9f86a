//! Three compressors between Linkwitz-Riley crossovers of 24 dB an octave, whose bands sum flat.

use crate::algorithm::Algorithm;
use crate::parts::{BUTTERWORTH, Filter, Last, Reducer, Section, Stereo, gain_of};

const PARAMETERS: usize = 19;

#[derive(Default)]
struct Crossover {
    frequency: Last<1>,
    low_pass: Section,
    all_pass: Section,
    filters: [Filter; 3],
}

impl Crossover {
    fn tune(&mut self, frequency: f64, rate: f64) {
        if self.frequency.changes_to([frequency]) {
            let cutoff = Section::warp(frequency, rate);
            self.low_pass = Section::low_pass(cutoff, BUTTERWORTH);
            self.all_pass = Section::all_pass(cutoff, BUTTERWORTH);
        }
    }

    /// The two bands sum to the all-pass, so the high one is what the low one leaves of it.
    #[inline]
    fn split(&mut self, input: Stereo) -> [Stereo; 2] {
        let [first, second, whole] = &mut self.filters;
        let low = second.tick(&self.low_pass, first.tick(&self.low_pass, input));
        [low, whole.tick(&self.all_pass, input) - low]
    }
}

#[derive(Default)]
struct Band {
    reducer: Reducer,
    decibels: Last<1>,
    gain: f64,
}

#[derive(Default)]
pub struct Multiband {
    rate: f64,
    crossovers: [Crossover; 2],
    /// Gives the low band the phase that the high crossover gives the others.
    alignment: Filter,
    bands: [Band; 3],
}

impl Multiband {
    pub fn new(rate: f64) -> Self {
        Self { rate, ..Self::default() }
    }
}

impl Algorithm<PARAMETERS> for Multiband {
    fn configure(&mut self, values: &[f64; PARAMETERS]) {
        let &[low_crossover, high_crossover, ref bands @ .., knee, output] = values;
        self.crossovers[0].tune(low_crossover, self.rate);
        self.crossovers[1].tune(high_crossover, self.rate);
        for (band, &[threshold, ratio, attack, release, gain]) in
            self.bands.iter_mut().zip(bands.as_chunks().0)
        {
            band.reducer.set_curve(threshold, ratio, knee);
            band.reducer.set_times(attack, release, self.rate);
            if band.decibels.changes_to([gain + output]) {
                band.gain = gain_of(gain + output);
            }
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        let [low, rest] = self.crossovers[0].split(input);
        let [mid, high] = self.crossovers[1].split(rest);
        let low = self.alignment.tick(&self.crossovers[1].all_pass, low);
        let mut sum = Stereo::default();
        for (band, signal) in self.bands.iter_mut().zip([low, mid, high]) {
            sum += signal * (band.gain * band.reducer.gain(signal.peak().powi(2)));
        }
        sum
    }

    fn clear(&mut self) {
        self.crossovers.iter_mut().for_each(|crossover| crossover.filters = Default::default());
        self.alignment = Filter::default();
        self.bands.iter_mut().for_each(|band| band.reducer.clear());
    }

    fn memory(&self) -> usize {
        self.bands.iter().map(|band| band.reducer.memory()).fold(0, usize::max)
    }

    fn take_reduction(&mut self) -> [f32; 3] {
        self.bands.each_mut().map(|band| band.reducer.take_greatest())
    }
}
