//! Changes to the open document, and everyone who must hear of them.

use std::sync::mpsc::Sender;
use std::time::Instant;

use backbeat_model::{Clip, Edit, RegionId, Revision, Song, SongChanges, Tick, TrackId};

use crate::compiler::Job;
use crate::events::Events;
use crate::protocol::{Event, ProjectStatus};
use crate::saving::Journal;
use crate::store::Store;
use crate::tap::Taps;
use crate::{Document, Library, SessionError};

/// Of library files that could not be read.
const MOST_NOTICES: usize = 3;

pub(crate) struct Editor {
    document: Document,
    pub library: Library,
    clipboard: Option<Clip>,
    /// Counts the songs opened.
    opening: u64,
    taps: Taps,
    /// The revision that the last tap made.
    tapped: Option<Revision>,
    journal: Option<Journal>,
    jobs: Sender<Job>,
    store: Store,
    events: Events,
}

impl Editor {
    pub fn new(
        document: Document,
        library: Library,
        jobs: Sender<Job>,
        store: Store,
        events: Events,
    ) -> Self {
        let editor = Self {
            document,
            library,
            clipboard: None,
            opening: 0,
            taps: Taps::default(),
            tapped: None,
            journal: None,
            jobs,
            store,
            events,
        };
        editor.announce_song(SongChanges::whole(editor.song()));
        editor.announce_library();
        editor.library.notices.iter().take(MOST_NOTICES).for_each(|notice| editor.events.warn(notice));
        editor
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn song(&self) -> &Song {
        self.document.song()
    }

    pub fn replace(&mut self, document: Document) {
        (self.document, self.opening, self.tapped) = (document, self.opening + 1, None);
        self.remember_file();
        self.announce_song(SongChanges::whole(self.song()));
    }

    pub fn apply(&mut self, edit: &Edit) -> Result<(), SessionError> {
        self.amend(None, edit).map(drop)
    }

    /// Applies `edit` in place of the step that made `replaced`, if that is still the latest. Returns the revision
    /// that it made, if it changed anything.
    pub fn amend(
        &mut self,
        replaced: Option<Revision>,
        edit: &Edit,
    ) -> Result<Option<Revision>, SessionError> {
        let (before, revision) = (self.song().clone(), self.document.history().revision());
        let replaces = replaced == Some(revision);
        if replaces {
            self.document.undo();
        }
        let base = self.document.history().revision();
        let outcome = self.document.apply(edit, self.library.catalog());
        if outcome.is_err() && replaces {
            self.document.redo();
        }
        self.announce_change(&before, revision);
        outcome?;
        Ok(Some(self.document.history().revision()).filter(|made| *made != base))
    }

    /// Changes the document by other means than an edit, such as undo.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut Document) -> T) -> T {
        let (before, revision) = (self.song().clone(), self.document.history().revision());
        let outcome = change(&mut self.document);
        self.announce_change(&before, revision);
        outcome
    }

    pub fn keep_journal(&mut self, journal: Journal) {
        self.journal = Some(journal);
        self.announce_project();
    }

    pub fn copy(&mut self, ids: &[RegionId]) -> Result<(), SessionError> {
        if !ids.is_empty() {
            self.clipboard = Some(self.song().copy(ids)?);
            self.announce_project();
        }
        Ok(())
    }

    pub fn paste(&mut self, track_id: TrackId, tick: Tick) -> Result<(), SessionError> {
        let clip =
            self.clipboard.clone().ok_or_else(|| SessionError::Refused("nothing has been copied".into()))?;
        let at_tick = self.song().meter_map.bar_at(tick.max(Tick::ZERO)).start;
        self.apply(&Edit::Paste { clip, track_id, at_tick })
    }

    pub fn save(
        &mut self,
        save: impl FnOnce(&mut Document) -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        // Or a crash just after the save would leave a journal that is older than the file.
        self.journal.as_ref().map(Journal::flush);
        save(&mut self.document)?;
        self.remember_file();
        self.announce_project();
        Ok(())
    }

    /// Sets the tempo in force at `playhead`. A run of taps is one undo step.
    pub fn tap(&mut self, now: Instant, playhead: Tick) -> Result<(), SessionError> {
        let Some(bpm) = self.taps.tap(now) else { return Ok(()) };
        let (last, at_tick) = (self.tapped.take(), self.song().tempo_map.change_at(playhead).at_tick);
        let replaced = last.filter(|_| !self.taps.has_just_begun());
        self.tapped = self.amend(replaced, &Edit::SetTempo { at_tick, bpm, ramp: None })?;
        Ok(())
    }

    fn remember_file(&self) {
        if let Some(file) = self.document.file().or(self.document.source()) {
            self.store.change(|stored| stored.add_recent(file));
        }
    }

    fn announce_change(&self, before: &Song, revision: Revision) {
        if self.document.history().revision() != revision {
            self.announce_song(SongChanges::between(before, self.song()));
        } else {
            self.announce_project();
        }
    }

    pub fn announce_library(&self) {
        self.events.update(Event::Library(self.store.get(|stored| self.library.status(&stored.favourites))));
    }

    fn announce_song(&self, changes: SongChanges) {
        let (song, base) = (Box::new(self.song().clone()), self.document.base().into());
        let _ = self.jobs.send(Job::Compile { song, base, opening: self.opening });
        self.events.send(Event::Song(Box::new(changes)));
        self.announce_project();
    }

    fn announce_project(&self) {
        if let Some(journal) = &self.journal {
            journal.note((!self.document.is_saved()).then(|| (self.song().clone(), self.document.origin())));
        }
        let history = self.document.history();
        self.events.update(Event::Project(ProjectStatus {
            // Events are JSON, which cannot hold a path that is not UTF-8.
            path: self.document.file().map(|file| file.to_string_lossy().into_owned().into()),
            unsaved: !self.document.is_saved(),
            undo: history.undo_label().map(Into::into),
            redo: history.redo_label().map(Into::into),
            can_paste: self.clipboard.is_some(),
            recent_files: self.store.get(|stored| stored.recent_files.clone()),
        }));
    }
}
