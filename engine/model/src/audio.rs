//! Audio tracks. Their clips are anchored in seconds, so no tempo or meter moves or stretches them.

use std::collections::BTreeSet;
use std::ops::Range;

use serde::{Deserialize, Deserializer, Serialize};
use ts_rs::TS;

use crate::extra::{is_default, is_unity, unity};
use crate::validate::{at, check_color, unique, within};
use crate::{AudioClipId, AudioTrackId, Extra, Invalid, Seconds, Song, Strip, Tick, limits};

/// Times that differ by less are one time, rounded in two ways. It is under a frame at any rate.
pub(crate) const ROUNDING: f64 = 1e-6;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AudioTrack {
    pub id: AudioTrackId,
    #[serde(default)]
    pub name: String,
    /// `#rrggbb`.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub color: Option<String>,
    #[serde(default = "unity")]
    pub gain: f32,
    #[serde(default)]
    pub pan: f32,
    /// Its mute and solo are the track's.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Strip>", optional)]
    pub strip: Strip,
    /// If not, it is only for playing along with.
    #[serde(default = "yes")]
    pub in_export: bool,
    /// In time order, never overlapping.
    #[serde(default, deserialize_with = "sorted")]
    pub clips: Vec<AudioClip>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl AudioTrack {
    pub fn new(id: AudioTrackId, name: String) -> Self {
        let (color, strip, clips, extra) = Default::default();
        Self { id, name, color, gain: 1.0, pan: 0.0, strip, in_export: true, clips, extra }
    }
}

/// A part of an audio file, at a time of the song. Past the file's end it is silent.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AudioClip {
    pub id: AudioClipId,
    /// Relative to the project's file, or absolute.
    pub path: String,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub name: Option<String>,
    pub start_seconds: Seconds,
    /// Where in the file it starts.
    #[serde(default)]
    pub offset_seconds: Seconds,
    pub length_seconds: Seconds,
    #[serde(default = "unity", skip_serializing_if = "is_unity")]
    #[ts(as = "Option<f32>", optional)]
    pub gain: f32,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Seconds>", optional)]
    pub fade_in_seconds: Seconds,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<Seconds>", optional)]
    pub fade_out_seconds: Seconds,
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(as = "Option<bool>", optional)]
    pub muted: bool,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl AudioClip {
    pub fn new(id: AudioClipId, path: String, start_seconds: Seconds, length_seconds: Seconds) -> Self {
        let (name, offset_seconds, fade_in_seconds, fade_out_seconds, muted, extra) = Default::default();
        Self {
            id,
            path,
            name,
            start_seconds,
            offset_seconds,
            length_seconds,
            gain: 1.0,
            fade_in_seconds,
            fade_out_seconds,
            muted,
            extra,
        }
    }

    /// Its name, or else its file's.
    pub fn label(&self) -> &str {
        let file = self.path.rsplit(['/', '\\']).next().unwrap_or(&self.path);
        let stem = file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty());
        self.name.as_deref().or(stem).unwrap_or(file)
    }

    pub fn end(&self) -> Seconds {
        Seconds(self.start_seconds.0 + self.length_seconds.0)
    }

    /// The time of the song on which the file's start lies. It can be before the song's.
    pub fn origin(&self) -> Seconds {
        Seconds(self.start_seconds.0 - self.offset_seconds.0)
    }

    /// The same sound at the same time, between other edges. Its fades move with them.
    pub(crate) fn reframed(&self, span: Range<f64>) -> Self {
        let mut clip = self.clone();
        if span.start != self.start_seconds.0 {
            clip.start_seconds = Seconds(span.start);
            clip.offset_seconds = Seconds((span.start - self.origin().0).max(0.0));
        }
        if span != (self.start_seconds.0..self.end().0) {
            clip.length_seconds = Seconds(span.end - span.start);
        }
        clip.fit_fades();
        clip
    }

    /// What lies within `span`, unless that is too short to be a clip. An edge that is cut has no fade.
    pub(crate) fn part(&self, span: Range<f64>) -> Option<Self> {
        let (start, end) = (self.start_seconds.0, self.end().0);
        let (cuts_start, cuts_end) = (span.start > start + ROUNDING, span.end < end - ROUNDING);
        let part = if cuts_start { span.start } else { start }..if cuts_end { span.end } else { end };
        let mut clip = self.clone();
        if cuts_start {
            clip.fade_in_seconds = Seconds(0.0);
        }
        if cuts_end {
            clip.fade_out_seconds = Seconds(0.0);
        }
        Some(clip.reframed(part)).filter(|clip| clip.length_seconds.0 >= *limits::CLIP_SECONDS.start())
    }

    /// Shortens fades that would overlap, in proportion.
    pub(crate) fn fit_fades(&mut self) {
        let excess = (self.fade_in_seconds.0 + self.fade_out_seconds.0) / self.length_seconds.0;
        if excess > 1.0 {
            self.fade_in_seconds.0 /= excess;
            self.fade_out_seconds.0 /= excess;
        }
    }

    fn check(&self, free_from: f64) -> Result<(), String> {
        if self.path.is_empty() {
            return Err("its path is empty".into());
        }
        within("startSeconds", self.start_seconds.0, &limits::CLIP_START_SECONDS)?;
        within("offsetSeconds", self.offset_seconds.0, &(0.0..=*limits::CLIP_SECONDS.end()))?;
        within("lengthSeconds", self.length_seconds.0, &limits::CLIP_SECONDS)?;
        within("gain", self.gain, &limits::GAIN)?;
        let (fade_in, fade_out) = (self.fade_in_seconds.0, self.fade_out_seconds.0);
        within("fadeInSeconds", fade_in, &(0.0..=*limits::CLIP_SECONDS.end()))?;
        within("fadeOutSeconds", fade_out, &(0.0..=*limits::CLIP_SECONDS.end()))?;
        if fade_in + fade_out > self.length_seconds.0 + ROUNDING {
            return Err("fadeInSeconds and fadeOutSeconds together are more than lengthSeconds".into());
        }
        if self.start_seconds.0 < free_from - 2.0 * ROUNDING {
            return Err(
                "it overlaps the clip before it; shorten that one or give it a track of its own".into()
            );
        }
        Ok(())
    }
}

