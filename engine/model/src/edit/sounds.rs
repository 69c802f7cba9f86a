//! Edits of one drum's sound, and of where its samples are.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Outcome, instruments, kits};
use crate::{DrumKit, InstrumentId, Layer, Role, Shape, Song};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase", deny_unknown_fields)]
pub enum SoundChange {
    SetShape {
        shape: Shape,
    },
    SetLayers {
        layers: Vec<Layer>,
    },
    SetChokeGroup {
        choke_group: Option<i32>,
    },
    /// It keeps its sound, and its name unless that was its role's.
    SetRole {
        role: Role,
    },
    /// Takes one of a kit's sounds; by default the one that loading the kit would give it.
    TakeFrom {
        kit: Arc<DrumKit>,
        #[ts(optional)]
        sound_id: Option<InstrumentId>,
    },
}

impl SoundChange {
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::SetShape { .. } => "Shape sound",
            Self::SetLayers { .. } => "Change layers",
            Self::SetChokeGroup { .. } => "Set choke group",
            Self::SetRole { .. } => "Set role",
            Self::TakeFrom { .. } => "Change sound",
        }
    }

    pub(super) fn apply(&self, song: &mut Song, id: InstrumentId) -> Outcome {
        let instrument = instruments::find_mut(song, id)?;
        match self {
            Self::SetShape { shape } => instrument.shape.clone_from(shape),
            Self::SetLayers { layers } => {
                let sources = layers.iter().flat_map(|layer| &layer.sample_paths);
                if instrument.sources().collect::<HashSet<_>>().is_disjoint(&sources.collect()) {
                    instrument.stand_in = None;
                }
                instrument.layers.clone_from(layers);
            }
            Self::SetChokeGroup { choke_group } => instrument.choke_group = *choke_group,
            Self::SetRole { role } if *role == instrument.role => {}
            Self::SetRole { role } => {
                if instrument.name == instrument.role.name() {
                    instrument.name = role.name().into();
                }
                (instrument.role, instrument.stand_in) = (*role, None);
            }
            Self::TakeFrom { kit, sound_id } => kits::take_sound(song, id, kit, *sound_id, kits::Reach::Far)?,
        }
        Ok(())
    }
}

pub(super) fn relink(song: &mut Song, paths: &BTreeMap<String, String>) -> Outcome {
    if paths.values().any(String::is_empty) {
        return Err("a sample's path is empty".to_owned().into());
    }
    let layers = Arc::make_mut(&mut song.instruments).iter_mut().flat_map(|it| &mut it.layers);
    for file in layers.flat_map(|layer| &mut layer.sample_paths).flat_map(|source| source.files_mut()) {
        if let Some(path) = paths.get(&**file) {
            *file = path.as_str().into();
        }
    }
    for clip in Arc::make_mut(&mut song.audio_tracks).iter_mut().flat_map(|track| &mut track.clips) {
        if let Some(path) = paths.get(&clip.path) {
            clip.path.clone_from(path);
        }
    }
    Ok(())
}
