//! Following a timebase master: a pure state machine, fed one cycle's position at a time.
//!
//! It keeps a continuous position of its own, which each trusted reading only corrects, and a cursor of what has
//! sounded. Rounding, bad readings and the master's leaving therefore neither drop nor double a hit.

mod grid;
mod head_start;
mod lock;
mod motion;
mod reading;
mod tick_scale;
mod unit;

use backbeat_model::{Frame, SampleRate};
pub(super) use lock::Lock;
use reading::Reading;

use super::{Timing, TransportReport, TransportState};

/// How the transport got from the last cycle's start to this one's.
#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    pub frame: Frame,
    pub moved: Frame,
    /// How far it is from the frame expected: zero unless it jumped.
    pub jump: Frame,
    pub period: Frame,
}

/// Feeds one cycle to `lock`, which is `None` while there is no master to follow.
pub(super) fn observe(
    lock: &mut Option<Lock>,
    timing: &Timing,
    report: &TransportReport,
    step: Step,
    rate: SampleRate,
) {
    match lock {
        Some(held) => {
            held.observe(timing, report.master, step);
            if held.has_lost_master() && report.state == TransportState::Stopped {
                *lock = None;
            }
        }
        None => {
            *lock = report
                .master
                .as_ref()
                .and_then(Reading::checked)
                .map(|reading| Lock::new(reading, step, rate))
        }
    }
}
