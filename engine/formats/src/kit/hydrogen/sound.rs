//! The sound of one `<instrument>`.

use std::path::Path;

use backbeat_model::{Envelope, Instrument, Layer, Shape, Take, limits};

use super::layers::{self, Sample, Selection};
use super::locate::Locator;
use super::pan;
use crate::FormatError;
use crate::kit::files::bounded;
use crate::kit::ignored::Ignored;
use crate::xml::Element;

/// Hydrogen's own limit is 16 unless raised.
const MOST_LAYERS: usize = 256;
const LONGEST_STAGE_FRAMES: f64 = 100_000.0;
/// The share of Hydrogen's curved attack in which a straight rise lets as much through.
const STRAIGHT_ATTACK: f64 = 0.53;
/// Its decay ends at zero; the exponential nearest to it falls 60 dB in twice the time.
const DECAY_TO_60_DB: f64 = 2.0;

pub(super) struct SoundReader<'a> {
    /// The element that holds `<componentList>`.
    pub parent: &'a Element,
    pub locator: Locator<'a>,
    pub ignored: Ignored,
}

impl SoundReader<'_> {
    pub fn read(&mut self, element: &Element, instrument: &mut Instrument) -> Result<(), FormatError> {
        instrument.gain = bounded(element.number("volume")?.unwrap_or(1.0), &limits::GAIN);
        instrument.pan = pan(element)?;
        instrument.choke_group =
            element.integer("muteGroup")?.and_then(|group| group.try_into().ok()).filter(|group| *group >= 0);
        instrument.layers = self.layers(element, &instrument.name)?;
        let tune = bounded(element.number("pitchOffset")?.unwrap_or(0.0), &limits::TUNE);
        instrument.shape = Shape {
            tune,
            envelope: envelope(element, &instrument.layers, tune)?,
            velocity_tracking: if element.flag("applyVelocity") == Some(false) { 0.0 } else { 1.0 },
            chokes: element
                .flag("isStopNote")
                .filter(|stops| *stops)
                .map(|_| instrument.id)
                .into_iter()
                .collect(),
            ..Shape::default()
        };
        let filters = element.flag("filterActive") == Some(true)
            && (element.number("filterCutoff")?.is_some_and(|cutoff| cutoff < 1.0)
                || element.number("filterResonance")?.is_some_and(|resonance| resonance > 0.0));
        let features = [
            (filters, "The low-pass filter"),
            (element.number("randomPitchFactor")?.is_some_and(|factor| factor != 0.0), "Random pitch"),
            (element.integer("isHihat")?.is_some_and(|group| group >= 0), "Hi-hat pressure groups"),
        ];
        for (_, feature) in features.iter().filter(|(is_used, _)| *is_used && !instrument.layers.is_empty()) {
            self.ignored.add(feature, &instrument.name);
        }
        Ok(())
    }

    fn layers(&mut self, instrument: &Element, name: &str) -> Result<Vec<Layer>, FormatError> {
        let components: Vec<&Element> = instrument.children("instrumentComponent").collect();
        let gain = instrument.number("gain")?.unwrap_or(1.0);
        if components.is_empty() {
            return self.component(instrument, instrument, gain, name);
        }
        let mut layers = Vec::new();
        for (component, is_heard) in components.iter().zip(heard(&components)) {
            let id = component.text_of("component_id");
            let shared =
                self.parent.list("componentList", "drumkitComponent").find(|it| it.text_of("id") == id);
            let volume = shared.map_or(Ok(None), |shared| shared.number("volume"))?.unwrap_or(1.0);
            let own = if is_heard { component.number("gain")?.unwrap_or(1.0) } else { 0.0 };
            layers.extend(self.component(instrument, component, gain * volume * own, name)?);
        }
        Ok(layers)
    }

    /// Before 0.9.7 an instrument was its own component, and before 0.9.1 its own layer.
    fn component(
        &mut self,
        instrument: &Element,
        component: &Element,
        gain: f64,
        name: &str,
    ) -> Result<Vec<Layer>, FormatError> {
        let elements: Vec<&Element> = component.children("layer").collect();
        if let Some(excess) = elements.get(MOST_LAYERS) {
            return Err(excess.fault(format!("\"{name}\" has more than {MOST_LAYERS} layers")));
        }
        let mut samples = Vec::new();
        for (layer, is_heard) in elements.iter().zip(heard(&elements)) {
            let Some(written) = layer.text_of("filename") else { continue };
            let path = self.locator.locate(instrument, written);
            let min = bounded(layer.number("min")?.unwrap_or(0.0), &limits::VELOCITY);
            let take = Take {
                gain: bounded(gain * layer.number("gain")?.unwrap_or(1.0), &limits::GAIN),
                tune: bounded(layer.number("pitch")?.unwrap_or(0.0), &limits::TUNE),
                ..self.edits(layer, &path, name)?
            };
            let max = bounded(layer.number("max")?.unwrap_or(1.0), &limits::VELOCITY);
            samples.push(Sample { path, min, max, take, is_heard });
        }
        if let Some(written) = component.text_of("filename").filter(|_| samples.is_empty()) {
            let take = Take { gain: bounded(gain, &limits::GAIN), ..Take::default() };
            let path = self.locator.locate(instrument, written);
            samples.push(Sample { path, min: 0.0, max: 1.0, take, is_heard: true });
        }
        let selection = [component, instrument].iter().find_map(|it| it.text_of("sampleSelectionAlgo"));
        let selection = match selection {
            Some("ROUND_ROBIN") => Selection::InTurn,
            Some("RANDOM") => Selection::Random,
            _ => Selection::First,
        };
        Ok(layers::layers(&samples, selection))
    }

    /// What was done in Hydrogen's sample editor.
    fn edits(&mut self, layer: &Element, path: &str, name: &str) -> Result<Take, FormatError> {
        if layer.flag("ismodified") != Some(true) {
            return Ok(Take::default());
        }
        let loops = layer.integer("loops")?.is_some_and(|count| count > 0);
        let features = [
            (
                loops || layer.text_of("smode").is_some_and(|mode| mode != "forward"),
                "Looped or reversed samples",
            ),
            (layer.integer("userubber")?.is_some_and(|on| on != 0), "Stretching with Rubber Band"),
            (layer.child("volume").or(layer.child("pan")).is_some(), "Volume and pan drawn on a sample"),
        ];
        features.iter().filter(|(is_used, _)| *is_used).for_each(|(_, it)| self.ignored.add(it, name));
        let frame_ms = 1000.0 / crate::kit::rate_of(Path::new(path));
        let ms = |frames: f64| bounded(frames * frame_ms, &limits::SOUND_MS);
        let start_ms = layer.number("startframe")?.map_or(0.0, ms);
        let end_ms = layer.number("endframe")?.map(ms).filter(|end| *end > start_ms);
        Ok(Take { start_ms, end_ms, ..Take::default() })
    }
}

