//! Listening to a clip in the background.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Mutex};

use backbeat_listening::{Beats, Recording};
use backbeat_model::{AudioClip, AudioClipId, Bar, Seconds, Song, Tick};

use super::Board;
use crate::audio::read_recording;
use crate::protocol::ListeningProgress;
use crate::shared::Shared;
use crate::workers::{self, attempt};
use crate::{SessionError, lock};

/// The shares of the work that are done once the file is read, and once it is heard.
const READ: f32 = 0.4;
const HEARD: f32 = 0.9;
/// A clip that starts this little before a bar line starts in the bar after it.
const SLACK: Tick = Tick(10);

pub(super) struct Heard {
    /// As it was when the listening began.
    pub song: Song,
    pub clip: AudioClip,
    /// Of the part of the file that the clip plays.
    pub recording: Recording,
    pub beats: Beats,
}

pub(super) fn first_bar(song: &Song, clip: &AudioClip) -> Bar {
    song.meter_map.bar_at(Tick::nearest(song.tempo_map.tick_at(clip.start_seconds)) + SLACK)
}

#[derive(Clone)]
pub(super) struct Hearing {
    shared: Shared,
    board: Board,
    /// Counts the jobs begun and cancelled. Only the latest may report.
    latest: Arc<Mutex<u64>>,
}

impl Hearing {
    pub fn new(shared: Shared, board: Board) -> Self {
        Self { shared, board, latest: Arc::default() }
    }

    /// Takes the place of any listening under way. A failure is reported as a warning.
    pub fn start(
        &self,
        clip_id: &AudioClipId,
        is_for_tempo: bool,
        finish: impl FnOnce(Heard) -> Result<(), SessionError> + Send + 'static,
    ) -> Result<(), SessionError> {
        let editor = self.shared.editor();
        let (song, base) = (editor.song().clone(), editor.document().base().to_owned());
        drop(editor);
        let missing = || SessionError::Refused(format!("there is no clip \"{}\"", clip_id.as_str()));
        let clip = song.audio_clip(clip_id).ok_or_else(missing)?.1.clone();
        let (this, job, name) = (self.clone(), self.supersede(), clip.label().to_owned());
        let progress = ListeningProgress { name: name.clone(), is_for_tempo, fraction: 0.0 };
        self.board.change(|status| status.listening = Some(progress.clone()));
        workers::spawn_task("listening", "listening", self.shared.events.clone(), move || {
            let mut report = |fraction: f32| {
                let latest = lock(&this.latest);
                if *latest != job {
                    return ControlFlow::Break(());
                }
                let progress =
                    ListeningProgress { fraction: (fraction * 50.0).floor() / 50.0, ..progress.clone() };
                this.board.change(|status| status.listening = Some(progress));
                ControlFlow::Continue(())
            };
            let heard = attempt(|| hear(song, clip, &base, &mut report));
            let latest = lock(&this.latest);
            if *latest == job {
                if let Err(error) = attempt(|| heard.and_then(finish)) {
                    this.shared.events.warn(format!("No beat was found in “{name}”: {error}."));
                }
                this.board.change(|status| status.listening = None);
            }
        });
        Ok(())
    }

    pub fn cancel(&self) {
        self.supersede();
        self.board.change(|status| status.listening = None);
    }

    fn supersede(&self) -> u64 {
        let mut latest = lock(&self.latest);
        *latest += 1;
        *latest
    }
}

fn hear(
    song: Song,
    clip: AudioClip,
    base: &Path,
    report: &mut dyn FnMut(f32) -> ControlFlow<()>,
) -> Result<Heard, SessionError> {
    let audio = read_recording(base, &clip.path, &mut |fraction| report(READ * fraction))?;
    let frame = |Seconds(time)| ((time * f64::from(audio.rate)).round() as usize).min(audio.left.len());
    let played = frame(clip.offset_seconds)..frame(Seconds(clip.offset_seconds.0 + clip.length_seconds.0));
    let channels: Vec<&[f32]> =
        [&audio.left].into_iter().chain(&audio.right).map(|it| &it[played.clone()]).collect();
    let recording =
        Recording::hear(&channels, audio.rate, &mut |fraction| report(READ + (HEARD - READ) * fraction))
            .ok_or(SessionError::Cancelled)?;
    let beats = recording.beats(first_bar(&song, &clip).meter, None);
    let beats = beats.map_err(|cause| SessionError::Refused(cause.to_string()))?;
    Ok(Heard { song, clip, recording, beats })
}
