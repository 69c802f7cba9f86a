//! The built-in effects' parameters and presets. Their signal processing is in `backbeat-effects`.

mod parameters;
mod presets;

use std::sync::LazyLock;

use super::{EffectInfo, EffectKind, EffectPreset};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BuiltIn {
    Eq,
    Compressor,
    Transient,
    Saturation,
    Reverb,
    Delay,
    Width,
    Multiband,
    Limiter,
}

impl BuiltIn {
    pub const ALL: [Self; 9] = [
        Self::Eq,
        Self::Compressor,
        Self::Transient,
        Self::Saturation,
        Self::Reverb,
        Self::Delay,
        Self::Width,
        Self::Multiband,
        Self::Limiter,
    ];

    pub fn id(self) -> &'static str {
        self.id_name_and_category().0
    }

    pub fn info(self) -> &'static EffectInfo {
        static INFOS: LazyLock<[EffectInfo; 9]> = LazyLock::new(|| BuiltIn::ALL.map(BuiltIn::describe));
        &INFOS[self as usize]
    }

    fn id_name_and_category(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Eq => ("eq", "EQ", "Tone"),
            Self::Compressor => ("compressor", "Compressor", "Dynamics"),
            Self::Transient => ("transient", "Transient shaper", "Dynamics"),
            Self::Saturation => ("saturation", "Saturation", "Tone"),
            Self::Reverb => ("reverb", "Reverb", "Space"),
            Self::Delay => ("delay", "Delay", "Space"),
            Self::Width => ("width", "Stereo width", "Master"),
            Self::Multiband => ("multiband", "Multiband compressor", "Master"),
            Self::Limiter => ("limiter", "Limiter", "Master"),
        }
    }

    fn describe(self) -> EffectInfo {
        let (_, name, category) = self.id_name_and_category();
        let presets = presets::of(self).iter().map(|(name, values)| EffectPreset {
            name: (*name).into(),
            parameters: values.iter().map(|(id, value)| ((*id).into(), *value)).collect(),
            state: None,
        });
        EffectInfo {
            kind: EffectKind::BuiltIn(self),
            name: name.into(),
            category: category.into(),
            parameters: parameters::of(self),
            presets: presets.collect(),
            has_side_chain: self == Self::Compressor,
            is_instrument: false,
        }
    }
}
