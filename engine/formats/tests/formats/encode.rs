//! `ffmpeg` and `sox` read the files, so that the encoders are checked against other programs.

use std::fs;
use std::path::Path;

use backbeat_formats::audio::{AudioFile, AudioSpec, Bitrate, Encoding, Spool, WavEncoding, decode_channels};
use tempfile::tempdir;

use crate::{assert_refused, match_db, names_in, put, read_back, sine};

const WAV_16: Encoding = Encoding::Wav(WavEncoding::Int16);
const MP3: Encoding = Encoding::Mp3(Bitrate::Kbps256);
const VORBIS: Encoding = Encoding::Vorbis(Bitrate::Kbps256);
/// Each with how well it must match in decibels, and a program that reads it to its exact length.
const KINDS: [(&str, Encoding, f64, &str); 7] = [
    ("16.wav", WAV_16, 85.0, "sox"),
    ("24.wav", Encoding::Wav(WavEncoding::Int24), 130.0, "sox"),
    ("32.wav", Encoding::Wav(WavEncoding::Float32), 140.0, "ffmpeg"),
    ("16.flac", Encoding::Flac16, 85.0, "sox"),
    ("24.flac", Encoding::Flac24, 130.0, "ffmpeg"),
    ("out.ogg", VORBIS, 25.0, "sox"),
    ("out.mp3", MP3, 25.0, "ffmpeg"),
];

fn spec(encoding: Encoding, rate: u32, mono: bool) -> AudioSpec {
    AudioSpec { rate, mono, encoding, dither: Some(1) }
}

fn drafted(path: &Path, spec: AudioSpec, [left, right]: [&[f32]; 2]) -> AudioFile {
    let file = AudioFile::reserve(path, spec).unwrap();
    let mut writer = file.writer().unwrap();
    writer.write([&[], &[]], 1.0).unwrap();
    for (left, right) in left.chunks(5000).zip(right.chunks(5000)) {
        writer.write([left, right], 1.0).unwrap();
    }
    writer.finish().unwrap();
    file
}

fn round_trip(spec: AudioSpec, sides: [&[f32]; 2]) -> (u32, Vec<Vec<f32>>) {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out");
    AudioFile::publish(vec![drafted(&path, spec, sides)]).unwrap();
    decode_channels(&path).unwrap()
}

#[test]
fn every_encoding_is_read_elsewhere_from_its_first_frame_to_its_last() {
    let folder = tempdir().unwrap();
    let [left, right] = [440.0, 660.0].map(|hertz| sine(hertz, 48_000, 12_345));
    let middle = left.iter().zip(&right).map(|(left, right)| (left + right) / 2.0).collect();
    for due in [vec![left.clone(), right.clone()], vec![middle]] {
        for (name, encoding, least_db, program) in KINDS {
            let path = folder.path().join(name);
            let file = drafted(&path, spec(encoding, 48_000, due.len() == 1), [&left, &right]);
            AudioFile::publish(vec![file]).unwrap();
            for (channel, due) in read_back(&path, program, due.len()).iter().zip(&due) {
                let db = match_db(channel, due);
                assert!(
                    channel.len() == due.len() && db >= least_db,
                    "{name}: {}, {db:.1} dB",
                    channel.len()
                );
            }
        }
    }
}

#[test]
fn every_rate_is_kept_or_refused() {
    let mp3 = [8_000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100].map(|rate| (MP3, rate));
    let others =
        [8_000, 9_001, 20_000, 96_000, 192_000].map(|rate| [(VORBIS, rate), (Encoding::Flac24, rate)]);
    for &(encoding, rate) in mp3.iter().chain(others.as_flattened()).chain(&[(Encoding::Flac16, 383_999)]) {
        let tone = sine(440.0, rate, 6001);
        for mono in [false, true] {
            let (read_rate, channels) = round_trip(spec(encoding, rate, mono), [&tone, &tone]);
            assert_eq!((read_rate, channels[0].len()), (rate, tone.len()), "{encoding:?}");
            assert!(match_db(&channels[0], &tone) > 20.0, "{encoding:?} at {rate}");
        }
    }
    let folder = tempdir().unwrap();
    let reserve =
        |encoding, rate| AudioFile::reserve(&folder.path().join("out"), spec(encoding, rate, false));
    assert_refused(reserve(MP3, 96_000).map(drop), &["out", "96000 Hz", "44100, 48000"]);
    assert_refused(reserve(VORBIS, 384_000).map(drop), &["384000 Hz", "192000"]);
    assert_refused(reserve(WAV_16, 48_000).unwrap().check_length(1 << 30), &["4 GiB", "FLAC"]);
    assert!(names_in(folder.path()).is_empty());
}

