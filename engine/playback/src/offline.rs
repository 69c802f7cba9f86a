//! Offline rendering: the live engine, driven by a loop.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{Frame, Instrument, SampleRate, Tick};

use crate::{CompiledSong, Engine, EngineControl, Ports, SamplerKit, StereoPorts};

/// Renders a song once from tick 0, without its loop, until it and its last tail have ended. Its drums have their
/// faders and pans; a [`crate::Rendering`] has the whole mixer.
pub struct OfflineRenderer {
    engine: Engine,
    pub(crate) control: EngineControl,
    pub(crate) rendered: usize,
    /// Of the bars.
    pub(crate) length: usize,
}

impl OfflineRenderer {
    pub fn new(song: CompiledSong, instruments: &[Instrument], kit: SamplerKit, rate: SampleRate) -> Self {
        let mut renderer = Self::start(song, None, kit, rate);
        renderer.control.set_mixer(instruments);
        renderer
    }

    /// It has no mixer yet.
    pub(crate) fn start(
        mut song: CompiledSong,
        ticks: Option<Range<Tick>>,
        kit: SamplerKit,
        rate: SampleRate,
    ) -> Self {
        song.timing.looped = None;
        let frame_at = |tick| song.timing.tempos.frame_at(tick, rate);
        let (start, length) = match ticks {
            Some(ticks) => (ticks.start, frame_at(ticks.end) - frame_at(ticks.start)),
            None => {
                let end = song.end_tick();
                // Where a tick is shorter than a frame, the last hit can round onto the song's end.
                (Tick::ZERO, frame_at(end).max(frame_at(end - Tick::ONE) + Frame(1)))
            }
        };
        let (engine, mut control, _) = Engine::new(rate);
        control.set_song(Arc::new(song));
        control.set_kit(Arc::new(kit));
        control.locate(start);
        control.play(0);
        Self { engine, control, rendered: 0, length: length.0.max(0) as usize }
    }

    /// Fills the start of the buffers and returns how many frames that was: 0 once all is rendered.
    pub fn render(&mut self, left: &mut [f32], right: &mut [f32]) -> usize {
        let frames = self.frames_due().min(left.len()).min(right.len());
        self.play(&mut StereoPorts(&mut left[..frames], &mut right[..frames]));
        frames
    }

    /// From 0 to 1, which it reaches at the song's end, before the tail's.
    pub fn progress(&self) -> f64 {
        (self.rendered as f64 / self.length.max(1) as f64).min(1.0)
    }

    /// The greatest magnitude since the last call.
    pub fn take_peak(&mut self) -> f32 {
        let [left, right] = self.control.take_peaks();
        left.max(right)
    }

    pub(crate) fn is_in_bars(&self) -> bool {
        self.rendered < self.length
    }

    /// What is left of the bars, or after them of the longest voice.
    pub(crate) fn frames_due(&mut self) -> usize {
        if self.is_in_bars() { self.length - self.rendered } else { self.control.status().tail_frames }
    }

    pub(crate) fn play(&mut self, ports: &mut impl Ports) {
        self.engine.process(None, std::iter::empty(), ports);
        self.rendered += ports.main()[0].len();
    }
}
