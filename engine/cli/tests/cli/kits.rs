//! `kit` and `--kit`.

use std::fs;
use std::path::Path;

use backbeat_formats::audio;
use backbeat_testkit::songs;
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::cli;

/// From the Debian packages hydrogen-drumkits and avldrums.lv2-soundfont.
const HAND_DRUMS: [&str; 2] = ["circAfrique v4", "Gimme A Hand 1.0"];
const SOUNDFONT: &str = "Black_Pearl_4_LV2";

/// Standard output or, if it fails, standard error.
fn run(folder: &Path, arguments: &str, kit: &str) -> Result<String, String> {
    let output = cli(folder, arguments).arg(kit).env("XDG_CONFIG_HOME", folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        return Ok(text(output.stdout));
    }
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
    Err(text(output.stderr))
}

/// The sides of a song with one hit of one role.
fn render(folder: &Path, role: &str, kit: &str) -> Result<(Vec<f32>, Vec<f32>), String> {
    let change = json!({ "type": "setRole", "role": role });
    let edits = json!([{ "type": "changeSound", "instrumentId": 1, "change": change }]);
    songs::save(&songs::edited(&songs::clicks(3840, 1), edits), folder);
    run(folder, "render . -o out.wav --bits 32 --kit", kit)?;
    let audio = audio::decode(&folder.join("out.wav")).unwrap();
    Ok((audio.left, audio.right.unwrap()))
}

#[test]
fn a_kit_in_a_folder_of_the_users_is_found_by_name_described_and_played() {
    let home = tempdir().unwrap();
    let (home, kit) = (home.path(), home.path().join("mine/Tin"));
    fs::create_dir_all(&kit).unwrap();
    fs::create_dir(home.join("backbeat")).unwrap();
    fs::write(home.join("backbeat/settings.json"), json!({ "kitFolders": [home.join("mine")] }).to_string())
        .unwrap();
    songs::write_wav(&kit.join("kick.wav"), &[0.5; 8]);
    let regions =
        "<region> key=40 sample=KICK.wav pan=-50 phase=invert cutoff=9 <region> key=41 sample=snare.wav";
    fs::write(kit.join("Tin.sfz"), regions).unwrap();

    let described: Value = serde_json::from_str(&run(home, "kit --json", "tin").unwrap()).unwrap();
    assert_eq!((&described["name"], &described["instruments"][0]["role"]), (&json!("Tin"), &json!("kick")));
    assert_eq!(described["missing"], json!([kit.join("snare.wav")]));
    assert_eq!(described["ignored"], json!(["Opcodes: cutoff"]));
    assert!(run(home, "kit", "--json").unwrap().contains(r#"{"name":"Tin","format":"SFZ""#));

    let (left, right) = render(home, "kick", "Tin").unwrap();
    assert_eq!((left[0], right[0], left[8]), (-0.5, -0.25, 0.0));
    assert!(render(home, "snare", "mine/Tin").unwrap_err().contains("snare.wav"));
    assert!(run(home, "kit --preset 1", "Tin").unwrap_err().contains("only for a SoundFont"));
    assert!(run(home, "kit", "mine/Gone.sfz").unwrap_err().contains("mine/Gone.sfz"));
}

#[test]
fn a_groove_plays_on_hand_drums_and_on_a_soundfont() {
    let folder = tempdir().unwrap();
    for kit in HAND_DRUMS.into_iter().chain([SOUNDFONT]) {
        for role in ["kick", "snare", "hat-open", "tom-low", "ride"] {
            let (left, _) = render(folder.path(), role, kit).unwrap();
            assert!(left.iter().any(|level| level.abs() > 0.02), "{kit} has no {role}");
        }
    }
}
