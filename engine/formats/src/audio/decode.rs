//! Reading audio files.

use std::io;
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use symphonia::core::errors::Error;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::{MediaSource, MediaSourceStream};

use super::{Audio, riff};
use crate::{FormatError, input};

/// For file choosers. [`decode`] goes by a file's content.
pub const EXTENSIONS: &[&str] = &["wav", "wave", "flac", "aif", "aiff", "aifc", "ogg", "oga", "mp3"];
/// The rates that a file may have.
pub const RATES: RangeInclusive<u32> = 1_000..=768_000;
/// A sample is held in memory. This is ten minutes at 96 kHz, and no sample may last longer than that.
pub const MOST_FRAMES: usize = MOST_SECONDS * 96_000;
const MOST_SECONDS: usize = 600;
const MOST_MIB: u64 = 4096;
const MOST_RESPELLED_MIB: u64 = 512;

/// Reads WAV, FLAC, AIFF, Ogg Vorbis or MP3. Of more than two channels it keeps the first two.
/// A file that was cut short gives the sound that it has.
pub fn decode(path: &Path) -> Result<Audio, FormatError> {
    let file = input::open(path, MOST_MIB)?;
    let decoded = read(file).or_else(|cause| {
        let respelled = input::read(path, MOST_RESPELLED_MIB).ok().and_then(|bytes| riff::respell(&bytes));
        read(io::Cursor::new(respelled.ok_or(cause)?))
    });
    decoded.map_err(|cause| FormatError::in_file(path.display(), cause))
}

fn read(source: impl MediaSource + 'static) -> Result<Audio, String> {
    let stream = MediaSourceStream::new(Box::new(source), Default::default());
    // The decoders assert things that a damaged file can break.
    catch_unwind(AssertUnwindSafe(|| read_stream(stream)))
        .unwrap_or_else(|_| Err("the audio is damaged".into()))
}

fn read_stream(stream: MediaSourceStream) -> Result<Audio, String> {
    let mut reader = symphonia::default::get_probe()
        .probe(&Hint::new(), stream, Default::default(), Default::default())
        .map_err(explain)?;
    let (track_id, parameters) = (reader.default_track(TrackType::Audio))
        .and_then(|track| Some((track.id, track.codec_params.as_ref()?.audio()?)))
        .ok_or("the file has no audio track")?;
    let mut decoder = symphonia::default::get_codecs()
        .make_audio_decoder(parameters, &Default::default())
        .map_err(explain)?;

    let mut audio: Option<Audio> = None;
    let mut planes: Vec<Vec<f32>> = Vec::new();
    let mut damage = None;
    loop {
        let packet = match reader.next_packet() {
            Ok(Some(packet)) if packet.track_id == track_id => packet,
            Ok(Some(_)) => continue,
            // A reset announces a further stream chained to the first.
            Ok(None) | Err(Error::ResetRequired) => break,
            Err(error) if is_cut_short(&error) => break,
            Err(error) => return Err(explain(error)),
        };
        match decoder.decode(&packet) {
            Ok(block) if block.frames() == 0 => {}
            Ok(block) => {
                // Bad packets at either end are tags or a cut. In the middle they would leave a gap.
                if let Some(error) = damage.take().filter(|_| audio.is_some()) {
                    return Err(explain(error));
                }
                block.copy_to_vecs_planar(&mut planes);
                append(&mut audio, block.spec().rate(), &planes)?;
            }
            Err(error @ (Error::DecodeError(_) | Error::IoError(_))) => damage = Some(error),
            Err(error) => return Err(explain(error)),
        }
    }
    audio.ok_or_else(|| damage.map_or("the file holds no sound".into(), explain))
}

fn append(audio: &mut Option<Audio>, rate: u32, planes: &[Vec<f32>]) -> Result<(), String> {
    if !RATES.contains(&rate) {
        return Err(format!("its rate is {rate} Hz; it must be from {} to {}", RATES.start(), RATES.end()));
    }
    let left = planes.first().ok_or("the audio has no channels")?;
    let audio = audio.get_or_insert_with(|| Audio {
        rate,
        left: Vec::new(),
        right: planes.get(1).map(|_| Vec::new()),
    });
    if rate != audio.rate {
        return Err(format!("its rate changes from {} to {rate} Hz part of the way through", audio.rate));
    }
    let most_frames = MOST_FRAMES.min(MOST_SECONDS * rate as usize);
    if audio.left.len() + left.len() > most_frames {
        let seconds = most_frames / rate as usize;
        return Err(format!("it lasts more than {seconds} seconds, the limit for a sample at {rate} Hz"));
    }
    let finite = |value: &f32| if value.is_finite() { *value } else { 0.0 };
    audio.left.extend(left.iter().map(finite));
    if let Some(right) = &mut audio.right {
        right.extend(planes.get(1).unwrap_or(left).iter().map(finite));
    }
    Ok(())
}

fn is_cut_short(error: &Error) -> bool {
    matches!(error, Error::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof)
}

fn explain(error: Error) -> String {
    match error {
        Error::Unsupported(what) => {
            format!("not a kind of WAV, FLAC, AIFF, Ogg Vorbis or MP3 audio that Backbeat reads ({what})")
        }
        Error::DecodeError(what) => {
            format!("the audio is damaged, or of a kind that Backbeat cannot read ({what})")
        }
        _ if is_cut_short(&error) => {
            "the file ends before any sound; it is cut short, or is not audio".into()
        }
        other => other.to_string(),
    }
}
