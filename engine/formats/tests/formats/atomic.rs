use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

use backbeat_formats::atomic::write;
use tempfile::tempdir;

use crate::{assert_refused, names_in, put};

#[test]
fn a_file_is_replaced_at_once_and_keeps_its_mode() {
    let folder = tempdir().unwrap();
    let path = put(folder.path(), "song", "old");
    fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
    let reader = fs::File::open(&path).unwrap();

    write(&path, b"new").unwrap();

    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
    assert_eq!(fs::metadata(&path).unwrap().mode() & 0o777, 0o640);
    assert_eq!(names_in(folder.path()), ["song"]);
}

#[test]
fn a_link_stays_a_link() {
    let folder = tempdir().unwrap();
    let (target, link) = (put(folder.path(), "real/song", "old"), folder.path().join("link"));
    symlink("real/song", &link).unwrap();
    write(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(target).unwrap(), b"new");
}

#[test]
fn what_cannot_be_replaced_is_refused_by_name_and_left_alone() {
    let folder = tempdir().unwrap();
    let locked = put(folder.path(), "locked", "old");
    fs::set_permissions(&locked, Permissions::from_mode(0o444)).unwrap();

    assert_refused(write(&locked, b"new"), &["locked", "read-only"]);
    assert_refused(write(folder.path(), b"new"), &["it is a folder"]);
    assert_refused(write(&folder.path().join("nowhere/song"), b"new"), &["cannot write", "nowhere/song"]);
    assert_eq!(fs::read(locked).unwrap(), b"old");
    assert_eq!(names_in(folder.path()), ["locked"]);
}