#[test]
fn flac_keeps_every_bit_of_any_length() {
    let mut noise = fastrand::Rng::with_seed(1);
    let mut level = |frame: usize| match frame / 1000 % 3 {
        0 => noise.i32(-(1 << 23)..1 << 23) as f32 / (1 << 23) as f32,
        1 => -1.0,
        _ => noise.i32(-1..=1) as f32 / (1 << 23) as f32,
    };
    for frames in (1..40).chain(4090..4130).chain([10_000]) {
        let sides = [0, 1].map(|_| (0..frames).map(&mut level).collect::<Vec<_>>());
        let (_, read) = round_trip(spec(Encoding::Flac24, 44_100, false), [&sides[0], &sides[1]]);
        assert!(read == sides, "{frames} frames");
    }
}

#[test]
fn nothing_and_nonsense_still_make_files() {
    let folder = tempdir().unwrap();
    let wild = [f32::NAN, f32::MAX, f32::NEG_INFINITY, -1e9].repeat(1000);
    for (name, encoding, ..) in KINDS {
        drafted(&folder.path().join(name), spec(encoding, 48_000, false), [&[], &[]]);
        let (_, channels) = round_trip(spec(encoding, 48_000, false), [&wild, &wild]);
        assert_eq!(channels[0].len(), wild.len(), "{name}");
    }
}

#[test]
fn dither_keeps_what_is_below_a_step_and_leaves_silence_alone() {
    let step = 1.0 / 32_768.0;
    for part in [0.1, 0.25, 0.5] {
        let (quiet, silence) = (vec![part * step; 40_000], vec![0.0; 40_000]);
        let (_, read) = round_trip(spec(WAV_16, 48_000, false), [&quiet, &silence]);
        let errors = || read[0].iter().map(|level| f64::from(level / step - part));
        let (mean, power) = (errors().sum::<f64>() / 4e4, errors().map(|it| it * it).sum::<f64>() / 4e4);
        assert!(mean.abs() < 0.01 && (power - 0.25).abs() < 0.01, "at {part}: {mean}, {power}");
        assert_eq!(read[1], silence);
    }
}

#[test]
fn files_are_published_all_or_none() {
    let folder = tempdir().unwrap();
    put(folder.path(), "older", "older");
    let draft = |name| drafted(&folder.path().join(name), spec(WAV_16, 48_000, false), [&[0.5], &[0.5]]);
    let files = ["older", "new", "blocked", "last"].map(draft);
    fs::create_dir(folder.path().join("blocked")).unwrap();
    assert_refused(AudioFile::publish(files.into()), &["blocked", "folder"]);
    assert_eq!(names_in(folder.path()), ["blocked", "older"]);
    assert_eq!(fs::read(folder.path().join("older")).unwrap(), b"older");

    AudioFile::publish(["older", "new"].map(draft).into()).unwrap();
    assert_eq!(names_in(folder.path()), ["blocked", "new", "older"]);
    assert!(fs::read(folder.path().join("older")).unwrap().starts_with(b"RIFF"));
}

#[test]
fn a_spool_sums_across_its_pages_and_leaves_no_file() {
    let folder = tempdir().unwrap();
    let (spool, edge) = (Spool::beside(&folder.path().join("out"), 2).unwrap(), Spool::PAGE_FRAMES);
    spool.add(1, edge - 1, &[1.0, 2.0, 3.0]).unwrap();
    spool.add(1, edge, &[0.5]).unwrap();
    assert_eq!(spool.page(1, 0).unwrap()[edge - 2..], [0.0, 1.0]);
    assert_eq!(spool.page(1, 1).unwrap()[..3], [2.5, 3.0, 0.0]);
    assert_eq!([spool.page(0, 1).unwrap(), spool.page(1, 2).unwrap()], [vec![0.0; edge], vec![0.0; edge]]);
    assert!(names_in(folder.path()).is_empty());
}
