//! Where kits are installed.

use std::collections::{BTreeSet, HashSet};
use std::env;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::soundfont::Font;
use super::{KitFormat, drumgizmo, files, folder, identify, own, roles, sfz};
use crate::paths::folder_of;
use crate::xml;

const DEEPEST: usize = 4;
/// Below each folder that is searched, so that a whole disk added by mistake does not take for ever.
const MOST_FOLDERS: usize = 5000;

#[derive(Debug, Clone, PartialEq)]
pub struct InstalledKit {
    /// What [`super::read`] takes.
    pub path: PathBuf,
    pub name: String,
    pub format: KitFormat,
}

impl InstalledKit {
    /// By its own name, or its file's or folder's, in any letter case.
    pub fn is_called(&self, name: &str) -> bool {
        let own_folder = (self.format == KitFormat::DrumGizmo).then(|| files::title(folder_of(&self.path)));
        let file = self.path.file_name().map(|name| name.to_string_lossy().into());
        let names = [Some(self.name.clone()), Some(files::title(&self.path)), file, own_folder];
        names.into_iter().flatten().any(|own| own.to_lowercase() == name.to_lowercase())
    }

    /// What its samples take on the disk.
    pub fn bytes(&self) -> u64 {
        let below = |folder: &Path| {
            let entries = WalkDir::new(folder).max_depth(DEEPEST).into_iter().flatten();
            entries.map(|entry| entry.into_path()).filter(|file| files::is_audio(file)).collect()
        };
        let samples: BTreeSet<PathBuf> = match self.format {
            KitFormat::SoundFont | KitFormat::HydrogenArchive => [self.path.clone()].into(),
            KitFormat::Sfz => sfz::sample_files(&self.path).into_iter().flatten().collect(),
            _ if self.path.is_dir() => below(&self.path),
            _ => below(folder_of(&self.path)),
        };
        samples.iter().filter_map(|file| file.metadata().ok()).map(|metadata| metadata.len()).sum()
    }
}

fn home() -> Option<PathBuf> {
    env::home_dir().filter(|home| home.is_absolute())
}

fn data_home() -> Option<PathBuf> {
    let set = env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    set.or_else(|| Some(home()?.join(".local/share")))
}

/// The user's first, as Hydrogen has it.
fn data_folders() -> Vec<PathBuf> {
    let system = env::var_os("XDG_DATA_DIRS").unwrap_or_default();
    let system = env::split_paths(&system).filter(|folder| folder.is_absolute());
    data_home().into_iter().chain(system).chain(["/usr/local/share".into(), "/usr/share".into()]).collect()
}

fn hydrogen_folders() -> Vec<PathBuf> {
    let in_home = [".hydrogen/data/drumkits", ".var/app/org.hydrogenmusic.Hydrogen/.hydrogen/data/drumkits"];
    let in_data = ["hydrogen/data/drumkits", "hydrogen/drumkits"];
    let in_home = home().into_iter().flat_map(|home| in_home.map(|below| home.join(below)));
    in_home.chain(data_folders().into_iter().flat_map(|data| in_data.map(|below| data.join(below)))).collect()
}

/// Holds the user's own kits, and archives unpacked.
pub fn own_folder() -> Option<PathBuf> {
    data_home().map(|data| data.join("backbeat/kits"))
}

/// Where packages and other programs put kits.
pub fn usual_folders() -> Vec<PathBuf> {
    let in_home = [
        ".drumgizmo",
        "DrumGizmo",
        "drumgizmo",
        ".sfz",
        "SFZ",
        "sfz",
        ".sounds",
        ".soundfonts",
        "SoundFonts",
    ];
    let in_data = ["backbeat/kits", "drumgizmo", "sounds/sfz", "sfz", "sounds/sf2", "soundfonts"];
    let in_home = home().into_iter().flat_map(|home| in_home.map(|below| home.join(below)));
    let in_data = data_folders().into_iter().flat_map(|data| in_data.map(|below| data.join(below)));
    hydrogen_folders().into_iter().chain(in_home).chain(in_data).collect()
}

