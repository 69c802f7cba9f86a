//! Recording what is played live into a region's pattern, which loops meanwhile.

use std::ops::Range;
use std::time::{Duration, Instant};

use backbeat_model::{
    Edit, InstrumentId, Note, PatternId, RegionId, Revision, Run, Song, Tick, nearest_step, step_tick,
};

use super::Runtime;
use crate::lock;

/// A note joins the pattern only once the playhead is this far past it. Sooner, it would sound a second time.
const SETTLING: Duration = Duration::from_millis(120);
/// A stroke this early, before the region, is meant for its downbeat.
const EARLY: f64 = 240.0;

pub(super) struct Take {
    pub region_id: RegionId,
    division: Option<u32>,
    /// One pass of the pattern, which stands in for the song's loop.
    pub looped: Range<Tick>,
    has_rolled: bool,
    waiting: Vec<(Instant, Target, Note)>,
    /// The take's notes so far, and the revision that they made. While that is the latest, it is amended.
    written: Vec<Edit>,
    revision: Option<Revision>,
}

type Target = (PatternId, Option<usize>);

fn runs_of(song: &Song, id: &RegionId) -> Option<(PatternId, Vec<Run>)> {
    let (_, region) = song.region(id)?;
    Some((region.pattern_id.clone(), region.runs(song.pattern(&region.pattern_id)?, &song.meter_map)))
}

fn first_pass(song: &Song, id: &RegionId) -> Option<Range<Tick>> {
    let (_, runs) = runs_of(song, id)?;
    runs.first().map(|run| run.start_tick..run.end_tick.min(run.start_tick + run.period_ticks))
}

impl Runtime {
    pub(super) fn begin_take(&mut self, region_id: RegionId, division: Option<u32>) {
        self.end_take();
        self.set_live(false);
        self.audition(None);
        let Some(looped) = first_pass(&self.setup.playable.song, &region_id) else { return };
        let status = self.backend.control.status().transport;
        let is_in_loop = status.rolling && looped.contains(&Tick::nearest(status.tick));
        let (start, waiting, written) = (looped.start, Vec::new(), Vec::new());
        self.setup.take =
            Some(Take { region_id, division, looped, has_rolled: false, waiting, written, revision: None });
        self.setup.send_song(&mut self.backend.control);
        self.setup.send_settings(&mut self.backend.control);
        if !is_in_loop {
            self.locate(start);
        }
        if !status.rolling {
            self.play();
        }
    }

    pub(super) fn end_take(&mut self) {
        self.write_notes(None);
        if self.setup.take.take().is_some() {
            self.setup.send_song(&mut self.backend.control);
            self.setup.send_settings(&mut self.backend.control);
        }
    }

    /// After an edit the loop follows the region, and the take ends if that has gone.
    pub(super) fn fit_take(&mut self, is_another_song: bool) {
        let Some(take) = &mut self.setup.take else { return };
        match first_pass(&self.setup.playable.song, &take.region_id).filter(|_| !is_another_song) {
            Some(looped) => take.looped = looped,
            None => {
                self.setup.take = None;
                self.setup.send_settings(&mut self.backend.control);
            }
        }
    }

    pub(super) fn keep_take(&mut self, is_moving: bool) {
        let Some(take) = &mut self.setup.take else { return };
        take.has_rolled |= is_moving;
        // A locate passes through a stop, so JACK itself is asked whether this is one.
        let has_stopped = take.has_rolled && !is_moving && self.is_transport_stopped();
        if has_stopped { self.end_take() } else { self.write_notes(Some(Instant::now())) }
    }

    pub(super) fn note_played(&mut self, instrument: InstrumentId, velocity: f32, tick: f64) {
        let ticks_a_second = self.backend.control.status().transport.bpm * Tick::QUARTER.as_f64() / 60.0;
        // The player answered what had reached the speakers.
        let latency = self.backend.jack().map_or(0, |jack| jack.playback_latency());
        let tick = tick - self.backend.control.rate().seconds(latency.into()).0 * ticks_a_second;

        let (Some(take), song) = (&mut self.setup.take, &self.setup.playable.song) else { return };
        let Some((pattern_id, runs)) = runs_of(song, &take.region_id) else { return };
        let holds = |run: &&Run, margin: f64| {
            (run.start_tick.as_f64() - margin..run.end_tick.as_f64() + margin).contains(&tick)
        };
        let Some(run) = runs.iter().find(|run| holds(run, 0.0)).or(runs.iter().find(|run| holds(run, EARLY)))
        else {
            return;
        };
        let Some(pattern) = song.pattern(&pattern_id) else { return };

        let played = run.place_in_pattern(tick);
        let place = take
            .division
            .map_or(Tick::nearest(played), |division| step_tick(nearest_step(played, division), division));
        let ahead = run.speed.place(place - Tick::nearest(played)).as_f64().max(0.0) / ticks_a_second;
        let offset = if place >= pattern.form(run.variant).0 { Tick::ZERO } else { place };
        let due = Instant::now() + SETTLING + Duration::from_secs_f64(ahead);
        take.waiting.push((due, (pattern_id, run.variant), Note::new(instrument, offset, velocity)));
    }

    /// Writes the notes that are due by `now`, or with `None` all.
    fn write_notes(&mut self, now: Option<Instant>) {
        let Some(take) = &mut self.setup.take else { return };
        let due = take.waiting.extract_if(.., |(due, ..)| now.is_none_or(|now| *due <= now));
        let add =
            |(_, (pattern_id, variant), note)| Edit::AddNotes { pattern_id, variant, notes: vec![note] };
        let edits: Vec<Edit> = due.map(add).collect();
        if edits.is_empty() {
            return;
        }
        let mut editor = lock(&self.around.editor);
        if take.revision != Some(editor.document().history().revision()) {
            take.written.clear();
        }
        take.written.extend(edits);
        let amended = editor.amend(take.revision, &Edit::Batch { edits: take.written.clone() });
        drop(editor);
        match amended {
            Ok(revision) => take.revision = revision,
            Err(error) => self.fail(format!("A note was not recorded: {error}.")),
        }
    }
}
