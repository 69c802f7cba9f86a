//! SoundFont 2.

mod file;

use std::ops::RangeInclusive;
use std::path::Path;

use backbeat_model::{SampleSource, SoundFontSource, Take, limits};

use super::Content;
use super::files::{self, bounded};
use super::ignored::Ignored;
use super::zones::{self, Turn, Zone, from_decibels};
use crate::FormatError;
pub use file::Font;
use file::{Generators, Preset};

const DRUM_BANK: u16 = 128;
const MOST_ZONES: usize = 100_000;

// Generators, by their numbers in the specification.
const START: [u16; 2] = [0, 4];
const END: [u16; 2] = [1, 12];
const CUTOFF: u16 = 8;
const PAN: u16 = 17;
const ATTACK: u16 = 34;
const HOLD: u16 = 35;
const DECAY: u16 = 36;
const SUSTAIN: u16 = 37;
const INSTRUMENT: u16 = 41;
const KEYS: u16 = 43;
const VELOCITIES: u16 = 44;
const FIXED_KEY: u16 = 46;
const ATTENUATION: u16 = 48;
const SEMITONES: u16 = 51;
const CENTS: u16 = 52;
const SAMPLE: u16 = 53;
const LOOP_MODE: u16 = 54;
const CENTS_A_KEY: u16 = 56;
const EXCLUSIVE_CLASS: u16 = 57;
const ROOT_KEY: u16 = 58;
const UNREAD: [(&str, &[u16]); 3] = [
    ("Vibrato and pitch or filter envelopes", &[5, 6, 7, 10, 11, 13]),
    ("Chorus and reverb sends", &[15, 16]),
    ("The filter's resonance", &[9]),
];

/// About a millisecond, and as good as none.
const SHORTEST_TIMECENTS: f64 = -12_000.0;
const OPEN_CUTOFF: f64 = 13_500.0;
/// Fonts are balanced for the hardware that defined the format, which attenuates by this much of what it is told.
const ATTENUATION_SHARE: f64 = 0.4;
/// A decay is the time for 100 dB.
const DECAY_TO_60_DB: f64 = 0.6;
const RIGHT: u16 = 2;
const LEFT: u16 = 4;

/// A preset other than the default is known by its font's path, a `#`, and `BANK:PROGRAM`.
pub(super) fn split_id(id: &Path) -> (&Path, Option<&str>) {
    let parts = id.to_str().and_then(|id| id.rsplit_once('#')).filter(|_| !id.exists());
    let parts = parts.filter(|(font, _)| files::has_extension(Path::new(font), &["sf2"]));
    parts.map_or((id, None), |(font, preset)| (Path::new(font), Some(preset)))
}

/// A zone's generators over those of its preset's or instrument's global zone.
#[derive(Clone, Copy)]
struct Settings<'a>([&'a [(u16, [u8; 2])]; 2]);

impl<'a> Settings<'a> {
    /// Each zone that points to an instrument or a sample, with that index.
    fn all(zones: &'a [Generators], pointer: u16) -> impl Iterator<Item = (Self, u16)> {
        let target = move |zone: &'a Generators| Self([zone, &[]]).raw(pointer).map(u16::from_le_bytes);
        let global = zones.first().filter(|zone| target(zone).is_none()).map_or(&[][..], Vec::as_slice);
        zones.iter().filter_map(move |zone| Some((Self([zone, global]), target(zone)?)))
    }

    fn raw(self, generator: u16) -> Option<[u8; 2]> {
        self.0.iter().flat_map(|zone| zone.iter().rev()).find(|it| it.0 == generator).map(|it| it.1)
    }

    fn number(self, generator: u16) -> Option<f64> {
        self.raw(generator).map(|bytes| i16::from_le_bytes(bytes).into())
    }

    fn shared_range(self, other: Self, generator: u16) -> RangeInclusive<u8> {
        let [own, others] = [self, other].map(|it| it.raw(generator).unwrap_or([0, 127]));
        own[0].max(others[0])..=own[1].min(others[1]).min(127)
    }
}

