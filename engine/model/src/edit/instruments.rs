//! Finding, adding and removing instruments.

use std::sync::Arc;

use super::kits::{self, Reach};
use super::{EditError, Outcome};
use crate::{Catalog, DrumKit, Instrument, InstrumentId, Kit, Layer, Role, SampleSource, Shape, Song, Strip};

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

pub(super) fn with_role(song: &Song, role: Role) -> Option<&Instrument> {
    song.instruments.iter().find(|instrument| instrument.role == role)
}

/// A new drum is routed and sent as the nearest one that the song has.
pub(super) fn first_strip(song: &Song, role: Role) -> Strip {
    let like = role.find_nearest(|role| with_role(song, role)).filter(|like| like.role != Role::Other);
    like.map_or_else(Strip::default, |like| Strip {
        bus_id: like.strip.bus_id.clone(),
        sends: like.strip.sends.clone(),
        ..Strip::default()
    })
}

/// Adds an instrument with no sound.
pub(super) fn add(song: &mut Song, role: Role) -> &mut Instrument {
    let id = (1..).map(InstrumentId).find(|id| song.instrument(*id).is_none()).unwrap_or_default();
    let instrument = Instrument { strip: first_strip(song, role), ..Instrument::new(id, role) };
    let instruments = Arc::make_mut(&mut song.instruments);
    let index = instruments.len();
    instruments.push(instrument);
    &mut instruments[index]
}

/// Its notes go with it.
pub(super) fn remove(song: &mut Song, id: InstrumentId) -> Outcome {
    find_mut(song, id)?;
    if song.played_instruments().contains(&id) {
        for pattern in Arc::make_mut(&mut song.patterns).iter_mut().map(Arc::make_mut) {
            let variants = pattern.variants.iter_mut().map(|variant| &mut variant.notes);
            variants.chain([&mut pattern.notes]).for_each(|notes| notes.retain(|it| it.instrument_id != id));
        }
    }
    // Its id can be given to another drum, which must not come muted.
    let muting = song.regions().filter(|(_, region)| region.muted_instruments.contains(&id));
    for region in muting.map(|(_, region)| region.id.clone()).collect::<Vec<_>>() {
        super::regions::alter(song, &region, |region| region.muted_instruments.retain(|it| *it != id))?;
    }
    kits::discard(song, id);
    Ok(())
}

/// The song's kit, or the default one for a song that names none of the catalog's.
fn own_kit(song: &Song, catalog: &Catalog) -> Option<DrumKit> {
    song.kit.as_deref().and_then(|id| catalog.kit(id)).or(catalog.kits.first()).map(DrumKit::from)
}

/// The instrument that plays `role`. If the song has none, one is added that borrows the nearest drum's sound.
pub(super) fn for_role(song: &mut Song, role: Role, catalog: &Catalog) -> InstrumentId {
    if let Some(instrument) = with_role(song, role) {
        return instrument.id;
    }
    let sounding = |role| with_role(song, role).filter(|it| !it.layers.is_empty());
    // A sampled kit is better served by a far relative than by a built-in drum.
    let is_sampled = song.kit.as_deref().is_some_and(|id| catalog.kit(id).is_none());
    let borrowed = if is_sampled { Reach::Far } else { Reach::Near }.find(role, sounding);
    let sound = borrowed.cloned().or_else(|| {
        let kit = own_kit(song, catalog)?;
        role.find_nearest(|role| kit.first_of(role)).cloned()
    });
    let added = add(song, role);
    if let Some(sound) = sound {
        (added.layers, added.choke_group, added.shape) = (sound.layers, sound.choke_group, sound.shape);
        added.stand_in = Some(sound.role).filter(|lent| *lent != role);
    }
    added.id
}

pub(super) fn set_samples(song: &mut Song, id: InstrumentId, samples: &[SampleSource]) -> Outcome {
    let instrument = find_mut(song, id)?;
    instrument.layers = if samples.is_empty() { Vec::new() } else { vec![Layer::new(samples.to_vec())] };
    instrument.shape = Shape { chokes: std::mem::take(&mut instrument.shape.chokes), ..Shape::default() };
    instrument.stand_in = None;
    Ok(())
}

pub(super) fn restore_sound(song: &mut Song, id: InstrumentId, catalog: &Catalog) -> Outcome {
    kits::take_sound(song, id, &own_kit(song, catalog).unwrap_or_default(), None, Reach::Near)
}
