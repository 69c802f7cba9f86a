//! How long the runtime thread sleeps. A request wakes it at once, but the callback may wake nobody, so what begins
//! there, such as a DAW's start or a pad's light, is found by looking. No sound waits for that.

use std::time::{Duration, Instant};

use super::hosting::LOOK_EVERY;

pub(super) const BUSY_PAUSE: Duration = Duration::from_micros(16_667);
const ALERT_PAUSE: Duration = Duration::from_millis(50);
/// The longest that a view may take to show a start.
const WATCHED_PAUSE: Duration = Duration::from_millis(100);
/// What a request sets off, such as a locate or a fader's glide, has ended by then.
const SETTLING: Duration = Duration::from_secs(3);

pub(super) struct Pace {
    stirred: Instant,
}

impl Pace {
    pub fn new(now: Instant) -> Self {
        Self { stirred: now }
    }

    pub fn stir(&mut self, now: Instant) {
        self.stirred = now;
    }

    pub fn pause(&mut self, now: Instant, is_moving: bool, is_watched: bool) -> Duration {
        if is_moving {
            self.stir(now);
        }
        match is_watched {
            true if is_moving => BUSY_PAUSE,
            _ if now < self.stirred + SETTLING => ALERT_PAUSE,
            true => WATCHED_PAUSE,
            false => LOOK_EVERY,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_slows_down_only_once_all_has_been_still_for_a_while() {
        let start = Instant::now();
        let (mut pace, later, last) = (Pace::new(start), start + SETTLING, start + 2 * SETTLING);
        assert_eq!(pace.pause(start, false, false), ALERT_PAUSE);
        assert_eq!(pace.pause(later, false, false), LOOK_EVERY);
        assert_eq!(pace.pause(later, false, true), WATCHED_PAUSE);
        assert_eq!(pace.pause(later, true, true), BUSY_PAUSE);
        assert_eq!(pace.pause(later, false, true), ALERT_PAUSE);
        assert_eq!(pace.pause(last, true, false), ALERT_PAUSE);
    }
}
