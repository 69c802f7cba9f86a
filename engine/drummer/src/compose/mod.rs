//! A whole song from one family of the library.

mod another;
mod cast;
mod fills;
mod form;
mod passage;
mod section;
mod style;

use backbeat_model::{
    Catalog, Edit, EditError, Meter, RegionKind, Seconds, Song, Task, TempoChange, Tick, TrackId, limits,
    within,
};
use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

pub use another::try_another;
use cast::Cast;
pub use form::{FormTemplate, TEMPLATES};
use passage::{Passage, arrange};
use section::Slot;
pub use style::{Family, Style, styles};

use crate::script::{COMPOSED, Script, write_mark};

/// At making a repeat differ from the earlier ones. A single bar has only so many variations.
const ATTEMPTS: u32 = 24;

/// What to compose.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
pub struct Brief {
    /// A genre, or a family's name or id.
    pub style: String,
    /// A template's id, or sections such as `intro:4 verse:8`. With `null`, the song's own sections.
    pub form: Option<String>,
    /// With `null`, the family's usual tempo.
    pub bpm: Option<f64>,
    /// Leaves the tempo map as it is, whatever `bpm` says.
    pub keep_tempo: bool,
    /// Follows the meter map, where otherwise the song gets the family's meter.
    pub keep_meter: bool,
    pub seed: u32,
    /// With `null`, the first track.
    pub track_id: Option<TrackId>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Composition {
    pub edit: Edit,
    pub outline: Outline,
}

/// What a brief comes to.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Outline {
    pub family: Family,
    pub bpm: f64,
    pub meter: Meter,
    pub seconds: Seconds,
    pub sections: Vec<OutlineSection>,
    /// What was assumed, in whole sentences.
    pub notices: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct OutlineSection {
    pub name: String,
    pub bars: u32,
}

/// What a composed groove remembers, so that *Try another* works in a song that was saved and opened again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Origin {
    /// As it was asked for.
    style: String,
    /// The id of the family that it came to.
    family: String,
    seed: u32,
    take: u32,
}

/// Each decision draws from its own generator, so that no section depends on another's draws.
fn rng(seed: u32, decision: &str) -> Rng {
    Rng::with_seed(crate::hash(&format!("{seed} {decision}")))
}

pub fn compose(song: &Song, catalog: &Catalog, brief: &Brief) -> Result<Composition, EditError> {
    compose_as(Task::Compose, song, catalog, brief)
}

fn compose_as(task: Task, song: &Song, catalog: &Catalog, brief: &Brief) -> Result<Composition, EditError> {
    let form = brief.form.as_deref().map(form::parse).transpose()?;
    let start = song.sections.first().filter(|_| form.is_none()).map_or(Tick::ZERO, |first| first.start_tick);
    let bpm = if brief.keep_tempo { Some(song.tempo_map.bpm_at(start.as_f64())) } else { brief.bpm };
    bpm.map_or(Ok(()), |bpm| within("the tempo", bpm, &limits::BPM))?;
    let meter = if brief.keep_meter { song.meter_map.bar_at(start).meter } else { Meter::COMMON };
    let repertoire = style::choose(catalog, &brief.style, meter, bpm, &mut rng(brief.seed, "family"))?;
    let family = repertoire.family.clone();
    let bpm = bpm.unwrap_or(family.bpm.into());

    let mut script = Script::new(song, catalog);
    let track_id = track(&mut script, brief)?;
    if form.is_some() {
        clear(&mut script, &track_id)?;
    }
    if !brief.keep_meter {
        set_meter(&mut script, family.meter)?;
    }
    if !brief.keep_tempo {
        let changes = vec![TempoChange::new(Tick::ZERO, bpm, false)];
        script.edit(Edit::ReplaceTempos { start_tick: Tick::ZERO, end_tick: Tick::FAR, changes })?;
    }
    for (name, bars) in form.into_iter().flatten() {
        let start_tick = script.song.sections.last().map_or(Tick::ZERO, |last| last.span().end);
        script.edit(Edit::AddSection { id: None, name, start_tick, bars })?;
    }

    let laid_out = script.song.clone();
    form::check_size(laid_out.sections.len(), 0)?;
    let slots = Slot::all(&laid_out);
    form::check_size(0, slots.iter().map(Slot::length).sum())?;
    let Some(last) = slots.last() else {
        return Err(EditError::Refused("the timeline has no sections; add some, or choose a form".into()));
    };
    let cast = Cast::new(repertoire, bpm, &mut rng(brief.seed, "cast"))?;
    let origin = Origin { style: brief.style.clone(), family: family.id.clone(), seed: brief.seed, take: 0 };
    for (slot, passage) in slots.iter().zip(arrange(&laid_out, &cast, &slots, brief.seed)) {
        write(&mut script, &track_id, slot, passage, &origin)?;
    }

    let meter = laid_out.meter_map.bar_at(start).meter;
    let section = |slot: &Slot| OutlineSection { name: slot.name.clone(), bars: slot.length() as u32 };
    let outline = Outline {
        notices: notices(&slots, &family, meter, bpm),
        seconds: laid_out.tempo_map.seconds_at(last.span(&laid_out).end),
        sections: slots.iter().map(section).collect(),
        family,
        bpm,
        meter,
    };
    Ok(Composition { edit: script.finish(task)?, outline })
}

