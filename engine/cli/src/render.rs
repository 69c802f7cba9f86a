use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::Result;
use backbeat_session::protocol::BitDepth;
use backbeat_session::{Export, on_termination};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::kit::KitOption;
use crate::song::{RateOption, SongArgument, checked};

const PROGRESS_STEPS: f64 = 1000.0;

/// Render the song to a WAV file
///
/// It renders from the start, without the loop, until the song and its last tail have ended.
#[derive(clap::Args)]
pub struct Render {
    #[command(flatten)]
    song: SongArgument,
    /// The file to write, ending in .wav
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    rate: RateOption,
    /// 16 or 24, or 32 for floating point, which is never clamped
    #[arg(long, default_value = "24", value_parser = checked::<BitDepth>)]
    bits: BitDepth,
    #[command(flatten)]
    kit: KitOption,
}

impl Render {
    pub fn run(self) -> Result<()> {
        static INTERRUPTED: AtomicBool = AtomicBool::new(false);
        let document = self.kit.apply_to(self.song.open()?)?;
        // Cancelling, unlike dying, removes the unfinished file.
        on_termination(|| INTERRUPTED.store(true, Relaxed));

        let bar = ProgressBar::new(PROGRESS_STEPS as u64)
            .with_style(ProgressStyle::with_template("Rendering {wide_bar} {percent:>3}%")?)
            .with_finish(ProgressFinish::AndClear);
        let export = Export { path: self.output, rate: self.rate.rate, bits: self.bits };
        let exported = export.run(document.song(), document.base(), move |fraction| {
            bar.set_position((fraction * PROGRESS_STEPS) as u64);
            if INTERRUPTED.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        exported.notices.iter().for_each(crate::notify);
        crate::notify(format_args!("Wrote {:.1} s to {}.", exported.seconds.0, export.path.display()));
        Ok(())
    }
}
