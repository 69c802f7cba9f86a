//! Hardware MIDI inputs, which may be plugged in and out at any time.

use std::collections::HashMap;
use std::sync::Arc;

use backbeat_playback::MidiMessage;
use midir::{MidiInput, MidiInputConnection};

type Listener = Arc<dyn Fn(MidiMessage) + Send + Sync>;

/// The seam between the choice of devices and the system that has them.
pub trait MidiPorts {
    /// Stops listening when dropped.
    type Connection;

    /// Each port's address, which changes when it is plugged in again, and its name, which does not.
    fn list(&mut self) -> Vec<(String, String)>;

    fn open(&mut self, address: &str, listener: Listener) -> Option<Self::Connection>;
}

/// The ALSA sequencer's ports.
pub struct Hardware {
    client_name: String,
    lister: Option<MidiInput>,
}

impl Hardware {
    pub fn new(client_name: &str) -> Self {
        Self { client_name: client_name.into(), lister: None }
    }

    fn client(&self) -> Option<MidiInput> {
        // ALSA complains on standard error each time that it is asked for a sequencer that is not there.
        std::path::Path::new("/dev/snd/seq").exists().then(|| MidiInput::new(&self.client_name).ok())?
    }
}

impl MidiPorts for Hardware {
    type Connection = MidiInputConnection<()>;

    fn list(&mut self) -> Vec<(String, String)> {
        self.lister = self.lister.take().or_else(|| self.client());
        let Some(lister) = &self.lister else { return Vec::new() };
        let describe = |port: &midir::MidiInputPort| {
            let (address, name) = (port.id(), lister.port_name(port).ok()?);
            let name = name.strip_suffix(&address).unwrap_or(&name).trim_end().to_owned();
            Some((address, name))
        };
        lister.ports().iter().filter_map(describe).collect()
    }

    fn open(&mut self, address: &str, listener: Listener) -> Option<Self::Connection> {
        let client = self.client()?;
        let port = client.find_port_by_id(address)?;
        let receive = move |_: u64, bytes: &[u8], _: &mut ()| {
            MidiMessage::parse(bytes).into_iter().for_each(&*listener)
        };
        client.connect(&port, "midi_in", receive, ()).ok()
    }
}

pub struct MidiDevices<P: MidiPorts = Hardware> {
    ports: P,
    listener: Listener,
    /// By address and name.
    open: HashMap<(String, String), P::Connection>,
}

impl<P: MidiPorts> MidiDevices<P> {
    pub fn new(ports: P, listener: impl Fn(MidiMessage) + Send + Sync + 'static) -> Self {
        Self { ports, listener: Arc::new(listener), open: HashMap::new() }
    }

    /// Listens to those of the `wanted` names that are plugged in. Returns the names of all that are.
    pub fn update(&mut self, wanted: &[String]) -> Vec<String> {
        let present = self.ports.list();
        self.open.retain(|port, _| present.contains(port) && wanted.contains(&port.1));
        for port in present.iter().filter(|port| wanted.contains(&port.1)) {
            if !self.open.contains_key(port)
                && let Some(connection) = self.ports.open(&port.0, self.listener.clone())
            {
                self.open.insert(port.clone(), connection);
            }
        }
        let mut names: Vec<String> = present.into_iter().map(|(_, name)| name).collect();
        names.sort();
        names.dedup();
        names
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    struct Desk(Vec<(&'static str, &'static str)>);

    impl MidiPorts for Desk {
        type Connection = Listener;

        fn list(&mut self) -> Vec<(String, String)> {
            self.0.iter().map(|(address, name)| (address.to_string(), name.to_string())).collect()
        }

        fn open(&mut self, _: &str, listener: Listener) -> Option<Listener> {
            Some(listener)
        }
    }

    #[test]
    fn a_chosen_device_is_heard_whenever_and_wherever_it_is_plugged_in() {
        let (send, heard) = mpsc::channel();
        let mut devices = MidiDevices::new(Desk(vec![("14:0", "Through")]), move |it| send.send(it).unwrap());
        let wanted = ["Pads".to_owned()];
        let addresses =
            |devices: &MidiDevices<Desk>| devices.open.keys().map(|it| it.0.clone()).collect::<Vec<_>>();

        assert_eq!(devices.update(&wanted), ["Through"]);
        assert!(devices.open.is_empty());

        devices.ports.0.push(("20:0", "Pads"));
        assert_eq!(devices.update(&wanted), ["Pads", "Through"]);
        devices.open.values().for_each(|listener| listener(MidiMessage([0x99, 38, 90])));
        assert_eq!(heard.try_iter().collect::<Vec<_>>(), [MidiMessage([0x99, 38, 90])]);

        devices.ports.0[1].0 = "24:0";
        devices.update(&wanted);
        assert_eq!(addresses(&devices), ["24:0"]);

        devices.update(&[]);
        assert!(devices.open.is_empty());
    }
}
