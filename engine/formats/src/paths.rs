//! Finding the files that other files name.

use std::fs;
use std::path::{Component, Path, PathBuf};

/// Where folders differ only in case, a path that goes in and out of them has ever more readings.
const MOST_FOLDERS_SEARCHED: usize = 256;

/// The file that `written` means, seen from the folder `base`. It is tried as written first, and then as
/// Windows would read it: with backslashes between folders, and in any letter case.
pub fn find(base: &Path, written: &str) -> Option<PathBuf> {
    let exact = base.join(written);
    if exact.is_file() {
        return Some(exact);
    }
    let slashed = written.replace('\\', "/");
    let parts: Vec<Component> = Path::new(&slashed).components().collect();
    let base = if base.as_os_str().is_empty() { Path::new(".") } else { base };
    let mut searches = MOST_FOLDERS_SEARCHED;
    find_in_any_case(base.into(), &parts, &mut searches)
}

fn find_in_any_case(found: PathBuf, parts: &[Component], searches: &mut usize) -> Option<PathBuf> {
    let Some((part, rest)) = parts.split_first() else {
        return found.is_file().then_some(found);
    };
    let exact = if *part == Component::CurDir { found.clone() } else { found.join(part) };
    let exact_match = if exact.exists() { find_in_any_case(exact.clone(), rest, searches) } else { None };
    exact_match.or_else(|| {
        let Component::Normal(name) = part else { return None };
        *searches = searches.checked_sub(1)?;
        let wanted = name.to_str()?.to_lowercase();
        let mut others: Vec<PathBuf> = (fs::read_dir(&found).ok()?.flatten())
            .filter(|entry| entry.file_name().to_str().is_some_and(|name| name.to_lowercase() == wanted))
            .map(|entry| entry.path())
            .filter(|other| *other != exact)
            .collect();
        // The order of a folder's entries differs between machines.
        others.sort();
        others.into_iter().find_map(|other| find_in_any_case(other, rest, searches))
    })
}

/// The folder that holds `file`; `.` for a bare name.
pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
