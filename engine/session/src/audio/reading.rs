//! Reading a whole recording, with progress. Playing and export both do it here, and so hear the same.

use std::ops::ControlFlow;
use std::path::Path;

use backbeat_formats::audio::{self, Audio};
use backbeat_formats::paths;
use backbeat_model::SampleRate;

use crate::SessionError;

/// It is given the fraction done, and can cancel.
type Progress<'a> = &'a mut dyn FnMut(f32) -> ControlFlow<()>;

/// The part of loading that decoding stands for, where the rate must be converted too.
const DECODED: f32 = 0.5;
/// Converting goes in pieces, so that it can be cancelled and needs no second copy of the whole.
const PIECE_SECONDS: usize = 20;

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
    if audio.rate == rate.hertz() {
        return Ok(audio);
    }
    converted(&audio, rate.hertz(), &mut |fraction| progress(DECODED + fraction * (1.0 - DECODED)))
}

/// Pieces begin on whole seconds, where the frames of both rates meet. Each is converted with a second of its
/// neighbours, which is longer than the filter, so the joins leave no trace.
fn converted(audio: &Audio, rate: u32, progress: Progress) -> Result<Audio, SessionError> {
    let (from, to, frames) = (audio.rate as usize, rate as usize, audio.left.len());
    let total = (frames * to).div_ceil(from);
    let room = || {
        let mut channel = Vec::new();
        let refusal = |_| SessionError::Refused(format!("there is not enough memory for it at {rate} Hz"));
        channel.try_reserve_exact(total).map(|()| channel).map_err(refusal)
    };
    let mut whole = Audio { rate, left: room()?, right: audio.right.as_ref().map(|_| room()).transpose()? };
    for second in (0..frames.div_ceil(from)).step_by(PIECE_SECONDS) {
        let first = second.saturating_sub(1);
        let cut = |channel: &Vec<f32>| {
            channel[first * from..frames.min((second + PIECE_SECONDS + 1) * from)].to_vec()
        };
        let piece = Audio { rate: audio.rate, left: cut(&audio.left), right: audio.right.as_ref().map(cut) };
        let piece = audio::resample(piece, rate);
        let kept = (second - first) * to..piece.left.len().min((second - first + PIECE_SECONDS) * to);
        whole.left.extend_from_slice(&piece.left[kept.clone()]);
        if let Some((whole, piece)) = whole.right.as_mut().zip(piece.right) {
            whole.extend_from_slice(&piece[kept]);
        }
        report(progress, whole.left.len() as f32 / total as f32)?;
    }
    Ok(whole)
}

fn report(progress: Progress, fraction: f32) -> Result<(), SessionError> {
    progress(fraction).continue_value().ok_or(SessionError::Cancelled)
}
