//! Metric weight: how much each place in a bar matters.

use std::ops::Range;

use backbeat_model::{Meter, RegionKind, Tick};

use super::Part;

/// Straight and triplet sixteenths all lie on it. A played note counts as on the nearest line.
const FINEST: i64 = 80;
/// Strokes nearer than this to a place are on it.
pub(super) const TOLERANCE: Tick = Tick(FINEST / 2);

/// The heaviest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    Downbeat,
    /// The middle of the bar.
    Strong,
    Beat,
    Eighth,
    Sixteenth,
    Finer,
}

/// Where the off-beats fall.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lilt {
    Straight,
    /// The eighth is the last of a triplet, and the middle one counts as a sixteenth.
    Shuffle,
    SwungSixteenths,
}

impl Lilt {
    pub(super) fn of(ticks: impl Iterator<Item = Tick>, meter: Meter) -> Self {
        let mut counts = [0; 12];
        ticks.for_each(|tick| counts[(snapped(tick).0.rem_euclid(960) / FINEST) as usize] += 1);
        let at = |tick: i64| counts[(tick / FINEST) as usize];
        let (sixteenths, triplets, swung) = (at(240) + at(720), at(320) + at(640), at(800));
        if meter.denominator >= 8 || sixteenths >= triplets + swung {
            Self::Straight
        } else if at(640) > at(480) + swung {
            Self::Shuffle
        } else if at(320) + swung > at(640) + at(160) {
            Self::SwungSixteenths
        } else {
            Self::Straight
        }
    }

    fn weight(self, into_beat: i64) -> Weight {
        match (self, into_beat % 480) {
            (Self::Shuffle, _) if into_beat == 640 => Weight::Eighth,
            (Self::Shuffle, _) if into_beat == 320 => Weight::Sixteenth,
            (Self::Straight | Self::SwungSixteenths, 0) => Weight::Eighth,
            (Self::Straight, 240) | (Self::SwungSixteenths, 320) => Weight::Sixteenth,
            _ => Weight::Finer,
        }
    }
}

pub(super) fn snapped(tick: Tick) -> Tick {
    Tick((tick.0 + FINEST / 2).div_euclid(FINEST) * FINEST)
}

/// Whether its beats are three eighths long, as in 6/8.
pub(super) fn is_compound(meter: Meter) -> bool {
    meter.denominator == 8 && meter.numerator.is_multiple_of(3)
}

fn beat_length(meter: Meter) -> Tick {
    if is_compound(meter) { meter.beat_ticks() * 3 } else { Tick::QUARTER }
}

fn beat_count(meter: Meter) -> i64 {
    meter.bar_ticks().div_rem(beat_length(meter)).0.max(1)
}

/// Where a bar's felt beats begin. The last takes what is left over, so 7/8 is 2+2+3.
pub(crate) fn beats(meter: Meter) -> Vec<Tick> {
    (0..beat_count(meter)).map(|index| beat_length(meter) * index).collect()
}

/// The beat on which the second half of the bar begins. Five is 3+2.
pub(super) fn middle(meter: Meter) -> Tick {
    beat_length(meter) * ((beat_count(meter) + 1) / 2).min(beat_count(meter) - 1)
}

impl Part {
    /// The bar that `tick` is heard in, and how far into it.
    pub(super) fn place(&self, tick: Tick) -> (i64, Tick) {
        let start = if self.kind == RegionKind::Fill {
            self.meter.bar_ticks() * self.bars() - self.length
        } else {
            Tick::ZERO
        };
        snapped(tick + start).div_rem(self.meter.bar_ticks())
    }

    pub fn weight(&self, tick: Tick) -> Weight {
        let (into_bar, count) = (self.place(tick).1, beat_count(self.meter));
        let beat = into_bar.div_rem(beat_length(self.meter)).0.min(count - 1);
        match into_bar - beat_length(self.meter) * beat {
            Tick::ZERO if beat == 0 => Weight::Downbeat,
            Tick::ZERO if count >= 4 && into_bar == middle(self.meter) => Weight::Strong,
            Tick::ZERO => Weight::Beat,
            into_beat => self.lilt.weight(into_beat.0),
        }
    }

    /// The places within `span` that have one of these weights.
    pub(super) fn places(&self, span: Range<Tick>, weighs: impl Fn(Weight) -> bool) -> Vec<Tick> {
        let lines = span.start.div_ceil(Tick(FINEST))..span.end.min(self.length).div_ceil(Tick(FINEST));
        lines.map(|line| Tick(line * FINEST)).filter(|tick| weighs(self.weight(*tick))).collect()
    }
}
