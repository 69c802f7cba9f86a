//! A room and a plate: early reflections, and a diffuse tail that starts among them.

mod network;
mod reflections;
mod space;

use network::{Losses, Network};
use reflections::Reflections;
use space::Space;

use crate::algorithm::Algorithm;
use crate::parts::{BandLimit, Crossfade, DelayLine, Last, OnePole, Stereo, equal_power, frames_of};

const LONGEST_PRE_DELAY_MILLISECONDS: f64 = 250.0;
/// Below this the sides come together, as in a real room, and the bass survives in mono.
const COHERENT_HERTZ: f64 = 140.0;
/// The gain of the reflections against the tail, at 100%.
const EARLY_GAIN: f64 = 1.2;
/// The energy of the response is half that of the input, before the filters.
const WET_GAIN: f64 = std::f64::consts::FRAC_1_SQRT_2;
/// The losses are costly to work out. While their settings move that is done once in this many frames.
const LOSS_FRAMES: usize = 64;

pub struct Reverb {
    rate: f64,
    band: BandLimit,
    pre_delay: Crossfade<usize>,
    line: DelayLine<[f32; 2]>,
    /// Whether it is a plate, and its size.
    shape: Crossfade<(bool, u8)>,
    space: Space,
    old_space: Space,
    decays: [f64; 3],
    losses: GlidingLosses,
    reflections: Reflections,
    network: Network,
    side_lows: OnePole,
    levels: Last<3>,
    dry: f64,
    early: f64,
    late: f64,
    width: f64,
}

#[derive(Default)]
struct GlidingLosses {
    settings: Last<5>,
    now: Losses,
    target: Losses,
    frames_left: usize,
}

impl Reverb {
    pub fn new(rate: f64) -> Self {
        let space = Space::greatest(rate);
        Self {
            rate,
            band: BandLimit::default(),
            pre_delay: Crossfade::new(0, rate),
            line: DelayLine::new(frames_of(LONGEST_PRE_DELAY_MILLISECONDS, rate) + 1),
            shape: Crossfade::new((false, 0), rate),
            space,
            old_space: space,
            decays: [1.0; 3],
            losses: GlidingLosses::default(),
            reflections: Reflections::new(rate),
            network: Network::new(rate),
            side_lows: OnePole::new(COHERENT_HERTZ, rate),
            levels: Last::default(),
            dry: 1.0,
            early: 0.0,
            late: 0.0,
            width: 1.0,
        }
    }

    fn take_shape(&mut self) {
        let (is_plate, size) = self.shape.current();
        self.old_space = std::mem::replace(&mut self.space, Space::new(is_plate, size, self.rate));
    }

    /// Tells whether the target has changed.
    #[inline]
    fn aim_losses(&mut self) -> bool {
        let ([decay, bass_decay, damping], (is_plate, size)) = (self.decays, self.shape.current());
        let changes =
            self.losses.settings.changes_to([decay, bass_decay, damping, is_plate.into(), size.into()]);
        if changes {
            self.losses.target = Losses::new(&self.space, self.decays, self.rate);
        }
        changes
    }

    #[inline]
    fn advance_settings(&mut self) {
        self.pre_delay.advance();
        if self.shape.advance() {
            self.take_shape();
        }
        if self.losses.frames_left == 0 && self.aim_losses() {
            self.losses.frames_left = LOSS_FRAMES;
        }
        let GlidingLosses { now, target, frames_left, .. } = &mut self.losses;
        if *frames_left > 0 {
            *now = now.towards(target, 1.0 / *frames_left as f32);
            *frames_left -= 1;
        }
    }
}

impl Algorithm<11> for Reverb {
    fn configure(&mut self, values: &[f64; 11]) {
        let &[kind, decay, size, pre_delay, early, bass, damping, low_cut, high_cut, width, mix] = values;
        self.shape.wanted = (kind > 0.0, size.round() as u8);
        self.pre_delay.wanted = frames_of(pre_delay, self.rate);
        self.decays = [decay, decay * bass / 100.0, damping];
        self.band.tune(low_cut, high_cut, self.rate);
        self.width = width / 100.0;
        if self.levels.changes_to([early, damping, mix]) {
            let ([dry, wet], early) = (equal_power(mix), EARLY_GAIN * early / 100.0);
            (self.dry, self.late) = (dry, wet * WET_GAIN / early.hypot(1.0));
            self.early = self.late * early;
            self.reflections.walls.tune(damping, self.rate);
        }
    }

    #[inline]
    fn tick(&mut self, input: Stereo, _: Stereo) -> Stereo {
        self.advance_settings();
        self.line.push(self.band.tick(input).into());
        let sent = self.pre_delay.blend(|frames| self.line.read(frames + 1).into());
        let spaces = (&self.space, self.shape.fading().map(|(_, rest)| (&self.old_space, rest as f32)));
        let tail = Stereo::from(self.network.tick(sent.into(), spaces, &self.losses.now));
        let wet = tail * self.late + self.reflections.tick(sent, spaces) * self.early;
        let side = wet.side() - self.side_lows.tick(wet.side());
        input * self.dry + wet.mid() + side * self.width
    }

    fn clear(&mut self) {
        self.pre_delay.complete();
        self.shape.complete();
        self.take_shape();
        self.aim_losses();
        (self.losses.now, self.losses.frames_left) = (self.losses.target, 0);
        self.band.clear();
        self.line.clear();
        self.reflections.clear();
        self.network.clear();
        self.side_lows.clear();
    }

    fn memory(&self) -> usize {
        self.pre_delay.wanted.max(self.pre_delay.current()) + self.space.depth()
    }
}
