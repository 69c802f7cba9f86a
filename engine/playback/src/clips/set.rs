//! A song's clips in frames, with their sound.

use std::ops::Range;
use std::sync::Arc;

use backbeat_model::{AudioClip, AudioTrack, AudioTrackId, Frame, SampleRate, Seconds, Song};

use super::DECLICK;
use crate::Sample;
use crate::mixer::Mixer;

/// Times on half a frame are common, and must round up however they were arrived at.
const ROUNDING_FRAMES: f64 = 1e-4;

/// In frames from the song's start.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Placement {
    /// Where the sample's first frame lies.
    pub origin: i64,
    /// Within the sample, and never empty.
    pub frames: Range<i64>,
    /// The lengths of the fade in and of the fade out.
    pub fades: [i64; 2],
    pub gain: f32,
}

#[derive(Debug, Clone)]
pub(super) struct Clip {
    pub sample: Arc<Sample>,
    pub placement: Placement,
}

impl Clip {
    fn new(clip: &AudioClip, sample: Arc<Sample>, rate: SampleRate, free_from: i64) -> Option<Self> {
        let frame = |time: Seconds| Frame::nearest(rate.frames(time) + ROUNDING_FRAMES).0;
        let origin = frame(clip.origin());
        let start = frame(clip.start_seconds).max(origin).max(free_from);
        let frames = start..frame(clip.end()).min(origin + sample.frames() as i64);
        let fades = [clip.fade_in_seconds, clip.fade_out_seconds].map(frame);
        let placement = Placement { origin, frames, fades, gain: clip.gain };
        (!placement.frames.is_empty()).then_some(Self { sample, placement })
    }

    /// Whether `next` is the other part of a split.
    fn goes_on_in(&self, next: &Self) -> bool {
        let (ours, theirs) = (&self.placement, &next.placement);
        Arc::ptr_eq(&self.sample, &next.sample)
            && (ours.origin, ours.frames.end, ours.gain) == (theirs.origin, theirs.frames.start, theirs.gain)
            && (ours.fades[1], theirs.fades[0]) == (0, 0)
    }

    /// An edge that cuts into the file would click. The file's own ends are played as they are.
    fn soften_cuts(&mut self, declick: i64) {
        let Placement { origin, frames, fades, .. } = &mut self.placement;
        let are_cut = [frames.start > *origin, frames.end < *origin + self.sample.frames() as i64];
        for (fade, _) in fades.iter_mut().zip(are_cut).filter(|(_, is_cut)| *is_cut) {
            *fade = declick.max(*fade);
        }
    }
}

#[derive(Debug)]
pub(super) struct Lane {
    /// What the mixer knows its track by.
    pub track: u64,
    id: AudioTrackId,
    /// In time order, never overlapping.
    clips: Vec<Clip>,
}

impl Lane {
    fn new(track: &AudioTrack, rate: SampleRate, sample: impl Fn(&str) -> Option<Arc<Sample>>) -> Self {
        let mut clips: Vec<Clip> = Vec::new();
        for clip in track.clips.iter().filter(|clip| !clip.muted) {
            let free_from = clips.last().map_or(0, |last| last.placement.frames.end);
            let Some(clip) = sample(&clip.path).and_then(|it| Clip::new(clip, it, rate, free_from)) else {
                continue;
            };
            match clips.last_mut().filter(|last| last.goes_on_in(&clip)) {
                Some(Clip { placement: last, .. }) => {
                    (last.frames.end, last.fades[1]) = (clip.placement.frames.end, clip.placement.fades[1]);
                }
                None => clips.push(clip),
            }
        }
        clips.iter_mut().for_each(|clip| clip.soften_cuts(rate.nearest_frame(DECLICK).0));
        Self { track: Mixer::key_of_audio(&track.id), id: track.id.clone(), clips }
    }

    pub fn starting_in(&self, frames: Range<Frame>) -> &[Clip] {
        &self.clips[self.started_before(frames.start)..self.started_before(frames.end)]
    }

    /// The clip that has begun before `frame`, and has not ended.
    pub fn across(&self, frame: Frame) -> Option<&Clip> {
        self.clips[..self.started_before(frame)].last().filter(|clip| clip.placement.frames.end > frame.0)
    }

    fn started_before(&self, frame: Frame) -> usize {
        self.clips.partition_point(|clip| clip.placement.frames.start < frame.0)
    }
}

/// The clips of one revision of a song, ready to play. It never changes.
#[derive(Debug, Default)]
pub struct ClipSet {
    lanes: Vec<Lane>,
}

impl ClipSet {
    /// `sample` gives the sound of a path as it is written, at `rate`. A clip that has none is silent.
    pub fn new(song: &Song, rate: SampleRate, sample: impl Fn(&str) -> Option<Arc<Sample>>) -> Self {
        let lanes = song.audio_tracks.iter().map(|track| Lane::new(track, rate, &sample));
        Self { lanes: lanes.filter(|lane| !lane.clips.is_empty()).collect() }
    }

    pub(super) fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    pub(crate) fn samples(&self) -> impl Iterator<Item = &Arc<Sample>> {
        self.lanes.iter().flat_map(|lane| &lane.clips).map(|clip| &clip.sample)
    }

    /// Each track that sounds somewhere in `frames`, and where it last does so.
    pub(crate) fn heard_in(&self, frames: Range<Frame>) -> impl Iterator<Item = (&AudioTrackId, Frame)> {
        self.lanes.iter().filter_map(move |lane| {
            let end = lane.clips[..lane.started_before(frames.end)].last()?.placement.frames.end;
            (end > frames.start.0).then_some((&lane.id, Frame(end)))
        })
    }
}
