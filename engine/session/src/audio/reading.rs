//! Reading a whole recording, with progress. Playing and export both do it here, and so hear the same.

use std::ops::ControlFlow;
use std::path::Path;

use backbeat_formats::audio::{self, Audio};
use backbeat_formats::paths;
use backbeat_model::SampleRate;

use crate::SessionError;
use crate::sounds::{check_room, loaded_bytes, refuse};

/// It is given the fraction done, and can cancel.
type Progress<'a> = &'a mut dyn FnMut(f32) -> ControlFlow<()>;

/// The part of loading that decoding stands for, where the rate must be converted too.
const DECODED: f32 = 0.5;

/// The file at a clip's `path`, at its own rate.
pub(crate) fn read_recording(base: &Path, path: &str, progress: Progress) -> Result<Audio, SessionError> {
    let missing = || SessionError::Refused(format!("{} does not exist", base.join(path).display()));
    let file = paths::find(base, path).ok_or_else(missing)?;
    report(progress, 0.0)?;
    audio::decode_recording(&file, progress)?.ok_or(SessionError::Cancelled)
}

/// The file at a clip's `path`, at `rate`. Mono stays mono.
pub(crate) fn load_recording(
    base: &Path,
    path: &str,
    rate: SampleRate,
    progress: Progress,
) -> Result<Audio, SessionError> {
    let audio = read_recording(base, path, &mut |fraction| progress(fraction * DECODED))?;
    check_room(loaded_bytes(audio.info(), rate)).map_err(|cause| refuse(&base.join(path), cause))?;
    let converting = &mut |fraction| progress(DECODED + fraction * (1.0 - DECODED));
    let converted =
        audio::resample_in_pieces(audio, rate.hertz(), converting).map_err(SessionError::Refused)?;
    converted.ok_or(SessionError::Cancelled)
}

fn report(progress: Progress, fraction: f32) -> Result<(), SessionError> {
    progress(fraction).continue_value().ok_or(SessionError::Cancelled)
}