fn track(script: &mut Script, brief: &Brief) -> Result<TrackId, EditError> {
    match (&brief.track_id, script.song.tracks.first()) {
        (Some(id), _) if script.song.track(id).is_none() => {
            Err(EditError::NotFound { kind: "track", id: id.to_string() })
        }
        (Some(id), _) => Ok(id.clone()),
        (None, Some(first)) => Ok(first.id.clone()),
        (None, None) => {
            script.edit(Edit::AddTrack { id: Some("drums".into()), name: Some("Drums".into()) })?;
            Ok("drums".into())
        }
    }
}

/// Makes way for a new form.
fn clear(script: &mut Script, track_id: &TrackId) -> Result<(), EditError> {
    let regions = script.song.track(track_id).map(|track| track.regions()).unwrap_or_default();
    script
        .edit(Edit::RemoveRegions { region_ids: regions.iter().map(|region| region.id.clone()).collect() })?;
    let mut sections = script.song.sections.clone().into_iter();
    sections.try_for_each(|it| script.edit(Edit::RemoveSection { section_id: it.id, keep_bars: Some(true) }))
}

fn set_meter(script: &mut Script, Meter { numerator, denominator }: Meter) -> Result<(), EditError> {
    while let [_, .., last] = script.song.meter_map.changes() {
        script.edit(Edit::RemoveMeter { at_tick: last.at_tick })?;
    }
    script.edit(Edit::SetMeter { at_tick: Tick::ZERO, numerator, denominator })
}

/// Puts a passage in place of what the track has in its section.
fn write(
    script: &mut Script,
    track_id: &TrackId,
    slot: &Slot,
    passage: Passage,
    origin: &Origin,
) -> Result<(), EditError> {
    let span = slot.span(&script.song);
    let fills = script.song.track(track_id).map(|track| track.overlapping(RegionKind::Fill, &span));
    let region_ids: Vec<_> = fills.unwrap_or_default().iter().map(|fill| fill.id.clone()).collect();
    if !region_ids.is_empty() {
        script.edit(Edit::RemoveRegions { region_ids })?;
    }
    let grooves = passage.grooves.into_iter().map(|(span, part)| (span, vec![part], json!(origin)));
    let fills = passage.fills.into_iter().map(|(span, forms)| (span, forms, json!({})));
    for (span, forms, mark) in grooves.chain(fills) {
        let Some((part, variants)) = forms.split_first() else { continue };
        let mut pattern = script.pattern(part, variants)?;
        write_mark(&mut pattern, COMPOSED, &mark);
        let pattern_id = script.adopt(pattern)?;
        script.place(track_id, part.kind, pattern_id, span)?;
    }
    Ok(())
}

fn notices(slots: &[Slot], family: &Family, meter: Meter, bpm: f64) -> Vec<String> {
    let unknown = slots.iter().filter(|slot| slot.known.is_none() && slot.repeat == 0);
    let mut notices: Vec<String> = unknown
        .map(|slot| format!("\"{}\" is not a usual section, and is played as a verse of its own.", slot.name))
        .collect();
    let (name, range) = (&family.name, family.tempo_range);
    if meter != family.meter {
        notices.push(format!("{name} is written in {}, and is fitted to {meter}.", family.meter));
    }
    if style::strain(Some(range), bpm) > 0 {
        notices.push(format!("{name} is usually played at {} to {} bpm.", range.min, range.max));
    }
    notices
}
