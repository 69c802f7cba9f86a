//! Edits of audio tracks and their clips.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Edge, EditError, Outcome, mixer, update};
use crate::audio::{ROUNDING, sort};
use crate::ids::fresh_id;
use crate::{AudioClip, AudioClipId, AudioTrack, AudioTrackId, Seconds, Song, StripId, limits, within};

/// Times are the song's. A clip that lands on others of its track trims or splits them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum AudioChange {
    AddTrack {
        #[ts(optional)]
        id: Option<AudioTrackId>,
        #[ts(optional)]
        name: Option<String>,
    },
    UpdateTrack {
        track_id: AudioTrackId,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        color: Option<String>,
        #[ts(optional)]
        in_export: Option<bool>,
    },
    /// `index` is its new place among the audio tracks, from 0.
    MoveTrack {
        track_id: AudioTrackId,
        index: usize,
    },
    RemoveTrack {
        track_id: AudioTrackId,
    },
    /// With no track it goes on a new one, which is named after the file.
    AddClip {
        #[ts(optional)]
        id: Option<AudioClipId>,
        #[ts(optional)]
        track_id: Option<AudioTrackId>,
        path: String,
        start_seconds: Seconds,
        #[ts(optional)]
        offset_seconds: Option<Seconds>,
        length_seconds: Seconds,
    },
    /// With `copy` it stays, and a copy goes there.
    MoveClip {
        clip_id: AudioClipId,
        #[ts(optional)]
        track_id: Option<AudioTrackId>,
        start_seconds: Seconds,
        #[ts(optional)]
        copy: Option<bool>,
    },
    /// Moves an edge, and leaves the sound where it is.
    TrimClip {
        clip_id: AudioClipId,
        edge: Edge,
        at_seconds: Seconds,
    },
    /// `id` is for the later part.
    SplitClip {
        clip_id: AudioClipId,
        at_seconds: Seconds,
        #[ts(optional)]
        id: Option<AudioClipId>,
    },
    /// A blank name gives it its file's again. A fade that grows into the other shortens that.
    UpdateClip {
        clip_id: AudioClipId,
        #[ts(optional)]
        name: Option<String>,
        #[ts(optional)]
        gain: Option<f32>,
        #[ts(optional)]
        fade_in_seconds: Option<Seconds>,
        #[ts(optional)]
        fade_out_seconds: Option<Seconds>,
        #[ts(optional)]
        muted: Option<bool>,
    },
    RemoveClip {
        clip_id: AudioClipId,
    },
}

impl AudioChange {
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::AddTrack { .. } => "Add audio track",
            Self::UpdateTrack { name: Some(_), .. } => "Rename track",
            Self::UpdateTrack { color: Some(_), .. } => "Colour track",
            Self::UpdateTrack { .. } => "Change track",
            Self::MoveTrack { .. } => "Move track",
            Self::RemoveTrack { .. } => "Remove track",
            Self::AddClip { .. } => "Add audio",
            Self::MoveClip { copy: Some(true), .. } => "Copy clip",
            Self::MoveClip { .. } => "Move clip",
            Self::TrimClip { .. } => "Trim clip",
            Self::SplitClip { .. } => "Split clip",
            Self::UpdateClip { name: Some(_), .. } => "Rename clip",
            Self::UpdateClip { gain: Some(_), .. } => "Set clip gain",
            Self::UpdateClip { muted: Some(_), .. } => "Mute clip",
            Self::UpdateClip { .. } => "Fade clip",
            Self::RemoveClip { .. } => "Delete clip",
        }
    }

    pub(super) fn apply(&self, song: &mut Song) -> Outcome {
        match self {
            Self::AddTrack { id, name } => drop(add_track(song, id.clone(), name.clone())),
            Self::UpdateTrack { track_id, name, color, in_export } => {
                let track = track_mut(song, track_id)?;
                update(&mut track.name, name);
                update(&mut track.color, &color.clone().map(Some));
                update(&mut track.in_export, in_export);
            }
            Self::MoveTrack { track_id, index } => {
                let track = take_track(song, track_id)?;
                let tracks = Arc::make_mut(&mut song.audio_tracks);
                tracks.insert(tracks.len().min(*index), track);
            }
            Self::RemoveTrack { track_id } => {
                take_track(song, track_id)?;
                mixer::forget(song, &StripId::Audio(track_id.clone()));
            }
            Self::AddClip { id, track_id, path, start_seconds, offset_seconds, length_seconds } => {
                let id = unused_id(song, id.as_ref())?;
                let mut clip = AudioClip::new(id, path.clone(), *start_seconds, *length_seconds);
                update(&mut clip.offset_seconds, offset_seconds);
                let name = Some(clip.label().to_owned());
                let track_id = track_id.clone().unwrap_or_else(|| add_track(song, None, name));
                place(song, &track_id, clip)?;
            }
            Self::MoveClip { clip_id, track_id, start_seconds, copy } => {
                let (own_track, mut clip) = find_clip(song, clip_id)?;
                clip.start_seconds = *start_seconds;
                if *copy == Some(true) {
                    clip.id = unused_id(song, None)?;
                }
                place(song, track_id.as_ref().unwrap_or(&own_track), clip)?;
            }
            Self::TrimClip { clip_id, edge, at_seconds } => trim(song, clip_id, *edge, at_seconds.0)?,
            Self::SplitClip { clip_id, at_seconds, id } => split(song, clip_id, at_seconds.0, id.as_ref())?,
            Self::UpdateClip { clip_id, name, gain, fade_in_seconds, fade_out_seconds, muted } => {
                let (track_id, mut clip) = find_clip(song, clip_id)?;
                update(&mut clip.name, &name.clone().map(|it| Some(it).filter(|it| !it.trim().is_empty())));
                update(&mut clip.gain, gain);
                update(&mut clip.muted, muted);
                fade(&mut clip, *fade_in_seconds, *fade_out_seconds);
                place(song, &track_id, clip)?;
            }
            Self::RemoveClip { clip_id } => {
                let (track_id, _) = find_clip(song, clip_id)?;
                track_mut(song, &track_id)?.clips.retain(|clip| clip.id != *clip_id);
            }
        }
        Ok(())
    }
}

