use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::{Result, bail};
use backbeat_model::{SectionId, Song};
use backbeat_session::on_termination;
use backbeat_session::protocol::{
    BitDepth, Bitrate, ExportRange, ExportReport, ExportRequest, LoudnessTarget, StemOptions, StemsBy,
};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::kit::KitOption;
use crate::song::{RateOption, SongArgument, checked};

const PROGRESS_STEPS: f64 = 1000.0;

/// Render the song to an audio file, and to stems
///
/// It renders from the start, without the loop, until the song and its last tail have ended.
#[derive(clap::Args)]
pub struct Render {
    #[command(flatten)]
    song: SongArgument,
    /// The file to write, ending in .wav, .flac, .ogg or .mp3
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    rate: RateOption,
    /// For WAV and FLAC: 16 or 24. For WAV also 32, which is floating point and never clamped
    #[arg(long, default_value = "24", value_parser = checked::<BitDepth>)]
    bits: BitDepth,
    /// Round to 16 bits without dither
    #[arg(long)]
    no_dither: bool,
    /// For MP3 and Ogg Vorbis: 128, 192, 256 or 320
    #[arg(long, value_name = "KBPS", default_value = "256", value_parser = checked::<Bitrate>)]
    bitrate: Bitrate,
    /// Write the mix in mono
    #[arg(long)]
    mono: bool,
    #[command(flatten)]
    kit: KitOption,
    /// Which audio tracks to include [default: those that the song includes in exports]
    #[arg(long, value_name = "WHICH", value_enum)]
    audio_tracks: Option<AudioTracks>,

    /// Render only the loop's bars
    #[arg(long = "loop", help_heading = "Range")]
    loop_range: bool,
    /// Render only this section, given by its name, its id, or its number from 1
    #[arg(long, conflicts_with = "loop_range", help_heading = "Range")]
    section: Option<String>,
    /// Fold the tails back to the start, so that the file is exactly the bars' length and repeats seamlessly
    #[arg(long, help_heading = "Range")]
    seamless: bool,

    /// Normalise to this integrated loudness, such as -14
    #[arg(long, value_name = "LUFS", allow_negative_numbers = true, help_heading = "Loudness")]
    loudness: Option<f64>,
    /// Stop short of that loudness rather than pass this true peak
    #[arg(long, value_name = "DBTP", default_value = "-1", allow_negative_numbers = true)]
    #[arg(requires = "loudness", help_heading = "Loudness")]
    ceiling: f64,
    /// Reach that loudness even if it clips
    #[arg(long, requires = "loudness", conflicts_with = "ceiling", help_heading = "Loudness")]
    no_ceiling: bool,
    /// Report the loudness and the true peak, as normalising does
    #[arg(long, help_heading = "Loudness")]
    measure: bool,

    /// Also write stems into this folder, in the format of the mix
    #[arg(long, value_name = "DIR", help_heading = "Stems")]
    stems: Option<PathBuf>,
    /// What each stem holds
    #[arg(long, value_name = "KIND", default_value = "instrument", value_parser = stem_kinds())]
    #[arg(requires = "stems", help_heading = "Stems")]
    stems_by: StemsBy,
    /// Write the stems in mono
    #[arg(long, requires = "stems", help_heading = "Stems")]
    mono_stems: bool,
    /// Add a stem of the metronome
    #[arg(long, requires = "stems", help_heading = "Stems")]
    click: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum AudioTracks {
    All,
    None,
}

impl Render {
    pub fn run(self) -> Result<()> {
        static INTERRUPTED: AtomicBool = AtomicBool::new(false);
        let document = self.kit.apply_to(self.song.open()?)?;
        let mut song = document.song().clone();
        if let Some(which) = self.audio_tracks {
            let tracks = Arc::make_mut(&mut song.audio_tracks);
            tracks.iter_mut().for_each(|track| track.in_export = which == AudioTracks::All);
        }
        let request = self.request(&song)?;
        // Cancelling, unlike dying, removes the unfinished files.
        on_termination(|| INTERRUPTED.store(true, Relaxed));

        let bar = ProgressBar::new(PROGRESS_STEPS as u64)
            .with_style(ProgressStyle::with_template("Rendering {wide_bar} {percent:>3}%")?)
            .with_finish(ProgressFinish::AndClear);
        let report = request.run(&song, document.base(), move |fraction| {
            bar.set_position((fraction * PROGRESS_STEPS) as u64);
            if INTERRUPTED.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        announce(&report);
        Ok(())
    }

    fn request(&self, song: &Song) -> Result<ExportRequest> {
        let range = match &self.section {
            Some(wanted) => ExportRange::Section(find_section(song, wanted)?),
            None if self.loop_range => ExportRange::Loop,
            None => ExportRange::Song,
        };
        let ceiling = (!self.no_ceiling).then_some(self.ceiling);
        let stems =
            |folder| StemOptions { folder, by: self.stems_by, mono: self.mono_stems, click: self.click };
        Ok(ExportRequest {
            path: self.output.clone(),
            rate: self.rate.rate,
            bits: self.bits,
            dither: !self.no_dither,
            bitrate: self.bitrate,
            mono: self.mono,
            range,
            as_loop: self.seamless,
            normalise: self.loudness.map(|lufs| LoudnessTarget { lufs, ceiling }),
            measure: self.measure,
            stems: self.stems.clone().map(stems),
        })
    }
}

fn stem_kinds() -> impl TypedValueParser<Value = StemsBy> {
    PossibleValuesParser::new(["instrument", "group", "track"])
        .try_map(|kind| serde_json::from_value(kind.into()))
}

/// Of several with one name, the first.
fn find_section(song: &Song, wanted: &str) -> Result<SectionId> {
    let sections = || song.sections.iter();
    let found = (sections().find(|section| section.id.to_string() == wanted))
        .or_else(|| sections().find(|section| section.name.to_lowercase() == wanted.to_lowercase()))
        .or_else(|| sections().nth(wanted.parse::<usize>().ok()?.checked_sub(1)?));
    let names: Vec<&str> = sections().map(|section| section.name.as_str()).collect();
    match found {
        Some(section) => Ok(section.id.clone()),
        None if names.is_empty() => bail!("there is no section \"{wanted}\"; the song has none"),
        None => bail!("there is no section \"{wanted}\"; the sections are {}", names.join(", ")),
    }
}

fn announce(report: &ExportReport) {
    report.notices.iter().for_each(crate::notify);
    crate::notify(format_args!("Wrote {:.1} s to {}.", report.seconds.0, report.path.display()));
    for stem in &report.stems {
        crate::notify(format_args!("Wrote the stem {}.", stem.display()));
    }
    let figures = [
        report.lufs.map(|lufs| format!("Loudness: {lufs:.2} LUFS.")),
        report.true_peak.map(|peak| format!("True peak: {peak:+.2} dBTP.")),
        report.gain.map(|gain| format!("Normalised by {gain:+.2} dB.")),
    ];
    figures.iter().flatten().for_each(crate::notify);
}
