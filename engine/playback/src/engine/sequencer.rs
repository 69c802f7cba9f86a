//! Merges the sources that follow the song's time: its hits, the metronome and MIDI clock.

use backbeat_model::{Frame, Tick};

use super::message::EngineOptions;
use super::stage::Performance;
use crate::lookahead::Scheduler;
use crate::metronome::next_beat;
use crate::midi::MidiClock;
use crate::transport::Span;
use crate::{CompiledSong, MidiMessage, Ports};

pub(super) struct Sequencer {
    pub scheduler: Scheduler,
    pub clock: MidiClock,
    /// Where the last span ended. A span that begins elsewhere is a jump.
    expected: Tick,
}

/// What every span of one cycle shares.
pub(super) struct Cycle<'a> {
    pub song: &'a CompiledSong,
    pub options: EngineOptions,
    pub nudge: Frame,
}

impl Sequencer {
    pub fn new(scheduler: Scheduler) -> Self {
        Self { scheduler, clock: MidiClock::default(), expected: Tick::ZERO }
    }

    pub fn play<P: Ports>(
        &mut self,
        span: &Span,
        cycle: &Cycle,
        performance: &mut Performance<P, impl Iterator<Item = (usize, MidiMessage)>>,
    ) {
        let (start, end) = (span.ticks.start.max(Tick::ZERO), span.ticks.end);
        if start >= end {
            return;
        }
        if performance.stage.routing.clock && (start != self.expected || self.clock.next_pulse().is_none()) {
            performance.advance_to((span.offset_of)(start));
            self.clock.start(start, performance.offset, performance.ports);
        }
        self.expected = end;

        let meters = &cycle.song.timing.meters;
        let just_now = Frame(performance.frames as i64 + cycle.nudge.0.abs());
        let mut beat = cycle.options.metronome.then(|| next_beat(meters, start));
        let mut from = start;
        loop {
            let until = [beat, self.clock.next_pulse()].into_iter().flatten().fold(end, Tick::min);
            self.scheduler.schedule(cycle.song, from..until, |hit| {
                let offset = (span.offset_of)(hit.tick);
                let is_doubtful = span.may_repeat && (hit.tick == start || offset <= Frame(0));
                if !(is_doubtful && performance.struck_lately(hit.instrument, just_now)) {
                    performance.advance_to(offset);
                    performance.strike(hit);
                }
            });
            if until == end {
                return;
            }
            performance.advance_to((span.offset_of)(until));
            if self.clock.next_pulse() == Some(until) {
                self.clock.pulse(performance.offset, performance.ports);
            }
            if beat == Some(until) {
                performance.click(meters.is_bar_line(until), cycle.options.click_gain);
                beat = Some(next_beat(meters, until + Tick::ONE));
            }
            from = until;
        }
    }
}
