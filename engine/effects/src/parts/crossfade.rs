//! Changes without a click a setting that cannot glide, such as a choice or the length of a delay.

use super::{Stereo, frames_of};

const FADE_MILLISECONDS: f64 = 25.0;

/// A fade always runs to its end. The next then starts, to whatever is wanted by that time.
pub struct Crossfade<T> {
    pub wanted: T,
    from: T,
    to: T,
    frames: usize,
    frames_left: usize,
    /// How much of `from` is left.
    rest: f64,
}

impl<T: Copy + PartialEq> Crossfade<T> {
    pub fn new(setting: T, rate: f64) -> Self {
        let frames = frames_of(FADE_MILLISECONDS, rate);
        Self { wanted: setting, from: setting, to: setting, frames, frames_left: 0, rest: 0.0 }
    }

    pub fn complete(&mut self) {
        (self.from, self.to, self.frames_left, self.rest) = (self.wanted, self.wanted, 0, 0.0);
    }

    /// Moves on by a frame, and tells whether a fade starts on it.
    #[inline]
    pub fn advance(&mut self) -> bool {
        let starts = self.frames_left == 0 && self.wanted != self.to;
        if starts {
            (self.from, self.to, self.frames_left) = (self.to, self.wanted, self.frames);
        }
        if self.frames_left > 0 {
            self.frames_left -= 1;
            let line = self.frames_left as f64 / self.frames as f64;
            self.rest = line * line * (3.0 - 2.0 * line);
        }
        starts
    }

    /// The setting that holds, or that is fading in.
    #[inline]
    pub fn current(&self) -> T {
        self.to
    }

    /// The setting that is fading out, and how much of it is left.
    #[inline]
    pub fn fading(&self) -> Option<(T, f64)> {
        (self.frames_left > 0).then_some((self.from, self.rest))
    }

    #[inline]
    pub fn share_of(&self, setting: T) -> f64 {
        let share = |of: T, share: f64| if of == setting { share } else { 0.0 };
        share(self.from, self.rest) + share(self.to, 1.0 - self.rest)
    }

    /// Mixes what the settings in play give.
    #[inline(always)]
    pub fn blend(&self, mut sound_of: impl FnMut(T) -> Stereo) -> Stereo {
        let current = sound_of(self.to);
        let Some((old, rest)) = self.fading() else { return current };
        current.towards(sound_of(old), rest)
    }
}
