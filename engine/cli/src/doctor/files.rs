//! The kits that are installed, and the places where Backbeat keeps things.

use std::path::{Path, PathBuf};

use backbeat_formats::kit::installed;
use backbeat_session::{Library, Options, catalog, check_settings, kits, log_file};
use rustix::fs::{Access, access};

use super::Finding;

const MOST_NAMED: usize = 6;

pub(super) fn check_kits() -> Vec<Finding> {
    let built_in: Vec<&str> = catalog().kits.iter().map(|kit| kit.name.as_str()).collect();
    let mut findings = vec![Finding::ok(format!("Built in: {}.", built_in.join(", ")))];

    let folders = kits::user_folders();
    let found = installed::find_all(&folders);
    let mut names: Vec<&str> = found.iter().take(MOST_NAMED).map(|kit| kit.name.as_str()).collect();
    names.extend((found.len() > MOST_NAMED).then_some("and more"));
    findings.push(match found.len() {
        0 => Finding::note(
            "No sampled kit was found.",
            "Install hydrogen-drumkits or avldrums.lv2-soundfont, or add a folder of kits in the kit panel.",
        ),
        count => {
            Finding::ok(format!("{count} installed: {}. `backbeat-cli kit` lists them.", names.join(", ")))
        }
    });
    findings.extend(folders.iter().filter(|folder| !folder.is_dir()).map(|folder| {
        let message = format!("Your folder of kits {} is not there.", folder.display());
        Finding::note(message, "Mount its disk, or remove it in the kit panel.")
    }));
    findings
}

pub(super) fn check_folders() -> Vec<Finding> {
    let folder_of = |file: Option<PathBuf>| Some(file?.parent()?.to_owned());
    let folders = [
        ("Settings", folder_of(Options::default().settings_file), "XDG_CONFIG_HOME"),
        ("Your patterns", Library::default_folder(), "XDG_DATA_HOME"),
        ("Your kits", installed::own_folder(), "XDG_DATA_HOME"),
        ("Log and recovery", folder_of(log_file()), "XDG_STATE_HOME"),
    ];
    let mut findings = Vec::from(folders.map(|(purpose, folder, variable)| match folder {
        None => Finding::problem(format!("{purpose}: no folder."), format!("Set HOME or {variable}.")),
        Some(folder) => match obstacle(&folder) {
            None => Finding::ok(format!("{purpose}: {}", folder.display())),
            Some(obstacle) => Finding::problem(
                format!("{purpose}: {} cannot be written.", folder.display()),
                format!("Make {} a folder that you can write, or set {variable}.", obstacle.display()),
            ),
        },
    }));
    findings.extend(check_settings().err().map(|cause| {
        let advice = "Mend or delete it. Until then default settings are used, and none are saved.";
        Finding::problem(format!("{cause}."), advice)
    }));
    findings
}

/// What would stop a file from being made in `folder`, which need not exist yet.
fn obstacle(folder: &Path) -> Option<&Path> {
    let nearest = folder.ancestors().find(|path| path.symlink_metadata().is_ok())?;
    let is_writable = nearest.is_dir() && access(nearest, Access::WRITE_OK | Access::EXEC_OK).is_ok();
    (!is_writable).then_some(nearest)
}
