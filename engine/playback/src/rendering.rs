//! An export's sound: the mix and its stems in one pass, with the latency removed and the tails rung out.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{Frame, SampleRate, Seconds, Song, TempoMap, Tick};

use crate::clips::DECLICK;
use crate::compile::track_number;
use crate::mixer::{INAUDIBLE, Players, StemRequest, kernels};
use crate::{
    ClipSet, EngineOptions, Hit, LoadPlugin, OfflineRenderer, OutputId, Ports, SamplerKit, Score, StemKind,
};

const BLOCK: usize = 4096;
/// A plugin that hums, or a delay that feeds back for ever, is faded out this long after the last voice.
const LONGEST_TAIL: Seconds = Seconds(60.0);

#[derive(Debug, Clone, Default)]
pub struct RenderPlan {
    /// By default the whole song. Notes are chosen by their written place.
    pub ticks: Option<Range<Tick>>,
    /// Hits that feel moves out of the range come in at its other end.
    pub as_loop: bool,
    pub stems: Option<StemKind>,
    /// The metronome's gain. It is the last stem, and is not in the mix.
    pub click: Option<f32>,
}

/// The mix, and then each stem.
struct Buffers {
    pairs: Vec<[Vec<f32>; 2]>,
    frames: usize,
}

impl Ports for Buffers {
    fn main(&mut self) -> [&mut [f32]; 2] {
        self.pairs[0].each_mut().map(|side| &mut side[..self.frames])
    }

    fn separate(&mut self, output: OutputId) -> Option<[&mut [f32]; 2]> {
        Some(
            self.pairs
                .get_mut(output.stem_index().checked_add(1)?)?
                .each_mut()
                .map(|it| &mut it[..self.frames]),
        )
    }
}

impl Buffers {
    fn sides(&mut self) -> impl Iterator<Item = &mut [f32]> {
        self.pairs.iter_mut().flatten().map(|side| &mut side[..self.frames])
    }
}

pub struct Rendering {
    renderer: OfflineRenderer,
    /// For a whole song: what its parts come from, and the tick up to which the engine has them.
    score: Option<(Score, Tick)>,
    tempos: TempoMap,
    buffers: Buffers,
    /// The frames still to be dropped from the start, and to be made up at the end.
    latency: [usize; 2],
    /// How much longer the effects may ring.
    tail_left: usize,
    /// A silence within the tail, which is given out only once something has followed it.
    owed_silence: usize,
    /// What followed it is waiting in the buffers.
    is_holding: bool,
    /// What the last call gave: frames of the buffers, or of silence.
    given: (Range<usize>, bool),
}

impl Rendering {
    /// Its audio tracks are silent.
    pub fn new(
        song: &Song,
        kit: SamplerKit,
        rate: SampleRate,
        plan: &RenderPlan,
        load_plugin: LoadPlugin,
    ) -> Self {
        Self::with_clips(song, (kit, ClipSet::default()), rate, plan, load_plugin)
    }

    /// A clip that goes on past the range fades out after it, as it does at the seam of a loop.
    pub fn with_clips(
        song: &Song,
        (kit, clips): (SamplerKit, ClipSet),
        rate: SampleRate,
        plan: &RenderPlan,
        load_plugin: LoadPlugin,
    ) -> Self {
        let ticks = plan.ticks.clone().or(plan.as_loop.then_some(Tick::ZERO..song.end_tick()));
        let Range { start, end } = ticks.clone().unwrap_or(Tick::ZERO..Tick::FAR);
        let frames = song.tempo_map.frame_at(start, rate)..song.tempo_map.frame_at(end, rate);
        let (audio, ends): (Vec<_>, Vec<Frame>) =
            clips.heard_in(frames.clone()).map(|(track, end)| (track.clone(), end)).unzip();
        let clips_end = ends.into_iter().max().unwrap_or_default();
        let is_whole = ticks.is_none();
        let score = Score::new(song);
        let excerpt = ticks.clone().map(|ticks| score.written_in(ticks.clone()).excerpt(ticks, plan.as_loop));
        let players = players(song, |note| match &excerpt {
            _ if plan.stems.is_none() => {}
            Some(excerpt) => excerpt.for_each_hit(note),
            None => score.for_each_hit(note),
        });
        let compiled = excerpt.unwrap_or_else(|| score.ending());
        let mut renderer = OfflineRenderer::start(compiled, ticks, kit, rate);
        if is_whole {
            renderer.length = renderer.length.max(clips_end.0 as usize);
        }
        let fade_out = if clips_end > frames.end { rate.nearest_frame(DECLICK).0 as usize } else { 0 };
        let control = &mut renderer.control;
        let stems = StemRequest { kind: plan.stems, players, audio, click: plan.click.is_some() };
        control.send_mixer(song, false, stems, load_plugin);
        control.set_clips(Arc::new(clips));
        if let Some(click_gain) = plan.click {
            control.set_options(EngineOptions { metronome: true, click_gain, ..EngineOptions::default() });
        }
        let pairs = vec![[vec![0.0; BLOCK], vec![0.0; BLOCK]]; 1 + control.console.stem_names.len()];
        Self {
            latency: [control.latency(), control.latency() + fade_out],
            renderer,
            score: is_whole.then_some((score, Tick::ZERO)),
            tempos: song.tempo_map.clone(),
            buffers: Buffers { pairs, frames: 0 },
            tail_left: rate.frames(LONGEST_TAIL) as usize,
            owed_silence: 0,
            is_holding: false,
            given: (0..0, false),
        }
    }

