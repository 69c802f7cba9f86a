//! PipeWire gives a timebase master the frame of the cycle that is ending, where JACK2 gives it the next
//! one's, and shows the answer a cycle later. So a master that computes from the frame arrives a period old,
//! with nothing to say so, while one that keeps its own position arrives on time.

use backbeat_playback::{MasterPosition, TransportReport, TransportState};

use crate::JackLibrary;

pub(crate) fn is_in_use() -> bool {
    matches!(JackLibrary::find(), Some(JackLibrary::PipeWire(_)))
}

/// Gives each position its true age.
#[derive(Debug, Default)]
pub(crate) struct Lag {
    /// The last cycle, and the frame that follows on from it.
    previous: Option<(TransportReport, u32)>,
    /// The frame for which the master was last asked.
    asked_at: Option<u32>,
    /// It was asked on a locate, and has not rolled since.
    is_fresh: bool,
    master_is_on_time: bool,
}

impl Lag {
    pub fn correct(&mut self, report: TransportReport, frames: u32) -> TransportReport {
        let rolling = report.state == TransportState::Rolling;
        let next_frame = report.frame.wrapping_add(if rolling { frames } else { 0 });
        let previous = self.previous.replace((report, next_frame));
        let located = previous.is_some_and(|(_, expected)| report.frame != expected);
        let master_came = previous.is_some_and(|(last, _)| last.master.is_none()) && report.master.is_some();

        if master_came && !rolling {
            (self.asked_at, self.is_fresh) = (Some(report.frame), true);
        }
        // In the second cycle of a roll from a known place, a master that lags shows that place again.
        if let Some((last, _)) = previous.filter(|(last, _)| last.state == TransportState::Rolling)
            && std::mem::take(&mut self.is_fresh)
            && let (Some(before), Some(now), false) = (last.master, report.master, located)
        {
            self.master_is_on_time = place(&before) != place(&now);
        }

        let asked_at = self.asked_at.unwrap_or(report.frame.wrapping_sub(if rolling { frames } else { 0 }));
        let lag = if self.master_is_on_time { 0 } else { report.frame.wrapping_sub(asked_at) };
        let master = report.master.filter(|_| !located).map(|position| MasterPosition {
            age_frames: position.age_frames.saturating_add(lag),
            ..position
        });
        if rolling || located {
            self.asked_at = Some(report.frame);
            // A jump while rolling is a cycle that we missed; a locate would have passed through `Starting`.
            self.is_fresh = if located { !rolling } else { self.is_fresh };
        }
        TransportReport { master, ..report }
    }
}

fn place(position: &MasterPosition) -> (i32, i32, f64) {
    (position.bar, position.beat, position.tick)
}

#[cfg(test)]
mod tests {
    use TransportState::*;
    use backbeat_model::{Frame, SampleRate};
    use backbeat_playback::Timing;

    use super::*;

    /// Each cycle is a state, a frame, and the frame whose position the server shows.
    fn ages(cycles: &[(TransportState, u32, i64)]) -> Vec<Option<u32>> {
        let mut lag = Lag::default();
        let age = |&(state, frame, shown): &(TransportState, u32, i64)| {
            let master = Some(Timing::default().position_at_frame(Frame(shown), SampleRate::DEFAULT));
            lag.correct(TransportReport { state, frame, master }, 100).master.map(|it| it.age_frames)
        };
        cycles.iter().map(age).collect()
    }

    #[test]
    fn a_master_that_computes_from_the_frame_is_a_period_old() {
        let cycles = [
            (Stopped, 0, 0),
            (Stopped, 5000, 0),
            (Starting, 5000, 5000),
            (Rolling, 5000, 5000),
            (Rolling, 5100, 5000),
            (Rolling, 5200, 5100),
            (Stopped, 5300, 5200),
            (Stopped, 5300, 5200),
        ];
        assert_eq!(
            ages(&cycles),
            [Some(0), None, Some(0), Some(0), Some(100), Some(100), Some(100), Some(100)]
        );
    }

    #[test]
    fn a_master_that_keeps_its_own_position_is_on_time() {
        let cycles = [
            (Stopped, 0, 0),
            (Starting, 5000, 0),
            (Rolling, 5000, 5000),
            (Rolling, 5100, 5100),
            (Rolling, 5200, 5200),
        ];
        assert_eq!(ages(&cycles), [Some(0), None, Some(0), Some(0), Some(0)]);
    }

    #[test]
    fn a_master_that_is_already_rolling_is_taken_to_lag() {
        assert_eq!(ages(&[(Rolling, 900, 800), (Rolling, 1000, 900)]), [Some(100), Some(100)]);
    }
}
