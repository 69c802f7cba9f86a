//! Edits: pure functions from a song to a song. The window, the command line and scripts send the same ones.

mod arguments;
mod audio;
mod automation;
mod command;
mod instruments;
mod kits;
mod label;
mod library;
mod meters;
mod mix_presets;
mod mixer;
mod patterns;
mod rearrange;
mod regions;
mod sections;
mod selections;
mod sounds;
mod tempos;
mod tracks;

pub use arguments::{Destination, Edge, NoteChange, Step};
pub use audio::AudioChange;
pub(crate) use audio::find_clip;
pub use automation::LaneChange;
pub use command::Edit;
pub use label::Task;
pub use library::find_library_pattern;
pub use mix_presets::MixPreset;
pub use mixer::MixChange;
pub(crate) use patterns::{fresh_pattern_id, fresh_pattern_name};
pub use patterns::{nearest_step, step_tick};
pub use regions::find_region;
pub(crate) use sections::find_section;
pub(crate) use selections::carried_along;
pub use sounds::SoundChange;

use crate::{Catalog, Invalid, Meter, Region, Song};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    #[error("there is no {kind} {id}")]
    NotFound { kind: &'static str, id: String },
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Invalid(#[from] Invalid),
}

impl EditError {
    fn not_found(kind: &'static str, id: impl ToString) -> Self {
        Self::NotFound { kind, id: id.to_string() }
    }
}

impl From<String> for EditError {
    fn from(cause: String) -> Self {
        Self::Refused(cause)
    }
}

type Outcome = Result<(), EditError>;

/// Overwrites `field` if the edit gives a value for it.
fn update<T: Clone>(field: &mut T, value: &Option<T>) {
    if let Some(value) = value {
        *field = value.clone();
    }
}

impl Edit {
    /// The song after this edit, which is valid if `song` was.
    pub fn apply(&self, song: &Song, catalog: &Catalog) -> Result<Song, EditError> {
        if let Self::Batch { edits } | Self::Task { edits, .. } = self {
            return edits.iter().try_fold(song.clone(), |song, edit| edit.apply(&song, catalog));
        }
        let mut edited = song.clone();
        self.change(&mut edited, catalog)?;
        edited.validate_since(song)?;
        Ok(edited)
    }

    fn change(&self, song: &mut Song, catalog: &Catalog) -> Outcome {
        match self {
            Self::Batch { .. } | Self::Task { .. } => *song = self.apply(song, catalog)?,
            Self::RenameSong { name } => song.name.clone_from(name),
            Self::SetFeel { feel } => song.feel = *feel,
            Self::SetLoop { enabled, start_tick, end_tick, relocate } => {
                update(&mut song.loop_range.enabled, enabled);
                update(&mut song.loop_range.start_tick, start_tick);
                update(&mut song.loop_range.end_tick, end_tick);
                update(&mut song.loop_range.relocate, relocate);
            }
            Self::SetSync { start_bar, nudge_ms } => {
                update(&mut song.sync.start_bar, start_bar);
                update(&mut song.sync.nudge_ms, nudge_ms);
            }
            Self::SetMidiOut { note_map, midi_only, clock } => {
                update(&mut song.midi_out.note_map, note_map);
                update(&mut song.midi_out.midi_only, midi_only);
                update(&mut song.midi_out.clock, clock);
            }

            Self::SetTempo { at_tick, bpm, ramp } => tempos::set(song, *at_tick, *bpm, *ramp)?,
            Self::RemoveTempo { at_tick } => tempos::remove(song, *at_tick)?,
            Self::StretchTempo { at_tick, end_tick } => tempos::stretch(song, *at_tick, *end_tick)?,
            Self::ReplaceTempos { start_tick, end_tick, changes } => {
                tempos::replace(song, *start_tick..*end_tick, changes)?;
            }
            Self::SetMeter { at_tick, numerator, denominator } => {
                meters::set(song, *at_tick, Meter::new(*numerator, *denominator)?)?;
            }
            Self::RemoveMeter { at_tick } => meters::remove(song, *at_tick)?,
            Self::StretchMeter { at_tick, bars } => meters::stretch(song, *at_tick, *bars)?,

            Self::AddTrack { id, name } => drop(tracks::add(song, id.clone(), name.clone())),
            Self::RemoveTrack { track_id } => drop(song.tracks.remove(tracks::index(song, track_id)?)),
            Self::UpdateTrack { track_id, name, color, muted, solo, feel } => {
                let track = tracks::find_mut(song, track_id)?;
                update(&mut track.name, name);
                update(&mut track.color, &color.clone().map(Some));
                update(&mut track.muted, muted);
                update(&mut track.solo, solo);
                update(&mut track.feel, feel);
            }
            Self::MoveTrack { track_id, index } => tracks::reorder(song, track_id, *index)?,

            Self::SetPattern { pattern } => patterns::set(song, pattern),
            Self::UpdatePattern { pattern_id, name } => {
                update(&mut patterns::find_mut(song, pattern_id)?.name, name)
            }
            Self::SetPatternMeter { pattern_id, meter } => {
                patterns::find_mut(song, pattern_id)?.meter = *meter
            }
            Self::ResizePattern { pattern_id, variant, length_ticks, repeat } => {
                patterns::form(song, pattern_id, *variant)?.resize(*length_ticks, *repeat == Some(true))?;
            }
            Self::AddVariant { pattern_id, length_ticks } => {
                patterns::add_variant(song, pattern_id, *length_ticks)?
            }
            Self::RemoveVariant { pattern_id, variant } => {
                patterns::remove_variant(song, pattern_id, *variant)?
            }
            Self::PaintSteps { pattern_id, variant, division, steps, velocity } => {
                patterns::form(song, pattern_id, *variant)?.paint(*division, steps, *velocity)?;
            }
            Self::AddNotes { pattern_id, variant, notes } => {
                patterns::form(song, pattern_id, *variant)?.add(notes)
            }
            Self::ChangeNotes { pattern_id, variant, changes } => {
                patterns::form(song, pattern_id, *variant)?.change(changes)?
            }
            Self::RemoveNotes { pattern_id, variant, indices } => {
                patterns::form(song, pattern_id, *variant)?.remove(indices)?
            }

            Self::AddRegion { id, track_id, kind, pattern_id, start_tick, length_ticks } => {
                regions::add(song, id.as_ref(), track_id, *kind, pattern_id, *start_tick, *length_ticks)?;
            }
            Self::AddFromLibrary { id, library_id, track_id, start_tick, length_ticks } => {
                let source = find_library_pattern(catalog, library_id)?;
                let pattern_id = library::copy_into(song, source, catalog);
                let track_id = track_id.clone().unwrap_or_else(|| tracks::add(song, None, None));
                regions::add(
                    song,
                    id.as_ref(),
                    &track_id,
                    source.kind,
                    &pattern_id,
                    *start_tick,
                    *length_ticks,
                )?;
            }
            Self::MoveRegion { region_id, track_id, start_tick } => {
                let (region_id, track_id) = (region_id.clone(), track_id.clone());
                selections::relocate(
                    song,
                    &[Destination { region_id, track_id, start_tick: *start_tick }],
                    false,
                )?;
            }
            Self::DuplicateRegion { region_id, id } => regions::duplicate(song, region_id, id.as_ref())?,
            Self::ResizeRegion { region_id, edge, tick } => regions::resize(song, region_id, *edge, *tick)?,
            Self::SplitRegion { region_id, at_tick, id } => {
                regions::split(song, region_id, *at_tick, id.as_ref())?
            }
            Self::RemoveRegions { region_ids } => {
                region_ids.iter().try_for_each(|id| regions::take(song, id).map(drop))?;
            }
            Self::UpdateRegion {
                region_id,
                stretch_mode,
                snap_to_bars,
                muted,
                muted_instruments,
                speed,
                velocity_scale,
                feel,
            } => {
                regions::alter(song, region_id, |region: &mut Region| {
                    update(&mut region.stretch_mode, stretch_mode);
                    update(&mut region.snap_to_bars, snap_to_bars);
                    update(&mut region.muted, muted);
                    update(&mut region.muted_instruments, muted_instruments);
                    update(&mut region.velocity_scale, velocity_scale);
                    update(&mut region.feel, feel);
                    if let Some(speed) = speed.filter(|speed| *speed != region.speed) {
                        (region.speed, region.variant_ticks) = (speed, None);
                    }
                })?;
            }
            Self::MoveRegions { moves, copy } => selections::relocate(song, moves, *copy == Some(true))?,
            Self::DuplicateRegions { region_ids } => selections::duplicate(song, region_ids)?,
            Self::Paste { clip, track_id, at_tick } => {
                selections::paste(song, clip, track_id, *at_tick, catalog)?
            }
            Self::MakeUnique { region_ids } => patterns::make_unique(song, region_ids)?,
            Self::ReplacePattern { region_ids, library_id } => {
                let source = find_library_pattern(catalog, library_id)?;
                let pattern_id = library::copy_into(song, source, catalog);
                region_ids
                    .iter()
                    .try_for_each(|id| regions::replace_pattern(song, id, &pattern_id, source.kind))?;
            }
            Self::SetRegionPattern { region_id, pattern_id } => {
                regions::find_pattern(song, pattern_id)?;
                regions::alter(song, region_id, |region| region.pattern_id = pattern_id.clone())?;
            }
            Self::RemovePatterns { pattern_ids } => {
                pattern_ids.iter().try_for_each(|id| regions::find_pattern(song, id).map(drop))?;
                std::sync::Arc::make_mut(&mut song.patterns).retain(|it| !pattern_ids.contains(&it.id));
            }
            Self::AddMissingDrums { roles } => {
                roles.iter().for_each(|role| _ = instruments::for_role(song, *role, catalog));
            }
            Self::Reroll { region_ids } => {
                selections::reroll(song, region_ids.as_deref().unwrap_or_default())?
            }

            Self::AddSection { id, name, start_tick, bars } => {
                sections::add(song, id.as_ref(), name, *start_tick, *bars)?
            }
            Self::UpdateSection { section_id, name, color } => {
                let mut section = sections::take(song, section_id)?;
                update(&mut section.name, name);
                update(&mut section.color, &color.clone().map(Some));
                sections::place(song, section)?;
            }
            Self::ResizeSection { section_id, edge, tick } => {
                sections::resize(song, section_id, *edge, *tick)?
            }
            Self::MoveSection { section_id, before_tick } => {
                sections::relocate(song, section_id, *before_tick)?
            }
            Self::DuplicateSection { section_id, before_tick } => {
                sections::duplicate(song, section_id, *before_tick)?
            }
            Self::RemoveSection { section_id, keep_bars: Some(true) } => {
                drop(sections::take(song, section_id)?)
            }
            Self::RemoveSection { section_id, .. } => sections::remove_with_bars(song, section_id)?,
            Self::InsertBars { at_tick, bars } => sections::insert_bars(song, *at_tick, *bars)?,
            Self::RemoveBars { at_tick, bars } => sections::remove_bars(song, *at_tick, *bars)?,

            Self::UseKit { kit } => {
                kits::load(song, &instruments::find_kit(catalog, kit)?.into(), kits::Reach::Near)
            }
            Self::LoadKit { kit } => kits::load(song, kit, kits::Reach::Far),
            Self::AddInstrument { role, name } => update(&mut instruments::add(song, *role).name, name),
            Self::RemoveInstrument { instrument_id } => instruments::remove(song, *instrument_id)?,
            Self::ChangeSound { instrument_id, change } => change.apply(song, *instrument_id)?,
            Self::Relink { paths } => sounds::relink(song, paths)?,
            Self::UpdateInstrument { instrument_id, name, gain, pan, timing_ms } => {
                let instrument = instruments::find_mut(song, *instrument_id)?;
                update(&mut instrument.name, name);
                update(&mut instrument.gain, gain);
                update(&mut instrument.pan, pan);
                update(&mut instrument.timing_ms, timing_ms);
            }
            Self::SetSamples { instrument_id, sample_paths } => {
                instruments::set_samples(song, *instrument_id, sample_paths)?;
            }
            Self::RestoreSound { instrument_id } => {
                instruments::restore_sound(song, *instrument_id, catalog)?
            }
            Self::SetOutput { instrument_id, output } => {
                instruments::find_mut(song, *instrument_id)?.output.clone_from(output);
            }
            Self::SetMidiNote { instrument_id, note, channel } => {
                let instrument = instruments::find_mut(song, *instrument_id)?;
                (instrument.midi_note, instrument.midi_channel) = (*note, *channel);
            }

            Self::Mix { change } => change.apply(song)?,
            Self::UseMixPreset { preset } => preset.apply(song)?,
            Self::Automate { control, change } => change.apply(song, control)?,
            Self::Audio { change } => change.apply(song)?,
        }
        Ok(())
    }
}
