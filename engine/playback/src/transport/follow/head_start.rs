//! Before it rolls, Ardour 7 shows a place that is ahead of the frame by its output latency, in whole periods.
//! Once rolling it waits there for the frame. Taken at its word, it would cost every start its first hit.

use backbeat_model::{Frame, SampleRate, Seconds};

const LONGEST: Seconds = Seconds(0.2);
/// An eighth note, in ticks.
const GRID: f64 = 480.0;

#[derive(Debug)]
pub(super) struct HeadStart {
    /// How far ahead the master is before it rolls: 0 for most.
    frames: f64,
    longest: f64,
    period: f64,
    /// Since the transport last stood still.
    rolled: f64,
    /// This start has yet to show what the head start really was.
    pub is_to_be_measured: bool,
}

impl HeadStart {
    pub fn new(rate: SampleRate) -> Self {
        Self {
            frames: 0.0,
            longest: rate.frames(LONGEST),
            period: 0.0,
            rolled: 0.0,
            is_to_be_measured: false,
        }
    }

    pub fn begin_cycle(&mut self, rolled: Frame, period: Frame) {
        self.period = period.as_f64();
        self.rolled = if rolled == Frame(0) { 0.0 } else { self.rolled + rolled.as_f64() };
        if self.is_before_roll() {
            self.is_to_be_measured = self.frames > 0.0;
        }
    }

    pub fn is_before_roll(&self) -> bool {
        self.rolled == 0.0
    }

    /// Whether the master's position may still be ahead of the frame.
    pub fn is_running(&self) -> bool {
        self.frames > 0.0 && self.rolled < self.frames + 2.0 * self.period
    }

    pub fn notice_a_wait(&mut self) {
        self.is_to_be_measured |= self.rolled <= self.longest;
    }

    /// The place that a master means by `shown` before it rolls. `steady` is where the frame would put it.
    pub fn take_off(&mut self, shown: f64, steady: f64, speed: f64, resolution: f64) -> f64 {
        // Whole periods past a place that people locate to: that is no coincidence.
        if (steady - line_before(steady + speed)).abs() <= speed {
            self.adopt((shown - steady) / speed, (resolution / speed + 1.0).min(self.period / 4.0));
        }
        // The tempo here is still a guess, so a line that is about that far back is the place.
        let (lead, line) = (self.frames * speed, line_before(shown));
        if shown - line <= 2.0 * lead && shown - line >= lead / 2.0 { line } else { shown - lead }
    }

    /// Takes `frames`, give or take `doubt`, as the head start if it can be one, and returns whether it did.
    fn adopt(&mut self, frames: f64, doubt: f64) -> bool {
        let whole = (frames / self.period).round() * self.period;
        let fits = (whole - frames).abs() <= doubt && (0.0..=self.longest).contains(&whole);
        if fits {
            self.frames = whole;
        }
        fits
    }

    /// The first reading after a start finds us `ahead` of the master. Returns whether the head start explains it.
    pub fn explains(&mut self, ahead: f64, doubt: f64) -> bool {
        std::mem::take(&mut self.is_to_be_measured) && self.adopt(self.frames + ahead, doubt)
    }
}

fn line_before(position: f64) -> f64 {
    (position / GRID).floor() * GRID
}
