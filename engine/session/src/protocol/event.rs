use std::path::PathBuf;

use backbeat_model::{BarPosition, InstrumentId, Meter, RegionId, Seconds, SongChanges};
use serde::Serialize;
use ts_rs::TS;

use super::{
    AudioStatus, EffectsStatus, ExportReport, FindStatus, ImportStatus, KitsStatus, LibraryStatus,
    LiveStatus, Meters, SamplesStatus, SavingStatus, Settings, TransportMode,
};

/// A new subscriber is first sent the whole song, and one of each kind of state. Then only what changes.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "type", content = "data", rename_all = "camelCase")]
pub enum Event {
    Song(Box<SongChanges>),
    Project(ProjectStatus),
    /// Up to 60 a second, and none while nothing changes.
    Runtime(RuntimeState),
    Kit(KitStatus),
    Kits(KitsStatus),
    Samples(SamplesStatus),
    Saving(SavingStatus),
    Import(ImportStatus),
    Effects(EffectsStatus),
    Find(FindStatus),
    Audio(AudioStatus),
    Live(LiveStatus),
    Meters(Meters),
    Settings(Settings),
    Ports(Ports),
    Library(LibraryStatus),
    Export(ExportProgress),
    Notice(Notice),
    /// The notice with this message no longer holds.
    Withdrawn(String),
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ProjectStatus {
    /// The project file; `null` until the song is first saved.
    pub path: Option<PathBuf>,
    pub unsaved: bool,
    /// The name of the edit that Undo would take back.
    pub undo: Option<String>,
    pub redo: Option<String>,
    /// Some regions have been copied.
    pub can_paste: bool,
    /// Project files, the latest first.
    pub recent_files: Vec<PathBuf>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Output {
    Jack,
    /// There is no server, so the default sound device plays, on the internal transport.
    Device,
    /// There is no device either. Editing and export still work.
    None,
}

/// Whose tempo and bars are in force.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Leader {
    /// The song's, and there is no timebase master.
    Song,
    /// The song's, published to the other programs.
    Backbeat,
    /// Another program's.
    Other,
    /// The last tempo of a master that has left, until the transport stops.
    Departed,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct RuntimeState {
    pub server_up: bool,
    pub output: Output,
    /// The mode in force: `internal` while there is no server.
    pub mode: TransportMode,
    pub leader: Leader,
    /// In master mode: another program has taken the timebase, and we follow it.
    pub timebase_lost: bool,
    /// The master's meter, `meter`, is not the song's in this bar.
    pub meter_differs: bool,
    pub playing: bool,
    pub counting_in: bool,
    pub capturing: bool,
    /// The region that is being recorded into.
    pub recording: Option<RegionId>,
    /// The id of the library pattern that is heard in place of the song.
    pub auditioning: Option<String>,
    pub freewheeling: bool,
    pub sample_rate: u32,
    pub buffer_size: u32,
    pub xruns: u32,
    /// Fractional; negative before a start offset is reached.
    pub playhead_tick: f64,
    pub position: BarPosition,
    pub seconds: Seconds,
    /// Quarter notes a minute.
    pub bpm: f64,
    pub meter: Meter,
    /// The left and right peaks of the main output since the last state, linear.
    pub levels: [f32; 2],
    /// Some drum is still sounding.
    pub ringing: bool,
    /// The instruments struck since the last state.
    pub struck: Vec<InstrumentId>,
    /// The latest note to come in, for learning a pad.
    pub last_midi_note: Option<u8>,
    pub last_error: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
pub struct KitStatus {
    /// One for each instrument, in the song's order.
    pub sounds: Vec<SoundStatus>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SoundStatus {
    pub instrument_id: InstrumentId,
    pub state: SoundState,
    /// Why a sample is missing or cannot be read.
    pub problem: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum SoundState {
    Loading,
    Ready,
    /// At least one of its samples did not load.
    Missing,
    /// It has no samples.
    Silent,
}

/// The outline of a drum's loudest sample.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Waveform {
    /// The greatest magnitude in each equal part of it.
    pub peaks: Vec<f32>,
    pub seconds: Seconds,
}

/// All lists but `midiDevices` are empty while there is no server.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Ports {
    pub own: Vec<PortStatus>,
    /// The hardware MIDI inputs that are plugged in.
    pub midi_devices: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PortStatus {
    /// Without the client's name, such as `out_l`.
    pub name: String,
    pub is_midi: bool,
    pub is_input: bool,
    pub connected: Vec<String>,
    /// The other programs' ports that it can be connected to.
    pub candidates: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "state", rename_all = "camelCase")]
pub enum ExportProgress {
    Running {
        fraction: f64,
    },
    /// `notices` tell of clipping, and of missing samples that no hit plays.
    Done {
        path: PathBuf,
        seconds: Seconds,
        notices: Vec<String>,
    },
    /// In place of `done`, after `exportAudio`.
    Finished(ExportReport),
    Cancelled,
    Failed {
        message: String,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Notice {
    pub level: NoticeLevel,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum NoticeLevel {
    Info,
    Warning,
}
