//! A clip's accents, for Suggest grooves.

use backbeat_listening::Accents;
use backbeat_model::{Seconds, Tick};

use super::hearing::Heard;
use crate::protocol::RankedBy;

/// The song's beats are taken for the clip's if its onsets are nearly as strong on them as on those found.
const GOOD_ENOUGH: f32 = 0.7;
/// How near the song's tempo must also be to the one found, or to its half or double, in octaves.
const SAME_TEMPO: f64 = 0.03;

/// By the song's bars where they fit, since the user has confirmed those. A loop narrows it to that part.
pub(super) fn accents_of(Heard { song, clip, recording, beats }: &Heard) -> (Accents, RankedBy) {
    let (tempos, looped, start) = (&song.tempo_map, &song.loop_range, clip.start_seconds.0);
    let whole = tempos.tick_at(clip.start_seconds)..tempos.tick_at(clip.end());
    let part = whole.start.max(looped.start_tick.as_f64())..whole.end.min(looped.end_tick.as_f64());
    let is_loop_only = looped.enabled && part != whole && part.end - part.start >= Tick::WHOLE.as_f64() / 2.0;
    let ticks = if is_loop_only { part } else { whole };

    // Two-bar phrases are counted from the bar line nearest to where the playing begins.
    let begins = tempos.tick_at(Seconds(start + beats.seconds_at(0.0))).max(ticks.start);
    let bar = song.meter_map.bar_at(song.meter_map.nearest_bar_line(Tick::nearest(begins)));
    let origin = bar.start.as_f64();
    let in_clip = |tick: f64| tempos.seconds_at_exact(tick).0 - start;
    let by_song = Accents::of(recording, bar.meter, ticks.start - origin..ticks.end - origin, &|tick| {
        in_clip(origin + tick)
    });
    let own_ticks = beats.tick_at(in_clip(ticks.start))..beats.tick_at(in_clip(ticks.end));
    let by_ear = Accents::of(recording, bar.meter, own_ticks, &|tick| beats.seconds_at(tick));

    let octaves = (by_song.bpm / by_ear.bpm).log2();
    let is_same_tempo = (octaves - octaves.round()).abs() < SAME_TEMPO;
    let is_on_grid = by_song.on_beats >= by_ear.on_beats * if is_same_tempo { GOOD_ENOUGH } else { 0.9 };
    let accents = if is_on_grid { by_song } else { by_ear };
    let by = RankedBy::Clip { name: clip.label().into(), bpm: accents.bpm, is_on_grid, is_loop_only };
    (accents, by)
}
