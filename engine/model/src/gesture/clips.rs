//! Where dragged and typed audio clips land.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::TypedField;
use crate::edit::find_clip;
use crate::typed_place::parse_time;
use crate::{AudioChange, AudioClip, AudioClipId, AudioTrackId, Edge, EditError, Seconds, Snap, Song, Tick};

/// A drag leaves at least this much of a clip, so that there is something to take hold of.
const SHORTEST: f64 = 0.02;

/// `fileSeconds` is the length of the clip's file, where that is known.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum ClipGesture {
    /// No track means a new one.
    Drop {
        path: String,
        file_seconds: Seconds,
        track_id: Option<AudioTrackId>,
        tick: Tick,
    },
    /// Its start goes to a grid line, or keeps its distance from the grid, whichever is nearer to `tick`.
    Move {
        clip_id: AudioClipId,
        track_id: AudioTrackId,
        tick: Tick,
        copy: bool,
    },
    /// It stops at the ends of the file.
    Trim {
        clip_id: AudioClipId,
        edge: Edge,
        tick: Tick,
        file_seconds: Option<Seconds>,
    },
    Split {
        clip_id: AudioClipId,
        tick: Tick,
    },
    /// Drags the inner end of a fade, which never snaps.
    Fade {
        clip_id: AudioClipId,
        edge: Edge,
        tick: Tick,
    },
    /// As `typeRegion`, but a time is not rounded to a tick.
    Type {
        clip_id: AudioClipId,
        field: TypedField,
        text: String,
        file_seconds: Option<Seconds>,
    },
}

impl ClipGesture {
    pub(super) fn into_change(self, song: &Song, snap: Snap) -> Result<AudioChange, EditError> {
        let seconds = |tick| song.tempo_map.seconds_at(tick);
        let snapped = |tick| seconds(snap.apply(song, tick, None));
        let clip = |id| find_clip(song, &id).map(|(_, clip)| clip);
        Ok(match self {
            Self::Drop { path, file_seconds, track_id, tick } => AudioChange::AddClip {
                id: None,
                track_id,
                path,
                start_seconds: snapped(tick),
                offset_seconds: None,
                length_seconds: file_seconds,
            },
            Self::Move { clip_id, track_id, tick, copy } => {
                let start_seconds = moved_start(song, &clip(clip_id.clone())?, tick, snap);
                AudioChange::MoveClip { clip_id, track_id: Some(track_id), start_seconds, copy: Some(copy) }
            }
            Self::Trim { clip_id, edge, tick, file_seconds } => {
                let (clip, pointer) = (clip(clip_id)?, seconds(tick));
                let (line, limit) = (snapped(tick), limited(&clip, edge, pointer, file_seconds));
                // The file's end attracts as a grid line does, and a line beyond the other edge does not.
                let is_past_file = if edge == Edge::Start { pointer < limit } else { pointer > limit };
                let is_across =
                    if edge == Edge::Start { line >= clip.end() } else { line <= clip.start_seconds };
                trimmed(clip, edge, if is_past_file || is_across { pointer } else { line }, file_seconds)
            }
            Self::Split { clip_id, tick } => {
                let clip = clip(clip_id.clone())?;
                let line = Some(snapped(tick)).filter(|it| clip.start_seconds < *it && *it < clip.end());
                AudioChange::SplitClip { clip_id, at_seconds: line.unwrap_or(seconds(tick)), id: None }
            }
            Self::Fade { clip_id, edge, tick } => {
                let (clip, at) = (clip(clip_id.clone())?, seconds(tick).0);
                let fade = |of, length: f64| (edge == of).then_some(Seconds(length.max(0.0)));
                AudioChange::UpdateClip {
                    clip_id,
                    name: None,
                    gain: None,
                    fade_in_seconds: fade(Edge::Start, at - clip.start_seconds.0),
                    fade_out_seconds: fade(Edge::End, clip.end().0 - at),
                    muted: None,
                }
            }
            Self::Type { clip_id, field, text, file_seconds } => {
                typed(song, clip(clip_id)?, field, &text, file_seconds)?
            }
        })
    }
}

/// A recording whose downbeats lie on bar lines seldom starts on one, and must stay in time when it is moved.
fn moved_start(song: &Song, clip: &AudioClip, tick: Tick, snap: Snap) -> Seconds {
    let (map, start) = (&song.tempo_map, song.tempo_map.tick_at(clip.start_seconds));
    let own_line = snap.lines_around(song, Tick::nearest(start)).0;
    let phase = start - own_line.as_f64();
    let line = snap.apply(song, tick, None);
    let phase_line = Snap { magnet_ticks: Tick::ZERO, ..snap }.apply(song, tick - Tick::nearest(phase), None);
    let in_phase = (phase_line.as_f64() + phase).max(0.0);
    match (in_phase - tick.as_f64()).abs() < line.distance(tick).as_f64() + 0.5 && tick > Tick::ZERO {
        true if phase_line == own_line => clip.start_seconds,
        true => map.seconds_at_exact(in_phase),
        false => map.seconds_at(line),
    }
}

/// The nearest place to `at` for an edge.
fn limited(clip: &AudioClip, edge: Edge, at: Seconds, file_seconds: Option<Seconds>) -> Seconds {
    let file_end = file_seconds.map_or(f64::MAX, |length| clip.origin().0 + length.0);
    Seconds(match edge {
        Edge::Start => at.0.min(clip.end().0 - SHORTEST).max(clip.origin().0).max(0.0),
        Edge::End => at.0.min(file_end).max(clip.start_seconds.0 + SHORTEST),
    })
}

fn trimmed(clip: AudioClip, edge: Edge, at: Seconds, file_seconds: Option<Seconds>) -> AudioChange {
    AudioChange::TrimClip { at_seconds: limited(&clip, edge, at, file_seconds), clip_id: clip.id, edge }
}

fn typed(
    song: &Song,
    clip: AudioClip,
    field: TypedField,
    text: &str,
    file_seconds: Option<Seconds>,
) -> Result<AudioChange, EditError> {
    let (map, start) = (&song.tempo_map, clip.start_seconds);
    let time = parse_time(&text.trim().replace(',', ".")).filter(|_| text.contains(':'));
    let at = match (field, time) {
        (TypedField::Length, Some(length)) => Seconds(start.0 + length.0),
        (TypedField::Length, None) => {
            map.seconds_at(song.parse_length(text, Tick::nearest(map.tick_at(start)))?)
        }
        (_, Some(time)) => time,
        (_, None) => map.seconds_at(song.parse_place(text)?),
    };
    if field == TypedField::Start {
        return Ok(AudioChange::MoveClip { clip_id: clip.id, track_id: None, start_seconds: at, copy: None });
    }
    if at <= start {
        return Err(EditError::Refused("a clip must end after it starts".into()));
    }
    Ok(trimmed(clip, Edge::End, at, file_seconds))
}
