//! Sound and MIDI devices, and a clock for when there is nothing to play on.

mod midi;
mod silent;
mod sound;

pub use midi::{Hardware, MidiDevices, MidiPorts};
pub use silent::SilentHost;
pub use sound::{DeviceError, DeviceHost, SoundDevice};
