//! The parametric EQ: a high-pass, two shelves, four bells and a low-pass.

mod design;

use backbeat_model::{BuiltIn, ParameterValues, SampleRate};

use crate::algorithm::Algorithm;
use crate::meters::frequency_at;
use crate::parts::{Crossfade, Filter, Last, Section, Stereo, frames_of, gain_of};

const PARAMETERS: usize = 23;
const BANDS: [fn(f64, f64, f64) -> Section; 6] =
    [design::low_shelf, design::bell, design::bell, design::bell, design::bell, design::high_shelf];
/// The sections of each slope, among a cut's seven.
const SLOPES: [std::ops::Range<usize>; 4] = [0..0, 0..1, 1..3, 3..7];

/// The EQ's gain in dB at `points` frequencies, evenly spaced in pitch from 20 Hz to 20 kHz.
pub fn equaliser_curve(values: &ParameterValues, rate: SampleRate, points: usize) -> Vec<f32> {
    let parameters = &BuiltIn::Eq.info().parameters;
    let rate = f64::from(rate.hertz());
    let mut equaliser = Equaliser::new(rate);
    equaliser.configure(&std::array::from_fn(|index| {
        let parameter = &parameters[index];
        values.get(&parameter.id).map_or(parameter.default, |value| parameter.limit(*value)).into()
    }));
    let bands = equaliser.bands.iter().filter(|band| !band.is_flat).map(|band| &band.section);
    let cuts = equaliser.cuts.iter().flat_map(|cut| &cut.sections[SLOPES[cut.slope.wanted].clone()]);
    let sections: Vec<&Section> = bands.chain(cuts).collect();
    let decibels_at = |point: usize| {
        let warped = Section::warp(frequency_at(point as f64, points), rate);
        let power: f64 = sections.iter().map(|section| section.power_at(warped)).product();
        (10.0 * (power * equaliser.output.powi(2)).log10()) as f32
    };
    (0..points).map(decibels_at).collect()
}

#[derive(Default)]
struct Band {
    settings: Last<3>,
    section: Section,
    is_flat: bool,
    /// It has not been flat all the time since the clearing. Until then it costs nothing and changes no bit.
    is_running: bool,
    filter: Filter,
}

/// Each slope has its own filters, so that one can fade into another.
struct Cut {
    design: fn(f64, f64) -> Section,
    frequency: Last<1>,
    slope: Crossfade<usize>,
    dampings: [f64; 7],
    sections: [Section; 7],
    filters: [Filter; 7],
}

impl Cut {
    fn new(design: fn(f64, f64) -> Section, rate: f64) -> Self {
        let mut dampings = [0.0; 7];
        for slope in SLOPES {
            for (index, damping) in dampings[slope.clone()].iter_mut().enumerate() {
                *damping = design::butterworth_damping(index, slope.len());
            }
        }
        let (frequency, sections, filters) = Default::default();
        Self { design, frequency, slope: Crossfade::new(0, rate), dampings, sections, filters }
    }

    fn configure(&mut self, frequency: f64, slope: f64, rate: f64) {
        self.slope.wanted = slope.round() as usize;
        if self.frequency.changes_to([frequency]) {
            let cutoff = Section::warp(frequency, rate);
            self.sections = self.dampings.map(|damping| (self.design)(cutoff, damping));
        }
    }

    #[inline(always)]
    fn tick(&mut self, input: Stereo) -> Stereo {
        if self.slope.advance() {
            self.filters[SLOPES[self.slope.current()].clone()].fill(Filter::default());
        }
        self.slope.blend(
            #[inline(always)]
            |slope| {
                SLOPES[slope]
                    .clone()
                    .fold(input, |signal, index| self.filters[index].tick(&self.sections[index], signal))
            },
        )
    }
}

pub struct Equaliser {
    rate: f64,
    cuts: [Cut; 2],
    bands: [Band; 6],
    output: f64,
}

impl Equaliser {
    pub fn new(rate: f64) -> Self {
        let cuts = [Cut::new(Section::high_pass, rate), Cut::new(Section::low_pass, rate)];
        Self { rate, cuts, bands: Default::default(), output: 1.0 }
    }
}

impl Algorithm<PARAMETERS> for Equaliser {
    fn configure(&mut self, values: &[f64; PARAMETERS]) {
        let &[high_pass, high_pass_slope, ref bands @ .., low_pass, low_pass_slope, output] = values;
        self.cuts[0].configure(high_pass, high_pass_slope, self.rate);
        self.cuts[1].configure(low_pass, low_pass_slope, self.rate);
        for ((band, design), &[frequency, gain, q]) in
            self.bands.iter_mut().zip(BANDS).zip(bands.as_chunks().0)
        {
            if band.settings.changes_to([frequency, gain, q]) {
                (band.section, band.is_flat) = (design(frequency / self.rate, gain, q), gain == 0.0);
            }
        }
        self.output = gain_of(output);
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        let mut signal = self.cuts[0].tick(input);
        for band in &mut self.bands {
            band.is_running |= !band.is_flat;
            if band.is_running {
                signal = band.filter.tick(&band.section, signal);
            }
        }
        self.cuts[1].tick(signal) * self.output
    }

    fn clear(&mut self) {
        self.bands.iter_mut().for_each(|band| (band.filter, band.is_running) = Default::default());
        for cut in &mut self.cuts {
            cut.slope.complete();
            cut.filters = Default::default();
        }
    }

    /// A ringing filter is near zero only for part of a cycle.
    fn memory(&self) -> usize {
        frames_of(50.0, self.rate)
    }
}
