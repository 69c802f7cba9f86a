//! The hold on one master.

use std::ops::Range;

use backbeat_model::{Frame, Meter, SampleRate, Seconds, Tick};

use super::Step;
use super::grid::MasterBar;
use super::head_start::HeadStart;
use super::motion::Motion;
use super::reading::Reading;
use super::tick_scale::TickScale;
use super::unit::TempoUnit;
use crate::transport::Span;
use crate::{MasterPosition, Sighting, Timing};

/// A locate can blank the position for a cycle or two. After more, the master has gone.
const BLANK_CYCLES: u32 = 3;
/// A jump shorter than this, such as an xrun or JACK2's step back as a master quits, leaves our line good.
const SMALL_JUMP: Seconds = Seconds(0.25);
/// A master this far ahead of our line is caught up with; further, it has jumped.
const CATCH_UP: Seconds = Seconds(0.03);
/// A position that stands still for this long is not going to move.
const STUCK: Seconds = Seconds(1.0);

pub(in crate::transport) struct Lock {
    rate: SampleRate,
    unit: TempoUnit,
    tick_scale: TickScale,
    head_start: HeadStart,
    bar: MasterBar,
    motion: Motion,
    /// The first of the master's ticks that has not sounded.
    cursor: Tick,
    may_repeat: bool,
    /// The last reading that was believed, its place in our counting, and the frames moved since it was new.
    last: Reading,
    last_place: f64,
    frames_since: f64,
    /// The way from there to the next reading says nothing of the master's speed.
    has_gap: bool,
    frames_frozen: f64,
    last_speed_change: f64,
    /// The last cycle had a position, valid or not.
    was_shown: bool,
    blank_cycles: u32,
    /// After a locate with no position to go by: the cycles and frames rolled while waiting for one.
    waiting: Option<(u32, f64)>,
    /// The transport has jumped and nothing has been played from there, so each reading can replace the last.
    is_unplayed: bool,
    begins_pass: bool,
    sighted_at: Option<Frame>,
}

impl Lock {
    pub(super) fn new(reading: Reading, step: Step, rate: SampleRate) -> Self {
        let bar = MasterBar::first(&reading);
        let place = bar.start.as_f64() + reading.ticks_into_bar;
        let mut lock = Self {
            rate,
            unit: TempoUnit::default(),
            tick_scale: TickScale::default(),
            head_start: HeadStart::new(rate),
            bar,
            motion: Motion { position: place, speed: 0.0, acceleration: 0.0 },
            cursor: Tick::ZERO,
            may_repeat: true,
            last: reading,
            last_place: place,
            frames_since: 0.0,
            has_gap: false,
            frames_frozen: 0.0,
            last_speed_change: 0.0,
            was_shown: true,
            blank_cycles: 0,
            waiting: None,
            is_unplayed: true,
            begins_pass: true,
            sighted_at: Some(step.frame),
        };
        lock.head_start.begin_cycle(step.moved - step.jump, step.period);
        lock.motion.speed = lock.speed_of(&reading);
        lock.land(&reading, place, step.frame);
        lock
    }

    pub fn has_lost_master(&self) -> bool {
        self.blank_cycles > BLANK_CYCLES
    }

    pub fn is_stuck(&self) -> bool {
        self.frames_frozen > self.rate.frames(STUCK)
    }

    /// Quarter notes a minute.
    pub fn bpm(&self) -> f64 {
        self.unit.quarters_a_minute(&self.last)
    }

    pub fn meter(&self) -> Meter {
        self.last.meter
    }

    pub fn differs_in_meter(&self, timing: &Timing) -> bool {
        timing.song_bar(self.last.bar).meter != self.last.meter
    }

    /// The master's bar and the ticks into it, `frames` into the cycle.
    pub fn place(&self, timing: &Timing, frames: Frame) -> (i64, f64) {
        let position = self.motion.position_after(frames.as_f64());
        let bar = self.bar.holding(Tick::nearest(position.floor()), timing);
        (bar.index, position - bar.start.as_f64())
    }

    /// This cycle's reading, if it was believed and its tempo is understood.
    pub fn take_sighting(&mut self) -> Option<Sighting> {
        let Reading { bar, ticks_into_bar, resolution, meter, age_frames, .. } = self.last;
        let frame = self.sighted_at.take().filter(|_| self.unit.is_proven)? - Frame::nearest(age_frames);
        let begins_pass = std::mem::take(&mut self.begins_pass);
        let (bpm, is_measured) = (self.bpm(), self.unit.is_measured());
        Some(Sighting { begins_pass, frame, bar, ticks_into_bar, resolution, bpm, is_measured, meter })
    }

