//! `ffmpeg` and `sox` write the files, so that the decoder is checked against other programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use backbeat_formats::audio::{Audio, AudioInfo, WavEncoding, WavWriter, decode, decode_channels, probe};
use tempfile::tempdir;

use crate::{assert_refused, match_db, put, read_back, sine};

const RATE: u32 = 44_100;
const FRAMES: usize = 20_000;

fn tones() -> [Vec<f32>; 2] {
    [440.0, 660.0].map(|hertz| sine(hertz, RATE, FRAMES))
}

fn write(path: PathBuf, [left, right]: &[Vec<f32>; 2], encoding: WavEncoding) -> PathBuf {
    let mut wav = WavWriter::create(&path, RATE, encoding).unwrap();
    wav.write(left, right).and_then(|()| wav.finish()).unwrap();
    path
}

/// The file that `command` makes of the tones. Its last word with a dot is that file's name.
fn convert(folder: &Path, command: &str) -> PathBuf {
    write(folder.join("in.wav"), &tones(), WavEncoding::Int24);
    let words: Vec<&str> = command.split(' ').collect();
    let done = Command::new(words[0]).args(&words[1..]).current_dir(folder).output();
    let done = done.unwrap_or_else(|error| panic!("this test needs {}: {error}", words[0]));
    assert!(done.status.success(), "{command}: {}", String::from_utf8_lossy(&done.stderr));
    folder.join(words.iter().rfind(|word| word.contains('.')).unwrap())
}

#[track_caller]
fn assert_tones(audio: Audio, least_db: f64, what: &str) {
    assert_eq!((audio.rate, audio.left.len()), (RATE, FRAMES), "{what}");
    for (side, due) in [audio.left, audio.right.unwrap()].iter().zip(tones()) {
        let db = match_db(side, &due);
        assert!(db >= least_db, "{what} matches to {db:.1} dB");
    }
}

#[test]
fn every_format_gives_the_sound_from_its_first_frame() {
    let folder = tempdir().unwrap();
    let cases = [
        ("sox in.wav -D -b 8 u8.wav", 40.0),
        ("sox in.wav -D -b 16 16.wav", 90.0),
        ("sox in.wav -e float -b 64 64.wav", 130.0),
        ("sox in.wav -e a-law a-law.wav", 30.0),
        ("sox in.wav -B -t wavpcm big-endian.wav", 130.0),
        ("sox in.wav 24.flac", 130.0),
        ("sox in.wav 24.aiff", 130.0),
        ("sox in.wav -e float float.aifc", 130.0),
        ("sox in.wav -t flac wrong-extension.wav", 130.0),
        ("sox -M in.wav in.wav in.wav six-channels.wav", 130.0),
        ("sox in.wav vorbis.ogg", 20.0),
        ("ffmpeg -i in.wav -rf64 always rf64.wav", 80.0),
        ("ffmpeg -i in.wav -metadata title=Kick lame.mp3", 20.0),
    ];
    for (command, least_db) in cases {
        let path = convert(folder.path(), command);
        assert_tones(decode(&path).unwrap(), least_db, command);
        assert_eq!(probe(&path).unwrap().frames, FRAMES, "{command}");
    }
}

#[test]
fn every_coding_gives_the_frames_that_its_writer_reads_back() {
    let folder = tempdir().unwrap();
    let cases = [
        ("sox in.wav -e ima-adpcm ima.wav", 2, 200.0),
        ("sox in.wav -c 1 -e ms-adpcm ms.wav", 1, 200.0),
        ("sox in.wav -e ms-adpcm ms.wav", 2, 200.0),
        ("sox in.wav -e mu-law mu-law.wav", 2, 200.0),
        ("sox in.wav -B -e float -b 32 big-endian.wav", 2, 140.0),
        ("sox in.wav -B big-endian-extensible.wav", 2, 200.0),
        ("sox in.wav -b 8 8.aiff", 2, 200.0),
        ("sox in.wav 16.wav remix 1 2 2 1 1 1 2 2 1 2 1 2 2 2 1 1", 16, 200.0),
        ("sox in.wav 5.flac remix 1 2 2 1 1", 5, 200.0),
        ("ffmpeg -i in.wav -c:a adpcm_ima_qt ima4.aifc", 2, 200.0),
        ("ffmpeg -i in.wav -c:a pcm_s16le sowt.aifc", 2, 200.0),
        ("ffmpeg -i in.wav -c:a pcm_alaw a-law.aifc", 2, 200.0),
        ("ffmpeg -i in.wav -c:a pcm_s64le 64.wav", 2, 200.0),
        ("ffmpeg -i in.wav -c:a mp3 mp3.wav", 2, 100.0),
        // Its loud start makes a length that is guessed from the bit rate too short.
        ("ffmpeg -i in.wav -af apad=pad_dur=2 -q:a 0 -write_xing 0 no-header.mp3", 2, 100.0),
    ];
    for (command, channels, least_db) in cases {
        let path = convert(folder.path(), command);
        let due = read_back(&path, command.split(' ').next().unwrap(), channels);
        let (rate, decoded) = decode_channels(&path).expect(command);
        assert_eq!(probe(&path).unwrap(), AudioInfo { rate, channels, frames: due[0].len() }, "{command}");
        assert_eq!((rate, decoded.len(), decoded[0].len()), (RATE, channels, due[0].len()), "{command}");
        for (channel, due) in decoded.iter().zip(&due) {
            let db = match_db(channel, due);
            assert!(db >= least_db, "{command} matches to {db:.1} dB");
        }
    }
}

