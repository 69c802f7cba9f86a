//! Giving instruments their sounds.

use std::sync::Arc;

use super::{EditError, Outcome};
use crate::{Catalog, Instrument, InstrumentId, Kit, KitSound, Layer, Role, SampleSource, Song};

pub(super) fn find_mut(song: &mut Song, id: InstrumentId) -> Result<&mut Instrument, EditError> {
    let found = Arc::make_mut(&mut song.instruments).iter_mut().find(|instrument| instrument.id == id);
    found.ok_or_else(|| EditError::not_found("instrument", id))
}

pub(super) fn find_kit<'a>(catalog: &'a Catalog, name: &str) -> Result<&'a Kit, EditError> {
    catalog.kit(name).ok_or_else(|| {
        let known: Vec<&str> = catalog.kits.iter().map(|kit| kit.id.as_str()).collect();
        format!("there is no kit \"{name}\"; the kits are {}", known.join(", ")).into()
    })
}

fn give_sound(instrument: &mut Instrument, sound: Option<&KitSound>) {
    instrument.layers = sound.map(|sound| sound.layers.clone()).unwrap_or_default();
    instrument.choke_group = sound.and_then(|sound| sound.choke_group);
    instrument.stand_in = sound.map(|sound| sound.role).filter(|role| *role != instrument.role);
}

fn add(song: &mut Song, role: Role, sound: Option<&KitSound>) -> InstrumentId {
    let id = (1..).map(InstrumentId).find(|id| song.instrument(*id).is_none()).unwrap_or_default();
    let mut instrument = Instrument::new(id, role);
    give_sound(&mut instrument, sound);
    Arc::make_mut(&mut song.instruments).push(instrument);
    id
}

fn with_role(song: &Song, role: Role) -> Option<&Instrument> {
    song.instruments.iter().find(|instrument| instrument.role == role)
}

pub(super) fn use_kit(song: &mut Song, kit: &Kit) {
    for instrument in Arc::make_mut(&mut song.instruments) {
        // No kit has a counterpart of a drum with no role, so it keeps the sound that it has.
        if let sound @ Some(_) = kit.sound_for(instrument.role) {
            give_sound(instrument, sound);
        } else if instrument.role != Role::Other {
            give_sound(instrument, None);
        }
    }
    for sound in &kit.sounds {
        if with_role(song, sound.role).is_none() {
            add(song, sound.role, Some(sound));
        }
    }
    song.kit = Some(kit.id.clone());
}

/// The song's kit, or the default one for a song that names none that we have.
fn own_kit<'a>(song: &Song, catalog: &'a Catalog) -> Option<&'a Kit> {
    song.kit.as_deref().and_then(|id| catalog.kit(id)).or(catalog.kits.first())
}

/// The instrument that plays `role`. If the song has none, one is added that borrows the nearest drum's sound.
pub(super) fn for_role(song: &mut Song, role: Role, catalog: &Catalog) -> InstrumentId {
    if let Some(instrument) = with_role(song, role) {
        return instrument.id;
    }
    let borrowed = role.find_nearest(|role| with_role(song, role).filter(|it| !it.layers.is_empty()));
    let borrowed =
        borrowed.map(|it| KitSound { role: it.role, choke_group: it.choke_group, layers: it.layers.clone() });
    let sound = borrowed.as_ref().or_else(|| own_kit(song, catalog)?.sound_for(role));
    add(song, role, sound)
}

pub(super) fn set_samples(song: &mut Song, id: InstrumentId, samples: &[SampleSource]) -> Outcome {
    let instrument = find_mut(song, id)?;
    instrument.layers = if samples.is_empty() { Vec::new() } else { vec![Layer::new(samples.to_vec())] };
    instrument.stand_in = None;
    Ok(())
}

pub(super) fn restore_sound(song: &mut Song, id: InstrumentId, catalog: &Catalog) -> Outcome {
    let kit = own_kit(song, catalog);
    let instrument = find_mut(song, id)?;
    let sound = kit.and_then(|kit| kit.sound_for(instrument.role));
    give_sound(
        instrument,
        Some(sound.ok_or_else(|| format!("the kit has no sound for \"{}\"", instrument.name))?),
    );
    Ok(())
}