impl Font {
    /// By name, `PROGRAM` or `BANK:PROGRAM`. By default the first of bank 128, or else the first of all.
    pub(super) fn choose(&self, wanted: Option<&str>) -> Result<&Preset, FormatError> {
        let mut presets: Vec<&Preset> = self.presets.iter().collect();
        presets.sort_by_key(|preset| preset.bank != DRUM_BANK);
        let is_wanted = |it: &&&Preset| {
            let names = [it.name.clone(), it.program.to_string(), format!("{}:{}", it.bank, it.program)];
            wanted.is_none_or(|wanted| names.iter().any(|name| name.eq_ignore_ascii_case(wanted.trim())))
        };
        presets.iter().find(is_wanted).copied().ok_or_else(|| {
            let known = presets.iter().take(20).map(|it| format!("{}:{} {}", it.bank, it.program, it.name));
            let known = known.collect::<Vec<_>>().join(", ");
            self.fault(
                wanted.map_or("it has no preset".into(), |it| {
                    format!("it has no preset \"{it}\"; try {known}")
                }),
            )
        })
    }

    pub(super) fn holds_drums(&self) -> bool {
        self.has_drum_bank() || self.headers.iter().any(|header| super::roles::names_a_drum(&header.name))
    }

    fn has_drum_bank(&self) -> bool {
        self.presets.iter().any(|preset| preset.bank == DRUM_BANK)
    }

    pub(super) fn id_of(&self, preset: &Preset) -> String {
        match self.choose(None) {
            Ok(default) if std::ptr::eq(default, preset) => self.path.display().to_string(),
            _ => format!("{}#{}:{}", self.path.display(), preset.bank, preset.program),
        }
    }

    fn kits(&self) -> impl Iterator<Item = &Preset> {
        let has_drum_bank = self.has_drum_bank();
        self.presets.iter().filter(move |preset| preset.bank == DRUM_BANK || !has_drum_bank)
    }

    pub(super) fn presets_by_id(&self) -> Vec<(String, String)> {
        self.kits().take(128).map(|preset| (self.id_of(preset), preset.name.clone())).collect()
    }

    pub(super) fn content(&self, preset: &Preset) -> Result<Content, FormatError> {
        let (mut zones, mut ignored) = (Vec::<Zone>::new(), Ignored::default());
        for (outer, index) in Settings::all(&preset.zones, INSTRUMENT) {
            let absent =
                || self.fault(format!("preset \"{}\" uses instrument {index}, which it lacks", preset.name));
            for (inner, sample) in
                Settings::all(self.instruments.get(usize::from(index)).ok_or_else(absent)?, SAMPLE)
            {
                // Editors leave zones whose sample has been emptied.
                if self.headers.get(usize::from(sample)).is_none_or(|header| header.length() > 0) {
                    zones.push(self.zone(outer, inner, sample.into(), &mut ignored)?);
                }
            }
            if zones.len() > MOST_ZONES {
                return Err(
                    self.fault(format!("preset \"{}\" has more than {MOST_ZONES} zones", preset.name))
                );
            }
        }
        zones.retain(|zone| !zone.keys.is_empty() && !zone.velocities.is_empty());
        let title = files::title(&self.path);
        let is_alone = self.kits().count() == 1 && self.kits().any(|only| std::ptr::eq(only, preset));
        Ok(Content {
            name: Some(if is_alone { title } else { format!("{title}: {}", preset.name) }),
            instruments: zones::instruments(&self.join_sides(zones), |_| None)
                .map_err(|it| self.fault(it))?,
            missing: Vec::new(),
            ignored: ignored.into_lines(),
        })
    }

