//! Projects store these ids and rely on these ranges and defaults. The processors rely on their order.

use std::ops::RangeInclusive;

use super::BuiltIn;
use crate::{Parameter, Scale};

const SLOPES: [&str; 4] = ["Off", "12 dB/oct", "24 dB/oct", "48 dB/oct"];
const SWITCH: [&str; 2] = ["Off", "On"];
const NOTE_LENGTHS: [&str; 13] = [
    "1/32",
    "1/16 triplet",
    "1/16",
    "1/8 triplet",
    "1/16 dotted",
    "1/8",
    "1/4 triplet",
    "1/8 dotted",
    "1/4",
    "1/2 triplet",
    "1/4 dotted",
    "1/2",
    "1/1",
];

pub(super) fn of(effect: BuiltIn) -> Vec<Parameter> {
    match effect {
        BuiltIn::Eq => equaliser(),
        BuiltIn::Compressor => vec![
            decibels("threshold", "Threshold", -60.0..=0.0, -18.0),
            ratio("ratio", "Ratio", 4.0),
            attack("attack", "Attack", 10.0),
            release("release", "Release", 100.0),
            knee(),
            choice("detector", "Detector", &["Peak", "RMS"], 0.0),
            hertz("sideChainHighPass", "Side-chain high-pass", 10.0..=2000.0, 10.0),
            decibels("makeup", "Make-up", -12.0..=36.0, 0.0),
            mix(100.0),
        ],
        BuiltIn::Transient => vec![
            decibels("attack", "Attack", -18.0..=18.0, 0.0),
            decibels("sustain", "Sustain", -18.0..=18.0, 0.0),
            logarithmic("length", "Attack length", "ms", 2.0..=60.0, 15.0),
            output(),
        ],
        BuiltIn::Saturation => vec![
            choice("character", "Character", &["Tape", "Tube", "Clip"], 0.0),
            decibels("drive", "Drive", 0.0..=36.0, 6.0),
            decibels("tone", "Tone", -12.0..=12.0, 0.0),
            mix(100.0),
            output(),
        ],
        BuiltIn::Reverb => vec![
            choice("type", "Type", &["Room", "Plate"], 0.0),
            logarithmic("decay", "Decay", "s", 0.1..=10.0, 0.8),
            percent("size", "Size", 0.0..=100.0, 50.0),
            linear("preDelay", "Pre-delay", "ms", 0.0..=250.0, 0.0),
            percent("early", "Early reflections", 0.0..=100.0, 50.0),
            percent("bassDecay", "Bass decay", 25.0..=200.0, 100.0),
            hertz("damping", "Damping", 1000.0..=20_000.0, 8000.0),
            hertz("lowCut", "Low cut", 20.0..=2000.0, 80.0),
            hertz("highCut", "High cut", 1000.0..=20_000.0, 14_000.0),
            percent("width", "Width", 0.0..=100.0, 100.0),
            mix(25.0),
        ],
        BuiltIn::Delay => vec![
            choice("time", "Time", &NOTE_LENGTHS, 5.0),
            percent("feedback", "Feedback", 0.0..=95.0, 35.0),
            choice("pingPong", "Ping-pong", &SWITCH, 0.0),
            hertz("lowCut", "Low cut", 20.0..=2000.0, 120.0),
            hertz("highCut", "High cut", 500.0..=20_000.0, 8000.0),
            mix(25.0),
        ],
        BuiltIn::Width => vec![
            percent("width", "Width", 0.0..=200.0, 100.0),
            choice("monoBass", "Mono bass", &SWITCH, 0.0),
            hertz("monoBelow", "Mono below", 40.0..=500.0, 120.0),
        ],
        BuiltIn::Multiband => multiband(),
        BuiltIn::Limiter => vec![
            decibels("gain", "Gain", -12.0..=24.0, 0.0),
            linear("ceiling", "Ceiling", "dBTP", -24.0..=0.0, -1.0),
            release("release", "Release", 80.0),
        ],
    }
}