impl Song {
    pub fn audio_track(&self, id: &AudioTrackId) -> Option<&AudioTrack> {
        self.audio_tracks.iter().find(|track| track.id == *id)
    }

    pub fn audio_clips(&self) -> impl Iterator<Item = (&AudioTrack, &AudioClip)> {
        self.audio_tracks.iter().flat_map(|track| track.clips.iter().map(move |clip| (track, clip)))
    }

    pub fn audio_clip(&self, id: &AudioClipId) -> Option<(&AudioTrack, &AudioClip)> {
        self.audio_clips().find(|(_, clip)| clip.id == *id)
    }

    /// The clips' paths, as they are written.
    pub fn audio_files(&self) -> BTreeSet<&str> {
        self.audio_clips().map(|(_, clip)| clip.path.as_str()).collect()
    }

    /// Where the last region or audio clip ends.
    pub fn end_tick_with_audio(&self) -> Tick {
        let ends = self.audio_tracks.iter().filter_map(|track| track.clips.last());
        let tick = |clip: &AudioClip| self.tempo_map.tick_at(Seconds(clip.end().0 - ROUNDING)).ceil();
        let ends = ends.map(|clip| Tick::nearest(tick(clip)).min(self.meter_map.last_tick()));
        ends.fold(self.end_tick(), Tick::max)
    }

    pub(crate) fn check_audio(&self) -> Result<(), Invalid> {
        let place = || "audioTracks".to_owned();
        at(place, within("the number of tracks", self.audio_tracks.len(), &(0..=limits::AUDIO_TRACKS)))?;
        at(place, within("the number of clips", self.audio_clips().count(), &(0..=limits::AUDIO_CLIPS)))?;
        unique("audio track", self.audio_tracks.iter().map(|track| &track.id))?;
        unique("clip", self.audio_clips().map(|(_, clip)| &clip.id))?;
        for track in self.audio_tracks.iter() {
            at(|| format!("audio track {}", track.id), check_color(track.color.as_deref()))?;
            let mut free_from = 0.0;
            for clip in &track.clips {
                at(|| format!("clip {}", clip.id), clip.check(free_from))?;
                free_from = clip.end().0;
            }
        }
        Ok(())
    }
}

pub(crate) fn sort(clips: &mut [AudioClip]) {
    clips.sort_by(|a, b| a.start_seconds.0.total_cmp(&b.start_seconds.0));
}

fn sorted<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<AudioClip>, D::Error> {
    let mut clips = Vec::deserialize(deserializer)?;
    sort(&mut clips);
    Ok(clips)
}

fn yes() -> bool {
    true
}
