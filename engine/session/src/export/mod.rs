//! Rendering a song to files.
//!
//! The song is rendered once. It goes straight to the encoders, unless it must first be folded or measured.

mod desk;
mod encoders;
mod levels;
mod meter;
mod names;
mod outputs;
mod recordings;
mod sounds;
mod take;

use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};

use backbeat_model::{SampleRate, Seconds, Song, Tick, limits};
use backbeat_playback::{RenderPlan, StemKind};

pub(crate) use self::desk::ExportDesk;
use self::meter::Meter;
use self::outputs::Outputs;
use self::take::Take;
use crate::SessionError;
use crate::protocol::{BitDepth, ExportRange, ExportReport, ExportRequest, StemsBy};

const CLICK_GAIN: f32 = 0.5;
/// How far the progress has come after each stage. Only a take that is kept on disk has the last two.
const LOADED: f64 = 0.1;
const RENDERED: f64 = 0.55;
const MEASURED: f64 = 0.7;

/// The whole song as one stereo file. [`ExportRequest`] has every choice.
pub struct Export {
    pub path: PathBuf,
    pub rate: SampleRate,
    pub bits: BitDepth,
}

pub struct Exported {
    pub seconds: Seconds,
    /// Of clipping, and of missing samples that no hit plays.
    pub notices: Vec<String>,
}

impl Export {
    /// As [`ExportRequest::run`].
    pub fn run(
        &self,
        song: &Song,
        base: &Path,
        progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Exported, SessionError> {
        let ExportReport { seconds, notices, .. } = self.request().run(song, base, progress)?;
        Ok(Exported { seconds, notices })
    }

    fn request(&self) -> ExportRequest {
        ExportRequest { path: self.path.clone(), rate: self.rate, bits: self.bits, ..Default::default() }
    }
}

impl ExportRequest {
    /// `base` is what the song's relative paths start from. `progress` is given the fraction done, and can cancel.
    /// Unless it succeeds, every path is left as it was.
    pub fn run(
        &self,
        song: &Song,
        base: &Path,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<ExportReport, SessionError> {
        let progress = &mut Progress { report: &mut progress, stage: 0.0..LOADED };
        self.normalise.map_or(Ok(()), levels::check)?;
        recordings::protect(song, base, &self.path)?;
        let heard = &recordings::as_exported(song);
        let plan = self.plan(heard)?;
        check_hours(heard, &plan)?;
        let mut outputs = Outputs::reserve_mix(self)?;
        let (rendering, mut notices) = sounds::prepare(heard, base, self.rate, &plan, progress)?;
        outputs.reserve_stems(self, rendering.stem_names(), song, base)?;
        outputs.check_length(rendering.bars_frames())?;

        let mut take = Take::Live(Box::new(rendering));
        let mut gain = None;
        progress.stage = LOADED..1.0;
        if self.as_loop || self.normalise.is_some() {
            progress.stage = LOADED..RENDERED;
            take = take.keep(&self.path, self.as_loop, progress)?;
            progress.stage = RENDERED..1.0;
        }
        if let (Take::Kept(kept), Some(target)) = (&take, self.normalise) {
            progress.stage = RENDERED..MEASURED;
            gain = levels::normalising_gain(kept, self, target, progress, &mut notices)?;
            progress.stage = MEASURED..1.0;
        }

        let factor = levels::linear(gain.unwrap_or(0.0));
        let meter = (self.measure || self.normalise.is_some()).then(|| Meter::new(self, factor));
        let encoded = encoders::encode(&mut take, &outputs, factor, meter, progress)?;
        notices.extend(levels::warnings(&encoded, &outputs));
        progress.at(1.0)?;
        Ok(ExportReport {
            path: self.path.clone(),
            stems: outputs.publish()?,
            seconds: self.rate.seconds(encoded.frames as f64),
            lufs: encoded.loudness.lufs,
            true_peak: encoded.loudness.true_peak,
            gain,
            notices,
        })
    }

    fn plan(&self, song: &Song) -> Result<RenderPlan, SessionError> {
        let ticks = match &self.range {
            ExportRange::Song if self.as_loop => Some(whole_bars(song)),
            ExportRange::Song => None,
            ExportRange::Loop => Some(song.loop_range.start_tick..song.loop_range.end_tick),
            ExportRange::Section(id) => {
                let section = song.sections.iter().find(|section| section.id == *id);
                Some(
                    section.ok_or_else(|| SessionError::Refused(format!("there is no section {id}")))?.span(),
                )
            }
        };
        let stems = self.stems.as_ref().map(|stems| match stems.by {
            StemsBy::Instrument => StemKind::Instrument,
            StemsBy::Group => StemKind::Group,
            StemsBy::Track => StemKind::Track,
        });
        let click = self.stems.as_ref().is_some_and(|stems| stems.click).then_some(CLICK_GAIN);
        Ok(RenderPlan { ticks, as_loop: self.as_loop, stems, click })
    }
}

fn check_hours(song: &Song, plan: &RenderPlan) -> Result<(), SessionError> {
    let ticks = plan.ticks.clone().unwrap_or(Tick::ZERO..song.end_tick_with_audio());
    let [start, end] = [ticks.start, ticks.end].map(|tick| song.tempo_map.seconds_at(tick).0 / 3600.0);
    let (hours, limit) = (end - start, limits::EXPORT_HOURS);
    if hours > limit {
        let cause = format!("the export would last {hours:.1} hours; the limit is {limit} hours");
        return Err(SessionError::Refused(cause));
    }
    Ok(())
}

/// From the start to the end of the song's last bar.
fn whole_bars(song: &Song) -> Range<Tick> {
    let last = song.meter_map.bar_at((song.end_tick_with_audio() - Tick::ONE).max(Tick::ZERO));
    Tick::ZERO..last.end
}

struct Progress<'a> {
    report: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    /// The part of the whole that the present work takes.
    stage: Range<f64>,
}

impl Progress<'_> {
    fn at(&mut self, fraction: f64) -> Result<(), SessionError> {
        match (self.report)(self.stage.start + fraction * (self.stage.end - self.stage.start)) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(SessionError::Cancelled),
        }
    }
}
