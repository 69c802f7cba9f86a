//! Presets, and the state that a song keeps for a plugin. A state is the Turtle text of an LV2 preset.

use std::collections::BTreeMap;

use backbeat_model::{EffectPreset, SampleRate};
use lilv::node::Node;
use lilv::state::{SetPortValue, State, Value};
use lv2_sys::{LV2_ATOM__Bool, LV2_ATOM__Double, LV2_ATOM__Float, LV2_ATOM__Int, LV2_ATOM__Long};

use super::manifest::{Manifest, Port};
use super::urid;
use super::world::{World, text};

const STATE_URI: &str = "urn:backbeat:state";

pub(super) fn presets(world: &World, manifest: &Manifest) -> Vec<EffectPreset> {
    let found =
        world.plugin(&manifest.uri).and_then(|plugin| plugin.related(Some(&world.term("pset:Preset"))));
    let mut presets: Vec<_> =
        found.into_iter().flatten().filter_map(|it| preset(world, manifest, &it)).collect();
    presets.sort_by_cached_key(|preset| preset.name.to_lowercase());
    presets
}

fn preset(world: &World, manifest: &Manifest, uri: &Node) -> Option<EffectPreset> {
    let _ = world.lilv.load_resource(uri);
    let state = world.lilv.new_state(&mut urid::mapper(), uri)?;
    let values = port_values(&state);
    let mut parameters = BTreeMap::new();
    let mut needs_state = state.num_properties() > 0;
    for port in &manifest.ports {
        let (Port::Parameter(control) | Port::Hidden(control)) = port else { continue };
        let Some(&value) = values.get(&control.parameter.id) else { continue };
        if matches!(port, Port::Hidden(_)) {
            needs_state |= value != control.parameter.default;
        } else {
            parameters.insert(control.parameter.id.clone(), control.allowed(value, SampleRate::DEFAULT));
        }
    }
    let written = || state.to_string(&mut urid::mapper(), &mut urid::unmapper(), STATE_URI, None);
    Some(EffectPreset {
        name: text(world.get(uri, "rdfs:label").as_ref().unwrap_or(uri)),
        parameters,
        state: if needs_state { Some(written()?.into()) } else { None },
    })
}

pub(super) fn parse(world: &World, manifest: &Manifest, written: &str) -> Result<State, String> {
    let damaged = || "its saved state is damaged; choose one of its presets".to_owned();
    if written.contains('\0') {
        return Err(damaged());
    }
    // lilv crashes on a text that holds no preset.
    let written = format!("<{STATE_URI}> a <{}> .\n{written}", text(&world.term("pset:Preset")));
    let state = world.lilv.new_state_from_string(&mut urid::mapper(), &written).ok_or_else(damaged)?;
    // SAFETY: the state is alive. The safe accessor panics where this is null.
    if unsafe { lilv::sys::lilv_state_get_plugin_uri(state.as_ptr()) }.is_null() {
        return Err(damaged());
    }
    match text(&state.plugin_uri()) {
        owner if owner == manifest.uri => Ok(state),
        owner => Err(format!("its saved state belongs to another plugin, {owner}")),
    }
}

/// By the port's symbol.
pub(super) fn port_values(state: &State) -> BTreeMap<String, f32> {
    let mut values = PortValues(BTreeMap::new());
    state.emit_port_values(Some(&mut values));
    values.0
}

struct PortValues(BTreeMap<String, f32>);

impl SetPortValue for PortValues {
    fn set_port_value(&mut self, symbol: &str, value: Value, size: u32, kind: u32) {
        let is = |uri: &[u8]| kind == urid::of(uri);
        // SAFETY: lilv passes `size` bytes of the type `kind`.
        let value = unsafe {
            match size {
                4 if is(LV2_ATOM__Float) => value.cast::<f32>().read_unaligned(),
                4 if is(LV2_ATOM__Int) || is(LV2_ATOM__Bool) => value.cast::<i32>().read_unaligned() as f32,
                8 if is(LV2_ATOM__Double) => value.cast::<f64>().read_unaligned() as f32,
                8 if is(LV2_ATOM__Long) => value.cast::<i64>().read_unaligned() as f32,
                _ => return,
            }
        };
        if value.is_finite() {
            self.0.insert(symbol.to_owned(), value);
        }
    }
}
