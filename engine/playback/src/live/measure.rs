//! One bar of a performance: a bar of the song, and what is laid over it.

use std::ops::Range;

use backbeat_model::{Bar, InstrumentId, Tick};

use super::Repertoire;
use super::overlay::{LANDING, Overlay};
use super::repertoire::Act;
use crate::{CompiledSong, Hit};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Measure {
    /// The song's, from 0.
    pub bar: i64,
    /// The bar lends only its length and tempo.
    pub rests: bool,
    /// It begins with a crash and the kick.
    pub lands: bool,
    pub fill: Option<Entry>,
}

/// A fill, which lasts until the bar line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry {
    pub into_bar: Tick,
    /// Which of the scene's fills it is.
    pub turn: usize,
}

/// An overlay, and the ticks in which it silences the drum set.
pub(super) type Laid<'a> = (&'a Overlay, Range<Tick>);

impl Measure {
    pub fn plain(bar: i64) -> Self {
        Self { bar, ..Self::default() }
    }

    pub fn landing<'a>(&self, act: &'a Act, bar: &Bar) -> Option<Laid<'a>> {
        Some((act.landing.as_ref().filter(|_| self.lands)?, bar.start..bar.start + LANDING))
    }

    pub fn laid_fill<'a>(&self, act: &'a Act, bar: &Bar) -> Option<Laid<'a>> {
        let Entry { into_bar, turn } = self.fill?;
        let span = bar.start + into_bar.max(if self.lands { LANDING } else { Tick::ZERO })..bar.end;
        Some((act.fill(bar.meter, turn).filter(|_| !span.is_empty())?, span))
    }

    /// Calls `emit` with each hit that is written in this bar and sounds in `window`, which may reach outside it.
    /// All ticks count from the bar's start.
    pub fn schedule(
        &self,
        song: &CompiledSong,
        set: &Repertoire,
        window: Range<Tick>,
        mut emit: impl FnMut(Hit),
    ) {
        let (bar, act) = (song.timing.meters.bar(self.bar), set.act_at(self.bar));
        let window = bar.start + window.start..bar.start + window.end;
        let mut emit = |hit: Hit| emit(hit.later_by(-bar.start));
        let landing = act.and_then(|act| self.landing(act, &bar));
        let fill = act.and_then(|act| self.laid_fill(act, &bar));
        let drum_set = act.and_then(|act| act.drum_set.as_ref()).map(|(_, number)| *number);

        if !self.rests {
            let is_covered =
                |tick: Tick| [&landing, &fill].into_iter().flatten().any(|(_, span)| span.contains(&tick));
            song.schedule(window.clone(), |hit| {
                let is_silenced = Some(hit.track()) == drum_set && is_covered(hit.written);
                if (bar.start..bar.end).contains(&hit.written) && !is_silenced {
                    emit(*hit);
                }
            });
        }
        if let Some((overlay, span)) = &landing {
            overlay.schedule(span, window.clone(), |hit| {
                if !self.would_double(song, hit.instrument, hit.track()) {
                    emit(hit);
                }
            });
        }
        if let Some((overlay, span)) = &fill {
            overlay.schedule(span, window, emit);
        }
    }

    /// Whether a track other than the drum set strikes that drum on the downbeat already.
    pub fn would_double(&self, song: &CompiledSong, drum: InstrumentId, drum_set: u32) -> bool {
        let (downbeat, mut is_struck) = (song.timing.meters.bar(self.bar).start, false);
        song.schedule(downbeat - song.reach()..downbeat + song.reach() + Tick::ONE, |hit| {
            is_struck |= (hit.written, hit.instrument, hit.is_choke) == (downbeat, drum, false)
                && hit.track() != drum_set;
        });
        is_struck && !self.rests
    }
}
