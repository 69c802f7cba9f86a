//! Echoes in time with the song. A change of time or tempo fades to the new echo, and bends no pitch.

use crate::algorithm::Algorithm;
use crate::parts::{BandLimit, Crossfade, DelayLine, Last, Stereo, equal_power, frames_of};

/// Of each choice of `time`, in 24ths of a quarter note.
const LENGTHS: [u8; 13] = [3, 4, 6, 8, 9, 12, 16, 18, 24, 32, 36, 48, 96];
/// A longer time is halved until it fits, which keeps it on the beat.
const LONGEST_SECONDS: f64 = 6.0;
const FILTER_RING_MILLISECONDS: f64 = 50.0;

pub struct Delay {
    rate: f64,
    bpm: f64,
    quarters: f64,
    frames: Crossfade<usize>,
    ping_pong: Crossfade<bool>,
    feedback: f64,
    mix: Last<1>,
    gains: [f64; 2],
    band: BandLimit,
    line: DelayLine<[f32; 2]>,
}

impl Delay {
    pub fn new(rate: f64) -> Self {
        Self {
            rate,
            bpm: 120.0,
            quarters: 1.0,
            frames: Crossfade::new(1, rate),
            ping_pong: Crossfade::new(false, rate),
            feedback: 0.0,
            mix: Last::default(),
            gains: [1.0, 0.0],
            band: BandLimit::default(),
            line: DelayLine::new((LONGEST_SECONDS * rate) as usize),
        }
    }

    fn aim(&mut self) {
        let mut seconds = self.quarters * 60.0 / self.bpm;
        while seconds > LONGEST_SECONDS {
            seconds /= 2.0;
        }
        self.frames.wanted = frames_of(seconds * 1000.0, self.rate).max(1);
    }
}

impl Algorithm<6> for Delay {
    fn configure(&mut self, &[time, feedback, ping_pong, low_cut, high_cut, mix]: &[f64; 6]) {
        self.quarters = f64::from(LENGTHS[time as usize]) / 24.0;
        self.aim();
        (self.feedback, self.ping_pong.wanted) = (feedback / 100.0, ping_pong > 0.0);
        self.band.tune(low_cut, high_cut, self.rate);
        if self.mix.changes_to([mix]) {
            self.gains = equal_power(mix);
        }
    }

    fn set_tempo(&mut self, bpm: f64, at_once: bool) {
        self.bpm = bpm.max(1.0);
        self.aim();
        if at_once {
            self.frames.complete();
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        self.frames.advance();
        self.ping_pong.advance();
        let echo = self.frames.blend(|frames| self.line.read(frames).into());
        let again = echo * self.feedback;
        let next = self.ping_pong.blend(|is_on| match is_on {
            true => Stereo(input.mid().0 + again.1, again.0),
            false => input + again,
        });
        self.line.push(self.band.tick(next).into());
        input * self.gains[0] + echo * self.gains[1]
    }

    fn clear(&mut self) {
        self.frames.complete();
        self.ping_pong.complete();
        self.band.clear();
        self.line.clear();
    }

    fn memory(&self) -> usize {
        self.frames.wanted.max(self.frames.current()) + frames_of(FILTER_RING_MILLISECONDS, self.rate)
    }
}
