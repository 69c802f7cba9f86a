use std::fs;

use backbeat_formats::audio::{WavEncoding, WavWriter};
use hound::{Sample, WavReader};
use tempfile::tempdir;

use crate::{assert_refused, names_in, put};

fn written<S: Sample>(encoding: WavEncoding, bits: u16) -> Vec<S> {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out.wav");
    let mut wav = WavWriter::create(&path, 44_100, encoding).unwrap();
    wav.write(&[0.5, 1.0], &[-0.000_02, -1.0]).unwrap();
    wav.write(&[2.5], &[-2.5]).unwrap();
    wav.finish().unwrap();

    let reader = WavReader::open(path).unwrap();
    let spec = reader.spec();
    assert_eq!((spec.channels, spec.sample_rate, spec.bits_per_sample), (2, 44_100, bits));
    reader.into_samples().map(Result::unwrap).collect()
}

#[test]
fn integers_are_rounded_and_clamped() {
    assert_eq!(written::<i16>(WavEncoding::Int16, 16), [16_384, -1, 32_767, -32_768, 32_767, -32_768]);
    let top = 1 << 23;
    assert_eq!(written::<i32>(WavEncoding::Int24, 24), [top / 2, -168, top - 1, -top, top - 1, -top]);
}

#[test]
fn floats_are_never_clamped() {
    assert_eq!(written::<f32>(WavEncoding::Float32, 32), [0.5, -0.000_02, 1.0, -1.0, 2.5, -2.5]);
}

#[test]
fn an_unfinished_export_leaves_the_older_file_and_nothing_else() {
    let folder = tempdir().unwrap();
    let path = put(folder.path(), "out.wav", "older");
    let mut wav = WavWriter::create(&path, 48_000, WavEncoding::Int24).unwrap();
    wav.write(&[0.5; 100], &[0.5; 100]).unwrap();
    assert_refused(wav.write(&[0.5], &[]), &["out.wav", "differ in length"]);
    drop(wav);
    assert_eq!(fs::read(path).unwrap(), b"older");
    assert_eq!(names_in(folder.path()), ["out.wav"]);
}
