//! Recorded kits reach full scale, so their drums together clip where the built-in ones do not.

use backbeat_model::{BuiltIn, Control, Edit, EffectKind, MixChange, SampleSource, Song, StripId};

use crate::catalog;

/// −6 dB.
const LOWERED: f32 = 0.501_187_2;
const FADER: Control = Control::Gain { strip: StripId::Master };

/// The move of the master's fader that goes with a change of kit, and what to tell the user of it.
/// A fader that the user has set or automated is left alone.
pub(super) fn for_change(song: &Song, change: &Edit) -> Option<(Edit, &'static str)> {
    let master = &song.mixer.master;
    let was_built_in = catalog().kit(song.kit.as_deref()?).is_some();
    let is_recorded = matches!(change, Edit::LoadKit { kit }
        if kit.sounds().flat_map(|drum| drum.sources()).any(|it| !matches!(it, SampleSource::Synth(_))));
    let is_limited = master
        .strip
        .effects
        .iter()
        .any(|it| !it.bypassed && it.kind == EffectKind::BuiltIn(BuiltIn::Limiter));
    let is_at = |gain: f32| (master.gain - gain).abs() < 1e-5;
    let (value, notice) = match (was_built_in, is_recorded) {
        _ if song.automation.iter().any(|lane| lane.control == FADER && lane.is_in_force()) => return None,
        (true, true) if is_at(1.0) && !is_limited => {
            (LOWERED, "The master is now at −6 dB, since recorded kits are louder than the built-in ones.")
        }
        (false, false) if is_at(LOWERED) => (1.0, "The master is back at 0 dB."),
        _ => return None,
    };
    Some((Edit::Mix { change: MixChange::SetControl { control: FADER, value } }, notice))
}
