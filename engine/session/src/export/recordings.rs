//! The audio tracks of an export.

use std::collections::HashMap;
use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use backbeat_formats::paths;
use backbeat_model::{AudioClip, SampleRate, Song, StripId, Tick};
use backbeat_playback::{ClipSet, Sample};

use super::Progress;
use crate::SessionError;
use crate::audio::load_recording;
use crate::sounds::refuse;

/// The song with only the clips that can change what an export sounds like. A track that is left out is muted, so
/// it still keys the effects that listen to it.
pub(super) fn as_exported(song: &Song) -> Song {
    let mut exported = song.clone();
    for track in Arc::make_mut(&mut exported.audio_tracks).iter_mut().filter(|track| !track.in_export) {
        (track.strip.muted, track.strip.solo) = (true, false);
    }
    let silenced = exported.silenced_strips();
    for track in Arc::make_mut(&mut exported.audio_tracks) {
        let strip = StripId::Audio(track.id.clone());
        let is_key = song.effects().any(|it| !it.bypassed && it.side_chain.as_ref() == Some(&strip));
        let is_needed = is_key || !silenced.contains(&strip);
        track.clips.retain(|clip| is_needed && !clip.muted);
    }
    exported
}

/// A song is often named after its demo, and an export after its song.
pub(super) fn protect(song: &Song, base: &Path, output: &Path) -> Result<(), SessionError> {
    let Ok(real) = output.canonicalize() else { return Ok(()) };
    let mut files =
        song.audio_files().into_iter().filter_map(|it| paths::find(base, it)?.canonicalize().ok());
    match files.any(|file| file == real) {
        true => Err(refuse(
            output,
            "an audio track plays this file, which is never written over; choose another name",
        )),
        false => Ok(()),
    }
}

/// Loads the files that are heard within `ticks`, and refuses by name one that is missing.
pub(super) fn load(
    song: &Song,
    base: &Path,
    rate: SampleRate,
    ticks: Option<Range<Tick>>,
    progress: &mut Progress,
) -> Result<ClipSet, SessionError> {
    let Range { start, end } = ticks.unwrap_or(Tick::ZERO..Tick::FAR);
    let [start, end] = [start, end].map(|tick| song.tempo_map.seconds_at(tick));
    let is_heard = |clip: &AudioClip| clip.start_seconds < end && clip.end() > start;
    let (mut samples, files) = (HashMap::new(), song.audio_files().len() as f64);
    for (track, clip) in song.audio_clips().filter(|(_, clip)| is_heard(clip)) {
        if samples.contains_key(clip.path.as_str()) {
            continue;
        }
        let mut report =
            |fraction: f32| match progress.at((samples.len() as f64 + f64::from(fraction)) / files) {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            };
        let audio = load_recording(base, &clip.path, rate, &mut report).map_err(|error| match error {
            SessionError::Cancelled => error,
            cause => SessionError::Refused(format!(
                "the audio track \"{}\" cannot be played: {cause}; locate its file, or leave it out of the export",
                track.name
            )),
        })?;
        samples.insert(clip.path.as_str(), Arc::new(Sample::new(audio.left, audio.right)));
    }
    Ok(ClipSet::new(song, rate, |path| samples.get(path).cloned()))
}
