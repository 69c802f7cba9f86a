//! MIDI in seconds, with its true beats.

use std::error::Error;
use std::f64::consts::TAU;
use std::path::Path;
use std::process::Command;

use backbeat_formats::audio::{self, Audio};
use backbeat_model::Meter;
use midly::{Format, Header, MetaMessage, MidiMessage, Smf, Timing, TrackEvent, TrackEventKind};

/// Of each file, so that a long one counts no more than a short one.
const MOST_SECONDS: f64 = 60.0;
const DRUMS: u8 = 9;

#[derive(Clone)]
pub struct Performance {
    pub name: String,
    pub meter: Meter,
    /// With their times and channels.
    pub events: Vec<(f64, u8, MidiMessage)>,
    pub quarters: Vec<f64>,
    pub downbeats: Vec<f64>,
}

impl Performance {
    pub fn read(file: &Path) -> Result<Self, Box<dyn Error>> {
        let bytes = std::fs::read(file)?;
        let smf = Smf::parse(&bytes)?;
        let Timing::Metrical(quarter) = smf.header.timing else { return Err("it has no beats".into()) };
        let (mut tempos, mut meter, mut events) = (vec![(0.0, 0.5)], None, Vec::new());
        for track in &smf.tracks {
            let mut at = 0.0;
            for event in track {
                at += f64::from(event.delta.as_int()) / f64::from(quarter.as_int());
                match event.kind {
                    TrackEventKind::Midi { channel, message } => events.push((at, channel.as_int(), message)),
                    TrackEventKind::Meta(MetaMessage::Tempo(it)) => {
                        tempos.push((at, f64::from(it.as_int()) / 1e6))
                    }
                    TrackEventKind::Meta(MetaMessage::TimeSignature(count, power, ..)) => {
                        meter = meter.or(Meter::new(count.into(), 1 << power.min(6)).ok());
                    }
                    _ => {}
                }
            }
        }
        tempos.sort_by(|a, b| a.0.total_cmp(&b.0));
        tempos.push((f64::MAX, 0.0));
        let seconds =
            |at: f64| tempos.windows(2).map(|it| (at.min(it[1].0) - it[0].0).max(0.0) * it[0].1).sum::<f64>();
        events.iter_mut().for_each(|event| event.0 = seconds(event.0));
        events.retain(|event| event.0 < MOST_SECONDS);
        let notes = events.iter().filter(|it| matches!(it.2, MidiMessage::NoteOn { vel, .. } if vel > 0));
        let end = notes.fold(0.0, |end, event| event.0.max(end)) + 0.05;
        let every = |quarters: f64| {
            (0..10_000).map(|it| seconds(f64::from(it) * quarters)).take_while(|it| *it < end).collect()
        };
        let (name, meter) =
            (file.file_stem().unwrap_or_default().to_string_lossy().into(), meter.unwrap_or(Meter::COMMON));
        Ok(Self {
            name,
            meter,
            events,
            quarters: every(1.0),
            downbeats: every(meter.bar_ticks().as_f64() / 960.0),
        })
    }

    /// From the Roland notes of the Groove MIDI Dataset to those of an AVL Drums font, which has no drum bank.
    pub fn play_on_drum_font(&mut self) {
        self.events.retain_mut(|(_, channel, message)| {
            let MidiMessage::NoteOn { key, .. } = message else { return false };
            let moved = [(22, 42), (26, 46), (48, 47), (50, 45), (58, 41), (52, 49), (55, 49)];
            *key = moved.iter().find(|(from, _)| *from == key.as_int()).map_or(*key, |(_, to)| (*to).into());
            *channel = 0;
            true
        });
    }

    pub fn drop_drums(&mut self) {
        self.events.retain(|(_, channel, _)| *channel != DRUMS);
    }

    /// After up to 1.5 s of silence. Drift is swings of 4% over 37 s and 1.5% over 11 s, and a rise of 6% a minute.
    pub fn retimed(&self, seed: u64, drifts: bool) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let (lead, phase) = (0.3 + 1.2 * random.f64(), TAU * random.f64());
        let swing = |time: f64, depth: f64, period: f64| {
            depth * period / TAU * (phase.cos() - (TAU * time / period + phase).cos())
        };
        let drift = |time: f64| {
            swing(time, 0.04, 37.0) + swing(time, 0.015, 11.0) + 0.03 * (time - time * time / 60.0)
        };
        let mut moved = self.clone();
        let events = moved.events.iter_mut().map(|event| &mut event.0);
        for time in events.chain(&mut moved.quarters).chain(&mut moved.downbeats) {
            *time += lead + if drifts { drift(*time) } else { 0.0 };
        }
        moved
    }

    pub fn render(&self, font: &Path) -> Result<Audio, Box<dyn Error>> {
        let mut events = self.events.clone();
        events.sort_by(|a, b| a.0.total_cmp(&b.0));
        let end = events.last().map_or(0.0, |event| event.0) + 1.0;
        let all_sound_off = MidiMessage::Controller { controller: 120.into(), value: 0.into() };
        events.extend((0..16).map(|channel| (end, channel, all_sound_off)));
        // At the default tempo, a tick is a tenth of a millisecond.
        let (mut smf, mut last) =
            (Smf::new(Header::new(Format::SingleTrack, Timing::Metrical(5000.into()))), 0);
        let mut track = Vec::new();
        for (seconds, channel, message) in events {
            let tick = (seconds * 1e4) as u32;
            let delta = (tick - std::mem::replace(&mut last, tick)).into();
            track.push(TrackEvent { delta, kind: TrackEventKind::Midi { channel: channel.into(), message } });
        }
        track.push(TrackEvent { delta: 0.into(), kind: TrackEventKind::Meta(MetaMessage::EndOfTrack) });
        smf.tracks.push(track);

        let folder = tempfile::tempdir()?;
        let (midi, sound) = (folder.path().join("played.mid"), folder.path().join("played.wav"));
        smf.save(&midi)?;
        let arguments = ["-niq", "-R0", "-C0", "-r", "44100", "-g", "0.5", "-F"];
        let ran = Command::new("fluidsynth").args(arguments).args([&sound, font, &midi]).output()?;
        if !ran.status.success() {
            return Err(String::from_utf8_lossy(&ran.stderr).into());
        }
        Ok(audio::decode(&sound)?)
    }
}
