//! What a shaped pattern remembers, and how it is made from its original.

use std::sync::Arc;

use backbeat_model::{Edit, EditError, Note, Pattern, PatternId, Region, Song, Tick, limits, within};
use serde::{Deserialize, Serialize};

use crate::Lead;
use crate::part::{Part, Stroke};
use crate::script::{SHAPED, Script, read_mark, write_mark};

const SUFFIX: &str = " · shaped";
/// Longer patterns are whole performances, and shaping them at each move of the pad would lag.
const MOST_BARS: i64 = 1000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Shaping {
    /// The original, which stays in the song.
    pub source: PatternId,
    pub complexity: f32,
    pub loudness: f32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lead: Option<Lead>,
    /// How many times the original is written out, so that a crash falls in only one of them.
    pub passes: i64,
    /// Where a crash is added, or the original's is taken out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub crashes: Vec<Tick>,
    /// Of the notes as they were made. Once they are edited, they are the original.
    fingerprint: String,
}

impl Shaping {
    pub fn is_shaped(&self) -> bool {
        self.complexity != 0.0 || self.loudness != 0.0 || self.lead.is_some()
    }

    /// A file can say anything.
    fn suits(&self, source: &Pattern) -> bool {
        [self.complexity, self.loudness].iter().all(|amount| amount.abs() <= 1.0)
            && (1..=(limits::REPEATED_NOTES / (source.notes.len() as i64 + 1)).max(1)).contains(&self.passes)
    }
}

/// By role, so that it holds in any song.
pub(crate) fn fingerprint(song: &Song, pattern: &Pattern) -> String {
    let note = |it: &Note| {
        (song.instrument(it.instrument_id).map(|drum| drum.role), it.offset_tick, it.velocity, it.expression)
    };
    let form = |form| {
        let (length, notes) = pattern.form(form);
        (length, notes.iter().map(note).collect::<Vec<_>>())
    };
    let all = (pattern.meter, pattern.forms().map(form).collect::<Vec<_>>());
    format!("{:016x}", crate::hash(&serde_json::to_string(&all).unwrap_or_default()))
}

/// A region, with its original pattern and what has been asked of it.
pub(super) struct Shaped {
    pub region: Region,
    pub pattern: Arc<Pattern>,
    pub source: Arc<Pattern>,
    pub shaping: Shaping,
}

impl Shaped {
    pub fn read(song: &Song, region: &Region) -> Result<Self, EditError> {
        let missing = || EditError::NotFound { kind: "pattern", id: region.pattern_id.to_string() };
        let pattern = song.pattern(&region.pattern_id).ok_or_else(missing)?;
        let remembered = read_mark::<Shaping>(pattern, SHAPED).and_then(|shaping| {
            let source = song.pattern(&shaping.source).filter(|source| source.id != pattern.id)?;
            (shaping.suits(source) && shaping.fingerprint == fingerprint(song, pattern))
                .then_some((source, shaping))
        });
        let (source, shaping) = remembered.unwrap_or_else(|| {
            let plain = Shaping {
                source: pattern.id.clone(),
                complexity: 0.0,
                loudness: 0.0,
                lead: None,
                passes: 1,
                crashes: Vec::new(),
                fingerprint: String::new(),
            };
            (pattern, plain)
        });
        Ok(Self { region: region.clone(), pattern: pattern.clone(), source: source.clone(), shaping })
    }

    pub fn original(&self, song: &Song, form: Option<usize>) -> Part {
        let (length, notes) = self.source.form(form);
        let stroke = |note: &Note| {
            Some(Stroke {
                expression: note.expression,
                written: Some((note.instrument_id, note.extra.clone())),
                ..Stroke::new(note.offset_tick, song.instrument(note.instrument_id)?.role, note.velocity)
            })
        };
        let Region { start_tick, kind, speed, .. } = self.region;
        let meter = self.source.meter.unwrap_or(song.meter_map.bar_at(start_tick).meter);
        let bpm = speed.written(song.tempo_map.bpm_at(start_tick.as_f64()));
        Part::new(&self.source.name, kind, meter, length, bpm, notes.iter().filter_map(stroke).collect())
    }

    /// The form of the original that the region plays, written out.
    pub fn written_out(&self, song: &Song) -> Part {
        let form = self.region.runs(&self.source, &song.meter_map).first().and_then(|run| run.variant);
        let once = self.original(song, form);
        once.lasting(once.length * self.shaping.passes)
    }

    /// Gives the region the pattern that `shaping` now asks for, which may be the original again.
    pub fn write(mut self, script: &mut Script) -> Result<(), EditError> {
        let is_original = !self.shaping.is_shaped() && self.shaping.crashes.is_empty();
        let pattern_id = if is_original { self.source.id.clone() } else { self.make(script)? };
        script.edit(Edit::SetRegionPattern { region_id: self.region.id, pattern_id })
    }

    fn make(&mut self, script: &mut Script) -> Result<PatternId, EditError> {
        let song = &script.song;
        let forms: Vec<Part> = if self.shaping.crashes.is_empty() {
            self.shaping.passes = 1;
            self.source.forms().map(|form| self.original(song, form)).collect()
        } else {
            vec![self.written_out(song)]
        };
        let longest = forms.iter().map(Part::bars).max().unwrap_or(1);
        within("the number of bars in a pattern to be shaped", longest, &(1..=MOST_BARS))?;
        let Shaping { complexity, loudness, lead, .. } = self.shaping;
        let shaped = |part: &Part| {
            let led = lead.map_or_else(|| part.clone(), |lead| part.led_by(lead));
            let mut made = led.at_complexity(complexity);
            for &tick in self.shaping.crashes.iter().filter(|tick| (Tick::ZERO..part.length).contains(tick)) {
                if part.crashes_at(tick) { made.lift(tick) } else { made.land(tick, 1.0) }
            }
            made.at_loudness(loudness)
        };
        let forms: Vec<Part> = forms.iter().map(shaped).collect();
        let name = self.pattern.name.strip_suffix(SUFFIX).unwrap_or(&self.pattern.name);
        let mut pattern = Pattern {
            name: format!("{name}{}", if self.shaping.is_shaped() { SUFFIX } else { "" }),
            meter: self.source.meter,
            extra: self.source.extra.clone(),
            ..script.pattern(&forms[0], &forms[1..])?
        };
        self.shaping.fingerprint = fingerprint(&script.song, &pattern);
        write_mark(&mut pattern, SHAPED, &self.shaping);
        script.adopt(pattern)
    }
}