#[test]
fn a_wav_may_wrap_an_ogg_stream() {
    let folder = tempdir().unwrap();
    let ogg = fs::read(convert(folder.path(), "sox in.wav vorbis.ogg")).unwrap();
    let plain = fs::read(write(folder.path().join("in.wav"), &tones(), WavEncoding::Int16)).unwrap();
    let wrapped =
        [&plain[..20], b"\x4f\x67", &plain[22..40], &(ogg.len() as u32).to_le_bytes(), &ogg].concat();
    assert_tones(decode(&put(folder.path(), "vorbis.wav", wrapped)).unwrap(), 20.0, "Vorbis in WAV");
}

#[test]
fn a_mono_file_has_no_right_side() {
    let folder = tempdir().unwrap();
    let audio = decode(&convert(folder.path(), "sox in.wav -c 1 mono.wav")).unwrap();
    assert_eq!((audio.left.len(), audio.right), (FRAMES, None));
}

#[test]
fn a_wav_with_an_odd_header_still_opens() {
    let folder = tempdir().unwrap();
    let good = fs::read(write(folder.path().join("in.wav"), &tones(), WavEncoding::Int16)).unwrap();
    let patched = |at: usize, bytes: &[u8]| [&good[..at], bytes, &good[at + bytes.len()..]].concat();
    let cases = [
        ("a wrong size for the whole", patched(4, &36_u32.to_le_bytes())),
        ("no size for the data", patched(40, &[0; 4])),
        ("an endless size for the data", patched(40, &[0xff; 4])),
        ("12 bits in two bytes", patched(34, &[12])),
        ("a wrong size for a frame", patched(32, &[8])),
        ("the data before the format", [&good[..12], &good[36..], &good[12..36]].concat()),
        ("a chunk that is padded", [&good[..36], b"note\x01\0\0\0x ", &good[36..]].concat()),
        ("a chunk that is not padded", [&good[..36], b"note\x01\0\0\0x", &good[36..]].concat()),
    ];
    for (what, bytes) in cases {
        assert_tones(decode(&put(folder.path(), "odd.wav", bytes)).expect(what), 90.0, what);
    }
}

#[test]
fn twenty_four_bits_said_to_lie_in_four_bytes_are_read_however_they_lie() {
    let folder = tempdir().unwrap();
    let mut header = fs::read(write(folder.path().join("in.wav"), &tones(), WavEncoding::Int16)).unwrap();
    header.truncate(44);
    header[32..36].copy_from_slice(&[8, 0, 24, 0]);
    header[40..].fill(0xff);
    let [left, right] = tones();
    let values = || left.iter().zip(&right).flat_map(|(a, b)| [a, b]).map(|it| (it * 8_388_608.0) as i32);
    for (what, shift, mask, width) in
        [("high", 8, -1, 4), ("low, signed", 0, -1, 4), ("low", 0, 0xff_ffff, 4), ("packed", 0, -1, 3)]
    {
        let sound = values().flat_map(|value| (value << shift & mask).to_le_bytes().into_iter().take(width));
        let bytes: Vec<u8> = header.iter().copied().chain(sound).collect();
        assert_tones(decode(&put(folder.path(), "odd.wav", bytes)).expect(what), 120.0, what);
    }
}

#[test]
fn a_file_that_is_cut_short_gives_the_sound_that_it_has() {
    let folder = tempdir().unwrap();
    for command in ["sox in.wav whole.wav", "sox in.wav whole.flac"] {
        let bytes = fs::read(convert(folder.path(), command)).unwrap();
        let left = decode(&put(folder.path(), "cut", &bytes[..bytes.len() * 2 / 3])).unwrap().left;
        assert!((FRAMES / 3..FRAMES).contains(&left.len()), "{command} gives {} frames", left.len());
        assert!(match_db(&left, &tones()[0][..left.len()]) > 130.0);
    }
}

#[test]
fn values_that_are_not_numbers_become_silence() {
    let folder = tempdir().unwrap();
    let sides = [vec![f32::NAN, 1.5], vec![f32::INFINITY, f32::NEG_INFINITY]];
    let audio = decode(&write(folder.path().join("nan.wav"), &sides, WavEncoding::Float32)).unwrap();
    assert_eq!((audio.left, audio.right), (vec![0.0, 1.5], Some(vec![0.0, 0.0])));
}

#[test]
fn what_is_not_audio_is_refused_by_name() {
    let folder = tempdir().unwrap();
    let silent = write(folder.path().join("silent.wav"), &Default::default(), WavEncoding::Int16);
    assert_refused(decode(&silent), &["silent.wav", "no sound"]);
    assert_refused(
        decode(&put(folder.path(), "text.wav", "a shopping list\n".repeat(99))),
        &["text.wav", "WAV, FLAC"],
    );
    assert_refused(decode(&put(folder.path(), "empty.wav", "")), &["empty.wav", "empty"]);
    assert_refused(decode(&folder.path().join("gone.wav")), &["cannot read", "gone.wav"]);
    assert_refused(decode(folder.path()), &["it is a folder"]);
}

#[test]
fn a_damaged_header_gives_an_error_or_finite_sound() {
    let folder = tempdir().unwrap();
    let sides = [vec![0.5; 64], vec![-0.5; 64]];
    let good = fs::read(write(folder.path().join("in.wav"), &sides, WavEncoding::Float32)).unwrap();
    for (at, byte) in (0..68).flat_map(|at| [(at, 0), (at, 0xff)]) {
        let mut bytes = good.clone();
        bytes[at] = byte;
        match decode(&put(folder.path(), "damaged.wav", bytes)) {
            Ok(audio) => assert!(audio.left.iter().all(|value| value.is_finite())),
            refusal => assert_refused(refusal, &["damaged.wav"]),
        }
    }
}
