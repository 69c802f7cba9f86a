//! A feed-forward compressor with a soft knee. Both sides get the same gain, so the image stays still.

use crate::algorithm::Algorithm;
use crate::parts::{
    BUTTERWORTH, Crossfade, Filter, Last, Reducer, SETTLING, Section, Stereo, frames_of, gain_of, smoothing,
};

const RMS_MILLISECONDS: f64 = 10.0;
/// The side-chain's high-pass is off at the first frequency, and all there from the second.
const KEY_FILTER_FADE: [f64; 2] = [10.0, 15.0];

pub struct Compressor {
    rate: f64,
    reducer: Reducer,
    key_frequency: Last<1>,
    key_section: Section,
    key_filter: Filter,
    key_filter_share: f64,
    is_rms: Crossfade<bool>,
    rms_smoothing: f64,
    mean_square: Stereo,
    dry: f64,
    wet: f64,
}

impl Compressor {
    pub fn new(rate: f64) -> Self {
        Self {
            rate,
            reducer: Reducer::default(),
            key_frequency: Last::default(),
            key_section: Section::default(),
            key_filter: Filter::default(),
            key_filter_share: 0.0,
            is_rms: Crossfade::new(false, rate),
            rms_smoothing: smoothing(RMS_MILLISECONDS, rate),
            mean_square: Stereo::default(),
            dry: 0.0,
            wet: 1.0,
        }
    }
}

impl Algorithm<9> for Compressor {
    fn configure(&mut self, values: &[f64; 9]) {
        let &[threshold, ratio, attack, release, knee, detector, high_pass, makeup, mix] = values;
        self.reducer.set_curve(threshold, ratio, knee);
        self.reducer.set_times(attack, release, self.rate);
        self.is_rms.wanted = detector > 0.0;
        if self.key_frequency.changes_to([high_pass]) {
            let [off, on] = KEY_FILTER_FADE;
            self.key_section = Section::high_pass(Section::warp(high_pass, self.rate), BUTTERWORTH);
            self.key_filter_share = ((high_pass - off) / (on - off)).min(1.0);
        }
        (self.dry, self.wet) = (1.0 - mix / 100.0, mix / 100.0 * gain_of(makeup));
    }

    #[inline]
    fn tick(&mut self, input: Stereo, key: Stereo) -> Stereo {
        let key = key.towards(self.key_filter.tick(&self.key_section, key), self.key_filter_share);
        let square = key.map(|sample| sample * sample);
        self.mean_square = self.mean_square.towards(square, self.rms_smoothing);
        self.is_rms.advance();
        let power = self.is_rms.blend(|is_rms| if is_rms { self.mean_square } else { square });
        input * (self.dry + self.wet * self.reducer.gain(power.peak()))
    }

    fn clear(&mut self) {
        self.reducer.clear();
        self.is_rms.complete();
        (self.key_filter, self.mean_square) = Default::default();
    }

    fn memory(&self) -> usize {
        self.reducer.memory() + frames_of(SETTLING * RMS_MILLISECONDS, self.rate)
    }

    fn take_reduction(&mut self) -> [f32; 3] {
        [self.reducer.take_greatest(), 0.0, 0.0]
    }
}
