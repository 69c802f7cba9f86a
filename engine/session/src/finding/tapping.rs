//! The taps so far.

use backbeat_listening::{Rhythm, Sought, Tap, Voice};
use backbeat_model::{LibraryNote, LibraryPattern, Meter, RegionKind, Role, Tick};

use super::ear::Clock;
use crate::protocol::TapGrid;

pub(super) const CLICK_ID: &str = "click";
/// A longer pause, in seconds, begins a new phrase.
const PAUSE: f64 = 2.5;
/// A pad that bounces, or a flam, is one tap.
const BOUNCE: f64 = 0.045;
const FEWEST_TAPS: usize = 3;
/// Of one phrase. Over more, a player's tempo wanders too far.
const MOST_TAPS: usize = 48;
/// A first tap this many ticks before a bar line is meant for it.
const EARLY: f64 = 110.0;
/// A longer bar does not fit the grid.
const LONGEST_BAR: Tick = Tick(2 * Tick::WHOLE.0);

pub(super) struct Tapping {
    pub clock: Clock,
    /// What the grid shows. While there are free taps it is only a reading of them.
    rhythm: Rhythm,
    free: Vec<Tap>,
    last_free: f64,
    /// When the bar of the last tap to a click began, and which of the grid's bars that was.
    last_bar: Option<(f64, f64)>,
}

fn empty_rhythm(clock: &Clock) -> Rhythm {
    Rhythm::new(if clock.meter.bar_ticks() <= LONGEST_BAR { clock.meter } else { Meter::COMMON }, clock.bpm)
}

impl Tapping {
    pub fn new(clock: Clock) -> Self {
        Self { rhythm: empty_rhythm(&clock), clock, free: Vec::new(), last_free: 0.0, last_bar: None }
    }

    /// The grid follows the song's meter until something is in it.
    pub fn keep_meter(&mut self) {
        if self.rhythm.is_empty() {
            let is_in_triplets = self.rhythm.is_in_triplets;
            self.rhythm = empty_rhythm(&self.clock);
            self.rhythm.is_in_triplets = is_in_triplets;
        }
    }

    /// `seconds` is the engine's time.
    pub fn hear(&mut self, voice: Voice, seconds: f64) {
        let Some(bar_began) = self.clock.bar_began else { return self.hear_free(Tap { voice, seconds }) };
        if !self.free.is_empty() {
            *self = Self::new(self.clock);
        }
        let (pace, bar) = (self.clock.ticks_a_second(), self.rhythm.meter.bar_ticks().as_f64());
        let in_bar = ((seconds - bar_began) * pace + EARLY).rem_euclid(bar) - EARLY;
        // Bars are counted by the time that has passed, since the song can loop or jump meanwhile.
        let began = seconds - in_bar / pace;
        let number =
            self.last_bar.map_or(0.0, |(last, number)| number + ((began - last) * pace / bar).round());
        self.last_bar = Some((began, number));
        self.rhythm.add(voice, number.rem_euclid(Rhythm::BARS as f64) * bar + in_bar);
    }

    fn hear_free(&mut self, tap: Tap) {
        if self.free.is_empty() || (tap.seconds - self.last_free).abs() > PAUSE {
            *self = Self::new(self.clock);
        }
        self.last_free = tap.seconds;
        let bounces = |other: &Tap| other.voice == tap.voice && (tap.seconds - other.seconds).abs() < BOUNCE;
        if self.free.len() < MOST_TAPS && !self.free.iter().any(bounces) {
            self.free.insert(self.free.partition_point(|other| other.seconds <= tap.seconds), tap);
        }
    }

    /// The grid, to change by hand. From then on it is what is sought, and not the free taps that it shows.
    pub fn grid_mut(&mut self) -> &mut Rhythm {
        self.free.clear();
        &mut self.rhythm
    }

    pub fn show_reading(&mut self, reading: Rhythm) {
        self.rhythm = reading;
    }

    pub fn sought(&self) -> Option<Sought> {
        match self.free.len() {
            0 => (!self.rhythm.is_empty()).then(|| Sought::Rhythm(self.rhythm.clone())),
            count => (count >= FEWEST_TAPS).then(|| Sought::Taps(self.free.clone())),
        }
    }

    pub fn grid(&self) -> TapGrid {
        let rhythm = &self.rhythm;
        TapGrid {
            steps_in_bar: rhythm.steps_in_bar(),
            steps_in_beat: rhythm.steps_in_beat(),
            triplets: rhythm.is_in_triplets,
            kick: rhythm.steps(Voice::Kick),
            snare: rhythm.steps(Voice::Snare),
            free_taps: self.free.len(),
            free_bpm: (!self.free.is_empty() && !rhythm.is_empty()).then_some(rhythm.bpm),
        }
    }
}

pub(super) fn click(meter: Meter) -> LibraryPattern {
    let note = |beat: u32| {
        let (role, velocity) = if beat == 0 { (Role::Cowbell, 0.7) } else { (Role::HatClosed, 0.8) };
        LibraryNote::new(role, meter.beat_ticks() * beat.into(), velocity)
    };
    let first_hat = LibraryNote::new(Role::HatClosed, Tick::ZERO, 1.0);
    LibraryPattern {
        meter,
        length_ticks: meter.bar_ticks(),
        notes: [first_hat].into_iter().chain((0..meter.numerator).map(note)).collect(),
        ..LibraryPattern::new(CLICK_ID, "Click", RegionKind::Groove)
    }
}
