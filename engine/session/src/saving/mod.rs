//! Keeping the song safe: saves, the journal, recovery, backups and checkpoints.

mod held;
mod journal;
mod recovery;
mod watch;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use backbeat_formats::FormatError;
use backbeat_formats::project::{self, versions};
pub(crate) use journal::Journal;
use recovery::Left;
pub use recovery::recovery_folder;
use watch::Watch;

use crate::document::folder_of;
use crate::events::Events;
use crate::protocol::{Event, FileState, SavingAction, SavingStatus, SongVersion};
use crate::shared::Shared;
use crate::workers::{self, survive};
use crate::{Document, SessionError, lock};

/// Asking finds a change on a network share too, of which the kernel is never told.
const LOOK_EVERY: Duration = Duration::from_secs(1);

/// The status, which the desk and its threads all change.
#[derive(Clone)]
struct Board {
    status: Arc<Mutex<SavingStatus>>,
    events: Events,
}

impl Board {
    fn change(&self, change: impl FnOnce(&mut SavingStatus)) {
        let status = &mut *lock(&self.status);
        change(status);
        self.events.update(Event::Saving(status.clone()));
    }
}

#[derive(Clone)]
pub(crate) struct SavingDesk {
    shared: Shared,
    board: Board,
    watch: Arc<Mutex<Watch>>,
    /// The recovery folder, once a journal is kept.
    keeping: Arc<OnceLock<(PathBuf, Journal)>>,
    /// The watching thread ends when this is taken.
    watching: Arc<Mutex<Option<Sender<()>>>>,
}

impl SavingDesk {
    pub fn new(shared: Shared) -> Self {
        let board = Board { status: Arc::default(), events: shared.events.clone() };
        Self { shared, board, watch: Arc::default(), keeping: Arc::default(), watching: Arc::default() }
    }

    pub fn keep_journal(&self, folder: PathBuf) {
        let journal = Journal::start(folder.clone(), self.board.clone());
        if self.keeping.set((folder.clone(), journal.clone())).is_err() {
            return;
        }
        self.shared.editor().keep_journal(journal);
        let (desk, (watching, ended)) = (self.clone(), mpsc::channel());
        *lock(&self.watching) = Some(watching);
        workers::spawn("watch", move || {
            held::remove_left_drafts(&folder);
            survive(&desk.shared.events, "looking for unsaved songs", || {
                (desk.offer_left_songs(), desk.look())
            });
            while ended.recv_timeout(LOOK_EVERY) == Err(RecvTimeoutError::Timeout) {
                survive(&desk.shared.events, "watching the song's file", || desk.look_at_file());
            }
        });
    }

    pub fn shut_down(&self) {
        lock(&self.watching).take();
        self.journal().map(Journal::flush);
        // Not worth waiting for a look at a share that has stalled: the next instance clears up.
        if let Ok(mut watch) = self.watch.try_lock() {
            watch.leave();
        }
    }

    /// Points to the backups of a project that does not open.
    pub fn open(
        &self,
        path: &Path,
        open: impl FnOnce() -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        let outcome = open();
        if outcome.is_err()
            && let Some(backup) = versions::list(&project::file_path(path)).last()
        {
            let folder = folder_of(&backup.file).display();
            self.shared
                .events
                .warn(format!("Earlier versions of that song are in {folder}. Open takes them too."));
        }
        self.look();
        outcome
    }

    pub fn save(
        &self,
        save: impl FnOnce(&mut Document) -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        let outcome = self.shared.editor().save(save);
        self.look();
        outcome
    }

    pub fn execute(&self, action: SavingAction) -> Result<(), SessionError> {
        let concerns_left_songs = matches!(
            action,
            SavingAction::Look | SavingAction::Recover { .. } | SavingAction::Discard { .. }
        );
        let outcome = self.act(action);
        if concerns_left_songs {
            self.offer_left_songs();
        }
        self.look();
        outcome
    }

