//! Turns automation lanes into moves of dials. A lane is followed in straight lines between ticks that depend on
//! the song alone, and those fall on frames exactly as hits do.

use std::sync::Arc;

use backbeat_model::{AutomationLane, Frame, Tick};

use super::dial::Move;
use super::node::{Node, Slot};
use crate::transport::Span;

/// A 256th note: 8 ms at 120 beats a minute.
const GRID: Tick = Tick(15);
/// A step is smoothed over this time before it, so that a hit on its tick has the new value whole.
const STEP: Tick = Tick(4);
/// Bounds a move under a master that has all but stopped.
const LONGEST_MOVE: i64 = 1 << 17;

pub(super) struct Course {
    pub lane: Arc<AutomationLane>,
    pub node: usize,
    pub slot: Slot,
    /// How late the sound is where the dial acts on it.
    pub latency: Frame,
    /// It takes each value on its tick, without gliding.
    pub jumps: bool,
    /// It is the song's tempo, which a timebase master overrules.
    pub is_tempo: bool,
    /// The next tick at which its dial needs a move.
    pub next: Tick,
}

impl Course {
    fn value_at(&self, tick: Tick) -> f32 {
        self.lane.value_at(tick).unwrap_or_default()
    }

    fn tick_after(&self, tick: Tick) -> Tick {
        let [from, Some(to)] = self.lane.segment_at(tick) else { return Tick::FAR };
        let is_level = from.is_none_or(|from| from.value == to.value);
        let on_grid = if is_level { to.tick } else { GRID * (tick.div_rem(GRID).0 + 1) };
        on_grid.min(if tick < to.tick - STEP { to.tick - STEP } else { to.tick })
    }
}

pub(super) struct Automation {
    courses: Vec<Course>,
    place: Place,
    master_bpm: Option<f32>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Place {
    Unknown,
    Parked(Tick),
    /// Where the last span ended.
    Rolling(Tick),
}

impl Automation {
    pub fn new(courses: Vec<Course>) -> Self {
        Self { courses, place: Place::Unknown, master_bpm: None }
    }

    pub fn jumps_at(&self, tick: Tick) -> bool {
        !self.courses.is_empty() && self.place != Place::Rolling(tick)
    }

    /// Has the dials show the values at a playhead that stands still.
    pub fn park(&mut self, nodes: &mut [Node], tick: Tick, now: Frame, smoothing: usize) {
        if std::mem::replace(&mut self.place, Place::Parked(tick)) == Place::Parked(tick) {
            return;
        }
        for course in self.courses.iter().filter(|it| !it.is_tempo || self.master_bpm.is_none()) {
            let node = &mut nodes[course.node];
            let frames = if node.was_live { smoothing } else { 0 };
            node.dial(course.slot).into_iter().for_each(|dial| dial.forget_plans());
            node.set(course.slot, Move { at: now, target: course.value_at(tick), frames });
        }
    }

    /// `None` while the song's own tempo map is in force.
    pub fn follow_master(&mut self, nodes: &mut [Node], bpm: Option<f32>, now: Frame) {
        // A tempo that is worked out from whole ticks wavers a little, which would bend a delay's echoes.
        let is_same = |(old, new): (f32, f32)| (old - new).abs() < old * 1e-3;
        if self.master_bpm == bpm || self.master_bpm.zip(bpm).is_some_and(is_same) {
            return;
        }
        self.master_bpm = bpm;
        let Some(target) = bpm else { return self.place = Place::Unknown };
        for course in self.courses.iter().filter(|course| course.is_tempo) {
            nodes[course.node].dial(course.slot).into_iter().for_each(|dial| dial.forget_plans());
            nodes[course.node].set(course.slot, Move { at: now, target, frames: 0 });
        }
    }

    /// Plans the moves of a span in the cycle that began at `clock`. The mixer has rendered up to `now`, which
    /// after a jump must be the span's start.
    pub fn roll(&mut self, nodes: &mut [Node], span: &Span, clock: Frame, now: Frame) {
        let (start, end) = (span.ticks.start.max(Tick::ZERO), span.ticks.end);
        let is_jump = self.jumps_at(start);
        self.place = Place::Rolling(end);
        let time_of = |tick| (clock + (span.offset_of)(tick)).max(now);
        for course in self.courses.iter_mut().filter(|it| !it.is_tempo || self.master_bpm.is_none()) {
            let node = &mut nodes[course.node];
            if is_jump {
                course.next = start;
                if !node.was_live && !node.is_ringing() {
                    node.dial(course.slot).into_iter().for_each(|dial| dial.forget_plans());
                    node.set(course.slot, Move { at: now, target: course.value_at(start), frames: 0 });
                }
            }
            let Some(dial) = node.dial(course.slot) else { continue };
            while course.next < end {
                let tick = course.next;
                // Under a sound that rings across the jump, the new value is reached as after a step.
                let is_landing = is_jump && tick == start;
                course.next = course.tick_after(tick).min(if is_landing { tick + STEP } else { Tick::FAR });
                let (at, value) = (time_of(tick), course.value_at(tick));
                if course.jumps {
                    dial.plan(Move { at: at + course.latency, target: value, frames: 0 });
                } else if is_landing || course.value_at(course.next) != value {
                    let frames = (time_of(course.next) - at).0.clamp(0, LONGEST_MOVE) as usize;
                    dial.plan(Move { at: at + course.latency, target: course.value_at(course.next), frames });
                }
            }
        }
    }
}
