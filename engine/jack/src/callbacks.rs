//! What runs on the server's real-time thread.

use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use assert_no_alloc::assert_no_alloc;
use backbeat_playback::{Engine, MidiMessage, OutputId, Ports};
use jack::jack_sys::{self as sys, jack_position_t};
use jack::{Client, Control, LatencyType, MidiIn, MidiOut, MidiWriter, Port, ProcessScope, RawMidi, Unowned};
use rtrb::Consumer;
use try_lock::TryLock;

use crate::leadership::Leadership;
use crate::outputs::{Outputs, Pair, PairBuffers};
use crate::pipewire::Lag;
use crate::signals::Signals;
use crate::{Timebase, position};

/// What the process, sync and timebase callbacks share. They take turns on one thread, so the flag that guards it
/// is always free and nothing ever waits for it.
pub(crate) type SharedPlayer = TryLock<Player>;

pub(crate) struct Player {
    engine: Engine,
    leadership: Leadership,
    cycle_frames: usize,
    /// `Some` on PipeWire.
    lag: Option<Lag>,
}

impl Player {
    pub fn new(engine: Engine, on_pipewire: bool) -> Self {
        Self {
            engine,
            leadership: Leadership::default(),
            cycle_frames: 0,
            lag: on_pipewire.then(Lag::default),
        }
    }
}

pub(crate) struct Process {
    pub player: Arc<SharedPlayer>,
    pub signals: Arc<Signals>,
    pub outputs: Outputs,
    /// `None` until they have arrived, which is after activation.
    pub ports: Option<FixedPorts>,
    pub arriving: Consumer<FixedPorts>,
}

/// The ports that are always there.
pub(crate) struct FixedPorts {
    pub main: Pair,
    pub midi_in: Port<MidiIn>,
    pub midi_out: Port<MidiOut>,
}

impl jack::ProcessHandler for Process {
    fn process(&mut self, client: &Client, scope: &ProcessScope) -> Control {
        assert_no_alloc(|| self.play(client, scope));
        Control::Continue
    }
}

impl Process {
    fn play(&mut self, client: &Client, scope: &ProcessScope) {
        self.ports = self.ports.take().or_else(|| self.arriving.pop().ok());
        let Some(ports) = &mut self.ports else { return };
        let mut buffers = Buffers {
            main: ports.main.each_mut().map(|port| port.as_mut_slice(scope)),
            pairs: self.outputs.buffers(scope),
            midi: ports.midi_out.writer(scope),
        };
        let Some(mut player) = self.player.try_lock() else {
            return buffers.main.iter_mut().for_each(|side| side.fill(0.0));
        };
        player.cycle_frames = scope.n_frames() as usize;

        let mut report = position::query(client);
        let timebase = player.leadership.observe(self.signals.claim.load(Relaxed), &report);
        self.signals.timebase.store(timebase as usize, Relaxed);
        if let Some(lag) = &mut player.lag {
            report = lag.correct(report, scope.n_frames());
        }
        if timebase == Timebase::Held || player.leadership.shows_our_echo() {
            report.master = None;
        }

        let midi_in = ports.midi_in.iter(scope);
        let midi_in =
            midi_in.filter_map(|event| Some((event.time as usize, MidiMessage::parse(event.bytes)?)));
        player.engine.process(Some(report), midi_in, &mut buffers);

        if let Some(frame) = player.engine.take_locate_request() {
            // SAFETY: the client is open. Both servers only store the request, which is safe in real time.
            unsafe { sys::jack_transport_locate(client.raw(), frame.0 as u32) };
        }
    }
}

struct Buffers<'a> {
    main: [&'a mut [f32]; 2],
    pairs: PairBuffers<'a>,
    midi: MidiWriter<'a>,
}

impl Ports for Buffers<'_> {
    fn main(&mut self) -> [&mut [f32]; 2] {
        self.main.each_mut().map(|side| &mut **side)
    }

    fn separate(&mut self, output: OutputId) -> Option<[&mut [f32]; 2]> {
        let (_, pair) = self.pairs.iter_mut().find(|pair| pair.0 == output)?;
        Some(pair.each_mut().map(|side| &mut **side))
    }

    fn send_midi(&mut self, offset: usize, bytes: &[u8]) -> bool {
        // Asking first keeps libjack from logging a full buffer.
        self.midi.max_event_size() >= bytes.len()
            && self.midi.write(&RawMidi { time: offset as u32, bytes }).is_ok()
    }
}

/// Keeps the transport in `Starting` until a count-in ends.
///
/// # Safety
/// `player` must point to a live [`SharedPlayer`].
pub(crate) unsafe extern "C" fn sync(_state: u32, _: *mut jack_position_t, player: *mut c_void) -> c_int {
    // SAFETY: as the caller promises.
    let player = unsafe { &*player.cast::<SharedPlayer>() };
    player.try_lock().is_none_or(|player| !player.engine.holds_start(player.cycle_frames)).into()
}

/// # Safety
/// `player` must point to a live [`SharedPlayer`], and `position` to one that is ours to write.
pub(crate) unsafe extern "C" fn timebase(
    state: u32,
    frames: u32,
    position: *mut jack_position_t,
    is_locate: c_int,
    player: *mut c_void,
) {
    // SAFETY: as the caller promises.
    let (player, position) = unsafe { (&*player.cast::<SharedPlayer>(), position.as_mut()) };
    let (Some(mut player), Some(position)) = (player.try_lock(), position) else { return };
    // PipeWire asks about the cycle that is ending, and shows the answer in the next.
    let is_behind =
        player.lag.is_some() && matches!(state, sys::JackTransportRolling | sys::JackTransportLooping);
    let frame = position.frame.wrapping_add(if is_behind { frames } else { 0 });
    let ours = assert_no_alloc(|| player.engine.position_to_publish(frame, is_locate != 0));
    position::write_with_fraction(&ours, position);
    player.leadership.publish(ours);
}

/// The ports whose latency ranges we keep. Left to itself, JACK would take MIDI in's latency for the song's.
pub(crate) struct Latencies {
    pub main: [Port<Unowned>; 2],
    pub midi_out: Port<Unowned>,
    pub midi_in: Port<Unowned>,
    /// The mixer's, in frames.
    pub own: AtomicU32,
}

/// # Safety
/// `ports` must point to a live `OnceLock<Latencies>`.
pub(crate) unsafe extern "C" fn latency(mode: u32, ports: *mut c_void) {
    // SAFETY: as the caller promises.
    let Some(ports) = unsafe { &*ports.cast::<OnceLock<Latencies>>() }.get() else { return };
    let own = ports.own.load(Relaxed);
    if mode == sys::JackCaptureLatency {
        ports.main.iter().for_each(|port| port.set_latency_range(LatencyType::Capture, (own, own)));
        ports.midi_out.set_latency_range(LatencyType::Capture, (0, 0));
    } else {
        let (least, most) = ports.main[0].get_latency_range(LatencyType::Playback);
        ports.midi_in.set_latency_range(LatencyType::Playback, (least + own, most + own));
    }
}
