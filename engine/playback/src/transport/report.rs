//! What goes into the transport and what comes out, in terms that owe nothing to one audio system.

use std::ops::Range;

use backbeat_model::{Bar, Frame, Meter, MeterMap, Song, SyncOffset, TempoMap, Tick};

/// All that the transport needs of a song.
#[derive(Debug, Clone, Default)]
pub struct Timing {
    pub tempos: TempoMap,
    pub meters: MeterMap,
    pub looped: Option<Range<Tick>>,
    pub relocates: bool,
    pub sync: SyncOffset,
    pub end: Tick,
}

impl Timing {
    pub fn of(song: &Song) -> Self {
        let range = &song.loop_range;
        Self {
            tempos: song.tempo_map.clone(),
            meters: song.meter_map.clone(),
            looped: Some(range.start_tick..range.end_tick).filter(|ticks| range.enabled && !ticks.is_empty()),
            relocates: range.relocate,
            sync: song.sync,
            end: song.end_tick(),
        }
    }

    /// The song's bar that lies on a bar of the shared transport, both counted from 0.
    pub(crate) fn song_bar(&self, transport_bar: i64) -> Bar {
        self.meters.bar(transport_bar + self.sync.bar_at_transport_start())
    }

    pub(crate) fn transport_bar(&self, song_bar: &Bar) -> i64 {
        song_bar.index - self.sync.bar_at_transport_start()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TransportState {
    Stopped,
    Starting,
    Rolling,
}

/// The shared transport at the start of one cycle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TransportReport {
    pub state: TransportState,
    /// Wraps after 2³² frames.
    pub frame: u32,
    /// What another program's timebase says, unchecked.
    pub master: Option<MasterPosition>,
}

/// A position in bars, as timebase masters exchange it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MasterPosition {
    /// From 1.
    pub bar: i32,
    /// From 1.
    pub beat: i32,
    pub tick: f64,
    /// Whether `tick` has its fraction. If not, it was rounded down.
    pub is_fine: bool,
    pub ticks_per_beat: f64,
    /// Published for others; never trusted.
    pub bar_start_tick: f64,
    pub beats_per_bar: f64,
    pub beat_type: f64,
    /// Of a note value that the master does not name.
    pub beats_per_minute: f64,
    /// How long before the cycle's start this position held.
    pub age_frames: u32,
}

/// Ticks of the song that sound in this cycle.
pub(crate) struct Span<'a> {
    pub ticks: Range<Tick>,
    /// The frame of the cycle on which a tick sounds; negative for one that is already late.
    pub offset_of: &'a dyn Fn(Tick) -> Frame,
    /// The master jumped without warning, so the hits at the start may have just been played elsewhere.
    pub may_repeat: bool,
    /// `None` unless the song will wrap at its loop's end.
    pub pass: Option<LoopPass>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoopPass {
    First,
    Later,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum TempoSource {
    #[default]
    Song,
    Master,
    /// The last tempo of a master that has gone.
    DepartedMaster,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TransportStatus {
    pub rolling: bool,
    pub counting_in: bool,
    /// The count-in is nearly over, so it is time to ask the shared transport to start.
    pub wants_start: bool,
    /// Whole while stopped.
    pub tick: f64,
    /// The transport's frame, and the unrounded tick that lies on it.
    pub place: (Frame, f64),
    pub bpm: f64,
    pub meter: Meter,
    /// The master's meter is not the song's in this bar.
    pub meter_differs: bool,
    /// The master's position has stood still while the transport rolled, so only its tempo is followed.
    pub master_is_stuck: bool,
    pub source: TempoSource,
}

impl Default for TransportStatus {
    fn default() -> Self {
        Self {
            rolling: false,
            counting_in: false,
            wants_start: false,
            tick: 0.0,
            place: (Frame(0), 0.0),
            bpm: 120.0,
            meter: Meter::COMMON,
            meter_differs: false,
            master_is_stuck: false,
            source: TempoSource::Song,
        }
    }
}

/// One trusted position of a rolling master, as Capture records it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sighting {
    /// Whether it begins a pass: a start, a locate or a jump came before it.
    pub begins_pass: bool,
    pub frame: Frame,
    /// The master's bar, from 0.
    pub bar: i64,
    pub ticks_into_bar: f64,
    /// How much later than that it may really have been, in ticks.
    pub resolution: f64,
    /// Quarter notes a minute.
    pub bpm: f64,
    /// The tempo that the master gave was wrong, and `bpm` is an estimate from its movement.
    pub is_measured: bool,
    pub meter: Meter,
}
