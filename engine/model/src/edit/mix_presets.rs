//! Whole mixes: groups, effects and sends, laid out by the drums' roles.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Outcome;
use crate::Song;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum MixPreset {
    /// No bus and no effect.
    Plain,
}

impl MixPreset {
    /// Replaces the buses, routing, sends and effects. The drums' faders and pans stay.
    pub(super) fn apply(self, song: &mut Song) -> Outcome {
        song.mixer = Default::default();
        for instrument in std::sync::Arc::make_mut(&mut song.instruments) {
            let strip = &mut instrument.strip;
            (strip.bus_id, strip.effects, strip.sends) = Default::default();
        }
        super::automation::prune(song);
        Ok(())
    }
}
