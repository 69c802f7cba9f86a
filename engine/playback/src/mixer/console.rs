//! The mixer's control half: it builds each mixer, and knows where things are in the last.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use backbeat_model::{AudioTrack, Control, EffectId, SampleRate, Seconds, Song, StripId};

use super::assembly::Assembly;
use super::automation::Automation;
use super::node::Slot;
use super::plan::Plan;
use super::rack::{LoadPlugin, Rack};
use super::stems::StemRequest;
use super::{Entrance, Mixer, Peaks};

const SMOOTHING: Seconds = Seconds(0.02);

#[derive(Default)]
pub(crate) struct Console {
    rack: Rack,
    dials: HashMap<Control, (usize, Slot)>,
    strips: Vec<(StripId, usize)>,
    peaks: Peaks,
    pub latency: usize,
    pub stem_names: Vec<String>,
}

impl Console {
    /// The result must be the engine's next mixer, since it takes over the effects of the last one built.
    pub fn build(
        &mut self,
        song: &Song,
        rate: SampleRate,
        has_separate_outputs: bool,
        mut stems: StemRequest,
        load_plugin: LoadPlugin,
    ) -> Mixer {
        self.rack.stock(song, rate, load_plugin);
        let is_playing = |id: &&EffectId| self.rack.residents.get(id).is_some_and(|it| it.is_instrument);
        let players: Vec<&EffectId> = song.instrument_plugins().map(|it| &it.id).filter(is_playing).collect();
        if !players.is_empty() {
            stems.players.clear();
        }
        let mut plan = Plan::new(song, has_separate_outputs, &stems.split_sources());
        self.stem_names = stems.add_to(&mut plan, song);
        let Assembly { nodes, courses, dials, latency } = Assembly::new(song, &plan, &mut self.rack);

        let entrance = |((instrument, track), node): &(_, usize)| Entrance {
            source: (*instrument, *track),
            node: *node,
            note: song.instrument(*instrument).and_then(|instrument| song.midi_note(instrument)),
        };
        let holder = |id: &&EffectId| {
            let instance = self.instance_of(id)?;
            nodes.iter().position(|node| node.inserts.first().is_some_and(|it| it.instance == instance))
        };
        let audio_strip = |track: &AudioTrack| {
            Some((Mixer::key_of_audio(&track.id), *plan.strips.get(&StripId::Audio(track.id.clone()))?))
        };
        let mixer = Mixer {
            audio_strips: song.audio_tracks.iter().filter_map(audio_strip).collect(),
            entrances: plan.sources.iter().map(entrance).collect(),
            instrument_nodes: players.iter().filter_map(holder).collect(),
            master: plan.strips.get(&StripId::Master).copied().unwrap_or_default(),
            peaks: nodes.iter().map(|_| <[AtomicU32; 2]>::default()).collect::<Arc<[_]>>(),
            nodes,
            automation: Automation::new(courses),
            scratch: Box::default(),
            smoothing: rate.frames(SMOOTHING) as usize,
        };
        (self.dials, self.latency, self.peaks) = (dials, latency, mixer.peaks.clone());
        self.strips = plan.strips.into_iter().collect();
        self.strips.sort();
        mixer
    }

    /// `None` for a control that is not there, or that automation holds.
    pub fn dial_of(&self, control: &Control) -> Option<(usize, Slot)> {
        self.dials.get(control).copied()
    }

    pub fn instance_of(&self, effect: &EffectId) -> Option<u64> {
        self.rack.residents.get(effect).map(|resident| resident.instance)
    }

    pub fn is_misaligned(&self) -> bool {
        self.rack.is_misaligned()
    }

    pub fn take_peaks(&self) -> Vec<(StripId, [f32; 2])> {
        let read = |(strip, node): &(StripId, usize)| Some((strip.clone(), take_all(&self.peaks[*node])?));
        self.strips.iter().filter_map(read).collect()
    }

    pub fn take_reductions(&self) -> Vec<(EffectId, [f32; 3])> {
        let residents = self.rack.residents.iter();
        residents.filter_map(|(id, it)| Some((id.clone(), take_all(&it.gauge.reduction)?))).collect()
    }
}

/// `None` if all are 0.
fn take_all<const N: usize>(bits: &[AtomicU32; N]) -> Option<[f32; N]> {
    Some(bits.each_ref().map(|it| f32::from_bits(it.swap(0, Relaxed)))).filter(|values| *values != [0.0; N])
}
