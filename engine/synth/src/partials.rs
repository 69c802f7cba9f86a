//! The fine structure of a cloud's spectrum: what tells bronze from wires from plain noise.

use serde::Deserialize;

use crate::random::Random;
use crate::signal::{RATE, from_db};
use crate::stroke::Stroke;
use crate::values::Positive;

/// The widths of the narrow and the broad hills in a plate's spectrum.
const HILL_HERTZ: [f64; 2] = [130.0, 560.0];

#[derive(Debug, Default, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Partials {
    #[default]
    Noise,
    Plate(Plate),
    /// Square-wave oscillators at these frequencies: the metal of an analogue drum machine.
    Squares(Vec<Positive>),
}

/// Inharmonic modes, evenly dense in frequency as a thin plate's are.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plate {
    /// Sounds that name the same object share its modes, as the strokes of one hi-hat do.
    object: String,
    /// Mean hertz between neighbours.
    spacing: Positive,
    /// Deviation of the modes' levels, in decibels.
    scatter: f64,
    /// Half-width of a mode as a fraction of its frequency: modes that trade energy shimmer.
    #[serde(default)]
    blur: f64,
    /// Deviation of the hills and valleys across many modes, in decibels. They give a cymbal its
    /// own voice; without them it is a hiss.
    #[serde(default)]
    ripple: f64,
}

impl Partials {
    /// Power in each of `bins` equal steps from zero to half the sample rate; flat when seen from afar.
    pub fn power(&self, bins: usize, stroke: &Stroke, random: &mut Random) -> Vec<f32> {
        let bins_per_hertz = 2.0 * bins as f64 / RATE * stroke.tuning;
        let mut power = vec![0.0; bins];
        match self {
            Self::Noise => power.fill(1.0),
            Self::Plate(plate) => plate.add_modes(&mut power, bins_per_hertz, stroke.variation, random),
            Self::Squares(pitches) => {
                for Positive(pitch) in pitches {
                    let harmonics = (1..bins).step_by(2).map(|number| number as f64 * pitch * bins_per_hertz);
                    for bin in harmonics.map(|bin| bin.round() as usize).take_while(|bin| *bin < bins) {
                        power[bin] += 1.0;
                    }
                }
            }
        }
        power
    }
}

impl Plate {
    fn add_modes(&self, power: &mut [f32], bins_per_hertz: f64, variation: f64, random: &mut Random) {
        let mut object = Random::named(&[&self.object]);
        let spacing = self.spacing.0.max(1.0) * bins_per_hertz;
        let hills = HILL_HERTZ.map(|width| {
            Hills::new(
                width * bins_per_hertz,
                power.len(),
                Random::named(&[&self.object, &width.to_string()]),
            )
        });
        for number in 0..(power.len() as f64 / spacing) as usize {
            let centre = (number as f64 + object.unit()) * spacing;
            let hill = self.ripple * hills.iter().map(|hills| hills.at(centre)).sum::<f64>();
            let energy =
                from_db(hill + self.scatter * object.bell() + 2.0 * variation * random.bell()).powi(2);
            let reach = (centre * self.blur) as usize;
            // A triangle over 2 * reach + 1 bins, whose sum is the mode's energy.
            let height = (energy / ((reach + 1) * (reach + 1)) as f64) as f32;
            let bins = power.iter_mut().skip((centre as usize).saturating_sub(reach)).take(2 * reach + 1);
            for (index, bin) in bins.enumerate() {
                *bin += height * (reach + 1 - index.abs_diff(reach)) as f32;
            }
        }
    }
}

/// Random heights at equal steps, joined by straight lines.
struct Hills {
    step: f64,
    heights: Vec<f64>,
}

impl Hills {
    fn new(step: f64, bins: usize, mut random: Random) -> Self {
        Self { step, heights: (0..(bins as f64 / step) as usize + 2).map(|_| random.bell()).collect() }
    }

    fn at(&self, bin: f64) -> f64 {
        let position = bin / self.step;
        let before = position as usize;
        let (from, to) = (self.heights[before], self.heights[before + 1]);
        from + (to - from) * (position - before as f64)
    }
}
