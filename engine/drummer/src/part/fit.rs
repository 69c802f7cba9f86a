//! The same idea at another length, or in another meter.

use backbeat_model::{Meter, RegionKind, Tick};

use super::grid::{is_compound, snapped};
use super::{Lilt, Part, Stroke, Weight};

const DOTTED_QUARTER: Tick = Tick(1440);

impl Part {
    pub fn shifted(&self, by: Tick) -> impl Iterator<Item = Stroke> {
        self.strokes.iter().map(move |stroke| Stroke { tick: stroke.tick + by, ..stroke.clone() })
    }

    /// Repeated or cut: a groove from its start, and a fill from its end. Each pass has variation groups of its own.
    pub fn lasting(&self, length: Tick) -> Self {
        let passes = length.div_ceil(self.length);
        let start = if self.kind == RegionKind::Fill { length - self.length * passes } else { Tick::ZERO };
        let groups = self.strokes.iter().filter_map(|it| it.expression.variation_group).max();
        let groups = groups.map_or(0, |last| last.wrapping_add(1));
        let in_pass = |pass: i64| {
            self.shifted(start + self.length * pass).map(move |mut stroke| {
                if let Some(group) = &mut stroke.expression.variation_group {
                    *group = group.wrapping_add(groups.wrapping_mul(pass as u32));
                }
                stroke
            })
        };
        self.with(length, (0..passes).flat_map(in_pass))
    }

    /// Beat for beat. Then each bar of a groove is cut, or has its last beats repeated, as a region's would be.
    pub fn in_meter(&self, meter: Meter) -> Self {
        if meter == self.meter {
            return self.clone();
        }
        let (part, own_bar) = self.divided_as(meter);
        let bar = meter.bar_ticks();
        if self.kind == RegionKind::Fill {
            return part;
        }
        // Two bars of 2/4 make one of 4/4, and the other way round.
        if bar.div_rem(own_bar).1.is_zero() || (own_bar.div_rem(bar).1.is_zero() && bar >= Tick::QUARTER * 2)
        {
            let bars = (1..=self.bars()).find(|bars| (bar * *bars).div_rem(part.length).1.is_zero());
            return part.lasting(bar * bars.unwrap_or(part.length.div_ceil(bar)));
        }
        let (whole, rest) = bar.div_rem(own_bar);
        let mut strokes = Vec::new();
        for index in 0..self.bars() {
            let (from, mut at) = (own_bar * index, bar * index);
            let last = if whole == 0 { from..from + rest } else { from + own_bar - rest..from + own_bar };
            for span in (0..whole).map(|_| from..from + own_bar).chain([last]) {
                let placed = |it: &Stroke| Stroke { tick: it.tick - span.start + at, ..it.clone() };
                strokes.extend(part.within(span.clone()).iter().map(placed));
                at += span.end - span.start;
            }
        }
        part.with(bar * self.bars(), strokes)
    }

    /// With its beats divided in two or in three, as `meter` divides them. Also gives how long its bars have become.
    fn divided_as(&self, meter: Meter) -> (Self, Tick) {
        let (from, to, lilt) = match (is_compound(self.meter), is_compound(meter)) {
            (false, true) => (Tick::QUARTER, DOTTED_QUARTER, Lilt::Straight),
            (true, false) => (DOTTED_QUARTER, Tick::QUARTER, Lilt::Shuffle),
            _ => return (Self { meter, ..self.clone() }, self.meter.bar_ticks()),
        };
        let scaled = |length: Tick| to * length.div_ceil(from);
        let leading = self.leading();
        let mut part = Self { meter, lilt, ..self.with(scaled(self.length), []) };
        let mut middles = Vec::new();
        for stroke in &self.strokes {
            let (beat, into) = snapped(stroke.tick).div_rem(from);
            let into = match into.0 {
                into if to == Tick::QUARTER => into * 2 / 3,
                0 => 0,
                240 | 320 => 480,
                480 | 640 => 960,
                720 | 800 => 1200,
                _ => continue,
            };
            part.add(Stroke { tick: to * beat + Tick(into), ..stroke.clone() });
            if to == DOTTED_QUARTER && self.weight(stroke.tick) == Weight::Eighth {
                let hand = leading.filter(|hand| hand.plays(stroke));
                middles.extend(
                    hand.map(|hand| Stroke::new(to * beat + Tick(480), hand.role, stroke.velocity * 0.9)),
                );
            }
        }
        middles.into_iter().for_each(|stroke| _ = part.add(stroke));
        (part, scaled(self.meter.bar_ticks()))
    }
}
