//! Reads a kit's text, and resolves what its sounds inherit.

use serde::Deserialize;
use toml::{Table, Value};

use crate::room::Room;
use crate::signal::from_db;
use crate::voice::Voice;
use crate::{Kit, Layer, Sound};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct KitText {
    id: String,
    version: u32,
    name: String,
    description: String,
    room: Room,
    /// What a sound starts from when it is not `like` another.
    defaults: Table,
    sound: Vec<Table>,
}

pub(crate) fn parse(text: &str) -> Result<(Kit, Room), String> {
    let text: KitText = toml::from_str(text).map_err(|error| error.to_string())?;
    let mut resolved: Vec<Table> = Vec::new();
    let mut sounds = Vec::new();
    for own in text.sound {
        let role = own.get("role").and_then(Value::as_str).unwrap_or("without a role").to_owned();
        let in_sound = |problem| format!("sound {role}: {problem}");
        let table = inherit(own, &text.defaults, &resolved).map_err(in_sound)?;
        sounds.push(sound(table.clone()).map_err(in_sound)?);
        resolved.push(table);
    }
    let KitText { id, version, name, description, room, .. } = text;
    Ok((Kit { id, version, name, description, sounds }, room))
}

fn inherit(mut own: Table, defaults: &Table, earlier: &[Table]) -> Result<Table, String> {
    let mut table = match own.remove("like") {
        None => defaults.clone(),
        Some(role) => earlier
            .iter()
            .find(|sound| sound.get("role") == Some(&role))
            .ok_or_else(|| format!("it is like {role}, which is not an earlier sound"))?
            .clone(),
    };
    overlay(&mut table, own);
    Ok(table)
}

/// Tables merge key by key, `false` removes what was inherited, and any other value replaces it.
fn overlay(base: &mut Table, changes: Table) {
    for (key, change) in changes {
        match (base.get_mut(&key), change) {
            (Some(Value::Table(inner)), Value::Table(changes)) => overlay(inner, changes),
            (Some(_), Value::Boolean(false)) => drop(base.remove(&key)),
            (_, value) => drop(base.insert(key, value)),
        }
    }
}

fn sound(table: Table) -> Result<Sound, String> {
    let voice: Voice = table.try_into().map_err(|error| error.to_string())?;
    let edges: Vec<f32> = [0.0].iter().chain(&voice.layers).copied().collect();
    if !edges.is_sorted_by(|a, b| a < b) || edges.last() != Some(&1.0) {
        return Err("its layers must rise to 1".into());
    }
    let layer = |edge: &[f32]| Layer { min_velocity: edge[0], max_velocity: edge[1], takes: voice.takes };
    Ok(Sound {
        role: voice.role.clone(),
        name: voice.name.clone(),
        gain: from_db(voice.gain) as f32,
        pan: voice.pan,
        choke_group: voice.choke,
        layers: edges.windows(2).map(layer).collect(),
        voice,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const KIT: &str = r#"
        id = "test"
        version = 1
        name = "Test"
        description = ""
        room = { spectrum = 0, decay = 0.3 }
        defaults = { gain = 0, layers = [0.5, 1], takes = 2, length = 1, loudness = -20, variation = 1, low_cut = 20 }
        [[sound]]
        role = "first"
        name = "First"
        pan = 0.5
        choke = 1
        modes.head = { pitch = 100, modes = [[1, 0, 0.5]] }
        [[sound]]
        role = "second"
    "#;

    fn with_second(keys: &str) -> Result<Kit, String> {
        parse(&format!("{KIT}\n{keys}")).map(|(kit, _)| kit)
    }

    #[test]
    fn a_sound_inherits_replaces_and_removes() {
        let kit = with_second("like = 'first'\ntakes = 3\nchoke = false\nmodes.head.pitch = 200").unwrap();
        let second = &kit.sounds[1];
        assert_eq!((second.pan, second.choke_group), (0.5, None));
        assert_eq!(second.layers[1], Layer { min_velocity: 0.5, max_velocity: 1.0, takes: 3 });
    }

    #[test]
    fn a_mistake_names_the_sound_and_the_cause() {
        for (keys, cause) in [
            ("like = 'third'", "third"),
            ("like = 'first'\nmodes.head.pich = 1", "pich"),
            ("like = 'first'\nlayers = [0.5, 0.9]", "layers"),
        ] {
            let error = with_second(keys).unwrap_err();
            assert!(error.starts_with("sound second") && error.contains(cause), "{error}");
        }
    }
}
