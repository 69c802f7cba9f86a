//! The strokes of one voice, going round and round.

/// Strokes closer than this, in ticks, are one: a flam, or a clap with the snare.
const SAME_STROKE: f32 = 50.0;
const GHOST_WEIGHT: f32 = 0.1;

#[derive(Debug, Clone, Copy)]
pub struct Stroke {
    pub tick: f32,
    /// How much it would be missed: 1 for an accent, and little for a ghost note.
    pub weight: f32,
}

#[derive(Debug, Clone)]
pub struct Line {
    pub strokes: Vec<Stroke>,
    length: f32,
    /// The weight before each stroke, and then of all.
    sums: Vec<f32>,
}

/// From 1 down to 0, and a half at `reach`.
pub fn closeness(distance: f32, reach: f32) -> f32 {
    let squared = (distance / reach).powi(2);
    1.0 / (1.0 + 0.25 * squared + 0.75 * squared * squared)
}

impl Line {
    /// From ticks and velocities.
    pub fn new(mut notes: Vec<(f32, f32)>, length: f32) -> Self {
        notes.iter_mut().for_each(|(tick, _)| *tick = tick.rem_euclid(length));
        notes.sort_by(|a, b| a.0.total_cmp(&b.0));
        notes.dedup_by(|next, kept| {
            let is_same = next.0 - kept.0 < SAME_STROKE;
            if is_same && next.1 > kept.1 {
                *kept = *next;
            }
            is_same
        });
        let loudest = notes.iter().fold(0.6, |loudest, (_, velocity)| velocity.max(loudest));
        let weigh = |(tick, velocity): (f32, f32)| Stroke {
            tick,
            weight: ((velocity / loudest - 0.3) / 0.4).clamp(GHOST_WEIGHT, 1.0),
        };
        let strokes: Vec<Stroke> = notes.into_iter().map(weigh).collect();
        let mut sums = vec![0.0];
        strokes.iter().for_each(|stroke| sums.push(sums[sums.len() - 1] + stroke.weight));
        Self { strokes, length, sums }
    }

    /// The pass that `tick` is in, and the index of the first stroke at or after it in that pass.
    fn find(&self, tick: f32) -> (f32, usize) {
        let pass = (tick / self.length).floor();
        let rest = tick - pass * self.length;
        (pass, self.strokes.partition_point(|stroke| stroke.tick < rest))
    }

    /// The count and the weight of the strokes from tick 0 up to `tick`.
    pub fn before(&self, tick: f32) -> (f32, f32) {
        let ((pass, index), count) = (self.find(tick), self.strokes.len());
        (pass * count as f32 + index as f32, pass * self.sums[count] + self.sums[index])
    }

    pub fn weight_between(&self, from: f32, to: f32) -> f32 {
        self.before(to).1 - self.before(from).1
    }

    /// Without end, unless there are none.
    pub fn strokes_from(&self, tick: f32) -> impl Iterator<Item = Stroke> {
        let (pass, mut index) = self.find(tick);
        let mut start = pass * self.length;
        std::iter::from_fn(move || {
            if index == self.strokes.len() {
                (index, start) = (0, start + self.length);
            }
            let stroke = self.strokes.get(index)?;
            index += 1;
            Some(Stroke { tick: start + stroke.tick, ..*stroke })
        })
    }

    /// Pairs each of `count` rising ticks with the nearest stroke. A stroke is given once, to its nearest.
    /// `pair` gets the index of the tick, the stroke and their closeness.
    pub fn pair_up(
        &self,
        count: usize,
        tick_of: impl Fn(usize) -> f32,
        reach: f32,
        mut pair: impl FnMut(usize, Stroke, f32),
    ) {
        if count == 0 {
            return;
        }
        let mut strokes = self.strokes_from(tick_of(0) - 3.0 * reach);
        let (Some(mut near), Some(mut next)) = (strokes.next(), strokes.next()) else { return };
        let mut claim: Option<(usize, f32)> = None;
        for index in 0..count {
            let tick = tick_of(index);
            while next.tick - tick < tick - near.tick {
                if let Some((index, closeness)) = claim.take() {
                    pair(index, near, closeness);
                }
                (near, next) = (next, strokes.next().unwrap_or(next));
            }
            let closeness = closeness(tick - near.tick, reach);
            if claim.is_none_or(|(_, best)| closeness > best) {
                claim = Some((index, closeness));
            }
        }
        if let Some((index, closeness)) = claim {
            pair(index, near, closeness);
        }
    }
}

/// How taps agree with the strokes of a pattern.
#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    /// The taps that found a stroke, and the weight of those strokes.
    found: f32,
    weight: f32,
}

impl Tally {
    /// People leave strokes out far more often than they make them up.
    const OMISSION: f32 = 0.5;

    pub fn add(&mut self, stroke: Stroke, closeness: f32) {
        self.found += closeness * (0.8 + 0.2 * stroke.weight);
        self.weight += closeness * stroke.weight;
    }

    /// `due` is the weight of the strokes that should have been tapped.
    pub fn score(self, taps: usize, due: f32) -> f32 {
        self.found / (taps.max(1) as f32 + Self::OMISSION * (due - self.weight).max(0.0))
    }

    /// As if so many more taps had each found an accent.
    pub fn plus(self, taps: f32) -> Self {
        Self { found: self.found + taps, weight: self.weight + taps }
    }
}
