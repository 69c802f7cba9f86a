//! The engine's part in playing live: it carries cues to the conductor, and the conductor's choices to the transport.

use backbeat_model::{Bar, Frame, Tick};

use super::sequencer::{Cycle, Sequencer};
use super::stage::{Performance, Stage};
use super::{Engine, Feedback};
use crate::live::{Conductor, next_beat};
use crate::transport::{Guide, Span};
use crate::{CompiledSong, MidiMessage, PlayedBar, Ports, Repertoire};

/// One cycle on stage.
pub(super) struct Show<'a, 'p, P, M: Iterator> {
    pub set: &'a Repertoire,
    pub conductor: &'a mut Conductor,
    pub sequencer: &'a mut Sequencer,
    pub cycle: &'a Cycle<'a>,
    pub performance: &'a mut Performance<'p, P, M>,
    /// Under a master they could not keep up with the bars.
    pub plays_clips: bool,
}

impl<P: Ports, M: Iterator<Item = (usize, MidiMessage)>> Show<'_, '_, P, M> {
    /// Takes every cue that has come by that frame.
    fn listen_until(&mut self, offset: Frame, bar: &Bar) {
        self.performance.advance_to(offset);
        for cue in self.performance.stage.cues.drain(..) {
            self.conductor.take(cue, self.set, bar);
        }
    }
}

impl<P: Ports, M: Iterator<Item = (usize, MidiMessage)>> Guide for Show<'_, '_, P, M> {
    fn play(&mut self, span: Span, bar: &Bar) {
        let mut start = span.ticks.start.min(bar.end);
        self.performance.stage.report(self.conductor.arrive(self.set, bar, start - bar.start));
        let rests = self.conductor.rests();
        if self.plays_clips && !rests {
            self.performance.lay_clips_along(&span);
        }
        let cycle = Cycle { automates: !rests, ..*self.cycle };
        // A fill can enter on any beat, so the cues are looked at before each.
        while start < span.ticks.end {
            self.listen_until((span.offset_of)(start), bar);
            if rests {
                self.performance.lay_clips(None);
            }
            let end = span.ticks.end.min(bar.start + next_beat(bar, start - bar.start + Tick::ONE));
            let hits = self.conductor.hits(cycle.song, self.set, bar, start..end);
            self.sequencer.play_hits(&Span { ticks: start..end, ..span }, hits, &cycle, self.performance);
            start = end;
        }
    }

    fn turn(&mut self, bar: &Bar, offset: Frame) -> i64 {
        self.listen_until(offset, bar);
        self.performance.stage.report(self.conductor.turn(self.set, bar));
        let [next, _] = self.conductor.bars(self.set);
        self.sequencer.carry_on_from(self.cycle.song.timing.meters.bar(next).start);
        next
    }
}

impl Stage {
    fn report(&mut self, played: Option<PlayedBar>) {
        if let Some(played) = played {
            let _ = self.feedback.push(Feedback::PlayedBar(played));
        }
    }
}

/// Where the stage goes back to, once the transport has stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Rewind {
    ToItsScene,
    ToTheFirstScene,
}

impl Engine {
    /// Enters the stage, leaves it, or stays in its scene through an edit. `old` has just been replaced.
    pub(super) fn restage(&mut self, old: &CompiledSong) {
        let timing = &self.song.timing;
        let bar = self.transport.bar_on_stage(timing);
        match (&old.repertoire, &self.song.repertoire) {
            (None, None) => {}
            (None, Some(set)) => {
                self.transport.set_on_stage(timing, true);
                self.conductor.halt(set, self.transport.bar_on_stage(timing));
                self.conductor.join();
                self.rewind = self.transport.has_halted().then_some(Rewind::ToItsScene);
            }
            (Some(set), None) => {
                self.stage.report(self.conductor.halt(set, bar));
                self.transport.set_on_stage(timing, false);
            }
            (Some(before), Some(set)) => {
                self.conductor.carry(old, before, set);
                if set.carry(bar, before) != bar {
                    self.transport.follow_bar(timing, set.carry(bar, before));
                }
            }
        }
    }

    /// While the transport stands, cues choose where it will start.
    pub(super) fn keep_stage(&mut self) {
        let Some(set) = &self.song.repertoire else {
            self.rewind = None;
            return self.stage.cues.clear();
        };
        if !self.transport.has_halted() {
            return self.transport.expect_bar(self.conductor.bars(set)[1]);
        }
        let (timing, rewind) = (&self.song.timing, self.rewind.take());
        let bar = self.transport.bar_on_stage(timing);
        let mut start = match rewind {
            _ if self.conductor.rests() || rewind == Some(Rewind::ToTheFirstScene) => {
                set.start_from(i64::MIN)
            }
            None if set.has_bar(bar) => None,
            _ => set.start_from(bar),
        };
        self.stage.report(self.conductor.halt(set, start.unwrap_or(bar)));
        for cue in self.stage.cues.drain(..) {
            start = self.conductor.starting_bar(cue, set).or(start);
            self.conductor.halt(set, start.unwrap_or(bar));
        }
        if let Some(start) = start {
            self.transport.locate_on_stage(timing, timing.meters.bar(start).start);
        }
    }
}
