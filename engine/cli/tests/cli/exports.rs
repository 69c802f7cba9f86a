//! What `render` can write, beyond one WAV file of the whole song.

use std::fs;
use std::path::Path;
use std::process::Command;

use backbeat_formats::audio::{decode, decode_channels, probe};
use backbeat_testkit::{Running, SIGINT, onsets, songs, wait_until};
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::cli;
use crate::commands::{files, refuse, run, succeed};

const BAR: usize = 96_000;

/// What it says on standard error.
#[track_caller]
fn render(folder: &Path, options: &str) -> String {
    let output = run(folder, &format!("render . {options}"), "");
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{options}: {said}");
    said
}

fn noise(frames: usize, level: f32) -> Vec<f32> {
    let states = std::iter::successors(Some(1_u64), |state| Some(state * 48_271 % 2_147_483_647));
    let fading =
        |(frame, state): (usize, u64)| (state as f32 / 1.0737e9 - 1.0) * (1.0 - frame as f32 / frames as f32);
    states.take(frames).enumerate().map(fading).map(|value| value * level).collect()
}

/// Two bars of a kick on each beat. On a second track a snare, which rings for a second, ends each bar.
fn band(edits: Value) -> TempDir {
    let folder = tempdir().unwrap();
    let mut song = serde_json::to_value(songs::clicks(960, 2)).unwrap();
    song["instruments"] = json!([
        { "id": 1, "name": "Kick", "role": "kick", "layers": [{ "samplePaths": ["click.wav"] }] },
        { "id": 2, "name": "Snare", "role": "snare", "pan": 0.5, "layers": [{ "samplePaths": ["ring.wav"] }] },
        { "id": 3, "name": "Idle", "role": "crash", "layers": [{ "samplePaths": ["ring.wav"] }] },
    ]);
    let note = json!({ "instrumentId": 2, "offsetTick": 3360, "velocity": 1 });
    song["patterns"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "end", "lengthTicks": 3840, "notes": [note] }));
    let region =
        json!({ "id": "ends", "type": "groove", "startTick": 0, "lengthTicks": 7680, "patternId": "end" });
    song["tracks"].as_array_mut().unwrap().push(json!({ "id": "top", "name": "Top", "regions": [region] }));
    song["tracks"][0]["name"] = "Bottom".into();
    songs::save(&songs::edited(&serde_json::from_value(song).unwrap(), edits), folder.path());
    songs::write_wav(&folder.path().join("ring.wav"), &noise(BAR / 2, 0.3));
    folder
}

fn channels(folder: &Path, name: &str) -> Vec<Vec<f32>> {
    decode_channels(&folder.join(name)).unwrap().1
}

#[track_caller]
fn assert_same(sound: &[f32], due: &[f32]) {
    assert_eq!(sound.len(), due.len());
    let worst = sound.iter().zip(due).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
    assert!(worst < 1e-6, "they differ by {worst}");
}

#[track_caller]
fn assert_stems_sum_to_mix(folder: &Path, stems: &str, mix: &str) {
    let stems: Vec<_> =
        files(&folder.join(stems)).iter().map(|it| channels(&folder.join(stems), it)).collect();
    for (side, mix) in channels(folder, mix).iter().enumerate() {
        assert!(stems.iter().all(|stem| stem[side].len() == mix.len()));
        let sums = (0..mix.len()).map(|frame| stems.iter().map(|stem| stem[side][frame]).sum());
        assert_same(&sums.collect::<Vec<f32>>(), mix);
    }
}

/// The loudness and the true peak, by ffmpeg.
fn measured(file: &Path) -> (f64, f64) {
    let filter = "ebur128=peak=true:metadata=1,ametadata=print:file=-";
    let output = Command::new("ffmpeg").arg("-i").arg(file).args(["-af", filter, "-f", "null", "-"]).output();
    let printed = String::from_utf8(output.expect("this test needs ffmpeg").stdout).unwrap();
    let last = |key: &str| printed.lines().rev().find_map(|line| line.strip_prefix(key)?.parse::<f64>().ok());
    let sides = [0, 1].map(|side| last(&format!("lavfi.r128.true_peaks_ch{side}=")).unwrap_or(0.0));
    (last("lavfi.r128.I=").unwrap(), 20.0 * sides[0].max(sides[1]).log10())
}

fn figure(said: &str, label: &str) -> f64 {
    said.split(label).nth(1).and_then(|rest| rest.split(' ').next()?.parse().ok()).expect(said)
}

#[test]
fn the_extension_chooses_the_format_of_the_mix_and_its_stems() {
    let folder = band(json!([]));
    for (extension, magic) in
        [("wav", b"RIFF".as_slice()), ("FLAC", b"fLaC"), ("ogg", b"OggS"), ("mp3", b"\xff\xfb")]
    {
        render(folder.path(), &format!("-o out.{extension} --bitrate 128 --stems stems --mono-stems"));
        for (name, count) in
            [(format!("out.{extension}"), 2), (format!("stems/Kick.{}", extension.to_lowercase()), 1)]
        {
            let file = folder.path().join(&name);
            assert!(fs::read(&file).unwrap().starts_with(magic), "{name}");
            let info = probe(&file).unwrap();
            assert_eq!((info.channels, info.frames), (count, 2 * BAR + BAR * 3 / 8), "{name}");
        }
    }
}

