//! Audio clips. They are read by position, not triggered: the player is told where in the song the performance is,
//! and keeps a voice on whatever lies there.

mod set;
mod voice;

use std::mem::replace;
use std::sync::Arc;

use backbeat_model::{Frame, SampleRate, Seconds, limits};
pub use set::ClipSet;
use voice::Voice;

use crate::mixer::{BLOCK, Block, Mixer};

/// Sound that begins or is left in mid-clip is faded over this time, and so is a cut edge.
pub(crate) const DECLICK: Seconds = Seconds(0.005);
/// Voices that have been left fade out beside those that take their place.
const SLOTS: usize = 8 * limits::AUDIO_TRACKS;

pub(crate) struct ClipPlayer {
    clips: Arc<ClipSet>,
    /// The frame of the performance clock on which the song's start lies. `None` while it stands still.
    song_start: Option<Frame>,
    /// Oldest first. The order of summing is thus the same at every block size.
    voices: Vec<Voice>,
    declick: Frame,
    scratch: Box<[f32; BLOCK]>,
}

impl ClipPlayer {
    pub fn new(rate: SampleRate) -> Self {
        Self {
            clips: Arc::default(),
            song_start: None,
            voices: Vec::with_capacity(SLOTS),
            declick: rate.nearest_frame(DECLICK),
            scratch: Box::new([0.0; BLOCK]),
        }
    }

    /// Returns the old ones. A clip that is the same in both plays on untouched.
    pub fn swap(&mut self, clips: Arc<ClipSet>, mixer: &Mixer, now: Frame) -> Arc<ClipSet> {
        let old = replace(&mut self.clips, clips);
        self.settle(mixer, now);
        old
    }

    pub fn song_start(&self) -> Option<Frame> {
        self.song_start
    }

    /// Starts, stops or jumps at `now`, up to which the player must have rendered.
    pub fn follow(&mut self, song_start: Option<Frame>, mixer: &Mixer, now: Frame) {
        if replace(&mut self.song_start, song_start) != song_start {
            self.settle(mixer, now);
        }
    }

    /// Moves the voices to a new mixer. One whose strip has gone fades out with that strip's gains.
    pub fn reroute(&mut self, old: &Mixer, new: &Mixer, now: Frame) {
        for voice in self.voices.iter_mut().filter(|voice| voice.strip != Mixer::DIRECT_STRIP) {
            let strip = new.strip_of_audio(voice.track);
            if strip.is_none() {
                voice.gains = old.gains(voice.strip);
                voice.leave(now);
            }
            voice.strip = strip.unwrap_or(Mixer::DIRECT_STRIP);
        }
        self.settle(new, now);
    }

    /// Adds the next block to the tracks' strips.
    pub fn render(&mut self, mixer: &mut Mixer, block: Block) {
        if let Some(song_start) = self.song_start {
            let from = block.now - song_start;
            for lane in self.clips.lanes() {
                for clip in lane.starting_in(from..from + Frame(block.frames as i64)) {
                    let strip = mixer.strip_of_audio(lane.track);
                    admit(&mut self.voices, strip.map(|it| Voice::new(clip, lane.track, it, song_start)));
                }
            }
        }
        self.voices.retain_mut(|voice| voice.render(mixer, block, self.declick, &mut self.scratch));
    }

    /// How long the voices that have been left still take to fade out.
    pub fn tail_frames(&self, now: Frame) -> usize {
        let left = self.voices.iter().filter_map(|voice| voice.left_at).max();
        left.map_or(0, |at| (at + self.declick - now).0.max(0) as usize)
    }

    /// Leaves the voices that no longer lie under the playhead, and fades in those that now do.
    fn settle(&mut self, mixer: &Mixer, now: Frame) {
        let Self { clips, song_start, voices, .. } = self;
        let due = |lane| song_start.and_then(|start| Some((set::Lane::across(lane, now - start)?, start)));
        for voice in voices.iter_mut() {
            let lane = clips.lanes().iter().find(|lane| lane.track == voice.track);
            if !lane.and_then(due).is_some_and(|(clip, start)| voice.plays(clip, start)) {
                voice.leave(now);
            }
        }
        // One that is left on the frame on which it entered was never heard.
        voices.retain(|voice| voice.left_at.is_none() || voice.left_at != voice.entered_at);
        for lane in clips.lanes() {
            let is_playing = voices.iter().any(|voice| voice.track == lane.track && voice.left_at.is_none());
            if let Some((clip, start)) = due(lane).filter(|_| !is_playing) {
                let voice =
                    mixer.strip_of_audio(lane.track).map(|it| Voice::new(clip, lane.track, it, start));
                admit(voices, voice.map(|voice| voice.entering_at(now)));
            }
        }
    }
}

fn admit(voices: &mut Vec<Voice>, voice: Option<Voice>) {
    let Some(voice) = voice else { return };
    if voices.len() == SLOTS {
        // The one that was left first has faded furthest.
        let Some(quietest) = voices.iter().position(|voice| voice.left_at.is_some()) else { return };
        voices.remove(quietest);
    }
    voices.push(voice);
}