pub(crate) fn find_clip(song: &Song, id: &AudioClipId) -> Result<(AudioTrackId, AudioClip), EditError> {
    let (track, clip) = song.audio_clip(id).ok_or_else(|| EditError::not_found("clip", id))?;
    Ok((track.id.clone(), clip.clone()))
}

fn track_index(song: &Song, id: &AudioTrackId) -> Result<usize, EditError> {
    let index = song.audio_tracks.iter().position(|track| track.id == *id);
    index.ok_or_else(|| EditError::not_found("audio track", id))
}

pub(super) fn track_mut<'a>(song: &'a mut Song, id: &AudioTrackId) -> Result<&'a mut AudioTrack, EditError> {
    let index = track_index(song, id)?;
    Ok(&mut Arc::make_mut(&mut song.audio_tracks)[index])
}

fn take_track(song: &mut Song, id: &AudioTrackId) -> Result<AudioTrack, EditError> {
    let index = track_index(song, id)?;
    Ok(Arc::make_mut(&mut song.audio_tracks).remove(index))
}

fn add_track(song: &mut Song, id: Option<AudioTrackId>, name: Option<String>) -> AudioTrackId {
    let id = id.unwrap_or_else(|| fresh_id("a", song.audio_tracks.iter().map(|track| track.id.as_str())));
    let name = name.unwrap_or_else(|| format!("Audio {}", song.audio_tracks.len() + 1));
    Arc::make_mut(&mut song.audio_tracks).push(AudioTrack::new(id.clone(), name));
    id
}

fn unused_id(song: &Song, wanted: Option<&AudioClipId>) -> Result<AudioClipId, EditError> {
    match wanted {
        Some(id) if song.audio_clip(id).is_some() => Err(format!("there is already a clip {id}").into()),
        Some(id) => Ok(id.clone()),
        None => Ok(fresh_id("c", song.audio_clips().map(|(_, clip)| clip.id.as_str()))),
    }
}

/// Puts in a clip, in place of any that has its id, and cuts what is under it.
fn place(song: &mut Song, track_id: &AudioTrackId, clip: AudioClip) -> Outcome {
    let taken = song.audio_clips().map(|(_, clip)| clip).chain([&clip]);
    // Only one clip can be split by it.
    let spare_id: AudioClipId = fresh_id("c", taken.map(|clip| clip.id.as_str()));
    for track in Arc::make_mut(&mut song.audio_tracks) {
        track.clips.retain(|other| other.id != clip.id);
    }
    let (start, end) = (clip.start_seconds.0, clip.end().0);
    let (track, mut clips) = (track_mut(song, track_id)?, vec![clip]);
    for old in &track.clips {
        let (before, mut after) = (old.part(f64::MIN..start), old.part(end..f64::MAX));
        if let Some(after) = after.as_mut().filter(|_| before.is_some()) {
            after.id = spare_id.clone();
        }
        clips.extend(before.into_iter().chain(after));
    }
    sort(&mut clips);
    track.clips = clips;
    Ok(())
}

fn trim(song: &mut Song, id: &AudioClipId, edge: Edge, at: f64) -> Outcome {
    let (track_id, clip) = find_clip(song, id)?;
    let span = if edge == Edge::Start { at..clip.end().0 } else { clip.start_seconds.0..at };
    if span.start < clip.origin().0 - ROUNDING {
        return Err(EditError::Refused("a clip cannot start before its file does".into()));
    }
    within("the clip's length in seconds", span.end - span.start, &limits::CLIP_SECONDS)?;
    place(song, &track_id, clip.reframed(span))
}

fn split(song: &mut Song, id: &AudioClipId, at: f64, later_id: Option<&AudioClipId>) -> Outcome {
    let (track_id, clip) = find_clip(song, id)?;
    let (Some(_), Some(later)) = (clip.part(f64::MIN..at), clip.part(at..f64::MAX)) else {
        return Err(EditError::Refused("a clip can be split only between its start and its end".into()));
    };
    let later = AudioClip { id: unused_id(song, later_id)?, ..later };
    place(song, &track_id, later)
}

fn fade(clip: &mut AudioClip, fade_in: Option<Seconds>, fade_out: Option<Seconds>) {
    let length = clip.length_seconds.0;
    let within = |room: f64, fade: Seconds| Seconds(fade.0.min(room.max(0.0)));
    if let Some(fade_in) = fade_in {
        clip.fade_in_seconds = within(length, fade_in);
        clip.fade_out_seconds = within(length - fade_in.0, clip.fade_out_seconds);
    }
    if let Some(fade_out) = fade_out {
        clip.fade_out_seconds = within(length, fade_out);
        clip.fade_in_seconds = within(length - fade_out.0, clip.fade_in_seconds);
    }
}
