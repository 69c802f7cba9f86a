//! A DrumGizmo instrument's file: its strokes, and the velocities at which they play.

use std::collections::BTreeSet;
use std::path::Path;

use backbeat_model::{Layer, MixedChannel, SampleSource, limits};

use crate::FormatError;
use crate::kit::files::{Files, bounded};
use crate::kit::ignored::Ignored;
use crate::kit::mix::UNITY;
use crate::xml::Element;

const MOST_STROKES: usize = 4096;
const MOST_CHANNELS: usize = 256;
/// Strokes whose powers lie within this share of the drum's range are takes of one layer.
const ALIKE: f64 = 0.07;

pub(super) struct Stroke<'a> {
    element: &'a Element,
    source: SampleSource,
}

pub(super) fn read<'a>(
    instrument: &'a Element,
    folder: &Path,
    files: &mut Files,
    gains: impl Fn(&str) -> [f32; 2],
) -> Result<Vec<Stroke<'a>>, FormatError> {
    let mut strokes = Vec::new();
    for element in instrument.list("samples", "sample") {
        let mut channels: Vec<MixedChannel> = Vec::new();
        for (count, part) in element.children("audiofile").enumerate() {
            if strokes.len() >= MOST_STROKES || count >= MOST_CHANNELS {
                let limit = format!("{MOST_STROKES} samples of {MOST_CHANNELS} channels");
                return Err(part.fault(format!("the drum passes the limit of {limit}")));
            }
            let path = files.locate(folder, super::required(part, "file")?);
            let channel = (part.number_attribute("filechannel")?.unwrap_or(1.0) - 1.0) as u16;
            let gains =
                gains(part.attribute("channel").unwrap_or_default()).map(|gain| (gain * UNITY) as i16);
            match channels.iter_mut().find(|it| it.path == path && it.channel == channel) {
                Some(same) => same.gains = [0, 1].map(|side| same.gains[side].saturating_add(gains[side])),
                None => channels.push(MixedChannel { path, channel, gains }),
            }
        }
        if !channels.is_empty() {
            strokes.push(Stroke { element, source: SampleSource::Mix(channels.into()) });
        }
    }
    Ok(strokes)
}

/// Whether most strokes were brought to one level, so that velocity must give the dynamics back.
pub(super) fn are_normalized(strokes: &[Stroke]) -> bool {
    strokes.iter().filter(|it| it.element.attribute("normalized") == Some("true")).count() * 2 > strokes.len()
}

/// From the softest to the loudest.
pub(super) fn layers(
    instrument: &Element,
    strokes: &[Stroke],
    ignored: &mut Ignored,
) -> Result<Vec<Layer>, FormatError> {
    let has_groups = instrument.list("velocities", "velocity").next().is_some();
    let is_old = instrument.attribute("version").is_none_or(|version| version.starts_with('1'));
    if has_groups && is_old { by_groups(instrument, strokes, ignored) } else { by_power(strokes) }
}

fn layer(min_velocity: f32, max_velocity: f32, sources: Vec<SampleSource>) -> Layer {
    Layer { min_velocity, max_velocity, random: sources.len() > 1, ..Layer::new(sources) }
}

/// Version 2 gives each stroke's power, and a velocity picks among those nearest to it.
fn by_power(strokes: &[Stroke]) -> Result<Vec<Layer>, FormatError> {
    let power = |stroke: &Stroke| {
        Ok((stroke.element.number_attribute("power")?.unwrap_or(0.0), stroke.source.clone()))
    };
    let mut strokes = strokes.iter().map(power).collect::<Result<Vec<_>, FormatError>>()?;
    strokes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (Some((least, _)), Some((most, _))) = (strokes.first(), strokes.last()) else {
        return Ok(Vec::new());
    };
    let (mut layers, mut rest, mut floor) = (Vec::new(), strokes.as_slice(), 0.0);
    while let Some((first, _)) = rest.first() {
        let (alike, louder) =
            rest.split_at(rest.partition_point(|(it, _)| it - first <= ALIKE * (most - least)));
        let between = alike.last().zip(louder.first()).map(|(below, above)| below.0.midpoint(above.0));
        let ceiling = between.map_or(1.0, |power| bounded((power - least) / (most - least), &(floor..=1.0)));
        layers.push(layer(floor, ceiling, alike.iter().map(|(_, source)| source.clone()).collect()));
        (rest, floor) = (louder, ceiling);
    }
    Ok(layers)
}

/// Version 1 lists the strokes for each range of velocities. Where ranges overlap, it picks among all of theirs.
fn by_groups(
    instrument: &Element,
    strokes: &[Stroke],
    ignored: &mut Ignored,
) -> Result<Vec<Layer>, FormatError> {
    let mut groups = Vec::new();
    for group in instrument.list("velocities", "velocity").take(MOST_CHANNELS) {
        let bound =
            |name, default| Ok(bounded(group.number_attribute(name)?.unwrap_or(default), &limits::VELOCITY));
        let stroke = |reference: &Element| {
            let name = super::required(reference, "name")?;
            let found = strokes.iter().position(|stroke| stroke.element.attribute("name") == Some(name));
            found.ok_or_else(|| reference.fault(format!("there is no sample called \"{name}\"")))
        };
        let members = group.children("sampleref").map(stroke).collect::<Result<BTreeSet<_>, _>>()?;
        let chances: BTreeSet<_> =
            group.children("sampleref").map(|it| it.attribute("probability")).collect();
        if chances.len() > 1 {
            ignored.add("Unequal probabilities of samples", instrument.attribute("name").unwrap_or_default());
        }
        groups.push((bound("lower", 0.0)?, bound("upper", 1.0)?, members));
    }
    let mut edges: Vec<f32> = groups.iter().flat_map(|(lower, upper, _)| [*lower, *upper]).collect();
    edges.sort_by(f32::total_cmp);
    edges.dedup();
    let mut layers: Vec<Layer> = Vec::new();
    for pair in edges.windows(2) {
        let holding = groups.iter().filter(|(lower, upper, _)| *lower <= pair[0] && pair[1] <= *upper);
        let members: BTreeSet<&usize> = holding.flat_map(|(.., members)| members).collect();
        // A gap between two groups goes to the louder.
        let floor = layers.last().map_or(0.0, |below| below.max_velocity);
        if !members.is_empty() {
            layers.push(layer(
                floor,
                pair[1],
                members.into_iter().map(|at| strokes[*at].source.clone()).collect(),
            ));
        }
    }
    layers.last_mut().into_iter().for_each(|loudest| loudest.max_velocity = 1.0);
    Ok(layers)
}
