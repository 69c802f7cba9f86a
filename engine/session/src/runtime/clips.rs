//! Keeps the engine's clips in step with the song, and with the recordings as they load.

use std::sync::Arc;

use backbeat_playback::{ClipSet, EngineControl};

use super::{Playable, Runtime, Setup};
use crate::audio::Recordings;
use crate::sounds::Wanted;

impl Setup {
    pub(super) fn send_clips(&self, control: &mut EngineControl) {
        let (Playable { song, opening, .. }, rate) = (&self.playable, control.rate());
        let loaded = self.recordings.as_ref().filter(|it| (it.opening, it.rate) == (*opening, rate));
        control.set_clips(Arc::new(ClipSet::new(song, rate, |path| loaded?.samples.get(path).cloned())));
    }
}

impl Runtime {
    /// An edit is heard at once, with what has loaded so far.
    pub(super) fn keep_clips(&mut self, old: &Playable) {
        let new = &self.setup.playable;
        let is_another = new.opening != old.opening;
        if is_another || !Arc::ptr_eq(&new.song.audio_tracks, &old.song.audio_tracks) {
            self.setup.send_clips(&mut self.backend.control);
            if is_another || new.song.audio_files() != old.song.audio_files() {
                self.load_recordings();
            }
        }
    }

    pub(super) fn take_recordings(&mut self, recordings: Recordings) {
        self.setup.recordings = Some(recordings);
        self.setup.send_clips(&mut self.backend.control);
    }

    pub(super) fn load_recordings(&self) {
        let (Playable { song, base, opening, .. }, rate) =
            (&self.setup.playable, self.backend.control.rate());
        if let Some(loader) = &self.recording_loader {
            loader.want(Wanted { song: song.clone(), base: base.clone(), rate, opening: *opening });
        }
    }
}
