//! An engine driven by hand, under the allocation guard.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use backbeat_model::{InstrumentId, SampleRate, SampleSource, Song, Tick};
use backbeat_playback::*;
use backbeat_testkit::songs::{clicks, edited};
use serde_json::{Value, json};

pub const RATE: SampleRate = SampleRate::DEFAULT;
pub const KICK: InstrumentId = InstrumentId(1);
pub const SNARE: InstrumentId = InstrumentId(2);
pub const BAR: i64 = 3840;
/// The distance between the hits of a [`numbered`] song.
pub const STEP: i64 = 240;
const NUMBERS: f32 = 4096.0;

/// A hit on every sixteenth of `bars`, whose level tells which it is. `maps` are edits to make first.
pub fn numbered(bars: i64, maps: Value) -> Song {
    let empty = edited(&clicks(STEP, 1), json!([{ "type": "removeRegions", "regionIds": ["clicks"] }]));
    let song = edited(&empty, maps);
    // A region for each meter, since a groove would start again there.
    let end = song.meter_map.bar(bars).start.0;
    let starts = song.meter_map.changes().iter().map(|change| change.at_tick.0).filter(|tick| *tick < end);
    let bounds: Vec<i64> = starts.chain([end]).collect();
    let edits = bounds.windows(2).flat_map(|pair| {
        let note = |tick: i64| {
            let velocity = (tick / STEP + 1) as f32 / NUMBERS;
            json!({ "instrumentId": 1, "offsetTick": tick - pair[0], "velocity": velocity })
        };
        let notes: Vec<_> = (pair[0]..pair[1]).filter(|tick| tick % STEP == 0).map(note).collect();
        let id = pair[0].to_string();
        [
            json!({ "type": "setPattern", "pattern": { "id": id, "lengthTicks": pair[1] - pair[0], "notes": notes } }),
            json!({ "type": "addRegion", "trackId": "drums", "kind": "groove", "patternId": id, "startTick": pair[0] }),
        ]
    });
    edited(&song, edits.collect())
}

pub fn tempo(at: i64, bpm: f64) -> Value {
    json!({ "type": "setTempo", "atTick": at, "bpm": bpm })
}

pub fn meter(at: i64, numerator: u32, denominator: u32) -> Value {
    json!({ "type": "setMeter", "atTick": at, "numerator": numerator, "denominator": denominator })
}

pub fn looping(start: i64, end: i64) -> Value {
    json!({ "type": "setLoop", "enabled": true, "startTick": start, "endTick": end })
}

pub fn exact_frame(song: &Song, tick: i64) -> f64 {
    RATE.frames(song.tempo_map.seconds_at(Tick(tick)))
}

pub fn kit_of(song: &Song, frames: impl Fn(&SampleSource) -> Vec<f32>) -> SamplerKit {
    let sound = |it| Arc::new(Sound::new(it, |source| Some(Arc::new(Sample::new(frames(source), None)))));
    SamplerKit::new(song.instruments.iter().map(sound))
}

/// A different noise, up to half a second long, for each source.
pub fn noise(source: &SampleSource) -> Vec<f32> {
    let mut state = BuildHasherDefault::<DefaultHasher>::default().hash_one(source);
    let frames = 500 + state % 24_000;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 40) as f32 / (1 << 24) as f32 - 0.5
    };
    (0..frames).map(|_| next()).collect()
}

pub struct Rig {
    pub engine: Engine,
    pub control: EngineControl,
    pub lookahead: Lookahead,
    pub song: Song,
    pub left: Vec<f32>,
    pub right: Vec<f32>,
    /// The left side of the separate output "aux".
    pub aux: Vec<f32>,
    /// With the frames, since the first cycle, on which they were sent.
    pub midi: Vec<(usize, Vec<u8>)>,
    /// How many messages a cycle can take.
    pub midi_room: usize,
    compiler: Compiler,
}

impl Rig {
    /// Every sample is one frame at full level.
    pub fn new(song: &Song) -> Self {
        Self::with_samples(song, |_| vec![1.0])
    }

