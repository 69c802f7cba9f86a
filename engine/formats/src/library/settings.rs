//! The settings of the groove notation. A family's settings are inherited by the patterns under it.

use backbeat_model::{LibraryPattern, Meter, RegionKind, TempoRange, Tick, limits};
use serde::de::DeserializeOwned;
use serde::de::value::{Error, StrDeserializer};

use super::rows;

pub(super) const NAMES: [&str; 7] = ["genre", "tags", "part", "feel", "tempo", "meter", "grid"];
/// Each pattern of a family has a copy of its settings.
const LONGEST_VALUE: usize = 1000;
const MOST_TAGS: usize = 100;
const SIXTEENTH: Tick = Tick(240);

#[derive(Clone)]
pub(super) struct Settings {
    pub(super) pattern: LibraryPattern,
    pub(super) step: Tick,
}

impl Default for Settings {
    fn default() -> Self {
        Self { pattern: LibraryPattern::new("", "", RegionKind::Groove), step: SIXTEENTH }
    }
}

impl Settings {
    pub(super) fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let pattern = &mut self.pattern;
        match name {
            _ if value.is_empty() && NAMES.contains(&name) => return Err(format!("{name} has no value")),
            "genre" | "tags" if value.len() > LONGEST_VALUE => {
                return Err(format!("{name} passes the limit of {LONGEST_VALUE} bytes"));
            }
            "tags" if pattern.tags.len() + value.split(',').count() > MOST_TAGS => {
                return Err(format!("there are more tags than the limit of {MOST_TAGS}"));
            }
            "genre" => pattern.genre = value.into(),
            "tags" => {
                for tag in value.split(',').map(str::trim) {
                    if !tag.is_empty() && !pattern.tags.iter().any(|other| other == tag) {
                        pattern.tags.push(tag.into());
                    }
                }
            }
            "part" => pattern.part = Some(choice(name, value)?),
            "feel" => pattern.feel = choice(name, value)?,
            "tempo" => pattern.tempo_range = Some(tempo_range(value)?),
            "meter" => pattern.meter = meter(value)?,
            "grid" => self.step = rows::grid_step(value)?,
            _ => {
                let known = NAMES.join(", ");
                return Err(format!(
                    "\"{name}\" is not a heading or a setting ({known}), and no | follows it"
                ));
            }
        }
        Ok(())
    }
}

fn choice<T: DeserializeOwned>(name: &str, value: &str) -> Result<T, String> {
    T::deserialize(StrDeserializer::<Error>::new(&value.to_lowercase()))
        .map_err(|error| error.to_string().replacen("variant", name, 1))
}

fn two_numbers(text: &str, between: &[char]) -> Option<(u32, u32)> {
    let (first, second) = text.split_once(between)?;
    first.trim().parse().ok().zip(second.trim().parse().ok())
}

fn meter(text: &str) -> Result<Meter, String> {
    let (numerator, denominator) =
        two_numbers(text, &['/']).ok_or_else(|| format!("the meter is \"{text}\"; it must be like 7/8"))?;
    Meter::new(numerator, denominator)
}

fn tempo_range(text: &str) -> Result<TempoRange, String> {
    let is_tempo = |bpm: u32| limits::BPM.contains(&bpm.into());
    match two_numbers(text, &['-', '–']) {
        Some((min, max)) if min <= max && is_tempo(min) && is_tempo(max) => Ok(TempoRange { min, max }),
        _ => {
            let (slowest, fastest) = (limits::BPM.start(), limits::BPM.end());
            Err(format!(
                "the tempo is \"{text}\"; it must be a range like 90-130, within {slowest}-{fastest}"
            ))
        }
    }
}
