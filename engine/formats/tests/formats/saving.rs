//! Backups, checkpoints and the journal.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::{Duration, UNIX_EPOCH};

use backbeat_formats::project::journal::{Entry, Origin, replay};
use backbeat_formats::project::{self, Fingerprint, Replaces, versions};
use backbeat_model::Song;
use tempfile::tempdir;

use crate::{assert_refused, names_in, put};

fn save(name: &str, file: &Path) -> Fingerprint {
    project::save_over(&Song::new(name), file.parent().unwrap(), file, Replaces::Anything).unwrap()
}

fn backed_up(file: &Path) -> Vec<String> {
    versions::list(file).iter().map(|it| project::load(&it.file).unwrap().name).collect()
}

#[test]
fn a_save_keeps_what_it_replaces_once() {
    let folder = tempdir().unwrap();
    let (file, other) = (folder.path().join("project.json"), folder.path().join("project.1.json"));
    for name in ["a", "a", "b", "b", "c"] {
        save(name, &file);
    }
    save("x", &other);
    let known = save("y", &other);
    assert_eq!((backed_up(&file), backed_up(&other)), (vec!["b".into(), "a".into()], vec!["x".into()]));
    assert_eq!(Fingerprint::of_file(&other).unwrap(), Some(known));
}

#[test]
fn backups_thin_out_with_age_and_other_files_stay() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("project.json");
    let own = put(folder.path(), "backups/project.old.json", "mine");
    // Two saves a day for 30 days, two an hour for 12 hours, and 30 in a minute.
    let seconds = (0..60).map(|half_day| half_day * 43_200);
    let seconds = seconds.chain((0..24).map(|half_hour| 30 * 86_400 + half_hour * 1800));
    for second in seconds.chain((0..30).map(|second| 30 * 86_400 + 12 * 3600 + second)) {
        save(&format!("{}d {}h {}s", second / 86_400, second / 3600 % 24, second % 3600), &file);
        File::open(&file).unwrap().set_modified(UNIX_EPOCH + Duration::from_secs(second)).unwrap();
    }
    let latest = (19..29).rev().map(|second| format!("30d 12h {second}s"));
    let hours = (3..=12).rev().map(|hour| format!("30d {hour}h 0s"));
    let days = (11..=30).rev().map(|day| format!("{day}d 0h 0s"));
    assert_eq!(backed_up(&file), latest.chain(hours).chain(days).collect::<Vec<_>>());
    assert!(own.exists());
}

#[test]
fn what_another_program_wrote_is_replaced_only_when_asked_and_backed_up() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("project.json");
    let save_mine = |replaces| project::save_over(&Song::new("mine"), folder.path(), &file, replaces);
    let known = Replaces::Known(Some(save("old", &file)));
    fs::write(&file, "theirs").unwrap();
    assert_refused(save_mine(known), &["project.json", "changed on disk"]);

    let in_the_way = put(folder.path(), "backups", "a file");
    assert_refused(save_mine(Replaces::Anything), &["backups"]);
    fs::remove_file(in_the_way).unwrap();
    save_mine(Replaces::Anything).unwrap();
    assert_eq!(fs::read(&versions::list(&file)[0].file).unwrap(), b"theirs");

    let newer = r#"{"fileFormatVersion": 2, "tracks": 7}"#;
    fs::write(&file, newer).unwrap();
    assert_refused(save_mine(Replaces::Anything), &["project.json", "newer Backbeat"]);
    assert_eq!(fs::read_to_string(&file).unwrap(), newer);
}

#[test]
fn a_checkpoint_may_have_any_name() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("project.json");
    let add = |name: &str| versions::add_checkpoint(&Song::new("kept"), folder.path(), &file, name);
    let widest = "🥁".repeat(50);
    let names = ["../..", "a/b\\c\0\n", "%2F", "same", "same", ".json", &widest];
    names.iter().for_each(|name| add(name).unwrap());
    let listed = versions::list(&file);
    assert!(listed.iter().rev().map(|it| it.checkpoint.as_deref().unwrap()).eq(names));
    assert!(listed.iter().all(|it| versions::project_folder(&it.file) == Some(folder.path())));
    for users_own in ["backups/project.json", "backups/song.2.json", "old/project.2.json"] {
        assert_eq!(versions::project_folder(&folder.path().join(users_own)), None);
    }
    assert_eq!(names_in(folder.path()), ["checkpoints"]);
    assert_refused(add(&"x".repeat(51)), &["50 letters"]);
}

/// A journal of songs with these names, and where each one's line ends.
fn journal_of(names: &[String], origin: &Origin) -> (Vec<u8>, Vec<usize>) {
    let entries: Vec<_> =
        names.iter().map(|it| Entry::new(&Song::new(it), origin.clone()).unwrap()).collect();
    let mut journal = entries[0].first_line().unwrap();
    let mut ends = vec![journal.len()];
    for pair in entries.windows(2) {
        journal.extend(pair[1].line_after(&pair[0]).unwrap().unwrap());
        ends.push(journal.len());
    }
    (journal, ends)
}

#[test]
fn a_journal_cut_or_damaged_at_any_byte_gives_every_change_before_it() {
    let mut random = fastrand::Rng::with_seed(9);
    // Letters that share their first or last bytes.
    let mut name =
        || (0..random.usize(..6)).map(|_| random.choice(['a', 'ä', 'ö', 'Ĥ', '🥁', '\n']).unwrap()).collect();
    let names: Vec<String> = (0..60).map(|_| name()).collect();
    let origin = Origin { base: OsStr::from_bytes(b"/Lieder \xe4").into(), ..Origin::default() };
    let (journal, ends) = journal_of(&names, &origin);
    for at in 0..journal.len() {
        let (mut damaged, mut zeroed) = (journal.clone(), journal.clone());
        damaged[at] ^= 0x40;
        zeroed[at..].fill(0);
        let whole_lines = |length: usize| ends.iter().filter(|end| **end <= length).count();
        // A line needs no line break at the end of the file.
        for (left, lines) in
            [(&journal[..at], whole_lines(at + 1)), (&damaged, whole_lines(at)), (&zeroed, whole_lines(at))]
        {
            match replay(Path::new("x.journal"), left) {
                Ok(found) => assert_eq!(found, (Song::new(&names[lines - 1]), origin.clone()), "byte {at}"),
                refused if lines == 0 => assert_refused(refused, &["x.journal", "first line"]),
                Err(error) => panic!("byte {at}: {error}"),
            }
        }
    }
}

#[test]
fn a_version_1_journal_is_read() {
    let (song, origin) = replay(Path::new("x"), include_bytes!("version-1.journal")).unwrap();
    assert_eq!((song, origin.file), (Song::new("Später"), Some("/songs/a/project.json".into())));
}
