//! Snapping a pointer's place to the grid and to region edges.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{RegionId, RegionKind, Song, Tick};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Grid {
    #[default]
    Bar,
    Beat,
    Eighth,
    Sixteenth,
    QuarterTriplet,
    EighthTriplet,
    SixteenthTriplet,
    Off,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Snap {
    pub grid: Grid,
    /// Alt is held: nothing snaps.
    pub free: bool,
    /// How near a region's edge must be to attract: a few pixels, in ticks.
    pub magnet_ticks: Tick,
}

impl Snap {
    /// The same, but keeping to bar lines whatever the grid.
    pub(crate) fn to_bars(self) -> Self {
        Self { grid: Grid::Bar, magnet_ticks: Tick::ZERO, ..self }
    }

    /// Where `tick` lands, at tick 0 or later. The region being dragged does not attract itself.
    pub fn apply(self, song: &Song, tick: Tick, dragged: Option<&RegionId>) -> Tick {
        let tick = tick.max(Tick::ZERO);
        if self.free {
            return tick;
        }
        let near = tick - self.magnet_ticks..tick + self.magnet_ticks;
        let edge = (song.tracks.iter())
            .flat_map(|track| RegionKind::ALL.into_iter().flat_map(|kind| track.overlapping(kind, &near)))
            .filter(|region| Some(&region.id) != dragged)
            .flat_map(|region| [region.start_tick, region.end_tick()])
            .filter(|edge| near.contains(edge))
            .min_by_key(|edge| edge.distance(tick));
        edge.unwrap_or_else(|| {
            let (before, after) = self.lines_around(song, tick);
            if tick - before < after - tick { before } else { after }
        })
    }

    /// The grid line at or before `tick`, and the one after it. The grid starts again in every bar.
    pub(crate) fn lines_around(self, song: &Song, tick: Tick) -> (Tick, Tick) {
        let bar = song.meter_map.bar_at(tick);
        let step = match if self.free { Grid::Off } else { self.grid } {
            Grid::Bar => bar.length(),
            Grid::Beat => bar.meter.beat_ticks(),
            Grid::Eighth => Tick(480),
            Grid::Sixteenth => Tick(240),
            Grid::QuarterTriplet => Tick(640),
            Grid::EighthTriplet => Tick(320),
            Grid::SixteenthTriplet => Tick(160),
            Grid::Off => Tick::ONE,
        };
        let before = tick - (tick - bar.start).div_rem(step).1;
        (before, (before + step).min(bar.end))
    }
}