    /// Users' text, and not unique. What never plays has no stem.
    pub fn stem_names(&self) -> &[String] {
        &self.renderer.control.console.stem_names
    }

    /// The length of the range without its tail.
    pub fn bars_frames(&self) -> usize {
        self.renderer.length
    }

    /// From 0 to 1, which it reaches at the end of the bars.
    pub fn progress(&self) -> f64 {
        self.renderer.progress()
    }

    pub fn mix(&self) -> [&[f32]; 2] {
        self.pair(0)
    }

    pub fn stem(&self, index: usize) -> [&[f32]; 2] {
        self.pair(index + 1)
    }

    /// Renders the next block, and returns its length: 0 once all is rendered.
    pub fn advance(&mut self) -> usize {
        self.given = loop {
            if self.is_holding {
                let silence = self.owed_silence.min(BLOCK);
                self.owed_silence -= silence;
                self.is_holding = silence > 0;
                break if silence > 0 { (0..silence, true) } else { (0..self.buffers.frames, false) };
            }
            let mut frames = self.renderer.frames_due().min(BLOCK);
            if frames == 0 {
                frames = self.latency[1].min(BLOCK);
                self.latency[1] -= frames;
            }
            if frames > 0 {
                self.play(frames);
                let dropped = self.latency[0].min(frames);
                self.latency[0] -= dropped;
                if dropped < frames {
                    break (dropped..frames, false);
                }
            } else if !self.ring_on() {
                break (0..0, false);
            }
        };
        self.given.0.len()
    }

    /// Renders more of the effects' tails, if there is more.
    fn ring_on(&mut self) -> bool {
        if self.tail_left == 0 || !self.renderer.control.status().effects_ring {
            return false;
        }
        self.play(BLOCK);
        self.tail_left = self.tail_left.saturating_sub(BLOCK);
        if self.tail_left == 0 {
            let fade: Vec<f32> = (0..BLOCK).rev().map(|left| left as f32 / BLOCK as f32).collect();
            self.buffers.sides().for_each(|side| kernels::multiply(side, &fade));
        }
        self.is_holding = self.buffers.sides().any(|side| kernels::peak(side) > INAUDIBLE);
        self.owed_silence += if self.is_holding { 0 } else { BLOCK };
        true
    }

    /// Makes sure that the engine has the hits of the next `frames`.
    fn turn_page(&mut self, frames: usize) {
        let Some((score, until)) = &mut self.score else { return };
        let (rate, rendered) = (self.renderer.control.rate(), self.renderer.rendered as f64);
        // A hit sounds on the frame nearest to it, which can lie on the other side of an edge.
        let [start, end] =
            [rendered - 1.0, rendered + frames as f64 + 1.0].map(|it| self.tempos.tick_at(rate.seconds(it)));
        let ticks = Tick::nearest(start.floor())..Tick::nearest(end.ceil());
        if ticks.end >= *until {
            let part;
            (part, *until) = score.part(ticks);
            self.renderer.control.set_song(Arc::new(part));
            self.renderer.control.collect();
        }
    }

    fn play(&mut self, frames: usize) {
        self.turn_page(frames);
        self.buffers.frames = frames;
        self.buffers.sides().skip(2).for_each(|side| side.fill(0.0));
        let was_in_bars = self.renderer.is_in_bars();
        self.renderer.play(&mut self.buffers);
        if was_in_bars && !self.renderer.is_in_bars() {
            self.renderer.control.set_options(EngineOptions::default());
            self.renderer.control.set_clips(Arc::default());
        }
    }

    fn pair(&self, index: usize) -> [&[f32]; 2] {
        static SILENCE: [f32; BLOCK] = [0.0; BLOCK];
        let (frames, is_silence) = &self.given;
        self.buffers.pairs[index]
            .each_ref()
            .map(|side| &if *is_silence { &SILENCE } else { &side[..] }[frames.clone()])
    }
}

fn players(song: &Song, for_each_hit: impl FnOnce(&mut dyn FnMut(&Hit))) -> Players<'_> {
    let numbered =
        song.tracks.iter().enumerate().map(|(index, it)| (index, track_number(&it.id), it.name.as_str()));
    let tracks: HashMap<u32, _> = numbered.map(|track| (track.1, track)).collect();
    let instruments: HashMap<_, _> = song.instruments.iter().map(|it| (it.id, it)).collect();
    let mut players = Players::new();
    for_each_hit(&mut |hit| {
        if instruments.get(&hit.instrument).is_some_and(|it| hit.sources(it).next().is_some()) {
            players.entry(hit.instrument).or_default().extend(tracks.get(&hit.track()));
        }
    });
    players
}
