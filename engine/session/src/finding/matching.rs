//! The beats found in a clip, from the proposal to the edit.

use std::ops::Range;

use backbeat_listening::{NoBeats, Placement};
use backbeat_model::{AudioChange, AudioClip, Edit, Meter, Revision, Seconds, Song, Task, Tick, within};

use super::hearing::{Heard, first_bar};
use crate::editor::Editor;
use crate::protocol::{Correction, TempoProposal};
use crate::{Document, SessionError, catalog};

const SIXTEENTH: Tick = Tick(240);
const TEMPOS_FOUND: std::ops::RangeInclusive<f64> = 40.0..=320.0;
/// A clip is left where it is for less than this, in seconds.
const NO_SHIFT: f64 = 0.0005;

pub(super) struct Match {
    heard: Heard,
    meter: Meter,
    /// The revision that trying it made.
    tried: Option<Revision>,
}

struct Plan {
    edit: Edit,
    placement: Placement,
    other_clips: usize,
}

fn refusal(cause: NoBeats) -> SessionError {
    SessionError::Refused(format!("no beat was found: {cause}"))
}

impl Match {
    pub fn new(heard: Heard) -> Self {
        Self { meter: first_bar(&heard.song, &heard.clip).meter, heard, tried: None }
    }

    pub fn is_tried(&self) -> bool {
        self.tried.is_some()
    }

    pub fn peaks(&self, span: Range<f64>, points: usize) -> Vec<f32> {
        self.heard.recording.peaks(span, points)
    }

    pub fn correct(&mut self, correction: Correction) -> Result<(), SessionError> {
        let Heard { recording, beats, .. } = &mut self.heard;
        let step = |fine| if fine { SIXTEENTH.min(self.meter.beat_ticks()) } else { self.meter.beat_ticks() };
        let (seconds, step) = match correction {
            Correction::DownbeatAt { seconds, fine } => (seconds, step(fine)),
            Correction::DownbeatBy { steps, fine } => {
                (beats.seconds_at((step(fine) * steps.into()).as_f64()), step(fine))
            }
            Correction::Halve => return beats.scale(0.5).map_err(SessionError::Refused),
            Correction::Double => return beats.scale(2.0).map_err(SessionError::Refused),
            Correction::Steady { enabled } => {
                beats.is_steady = enabled;
                return Ok(());
            }
            Correction::Near { bpm } => {
                within("the tempo", bpm, &TEMPOS_FOUND).map_err(SessionError::Refused)?;
                *beats = recording.beats(self.meter, Some(bpm)).map_err(refusal)?;
                return Ok(());
            }
            Correction::Meter { meter } => {
                let meter = Meter::new(meter.numerator, meter.denominator).map_err(SessionError::Refused)?;
                (*beats, self.meter) = (recording.beats(meter, None).map_err(refusal)?, meter);
                return Ok(());
            }
        };
        // It may lie before the clip, for one that comes in after the first beat, but by no more than a bar.
        let earliest = beats.seconds_at(beats.tick_at(0.0) - self.meter.bar_ticks().as_f64());
        beats.move_downbeat(seconds.min(recording.seconds()).max(earliest), step);
        Ok(())
    }

    fn plan(&self) -> Result<Plan, SessionError> {
        let Heard { song, clip, beats, .. } = &self.heard;
        let (bar, Meter { numerator, denominator }) = (first_bar(song, clip), self.meter);
        let mut edits = vec![Edit::SetMeter { at_tick: bar.start, numerator, denominator }];
        let barred = edits[0].apply(song, catalog())?;
        let span = clip.start_seconds..clip.end();
        let placement =
            beats.place(&barred.tempo_map, &barred.meter_map, bar.start, span, room_before(song, clip));
        edits.push(Edit::ReplaceTempos {
            start_tick: bar.start,
            end_tick: placement.end,
            changes: placement.changes.clone(),
        });
        let moves = moves(song, clip, placement.start.0 - clip.start_seconds.0);
        let other_clips = moves.len().saturating_sub(1);
        edits.extend(moves);
        Ok(Plan { edit: Edit::Task { task: Task::MatchTempo, edits }, placement, other_clips })
    }

