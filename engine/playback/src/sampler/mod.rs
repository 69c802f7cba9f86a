//! The sampler: hits become voices, and voices are mixed into their instruments' strips.

mod allowance;
mod batch;
mod contour;
mod kit;
mod reading;
mod sample;
mod voice;

use std::sync::Arc;

use backbeat_model::{InstrumentId, SampleRate, Seconds, side_gains};
pub use kit::{SamplerKit, Sound};
use reading::{Manner, Reading};
pub use sample::Sample;
use voice::Voice;

use crate::Hit;
use crate::compile::Takes;
use crate::mixer::{BLOCK, Mixer};

pub const VOICES: usize = 256;
/// Stolen and choked voices fade out beside the others, so there is room for more.
const SLOTS: usize = 4 * VOICES;
const CHOKE: Seconds = Seconds(0.01);
/// A hand stops a cymbal more slowly than a pedal closes a hat.
const GRAB: Seconds = Seconds(0.06);

/// A stroke, from the song or played live.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Strike {
    pub instrument: InstrumentId,
    pub velocity: f32,
    pitch: f32,
    pan: f32,
    takes: Option<Takes>,
    track: Option<u32>,
}

impl Strike {
    pub fn live(instrument: InstrumentId, velocity: f32) -> Self {
        Self { instrument, velocity, pitch: 0.0, pan: 0.0, takes: None, track: None }
    }

    pub fn of(hit: &Hit) -> Self {
        let Hit { instrument, velocity, pitch, pan, takes, .. } = *hit;
        Self { instrument, velocity, pitch, pan, takes: Some(takes), track: Some(hit.track()) }
    }
}

pub(crate) struct Sampler {
    pub kit: Arc<SamplerKit>,
    /// By strip, and then the oldest first. The order of summing is thus the same at every block size.
    voices: Vec<Voice>,
    admitted: u64,
    rate: SampleRate,
    scratch: Box<[f32; BLOCK]>,
    choke_frames: usize,
    grab_frames: usize,
}

impl Sampler {
    pub fn new(rate: SampleRate) -> Self {
        Self {
            kit: Arc::default(),
            voices: Vec::with_capacity(SLOTS),
            admitted: 0,
            rate,
            scratch: Box::new([0.0; BLOCK]),
            choke_frames: rate.frames(CHOKE) as usize,
            grab_frames: rate.frames(GRAB) as usize,
        }
    }

    pub fn strike(
        &mut self,
        Strike { instrument, velocity, pitch, pan, takes, track }: Strike,
        mixer: &Mixer,
    ) {
        let Some(sound) = self.kit.sound(instrument) else { return };
        let choke_group = sound.choke_group;
        if choke_group.is_some() || !sound.chokes.is_empty() {
            let is_choked = |voice: &&mut Voice| {
                let is_in_group = choke_group.is_some() && voice.choke_group == choke_group;
                voice
                    .instrument
                    .is_some_and(|it| is_in_group && it != instrument || sound.chokes.contains(&it))
            };
            // Drums struck together both sound, whichever is listed first.
            for voice in self.voices.iter_mut().filter(is_choked).filter(|voice| voice.has_sounded()) {
                voice.fade_out(self.choke_frames);
            }
        }
        let (level, sides) = (sound.gain_at(velocity), side_gains(1.0, pan));
        for take in sound.samples_for(velocity, takes) {
            let reading = Reading::new(take.sample.frames(), &take.manner, pitch, self.rate);
            let mut voice =
                Voice::new(&take.sample, [0, 1].map(|it| take.gains[it] * level * sides[it]), reading);
            (voice.instrument, voice.choke_group) = (Some(instrument), choke_group);
            voice.strip = mixer.strip_of(instrument, track).unwrap_or(Mixer::DIRECT_STRIP);
            admit(&mut self.voices, &mut self.admitted, voice, self.choke_frames);
        }
    }

    /// Plays a sample that is no instrument's, straight to the main output.
    pub fn play_direct(&mut self, sample: &Arc<Sample>, gain: f32) {
        let reading = Reading::new(sample.frames(), &Manner::default(), 0.0, self.rate);
        admit(
            &mut self.voices,
            &mut self.admitted,
            Voice::new(sample, [gain; 2], reading),
            self.choke_frames,
        );
    }

    pub fn grab(&mut self, instrument: InstrumentId) {
        for voice in self.voices.iter_mut().filter(|voice| voice.instrument == Some(instrument)) {
            voice.fade_out(self.grab_frames);
        }
    }

    /// As a choke note does: a hit on the same frame still sounds.
    pub fn choke(&mut self, instrument: InstrumentId) {
        for voice in self.voices.iter_mut().filter(|it| it.instrument == Some(instrument) && it.has_sounded())
        {
            voice.fade_out(self.grab_frames);
        }
    }

    pub fn silence(&mut self) {
        self.voices.iter_mut().for_each(|voice| voice.fade_out(self.choke_frames));
    }

    /// Moves ringing voices to a new mixer. One whose strip has gone takes that strip's gains with it.
    pub fn reroute(&mut self, old: &Mixer, new: &Mixer) {
        for voice in self.voices.iter_mut().filter(|voice| voice.strip != Mixer::DIRECT_STRIP) {
            let strip = voice.instrument.and_then(|instrument| new.strip_of(instrument, None));
            if strip.is_none() {
                let gains = old.gains(voice.strip);
                voice.gains = [voice.gains[0] * gains[0], voice.gains[1] * gains[1]];
            }
            voice.strip = strip.unwrap_or(Mixer::DIRECT_STRIP);
        }
        self.voices.sort_unstable_by_key(|voice| (voice.strip, voice.number));
    }

    /// Renders the next `frames`, at most a mixer block, before anything else is given to the strips.
    pub fn render(&mut self, mixer: &mut Mixer, frames: usize) {
        for voices in self.voices.chunk_by(|a, b| a.strip == b.strip) {
            if voices.iter().all(Voice::is_mono) {
                batch::render(voices, [mixer.mono_input(voices[0].strip, frames)], &mut self.scratch);
            } else {
                batch::render(voices, mixer.input(voices[0].strip, frames), &mut self.scratch);
            }
        }
        let mut has_any_ended = false;
        for voice in &mut self.voices {
            voice.advance(frames);
            has_any_ended |= voice.frames_left() == 0;
        }
        if has_any_ended {
            self.voices.retain(|voice| voice.frames_left() > 0);
        }
    }

    /// How long the longest tail still rings.
    pub fn frames_left(&self) -> usize {
        self.voices.iter().map(Voice::frames_left).max().unwrap_or(0)
    }
}

fn admit(voices: &mut Vec<Voice>, count: &mut u64, mut voice: Voice, fade_frames: usize) {
    if voices.len() >= VOICES {
        let is_held = |voice: &&mut Voice| !voice.is_fading() && voice.frames_left() > fade_frames;
        if voices.iter_mut().filter(is_held).count() >= VOICES
            && let Some(oldest) = voices.iter_mut().filter(is_held).min_by_key(|voice| voice.number)
        {
            oldest.fade_out(fade_frames);
        }
    }
    if voices.len() == SLOTS {
        // Only a voice that has yet to sound can go without a click. Failing that, the new one does.
        let unheard = (0..SLOTS).filter(|index| !voices[*index].has_sounded());
        let Some(oldest) = unheard.min_by_key(|index| voices[*index].number) else { return };
        voices.remove(oldest);
    }
    (voice.number, *count) = (*count, *count + 1);
    voices.insert(voices.partition_point(|other| other.strip <= voice.strip), voice);
}
