//! Offline rendering: the live engine, driven by a loop.

use std::sync::Arc;

use backbeat_model::{Frame, Instrument, SampleRate, Tick};

use crate::{CompiledSong, Engine, EngineControl, SamplerKit, StereoPorts};

/// Renders a song once from tick 0, without its loop, until it and its last tail have ended.
pub struct OfflineRenderer {
    engine: Engine,
    control: EngineControl,
    rendered: Frame,
    song_end: Frame,
}

impl OfflineRenderer {
    pub fn new(
        mut song: CompiledSong,
        instruments: &[Instrument],
        kit: SamplerKit,
        rate: SampleRate,
    ) -> Self {
        song.timing.looped = None;
        let (tempos, end) = (&song.timing.tempos, song.end_tick());
        // Where a tick is shorter than a frame, the last hit can round onto the song's end.
        let song_end = tempos.frame_at(end, rate).max(tempos.frame_at(end - Tick::ONE, rate) + Frame(1));
        let (engine, mut control, _) = Engine::new(rate);
        control.set_song(Arc::new(song));
        control.set_kit(Arc::new(kit));
        control.set_mixer(instruments);
        control.play(0);
        Self { engine, control, rendered: Frame(0), song_end }
    }

    /// Fills the start of the buffers and returns how many frames that was: 0 once all is rendered.
    pub fn render(&mut self, left: &mut [f32], right: &mut [f32]) -> usize {
        let remaining = match (self.song_end - self.rendered).0 {
            frames @ 1.. => frames as usize,
            _ => self.control.status().tail_frames,
        };
        let frames = remaining.min(left.len()).min(right.len());
        self.engine.process(
            None,
            std::iter::empty(),
            &mut StereoPorts(&mut left[..frames], &mut right[..frames]),
        );
        self.rendered = self.rendered + Frame(frames as i64);
        frames
    }

    /// From 0 to 1, which it reaches at the song's end, before the tail's.
    pub fn progress(&self) -> f64 {
        (self.rendered.as_f64() / self.song_end.as_f64().max(1.0)).min(1.0)
    }

    /// The greatest magnitude since the last call.
    pub fn take_peak(&mut self) -> f32 {
        let [left, right] = self.control.take_peaks();
        left.max(right)
    }
}
