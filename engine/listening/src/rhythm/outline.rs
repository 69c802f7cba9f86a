//! What is compared of a pattern.

use backbeat_model::{LibraryPattern, Meter, RegionKind, Role, TempoRange, Tick};

use super::line::Line;

/// In ticks. A triplet is not the sixteenth beside it, but a stroke played late is still that stroke.
const REACH: f32 = 70.0;
/// Two patterns are compared over at most this many ticks.
const LONGEST_SPAN: f32 = 8.0 * Tick::WHOLE.0 as f32;
/// What is left of a likeness in another meter.
pub(super) const OTHER_METER: f32 = 0.75;
/// For a pattern that names none.
const USUAL_TEMPOS: TempoRange = TempoRange { min: 70, max: 160 };

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Voice {
    Kick,
    Snare,
    Cymbals,
    Toms,
    Percussion,
}

impl Voice {
    pub const TAPPED: [Self; 2] = [Self::Kick, Self::Snare];
    const ALL: [Self; 5] = [Self::Kick, Self::Snare, Self::Cymbals, Self::Toms, Self::Percussion];

    pub fn of(role: Role) -> Self {
        use Role::*;
        match role {
            Kick | Kick2 => Self::Kick,
            Snare | Snare2 | SnareRimshot | SideStick | Clap => Self::Snare,
            HatClosed | HatPedal | HatOpen | HatHalfOpen | Ride | Ride2 | RideBell | Crash | Crash2
            | China | Splash => Self::Cymbals,
            TomHigh | TomHighMid | TomMid | TomLow | TomFloor | TomFloorLow => Self::Toms,
            _ => Self::Percussion,
        }
    }

    /// How much one of its strokes makes a groove what it is.
    fn importance(self) -> f32 {
        match self {
            Self::Kick | Self::Snare => 1.0,
            Self::Toms => 0.7,
            Self::Cymbals | Self::Percussion => 0.35,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Outline {
    lines: [Line; 5],
    /// The share of each role in its sound, as a unit vector.
    sound: Vec<(Role, f32)>,
    tempos: TempoRange,
    pub(super) length: f32,
    pub(super) meter: Meter,
    pub(super) kind: RegionKind,
}

impl Outline {
    pub fn of(pattern: &LibraryPattern) -> Self {
        // A shorter one is a roll, and going round it would take long.
        let length = pattern.length_ticks.as_f64().max(120.0) as f32;
        let line = |voice: Voice| {
            let notes = pattern.notes.iter().filter(|note| Voice::of(note.role) == voice);
            Line::new(notes.map(|note| (note.offset_tick.0 as f32, note.velocity)).collect(), length)
        };
        let mut sound: Vec<(Role, f32)> = Vec::new();
        for note in &pattern.notes {
            match sound.iter_mut().find(|(role, _)| *role == note.role) {
                Some((_, sum)) => *sum += note.velocity,
                None => sound.push((note.role, note.velocity)),
            }
        }
        let total = sound.iter().map(|(_, sum)| sum).sum::<f32>().max(f32::EPSILON);
        sound.iter_mut().for_each(|(_, sum)| *sum = (*sum / total).sqrt());
        let tempos = pattern.tempo_range.unwrap_or(USUAL_TEMPOS);
        Self { lines: Voice::ALL.map(line), sound, tempos, length, meter: pattern.meter, kind: pattern.kind }
    }

    pub(super) fn line(&self, voice: Voice) -> &Line {
        &self.lines[voice as usize]
    }

    pub(super) fn bar(&self) -> f32 {
        self.meter.bar_ticks().0 as f32
    }

    /// The weight of kick and snare in a span.
    pub(super) fn due(&self, from: f32, to: f32) -> f32 {
        Voice::TAPPED.iter().map(|voice| self.line(*voice).weight_between(from, to)).sum()
    }

    /// How far a tempo lies outside those that suit it.
    pub(super) fn octaves_from(&self, bpm: f32) -> f32 {
        (self.tempos.min as f32 / bpm).max(bpm / self.tempos.max.max(1) as f32).max(1.0).log2()
    }

    /// The weight of the strokes that both have, over that of the strokes that either has; then their sound.
    pub(super) fn likeness(&self, other: &Self) -> f32 {
        // Fills end together, and grooves start together.
        let are_fills = self.kind == RegionKind::Fill && other.kind == RegionKind::Fill;
        let span = if are_fills { self.length.min(other.length) } else { self.length.max(other.length) };
        let span = span.min(LONGEST_SPAN);
        let from = if are_fills { -span - REACH } else { -REACH };
        let (mut shared, mut either) = (0.0, f32::EPSILON);
        for voice in Voice::ALL {
            let (line, mut both) = (self.line(voice), 0.0);
            let own: Vec<_> = line.strokes_from(from).take_while(|it| it.tick < from + span).collect();
            other.line(voice).pair_up(
                own.len(),
                |index| own[index].tick,
                REACH,
                |index, stroke, closeness| {
                    both += closeness * stroke.weight.min(own[index].weight);
                },
            );
            let all =
                line.weight_between(from, from + span) + other.line(voice).weight_between(from, from + span);
            shared += voice.importance() * both;
            either += voice.importance() * (all - both);
        }
        let in_other = |role: Role| other.sound.iter().find(|it| it.0 == role).map_or(0.0, |it| it.1);
        let sound: f32 = self.sound.iter().map(|(role, share)| share * in_other(*role)).sum();
        let meter = if self.meter == other.meter { 1.0 } else { OTHER_METER };
        let kind = if self.kind == other.kind { 1.0 } else { 0.6 };
        (0.8 * shared / either + 0.2 * sound) * meter * kind
    }
}
