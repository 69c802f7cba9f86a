use std::sync::Arc;

use super::EditError;
use crate::ids::fresh_id;
use crate::{Song, Track, TrackId};

pub(super) fn index(song: &Song, id: &TrackId) -> Result<usize, EditError> {
    song.tracks.iter().position(|track| track.id == *id).ok_or_else(|| EditError::not_found("track", id))
}

pub(super) fn find_mut<'a>(song: &'a mut Song, id: &TrackId) -> Result<&'a mut Track, EditError> {
    let index = index(song, id)?;
    Ok(Arc::make_mut(&mut song.tracks[index]))
}

pub(super) fn add(song: &mut Song, id: Option<TrackId>, name: Option<String>) -> TrackId {
    let id = id.unwrap_or_else(|| fresh_id("t", song.tracks.iter().map(|track| track.id.as_str())));
    let name = name.unwrap_or_else(|| format!("Track {}", song.tracks.len() + 1));
    song.tracks.push(Arc::new(Track::new(id.clone(), name)));
    id
}

pub(super) fn reorder(song: &mut Song, id: &TrackId, to: usize) -> Result<(), EditError> {
    let track = song.tracks.remove(index(song, id)?);
    song.tracks.insert(to.min(song.tracks.len()), track);
    Ok(())
}