fn equaliser() -> Vec<Parameter> {
    let frequency = |id: &str, name: &str, default| {
        hertz(&format!("{id}Frequency"), &format!("{name} frequency"), 20.0..=20_000.0, default)
    };
    let cut = |id: &str, name: &str, default| {
        [frequency(id, name, default), choice(&format!("{id}Slope"), &format!("{name} slope"), &SLOPES, 0.0)]
    };
    let band = |id: &str, name: &str, default, widths, width| {
        [
            frequency(id, name, default),
            decibels(&format!("{id}Gain"), &format!("{name} gain"), -24.0..=24.0, 0.0),
            logarithmic(&format!("{id}Q"), &format!("{name} Q"), "", widths, width),
        ]
    };
    let mut all = Vec::from(cut("highPass", "High-pass", 30.0));
    all.extend(band("lowShelf", "Low shelf", 80.0, 0.4..=1.5, 0.7));
    for (number, centre) in (1..).zip([200.0, 500.0, 1500.0, 4000.0]) {
        all.extend(band(&format!("bell{number}"), &format!("Bell {number}"), centre, 0.2..=20.0, 1.0));
    }
    all.extend(band("highShelf", "High shelf", 8000.0, 0.4..=1.5, 0.7));
    all.extend(cut("lowPass", "Low-pass", 16_000.0));
    all.push(output());
    all
}

fn multiband() -> Vec<Parameter> {
    let mut all = vec![
        hertz("lowCrossover", "Low crossover", 40.0..=1000.0, 150.0),
        hertz("highCrossover", "High crossover", 1000.0..=12_000.0, 3000.0),
    ];
    for (id, name, attack_ms, release_ms) in
        [("low", "Low", 30.0, 150.0), ("mid", "Mid", 15.0, 100.0), ("high", "High", 5.0, 70.0)]
    {
        all.extend([
            decibels(&format!("{id}Threshold"), &format!("{name} threshold"), -60.0..=0.0, -18.0),
            ratio(&format!("{id}Ratio"), &format!("{name} ratio"), 2.0),
            attack(&format!("{id}Attack"), &format!("{name} attack"), attack_ms),
            release(&format!("{id}Release"), &format!("{name} release"), release_ms),
            decibels(&format!("{id}Gain"), &format!("{name} gain"), -18.0..=18.0, 0.0),
        ]);
    }
    all.extend([knee(), output()]);
    all
}

fn linear(id: &str, name: &str, unit: &str, range: RangeInclusive<f32>, default: f32) -> Parameter {
    let (min, max) = range.into_inner();
    let (id, name, unit) = (id.into(), name.into(), unit.into());
    Parameter { id, name, unit, min, max, default, scale: Scale::Linear, choices: Vec::new() }
}

fn logarithmic(id: &str, name: &str, unit: &str, range: RangeInclusive<f32>, default: f32) -> Parameter {
    Parameter { scale: Scale::Logarithmic, ..linear(id, name, unit, range, default) }
}

fn choice(id: &str, name: &str, names: &[&str], default: f32) -> Parameter {
    let choices = (0u8..).zip(names).map(|(value, name)| (value.into(), (*name).into())).collect();
    let range = 0.0..=(names.len() - 1) as f32;
    Parameter { scale: Scale::Steps, choices, ..linear(id, name, "", range, default) }
}

fn decibels(id: &str, name: &str, range: RangeInclusive<f32>, default: f32) -> Parameter {
    linear(id, name, "dB", range, default)
}

fn percent(id: &str, name: &str, range: RangeInclusive<f32>, default: f32) -> Parameter {
    linear(id, name, "%", range, default)
}

fn hertz(id: &str, name: &str, range: RangeInclusive<f32>, default: f32) -> Parameter {
    logarithmic(id, name, "Hz", range, default)
}

fn ratio(id: &str, name: &str, default: f32) -> Parameter {
    logarithmic(id, name, ":1", 1.0..=20.0, default)
}

fn attack(id: &str, name: &str, default: f32) -> Parameter {
    logarithmic(id, name, "ms", 0.05..=200.0, default)
}

fn release(id: &str, name: &str, default: f32) -> Parameter {
    logarithmic(id, name, "ms", 5.0..=2000.0, default)
}

fn knee() -> Parameter {
    decibels("knee", "Knee", 0.0..=24.0, 6.0)
}

fn mix(default: f32) -> Parameter {
    percent("mix", "Mix", 0.0..=100.0, default)
}

fn output() -> Parameter {
    decibels("output", "Output", -24.0..=24.0, 0.0)
}