    pub(super) fn observe(&mut self, timing: &Timing, position: Option<MasterPosition>, step: Step) {
        let (moved, jumped) = (step.moved.as_f64(), step.jump != Frame(0));
        let rolled = step.moved - step.jump;
        if jumped {
            (self.motion.acceleration, self.is_unplayed) = (0.0, true);
        }
        self.motion.position = self.motion.position_after(moved);
        self.bar = self.bar.holding(Tick::nearest(self.motion.position.floor()), timing);
        self.head_start.begin_cycle(rolled, step.period);
        self.frames_since += moved;
        self.sighted_at = None;

        let follows_on = std::mem::replace(&mut self.was_shown, position.is_some()) && !jumped && moved > 0.0;
        let reading = position.and_then(|position| self.read(position, follows_on));
        self.blank_cycles = if reading.is_some() { 0 } else { self.blank_cycles.saturating_add(1) };
        match reading {
            Some(_) if self.head_start.is_running() && !self.is_unplayed => self.do_without_reading(step),
            Some(reading) if self.is_frozen(&reading) => {
                self.frames_frozen += rolled.as_f64();
                self.head_start.notice_a_wait();
                self.do_without_reading(step);
            }
            Some(reading) => self.believe(reading, step),
            None => self.do_without_reading(step),
        }
    }

    fn read(&mut self, position: MasterPosition, follows_on: bool) -> Option<Reading> {
        let counted_quarters = self.tick_scale.counts_quarters();
        let position = self.tick_scale.mend(position, follows_on);
        if self.tick_scale.counts_quarters() != counted_quarters {
            // The unit was learnt from ticks that were misread.
            (self.unit, self.has_gap) = (TempoUnit::default(), true);
        }
        Reading::checked(&position)
    }

    fn do_without_reading(&mut self, step: Step) {
        self.motion.acceleration = 0.0;
        self.has_gap |= step.jump != Frame(0) || self.head_start.is_to_be_measured;
        if step.jump != Frame(0) {
            if self.is_stuck() {
                self.motion.position = self.position_if_steady(&self.last, step.frame);
            }
            self.restart_cursor(self.motion.position);
            let is_far = step.jump.as_f64().abs() > self.rate.frames(SMALL_JUMP);
            self.waiting = (is_far && !self.has_lost_master() && !self.is_stuck()).then_some((0, 0.0));
        }
    }

    /// Emits what sounds in `frames`, which count from the cycle's start. Each of the master's bars plays the
    /// song's bar of the same number: cut short if the master's is shorter, and ending in silence if longer.
    pub fn roll(&mut self, timing: &Timing, frames: Range<Frame>, emit: &mut impl FnMut(Span)) {
        self.roll_bars(timing, frames, |index, span| {
            let bar = timing.song_bar(index);
            let ticks = bar.start + span.ticks.start..bar.end.min(bar.start + span.ticks.end);
            emit(Span { ticks, offset_of: &|tick| (span.offset_of)(tick - bar.start), ..span });
        });
    }

    /// Emits the index of each of the master's bars in `frames`, and a span that counts from that bar's start.
    pub fn roll_bars(&mut self, timing: &Timing, frames: Range<Frame>, mut emit: impl FnMut(i64, Span)) {
        if let Some((cycles, waited)) = &mut self.waiting {
            if *cycles < BLANK_CYCLES {
                (*cycles, *waited) = (*cycles + 1, *waited + (frames.end - frames.start).as_f64());
                return;
            }
            self.waiting = None;
        }
        self.is_unplayed = false;
        let motion = self.motion;
        let end = Tick::nearest(motion.position_after(frames.end.as_f64() - 0.5).ceil());
        while self.cursor < end {
            let bar = self.bar.holding(self.cursor, timing);
            let stop = end.min(bar.start + bar.length);
            let offset_of =
                &|tick: Tick| Frame::nearest(motion.frames_until((bar.start + tick).as_f64())) - frames.start;
            let (ticks, may_repeat) =
                (self.cursor - bar.start..stop - bar.start, std::mem::take(&mut self.may_repeat));
            emit(bar.index, Span { ticks, offset_of, may_repeat, pass: None });
            self.cursor = stop;
        }
    }

    fn speed_of(&self, reading: &Reading) -> f64 {
        self.unit.quarters_a_minute(reading) * Tick::QUARTER.as_f64() / self.rate.frames(Seconds(60.0))
    }

    /// Whether the position has stood still for longer than its rounding explains.
    fn is_frozen(&self, reading: &Reading) -> bool {
        let frames = self.frames_since - (reading.age_frames - self.last.age_frames);
        reading.is_same_place(&self.last) && frames.abs() * self.motion.speed > 2.0 * reading.resolution
    }

