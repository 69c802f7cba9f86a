//! Kit actions, which do their work in the background.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use backbeat_formats::kit::{self, Choices, KitFormat, installed, own};
use backbeat_model::{DrumKit, Edit, InstrumentId, SoundChange};

use super::{FoundKit, headroom, saving};
use crate::protocol::{Event, KitAction, KitWork, KitsStatus, ListedKit};
use crate::shared::Shared;
use crate::workers::{self, attempt, survive};
use crate::{SessionError, catalog, lock};

#[derive(Clone)]
pub(crate) struct KitDesk {
    shared: Shared,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    status: KitsStatus,
    /// Count the jobs and the scans. Only the latest of each is heeded when it ends.
    job: u64,
    scan: u64,
    asked: Option<FoundKit>,
    /// As it was loaded, with the user's corrections.
    loaded: Option<Arc<DrumKit>>,
}

impl KitDesk {
    pub fn start(shared: Shared) -> Self {
        let desk = Self { shared, state: Arc::default() };
        desk.change(|_| {});
        desk
    }

    pub fn execute(&self, action: KitAction) -> Result<(), SessionError> {
        match action {
            KitAction::Load { path } => self.load(path),
            KitAction::Use { kit } => {
                if lock(&self.state).status.work.as_ref().is_none_or(|work| work.changes_song) {
                    self.begin(None);
                }
                self.change_kit(Edit::UseKit { kit })?;
            }
            KitAction::Confirm { kit } => self.confirm(kit)?,
            KitAction::Cancel => drop(self.begin(None)),
            KitAction::Restore { instrument_id } => self.restore(instrument_id)?,
            KitAction::Save { name, replace } => self.save(name.trim().into(), replace)?,
            KitAction::AddFolder { path } => self.add_folder(&path)?,
            KitAction::RemoveFolder { path } => {
                self.shared.store.change(|stored| stored.kit_folders.retain(|folder| *folder != path));
                self.rescan();
            }
            KitAction::Rescan => self.rescan(),
        }
        Ok(())
    }

    fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let state = &mut *lock(&self.state);
        let outcome = change(state);
        self.shared.events.update(Event::Kits(state.status.clone()));
        outcome
    }

    /// Ends the job or the question before it, and gives the new job's number.
    fn begin(&self, work: Option<KitWork>) -> u64 {
        self.change(|state| {
            state.status.work = work;
            (state.status.question, state.asked) = (None, None);
            state.job += 1;
            state.job
        })
    }

    /// Runs `work`, and then `finish` unless the job has been cancelled or overtaken.
    fn run<T>(
        &self,
        shown: KitWork,
        work: impl FnOnce(&Self, u64) -> Result<T, SessionError> + Send + 'static,
        finish: impl FnOnce(&Self, &mut State, T) -> Result<(), SessionError> + Send + 'static,
    ) {
        let (desk, job) = (self.clone(), self.begin(Some(shown)));
        workers::spawn_task("kit", "reading a kit", self.shared.events.clone(), move || {
            let outcome = attempt(|| work(&desk, job));
            desk.change(|state| {
                if state.job == job {
                    state.status.work = None;
                    if let Err(error) = attempt(|| finish(&desk, state, outcome?)) {
                        desk.shared.events.warn(error.to_string());
                    }
                }
            });
        });
    }

    /// Beside the user's own patterns.
    fn own_folder(&self) -> Option<PathBuf> {
        self.shared.options.library_folder.as_ref().map(|library| library.with_file_name("kits"))
    }

    fn read(&self, path: &Path) -> Result<kit::ReadKit, SessionError> {
        Ok(kit::read(path, &Choices { own_folder: self.own_folder(), ..Choices::default() })?)
    }

    fn load(&self, path: PathBuf) {
        let shown = reading(path.file_name().unwrap_or_default().display());
        let work = move |desk: &Self, _| {
            let found = FoundKit::from(desk.read(&path)?);
            if found.format == Some(KitFormat::HydrogenArchive) {
                desk.rescan();
            }
            Ok(found)
        };
        self.run(shown, work, |desk, state, found| {
            state.status.question = found.question();
            if state.status.question.is_none() {
                return desk.apply(state, &found);
            }
            state.asked = Some(found);
            Ok(())
        });
    }

    fn confirm(&self, corrected: Option<Arc<DrumKit>>) -> Result<(), SessionError> {
        self.change(|state| {
            let asked = state.asked.clone();
            let mut found =
                asked.ok_or_else(|| SessionError::Refused("no kit is waiting to be loaded".into()))?;
            if let Some(corrected) = corrected {
                found.kit.instruments.clone_from(&corrected.instruments);
                kit::group_hats(&mut found.kit.instruments);
            }
            self.apply(state, &found)?;
            (state.status.question, state.asked) = (None, None);
            Ok(())
        })
    }

    fn apply(&self, state: &mut State, found: &FoundKit) -> Result<(), SessionError> {
        let kit = Arc::new(found.kit.clone());
        self.change_kit(Edit::LoadKit { kit: kit.clone() })?;
        (state.status.report, state.loaded) = (Some(found.report()), Some(kit));
        Ok(())
    }

    fn change_kit(&self, change: Edit) -> Result<(), SessionError> {
        let mut editor = self.shared.editor();
        let Some((fader, notice)) = headroom::for_change(editor.song(), &change) else {
            return editor.apply(&change);
        };
        editor.apply(&Edit::Batch { edits: vec![fader, change] })?;
        self.shared.events.inform(notice);
        Ok(())
    }

    fn restore(&self, instrument_id: InstrumentId) -> Result<(), SessionError> {
        let own_kit = self.shared.editor().song().kit.clone();
        let Some(id) = own_kit.filter(|id| catalog().kit(id).is_none()) else {
            return self.shared.editor().apply(&Edit::RestoreSound { instrument_id });
        };
        let take = move |desk: &Self, kit| {
            let change = SoundChange::TakeFrom { kit, sound_id: None };
            desk.shared.editor().apply(&Edit::ChangeSound { instrument_id, change })
        };
        let loaded = lock(&self.state).loaded.clone();
        if let Some(kit) = loaded.filter(|kit| kit.id == id) {
            return take(self, kit);
        }
        let work = move |desk: &Self, _| Ok(Arc::new(desk.read(Path::new(&id))?.kit));
        self.run(reading("the song’s kit"), work, move |desk, _, kit| take(desk, kit));
        Ok(())
    }

    fn save(&self, name: String, replace: bool) -> Result<(), SessionError> {
        let refuse = |why: &str| Err(SessionError::Refused(why.into()));
        let Some(home) = self.own_folder() else { return refuse("there is no home folder to save kits in") };
        let (sounds, base) = {
            let editor = self.shared.editor();
            (saving::sounds_of(editor.song()), editor.document().base().to_owned())
        };
        let (folder, is_taken) = own::folder_for(&name, &home);
        if name.is_empty() {
            return refuse("a kit needs a name");
        } else if catalog().kit(&name).is_some() {
            return refuse(&format!("\"{name}\" is the name of a built-in kit; choose another"));
        } else if is_taken && !replace {
            return refuse(&format!("you already have a kit called \"{name}\""));
        } else if sounds.is_empty() {
            return refuse("the song has no drum with a sound to save");
        }
        let shown = KitWork { label: format!("Saving {name}"), fraction: None, changes_song: false };
        let work = move |desk: &Self, job| {
            if own::save(&name, sounds, &base, &folder, |fraction| desk.advance(job, fraction))? {
                desk.rescan();
                desk.shared.events.inform(format!("Saved the kit “{name}”."));
            }
            Ok(())
        };
        self.run(shown, work, |_, _, ()| Ok(()));
        Ok(())
    }

    fn advance(&self, job: u64, fraction: f32) -> ControlFlow<()> {
        self.change(|state| {
            let Some(work) = state.status.work.as_mut().filter(|_| state.job == job) else {
                return ControlFlow::Break(());
            };
            // Whole percents, so that most samples send no event.
            work.fraction = Some((fraction * 100.0).floor() / 100.0);
            ControlFlow::Continue(())
        })
    }

    fn add_folder(&self, path: &Path) -> Result<(), SessionError> {
        let refuse = |why: &str| SessionError::Refused(format!("{}: {why}", path.display()));
        let folder = std::path::absolute(path)
            .ok()
            .filter(|it| it.is_dir())
            .ok_or_else(|| refuse("it is no folder"))?;
        folder.to_str().ok_or_else(|| refuse("its path is not UTF-8; rename it"))?;
        self.shared.store.change(|stored| {
            if !stored.kit_folders.contains(&folder) {
                stored.kit_folders.push(folder.clone());
            }
        });
        self.rescan();
        Ok(())
    }

    fn rescan(&self) {
        let spell = |path: &PathBuf| path.display().to_string();
        let added = self.shared.store.get(|stored| stored.kit_folders.clone());
        let scan = self.change(|state| {
            (state.status.scanning, state.status.folders) = (true, added.iter().map(spell).collect());
            state.scan += 1;
            state.scan
        });
        let (desk, own_folder) = (self.clone(), self.own_folder());
        workers::spawn_task("kit search", "listing kits", self.shared.events.clone(), move || {
            let listed = |kit: installed::InstalledKit| ListedKit {
                id: spell(&kit.path),
                format: kit.format.name().into(),
                is_own: kit.format == KitFormat::Backbeat,
                bytes: kit.bytes(),
                name: kit.name,
            };
            let folders: Vec<PathBuf> = own_folder.into_iter().chain(added).collect();
            let found = survive(&desk.shared.events, "looking for kits", || installed::find_all(&folders));
            let mut kits: Vec<ListedKit> = found.into_iter().flatten().map(listed).collect();
            kits.sort_by_cached_key(|kit| kit.name.to_lowercase());
            let mut usual: Vec<String> =
                installed::usual_folders().iter().filter(|it| it.is_dir()).map(spell).collect();
            usual.sort();
            usual.dedup();
            desk.change(|State { status, scan: latest, .. }| {
                if *latest == scan {
                    (status.installed, status.usual_folders, status.scanning) = (kits.into(), usual, false);
                }
            });
        });
    }
}

fn reading(what: impl std::fmt::Display) -> KitWork {
    KitWork { label: format!("Reading {what}"), fraction: None, changes_song: true }
}
