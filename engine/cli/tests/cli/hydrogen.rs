//! Hydrogen's packaged demo songs, rendered whole by `h2cli` and by Backbeat with humanize off.

use std::fs::{self, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Output};

use backbeat_formats::audio::{self, Audio};
use tempfile::{TempDir, tempdir};

use crate::cli;

const DATA: &str = "/usr/share/hydrogen/data";
/// That of the kits' samples, so that neither program resamples.
const RATE: u32 = 44_100;
const NOBODY: u32 = 65_534;
/// Full swing is this many of our ticks.
const SWING_TICKS: f64 = 120.0;
const SWING_FAULT_FRAMES: f64 = 2000.0;

/// With the text of every element called `name` replaced.
fn with(song: &str, name: &str, text: &str) -> String {
    let (open, close) = (format!("<{name}>"), format!("</{name}>"));
    let replaced =
        |part: &str| part.split_once(&close).map_or(part.into(), |(_, rest)| format!("{text}{close}{rest}"));
    song.split(&open).map(replaced).collect::<Vec<String>>().join(&open)
}

fn number(song: &str, name: &str) -> f64 {
    song.split(&format!("<{name}>")).nth(1).and_then(|rest| rest.split('<').next()?.parse().ok()).unwrap()
}

/// Hydrogen's render, and ours.
fn render(home: &Path, song: &str) -> [Audio; 2] {
    let (file, output) = (home.join("song.h2song"), home.join("out.wav"));
    fs::write(&file, song).unwrap();
    let take = |run: io::Result<Output>| {
        let said = String::from_utf8_lossy(&run.unwrap().stderr).into_owned();
        let audio = audio::decode(&output).unwrap_or_else(|error| panic!("{error}\n{said}"));
        fs::remove_file(&output).unwrap();
        audio
    };
    let h2cli = || {
        let mut command = Command::new("h2cli");
        command.arg("-s").arg(&file).arg("-o").arg(&output).args(["-r", &RATE.to_string(), "-b", "32"]);
        command.env("QT_QPA_PLATFORM", "offscreen").env("HOME", home).current_dir(home);
        command
    };
    // Run by root, it leaves a backup beside every installed kit that it would like to upgrade.
    let theirs = take(h2cli().uid(NOBODY).output().or_else(|_| h2cli().output()));
    let mut ours = cli(home, &format!("render song.h2song -o out.wav --rate {RATE} --bits 32"));
    [theirs, take(ours.env("HOME", home).env("XDG_CONFIG_HOME", home).output())]
}

/// With these drivers Hydrogen opens no server and no device.
fn make_home() -> TempDir {
    let home = tempdir().unwrap();
    let settings = fs::read_to_string(format!("{DATA}/hydrogen.default.conf")).unwrap();
    let (folder, file) = (home.path().join(".hydrogen"), home.path().join(".hydrogen/hydrogen.conf"));
    fs::create_dir(&folder).unwrap();
    fs::write(&file, with(&with(&settings, "audio_driver", "Fake"), "driverName", "None")).unwrap();
    for path in [home.path(), &folder, &file] {
        fs::set_permissions(path, Permissions::from_mode(0o777)).unwrap();
    }
    home
}

/// Over both channels. Also returns our level against Hydrogen's, in decibels.
fn correlation([theirs, ours]: &[Audio; 2]) -> (f64, f64) {
    let dot = |a: &Audio, b: &Audio| {
        let sides = [(&a.left, &b.left), (a.right.as_ref().unwrap(), b.right.as_ref().unwrap())];
        let mut sum = 0.0;
        for (a, b) in sides {
            let (a, b, mut at) = (a.as_slice(), b.as_slice(), a.len().min(b.len()));
            while at > 0 {
                at -= 1;
                sum += (a[at] * b[at]) as f64;
            }
        }
        sum
    };
    let energies = [dot(theirs, theirs), dot(ours, ours)];
    (dot(theirs, ours) / (energies[0] * energies[1]).sqrt(), 10.0 * (energies[1] / energies[0]).log10())
}

/// The frames on which a song of clicks has one.
fn onsets(audio: &Audio) -> Vec<usize> {
    let sides = audio.left.iter().zip(audio.right.as_ref().unwrap());
    sides
        .enumerate()
        .filter(|(_, (left, right))| left.abs() + right.abs() > 1e-5)
        .map(|(frame, _)| frame)
        .collect()
}

fn write_click(file: &Path) {
    let mut click = [0.0; 64];
    click[0] = 0.25;
    let mut wav = audio::WavWriter::create(file, RATE, audio::WavEncoding::Int16).unwrap();
    wav.write(&click, &click).unwrap();
    wav.finish().unwrap();
}

/// Hydrogen 1.2.0-beta scales a swung note's whole position where it means to scale its delay, and then limits the
/// error, so it plays such notes 2,000 frames early. Songs are compared straight, and then swung note by note.
fn compare(name: &str) {
    let home = make_home();
    let song = fs::read_to_string(format!("{DATA}/demo_songs/{name}.h2song")).unwrap();
    let song = with(&with(&song, "humanize_time", "0"), "humanize_velocity", "0");
    let straight = with(&song, "swing_factor", "0");
    let click = home.path().join("click.wav");
    write_click(&click);
    let clicks = |song: &str| {
        render(home.path(), &with(song, "filename", click.to_str().unwrap())).map(|it| onsets(&it))
    };

    let [theirs, ours] = clicks(&straight);
    assert!(theirs.len() == ours.len() && ours.len() > 100, "{} onsets, not {}", ours.len(), theirs.len());
    let apart = theirs.iter().zip(&ours).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
    assert!(apart <= 1, "onsets are {apart} frames apart");
    let (alike, level) = correlation(&render(home.path(), &straight));
    println!("{name}: {} onsets within {apart} frames, correlation {alike:.4}, {level:+.2} dB", ours.len());
    assert!(alike >= 0.99 && level.abs() < 0.1, "the correlation is {alike:.4}, at {level:+.2} dB");

    let tick = f64::from(RATE) * 60.0 / number(&song, "bpm") / 960.0;
    let delay = number(&song, "swing_factor") * SWING_TICKS * tick;
    if delay > 0.0 {
        let [theirs, swung] = clicks(&song);
        let has = |onsets: &[usize], frame: f64| onsets.iter().any(|it| (*it as f64 - frame).abs() <= tick);
        assert_eq!([theirs.len(), swung.len()], [ours.len(); 2]);
        for written in ours.into_iter().map(|frame| frame as f64) {
            let they_swing = has(&theirs, written + delay) || has(&theirs, written - SWING_FAULT_FRAMES);
            let both_straight = has(&theirs, written) && has(&swung, written);
            assert!(
                both_straight || they_swing && has(&swung, written + delay),
                "the note at frame {written}"
            );
        }
    }
}

macro_rules! demos {
    ($($test:ident $file:literal)*) => { $(#[test] fn $test() { compare($file) })* };
}

demos! {
    diddley_sounds_as_in_hydrogen "GM_kit_Diddley"
    jazzy_sounds_as_in_hydrogen "GM_kit_Jazzy"
    demo_1_sounds_as_in_hydrogen "GM_kit_demo1"
    demo_2_sounds_as_in_hydrogen "GM_kit_demo2"
    demo_3_sounds_as_in_hydrogen "GM_kit_demo3"
    the_808_demo_sounds_as_in_hydrogen "TR808kit-demo"
    georgy_porgy_sounds_as_in_hydrogen "tutorial_georgyporgy"
}
