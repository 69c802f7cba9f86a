//! What of a song makes a kit.

use backbeat_model::{Instrument, InstrumentId, Song};

/// Its drums' own sounds. Faders, effects and outputs belong to the song's mix, which outlasts a change of kit.
pub(super) fn sounds_of(song: &Song) -> Vec<Instrument> {
    let sounding = || song.instruments.iter().filter(|it| it.sources().next().is_some());
    // A stand-in is found again on loading, unless it is all that is left of the sound that it borrowed.
    let is_borrowed = |drum: &Instrument| {
        drum.stand_in.is_some()
            && sounding().any(|it| {
                it.stand_in.is_none() && (&it.layers, it.shape.tune) == (&drum.layers, drum.shape.tune)
            })
    };
    let kept: Vec<&Instrument> = sounding().filter(|drum| !is_borrowed(drum)).collect();
    let is_kept = |id: &InstrumentId| kept.iter().any(|it| it.id == *id);
    let sound = |drum: &&Instrument| {
        let mut shape = drum.shape.clone();
        shape.chokes.retain(is_kept);
        Instrument {
            name: drum.name.clone(),
            midi_note: drum.midi_note,
            choke_group: drum.choke_group,
            shape,
            layers: drum.layers.clone(),
            ..Instrument::new(drum.id, drum.role)
        }
    };
    kept.iter().map(sound).collect()
}
