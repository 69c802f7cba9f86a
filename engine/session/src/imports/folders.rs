//! Reading folders of grooves into the library, in the background.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use backbeat_model::RegionKind;

use super::board::Board;
use super::{GrooveFolder, ImportOptions};
use crate::library::read_folder;
use crate::lock;
use crate::protocol::GrooveFolderStatus;
use crate::shared::Shared;
use crate::workers::{self, survive};

const PROBLEMS_LISTED: usize = 20;
const PROGRESS_EVERY: Duration = Duration::from_millis(100);

pub(super) struct Folders {
    shared: Shared,
    board: Board,
    /// Set to stop the reading of a folder. Its thread then changes nothing more.
    stops: Mutex<HashMap<PathBuf, Arc<AtomicBool>>>,
}

impl Folders {
    pub fn new(shared: Shared, board: Board) -> Self {
        Self { shared, board, stops: Mutex::default() }
    }

    /// Gives it a row of the status, and reads it.
    pub fn show(&self, GrooveFolder { path, map }: GrooveFolder, options: ImportOptions) {
        let stop = self.restart(&path);
        let row = GrooveFolderStatus { path: path.clone(), map, reading: true, ..Default::default() };
        self.board.change(|status| match status.folders.iter_mut().find(|old| old.path == path) {
            Some(old) => *old = row,
            None => status.folders.push(row),
        });
        self.spawn(path, options, stop);
    }

    /// For the library's own folder, which is always read.
    pub fn read_quietly(&self, path: PathBuf, options: ImportOptions) {
        let stop = self.restart(&path);
        self.spawn(path, options, stop);
    }

    pub fn remove(&self, path: &Path) {
        self.restart(path);
        self.board.change(|status| status.folders.retain(|folder| folder.path != path));
        let mut editor = self.shared.editor();
        editor.library.set_folder(path, Vec::new());
        editor.announce_library();
    }

    pub fn stop(&self) {
        lock(&self.stops).values().for_each(|stop| stop.store(true, Relaxed));
        self.board.change(|status| {
            for folder in status.folders.iter_mut().filter(|folder| folder.reading) {
                (folder.reading, folder.problems) = (false, vec!["Reading was cancelled.".into()]);
            }
        });
    }

    fn restart(&self, path: &Path) -> Arc<AtomicBool> {
        let stop = Arc::<AtomicBool>::default();
        lock(&self.stops).insert(path.into(), stop.clone()).inspect(|old| old.store(true, Relaxed));
        stop
    }

    fn spawn(&self, path: PathBuf, options: ImportOptions, stop: Arc<AtomicBool>) {
        let (shared, board) = (self.shared.clone(), self.board.clone());
        workers::spawn_task("grooves", "listing grooves", shared.events.clone(), move || {
            let report = |change: &dyn Fn(&mut GrooveFolderStatus)| {
                board.change(|status| {
                    let row = status.folders.iter_mut().find(|folder| folder.path == path);
                    row.filter(|_| !stop.load(Relaxed)).into_iter().for_each(change);
                });
            };
            let mut reported = Instant::now();
            let progress = |done, files| {
                if reported.elapsed() > PROGRESS_EVERY {
                    reported = Instant::now();
                    report(&|row| (row.files_read, row.files) = (done, files));
                }
                if stop.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let read = survive(&shared.events, "reading grooves", || read_folder(&path, &options, progress));
            let Some(read) = read.flatten() else { return report(&|row| row.reading = false) };
            let fills = read.patterns.iter().filter(|pattern| pattern.kind == RegionKind::Fill).count();
            let grooves = read.patterns.len() - fills;
            let mut editor = shared.editor();
            if !stop.load(Relaxed) {
                editor.library.set_folder(&path, read.patterns);
                editor.announce_library();
            }
            drop(editor);
            report(&|row| {
                (row.reading, row.files, row.files_read) = (false, read.files, read.files);
                (row.grooves, row.fills) = (grooves, fills);
                row.problems = read.problems.iter().take(PROBLEMS_LISTED).cloned().collect();
            });
        });
    }
}

impl Drop for Folders {
    fn drop(&mut self) {
        lock(&self.stops).values().for_each(|stop| stop.store(true, Relaxed));
    }
}
