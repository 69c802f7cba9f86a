//! Automation: a control's value along the song.

use std::collections::HashSet;
use std::ops::Range;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::extra::is_default;
use crate::validate::{at, within};
use crate::{BusId, EffectId, EffectKind, Invalid, Scale, Song, StripId, Tick, limits};

/// The exponent of a segment whose curve is 1.
const STEEPEST: f64 = 8.0;

/// Anything in the mixer that can be dragged or automated.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Control {
    Gain { strip: StripId },
    Pan { strip: StripId },
    Send { strip: StripId, bus_id: BusId },
    Parameter { effect_id: EffectId, parameter: String },
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
pub struct Point {
    pub tick: Tick,
    /// In the control's own unit.
    pub value: f32,
    /// Bends the way to the next point, from -1, early, to 1, late: `expm1(8 curve x) / expm1(8 curve)`.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<f32>", optional)]
    pub curve: f32,
}

impl Point {
    pub fn new(tick: Tick, value: f32) -> Self {
        Self { tick, value, curve: 0.0 }
    }
}

/// While it has points and is not bypassed, it takes the place of its control's own value.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct AutomationLane {
    pub control: Control,
    #[serde(default)]
    pub scale: Scale,
    #[serde(default)]
    pub bypassed: bool,
    /// In time order. Two on one tick make a step. The first and last values hold beyond them.
    pub points: Vec<Point>,
}

impl AutomationLane {
    pub fn is_in_force(&self) -> bool {
        !self.bypassed && !self.points.is_empty()
    }

    /// On a step it is the later value. `None` without points.
    pub fn value_at(&self, tick: Tick) -> Option<f32> {
        self.value_towards(self.points.partition_point(|point| point.tick <= tick), tick)
    }

    /// On a step it is the earlier value.
    pub fn value_before(&self, tick: Tick) -> Option<f32> {
        self.value_towards(self.points.partition_point(|point| point.tick < tick), tick)
    }

    /// The points on either side of `tick`; one that is on it comes before.
    pub fn segment_at(&self, tick: Tick) -> [Option<&Point>; 2] {
        let next = self.points.partition_point(|point| point.tick <= tick);
        [self.points[..next].last(), self.points.get(next)]
    }

    fn value_towards(&self, next: usize, tick: Tick) -> Option<f32> {
        let (Some(from), Some(to)) = (self.points[..next].last(), self.points.get(next)) else {
            return self.points.get(next.saturating_sub(1)).map(|point| point.value);
        };
        let fraction = (tick - from.tick).as_f64() / (to.tick - from.tick).as_f64();
        let bend = STEEPEST * f64::from(from.curve);
        let bent = if bend.abs() < 1e-9 { fraction } else { (bend * fraction).exp_m1() / bend.exp_m1() };
        Some(self.scale.between(from.value, to.value, bent))
    }

    /// Points that give the same values over `span`, with one on each of its ends.
    pub(crate) fn excerpt(&self, span: Range<Tick>) -> Vec<Point> {
        let (Some(first), Some(last)) = (self.value_at(span.start), self.value_before(span.end)) else {
            return Vec::new();
        };
        let inside = self.points.iter().filter(|point| span.start < point.tick && point.tick < span.end);
        let mut points = vec![Point::new(span.start, first)];
        points.extend(inside);
        points.push(Point::new(span.end, last));
        // A part of such a curve is the same kind of curve, bent in proportion to its length.
        for index in 1..points.len() {
            let length = points[index].tick - points[index - 1].tick;
            points[index - 1].curve = match self.segment_at(points[index - 1].tick) {
                [Some(from), Some(to)] if !length.is_zero() => {
                    from.curve * (length.as_f64() / (to.tick - from.tick).as_f64()) as f32
                }
                _ => 0.0,
            };
        }
        points
    }
}

impl Song {
    pub fn lane(&self, control: &Control) -> Option<&AutomationLane> {
        self.automation.iter().find(|lane| lane.control == *control).map(|lane| &**lane)
    }

    /// Whether the song has `control`, and it can have `value`.
    pub fn check_control(&self, control: &Control, value: f32) -> Result<(), String> {
        let channel = |id| self.channel(id).ok_or_else(|| format!("there is no {id}"));
        match control {
            Control::Gain { strip } => channel(strip).and_then(|_| within("gain", value, &limits::GAIN)),
            Control::Pan { strip } => channel(strip).and_then(|_| within("pan", value, &limits::PAN)),
            Control::Send { strip, bus_id } => {
                if !channel(strip)?.strip.sends.iter().any(|send| send.bus_id == *bus_id) {
                    return Err(format!("{strip} has no send to bus {bus_id}"));
                }
                within("a send's gain", value, &limits::GAIN)
            }
            Control::Parameter { effect_id, parameter } => {
                let effect =
                    self.effect(effect_id).ok_or_else(|| format!("there is no effect {effect_id}"))?;
                effect.check_value(parameter, value)
            }
        }
    }

    pub(crate) fn has_control(&self, control: &Control) -> bool {
        match control {
            Control::Parameter { effect_id, parameter } => {
                self.effect(effect_id).is_some_and(|effect| match effect.kind {
                    EffectKind::BuiltIn(built_in) => built_in.info().parameter(parameter).is_some(),
                    EffectKind::Plugin(_) => true,
                })
            }
            _ => self.check_control(control, 0.0).is_ok(),
        }
    }

    /// `None` for a plugin's parameter.
    pub(crate) fn scale_of(&self, control: &Control) -> Option<Scale> {
        match control {
            Control::Gain { .. } | Control::Send { .. } => Some(Scale::Fader),
            Control::Pan { .. } => Some(Scale::Linear),
            Control::Parameter { effect_id, parameter } => match self.effect(effect_id)?.kind {
                EffectKind::BuiltIn(built_in) => Some(built_in.info().parameter(parameter)?.scale),
                EffectKind::Plugin(_) => None,
            },
        }
    }

    pub(crate) fn check_automation(&self) -> Result<(), Invalid> {
        let lanes = within("the number of lanes", self.automation.len(), &(0..=limits::AUTOMATION_LANES));
        at(|| "automation".into(), lanes)?;
        let mut controls = HashSet::new();
        for (index, lane) in self.automation.iter().enumerate() {
            let checked = match controls.insert(&lane.control) {
                true => self.check_lane(lane),
                false => Err("an earlier lane has the same control".into()),
            };
            at(|| format!("automation[{index}]"), checked)?;
        }
        Ok(())
    }

    fn check_lane(&self, lane: &AutomationLane) -> Result<(), String> {
        if !self.has_control(&lane.control) {
            return self.check_control(&lane.control, 0.0);
        }
        let (mut earliest, mut least, mut most) = (Tick::ZERO, f32::INFINITY, f32::NEG_INFINITY);
        for point in &lane.points {
            within("a point's tick", point.tick, &(earliest..=self.meter_map.last_tick()))?;
            within("a point's curve", point.curve, &(-1.0..=1.0))?;
            within("a point's value", point.value, &(f32::MIN..=f32::MAX))?;
            (earliest, least, most) = (point.tick, least.min(point.value), most.max(point.value));
        }
        [least, most]
            .into_iter()
            .filter(|it| it.is_finite())
            .try_for_each(|it| self.check_control(&lane.control, it))
    }
}
