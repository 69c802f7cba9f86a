//! Carrying out a command, or handing it to the desk whose work it is.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use backbeat_model::{Edit, Tick, find_library_pattern, find_region, limits, within};

use super::Session;
use crate::protocol::{Command, Event};
use crate::runtime::Request;
use crate::sounds::chosen_files;
use crate::store::Stored;
use crate::{Document, Export, SessionError, catalog, lock};

impl Session {
    /// The changes to the song and the project have been sent when it returns. Sound follows at once.
    pub fn execute(&self, command: Command) -> Result<(), SessionError> {
        let editor = || lock(&self.editor);
        match command {
            Command::Edit { edit } => editor().apply(&edit)?,
            Command::Gesture { gesture, snap } => {
                let mut editor = editor();
                let edit = gesture.to_edit(editor.song(), snap, editor.library.catalog())?;
                editor.apply(&edit)?;
            }
            Command::Undo => editor().change(Document::undo),
            Command::Redo => editor().change(Document::redo),
            Command::GoToStep { steps } => editor().change(|document| document.go_to_step(steps)),
            Command::Copy { region_ids } => editor().copy(&region_ids)?,
            Command::Paste { track_id, tick } => editor().paste(track_id, tick)?,

            Command::NewSong { demo } => {
                editor().replace(if demo { Document::demo() } else { Document::new("Untitled") });
                self.saving.look();
            }
            Command::Open { path } => self.saving.open(&path, || self.imports.open(&path))?,
            Command::Save => self.saving.save(Document::save)?,
            Command::SaveAs { path, replace } => self.saving.save(|it| it.save_as(&path, replace))?,
            Command::Saving { action } => self.saving.execute(action)?,
            Command::Export { path, rate, bits } => self.exports.start(Export { path, rate, bits })?,
            Command::ExportAudio { request } => self.exports.start_request(request)?,
            Command::CancelExport => self.exports.cancel(),

            Command::Kit { action } => self.kits.execute(action)?,
            Command::Samples { action } => self.samples.execute(action)?,
            Command::Import { action } => self.imports.execute(action)?,
            Command::Compose { action } => self.compose.execute(action)?,
            Command::Find { action } => self.finding.execute(action)?,
            Command::Audio { action } => self.audio.execute(action)?,
            Command::Live { action } => self.live.execute(action)?,
            Command::Mixer { action } => self.mixing.execute(action)?,

            Command::Play => self.request(Request::Play),
            Command::Stop => self.request(Request::Stop),
            Command::Locate { tick, snap } => {
                let song = editor().song().clone();
                let tick = snap.map_or(tick, |snap| snap.apply(&song, tick, None));
                self.request(Request::Locate(tick.clamp(Tick::ZERO, song.meter_map.last_tick())));
            }
            Command::LocateTo { text } => {
                let tick = editor().song().parse_place(&text).map_err(SessionError::Refused)?;
                self.request(Request::Locate(tick));
            }
            Command::TapTempo => editor().tap(Instant::now(), Tick(self.playhead.load(Relaxed)))?,
            Command::Capture { enabled } => self.request(Request::Capture(enabled)),
            Command::TakeTimebase => self.request(Request::TakeTimebase),

            Command::Record { region_id, division } => {
                find_region(editor().song(), &region_id)?;
                let checked = division.map_or(Ok(()), |it| within("the division", it, &limits::DIVISION));
                checked.map_err(SessionError::Refused)?;
                self.request(Request::Record(region_id, division));
            }
            Command::StopRecording => self.request(Request::StopRecording),

            Command::Audition { library_id } => {
                let editor = editor();
                let find =
                    |id: String| find_library_pattern(editor.library.catalog(), &id).cloned().map(Box::new);
                self.request(Request::Audition(library_id.map(find).transpose()?));
            }
            Command::SetFavourite { library_id, favourite } => {
                self.store.change(|Stored { favourites, .. }| {
                    _ = if favourite {
                        favourites.insert(library_id.clone())
                    } else {
                        favourites.remove(&library_id)
                    };
                });
                editor().announce_library();
            }
            Command::SaveToLibrary { details } => {
                let mut editor = editor();
                let song = editor.song().clone();
                editor.library.save(&song, details)?;
                editor.announce_library();
            }
            Command::RemoveFromLibrary { library_id } => {
                let mut editor = editor();
                editor.library.remove(&library_id)?;
                editor.announce_library();
            }

            Command::PreviewHit { instrument_id, velocity } => {
                if !(0.0..=1.0).contains(&velocity) {
                    return Err(SessionError::Refused(format!(
                        "the velocity is {velocity}; it must be from 0 to 1"
                    )));
                }
                self.request(Request::Preview(instrument_id, velocity));
            }
            Command::PreviewMix { instrument_id, gain, pan } => {
                // The edit that the drag will end in knows which values are allowed.
                Edit::UpdateInstrument {
                    instrument_id,
                    name: None,
                    gain: Some(gain),
                    pan: Some(pan),
                    timing_ms: None,
                }
                .apply(editor().song(), catalog())?;
                self.request(Request::Fader(instrument_id, gain, pan));
            }
            Command::LoadSamples { instrument_id, paths } => {
                let sample_paths = chosen_files(&paths)?;
                editor().apply(&Edit::SetSamples { instrument_id, sample_paths })?;
            }

            Command::SetSettings { settings } => {
                settings.check().map_err(SessionError::Refused)?;
                self.request(Request::Settings(settings.clone()));
                self.store.change(|stored| stored.settings = settings.clone());
                self.events.update(Event::Settings(settings));
            }
            Command::SetConnections { port, peers } => self.request(Request::Connect { port, peers }),
            Command::DismissError => self.request(Request::DismissError),
        }
        Ok(())
    }
}
