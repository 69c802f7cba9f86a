//! A control input as a parameter.

use backbeat_model::{Parameter, SampleRate, Scale};

use super::world::{PortFacts, number, text};

const UNITS: [(&str, &str); 16] = [
    ("bar", "bars"),
    ("beat", "beats"),
    ("bpm", "bpm"),
    ("cent", "ct"),
    ("coef", ""),
    ("db", "dB"),
    ("degree", "°"),
    ("frame", "frames"),
    ("hz", "Hz"),
    ("khz", "kHz"),
    ("midiNote", ""),
    ("ms", "ms"),
    ("oct", "oct"),
    ("pc", "%"),
    ("s", "s"),
    ("semitone12TET", "st"),
];

#[derive(Debug, Clone)]
pub(super) struct Control {
    pub parameter: Parameter,
    /// Its bounds are multiples of the sample rate. The parameter has them in hertz, at the default rate.
    follows_rate: bool,
}

impl Control {
    pub fn read(port: &PortFacts) -> Self {
        let mut points: Vec<(f32, String)> = (port.port.scale_points().iter())
            .filter_map(|point| Some((number(&point.value())?, text(&point.label()))))
            .collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points.dedup_by_key(|point| point.0);

        let stated_default = port.number("lv2:default");
        let low = port.number("lv2:minimum").unwrap_or(stated_default.unwrap_or(0.0).min(0.0));
        let high = port.number("lv2:maximum").unwrap_or(stated_default.unwrap_or(0.0).max(low + 1.0));
        let (mut min, mut max) = (low.min(high), low.max(high));
        let mut default = stated_default.unwrap_or(0.0_f32.clamp(min, max));

        let follows_rate = port.has("lv2:sampleRate");
        if follows_rate {
            let rate = SampleRate::DEFAULT.hertz() as f32;
            // Plugins differ on whether the default is a multiple too.
            default *= if default <= max { rate } else { 1.0 };
            (min, max) = (min * rate, max * rate);
        }

        let choices = if port.has("lv2:toggled") {
            (min, max, default) = (0.0, 1.0, f32::from(default > 0.0));
            vec![(0.0, "Off".into()), (1.0, "On".into())]
        } else if port.has("lv2:enumeration") {
            points
        } else {
            Vec::new()
        };
        if let (Some(first), Some(last)) = (choices.first(), choices.last()) {
            (min, max) = (first.0, last.0);
        }
        let scale = if !choices.is_empty() || port.has("lv2:integer") {
            Scale::Steps
        } else if port.has("pprops:logarithmic") && min > 0.0 {
            Scale::Logarithmic
        } else {
            Scale::Linear
        };

        let id = port.symbol();
        let name = port.get("lv2:name").as_ref().map_or_else(|| id.clone(), text);
        let unit = unit(port).unwrap_or_else(|| if follows_rate { "Hz" } else { "" }.into());
        let mut control =
            Self { parameter: Parameter { id, name, unit, min, max, default, scale, choices }, follows_rate };
        control.parameter.default = control.allowed(default, SampleRate::DEFAULT);
        control
    }

    /// The nearest value that the port can take.
    pub fn allowed(&self, value: f32, rate: SampleRate) -> f32 {
        let Parameter { min, max, scale, choices, .. } = &self.parameter;
        let stretch =
            if self.follows_rate { rate.hertz() as f32 / SampleRate::DEFAULT.hertz() as f32 } else { 1.0 };
        let distance = |choice: &f32| (choice - value).abs();
        let choice = choices.iter().map(|choice| choice.0).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let value = if *scale == Scale::Steps { value.round() } else { value };
        choice.unwrap_or(value.max(min * stretch).min(max * stretch))
    }
}

fn unit(port: &PortFacts) -> Option<String> {
    let unit = port.get("units:unit")?;
    let usual = UNITS.iter().find(|(name, _)| port.world.term(&format!("units:{name}")) == unit);
    usual
        .map(|(_, symbol)| (*symbol).to_owned())
        .or_else(|| Some(text(&port.world.get(&unit, "units:symbol")?)))
}
