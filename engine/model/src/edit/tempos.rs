use std::ops::Range;

use super::{EditError, Outcome};
use crate::{Song, TempoChange, Tick};

fn index(song: &Song, at: Tick) -> Result<usize, EditError> {
    let found = song.tempo_map.changes().binary_search_by_key(&at, |change| change.at_tick);
    found.map_err(|_| EditError::not_found("tempo change at tick", at))
}

pub(super) fn replace(song: &mut Song, span: Range<Tick>, with: &[TempoChange]) -> Outcome {
    let kept = song.tempo_map.changes().iter().filter(|change| !span.contains(&change.at_tick));
    song.tempo_map = kept.chain(with).cloned().collect::<Vec<_>>().try_into()?;
    Ok(())
}

pub(super) fn set(song: &mut Song, at: Tick, bpm: f64, ramp: Option<bool>) -> Outcome {
    let in_force = song.tempo_map.change_at(at);
    let old = if in_force.at_tick == at { in_force.clone() } else { TempoChange::new(at, bpm, false) };
    replace(song, at..at + Tick::ONE, &[TempoChange { bpm, ramp: ramp.unwrap_or(old.ramp), ..old }])
}

pub(super) fn remove(song: &mut Song, at: Tick) -> Outcome {
    if index(song, at)? == 0 {
        return Err(EditError::Refused("the song's first tempo can be changed, but not removed".into()));
    }
    replace(song, at..at + Tick::ONE, &[])
}

pub(super) fn stretch(song: &mut Song, at: Tick, end: Tick) -> Outcome {
    let (index, changes) = (index(song, at)?, song.tempo_map.changes());
    if end <= at {
        return Err(format!("endTick is {end}; it must be after atTick, {at}").into());
    }
    let (replaced_to, following) = match (changes.get(index + 1), index.checked_sub(1)) {
        (Some(next), _) => (end.max(next.at_tick), song.tempo_map.change_at(end.max(next.at_tick)).clone()),
        (None, Some(before)) => (end, TempoChange::new(end, changes[before].bpm, false)),
        (None, None) => return Err(EditError::Refused("the song's only tempo has no end to move".into())),
    };
    replace(song, at + Tick::ONE..replaced_to + Tick::ONE, &[TempoChange { at_tick: end, ..following }])
}