#[test]
fn sixteen_bits_are_dithered_unless_told_otherwise_and_silence_stays_silent() {
    let folder = band(json!([]));
    let [exact, dithered, rounded] = ["--bits 32", "--bits 16", "--bits 16 --no-dither"].map(|options| {
        render(folder.path(), &format!("-o out.wav {options}"));
        channels(folder.path(), "out.wav").remove(0)
    });
    let worst =
        |sound: &[f32]| sound.iter().zip(&exact).map(|(a, b)| (a - b).abs() * 32_768.0).fold(0.0, f32::max);
    assert!(worst(&rounded) <= 0.5 && (1.0..=1.5).contains(&worst(&dithered)));
    assert!(dithered[1000..20_000].iter().all(|level| *level == 0.0));
}

#[test]
fn stems_of_each_kind_sum_to_the_mix() {
    let folder = band(json!([
        { "type": "mix", "change": { "type": "addBus", "id": "shells", "name": "Shells", "kind": "group" } },
        { "type": "mix", "change": { "type": "route", "strip": { "instrument": 2 }, "busId": "shells" } },
    ]));
    for (kind, due) in [
        ("instrument", ["Kick.wav", "Snare.wav"]),
        ("group", ["Kick.wav", "Shells.wav"]),
        ("track", ["Bottom.wav", "Top.wav"]),
    ] {
        render(folder.path(), &format!("-o out.wav --bits 32 --stems new/{kind} --stems-by {kind}"));
        assert_eq!(files(&folder.path().join("new").join(kind)), due);
        assert_stems_sum_to_mix(folder.path(), &format!("new/{kind}"), "out.wav");
    }
}

#[test]
fn the_click_has_a_stem_and_is_not_in_the_mix() {
    let folder = band(json!([]));
    render(folder.path(), "-o plain.wav");
    render(folder.path(), "-o out.wav --stems stems --click");
    assert_eq!(channels(folder.path(), "out.wav"), channels(folder.path(), "plain.wav"));
    let click = channels(folder.path(), "stems/Click.wav").remove(0);
    let sounds = |half_beat: &[f32]| half_beat.iter().any(|level| *level != 0.0);
    let heard: Vec<bool> = click.chunks(BAR / 8).map(sounds).collect();
    assert_eq!(heard, [[true, false].repeat(8), vec![false; 3]].concat());
}

#[test]
fn a_stem_stays_in_its_folder_and_spares_the_mix_and_the_samples() {
    let rename = |id, name| json!({ "type": "updateInstrument", "instrumentId": id, "name": name });
    let folder = band(json!([rename(1, "../Mix"), rename(2, "ring")]));
    let sample = fs::read(folder.path().join("ring.wav")).unwrap();
    render(folder.path(), "-o mix.wav --stems .");
    assert_eq!(
        files(folder.path()),
        ["Mix 2.wav", "click.wav", "mix.wav", "project.json", "ring 2.wav", "ring.wav"]
    );
    assert_eq!(fs::read(folder.path().join("ring.wav")).unwrap(), sample);
}

#[test]
fn a_section_or_the_loop_starts_at_its_first_bar_and_rings_out() {
    let folder = band(json!([
        { "type": "addSection", "name": "Verse", "startTick": 3840, "bars": 1 },
        { "type": "setLoop", "startTick": 960, "endTick": 2880 },
    ]));
    render(folder.path(), "-o loop.wav --loop");
    let looped = decode(&folder.path().join("loop.wav")).unwrap().left;
    assert_eq!((onsets(&looped), looped.len()), (vec![0, 24_000], BAR / 2));

    render(folder.path(), "-o song.wav");
    render(folder.path(), "-o verse.wav --section verse");
    let [song, verse] = ["song.wav", "verse.wav"].map(|name| channels(folder.path(), name).remove(0));
    assert_eq!(onsets(&verse[..BAR / 2]), [0, 24_000]);
    assert_same(&verse[BAR / 2..], &song[BAR + BAR / 2..]);
}

#[test]
fn a_seamless_loop_is_what_its_bars_sound_like_after_many_passes() {
    // In the shorter loop the snare rings through several passes.
    for (start, end) in [(0, 3840), (3360, 3840)] {
        let folder = band(json!([{ "type": "setLoop", "startTick": start, "endTick": end }]));
        render(folder.path(), "-o once.wav --bits 32 --loop");
        render(folder.path(), "-o out.wav --bits 32 --loop --seamless --stems stems");
        let (once, period) = (channels(folder.path(), "once.wav").remove(1), (end - start) * 25);
        assert!(once.len() > period);
        let passes = (0..period).map(|frame| once[frame..].iter().step_by(period).sum());
        assert_same(&channels(folder.path(), "out.wav")[1], &passes.collect::<Vec<f32>>());
        assert_stems_sum_to_mix(folder.path(), "stems", "out.wav");
    }
}