    /// Read off the song as the edit leaves it, so that what is shown is what will be.
    pub fn proposal(&self) -> Result<TempoProposal, SessionError> {
        let (Plan { edit, placement, other_clips }, Heard { song, clip, beats, .. }) =
            (self.plan()?, &self.heard);
        let Song { tempo_map, meter_map, .. } = edit.apply(song, catalog())?;
        let time = |tick: Tick| tempo_map.seconds_at(tick).0 - placement.start.0;
        let bars = (first_bar(song, clip).index..).map(|index| meter_map.bar(index));
        let bars: Vec<_> = bars.take_while(|bar| time(bar.start) < clip.length_seconds.0).collect();
        let beats_of =
            bars.iter().flat_map(|bar| (bar.start.0..bar.end.0).step_by(bar.meter.beat_ticks().0 as usize));
        let number = |index: i64| index as u32 + 1;
        Ok(TempoProposal {
            name: clip.label().into(),
            seconds: clip.length_seconds.0,
            meter: self.meter,
            bpm: beats.bpm(),
            tempos: placement.changes.iter().map(|change| (time(change.at_tick), change.bpm)).collect(),
            is_steady: beats.is_steady,
            is_faint: beats.is_faint,
            beats: beats_of.map(|tick| time(Tick(tick))).collect(),
            bars: bars.iter().map(|bar| (time(bar.start), number(bar.index))).collect(),
            downbeat_seconds: time(placement.downbeat),
            downbeat_bar: number(meter_map.bar_at(placement.downbeat).index),
            start_seconds: placement.start.0,
            shift_seconds: placement.start.0 - clip.start_seconds.0,
            other_clips,
        })
    }

    /// One undo step, however often it is tried.
    pub fn write(&mut self, editor: &mut Editor) -> Result<(), SessionError> {
        if self.tried != Some(editor.document().history().revision()) {
            let (song, old) = (editor.song(), &self.heard.clip);
            let is_same = |it: &&AudioClip| {
                (it.offset_seconds, it.length_seconds) == (old.offset_seconds, old.length_seconds)
            };
            let clip = song.audio_clip(&old.id).map(|(_, clip)| clip).filter(is_same);
            let changed =
                || SessionError::Refused("the clip has changed meanwhile; match its tempo again".into());
            (self.heard.clip, self.heard.song) = (clip.ok_or_else(changed)?.clone(), song.clone());
        }
        self.tried = editor.amend(self.tried, &self.plan()?.edit)?;
        Ok(())
    }

    pub fn withdraw(self, editor: &mut Editor) {
        if self.tried == Some(editor.document().history().revision()) {
            editor.change(Document::undo);
        }
    }
}

/// The clips that move with one, itself included: those that sound with it, as the tracks of one take do, or after it.
fn companions<'a>(song: &'a Song, clip: &AudioClip) -> impl Iterator<Item = &'a AudioClip> {
    let start = clip.start_seconds.0;
    song.audio_tracks
        .iter()
        .flat_map(|track| &track.clips)
        .filter(move |other| other.end().0 > start + NO_SHIFT)
}

/// How much earlier they can all go before one meets the song's start, or a clip that stays.
fn room_before(song: &Song, clip: &AudioClip) -> f64 {
    let rooms = song.audio_tracks.iter().filter_map(|track| {
        let first = track.clips.iter().position(|other| other.end().0 > clip.start_seconds.0 + NO_SHIFT)?;
        Some(track.clips[first].start_seconds.0 - track.clips[..first].last().map_or(0.0, |it| it.end().0))
    });
    rooms.fold(f64::MAX, f64::min).max(0.0)
}

fn moves(song: &Song, clip: &AudioClip, shift: f64) -> Vec<Edit> {
    let mut moved: Vec<&AudioClip> = companions(song, clip).filter(|_| shift.abs() >= NO_SHIFT).collect();
    // The leading one first, so that none lands on another and trims it.
    moved.sort_by(|a, b| (b.start_seconds.0 * shift).total_cmp(&(a.start_seconds.0 * shift)));
    let edit = |clip: &AudioClip| {
        let start_seconds = Seconds((clip.start_seconds.0 + shift).max(0.0));
        Edit::Audio {
            change: AudioChange::MoveClip {
                clip_id: clip.id.clone(),
                track_id: None,
                start_seconds,
                copy: None,
            },
        }
    };
    moved.into_iter().map(edit).collect()
}
