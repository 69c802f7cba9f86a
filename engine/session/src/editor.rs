//! Changes to the open document, and everyone who must hear of them.

use std::sync::mpsc::Sender;
use std::time::Instant;

use backbeat_model::{Edit, Revision, Song, SongChanges, Tick};

use crate::compiler::Job;
use crate::events::Events;
use crate::protocol::{Event, ProjectStatus};
use crate::store::Store;
use crate::tap::Taps;
use crate::{Document, SessionError};

pub(crate) struct Editor {
    document: Document,
    /// Counts the songs opened.
    opening: u64,
    taps: Taps,
    /// The revision that the last tap made.
    tapped: Option<Revision>,
    jobs: Sender<Job>,
    store: Store,
    events: Events,
}

impl Editor {
    pub fn new(document: Document, jobs: Sender<Job>, store: Store, events: Events) -> Self {
        let editor = Self { document, opening: 0, taps: Taps::default(), tapped: None, jobs, store, events };
        editor.announce_song(SongChanges::whole(editor.song()));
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
        Ok(self.change(|document| document.apply(edit))?)
    }

    pub fn change<T>(&mut self, change: impl FnOnce(&mut Document) -> T) -> T {
        let (before, revision) = (self.song().clone(), self.document.history().revision());
        let outcome = change(&mut self.document);
        if self.document.history().revision() != revision {
            self.announce_song(SongChanges::between(&before, self.song()));
        }
        outcome
    }

    pub fn save(
        &mut self,
        save: impl FnOnce(&mut Document) -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        save(&mut self.document)?;
        self.remember_file();
        self.announce_project();
        Ok(())
    }

    /// Sets the tempo in force at `playhead`. A run of taps is one undo step.
    pub fn tap(&mut self, now: Instant, playhead: Tick) -> Result<(), SessionError> {
        let Some(bpm) = self.taps.tap(now) else { return Ok(()) };
        let replaces_last =
            !self.taps.has_just_begun() && self.tapped == Some(self.document.history().revision());
        self.tapped = self.change(|document| {
            let at_tick = document.song().tempo_map.change_at(playhead).at_tick;
            if replaces_last {
                document.undo();
            }
            let before = document.history().revision();
            document.apply(&Edit::SetTempo { at_tick, bpm, ramp: None })?;
            Ok::<_, SessionError>(Some(document.history().revision()).filter(|after| *after != before))
        })?;
        Ok(())
    }

    fn remember_file(&self) {
        if let Some(file) = self.document.file() {
            self.store.change(|stored| stored.add_recent(file));
        }
    }

    fn announce_song(&self, changes: SongChanges) {
        let (song, base) = (self.song().clone(), self.document.base().into());
        let _ = self.jobs.send(Job::Compile { song, base, opening: self.opening });
        self.events.send(Event::Song(Box::new(changes)));
        self.announce_project();
    }

    fn announce_project(&self) {
        let history = self.document.history();
        self.events.update(Event::Project(ProjectStatus {
            // Events are JSON, which cannot hold a path that is not UTF-8.
            path: self.document.file().map(|file| file.to_string_lossy().into_owned().into()),
            unsaved: !self.document.is_saved(),
            undo: history.undo_label().map(Into::into),
            redo: history.redo_label().map(Into::into),
            recent_files: self.store.get(|stored| stored.recent_files.clone()),
        }));
    }
}
