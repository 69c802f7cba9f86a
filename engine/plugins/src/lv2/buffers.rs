//! The memory behind an instance's ports. Each buffer is on the heap, and stays where it was connected.

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ptr::null_mut;

use backbeat_effects::MOST_FRAMES;
use backbeat_model::{Effect, SampleRate};

use super::atoms::Sequence;
use super::controls::Control;
use super::manifest::Port;
use crate::format::Pace;

/// Until the mixer says otherwise.
const FIRST_TEMPO: f32 = 120.0;

pub(super) struct EventInput {
    pub events: Sequence,
    pub takes_notes: bool,
    pub takes_tempo: bool,
}

#[derive(Default)]
pub(super) struct Buffers {
    /// The value of each control port, by the port's index.
    pub controls: Vec<f32>,
    /// Each parameter's port.
    pub parameters: Vec<(usize, Control)>,
    pub tempo_ports: Vec<usize>,
    pub latency_port: Option<usize>,
    pub inputs: Vec<Vec<f32>>,
    pub outputs: Vec<Vec<f32>>,
    pub event_inputs: Vec<EventInput>,
    pub event_outputs: Vec<Sequence>,
    spares: Vec<Vec<f32>>,
}

/// What the controls start from.
pub(super) struct Settings<'a> {
    pub effect: &'a Effect,
    /// The port values of the effect's state.
    pub hidden: BTreeMap<String, f32>,
    pub rate: SampleRate,
    pub pace: Pace,
}

impl Buffers {
    pub fn new(ports: &[Port], settings: &Settings, mut connect: impl FnMut(usize, *mut c_void)) -> Self {
        let mut buffers = Self { controls: vec![0.0; ports.len()], ..Self::default() };
        for (index, port) in ports.iter().enumerate() {
            connect(index, buffers.add(index, port, settings));
        }
        buffers
    }

    fn add(&mut self, index: usize, port: &Port, settings: &Settings) -> *mut c_void {
        self.controls[index] = match *port {
            Port::AudioIn(_) => return add_signal(&mut self.inputs, 0.0),
            Port::AudioOut(_) => return add_signal(&mut self.outputs, 0.0),
            Port::Spare(value) => return add_signal(&mut self.spares, value),
            Port::Unconnected => return null_mut(),
            Port::EventsIn { bytes, takes_notes, takes_tempo } => {
                let mut events = Sequence::new(bytes);
                let address = events.address();
                self.event_inputs.push(EventInput { events, takes_notes, takes_tempo });
                return address;
            }
            Port::EventsOut { bytes } => {
                let mut events = Sequence::new(bytes);
                let address = events.address();
                self.event_outputs.push(events);
                return address;
            }
            Port::Parameter(ref control) => {
                self.parameters.push((index, control.clone()));
                control.allowed(settings.effect.value(&control.parameter), settings.rate)
            }
            Port::Hidden(ref control) => {
                let stated = settings.hidden.get(&control.parameter.id).copied();
                control.allowed(stated.unwrap_or(control.parameter.default), settings.rate)
            }
            Port::Enabled => 1.0,
            Port::FreeWheeling => f32::from(settings.pace == Pace::Offline),
            Port::Tempo => {
                self.tempo_ports.push(index);
                FIRST_TEMPO
            }
            Port::Latency => {
                self.latency_port.get_or_insert(index);
                0.0
            }
        };
        self.controls.as_mut_ptr().wrapping_add(index).cast()
    }
}

fn add_signal(signals: &mut Vec<Vec<f32>>, value: f32) -> *mut c_void {
    let mut signal = vec![value; MOST_FRAMES];
    let address = signal.as_mut_ptr().cast();
    signals.push(signal);
    address
}
