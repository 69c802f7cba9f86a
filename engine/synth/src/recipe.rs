//! Reads a kit's text, and resolves what its sounds inherit.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::{Table, Value};

use crate::room::Room;
use crate::signal::from_db;
use crate::voice::Voice;
use crate::{Kit, Layer, Sound};

/// The order in which a kit lists its sounds: the drum set's core first, then the rest of General MIDI.
const ROLES: &str = "\
    kick snare snare-rimshot side-stick clap hat-closed hat-pedal hat-half-open hat-open tom-high \
    tom-mid tom-low tom-floor crash crash-2 ride ride-bell china splash kick-2 snare-2 tom-high-mid \
    tom-floor-low ride-2 tambourine cowbell shaker cabasa maracas claves woodblock-high woodblock-low \
    bongo-high bongo-low conga-mute conga-high conga-low timbale-high timbale-low agogo-high agogo-low \
    vibraslap whistle-short whistle-long guiro-short guiro-long cuica-mute cuica-open triangle-mute \
    triangle-open";

#[derive(Deserialize)]
struct KitText {
    id: String,
    version: u32,
    name: String,
    description: String,
    room: Room,
    /// What a sound starts from when it is not `like` another.
    defaults: Table,
    #[serde(flatten)]
    sounds: BTreeMap<String, Table>,
}

pub(crate) fn parse(text: &str) -> Result<(Kit, Room), String> {
    let text: KitText = toml::from_str(text).map_err(|error| error.to_string())?;
    let mut sounds = Vec::new();
    for role in text.sounds.keys() {
        let in_sound = |problem| format!("sound {role}: {problem}");
        let place = ROLES.split(' ').position(|known| known == role);
        let place = place.ok_or_else(|| in_sound("there is no such role".into()))?;
        let table = text.resolve(role, text.sounds.len()).map_err(in_sound)?;
        sounds.push((place, sound(role, table).map_err(in_sound)?));
    }
    sounds.sort_by_key(|(place, _)| *place);
    let sounds = sounds.into_iter().map(|(_, sound)| sound).collect();
    let KitText { id, version, name, description, room, .. } = text;
    Ok((Kit { id, version, name, description, sounds }, room))
}

impl KitText {
    /// A sound's keys over those of its ancestors, of which there can be at most `generations`.
    fn resolve(&self, role: &str, generations: usize) -> Result<Table, String> {
        let mut own =
            self.sounds.get(role).ok_or_else(|| format!("the kit has no {role} to be like"))?.clone();
        let mut table = match own.remove("like") {
            None => self.defaults.clone(),
            Some(Value::String(parent)) if generations > 0 => self.resolve(&parent, generations - 1)?,
            Some(_) => return Err("`like` must name a role, and not lead in a circle".into()),
        };
        overlay(&mut table, own);
        Ok(table)
    }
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

fn sound(role: &str, table: Table) -> Result<Sound, String> {
    let voice: Voice = table.try_into().map_err(|error| error.to_string())?;
    let edges: Vec<f32> = [0.0].iter().chain(&voice.layers).copied().collect();
    if !edges.is_sorted_by(|a, b| a < b) || edges.last() != Some(&1.0) {
        return Err("its layers must rise to 1".into());
    }
    let layer = |edge: &[f32]| Layer { min_velocity: edge[0], max_velocity: edge[1], takes: voice.takes };
    Ok(Sound {
        role: role.into(),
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
        [snare]
        name = "Snare"
        pan = 0.5
        choke = 1
        modes.head = { pitch = 100, modes = [[1, 0, 0.5]] }
        [kick]
    "#;

    fn with_kick(keys: &str) -> Result<Kit, String> {
        parse(&format!("{KIT}\n{keys}")).map(|(kit, _)| kit)
    }

    #[test]
    fn a_sound_inherits_replaces_and_removes() {
        let kit = with_kick("like = 'snare'\ntakes = 3\nchoke = false\nmodes.head.pitch = 200").unwrap();
        let kick = &kit.sounds[0];
        assert_eq!((kick.pan, kick.choke_group), (0.5, None));
        assert_eq!(kick.layers[1], Layer { min_velocity: 0.5, max_velocity: 1.0, takes: 3 });
    }

    #[test]
    fn a_mistake_names_the_sound_and_the_cause() {
        for (keys, cause) in [
            ("like = 'clap'", "clap"),
            ("like = 'kick'", "circle"),
            ("like = 'snare'\nmodes.head.pich = 1", "pich"),
            ("like = 'snare'\nlayers = [0.5, 0.9]", "layers"),
        ] {
            let error = with_kick(keys).unwrap_err();
            assert!(error.starts_with("sound kick") && error.contains(cause), "{error}");
        }
    }
}
