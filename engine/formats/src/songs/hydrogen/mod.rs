//! Hydrogen's songs and patterns, from 0.8 to 2.0.

mod drums;
mod losses;
mod patterns;
mod sequence;
mod timeline;

use std::path::Path;
use std::sync::Arc;

use backbeat_model::{Feel, Humanize, MeterChange, MeterMap, Region, RegionKind, Song, Swing, Tick, limits};
pub use drums::InstalledKits;

use super::{Imported, name_of};
use crate::FormatError;
use crate::xml::{self, Element};
use drums::Drums;
use losses::Losses;
use patterns::PatternReader;

pub(super) fn read(path: &Path, kits: &InstalledKits) -> Result<Imported, FormatError> {
    let root = xml::read(path)?;
    match root.name() {
        "song" => read_song(&root, path, kits),
        _ => read_pattern(&root, path, kits).map(|(imported, _)| imported),
    }
}

/// A song that plays the pattern once, and the pattern's tags.
pub(super) fn read_pattern(
    root: &Element,
    path: &Path,
    kits: &InstalledKits,
) -> Result<(Imported, Vec<String>), FormatError> {
    let element = match root.name() {
        "drumkit_pattern" => root.child("pattern").ok_or_else(|| root.fault("there is no <pattern>"))?,
        "pattern" => root,
        other => return Err(root.fault(format!("<{other}> is not a Hydrogen song or pattern"))),
    };
    let kit_name = root.text_of("drumkit_name").or_else(|| root.text_of("pattern_for_drumkit"));
    let (mut drums, mut losses) = (Drums::of_pattern(kit_name, kits), Losses::default());
    let mut pattern =
        PatternReader { drums: &mut drums, losses: &mut losses, swing: None }.read(element, 1)?;
    if pattern.name.is_empty() {
        pattern.name = name_of(path);
    }

    let mut song = Song::new(&pattern.name);
    let meter = pattern.meter.unwrap_or_else(|| patterns::meter_around(pattern.length_ticks));
    let meters = MeterMap::try_from(vec![MeterChange::new(Tick::ZERO, meter)]);
    song.meter_map = meters.map_err(|cause| element.fault(cause))?;
    let span = Tick::ZERO..pattern.length_ticks;
    let region = Region::new("r1".into(), RegionKind::Groove, span, pattern.id.clone());
    Arc::make_mut(&mut song.tracks[0]).insert(region);
    song.patterns = Arc::new(vec![Arc::new(pattern)]);

    let category = element.text_of("category").filter(|it| !["not_categorized", "unknown"].contains(it));
    let tags = element.list("tags", "tag").map(Element::text).chain(category).map(Into::into).collect();
    Ok((drums.finish(song, losses.into_notices()), tags))
}

fn read_song(root: &Element, path: &Path, kits: &InstalledKits) -> Result<Imported, FormatError> {
    let name = root.text_of("name").filter(|name| *name != "Untitled Song");
    let mut song = Song::new(&name.map_or_else(|| name_of(path), Into::into));
    song.feel = feel(root)?;
    let (mut drums, mut losses) = (Drums::of_song(root, path, kits)?, Losses::default());
    let mut reader = PatternReader { drums: &mut drums, losses: &mut losses, swing: song.feel.swing };
    let patterns = root.list("patternList", "pattern").zip(1..);
    let patterns =
        patterns.map(|(element, number)| reader.read(element, number)).collect::<Result<_, _>>()?;

    let starts = sequence::lay_out(root, patterns, &mut song, &mut losses)?;
    timeline::read(root, &starts, &mut song, &mut losses)?;
    if root.flag("loopEnabled") == Some(true) && !song.end_tick().is_zero() {
        (song.loop_range.enabled, song.loop_range.end_tick) = (true, starts[starts.len() - 1]);
    }
    let master = &mut Arc::make_mut(&mut song.mixer).master;
    master.gain = amount(root, "volume", &limits::GAIN)?.unwrap_or(1.0);
    master.strip.muted = root.flag("isMuted") == Some(true);
    // Whoever made the song keeps the credit.
    let credits = ["author", "license", "notes"]
        .into_iter()
        .filter_map(|it| Some((it.into(), root.text_of(it)?.into())));
    song.extra = serde_json::from_value(serde_json::Value::Object(credits.collect())).unwrap_or_default();

    losses.of_mixer(root);
    Ok(drums.finish(song, losses.into_notices()))
}

/// Hydrogen swings sixteenths by up to a thirty-second note, as we do.
fn feel(root: &Element) -> Result<Feel, FormatError> {
    // Only the oldest versions have the switches.
    let knob = |name, switch| -> Result<f32, FormatError> {
        Ok(amount(root, name, &limits::AMOUNT)?.filter(|_| root.flag(switch) != Some(false)).unwrap_or(0.0))
    };
    let swing = Swing { amount: knob("swing_factor", "swingEnabled")?, division: 16 };
    let humanize = Humanize {
        time: knob("humanize_time", "humanizeTimeEnabled")?,
        velocity: knob("humanize_velocity", "humanizeVelocityEnabled")?,
    };
    Ok(Feel {
        swing: Some(swing).filter(|swing| swing.amount > 0.0),
        humanize: Some(humanize).filter(|humanize| *humanize != Humanize::default()),
    })
}

/// A child's number, brought within `range` as Hydrogen does.
fn amount(
    element: &Element,
    child: &str,
    range: &std::ops::RangeInclusive<f32>,
) -> Result<Option<f32>, FormatError> {
    Ok(element.number(child)?.map(|number| (number as f32).clamp(*range.start(), *range.end())))
}
