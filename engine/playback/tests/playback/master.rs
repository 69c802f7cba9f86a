//! A simulated server, and the masters that it can have.

use backbeat_model::{Seconds, Song, Tick};
use backbeat_playback::{MasterPosition, TransportReport, TransportState};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::rig::*;

#[derive(Clone)]
pub struct Master {
    pub maps: Song,
    pub ticks_per_beat: f64,
    pub is_fine: bool,
    /// How many quarter notes its tempo's unit is; `None` for the meter's beat.
    pub unit: Option<f64>,
    /// Changes what it shows.
    pub quirk: fn(MasterPosition) -> MasterPosition,
}

impl std::fmt::Debug for Master {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let maps = json!([self.maps.tempo_map, self.maps.meter_map]);
        write!(
            f,
            "{maps}, {} ticks a beat, fine: {}, unit: {:?}",
            self.ticks_per_beat, self.is_fine, self.unit
        )
    }
}

impl Master {
    pub fn exact(maps: Value) -> Self {
        Self {
            maps: numbered(0, maps),
            ticks_per_beat: 1920.0,
            is_fine: true,
            unit: Some(1.0),
            quirk: |position| position,
        }
    }

    pub fn tick_at(&self, frame: u32) -> f64 {
        self.maps.tempo_map.tick_at(Seconds(f64::from(frame) / 48_000.0))
    }

    pub fn position(&self, frame: u32) -> MasterPosition {
        let tick = self.tick_at(frame) + 1e-7;
        let bar = self.maps.meter_map.bar_at(Tick(tick as i64));
        let beat_ticks = bar.meter.beat_ticks().as_f64();
        let beats = (tick - bar.start.as_f64()) / beat_ticks;
        let ticks = beats.fract() * self.ticks_per_beat;
        (self.quirk)(MasterPosition {
            bar: bar.index as i32 + 1,
            beat: beats as i32 + 1,
            tick: if self.is_fine { ticks } else { ticks.floor() },
            is_fine: self.is_fine,
            ticks_per_beat: self.ticks_per_beat,
            bar_start_tick: -1.0,
            beats_per_bar: bar.meter.numerator.into(),
            beat_type: bar.meter.denominator.into(),
            beats_per_minute: self.maps.tempo_map.bpm_at(tick) / self.unit.unwrap_or(beat_ticks / 960.0),
            age_frames: 0,
        })
    }
}

/// Edits that give the first bars random meters.
pub fn meters() -> impl Strategy<Value = Vec<Value>> {
    vec((select(&[(4, 4), (3, 4), (5, 4), (6, 8), (7, 8), (2, 2)][..]), 1..3_i64), 1..4).prop_map(|blocks| {
        let mut start = 0;
        let change = |((numerator, denominator), bars): ((u32, u32), i64)| {
            let at = start;
            start += bars * BAR * i64::from(numerator) / i64::from(denominator);
            meter(at, numerator, denominator)
        };
        blocks.into_iter().map(change).collect()
    })
}

/// Edits that give the first bars random tempos and ramps, each at least two beats long.
pub fn tempos() -> impl Strategy<Value = Vec<Value>> {
    vec((700..2200_i32, prop::bool::weighted(0.3), 2..9_i64), 1..5).prop_map(|blocks| {
        let mut start = 0;
        let change = |(tenths, ramp, beats): (i32, bool, i64)| {
            start += 960 * beats;
            json!({ "type": "setTempo", "atTick": start - 960 * beats, "bpm": f64::from(tenths) / 10.0, "ramp": ramp })
        };
        blocks.into_iter().map(change).collect()
    })
}

pub struct Server {
    pub rig: Rig,
    pub master: Option<Master>,
    pub frame: u32,
    pub period: usize,
    /// The transport's frame for each frame of the rig's recording.
    frames: Vec<Option<u32>>,
}

impl Server {
    pub fn new(song: &Song, master: Option<Master>, period: usize) -> Self {
        Self::around(Rig::new(song), master, period)
    }

    pub fn around(rig: Rig, master: Option<Master>, period: usize) -> Self {
        let mut server = Self { rig, master, frame: 0, period, frames: Vec::new() };
        server.cycle(TransportState::Stopped);
        server
    }

    pub fn position(&self) -> Option<MasterPosition> {
        self.master.as_ref().map(|master| master.position(self.frame))
    }

    pub fn cycle(&mut self, state: TransportState) {
        self.cycle_showing(state, self.position());
    }

    pub fn cycle_showing(&mut self, state: TransportState, master: Option<MasterPosition>) {
        self.rig.cycle(self.period, Some(TransportReport { state, frame: self.frame, master }), &[]);
        let (start, rolling) = (self.frame, state == TransportState::Rolling);
        self.frames.extend((0..self.period as u32).map(|at| rolling.then_some(start.wrapping_add(at))));
        self.frame = start.wrapping_add(if rolling { self.period as u32 } else { 0 });
    }

    /// As on JACK2, the position is blank for a cycle.
    pub fn locate(&mut self, frame: u32) {
        self.frame = frame;
        self.cycle_showing(TransportState::Starting, None);
        self.cycle(TransportState::Starting);
    }

    pub fn roll(&mut self, frames: usize) {
        (0..frames.div_ceil(self.period)).for_each(|_| self.cycle(TransportState::Rolling));
    }

    /// The transport's frame and the tick of each hit since the last call.
    pub fn take_heard(&mut self) -> Vec<(i64, i64)> {
        let on_transport =
            |(at, tick): (i64, i64)| (self.frames[at as usize].expect("a rolling transport").into(), tick);
        let heard = self.rig.heard().into_iter().map(on_transport).collect();
        self.rig.left.fill(0.0);
        heard
    }
}
