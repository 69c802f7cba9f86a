//! Normalising, and what to say of an export's levels.

use std::ops::RangeInclusive;

use super::Progress;
use super::encoders::Encoded;
use super::meter::{Loudness, Meter};
use super::outputs::Outputs;
use super::take::Kept;
use crate::SessionError;
use crate::protocol::{ExportRequest, LoudnessTarget};

const TARGETS: RangeInclusive<f64> = -60.0..=0.0;
const CEILINGS: RangeInclusive<f64> = -20.0..=0.0;
/// Less than shows at one decimal place.
const NEGLIGIBLE_DB: f64 = 0.05;
/// The meter leaves out whatever is below a fixed level, so a gain can change what it counts.
const CORRECTIONS: usize = 2;

pub(super) fn check(LoudnessTarget { lufs, ceiling }: LoudnessTarget) -> Result<(), SessionError> {
    let within = |name: &str, value: f64, range: RangeInclusive<f64>, unit: &str| {
        let (low, high) = (range.start(), range.end());
        let refusal = format!("the {name} is {value} {unit}; it must be from {low} to {high}");
        range.contains(&value).then_some(()).ok_or(SessionError::Refused(refusal))
    };
    within("loudness target", lufs, TARGETS, "LUFS")?;
    ceiling.map_or(Ok(()), |ceiling| within("true-peak ceiling", ceiling, CEILINGS, "dBTP"))
}

/// In decibels. `None` if the take has no loudness to go by.
pub(super) fn normalising_gain(
    take: &Kept,
    request: &ExportRequest,
    target: LoudnessTarget,
    progress: &mut Progress,
    notices: &mut Vec<String>,
) -> Result<Option<f64>, SessionError> {
    let mut measure = |gain: f64| {
        let mut meter = Meter::new(request, linear(gain));
        let played = take.play(1, progress, |block| {
            meter.add(&block);
            Ok(())
        });
        progress.stage.start = progress.stage.end;
        played.map(|()| meter.finish())
    };
    let Loudness { lufs: Some(lufs), true_peak: Some(true_peak) } = measure(0.0)? else {
        notices
            .push("The export was not normalised: it is too short or too quiet to have a loudness.".into());
        return Ok(None);
    };
    let mut gain = target.lufs - lufs;
    for _ in 0..CORRECTIONS {
        let miss = measure(gain)?.lufs.map_or(0.0, |lufs| target.lufs - lufs);
        gain += miss;
        if miss.abs() < NEGLIGIBLE_DB {
            break;
        }
    }
    let Some(ceiling) = target.ceiling else { return Ok(Some(gain)) };
    let allowed = gain.min(ceiling - true_peak);
    if gain - allowed >= NEGLIGIBLE_DB {
        notices.push(format!(
            "The export is {:.1} LU short of its loudness target, because its true peak reached the ceiling. \
             A limiter on the master lets it go louder.",
            gain - allowed,
        ));
    }
    Ok(Some(allowed))
}

pub(super) fn warnings(Encoded { peaks, loudness, .. }: &Encoded, outputs: &Outputs) -> Vec<String> {
    let mut warnings = Vec::new();
    if peaks[0] == 0.0 {
        warnings.push("The export is silent: the song plays no drum that has a sound.".into());
    }
    if !outputs.encoding().clips() {
        return warnings;
    }
    const ADVICE: &str = "Turn the drums down, or export 32-bit float.";
    let excess = |peak: f32| (peak > 1.0).then(|| (20.0 * peak.log10()).max(0.1));
    if let Some(excess) = excess(peaks[0]) {
        warnings.push(format!("The export clips by {excess:.1} dB. {ADVICE}"));
    } else if let Some(true_peak) = loudness.true_peak.filter(|peak| *peak >= NEGLIGIBLE_DB) {
        warnings.push(format!("Its true peak is {true_peak:+.1} dBTP, so it may distort on some players."));
    }
    let stems = outputs.all().iter().zip(peaks).skip(1);
    let clipped: Vec<String> = stems
        .filter_map(|(stem, peak)| {
            Some(format!("{} by {:.1} dB", stem.file.path().file_name()?.display(), excess(*peak)?))
        })
        .collect();
    if !clipped.is_empty() {
        warnings.push(format!("Stems clip: {}. {ADVICE}", clipped.join(", ")));
    }
    warnings
}

pub(super) fn linear(decibels: f64) -> f32 {
    10_f64.powf(decibels / 20.0) as f32
}