/// Hydrogen 2 mutes and solos components and layers.
fn heard(elements: &[&Element]) -> Vec<bool> {
    let is = |element: &Element, flag| element.flag(flag) == Some(true);
    let any_solo = elements.iter().any(|it| is(it, "isSoloed"));
    elements.iter().map(|it| !is(it, "isMuted") && (is(it, "isSoloed") || !any_solo)).collect()
}

/// Its stages count the sample's frames, so they pass faster as the drum is tuned up.
fn envelope(element: &Element, layers: &[Layer], tune: f32) -> Result<Option<Envelope>, FormatError> {
    let frames = |stage| Ok(element.number(stage)?.unwrap_or(0.0).clamp(0.0, LONGEST_STAGE_FRAMES));
    let (attack, decay) = (frames("Attack")?, frames("Decay")?);
    let sustain = bounded(element.number("Sustain")?.unwrap_or(1.0), &limits::AMOUNT);
    let Some(layer) = layers.first().filter(|_| attack > 0.0 || sustain < 1.0) else { return Ok(None) };
    let file = layer.sample_paths.iter().flat_map(|source| source.files()).next().unwrap_or_default();
    let rate = crate::kit::rate_of(Path::new(file)) * (f64::from(tune + layer.tune) / 12.0).exp2();
    let ms = |frames: f64| bounded(1000.0 * frames / rate, &limits::SOUND_MS);
    Ok(Some(Envelope {
        attack_ms: ms(attack * STRAIGHT_ATTACK),
        hold_ms: ms(attack * (1.0 - STRAIGHT_ATTACK)),
        decay_ms: (sustain < 1.0).then(|| ms(decay * DECAY_TO_60_DB)),
        sustain,
    }))
}
