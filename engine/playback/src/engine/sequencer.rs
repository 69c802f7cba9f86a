//! Merges the sources that follow the song's time: its hits, its automation, the metronome and MIDI clock.

use std::ops::Range;

use backbeat_model::{Frame, Tick};

use super::handover::Handover;
use super::stage::Performance;
use crate::lookahead::Scheduler;
use crate::metronome::next_beat;
use crate::midi::MidiClock;
use crate::transport::{LoopPass, Span};
use crate::{CompiledSong, Hit, MidiMessage, Ports};

pub(super) struct Sequencer {
    pub scheduler: Scheduler,
    pub clock: MidiClock,
    handover: Handover,
    /// Where the last span ended. A span that begins elsewhere is a jump.
    expected: Tick,
}

/// What every span of one cycle shares.
pub(super) struct Cycle<'a> {
    pub song: &'a CompiledSong,
    /// The metronome's gain, if it is on.
    pub clicks: Option<f32>,
    pub sends_clock: bool,
    /// Its ticks are the song's, so the mixer's automation follows them.
    pub automates: bool,
    /// A hit that would repeat one struck within this time, on the other side of a jump, is the same hit.
    pub just_now: Frame,
}

impl Sequencer {
    pub fn new(scheduler: Scheduler) -> Self {
        Self { scheduler, clock: MidiClock::default(), handover: Handover::default(), expected: Tick::ZERO }
    }

    pub fn change_song(&mut self, old: &CompiledSong, new: &CompiledSong) {
        self.handover.compare(old, new, self.expected);
    }

    /// Says that the next span begins at `tick` without a break in the music.
    pub fn carry_on_from(&mut self, tick: Tick) {
        self.expected = tick;
        self.clock.carry_on_from(tick);
    }

    pub fn play<P: Ports>(
        &mut self,
        span: &Span,
        cycle: &Cycle,
        performance: &mut Performance<P, impl Iterator<Item = (usize, MidiMessage)>>,
    ) {
        self.play_span(span, None, cycle, performance);
    }

    /// Plays `hits`, which are in time order, in place of the song's.
    pub fn play_hits<P: Ports>(
        &mut self,
        span: &Span,
        hits: &[Hit],
        cycle: &Cycle,
        performance: &mut Performance<P, impl Iterator<Item = (usize, MidiMessage)>>,
    ) {
        self.handover = Handover::default();
        self.play_span(span, Some(hits), cycle, performance);
    }

    fn play_span<P: Ports>(
        &mut self,
        span: &Span,
        given: Option<&[Hit]>,
        cycle: &Cycle,
        performance: &mut Performance<P, impl Iterator<Item = (usize, MidiMessage)>>,
    ) {
        let (start, end) = (span.ticks.start.max(Tick::ZERO), span.ticks.end);
        if start >= end {
            return;
        }
        let is_jump = start != std::mem::replace(&mut self.expected, end);
        if cycle.sends_clock && (is_jump || self.clock.next_pulse().is_none()) {
            performance.advance_to((span.offset_of)(start));
            self.clock.start(start, performance.offset, performance.ports);
        }
        if cycle.automates {
            performance.automate(span, start);
        }
        if is_jump && given.is_none() {
            self.begin_afresh(span, cycle, |hit| performance.struck_lately(hit.instrument, cycle.just_now));
        }
        for hit in self.handover.overdue.drain(..) {
            performance.advance_to((span.offset_of)(start));
            performance.strike(&hit);
        }

        let meters = &cycle.song.timing.meters;
        let mut beat = cycle.clicks.map(|_| next_beat(meters, start));
        let mut seam = if span.pass.is_some() { cycle.song.seam_from(start) } else { &[] };
        let mut from = start;
        loop {
            let stops = [beat, self.clock.next_pulse(), seam.first().map(|seam| seam.hit.tick)];
            let until = stops.into_iter().flatten().fold(end, Tick::min);
            match given {
                Some(hits) => hits.iter().filter(|hit| (from..until).contains(&hit.tick)).for_each(|hit| {
                    performance.advance_to((span.offset_of)(hit.tick));
                    performance.strike(hit);
                }),
                None => self.play_song(from..until, span, cycle, performance),
            }
            if until == end {
                return;
            }
            performance.advance_to((span.offset_of)(until));
            if self.clock.next_pulse() == Some(until) {
                self.clock.pulse(performance.offset, performance.ports);
            }
            if let Some(gain) = cycle.clicks.filter(|_| beat == Some(until)) {
                performance.click(meters.is_bar_line(until), gain);
                beat = Some(next_beat(meters, until + Tick::ONE));
            }
            if let Some((first, rest)) = seam.split_first().filter(|(first, _)| first.hit.tick == until) {
                if !first.is_left_over || span.pass == Some(LoopPass::Later) {
                    performance.strike(&first.hit);
                }
                seam = rest;
            }
            from = until;
        }
    }

    /// A start on a bar line must have its downbeat, even where feel has pushed that a little ahead of the line.
    fn begin_afresh(&mut self, span: &Span, cycle: &Cycle, has_just_sounded: impl Fn(&Hit) -> bool) {
        self.handover = Handover::default();
        if span.pass != Some(LoopPass::Later) {
            let start = span.ticks.start;
            cycle.song.schedule(start - cycle.song.reach()..start, |hit| {
                if hit.written >= start && !hit.is_grace() && !has_just_sounded(hit) {
                    let _ = self.handover.overdue.try_push(*hit);
                }
            });
        }
    }

    fn play_song<P: Ports>(
        &mut self,
        ticks: Range<Tick>,
        span: &Span,
        cycle: &Cycle,
        performance: &mut Performance<P, impl Iterator<Item = (usize, MidiMessage)>>,
    ) {
        // A loop chooses its notes by their written place.
        let written = match (&cycle.song.timing.looped, span.pass) {
            (Some(looped), Some(LoopPass::First)) => Tick::ZERO..looped.end,
            (Some(looped), Some(LoopPass::Later)) => looped.clone(),
            _ => Tick::ZERO..Tick::FAR,
        };
        self.scheduler.schedule(cycle.song, ticks, |hit| {
            let offset = (span.offset_of)(hit.tick);
            let is_doubtful = span.may_repeat && (hit.tick == span.ticks.start || offset <= Frame(0));
            let is_repeat = is_doubtful && performance.struck_lately(hit.instrument, cycle.just_now);
            if written.contains(&hit.written) && !is_repeat && !self.handover.has_played(hit) {
                performance.advance_to(offset);
                performance.strike(hit);
            }
        });
    }
}