/// The kits in the user's folders and then in the usual ones. No sample is opened.
pub fn find_all(user_folders: &[PathBuf]) -> Vec<InstalledKit> {
    let mut search = Search::default();
    user_folders.iter().for_each(|folder| search.start(folder, true));
    usual_folders().iter().for_each(|folder| search.start(folder, false));
    search.kits
}

/// The folder of the installed Hydrogen kit with this name, or whose folder has it.
pub fn hydrogen_kit(name: &str, user_folders: &[PathBuf]) -> Option<PathBuf> {
    let mut search = Search::default();
    let folders = user_folders.iter().cloned().chain(hydrogen_folders()).chain(own_folder());
    folders.for_each(|folder| search.start(&folder, true));
    let mut kits =
        search.kits.into_iter().filter(|kit| kit.format == KitFormat::Hydrogen && kit.path.is_dir());
    kits.find(|kit| kit.is_called(name)).map(|kit| kit.path)
}

#[derive(Default)]
struct Search {
    kits: Vec<InstalledKit>,
    /// With their links resolved, which also ends loops.
    seen: HashSet<PathBuf>,
    folders_left: usize,
    /// The user chose the folder. The usual ones also hold pianos, which are left out.
    takes_all: bool,
}

impl Search {
    fn start(&mut self, folder: &Path, takes_all: bool) {
        (self.folders_left, self.takes_all) = (MOST_FOLDERS, takes_all);
        self.visit(&files::absolute(folder), 0);
    }

    fn is_new(&mut self, path: &Path) -> bool {
        path.to_str().is_some() && path.canonicalize().is_ok_and(|real| self.seen.insert(real))
    }

    fn visit(&mut self, folder: &Path, depth: usize) {
        if depth > DEEPEST || self.folders_left == 0 || !folder.is_dir() || !self.is_new(folder) {
            return;
        }
        self.folders_left -= 1;
        let (mut found, entries) = (identify::in_folder(folder), files::entries(folder));
        // Below a kit lie only its parts. Single files, as in a folder of downloads, hide nothing.
        let is_loose = |format| matches!(format, KitFormat::SoundFont | KitFormat::HydrogenArchive);
        let is_top_sfz = |format| depth == 0 && format == KitFormat::Sfz;
        let mut goes_on = found.iter().all(|(format, _)| is_loose(*format) || is_top_sfz(*format));
        // A link gives way to the file that it leads to.
        found.sort_by_key(|(_, file)| file.is_symlink());
        if found.is_empty() && folder::looks_like_a_kit(&entries) {
            self.kits.push(InstalledKit {
                path: folder.into(),
                name: files::title(folder),
                format: KitFormat::Folder,
            });
            goes_on = depth == 0;
        }
        for (format, file) in found {
            if self.is_new(&file) && (self.takes_all || holds_drums(format, &file)) {
                let path = identify::home(format, &file);
                let name = name_in(format, &file).unwrap_or_else(|| files::title(path));
                self.kits.push(InstalledKit { path: path.into(), name, format });
            }
        }
        entries.iter().filter(|_| goes_on).for_each(|below| self.visit(below, depth + 1));
    }
}

fn name_in(format: KitFormat, file: &Path) -> Option<String> {
    match format {
        KitFormat::Backbeat => own::name(file).ok(),
        KitFormat::Hydrogen => xml::read(file).ok()?.text_of("name").map(Into::into),
        KitFormat::DrumGizmo => drumgizmo::name(&xml::read(file).ok()?).map(Into::into),
        _ => None,
    }
}

fn holds_drums(format: KitFormat, file: &Path) -> bool {
    let title = files::title(file).to_lowercase();
    match format {
        _ if ["drum", "kit", "perc"].iter().any(|word| title.contains(word)) => true,
        KitFormat::Sfz => {
            sfz::sample_files(file).into_iter().flatten().any(|it| roles::names_a_drum(&files::title(&it)))
        }
        KitFormat::SoundFont => Font::open(file).is_ok_and(|font| font.holds_drums()),
        _ => true,
    }
}
