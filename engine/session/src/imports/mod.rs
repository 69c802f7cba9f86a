//! Other programs' songs and grooves, in and out.

mod board;
mod examine;
mod folders;
mod midi_out;
mod settings;
mod song;

use std::path::{Path, PathBuf};

use backbeat_formats::songs::{counted, groove};
use backbeat_model::{Edit, LibraryPattern, RegionKind, Tick, TrackId};
pub use midi_out::{MidiExported, export_midi};
pub use settings::{GrooveFolder, ImportOptions, ImportSettings};
pub(crate) use song::read_song;

use crate::library::GrooveReader;
use crate::protocol::{Examined, FileKind, ImportAction, ImportReport, MapChoice, NoteAssignment};
use crate::shared::Shared;
use crate::{Document, SessionError};
use board::Board;
use folders::Folders;

pub(crate) struct ImportDesk {
    shared: Shared,
    board: Board,
    folders: Folders,
}

impl ImportDesk {
    pub fn start(shared: Shared) -> Self {
        let board = Board::new(shared.events.clone());
        let desk = Self { folders: Folders::new(shared.clone(), board.clone()), shared, board };
        desk.announce_map();
        let settings = desk.settings();
        if let Some(own) = desk.shared.options.library_folder.clone().filter(|folder| folder.is_dir()) {
            desk.folders.read_quietly(own, settings.options(MapChoice::default(), Vec::new()));
        }
        desk.read_folders(|_| true);
        desk
    }

    pub fn open(&self, path: &Path) -> Result<(), SessionError> {
        self.open_channels(path, Vec::new())
    }

    pub fn execute(&self, action: ImportAction) -> Result<(), SessionError> {
        match action {
            ImportAction::Examine { path, channels, kind } => self.examine(&path, channels, kind),
            ImportAction::Release => {
                self.shared.editor().library.hold(None);
                self.board.change(|status| status.examined = None);
            }
            ImportAction::AddBars { track_id, tick } => self.add_bars(track_id, tick)?,
            ImportAction::Open { path, channels } => self.open_channels(&path, channels)?,
            ImportAction::SetMap { map } => {
                self.shared.store.change(|stored| stored.imports.map = map);
                self.announce_map();
            }
            ImportAction::SetOwnNotes { notes } => self.set_own_notes(&notes)?,
            ImportAction::ExportMidi { path, part } => {
                self.shared.editor().document().protect_source(&path)?;
                let song = self.shared.editor().song().clone();
                let MidiExported { notes, notices } = export_midi(&song, &part, &path)?;
                self.shared.events.inform(format!(
                    "Exported {} to {}",
                    counted(notes, "note"),
                    path.display()
                ));
                notices.into_iter().for_each(|notice| self.shared.events.warn(notice));
            }
            ImportAction::AddFolder { path, map } => self.add_folder(&path, map)?,
            ImportAction::RemoveFolder { path } => {
                self.shared.store.change(|stored| stored.imports.groove_folders.retain(|it| it.path != path));
                self.folders.remove(&path);
            }
            ImportAction::Cancel => self.folders.stop(),
        }
        Ok(())
    }

    fn settings(&self) -> ImportSettings {
        self.shared.store.get(ImportSettings::of)
    }

    fn options(&self, channels: Vec<u8>) -> ImportOptions {
        let settings = self.settings();
        settings.options(settings.map, channels)
    }

    fn open_channels(&self, path: &Path, channels: Vec<u8>) -> Result<(), SessionError> {
        let document = Document::open_with(path, &self.options(channels))?;
        let report = document.source().map(|file| ImportReport {
            number: 1,
            file: file.to_string_lossy().into(),
            summary: song::summary(document.song()),
            notices: document.notices().into(),
        });
        self.shared.editor().replace(document);
        if let Some(mut report) = report {
            self.board.change(|status| {
                report.number += status.report.as_ref().map_or(0, |last| last.number);
                status.report = Some(report);
            });
        }
        Ok(())
    }

