//! Where kits are installed.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::hydrogen::KIT_FILE;
use crate::xml;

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

/// The folder of the installed Hydrogen kit with this name, or whose folder has it.
pub fn hydrogen_kit(name: &str, user_folders: &[PathBuf]) -> Option<PathBuf> {
    let mut kits = Vec::new();
    for folder in user_folders.iter().cloned().chain(hydrogen_folders()) {
        let mut found: Vec<PathBuf> =
            fs::read_dir(&folder).into_iter().flatten().flatten().map(|it| it.path()).collect();
        found.sort();
        kits.extend(found.into_iter().chain([folder]).filter(|kit| kit.join(KIT_FILE).is_file()));
    }
    let is_wanted = |other: &str| other.to_lowercase() == name.to_lowercase();
    let is_named =
        |kit: &Path| xml::read(&kit.join(KIT_FILE)).is_ok_and(|it| it.text_of("name").is_some_and(is_wanted));
    let by_folder =
        kits.iter().find(|kit| kit.file_name().is_some_and(|it| is_wanted(&it.to_string_lossy())));
    by_folder.or_else(|| kits.iter().find(|kit| is_named(kit))).cloned()
}