    /// A preset's generators add to its instrument's.
    fn zone(
        &self,
        outer: Settings,
        inner: Settings,
        sample: u32,
        ignored: &mut Ignored,
    ) -> Result<Zone, FormatError> {
        let header = self.header(sample)?;
        let sum = |generator, default| {
            inner.number(generator).unwrap_or(default) + outer.number(generator).unwrap_or(0.0)
        };
        let seconds = |stage| match sum(stage, SHORTEST_TIMECENTS) {
            timecents if timecents > SHORTEST_TIMECENTS => (timecents / 1200.0).exp2(),
            _ => 0.0,
        };
        let offset = |[fine, coarse]: [u16; 2]| {
            inner.number(fine).unwrap_or(0.0) + 32_768.0 * inner.number(coarse).unwrap_or(0.0)
        };
        let key = |generator| inner.number(generator).filter(|key| (0.0..=127.0).contains(key));

        let unread =
            UNREAD.iter().map(|(what, generators)| (generators.iter().any(|it| sum(*it, 0.0) != 0.0), *what));
        let loops = inner.number(LOOP_MODE).is_some_and(|mode| mode % 2.0 == 1.0);
        for (_, what) in unread
            .chain([(loops, "Loops"), (sum(CUTOFF, OPEN_CUTOFF) < OPEN_CUTOFF, "The low-pass filter")])
            .filter(|it| it.0)
        {
            ignored.add(what, &header.name);
        }

        let root_key =
            key(ROOT_KEY).unwrap_or(if header.root_key < 128 { header.root_key.into() } else { 60.0 });
        let semitones_a_key = sum(CENTS_A_KEY, 100.0) / 100.0;
        let fixed = key(FIXED_KEY).map(|key| (key - root_key) * semitones_a_key);
        let tune =
            sum(SEMITONES, 0.0) + (sum(CENTS, 0.0) + f64::from(header.cents)) / 100.0 + fixed.unwrap_or(0.0);
        let gain = from_decibels(-ATTENUATION_SHARE * sum(ATTENUATION, 0.0).max(0.0) / 10.0);
        let sustain = if sum(SUSTAIN, 0.0) >= 960.0 { 0.0 } else { from_decibels(-sum(SUSTAIN, 0.0) / 10.0) };
        let end = Some(offset(END)).filter(|cut| *cut < 0.0).map(|cut| header.length() as f64 + cut);
        let class = inner.number(EXCLUSIVE_CLASS).map(|class| class as i32).filter(|class| *class != 0);
        let path = self.path.to_string_lossy().into();
        Ok(Zone {
            keys: inner.shared_range(outer, KEYS),
            velocities: inner.shared_range(outer, VELOCITIES),
            source: Some(SampleSource::SoundFont(SoundFontSource { path, sample, right: None })),
            sample_name: header.name.replace('/', " "),
            label: None,
            take: Take {
                gain: gain as f32,
                tune: tune as f32,
                ..zones::trimmed(offset(START), end, header.rate.into())
            },
            root_key: root_key as u8,
            semitones_a_key: if fixed.is_some() { 0.0 } else { semitones_a_key as f32 },
            pan: bounded(sum(PAN, 0.0) / 500.0, &limits::PAN),
            envelope: zones::envelope(
                seconds(ATTACK),
                seconds(HOLD),
                seconds(DECAY) * DECAY_TO_60_DB,
                sustain,
            ),
            velocity_tracking: 1.0,
            reverse: false,
            turn: Turn::ALWAYS,
            group: class,
            off_by: class,
            chokes_itself: false,
        })
    }

    /// A left and a right sample that are played alike become one stereo sample, and one voice.
    fn join_sides(&self, zones: Vec<Zone>) -> Vec<Zone> {
        let side = |zone: &Zone, kind, pan: f32| match &zone.source {
            Some(SampleSource::SoundFont(it)) if it.right.is_none() && zone.pan == pan => self
                .header(it.sample)
                .ok()
                .filter(|header| header.kind == kind)
                .map(|header| (it.clone(), header.rate)),
            _ => None,
        };
        let play =
            |it: &Zone| (it.keys.clone(), it.velocities.clone(), it.take, it.root_key, it.envelope, it.group);
        let mut joined: Vec<Zone> = Vec::new();
        for zone in zones {
            let pair = joined.last().filter(|last| play(last) == play(&zone)).and_then(|last| {
                let sides = |left, right| side(left, LEFT, -1.0).zip(side(right, RIGHT, 1.0));
                sides(last, &zone).or_else(|| sides(&zone, last)).filter(|(left, right)| left.1 == right.1)
            });
            match (pair, joined.last_mut()) {
                (Some(((left, _), (right, _))), Some(last)) => {
                    last.source =
                        Some(SampleSource::SoundFont(SoundFontSource { right: Some(right.sample), ..left }));
                    last.sample_name = last.sample_name.trim_end_matches(['L', 'R', '(', ')']).into();
                    last.pan = 0.0;
                }
                _ => joined.push(zone),
            }
        }
        joined
    }
}
