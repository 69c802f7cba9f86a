//! Stereo width. It changes only the difference of the sides, so the mono sum stays as it is.

use crate::algorithm::Algorithm;
use crate::parts::{BUTTERWORTH, Crossfade, Filter, Last, Section, Stereo, frames_of};

pub struct Width {
    rate: f64,
    width: f64,
    mono_bass: Crossfade<bool>,
    frequency: Last<1>,
    section: Section,
    filter: Filter,
}

impl Width {
    pub fn new(rate: f64) -> Self {
        let (frequency, section, filter) = Default::default();
        Self { rate, width: 1.0, mono_bass: Crossfade::new(false, rate), frequency, section, filter }
    }
}

impl Algorithm<3> for Width {
    fn configure(&mut self, &[width, mono_bass, mono_below]: &[f64; 3]) {
        (self.width, self.mono_bass.wanted) = (width / 100.0, mono_bass > 0.0);
        if self.frequency.changes_to([mono_below]) {
            self.section = Section::high_pass(Section::warp(mono_below, self.rate), BUTTERWORTH);
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        let side = input.side();
        let highs = self.filter.tick(&self.section, side);
        self.mono_bass.advance();
        input + (self.mono_bass.blend(|is_on| if is_on { highs } else { side }) * self.width - side)
    }

    fn clear(&mut self) {
        self.mono_bass.complete();
        self.filter = Filter::default();
    }

    fn memory(&self) -> usize {
        frames_of(25.0, self.rate)
    }
}
