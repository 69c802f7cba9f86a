//! *Try another*, for one section or for all.

use std::collections::HashSet;
use std::ops::Range;

use backbeat_model::{Catalog, Edit, EditError, Pattern, RegionKind, SectionId, Song, Task, Tick, TrackId};

use super::cast::Cast;
use super::section::{Slot, Take};
use super::{ATTEMPTS, Brief, Origin, compose_as, form, rng, style, write};
use crate::script::{COMPOSED, SHAPED, Script, read_mark};
use crate::shape::{Shaping, fingerprint, set_crash};

/// How a groove was composed. One that was dropped from the library stands for its family.
fn origin_of(pattern: &Pattern, catalog: &Catalog) -> Option<Origin> {
    read_mark(pattern, COMPOSED).or_else(|| {
        let id = read_mark::<Shaping>(pattern, SHAPED).map_or(pattern.id.clone(), |shaping| shaping.source);
        let source = catalog.pattern(id.as_str()).filter(|source| source.part.is_some())?;
        let family = format!("{}/{}", source.genre, source.family.as_ref()?);
        Some(Origin { style: family.clone(), family, seed: 0, take: 0 })
    })
}

/// That of the first groove within `span` that has one, on the highest track. What was composed comes first.
fn find_origin(song: &Song, catalog: &Catalog, span: &Range<Tick>) -> Option<(TrackId, Origin)> {
    let grooves = || {
        song.tracks.iter().flat_map(|track| {
            let regions = track.overlapping(RegionKind::Groove, span).iter();
            regions.filter_map(move |region| Some((track.id.clone(), song.pattern(&region.pattern_id)?)))
        })
    };
    let composed = grooves().find_map(|(track_id, pattern)| Some((track_id, read_mark(pattern, COMPOSED)?)));
    composed
        .or_else(|| grooves().find_map(|(track_id, pattern)| Some((track_id, origin_of(pattern, catalog)?))))
}

/// The form, the tempo and the meter stay. With no section, a genre may come to another of its families.
pub fn try_another(song: &Song, catalog: &Catalog, section: Option<&SectionId>) -> Result<Edit, EditError> {
    let Some((track_id, origin)) = find_origin(song, catalog, &(Tick::ZERO..Tick::FAR)) else {
        return Err(EditError::Refused("this song has no style to go by yet; compose it first".into()));
    };
    let Some(id) = section else {
        let brief = Brief {
            style: origin.style,
            keep_tempo: true,
            keep_meter: true,
            seed: origin.seed.wrapping_add(1),
            track_id: Some(track_id),
            ..Brief::default()
        };
        return Ok(compose_as(Task::TryAnother, song, catalog, &brief)?.edit);
    };
    let slot = Slot::all(song).into_iter().find(|slot| slot.id == *id);
    let slot = slot.ok_or_else(|| EditError::NotFound { kind: "section", id: id.to_string() })?;
    form::check_size(1, slot.length())?;
    let span = slot.span(song);
    let own = find_origin(song, catalog, &span).filter(|(own_track, _)| *own_track == track_id);
    let mut origin = own.map_or(origin, |(_, own)| own);

    // As when it was composed, so that the section is in proportion to the others.
    let bpm = song.tempo_map.bpm_at(song.sections.first().map_or(0.0, |first| first.start_tick.as_f64()));
    let meter = song.meter_map.bar_at(span.start).meter;
    let repertoire = style::choose(catalog, &origin.family, meter, None, &mut rng(origin.seed, "family"))?;
    let cast = Cast::new(repertoire, bpm, &mut rng(origin.seed, "cast"))?;

    let played = song.regions().filter_map(|(_, region)| song.pattern(&region.pattern_id));
    let heard: HashSet<String> = played.map(|pattern| fingerprint(song, pattern)).collect();
    let (mut script, mut attempt) = (Script::new(song, catalog), 0);
    loop {
        origin.take = origin.take.wrapping_add(1).max(1);
        let passage =
            Take { song, cast: &cast, slot: &slot, seed: origin.seed, number: origin.take, contrast: 0 }
                .play(attempt);
        let mut trial = Script::new(song, catalog);
        let first = passage.grooves.first().map(|(_, part)| trial.pattern(part, &[])).transpose()?;
        attempt += 1;
        if attempt == ATTEMPTS
            || first.is_some_and(|first| !heard.contains(&fingerprint(&trial.song, &first)))
        {
            write(&mut script, &track_id, &slot, passage, &origin)?;
            // A composed section has its crash already, unless the user took it out.
            let after = span.end..span.end + Tick::ONE;
            let next =
                song.track(&track_id).and_then(|track| track.overlapping(RegionKind::Groove, &after).first());
            let pattern = next.and_then(|region| song.pattern(&region.pattern_id));
            if slot.next.is_some() && pattern.is_some_and(|pattern| pattern.extra.get(COMPOSED).is_none()) {
                set_crash(&mut script, &track_id, span.end, true)?;
            }
            return script.finish(Task::TryAnother);
        }
    }
}
