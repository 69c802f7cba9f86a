//! Songs with mixers, and plugins whose every frame can be foretold.

use std::collections::VecDeque;

use backbeat_model::{BuiltIn, Effect, EffectInfo, Parameter, SampleSource, Scale, Song};
use backbeat_playback::Processor;
use backbeat_testkit::songs::{clicks, edited};
use serde_json::{Value, json};

use crate::rig::{BAR, Rig};

pub const ECHO: usize = 130_000;

pub fn bare() -> Song {
    clicks(BAR, 1)
}

pub fn mixed(song: &Song, changes: impl IntoIterator<Item = Value>) -> Song {
    edited(song, changes.into_iter().map(|change| json!({ "type": "mix", "change": change })).collect())
}

pub fn automated(song: &Song, control: Value, points: Value) -> Song {
    let change = json!({ "type": "setPoints", "points": points });
    edited(song, json!([{ "type": "automate", "control": control, "change": change }]))
}

pub fn drum(id: u32) -> Value {
    json!({ "instrument": id })
}

pub fn on(bus: &str) -> Value {
    json!({ "bus": bus })
}

pub fn bus(id: &str) -> Value {
    json!({ "type": "addBus", "id": id, "name": id, "kind": "group" })
}

pub fn route(strip: Value, bus: &str) -> Value {
    json!({ "type": "route", "strip": strip, "busId": bus })
}

pub fn send(strip: Value, bus: &str, gain: f32, pre_fader: bool) -> Value {
    json!({ "type": "setSend", "strip": strip, "busId": bus, "gain": gain, "preFader": pre_fader })
}

pub fn set(control: Value, value: f32) -> Value {
    json!({ "type": "setControl", "control": control, "value": value })
}

pub fn fader(strip: Value, gain: f32) -> Value {
    set(json!({ "type": "gain", "strip": strip }), gain)
}

pub fn parameter(effect: &str, id: &str) -> Value {
    json!({ "type": "parameter", "effectId": effect, "parameter": id })
}

pub fn effect(strip: Value, id: &str, kind: &str, parameters: Value) -> Value {
    json!({ "type": "addEffect", "strip": strip, "id": id, "kind": kind, "parameters": parameters })
}

pub fn mixing(song: &Song, frames: impl Fn(&SampleSource) -> Vec<f32>) -> Rig {
    let mut rig = Rig::with_samples(song, frames);
    remix(&mut rig, song.clone());
    rig
}

pub fn remix(rig: &mut Rig, song: Song) {
    rig.control.set_mix(&song, true, &mut test_plugin);
    rig.song = song;
}

pub fn sounding(audio: &[f32]) -> Vec<(usize, f32)> {
    audio.iter().copied().enumerate().filter(|(_, level)| *level != 0.0).collect()
}

/// `test:N` is a gain that is N frames late, and that multiplies by its side-chain if it has one. `test:echo`
/// repeats once, `test:tempo` multiplies by the tempo, and `test:drums` plays one frame of each note's number.
pub fn test_plugin(effect: &Effect) -> Option<(EffectInfo, Box<dyn Processor>)> {
    let name = effect.kind.to_string().strip_prefix("test:")?.to_owned();
    let gain = Parameter {
        id: "gain".into(),
        name: "Gain".into(),
        unit: String::new(),
        min: 0.0,
        max: 1.0,
        default: 1.0,
        scale: Scale::Linear,
        choices: Vec::new(),
    };
    let info =
        EffectInfo { parameters: vec![gain], is_instrument: name == "drums", ..BuiltIn::Eq.info().clone() };
    let line = vec![[0.0; 2]; if name == "echo" { ECHO } else { name.parse().unwrap_or(0) }].into();
    Some((info, Box::new(TestPlugin { name, line, gain: (1.0, 1.0, 0), bpm: 0.0, note: 0.0 })))
}

struct TestPlugin {
    name: String,
    line: VecDeque<[f32; 2]>,
    /// Its value, its target and the frames to go.
    gain: (f32, f32, usize),
    bpm: f32,
    note: f32,
}

impl Processor for TestPlugin {
    fn glide(&mut self, _: usize, target: f32, frames: usize) {
        self.gain = (if frames == 0 { target } else { self.gain.0 }, target, frames);
    }

    fn set_tempo(&mut self, bpm: f32) {
        self.bpm = bpm;
    }

    fn strike(&mut self, note: u8, _: f32) {
        self.note = note.into();
    }

    fn process(&mut self, [left, right]: [&mut [f32]; 2], side_chain: Option<[&[f32]; 2]>) {
        for (index, (left, right)) in left.iter_mut().zip(right).enumerate() {
            let (input, (gain, target, frames)) = ([*left, *right], self.gain);
            self.gain = (gain + (target - gain) / frames.max(1) as f32, target, frames.saturating_sub(1));
            let late = self.line.pop_front().inspect(|_| self.line.push_back(input)).unwrap_or(input);
            [*left, *right] = [0, 1].map(|side| match self.name.as_str() {
                "nan" => f32::NAN,
                "echo" => input[side] + late[side],
                "tempo" => input[side] * self.bpm,
                "drums" => self.note,
                _ => late[side] * gain * side_chain.map_or(1.0, |key| key[side][index]),
            });
            self.note = 0.0;
        }
    }

    fn reset(&mut self) {
        self.line.iter_mut().for_each(|frame| *frame = [0.0; 2]);
    }

    fn memory(&self) -> usize {
        self.line.len()
    }

    fn latency(&self) -> usize {
        if self.name == "echo" { 0 } else { self.line.len() }
    }
}
