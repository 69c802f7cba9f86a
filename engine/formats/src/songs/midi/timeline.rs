//! A file's tracks as one list in the song's ticks, and its tempo and meter maps.

use std::collections::BTreeMap;

use backbeat_model::{Meter, MeterChange, MeterMap, TempoChange, TempoMap, Tick, limits};

use super::smf::{Division, Message, Smf};
use super::{MICROSECONDS_A_MINUTE, USUAL_BPM};
use crate::songs::{counted, listed};

pub(super) struct Timeline<'a> {
    /// In time order.
    pub messages: Vec<(Tick, Message<'a>)>,
    /// Where the longest track ends.
    pub end: Tick,
}

impl<'a> Timeline<'a> {
    pub fn of(smf: &Smf<'a>) -> Self {
        let (mut timed, mut start, mut end) = (Vec::new(), 0, 0);
        for track in &smf.tracks {
            timed.extend(track.messages.iter().map(|(time, message)| (start + time, *message)));
            end = end.max(start + track.end);
            if smf.is_sequential {
                start += whole_bars(track, smf.division);
            }
        }
        timed.sort_by_key(|(time, _)| *time);

        let mut clock = Clock::new(smf.division);
        let messages = timed.into_iter().map(|(time, message)| {
            if let Message::Tempo(microseconds @ 1..) = message {
                clock.set_tempo(time, playable(MICROSECONDS_A_MINUTE / f64::from(microseconds)));
            }
            (clock.tick(time), message)
        });
        Self { messages: messages.collect(), end: clock.tick(end) }
    }

    pub fn has_tempo(&self) -> bool {
        self.messages.iter().any(|(_, message)| matches!(message, Message::Tempo(_)))
    }

    /// Of several changes on one tick the last holds.
    pub fn tempo_map(&self, last_tick: Tick, notices: &mut Vec<String>) -> Result<TempoMap, String> {
        let (mut tempos, mut limited) = (BTreeMap::from([(Tick::ZERO, USUAL_BPM)]), 0);
        for (tick, message) in self.messages.iter().take_while(|(tick, _)| *tick <= last_tick) {
            if let Message::Tempo(microseconds @ 1..) = message {
                let bpm = MICROSECONDS_A_MINUTE / f64::from(*microseconds);
                limited += usize::from((playable(bpm) - bpm).abs() > 0.01);
                tempos.insert(*tick, playable(bpm));
            }
        }
        if limited > 0 {
            let count = counted(limited, "tempo change");
            notices.push(format!("{count} lay outside 10 to 999 bpm, and took the nearest tempo within."));
        }
        let mut changes: Vec<_> =
            tempos.into_iter().map(|(at, bpm)| TempoChange::new(at, bpm, false)).collect();
        changes.dedup_by_key(|change| change.bpm);
        changes.try_into()
    }

    /// A meter that is stated again on a bar line is no change. In mid-bar it starts a new bar.
    pub fn meter_map(&self, notices: &mut Vec<String>) -> Result<MeterMap, String> {
        let (mut meters, mut unusable) = (BTreeMap::from([(Tick::ZERO, Meter::COMMON)]), Vec::new());
        for (tick, message) in &self.messages {
            if let Message::Meter { numerator, power } = *message {
                match meter(numerator, power) {
                    Some(meter) => drop(meters.insert(*tick, meter)),
                    None => unusable.push(format!("{numerator}/{}", 2_f64.powi(power.into()))),
                }
            }
        }
        unusable.dedup();
        if !unusable.is_empty() {
            notices.push(format!("No meter can be {}, so the one before goes on.", listed(unusable)));
        }
        let mut changes: Vec<_> = meters.into_iter().map(|(at, meter)| MeterChange::new(at, meter)).collect();
        changes.dedup_by(|next, held| {
            let into_bar = (next.at_tick - held.at_tick).div_rem(held.meter().bar_ticks()).1;
            next.meter() == held.meter() && into_bar.is_zero()
        });
        let last_tick = MeterMap::try_from(changes.clone())?.last_tick();
        changes.retain(|change| change.at_tick < last_tick);
        changes.try_into()
    }
}

fn playable(bpm: f64) -> f64 {
    bpm.clamp(*limits::BPM.start(), *limits::BPM.end())
}

/// One that is out of bounds is written in longer beats, if that gives the same bar.
fn meter(numerator: u8, power: u8) -> Option<Meter> {
    let (numerator, denominator) = (u32::from(numerator), 1_u32.checked_shl(power.into())?);
    (0..=numerator.trailing_zeros().min(7))
        .find_map(|halvings| Meter::new(numerator >> halvings, denominator >> halvings).ok())
}

/// A track's length, up to the end of its last bar.
fn whole_bars(track: &super::smf::Track, division: Division) -> u64 {
    let Division::PerQuarter(quarter) = division else { return track.end };
    let last_meter = track.messages.iter().rev().find_map(|(time, message)| match *message {
        Message::Meter { numerator, power } => Some((*time, meter(numerator, power)?)),
        _ => None,
    });
    let (since, meter) = last_meter.unwrap_or((0, Meter::COMMON));
    let bar = (u64::from(quarter) * u64::from(4 * meter.numerator) / u64::from(meter.denominator)).max(1);
    since + (track.end - since).next_multiple_of(bar)
}

/// Turns the file's times into ticks. Only SMPTE time, which counts seconds, depends on the tempo.
struct Clock {
    division: Division,
    bpm: f64,
    /// The last change of tempo, in the file's time and in ticks.
    since: (u64, f64),
}

impl Clock {
    fn new(division: Division) -> Self {
        Self { division, bpm: USUAL_BPM, since: (0, 0.0) }
    }

    fn set_tempo(&mut self, time: u64, bpm: f64) {
        if let Division::PerSecond(_) = self.division {
            // The change falls on a whole tick. What that gains or loses is made up after it.
            let (exact, whole) = (self.exact(time), self.tick(time).as_f64());
            (self.since, self.bpm) = ((time, whole + (exact - whole) * bpm / self.bpm), bpm);
        }
    }

    fn exact(&self, time: u64) -> f64 {
        let quarter = match self.division {
            Division::PerQuarter(ticks) => f64::from(ticks),
            Division::PerSecond(ticks) => ticks * 60.0 / self.bpm,
        };
        self.since.1 + (time - self.since.0) as f64 * Tick::QUARTER.as_f64() / quarter
    }

    fn tick(&self, time: u64) -> Tick {
        Tick::nearest(self.exact(time).max(0.0))
    }
}
