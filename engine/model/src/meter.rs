//! The meter map: where bars and beats lie.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::validate::{sort_changes, within};
use crate::{Extra, Tick, limits};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct Meter {
    pub numerator: u32,
    pub denominator: u32,
}

impl Meter {
    pub const COMMON: Self = Self { numerator: 4, denominator: 4 };

    pub fn new(numerator: u32, denominator: u32) -> Result<Self, String> {
        within("a meter's numerator", numerator, &limits::NUMERATOR)?;
        if !limits::DENOMINATORS.contains(&denominator) {
            return Err(format!("a meter's denominator is {denominator}; it must be 1, 2, 4, 8, 16 or 32"));
        }
        Ok(Self { numerator, denominator })
    }

    pub fn beat_ticks(self) -> Tick {
        Tick(Tick::WHOLE.0 / i64::from(self.denominator))
    }

    pub fn bar_ticks(self) -> Tick {
        self.beat_ticks() * i64::from(self.numerator)
    }
}

impl fmt::Display for Meter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.numerator, self.denominator)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct MeterChange {
    pub at_tick: Tick,
    pub numerator: u32,
    pub denominator: u32,
    #[serde(flatten)]
    pub extra: Extra,
}

impl MeterChange {
    pub fn new(at_tick: Tick, Meter { numerator, denominator }: Meter) -> Self {
        Self { at_tick, numerator, denominator, extra: Extra::default() }
    }

    pub fn meter(&self) -> Meter {
        Meter { numerator: self.numerator, denominator: self.denominator }
    }
}

/// A stretch of bars in one meter. Its last bar is cut short if the next block begins inside it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct MeterBlock {
    pub start_tick: Tick,
    /// Where the next block begins; `null` for the last.
    pub end_tick: Option<Tick>,
    /// The index of its first bar, from 0.
    #[ts(type = "number")]
    pub first_bar: i64,
    pub meter: Meter,
    pub bar_ticks: Tick,
    pub beat_ticks: Tick,
}

impl MeterBlock {
    fn bar(&self, index: i64) -> Bar {
        let start = self.start_tick + self.bar_ticks * (index - self.first_bar);
        let whole = start + self.bar_ticks;
        Bar { index, start, end: self.end_tick.map_or(whole, |end| end.min(whole)), meter: self.meter }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bar {
    /// From 0.
    pub index: i64,
    pub start: Tick,
    pub end: Tick,
    pub meter: Meter,
}

impl Bar {
    pub fn length(&self) -> Tick {
        self.end - self.start
    }
}

/// A place as people count it: each number from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
pub struct BarPosition {
    #[ts(type = "number")]
    pub bar: i64,
    pub beat: u32,
    pub sixteenth: u32,
}

/// Sorted meter changes, the first at tick 0. Before tick 0 the first meter holds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<MeterChange>", into = "Vec<MeterChange>")]
pub struct MeterMap {
    changes: Arc<Vec<MeterChange>>,
    blocks: Arc<Vec<MeterBlock>>,
}

impl MeterMap {
    pub fn changes(&self) -> &[MeterChange] {
        &self.changes
    }

    pub fn blocks(&self) -> &[MeterBlock] {
        &self.blocks
    }

    /// The block that holds `tick`, and all later ones.
    pub fn blocks_from(&self, tick: Tick) -> &[MeterBlock] {
        &self.blocks[self.blocks.partition_point(|block| block.start_tick <= tick).saturating_sub(1)..]
    }

    pub fn block_at(&self, tick: Tick) -> &MeterBlock {
        &self.blocks_from(tick)[0]
    }

    pub fn bar_at(&self, tick: Tick) -> Bar {
        let block = self.block_at(tick);
        block.bar(block.first_bar + (tick - block.start_tick).div_rem(block.bar_ticks).0)
    }

    pub fn bar(&self, index: i64) -> Bar {
        self.blocks[self.blocks.partition_point(|block| block.first_bar <= index).saturating_sub(1)]
            .bar(index)
    }

    pub fn is_bar_line(&self, tick: Tick) -> bool {
        self.bar_at(tick).start == tick
    }

    pub fn nearest_bar_line(&self, tick: Tick) -> Tick {
        let bar = self.bar_at(tick);
        if tick - bar.start < bar.end - tick { bar.start } else { bar.end }
    }

    pub fn position_at(&self, tick: Tick) -> BarPosition {
        let bar = self.bar_at(tick);
        let (beat, rest) = (tick - bar.start).div_rem(bar.meter.beat_ticks());
        BarPosition { bar: bar.index + 1, beat: beat as u32 + 1, sixteenth: (rest.0 / 240) as u32 + 1 }
    }

    /// The same place in the same bar of `other`, or that bar's end if it is too short.
    pub fn carry(&self, tick: Tick, other: &Self) -> Tick {
        let from = self.bar_at(tick);
        let to = other.bar(from.index);
        (to.start + tick - from.start).min(to.end)
    }

    /// The end of the last bar that a song may have.
    pub fn last_tick(&self) -> Tick {
        self.bar(limits::SONG_BARS).start
    }

    pub fn is_shared_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.changes, &other.changes)
    }

    fn from_sorted(changes: Vec<MeterChange>) -> Self {
        let mut blocks: Vec<MeterBlock> = Vec::with_capacity(changes.len());
        for (index, change) in changes.iter().enumerate() {
            let meter = change.meter();
            let bars_after =
                |block: &MeterBlock| (change.at_tick - block.start_tick).div_ceil(block.bar_ticks);
            blocks.push(MeterBlock {
                start_tick: change.at_tick,
                end_tick: changes.get(index + 1).map(|next| next.at_tick),
                first_bar: blocks.last().map_or(0, |block| block.first_bar + bars_after(block)),
                meter,
                bar_ticks: meter.bar_ticks(),
                beat_ticks: meter.beat_ticks(),
            });
        }
        Self { changes: Arc::new(changes), blocks: Arc::new(blocks) }
    }
}

impl Default for MeterMap {
    fn default() -> Self {
        Self::from_sorted(vec![MeterChange::new(Tick::ZERO, Meter::COMMON)])
    }
}

impl TryFrom<Vec<MeterChange>> for MeterMap {
    type Error = String;

    fn try_from(mut changes: Vec<MeterChange>) -> Result<Self, String> {
        for change in &changes {
            Meter::new(change.numerator, change.denominator)
                .map_err(|cause| format!("at tick {}, {cause}", change.at_tick))?;
        }
        sort_changes("meter", &mut changes, |change| change.at_tick)?;
        Ok(Self::from_sorted(changes))
    }
}

impl From<MeterMap> for Vec<MeterChange> {
    fn from(map: MeterMap) -> Self {
        map.changes.to_vec()
    }
}