#[test]
fn a_seamless_song_ends_with_its_last_bar() {
    let mut song = serde_json::to_value(songs::clicks(960, 2)).unwrap();
    song["tracks"][0]["regions"][0]["lengthTicks"] = 4800.into();
    let folder = tempdir().unwrap();
    songs::save(&serde_json::from_value(song).unwrap(), folder.path());
    render(folder.path(), "-o out.flac --seamless");
    assert_eq!(probe(&folder.path().join("out.flac")).unwrap().frames, 2 * BAR);
}

#[test]
fn loudness_and_true_peak_agree_with_ffmpeg() {
    let folder = band(json!([]));
    for options in ["--rate 44100", "--rate 48000 --mono", "--rate 96000", "--seamless --stems stems"] {
        let said = render(folder.path(), &format!("-o out.wav --bits 32 --loudness -26 {options}"));
        let (lufs, true_peak) = measured(&folder.path().join("out.wav"));
        assert!(
            (lufs + 26.0).abs() < 0.1 && (lufs - figure(&said, "Loudness: ")).abs() < 0.1,
            "{lufs}: {said}"
        );
        assert!((true_peak - figure(&said, "True peak: ")).abs() < 0.2, "{true_peak}: {said}");
    }
    assert_stems_sum_to_mix(folder.path(), "stems", "out.wav");
}

#[test]
fn normalising_says_when_it_stops_short_or_clips() {
    let folder = band(json!([]));
    let said = render(folder.path(), "-o out.wav --loudness -5");
    let (lufs, true_peak) = measured(&folder.path().join("out.wav"));
    assert!((true_peak + 1.0).abs() < 0.2 && !said.contains("clip"), "{true_peak}: {said}");
    assert!((figure(&said, "The export is ") - (-5.0 - lufs)).abs() < 0.15, "{lufs}: {said}");

    let said = render(folder.path(), "-o out.wav --loudness -5 --no-ceiling --stems stems");
    assert!(said.contains("The export clips by") && said.contains("Stems clip: Kick.wav by"), "{said}");

    let silent = band(json!([{ "type": "setLoop", "startTick": 38_400, "endTick": 42_240 }]));
    let said = render(silent.path(), "-o out.wav --loop --loudness -14");
    assert!(said.contains("not normalised") && said.contains("silent"), "{said}");
}

#[test]
fn a_missing_plugin_is_bypassed_with_a_notice() {
    let folder = band(json!([]));
    render(folder.path(), "-o plain.wav");
    let add = json!({ "type": "addEffect", "strip": "master", "kind": "lv2:urn:example:gone" });
    succeed(folder.path(), "apply .", &json!({ "type": "mix", "change": add }).to_string());
    assert!(render(folder.path(), "-o out.wav").contains("urn:example:gone is not installed"));
    assert_eq!(channels(folder.path(), "out.wav"), channels(folder.path(), "plain.wav"));
}

#[test]
fn a_refused_export_leaves_every_file_as_it_was() {
    let folder = band(json!([{ "type": "setLoop", "startTick": 0, "endTick": 38_400_000 }]));
    fs::create_dir_all(folder.path().join("stems/Snare.wav")).unwrap();
    for name in ["out.wav", "stems/Kick.wav"] {
        fs::write(folder.path().join(name), "old").unwrap();
    }
    let before = files(folder.path());
    for (options, cause) in [
        ("-o out.wav --stems stems", "Snare.wav: it is a folder"),
        ("-o out.wav --stems click.wav", "click.wav: it is a file"),
        ("-o no/out.wav --stems new/stems", "no/out.wav"),
        ("-o out.mp3 --rate 96000 --stems new", "48000"),
        ("-o out.flac --bits 32", "16 or 24"),
        ("-o out.mp3 --bitrate 7", "128, 192"),
        ("-o out.wav --loop --stems new", "4 GiB"),
        ("-o out.wav --section Chorus", "Chorus"),
        ("-o out.wav --loudness 14", "-60 to 0"),
        ("-o out.wav --loudness NaN", "-60 to 0"),
        ("-o out.wav --click", "--stems"),
    ] {
        refuse(folder.path(), &format!("render . {options}"), "", cause);
    }
    assert_eq!(files(folder.path()), before);
    assert_eq!(files(&folder.path().join("stems")), ["Kick.wav", "Snare.wav"]);
    assert!(
        ["out.wav", "stems/Kick.wav"]
            .iter()
            .all(|name| fs::read(folder.path().join(name)).unwrap() == b"old")
    );
}

#[test]
fn an_interrupted_export_takes_its_stems_and_their_folder_with_it() {
    let folder = tempdir().unwrap();
    songs::save(&songs::clicks(960, 40_000), folder.path());
    let stems = folder.path().join("new/stems");
    for options in ["", "--loudness -20"] {
        let arguments = format!("render . -o out.flac --stems new/stems {options}");
        let mut render = Running::quietly(&mut cli(folder.path(), &arguments));
        wait_until("the stem to begin", || stems.exists() && files(&stems).len() == 1);
        render.signal(SIGINT);
        assert_eq!(render.wait().code(), Some(1));
        assert_eq!(files(folder.path()), ["click.wav", "project.json"]);
    }
}