    fn examine(&self, path: &Path, channels: Vec<u8>, region_kind: Option<RegionKind>) {
        let kind = examine::kind_of(path);
        let read = matches!(kind, FileKind::Midi | FileKind::HydrogenPattern)
            .then(|| GrooveReader::new(&self.options(channels)).read_alone(path, region_kind));
        let (problem, groove) = match read.transpose() {
            Ok(groove) => (None, groove),
            Err(error) => (Some(error.to_string()), None),
        };
        let is_song = groove.as_ref().is_some_and(|groove| groove.is_song);
        let (pattern, notices) = groove.map(|groove| (groove.pattern, groove.notices)).unzip();
        let groove = self
            .shared
            .editor()
            .library
            .hold(pattern)
            .map(|held| LibraryPattern { notes: Vec::new(), ..held.clone() });
        let channels = if kind == FileKind::Midi { examine::channels_of(path) } else { Vec::new() };
        let examined =
            Examined { kind, problem, groove, is_song, notices: notices.unwrap_or_default(), channels };
        self.board.change(|status| status.examined = Some(examined));
    }

    fn add_bars(&self, track_id: Option<TrackId>, tick: Tick) -> Result<(), SessionError> {
        let mut editor = self.shared.editor();
        let held = editor.library.held().ok_or_else(|| SessionError::Refused("no groove is held".into()))?;
        let (song, mut edits) = (editor.song(), Vec::new());
        let clip = groove::clip(held, &song.meter_map, song.meter_map.nearest_bar_line(tick.max(Tick::ZERO)));
        let track_id = track_id.unwrap_or_else(|| {
            let mut ids = (1..).map(|number| TrackId::from(format!("t{number}").as_str()));
            let id = ids.find(|id| song.track(id).is_none()).expect("a song has only so many tracks");
            edits.push(Edit::AddTrack { id: Some(id.clone()), name: Some(held.name.clone()) });
            id
        });
        edits.push(Edit::Paste { clip, track_id, at_tick: Tick::ZERO });
        editor.apply(&Edit::Batch { edits })
    }

    fn set_own_notes(&self, notes: &[NoteAssignment]) -> Result<(), SessionError> {
        for NoteAssignment { note, .. } in notes {
            backbeat_model::within("a MIDI note", *note, &(0..=127)).map_err(SessionError::Refused)?;
        }
        self.shared.store.change(|stored| stored.imports.own_notes = notes.into());
        self.announce_map();
        self.read_folders(|folder| folder.map.own_notes);
        Ok(())
    }

    fn announce_map(&self) {
        let (settings, choices) = (self.settings(), self.options(Vec::new()).midi);
        self.board.change(|status| {
            (status.map, status.own_notes) = (settings.map, settings.own_notes);
            status.roles = (0..128).map(|note| choices.role(note)).collect();
        });
    }

    fn add_folder(&self, path: &Path, map: MapChoice) -> Result<(), SessionError> {
        let refuse =
            |cause: &dyn std::fmt::Display| SessionError::Refused(format!("{}: {cause}", path.display()));
        let path: PathBuf = std::path::absolute(path).map_err(|cause| refuse(&cause))?.components().collect();
        path.read_dir().map_err(|cause| refuse(&cause))?;
        path.to_str().ok_or_else(|| refuse(&"its path is not UTF-8; rename it"))?;
        let around = |it: &&GrooveFolder| {
            path != it.path && (path.starts_with(&it.path) || it.path.starts_with(&path))
        };
        if let Some(other) = self.settings().groove_folders.iter().find(around) {
            return Err(refuse(&format_args!(
                "it shares files with {}, which is in the library",
                other.path.display()
            )));
        }
        self.shared.store.change(|stored| {
            let folders = &mut stored.imports.groove_folders;
            match folders.iter_mut().find(|folder| folder.path == path) {
                Some(folder) => folder.map = map,
                None => folders.push(GrooveFolder { path: path.clone(), map }),
            }
        });
        self.read_folders(|folder| folder.path == path);
        Ok(())
    }

    fn read_folders(&self, is_wanted: impl Fn(&GrooveFolder) -> bool) {
        let settings = self.settings();
        for folder in settings.groove_folders.iter().filter(|folder| is_wanted(folder)) {
            self.folders.show(folder.clone(), settings.options(folder.map, Vec::new()));
        }
    }
}
