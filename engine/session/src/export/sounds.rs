//! Loading the samples, the recordings and the plugins that an export plays.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use backbeat_effects::Processor;
use backbeat_model::{Effect, EffectId, EffectInfo, EffectKind, SampleRate, Song};
use backbeat_playback::{RenderPlan, Rendering, SamplerKit, Score, Sound};
use backbeat_plugins::Plugins;

use super::{Progress, recordings};
use crate::SessionError;
use crate::sounds::{load_samples, why_missing};

/// For each core. Between such batches an export can be cancelled.
const SAMPLES_AT_ONCE: usize = 8;

type LoadedPlugins = HashMap<EffectId, (EffectInfo, Box<dyn Processor>)>;

/// Also returns notices of what is missing but does not stop the export.
pub(super) fn prepare(
    song: &Song,
    base: &Path,
    rate: SampleRate,
    plan: &RenderPlan,
    progress: &mut Progress,
) -> Result<(Rendering, Vec<String>), SessionError> {
    let mut notices = Vec::new();
    let mut plugins = load_plugins(song, rate, &mut notices);
    let stage = progress.stage.clone();
    let halfway = if song.audio_files().is_empty() { stage.start } else { stage.start.midpoint(stage.end) };
    progress.stage = stage.start..halfway;
    let clips = recordings::load(song, base, rate, plan.ticks.clone(), progress)?;
    progress.stage = halfway..stage.end;
    let kit = match song.instrument_plugins().any(|effect| plugins.contains_key(&effect.id)) {
        true => SamplerKit::new([]),
        false => load_played_samples(song, base, rate, progress, &mut notices)?,
    };
    let plugin = &mut |effect: &Effect| plugins.remove(&effect.id);
    Ok((Rendering::with_clips(song, (kit, clips), rate, plan, plugin), notices))
}

fn load_plugins(song: &Song, rate: SampleRate, notices: &mut Vec<String>) -> LoadedPlugins {
    let (mut installed, mut loaded) = (None, LoadedPlugins::new());
    for effect @ Effect { id, kind, .. } in song.effects().filter(|effect| !effect.bypassed) {
        let EffectKind::Plugin(address) = kind else { continue };
        let installed = installed.get_or_insert_with(Plugins::scan);
        match installed.load_offline(effect, rate).and_then(|it| Ok((installed.describe(address)?, it))) {
            Ok(plugin) => drop(loaded.insert(id.clone(), plugin)),
            Err(cause) => {
                let notice = format!("The export bypasses a plugin: {cause}.");
                notices.extend(Some(notice).filter(|notice| !notices.contains(notice)));
            }
        }
    }
    loaded
}

fn load_played_samples(
    song: &Song,
    base: &Path,
    rate: SampleRate,
    progress: &mut Progress,
    notices: &mut Vec<String>,
) -> Result<SamplerKit, SessionError> {
    let instruments: HashMap<_, _> =
        song.instruments.iter().map(|instrument| (instrument.id, instrument)).collect();
    let mut played = HashSet::new();
    Score::new(song).for_each_hit(|hit| played.extend(hit.sources(instruments[&hit.instrument])));
    let (played, mut samples) = (Vec::from_iter(played), HashMap::new());
    for batch in played.chunks(SAMPLES_AT_ONCE * rayon::current_num_threads()) {
        samples.extend(load_samples(batch.iter().copied(), base, rate));
        progress.at(samples.len() as f64 / played.len() as f64)?;
    }

    for instrument in song.instruments.iter() {
        let drum = instrument.label();
        for source in instrument.sources() {
            match samples.get(source) {
                Some(Ok(_)) => {}
                Some(Err(cause)) => {
                    return Err(SessionError::MissingSample { drum: drum.into(), cause: cause.clone() });
                }
                None => notices.extend(
                    why_missing(source, base).map(|cause| format!("{drum}: {cause}, but no hit plays it.")),
                ),
            }
        }
    }
    let sound = |instrument| Arc::new(Sound::new(instrument, |source| samples.get(source)?.clone().ok()));
    Ok(SamplerKit::new(song.instruments.iter().map(sound)))
}
