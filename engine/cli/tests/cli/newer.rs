//! What a newer Backbeat wrote is refused by name, and left untouched.

use std::fs;

use tempfile::tempdir;

use crate::commands::{files, refuse, run, succeed};

/// A later format may spell all else in any way, and need not put its version first.
const NEWER: &str = r#"{"name": "Mine", "instruments": "spelled anew", "fileFormatVersion": 2}"#;

#[test]
fn a_project_is_neither_read_nor_written_over() {
    let home = tempdir().unwrap();
    let (folder, file) = (home.path(), home.path().join("newer/project.json"));
    succeed(folder, "new song", "");
    fs::create_dir(folder.join("newer")).unwrap();
    fs::write(&file, NEWER).unwrap();
    let rename = r#"{"type": "renameSong", "name": "x"}"#;
    for arguments in [
        "events newer",
        "render newer -o out.wav",
        "apply newer",
        "convert newer out.mid",
        "convert newer out",
    ] {
        refuse(folder, arguments, rename, "newer/project.json: fileFormatVersion is 2");
    }
    refuse(
        folder,
        "convert song newer --replace",
        "",
        "newer/project.json: fileFormatVersion is 2, so it is from a newer",
    );
    for arguments in ["convert song newer", "new newer", "compose --style rock -o newer"] {
        refuse(folder, arguments, "", "already a project");
    }
    assert_eq!(fs::read_to_string(file).unwrap(), NEWER);
    assert_eq!(files(&folder.join("newer")), ["project.json"]);
}

#[test]
fn a_kit_a_pattern_and_settings_are_named_and_left_alone() {
    let home = tempdir().unwrap();
    let folder = home.path();
    let stored = ["backbeat/kits/Mine/kit.json", "backbeat/library/mine.json", "backbeat/settings.json"]
        .map(|it| folder.join(it));
    for file in &stored {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, NEWER).unwrap();
    }
    refuse(folder, "kit backbeat/kits/Mine", "", "kit.json: fileFormatVersion is 2");
    let library = run(folder, "library", "");
    let said = String::from_utf8_lossy(&library.stderr);
    assert!(library.status.success() && said.contains("mine.json: fileFormatVersion is 2"), "{said}");
    assert!(said.contains("settings.json: it is in version 2"), "{said}");

    let over_kit =
        backbeat_formats::kit::own::save("Mine", Vec::new(), folder, stored[0].parent().unwrap(), |_| {
            std::ops::ControlFlow::Continue(())
        });
    let over_pattern =
        backbeat_formats::library::own::save(&backbeat_session::catalog().library[0], &stored[1]);
    for refusal in [over_kit.unwrap_err(), over_pattern.unwrap_err()] {
        assert!(refusal.to_string().contains("never written over"), "{refusal}");
    }
    assert!(stored.iter().all(|file| fs::read_to_string(file).unwrap() == NEWER));
}
