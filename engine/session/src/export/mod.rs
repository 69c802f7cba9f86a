//! Rendering a song to a file.

mod desk;

pub(crate) use desk::ExportDesk;
use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use backbeat_formats::audio::{WavEncoding, WavWriter};
use backbeat_model::{SampleRate, Seconds, Song};
use backbeat_playback::{CompiledSong, Compiler, OfflineRenderer, SamplerKit, Sound};

use crate::SessionError;
use crate::protocol::BitDepth;
use crate::sounds::SampleCache;

const BLOCK: usize = 8192;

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
    /// `base` is what the song's relative paths start from. `progress` is given the fraction done, and can cancel.
    /// Unless it succeeds, the path is left as it was.
    pub fn run(
        &self,
        song: &Song,
        base: &Path,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Exported, SessionError> {
        let mut wav = self.create_file()?;
        let compiled = Compiler::default().compile(song);
        let (kit, mut notices) = load_played_samples(song, &compiled, base, self.rate)?;
        let mut renderer = OfflineRenderer::new(compiled, &song.instruments, kit, self.rate);
        let (mut left, mut right, mut frames) = (vec![0.0; BLOCK], vec![0.0; BLOCK], 0);
        while let rendered @ 1.. = renderer.render(&mut left, &mut right) {
            wav.write(&left[..rendered], &right[..rendered])?;
            frames += rendered;
            if progress(renderer.progress()).is_break() {
                return Err(SessionError::Cancelled);
            }
        }
        wav.finish()?;

        let peak = renderer.take_peak();
        if peak > 1.0 && self.bits != BitDepth::Float32 {
            let excess = 20.0 * peak.log10();
            notices.push(format!(
                "The export clips by {excess:.1} dB. Turn the drums down, or export 32-bit float."
            ));
        } else if peak == 0.0 {
            notices.push("The export is silent: the song plays no drum that has a sound.".into());
        }
        Ok(Exported { seconds: self.rate.seconds(frames as f64), notices })
    }

    fn create_file(&self) -> Result<WavWriter, SessionError> {
        let extension = self.path.extension().unwrap_or_default();
        if !["wav", "wave"].iter().any(|known| extension.eq_ignore_ascii_case(known)) {
            let path = self.path.display();
            return Err(SessionError::Refused(format!(
                "{path}: Backbeat exports WAV, so the name must end in .wav"
            )));
        }
        let encoding = match self.bits {
            BitDepth::Int16 => WavEncoding::Int16,
            BitDepth::Int24 => WavEncoding::Int24,
            BitDepth::Float32 => WavEncoding::Float32,
        };
        Ok(WavWriter::create(&self.path, self.rate.hertz(), encoding)?)
    }
}

/// Also returns a notice of each missing sample that no hit plays.
fn load_played_samples(
    song: &Song,
    compiled: &CompiledSong,
    base: &Path,
    rate: SampleRate,
) -> Result<(SamplerKit, Vec<String>), SessionError> {
    let instruments: HashMap<_, _> =
        song.instruments.iter().map(|instrument| (instrument.id, instrument)).collect();
    let mut played = HashSet::new();
    compiled.for_each_hit(|hit| played.extend(hit.sources(instruments[&hit.instrument])));
    let samples = SampleCache::default().load(played, base, rate);

    let mut notices = Vec::new();
    for instrument in song.instruments.iter() {
        let drum = instrument.label();
        for source in instrument.sources() {
            match samples.get(source) {
                Some(Ok(_)) => {}
                Some(Err(cause)) => {
                    return Err(SessionError::MissingSample { drum: drum.into(), cause: cause.clone() });
                }
                None => notices.extend(
                    SampleCache::why_missing(source, base)
                        .map(|cause| format!("{drum}: {cause}, but no hit plays it.")),
                ),
            }
        }
    }
    let sound = |instrument| Arc::new(Sound::new(instrument, |source| samples.get(source)?.clone().ok()));
    Ok((SamplerKit::new(song.instruments.iter().map(sound)), notices))
}
