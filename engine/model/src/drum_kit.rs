//! A kit from any source, in the form that a song takes its sounds from.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Instrument, InstrumentId, Kit, Role};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct DrumKit {
    /// A built-in kit's id, or the absolute path from which the kit can be read again.
    pub id: String,
    pub name: String,
    /// Their sample paths are absolute. Their ids matter only to each other's chokes.
    pub instruments: Vec<Instrument>,
}

impl DrumKit {
    pub fn first_of(&self, role: Role) -> Option<&Instrument> {
        self.sounds().find(|sound| sound.role == role)
    }

    /// The instruments that have samples.
    pub fn sounds(&self) -> impl Iterator<Item = &Instrument> {
        self.instruments.iter().filter(|instrument| instrument.sources().next().is_some())
    }
}

impl From<&Kit> for DrumKit {
    fn from(kit: &Kit) -> Self {
        let instruments = (1..).zip(&kit.sounds).map(|(id, sound)| Instrument {
            choke_group: sound.choke_group,
            layers: sound.layers.clone(),
            ..Instrument::new(InstrumentId(id), sound.role)
        });
        Self { id: kit.id.clone(), name: kit.name.clone(), instruments: instruments.collect() }
    }
}
