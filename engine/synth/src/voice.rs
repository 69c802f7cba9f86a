//! One sound's recipe, and the order in which it becomes a sample.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::Rendered;
use crate::cloud::Cloud;
use crate::finish;
use crate::modes::Modes;
use crate::random::Random;
use crate::room::Room;
use crate::signal::{MidSide, frames, from_semitones};
use crate::stroke::Stroke;
use crate::values::{Dynamic, Positive};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Voice {
    pub name: String,
    /// The mixer's level, in decibels.
    pub gain: f64,
    #[serde(default)]
    pub pan: f32,
    pub choke: Option<u32>,
    /// The highest velocity of each layer.
    pub layers: Vec<f32>,
    pub takes: u32,
    /// The longest that a sample may be, in seconds.
    length: Positive,
    /// The level of every sample's opening, in decibels below full scale.
    loudness: f64,
    /// Semitones.
    #[serde(default)]
    tune: f64,
    sustain: Option<Dynamic>,
    variation: f64,
    drive: Option<Dynamic>,
    /// Hertz.
    low_cut: Positive,
    /// Decibels.
    room: Option<f64>,
    #[serde(default)]
    modes: BTreeMap<String, Modes>,
    #[serde(default)]
    clouds: BTreeMap<String, Cloud>,
}

impl Voice {
    /// Finds the mistakes that the types of the keys let through.
    pub fn check(&self) -> Result<(), String> {
        let rising = [0.0].iter().chain(&self.layers).is_sorted_by(|a, b| a < b);
        let rules = [
            (rising && self.layers.last() == Some(&1.0), "`layers` must rise to 1"),
            (self.takes > 0, "`takes` must be at least 1"),
            ((-1.0..=1.0).contains(&self.pan), "`pan` must be from -1 to 1"),
            (self.modes.len() + self.clouds.len() > 0, "it needs a part in `modes` or `clouds`"),
        ];
        rules.iter().find(|(kept, _)| !kept).map_or(Ok(()), |(_, rule)| Err(rule.to_string()))
    }

    pub fn render(&self, room: &Room, role: &str, layer: u32, take: u32) -> Rendered {
        let stroke = self.stroke(role, layer, take);
        let mut sound = vec![MidSide::ZERO; stroke.frames];
        for (name, modes) in &self.modes {
            modes.add_to(&mut sound, name, &stroke);
        }
        for (name, cloud) in &self.clouds {
            cloud.add_to(&mut sound, name, &stroke);
        }
        if let Some(drive) = self.drive {
            finish::saturate(&mut sound, drive.at(stroke.strength));
        }
        if let Some(decibels) = self.room {
            room.add_to(&mut sound, decibels);
        }
        finish::cut_below(&mut sound, self.low_cut.0);
        finish::fade_and_trim(&mut sound);
        finish::set_loudness(&mut sound, self.loudness);
        let stereo = self.room.is_some() || self.clouds.values().any(|cloud| cloud.width > 0.0);
        finish::into_channels(&sound, stereo)
    }

    fn stroke(&self, role: &str, layer: u32, take: u32) -> Stroke {
        let seed = format!("{role}/{layer}/{take}");
        let hardest = self.layers.len() - 1;
        let nominal = if hardest == 0 { 1.0 } else { f64::from(layer) / hardest as f64 };
        let strength = nominal + 0.04 * self.variation * Random::named(&[&seed]).signed();
        Stroke {
            seed,
            strength,
            tuning: from_semitones(self.tune),
            sustain: self.sustain.map_or(1.0, |sustain| sustain.at(strength)),
            variation: self.variation,
            frames: frames(self.length.0),
        }
    }
}
