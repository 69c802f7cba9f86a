//! Taking strokes away, the lightest first.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use backbeat_model::RegionKind;

use super::grid::TOLERANCE;
use super::{Part, Stroke, Voice, Weight};

/// Softer snare strokes are ghost notes or comping.
const SOFTEST_BACKBEAT: f32 = 0.42;

/// Strokes of one tier go together. On each weight, decoration goes before the kick, and the leading hand last.
type Tier = (Reverse<Weight>, u8);

impl Part {
    /// The snare's accents: on the beat as a rule, or wherever a groove has moved them.
    pub(super) fn backbeat(&self) -> impl Fn(&Stroke) -> bool {
        let loudest = self.of(Voice::Snare).map(|stroke| stroke.velocity).fold(0.0, f32::max);
        move |stroke| {
            let share = if self.weight(stroke.tick) <= Weight::Beat { 0.6 } else { 0.84 };
            stroke.voice() == Voice::Snare
                && stroke.velocity >= loudest * share
                && (stroke.velocity >= SOFTEST_BACKBEAT || self.weight(stroke.tick) <= Weight::Beat)
        }
    }

    /// The tier of each stroke, or `None` for one without which it would be another groove.
    fn tiers(&self) -> Vec<Option<Tier>> {
        let (is_backbeat, leading) = (self.backbeat(), self.leading());
        let leads = |stroke: &Stroke| leading.is_some_and(|hand| hand.plays(stroke));
        let lead_weights = self.strokes.iter().filter(|it| leads(it)).map(|it| self.weight(it.tick));
        let pulse = lead_weights.min().unwrap_or(Weight::Beat).max(Weight::Beat);
        let mut heaviest_kicks: HashMap<i64, Weight> = HashMap::new();
        for kick in self.of(Voice::Kick) {
            let heaviest = heaviest_kicks.entry(self.place(kick.tick).0).or_insert(Weight::Finer);
            *heaviest = self.weight(kick.tick).min(*heaviest);
        }
        let has_backbeat =
            self.strokes.iter().any(|it| is_backbeat(it) && self.weight(it.tick) <= Weight::Beat);
        let is_accent = |stroke: &Stroke| stroke.voice() == Voice::Crash && !leads(stroke);

        let tier = |stroke: &Stroke| {
            let weight = self.weight(stroke.tick);
            let (stays, order) = match stroke.voice() {
                Voice::Choke => (true, 0),
                voice if self.kind == RegionKind::Fill => (
                    weight <= Weight::Beat,
                    if voice.is_foot() { 1 } else { 2 * u8::from(stroke.velocity > 0.65) },
                ),
                _ if leads(stroke) => (weight <= pulse, 2),
                Voice::Snare => (is_backbeat(stroke), 0),
                Voice::Kick => {
                    let anchors = heaviest_kicks.get(&self.place(stroke.tick).0) == Some(&weight);
                    (anchors || self.near(stroke.tick, TOLERANCE).iter().any(is_accent), 1)
                }
                Voice::Crash => (true, 0),
                // In jazz, and wherever the snare rests, the other drums on the beat are the backbeat.
                _ => (!has_backbeat && weight <= Weight::Beat, 0),
            };
            (!stays && weight > Weight::Strong).then_some((Reverse(weight), order))
        };
        self.strokes.iter().map(tier).collect()
    }

    /// Itself, and then ever simpler.
    pub fn thinner(&self) -> Vec<Self> {
        let tiers = self.tiers();
        let without = |gone: Tier| {
            let kept =
                self.strokes.iter().zip(&tiers).filter(|(_, tier)| tier.is_none_or(|tier| tier > gone));
            self.with(self.length, kept.map(|(stroke, _)| stroke.clone()))
        };
        let steps: BTreeSet<Tier> = tiers.iter().flatten().copied().collect();
        let simpler = steps.into_iter().map(without).filter(|part| !part.strokes.is_empty());
        std::iter::once(self.clone()).chain(simpler).collect()
    }

    /// From −1 to 1. The steps that this part has are spread over the range, so that every groove responds to all of it.
    pub fn at_complexity(&self, complexity: f32) -> Self {
        if complexity == 0.0 {
            return self.clone();
        }
        let mut steps = if complexity < 0.0 { self.thinner() } else { self.richer() };
        let last = steps.len() - 1;
        steps.swap_remove(((complexity.abs() * last as f32 + 0.6) as usize).min(last))
    }
}
