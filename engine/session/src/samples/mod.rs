//! The files of a song's samples and audio clips: adding, relinking and collecting them.

mod collect;
mod locate;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use backbeat_formats::paths;
use backbeat_model::{Edit, Instrument, InstrumentId, Layer, SampleSource, Song, SoundChange};

use crate::protocol::{SampleAction, SampleTask};
use crate::shared::Shared;
use crate::sounds::{chosen_files, refuse};
use crate::workers::{self, TaskSlot, attempt};
use crate::{Document, SessionError, catalog};

/// From a path as it is written to where its file is.
type Links = BTreeMap<String, PathBuf>;

pub(crate) struct SampleDesk {
    shared: Shared,
    running: TaskSlot,
}

/// The open song, as a task found it.
struct Subject {
    song: Song,
    base: PathBuf,
    project: Option<PathBuf>,
}

/// The files that a song reads.
#[derive(Default)]
struct Files {
    present: Links,
    missing: Vec<String>,
}

impl Subject {
    fn files(&self) -> Files {
        let sources = self.song.instruments.iter().flat_map(Instrument::sources);
        let mut files = Files::default();
        for written in
            sources.flat_map(SampleSource::files).chain(self.song.audio_files()).collect::<BTreeSet<_>>()
        {
            match paths::find(&self.base, written) {
                Some(file) => _ = files.present.insert(written.into(), file),
                None => files.missing.push(written.into()),
            }
        }
        files
    }

    /// One undo step.
    fn relink(&self, shared: &Shared, links: &Links) -> Result<(), SessionError> {
        let spell = |(written, file): (&String, &PathBuf)| {
            let text = file.to_str().ok_or_else(|| refuse(file, "its path is not UTF-8; rename it"))?;
            Ok((written.clone(), text.to_owned()))
        };
        let paths = links.iter().map(spell).collect::<Result<_, SessionError>>()?;
        let mut editor = shared.editor();
        if (editor.document().base(), editor.document().file()) != (&self.base, self.project.as_deref()) {
            return Err(SessionError::Refused("the song was closed or saved elsewhere meanwhile".into()));
        }
        editor.apply(&Edit::Relink { paths })
    }
}

impl SampleDesk {
    pub fn start(shared: Shared) -> Self {
        Self { shared, running: TaskSlot::default() }
    }

    pub fn execute(&self, action: SampleAction) -> Result<(), SessionError> {
        match action {
            SampleAction::AddToLayer { instrument_id, layer, paths } => {
                self.add_to_layer(instrument_id, layer, &paths)
            }
            SampleAction::Preview { instrument_id, change } => {
                let editor = self.shared.editor();
                let edit = change.map(|change| Edit::ChangeSound { instrument_id, change });
                let changed = edit.map(|edit| edit.apply(editor.song(), catalog())).transpose()?;
                self.shared.loader.preview(changed.as_ref().unwrap_or(editor.song()).instruments.clone());
                Ok(())
            }
            SampleAction::Locate { missing, found } => self.locate(&missing, &found),
            SampleAction::Search { folder } => self.search(&folder),
            SampleAction::Collect => self.collect(),
            SampleAction::Cancel => {
                self.running.cancel();
                Ok(())
            }
        }
    }

    fn add_to_layer(
        &self,
        id: InstrumentId,
        layer: Option<usize>,
        paths: &[PathBuf],
    ) -> Result<(), SessionError> {
        let added = chosen_files(paths)?;
        let mut editor = self.shared.editor();
        let mut layers = editor.song().instrument(id).map(|it| it.layers.clone()).unwrap_or_default();
        match layer.map(|index| layers.get_mut(index)) {
            Some(Some(layer)) => layer.sample_paths.extend(added),
            Some(None) => return Err(SessionError::Refused(format!("instrument {id} has no such layer"))),
            None => layers.push(Layer::new(added)),
        }
        editor.apply(&Edit::ChangeSound { instrument_id: id, change: SoundChange::SetLayers { layers } })
    }

