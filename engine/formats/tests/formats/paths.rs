use backbeat_formats::paths::find;
use tempfile::tempdir;

use crate::put;

#[test]
fn backslashes_and_wrong_case_still_find_the_file() {
    let folder = tempdir().unwrap();
    let file = put(folder.path(), "Samples/Küche/Kick.wav", "x");
    let shouted = file.to_str().unwrap().replace("Kick.wav", "KICK.WAV");
    for written in
        ["Samples/Küche/Kick.wav", r"Samples\Küche\Kick.wav", r".\samples\KÜCHE\kick.WAV", &shouted]
    {
        assert_eq!(find(folder.path(), written).as_ref(), Some(&file), "{written}");
    }
    let from_below = find(&folder.path().join("Samples/Küche"), r"..\küche\kick.wav");
    assert_eq!(from_below.unwrap().canonicalize().unwrap(), file.canonicalize().unwrap());
}

#[test]
fn the_exact_spelling_wins() {
    let folder = tempdir().unwrap();
    for name in ["KICK.wav", "kick.wav", "a/b.wav", r"a\b.wav"] {
        let file = put(folder.path(), name, "x");
        assert_eq!(find(folder.path(), name), Some(file));
    }
}

#[test]
fn a_folder_of_the_right_case_without_the_file_is_passed_over() {
    let folder = tempdir().unwrap();
    put(folder.path(), "kit/snare.wav", "x");
    let file = put(folder.path(), "KIT/kick.wav", "x");
    assert_eq!(find(folder.path(), "kit/kick.wav"), Some(file));
    assert_eq!(find(folder.path(), "kit/tom.wav"), None);
    assert_eq!(find(folder.path(), "kit"), None);
}
