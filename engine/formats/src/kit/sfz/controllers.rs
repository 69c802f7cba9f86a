//! SFZ's controllers. They stay where `set_cc` puts them, so all that depends on them is settled on reading.

use super::document::{Document, Scope};
use super::opcodes::Setting;

/// Volume, pan and expression, where a MIDI device starts them.
const DEFAULTS: [(u16, f64); 3] = [(7, 100.0), (10, 63.5), (11, 127.0)];

pub(super) struct Controllers<'a>(pub &'a Document);

impl Controllers<'_> {
    /// From 0 to 1.
    fn position(&self, controller: u16) -> f64 {
        let control = &self.0.control;
        let default = DEFAULTS.iter().find(|(number, _)| *number == controller).map(|(_, value)| *value);
        let coarse = control.number(("set_ccN", controller)).or(default).unwrap_or(0.0);
        control.number(("set_hdccN", controller)).unwrap_or(coarse / 127.0).clamp(0.0, 1.0)
    }

    pub fn allow(&self, region: &Scope) -> bool {
        let coarse = |controller| (self.position(controller) * 127.0).round();
        region.numbered("loccN").all(|(controller, least)| coarse(controller) >= least)
            && region.numbered("hiccN").all(|(controller, most)| coarse(controller) <= most)
            && region.numbered("lohdccN").all(|(controller, least)| self.position(controller) >= least)
            && region.numbered("hihdccN").all(|(controller, most)| self.position(controller) <= most)
    }

    /// What each controller adds to a value.
    pub fn amounts(&self, region: &Scope, name: &'static str) -> Vec<f64> {
        let depths = region.numbers(Setting::Depth((name, 0)), Setting::Depth((name, u16::MAX)));
        let amount = |(controller, depth): (u16, f64)| {
            let curve = Setting::Curve((name, controller));
            let curve = region.numbers(curve, curve).next().map_or(0, |(_, index)| index as u16);
            depth * self.through_curve(curve, self.position(controller))
        };
        depths.map(amount).collect()
    }

    /// A value with all that controllers add to it.
    pub fn value(&self, region: &Scope, name: &'static str, default: f64) -> f64 {
        region.number((name, 0)).unwrap_or(default) + self.amounts(region, name).iter().sum::<f64>()
    }

    /// The gain of its crossfades by controller, which keep the power.
    pub fn crossfade(&self, region: &Scope) -> f64 {
        let risen = |controller, low: f64, high: f64| {
            let position = self.position(controller) * 127.0;
            if high > low {
                ((position - low) / (high - low)).clamp(0.0, 1.0)
            } else {
                f64::from(position >= high)
            }
        };
        let ins = (region.numbered("xfin_hiccN"))
            .map(|(it, high)| risen(it, region.number(("xfin_loccN", it)).unwrap_or(0.0), high));
        let outs = (region.numbered("xfout_loccN"))
            .map(|(it, low)| 1.0 - risen(it, low, region.number(("xfout_hiccN", it)).unwrap_or(127.0)));
        ins.chain(outs).product::<f64>().sqrt()
    }

    fn through_curve(&self, index: u16, position: f64) -> f64 {
        match (self.0.curves.get(&index), index) {
            (Some(curve), _) => along(curve.numbered("vN"), position * 127.0),
            (None, 1) => 2.0 * position - 1.0,
            (None, 2) => 1.0 - position,
            (None, 3) => 1.0 - 2.0 * position,
            (None, 4) => position * position,
            (None, 5) => position.sqrt(),
            (None, 6) => (1.0 - position).sqrt(),
            (None, _) => position,
        }
    }
}

/// A curve of straight lines through points in order, from 0 at 0 to 1 at 127 unless they say otherwise.
pub(super) fn along(points: impl Iterator<Item = (u16, f64)>, at: f64) -> f64 {
    let mut before = (0.0, 0.0);
    for (x, y) in points.map(|(x, y)| (f64::from(x), y)).chain([(127.0, 1.0)]) {
        if x >= at {
            return if x == at { y } else { before.1 + (y - before.1) * (at - before.0) / (x - before.0) };
        }
        before = (x, y);
    }
    before.1
}
