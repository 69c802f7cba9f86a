//! Keeps the open song's unsaved state on disk, from a thread of its own so that no edit waits for that.

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender};
use std::sync::{Arc, Mutex, Weak};
use std::thread::sleep;
use std::time::Duration;

use backbeat_formats::project::journal::{Entry, Origin};
use backbeat_model::Song;

use super::Board;
use super::held::Held;
use crate::{SessionError, lock, workers};

pub(super) const EXTENSION: &str = "journal";
/// Between two writes. It leaves most of the two seconds that a crash may cost to a slow disk.
const PAUSE: Duration = Duration::from_millis(250);

/// `None` if all is saved.
type Unsaved = Option<(Song, Origin)>;

/// The thread ends when the last of these is dropped.
#[derive(Clone)]
pub(crate) struct Journal(Arc<Inner>);

struct Inner {
    /// The latest state, until it has been written.
    waiting: Mutex<Option<Unsaved>>,
    writer: Mutex<Writer>,
    wake: SyncSender<()>,
    board: Board,
}

impl Journal {
    pub(super) fn start(folder: PathBuf, board: Board) -> Self {
        let (wake, woken) = mpsc::sync_channel(1);
        let writer = Mutex::new(Writer { folder, written: None });
        let journal = Self(Arc::new(Inner { waiting: Mutex::default(), writer, wake, board }));
        let weak = Arc::downgrade(&journal.0);
        workers::spawn("journal", move || {
            for () in woken {
                while Weak::upgrade(&weak).is_some_and(|inner| !Self(inner).flush()) {
                    sleep(workers::AFTER_FAULT);
                }
                sleep(PAUSE);
            }
        });
        journal
    }

    pub fn note(&self, unsaved: Unsaved) {
        *lock(&self.0.waiting) = Some(unsaved);
        let _ = self.0.wake.try_send(());
    }

    /// Returns whether all that has been noted is on disk. If not, the status says why, and the thread tries again.
    pub fn flush(&self) -> bool {
        let mut writer = lock(&self.0.writer);
        let Some(unsaved) = lock(&self.0.waiting).take() else { return true };
        let outcome = workers::attempt(|| {
            let written = writer.write(&unsaved);
            written.map_err(|cause| SessionError::Refused(format!("{}: {cause}", writer.folder.display())))
        });
        if outcome.is_err() {
            lock(&self.0.waiting).get_or_insert(unsaved);
        }
        let problem = outcome.as_ref().err().map(ToString::to_string);
        self.0.board.change(|status| status.journal_problem = problem);
        outcome.is_ok()
    }
}

struct Writer {
    folder: PathBuf,
    /// The journal, and the song that it ends in.
    written: Option<(Held, Entry)>,
}

impl Writer {
    fn write(&mut self, unsaved: &Unsaved) -> io::Result<()> {
        let Some((song, origin)) = unsaved else {
            self.written.take().into_iter().for_each(|(file, _)| file.remove());
            return Ok(());
        };
        let entry = Entry::new(song, origin.clone())?;
        let Some((file, last)) = self.written.as_mut().filter(|(file, _)| !file.is_deleted()) else {
            self.written = Some((Held::create(&self.folder, EXTENSION, &entry.first_line()?)?, entry));
            return Ok(());
        };
        match entry.line_after(last) {
            None => file.replace(&entry.first_line()?)?,
            Some(line) => {
                // A disk with no room for a new journal may have room for a line.
                if !entry.is_outgrown_by(file.length) || file.replace(&entry.first_line()?).is_err() {
                    file.append(&line?)?;
                }
            }
        }
        *last = entry;
        Ok(())
    }
}
