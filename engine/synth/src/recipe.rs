//! Reads a kit's text, and resolves what its sounds inherit.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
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

pub(crate) struct File<'a> {
    pub path: &'a str,
    pub text: &'a str,
}

impl File<'_> {
    fn read<T: DeserializeOwned>(&self) -> Result<T, String> {
        toml::from_str(self.text).map_err(|error| format!("{}: {error}", self.path))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Header {
    id: String,
    version: u32,
    name: String,
    description: String,
    room: Room,
    /// What a sound starts from when it is not `like` another.
    defaults: Table,
}

/// Each role's own keys, and the path of the file that has them.
struct Definitions<'a>(BTreeMap<String, (&'a str, Table)>);

/// The first file is the kit's header, and the others hold its sounds.
pub(crate) fn parse(files: &[File]) -> Result<(Kit, Room), String> {
    let (header, sound_files) = files.split_first().ok_or("a kit needs a header")?;
    let Header { id, version, name, description, room, defaults } = header.read()?;
    let definitions = Definitions::read(sound_files)?;
    let mut sounds = Vec::new();
    for role in ROLES.split(' ') {
        if let Some((path, _)) = definitions.0.get(role) {
            let table = definitions.resolve(role, &defaults, definitions.0.len());
            let sound = table.and_then(|table| sound(role, table));
            sounds.push(sound.map_err(|problem| format!("{path}: [{role}]: {problem}"))?);
        }
    }
    Ok((Kit { id, version, name, description, sounds }, room))
}

impl<'a> Definitions<'a> {
    fn read(files: &[File<'a>]) -> Result<Self, String> {
        let mut all = BTreeMap::new();
        for file in files {
            for (role, table) in file.read::<BTreeMap<String, Table>>()? {
                if !ROLES.split(' ').any(|known| known == role) {
                    return Err(format!("{}: [{role}]: there is no such role", file.path));
                }
                if let Some((first, _)) = all.insert(role.clone(), (file.path, table)) {
                    return Err(format!("{}: [{role}]: {first} has it already", file.path));
                }
            }
        }
        Ok(Self(all))
    }

    /// A sound's keys over those of its ancestors, of which there can be at most `generations`.
    fn resolve(&self, role: &str, defaults: &Table, generations: usize) -> Result<Table, String> {
        let (_, own) = self.0.get(role).ok_or_else(|| format!("the kit has no {role} to be like"))?;
        let mut own = own.clone();
        let mut table = match own.remove("like") {
            None => defaults.clone(),
            Some(Value::String(parent)) if generations > 0 => {
                self.resolve(&parent, defaults, generations - 1)?
            }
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
    voice.check()?;
    let edges: Vec<f32> = [0.0].iter().chain(&voice.layers).copied().collect();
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
mod tests;