    fn subject(&self) -> Subject {
        let editor = self.shared.editor();
        let document = editor.document();
        Subject {
            song: editor.song().clone(),
            base: document.base().into(),
            project: document.file().map(Into::into),
        }
    }

    fn locate(&self, missing: &str, found: &Path) -> Result<(), SessionError> {
        let subject = self.subject();
        let files = subject.files();
        if !files.missing.iter().any(|it| it == missing) {
            return Err(refuse(Path::new(missing), "it is not one of the song's missing samples"));
        }
        let found = locate::checked_replacement(&subject.song, missing, found)?;
        let links = locate::with_neighbours(&files, &subject.base, missing, found);
        subject.relink(&self.shared, &links)?;
        self.shared.events.inform(locate::summary(links.len(), files.missing.len()));
        Ok(())
    }

    fn search(&self, folder: &Path) -> Result<(), SessionError> {
        let subject = self.subject();
        let folder = folder.canonicalize().map_err(|cause| refuse(folder, cause))?;
        self.begin(SampleTask::Searching, "No sample was relinked", move |shared, is_cancelled| {
            let files = subject.files();
            let links = locate::anywhere_in(&files, &folder, is_cancelled)?;
            subject.relink(shared, &links)?;
            shared.events.inform(locate::summary(links.len(), files.missing.len()));
            Ok(())
        })
    }

    fn collect(&self) -> Result<(), SessionError> {
        let subject = self.subject();
        let project = subject.project.clone().ok_or(SessionError::NoPath)?;
        let task = |fraction| SampleTask::Collecting { fraction };
        self.begin(task(0.0), "The samples were not collected", move |shared, is_cancelled| {
            let files = subject.files();
            let progress = |fraction| shared.loader.report(|status| status.task = Some(task(fraction)));
            let copies = collect::copy_into(&project, &subject.base, &files.present, is_cancelled, progress)?;
            subject.relink(shared, &copies.links)?;
            let summary = copies.keep();
            let mut editor = shared.editor();
            let is_open = editor.document().file() == Some(&project);
            match is_open.then(|| editor.save(Document::save)) {
                Some(Ok(())) => shared.events.inform(format!("{summary} The song is saved.")),
                Some(Err(error)) => shared.events.warn(format!("{summary} The song is not saved: {error}")),
                None => {}
            }
            if let [first, ..] = &files.missing[..] {
                let count = counted(files.missing.len());
                shared.events.warn(format!("Still missing, and not collected: {count}, such as {first}."));
            }
            Ok(())
        })
    }

    fn begin(
        &self,
        task: SampleTask,
        failure: &'static str,
        work: impl FnOnce(&Shared, &AtomicBool) -> Result<(), SessionError> + Send + 'static,
    ) -> Result<(), SessionError> {
        let shared = self.shared.clone();
        self.running.begin("samples are still being collected or searched for", |over| {
            shared.loader.report(|status| status.task = Some(task));
            workers::spawn_task("samples", "handling samples", shared.events.clone(), move || {
                match attempt(|| work(&shared, &over)) {
                    Ok(()) => {}
                    Err(SessionError::Cancelled) => shared.events.inform(format!("Cancelled. {failure}.")),
                    Err(error) => shared.events.warn(format!("{failure}: {error}")),
                }
                over.store(true, Relaxed);
                shared.loader.report(|status| status.task = None);
            })
        })
    }
}

impl Drop for SampleDesk {
    fn drop(&mut self) {
        self.running.cancel();
    }
}

fn counted(files: usize) -> String {
    format!("{files} file{}", if files == 1 { "" } else { "s" })
}

fn unless_cancelled(is_cancelled: &AtomicBool) -> Result<(), SessionError> {
    if is_cancelled.load(Relaxed) { Err(SessionError::Cancelled) } else { Ok(()) }
}