    fn believe(&mut self, reading: Reading, step: Step) {
        self.bar = self.bar.of(&reading);
        let place = self.bar.start.as_f64() + reading.ticks_into_bar;
        let located = self.is_unplayed;
        let is_new = located || !reading.is_same_place(&self.last);
        let frames = self.frames_since - (reading.age_frames - self.last.age_frames);
        if is_new && std::mem::take(&mut self.has_gap) && reading.meter == self.last.meter {
            self.unit.forget_evidence();
        } else if is_new && !located && frames > 0.0 {
            let minutes = self.rate.seconds(frames).0 / 60.0;
            self.unit.learn(&self.last, &reading, place - self.last_place, minutes);
        }

        let (old_speed, speed) = (self.motion.speed, self.speed_of(&reading));
        self.motion.speed = speed;
        let earliest = place + reading.age_frames * speed;
        let ahead = earliest - self.motion.position;
        let rounding = 2.0 * reading.resolution + 1.0;
        // The tempo may have changed while there was no reading to say so.
        let unseen = self.frames_since.abs() * (speed - old_speed).abs();
        let slack = 1.5 * step.moved.as_f64().abs() * speed.max(old_speed) + rounding + unseen;
        if located {
            self.land(&reading, place, step.frame);
        } else if self.head_start.explains(-ahead / speed, rounding / speed) && ahead.abs() > rounding {
            self.motion.position = earliest;
        } else if ahead > slack + self.rate.frames(CATCH_UP) * speed || -ahead > slack {
            self.land(&reading, place, step.frame);
            self.catch_up_with_a_wrap(&reading, earliest - step.moved.as_f64() * speed);
        } else {
            self.motion.position = self.motion.position.clamp(earliest, earliest + reading.resolution);
            self.track_ramp(speed - old_speed, step.moved);
        }

        if !reading.is_same_place(&self.last) {
            self.frames_frozen = 0.0;
        }
        if is_new {
            (self.last_place, self.frames_since, self.last) = (place, 0.0, reading);
        } else {
            self.last = Reading { age_frames: self.last.age_frames, ..reading };
        }
        self.sighted_at = Some(step.frame);
    }

    /// Starts afresh from a reading.
    fn land(&mut self, reading: &Reading, place: f64, frame: Frame) {
        let (speed, waited) = (self.motion.speed, self.waiting.take().map_or(0.0, |waiting| waiting.1));
        let mut earliest = place + reading.age_frames * speed;
        // Where the frame bears this out, it also says what the master's rounding hides.
        let steady = self.position_if_steady(reading, frame);
        if self.head_start.is_before_roll() {
            earliest = self.head_start.take_off(earliest, steady, speed, reading.resolution);
        }
        let fits = (earliest..=earliest + reading.resolution).contains(&steady);
        self.motion = Motion { position: if fits { steady } else { earliest }, speed, acceleration: 0.0 };
        self.restart_cursor(earliest - waited * speed);
        self.unit.forget_evidence();
        (self.last_speed_change, self.begins_pass) = (0.0, true);
    }

    /// Where a master would be that has kept one tempo and meter from frame 0.
    fn position_if_steady(&self, reading: &Reading, frame: Frame) -> f64 {
        let first_bar = self.bar.start - reading.bar_ticks * self.bar.index;
        first_bar.as_f64() + frame.as_f64() * self.motion.speed
    }

    /// A hit on the very frame of `position` will sound.
    fn restart_cursor(&mut self, position: f64) {
        self.cursor = Tick::nearest((position - self.motion.speed / 2.0).ceil());
    }

    /// A master that loops by itself jumps in mid-cycle, almost always to a beat, and we learn of it a cycle late.
    fn catch_up_with_a_wrap(&mut self, reading: &Reading, a_cycle_ago: f64) {
        let beats = (reading.ticks_into_bar / reading.beat_ticks).floor();
        let beat = self.bar.start + Tick::nearest(beats * reading.beat_ticks);
        if beat.as_f64() >= a_cycle_ago - 1.0 {
            self.cursor = self.cursor.min(beat);
        }
        self.may_repeat = true;
    }

    /// Two like changes of speed in a row are a ramp, which is then followed within the cycle too.
    fn track_ramp(&mut self, speed_change: f64, moved: Frame) {
        if moved > Frame(0) {
            let change = speed_change / moved.as_f64();
            let is_ramp = (0.5..2.0).contains(&(change / self.last_speed_change));
            (self.motion.acceleration, self.last_speed_change) = (if is_ramp { change } else { 0.0 }, change);
        }
    }
}
