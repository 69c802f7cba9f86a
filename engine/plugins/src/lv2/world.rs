//! lilv's store of what the installed bundles say, and short ways to ask it.

use std::path::{self, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use lilv::node::Node;
use lilv::plugin::Plugin;
use lilv::port::Port;

const NAMESPACES: [(&str, &str); 14] = [
    ("atom", "http://lv2plug.in/ns/ext/atom#"),
    ("doap", "http://usefulinc.com/ns/doap#"),
    ("lv2", "http://lv2plug.in/ns/lv2core#"),
    ("midi", "http://lv2plug.in/ns/ext/midi#"),
    ("opts", "http://lv2plug.in/ns/ext/options#"),
    ("pg", "http://lv2plug.in/ns/ext/port-groups#"),
    ("pprops", "http://lv2plug.in/ns/ext/port-props#"),
    ("pset", "http://lv2plug.in/ns/ext/presets#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("rsz", "http://lv2plug.in/ns/ext/resize-port#"),
    ("state", "http://lv2plug.in/ns/ext/state#"),
    ("time", "http://lv2plug.in/ns/ext/time#"),
    ("units", "http://lv2plug.in/ns/extensions/units#"),
];

/// lilv is not thread-safe, and an instance needs its world until it is freed.
#[derive(Clone)]
pub(super) struct SharedWorld(Arc<Mutex<World>>);

impl SharedWorld {
    pub fn load(folders: Option<&[PathBuf]>) -> Self {
        let world = lilv::World::new();
        let from_environment = || Some(std::env::split_paths(&std::env::var_os("LV2_PATH")?).collect());
        if let Some(folders) = folders.map(<[_]>::to_vec).or_else(from_environment) {
            let path: Vec<String> = folders.into_iter().filter_map(searchable).collect();
            world.set_option("http://drobilla.net/ns/lilv#lv2-path", &world.new_string(&path.join(":")));
        }
        // A dynamic manifest would run a plugin's code during the scan.
        world.set_option("http://drobilla.net/ns/lilv#dyn-manifest", &world.new_bool(false));
        world.load_all();
        Self(Arc::new(Mutex::new(World { lilv: world })))
    }

    /// No node or state may outlive `work`.
    pub fn with<T>(&self, work: impl FnOnce(&World) -> T) -> T {
        work(&self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// lilv expands `~` and variables itself, but crashes on a relative path.
fn searchable(folder: PathBuf) -> Option<String> {
    let expands = folder.to_str()?.starts_with(['~', '$']);
    let folder = if expands { folder } else { path::absolute(folder).ok()? };
    folder.into_os_string().into_string().ok()
}

pub(super) struct World {
    pub lilv: lilv::World,
}

impl World {
    pub fn plugins(&self) -> impl Iterator<Item = Plugin> {
        self.lilv.plugins().into_iter()
    }

    pub fn plugin(&self, uri: &str) -> Option<Plugin> {
        self.lilv.plugins().plugin(&self.lilv.new_uri(uri))
    }

    /// The node of a short name, such as `lv2:integer`.
    pub fn term(&self, name: &str) -> Node {
        let expanded = NAMESPACES.iter().find_map(|(prefix, namespace)| {
            Some(format!("{namespace}{}", name.strip_prefix(prefix)?.strip_prefix(':')?))
        });
        self.lilv.new_uri(expanded.as_deref().unwrap_or(name))
    }

    pub fn get(&self, subject: &Node, predicate: &str) -> Option<Node> {
        self.lilv.get(Some(subject), Some(&self.term(predicate)), None)
    }

    pub fn says(&self, subject: &Node, predicate: &str, object: &str) -> bool {
        self.lilv.ask(Some(subject), Some(&self.term(predicate)), Some(&self.term(object)))
    }
}

/// One port, and the world to ask about it.
pub(super) struct PortFacts<'a> {
    pub world: &'a World,
    pub port: Port,
}

impl PortFacts<'_> {
    pub fn is(&self, class: &str) -> bool {
        self.port.is_a(&self.world.term(class))
    }

    pub fn has(&self, property: &str) -> bool {
        self.says("lv2:portProperty", property)
    }

    pub fn is_designated(&self, designation: &str) -> bool {
        self.says("lv2:designation", designation)
    }

    pub fn says(&self, predicate: &str, object: &str) -> bool {
        self.world.says(&self.port.node(), predicate, object)
    }

    pub fn get(&self, predicate: &str) -> Option<Node> {
        self.port.get(&self.world.term(predicate))
    }

    pub fn number(&self, predicate: &str) -> Option<f32> {
        number(&self.get(predicate)?)
    }

    pub fn symbol(&self) -> String {
        self.port.symbol().as_ref().map(text).unwrap_or_default()
    }
}

pub(super) fn text(node: &Node) -> String {
    node.as_str().unwrap_or_default().to_owned()
}

pub(super) fn number(node: &Node) -> Option<f32> {
    let value = node.as_bool().map(f32::from).or_else(|| node.as_str()?.parse().ok());
    value.filter(|value| value.is_finite())
}
