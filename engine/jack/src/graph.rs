//! Our ports and their connections.

use jack::{AudioOut, MidiOut, PortFlags, PortSpec};

use crate::{JackError, JackHost, outputs};

pub(crate) const MIDI_OUT: &str = "midi_out";
pub(crate) const MIDI_IN: &str = "midi_in";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PortInfo {
    /// Without the client's name.
    pub name: String,
    /// `None` for MIDI.
    pub side: Option<Side>,
    pub is_input: bool,
    pub connected: Vec<String>,
    /// The other programs' ports that it can be connected to.
    pub candidates: Vec<String>,
    /// The sound card's port for its side.
    pub playback: Option<String>,
}

impl JackHost {
    pub fn ports(&self) -> Vec<PortInfo> {
        let (audio, midi) = (AudioOut::default(), MidiOut::default());
        let audio_inputs = self.foreign_ports(&audio, PortFlags::IS_INPUT);
        let playback = self.foreign_ports(&audio, PortFlags::IS_INPUT | PortFlags::IS_PHYSICAL);
        let describe = |name: String, side, is_input, candidates, playback: Option<&String>| {
            let port = self.client().port_by_name(&self.full_name(&name));
            let connected = port.map(|port| port.get_connections()).unwrap_or_default();
            PortInfo { name, side, is_input, connected, candidates, playback: playback.cloned() }
        };

        let mut ports = Vec::new();
        for [left, right] in [outputs::MAIN].into_iter().chain(self.output_stems()).map(outputs::port_names) {
            let right_speaker = playback.get(1).or(playback.first());
            ports.push(describe(left, Some(Side::Left), false, audio_inputs.clone(), playback.first()));
            ports.push(describe(right, Some(Side::Right), false, audio_inputs.clone(), right_speaker));
        }
        ports.push(describe(
            MIDI_OUT.into(),
            None,
            false,
            self.foreign_ports(&midi, PortFlags::IS_INPUT),
            None,
        ));
        ports.push(describe(
            MIDI_IN.into(),
            None,
            true,
            self.foreign_ports(&midi, PortFlags::IS_OUTPUT),
            None,
        ));
        ports
    }

    /// Makes or breaks the connection between one of our ports and another program's.
    pub fn set_connected(&self, port: &str, peer: &str, connected: bool) -> Result<(), JackError> {
        let own = self.full_name(port);
        let (from, to) = if port == MIDI_IN { (peer, own.as_str()) } else { (own.as_str(), peer) };
        let verb = if connected { "connect" } else { "disconnect" };
        let refused = JackError::Refused(format!("{verb} {from} and {to}"));
        if own.contains('\0') || peer.contains('\0') {
            return Err(refused);
        }
        let client = self.client();
        match if connected {
            client.connect_ports_by_name(from, to)
        } else {
            client.disconnect_ports_by_name(from, to)
        } {
            Ok(()) | Err(jack::Error::PortAlreadyConnected(..)) => Ok(()),
            Err(_) => Err(refused),
        }
    }

    pub(crate) fn full_name(&self, port: &str) -> String {
        format!("{}:{port}", self.name())
    }

    fn foreign_ports(&self, kind: &impl PortSpec, flags: PortFlags) -> Vec<String> {
        let (mut ports, ours) =
            (self.client().ports(None, Some(kind.jack_port_type()), flags), self.full_name(""));
        ports.retain(|port| !port.starts_with(&ours));
        ports
    }
}
