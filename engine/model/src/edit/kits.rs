//! Giving a song's instruments a kit's sounds.

use std::collections::HashSet;
use std::sync::Arc;

use super::{EditError, Outcome, instruments, mixer};
use crate::{Control, DrumKit, Instrument, InstrumentId, Layer, Role, Song, StripId, side_gains};

/// Each of the song's instruments, and the kit's sound that it plays.
type Casting<'a> = Vec<(InstrumentId, Option<&'a Instrument>)>;

/// How far a kit is searched for a stand-in.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// The catalog's kits are complete enough for near relatives.
    Near,
    Far,
}

impl Reach {
    pub fn find<T>(self, role: Role, find: impl FnMut(Role) -> Option<T>) -> Option<T> {
        match self {
            Self::Near => role.find_nearest(find),
            Self::Far => role.find_substitute(find),
        }
    }
}

pub(super) fn load(song: &mut Song, kit: &DrumKit, reach: Reach) {
    drop_idle_spares(song, kit);
    let mut casting = cast(song, kit, reach);
    for sound in kit.sounds() {
        let plays_it = |(id, cast): &(InstrumentId, Option<&Instrument>)| {
            cast.is_some_and(|cast| std::ptr::eq(cast, sound))
                && song.instrument(*id).is_some_and(|it| it.role == sound.role)
        };
        if !casting.iter().any(plays_it) {
            let is_spare = sound.role == Role::Other || instruments::with_role(song, sound.role).is_some();
            let added = instruments::add(song, sound.role);
            if is_spare {
                (added.name, added.midi_note, added.spare) = (sound.name.clone(), sound.midi_note, true);
            }
            casting.push((added.id, Some(sound)));
        }
    }
    for instrument in Arc::make_mut(&mut song.instruments) {
        if let Some((_, sound)) = casting.iter().find(|(id, _)| *id == instrument.id) {
            give(instrument, *sound, &casting);
        }
    }
    song.kit = Some(kit.id.clone());
    song.kit_name = (!kit.id.eq_ignore_ascii_case(&kit.name)).then(|| kit.name.clone());
}

pub(super) fn take_sound(
    song: &mut Song,
    id: InstrumentId,
    kit: &DrumKit,
    sound_id: Option<InstrumentId>,
    reach: Reach,
) -> Outcome {
    let mut casting = cast(song, kit, reach);
    let instrument = instruments::find_mut(song, id)?;
    let sound = match sound_id {
        Some(wanted) => kit.sounds().find(|sound| sound.id == wanted),
        None => casting.iter().find(|(cast, _)| *cast == id).and_then(|(_, sound)| *sound),
    };
    let refusal = || EditError::Refused(format!("the kit has no sound for \"{}\"", instrument.name));
    let sound = Some(sound.ok_or_else(refusal)?);
    casting.retain(|(cast, _)| *cast != id);
    casting.push((id, sound));
    give(instrument, sound, &casting);
    Ok(())
}

/// The first instrument of a role plays the kit's first sound of it. Further ones look for their own names
/// before that. One with no role and no namesake is left out, and keeps the sound that it has.
fn cast<'a>(song: &Song, kit: &'a DrumKit, reach: Reach) -> Casting<'a> {
    let mut roles = HashSet::from([Role::Other]);
    let mut taken: HashSet<*const Instrument> = HashSet::new();
    let cast = |instrument: &Instrument| {
        let is_first = roles.insert(instrument.role);
        let is_namesake =
            |sound: &&Instrument| (sound.role, &sound.name) == (instrument.role, &instrument.name);
        let namesake =
            kit.sounds().filter(is_namesake).find(|sound| !taken.contains(&std::ptr::from_ref(sound)));
        let sound = match namesake.filter(|_| !is_first) {
            None if instrument.role == Role::Other => return None,
            None => reach.find(instrument.role, |role| kit.first_of(role)),
            namesake => namesake,
        };
        taken.extend(sound.filter(|sound| sound.role == instrument.role).map(std::ptr::from_ref));
        Some((instrument.id, sound))
    };
    song.instruments.iter().filter_map(cast).collect()
}

/// The kit's balance goes into the layers, which leaves the instrument's fader to the user.
fn give(instrument: &mut Instrument, sound: Option<&Instrument>, casting: &Casting) {
    instrument.layers =
        sound.iter().flat_map(|it| it.layers.iter().map(|layer| balanced(layer, it))).collect();
    instrument.choke_group = sound.and_then(|sound| sound.choke_group);
    instrument.stand_in = sound.map(|sound| sound.role).filter(|role| *role != instrument.role);
    instrument.shape = sound.map(|sound| sound.shape.clone()).unwrap_or_default();
    let choked = std::mem::take(&mut instrument.shape.chokes);
    let players = casting.iter().filter(|(_, cast)| cast.is_some_and(|cast| choked.contains(&cast.id)));
    instrument.shape.chokes = players.map(|(id, _)| *id).collect();
}

fn balanced(layer: &Layer, sound: &Instrument) -> Layer {
    let (mut gain, mut pan) = (layer.gain * sound.gain, layer.pan + sound.pan);
    if layer.pan != 0.0 && sound.pan != 0.0 {
        let [inner, outer] = [layer.pan, sound.pan].map(|pan| side_gains(1.0, pan));
        let [left, right] = [0, 1].map(|side| inner[side] * outer[side]);
        (gain, pan) = (gain * left.max(right), (right - left) / left.max(right).max(f32::MIN_POSITIVE));
    }
    Layer { gain: gain.min(*crate::limits::GAIN.end()), pan, ..layer.clone() }
}

/// Or each kit that was tried would leave its further drums, and their samples, behind.
fn drop_idle_spares(song: &mut Song, kit: &DrumKit) {
    let played = song.played_instruments();
    let is_automated = |strip: &StripId| {
        let controls = [Control::Gain { strip: strip.clone() }, Control::Pan { strip: strip.clone() }];
        controls.iter().any(|control| song.lane(control).is_some())
    };
    let is_idle = |it: &&Instrument| {
        let is_untouched = (it.gain, it.pan, &it.output) == (1.0, 0.0, &None)
            && it.strip == instruments::first_strip(song, it.role);
        it.spare
            && is_untouched
            && !played.contains(&it.id)
            && !is_automated(&StripId::Instrument(it.id))
            && !kit.sounds().any(|sound| (sound.role, &sound.name) == (it.role, &it.name))
    };
    let idle: Vec<InstrumentId> = song.instruments.iter().filter(is_idle).map(|it| it.id).collect();
    idle.into_iter().for_each(|id| discard(song, id));
}

/// Removes an instrument that no note plays.
pub(super) fn discard(song: &mut Song, id: InstrumentId) {
    let instruments = Arc::make_mut(&mut song.instruments);
    instruments.retain(|instrument| instrument.id != id);
    instruments.iter_mut().for_each(|instrument| instrument.shape.chokes.retain(|choked| *choked != id));
    mixer::forget(song, &StripId::Instrument(id));
}