    pub fn with_samples(song: &Song, frames: impl Fn(&SampleSource) -> Vec<f32>) -> Self {
        let (engine, mut control, lookahead) = Engine::new(RATE);
        control.set_kit(Arc::new(kit_of(song, frames)));
        let (left, right, aux, midi, compiler) = Default::default();
        let song = song.clone();
        let mut rig =
            Self { engine, control, lookahead, song, left, right, aux, midi, midi_room: 1024, compiler };
        rig.set_song(rig.song.clone());
        rig
    }

    pub fn set_song(&mut self, song: Song) {
        self.control.set_song(Arc::new(self.compiler.compile(&song)));
        self.control.set_mixer(&song.instruments);
        let input = MidiInput { hat_pedal: true, aftertouch_chokes: true, ..MidiInput::default() };
        self.control.set_midi_routing(MidiRouting::new(&song, &input));
        self.song = song;
    }

    pub fn edit(&mut self, edits: Value) {
        self.set_song(edited(&self.song, edits));
    }

    pub fn cycle(&mut self, frames: usize, report: Option<TransportReport>, midi_in: &[(usize, [u8; 3])]) {
        let start = self.left.len();
        // A host's main buffers hold whatever was there before.
        self.left.resize(start + frames, f32::NAN);
        self.right.resize(start + frames, f32::NAN);
        self.aux.resize(start + frames, 0.0);
        let mut ports = Buffers {
            main: [&mut self.left[start..], &mut self.right[start..]],
            aux: (&mut self.aux[start..], vec![0.0; frames]),
            midi: Vec::with_capacity(self.midi_room),
        };
        let midi_in = midi_in.iter().map(|(at, bytes)| (*at, MidiMessage(*bytes)));
        assert_no_alloc::assert_no_alloc(|| self.engine.process(report, midi_in, &mut ports));
        assert!(ports.midi.is_sorted_by_key(|it| it.0) && ports.midi.iter().all(|it| it.0 < frames));
        self.midi
            .extend(ports.midi.iter().map(|(at, bytes, length)| (start + at, bytes[..*length].to_vec())));
        self.control.collect();
    }

    /// Plays exactly `frames` on a host with no transport.
    pub fn run(&mut self, frames: usize, period: usize) {
        for done in (0..frames).step_by(period) {
            self.cycle(period.min(frames - done), None, &[]);
        }
    }

    pub fn status(&mut self) -> TransportStatus {
        self.control.status().transport
    }

    /// The frame and the tick of each hit of a [`numbered`] song.
    pub fn heard(&self) -> Vec<(i64, i64)> {
        let sounding = (0..).zip(&self.left).filter(|(_, level)| **level != 0.0);
        sounding.map(|(frame, level)| (frame, ((level * NUMBERS).round() as i64 - 1) * STEP)).collect()
    }

    pub fn ticks_heard(&self) -> Vec<i64> {
        self.heard().into_iter().map(|(_, tick)| tick).collect()
    }
}

pub fn steps(ticks: std::ops::Range<i64>) -> impl Iterator<Item = i64> + Clone {
    ticks.filter(|tick| tick % STEP == 0)
}

struct Buffers<'a> {
    main: [&'a mut [f32]; 2],
    aux: (&'a mut [f32], Vec<f32>),
    midi: Vec<(usize, [u8; 3], usize)>,
}

impl Ports for Buffers<'_> {
    fn main(&mut self) -> [&mut [f32]; 2] {
        self.main.each_mut().map(|side| &mut **side)
    }

    fn separate(&mut self, output: OutputId) -> Option<[&mut [f32]; 2]> {
        (output == OutputId::named("aux")).then_some([self.aux.0, &mut self.aux.1])
    }

    fn send_midi(&mut self, offset: usize, message: &[u8]) -> bool {
        let has_room = self.midi.len() < self.midi.capacity();
        if has_room {
            self.midi.push((
                offset,
                std::array::from_fn(|at| message.get(at).map_or(0, |it| *it)),
                message.len(),
            ));
        }
        has_room
    }
}
