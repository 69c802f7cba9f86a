//! Finding, reading and saving kits.

mod desk;
mod found;
mod headroom;
mod saving;

use std::path::{Path, PathBuf};

pub use backbeat_formats::kit::Choices;
use backbeat_formats::kit::{self, installed};
pub(crate) use desk::KitDesk;
pub use found::FoundKit;

use crate::events::Events;
use crate::store::Store;
use crate::{Options, SessionError, catalog};

/// Of installed kits, in the answer to a name that none has.
const MOST_NAMED: usize = 30;

/// A built-in or installed kit by its name, or a kit in any format by its path.
pub fn find(name_or_path: impl AsRef<Path>) -> Result<FoundKit, SessionError> {
    find_with(name_or_path.as_ref(), &Choices::default())
}

pub fn find_with(wanted: &Path, choices: &Choices) -> Result<FoundKit, SessionError> {
    let name = wanted.to_string_lossy();
    if let Some(built_in) = catalog().kit(&name) {
        return Ok(built_in.into());
    }
    let read = |path: &Path| Ok(kit::read(path, choices)?.into());
    if name.contains('/') && wanted.exists() || kit::is_kit(wanted) {
        return read(wanted);
    }
    let installed = installed::find_all(&user_folders());
    if let Some(kit) = installed.iter().find(|kit| kit.is_called(&name)) {
        return read(&kit.path);
    }
    if name.contains(['/', '#']) || wanted.exists() {
        return read(wanted);
    }
    let built_in = catalog().kits.iter().map(|kit| kit.name.as_str());
    let mut names: Vec<&str> =
        built_in.chain(installed.iter().map(|kit| kit.name.as_str()).take(MOST_NAMED)).collect();
    names.extend((installed.len() > MOST_NAMED).then_some("and more"));
    Err(SessionError::Refused(format!(
        "there is no kit or file \"{name}\"; the kits are {}",
        names.join(", ")
    )))
}

/// The folders that the user has added in the window.
pub fn user_folders() -> Vec<PathBuf> {
    Store::open(Options::default().settings_file, false, Events::default()).get(|it| it.kit_folders.clone())
}
