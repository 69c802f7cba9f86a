//! Locating under another program's timebase. JACK locates by frame, and only the master knows which frame a bar
//! is on. So we guess from its tempo, see where that landed, and guess again.

use std::time::{Duration, Instant};

use backbeat_model::{Frame, SampleRate, Seconds, Tick};
use backbeat_playback::TransportStatus;

const GUESSES: u32 = 8;
/// For the master to notice the locate and answer it.
const SETTLING: Duration = Duration::from_millis(120);

pub(super) struct Seek {
    target: Tick,
    guesses: u32,
    /// The last guess, and when the transport was first seen there.
    guess: Frame,
    arrived: Option<Instant>,
    /// The nearest frames found to lie before and after the target.
    bounds: [i64; 2],
}

pub(super) enum Progress {
    Waiting,
    Locate(Frame),
    Done,
}

impl Seek {
    /// Also returns the first frame to try.
    pub fn begin(target: Tick, status: &TransportStatus, rate: SampleRate) -> (Self, Frame) {
        let mut seek = Self { target, guesses: 0, guess: Frame(0), arrived: None, bounds: [-1, i64::MAX] };
        let frame = seek.guess(status, rate);
        (seek, frame)
    }

    pub fn proceed(&mut self, status: &TransportStatus, rate: SampleRate, now: Instant) -> Progress {
        if status.rolling || self.guesses == GUESSES {
            return Progress::Done;
        }
        if status.place.0 != self.guess {
            // Having arrived and left again, it has been moved by someone else.
            return if self.arrived.is_some() { Progress::Done } else { Progress::Waiting };
        }
        if now - *self.arrived.get_or_insert(now) < SETTLING {
            return Progress::Waiting;
        }
        let frame = self.guess(status, rate);
        if frame == status.place.0 { Progress::Done } else { Progress::Locate(frame) }
    }

    fn guess(&mut self, status: &TransportStatus, rate: SampleRate) -> Frame {
        let (frame, tick) = status.place;
        let minutes = (self.target.as_f64() - tick) / Tick::QUARTER.as_f64() / status.bpm;
        let distance = rate.nearest_frame(Seconds(60.0 * minutes)).0;
        self.bounds[usize::from(distance < 0)] = frame.0;
        let ([before, after], mut guess) = (self.bounds, (frame.0 + distance).max(0));
        // A change of tempo between here and there can make the guesses swing.
        if distance != 0 && (guess <= before || guess >= after) {
            guess = before.midpoint(after).max(0);
        }
        (self.guess, self.arrived, self.guesses) = (Frame(guess), None, self.guesses + 1);
        self.guess
    }
}