    fn act(&self, action: SavingAction) -> Result<(), SessionError> {
        match action {
            SavingAction::Look => {}
            SavingAction::Recover { id } => {
                let left = self.left_song(&id)?;
                let (song, origin) = left.read()?;
                let document = Document::recovered(song, origin);
                self.shared.editor().replace(document);
                // The old journal stays until there is a new one.
                if self.journal().is_some_and(Journal::flush) {
                    left.remove()?;
                }
            }
            SavingAction::Discard { id } => self.left_song(&id)?.remove()?,
            SavingAction::Abandon => {
                self.journal().inspect(|journal| journal.note(None)).map(Journal::flush);
            }
            SavingAction::Reload => self.shared.editor().change(Document::reload)?,
            SavingAction::Overwrite => self.shared.editor().save(|it| it.save_as(&it.own_file()?, true))?,
            SavingAction::AddCheckpoint { name } => {
                let editor = self.shared.editor();
                let document = editor.document();
                versions::add_checkpoint(
                    document.song(),
                    document.base(),
                    &document.own_file()?,
                    name.trim(),
                )?;
            }
            SavingAction::RemoveCheckpoint { id } => {
                let versions::Version { file, checkpoint, .. } = self.version(&id)?;
                checkpoint.ok_or_else(|| SessionError::Refused(format!("{id} is not a checkpoint")))?;
                fs::remove_file(&file).map_err(|cause| FormatError::Write { path: file, cause })?;
            }
            SavingAction::Restore { id } => {
                let version = self.version(&id)?;
                self.shared.editor().change(|document| document.restore(&version))?;
            }
        }
        Ok(())
    }

    pub fn look(&self) {
        self.look_at_file();
        let show = |version: versions::Version| SongVersion {
            id: id_of(&version),
            saved_ms: milliseconds(version.saved),
            checkpoint: version.checkpoint,
        };
        let file = self.shared.editor().document().own_file();
        let versions = file.iter().flat_map(|file| versions::list(file)).map(show).collect();
        self.board.change(|status| status.versions = versions);
    }

    fn look_at_file(&self) {
        let mut watch = lock(&self.watch);
        let origin = self.shared.editor().document().origin();
        let file = origin.file.as_deref();
        let state = file.map(|file| watch.state(file, origin.on_disk)).unwrap_or_default();
        let is_shared = self.keeping.get().is_some_and(|(folder, _)| watch.is_open_elsewhere(folder, file));
        let mut editor = self.shared.editor();
        // Else the song was saved or replaced meanwhile.
        if editor.document().origin() == origin {
            let is_missing = state == FileState::Missing;
            if editor.document().is_missing() != is_missing {
                editor.change(|document| document.set_missing(is_missing));
            }
            self.board.change(|status| (status.file, status.open_elsewhere) = (state, is_shared));
        }
    }

    fn offer_left_songs(&self) {
        let left = self.keeping.get().map(|(folder, _)| recovery::offers(folder)).unwrap_or_default();
        self.board.change(|status| status.left_unsaved = left);
    }

    fn journal(&self) -> Option<&Journal> {
        self.keeping.get().map(|(_, journal)| journal)
    }

    fn left_song(&self, id: &str) -> Result<Left, SessionError> {
        let keeping = self.keeping.get().ok_or_else(|| SessionError::Refused("no journal is kept".into()));
        Left::find(&keeping?.0, id)
    }

    fn version(&self, id: &str) -> Result<versions::Version, SessionError> {
        let file = self.shared.editor().document().own_file()?;
        let found = versions::list(&file).into_iter().find(|version| id_of(version) == id);
        found.ok_or_else(|| SessionError::Refused(format!("the song has no backup or checkpoint {id}")))
    }
}

fn id_of(version: &versions::Version) -> String {
    version.file.file_name().unwrap_or_default().to_string_lossy().into()
}

fn milliseconds(time: SystemTime) -> f64 {
    time.duration_since(UNIX_EPOCH).unwrap_or_default().as_millis() as f64
}
