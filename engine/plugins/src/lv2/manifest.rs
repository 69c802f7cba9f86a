//! What a plugin's bundle says of it, and whether Backbeat can host that.

use backbeat_model::Parameter;
use lilv::node::Node;
use lilv::plugin::Plugin;

use super::controls::Control;
use super::features;
use super::world::{PortFacts, World, text};
use crate::wiring::{AudioPort, Side, Wiring};

/// The most that an event port may ask for.
const MOST_EVENT_BYTES: f32 = (64 << 20) as f32;

pub(super) struct Manifest {
    pub uri: String,
    pub name: String,
    pub category: String,
    pub is_instrument: bool,
    pub library: String,
    pub has_default_state: bool,
    /// In the order of their indexes.
    pub ports: Vec<Port>,
    pub wiring: Wiring,
}

pub(super) enum Port {
    AudioIn(AudioPort),
    AudioOut(AudioPort),
    Parameter(Control),
    /// A control that the panel leaves out. Only a state changes it.
    Hidden(Control),
    /// The plugin's own bypass, which is held off: the mixer bypasses.
    Enabled,
    FreeWheeling,
    Tempo,
    Latency,
    /// Control voltage, which is held at this value, or an output that nothing reads.
    Spare(f32),
    EventsIn {
        bytes: usize,
        takes_notes: bool,
        takes_tempo: bool,
    },
    EventsOut {
        bytes: usize,
    },
    Unconnected,
}

impl Manifest {
    /// The error says why the plugin cannot be hosted.
    pub fn read(world: &World, plugin: &Plugin) -> Result<Self, String> {
        let uri = plugin.uri();
        // This also reads the plugin's files, so it comes first.
        if !plugin.verify() {
            return Err("its description is damaged or incomplete".into());
        }
        let library = plugin.library_uri().and_then(|library| library.path());
        let (_, library) = library.ok_or("its description names no library")?;
        let mut needs =
            plugin.required_features().into_iter().chain(plugin.value(&world.term("opts:requiredOption")));
        if let Some(need) = needs.find(|need| !features::is_provided(&text(need))) {
            return Err(format!("it needs {}, which Backbeat does not provide", text(&need)));
        }

        let ports = plugin.iter_ports().map(|port| read_port(&PortFacts { world, port }, &uri));
        let mut ports = ports.collect::<Result<Vec<_>, _>>()?;
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        for port in &ports {
            match port {
                Port::AudioIn(audio) => inputs.push(*audio),
                Port::AudioOut(audio) => outputs.push(*audio),
                _ => {}
            }
        }
        let takes_notes = ports.iter().any(|port| matches!(port, Port::EventsIn { takes_notes: true, .. }));
        let is_instrument =
            takes_notes && (inputs.is_empty() || world.says(&uri, "rdf:type", "lv2:InstrumentPlugin"));
        if outputs.is_empty() {
            return Err("it has no audio output".into());
        }
        if inputs.is_empty() && !is_instrument {
            return Err("it takes neither audio nor notes".into());
        }
        // Notes go to an instrument only, and to only one of its ports.
        let mut wants_notes = is_instrument;
        for port in &mut ports {
            if let Port::EventsIn { takes_notes, .. } = port {
                *takes_notes = *takes_notes && std::mem::take(&mut wants_notes);
            }
        }

        let class = text(&plugin.class().label());
        let category = if is_instrument { "Instrument" } else { class.trim_end_matches("Plugin").trim() };
        Ok(Self {
            uri: text(&uri),
            name: plugin
                .value(&world.term("doap:name"))
                .iter()
                .next()
                .map_or_else(|| text(&uri), |it| text(&it)),
            category: if category.is_empty() { "Other" } else { category }.into(),
            is_instrument,
            library,
            has_default_state: world.get(&uri, "state:state").is_some(),
            ports,
            wiring: Wiring::new(&inputs, &outputs, is_instrument),
        })
    }

    pub fn parameters(&self) -> Vec<Parameter> {
        let controls = self.ports.iter().filter_map(|port| match port {
            Port::Parameter(control) => Some(control.parameter.clone()),
            _ => None,
        });
        controls.collect()
    }
}

fn read_port(port: &PortFacts, plugin: &Node) -> Result<Port, String> {
    let is_input = port.is("lv2:InputPort");
    let has_direction = is_input || port.is("lv2:OutputPort");
    let bytes = port.number("rsz:minimumSize").unwrap_or(0.0);
    let has_events = port.is("atom:AtomPort") && bytes <= MOST_EVENT_BYTES;
    Ok(match is_input {
        true if port.is("lv2:AudioPort") => Port::AudioIn(audio_port(port, plugin, "pg:mainInput")),
        true if port.is("lv2:ControlPort") => control_input(port),
        true if has_events => Port::EventsIn {
            bytes: bytes as usize,
            takes_notes: port.says("atom:supports", "midi:MidiEvent"),
            takes_tempo: port.says("atom:supports", "time:Position"),
        },
        false if has_direction && port.is("lv2:AudioPort") => {
            Port::AudioOut(audio_port(port, plugin, "pg:mainOutput"))
        }
        false if has_direction && has_events => Port::EventsOut { bytes: bytes as usize },
        false if port.has("lv2:reportsLatency") || port.is_designated("lv2:latency") => Port::Latency,
        _ if port.is("lv2:ControlPort") || port.is("lv2:CVPort") => {
            Port::Spare(port.number("lv2:default").unwrap_or(0.0))
        }
        _ if port.has("lv2:connectionOptional") => Port::Unconnected,
        _ => return Err(format!("its port \"{}\" is of a kind that Backbeat cannot connect", port.symbol())),
    })
}

fn control_input(port: &PortFacts) -> Port {
    if port.is_designated("lv2:enabled") {
        Port::Enabled
    } else if port.is_designated("lv2:freeWheeling") {
        Port::FreeWheeling
    } else if port.is_designated("time:beatsPerMinute") {
        Port::Tempo
    } else if port.has("pprops:notOnGUI") || port.has("pprops:trigger") {
        Port::Hidden(Control::read(port))
    } else {
        Port::Parameter(Control::read(port))
    }
}

fn audio_port(port: &PortFacts, plugin: &Node, main_group: &str) -> AudioPort {
    let group = port.get("pg:group");
    let group_is_side_chain = group.as_ref().is_some_and(|it| port.world.get(it, "pg:sideChainOf").is_some());
    let sides = [("pg:left", Side::Left), ("pg:right", Side::Right)];
    AudioPort {
        side: sides.into_iter().find(|(name, _)| port.is_designated(name)).map(|(_, side)| side),
        is_side_chain: port.has("lv2:isSideChain") || group_is_side_chain,
        is_main: group.is_some() && group == port.world.get(plugin, main_group),
    }
}
